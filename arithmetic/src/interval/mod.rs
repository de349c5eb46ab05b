//! Closed intervals.

mod outward;

use core::fmt;

use crate::formula::truth_is_a_level;
use crate::operators::{Binary, Unary};
use crate::simd::WIDEST;
use crate::{Arithmetic, Fence, Lanes, Outline, Real};

/// The real numbers from `lo` to `hi`, both included. It may be unbounded, and is never empty.
///
/// `+`, `-`, `*` and `/` give an interval that holds every exact result.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval<T = f64> {
    lo: T,
    hi: T,
}

impl<T: Real> Interval<T> {
    /// The interval from `lo` to `hi`, or `None` if no real number lies between them.
    #[inline]
    pub fn new(lo: T, hi: T) -> Option<Self> {
        (lo <= hi && lo < T::INFINITY && hi > -T::INFINITY).then_some(Self { lo, hi })
    }

    /// Whether `value` lies in the interval.
    #[inline]
    pub fn contains(self, value: T) -> bool {
        self.lo <= value && value <= self.hi
    }

    /// Whether all of `other` lies in the interval.
    #[inline]
    pub fn encloses(self, other: Self) -> bool {
        self.lo <= other.lo && other.hi <= self.hi
    }

    /// The numbers in both intervals, if there are any.
    #[inline]
    pub fn intersect(self, other: Self) -> Option<Self> {
        let (lo, hi) = (self.lo.max(other.lo), self.hi.min(other.hi));
        (lo <= hi).then_some(Self { lo, hi })
    }

    /// The smallest interval around two that may each be empty.
    #[doc(hidden)]
    #[inline]
    pub fn hull_of(first: Option<Self>, second: Option<Self>) -> Option<Self> {
        match (first, second) {
            (Some(first), Some(second)) => Some(first.hull(second)),
            _ => first.or(second),
        }
    }

    /// The same numbers in another precision, rounded outward.
    #[doc(hidden)]
    #[inline(always)]
    pub fn cast<U: Real>(self) -> Interval<U> {
        Interval::constant(self.lo.to_f64(), self.hi.to_f64())
    }
}

impl<T: Lanes> Interval<T> {
    /// The lower bound.
    #[inline(always)]
    pub fn lo(self) -> T {
        self.lo
    }

    /// The upper bound.
    #[inline(always)]
    pub fn hi(self) -> T {
        self.hi
    }

    /// `hi - lo`, rounded to nearest.
    #[inline(always)]
    pub fn width(self) -> T {
        self.hi - self.lo
    }

    /// A finite number in the interval: about the middle, if it is bounded.
    #[inline(always)]
    pub fn mid(self) -> T {
        let (half, most) = (T::of(0.5), T::splat(T::Real::MAX));
        (self.lo.max(-most) * half + self.hi.min(most) * half).max(self.lo).min(self.hi)
    }

    /// The smallest interval around both.
    #[inline(always)]
    pub fn hull(self, other: Self) -> Self {
        Self { lo: self.lo.min(other.lo), hi: self.hi.max(other.hi) }
    }

    /// [`Self::new`] for bounds that are known to be valid.
    #[doc(hidden)]
    #[inline(always)]
    pub const fn between(lo: T, hi: T) -> Self {
        Self { lo, hi }
    }

    /// One finite number.
    #[doc(hidden)]
    #[inline(always)]
    pub fn point(value: T) -> Self {
        Self { lo: value, hi: value }
    }

    /// Every real number.
    #[doc(hidden)]
    #[inline(always)]
    pub fn entire() -> Self {
        Self { lo: T::of(f64::NEG_INFINITY), hi: T::of(f64::INFINITY) }
    }

    /// The number 1.
    #[inline(always)]
    pub(crate) fn one() -> Self {
        Self::point(T::of(1.0))
    }

    /// The numbers from −1 to 1.
    #[inline(always)]
    pub(crate) fn unit() -> Self {
        Self { lo: T::of(-1.0), hi: T::of(1.0) }
    }

    /// Moves each end to the nearest number of `limits`.
    #[inline(always)]
    pub(crate) fn clamp(self, limits: Self) -> Self {
        Self {
            lo: self.lo.max(limits.lo).min(limits.hi),
            hi: self.hi.min(limits.hi).max(limits.lo),
        }
    }

