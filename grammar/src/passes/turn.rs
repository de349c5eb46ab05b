//! The condition at a turned point, with as little as possible left to depend on the angle.

use num_traits::Signed;

use super::quadratic::{Quadratic, term};
use super::{rewrite, sum};
use crate::BinaryOperator::{Add, Mul, Sub};
use crate::UnaryOperator::Square;
use crate::condition::Condition;
use crate::graph::{Graph, Node};

pub(super) fn turned(condition: &Condition, graph: &mut Graph) -> Condition {
    let [x, y, cos, sin] = [0, 1, 2, 3].map(|input| graph.insert(Node::Input(input)));
    let [xx, yy, xc, ys, xs, yc] = [(x, x), (y, y), (x, cos), (y, sin), (x, sin), (y, cos)]
        .map(|(u, v)| graph.binary(Mul, u, v));
    let point = [graph.binary(Sub, xc, ys), graph.binary(Add, xs, yc)];
    let cross = graph.binary(Mul, point[0], point[1]);
    // Turning leaves x² + y² as it is.
    let radial = graph.binary(Add, xx, yy);

    rewrite(condition, graph, |graph, visit| {
        match graph.node(visit.id) {
            Node::Input(axis) => return Some(point[axis]),
            _ if visit.id == radial => return Some(radial),
            _ => {}
        }
        let form = Quadratic::of(graph, visit)?;
        let ([a, c], [d, e]) = (form.squares, form.linear);
        if !(&a * &c).is_positive() {
            return None;
        }
        // a·x² + c·y² = a·(x² + y²) + (c − a)·y², where a is the smaller.
        let (least, most, major) = if c.abs() > a.abs() { (a, c, 1) } else { (c, a, 0) };
        let parts = [
            (least.clone(), radial),
            (most - least, graph.unary(Square, point[major])),
            (form.cross, cross),
            (d, point[0]),
            (e, point[1]),
        ];
        let parts = parts.map(|(factor, value)| term(graph, factor, value));
        Some(sum::total(graph, parts.into_iter().chain(form.rest)))
    })
}
