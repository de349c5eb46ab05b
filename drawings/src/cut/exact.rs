//! The edges of a polygon or path, from the tree that the kernels walk.

use nonoverlap_arithmetic::Outline;
use nonoverlap_arithmetic::outline::Curve;

use crate::plane::{Arc, Bounds, Course, Edge, LONGEST_SWEEP, Point};

/// Two arcs are pieces of one if they miss it by no more than this share of their coordinates.
const NOISE: f64 = 1e-13;

/// The loops, largest first.
pub(super) fn loops(outline: Outline<'_>) -> Vec<Vec<Edge>> {
    let (mut loops, mut edges) = (Vec::new(), Vec::<Edge>::new());
    let leaves =
        outline.runs.iter().enumerate().filter(|(index, run)| run.end as usize == index + 1);
    for (_, run) in leaves {
        let [from, to] = run.chord.map(Point::from);
        let curve = outline.curves.get(run.curve as usize);
        let course = curve.map_or(Course::Line, |curve| course(curve, [from, to]));
        if from != to || course != Course::Line {
            edges.push(Edge { from, to, course });
        }
        if edges.first().is_some_and(|first| first.from == to) {
            loops.push(merged(&std::mem::take(&mut edges), LONGEST_SWEEP));
        }
    }
    super::largest_first(loops)
}

fn course(curve: &Curve, [from, to]: [Point; 2]) -> Course {
    let (lift, lean, chord) = (Point::from(curve.lift), Point::from(curve.lean), to - from);
    if curve.weight > f64::MIN_POSITIVE {
        // With θ half the sweep, the weight is 4·sin²(θ/2), the lean is that times the chord, and
        // the lift is sin θ times the chord after a quarter turn towards the arc.
        let angle = 2.0 * libm::asin(curve.weight.sqrt() / 2.0);
        Arc::course([lift / libm::sin(angle), lean / curve.weight], 2.0 * angle)
    } else if lean == Point::default() {
        Course::Quadratic(from + (lift + chord) / 2.0)
    } else {
        let (early, late) = (lift - lean / 2.0, lift + lean / 2.0);
        Course::Cubic([from + (early + chord) / 3.0, from + (late + chord * 2.0) / 3.0])
    }
}

/// The edges, with the pieces of each arc put together up to a sweep of `longest`.
pub(super) fn merged(edges: &[Edge], longest: f64) -> Vec<Edge> {
    let mut merged = Vec::<Edge>::with_capacity(edges.len());
    for edge in edges {
        match merged.last().and_then(|last| joined(last, edge, longest)) {
            Some(whole) => *merged.last_mut().expect("it was just joined") = whole,
            None => merged.push(*edge),
        }
    }
    merged
}

/// The one arc of which two edges are the pieces, if there is one.
pub(super) fn joined(first: &Edge, second: &Edge, longest: f64) -> Option<Edge> {
    let (Course::Arc(early), Course::Arc(late)) = (first.course, second.course) else {
        return None;
    };
    let sweep = early.sweep + late.sweep;
    let whole =
        Edge { from: first.from, to: second.to, course: Course::Arc(Arc { sweep, ..early }) };
    let noise = NOISE * Bounds::at(whole.from).hull(Bounds::at(whole.to)).magnitude();
    let passes = |point: Point, turned: f64| (whole.at(turned / sweep) - point).length() <= noise;
    let is_one = early.sweep * late.sweep > 0.0
        && sweep.abs() <= longest
        && passes(first.to, early.sweep)
        && passes(second.at(0.5), early.sweep + late.sweep / 2.0);
    is_one.then_some(whole)
}
