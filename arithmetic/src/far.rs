//! How an expression grows along rays that run out to infinity.

use core::ops::{Add, Neg};

use crate::operators::{Binary, Max, Min, Unary};
use crate::{Arithmetic, Interval, Real};

/// A range of exponents, in sixtieths, so that those of the usual roots are exact.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Degree {
    least: i32,
    most: i32,
}

impl Degree {
    const ZERO: Self = Self { least: 0, most: 0 };
    const ONE: Self = Self { least: 60, most: 60 };
    /// Arithmetic saturates past this, so a degree that reaches it says nothing.
    const LIMIT: i32 = 1 << 20;

    /// The least and the greatest exponent.
    pub fn bounds(self) -> [f64; 2] {
        [self.least, self.most].map(|sixtieths| f64::from(sixtieths) / f64::from(Self::ONE.most))
    }

    pub(crate) fn is_positive(self) -> bool {
        self.least > 0
    }

    fn is_known(self) -> bool {
        -Self::LIMIT < self.least && self.most < Self::LIMIT
    }

    /// The product with a fraction whose denominator is positive, rounded outward.
    pub(crate) fn times(self, numerator: i32, denominator: i32) -> Self {
        let ends = [self.least, self.most].map(|end| end.saturating_mul(numerator));
        let floor = |value: i32| value.checked_div_euclid(denominator).unwrap_or(i32::MIN);
        let negated = floor(ends[0].max(ends[1]).saturating_neg());
        Self { least: floor(ends[0].min(ends[1])), most: negated.saturating_neg() }
    }

    /// The product with every number of `factor`, rounded outward.
    pub(crate) fn scaled<T: Real>(self, factor: Interval<T>) -> Self {
        // Multiples of 1/64 are exact here, such as the 2.5 of a superellipse.
        let sixty_fourths = |value: T| {
            let value = (value * T::of(64.0)).to_f64().clamp(-1e9, 1e9);
            value as i32 - i32::from(value < f64::from(value as i32))
        };
        let (lo, hi) = (sixty_fourths(factor.lo()), -sixty_fourths(-factor.hi()));
        let (first, last) = (self.times(lo, 64), self.times(hi, 64));
        Self { least: first.least.min(last.least), most: first.most.max(last.most) }
    }
}

impl Add for Degree {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            least: self.least.saturating_add(other.least),
            most: self.most.saturating_add(other.most),
        }
    }
}

impl Neg for Degree {
    type Output = Self;

    fn neg(self) -> Self {
        self.times(-1, 1)
    }
}

/// A value at the points `t·p`, for every `t ≥ 1` and every `p` in a box.
///
/// Plain intervals meet ∞ − ∞ out there. Keeping the leading power of `t` apart lets a definite
/// top-degree form, or the sides of a polygon, prove that the shape ends.
#[derive(Clone, Copy, Debug)]
pub struct Far<T> {
    /// At each point, the value lies in `t^d · factor` for some `d` in here.
    pub degree: Degree,
    /// See `degree`.
    pub factor: Interval<T>,
    /// The value also lies in here.
    pub range: Interval<T>,
}

impl<T: Real> Far<T> {
    /// A coordinate that lies in `start` at `t = 1`.
    pub fn coordinate(start: Interval<T>) -> Self {
        Self::new(Degree::ONE, start, Interval::entire())
    }

    /// A coordinate that is `t^power · start`.
    pub fn growing(start: Interval<T>, power: u8) -> Self {
        Self::new(Degree::ONE.times(power.into(), 1), start, Interval::entire())
    }

    /// A value of which only the range is known.
    pub fn plain(range: Interval<T>) -> Self {
        Self { degree: Degree::ZERO, factor: range, range }
    }

    /// A value in both `t^degree · factor` and `range`.
    pub(crate) fn new(degree: Degree, factor: Interval<T>, range: Interval<T>) -> Self {
        if !degree.is_known() {
            return Self::plain(range);
        }
        let (zero, one) = (T::ZERO, T::of(1.0));
        let powers = Interval::between(
            if degree.least < 0 { zero } else { one },
            if degree.most > 0 { T::INFINITY } else { one },
        );
        let range = range.intersect(factor.scaled(powers)).unwrap_or(range);
        // A bounded value cannot outgrow anything, which an unbounded factor would hide.
        let hides = factor.magnitude() > T::MAX && range.magnitude() <= T::MAX;
        if degree == Degree::ZERO || hides {
            Self::plain(range)
        } else {
            Self { degree, factor, range }
        }
    }

    /// `operator(self, other)`, for a sum, a minimum or a maximum: continuous, never decreasing, and
    /// with `operator(s·x, s·y) = s·operator(x, y)` for `s > 0`.
    pub(crate) fn homogeneous(self, operator: impl Binary, other: Self) -> Self {
        let (ours, theirs) = (self.degree, other.degree);
        let range = self.range.binary(operator, other.range);
        let signs = self.factor.hull(other.factor);
        if ours == theirs && (signs.lo() >= T::ZERO || signs.hi() <= T::ZERO) {
            // With one sign, the result lies between those of the least degree and of the most.
            return Self::new(ours, self.factor.binary(operator, other.factor), range);
        }
        // A lower power of `t` is the higher one times a number in (0, 1].
        let raised = |x: Self, top: Degree| match x.degree.least < top.most {
            true => x.factor.hull(Interval::point(T::ZERO)),
            false => x.factor,
        };
        let factor = raised(self, theirs).binary(operator, raised(other, ours));
        let degree =
            Degree { least: ours.least.max(theirs.least), most: ours.most.max(theirs.most) };
        Self::new(degree, factor, range)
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
