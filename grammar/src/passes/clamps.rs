//! Settles a comparison that a clamp makes true, as `k/max(r, k) <= 1` in the domain of an `acos`.
//!
//! Its value is exactly zero wherever the clamp acts, which rounding would leave undecided. But if
//! it is zero at the clamp's limit, and monotonic from there, then it has one sign everywhere.

use super::chain::{chain, rebuilt, varies};
use super::sum;
use crate::BinaryOperator::{Add, Div, Max, Min, Mul, Sub};
use crate::UnaryOperator::{Neg, Powi, Recip, Sqrt, Square};
use crate::condition::{Atom, Boundary, Condition};
use crate::graph::{Graph, Id, Node};
use crate::normal::Polynomials;

pub(super) fn settle(condition: &Condition, graph: &mut Graph) -> Condition {
    let mut polynomials = Polynomials::default();
    condition.map(&mut |atom| {
        let as_it_is = Condition::Atom(atom);
        match (one_sign(graph, &mut polynomials, atom.value), atom.boundary) {
            (Some((false, given)), Boundary::Included) => Condition::any([given, as_it_is]),
            (Some((true, given)), Boundary::Excluded) => {
                Condition::all([given.negated(graph), as_it_is])
            }
            _ => as_it_is,
        }
    })
}

/// Whether the value is never negative, or else never positive, and on what condition.
fn one_sign(
    graph: &mut Graph,
    polynomials: &mut Polynomials,
    value: Id,
) -> Option<(bool, Condition)> {
    let chain = chain(graph, value);
    let (depth, mut rises, limit) =
        chain.iter().enumerate().find_map(|(depth, id)| match graph.node(*id) {
            Node::Binary(clamp @ (Max | Min), k, r) if !varies(graph, k) && varies(graph, r) => {
                Some((depth, clamp == Max, k))
            }
            _ => None,
        })?;
    // The values so far are positive if the limit is, and the condition is that these all are.
    let (mut is_positive, mut positive) = (rises, Vec::new());
    for id in chain[..depth].iter().rev() {
        match graph.node(*id) {
            Node::Binary(Mul, factor, _) if sum::is_positive(graph, factor) == Some(false) => {
                (rises, is_positive) = (!rises, false);
            }
            Node::Binary(Mul, factor, _) => positive.push(factor),
            Node::Binary(Div, dividend, _) if is_positive && !varies(graph, dividend) => {
                positive.extend([limit, dividend]);
                rises = !rises;
            }
            Node::Unary(operator @ (Recip | Square | Sqrt | Powi(_)), _) if is_positive => {
                positive.push(limit);
                rises ^= matches!(operator, Recip | Powi(..0));
            }
            Node::Binary(Sub, first, _) => {
                (rises, is_positive) = (rises == varies(graph, first), false)
            }
            Node::Binary(Add, ..) => is_positive = false,
            Node::Unary(Neg, _) => (rises, is_positive) = (!rises, false),
            _ => return None,
        }
    }
    let (at_the_limit, zero) = (rebuilt(graph, &chain[..depth], limit), graph.integer(0));
    polynomials.are_equal(at_the_limit, zero, graph).then_some(())?;
    let given = positive.into_iter().map(|id| {
        let value = graph.unary(Neg, id);
        Condition::atom(graph, Atom { value, boundary: Boundary::Excluded })
    });
    Some((rises, Condition::all(given)))
}
