//! Quadratic forms in the coordinates.

use num_traits::{Signed, Zero};

use super::sum::{self, Term};
use super::{Visit, rewrite};
use crate::BinaryOperator::Mul;
use crate::UnaryOperator::Square;
use crate::condition::Condition;
use crate::graph::{Graph, Id, Node};
use crate::number::{self, Rational};

/// A sum, as `squares · [x², y²] + cross · xy + linear · [x, y] + rest`.
#[derive(Default)]
pub(super) struct Quadratic {
    pub squares: [Rational; 2],
    pub cross: Rational,
    pub linear: [Rational; 2],
    /// Already rewritten.
    pub rest: Vec<Term>,
}

impl Quadratic {
    /// `None` if the node is only a part of a sum, or a coefficient is extreme.
    pub fn of(graph: &mut Graph, Visit { id, whole, images }: Visit) -> Option<Self> {
        if !whole || !sum::is_sum(graph, id) {
            return None;
        }
        let mut form = Self::default();
        for term in sum::few_terms(graph, id)? {
            if form.absorb(graph, term).is_none() {
                form.rest.push(Term { value: images[term.value], ..term });
            }
        }
        let all = form.squares.iter().chain([&form.cross]).chain(&form.linear);
        let all: Vec<Id> = all.map(|value| graph.rational(value.clone())).collect();
        all.into_iter().all(|id| sum::is_moderate(graph, id)).then_some(form)
    }

    /// Takes in a term, if it is a monomial.
    fn absorb(&mut self, graph: &Graph, term: Term) -> Option<()> {
        let exact = |id| graph.exact(id).filter(|value| number::is_small(value, 2));
        let axis = |id| match graph.node(id) {
            Node::Input(axis) => Some(axis),
            _ => None,
        };
        let factor = exact(term.factor)?;
        match graph.node(term.value) {
            Node::Input(axis) => self.linear[axis] += factor,
            Node::Binary(Mul, u, v) if axis(u).and(axis(v)).is_some() => self.cross += factor,
            Node::Unary(Square, base) => match graph.scaled(base) {
                Some((scale, base)) => self.squares[axis(base)?] += factor * exact(scale)?.pow(2),
                None => self.squares[axis(base)?] += factor,
            },
            _ => return None,
        }
        Some(())
    }
}

pub(super) fn term(graph: &mut Graph, factor: Rational, value: Id) -> Term {
    Term { factor: graph.rational(factor), value }
}

/// Writes each definite form as two squares, which bound it from one side with no excess.
pub(super) fn complete(condition: &Condition, graph: &mut Graph) -> Condition {
    rewrite(condition, graph, |graph, visit| {
        let Quadratic { squares, cross, linear, mut rest } = Quadratic::of(graph, visit)?;
        let (two, four) = (number::integer(2), number::integer(4));
        let definite = &squares[0] * &squares[1] * &four > cross.pow(2);
        if !definite || cross.is_zero() && linear.iter().all(Zero::is_zero) {
            return None;
        }
        // a·u² + b·uv + c·v² + d·u + e·v = a·(u + lean·v + p)² + c'·(v + q)² − a·p² − c'·q²
        let major = usize::from(squares[1].abs() > squares[0].abs());
        let [u, v] = [major, 1 - major].map(|axis| graph.insert(Node::Input(axis)));
        let (a, c, d, e) =
            (&squares[major], &squares[1 - major], &linear[major], &linear[1 - major]);
        let (lean, p) = (&cross / (a * &two), d / (a * &two));
        let c = c - a * lean.pow(2);
        let q = (e - &cross * &p) / (&c * &two);
        let one = graph.integer(1);
        rest.push(term(graph, -a * p.pow(2) - &c * q.pow(2), one));
        let unit = |value| Term { factor: one, value };
        let first = vec![unit(u), term(graph, lean, v), term(graph, p, one)];
        let second = vec![unit(v), term(graph, q, one)];
        let squares = [(a.clone(), first), (c, second)].map(|(factor, base)| {
            let base = sum::total(graph, base);
            let square = graph.unary(Square, base);
            term(graph, factor, square)
        });
        Some(sum::total(graph, squares.into_iter().chain(rest)))
    })
}
