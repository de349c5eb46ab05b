//! Branch and bound over pairs of parts of the two boundaries, for the least of some rank.
//!
//! A part is a node of a shape's [`Tree`](crate::boundary::Tree), or below that a [`Patch`].

use nonoverlap_arithmetic::Real;
use nonoverlap_boundary::kernel::Region;
use nonoverlap_boundary::{Capsule, Patch};

use super::slots::{Id, Key, Slots};
use super::stack::Stack;
use super::{Doubt, Query};
use crate::contact::Role;

/// Once it has run out of room, a best-first search goes on for this many steps for each slot. No
/// verdict rests on it.
const PATIENCE: usize = 8;

/// A capsule of the reference and one of the moving shape, each in its own frame.
pub(super) type Couple<'a, T> = [&'a Capsule<T>; 2];

/// What is sought: a rank, such as a distance or a time, that is least for some two boundary points.
pub(super) trait Judge<T: Real> {
    /// Whether [`Self::decide`] does the work of [`Self::rank`] anyway, so that it can be spared.
    const RANKS_AS_IT_DECIDES: bool;
    /// A lower bound on the rank within a couple, given that `known` is one.
    fn rank(&mut self, couple: Couple<'_, T>, known: T) -> T;
    /// A guess at a rank past which no parts will matter, going by two parts of this rank.
    fn hope(&self, _parts: [&Part<'_, T>; 2], _rank: T) -> T {
        T::INFINITY
    }
    /// Whether nothing of this rank or more is of any use.
    fn is_beaten(&self, rank: T) -> bool;
    /// What to do about two parts whose rank is the lowest.
    fn decide(&mut self, query: &Query<'_, T>, parts: [&Part<'_, T>; 2], rank: T) -> Step<T>;
    /// A last look at the parts in hand, as the budget runs out.
    fn salvage(&mut self, _query: &Query<'_, T>, _parts: [&Part<'_, T>; 2]) {}
}

pub(super) enum Step<T> {
    /// Leave the two parts at the rank that they have.
    Close,
    /// They have this higher rank.
    Raise(T),
    Split(Role),
}

/// A part of one boundary.
pub(super) struct Part<'a, T> {
    first: Capsule<T>,
    /// `None` for a node.
    patch: Option<&'a Patch<T>>,
}

impl<T: Real> Part<'_, T> {
    #[inline(always)]
    fn second(&self) -> Option<&Capsule<T>> {
        self.patch?.second.as_ref()
    }

    /// The radius of its thicker capsule.
    #[inline(always)]
    pub(super) fn thickness(&self) -> T {
        self.patch.map_or(self.first.radius, Patch::thickness)
    }

    /// Whether splitting it would make it no thinner.
    #[inline(always)]
    pub(super) fn is_stalled(&self) -> bool {
        self.patch.is_some_and(|patch| patch.is_stalled)
    }

    /// The longer side of a patch's region. For a node it is infinite.
    #[inline(always)]
    pub(super) fn size(&self) -> T {
        self.patch.map_or(T::INFINITY, Patch::size)
    }
}

/// Gives `visit` each capsule of one part with each of the other.
#[inline(always)]
pub(super) fn couples<'a, T: Real>(
    [ours, theirs]: [&'a Part<'_, T>; 2],
    mut visit: impl FnMut(Couple<'a, T>),
) {
    let (mut couple, mut next) = ([&ours.first, &theirs.first], [ours.second(), theirs.second()]);
    loop {
        visit(couple);
        if let Some(second) = next[1].take() {
            couple[1] = second;
        } else if let Some(second) = next[0].take() {
            (couple, next[1]) = ([second, &theirs.first], theirs.second());
        } else {
            return;
        }
    }
}

/// What a search has proven.
pub(super) struct Outcome<T> {
    /// No two boundary points have a lower rank.
    pub(super) least: T,
    /// Why that may be lower than it need be.
    pub(super) doubt: Option<Doubt>,
}

/// The ways to search, each for when the last has failed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Order {
    /// Best first, with pairs put aside on the judge's [hope](Judge::hope).
    Hopeful,
    /// The lowest rank first, which splits fewest parts.
    BestFirst,
    /// This needs least room.
    DepthFirst,
}

