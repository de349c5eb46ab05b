//! The condition at a turned point.

use crate::BinaryOperator::{Add, Mul, Sub};
use crate::UnaryOperator::Square;
use crate::condition::{Atom, Condition};
use crate::graph::{Graph, Node};

pub(super) fn turned(condition: &Condition, graph: &mut Graph) -> Condition {
    let count = graph.len();
    let [x, y, cos, sin] = [0, 1, 2, 3].map(|input| graph.insert(Node::Input(input)));
    let [a, b, c, d] =
        [(x, cos), (y, sin), (x, sin), (y, cos)].map(|(u, v)| graph.binary(Mul, u, v));
    let point = [graph.binary(Sub, a, b), graph.binary(Add, c, d)];
    let [x2, y2] = [x, y].map(|u| graph.unary(Square, u));
    let radial = graph.binary(Add, x2, y2);
    let mut images = Vec::new();
    for id in 0..count {
        images.push(match graph.node(id) {
            _ if id == radial => id,
            Node::Input(axis) => point[axis],
            Node::Unary(operator, u) => graph.unary(operator, images[u]),
            Node::Binary(operator, u, v) => graph.binary(operator, images[u], images[v]),
            _ => id,
        });
    }
    condition.map(&mut |atom| Condition::Atom(Atom { value: images[atom.value], ..atom }))
}
