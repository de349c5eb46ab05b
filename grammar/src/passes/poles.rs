//! Multiplies out a divisor that can reach zero, so that a comparison is smooth across the pole.

use super::sum::{self, Term};
use crate::BinaryOperator::{Add, Div, Mul};
use crate::UnaryOperator::{Powi, Recip};
use crate::condition::{Atom, Condition};
use crate::graph::{Dependence, Graph, Id, Node};

pub(super) fn clear(condition: &Condition, graph: &mut Graph) -> Condition {
    condition.map(&mut |atom| match cleared(graph, atom.value) {
        Some(value) => Condition::atom(graph, Atom { value, ..atom }),
        None => Condition::Atom(atom),
    })
}

/// Where b is not zero, `a/b + c` has the sign of `(a + c·b)·b`.
fn cleared(graph: &mut Graph, value: Id) -> Option<Id> {
    let mut terms = sum::few_terms(graph, value)?;
    let poles = terms.iter().enumerate().filter_map(|(at, term)| Some((at, pole(graph, term)?)));
    let [(at, [dividend, divisor])] = poles.collect::<Vec<_>>()[..] else { return None };
    let factor = terms.remove(at).factor;
    let rest = sum::total(graph, terms);
    let (left, right) = (graph.binary(Mul, factor, dividend), graph.binary(Mul, rest, divisor));
    let sum = graph.binary(Add, left, right);
    Some(if graph.range(divisor).lo() >= 0.0 { sum } else { graph.binary(Mul, sum, divisor) })
}

fn pole(graph: &mut Graph, term: &Term) -> Option<[Id; 2]> {
    let [dividend, divisor] = match graph.node(term.value) {
        Node::Binary(Div, dividend, divisor) => [dividend, divisor],
        Node::Unary(Recip, divisor) => [graph.integer(1), divisor],
        Node::Unary(Powi(n @ ..0), base) => [graph.integer(1), graph.power(base, -n)],
        _ => return None,
    };
    let varies = graph.dependence(divisor) == Dependence::Inputs;
    (varies && graph.range(divisor).contains(0.0)).then_some([dividend, divisor])
}