impl<T: Real> Query<'_, T> {
    /// Searches the boundaries, from a rank that is known to be a lower bound. A shape with no tree
    /// is searched within its region, if it has one.
    #[inline(never)]
    pub(super) fn least(
        &mut self,
        judge: &mut impl Judge<T>,
        regions: &[Option<Region<T>>; 2],
        floor: T,
    ) -> Outcome<T> {
        Slots::with(|slots| {
            Stack::with::<36, 256, _>(([0; 2], floor), |pairs| {
                let mut front = Front { slots, pairs, dropped: T::INFINITY, hope: T::INFINITY };
                let (mut least, mut order) = (floor, Order::Hopeful);
                loop {
                    let Some(roots) = front.start(self, regions) else {
                        return Outcome { least: T::INFINITY, doubt: None };
                    };
                    front.keep(roots, floor);
                    let outcome = front.search(self, judge, order);
                    least = least.max(outcome.least);
                    order = match (outcome.doubt, order) {
                        (Some(Doubt::Workspace), Order::Hopeful)
                            if front.dropped == T::INFINITY =>
                        {
                            Order::BestFirst
                        }
                        (Some(Doubt::Workspace), Order::Hopeful | Order::BestFirst) => {
                            Order::DepthFirst
                        }
                        _ => return Outcome { least, ..outcome },
                    };
                }
            })
        })
    }
}

struct Front<'a, 'b, T> {
    slots: Slots<'a, T>,
    pairs: Stack<'b, [Id; 2], T>,
    /// The least rank of the pairs that there was no room for.
    dropped: T,
    /// Pairs above this rank are put aside.
    hope: T,
}

impl<T: Real> Front<'_, '_, T> {
    /// Clears all, and returns the roots. `None` if a shape has no boundary to search.
    #[inline(always)]
    fn start(&mut self, query: &Query<'_, T>, regions: &[Option<Region<T>>; 2]) -> Option<[Id; 2]> {
        self.pairs.clear();
        self.slots.reset();
        (self.dropped, self.hope) = (T::INFINITY, T::INFINITY);
        let mut roots = [0; 2];
        for role in
            [Role::Reference, Role::Moving].into_iter().filter(|&role| query.tree(role).is_none())
        {
            let (id, patch) = self.slots.take(Key::ORPHAN)?;
            Patch::find(patch, query.shape(role), regions[role as usize]?, query.tolerance);
            roots[role as usize] = patch.as_ref().and(Some(id))?;
        }
        Some(roots)
    }

    #[inline(always)]
    fn search<J: Judge<T>>(
        &mut self,
        query: &mut Query<'_, T>,
        judge: &mut J,
        order: Order,
    ) -> Outcome<T> {
        let is_best_first = order != Order::DepthFirst;
        // The least rank of the pairs that have been closed, or put aside.
        let (mut closed, mut aside, mut patience) =
            (T::INFINITY, T::INFINITY, self.slots.len() * PATIENCE);
        while let Some((ids, rank)) = self.pairs.pop() {
            if is_best_first {
                patience -= usize::from(self.dropped < T::INFINITY);
                if judge.is_beaten(rank) {
                    closed = closed.min(rank);
                    break;
                } else if rank >= self.dropped.min(aside) || patience == 0 {
                    aside = aside.min(rank);
                    break;
                }
                self.pairs.rank_with_all();
            } else if judge.is_beaten(rank) {
                closed = closed.min(rank);
                continue;
            }
            let parts = [
                &self.part(query, Role::Reference, ids[0]),
                &self.part(query, Role::Moving, ids[1]),
            ];
            if query.spend().is_err() {
                judge.salvage(query, parts);
                let least = self.pairs.items().iter().fold(rank, |least, pair| least.min(pair.1));
                return Outcome {
                    least: least.min(closed).min(aside).min(self.dropped),
                    doubt: Some(Doubt::Budget),
                };
            }
            let role = match judge.decide(query, parts, rank) {
                Step::Close => {
                    closed = closed.min(rank);
                    continue;
                }
                Step::Raise(higher) => {
                    if judge.is_beaten(higher) {
                        closed = closed.min(higher);
                    } else {
                        self.keep(ids, higher);
                    }
                    continue;
                }
                Step::Split(role) => role,
            };
            let (this, other) = (role as usize, role.other() as usize);
            let (tree, first) =
                (query.tree(role).filter(|_| parts[this].patch.is_none()), parts[other].first);
            let children = match tree.and_then(|tree| tree.children(ids[this])) {
                Some([first, second]) => [Some(first), Some(second)],
                None => self.halves(query, role, ids),
            };
            for child in children.into_iter().flatten() {
                let (mut ids, mut raised) = (ids, rank);
                ids[this] = child;
                if !(J::RANKS_AS_IT_DECIDES && is_best_first) {
                    let (part, kept) = (
                        self.part(query, role, child),
                        Part { first, patch: self.slots.patch(ids[other]) },
                    );
                    let parts =
                        if role == Role::Reference { [&part, &kept] } else { [&kept, &part] };
                    raised = T::INFINITY;
                    couples(parts, |couple| raised = raised.min(judge.rank(couple, rank)));
                    if order == Order::Hopeful {
                        self.hope = judge.hope(parts, raised).min_skipping_nan(self.hope);
                    }
                }
                if judge.is_beaten(raised) {
                    closed = closed.min(raised);
                } else if raised > self.hope || (is_best_first && raised >= self.dropped) {
                    aside = aside.min(raised);
                } else {
                    self.keep(ids, raised);
                }
            }
        }
        let lost = aside.min(self.dropped);
        let is_short = lost < T::INFINITY && !judge.is_beaten(lost);
        Outcome { least: closed.min(lost), doubt: is_short.then_some(Doubt::Workspace) }
    }

