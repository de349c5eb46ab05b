//! Forward differentiation on intervals.

use crate::formula::truth_is_a_level;
use crate::operators::{Add, Binary, Mul, Unary};
use crate::{Arithmetic, Interval, Lanes};

/// A value over a box, with its partial derivatives in `N` variables, eight at most.
///
/// At a corner the partials hold the slopes on every side; across a jump they are unbounded.
#[derive(Clone, Copy, Debug)]
pub struct Gradient<L, const N: usize> {
    /// Encloses the value.
    pub value: Interval<L>,
    /// Encloses each partial derivative.
    pub partials: [Interval<L>; N],
    /// A bit for each partial that may be other than zero. Generated code skips the rest for free.
    varies: u8,
    /// Whether this is a variable, so that the partial that varies is 1.
    is_variable: bool,
}

impl<L: Lanes, const N: usize> Gradient<L, N> {
    /// Variable number `index`, ranging over `value`.
    #[inline(always)]
    pub fn variable(index: usize, value: Interval<L>) -> Self {
        Self { is_variable: true, ..Self::function_of(index, value, Interval::one()) }
    }

    /// A function of variable number `index` alone, with its derivative.
    #[inline(always)]
    pub fn function_of(index: usize, value: Interval<L>, slope: Interval<L>) -> Self {
        let mut partials = [Interval::constant(0.0, 0.0); N];
        partials[index] = slope;
        Self { value, partials, varies: 1 << index, is_variable: false }
    }

    /// Whether a partial may be other than zero.
    #[inline(always)]
    pub fn varies(&self, index: usize) -> bool {
        self.varies >> index & 1 == 1
    }

    /// The chain rule: `value` is a function of `self`, with this slope.
    #[inline(always)]
    pub(crate) fn chained(mut self, value: Interval<L>, slope: Interval<L>) -> Self {
        for index in 0..N {
            if self.varies(index) {
                let partial = &mut self.partials[index];
                *partial = if self.is_variable { slope } else { slope.binary(Mul, *partial) };
            }
        }
        Self { value, is_variable: false, ..self }
    }

    /// `value`, with the sums of the partials.
    #[inline(always)]
    pub(crate) fn summed(mut self, other: Self, value: Interval<L>) -> Self {
        for index in 0..N {
            if other.varies(index) {
                let (partial, term) = (self.partials[index], other.partials[index]);
                self.partials[index] =
                    if self.varies(index) { partial.binary(Add, term) } else { term };
            }
        }
        Self { value, varies: self.varies | other.varies, is_variable: false, ..self }
    }

    /// `value`, which at each point is `self` or `other`: always `self` in the lanes of the first
    /// mask, and always `other` in those of the second. Elsewhere a chord's slope lies between theirs.
    #[inline(always)]
    pub(crate) fn chosen(
        mut self,
        other: Self,
        value: Interval<L>,
        [first, second]: [L::Mask; 2],
    ) -> Self {
        for index in 0..N {
            let (a, b) = (self.partials[index], other.partials[index]);
            self.partials[index] =
                Interval::select(first, a, Interval::select(second, b, a.hull(b)));
        }
        Self { value, varies: self.varies | other.varies, is_variable: false, ..self }
    }
}

impl<L: Lanes, const N: usize> Arithmetic for Gradient<L, N> {
    truth_is_a_level!();

    #[inline(always)]
    fn constant(lo: f64, hi: f64) -> Self {
        let partials = [Interval::constant(0.0, 0.0); N];
        Self { value: Interval::constant(lo, hi), partials, varies: 0, is_variable: false }
    }

    #[inline(always)]
    fn unary(mut self, operator: impl Unary) -> Self {
        let (x, value) = (self.value, self.value.unary(operator));
        if !operator.is_linear() || self.is_variable {
            return self.chained(value, enter!(L, operator.derivative(x, value)));
        }
        for index in 0..N {
            if self.varies(index) {
                self.partials[index] = self.partials[index].unary(operator);
            }
        }
        Self { value, ..self }
    }

    #[inline(always)]
    fn binary(self, operator: impl Binary, other: Self) -> Self {
        operator.gradient(self, other)
    }
}
