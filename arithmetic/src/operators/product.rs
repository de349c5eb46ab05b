//! Products.

use super::{Abs, Binary, Unary};
use crate::{Arithmetic, Far, Interval, Lanes, Linear, Real};

/// `x * y`.
#[derive(Clone, Copy, Debug)]
pub struct Mul;

impl Binary for Mul {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>, y: Interval<L>) -> Interval<L> {
        x * y
    }

    #[inline(always)]
    fn derivatives<L: Lanes>(
        self,
        x: Interval<L>,
        y: Interval<L>,
        _: Interval<L>,
    ) -> [Interval<L>; 2] {
        [y, x]
    }

    #[inline]
    fn backward_left<T: Real>(
        self,
        z: Interval<T>,
        x: Interval<T>,
        y: Interval<T>,
    ) -> Option<Interval<T>> {
        if !y.contains(T::ZERO) {
            return x.intersect(z / y);
        }
        if z.contains(T::ZERO) {
            return Some(x);
        }
        // Neither factor is zero, so each sign of `y` gives a half-line.
        let part =
            |lo: T, hi: T| if lo < hi { x.intersect(z / Interval::between(lo, hi)) } else { None };
        Interval::hull_of(part(y.lo(), T::ZERO), part(T::ZERO, y.hi()))
    }

    #[inline]
    fn backward_right<T: Real>(
        self,
        z: Interval<T>,
        x: Interval<T>,
        y: Interval<T>,
    ) -> Option<Interval<T>> {
        self.backward_left(z, y, x)
    }

    /// (a + s)(b + t) = ab + at + bs + st, where s and t are the strays from the centres.
    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>, y: Linear<L>) -> Linear<L> {
        let (a, b) = (x.centre, y.centre);
        let product = Linear {
            range: x.range * y.range,
            centre: a * b,
            slopes: [a * y.slopes[0] + b * x.slopes[0], a * y.slopes[1] + b * x.slopes[1]],
            error: a.abs() * y.error + b.abs() * x.error + x.spread() * y.spread(),
        };
        product.rounded(x.size() * y.size())
    }

    fn far<T: Real>(self, x: Far<T>, y: Far<T>) -> Far<T> {
        let degree = u32::from(x.degree) + u32::from(y.degree);
        Far::new(degree, x.factor.binary(self, y.factor), x.range.binary(self, y.range))
    }
}

/// `c * x`, for a constant `c` between the two numbers.
#[derive(Clone, Copy, Debug)]
pub struct Scale(pub f64, pub f64);

impl Scale {
    #[inline(always)]
    fn factor<L: Lanes>(self) -> Interval<L> {
        Interval::constant(self.0, self.1)
    }
}

impl Unary for Scale {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L> {
        self.factor() * x
    }

    #[inline(always)]
    fn derivative<L: Lanes>(self, _: Interval<L>, _: Interval<L>) -> Interval<L> {
        self.factor()
    }

    #[inline]
    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        Mul.backward_left(z, x, self.factor())
    }

    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>) -> Linear<L> {
        let factor = self.factor::<L>();
        let (least, size) = (factor.lo(), x.size());
        let product = Linear {
            range: self.forward(x.range),
            centre: least * x.centre,
            slopes: [least * x.slopes[0], least * x.slopes[1]],
            error: least.abs() * x.error + factor.width() * size,
        };
        product.rounded((least.abs() + factor.width()) * size)
    }

    fn far<T: Real>(self, x: Far<T>) -> Far<T> {
        Far::new(x.degree.into(), x.factor.unary(self), x.range.unary(self))
    }
}

/// `x^2`.
#[derive(Clone, Copy, Debug)]
pub struct Square;

impl Unary for Square {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L> {
        x.square()
    }

    #[inline(always)]
    fn derivative<L: Lanes>(self, x: Interval<L>, _: Interval<L>) -> Interval<L> {
        x + x
    }

    #[inline]
    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        Abs.backward(z.intersect(Interval::at_least(T::ZERO))?.sqrt(), x)
    }

    /// (a + s)² = a² + 2as + s², and s² is never negative: the lower side is the exact tangent.
    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>) -> Linear<L> {
        let (twice, half_bend) = (x.centre + x.centre, x.spread() * x.spread() * L::of(0.5));
        let square = Linear {
            range: x.range.square(),
            centre: x.centre * x.centre + half_bend,
            slopes: [twice * x.slopes[0], twice * x.slopes[1]],
            error: twice.abs() * x.error + half_bend,
        };
        square.rounded(x.size() * x.size())
    }

    fn far<T: Real>(self, x: Far<T>) -> Far<T> {
        Far::new(2 * u32::from(x.degree), x.factor.unary(self), x.range.unary(self))
    }
}
