//! Floating-point numbers, one or several at a time.

use core::fmt::{Debug, Display};
use core::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

/// A few numbers operated on together. Every lane gets the bits that a lone number would.
pub trait Lanes:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    /// The number in one lane.
    type Real: Real;
    /// One truth value a lane.
    type Mask: Copy
        + BitAnd<Output = Self::Mask>
        + BitOr<Output = Self::Mask>
        + Not<Output = Self::Mask>;
    /// The number of lanes.
    const COUNT: usize;
    /// Whether these are [`Rough`](crate::Rough).
    const IS_ROUGH: bool = false;

    /// The same number in every lane.
    fn splat(value: Self::Real) -> Self;
    /// Fills each lane from its index.
    fn from_fn(lane: impl FnMut(usize) -> Self::Real) -> Self;
    /// Reads the numbers from index `at` on. There must be enough of them.
    fn read(numbers: &[Self::Real], at: usize) -> Self;
    /// Overwrites the numbers from index `at` on. There must be enough of them.
    fn write(self, numbers: &mut [Self::Real], at: usize);
    /// The number in lane `index`, which is below [`Self::COUNT`].
    fn lane(self, index: usize) -> Self::Real;
    /// The absolute value.
    fn abs(self) -> Self;
    /// The correctly rounded square root.
    fn sqrt(self) -> Self;
    /// `2^self`, for an integer that is the exponent of a normal number.
    fn power_of_two(self) -> Self;
    /// `⌊log₂ self⌋`, for a positive normal number.
    fn exponent(self) -> Self;
    /// The smaller number. Where one may be NaN, say so with [`Self::min_skipping_nan`].
    fn min(self, other: Self) -> Self;
    /// The larger number. Where one may be NaN, say so with [`Self::max_skipping_nan`].
    fn max(self, other: Self) -> Self;
    /// `self < other`, false on NaN.
    fn below(self, other: Self) -> Self::Mask;
    /// `self <= other`, false on NaN.
    fn at_most(self, other: Self) -> Self::Mask;
    /// `yes` in the lanes where `mask` holds, and `no` in the others.
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self;
    /// Whether `mask` holds in some lane.
    fn any(mask: Self::Mask) -> bool;

    /// Runs `work`, an `#[inline(always)]` closure, in a function compiled for these lanes.
    ///
    /// The optimiser may leave this call out of line, which bounds code size and debug stack frames.
    fn enter<R>(work: impl FnOnce() -> R) -> R;

    /// A literal in every lane, rounded to nearest.
    #[inline(always)]
    fn of(value: f64) -> Self {
        Self::splat(Self::Real::nearest(value))
    }

    /// The smaller number, or `other` if `self` is NaN. A NaN in `other` is not skipped.
    #[inline(always)]
    fn min_skipping_nan(self, other: Self) -> Self {
        // Every implementation is `if self < other { self } else { other }`, as on x86.
        Lanes::min(self, other)
    }

    /// The larger number, or `other` if `self` is NaN. A NaN in `other` is not skipped.
    #[inline(always)]
    fn max_skipping_nan(self, other: Self) -> Self {
        Lanes::max(self, other)
    }

    /// `count` times the gap between 1 and the next number: twice the error of `count` roundings.
    #[inline(always)]
    fn epsilons(count: f64) -> Self {
        Self::splat(Self::Real::EPSILON * Self::Real::nearest(count))
    }

    /// A lower bound on every real that rounds to `self`, which must not be NaN. It is never +∞.
    #[inline(always)]
    fn down(self) -> Self {
        let finite = self.min(Self::splat(Self::Real::MAX));
        // ε·|x| is at least one ulp of x, which is a number, so the step is too once rounded. The
        // floor makes it at least the smallest normal number, which covers an underflow.
        let floor = Self::splat(Self::Real::TINY / Self::Real::EPSILON);
        finite - (finite.abs() + floor) * Self::epsilons(1.0)
    }

    /// An upper bound on every real that rounds to `self`. It is never −∞.
    #[inline(always)]
    fn up(self) -> Self {
        let finite = self.max(Self::splat(-Self::Real::MAX));
        let floor = Self::splat(Self::Real::TINY / Self::Real::EPSILON);
        finite + (finite.abs() + floor) * Self::epsilons(1.0)
    }

    /// A lower bound on `self + other`. A sum cannot underflow, so zero stays zero.
    #[inline(always)]
    fn add_down(self, other: Self) -> Self {
        let sum = (self + other).min(Self::splat(Self::Real::MAX));
        sum - sum.abs() * Self::epsilons(1.0)
    }

    /// An upper bound on `self + other`.
    #[inline(always)]
    fn add_up(self, other: Self) -> Self {
        let sum = (self + other).max(Self::splat(-Self::Real::MAX));
        sum + sum.abs() * Self::epsilons(1.0)
    }
}

