//! Straight-line programs, and the arithmetics that they run in.

use core::any::Any;
use core::fmt::Display;

use crate::operators::{Binary, Unary};
use crate::outline::{Bounds, Outline};
use crate::rounding::CLEAR;
use crate::{Interval, Lanes, Real, Rounding};

/// A kind of value that every operator can act on.
pub trait Arithmetic: Copy {
    /// What is known of a condition.
    type Truth: Copy;

    /// A number somewhere from `lo` to `hi`. Results hold whichever it is.
    fn constant(lo: f64, hi: f64) -> Self;
    /// Applies an operator to `self`.
    fn unary(self, operator: impl Unary) -> Self;
    /// Applies an operator to `self` and `other`.
    fn binary(self, operator: impl Binary, other: Self) -> Self;
    /// The comparison `self <= 0`.
    fn at_most_zero(self) -> Self::Truth;
    /// The conjunction.
    fn both(first: Self::Truth, second: Self::Truth) -> Self::Truth;
    /// The disjunction.
    fn either(first: Self::Truth, second: Self::Truth) -> Self::Truth;

    /// The condition that an outline holds the point.
    #[inline(always)]
    fn within(outline: Outline<'_>, [x, y]: [Self; 2]) -> Self::Truth {
        x.binary(outline, y).at_most_zero()
    }

    /// The truth of a condition, if the fence alone gives it. By default no fence is heeded.
    #[inline(always)]
    fn beyond(_fence: &Fence, _point: [Self; 2]) -> Option<Self::Truth> {
        None
    }

    /// `truth`, but in each lane what [`Self::beyond`] would give for that lane alone.
    #[inline(always)]
    fn fenced(_fence: &Fence, _point: [Self; 2], truth: Self::Truth) -> Self::Truth {
        truth
    }
}

/// A box outside which a condition is known, so that it need not be evaluated there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fence {
    /// The box.
    pub bounds: Bounds,
    /// Whether the condition holds outside it.
    pub holds: bool,
}

impl Fence {
    /// Whether a region misses the box. Rounding a bound cannot carry it past a number.
    #[inline(always)]
    pub(crate) fn misses<L: Lanes>(&self, [x, y]: [Interval<L>; 2]) -> L::Mask {
        let [[left, right], [low, high]] = self.bounds;
        x.hi().below(L::of(left))
            | L::of(right).below(x.lo())
            | y.hi().below(L::of(low))
            | L::of(high).below(y.lo())
    }
}

/// The logic of an [`Arithmetic`] whose truth is a level, at most zero where the condition holds.
macro_rules! truth_is_a_level {
    () => {
        type Truth = Self;

        #[inline(always)]
        fn at_most_zero(self) -> Self {
            self
        }

        #[inline(always)]
        fn both(first: Self, second: Self) -> Self {
            first.binary($crate::operators::Max, second)
        }

        #[inline(always)]
        fn either(first: Self, second: Self) -> Self {
            first.binary($crate::operators::Min, second)
        }
    };
}
pub(crate) use truth_is_a_level;

/// What a backward pass aims at.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Goal {
    /// The shape, or else its complement.
    pub is_inside: bool,
    /// For [`Rough`](crate::Rough) numbers, a change of level that covers all the pass's rounding.
    pub margin: f64,
    /// Set by a pass that gave up, as the margin is not slight beside the level.
    pub is_unclear: bool,
}

impl Goal {
    /// The shape or its complement, with no margin.
    #[inline(always)]
    pub fn new(is_inside: bool) -> Self {
        Self { is_inside, margin: 0.0, is_unclear: false }
    }

    /// The margin, unless a rough pass that starts from this level has to give up.
    #[inline(always)]
    pub(crate) fn margin_at<T: Real>(&mut self, level: T) -> Option<T> {
        if !T::IS_ROUGH {
            return Some(T::ZERO);
        }
        self.is_unclear = !T::of(self.margin * CLEAR).below(level.abs());
        (!self.is_unclear).then_some(T::of(self.margin))
    }
}

