//! A value as a function of one other, a step at a time.

use crate::BinaryOperator::Attach;
use crate::graph::{Dependence, Graph, Id, Node};

/// The most nodes in a chain. No verdict rests on the number.
const DEEPEST: usize = 8;

pub(super) fn varies(graph: &Graph, id: Id) -> bool {
    graph.dependence(id) == Dependence::Inputs
}

/// The node, and each below it through which alone it depends on the point.
pub(super) fn chain(graph: &Graph, top: Id) -> Vec<Id> {
    let below = |id: &Id| {
        let node = graph.node(*id);
        let mut varying = node.operands().filter(|operand| varies(graph, *operand));
        let is_plain = !matches!(node, Node::Binary(Attach, ..) | Node::Outline(..));
        varying.next().filter(|_| is_plain && varying.next().is_none())
    };
    std::iter::successors(Some(top), below).take(DEEPEST).collect()
}

/// The top of a chain, with `bottom` in place of the node below its end.
pub(super) fn rebuilt(graph: &mut Graph, chain: &[Id], bottom: Id) -> Id {
    chain.iter().rev().fold(bottom, |below, id| match graph.node(*id) {
        Node::Binary(operator, x, y) if varies(graph, x) => graph.binary(operator, below, y),
        Node::Binary(operator, x, _) => graph.binary(operator, x, below),
        Node::Unary(operator, _) => graph.unary(operator, below),
        _ => unreachable!("a chain passes only through operators"),
    })
}