/// The precision of a computation: `f64`, or `f32` for processors without a double-precision unit.
pub trait Real:
    Lanes<Real = Self, Mask = bool> + PartialOrd + Debug + Display + Default + Send + Sync + 'static
{
    #[doc(hidden)]
    const ZERO: Self;
    #[doc(hidden)]
    const EPSILON: Self;
    /// The smallest positive normal number.
    #[doc(hidden)]
    const TINY: Self;
    #[doc(hidden)]
    const MAX: Self;
    #[doc(hidden)]
    const INFINITY: Self;

    #[doc(hidden)]
    fn nearest(value: f64) -> Self;
    #[doc(hidden)]
    fn to_f64(self) -> f64;
    #[doc(hidden)]
    fn next_down(self) -> Self;
    #[doc(hidden)]
    fn next_up(self) -> Self;

    /// The largest number that is not above `value`.
    #[doc(hidden)]
    #[inline(always)]
    fn floor_of(value: f64) -> Self {
        let near = Self::nearest(value);
        if near.to_f64() > value { near.next_down() } else { near }
    }

    /// The smallest number that is not below `value`.
    #[doc(hidden)]
    #[inline(always)]
    fn ceiling_of(value: f64) -> Self {
        -Self::floor_of(-value)
    }
}

macro_rules! scalar {
    ($real:ident, $sqrt:ident) => {
        impl Lanes for $real {
            type Real = Self;
            type Mask = bool;
            const COUNT: usize = 1;

            #[inline(always)]
            fn splat(value: Self) -> Self {
                value
            }
            #[inline(always)]
            fn from_fn(mut lane: impl FnMut(usize) -> Self) -> Self {
                lane(0)
            }
            #[inline(always)]
            fn read(numbers: &[Self], at: usize) -> Self {
                numbers[at]
            }
            #[inline(always)]
            fn write(self, numbers: &mut [Self], at: usize) {
                numbers[at] = self;
            }
            #[inline(always)]
            fn lane(self, _: usize) -> Self {
                self
            }
            #[inline(always)]
            fn abs(self) -> Self {
                $real::abs(self)
            }
            #[inline(always)]
            fn sqrt(self) -> Self {
                // The two agree, but the optimiser understands only the first.
                #[cfg(feature = "std")]
                return $real::sqrt(self);
                #[cfg(not(feature = "std"))]
                libm::$sqrt(self)
            }
            #[inline(always)]
            fn power_of_two(self) -> Self {
                // The sum has the biased exponent in its lowest bits.
                let biased = self + (1.0 / $real::EPSILON + ($real::MAX_EXP - 1) as $real);
                $real::from_bits(biased.to_bits() << ($real::MANTISSA_DIGITS - 1))
            }
            #[inline(always)]
            fn exponent(self) -> Self {
                let biased = (self.to_bits() >> ($real::MANTISSA_DIGITS - 1)) as i32;
                (biased - ($real::MAX_EXP - 1)) as $real
            }
            #[inline(always)]
            fn min(self, other: Self) -> Self {
                if self < other { self } else { other }
            }
            #[inline(always)]
            fn max(self, other: Self) -> Self {
                if self > other { self } else { other }
            }
            #[inline(always)]
            fn below(self, other: Self) -> bool {
                self < other
            }
            #[inline(always)]
            fn at_most(self, other: Self) -> bool {
                self <= other
            }
            #[inline(always)]
            fn select(mask: bool, yes: Self, no: Self) -> Self {
                if mask { yes } else { no }
            }
            #[inline(always)]
            fn any(mask: bool) -> bool {
                mask
            }
            #[inline]
            fn enter<R>(work: impl FnOnce() -> R) -> R {
                work()
            }
        }

        impl Real for $real {
            const ZERO: Self = 0.0;
            const EPSILON: Self = $real::EPSILON;
            const TINY: Self = $real::MIN_POSITIVE;
            const MAX: Self = $real::MAX;
            const INFINITY: Self = $real::INFINITY;

            #[inline(always)]
            fn nearest(value: f64) -> Self {
                value as $real
            }
            #[inline(always)]
            fn to_f64(self) -> f64 {
                self.into()
            }
            #[inline(always)]
            fn next_down(self) -> Self {
                $real::next_down(self)
            }
            #[inline(always)]
            fn next_up(self) -> Self {
                $real::next_up(self)
            }
        }
    };
}

scalar!(f64, sqrt);
scalar!(f32, sqrtf);
