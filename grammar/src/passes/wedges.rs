//! Turns constant bounds on `atan2(y, x)` into half-planes, which keep a sector's apex sharp.
//!
//! The new comparison's boundary is unknown, so nothing is proven of a point on the wedge's edges.
//! It is then sound whichever of the edges belong to the shape, and needs no guard for the origin.

use std::collections::{BTreeMap, HashSet};
use std::f64::consts::PI;

use super::sum;
use crate::BinaryOperator::{Add, Atan2, Div, Max, Min, Sub};
use crate::UnaryOperator::{Abs, Neg, Square};
use crate::condition::{Atom, Boundary, Condition};
use crate::graph::{Graph, Id, Node};

/// `angle <= limit`, or `angle >= limit`.
struct Bound {
    angle: Id,
    limit: Id,
    upper: bool,
}

/// Straightens the wedges that have no edge on the negative x axis.
///
/// Such an edge is the jump of `atan2`, which must be bridged while it can still be seen.
pub(super) fn straighten_off_the_cut(condition: &Condition, graph: &mut Graph) -> Condition {
    straighten(condition, graph, false)
}

pub(super) fn straighten_all(condition: &Condition, graph: &mut Graph) -> Condition {
    straighten(condition, graph, true)
}

fn straighten(condition: &Condition, graph: &mut Graph, on_the_cut: bool) -> Condition {
    let parts = match condition {
        Condition::Any(parts) => {
            return Condition::any(parts.iter().map(|p| straighten(p, graph, on_the_cut)));
        }
        Condition::All(parts) => parts.as_slice(),
        Condition::Atom(_) => std::slice::from_ref(condition),
    };
    let (mut kept, mut angles) = (Vec::new(), BTreeMap::<Id, Vec<_>>::new());
    for part in parts {
        match part {
            Condition::Atom(atom) => match bound(graph, atom.value) {
                Some(bound) => angles.entry(bound.angle).or_default().push((part.clone(), bound)),
                None => kept.push(part.clone()),
            },
            _ => kept.push(straighten(part, graph, on_the_cut)),
        }
    }
    let mut guards = HashSet::new();
    for (angle, atoms) in angles {
        let Node::Binary(_, y, x) = graph.node(angle) else { continue };
        let (originals, bounds): (Vec<_>, Vec<_>) = atoms.into_iter().unzip();
        let two_sided = bounds.iter().any(|bound| bound.upper != bounds[0].upper);
        let wanted = on_the_cut || two_sided || graph.range(y).lo() >= 0.0;
        let Some(sides) = wanted.then(|| wedge(graph, [x, y], &bounds)).flatten() else {
            kept.extend(originals);
            continue;
        };
        let [xx, yy] = [x, y].map(|part| graph.unary(Square, part));
        let radial = graph.binary(Add, xx, yy);
        let guard = Atom { value: graph.unary(Neg, radial), boundary: Boundary::Excluded };
        guards.insert(guard);
        // The edges belong to the wedge but for its apex, unless one is open or is the angle −π.
        let is_closed = |part: &Condition| {
            matches!(part, Condition::Atom(Atom { boundary: Boundary::Included, .. }))
        };
        let has_a_floor = graph.range(y).lo() >= 0.0
            || bounds.iter().any(|bound| !bound.upper && graph.range(bound.limit).lo() > -PI);
        let boundary = match has_a_floor && originals.iter().all(is_closed) {
            true => Boundary::IncludedIfNegative(guard.value),
            false => Boundary::Unknown,
        };
        kept.extend(sides.into_iter().map(|value| Condition::Atom(Atom { value, boundary })));
    }
    kept.retain(|part| !matches!(part, Condition::Atom(atom) if guards.contains(atom)));
    Condition::all(kept)
}

fn bound(graph: &mut Graph, value: Id) -> Option<Bound> {
    let (angle, limit, upper) = sum::isolate(graph, value)?;
    let is_angle = matches!(graph.node(angle), Node::Binary(Atan2, ..));
    (is_angle && graph.is_constant(limit)).then_some(Bound { angle, limit, upper })
}

/// Values that are all negative just inside the bounds, unless those are degenerate.
fn wedge(graph: &mut Graph, point: [Id; 2], bounds: &[Bound]) -> Option<Vec<Id>> {
    if graph.range(point[1]).lo() >= 0.0 {
        // The angle has no sign, so each bound is a wedge about the x axis.
        let side = |bound: &Bound| {
            let inside = within(graph, point, bound.limit)?;
            Some(if bound.upper { inside } else { graph.unary(Neg, inside) })
        };
        return bounds.iter().map(side).collect();
    }
    let (mut high, two) = (graph.insert(Node::Pi), graph.integer(2));
    let mut low = graph.unary(Neg, high);
    for bound in bounds {
        match bound.upper {
            true => high = graph.binary(Min, high, bound.limit),
            false => low = graph.binary(Max, low, bound.limit),
        }
    }
    let [middle, reach] = [Add, Sub].map(|operator| {
        let twice = graph.binary(operator, high, low);
        graph.binary(Div, twice, two)
    });
    let point = graph.turned_back(point, middle);
    Some(vec![within(graph, point, reach)?])
}

/// `r·sin(|θ| − reach)`, which has the sign of `|θ| − reach` if `0 < reach < π`.
fn within(graph: &mut Graph, [x, y]: [Id; 2], reach: Id) -> Option<Id> {
    let (range, y) = (graph.range(reach), graph.unary(Abs, y));
    (range.lo() > 0.0 && range.hi() < PI).then(|| graph.turned_back([x, y], reach)[1])
}
