//! Takes `atan2` out of waves such as `cos(5*atan2(y, x))`.
//!
//! The wave is continuous, but its angle jumps on the negative x axis. No box across that axis,
//! however small, would be decided.

use num_traits::ToPrimitive;

use super::sum::{self, Term};
use super::{Visit, rewrite};
use crate::BinaryOperator::{Add, Atan2, Max, Min, Mul, Sub};
use crate::UnaryOperator::{Cos, Neg, Recip, Sin, Sqrt, Square};
use crate::condition::Condition;
use crate::graph::{Graph, Id, Node};

/// A real and an imaginary part.
type Complex = [Id; 2];

pub(super) fn unwind(condition: &Condition, graph: &mut Graph) -> Condition {
    rewrite(condition, graph, |graph, Visit { id, images, .. }| {
        let Node::Unary(wave @ (Sin | Cos), angle) = graph.node(id) else { return None };
        let mut terms = sum::few_terms(graph, images[angle])?;
        let (index, (turns, point)) =
            terms.iter().enumerate().find_map(|(at, term)| Some((at, winding(graph, *term)?)))?;
        terms.remove(index);
        let phase = sum::total(graph, terms);
        let phase = [Cos, Sin].map(|part| graph.unary(part, phase));
        let mut unit = direction(graph, point);
        if turns < 0 {
            unit[1] = graph.unary(Neg, unit[1]);
        }
        let wound = power(graph, unit, turns.unsigned_abs());
        let value = product(graph, wound, phase)[usize::from(wave == Sin)];
        // The clamp changes no value. It keeps the range that bounds are derived from.
        let [low, high] = [-1, 1].map(|end| graph.integer(end));
        let value = graph.binary(Min, high, value);
        Some(graph.binary(Max, low, value))
    })
}

/// The `n` and the point of a term `n*atan2(y, x)`.
fn winding(graph: &Graph, term: Term) -> Option<(i16, Complex)> {
    let Node::Binary(Atan2, y, x) = graph.node(term.value) else { return None };
    let turns = graph.exact(term.factor).filter(|factor| factor.is_integer())?.to_i16()?;
    (turns != 0 && !graph.is_constant(term.value)).then_some((turns, [x, y]))
}

/// The point over its length, which is not zero where `atan2` is defined.
fn direction(graph: &mut Graph, point: Complex) -> Complex {
    let [xx, yy] = point.map(|part| graph.unary(Square, part));
    let squared = graph.binary(Add, xx, yy);
    let length = graph.unary(Sqrt, squared);
    let scale = graph.unary(Recip, length);
    point.map(|part| graph.binary(Mul, part, scale))
}

fn product(graph: &mut Graph, [a, b]: Complex, [c, d]: Complex) -> Complex {
    let [ac, bd, ad, bc] = [(a, c), (b, d), (a, d), (b, c)].map(|(u, v)| graph.binary(Mul, u, v));
    [graph.binary(Sub, ac, bd), graph.binary(Add, ad, bc)]
}

fn power(graph: &mut Graph, base: Complex, exponent: u16) -> Complex {
    if exponent == 1 {
        return base;
    }
    let half = power(graph, base, exponent / 2);
    let even = product(graph, half, half);
    if exponent.is_multiple_of(2) { even } else { product(graph, even, base) }
}
