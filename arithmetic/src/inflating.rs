//! Inner inflation: growing a box around a seed while it stays inside the shape.

use core::ops::Neg;

use crate::formula::truth_is_a_level;
use crate::operators::{Binary, Unary};
use crate::{Arithmetic, Goal, Interval, Narrowing, Real};

/// What an inner rule knows of one operand.
#[derive(Clone, Copy, Debug)]
pub struct Operand<T> {
    /// Encloses its value at the seed.
    pub seed: Interval<T>,
    /// Encloses its values over the inflated box.
    pub range: Interval<T>,
}

impl<T: Real> Operand<T> {
    /// The widest interval around the seed in which no value of the range leads outside `allowed`.
    ///
    /// `backward(results, part)` must enclose the values of `part` that can lead into `results`.
    /// The seed itself is taken to be allowed.
    #[inline]
    pub fn grow(
        self,
        allowed: Interval<T>,
        backward: impl Fn(Interval<T>, Interval<T>) -> Option<Interval<T>>,
    ) -> Interval<T> {
        let Self { seed, range } = self;
        let (mut lo, mut hi) = (-T::INFINITY, T::INFINITY);
        let sides =
            [Interval::new(-T::INFINITY, allowed.lo()), Interval::new(allowed.hi(), T::INFINITY)];
        for forbidden in sides.into_iter().flatten() {
            if range.lo() < seed.lo()
                && let Some(bad) = backward(forbidden, Interval::between(range.lo(), seed.lo()))
            {
                lo = lo.max(bad.hi().next_up().min(seed.lo()));
            }
            if seed.hi() < range.hi()
                && let Some(bad) = backward(forbidden, Interval::between(seed.hi(), range.hi()))
            {
                hi = hi.min(bad.lo().next_down().max(seed.hi()));
            }
        }
        Interval::between(lo, hi)
    }

    /// The limits `lo` and `hi` of a monotonic rule, moved out to the seed if rounding crossed it.
    #[inline(always)]
    pub(crate) fn around_seed(self, lo: T, hi: T) -> Interval<T> {
        Interval::between(lo.min(self.seed.lo()), hi.max(self.seed.hi()))
    }

    /// The seed, and the values of the range that lie in `limits`.
    #[inline(always)]
    pub fn within(self, limits: Interval<T>) -> Interval<T> {
        if T::IS_ROUGH {
            return Interval::between(
                limits.lo().max(self.range.lo()),
                limits.hi().min(self.range.hi()),
            );
        }
        self.range.intersect(limits).map_or(self.seed, |part| part.hull(self.seed))
    }
}

impl<T: Real> Neg for Operand<T> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { seed: -self.seed, range: -self.range }
    }
}

/// A value at the seed and over the box, and the limits that keep the goal true.
#[derive(Clone, Copy, Debug)]
pub struct Inflating<T> {
    operand: Operand<T>,
    /// Always holds the seed. An infinite end sets no limit.
    allowed: Interval<T>,
}

impl<T: Real> Inflating<T> {
    /// A value that ranges over `range`, and lies in `seed` at the seed.
    #[inline(always)]
    pub fn new(seed: Interval<T>, range: Interval<T>) -> Self {
        Self { operand: Operand { seed, range }, allowed: Interval::entire() }
    }

    /// The inflated range, which holds the seed.
    #[inline(always)]
    pub fn range(self) -> Interval<T> {
        self.operand.within(self.allowed)
    }

    #[inline(always)]
    fn limited(self) -> Operand<T> {
        Operand { range: self.range(), ..self.operand }
    }

    /// The limits, without any that the forward pass shows to hold already. `None` if both do.
    #[inline(always)]
    fn binding_limits(self) -> Option<Interval<T>> {
        let (range, allowed) = (self.operand.range, self.allowed);
        if T::IS_ROUGH {
            // An idle limit does no harm, and those that are infinite stay known to be.
            return (!allowed.encloses(range)).then_some(allowed);
        }
        let lo = if allowed.lo() <= range.lo() { -T::INFINITY } else { allowed.lo() };
        let hi = if range.hi() <= allowed.hi() { T::INFINITY } else { allowed.hi() };
        (!allowed.encloses(range)).then_some(Interval::between(lo, hi))
    }

    #[inline(always)]
    fn limit(&mut self, limits: Interval<T>) -> Option<()> {
        self.allowed = Interval::between(
            limits.lo().max(self.allowed.lo()),
            limits.hi().min(self.allowed.hi()),
        );
        // A rough pass is only a guess, so it need check the seed only where it starts.
        (T::IS_ROUGH || limits.encloses(self.operand.seed)).then_some(())
    }
}

impl<T: Real> Arithmetic for Inflating<T> {
    truth_is_a_level!();

    #[inline(always)]
    fn constant(lo: f64, hi: f64) -> Self {
        // All of a constant is seed, so no rule can narrow it.
        Self::new(Interval::constant(lo, hi), Interval::constant(lo, hi))
    }

    #[inline(always)]
    fn unary(self, operator: impl Unary) -> Self {
        let x = self.operand;
        Self::new(x.seed.unary(operator), x.range.unary(operator))
    }

    #[inline(always)]
    fn binary(self, operator: impl Binary, other: Self) -> Self {
        let (x, y) = (self.operand, other.operand);
        Self::new(x.seed.binary(operator, y.seed), x.range.binary(operator, y.range))
    }
}

impl<T: Real> Narrowing for Inflating<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn aim(&mut self, goal: &mut Goal) -> Option<()> {
        let margin = goal.margin_at(self.operand.seed.hi())?;
        let limits = match goal.is_inside {
            true => Interval::up_to(T::ZERO - margin),
            false => Interval::at_least(T::TINY + margin),
        };
        limits.encloses(self.operand.seed).then_some(())?;
        self.limit(limits)
    }

    #[inline(always)]
    fn is_idle(&self) -> bool {
        self.binding_limits().is_none()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn narrow_unary(self, operator: impl Unary, x: &mut Self) -> Option<()> {
        match self.binding_limits() {
            Some(allowed) => x.limit(operator.inner(allowed, x.limited())),
            None => Some(()),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn narrow_binary(self, operator: impl Binary, x: &mut Self, y: &mut Self) -> Option<()> {
        let Some(allowed) = self.binding_limits() else { return Some(()) };
        let [left, right] = operator.inner(allowed, x.limited(), y.limited());
        x.limit(left)?;
        y.limit(right)
    }
}
