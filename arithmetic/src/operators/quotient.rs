//! Quotients.

use super::{Binary, Mul, Powi, Unary};
use crate::{Interval, Lanes, Real};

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
}
