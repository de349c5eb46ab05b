//! Powers and roots.

use super::{Binary, Exp, Ln, Mul, Unary};
use crate::elementary::cbrt;
use crate::{Arithmetic, Interval, Lanes, Real};

/// `sqrt(x)`, for `x >= 0`.
#[derive(Clone, Copy, Debug)]
pub struct Sqrt;

impl Unary for Sqrt {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L> {
        x.sqrt()
    }

    #[inline(always)]
    fn derivative<L: Lanes>(self, _: Interval<L>, z: Interval<L>) -> Interval<L> {
        (z + z).recip()
    }

    #[inline]
    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        x.intersect(z.intersect(Interval::at_least(T::ZERO))?.square())
    }
}

/// `cbrt(x)`.
#[derive(Clone, Copy, Debug)]
pub struct Cbrt;

impl Unary for Cbrt {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L> {
        Interval::between(cbrt(x.lo()).lo(), cbrt(x.hi()).hi())
    }

    #[inline(always)]
    fn derivative<L: Lanes>(self, _: Interval<L>, z: Interval<L>) -> Interval<L> {
        (z.square() * Interval::point(L::of(3.0))).not_negative().recip()
    }

    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        x.intersect(Powi(3).forward(z))
    }
}

/// `x^n`, for `x != 0` if `n` is negative. `0^0` is 1.
#[derive(Clone, Copy, Debug)]
pub struct Powi(pub i32);

/// Encloses `x^n` for `x >= 0`, by squaring.
#[inline(always)]
fn power<L: Lanes>(x: Interval<L>, n: u32) -> Interval<L> {
    let Some(top) = n.checked_ilog2() else { return Interval::one() };
    let (mut lo, mut hi, zero) = (x.lo(), x.hi(), L::of(0.0));
    for bit in (0..top).rev() {
        (lo, hi) = ((lo * lo).down().max(zero), (hi * hi).up());
        if n >> bit & 1 == 1 {
            (lo, hi) = ((lo * x.lo()).down().max(zero), (hi * x.hi()).up());
        }
    }
    Interval::between(lo, hi)
}

/// Encloses `x^n` for any `x`.
#[inline(always)]
fn signed_power<L: Lanes>(x: Interval<L>, n: u32) -> Interval<L> {
    if n.is_multiple_of(2) {
        return power(x.abs(), n);
    }
    let (left, right) =
        (power(Interval::point(x.lo().abs()), n), power(Interval::point(x.hi().abs()), n));
    let zero = L::of(0.0);
    Interval::between(
        L::select(x.lo().below(zero), -left.hi(), left.lo()),
        L::select(zero.below(x.hi()), right.hi(), -right.lo()),
    )
}

impl Unary for Powi {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L> {
        let power = signed_power(x, self.0.unsigned_abs());
        if self.0 < 0 { power.recip() } else { power }
    }

    #[inline(always)]
    fn derivative<L: Lanes>(self, x: Interval<L>, _: Interval<L>) -> Interval<L> {
        let n = Interval::constant(self.0.into(), self.0.into());
        match self.0 {
            0 => n,
            1.. => n * signed_power(x, self.0.unsigned_abs() - 1),
            _ => {
                let slope = n * signed_power(x, self.0.unsigned_abs() + 1).recip();
                Interval::select(x.holds_zero(), Interval::entire(), slope)
            }
        }
    }

    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        let n = self.0.unsigned_abs();
        if n == 0 {
            return z.contains(T::of(1.0)).then_some(x);
        }
        let half_line = Interval::at_least(T::ZERO);
        let positive_part = |z: Interval<T>, x: Interval<T>| {
            let (mut z, x) = (z.intersect(half_line)?, x.intersect(half_line)?);
            if self.0 < 0 {
                z = (z.hi() > T::ZERO && x.hi() > T::ZERO).then(|| z.recip())?;
            }
            x.intersect(match n {
                1 => z,
                2 => z.sqrt(),
                3 => Cbrt.forward(z),
                4 => z.sqrt().sqrt(),
                _ => Exp.forward(Ln.forward(z) / Interval::constant(n.into(), n.into())),
            })
        };
        let mirrored = positive_part(if n.is_multiple_of(2) { z } else { -z }, -x);
        Interval::hull_of(mirrored.map(|part| -part), positive_part(z, x))
    }
}

/// `x^y`, for `x > 0`, or `x = 0` and `y >= 0`. `0^0` is 1.
#[derive(Clone, Copy, Debug)]
pub struct Pow;

impl Binary for Pow {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>, y: Interval<L>) -> Interval<L> {
        Exp.forward(Ln.forward(x) * y)
    }

    #[inline(always)]
    fn derivatives<L: Lanes>(
        self,
        x: Interval<L>,
        y: Interval<L>,
        z: Interval<L>,
    ) -> [Interval<L>; 2] {
        let log = Ln.forward(x);
        let along_x = y * Exp.forward(log * (y - Interval::one()));
        let defined = L::of(0.0).below(x.lo());
        [Interval::select(defined, along_x, Interval::entire()), z * log]
    }

    fn backward_left<T: Real>(
        self,
        z: Interval<T>,
        x: Interval<T>,
        y: Interval<T>,
    ) -> Option<Interval<T>> {
        let half_line = Interval::at_least(T::ZERO);
        let (z, x) = (z.intersect(half_line)?, x.intersect(half_line)?);
        x.intersect(Exp.forward(Mul.backward_left(Ln.forward(z), Ln.forward(x), y)?))
    }

    fn backward_right<T: Real>(
        self,
        z: Interval<T>,
        x: Interval<T>,
        y: Interval<T>,
    ) -> Option<Interval<T>> {
        let half_line = Interval::at_least(T::ZERO);
        let (z, x) = (z.intersect(half_line)?, x.intersect(half_line)?);
        Mul.backward_right(Ln.forward(z), Ln.forward(x), y)
    }
}
