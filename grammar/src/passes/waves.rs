//! Takes the jump out of waves such as `cos(5*atan2(y, x))`.
//!
//! The wave is continuous, but its angle jumps on the negative x axis, where no box would be
//! decided. Measured without sign from one of the wave's crests, the angle has no jump.

use num_traits::Zero;

use super::sum::{self, Term};
use super::{Visit, rewrite};
use crate::BinaryOperator::{Atan2, Div, Mul, Sub};
use crate::UnaryOperator::{Abs, Cos, Neg, Sin, Zigzag};
use crate::condition::Condition;
use crate::graph::{Graph, Node};
use crate::normal::Polynomials;

pub(super) fn fold(condition: &Condition, graph: &mut Graph) -> Condition {
    let mut polynomials = Polynomials::default();
    rewrite(condition, graph, |graph, Visit { id, images, .. }| {
        let Node::Unary(wave @ (Sin | Cos | Zigzag), argument) = graph.node(id) else {
            return None;
        };
        let mut terms = sum::few_terms(graph, images[argument])?;
        let is_angle = |&Term { value, .. }: &Term| {
            matches!(graph.node(value), Node::Binary(Atan2, ..)) && !graph.is_constant(value)
        };
        let Term { factor, value } = terms.remove(terms.iter().position(is_angle)?);
        let Node::Binary(_, y, x) = graph.node(value) else { return None };
        // The wave is cos(factor·θ + phase), or a zigzag of that, which is even too.
        let mut phase = sum::total(graph, terms);
        if wave == Sin {
            let (pi, two) = (graph.insert(Node::Pi), graph.integer(2));
            let quarter = graph.binary(Div, pi, two);
            phase = graph.binary(Sub, phase, quarter);
        }
        // Turning the point moves θ by whole turns too, which only an integer factor hides.
        let mut periods = factor;
        if wave == Zigzag {
            let (pi, two) = (graph.insert(Node::Pi), graph.integer(2));
            let turn = graph.binary(Mul, two, pi);
            periods = graph.binary(Mul, factor, turn);
        }
        let periods = polynomials.of(periods, graph).rational();
        let is_whole =
            graph.is_constant(factor) && periods.is_some_and(|n| n.is_integer() && !n.is_zero());
        if graph.is(factor, 0.0) || !is_whole && !graph.is(phase, 0.0) {
            return None;
        }
        let shift = graph.binary(Div, phase, factor);
        let crest = graph.unary(Neg, shift);
        let [x, y] = graph.turned_back([x, y], crest);
        let y = graph.unary(Abs, y);
        let angle = graph.binary(Atan2, y, x);
        let argument = graph.binary(Mul, factor, angle);
        Some(graph.unary(if wave == Zigzag { Zigzag } else { Cos }, argument))
    })
}
