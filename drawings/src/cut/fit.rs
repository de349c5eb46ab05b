//! Puts circular arcs in place of runs of a polygon's sides. A cutter slows down at each corner.

use std::f64::consts::TAU;

use crate::plane::{Arc, Course, Edge, Ellipse, LONGEST_SWEEP, Oval, Point, area, sides};

/// An arc strays by at most this share of the shape's thickness, so that thin parts stay.
const THICKNESS_SHARE: f64 = 0.25;

/// Loops that stay within `tolerance` of the polygons, largest first.
pub(super) fn loops(polygons: &[Vec<[f64; 2]>], tolerance: f64) -> Vec<Vec<Edge>> {
    let points = |corners: &Vec<[f64; 2]>| corners.iter().map(|&corner| corner.into()).collect();
    let polygons: Vec<Vec<Point>> = polygons.iter().map(points).collect();
    let (mut whole, mut perimeter) = (0.0, 0.0);
    for corners in &polygons {
        whole += area(&sides(corners).map(Edge::line).collect::<Vec<_>>());
        perimeter += sides(corners).map(|[from, to]| (to - from).length()).sum::<f64>();
    }
    let tolerance = tolerance.min(THICKNESS_SHARE * 2.0 * whole.abs() / perimeter);
    super::largest_first(polygons.iter().map(|corners| fitted(corners, tolerance)).collect())
}

fn fitted(corners: &[Point], tolerance: f64) -> Vec<Edge> {
    let count = corners.len();
    // No arc runs through the start, so that is the sharpest corner.
    let bend = |index: &usize| {
        let [last, at, next] = [count - 1, 0, 1].map(|step| corners[(index + step) % count]);
        libm::atan2((at - last).cross(next - at), (at - last).dot(next - at)).abs()
    };
    let start = (0..count).max_by(|a, b| bend(a).total_cmp(&bend(b))).unwrap_or(0);
    let points = [&corners[start..], &corners[..=start]].concat();
    if let Some(circle) = circle(&points, tolerance) {
        return circle;
    }
    let (mut edges, mut rest) = (Vec::new(), &points[..]);
    while rest.len() > 1 {
        // The step grows while arcs fit, and then shrinks.
        let (mut edge, mut last, mut step) = (Edge::line([rest[0], rest[1]]), 1, 1);
        while step > 0 {
            match rest.get(..=last + step).and_then(|run| arc(run, tolerance)) {
                Some(longer) => (edge, last, step) = (longer, last + step, step * 2),
                None => step /= 2,
            }
        }
        edges.push(edge);
        rest = &rest[last..];
    }
    edges
}

/// The arc through three points, as its sweep and its centre.
fn through([from, middle, to]: [Point; 3]) -> (f64, Point) {
    let (early, late) = (middle - from, to - middle);
    let sweep = 2.0 * libm::atan2(early.cross(late), early.dot(late));
    (sweep, Arc { oval: Oval::ROUND, sweep }.centre([from, to]))
}

fn arc(run: &[Point], tolerance: f64) -> Option<Edge> {
    let (from, to) = (run[0], run[run.len() - 1]);
    let (sweep, centre) = through([from, run[run.len() / 2], to]);
    let course = Course::Arc(Arc { oval: Oval::ROUND, sweep });
    (sweep.abs() <= LONGEST_SWEEP
        && follows(run, (centre, (from - centre).length()), sweep, tolerance))
    .then_some(Edge { from, to, course })
}

/// The whole of a closed run as one circle, with round numbers if those fit too.
fn circle(run: &[Point], tolerance: f64) -> Option<Vec<Edge>> {
    let (sweep, centre) = through([0, 1, 2].map(|third| run[third * (run.len() - 1) / 3]));
    let exact = [centre.x, centre.y, (run[0] - centre).length()];
    let scale = libm::exp10(-libm::log10(tolerance).ceil());
    let mut circles = [exact.map(|number| (number * scale).round() / scale), exact].into_iter();
    let [x, y, radius] = circles
        .find(|&[x, y, radius]| follows(run, (Point::new(x, y), radius), sweep, tolerance))?;
    let radii = [Point::new(radius, 0.0), Point::new(0.0, radius)];
    let mut edges = Ellipse { centre: Point::new(x, y), radii }.edges(0.0, TAU.copysign(sweep));
    edges.last_mut()?.to = edges[0].from;
    Some(edges)
}

/// Whether each side goes on round a circle, within `tolerance` of it.
fn follows(run: &[Point], (centre, radius): (Point, f64), sweep: f64, tolerance: f64) -> bool {
    let tolerance = tolerance - 8.0 * f64::EPSILON * (radius + centre.length());
    run.windows(2).all(|side| {
        (side[0] - centre).cross(side[1] - side[0]) * sweep > 0.0
            && (side[1] - centre).length() <= radius + tolerance
            && centre.distance_to([side[0], side[1]]) >= radius - tolerance
    })
}
