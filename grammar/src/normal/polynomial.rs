//! Polynomials with exact rational coefficients.
//!
//! Their variables are nodes of the graph: the coordinates, the parameters, and whatever is not a
//! sum or a product. A term may also have one cosine, as a product of two is a sum of two more. So
//! the identities between turned coordinates hold exactly. Two polynomials that are equal have
//! equal values; two that differ may have equal values too.

use std::collections::BTreeMap;

use nonoverlap_arithmetic::operators::{Cos, Powi};
use nonoverlap_arithmetic::{Arithmetic, Interval};
use num_traits::{One, Signed, Zero};

use crate::graph::{Graph, Id, Node};
use crate::number::{self, Rational};

/// A product of nodes, each to a power that is not zero.
type Powers = BTreeMap<Id, i32>;

/// π·`half_turns`, plus a sum of products.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Angle {
    half_turns: Rational,
    rest: BTreeMap<Powers, Rational>,
}

/// A product of nodes, times the cosine of an angle.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Term {
    powers: Powers,
    angle: Angle,
}

/// No coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Polynomial(BTreeMap<Term, Rational>);

fn half() -> Rational {
    number::integer(2).recip()
}

/// Adds to one entry of a map that holds no zero.
fn add_to<K: Ord + Clone, V: Zero>(map: &mut BTreeMap<K, V>, key: &K, value: V) {
    let sum = map.remove(key).into_iter().fold(value, V::add);
    map.extend((!sum.is_zero()).then(|| (key.clone(), sum)));
}

impl Angle {
    /// `self + sign·other`.
    fn plus(mut self, sign: i32, other: &Self) -> Self {
        let sign = number::integer(sign);
        self.half_turns += &other.half_turns * &sign;
        other.rest.iter().for_each(|(key, by)| add_to(&mut self.rest, key, by * &sign));
        self
    }

    /// The one way to write this angle's cosine: a factor, and the angle that it multiplies.
    fn standard(mut self) -> (Rational, Self) {
        let sign = |is_negated: bool| number::integer(if is_negated { -1 } else { 1 });
        let Some(first) = self.rest.values().next() else {
            let (is_negated, half_turns) = number::first_quadrant(self.half_turns);
            return match half_turns {
                right if right == half() => (Rational::zero(), Self::default()),
                third if third == number::integer(3).recip() => {
                    (sign(is_negated) * half(), Self::default())
                }
                half_turns => (sign(is_negated), Self { half_turns, rest: self.rest }),
            };
        };
        if first.is_negative() {
            self = Self::default().plus(-1, &self);
        }
        let whole = self.half_turns.floor();
        self.half_turns -= &whole;
        (sign(whole.numer().bit(0)), self)
    }
}

fn product_range(powers: &Powers, graph: &Graph) -> Interval {
    let each = powers.iter().map(|(id, power)| graph.range(*id).unary(Powi(*power)));
    each.fold(Interval::point(1.0), |product, factor| product * factor)
}

impl Term {
    pub fn node(id: Id) -> Self {
        Self { powers: [(id, 1)].into(), ..Self::default() }
    }

    /// Encloses the value.
    fn range(&self, graph: &Graph) -> Interval {
        let (product, Angle { half_turns, rest }) =
            (product_range(&self.powers, graph), &self.angle);
        if self.angle == Angle::default() {
            return product;
        }
        let rest =
            rest.iter().map(|(powers, by)| number::enclose(by) * product_range(powers, graph));
        let angle = rest.fold(number::enclose(half_turns) * number::pi(), |sum, part| sum + part);
        product * angle.unary(Cos)
    }
}

impl Polynomial {
    pub fn constant(value: Rational) -> Self {
        Self::single(Term::default(), value)
    }

    pub fn single(term: Term, coefficient: Rational) -> Self {
        Self((!coefficient.is_zero()).then_some((term, coefficient)).into_iter().collect())
    }

    /// The cosine of `self` less some quarter turns, unless `self` has a cosine in it.
    pub fn cosine(&self, quarters: i32, graph: &Graph) -> Option<Self> {
        let pi = graph.find(Node::Pi).map(|pi| Term::node(pi).powers);
        let mut angle =
            Angle { half_turns: -half() * number::integer(quarters), ..Angle::default() };
        for (term, coefficient) in &self.0 {
            (term.angle == Angle::default()).then_some(())?;
            match pi.as_ref() == Some(&term.powers) {
                true => angle.half_turns += coefficient,
                false => add_to(&mut angle.rest, &term.powers, coefficient.clone()),
            }
        }
        let (factor, angle) = angle.standard();
        Some(Self::single(Term { angle, ..Term::default() }, factor))
    }

