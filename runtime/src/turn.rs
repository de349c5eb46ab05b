//! A range of angles, and the way back to it from limits on its cosine and sine.

use nonoverlap_arithmetic::operators::{Cos, Sin, Unary, cos_sin};
use nonoverlap_arithmetic::{Interval, Operand, Real, sin_cos};

/// Over a range this narrow, in radians, a wave's slope says nearly as much as its inverse.
const NARROW: f64 = 0.25;

/// A range of angles, with its cosines and sines worked out once for many kernel calls.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Turn<T = f64> {
    pub(crate) angle: Interval<T>,
    pub(crate) cos: Interval<T>,
    pub(crate) sin: Interval<T>,
}

impl<T: Real> Turn<T> {
    /// The angles are in radians, counter-clockwise.
    #[inline]
    pub fn new(angle: Interval<T>) -> Self {
        let [cos, sin] = cos_sin(angle);
        Self { angle, cos, sin }
    }

    /// [`Self::new`] of one angle.
    #[inline]
    pub(crate) fn at(angle: T) -> Self {
        let [sin, cos] = sin_cos(angle);
        Self { angle: Interval::point(angle), cos, sin }
    }

    /// Encloses the angles whose cosine and sine are in these intervals.
    #[inline]
    pub(crate) fn contracted(self, cos: Interval<T>, sin: Interval<T>) -> Option<Interval<T>> {
        let angle = if sin == self.sin { self.angle } else { Sin.backward(sin, self.angle)? };
        if cos == self.cos { Some(angle) } else { Cos.backward(cos, angle) }
    }

    /// Angles around the seed's, whose cosines and sines all stay in intervals that hold the seed's.
    #[inline]
    pub(crate) fn inflated(self, seed: Self, cos: Interval<T>, sin: Interval<T>) -> Interval<T> {
        let mut angle = Operand { seed: seed.angle, range: self.angle };
        angle.range = keep_within(Sin, angle, sin, [seed.sin, self.sin, self.cos]);
        keep_within(Cos, angle, cos, [seed.cos, self.cos, -self.sin])
    }
}

/// The part of the range around the seed over which a wave stays in `allowed`.
///
/// The last argument encloses the wave at the seed, the wave over the range, and its slope there.
#[inline(always)]
fn keep_within<T: Real>(
    wave: impl Unary,
    angle: Operand<T>,
    allowed: Interval<T>,
    [at_seed, values, slope]: [Interval<T>; 3],
) -> Interval<T> {
    if allowed.encloses(values) {
        return angle.range;
    }
    let lo = if allowed.lo() <= values.lo() { -T::INFINITY } else { allowed.lo() };
    let hi = if values.hi() <= allowed.hi() { T::INFINITY } else { allowed.hi() };
    if angle.range.width() > T::of(NARROW) {
        return angle.within(wave.inner(Interval::between(lo, hi), angle));
    }
    // By the mean-value theorem, with the room, the step and the new end all rounded inward.
    let (above, below) = (hi.add_down(-at_seed.hi()), at_seed.lo().add_down(-lo));
    let step = |room: T, rate: T| if rate > T::ZERO { (room / rate).down() } else { T::MAX };
    let reach = |slope: Interval<T>| step(above, slope.hi()).min(step(below, -slope.lo()));
    let first = angle.seed.lo().add_up(-reach(-slope)).min(angle.seed.lo());
    let last = angle.seed.hi().add_down(reach(slope)).max(angle.seed.hi());
    angle.within(Interval::between(first, last))
}

#[cfg(test)]
mod tests {
    use super::{Interval, Turn};

    #[test]
    fn inflated_angles_keep_their_waves_in_bounds_and_use_the_room() {
        for width in [1e-6, 0.01, 0.24, 0.26, 2.0, 9.0] {
            for middle in (-40..40).map(|step| f64::from(step) / 10.0) {
                let around =
                    |share| Interval::between(middle - share * width, middle + share * width);
                let [turn, room, seed] = [0.5, 0.25, 0.0].map(|share| Turn::new(around(share)));
                let angle: Interval =
                    turn.inflated(seed, room.cos.hull(seed.cos), room.sin.hull(seed.sin));
                assert!(angle.encloses(around(0.04)) && turn.angle.encloses(angle));
                for step in 0..=20 {
                    let at = (angle.lo() + angle.width() * f64::from(step) / 20.0).min(angle.hi());
                    assert!(room.cos.contains(libm::cos(at)) && room.sin.contains(libm::sin(at)));
                }
            }
        }
    }
}
