//! Forward differentiation on intervals.

use crate::operators::{Binary, Max, Min, Unary};
use crate::{Arithmetic, Interval, Lanes};

/// A value over a box, with its partial derivatives in `N` variables.
///
/// At a corner the partials hold the slopes on every side; across a jump they are unbounded.
#[derive(Clone, Copy, Debug)]
pub struct Gradient<L, const N: usize> {
    /// Encloses the value.
    pub value: Interval<L>,
    /// Encloses each partial derivative.
    pub partials: [Interval<L>; N],
}

impl<L: Lanes, const N: usize> Gradient<L, N> {
    /// Variable number `index`, ranging over `value`.
    #[inline(always)]
    pub fn variable(index: usize, value: Interval<L>) -> Self {
        let mut partials = [Interval::constant(0.0, 0.0); N];
        partials[index] = Interval::constant(1.0, 1.0);
        Self { value, partials }
    }
}

impl<L: Lanes, const N: usize> Arithmetic for Gradient<L, N> {
    type Truth = Self;

    #[inline(always)]
    fn constant(lo: f64, hi: f64) -> Self {
        Self { value: Interval::constant(lo, hi), partials: [Interval::constant(0.0, 0.0); N] }
    }

    #[inline(always)]
    fn unary(self, operator: impl Unary) -> Self {
        enter!(L, {
            let value = operator.forward(self.value);
            let slope = operator.derivative(self.value, value);
            let mut partials = self.partials;
            for partial in &mut partials {
                *partial = slope * *partial;
            }
            Self { value, partials }
        })
    }

    #[inline(always)]
    fn binary(self, operator: impl Binary, other: Self) -> Self {
        enter!(L, operator.gradient(self, other))
    }

    #[inline(always)]
    fn at_most_zero(self) -> Self {
        self
    }

    #[inline(always)]
    fn both(first: Self, second: Self) -> Self {
        first.binary(Max, second)
    }

    #[inline(always)]
    fn either(first: Self, second: Self) -> Self {
        first.binary(Min, second)
    }
}
