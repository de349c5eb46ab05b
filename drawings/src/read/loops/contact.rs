//! Where an edge is, as against a point or another edge.
//!
//! An edge stays within its `stray` of its chord. So it is split until its chord can stand for it.

use std::cell::Cell;

use crate::plane::{Edge, Point};

/// Where an edge is split. It is off centre, since symmetric curves cross in the middle.
const SPLIT: f64 = 0.473;

/// The steps that a search may take, and how many more for each edge. So time is at most linear.
const STEPS: [usize; 2] = [10_000_000, 500];

/// What is left of the steps that a search may take.
pub(super) struct Effort(Cell<usize>);

impl Effort {
    pub(super) fn for_edges(count: usize) -> Self {
        Self(Cell::new(STEPS[0].saturating_add(STEPS[1].saturating_mul(count))))
    }

    /// Whether another step may be taken.
    pub(super) fn step(&self) -> bool {
        self.0.replace(self.0.get().saturating_sub(1)) > 0
    }

    pub(super) fn is_spent(&self) -> bool {
        self.0.get() == 0
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Inside,
    Outside,
    On,
}

/// The side that a point is on, once this edge's crossings of a ray to its right are counted.
pub(super) fn beyond(edge: &Edge, point: Point, tolerance: f64, side: Side) -> Side {
    let stray = edge.stray();
    if point.distance_to(edge.ends()) > stray + tolerance {
        let (from, to) = (edge.from - point, edge.to - point);
        let crosses = (from.y > 0.0) != (to.y > 0.0) && (from.cross(to) > 0.0) == (to.y > 0.0);
        return match (side, crosses) {
            (Side::Inside, true) => Side::Outside,
            (Side::Outside, true) => Side::Inside,
            _ => side,
        };
    }
    if stray <= tolerance / 8.0 {
        return Side::On;
    }
    edge.split(SPLIT).iter().fold(side, |side, part| beyond(part, point, tolerance, side))
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Contact {
    Apart,
    Touch(Point),
    /// By more than the tolerance.
    Cross(Point),
}

pub(super) fn between(a: &Edge, b: &Edge, tolerance: f64, effort: &Effort) -> Contact {
    let strays = [a.stray(), b.stray()];
    let margin = strays[0] + strays[1] + tolerance;
    let (heights, others) = (heights(a, b), heights(b, a));
    let straddles = |[p, q]: [f64; 2], margin: f64| p.min(q) < -margin && margin < p.max(q);
    // Each then passes right through the strip that holds the other.
    if straddles(heights, margin) && straddles(others, margin) {
        return Contact::Cross(a.from.mix(a.to, heights[0] / (heights[0] - heights[1])));
    }
    let is_near = |end: &Point, other: &Edge| end.distance_to(other.ends()) <= margin;
    let ends = [(a.from, b), (a.to, b), (b.from, a), (b.to, a)];
    let near = ends.iter().find(|(end, other)| is_near(end, other)).map(|(end, _)| *end);
    let chords_cross = straddles(heights, 0.0) && straddles(others, 0.0);
    let Some(near) = near.or(chords_cross.then_some(a.from)).filter(|_| effort.step()) else {
        return Contact::Apart;
    };
    if margin <= 2.0 * tolerance || part_at_once(a, b) {
        return Contact::Touch(near);
    }
    let (bent, other) = if strays[0] > strays[1] { (a, b) } else { (b, a) };
    let [early, late] = bent.split(SPLIT);
    match between(&early, other, tolerance, effort) {
        cross @ Contact::Cross(_) => cross,
        first => Some(between(&late, other, tolerance, effort))
            .filter(|&second| second > first)
            .unwrap_or(first),
    }
}

/// How far each end of `a` is to the left of `b`'s chord.
fn heights(a: &Edge, b: &Edge) -> [f64; 2] {
    let along = (b.to - b.from) / (b.to - b.from).length();
    a.ends().map(|end| along.cross(end - b.from))
}

/// Whether one edge ends where the other starts, and a line through there has one on either side.
fn part_at_once(a: &Edge, b: &Edge) -> bool {
    let (early, late) = if a.to == b.from { (a, b) } else { (b, a) };
    let unit = |edge: &Edge| (edge.to - edge.from) / (edge.to - edge.from).length();
    let ahead = |point: Point| (unit(early) + unit(late)).dot(point - late.from);
    early.to == late.from
        && ahead(early.from) < 0.0
        && ahead(late.to) > 0.0
        && early.controls().into_iter().all(|point| ahead(point) <= 0.0)
        && late.controls().into_iter().all(|point| ahead(point) >= 0.0)
}