    #[inline(always)]
    fn part(&self, query: &Query<'_, T>, role: Role, id: Id) -> Part<'_, T> {
        let patch = self.slots.patch(id);
        let first = match (patch, query.tree(role)) {
            (Some(patch), _) => patch.first,
            (None, Some(tree)) => tree.capsule(id),
            (None, None) => Capsule::disc([T::ZERO; 2], T::INFINITY),
        };
        Part { first, patch }
    }

    /// The patches that take the place of a leaf or of a patch: those of its two halves, as a rule.
    #[inline(never)]
    fn halves(&mut self, query: &Query<'_, T>, role: Role, ids: [Id; 2]) -> [Option<Id>; 2] {
        let (parent, mut children) = (ids[role as usize], [None; 2]);
        for half in 0..2 {
            let key = Key::new(role, parent, half);
            let id = self.slots.find(key).or_else(|| {
                let (region, heritage) = match (self.slots.patch(parent), query.tree(role)) {
                    (Some(patch), _) => (patch.slice(half, 2)?, patch.heritage()),
                    (None, tree) => (tree?.slice(parent, half)?, (T::INFINITY, false)),
                };
                let in_hand = [ids[0], ids[1], children[0].unwrap_or(0)];
                loop {
                    if let Some((id, patch)) = self.slots.take(key) {
                        Patch::find(patch, query.shape(role), region, query.tolerance);
                        patch.as_mut()?.inherit(heritage, query.size);
                        return Some(id);
                    }
                    self.make_room(in_hand);
                }
            });
            children[usize::from(half & 1)] = id.filter(|&id| self.slots.patch(id).is_some());
        }
        children
    }

    /// Vacates the slots that no pair needs, or else drops a pair. More slots exist than are in hand.
    #[inline(never)]
    fn make_room(&mut self, in_hand: [Id; 3]) {
        if !self.slots.clear(self.pairs.items().iter().flat_map(|pair| pair.0).chain(in_hand)) {
            self.dropped = self.dropped.min(self.pairs.drop_last().unwrap_or(-T::INFINITY));
        }
    }

    /// Adds a pair. If there is no room, it or the last one is dropped.
    #[inline(always)]
    fn keep(&mut self, ids: [Id; 2], rank: T) {
        while !self.pairs.push(ids, rank) {
            let is_worst = self.pairs.items().first().is_none_or(|last| last.1 <= rank);
            let last = if is_worst { None } else { self.pairs.drop_last() };
            self.dropped = self.dropped.min(last.unwrap_or(rank));
            if is_worst {
                return;
            }
        }
    }
}
