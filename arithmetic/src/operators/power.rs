//! Powers.

use super::{Binary, Cbrt, Exp, Ln, Mul, Recip, Square, Unary};
use crate::chord::{Chord, chord};
use crate::elementary::{ln, power};
use crate::{Arithmetic, Far, Interval, Lanes, Linear, Quadratic, Real};

/// `x^n`, for `x != 0` if `n` is negative. `0^0` is 1.
#[derive(Clone, Copy, Debug)]
pub struct Powi(pub i32);

/// The chord of `x^n`, and its range.
#[inline(always)]
fn natural_power<L: Lanes>(over: Interval<L>, n: u32) -> (Chord<L>, Interval<L>) {
    let chord = chord!(over, |at| power(at, n));
    let mut least = chord.span().lo();
    if n > 0 && n.is_multiple_of(2) {
        least = L::select(over.holds_zero(), L::of(0.0), least);
    }
    (chord, Interval::between(least, chord.span().hi()))
}

impl Unary for Powi {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L> {
        let power = natural_power(x, self.0.unsigned_abs()).1;
        if self.0 < 0 { power.recip() } else { power }
    }

    #[inline(always)]
    fn derivative<L: Lanes>(self, x: Interval<L>, _: Interval<L>) -> Interval<L> {
        let n = Interval::constant(self.0.into(), self.0.into());
        match self.0 {
            0 => n,
            1.. => n * natural_power(x, self.0.unsigned_abs() - 1).1,
            _ => {
                let slope = n * natural_power(x, self.0.unsigned_abs() + 1).1.recip();
                Interval::select(x.holds_zero(), Interval::entire(), slope)
            }
        }
    }

    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        let n = self.0.unsigned_abs();
        if T::IS_ROUGH {
            // A root by way of a logarithm has too many roundings to leave any out.
            return self.backward::<f64>(z.cast(), x.cast()).map(Interval::cast);
        } else if n == 0 {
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

    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>) -> Linear<L> {
        let n = self.0.unsigned_abs();
        let power = match n {
            0 => Linear::flat(Interval::one()),
            1 => x,
            _ => {
                let (chord, range) = natural_power(x.bounds(), n);
                // This product rounds once at most, and `curved` has four roundings to spare.
                let factor = f64::from(n) * f64::from(n - 1);
                let curvature =
                    natural_power(chord.over, n - 2).1.scaled(Interval::constant(factor, factor));
                chord.curved(x, range, curvature)
            }
        };
        if self.0 < 0 { power.unary(Recip) } else { power }
    }

    #[inline(always)]
    fn quadratic<L: Lanes, const S: bool>(self, x: Quadratic<L, S>) -> Quadratic<L, S> {
        // Over a wide range, a higher power's chord is far closer than its Taylor series.
        if !(3..=6).contains(&self.0) {
            return Quadratic::of(x.flattened().unary(self));
        }
        let square = x.unary(Square);
        let even = if self.0 > 3 { square.unary(Square) } else { square };
        match self.0 {
            4 => even,
            6 => even.binary(Mul, square),
            _ => even.binary(Mul, x),
        }
    }

    fn far<T: Real>(self, x: Far<T>) -> Far<T> {
        Far::new(x.degree.times(self.0, 1), x.factor.unary(self), x.range.unary(self))
    }
}

/// `x^y`, for `x > 0`, or `x = 0` and `y >= 0`. `0^0` is 1.
#[derive(Clone, Copy, Debug)]
pub struct Pow;

impl Pow {
    /// The roundings of [`Self::gap`], which a verdict rests on: three for the factor, five for the
    /// squared ratio, and three for the two products and the floor. Each is allowed twice its error.
    const ROUNDINGS: f64 = 11.0;

    /// The most by which `x^p` strays from its chord, over numbers of one sign, for any `p` given.
    ///
    /// The curvature is p·(p − 1)·x^p / x², which is largest at an end. And for p > 0 the gap is no
    /// more than that over all of [0, b], which is at most b^p·|p − 1| / (p + 1).
    ///
    /// A huge p can magnify a tiny x^p, and the reverse. So x^p comes last, and each product before
    /// it is raised by `TINY` in case it underflowed. The quotients cannot: each is zero or over ε/8.
    #[inline(always)]
    pub(super) fn gap<L: Lanes>(chord: Chord<L>, p: Interval<L>) -> L {
        let (Chord { over, ends }, one, tiny) = (chord, L::of(1.0), L::splat(L::Real::TINY));
        let from_one = (p.hi() - one).max(one - p.lo());
        let factor = p.magnitude() * (from_one * L::of(0.125)) + tiny;
        let (first, last) = (over.width() / over.lo(), over.width() / over.hi());
        let first = (factor * (first * first) + tiny) * ends[0].magnitude();
        let last = (factor * (last * last) + tiny) * ends[1].magnitude();
        // Either is NaN only if both are, as the width is zero, or if the width is infinite.
        let by_curvature = first.max(last);
        let by_size = chord.span().magnitude() * (from_one / (p.lo() + one));
        let by_size = L::select(L::of(0.0).below(p.lo()), by_size, L::of(f64::INFINITY));
        let gap = L::select(over.holds_zero(), by_size, by_curvature.min_skipping_nan(by_size));
        gap * (one + L::epsilons(Self::ROUNDINGS))
    }

    /// The model for an exponent that is anywhere in `p`.
    #[inline(always)]
    fn fixed<L: Lanes>(x: Linear<L>, p: Interval<L>) -> Linear<L> {
        let chord = chord!(x.bounds().not_negative(), |at| (ln(at) * p).unary(Exp));
        let (gap, zero, one) = (Self::gap(chord, p), L::of(0.0), L::of(1.0));
        let below = L::select(p.lo().below(zero) | one.below(p.hi()), gap, zero);
        let above = L::select(zero.below(p.hi()) & p.lo().below(one), gap, zero);
        chord.model(x, chord.span(), below, above)
    }
}

impl Binary for Pow {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>, y: Interval<L>) -> Interval<L> {
        (x.unary(Ln) * y).unary(Exp)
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
        let zero = L::of(0.0);
        let defined = zero.below(x.lo()) | (zero.at_most(x.lo()) & L::of(1.0).below(y.lo()));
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

    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>, y: Linear<L>) -> Linear<L> {
        let fixed = Self::fixed(x, y.range);
        let varies = L::of(0.0).below(y.slopes[0].abs() + y.slopes[1].abs());
        if !L::any(varies) {
            return fixed;
        }
        Linear::select(varies, x.unary(Ln).binary(Mul, y).unary(Exp), fixed)
    }

    fn far<T: Real>(self, x: Far<T>, y: Far<T>) -> Far<T> {
        Far::new(
            x.degree.scaled(y.range),
            x.factor.binary(self, y.range),
            x.range.binary(self, y.range),
        )
    }
}
