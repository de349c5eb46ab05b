//! Sums and differences.

use super::{Binary, Unary};
use crate::{Arithmetic, Far, Gradient, Interval, Lanes, Linear, Operand, Real};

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

    #[inline]
    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        x.intersect(z)
    }

    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>) -> Linear<L> {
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

    #[inline]
    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        x.intersect(-z)
    }

    #[inline]
    fn inner<T: Real>(self, z: Interval<T>, _: Operand<T>) -> Interval<T> {
        -z
    }

    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>) -> Linear<L> {
        Linear { range: -x.range, centre: -x.centre, slopes: [-x.slopes[0], -x.slopes[1]], ..x }
    }

    fn far<T: Real>(self, x: Far<T>) -> Far<T> {
        Far { factor: -x.factor, range: -x.range, ..x }
    }
}

/// `x + y`.
#[derive(Clone, Copy, Debug)]
pub struct Add;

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

    #[inline(always)]
    fn gradient<L: Lanes, const N: usize>(
        self,
        x: Gradient<L, N>,
        y: Gradient<L, N>,
    ) -> Gradient<L, N> {
        let mut partials = x.partials;
        for (partial, other) in partials.iter_mut().zip(y.partials) {
            *partial = *partial + other;
        }
        Gradient { value: x.value + y.value, partials }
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

    #[inline(always)]
    fn gradient<L: Lanes, const N: usize>(
        self,
        x: Gradient<L, N>,
        mut y: Gradient<L, N>,
    ) -> Gradient<L, N> {
        for partial in &mut y.partials {
            *partial = -*partial;
        }
        Add.gradient(x, Gradient { value: -y.value, ..y })
    }

    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>, y: Linear<L>) -> Linear<L> {
        Add.linear(x, Neg.linear(y))
    }

    fn far<T: Real>(self, x: Far<T>, y: Far<T>) -> Far<T> {
        x.homogeneous(self, y)
    }
}
