//! Bounds the points at which several comparisons hold together.
//!
//! They are run backward (HC4) down to their *forms*, expressions such as a·x + b·y + c. Limits on
//! two forms then bound x and y, so it does not matter how a part has been turned or moved.

use std::collections::{BTreeMap, BTreeSet};

use nonoverlap_arithmetic::operators::{Add, Neg, Scale};
use nonoverlap_arithmetic::{Arithmetic, Contracting, Far, Goal, Interval, Narrowing};

use super::bounds::{Form, Forms, Region, is_finite, times};
use crate::BinaryOperator::Sub;
use crate::graph::{Dependence, Graph, Id, Node};

// These bound the work, and no verdict rests on them.

/// A system with more nodes is not bounded.
const MOST_NODES: usize = 1024;
/// The most limits that are tried in pairs.
const MOST_LIMITS: usize = 48;
/// The most times that it is run forward and backward.
const MOST_ROUNDS: usize = 12;
/// A round that leaves more than this share of the box's width and height is the last.
const SLOW: f64 = 0.9;
/// The half-sides of the squares that a shape may be proven to end within.
const REACHES: [f64; 4] = [4.0, 256.0, 65_536.0, 1e10];
/// The pieces into which each side of such a square is cut.
const PIECES: u32 = 8;

pub(super) struct System<'a> {
    graph: &'a Graph,
    forms: &'a Forms,
    /// Each is at most zero if the flag is set, and at least zero otherwise.
    values: Vec<Id>,
    is_at_most: bool,
    /// Those values and all that they are made of, down to forms and constants.
    nodes: BTreeSet<Id>,
}

/// A constant, or a form that is more than another one shifted or scaled.
fn is_leaf(id: Id, forms: &Forms, graph: &Graph) -> bool {
    let varying = graph.node(id).operands().filter(|operand| !graph.is_constant(*operand));
    forms.get(id).is_some() && varying.count() != 1
}

impl<'a> System<'a> {
    pub fn new(
        values: Vec<Id>,
        is_at_most: bool,
        forms: &'a Forms,
        graph: &'a Graph,
    ) -> Option<Self> {
        let (mut nodes, mut pending) = (BTreeSet::new(), values.clone());
        while let Some(id) = pending.pop() {
            if nodes.insert(id) && !is_leaf(id, forms, graph) {
                pending.extend(graph.node(id).operands());
            }
            (nodes.len() <= MOST_NODES).then_some(())?;
        }
        Some(Self { graph, forms, values, is_at_most, nodes })
    }

    /// Holds the points of the region at which the values are defined and have their signs.
    pub fn bounds(&self, region: Region) -> Option<Region> {
        let region = self.contracted(region)?;
        match (!is_finite(&region)).then(|| self.square()).flatten() {
            Some([x, y]) => self.contracted([region[0].intersect(x)?, region[1].intersect(y)?]),
            None => Some(region),
        }
    }

    /// The value of every node, given those of the forms. `known` may narrow each.
    fn forward<A: Arithmetic>(
        &self,
        form: impl Fn(Form) -> A,
        known: impl Fn(Id, A) -> Option<A>,
    ) -> Option<BTreeMap<Id, A>> {
        let mut values: BTreeMap<Id, A> = BTreeMap::new();
        for &id in &self.nodes {
            let range = self.graph.range(id);
            let value = match (self.forms.get(id), self.graph.node(id)) {
                _ if self.graph.dependence(id) < Dependence::Inputs => {
                    A::constant(range.lo(), range.hi())
                }
                (Some(own), _) => form(own),
                (_, Node::Unary(operator, x)) => operator.apply(values[&x]),
                (_, Node::Binary(operator, x, y)) => operator.apply(values[&x], values[&y]),
                _ => A::constant(range.lo(), range.hi()),
            };
            values.insert(id, known(id, value)?);
        }
        Some(values)
    }

    fn contracted(&self, mut region: Region) -> Option<Region> {
        let mut last: BTreeMap<Id, Contracting<f64>> = BTreeMap::new();
        for round in 0..MOST_ROUNDS {
            let form =
                |[a, b, c]: Form| Contracting::new(times(a, region[0]) + times(b, region[1]) + c);
            let mirrored = |id: Id| {
                let Node::Binary(Sub, a, b) = self.graph.node(id) else {
                    return Interval::entire();
                };
                let other = self.graph.find(Node::Binary(Sub, b, a)).and_then(|id| last.get(&id));
                other.map_or(Interval::entire(), |other| -other.range())
            };
            // What is known of a form is kept: it is defined everywhere, so it need not be run backward again.
            let known = |id: Id, value: Contracting<f64>| match last.get(&id) {
                Some(last) if self.forms.get(id).is_some() => value
                    .range()
                    .intersect(last.range())?
                    .intersect(mirrored(id))
                    .map(Contracting::new),
                _ => Some(value),
            };
            last = self.forward(form, known)?;
            self.backward(&mut last)?;
            let limit = |(id, value): (&Id, &Contracting<f64>)| {
                let [a, b, c] = self.forms.get(*id).filter(|_| !self.graph.is_constant(*id))?;
                Some(([a, b], value.range() - c))
            };
            let before = region;
            region = solve(last.iter().filter_map(limit).take(MOST_LIMITS).collect(), region)?;
            if round > 1 && (0..2).all(|axis| region[axis].width() >= SLOW * before[axis].width()) {
                break;
            }
        }
        Some(region)
    }

