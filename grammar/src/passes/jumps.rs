//! Lets a box across a jump be proven outside: the cut of `atan2`, or a pole.
//!
//! There a value's enclosure spans both sides and all between, so `0 <= atan2(y, x) <= 1` would
//! keep an undecided whisker along the negative x axis. But the value is `side` or `-side`, for a
//! `side` with no jump. So the condition implies that it holds with one of those two.
//!
//! The fraction in `mod` is likewise a zigzag, or 1 less that. There the converse is added too: the
//! condition holds where it does with both.

use super::{Visit, rewrite, sum};
use crate::BinaryOperator::{Atan2, Div, Sub};
use crate::UnaryOperator::{Abs, Acos, Cos, Fract, Neg, Powi, Recip, Sin, Tan, Zigzag};
use crate::condition::{Atom, Condition};
use crate::graph::{Dependence, Graph, Id, Node};

/// Each jump can triple a shape's cost, so only this many are treated.
const MOST: usize = 4;
/// Those of `mod` multiply, so that their crossings are bridged too.
const MOST_STEPS: usize = 2;

pub(super) fn bridge(condition: &Condition, graph: &mut Graph) -> Condition {
    let (mut jumps, mut steps) = (Vec::new(), Vec::new());
    rewrite(condition, graph, |graph, Visit { id, .. }| {
        match graph.node(id) {
            Node::Unary(Fract, u) if graph.dependence(u) == Dependence::Inputs => {
                steps.push((id, u))
            }
            _ => jumps.extend(side(graph, id).map(|side| (id, side))),
        }
        None
    });
    let clauses =
        jumps.into_iter().take(MOST).map(|(id, side)| implied(condition, graph, id, side));
    let bridged = Condition::all([condition.clone()].into_iter().chain(clauses));
    steps.into_iter().take(MOST_STEPS).fold(bridged, |condition, (id, periods)| {
        let (rising, one) = (graph.unary(Zigzag, periods), graph.integer(1));
        let sides = [rising, graph.binary(Sub, one, rising)];
        let depends = dependents(graph, id);
        stepped(&condition, graph, &depends, id, sides)
    })
}

/// Bridges a jump both ways, in the least part of the condition that holds all its uses.
fn stepped(
    condition: &Condition,
    graph: &mut Graph,
    depends: &[bool],
    jump: Id,
    sides: [Id; 2],
) -> Condition {
    let (all, relevant, others) = split(condition, depends);
    let bridged = match &relevant[..] {
        [] => return condition.clone(),
        [only] if !matches!(only, Condition::Atom(_)) => stepped(only, graph, depends, jump, sides),
        _ => {
            let relevant = Condition::join(all, relevant);
            let Some(sides) = with_each(&relevant, graph, depends, jump, sides) else {
                return condition.clone();
            };
            let either = Condition::all([relevant, Condition::any(sides.clone())]);
            Condition::any([either, Condition::all(sides)])
        }
    };
    Condition::join(all, others.into_iter().chain([bridged]))
}

/// If the node may jump, what it is on one side. On the other, it is the negative of that.
fn side(graph: &mut Graph, id: Id) -> Option<Id> {
    let folded = |graph: &mut Graph, value: Id| {
        let range = graph.range(value);
        let crosses_zero = range.lo() < 0.0 && range.hi() > 0.0;
        (crosses_zero && graph.dependence(value) == Dependence::Inputs)
            .then(|| graph.unary(Abs, value))
    };
    match graph.node(id) {
        Node::Binary(Atan2, y, x) if graph.range(x).lo() < 0.0 => {
            folded(graph, y).map(|y| graph.binary(Atan2, y, x))
        }
        Node::Binary(Div, x, y) => folded(graph, y).map(|y| graph.binary(Div, x, y)),
        Node::Unary(Recip, x) => folded(graph, x).map(|x| graph.unary(Recip, x)),
        Node::Unary(Powi(n), x) if n < 0 && n % 2 != 0 => {
            folded(graph, x).map(|x| graph.power(x, n))
        }
        Node::Unary(Tan, x) => {
            // The `acos` of a number that is not negative stops short of the pole.
            if matches!(graph.node(x), Node::Unary(Acos, cosine) if graph.range(cosine).lo() >= 0.0)
            {
                return None;
            }
            let [sin, cos] = [Sin, Cos].map(|wave| graph.unary(wave, x));
            folded(graph, cos).map(|cos| graph.binary(Div, sin, cos))
        }
        _ => None,
    }
}

/// For each node, whether it depends on this one.
fn dependents(graph: &Graph, jump: Id) -> Vec<bool> {
    let mut depends = vec![false; graph.len()];
    for id in jump..graph.len() {
        depends[id] = id == jump || graph.node(id).operands().any(|operand| depends[operand]);
    }
    depends
}

/// The values of the comparisons that depend on the jump.
fn affected(condition: &Condition, depends: &[bool]) -> Vec<Id> {
    let mut values = Vec::new();
    condition.for_each(&mut |atom| values.extend(depends[atom.value].then_some(atom.value)));
    values
}

/// Whether the condition is a conjunction, its parts that depend on the jump, and the others.
fn split(condition: &Condition, depends: &[bool]) -> (bool, Vec<Condition>, Vec<Condition>) {
    let (all, parts) = match condition {
        Condition::All(parts) => (true, parts.as_slice()),
        Condition::Any(parts) => (false, parts.as_slice()),
        Condition::Atom(_) => (true, std::slice::from_ref(condition)),
    };
    let (others, relevant) =
        parts.iter().cloned().partition(|part| affected(part, depends).is_empty());
    (all, relevant, others)
}

/// The condition with each side in the jump's place, unless that would say nothing new.
fn with_each(
    condition: &Condition,
    graph: &mut Graph,
    depends: &[bool],
    jump: Id,
    sides: [Id; 2],
) -> Option<[Condition; 2]> {
    // A value that is only added, once, is as well bounded by its two sides as by all between.
    if let [only] = affected(condition, depends)[..]
        && let Some(terms) = sum::few_terms(graph, only)
        && terms.iter().filter(|term| depends[term.value]).map(|term| term.value).eq([jump])
    {
        return None;
    }
    Some(sides.map(|side| rewrite(condition, graph, |_, visit| (visit.id == jump).then_some(side))))
}

fn implied(condition: &Condition, graph: &mut Graph, jump: Id, side: Id) -> Condition {
    let (sides, depends) = ([side, graph.unary(Neg, side)], dependents(graph, jump));
    let relevant = match split(condition, &depends) {
        (true, relevant, _) => Condition::all(relevant),
        _ => condition.clone(),
    };
    let Some([above, below]) = with_each(&relevant, graph, &depends, jump, sides) else {
        return Condition::ALWAYS;
    };
    let far_from_the_cut = match graph.node(jump) {
        Node::Binary(Atan2, _, x) => Condition::Atom(Atom::closed(graph.unary(Neg, x))),
        _ => Condition::NEVER,
    };
    Condition::any([far_from_the_cut, above, below])
}
