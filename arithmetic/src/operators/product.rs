//! Products.

use super::{Abs, Binary, Unary, in_turns};
use crate::{Arithmetic, Contracting, Far, Interval, Lanes, Linear, Operand, Quadratic, Real};

/// `x * y`.
#[derive(Clone, Copy, Debug)]
pub struct Mul;

/// Limits around the seed, within which a number times any of `others` is in `z`, as the seed is.
///
/// A product is linear in each factor, so the two ends of `others` decide. Each sets limits that
/// are quotients, rounded inward. Zero sets none, since it suits the seed. Of two finite ends of
/// one sign, the sign of the limit says which to try.
#[inline(always)]
fn factors<T: Real>(z: Interval<T>, x: Operand<T>, others: Interval<T>) -> Interval<T> {
    if !others.holds_zero() && (T::IS_ROUGH || others.magnitude() <= T::MAX) {
        let (z, sizes) = (Interval::select(others.hi() < T::ZERO, -z, z), others.abs());
        let most = |z: T| {
            let quotient = (z / T::select(z > T::ZERO, sizes.hi(), sizes.lo())).down();
            if T::IS_ROUGH || z < T::INFINITY { quotient } else { z }
        };
        let (lo, hi) = (-most(-z.lo()), most(z.hi()));
        return if T::IS_ROUGH { Interval::between(lo, hi) } else { x.around_seed(lo, hi) };
    }
    let (mut lo, mut hi) = (-T::INFINITY, T::INFINITY);
    for other in [others.lo(), others.hi()] {
        let z = Interval::select(other < T::ZERO, -z, z);
        let most = |z: T| match z < T::INFINITY && other != T::ZERO {
            true => (z / other.abs()).down(),
            false => T::INFINITY,
        };
        (lo, hi) = (lo.max(-most(-z.lo())), hi.min(most(z.hi())));
    }
    x.around_seed(lo, hi)
}

