//! Finds, in plain floats, the edges that may run along one another. No verdict rests on it.

use crate::outline::{Arc, Course, Edge, Point};

/// Straight edges may coincide if they agree to this share of the largest coordinate.
const LINE: f64 = 1e-11;
/// Likewise for arcs. The centre of half a circle is known to only half of the digits.
const ARC: f64 = 1e-6;
/// Where many edges run together, each is paired with this many of the earlier ones.
const MOST_PARTNERS: usize = 3;

/// An edge as a span of a line or curve. Numbers that differ by less than 1 may be equal.
#[derive(Clone, Copy)]
struct Mark {
    curve: [f64; 3],
    span: [f64; 2],
    edge: usize,
}

/// Pairs of edges, by their places in `edges`. Edges that overlap are linked by some chain of pairs.
pub(crate) fn suspects<'a>(
    edges: impl Iterator<Item = (&'a Point, &'a Edge)>,
    size: f64,
) -> Vec<[usize; 2]> {
    let (mut lines, mut arcs, mut others) = (Vec::new(), Vec::new(), Vec::new());
    for (edge, (from, Edge { course, to })) in edges.enumerate() {
        let start = from.map(|number| number.range().mid() / size);
        let chord = [0, 1].map(|axis| to[axis].minus(from[axis]).range().mid() / size);
        match course {
            Course::Line if chord == [0.0; 2] => {}
            Course::Line => lines.push(line(start, chord, edge)),
            Course::Arc(arc) if arc.is_round() => arcs.extend(round(start, chord, arc, size, edge)),
            _ => {
                let [x, y] = [0, 1].map(|axis| (start[axis] + 0.5 * chord[axis]) / LINE);
                others.push(Mark { curve: [x, y, 0.0], span: [0.0, 2.0], edge });
            }
        }
    }
    let mut pairs = Vec::new();
    for marks in [&mut lines, &mut arcs, &mut others] {
        pair_up(marks, 0, &mut pairs);
    }
    pairs
}

fn line([x, y]: [f64; 2], [dx, dy]: [f64; 2], edge: usize) -> Mark {
    let is_backward = dx < 0.0 || dx == 0.0 && dy < 0.0;
    let scale = if is_backward { -1.0 } else { 1.0 } / (dx.abs() + dy.abs());
    let (a, b) = (dx * scale / LINE, dy * scale / LINE);
    let [from, to] = [a * x + b * y, a * (x + dx) + b * (y + dy)];
    Mark { curve: [b, a * y - b * x, 0.0], span: [from.min(to), from.max(to)], edge }
}

/// Two marks, a turn apart, so that arcs meet wherever their circle is taken to start.
fn round(start: [f64; 2], [dx, dy]: [f64; 2], arc: &Arc, size: f64, edge: usize) -> [Mark; 2] {
    let half = (dx * dx + dy * dy).sqrt() / 2.0;
    let radius = (arc.radii[0].range().mid() / size).max(half);
    let side = if arc.is_large == arc.is_counter_clockwise { -0.5 } else { 0.5 };
    let rise = side * (radius * radius - half * half).sqrt() / half;
    let [x, y] = [dx / 2.0 - dy * rise, dy / 2.0 + dx * rise];
    let bearing = |x: f64, y: f64| {
        let cos = x / (x.abs() + y.abs());
        if y >= 0.0 { 1.0 - cos } else { 3.0 + cos }
    };
    let ends = [bearing(-x, -y), bearing(dx - x, dy - y)];
    let [from, to] = if arc.is_counter_clockwise { ends } else { [ends[1], ends[0]] };
    let curve = [radius, start[0] + x, start[1] + y].map(|number| number / ARC);
    let span = [from, if to < from { to + 4.0 } else { to }];
    [0.0, 4.0].map(|turn| Mark { curve, span: span.map(|end| (end + turn) / ARC), edge })
}

/// The marks agree in the numbers of their curves that come before number `key`.
fn pair_up(marks: &mut [Mark], key: usize, pairs: &mut Vec<[usize; 2]>) {
    if marks.len() < 2 {
        return;
    }
    if key < 3 {
        marks.sort_unstable_by(|a, b| a.curve[key].total_cmp(&b.curve[key]));
        let alike = marks.chunk_by_mut(|a, b| b.curve[key] - a.curve[key] < 1.0);
        return alike.for_each(|marks| pair_up(marks, key + 1, pairs));
    }
    marks.sort_unstable_by(|a, b| a.span[0].total_cmp(&b.span[0]).then(a.edge.cmp(&b.edge)));
    // The earlier marks that reach furthest, in that order.
    let mut furthest: Vec<Mark> = Vec::new();
    for mark in marks {
        let overlaps = |other: &&Mark| {
            mark.span[1].min(other.span[1]) - mark.span[0] > 1.0 && mark.edge != other.edge
        };
        pairs.extend(furthest.iter().filter(overlaps).map(|other| [other.edge, mark.edge]));
        furthest.insert(furthest.partition_point(|other| other.span[1] >= mark.span[1]), *mark);
        furthest.truncate(MOST_PARTNERS);
    }
}
