//! Numbers that may be known to be zero.

use core::ops::{Add, Mul, Neg, Sub};

use crate::Lanes;

/// A coefficient, or none. In generated code the compiler knows which, so work on a coefficient that
/// a formula lacks costs nothing. What is left out is exact, and would only add zero.
#[derive(Clone, Copy)]
pub(crate) struct Term<L>(pub(crate) Option<L>);

impl<L: Lanes> Term<L> {
    pub(crate) const NONE: Self = Self(None);

    #[inline(always)]
    pub(crate) fn of(value: L) -> Self {
        Self(Some(value))
    }

    #[inline(always)]
    pub(crate) fn value(self) -> L {
        match self.0 {
            Some(value) => value,
            None => L::of(0.0),
        }
    }

    #[inline(always)]
    pub(crate) fn abs(self) -> Self {
        match self.0 {
            Some(value) => Self::of(value.abs()),
            None => self,
        }
    }
}

impl<L: Lanes> Neg for Term<L> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        match self.0 {
            Some(value) => Self::of(-value),
            None => self,
        }
    }
}

impl<L: Lanes> Add for Term<L> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        match (self.0, other.0) {
            (Some(a), Some(b)) => Self::of(a + b),
            (Some(_), None) => self,
            (None, _) => other,
        }
    }
}

impl<L: Lanes> Sub for Term<L> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl<L: Lanes> Mul for Term<L> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        match (self.0, other.0) {
            (Some(a), Some(b)) => Self::of(a * b),
            _ => Self::NONE,
        }
    }
}
