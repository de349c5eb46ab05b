//! Backward contraction (HC4).

use crate::formula::truth_is_a_level;
use crate::operators::{Binary, Unary};
use crate::{Arithmetic, Goal, Interval, Narrowing, Real};

/// The values that an expression can take at the points that meet the goal.
#[derive(Clone, Copy, Debug)]
pub struct Contracting<T> {
    range: Interval<T>,
    /// Only a value that the goal has narrowed is known to be defined at those points. Any other,
    /// such as one in a branch of `||` that need not hold, must leave its operands alone.
    narrowed: bool,
}

impl<T: Real> Contracting<T> {
    /// A value that ranges over `range`.
    #[inline(always)]
    pub fn new(range: Interval<T>) -> Self {
        Self { range, narrowed: false }
    }

    /// What is left of the range.
    #[inline(always)]
    pub fn range(self) -> Interval<T> {
        self.range
    }

    #[inline(always)]
    fn keep(&mut self, part: Interval<T>) {
        self.narrowed |= part != self.range;
        self.range = part;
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
        Self::new(self.range.unary(operator))
    }

    #[inline(always)]
    fn binary(self, operator: impl Binary, other: Self) -> Self {
        Self::new(self.range.binary(operator, other.range))
    }
}

impl<T: Real> Narrowing for Contracting<T> {
    #[inline]
    fn aim(&mut self, goal: Goal) -> Option<()> {
        let levels = match goal {
            Goal::Inside => Interval::up_to(T::ZERO),
            // A level that is never above zero leaves no point outside.
            Goal::Outside if self.range.hi() <= T::ZERO => return None,
            Goal::Outside => Interval::at_least(T::ZERO),
        };
        self.keep(self.range.intersect(levels)?);
        Some(())
    }

    #[inline]
    fn narrow_unary(self, operator: impl Unary, x: &mut Self) -> Option<()> {
        if self.narrowed {
            x.keep(operator.backward(self.range, x.range)?);
        }
        Some(())
    }

    #[inline]
    fn narrow_binary(self, operator: impl Binary, x: &mut Self, y: &mut Self) -> Option<()> {
        if self.narrowed {
            x.keep(operator.backward_left(self.range, x.range, y.range)?);
            y.keep(operator.backward_right(self.range, x.range, y.range)?);
        }
        Some(())
    }
}
