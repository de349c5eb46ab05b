//! Squares both sides of `sqrt(u) <= c`, so that `hypot(x, y) <= 1` is a polynomial.

use super::sum::{self, Term};
use crate::BinaryOperator::{Div, Mul, Sub};
use crate::UnaryOperator::{Abs, Neg, Sqrt};
use crate::condition::{Atom, Condition};
use crate::graph::{Dependence, Graph, Id, Node};

pub(super) fn square(condition: &Condition, graph: &mut Graph) -> Condition {
    condition.map(&mut |atom| match squared(graph, atom.value) {
        Some(value) => Condition::atom(graph, Atom { value, ..atom }),
        None => Condition::Atom(atom),
    })
}

/// A value with the same sign, if `value` is one root among terms that are the same at every point.
fn squared(graph: &mut Graph, value: Id) -> Option<Id> {
    let mut terms = sum::few_terms(graph, value)?;
    let varies = |term: &mut Term| graph.dependence(term.value) == Dependence::Inputs;
    let [root] = terms.extract_if(.., varies).collect::<Vec<_>>()[..] else { return None };
    let Node::Unary(Sqrt, radicand) = graph.node(root.value) else { return None };
    let positive = sum::is_positive(graph, root.factor)?;
    let rest = sum::total(graph, terms);
    let ratio = graph.binary(Div, rest, root.factor);
    let bound = graph.unary(Neg, ratio);
    // t·|t| rises with t, so a negative bound needs no case of its own.
    let size = graph.unary(Abs, bound);
    let bound = graph.binary(Mul, bound, size);
    let (left, right) = if positive { (radicand, bound) } else { (bound, radicand) };
    sum::is_moderate(graph, bound).then(|| graph.binary(Sub, left, right))
}
