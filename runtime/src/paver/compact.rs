//! Makes a kernel cheap to compile, at the price of a call for each operation.

use nonoverlap_arithmetic::operators::{Binary, Unary};
use nonoverlap_arithmetic::{Arithmetic, Goal, Narrowing};

/// The arithmetic `A`, with each rule compiled once for all shapes, and not inlined into each.
#[derive(Clone, Copy)]
pub(super) struct Compact<A>(pub(super) A);

impl<A: Narrowing> Arithmetic for Compact<A> {
    type Truth = Self;

    #[inline]
    fn constant(lo: f64, hi: f64) -> Self {
        Self(A::constant(lo, hi))
    }

    #[inline(never)]
    fn unary(self, operator: impl Unary) -> Self {
        Self(self.0.unary(operator))
    }

    #[inline(never)]
    fn binary(self, operator: impl Binary, other: Self) -> Self {
        Self(self.0.binary(operator, other.0))
    }

    #[inline]
    fn at_most_zero(self) -> Self {
        Self(self.0.at_most_zero())
    }

    #[inline(never)]
    fn both(first: Self, second: Self) -> Self {
        Self(A::both(first.0, second.0))
    }

    #[inline(never)]
    fn either(first: Self, second: Self) -> Self {
        Self(A::either(first.0, second.0))
    }
}

impl<A: Narrowing> Narrowing for Compact<A> {
    #[inline(never)]
    fn aim(&mut self, goal: &mut Goal) -> Option<()> {
        self.0.aim(goal)
    }

    #[inline]
    fn is_idle(&self) -> bool {
        self.0.is_idle()
    }

    #[inline(never)]
    fn narrow_unary(self, operator: impl Unary, x: &mut Self) -> Option<()> {
        self.0.narrow_unary(operator, &mut x.0)
    }

    #[inline(never)]
    fn narrow_binary(self, operator: impl Binary, x: &mut Self, y: &mut Self) -> Option<()> {
        self.0.narrow_binary(operator, &mut x.0, &mut y.0)
    }
}
