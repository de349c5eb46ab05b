//! The operations on intervals, rounded outward.

use core::ops::{Add, Div, Mul, Neg, Sub};

use super::Interval;
use crate::{Lanes, Real};

impl<T: Lanes> Interval<T> {
    /// The squares.
    #[doc(hidden)]
    #[inline(always)]
    pub fn square(self) -> Self {
        let Self { lo, hi } = self.abs();
        if T::IS_ROUGH {
            return Self { lo: lo * lo, hi: hi * hi };
        }
        let (one, step, tiny) = (T::of(1.0), T::epsilons(1.0), T::splat(T::Real::TINY));
        // ε·x is an ulp of x or more, so the factors move a normal square past its neighbour. One
        // that underflows is off by less than `tiny`.
        let lo = (lo * lo).min(T::splat(T::Real::MAX)) * (one - step) - tiny;
        Self { lo: lo.max(T::of(0.0)), hi: hi * hi * (one + step) + tiny }
    }

    /// The square roots of the part that is not negative.
    #[doc(hidden)]
    #[inline(always)]
    pub fn sqrt(self) -> Self {
        let zero = T::of(0.0);
        // A square root cannot underflow, so it is rounded like a sum.
        Self {
            lo: self.lo.max(zero).sqrt().add_down(zero),
            hi: self.hi.max(zero).sqrt().add_up(zero),
        }
    }

    /// The reciprocals of the numbers other than zero.
    #[doc(hidden)]
    #[inline(always)]
    pub fn recip(self) -> Self {
        let (zero, one, entire) = (T::of(0.0), T::of(1.0), Self::entire());
        let (positive, negative) = (zero.below(self.hi), self.lo.below(zero));
        let bounded_below = self.hi.below(zero) | (positive & !negative);
        let bounded_above = zero.below(self.lo) | (negative & !positive);
        // A bound that underflows keeps its sign.
        let lo = (one / self.hi).down().max(T::select(positive, zero, entire.lo));
        let hi = (one / self.lo).up().min(T::select(negative, zero, entire.hi));
        Self {
            lo: T::select(bounded_below, lo, entire.lo),
            hi: T::select(bounded_above, hi, entire.hi),
        }
    }

    /// The product with a factor that is not negative, nor zero alone. It keeps each end's sign.
    /// A rough one is off by the factor's width too.
    #[inline(always)]
    pub(crate) fn scaled(self, factor: Self) -> Self {
        if T::IS_ROUGH {
            return Self { lo: self.lo * factor.lo, hi: self.hi * factor.lo };
        }
        let (zero, entire) = (T::of(0.0), Self::entire());
        let (negative, positive) = (self.lo.below(zero), zero.below(self.hi));
        // No product is NaN: an infinite end meets `factor.hi`, and a zero end `factor.lo`.
        let lo = (self.lo * T::select(negative, factor.hi, factor.lo)).down();
        let hi = (self.hi * T::select(positive, factor.hi, factor.lo)).up();
        Self {
            lo: lo.max(T::select(negative, entire.lo, zero)),
            hi: hi.min(T::select(positive, entire.hi, zero)),
        }
    }
}

impl<T: Lanes> Neg for Interval<T> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self { lo: -self.hi, hi: -self.lo }
    }
}

impl<T: Lanes> Add for Interval<T> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { lo: self.lo.add_down(other.lo), hi: self.hi.add_up(other.hi) }
    }
}

impl<T: Lanes> Sub for Interval<T> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl<T: Lanes> Mul for Interval<T> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let [a, b] = [self.lo * other.lo, self.lo * other.hi];
        let [c, d] = [self.hi * other.lo, self.hi * other.hi];
        if T::IS_ROUGH {
            return Self { lo: a.min(b).min(c.min(d)), hi: a.max(b).max(c.max(d)) };
        }
        // 0·∞ is NaN, and the other products cover its value.
        let entire = Self::entire();
        let (mut lo, mut hi) = (entire.hi, entire.lo);
        for product in [d, c, b, a] {
            (lo, hi) = (product.min_skipping_nan(lo), product.max_skipping_nan(hi));
        }
        // All four are NaN only for zero times the whole line.
        let product = Self::select(hi.below(lo), Self::point(T::of(0.0)), Self { lo, hi });
        // Rounding must not take a product such as x²·|y| out of the domain of a root.
        let floor = T::select(self.lo.min(other.lo).below(T::of(0.0)), entire.lo, T::of(0.0));
        Self { lo: product.lo.down().max(floor), hi: product.hi.up() }
    }
}

impl<T: Lanes> Div for Interval<T> {
    type Output = Self;

    #[inline(always)]
    fn div(self, other: Self) -> Self {
        self.mul(other.recip())
    }
}
