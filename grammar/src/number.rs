//! Exact rational constants.

use std::cmp::Ordering;
use std::f64::consts::PI;

use nonoverlap_arithmetic::Interval;
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::limits;

pub(crate) type Rational = num_rational::BigRational;

/// Arithmetic stays exact on rationals up to this many bits, and then goes on in intervals.
const EXACT_BITS: u64 = 1024;

pub(crate) fn integer(value: i32) -> Rational {
    Rational::from_integer(value.into())
}

/// Whether `value` to this power is small enough to compute with exactly.
pub(crate) fn is_small(value: &Rational, power: u32) -> bool {
    (value.numer().bits() + value.denom().bits()) * u64::from(power) <= EXACT_BITS
}

/// The exact value of a decimal, unless it is past [`limits::DIGITS`].
pub(crate) fn decimal(text: &str) -> Option<Rational> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let exponent: i32 = exponent.parse().ok()?;
    if mantissa.len().max(exponent.unsigned_abs() as usize) > limits::DIGITS {
        return None;
    }
    let digits: BigInt = format!("{whole}{fraction}").parse().ok()?;
    Some(Rational::from_integer(digits) * integer(10).pow(exponent - fraction.len() as i32))
}

/// Encloses π. The double nearest to it lies below it.
pub(crate) fn pi() -> Interval {
    Interval::between(PI, PI.next_up())
}

/// The exact square root, if it is rational.
pub(crate) fn square_root(value: &Rational) -> Option<Rational> {
    let root = Rational::new(value.numer().abs().sqrt(), value.denom().sqrt());
    (&root * &root == *value).then_some(root)
}

/// The exact logarithm, if it is a whole number.
pub(crate) fn logarithm(value: &Rational, base: i32) -> Option<i32> {
    let guess = value.to_f64()?.log(base.into()).round();
    (guess.is_finite() && integer(base).pow(guess as i32) == *value).then_some(guess as i32)
}

/// The tightest interval of doubles around `value`.
pub(crate) fn enclose(value: &Rational) -> Interval {
    if value.is_zero() {
        return Interval::point(0.0);
    }
    let guess = value.to_f64().unwrap_or(0.0).clamp(f64::MIN, f64::MAX);
    // Each bound is checked exactly, so nothing rests on how the guess was rounded.
    let is = |bound: f64, side: Ordering| {
        Rational::from_float(bound).is_some_and(|exact| {
            (exact.numer() * value.denom()).cmp(&(value.numer() * exact.denom())) == side
        })
    };
    let (mut lo, mut hi) = (guess, guess);
    while is(lo, Ordering::Greater) {
        lo = lo.next_down();
    }
    while is(hi, Ordering::Less) {
        hi = hi.next_up();
    }
    Interval::between(lo, hi)
}

/// An angle from 0 to ½ with the same cosine, all in half turns, and whether that is negated.
pub(crate) fn first_quadrant(angle: Rational) -> (bool, Rational) {
    let whole = angle.round();
    (whole.numer().bit(0), (angle - whole).abs())
}
