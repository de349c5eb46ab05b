//! The exponential, the logarithm and the hyperbolic functions.

use super::{Abs, Sqrt, Unary};
use crate::chord::chord;
use crate::elementary::{cosh, exp, ln, sinh, tanh};
use crate::{Far, Interval, Lanes, Linear, Operand, Real};

/// `exp(x)`.
#[derive(Clone, Copy, Debug)]
pub struct Exp;

impl Unary for Exp {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L> {
        Interval::between(exp(x.lo()).lo(), exp(x.hi()).hi())
    }

    #[inline(always)]
    fn derivative<L: Lanes>(self, _: Interval<L>, z: Interval<L>) -> Interval<L> {
        z
    }

    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        if z.hi() > T::ZERO { x.intersect(Ln.forward(z)) } else { None }
    }

    /// Each logarithm is rounded inward.
    #[inline]
    fn inner<T: Real>(self, z: Interval<T>, x: Operand<T>) -> Interval<T> {
        let least = if z.lo() > T::ZERO { ln(z.lo()).hi() } else { -T::INFINITY };
        x.around_seed(
            least,
            if z.hi() < T::INFINITY { ln(z.hi().max(T::ZERO)).lo() } else { z.hi() },
        )
    }

    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>) -> Linear<L> {
        let chord = chord!(x.bounds(), |at| exp(at));
        chord.curved(x, chord.span(), chord.span())
    }
}

/// `ln(x)`, for `x > 0`.
#[derive(Clone, Copy, Debug)]
pub struct Ln;

impl Unary for Ln {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L> {
        let x = x.not_negative();
        Interval::between(ln(x.lo()).lo(), ln(x.hi()).hi())
    }

    #[inline(always)]
    fn derivative<L: Lanes>(self, x: Interval<L>, _: Interval<L>) -> Interval<L> {
        x.not_negative().recip()
    }

    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        x.intersect(Exp.forward(z)).filter(|x| x.hi() > T::ZERO)
    }

    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>) -> Linear<L> {
        let chord = chord!(x.bounds().not_negative(), |at| ln(at));
        chord.curved(x, chord.span(), -chord.over.recip().square())
    }

    /// ln(x) lies between its least value and √x.
    fn far<T: Real>(self, x: Far<T>) -> Far<T> {
        let (range, root) = (self.forward(x.range), Sqrt.far(x));
        if !x.degree.is_positive() {
            return Far::plain(range);
        }
        Far::new(root.degree, Interval::between(range.lo().min(T::ZERO), root.factor.hi()), range)
    }
}

/// `sinh(x)`.
#[derive(Clone, Copy, Debug)]
pub struct Sinh;

impl Unary for Sinh {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L> {
        Interval::between(sinh(x.lo()).lo(), sinh(x.hi()).hi())
    }

    #[inline(always)]
    fn derivative<L: Lanes>(self, _: Interval<L>, z: Interval<L>) -> Interval<L> {
        (z.square() + Interval::one()).sqrt()
    }

    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        // asinh(z) = ln(z + √(z² + 1)), which is odd.
        let asinh = |z: T| {
            let size = Interval::between(z.abs().min(T::MAX), z.abs());
            let value = Ln.forward(size + (size.square() + Interval::one()).sqrt());
            Interval::select(z < T::ZERO, -value, value)
        };
        x.intersect(Interval::between(asinh(z.lo()).lo(), asinh(z.hi()).hi()))
    }

    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>) -> Linear<L> {
        let chord = chord!(x.bounds(), |at| sinh(at));
        chord.curved(x, chord.span(), chord.span())
    }
}

/// `cosh(x)`.
#[derive(Clone, Copy, Debug)]
pub struct Cosh;

impl Unary for Cosh {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L> {
        let x = x.abs();
        Interval::between(cosh(x.lo()).lo(), cosh(x.hi()).hi())
    }

    #[inline(always)]
    fn derivative<L: Lanes>(self, x: Interval<L>, _: Interval<L>) -> Interval<L> {
        Sinh.forward(x)
    }

    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        // acosh(z) = ln(z + √(z² − 1)).
        let z = z.intersect(Interval::at_least(T::of(1.0)))?;
        let root = ((z - Interval::one()) * (z + Interval::one())).sqrt();
        Abs.backward(Ln.forward(z + root), x)
    }

    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>) -> Linear<L> {
        let chord = chord!(x.bounds(), |at| cosh(at));
        let least = L::select(chord.over.holds_zero(), L::of(1.0), chord.span().lo());
        let range = Interval::between(least, chord.span().hi());
        chord.curved(x, range, range)
    }
}

/// `tanh(x)`.
#[derive(Clone, Copy, Debug)]
pub struct Tanh;

impl Unary for Tanh {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L> {
        Interval::between(tanh(x.lo()).lo(), tanh(x.hi()).hi())
    }

    #[inline(always)]
    fn derivative<L: Lanes>(self, _: Interval<L>, z: Interval<L>) -> Interval<L> {
        (Interval::one() - z.square()).not_negative()
    }

    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        // atanh(z) = (ln(1 + z) − ln(1 − z)) / 2.
        let (z, one) = (z.intersect(Interval::unit())?, Interval::one());
        x.intersect((Ln.forward(one + z) - Ln.forward(one - z)) * Interval::point(T::of(0.5)))
    }

    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>) -> Linear<L> {
        let chord = chord!(x.bounds(), |at| tanh(at));
        let z = chord.span();
        chord.curved(x, z, -((z + z) * self.derivative(chord.over, z)))
    }
}
