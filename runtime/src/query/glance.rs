//! Decides most poses from the two shapes' sketches, with no cuts.

use nonoverlap_arithmetic::{Real, Rect};
use nonoverlap_boundary::vector::{Point, cross, dot, minus, step};
use nonoverlap_boundary::{Capsule, Tree};

use super::Query;
use super::context::carry;
use crate::contact::{Frame, Role};

// These decide when to leave a pose to the cells, and no verdict rests on them.

/// The most pairs of leaves that may meet and yet give no witness.
const MOST_MISSES: u32 = 6;
/// This many pairs of nodes cost about as much as one cell.
const PAIRS_A_CELL: u32 = 8;
/// The deepest that two trees are followed, together.
const DEPTH: usize = 48;

/// A witness in the reference's frame, or `None` for a proof that there is none.
pub(super) type Found<T> = Option<Point<T>>;

impl<T: Real> Query<'_, T> {
    /// The verdict for every pose of the frame, if the sketches give it.
    #[inline]
    pub(super) fn glance(&mut self, frame: &Frame<T>) -> Option<Found<T>> {
        let ([ours, theirs], trees) = (self.sketches?, [self.trees[0]?, self.trees[1]?]);
        let margin = frame.rounding([ours.arm, theirs.arm]) + frame.play(theirs.hull.arm());
        let hulls = [ours.hull, frame.place(&theirs.hull)];
        if self.is_bounded == [true; 2] && hulls[0].apart(&hulls[1]) > margin {
            return Some(None);
        }
        if !self.is_wall
            && let Some(witness) = shared([ours.core, frame.place(&theirs.core)], margin)
        {
            return Some(Some(witness));
        }
        match self.descend(frame, trees, margin)? {
            None => self
                .are_disjoint(frame, trees, hulls, [ours.arm, theirs.arm], margin)
                .then_some(None),
            witness => Some(witness),
        }
    }

    /// A witness next to where two leaves meet, or `None` if all are more than `margin` apart.
    #[inline(never)]
    fn descend(
        &mut self,
        frame: &Frame<T>,
        trees: [Tree<'_, T>; 2],
        margin: T,
    ) -> Option<Found<T>> {
        let (mut later, mut count, mut nodes) = ([[0_u32; 2]; DEPTH], 0, [0; 2]);
        let (mut steps, mut misses) = (0, 0);
        let mut couple = [trees[0].capsule(0), frame.place(&trees[1].capsule(0))];
        loop {
            steps += 1;
            if steps % PAIRS_A_CELL == 0 {
                self.spend().ok()?;
            }
            // A NaN is not apart.
            if couple[0].distance(&couple[1]).partial_cmp(&margin)
                != Some(core::cmp::Ordering::Greater)
            {
                match (trees[0].children(nodes[0]), trees[1].children(nodes[1])) {
                    (Some([first, second]), theirs)
                        if theirs.is_none() || couple[0].radius > couple[1].radius =>
                    {
                        (*later.get_mut(count)?, count) = ([second, nodes[1]], count + 1);
                        (nodes[0], couple[0]) = (first, trees[0].capsule(first));
                        continue;
                    }
                    (_, Some([first, second])) => {
                        (*later.get_mut(count)?, count) = ([nodes[0], second], count + 1);
                        (nodes[1], couple[1]) = (first, frame.place(&trees[1].capsule(first)));
                        continue;
                    }
                    _ => {}
                }
                if let Some(witness) = self.across(frame, &couple, margin) {
                    return Some(Some(witness));
                }
                misses += 1;
                (misses < MOST_MISSES).then_some(())?;
            }
            let Some(top) = count.checked_sub(1) else { return (misses == 0).then_some(None) };
            (nodes, count) = (*later.get(top)?, top);
            couple = [trees[0].capsule(nodes[0]), frame.place(&trees[1].capsule(nodes[1]))];
        }
    }

    /// A witness just within one boundary, half-way from where it crosses the other to either end.
    #[inline(never)]
    fn across(&self, frame: &Frame<T>, couple: &[Capsule<T>; 2], margin: T) -> Found<T> {
        for role in [Role::Reference, Role::Moving] {
            let [ours, theirs] = [&couple[role as usize], &couple[role.other() as usize]];
            let share = ours.crossing(theirs)?;
            // A shape is usually on the left of its axis, so that end goes first.
            let is_last_within = cross(theirs.along(), ours.along()) > T::ZERO;
            for is_last in [is_last_within, !is_last_within] {
                let share = (share + if is_last { T::of(1.0) } else { T::ZERO }) * T::of(0.5);
                let spot = self.beside(role, frame, ours, share, margin);
                if spot.is_some_and(|spot| self.holds(role.other(), frame, spot)) {
                    return spot;
                }
            }
        }
        None
    }

    /// Whether shapes whose leaves are all apart share no point.
    ///
    /// If they did, their common part would be bounded, and have a boundary point. That lies on one
    /// shape's boundary and within the other, and so does all of its connected group of leaves. The
    /// boundaries stay apart over the frame, so its middle pose speaks for all.
    #[inline(never)]
    fn are_disjoint(
        &self,
        frame: &Frame<T>,
        trees: [Tree<'_, T>; 2],
        hulls: [Capsule<T>; 2],
        arms: [T; 2],
        margin: T,
    ) -> bool {
        [Role::Reference, Role::Moving].into_iter().all(|role| {
            let is_clear = |capsule: &Capsule<T>| {
                let capsule = if role == Role::Moving { frame.place(capsule) } else { *capsule };
                let other = role.other() as usize;
                self.is_bounded[other] && capsule.apart(&hulls[other]) > margin
            };
            trees[role as usize].all_anchors(is_clear, |centre| {
                let radius = [arms[role as usize] * T::epsilons(2.0); 2];
                is_clear(&Capsule::disc(centre, T::ZERO))
                    || self
                        .shape(role.other())
                        .misses(carry(role, Rect { centre, radius }, frame).image)
            })
        })
    }
}

/// A point that is `margin` within both of two capsules.
#[inline]
fn shared<T: Real>([ours, theirs]: [Capsule<T>; 2], margin: T) -> Found<T> {
    let radii = [ours.radius - margin, theirs.radius - margin];
    if !(radii[0] > T::ZERO && radii[1] > T::ZERO) {
        return None;
    }
    // It divides the way between a point of each axis as the radii do.
    let [here, there] = ours.approach(&theirs).shares;
    let (from, reach) = (ours.at(here), radii[0] + radii[1]);
    let way = minus(theirs.at(there), from);
    (dot(way, way) <= reach * reach).then(|| step(from, way, radii[0] / reach))
}
