//! The offsets at which one polygon overlaps another, as polygons.
//!
//! Slide each edge of one along each corner of the other that turns through its direction. Those
//! segments form closed curves, the *convolution*, which do not wind around a free offset (Guibas,
//! Ramshaw and Stolfi, 1983).

use std::collections::HashMap;

use super::outline::{Outline, corners};
use crate::index::Index;
use crate::point::{Bounds, Point};

type Segment = [Point; 2];

/// The loops around the sums of a point of each outline. With holes, some loops may be false ones,
/// within the sum.
///
/// No two edges may be parallel, nor three meet in a point: see [`Outline::worn`].
pub(super) fn sum(first: &Outline, second: &Outline) -> Outline {
    let segments = [slid(first, second), slid(second, first)].concat();
    let bounds = Bounds::around(segments.iter().flatten().copied());
    let index = Index::new(bounds, segments.iter().map(|&ends| Bounds::around(ends)).collect());
    let mut pieces = Vec::new();
    for (number, &[from, to]) in segments.iter().enumerate() {
        let mut stops = Vec::new();
        index.meeting(Bounds::around([from, to]), |other| {
            stops.extend(crossing(&segments, number, other));
            true
        });
        stops.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        stops.push((1.0, to, 0));

        // The winding on its right, from a ray along x that starts in the middle of its first piece.
        let start = (from + stops[0].1) * 0.5;
        let mut winding = -i32::from(to.y < from.y);
        index.meeting(Bounds { low: start, high: Point::new(bounds.high.x, start.y) }, |other| {
            let [a, b] = segments[other];
            if other != number
                && (a.y > start.y) != (b.y > start.y)
                && ((b - a).cross(start - a) > 0.0) == (b.y > a.y)
            {
                winding += if b.y > a.y { 1 } else { -1 };
            }
            true
        });
        let mut last = from;
        for (_, point, change) in stops {
            pieces.extend((winding == 0).then_some([last, point]));
            (last, winding) = (point, winding + change);
        }
    }
    Outline { loops: chained(&pieces) }
}

/// Each edge of one outline at each corner of the other that turns through its direction. At a
/// hollow corner it is reversed.
fn slid(edges: &Outline, along: &Outline) -> Vec<Segment> {
    let all =
        |outline: &Outline| Vec::from_iter(outline.loops.iter().flat_map(|points| corners(points)));
    let (edges, mut segments) = (all(edges), Vec::new());
    for points in &along.loops {
        let mut before =
            corners(points).last().map(|corner| corner.edge_normal).unwrap_or_default();
        for corner in corners(points) {
            let after = corner.edge_normal;
            let is_convex = before.cross(after) > 0.0;
            for edge in &edges {
                let is_past = |normal: Point| normal.cross(edge.edge_normal) > 0.0;
                if is_past(before) == is_convex && is_past(after) != is_convex {
                    let [from, to] = [corner.at + edge.at, corner.at + edge.next];
                    segments.push(if is_convex { [from, to] } else { [to, from] });
                }
            }
            before = after;
        }
    }
    segments
}

/// How far along one segment another crosses it, where, and how the winding changes there. The point
/// has the same bits for both.
fn crossing(segments: &[Segment], ours: usize, theirs: usize) -> Option<(f64, Point, i32)> {
    let heights = |[from, to]: Segment, of: Segment| of.map(|end| (to - from).cross(end - from));
    let (a, b) = (segments[ours], segments[theirs]);
    let (our_ends, their_ends) = (heights(b, a), heights(a, b));
    let straddles = |[first, last]: [f64; 2]| first.min(last) < 0.0 && first.max(last) > 0.0;
    (straddles(our_ends) && straddles(their_ends)).then(|| {
        let share = |[first, last]: [f64; 2]| first / (first - last);
        let ([from, to], ends) = if ours < theirs { (a, our_ends) } else { (b, their_ends) };
        (share(our_ends), from + (to - from) * share(ends), if our_ends[1] > 0.0 { 1 } else { -1 })
    })
}

/// The loops that the pieces close.
fn chained(pieces: &[Segment]) -> Vec<Vec<Point>> {
    let key = |point: Point| [point.x.to_bits(), point.y.to_bits()];
    let mut onward: HashMap<_, _> = pieces.iter().map(|&[from, to]| (key(from), to)).collect();
    let mut loops = Vec::new();
    for &[start, _] in pieces {
        let (mut points, mut at) = (Vec::new(), start);
        while let Some(next) = onward.remove(&key(at)) {
            points.push(at);
            at = next;
        }
        if at == start && points.len() >= 3 {
            loops.push(points);
        }
    }
    loops
}
