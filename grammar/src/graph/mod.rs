//! Expressions, each stored once and simplified as it is built.
//!
//! A simplified expression equals the original wherever that is defined. It may be defined at more
//! points, so the domain is kept apart, as conditions.

mod angles;

use std::collections::HashMap;

use nonoverlap_arithmetic::Interval;
use num_traits::{One, Signed, Zero};

use crate::BinaryOperator::{self, Add, Atan2, Div, Max, Min, Mul, Pow, Sub};
use crate::UnaryOperator::{self, Abs, Neg, Powi, Recip, Sqrt, Square};
use crate::number::{self, Rational};
use crate::outline::{Coordinate, Edge, Figure};

/// A node's place in its graph. Operands come before their results.
pub(crate) type Id = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    /// x, y, cos or sin.
    Input(usize),
    Parameter(usize),
    /// An index into the graph's rationals.
    Rational(usize),
    Pi,
    Unary(UnaryOperator, Id),
    Binary(BinaryOperator, Id, Id),
    /// −1 where one of the graph's figures holds the point, and 1 elsewhere. It is only ever
    /// compared with zero, as it is or negated.
    Outline(usize, Id, Id),
}

impl Node {
    pub fn operands(self) -> impl Iterator<Item = Id> {
        let operands = match self {
            Self::Unary(_, x) => [Some(x), None],
            Self::Binary(_, x, y) | Self::Outline(_, x, y) => [Some(x), Some(y)],
            _ => [None, None],
        };
        operands.into_iter().flatten()
    }
}

/// What a value depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Dependence {
    Nothing,
    Parameters,
    Inputs,
}

struct Known {
    node: Node,
    dependence: Dependence,
    /// Encloses the value, for all inputs and parameters at which it is defined.
    range: Interval,
}

#[derive(Default)]
pub(crate) struct Graph {
    nodes: Vec<Known>,
    ids: HashMap<Node, Id>,
    rationals: Vec<Rational>,
    rational_ids: HashMap<(num_bigint::BigInt, num_bigint::BigInt), usize>,
    figures: Vec<Figure>,
    /// The figures, by the bits of their bounds.
    figure_ids: HashMap<[[u64; 2]; 2], Vec<usize>>,
}

impl Graph {
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn node(&self, id: Id) -> Node {
        self.nodes[id].node
    }

    pub fn find(&self, node: Node) -> Option<Id> {
        self.ids.get(&node).copied()
    }

    pub fn range(&self, id: Id) -> Interval {
        self.nodes[id].range
    }

    pub fn dependence(&self, id: Id) -> Dependence {
        self.nodes[id].dependence
    }

    pub fn is_constant(&self, id: Id) -> bool {
        self.dependence(id) == Dependence::Nothing
    }

    /// The exact value, if it is known.
    pub fn exact(&self, id: Id) -> Option<&Rational> {
        match self.nodes[id].node {
            Node::Rational(index) => Some(&self.rationals[index]),
            _ => None,
        }
    }

    pub fn is(&self, id: Id, value: f64) -> bool {
        self.exact(id).is_some() && self.range(id) == Interval::point(value)
    }

    pub fn rational(&mut self, value: Rational) -> Id {
        let key = (value.numer().clone(), value.denom().clone());
        let index = *self.rational_ids.entry(key).or_insert_with(|| {
            self.rationals.push(value);
            self.rationals.len() - 1
        });
        self.insert(Node::Rational(index))
    }

    pub fn figure(&self, index: usize) -> &Figure {
        &self.figures[index]
    }

    /// The level of a figure at a point.
    pub fn outline(&mut self, figure: Figure, [x, y]: [Id; 2]) -> Id {
        let index = self.add_figure(figure);
        self.insert(Node::Outline(index, x, y))
    }

    /// The number of a figure that is taken for no other.
    pub fn add_own_figure(&mut self, figure: Figure) -> usize {
        self.figures.push(figure);
        self.figures.len() - 1
    }

    /// The figure's number. Figures that are written alike, in exact numbers, are kept once.
    pub fn add_figure(&mut self, figure: Figure) -> usize {
        if !figure.loops.iter().flatten().flat_map(Edge::numbers).all(Coordinate::is_exact) {
            return self.add_own_figure(figure);
        }
        let key = figure.tree.runs[0].bounds.map(|side| side.map(f64::to_bits));
        let alike = self.figure_ids.entry(key).or_default();
        let known = alike.iter().copied().find(|index| self.figures[*index].loops == figure.loops);
        known.unwrap_or_else(|| {
            alike.push(self.figures.len());
            self.figures.push(figure);
            self.figures.len() - 1
        })
    }

