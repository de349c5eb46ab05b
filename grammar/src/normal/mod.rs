//! The exact normal form of a comparison, which tells when two lie along one curve.

mod polynomial;

use std::collections::{BTreeMap, BTreeSet, HashMap};

use nonoverlap_arithmetic::Interval;
use num_traits::One;

pub(crate) use self::polynomial::{Polynomial, Term};
use crate::BinaryOperator::{Add, Div, Mul, Sub};
use crate::UnaryOperator::{Abs, Cos, Neg, Powi, Recip, Sin, Sqrt, Square, Tan};
use crate::graph::{Graph, Id, Node};
use crate::number::Rational;

/// A value with more terms is a variable of its own. No verdict rests on the number.
const MOST_TERMS: usize = 128;
/// Likewise for a product of this many pairs of terms.
const MOST_PRODUCTS: usize = 512;

/// A value of more nodes is not brought over one divisor.
const MOST_STEPS: usize = 64;

fn times(a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
    (a.len() * b.len() <= MOST_PRODUCTS).then(|| a.times(b)).filter(Polynomial::is_small)
}

/// The polynomials of a graph's nodes, found on demand. Each equals its node where that is defined.
#[derive(Default)]
pub(crate) struct Polynomials(HashMap<Id, Polynomial>);

impl Polynomials {
    pub fn of(&mut self, root: Id, graph: &Graph) -> &Polynomial {
        // A long sum is deep, so this keeps its own stack.
        let (mut needed, mut pending) = (BTreeSet::new(), vec![root]);
        while let Some(id) = pending.pop() {
            if !self.0.contains_key(&id) && needed.insert(id) {
                pending.extend(graph.node(id).operands());
            }
        }
        for id in needed {
            let expanded = self.expand(id, graph).filter(|p| p.len() <= MOST_TERMS && p.is_small());
            let variable = || Polynomial::single(Term::node(id), Rational::one());
            self.0.insert(id, expanded.unwrap_or_else(variable));
        }
        &self.0[&root]
    }

    /// Whether two values are proven equal wherever both are defined, divisors being cleared.
    pub fn are_equal(&mut self, a: Id, b: Id, graph: &Graph) -> bool {
        let mut fraction = |id| self.fraction(id, false, &mut { MOST_STEPS }, graph);
        let crossed = fraction(a)
            .zip(fraction(b))
            .and_then(|([a, b], [c, d])| times(&a, &d).zip(times(&c, &b)));
        crossed.is_some_and(|(left, right)| left == right)
    }

    /// A dividend and a divisor for a value, or for its square. The divisor is not zero.
    fn fraction(
        &mut self,
        id: Id,
        is_squared: bool,
        steps: &mut usize,
        graph: &Graph,
    ) -> Option<[Polynomial; 2]> {
        *steps = steps.checked_sub(1)?;
        let mut of = |id, is_squared| self.fraction(id, is_squared, steps, graph);
        let product = |[a, b]: [Polynomial; 2], [c, d]: [Polynomial; 2]| {
            Some([times(&a, &c)?, times(&b, &d)?])
        };
        let flipped = |[a, b]: [Polynomial; 2]| [b, a];
        match (graph.node(id), is_squared) {
            (Node::Binary(Mul, x, y), _) => product(of(x, is_squared)?, of(y, is_squared)?),
            (Node::Binary(Div, x, y), _) => {
                product(of(x, is_squared)?, flipped(of(y, is_squared)?))
            }
            (Node::Unary(Recip, x), _) => of(x, is_squared).map(flipped),
            (Node::Unary(Sqrt, x), true) => of(x, false),
            (Node::Unary(Square, x), false) | (Node::Unary(Neg | Abs, x), true) => of(x, true),
            (_, true) => of(id, false).and_then(|value| product(value.clone(), value)),
            (Node::Unary(Neg, x), _) => {
                of(x, false).map(|[a, b]| [Polynomial::default().plus(-1, &a), b])
            }
            (Node::Binary(operator @ (Add | Sub), x, y), _) => {
                let ([a, b], [c, d]) = (of(x, false)?, of(y, false)?);
                let sign = if operator == Add { 1 } else { -1 };
                Some([times(&a, &d)?.plus(sign, &times(&c, &b)?), times(&b, &d)?])
            }
            _ => Some([self.of(id, graph).clone(), Polynomial::constant(Rational::one())]),
        }
    }

