//! Turns an intersection of many half-planes into one outline, and a union into its complement.
//!
//! The polygon is found in plain floats, and then proven to be within a tiny error of the exact one.

use nonoverlap_arithmetic::Interval;

use super::bounds::{Form, Forms, Region, hull, is_finite};
use crate::UnaryOperator::Neg;
use crate::condition::{Atom, Condition};
use crate::graph::{Graph, Node};
use crate::outline::{Coordinate, Course, Edge, Figure};

// No verdict rests on these.

/// Fewer half-planes are quicker as they are.
const FEWEST_SIDES: usize = 16;
/// Where the search starts, if nothing else bounds the shape.
const FAR: f64 = 1e30;
/// A corner is taken to lie on a line if it misses by this share of the numbers' size.
const ROUNDING: f64 = 1e-15;
/// A polygon whose error is a larger share of its coordinates would be coarser than its half-planes.
const MOST_ERROR: f64 = 1e-13;
/// Corners are checked this many at a time.
const CHUNK: usize = 32;

pub(super) fn gather(condition: &Condition, forms: &Forms, graph: &mut Graph) -> Condition {
    let (all, parts) = match condition {
        Condition::All(parts) => (true, parts),
        Condition::Any(parts) => (false, parts),
        Condition::Atom(_) => return condition.clone(),
    };
    let side = |part: &Condition| match part {
        Condition::Atom(atom) => {
            forms.get(atom.value).map(|form| if all { form } else { form.map(|n| -n) })
        }
        _ => None,
    };
    let sides: Vec<Form> = parts.iter().filter_map(side).collect();
    let region = || forms.bounds(condition, all, [Interval::entire(); 2], graph);
    let figure = (sides.len() >= FEWEST_SIDES)
        .then(region)
        .flatten()
        .and_then(|region| polygon(sides, region));
    let mut gathered = Vec::new();
    if let Some(figure) = figure {
        let point = [0, 1].map(|axis| graph.insert(Node::Input(axis)));
        let inside = graph.outline(figure, point);
        let value = if all { inside } else { graph.unary(Neg, inside) };
        gathered.push(Condition::atom(graph, Atom::closed(value)));
    }
    let is_gathered = !gathered.is_empty();
    for part in parts.iter().filter(|part| !is_gathered || side(part).is_none()) {
        gathered.push(gather(part, forms, graph));
    }
    Condition::join(all, gathered)
}

/// The points at which every form is at most zero, in and around `region`.
fn polygon(mut sides: Vec<Form>, region: Region) -> Option<Figure> {
    let (of, count) = (Interval::point, sides.len());
    let [[left, right], [low, high]] = match is_finite(&region) {
        true => region.map(|side| [side.lo() - side.width(), side.hi() + side.width()]),
        false => [[-FAR, FAR]; 2],
    };
    sides.extend(
        [[0.0, -1.0, low], [1.0, 0.0, -right], [0.0, 1.0, -high], [-1.0, 0.0, left]]
            .map(|side| side.map(of)),
    );
    let mut corners = Vec::from_iter(
        [[left, low], [right, low], [right, high], [left, high]].into_iter().zip(count..),
    );
    for side in 0..count {
        clip(&mut corners, side, &sides)?;
    }
    if !is_finite(&region) {
        sides.truncate(count);
    }
    let errors = errors(&corners, &sides)?;
    let edges = corners.iter().zip(errors).map(|((corner, _), error)| Edge {
        course: Course::Line,
        to: [0, 1].map(|axis| Coordinate::About(of(corner[axis]) + error[axis])),
    });
    Figure::new(vec![edges.collect()])
}

/// A corner, and the side that leaves it counter-clockwise.
type Corner = ([f64; 2], usize);

/// Cuts off the corners that lie beyond a side.
fn clip(corners: &mut Vec<Corner>, side: usize, sides: &[Form]) -> Option<()> {
    let [a, b, c] = sides[side].map(Interval::mid);
    let beyond = |([x, y], _): &Corner| {
        let value = a * x + b * y + c;
        if value.abs() <= ROUNDING * ((a * x).abs() + (b * y).abs() + c.abs()) {
            0.0
        } else {
            value
        }
    };
    let Some(worst) = corners.iter().position(|corner| beyond(corner) > 0.0) else {
        return Some(());
    };
    corners.rotate_left(worst);
    let first = corners.iter().position(|corner| beyond(corner) < 0.0)?;
    let last = corners.iter().rposition(|corner| beyond(corner) < 0.0)?;
    let meeting = |other: usize| {
        let [d, e, f] = sides[other].map(Interval::mid);
        [b * f - c * e, c * d - a * f].map(|part| part / (a * e - b * d))
    };
    let (entering, leaving) = (corners[first - 1].1, corners[last].1);
    corners.truncate(last + 1);
    corners.drain(..first);
    corners.extend([(meeting(leaving), side), (meeting(entering), entering)]);
    corners.iter().rev().take(2).all(|([x, y], _)| x.is_finite() && y.is_finite()).then_some(())
}

/// For each corner, offsets within which the exact boundary lies, if that can be proven.
///
/// Seen from a point inside, each side is `pole · w <= 1`, and the exact boundary is at w/g, where
/// g is the largest of those products. Along an edge, g is no less than the product with the edge's
/// own side, and no more than it is at the two ends.
fn errors(corners: &[Corner], sides: &[Form]) -> Option<Vec<Region>> {
    let of = Interval::point;
    let hub = [0, 1]
        .map(|axis| corners.iter().map(|(corner, _)| corner[axis] / corners.len() as f64).sum());
    let spokes: Vec<Region> = corners
        .iter()
        .map(|(corner, _)| [0, 1].map(|axis| of(corner[axis]) - of(hub[axis])))
        .collect();
    let pole = |&[a, b, c]: &Form| {
        let depth = -(a * of(hub[0]) + b * of(hub[1]) + c);
        (depth.lo() > 0.0).then(|| [a / depth, b / depth])
    };
    let poles: Vec<Region> = sides.iter().map(pole).collect::<Option<_>>()?;
    let dot = |a: &Region, b: &Region| a[0] * b[0] + a[1] * b[1];

    // The edges must go round the hub once, and always forward.
    let (mut least, mut most, mut laps) = (1.0_f64, 1.0_f64, 0);
    for (index, (from, (corner, side))) in spokes.iter().zip(corners).enumerate() {
        let next = (index + 1) % spokes.len();
        let (to, pole) = (&spokes[next], poles.get(*side)?);
        ((from[0] * to[1] - from[1] * to[0]).lo() > 0.0).then_some(())?;
        laps += usize::from(corner[1] < hub[1] && corners[next].0[1] >= hub[1]);
        least = least.min(dot(pole, from).lo()).min(dot(pole, to).lo());
    }
    for chunk in spokes.chunks(CHUNK) {
        let whole = chunk.iter().copied().reduce(hull)?;
        for pole in poles.iter().filter(|pole| dot(pole, &whole).hi() > 1.0) {
            most = chunk.iter().fold(most, |most, spoke| most.max(dot(pole, spoke).hi()));
        }
    }
    let stretch = Interval::new(least, most)?.recip() - of(1.0);
    let errors: Vec<Region> = spokes.iter().map(|spoke| spoke.map(|part| part * stretch)).collect();
    let size = corners.iter().fold(0.0_f64, |size, ([x, y], _)| size.max(x.abs()).max(y.abs()));
    let is_fine = errors.as_flattened().iter().all(|error| error.magnitude() <= MOST_ERROR * size);
    (laps == 1 && least > 0.0 && is_fine).then_some(errors)
}