    /// The edges of all the figures.
    pub fn edges(&self) -> usize {
        self.figures.iter().flat_map(|figure| &figure.loops).map(Vec::len).sum()
    }

    pub fn integer(&mut self, value: i32) -> Id {
        self.rational(number::integer(value))
    }

    /// Adds a node as it is.
    pub fn insert(&mut self, node: Node) -> Id {
        if let Some(&id) = self.ids.get(&node) {
            return id;
        }
        let (dependence, range) = match node {
            Node::Input(_) => (Dependence::Inputs, Interval::entire()),
            Node::Parameter(_) => (Dependence::Parameters, Interval::entire()),
            Node::Rational(index) => (Dependence::Nothing, number::enclose(&self.rationals[index])),
            Node::Pi => (Dependence::Nothing, number::pi()),
            Node::Outline(..) => (Dependence::Inputs, Interval::between(-1.0, 1.0)),
            Node::Unary(operator, x) => (self.dependence(x), operator.apply(self.range(x))),
            Node::Binary(operator, x, y) => (
                self.dependence(x).max(self.dependence(y)),
                operator.apply(self.range(x), self.range(y)),
            ),
        };
        let signed = range.intersect(Interval::at_least(0.0));
        let range = signed.filter(|_| self.is_never_negative(&node)).unwrap_or(range);
        self.ids.insert(node, self.len());
        self.nodes.push(Known { node, dependence, range });
        self.len() - 1
    }

    /// Knows the signs that outward rounding would blur.
    fn is_never_negative(&self, node: &Node) -> bool {
        use UnaryOperator::{Acos, Asin, Atan, Cbrt, Exp, Sinh, Tanh};
        let holds = |id| self.range(id).lo() >= 0.0;
        match *node {
            Node::Unary(Sqrt | Exp | Acos, _) | Node::Binary(Pow, ..) => true,
            Node::Unary(Powi(exponent), x) => exponent % 2 == 0 || holds(x),
            Node::Unary(Recip | Cbrt | Asin | Atan | Sinh | Tanh, x) => holds(x),
            Node::Binary(Add | Mul | Div, x, y) => holds(x) && holds(y),
            _ => false,
        }
    }

    fn small(&self, id: Id, power: u32) -> Option<&Rational> {
        self.exact(id).filter(|value| number::is_small(value, power))
    }

    fn fold_unary(&self, operator: UnaryOperator, x: Id) -> Option<Rational> {
        use UnaryOperator::{Acos, Asin, Atan, Cbrt, Cos, Cosh, Exp, Ln, Sin, Sinh, Tan, Tanh};
        let value = self.exact(x)?;
        match operator {
            Neg => Some(-value),
            Abs => Some(value.abs()),
            UnaryOperator::Floor => Some(value.floor()),
            UnaryOperator::Fract => Some(value - value.floor()),
            UnaryOperator::Sign => Some(value.signum()),
            Recip | Powi(..0) if value.is_zero() => None,
            Recip => Some(value.recip()),
            Square => Some(self.small(x, 1)?.pow(2)),
            Powi(exponent) => Some(self.small(x, exponent.unsigned_abs())?.pow(exponent)),
            Sqrt => number::square_root(self.small(x, 1)?),
            Cbrt | Sin | Tan | Asin | Atan | Sinh | Tanh if value.is_zero() => Some(Zero::zero()),
            Exp | Cos | Cosh if value.is_zero() => Some(One::one()),
            Ln | Acos if value.is_one() => Some(Zero::zero()),
            _ => None,
        }
    }

    fn fold_binary(&self, operator: BinaryOperator, x: Id, y: Id) -> Option<Rational> {
        let (x, y) = (self.small(x, 1)?, self.small(y, 1)?);
        match operator {
            Add => Some(x + y),
            Sub => Some(x - y),
            Mul => Some(x * y),
            Min => Some(x.min(y).clone()),
            Max => Some(x.max(y).clone()),
            _ => None,
        }
    }

    pub fn unary(&mut self, operator: UnaryOperator, x: Id) -> Id {
        if let Some(value) = self.fold_unary(operator, x) {
            return self.rational(value);
        }
        if let Some(id) = self.fold_angle(operator, x) {
            return id;
        }
        match (operator, self.node(x)) {
            (Neg, Node::Unary(Neg, inner)) => inner,
            (Neg, Node::Binary(Sub, a, b)) => self.insert(Node::Binary(Sub, b, a)),
            (Abs, _) if self.range(x).lo() >= 0.0 => x,
            // This form has no jump on the negative x axis.
            (Abs, Node::Binary(Atan2, y, x)) => {
                let y = self.unary(Abs, y);
                self.binary(Atan2, y, x)
            }
            (Square, Node::Unary(Sqrt, inner)) => inner,
            (Sqrt, Node::Unary(Square, inner)) => self.unary(Abs, inner),
            (Abs | Square, Node::Unary(Neg | Abs, inner)) => self.unary(operator, inner),
            (Powi(n), Node::Unary(Abs, inner)) if n % 2 == 0 => self.unary(operator, inner),
            _ => self.insert(Node::Unary(operator, x)),
        }
    }

