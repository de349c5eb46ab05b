//! Covers the seams of a union, where pieces abut along a curve or meet at a corner.
//!
//! No box across a seam lies within one piece, so none would be proven inside. But
//! `a && h <= 0 || b && h >= 0` holds wherever `a && b` does, which is added as a *patch*. In
//! general, every point has some signs for a few curves. What the union asks for besides, under
//! each choice of those signs, is together enough for it. So a patch adds no point.
//!
//! That holds whatever an undefined comparison gives, as each patch keeps its pieces' guards.

mod meeting;
mod patch;

use std::collections::{BTreeMap, BTreeSet};

use nonoverlap_arithmetic::Interval;

use self::meeting::Meeting;
use crate::condition::{Boundary, Condition};
use crate::graph::Graph;
use crate::locality::{Forms, Region};
use crate::normal::Curves;

// These bound the work, and no verdict rests on them.

/// A longer union in which no two pieces abut is not searched for corners.
const MOST_LOOSE_PIECES: usize = 16;
/// Corners are sought between the curves of a piece that has at most this many.
const MOST_CURVES: usize = 24;
/// The pieces of a union are bounded first if there are more than this, or one has more comparisons.
const MOST_UNPLACED: usize = 8;
/// The patches may have this many comparisons for each of the condition's own.
const GROWTH: usize = 8;
/// How many comparisons may be looked at, for each of the condition's own.
const EFFORT: usize = 600;
/// And how many at most, in all.
const MOST_EFFORT: usize = 20_000_000;
/// How much of that it takes to bound one.
const BOUNDING: usize = 100;
/// Places that differ by this share of their coordinates are taken to be one, until proven.
const NEAR: f64 = 1e-9;

pub(super) fn cover(condition: &Condition, graph: &mut Graph) -> Condition {
    let [room, effort] = [GROWTH, EFFORT].map(|each| MOST_EFFORT.min(each * size(condition)));
    Coverer { graph, curves: Curves::default(), forms: None, room, effort }.condition(condition)
}

struct Coverer<'a> {
    graph: &'a mut Graph,
    curves: Curves,
    forms: Option<Forms>,
    /// What is left of [`GROWTH`] and of [`EFFORT`].
    room: usize,
    effort: usize,
}

struct Piece {
    condition: Condition,
    /// The curves of its comparisons.
    curves: BTreeSet<usize>,
    /// Holds the piece.
    region: Region,
}

impl Piece {
    fn common(&self, other: &Self) -> Option<Region> {
        let [[x, y], [u, v]] = [self.region, other.region];
        Some([x.intersect(u)?, y.intersect(v)?])
    }
}

fn size(condition: &Condition) -> usize {
    let mut size = 0;
    condition.for_each(&mut |_| size += 1);
    size
}

/// Whether the box is a point, but for rounding.
fn is_a_point(region: Region) -> bool {
    let reach = region[0].magnitude().max(region[1].magnitude());
    region.iter().all(|side| side.width() < 1e-12 * reach)
}

