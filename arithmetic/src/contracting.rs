//! Backward contraction (HC4).
//!
//! # On rough numbers
//!
//! Let e be a step's bound on its forward rounding. It is at least one rounding of the step's size,
//! plus each operand's e times the step's slope along that operand. Say that at a point which meets
//! the goal, a step's exact value lies k·e inside its *limits*. Then an operand's lies (k − 10)·e of
//! its own inside those that the rule gives:
//!
//! | Of the step's k·e | Covers |
//! |---|---|
//! | 1 | Moving the operands to the nearest numbers of their rough ranges |
//! | k − 9 | Moving one of them by (k − 9)·e, which is (k − 10)·e from its exact value or more |
//! | 1 | The second-order part of that move |
//! | 7 | The rule's own roundings, three at most, and the width of a constant factor |
//!
//! So a margin of 10·e for each step of the longest chain loses no such point. A range has no such
//! room at an end that the forward pass gave, so a rough rule starts from the limits alone.

use crate::formula::truth_is_a_level;
use crate::operators::{Binary, Unary};
use crate::{Arithmetic, Goal, Interval, Narrowing, Real};

/// The values that an expression can take at the points that meet the goal.
#[derive(Clone, Copy, Debug)]
pub struct Contracting<T> {
    range: Interval<T>,
    /// The ends of the range that the goal has set, and infinities for the others.
    limits: Interval<T>,
    /// Only a value that the goal has narrowed is known to be defined at those points. Any other,
    /// such as one in a branch of `||` that need not hold, must leave its operands alone.
    narrowed: bool,
    /// Whether the goal can have moved the lower end, and the upper. That follows from the formula's
    /// signs alone, so generated code does no work on an end that it cannot move.
    pub(crate) ends: [bool; 2],
    /// Whether the formula shows it never to be negative.
    is_not_negative: bool,
}

impl<T: Real> Contracting<T> {
    /// A value that ranges over `range`.
    #[inline(always)]
    pub fn new(range: Interval<T>) -> Self {
        Self {
            range,
            limits: Interval::entire(),
            narrowed: false,
            ends: [false; 2],
            is_not_negative: false,
        }
    }

    /// What is left of the range.
    #[inline(always)]
    pub fn range(self) -> Interval<T> {
        self.range
    }

    /// What a backward rule starts from, if this is its result.
    #[inline(always)]
    pub(crate) fn allowed(self) -> Interval<T> {
        if T::IS_ROUGH { self.limits } else { self.range }
    }

    /// The negated value.
    #[inline(always)]
    pub(crate) fn negated(self) -> Self {
        Self {
            range: -self.range,
            limits: -self.limits,
            ends: [self.ends[1], self.ends[0]],
            is_not_negative: false,
            ..self
        }
    }

    /// Keeps the part within these `ends` of `limits`. A rule that is defined everywhere may do so
    /// whether or not its result is narrowed: if that is not, the limits cut nothing off.
    #[inline(always)]
    pub(crate) fn limit(&mut self, limits: Interval<T>, ends: [bool; 2]) -> Option<()> {
        let within = |own: Interval<T>| {
            let lo = if ends[0] { limits.lo().max_skipping_nan(own.lo()) } else { own.lo() };
            (lo, if ends[1] { limits.hi().min_skipping_nan(own.hi()) } else { own.hi() })
        };
        let ((lo, hi), (least, most)) = (within(self.range), within(self.limits));
        self.limits = Interval::between(least, most);
        self.narrowed |= (self.range.lo() < lo) | (hi < self.range.hi());
        self.ends = [self.ends[0] | ends[0], self.ends[1] | ends[1]];
        self.range = Interval::between(lo, hi);
        (lo <= hi).then_some(())
    }

    /// Keeps the part whose absolute value is at most a `limit` of `result`, whose lower end is unmoved.
    #[inline(always)]
    pub(crate) fn follow_size(
        &mut self,
        result: Self,
        limit: impl FnOnce(Interval<T>) -> T,
    ) -> Option<()> {
        self.follow(
            result,
            [!self.is_not_negative, true],
            #[inline(always)]
            |z, x| {
                let most = limit(z);
                x.intersect(Interval::between(-most, most))
            },
        )
    }

    /// Keeps the part that a backward `rule` gives for it, if `result` is narrowed. That moves no
    /// other `ends`.
    #[inline(always)]
    pub(crate) fn follow(
        &mut self,
        result: Self,
        ends: [bool; 2],
        rule: impl FnOnce(Interval<T>, Interval<T>) -> Option<Interval<T>>,
    ) -> Option<()> {
        self.ends = [self.ends[0] | ends[0], self.ends[1] | ends[1]];
        if result.narrowed {
            let part = rule(result.allowed(), self.range)?;
            self.limits = Interval::between(
                T::select(self.range.lo() < part.lo(), part.lo(), self.limits.lo()),
                T::select(part.hi() < self.range.hi(), part.hi(), self.limits.hi()),
            );
            self.narrowed |= part != self.range;
            self.range = part;
        }
        Some(())
    }
}

impl<T: Real> Arithmetic for Contracting<T> {
    truth_is_a_level!();

    #[inline(always)]
    fn constant(lo: f64, hi: f64) -> Self {
        Self::new(Interval::constant(lo, hi))
    }

    #[inline(always)]
    fn unary(self, operator: impl Unary) -> Self {
        let is_not_negative = operator.is_not_negative(self.is_not_negative);
        Self { is_not_negative, ..Self::new(self.range.unary(operator)) }
    }

    #[inline(always)]
    fn binary(self, operator: impl Binary, other: Self) -> Self {
        let is_not_negative = operator.is_not_negative(self.is_not_negative, other.is_not_negative);
        Self { is_not_negative, ..Self::new(self.range.binary(operator, other.range)) }
    }
}

impl<T: Real> Narrowing for Contracting<T> {
    #[inline(always)]
    fn aim(&mut self, goal: &mut Goal) -> Option<()> {
        if goal.is_inside {
            let margin = goal.margin_at(self.range.lo())?;
            return self.limit(Interval::point(margin), [false, true]);
        }
        let margin = goal.margin_at(self.range.hi())?;
        // A level that is never above zero leaves no point outside.
        (self.range.hi() > T::ZERO).then_some(())?;
        self.limit(Interval::point(T::ZERO - margin), [true, false])
    }

    #[inline(always)]
    fn is_idle(&self) -> bool {
        if T::IS_ROUGH { self.limits == Interval::entire() } else { !self.narrowed }
    }

    #[inline(always)]
    fn narrow_unary(self, operator: impl Unary, x: &mut Self) -> Option<()> {
        operator.contract(self, x)
    }

    #[inline(always)]
    fn narrow_binary(self, operator: impl Binary, x: &mut Self, y: &mut Self) -> Option<()> {
        operator.contract(self, x, y)
    }
}
