//! Sums whose terms have infinite slopes that cancel, as in an involute's `t - atan(t)`.
//!
//! At the edge of its domain a root or an `acos` has an error like the square root of a cell's size,
//! and the errors of two terms add up. So the terms are modelled together, as one function of it.

use std::collections::HashSet;

use super::chain::{chain, rebuilt, varies};
use super::sum::{self, Term};
use super::{Visit, rewrite};
use crate::BinaryOperator::{Attach, Div, Max, Min, Mul, Pow, Sub};
use crate::UnaryOperator::{Abs, Acos, Asin, Cbrt, Detach, Sign, Sin, Sqrt, Square, Tan};
use crate::condition::Condition;
use crate::graph::{Graph, Id, Node};
use crate::normal::Polynomials;

/// Rebuilds each sum that `change` gives other terms for.
fn rewrite_sums(
    condition: &Condition,
    graph: &mut Graph,
    mut change: impl FnMut(&mut Graph, &mut Vec<Term>) -> Option<()>,
) -> Condition {
    rewrite(condition, graph, |graph, Visit { id, whole, images }| {
        (whole && sum::is_sum(graph, id)).then_some(())?;
        let mut terms = sum::few_terms(graph, id)?;
        terms.iter_mut().for_each(|term| term.value = images[term.value]);
        change(graph, &mut terms)?;
        Some(sum::total(graph, terms))
    })
}

/// Writes a root as the sine or tangent of an `acos` beside it, so that both have one steep node:
/// `sqrt(1 - c^2)` is `sin(acos(c))`, and `sqrt(1/c^2 - 1)` is `abs(tan(acos(c)))`.
pub(super) fn share_an_angle(condition: &Condition, graph: &mut Graph) -> Condition {
    let mut polynomials = Polynomials::default();
    rewrite_sums(condition, graph, |graph, terms| {
        let pairs = (0..terms.len()).flat_map(|root| (0..terms.len()).map(move |at| (root, at)));
        let (root, at, angle, term) = pairs.into_iter().find_map(|(root, at)| {
            let (angle, term) = in_angle(graph, &mut polynomials, terms[root], terms[at])?;
            Some((root, at, angle, term))
        })?;
        terms[root] = term;
        if terms[at].value != angle {
            let (pi, two) = (graph.insert(Node::Pi), graph.integer(2));
            let quarter = graph.binary(Div, pi, two);
            terms[at].value = graph.binary(Sub, quarter, angle);
        }
        Some(())
    })
}

/// `acos(c)`, and `g*sqrt(u)` in terms of it, given that and `f*acos(c)` or `f*asin(c)`.
///
/// A verdict rests on the exact identity. Where one of c and u is clamped, the other is too, or
/// else is outside its domain.
fn in_angle(
    graph: &mut Graph,
    polynomials: &mut Polynomials,
    root: Term,
    angle: Term,
) -> Option<(Id, Term)> {
    let (Node::Unary(Sqrt, u), Node::Unary(Acos | Asin, c)) =
        (graph.node(root.value), graph.node(angle.value))
    else {
        return None;
    };
    (varies(graph, u) && varies(graph, c)).then_some(())?;
    let (cosines, squares) =
        ([c, unclamped_cosine(graph, polynomials, c)], [u, unclamped(graph, u)]);
    let [gg, ff] = [root.factor, angle.factor].map(|id| graph.unary(Square, id));
    let wave = cosines.into_iter().flat_map(|c| squares.map(|u| (c, u))).find_map(|(c, u)| {
        let (one, cc) = (graph.integer(1), graph.unary(Square, c));
        let (ours, rest) = (graph.binary(Mul, gg, u), graph.binary(Sub, one, cc));
        let (with_cosine, theirs) = (graph.binary(Mul, ours, cc), graph.binary(Mul, ff, rest));
        if polynomials.are_equal(ours, theirs, graph) {
            return Some(Sin);
        }
        // As f is not zero, neither is c.
        sum::is_positive(graph, angle.factor)?;
        polynomials.are_equal(with_cosine, theirs, graph).then_some(Tan)
    })?;
    let (sign, size) = (graph.unary(Sign, root.factor), graph.unary(Abs, angle.factor));
    let angle = graph.unary(Acos, c);
    let value = graph.unary(wave, angle);
    Some((angle, Term { factor: graph.binary(Mul, sign, size), value: graph.unary(Abs, value) }))
}

/// The c of `min(c, 1)`, or `k/r` for `k/max(r, k)` where r is not negative.
fn unclamped_cosine(graph: &mut Graph, polynomials: &mut Polynomials, cosine: Id) -> Id {
    for id in chain(graph, cosine) {
        match graph.node(id) {
            Node::Binary(Min, one, free) if id == cosine && graph.is(one, 1.0) => return free,
            Node::Binary(Max, k, r) if graph.range(r).lo() >= 0.0 => {
                let clamped = graph.binary(Div, k, id);
                if polynomials.are_equal(cosine, clamped, graph) {
                    return graph.binary(Div, k, r);
                }
            }
            _ => {}
        }
    }
    cosine
}

/// The u of `max(u, 0)`, or `v - k` for `max(v, k) - k`.
fn unclamped(graph: &mut Graph, value: Id) -> Id {
    match graph.node(value) {
        Node::Binary(Max, zero, free) if graph.is(zero, 0.0) => free,
        Node::Binary(Sub, most, least) => match graph.node(most) {
            Node::Binary(Max, floor, free) if floor == least => graph.binary(Sub, free, least),
            _ => value,
        },
        _ => value,
    }
}

/// Gathers the terms that depend on the point only through one steep node. No pass may follow it.
pub(super) fn gather(condition: &Condition, graph: &mut Graph) -> Condition {
    rewrite_sums(condition, graph, |graph, terms| {
        let mut is_changed = false;
        loop {
            let chains: Vec<Vec<Id>> = terms.iter().map(|term| chain(graph, term.value)).collect();
            let mut seen = HashSet::new();
            let shared =
                chains.iter().flatten().find(|id| is_steep(graph, **id) && !seen.insert(**id));
            let Some(&steep) = shared else { return is_changed.then_some(()) };
            let (detached, mut inside) = (graph.unary(Detach, steep), Vec::new());
            for (term, chain) in std::mem::take(terms).into_iter().zip(chains) {
                match chain.iter().position(|id| *id == steep) {
                    Some(depth) => inside
                        .push(Term { value: rebuilt(graph, &chain[..depth], detached), ..term }),
                    None => terms.push(term),
                }
            }
            let function = sum::total(graph, inside);
            terms.push(Term {
                factor: graph.integer(1),
                value: graph.binary(Attach, function, steep),
            });
            is_changed = true;
        }
    })
}

fn is_steep(graph: &Graph, id: Id) -> bool {
    varies(graph, id)
        && matches!(
            graph.node(id),
            Node::Unary(Sqrt | Cbrt | Acos | Asin, _) | Node::Binary(Pow, ..)
        )
}
