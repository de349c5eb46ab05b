//! Writes a triangle wave as one operator, which has no jump and no infinite slope.
//!
//! `acos(cos(u))` has an infinite slope at each crest, and `abs(mod(u, 2) - 1)` has a jump within it
//! that its value does not show.

use super::sum::{self, Term};
use super::{Visit, rewrite};
use crate::BinaryOperator::{Add, Div, Mul, Sub};
use crate::UnaryOperator::{Abs, Acos, Asin, Cos, Fract, Powi, Sin, Square, Zigzag};
use crate::condition::Condition;
use crate::graph::{Dependence, Graph, Id, Node};
use crate::normal::Polynomials;
use crate::number;

pub(super) fn recognise(condition: &Condition, graph: &mut Graph) -> Condition {
    let mut polynomials = Polynomials::default();
    rewrite(condition, graph, |graph, Visit { id, images, .. }| {
        let Node::Unary(outer, inner) = graph.node(id) else { return None };
        match (outer, graph.node(images[inner])) {
            (Acos | Asin, Node::Unary(wave @ (Cos | Sin), angle)) => {
                let [pi, two] = [graph.insert(Node::Pi), graph.integer(2)];
                let [turn, quarter] = [Mul, Div].map(|operator| graph.binary(operator, pi, two));
                // sin(u) is cos(u − π/2), and asin is π/2 − acos.
                let angle = if wave == Sin { graph.binary(Sub, angle, quarter) } else { angle };
                let turns = graph.binary(Div, angle, turn);
                let distance = graph.unary(Zigzag, turns);
                let acos = graph.binary(Mul, turn, distance);
                Some(if outer == Asin { graph.binary(Sub, quarter, acos) } else { acos })
            }
            (Abs | Square | Powi(_), _) if !matches!(outer, Powi(n) if n % 2 != 0) => {
                let size = centred(graph, &mut polynomials, images[inner])?;
                Some(graph.unary(outer, size))
            }
            _ => None,
        }
    })
}

/// For `f*(fract(u) - 1/2)`, a value of the same size: `f*zigzag(u - 1/2)`.
fn centred(graph: &mut Graph, polynomials: &mut Polynomials, value: Id) -> Option<Id> {
    let mut terms = sum::few_terms(graph, value)?;
    let varies = |term: &mut Term| graph.dependence(term.value) == Dependence::Inputs;
    let [Term { factor, value }] = terms.extract_if(.., varies).collect::<Vec<_>>()[..] else {
        return None;
    };
    let Node::Unary(Fract, periods) = graph.node(value) else { return None };
    let (rest, less_half) = (sum::total(graph, terms), graph.rational(number::integer(-2).recip()));
    let centre = graph.binary(Mul, factor, less_half);
    polynomials.are_equal(rest, centre, graph).then_some(())?;
    let shifted = graph.binary(Add, periods, less_half);
    let distance = graph.unary(Zigzag, shifted);
    Some(graph.binary(Mul, factor, distance))
}
