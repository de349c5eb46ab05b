//! Enclosures of the elementary functions at one number a lane.
//!
//! Each reduces its argument and sums a Taylor series, with the same instructions for every
//! argument and in the lanes' own precision. Comments count relative errors in units of
//! u = `EPSILON / 2`, the error of one rounding. No series is cut off with more than u/3 left.

use crate::{Interval, Lanes, Real};

/// `Σ term(n) · z^i` by Horner's rule, for the `i`th `n`. Single precision stops at the semicolon.
macro_rules! series {
    ($z:ident, $term:ident: $($head:literal)+; $($tail:literal)+) => {
        if $crate::elementary::is_double::<L>() {
            series!($z, $term: $($head)+ $($tail)+)
        } else {
            series!($z, $term: $($head)+)
        }
    };
    ($z:ident, $term:ident: $last:literal) => { L::of(const { $term($last) }) };
    ($z:ident, $term:ident: $first:literal $($rest:literal)+) => {
        L::of(const { $term($first) }) + $z * series!($z, $term: $($rest)+)
    };
}

mod circular;
mod exponential;

pub use circular::sin_cos;
pub(crate) use circular::{acos, asin, atan2, pi};
pub(crate) use exponential::{cbrt, cosh, exp, ln, sinh, tanh};

/// Each result is widened by this many `EPSILON`s: 12u, for an error of at most 11u.
const MARGIN: f64 = 6.0;

#[inline(always)]
fn is_double<L: Lanes>() -> bool {
    size_of::<L::Real>() == size_of::<f64>()
}

/// The literal that suits the precision.
#[inline(always)]
fn either<L: Lanes>(double: f64, single: f64) -> L {
    if is_double::<L>() { L::of(double) } else { L::of(single) }
}

const fn inverse(n: u32) -> f64 {
    1.0 / n as f64
}

/// `1 / n!`. The factorial is exact up to 18.
const fn inverse_factorial(mut n: u32) -> f64 {
    let mut product = 1.0;
    while n > 1 {
        product *= n as f64;
        n -= 1;
    }
    1.0 / product
}

/// The nearest integer, for a magnitude below `0.25 / EPSILON`.
#[inline(always)]
pub(crate) fn round<L: Lanes>(x: L) -> L {
    let shift = L::of(1.5) / L::epsilons(1.0);
    (x + shift) - shift
}

/// Widens `value` by a share of itself and by `absolute`. An infinity stands for an overflow.
#[inline(always)]
fn widened<L: Lanes>(value: L, share: L, absolute: L) -> Interval<L> {
    let most = L::splat(L::Real::MAX);
    let error = value.abs().min(most) * share + absolute;
    Interval::between(value.min(most) - error, value.max(-most) + error)
}

/// Widens `value` by the margin and by `absolute`.
#[inline(always)]
fn near<L: Lanes>(value: L, absolute: L) -> Interval<L> {
    widened(value, L::epsilons(MARGIN), absolute)
}

/// Covers underflow in a function of `x` that is exact where `x` is zero.
#[inline(always)]
fn underflow<L: Lanes>(x: L) -> L {
    L::select(L::of(0.0).below(x.abs()), L::splat(L::Real::TINY), L::of(0.0))
}

/// Encloses a function with the sign of `x`, given an enclosure of its absolute value.
#[inline(always)]
pub(crate) fn signed<L: Lanes>(x: L, size: Interval<L>) -> Interval<L> {
    let size = size.not_negative();
    Interval::select(x.below(L::of(0.0)), -size, size)
}

/// Encloses `x^n`, by squaring.
#[inline(always)]
pub(crate) fn power<L: Lanes>(x: L, n: u32) -> Interval<L> {
    let Some(top) = n.checked_ilog2() else { return Interval::one() };
    let mut value = x.abs();
    for bit in (0..top).rev() {
        value = value * value;
        if n >> bit & 1 == 1 {
            value = value * x.abs();
        }
    }
    // There are n − 1 roundings in effect, and (1 − u)^−n ≤ 1 + 2nu as long as that is at most 2.
    let size = if n <= 1 << 22 || is_double::<L>() {
        widened(value, L::epsilons(n.into()), underflow(x))
    } else {
        Interval::entire()
    };
    if n.is_multiple_of(2) { size.not_negative() } else { signed(x, size) }
}
