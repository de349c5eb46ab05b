//! An expression as a list of terms with their factors.

use crate::BinaryOperator::{Add, Div, Mul, Sub};
use crate::UnaryOperator::Neg;
use crate::graph::{Dependence, Graph, Id, Node};

#[derive(Clone, Copy)]
pub(super) struct Term {
    /// It is the same at every point.
    pub factor: Id,
    pub value: Id,
}

pub(super) fn is_sum(graph: &Graph, id: Id) -> bool {
    matches!(graph.node(id), Node::Binary(Add | Sub, ..) | Node::Unary(Neg, _))
}

/// Splits a product into a factor that is the same at every point, and the rest.
pub(super) fn factored(graph: &Graph, id: Id) -> Option<(Id, Id)> {
    match graph.node(id) {
        Node::Binary(Mul, factor, rest) if graph.dependence(factor) < graph.dependence(rest) => {
            Some((factor, rest))
        }
        _ => None,
    }
}

/// The terms of `root`, from left to right. Only the sums that `open` accepts are taken apart.
pub(super) fn terms(graph: &mut Graph, root: Id, open: impl Fn(Id) -> bool) -> Vec<Term> {
    let mut pending = vec![Term { factor: graph.integer(1), value: root }];
    let mut terms = Vec::new();
    while let Some(term @ Term { factor, value }) = pending.pop() {
        match (graph.node(value), factored(graph, value)) {
            _ if graph.is_constant(value) => terms.push(term),
            (_, Some((scale, value))) => {
                pending.push(Term { factor: graph.binary(Mul, factor, scale), value });
            }
            (Node::Unary(Neg, value), _) => {
                pending.push(Term { factor: graph.unary(Neg, factor), value });
            }
            (Node::Binary(operator @ (Add | Sub), left, right), _) if open(value) => {
                let signed = if operator == Sub { graph.unary(Neg, factor) } else { factor };
                pending
                    .extend([Term { factor: signed, value: right }, Term { factor, value: left }]);
            }
            _ => terms.push(term),
        }
    }
    terms
}

/// Adds terms up, with all the constants as one.
pub(super) fn total(graph: &mut Graph, terms: impl IntoIterator<Item = Term>) -> Id {
    let (mut sum, mut constant) = (graph.integer(0), graph.integer(0));
    for Term { factor, value } in terms {
        let term = graph.binary(Mul, factor, value);
        let part = if graph.is_constant(term) { &mut constant } else { &mut sum };
        *part = graph.binary(Add, *part, term);
    }
    graph.binary(Add, sum, constant)
}

/// Whether a factor is positive, unless it may be zero.
pub(super) fn is_positive(graph: &Graph, factor: Id) -> Option<bool> {
    let range = graph.range(factor);
    (!range.contains(0.0)).then_some(range.lo() > 0.0)
}

/// The terms of `root`, if it has only a few. Many comparisons can share one long sum.
pub(super) fn few_terms(graph: &mut Graph, root: Id) -> Option<Vec<Term>> {
    const MOST: usize = 32;
    let opened = std::cell::Cell::new(0);
    let terms = terms(graph, root, |_| opened.replace(opened.get() + 1) < MOST);
    (opened.get() <= MOST).then_some(terms)
}

/// False for a constant that a rewrite has taken near the ends of `f32`.
pub(super) fn is_moderate(graph: &Graph, id: Id) -> bool {
    !graph.is_constant(id)
        || graph.is(id, 0.0)
        || (1e-30..1e30).contains(&graph.range(id).magnitude())
}

/// Reads `value <= 0` as a bound on its one term that varies from point to point.
///
/// Returns that term, its limit, and whether the limit is an upper one.
pub(super) fn isolate(graph: &mut Graph, value: Id) -> Option<(Id, Id, bool)> {
    let mut terms = few_terms(graph, value)?;
    let varies = |term: &mut Term| graph.dependence(term.value) == Dependence::Inputs;
    let [only] = terms.extract_if(.., varies).collect::<Vec<_>>()[..] else { return None };
    let upper = is_positive(graph, only.factor)?;
    let rest = total(graph, terms);
    let ratio = graph.binary(Div, rest, only.factor);
    Some((only.value, graph.unary(Neg, ratio), upper))
}
