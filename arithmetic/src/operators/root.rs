//! Square and cube roots.

use super::{Pow, Powi, Unary};
use crate::chord::chord;
use crate::elementary::cbrt;
use crate::{Arithmetic, Far, Interval, Lanes, Linear, Real};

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

    /// From a to b, the root is at most (√b − √a)² / (4·(√a + √b)) over its chord.
    ///
    /// That takes five roundings. The quotient is ε/2 or more, so only the result can underflow.
    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>) -> Linear<L> {
        let chord = chord!(x.bounds().not_negative(), |at| Interval::point(at).sqrt());
        let (rise, sum) = (chord.span().width(), chord.ends[0].lo() + chord.ends[1].lo());
        chord.model(x, chord.span(), L::of(0.0), rise / sum * rise * L::of(0.25))
    }

    fn far<T: Real>(self, x: Far<T>) -> Far<T> {
        Far::new(x.degree.times(1, 2), x.factor.sqrt(), x.range.sqrt())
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
        z.square().scaled(Interval::point(L::of(3.0))).recip()
    }

    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        x.intersect(Powi(3).forward(z))
    }

    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>) -> Linear<L> {
        let (chord, zero) = (chord!(x.bounds(), |at| cbrt(at)), L::of(0.0));
        let gap =
            Pow::gap(chord, Interval::constant(1.0 / 3.0, const { (1.0_f64 / 3.0).next_up() }));
        let (negative, positive) = (chord.over.lo().below(zero), zero.below(chord.over.hi()));
        let gap = L::select(negative & positive, L::of(f64::INFINITY), gap);
        chord.model(x, chord.span(), L::select(negative, gap, zero), L::select(positive, gap, zero))
    }

    fn far<T: Real>(self, x: Far<T>) -> Far<T> {
        Far::new(x.degree.times(1, 3), x.factor.unary(self), x.range.unary(self))
    }
}
