//! A straight move with a steady turn, and for how long it keeps two capsules apart.

use core::cmp::Ordering;

use nonoverlap_arithmetic::{Real, Rect};
use nonoverlap_boundary::Capsule;
use nonoverlap_boundary::vector::{cross, dot, length, step, taxicab};

use super::context::frame_of;
use super::front::Couple;
use crate::PoseBox;
use crate::contact::Frame;

/// At time t, every pose of the move is within `radius + growth·t` of `start + rate·t`, and of that
/// sum as it is rounded.
pub(super) struct Motion<T> {
    start: [T; 3],
    rate: [T; 3],
    radius: [T; 3],
    growth: [T; 3],
}

/// What a look at two capsules at one time has shown.
#[derive(Clone, Copy)]
pub(super) struct Advance<T> {
    /// They are apart up to this time and at it, unless it is the time of the look.
    pub(super) until: T,
    // The rest are estimates.
    pub(super) gap: T,
    /// How fast the gap closes.
    pub(super) closing: T,
    /// How fast the moving capsule goes.
    pub(super) speed: T,
    /// The distances by which rounding and the box of poses leave the gap in doubt.
    pub(super) rounding: T,
    pub(super) play: T,
}

impl<T: Real> Motion<T> {
    #[inline]
    pub(super) fn new(from: PoseBox<T>, to: PoseBox<T>) -> Self {
        let zero = [T::ZERO; 3];
        let mut motion = Self { start: zero, rate: zero, radius: zero, growth: zero };
        for axis in 0..3 {
            let Rect { centre: [first, last], radius } =
                Rect::around([from.sides[axis], to.sides[axis]]);
            // The difference, the product and the sum are each off by ε/2 of this at most, and the
            // same holds of the radii.
            let size = if first == last {
                T::ZERO
            } else {
                first.abs() + last.abs() + T::TINY / T::EPSILON
            };
            let rounding = (size + radius[0] + radius[1]) * T::epsilons(3.0);
            (motion.start[axis], motion.rate[axis]) = (first, last - first);
            (motion.radius[axis], motion.growth[axis]) =
                (radius[0] + rounding, radius[1] - radius[0]);
        }
        motion
    }

    /// Holds the poses at a time from 0 to 1.
    #[inline]
    pub(super) fn at(&self, time: T) -> Frame<T> {
        let each =
            |first: [T; 3], rate: [T; 3]| [0, 1, 2].map(|axis| first[axis] + rate[axis] * time);
        frame_of(each(self.start, self.rate), each(self.radius, self.growth))
    }

    /// Looks along one direction n, on which a gap is a proof. `frame` holds the poses at `time`.
    ///
    /// In a further time τ, an end at the arm u moves by the rate of the position times τ, and by
    /// ωτ·u⊥ give or take ω²τ²|u|/2. So its gap is at least g − vτ − aτ²/2, with a = ω²|u|.
    #[inline(always)]
    pub(super) fn advance(
        &self,
        frame: &Frame<T>,
        time: T,
        [ours, theirs]: Couple<'_, T>,
    ) -> Advance<T> {
        let (arms, arm) =
            ([frame.turned(theirs.ends[0]), frame.turned(theirs.ends[1])], theirs.arm());
        let position = [frame.centre[0], frame.centre[1]];
        let ends = [step(arms[0], position, T::of(1.0)), step(arms[1], position, T::of(1.0))];
        let placed = Capsule { ends, radius: theirs.radius };
        let (normal, gaps) = ours.gaps(&placed, ours.approach(&placed).way);
        let (rounding, play) = (frame.rounding([ours.arm(), arm]), frame.play_along(normal, arm));
        let ([x, y, spin], [wider, taller, swing]) = (self.rate, self.growth);
        let (speed, slide) = (taxicab([x, y]) + spin.abs() * arm, -dot(normal, [x, y]));
        let gap = gaps[0].min(gaps[1]) - rounding - play;
        let closings =
            [slide - spin * cross(arms[0], normal), slide - spin * cross(arms[1], normal)];
        let closing = if gaps[0] < gaps[1] { closings[0] } else { closings[1] };
        let mut advance = Advance { until: time, gap, closing, speed, rounding, play };
        if gap > T::ZERO {
            // The box may grow. A speed is off by 8ε of the whole, and by the doubt of the turn.
            let growth =
                length([wider.max(T::ZERO), taller.max(T::ZERO)]) + swing.max(T::ZERO) * arm;
            let extra = growth + (speed + growth) * (T::epsilons(8.0) + frame.doubt + frame.doubt);
            let bend = spin * spin * arm;
            let [near, far] = if gaps[0] < gaps[1] { [0, 1] } else { [1, 0] };
            let mut span = root(gap, closings[near] + extra, bend);
            // A gap that is concave in time, and is left at the end of a span, is left all through it.
            let (other, closing) = (gaps[far] - rounding - play, closings[far] + extra);
            let lost = span * (closing.max(T::ZERO) + span * bend * T::of(0.5));
            if other.partial_cmp(&(lost * (T::of(1.0) + T::epsilons(8.0))))
                != Some(Ordering::Greater)
            {
                span = span.min(root(other, closing, bend));
            }
            // However fast it turns, no end moves by more than twice its arm through that.
            if gap > arm * T::of(2.0) {
                span = span.max(root(gap - arm * T::of(2.0) - rounding, slide + extra, T::ZERO));
            }
            advance.until = time.add_down(span).max(time);
        }
        advance
    }
}

/// A time that is before `gap − closing·τ − bend·τ²/2` first comes to zero. Each form is free of
/// cancellation, so a dozen roundings, those of `bend` included, are all its error.
#[inline]
fn root<T: Real>(gap: T, closing: T, bend: T) -> T {
    let (twice, bend) = (gap + gap, bend + T::TINY);
    let sum = (closing * closing + twice * bend + T::TINY).sqrt() + closing.abs();
    let root = if closing >= T::ZERO { twice / sum } else { (sum - T::TINY.sqrt()) / bend };
    let is_sound = gap > T::ZERO && sum <= T::MAX;
    if is_sound {
        (root * (T::of(1.0) - T::epsilons(8.0))).max_skipping_nan(T::ZERO)
    } else {
        T::ZERO
    }
}
