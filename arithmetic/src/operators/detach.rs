//! Models a function of one value as a whole, so that the value's own error counts once.
//!
//! Near zero, `t = sqrt(u)` has a large error, which `t - atan(t)` would double though its slope is
//! nearly zero. So the function is evaluated at `Detach(t)`, whose model is exact in a variable of
//! its own, and `Attach` brings the result back. What lies between the two must depend on the point
//! only through that `Detach`. In every other arithmetic, each gives its first operand.

use super::{Binary, Identity, Unary};
use crate::{Far, Gradient, Interval, Lanes, Linear, Operand, Real};

/// `t`, as a new variable.
#[derive(Clone, Copy, Debug)]
pub struct Detach;

impl Unary for Detach {
    #[inline(always)]
    fn forward<L: Lanes>(self, t: Interval<L>) -> Interval<L> {
        t
    }

    #[inline(always)]
    fn derivative<L: Lanes>(self, t: Interval<L>, z: Interval<L>) -> Interval<L> {
        Identity.derivative(t, z)
    }

    fn backward<T: Real>(self, z: Interval<T>, t: Interval<T>) -> Option<Interval<T>> {
        t.intersect(z)
    }

    fn inner<T: Real>(self, z: Interval<T>, _: Operand<T>) -> Interval<T> {
        z
    }

    /// The first δ now runs over the bounds of `t`, and the second is not used.
    #[inline(always)]
    fn linear<L: Lanes>(self, t: Linear<L>) -> Linear<L> {
        let (range, zero) = (t.bounds(), L::of(0.0));
        Linear { range, centre: range.mid(), slopes: [range.radius(), zero], error: zero }
    }

    fn far<T: Real>(self, t: Far<T>) -> Far<T> {
        t
    }
}

/// `z`, given that it was computed from `Detach(t)`.
#[derive(Clone, Copy, Debug)]
pub struct Attach;

impl Binary for Attach {
    #[inline(always)]
    fn forward<L: Lanes>(self, z: Interval<L>, _: Interval<L>) -> Interval<L> {
        z
    }

    #[inline(always)]
    fn derivatives<L: Lanes>(
        self,
        _: Interval<L>,
        _: Interval<L>,
        _: Interval<L>,
    ) -> [Interval<L>; 2] {
        [Interval::one(), Interval::point(L::of(0.0))]
    }

    fn backward_left<T: Real>(
        self,
        result: Interval<T>,
        z: Interval<T>,
        _: Interval<T>,
    ) -> Option<Interval<T>> {
        z.intersect(result)
    }

    fn backward_right<T: Real>(
        self,
        _: Interval<T>,
        _: Interval<T>,
        t: Interval<T>,
    ) -> Option<Interval<T>> {
        Some(t)
    }

    fn inner<T: Real>(self, result: Interval<T>, _: Operand<T>, _: Operand<T>) -> [Interval<T>; 2] {
        [result, Interval::entire()]
    }

    #[inline(always)]
    fn gradient<L: Lanes, const N: usize>(
        self,
        z: Gradient<L, N>,
        _: Gradient<L, N>,
    ) -> Gradient<L, N> {
        z
    }

    /// With δ = (t − middle) / radius, z is its centre, plus slope·δ, plus an error. For any weight,
    /// slope·δ = weight·t − weight·middle + (slope − weight·radius)·δ. All but the first term is
    /// rounded outward here, and [`Linear::combine`] covers that one.
    #[inline(always)]
    fn linear<L: Lanes>(self, z: Linear<L>, t: Linear<L>) -> Linear<L> {
        let (own, range, of) = (Detach.linear(t), z.bounds(), Interval::point);
        let weight = z.slopes[0] / own.slopes[0];
        let usable = z.is_finite() & own.is_finite() & weight.abs().at_most(L::splat(L::Real::MAX));
        let left = (of(z.slopes[0]) - of(weight) * of(own.slopes[0])).magnitude().add_up(z.error);
        let rest = of(z.centre) - of(weight) * of(own.centre) + Interval::between(-left, left);
        Linear::select(usable, Linear::combine([(weight, t)], rest, range), Linear::flat(range))
    }

    fn far<T: Real>(self, z: Far<T>, _: Far<T>) -> Far<T> {
        z
    }
}