impl Coverer<'_> {
    fn condition(&mut self, condition: &Condition) -> Condition {
        let (all, parts) = match condition {
            Condition::All(parts) => (true, parts),
            Condition::Any(parts) => (false, parts),
            Condition::Atom(_) => return condition.clone(),
        };
        let mut covered: Vec<Condition> = parts.iter().map(|part| self.condition(part)).collect();
        // A seam needs a piece that holds it. Those of an intersection are in its complement.
        let (mut has_seams, other) =
            (false, if all { Boundary::Included } else { Boundary::Excluded });
        condition.for_each(&mut |atom| has_seams |= atom.boundary != other);
        if has_seams && parts.iter().any(|part| !matches!(part, Condition::Atom(_))) {
            let flip =
                |part: Condition, graph: &mut Graph| if all { part.negated(graph) } else { part };
            let pieces = covered.iter().map(|part| flip(part.clone(), self.graph)).collect();
            for patch in self.patches(pieces) {
                covered.push(flip(patch, self.graph));
            }
        }
        Condition::join(all, covered)
    }

    /// `None` if too little effort is left.
    fn spend(&mut self, effort: usize) -> Option<()> {
        self.effort = self.effort.checked_sub(effort)?;
        Some(())
    }

    fn bounds(&mut self, condition: &Condition) -> Option<Region> {
        let forms = self.forms.get_or_insert_with(|| Forms::of(self.graph));
        forms.extend(self.graph);
        forms.bounds(condition, true, [Interval::entire(); 2], self.graph)
    }

    fn patches(&mut self, parts: Vec<Condition>) -> Vec<Condition> {
        // For each curve, the pieces that are bounded by it from above, and from below.
        let mut sides = BTreeMap::<usize, [BTreeSet<usize>; 2]>::new();
        let (mut pieces, mut own_size) = (Vec::new(), 0);
        for (index, condition) in parts.into_iter().enumerate() {
            let mut curves = BTreeSet::new();
            condition.for_each(&mut |atom| {
                own_size += 1;
                if let Some(side) = self.curves.side(atom.value, self.graph) {
                    sides.entry(side.curve).or_default()[usize::from(side.sign < 0)].insert(index);
                    curves.insert(side.curve);
                }
            });
            pieces.push(Piece { condition, curves, region: [Interval::entire(); 2] });
        }
        sides.retain(|_, [below, above]| !below.is_empty() && !above.is_empty());
        if sides.is_empty() && pieces.len() > MOST_LOOSE_PIECES {
            return Vec::new();
        }
        let is_large = |piece: &Piece| size(&piece.condition) > MOST_UNPLACED;
        let is_large = pieces.len() > MOST_UNPLACED || pieces.iter().any(is_large);
        if is_large && !sides.is_empty() && self.spend(BOUNDING * own_size).is_some() {
            for piece in &mut pieces {
                piece.region = self.bounds(&piece.condition).unwrap_or(piece.region);
            }
        }
        let mut meetings = along_curves(&pieces, &sides, self.effort);
        self.at_corners(&pieces, &sides, &mut meetings);
        let patch = |meeting: Meeting| {
            let patch = self.patch(&meeting, &pieces)?;
            self.room = self.room.checked_sub(size(&patch))?;
            Some(patch)
        };
        meetings.into_iter().filter_map(patch).collect()
    }

    fn at_corners(
        &mut self,
        pieces: &[Piece],
        seams: &BTreeMap<usize, [BTreeSet<usize>; 2]>,
        meetings: &mut Vec<Meeting>,
    ) {
        // Half of the effort is kept for the patches.
        let (mut seen, kept) = (BTreeSet::new(), self.effort / 2);
        for piece in pieces.iter().filter(|piece| (2..=MOST_CURVES).contains(&piece.curves.len())) {
            let near = (0..pieces.len()).filter(|other| piece.common(&pieces[*other]).is_some());
            let near: Vec<usize> = near.collect();
            let pairs =
                piece.curves.iter().flat_map(|g| piece.curves.range(g + 1..).map(|h| [*g, *h]));
            for pair in pairs.filter(|_| near.len() > 1) {
                if self.effort < kept + near.len() {
                    return;
                }
                if let [Some(g), Some(h)] = pair.map(|curve| self.curves[curve].line) {
                    let at = meeting::crossing(g, h).filter(|_| !seen.contains(&pair));
                    if let Some(at) = at.filter(|at| self.may_hold(piece, *at)) {
                        self.effort -= near.len();
                        meetings.extend(self.fan(pair, at, pieces, &near, &mut seen));
                    }
                } else if pair.iter().all(|curve| seams.contains_key(curve)) && seen.insert(pair) {
                    self.effort -= near.len();
                    meetings.push(Meeting::of_two_curves(pair, pieces, seams));
                }
            }
        }
    }
}

/// The first so many pairs of pieces that may abut.
fn along_curves(
    pieces: &[Piece],
    seams: &BTreeMap<usize, [BTreeSet<usize>; 2]>,
    most: usize,
) -> Vec<Meeting> {
    let pairs = seams.iter().flat_map(|(curve, [below, above])| {
        below.iter().flat_map(move |a| above.iter().map(move |b| (*curve, *a, *b)))
    });
    let meetings = pairs.take(most).filter_map(|(curve, a, b)| {
        let place = pieces[a].common(&pieces[b]).filter(|place| a != b && !is_a_point(*place))?;
        let signs = vec![vec![-1], vec![0], vec![1]];
        Some(Meeting { curves: vec![curve], signs, members: vec![a, b], place, corner: None })
    });
    meetings.collect()
}
