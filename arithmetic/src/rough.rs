//! Forward evaluation of a polynomial shape with no rounding, and one bound for all of it.

use crate::formula::truth_is_a_level;
use crate::operators::{Binary, Unary};
use crate::{Arithmetic, Interval, Lanes};

/// The largest coordinate for which a [`Rounding`] holds.
pub const ROUGH_REACH: f64 = 1e20;

/// A rough level is used only if each end is this many times its bound from zero. So it decides
/// what careful rounding would, and has seven digits of that. No verdict rests on the number.
const CLEAR: f64 = (1 << 24) as f64;

/// A bound on what plain `f64` arithmetic loses over a whole formula.
///
/// It is a polynomial in the largest of |x| and |y|, with the highest power's coefficient first.
/// The compiler derives it, and leaves room for the roundings here.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rounding<'a>(pub &'a [f64]);

impl Rounding<'_> {
    /// The polynomial's degree, if nothing cancels.
    #[inline(always)]
    pub fn degree(self) -> usize {
        self.0.len() - 1
    }

    /// Encloses a level over `region`, given its rough value there, in the lanes of the mask.
    #[inline(always)]
    pub fn around<L: Lanes>(
        self,
        Rough(level): Rough<L>,
        [x, y]: [Interval<L>; 2],
    ) -> (Interval<L>, L::Mask) {
        let reach = x.magnitude().max(y.magnitude());
        let mut bound = L::of(self.0[0]);
        for coefficient in &self.0[1..] {
            bound = bound * reach + L::of(*coefficient);
        }
        let is_clear = (bound * L::of(CLEAR)).below(level.lo().abs().min(level.hi().abs()));
        let level = Interval::between(level.lo() - bound, level.hi() + bound);
        (level, is_clear & reach.at_most(L::of(ROUGH_REACH)))
    }
}

/// An interval whose ends are rounded to nearest.
#[derive(Clone, Copy, Debug)]
pub struct Rough<L>(pub Interval<L>);

impl<L: Lanes> Arithmetic for Rough<L> {
    truth_is_a_level!();

    #[inline(always)]
    fn constant(lo: f64, hi: f64) -> Self {
        Self(Interval::constant(lo, hi))
    }

    #[inline(always)]
    fn unary(self, operator: impl Unary) -> Self {
        Self(enter!(L, operator.rough(self.0)))
    }

    #[inline(always)]
    fn binary(self, operator: impl Binary, other: Self) -> Self {
        Self(enter!(L, operator.rough(self.0, other.0)))
    }
}
