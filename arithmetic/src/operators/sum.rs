//! Sums and differences.

use super::{Binary, Unary};
use crate::{
    Arithmetic, Contracting, Far, Gradient, Interval, Lanes, Linear, Operand, Quadratic, Real,
};

/// `x`. It keeps the two operands of a step apart, as in `x / x`.
#[derive(Clone, Copy, Debug)]
pub struct Identity;

impl Unary for Identity {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L> {
        x
    }

    #[inline(always)]
    fn derivative<L: Lanes>(self, _: Interval<L>, _: Interval<L>) -> Interval<L> {
        Interval::constant(1.0, 1.0)
    }

    #[inline(always)]
    fn is_linear(self) -> bool {
        true
    }

    #[inline]
    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        x.intersect(z)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn contract<T: Real>(self, z: Contracting<T>, x: &mut Contracting<T>) -> Option<()> {
        x.limit(z.allowed(), z.ends)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn inner<T: Real>(self, z: Interval<T>, _: Operand<T>) -> Interval<T> {
        z
    }

    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>) -> Linear<L> {
        x
    }

    #[inline(always)]
    fn quadratic<L: Lanes, const S: bool>(self, x: Quadratic<L, S>) -> Quadratic<L, S> {
        x
    }

    fn far<T: Real>(self, x: Far<T>) -> Far<T> {
        x
    }
}

/// `-x`.
#[derive(Clone, Copy, Debug)]
pub struct Neg;

impl Unary for Neg {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L> {
        -x
    }

    #[inline(always)]
    fn derivative<L: Lanes>(self, _: Interval<L>, _: Interval<L>) -> Interval<L> {
        Interval::constant(-1.0, -1.0)
    }

    #[inline(always)]
    fn is_linear(self) -> bool {
        true
    }

    #[inline]
    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        x.intersect(-z)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn contract<T: Real>(self, z: Contracting<T>, x: &mut Contracting<T>) -> Option<()> {
        Identity.contract(z.negated(), x)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn inner<T: Real>(self, z: Interval<T>, _: Operand<T>) -> Interval<T> {
        -z
    }

    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>) -> Linear<L> {
        Linear { range: -x.range, centre: -x.centre, slopes: [-x.slopes[0], -x.slopes[1]], ..x }
    }

    #[inline(always)]
    fn quadratic<L: Lanes, const S: bool>(self, x: Quadratic<L, S>) -> Quadratic<L, S> {
        x.negated()
    }

    fn far<T: Real>(self, x: Far<T>) -> Far<T> {
        Far { factor: -x.factor, range: -x.range, ..x }
    }
}

/// `x + y`.
#[derive(Clone, Copy, Debug)]
pub struct Add;

/// Upper limits that keep `x + y <= most`. Each gets half the room, and what the other cannot use.
#[cfg_attr(not(debug_assertions), inline(always))]
fn share<T: Real>(most: T, x: Operand<T>, y: Operand<T>) -> [T; 2] {
    if most == T::INFINITY {
        return [most; 2];
    }
    let left_by = |taken: T, seed: Interval<T>| most.add_down(-taken).max(seed.hi());
    let half = y.seed.hi() + (most - x.seed.hi() - y.seed.hi()) * T::of(0.5);
    // The first limit holds for every `y` up to its seed and the second for every `x` up to the first.
    let x_hi = left_by(half.min_skipping_nan(y.range.hi()).max(y.seed.hi()), x.seed);
    [x_hi, left_by(x_hi.min(x.range.hi()).max(x.seed.hi()), y.seed)]
}

