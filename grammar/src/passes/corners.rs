//! Turns `abs`, `min` and `max` into logic, which keeps a corner sharp.
//!
//! `max(a, b) + c <= 0` is `a + c <= 0 && b + c <= 0`, `min` gives `||`, and a negative factor
//! swaps the two. `abs(a)` is `max(a, -a)`.

use super::sum::{self, Term};
use crate::BinaryOperator::{Add, Max, Min, Sub};
use crate::UnaryOperator::{Abs, Neg};
use crate::condition::{Atom, Boundary, Condition};
use crate::graph::{Dependence, Graph, Id, Node};

/// A sum of corners multiplies out. It may give this many comparisons, or two for each corner.
const BLOW_UP: usize = 16;

#[derive(Clone, Copy)]
struct Count {
    corners: usize,
    /// How many comparisons they would give.
    pieces: usize,
}

pub(super) fn split(condition: &Condition, graph: &mut Graph) -> Condition {
    let mut splitter = Splitter { graph, counts: Vec::new() };
    condition.map(&mut |atom| {
        let Count { corners, pieces } = splitter.count(atom.value);
        match pieces <= BLOW_UP.max(corners.saturating_mul(2)) {
            true => splitter.split(atom),
            false => Condition::Atom(atom),
        }
    })
}

struct Splitter<'a> {
    graph: &'a mut Graph,
    counts: Vec<Count>,
}

impl Splitter<'_> {
    fn count(&mut self, id: Id) -> Count {
        let smooth = Count { corners: 0, pieces: 1 };
        for next in self.counts.len()..self.graph.len() {
            let counts = &self.counts;
            let join = |x: Id, y: Id, corner, pieces: fn(usize, usize) -> usize| Count {
                corners: counts[x].corners.saturating_add(counts[y].corners).saturating_add(corner),
                pieces: pieces(counts[x].pieces, counts[y].pieces),
            };
            self.counts.push(match (self.graph.node(next), sum::factored(self.graph, next)) {
                _ if self.graph.dependence(next) < Dependence::Inputs => smooth,
                (_, Some((factor, x))) if !self.graph.is_constant(factor) => {
                    let doubling = 2_usize.saturating_pow(counts[x].corners.min(64) as u32);
                    Count { pieces: counts[x].pieces.saturating_mul(doubling), ..counts[x] }
                }
                (_, Some((_, x))) | (Node::Unary(Neg, x), _) => counts[x],
                (Node::Unary(Abs, x), _) => Count {
                    corners: counts[x].corners.saturating_add(1),
                    pieces: counts[x].pieces.saturating_mul(2),
                },
                (Node::Binary(Min | Max, x, y), _) => join(x, y, 1, usize::saturating_add),
                (Node::Binary(Add | Sub, x, y), _) => join(x, y, 0, usize::saturating_mul),
                _ => smooth,
            });
        }
        self.counts[id]
    }

    fn split(&mut self, atom: Atom) -> Condition {
        if self.count(atom.value).corners == 0 {
            return Condition::atom(self.graph, atom);
        }
        let cornered = |id: Id| self.counts[id].corners > 0;
        let terms = sum::terms(self.graph, atom.value, cornered);
        let (mut corners, others): (Vec<Term>, Vec<Term>) =
            terms.into_iter().partition(|term| cornered(term.value));
        let Some(Term { factor, value }) = corners.pop() else { return Condition::Atom(atom) };
        let positive = sum::is_positive(self.graph, factor);
        if positive.is_none() && self.graph.is_constant(factor) {
            return Condition::Atom(atom);
        }
        let (is_max, sides) = match self.graph.node(value) {
            Node::Binary(operator, x, y) => (operator == Max, [x, y]),
            Node::Unary(_, x) => (true, [x, self.graph.unary(Neg, x)]),
            _ => return Condition::Atom(atom),
        };
        // The smooth terms become one, which every piece shares.
        let smooth = sum::total(self.graph, others);
        corners.push(Term { factor: self.graph.integer(1), value: smooth });
        let pieces = sides.map(|value| {
            let terms = [Term { factor, value }].into_iter().chain(corners.iter().copied());
            let value = sum::total(self.graph, terms);
            self.split(Atom { value, ..atom })
        });
        if let Some(positive) = positive {
            return Condition::join(is_max == positive, pieces);
        }
        // The factor holds a parameter. One piece is enough if its sign makes this a minimum.
        let value = if is_max { factor } else { self.graph.unary(Neg, factor) };
        let is_minimum = Condition::atom(self.graph, Atom { value, boundary: Boundary::Excluded });
        let one = Condition::all([is_minimum, Condition::any(pieces.clone())]);
        Condition::any([Condition::all(pieces), one])
    }
}