    fn expand(&self, id: Id, graph: &Graph) -> Option<Polynomial> {
        let of = |id: Id| &self.0[&id];
        match graph.node(id) {
            Node::Rational(_) => graph.exact(id).cloned().map(Polynomial::constant),
            Node::Binary(Add, x, y) => Some(of(x).clone().plus(1, of(y))),
            Node::Binary(Sub, x, y) => Some(of(x).clone().plus(-1, of(y))),
            Node::Binary(Mul, x, y) => times(of(x), of(y)),
            Node::Binary(Div, x, y) => times(of(x), &of(y).recip()?),
            Node::Unary(Neg, x) => Some(Polynomial::default().plus(-1, of(x))),
            Node::Unary(Square, x) => times(of(x), of(x)),
            Node::Unary(Powi(n @ 2..), x) => {
                (1..n).try_fold(of(x).clone(), |p, _| times(&p, of(x)))
            }
            Node::Unary(Recip, x) => of(x).recip(),
            Node::Unary(Sqrt, x) => Polynomial::root(graph.exact(x)?),
            Node::Unary(Cos, x) => of(x).cosine(0, graph),
            Node::Unary(Sin, x) => of(x).cosine(1, graph),
            Node::Unary(Tan, x) => {
                times(&of(x).cosine(1, graph)?, &of(x).cosine(0, graph)?.recip()?)
            }
            _ => None,
        }
    }
}

/// A curve, as a function whose sign tells its two sides apart.
pub(crate) struct Curve {
    /// The constant that multiplies each term. Two curves are one if these are in proportion.
    coefficients: BTreeMap<Term, Polynomial>,
    /// Encloses the a, b and c of a·x + b·y + c, if it is straight.
    pub line: Option<[Interval; 3]>,
}

impl Curve {
    /// The exact a, b and c of a·x + b·y + c, if it is straight.
    pub fn exact_line(&self, graph: &Graph) -> Option<[Polynomial; 3]> {
        let input = |axis| graph.find(Node::Input(axis)).map(Term::node);
        let parts =
            [input(0)?, input(1)?, Term::default()].map(|term| self.coefficients.get(&term));
        (parts.iter().flatten().count() == self.coefficients.len())
            .then(|| parts.map(|part| part.cloned().unwrap_or_default()))
    }
}

/// Where a value is zero, and which way it rises.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Side {
    /// An index into the [`Curves`].
    pub curve: usize,
    /// 1 if the value has the sign of the curve's function, and −1 if it has the other.
    pub sign: i8,
}

/// The curves that comparisons lie along, each once, however it is spelled or scaled.
#[derive(Default)]
pub(crate) struct Curves {
    polynomials: Polynomials,
    curves: Vec<Curve>,
    /// The curves, by their terms and the rounded ratios of their coefficients.
    alike: BTreeMap<Vec<(Term, u32)>, Vec<usize>>,
    sides: HashMap<Id, Option<Side>>,
}

impl std::ops::Index<usize> for Curves {
    type Output = Curve;

    fn index(&self, curve: usize) -> &Curve {
        &self.curves[curve]
    }
}

impl Curves {
    /// `None` if the value is constant, or if its leading coefficient has no proven sign.
    pub fn side(&mut self, value: Id, graph: &Graph) -> Option<Side> {
        if let Some(side) = self.sides.get(&value) {
            return *side;
        }
        let side = self.find(value, graph);
        *self.sides.entry(value).or_insert(side)
    }

    /// What [`Self::side`] has found.
    pub fn known_side(&self, value: Id) -> Option<Side> {
        self.sides.get(&value).copied().flatten()
    }

    /// A verdict rests on the exact test of proportion, and on the enclosure of the leading sign.
    fn find(&mut self, value: Id, graph: &Graph) -> Option<Side> {
        let mut coefficients = self.polynomials.of(value, graph).coefficients(graph);
        let (term, lead) = coefficients.last_key_value()?;
        let size = lead.range(graph);
        (*term != Term::default() && !size.contains(0.0)).then_some(())?;
        let sign = if size.lo() > 0.0 { 1 } else { -1 };
        let ratio = |part: &Polynomial| ((part.range(graph) / size).mid() as f32).to_bits();
        let key = coefficients.iter().map(|(term, part)| (term.clone(), ratio(part))).collect();
        let alike = self.alike.entry(key).or_default();
        let is_same = |known: &Curve| {
            let known_lead = &known.coefficients[term];
            let mut pairs = known.coefficients.values().zip(coefficients.values());
            pairs.all(|(theirs, ours)| theirs.times(lead) == ours.times(known_lead))
        };
        if let Some(&curve) = alike.iter().find(|curve| is_same(&self.curves[**curve])) {
            return Some(Side { curve, sign });
        }
        // Each curve is kept with a positive leading coefficient.
        for part in coefficients.values_mut() {
            *part = Polynomial::default().plus(sign.into(), part);
        }
        let mut curve = Curve { coefficients, line: None };
        curve.line = curve.exact_line(graph).map(|line| line.map(|part| part.range(graph)));
        alike.push(self.curves.len());
        self.curves.push(curve);
        Some(Side { curve: self.curves.len() - 1, sign })
    }
}
