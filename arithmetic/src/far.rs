//! How an expression grows along rays that run out to infinity.

use crate::operators::{Binary, Max, Min, Unary};
use crate::{Arithmetic, Interval, Real};

/// A value at the points `t·p`, for every `t ≥ 1` and every `p` in a box.
///
/// Plain intervals meet ∞ − ∞ out there. Keeping the leading power of `t` apart lets a definite
/// top-degree form, or the sides of a polygon, prove that the shape ends.
#[derive(Clone, Copy, Debug)]
pub struct Far<T> {
    /// The value lies in `t^degree · factor`.
    pub degree: u16,
    /// See `degree`.
    pub factor: Interval<T>,
    /// The value also lies in here.
    pub range: Interval<T>,
}

impl<T: Real> Far<T> {
    /// A coordinate that lies in `start` at `t = 1`.
    pub fn coordinate(start: Interval<T>) -> Self {
        Self::new(1, start, Interval::entire())
    }

    /// A value of which only the range is known.
    pub fn plain(range: Interval<T>) -> Self {
        Self { degree: 0, factor: range, range }
    }

    /// A value in both `t^degree · factor` and `range`.
    pub fn new(degree: u32, factor: Interval<T>, range: Interval<T>) -> Self {
        match u16::try_from(degree) {
            Ok(0) | Err(_) => Self::plain(range),
            Ok(degree) => {
                let lo = if factor.lo() >= T::ZERO { factor.lo() } else { -T::INFINITY };
                let hi = if factor.hi() <= T::ZERO { factor.hi() } else { T::INFINITY };
                let range = range.intersect(Interval::between(lo, hi)).unwrap_or(range);
                Self { degree, factor, range }
            }
        }
    }

    /// `operator(self, other)`, for an operator with `operator(s·x, s·y) = s·operator(x, y)`, `s > 0`.
    pub fn homogeneous(self, operator: impl Binary, other: Self) -> Self {
        let degree = self.degree.max(other.degree);
        // A lower power of `t` is the higher one times a number in (0, 1].
        let raised = |x: Self| match x.degree < degree {
            true => x.factor.hull(Interval::point(T::ZERO)),
            false => x.factor,
        };
        let factor = raised(self).binary(operator, raised(other));
        Self::new(degree.into(), factor, self.range.binary(operator, other.range))
    }
}

impl<T: Real> Arithmetic for Far<T> {
    type Truth = Interval<T>;

    #[inline(always)]
    fn constant(lo: f64, hi: f64) -> Self {
        Self::plain(Interval::constant(lo, hi))
    }

    fn unary(self, operator: impl Unary) -> Self {
        operator.far(self)
    }

    fn binary(self, operator: impl Binary, other: Self) -> Self {
        operator.far(self, other)
    }

    fn at_most_zero(self) -> Interval<T> {
        self.range
    }

    fn both(first: Interval<T>, second: Interval<T>) -> Interval<T> {
        first.binary(Max, second)
    }

    fn either(first: Interval<T>, second: Interval<T>) -> Interval<T> {
        first.binary(Min, second)
    }
}
