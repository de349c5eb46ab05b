//! Puts the moving shape's capsules into the reference's frame.

use nonoverlap_arithmetic::Real;
use nonoverlap_boundary::vector::{Point, length, taxicab};
use nonoverlap_boundary::{Capsule, rounding};

use crate::contact::Frame;

impl<T: Real> Frame<T> {
    /// A vector, turned by the middle angle.
    #[inline(always)]
    pub(crate) fn turned(&self, [x, y]: Point<T>) -> Point<T> {
        let [cos, sin] = self.turn;
        [cos * x - sin * y, sin * x + cos * y]
    }

    /// About where a point is at the middle pose.
    #[inline(always)]
    pub(crate) fn placed(&self, point: Point<T>) -> Point<T> {
        let [x, y] = self.turned(point);
        [x + self.centre[0], y + self.centre[1]]
    }

    #[inline(always)]
    pub(crate) fn place(&self, capsule: &Capsule<T>) -> Capsule<T> {
        Capsule { ends: [self.placed(capsule.ends[0]), self.placed(capsule.ends[1])], ..*capsule }
    }

    /// The most by which rounding spoils a distance between a capsule of the reference and a placed
    /// one, given their [arms](Capsule::arm).
    #[inline(always)]
    pub(crate) fn rounding(&self, [fixed, moving]: [T; 2]) -> T {
        rounding(
            fixed + moving + taxicab([self.centre[0], self.centre[1]]),
            moving * (self.doubt + self.doubt),
        )
    }

    /// At least how far the frame's poses move a point of the moving shape from its middle place.
    #[inline(always)]
    pub(crate) fn play(&self, arm: T) -> T {
        self.swung(length([self.radius[0], self.radius[1]]), arm)
    }

    /// The same, along a direction whose length is within 2ε of 1.
    #[inline(always)]
    pub(crate) fn play_along(&self, [x, y]: Point<T>, arm: T) -> T {
        self.swung(x.abs() * self.radius[0] + y.abs() * self.radius[1], arm)
    }

    /// A chord is no longer than its arc, nor than the diameter. Rounded up.
    #[inline(always)]
    fn swung(&self, shift: T, arm: T) -> T {
        (shift + self.radius[2].min(T::of(2.0)) * arm) * (T::of(1.0) + T::epsilons(8.0))
    }
}