    /// √2 is 2·cos(π/4), and √3 is 2·cos(π/6).
    pub fn root(value: &Rational) -> Option<Self> {
        [(2, 4), (3, 6)].into_iter().find_map(|(square, part)| {
            let factor = number::square_root(&(value / number::integer(square)))?;
            let angle = Angle { half_turns: number::integer(part).recip(), ..Angle::default() };
            Some(Self::single(Term { angle, ..Term::default() }, factor * number::integer(2)))
        })
    }

    /// The reciprocal of one plain term, or of a root of a rational.
    pub fn recip(&self) -> Option<Self> {
        let (term, coefficient) = self.0.first_key_value().filter(|_| self.0.len() == 1)?;
        if term.angle == Angle::default() {
            let powers = term.powers.iter().map(|(id, power)| (*id, -power)).collect();
            return Some(Self::single(Term { powers, ..Term::default() }, coefficient.recip()));
        }
        let square = self.times(self).rational().filter(|square| !square.is_zero())?;
        Some(self.times(&Self::constant(square.recip())))
    }

    /// `self + sign·other`.
    pub fn plus(mut self, sign: i32, other: &Self) -> Self {
        for (term, coefficient) in &other.0 {
            add_to(&mut self.0, term, if sign < 0 { -coefficient } else { coefficient.clone() });
        }
        self
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut product = BTreeMap::new();
        for ((a, by_a), (b, by_b)) in
            self.0.iter().flat_map(|a| other.0.iter().map(move |b| (a, b)))
        {
            let (mut powers, coefficient) = (a.powers.clone(), by_a * by_b);
            b.powers.iter().for_each(|(id, power)| add_to(&mut powers, id, *power));
            if a.angle == Angle::default() || b.angle == Angle::default() {
                let other = if a.angle == Angle::default() { &b.angle } else { &a.angle };
                add_to(&mut product, &Term { powers, angle: other.clone() }, coefficient);
                continue;
            }
            // 2·cos a·cos b = cos(a + b) + cos(a − b)
            for sign in [1, -1] {
                let (factor, angle) = a.angle.clone().plus(sign, &b.angle).standard();
                let term = Term { powers: powers.clone(), angle };
                add_to(&mut product, &term, factor * half() * &coefficient);
            }
        }
        Self(product)
    }

    pub fn terms(&self) -> &BTreeMap<Term, Rational> {
        &self.0
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether its coefficients and powers are small enough to compute with.
    pub fn is_small(&self) -> bool {
        const MOST_POWER: i32 = 64;
        self.0.iter().all(|(term, coefficient)| {
            number::is_small(coefficient, 1) && term.powers.values().all(|n| n.abs() <= MOST_POWER)
        })
    }

    /// The value, if it is a rational constant.
    pub fn rational(&self) -> Option<Rational> {
        let constant = self.0.get(&Term::default());
        (self.len() == usize::from(constant.is_some()))
            .then(|| constant.cloned().unwrap_or_default())
    }

    /// Encloses the value.
    pub fn range(&self, graph: &Graph) -> Interval {
        let terms = self.0.iter().map(|(term, by)| match *term == Term::default() {
            true => number::enclose(by),
            false if by.is_one() => term.range(graph),
            false => number::enclose(by) * term.range(graph),
        });
        terms.reduce(|sum, term| sum + term).unwrap_or(Interval::point(0.0))
    }

    /// The constant that multiplies each term that varies, and the one that multiplies 1.
    pub fn coefficients(&self, graph: &Graph) -> BTreeMap<Term, Self> {
        let mut coefficients = BTreeMap::<Term, Self>::new();
        for (term, by) in &self.0 {
            let (fixed, varying) = term.powers.iter().partition(|(id, _)| graph.is_constant(**id));
            let [mut fixed, mut varying] =
                [fixed, varying].map(|powers| Term { powers, ..Term::default() });
            let mut nodes = term.angle.rest.keys().flat_map(Powers::keys);
            if nodes.all(|id| graph.is_constant(*id)) { &mut fixed } else { &mut varying }.angle =
                term.angle.clone();
            coefficients.entry(varying).or_default().0.insert(fixed, by.clone());
        }
        coefficients
    }
}
