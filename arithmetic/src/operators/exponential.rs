//! The exponential, the logarithm and the hyperbolic functions.

use super::{Abs, Unary};
use crate::elementary::{cosh, exp, ln, sinh, tanh};
use crate::{Interval, Lanes, Real};

/// `exp(x)`.
#[derive(Clone, Copy, Debug)]
pub struct Exp;

impl Unary for Exp {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L> {
        Interval::between(exp(x.lo()).lo(), exp(x.hi()).hi()).not_negative()
    }

    #[inline(always)]
    fn derivative<L: Lanes>(self, _: Interval<L>, z: Interval<L>) -> Interval<L> {
        z
    }

    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        if z.hi() > T::ZERO { x.intersect(Ln.forward(z)) } else { None }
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
}

/// `cosh(x)`.
#[derive(Clone, Copy, Debug)]
pub struct Cosh;

impl Unary for Cosh {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L> {
        let x = x.abs();
        Interval::between(cosh(x.lo()).lo().max(L::of(1.0)), cosh(x.hi()).hi())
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
}

/// `tanh(x)`.
#[derive(Clone, Copy, Debug)]
pub struct Tanh;

impl Unary for Tanh {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L> {
        Interval::between(tanh(x.lo()).lo(), tanh(x.hi()).hi()).clamp(Interval::unit())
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
}
