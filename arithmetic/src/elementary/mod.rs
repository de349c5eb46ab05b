//! Enclosures of the elementary functions at one number a lane.

use core::f64::consts::PI;

use crate::{Arithmetic, Interval, Lanes, Real};

/// Encloses π.
#[inline(always)]
pub(crate) fn pi<L: Lanes>() -> Interval<L> {
    Interval::constant(PI, PI.next_up())
}

/// The nearest integer, for a magnitude below `0.25 / EPSILON`.
#[inline(always)]
pub(crate) fn round<L: Lanes>(x: L) -> L {
    let shift = L::of(1.5) / L::epsilons(1.0);
    (x + shift) - shift
}

/// Trusts libm to within four ulps.
#[inline(always)]
fn widened<L: Lanes>(value: impl Fn(usize) -> f64) -> Interval<L> {
    Interval::from_fn(|lane| {
        let value = value(lane);
        let (lo, hi) = (value.down().down().down().down(), value.up().up().up().up());
        if value.is_nan() { Interval::entire() } else { Interval::constant(lo, hi) }
    })
}

macro_rules! from_libm {
    ($($name:ident $libm:ident),*) => {$(
        #[inline(always)]
        pub(crate) fn $name<L: Lanes>(x: L) -> Interval<L> {
            widened(|lane| libm::$libm(x.lane(lane).to_f64()))
        }
    )*};
}

from_libm!(exp exp, ln log, cbrt cbrt, sin sin, cos cos, asin asin, acos acos, atan atan);
from_libm!(sinh sinh, cosh cosh, tanh tanh);

#[inline(always)]
pub(crate) fn sin_cos<L: Lanes>(x: L) -> [Interval<L>; 2] {
    [sin(x), cos(x)]
}

#[inline(always)]
pub(crate) fn atan2<L: Lanes>(y: L, x: L) -> Interval<L> {
    widened(|lane| libm::atan2(y.lane(lane).to_f64() + 0.0, x.lane(lane).to_f64() + 0.0))
}