/// The part of `x` whose product with some `y` is in `z`, where `y` holds zero and `z` does not.
///
/// Neither factor is zero, so each sign of `y` gives a half-line.
#[inline(never)]
fn across_zero<T: Real>(z: Interval<T>, x: Interval<T>, y: Interval<T>) -> Option<Interval<T>> {
    let part =
        |lo: T, hi: T| if lo < hi { x.intersect(z / Interval::between(lo, hi)) } else { None };
    Interval::hull_of(part(y.lo(), T::ZERO), part(T::ZERO, y.hi()))
}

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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn backward_left<T: Real>(
        self,
        z: Interval<T>,
        x: Interval<T>,
        y: Interval<T>,
    ) -> Option<Interval<T>> {
        if !y.contains(T::ZERO) {
            // With y positive, each end of z is furthest out over one end of y. An infinite one
            // meets `least`, which is finite, so neither quotient is NaN.
            let (z, least, most) =
                (Interval::select(y.hi() < T::ZERO, -z, z), y.abs().lo(), y.magnitude());
            let lo = z.lo() / T::select(z.lo() < T::ZERO, least, most);
            let hi = z.hi() / T::select(z.hi() > T::ZERO, least, most);
            return x.intersect(Interval::between(lo.down(), hi.up()));
        }
        if z.contains(T::ZERO) { Some(x) } else { across_zero(z, x, y) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn backward_right<T: Real>(
        self,
        z: Interval<T>,
        x: Interval<T>,
        y: Interval<T>,
    ) -> Option<Interval<T>> {
        self.backward_left(z, y, x)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn inner<T: Real>(self, z: Interval<T>, x: Operand<T>, y: Operand<T>) -> [Interval<T>; 2] {
        in_turns([x, y], |ys| factors(z, x, ys), |xs| factors(z, y, xs))
    }

    /// (a + s)(b + t) = ab + at + bs + st, where s and t are the strays from the centres.
    ///
    /// Every term is one product of a part of `x` and a part of `y`, so their sizes add up to the
    /// product of the two sizes, and no underflow is magnified. None has more than six roundings.
    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>, y: Linear<L>) -> Linear<L> {
        let (a, b, [s0, s1], [t0, t1]) = (x.centre, y.centre, x.slopes, y.slopes);
        // In st, each δ² lies within ½ of ½.
        let (squares, half) = ([s0 * t0, s1 * t1], L::of(0.5));
        let bend = (squares[0].abs() + squares[1].abs()) * half + (s0 * t1 + s1 * t0).abs();
        let product = Linear {
            range: x.range * y.range,
            centre: a * b + (squares[0] + squares[1]) * half,
            slopes: [a * t0 + b * s0, a * t1 + b * s1],
            error: (a.abs() + s0.abs() + s1.abs()) * y.error + y.size() * x.error + bend,
        };
        product.rounded(x.size() * y.size())
    }

    #[inline(always)]
    fn quadratic<L: Lanes, const S: bool>(
        self,
        x: Quadratic<L, S>,
        y: Quadratic<L, S>,
    ) -> Quadratic<L, S> {
        x.times(y)
    }

    fn far<T: Real>(self, x: Far<T>, y: Far<T>) -> Far<T> {
        Far::new(x.degree + y.degree, x.factor * y.factor, x.range * y.range)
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

    /// Whether the factor is negative, unless it may be zero.
    #[inline(always)]
    fn flips<T: Real>(self) -> Option<bool> {
        let factor = self.factor::<T>();
        (!factor.holds_zero()).then_some(factor.hi() < T::ZERO)
    }
}

/// Out of line, so that the usual case is small enough to be inlined and have its factor folded.
#[cold]
#[inline(never)]
fn any_product<L: Lanes>(x: Interval<L>, y: Interval<L>) -> Interval<L> {
    x.binary(Mul, y)
}

impl Unary for Scale {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L> {
        let Some(flips) = self.flips::<L::Real>() else { return any_product(self.factor(), x) };
        let size = if flips { Scale(-self.1, -self.0) } else { self };
        if flips { -x } else { x }.scaled(size.factor())
    }

    #[inline(always)]
    fn derivative<L: Lanes>(self, _: Interval<L>, _: Interval<L>) -> Interval<L> {
        self.factor()
    }

    #[inline(always)]
    fn is_linear(self) -> bool {
        true
    }

    #[inline(always)]
    fn is_not_negative(self, x: bool) -> bool {
        x && self.0 > 0.0
    }

    #[inline(always)]
    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        let Some(flips) = self.flips::<T>() else { return Mul.backward_left(z, x, self.factor()) };
        x.intersect(Interval::select(flips, -z, z).scaled(self.factor::<T>().abs().recip()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn contract<T: Real>(self, z: Contracting<T>, x: &mut Contracting<T>) -> Option<()> {
        let Some(flips) = self.flips::<T>() else {
            return x.follow(
                z,
                [true; 2],
                #[inline(always)]
                |z, x| self.backward(z, x),
            );
        };
        let z = if flips { z.negated() } else { z };
        x.limit(z.allowed().scaled(self.factor::<T>().abs().recip()), z.ends)
    }

    #[inline(always)]
    fn inner<T: Real>(self, z: Interval<T>, x: Operand<T>) -> Interval<T> {
        let Some(flips) = self.flips::<T>() else {
            return x.grow(z, |forbidden, part| Mul.backward_left(forbidden, part, self.factor()));
        };
        let (z, inverse) = (Interval::select(flips, -z, z), self.factor::<T>().abs().recip());
        // Each limit is the inner end of the enclosure of a quotient.
        let most = |z: T| if z < T::INFINITY { Interval::point(z).scaled(inverse).lo() } else { z };
        x.around_seed(-most(-z.lo()), most(z.hi()))
    }

    /// c·x = least·x + (c − least)·x. The last term has six roundings, and the others fewer.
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

    #[inline(always)]
    fn quadratic<L: Lanes, const S: bool>(self, x: Quadratic<L, S>) -> Quadratic<L, S> {
        x.scaled(self.factor())
    }

    fn far<T: Real>(self, x: Far<T>) -> Far<T> {
        Far::new(x.degree, x.factor.unary(self), x.range.unary(self))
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

    #[inline(always)]
    fn is_not_negative(self, _: bool) -> bool {
        true
    }

    #[inline]
    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        Abs.backward(z.intersect(Interval::at_least(T::ZERO))?.sqrt(), x)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn contract<T: Real>(self, z: Contracting<T>, x: &mut Contracting<T>) -> Option<()> {
        if z.ends[0] {
            return x.follow(
                z,
                [true; 2],
                #[inline(always)]
                |z, x| self.backward(z, x),
            );
        }
        x.follow_size(
            z,
            #[inline(always)]
            |z| z.sqrt().hi(),
        )
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn inner<T: Real>(self, z: Interval<T>, x: Operand<T>) -> Interval<T> {
        // Both roots are rounded inward.
        let least = Interval::point(z.lo().max(T::ZERO)).sqrt().hi();
        let most = if z.hi() < T::INFINITY { Interval::point(z.hi()).sqrt().lo() } else { z.hi() };
        let limits = Abs.inner(Interval::between(least, most), x);
        x.around_seed(limits.lo(), limits.hi())
    }

    /// (a + s)² = a² + 2as + s², and s² is never negative: the lower side is the exact tangent.
    ///
    /// The terms add up to the size squared. The bend has the most roundings, six.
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

    #[inline(always)]
    fn quadratic<L: Lanes, const S: bool>(self, x: Quadratic<L, S>) -> Quadratic<L, S> {
        x.times(x)
    }

    fn far<T: Real>(self, x: Far<T>) -> Far<T> {
        Far::new(x.degree + x.degree, x.factor.unary(self), x.range.unary(self))
    }
}