    pub fn binary(&mut self, operator: BinaryOperator, x: Id, y: Id) -> Id {
        if let Some(value) = self.fold_binary(operator, x, y) {
            return self.rational(value);
        }
        if let Some(id) = self.fold_angles(operator, x, y) {
            return id;
        }
        // One order for operators that commute, with what varies least first.
        let swap = matches!(operator, Add | Mul | Min | Max)
            && (self.dependence(y), y) < (self.dependence(x), x);
        let (x, y) = if swap { (y, x) } else { (x, y) };
        match (operator, self.node(x), self.node(y)) {
            (Add | Sub, ..) if self.is(y, 0.0) => x,
            (Add, ..) if self.is(x, 0.0) => y,
            (Sub, ..) if self.is(x, 0.0) => self.unary(Neg, y),
            (Sub, ..) if x == y => self.integer(0),
            (Add, ..) if x == y => {
                let two = self.integer(2);
                self.binary(Mul, two, x)
            }
            (Add, _, Node::Unary(Neg, y)) => self.insert(Node::Binary(Sub, x, y)),
            (Add, Node::Unary(Neg, x), _) => self.insert(Node::Binary(Sub, y, x)),
            (Sub, _, Node::Unary(Neg, y)) => self.binary(Add, x, y),
            (Mul, ..) => self.product(x, y),
            (Div, ..) if self.dependence(y) < Dependence::Inputs || self.is_constant(x) => {
                let reciprocal = self.unary(Recip, y);
                self.binary(Mul, x, reciprocal)
            }
            (Min | Max, ..) if x == y => x,
            (Min | Max, ..)
                if self.is_constant(y) && self.range(x).intersect(self.range(y)).is_none() =>
            {
                if (self.range(x).hi() < self.range(y).lo()) == (operator == Min) {
                    x
                } else {
                    y
                }
            }
            _ => self.insert(Node::Binary(operator, x, y)),
        }
    }

    /// Splits off a constant factor.
    pub fn scaled(&self, id: Id) -> Option<(Id, Id)> {
        match self.node(id) {
            Node::Binary(Mul, factor, rest) if self.is_constant(factor) => {
                (!self.is_constant(rest)).then_some((factor, rest))
            }
            _ => None,
        }
    }

    /// Whether a value is plainly a·x + b·y + c, in a few steps.
    pub fn is_affine(&self, id: Id) -> bool {
        let mut pending = vec![id];
        for _ in 0..64 {
            let Some(id) = pending.pop() else { return true };
            match self.node(id) {
                _ if self.dependence(id) < Dependence::Inputs => {}
                Node::Binary(Mul, x, y) if self.dependence(x) < Dependence::Inputs => {
                    pending.push(y)
                }
                node @ (Node::Input(_) | Node::Unary(Neg, _) | Node::Binary(Add | Sub, ..)) => {
                    pending.extend(node.operands());
                }
                _ => return false,
            }
        }
        false
    }

    /// `x * y`, with one constant factor, outermost: `2*x*x` is `2*(x^2)`.
    fn product(&mut self, x: Id, y: Id) -> Id {
        for (factor, other) in [(x, y), (y, x)] {
            match self.range(factor).lo() {
                0.0 if self.is(factor, 0.0) => return factor,
                1.0 if self.is(factor, 1.0) => return other,
                -1.0 if self.is(factor, -1.0) => return self.unary(Neg, other),
                _ => {}
            }
        }
        if x == y {
            return self.unary(Square, x);
        }
        for (scaled, other) in [(x, y), (y, x)] {
            let Some((factor, rest)) = self.scaled(scaled) else { continue };
            let (factor, rest) = match self.is_constant(other) {
                true => (self.binary(Mul, factor, other), rest),
                false => (factor, self.binary(Mul, rest, other)),
            };
            return self.binary(Mul, factor, rest);
        }
        self.insert(Node::Binary(Mul, x, y))
    }

    pub fn power(&mut self, base: Id, exponent: i32) -> Id {
        match exponent {
            -1 => self.unary(Recip, base),
            0 => self.integer(1),
            1 => base,
            2 => self.unary(Square, base),
            _ => self.unary(Powi(exponent), base),
        }
    }
}
