//! A proven box around the points at which a condition is true, or false.

use nonoverlap_arithmetic::Interval;

use super::system::System;
use crate::BinaryOperator::{Add, Sub};
use crate::UnaryOperator;
use crate::condition::Condition;
use crate::graph::{Graph, Id, Node};

pub(crate) type Region = [Interval; 2];

/// The a, b and c of a·x + b·y + c.
pub(crate) type Form = [Interval; 3];

/// The most comparisons of one chain that are heeded. No verdict rests on the number.
const MOST_COMPARISONS: usize = 32;

pub(super) fn hull(a: Region, b: Region) -> Region {
    [a[0].hull(b[0]), a[1].hull(b[1])]
}

pub(crate) fn is_finite(region: &Region) -> bool {
    region.iter().all(|side| side.magnitude() <= f64::MAX)
}

/// The product, which is exactly zero if a factor is. A zero must cancel an unbounded range.
pub(super) fn times(a: Interval, b: Interval) -> Interval {
    let zero = Interval::point(0.0);
    if a == zero || b == zero { zero } else { a * b }
}

/// The form of each node of a graph that has one.
pub(crate) struct Forms(Vec<Option<Form>>);

impl Forms {
    pub fn of(graph: &Graph) -> Self {
        let mut forms = Self(Vec::with_capacity(graph.len()));
        forms.extend(graph);
        forms
    }

    /// Takes in the nodes that the graph has gained.
    pub fn extend(&mut self, graph: &Graph) {
        let (zero, one) = (Interval::point(0.0), Interval::point(1.0));
        let forms = &mut self.0;
        for id in forms.len()..graph.len() {
            let join = |x: Id, y: Id, join: fn(Interval, Interval) -> Interval| {
                forms[x].zip(forms[y]).map(|(x, y)| [0, 1, 2].map(|part| join(x[part], y[part])))
            };
            forms.push(match (graph.node(id), graph.scaled(id)) {
                _ if graph.is_constant(id) => Some([zero, zero, graph.range(id)]),
                (_, Some((factor, x))) => {
                    forms[x].map(|x| x.map(|part| times(graph.range(factor), part)))
                }
                (Node::Input(0), _) => Some([one, zero, zero]),
                (Node::Input(1), _) => Some([zero, one, zero]),
                (Node::Unary(UnaryOperator::Neg, x), _) => forms[x].map(|x| x.map(|part| -part)),
                (Node::Binary(Add, x, y), _) => join(x, y, |x, y| x + y),
                (Node::Binary(Sub, x, y), _) => join(x, y, |x, y| x - y),
                _ => None,
            });
        }
    }

    pub fn get(&self, id: Id) -> Option<Form> {
        self.0.get(id).copied().flatten()
    }

    /// Holds the points of `within` at which the condition's truth is `wanted`, if there may be any.
    pub fn bounds(
        &self,
        condition: &Condition,
        wanted: bool,
        within: Region,
        graph: &Graph,
    ) -> Option<Region> {
        let parts = match (condition, wanted) {
            (Condition::Any(parts), true) | (Condition::All(parts), false) => {
                return parts
                    .iter()
                    .filter_map(|part| self.bounds(part, wanted, within, graph))
                    .reduce(hull);
            }
            (Condition::Any(parts) | Condition::All(parts), _) => parts.as_slice(),
            (Condition::Atom(_), _) => std::slice::from_ref(condition),
        };
        let (mut region, mut values) = (within, Vec::new());
        for part in parts {
            match part {
                Condition::Atom(atom) => values.push(atom.value),
                _ => region = self.bounds(part, wanted, region, graph)?,
            }
        }
        let step = values.len().div_ceil(MOST_COMPARISONS).max(1);
        let values = values.into_iter().step_by(step).collect();
        match System::new(values, wanted, self, graph) {
            Some(system) => system.bounds(region),
            None => Some(region),
        }
    }
}
