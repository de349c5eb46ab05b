//! Quotients.

use super::{Binary, Mul, Powi, Unary};
use crate::chord::chord;
use crate::{Arithmetic, Far, Interval, Lanes, Linear, Real};

/// `1 / x`, for `x != 0`.
#[derive(Clone, Copy, Debug)]
pub struct Recip;

impl Unary for Recip {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L> {
        x.recip()
    }

    #[inline(always)]
    fn derivative<L: Lanes>(self, x: Interval<L>, z: Interval<L>) -> Interval<L> {
        Interval::select(x.holds_zero(), Interval::entire(), -z.square())
    }

    #[inline]
    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        Powi(-1).backward(z, x)
    }

    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>) -> Linear<L> {
        let chord = chord!(x.bounds(), |at| Interval::point(at).recip());
        // Across a pole the range is unbounded, and so is the curvature.
        let z = chord.over.recip();
        chord.curved(x, z, (z + z).scaled(z.square()))
    }

    fn far<T: Real>(self, x: Far<T>) -> Far<T> {
        Far::new(-x.degree, x.factor.recip(), x.range.recip())
    }
}

/// `x / y`, for `y != 0`.
#[derive(Clone, Copy, Debug)]
pub struct Div;

impl Binary for Div {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>, y: Interval<L>) -> Interval<L> {
        x / y
    }

    #[inline(always)]
    fn derivatives<L: Lanes>(
        self,
        _: Interval<L>,
        y: Interval<L>,
        z: Interval<L>,
    ) -> [Interval<L>; 2] {
        let (recip, pole) = (y.recip(), y.holds_zero());
        [recip, Interval::select(pole, Interval::entire(), -(z * recip))]
    }

    #[inline]
    fn backward_left<T: Real>(
        self,
        z: Interval<T>,
        x: Interval<T>,
        y: Interval<T>,
    ) -> Option<Interval<T>> {
        x.intersect(z * y)
    }

    #[inline]
    fn backward_right<T: Real>(
        self,
        z: Interval<T>,
        x: Interval<T>,
        y: Interval<T>,
    ) -> Option<Interval<T>> {
        Mul.backward_right(x, z, y)
    }

    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>, y: Linear<L>) -> Linear<L> {
        x.binary(Mul, y.unary(Recip))
    }

    fn far<T: Real>(self, x: Far<T>, y: Far<T>) -> Far<T> {
        Mul.far(x, Recip.far(y))
    }
}