    /// Raises each negative end to zero.
    #[inline(always)]
    pub(crate) fn not_negative(self) -> Self {
        Self { lo: self.lo.max(T::of(0.0)), hi: self.hi.max(T::of(0.0)) }
    }

    /// Whether zero lies in the interval.
    #[inline(always)]
    pub(crate) fn holds_zero(self) -> T::Mask {
        self.lo.at_most(T::of(0.0)) & T::of(0.0).at_most(self.hi)
    }

    /// The numbers up to `hi`.
    #[doc(hidden)]
    #[inline(always)]
    pub fn up_to(hi: T) -> Self {
        Self { hi, ..Self::entire() }
    }

    /// The numbers from `lo` on.
    #[doc(hidden)]
    #[inline(always)]
    pub fn at_least(lo: T) -> Self {
        Self { lo, ..Self::entire() }
    }

    /// An upper bound on the distance from [`Self::mid`] to either end.
    #[doc(hidden)]
    #[inline(always)]
    pub fn radius(self) -> T {
        let mid = self.mid();
        self.hi.add_up(-mid).max(mid.add_up(-self.lo))
    }

    /// The largest absolute value.
    #[doc(hidden)]
    #[inline(always)]
    pub fn magnitude(self) -> T {
        self.hi.max(-self.lo)
    }

    /// The absolute values.
    #[doc(hidden)]
    #[inline(always)]
    pub fn abs(self) -> Self {
        Self { lo: self.lo.max(-self.hi).max(T::of(0.0)), hi: self.magnitude() }
    }

    /// `yes` in the lanes where `mask` holds, and `no` in the others.
    #[doc(hidden)]
    #[inline(always)]
    pub fn select(mask: T::Mask, yes: Self, no: Self) -> Self {
        Self { lo: T::select(mask, yes.lo, no.lo), hi: T::select(mask, yes.hi, no.hi) }
    }

    /// The interval in one lane.
    #[doc(hidden)]
    #[inline(always)]
    pub fn lane(self, index: usize) -> Interval<T::Real> {
        Interval { lo: self.lo.lane(index), hi: self.hi.lane(index) }
    }

    /// Fills each lane from its index.
    #[doc(hidden)]
    #[inline(always)]
    pub fn from_fn(mut lane: impl FnMut(usize) -> Interval<T::Real>) -> Self {
        let mut lanes = [Interval::entire(); WIDEST];
        for (index, interval) in lanes.iter_mut().enumerate().take(T::COUNT) {
            *interval = lane(index);
        }
        Self { lo: T::from_fn(|index| lanes[index].lo), hi: T::from_fn(|index| lanes[index].hi) }
    }
}

impl<T: Real> fmt::Display for Interval<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "[{}, {}]", self.lo, self.hi)
    }
}

impl<L: Lanes> Interval<L> {
    /// Encloses the level of a condition of which only the truth is known.
    #[inline(always)]
    fn of_sign(holds: bool) -> Self {
        let positive = Self::at_least(L::splat(L::Real::TINY));
        if holds { -positive } else { positive }
    }
}

impl<L: Lanes> Arithmetic for Interval<L> {
    truth_is_a_level!();

    #[inline(always)]
    fn constant(lo: f64, hi: f64) -> Self {
        Self { lo: L::splat(L::Real::floor_of(lo)), hi: L::splat(L::Real::ceiling_of(hi)) }
    }

    #[inline(always)]
    fn unary(self, operator: impl Unary) -> Self {
        enter!(L, operator.forward(self))
    }

    #[inline(always)]
    fn binary(self, operator: impl Binary, other: Self) -> Self {
        enter!(L, operator.forward(self, other))
    }

    #[inline(always)]
    fn within(outline: Outline<'_>, [x, y]: [Self; 2]) -> Self {
        let level = x.binary(outline, y);
        let Some(holds) = outline.holds_in_doubt() else { return level };
        enter!(L, Self::select(level.holds_zero(), Self::of_sign(holds), level))
    }

    #[inline(always)]
    fn beyond(fence: &Fence, point: [Self; 2]) -> Option<Self> {
        enter!(
            L,
            if L::any(!fence.misses(point)) { None } else { Some(Self::of_sign(fence.holds)) }
        )
    }

    #[inline(always)]
    fn fenced(fence: &Fence, point: [Self; 2], truth: Self) -> Self {
        enter!(L, Self::select(fence.misses(point), Self::of_sign(fence.holds), truth))
    }
}
