//! Rational multiples of π, which are kept exact. So a quarter turn has a cosine of zero, and equal
//! cosines are one node however they are spelled.

use num_traits::{One, Signed, Zero};

use super::{Graph, Id, Node};
use crate::BinaryOperator::{self, Add, Div, Max, Min, Mul, Sub};
use crate::UnaryOperator::{self, Abs, Cos, Neg, Sin, Tan};
use crate::number::{self, Rational};

fn fraction(denominator: i32) -> Rational {
    number::integer(denominator).recip()
}

impl Graph {
    /// The value over π, if that is known exactly.
    pub fn half_turns(&self, id: Id) -> Option<Rational> {
        match self.node(id) {
            Node::Pi => Some(One::one()),
            Node::Binary(Mul, factor, pi) if self.node(pi) == Node::Pi => {
                self.small(factor, 1).cloned()
            }
            _ => self.is(id, 0.0).then(Zero::zero),
        }
    }

    fn times_pi(&mut self, factor: Rational) -> Id {
        let (factor, pi) = (self.rational(factor), self.insert(Node::Pi));
        match self.is(factor, 1.0) {
            true => pi,
            false if self.is(factor, 0.0) => factor,
            false => self.insert(Node::Binary(Mul, factor, pi)),
        }
    }

    pub(super) fn fold_angle(&mut self, operator: UnaryOperator, x: Id) -> Option<Id> {
        let angle = self.half_turns(x)?;
        Some(match operator {
            Neg => self.times_pi(-angle),
            Abs => self.times_pi(angle.abs()),
            Cos => self.cosine(angle),
            Sin => self.cosine(fraction(2) - angle),
            Tan => {
                let quarters = (&angle - angle.floor()) * number::integer(4);
                let mut exact = [(0, 0), (1, 1), (3, -1)].into_iter();
                let (_, value) = exact.find(|(at, _)| quarters == number::integer(*at))?;
                self.integer(value)
            }
            _ => return None,
        })
    }

    pub(super) fn fold_angles(&mut self, operator: BinaryOperator, x: Id, y: Id) -> Option<Id> {
        (self.is_constant(x) && self.is_constant(y)).then_some(())?;
        let factor = match (operator, self.half_turns(x), self.half_turns(y)) {
            (Add, Some(a), Some(b)) => a + b,
            (Sub, Some(a), Some(b)) => a - b,
            (Min, Some(a), Some(b)) => a.min(b),
            (Max, Some(a), Some(b)) => a.max(b),
            (Div, Some(a), Some(b)) if !b.is_zero() => return Some(self.rational(a / b)),
            (Mul, Some(a), None) => a * self.small(y, 1)?,
            (Mul, None, Some(b)) => b * self.small(x, 1)?,
            _ => return None,
        };
        Some(self.times_pi(factor))
    }

    /// cos(π·angle): a rational, or ± a cosine or sine of an angle up to π/4.
    fn cosine(&mut self, angle: Rational) -> Id {
        let (is_negated, angle) = number::first_quadrant(angle);
        let rest = fraction(2) - &angle;
        let size = if angle == fraction(3) {
            self.rational(fraction(2))
        } else if angle.is_zero() || rest.is_zero() {
            self.integer(angle.is_zero().into())
        } else {
            let (wave, angle) = if rest < angle { (Sin, rest) } else { (Cos, angle) };
            let angle = self.times_pi(angle);
            self.insert(Node::Unary(wave, angle))
        };
        if is_negated { self.unary(Neg, size) } else { size }
    }

    /// The point, turned clockwise.
    pub fn turned_back(&mut self, [x, y]: [Id; 2], angle: Id) -> [Id; 2] {
        let [cos, sin] = [Cos, Sin].map(|wave| self.unary(wave, angle));
        let [xc, ys, yc, xs] =
            [(x, cos), (y, sin), (y, cos), (x, sin)].map(|(u, v)| self.binary(Mul, u, v));
        [self.binary(Add, xc, ys), self.binary(Sub, yc, xs)]
    }
}
