//! Numbers that are only ever rounded to nearest, so that a rule on them is quick and no proof.

use core::fmt;
use core::ops::{Add, Div, Mul, Neg, Sub};

use crate::{Lanes, Real};

/// Lanes on which a polynomial's rules round each end once, to nearest, and assume no overflow.
///
/// What they give is a guess, until a [`Rounding`](crate::Rounding) is added to it.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Rough<L>(pub L);

macro_rules! operators {
    ($($operator:ident $method:ident),*) => {$(
        impl<L: Lanes> $operator for Rough<L> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }
    )*};
}

operators!(Add add, Sub sub, Mul mul, Div div);

macro_rules! methods {
    ($(fn $name:ident($($parameters:tt)*) -> $output:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name($($parameters)*) -> $output {
            $body
        }
    )*};
}

impl<L: Lanes> Neg for Rough<L> {
    type Output = Self;
    methods! { fn neg(self) -> Self = Self(-self.0); }
}

impl<L: Lanes> Lanes for Rough<L> {
    type Real = Rough<L::Real>;
    type Mask = L::Mask;
    const COUNT: usize = L::COUNT;
    const IS_ROUGH: bool = true;

    methods! {
        fn down(self) -> Self = self;
        fn up(self) -> Self = self;
        fn add_down(self, other: Self) -> Self = self + other;
        fn add_up(self, other: Self) -> Self = self + other;

        fn splat(value: Self::Real) -> Self = Self(L::splat(value.0));
        fn from_fn(mut lane: impl FnMut(usize) -> Self::Real) -> Self = Self(L::from_fn(|at| lane(at).0));
        fn read(numbers: &[Self::Real], at: usize) -> Self = Self::from_fn(|lane| numbers[at + lane]);
        fn write(self, numbers: &mut [Self::Real], at: usize) -> () =
            (0..L::COUNT).for_each(|lane| numbers[at + lane] = self.lane(lane));
        fn lane(self, index: usize) -> Self::Real = Rough(self.0.lane(index));
        fn abs(self) -> Self = Self(self.0.abs());
        fn sqrt(self) -> Self = Self(self.0.sqrt());
        fn power_of_two(self) -> Self = Self(self.0.power_of_two());
        fn exponent(self) -> Self = Self(self.0.exponent());
        fn min(self, other: Self) -> Self = Self(self.0.min(other.0));
        fn max(self, other: Self) -> Self = Self(self.0.max(other.0));
        fn below(self, other: Self) -> L::Mask = self.0.below(other.0);
        fn at_most(self, other: Self) -> L::Mask = self.0.at_most(other.0);
        fn select(mask: L::Mask, yes: Self, no: Self) -> Self = Self(L::select(mask, yes.0, no.0));
        fn any(mask: L::Mask) -> bool = L::any(mask);
    }

    #[inline(always)]
    fn enter<R>(work: impl FnOnce() -> R) -> R {
        L::enter(work)
    }
}

impl<T: Real> Real for Rough<T> {
    const ZERO: Self = Self(T::ZERO);
    const EPSILON: Self = Self(T::EPSILON);
    const TINY: Self = Self(T::TINY);
    const MAX: Self = Self(T::MAX);
    const INFINITY: Self = Self(T::INFINITY);

    methods! {
        fn nearest(value: f64) -> Self = Self(T::nearest(value));
        fn to_f64(self) -> f64 = self.0.to_f64();
        fn next_down(self) -> Self = Self(self.0.next_down());
        fn next_up(self) -> Self = Self(self.0.next_up());
    }
}

impl<T: Real> fmt::Display for Rough<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, out)
    }
}