    fn backward(&self, values: &mut BTreeMap<Id, Contracting<f64>>) -> Option<()> {
        for id in &self.values {
            let value = values.get_mut(id)?;
            if self.is_at_most {
                value.aim(&mut Goal::new(true))?;
            } else {
                let mut negated = value.unary(Neg);
                negated.aim(&mut Goal::new(true))?;
                negated.narrow_unary(Neg, value)?;
            }
        }
        for &id in self.nodes.iter().rev().filter(|id| !is_leaf(**id, self.forms, self.graph)) {
            let (z, node) = (values[&id], self.graph.node(id));
            let mut operands: Vec<_> = node.operands().map(|operand| values[&operand]).collect();
            match (node, &mut operands[..]) {
                (Node::Unary(operator, _), [x]) => operator.narrow(z, x)?,
                (Node::Binary(operator, ..), [x, y]) => operator.narrow(z, x, y)?,
                (Node::Outline(figure, ..), [x, y]) => {
                    z.narrow_binary(self.graph.figure(figure).tree.outline(false), x, y)?;
                }
                _ => {}
            }
            values.extend(node.operands().zip(operands));
        }
        Some(())
    }

    /// A square from whose edge no ray outward meets the system. Its middle is where two forms vanish.
    fn square(&self) -> Option<Region> {
        let of = Interval::point;
        let forms = self
            .nodes
            .iter()
            .filter(|id| !self.graph.is_constant(**id))
            .filter_map(|id| self.forms.get(*id));
        let zeros = forms.take(2).map(|[a, b, c]| ([a, b], -c)).collect();
        let middle = solve(zeros, [Interval::entire(); 2])
            .filter(is_finite)
            .map_or([0.0; 2], |at| at.map(Interval::mid));
        let misses = |start: Region| {
            let [x, y] = start.map(Far::coordinate);
            let form = |[a, b, c]: Form| {
                let [along_x, along_y] =
                    [(a, x), (b, y)].map(|(by, far)| far.unary(Scale(by.lo(), by.hi())));
                along_x
                    .binary(Add, along_y)
                    .binary(Add, Far::plain(a * of(middle[0]) + b * of(middle[1]) + c))
            };
            let ranges = self.forward(form, |_, value| Some(value)).unwrap_or_default();
            let fails =
                |range: Interval| if self.is_at_most { range.lo() > 0.0 } else { range.hi() < 0.0 };
            self.values.iter().filter_map(|id| ranges.get(id)).any(|far| fails(far.at_most_zero()))
        };
        let ends_within = |reach: &f64| {
            let end = |piece: u32| reach * (2.0 * f64::from(piece) / f64::from(PIECES) - 1.0);
            (0..PIECES).map(|piece| Interval::between(end(piece), end(piece + 1))).all(|along| {
                [of(-reach), of(*reach)]
                    .into_iter()
                    .all(|edge| misses([edge, along]) && misses([along, edge]))
            })
        };
        let reach = REACHES.into_iter().find(ends_within)?;
        Some(middle.map(|middle| of(middle) + Interval::between(-reach, reach)))
    }
}

/// a and b, and a range that holds a·x + b·y.
type Limit = ([Interval; 2], Interval);

/// The part of a region that each two limits allow, by Cramer's rule.
fn solve(mut limits: Vec<Limit>, mut region: Region) -> Option<Region> {
    let (zero, one) = (Interval::point(0.0), Interval::point(1.0));
    for round in 0..2 {
        // The second round tries each limit with the box that the first one found.
        let start = if round == 0 { 0 } else { limits.len() };
        limits.extend([([one, zero], region[0]), ([zero, one], region[1])]);
        for (index, &([a, b], u)) in limits.iter().enumerate().skip(start) {
            for &([c, d], v) in &limits[..index] {
                let determinant = times(a, d) - times(b, c);
                if !determinant.contains(0.0) {
                    let scale = determinant.recip();
                    let x = times(times(d, scale), u) - times(times(b, scale), v);
                    let y = times(times(a, scale), v) - times(times(c, scale), u);
                    region = [region[0].intersect(x)?, region[1].intersect(y)?];
                }
            }
        }
    }
    Some(region)
}