/// An arithmetic with a backward pass, in which a result narrows its operands.
///
/// A conjunction is narrowed as [`Max`](crate::operators::Max), a disjunction as
/// [`Min`](crate::operators::Min). `None` means that the goal cannot be met, unless it is
/// [unclear](Goal::is_unclear).
pub trait Narrowing: Arithmetic<Truth = Self> {
    /// Starts the pass, at the formula's last value.
    fn aim(&mut self, goal: &mut Goal) -> Option<()>;
    /// Whether it is sure to narrow no operand, so that an interpreter may pass over its step.
    fn is_idle(&self) -> bool;
    /// Narrows `x`, given that `self` is `operator(x)`.
    fn narrow_unary(self, operator: impl Unary, x: &mut Self) -> Option<()>;
    /// Narrows `x` and `y`, given that `self` is `operator(x, y)`.
    fn narrow_binary(self, operator: impl Binary, x: &mut Self, y: &mut Self) -> Option<()>;
}

/// A shape's condition as a straight-line program. It displays as self-contained text.
///
/// The turned forms take `[x, y, cos, sin]` and test the point `(x·cos − y·sin, x·sin + y·cos)`.
/// They may assume that `cos² + sin² = 1`.
pub trait Formula: Display {
    /// Whether the program is a short polynomial that the compiler sees whole, and can specialise.
    const IS_SHORT: bool = false;

    /// The condition at `[x, y]`.
    fn evaluate<A: Arithmetic>(&self, inputs: [A; 2]) -> A::Truth;
    /// The turned form of [`Self::evaluate`].
    fn evaluate_turned<A: Arithmetic>(&self, inputs: [A; 4]) -> A::Truth;
    /// One forward and one backward pass. Returns the narrowed inputs.
    fn narrow<A: Narrowing>(&self, inputs: [A; 2], goal: &mut Goal) -> Option<[A; 2]>;
    /// The turned form of [`Self::narrow`].
    fn narrow_turned<A: Narrowing>(&self, inputs: [A; 4], goal: &mut Goal) -> Option<[A; 4]>;
    /// The rough price of [`Self::evaluate`], where a sum or a product costs 1.
    fn cost(&self) -> u32;
    /// The name of a parameter whose value is NaN or infinite, if there is one.
    fn bad_parameter(&self) -> Option<&'static str> {
        None
    }
    /// The edges, if the condition is just that one outline holds the point.
    fn outline(&self) -> Option<Outline<'_>> {
        None
    }
    /// For a polynomial shape, the bounds for the plain form and for the turned one.
    fn rounding(&self) -> Option<[Rounding<'_>; 2]> {
        None
    }
    /// Whether the shape is known to be the same at every angle.
    fn is_round(&self) -> bool {
        false
    }
    /// What the macro has worked out of it in this precision, or else where the runtime may keep that.
    fn memo<T: Real>(&self) -> Option<&dyn Any> {
        None
    }
}

impl<F: Formula> Formula for &F {
    const IS_SHORT: bool = F::IS_SHORT;

    #[inline(always)]
    fn evaluate<A: Arithmetic>(&self, inputs: [A; 2]) -> A::Truth {
        F::evaluate(self, inputs)
    }

    #[inline(always)]
    fn evaluate_turned<A: Arithmetic>(&self, inputs: [A; 4]) -> A::Truth {
        F::evaluate_turned(self, inputs)
    }

    #[inline(always)]
    fn narrow<A: Narrowing>(&self, inputs: [A; 2], goal: &mut Goal) -> Option<[A; 2]> {
        F::narrow(self, inputs, goal)
    }

    #[inline(always)]
    fn narrow_turned<A: Narrowing>(&self, inputs: [A; 4], goal: &mut Goal) -> Option<[A; 4]> {
        F::narrow_turned(self, inputs, goal)
    }

    fn cost(&self) -> u32 {
        F::cost(self)
    }

    fn bad_parameter(&self) -> Option<&'static str> {
        F::bad_parameter(self)
    }

    fn outline(&self) -> Option<Outline<'_>> {
        F::outline(self)
    }

    #[inline(always)]
    fn rounding(&self) -> Option<[Rounding<'_>; 2]> {
        F::rounding(self)
    }

    fn is_round(&self) -> bool {
        F::is_round(self)
    }

    #[inline(always)]
    fn memo<T: Real>(&self) -> Option<&dyn Any> {
        F::memo::<T>(self)
    }
}
