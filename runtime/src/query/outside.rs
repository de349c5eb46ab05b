//! The complement of a shape.

use core::fmt;

use nonoverlap_arithmetic::operators::{Binary, Sub, Unary};
use nonoverlap_arithmetic::{Arithmetic, Fence, Formula, Goal, Narrowing, Outline, Rounding};

/// The points that are not in a shape: a container's wall, and all that lies beyond it.
///
/// A shape that is free of `Outside(container)` lies within the container, so every query and the
/// paver serve for containers too.
#[derive(Clone, Copy, Debug)]
pub struct Outside<S>(pub S);

impl<S: Formula> fmt::Display for Outside<S> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "!({})", self.0)
    }
}

impl<S: Formula> Formula for Outside<S> {
    const IS_SHORT: bool = S::IS_SHORT;

    #[inline(always)]
    fn evaluate<A: Arithmetic>(&self, [x, y]: [A; 2]) -> A::Truth {
        self.0.evaluate([Negated(x), Negated(y)])
    }

    #[inline(always)]
    fn evaluate_turned<A: Arithmetic>(&self, [x, y, cos, sin]: [A; 4]) -> A::Truth {
        self.0.evaluate_turned([Negated(x), Negated(y), Negated(cos), Negated(sin)])
    }

    #[inline]
    fn narrow<A: Narrowing>(&self, inputs: [A; 2], goal: &mut Goal) -> Option<[A; 2]> {
        opposed(goal, |goal| self.0.narrow(inputs, goal))
    }

    #[inline]
    fn narrow_turned<A: Narrowing>(&self, inputs: [A; 4], goal: &mut Goal) -> Option<[A; 4]> {
        opposed(goal, |goal| self.0.narrow_turned(inputs, goal))
    }

    fn cost(&self) -> u32 {
        self.0.cost()
    }

    fn bad_parameter(&self) -> Option<&'static str> {
        self.0.bad_parameter()
    }

    fn outline(&self) -> Option<Outline<'_>> {
        self.0.outline().map(Outline::complement)
    }

    /// The nudge of a negated comparison rounds by its own size at most, which is far below any bound.
    #[inline(always)]
    fn rounding(&self) -> Option<[Rounding<'_>; 2]> {
        self.0.rounding()
    }

    fn is_round(&self) -> bool {
        self.0.is_round()
    }
}

/// Runs a pass that aims at the other side.
#[inline]
fn opposed<R>(goal: &mut Goal, pass: impl FnOnce(&mut Goal) -> R) -> R {
    let mut opposite = Goal { is_inside: !goal.is_inside, ..*goal };
    let result = pass(&mut opposite);
    goal.is_unclear = opposite.is_unclear;
    result
}

/// The same values, with every condition negated by De Morgan's laws.
///
/// Where a comparison is undefined its negation may come out false, but the negation of its guard
/// is true there, and is joined to it by "or".
#[derive(Clone, Copy)]
struct Negated<A>(A);

impl<A: Arithmetic> Arithmetic for Negated<A> {
    type Truth = A::Truth;

    #[inline(always)]
    fn constant(lo: f64, hi: f64) -> Self {
        Self(A::constant(lo, hi))
    }

    #[inline(always)]
    fn unary(self, operator: impl Unary) -> Self {
        Self(self.0.unary(operator))
    }

    #[inline(always)]
    fn binary(self, operator: impl Binary, other: Self) -> Self {
        Self(self.0.binary(operator, other.0))
    }

    /// Results hold for both ends of the nudge, so the boundary is proven to be on neither side.
    #[inline(always)]
    fn at_most_zero(self) -> A::Truth {
        A::constant(0.0, f64::MIN_POSITIVE).binary(Sub, self.0).at_most_zero()
    }

    #[inline(always)]
    fn both(first: A::Truth, second: A::Truth) -> A::Truth {
        A::either(first, second)
    }

    #[inline(always)]
    fn either(first: A::Truth, second: A::Truth) -> A::Truth {
        A::both(first, second)
    }

    #[inline(always)]
    fn within(outline: Outline<'_>, [x, y]: [Self; 2]) -> A::Truth {
        A::within(outline.complement(), [x.0, y.0])
    }

    #[inline(always)]
    fn beyond(fence: &Fence, [x, y]: [Self; 2]) -> Option<A::Truth> {
        A::beyond(&Fence { holds: !fence.holds, ..*fence }, [x.0, y.0])
    }

    #[inline(always)]
    fn fenced(fence: &Fence, [x, y]: [Self; 2], truth: A::Truth) -> A::Truth {
        A::fenced(&Fence { holds: !fence.holds, ..*fence }, [x.0, y.0], truth)
    }
}