impl Binary for Add {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>, y: Interval<L>) -> Interval<L> {
        x + y
    }

    #[inline(always)]
    fn derivatives<L: Lanes>(
        self,
        _: Interval<L>,
        _: Interval<L>,
        _: Interval<L>,
    ) -> [Interval<L>; 2] {
        [Interval::constant(1.0, 1.0); 2]
    }

    #[inline(always)]
    fn is_not_negative(self, x: bool, y: bool) -> bool {
        x && y
    }

    #[inline]
    fn backward_left<T: Real>(
        self,
        z: Interval<T>,
        x: Interval<T>,
        y: Interval<T>,
    ) -> Option<Interval<T>> {
        x.intersect(z - y)
    }

    #[inline]
    fn backward_right<T: Real>(
        self,
        z: Interval<T>,
        x: Interval<T>,
        y: Interval<T>,
    ) -> Option<Interval<T>> {
        y.intersect(z - x)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn contract<T: Real>(
        self,
        z: Contracting<T>,
        x: &mut Contracting<T>,
        y: &mut Contracting<T>,
    ) -> Option<()> {
        x.limit(z.allowed() - y.range(), z.ends)?;
        y.limit(z.allowed() - x.range(), z.ends)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn inner<T: Real>(self, z: Interval<T>, x: Operand<T>, y: Operand<T>) -> [Interval<T>; 2] {
        let ([x_hi, y_hi], [x_lo, y_lo]) = (share(z.hi(), x, y), share(-z.lo(), -x, -y));
        [Interval::between(-x_lo, x_hi), Interval::between(-y_lo, y_hi)]
    }

    #[inline(always)]
    fn gradient<L: Lanes, const N: usize>(
        self,
        x: Gradient<L, N>,
        y: Gradient<L, N>,
    ) -> Gradient<L, N> {
        x.summed(y, x.value.binary(self, y.value))
    }

    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>, y: Linear<L>) -> Linear<L> {
        let sum = Linear {
            range: x.range + y.range,
            centre: x.centre + y.centre,
            slopes: [x.slopes[0] + y.slopes[0], x.slopes[1] + y.slopes[1]],
            error: x.error + y.error,
        };
        // Each part is rounded once, so its error is relative to the result.
        sum.rounded(sum.size())
    }

    #[inline(always)]
    fn quadratic<L: Lanes, const S: bool>(
        self,
        x: Quadratic<L, S>,
        y: Quadratic<L, S>,
    ) -> Quadratic<L, S> {
        x.plus(y)
    }

    fn far<T: Real>(self, x: Far<T>, y: Far<T>) -> Far<T> {
        x.homogeneous(self, y)
    }
}

/// `x - y`.
#[derive(Clone, Copy, Debug)]
pub struct Sub;

impl Binary for Sub {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>, y: Interval<L>) -> Interval<L> {
        x - y
    }

    #[inline(always)]
    fn derivatives<L: Lanes>(
        self,
        _: Interval<L>,
        _: Interval<L>,
        _: Interval<L>,
    ) -> [Interval<L>; 2] {
        [Interval::constant(1.0, 1.0), Interval::constant(-1.0, -1.0)]
    }

    #[inline]
    fn backward_left<T: Real>(
        self,
        z: Interval<T>,
        x: Interval<T>,
        y: Interval<T>,
    ) -> Option<Interval<T>> {
        x.intersect(z + y)
    }

    #[inline]
    fn backward_right<T: Real>(
        self,
        z: Interval<T>,
        x: Interval<T>,
        y: Interval<T>,
    ) -> Option<Interval<T>> {
        y.intersect(x - z)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn contract<T: Real>(
        self,
        z: Contracting<T>,
        x: &mut Contracting<T>,
        y: &mut Contracting<T>,
    ) -> Option<()> {
        x.limit(z.allowed() + y.range(), z.ends)?;
        y.limit(x.range() - z.allowed(), z.negated().ends)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn inner<T: Real>(self, z: Interval<T>, x: Operand<T>, y: Operand<T>) -> [Interval<T>; 2] {
        let [left, right] = Add.inner(z, x, -y);
        [left, -right]
    }

    #[inline(always)]
    fn gradient<L: Lanes, const N: usize>(
        self,
        x: Gradient<L, N>,
        y: Gradient<L, N>,
    ) -> Gradient<L, N> {
        Add.gradient(x, y.unary(Neg))
    }

    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>, y: Linear<L>) -> Linear<L> {
        Add.linear(x, Neg.linear(y))
    }

    #[inline(always)]
    fn quadratic<L: Lanes, const S: bool>(
        self,
        x: Quadratic<L, S>,
        y: Quadratic<L, S>,
    ) -> Quadratic<L, S> {
        x.plus(y.negated())
    }

    fn far<T: Real>(self, x: Far<T>, y: Far<T>) -> Far<T> {
        Add.far(x, Neg.far(y))
    }
}
