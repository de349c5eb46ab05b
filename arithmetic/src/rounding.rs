//! One bound for all the rounding of a polynomial shape's [`Rough`] kernels.

use crate::{Goal, Interval, Lanes, Real, Rough};

/// The largest coordinate for which a [`Rounding`] holds.
pub const ROUGH_REACH: f64 = 1e20;

/// A rough result is used only if each end is this many times its bound from zero. So it has the
/// signs that careful rounding would give, and seven digits of that. No verdict rests on the number.
pub(crate) const CLEAR: f64 = (1 << 24) as f64;

/// Bounds on what plain `f64` arithmetic loses over a whole formula.
///
/// Each is a polynomial in the largest of |x| and |y|, with the highest power's coefficient first.
/// The compiler derives them, and leaves room for the roundings here.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rounding<'a> {
    /// For the level.
    pub level: &'a [f64],
    /// For each of its slopes. There is none if the formula has a corner.
    pub slope: Option<&'a [f64]>,
    /// The number of steps in the longest chain from an input to the level.
    pub depth: u16,
}

/// The value of such a polynomial over one box.
#[derive(Clone, Copy, Debug)]
pub struct Loss<L> {
    bound: L,
    reach: L,
}

impl<L: Lanes> Loss<L> {
    /// Over this box.
    #[inline(always)]
    pub fn new(coefficients: &[f64], [x, y]: [Interval<L>; 2]) -> Self {
        let (reach, mut bound) = (x.magnitude().max(y.magnitude()), L::of(coefficients[0]));
        for coefficient in &coefficients[1..] {
            bound = bound * reach + L::of(*coefficient);
        }
        Self { bound, reach }
    }

    /// Encloses the exact values of which this is the rough result, if that is clear.
    #[inline(always)]
    pub fn around(self, rough: Interval<Rough<L>>) -> Interval<L> {
        Interval::between(rough.lo().0 - self.bound, rough.hi().0 + self.bound)
    }

    /// Whether the loss is slight beside each end.
    #[inline(always)]
    pub fn is_clear(self, rough: Interval<Rough<L>>) -> L::Mask {
        let least = rough.lo().0.abs().min(rough.hi().0.abs());
        (self.bound * L::of(CLEAR)).below(least) & self.reach.at_most(L::of(ROUGH_REACH))
    }
}

impl<T: Real> Loss<T> {
    /// Whether a rough level proves its box to lie in the shape.
    #[inline(always)]
    pub fn proves_inside(self, level: Interval<Rough<T>>) -> bool {
        self.around(level).hi() <= T::ZERO && self.reach <= T::of(ROUGH_REACH)
    }
}

impl Rounding<'_> {
    /// Whether the polynomial's degree is 2 or more, if nothing cancels.
    #[inline(always)]
    pub fn is_curved(self) -> bool {
        self.level.len() > 2
    }

    /// A goal for a rough pass over this box, with the margin that contraction needs.
    #[inline(always)]
    pub fn goal<T: Real>(self, is_inside: bool, region: [Interval<T>; 2]) -> Option<Goal> {
        let Loss { bound, reach } = Loss::new(self.level, region);
        let margin = bound.to_f64() * (10.0 * f64::from(self.depth));
        (reach <= T::of(ROUGH_REACH)).then_some(Goal { margin, ..Goal::new(is_inside) })
    }
}

impl<L: Lanes> Interval<L> {
    /// The same ends, as inputs to a rough kernel.
    #[doc(hidden)]
    #[inline(always)]
    pub fn rough(self) -> Interval<Rough<L>> {
        Interval::between(Rough(self.lo()), Rough(self.hi()))
    }
}
