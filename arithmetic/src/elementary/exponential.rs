//! The exponential, the logarithm, and what is made of them.

use core::f64::consts::{LN_2, LOG2_E, SQRT_2};

use super::{either, inverse, inverse_factorial, near, round, signed, underflow};
use crate::{Interval, Lanes, Real};

/// `k · ln 2` in two parts. The first is exact for any exponent `k`.
#[inline(always)]
fn times_ln_2<L: Lanes>(k: L) -> [L; 2] {
    [
        k * either(0.693_147_180_560_117_7, 0.693_145_751_953_125),
        k * either(-1.723_944_452_561_483_5e-13, 1.428_606_765_330_187e-6),
    ]
}

/// `exp(x) / 8 − shift`: within 3u for a shift of 0, and within 6u for ⅛ if `x >= 0`.
///
/// The eighth keeps it finite until `exp(x) / 2` overflows. It never falls below about `TINY`.
#[inline(always)]
fn eighth_of_exp<L: Lanes>(x: L, shift: f64) -> L {
    let least = either(-1019.0 * LN_2, -123.0 * LN_2);
    let x = x.max(least).min(either(1025.25 * LN_2, 129.25 * LN_2));
    // x = k·ln 2 + r with |r| < 0.347.
    let k = round(x * L::of(LOG2_E));
    let [head, tail] = times_ln_2(k);
    let r = x - head - tail;
    let exp_r_minus_1 = r + r * r * series!(r, inverse_factorial: 2 3 4 5 6 7; 8 9 10 11 12 13);
    let scale = (k - L::of(3.0)).power_of_two();
    scale * exp_r_minus_1 + (scale - L::of(shift))
}

/// `ln(x)` within 6u, for a finite `x > 0`.
#[inline(always)]
fn logarithm<L: Lanes>(x: L) -> L {
    // x = 2^k · m with m within √2 of 1. A first shift keeps every power of two a normal number.
    let one = L::of(1.0);
    let shift = L::select(x.below(one), L::of(64.0), L::of(-64.0));
    let shifted = x * shift.power_of_two();
    let k = (shifted * L::of(SQRT_2)).exponent();
    let m = shifted * (-k).power_of_two();
    // ln(m) = 2·atanh(s), with |s| < 0.172.
    let s = (m - one) / (m + one);
    let z = s * s;
    let half = s + s * z * series!(z, inverse: 3 5 7 9; 11 13 15 17 19);
    let [head, tail] = times_ln_2(k - shift);
    head + (tail + (half + half))
}

/// Encloses `exp(x)`.
#[inline(always)]
pub(crate) fn exp<L: Lanes>(x: L) -> Interval<L> {
    let floor = L::splat(L::Real::TINY) * L::of(16.0);
    enter!(L, near(eighth_of_exp(x, 0.0) * L::of(8.0), floor).not_negative())
}

/// Encloses `ln(x)`, for `x >= 0`. Zero gives a half-line of numbers that are hugely negative.
#[inline(always)]
pub(crate) fn ln<L: Lanes>(x: L) -> Interval<L> {
    enter!(L, {
        let (zero, infinity) = (L::of(0.0), L::of(f64::INFINITY));
        let value = L::select(x.below(infinity), logarithm(x), infinity);
        near(L::select(zero.below(x), value, -infinity), zero)
    })
}

/// Encloses `sinh(x)`.
#[inline(always)]
pub(crate) fn sinh<L: Lanes>(x: L) -> Interval<L> {
    enter!(L, {
        // With m = exp|x| − 1, it is (m + m / (m + 1)) / 2, within 9u.
        let eighth = eighth_of_exp(x.abs(), 0.125);
        let size = eighth * L::of(4.0) + eighth / (eighth + L::of(0.125)) * L::of(0.5);
        signed(x, near(size, underflow(x)))
    })
}

/// Encloses `cosh(x)`.
#[inline(always)]
pub(crate) fn cosh<L: Lanes>(x: L) -> Interval<L> {
    enter!(L, {
        let half = eighth_of_exp(x.abs(), 0.0) * L::of(4.0);
        near(half + L::of(0.25) / half, L::of(0.0)).clamp(Interval::at_least(L::of(1.0)))
    })
}

/// Encloses `tanh(x)`.
#[inline(always)]
pub(crate) fn tanh<L: Lanes>(x: L) -> Interval<L> {
    enter!(L, {
        // With m = exp|2x| − 1, it is m / (m + 2), within 8u.
        let eighth = eighth_of_exp((x + x).abs(), 0.125);
        signed(x, near(eighth / (eighth + L::of(0.25)), underflow(x)).clamp(Interval::unit()))
    })
}

/// Encloses `cbrt(x)`.
#[inline(always)]
pub(crate) fn cbrt<L: Lanes>(x: L) -> Interval<L> {
    enter!(L, {
        let (zero, third, size) = (L::of(0.0), L::of(1.0 / 3.0), x.abs());
        // Newton's step squares the error of the guess, and adds 2u.
        let guess = eighth_of_exp(logarithm(size) * third, 0.0) * L::of(8.0);
        let root = guess + (size / (guess * guess) - guess) * third;
        let ordinary = zero.below(size) & size.below(L::of(f64::INFINITY));
        signed(x, near(L::select(ordinary, root, size), zero))
    })
}
