//! The first contact along a straight move with a steady turn. From a free start, that is the first
//! time at which the boundaries meet.

use nonoverlap_arithmetic::{Interval, Real};

use super::context::{distance, finite, frame, within_a_turn};
use super::front::{Couple, Judge, Outcome, Part, Step, couples};
use super::meet::{Goal, Meeting};
use super::motion::{Advance, Motion};
use super::points::inset;
use super::{Contact, Doubt, Query};
use crate::contact::{Frame, Role};
use crate::{Pair, PoseBox, Shape};

// These steer the search, and no verdict rests on them. The *slack* of two capsules is the sum of
// their diameters and their gap: how far they have to close before the shapes surely overlap.

/// Two parts are split unless they can go this many times the sum of their radii in one step.
const STRIDE: f64 = 0.25;
/// Capsules are not made thinner than this share of the distance by which a box of poses moves them.
const SHARE_OF_PLAY: f64 = 0.125;
/// A witness is sought this share of the width after two parts may first meet.
const LATER: f64 = 0.9375;
/// It is sought only if they close by this many times their slack until then.
const CLOSING_IN_SLACKS: f64 = 1.25;
/// Failing that, it is sought this many times sooner, as a thin wall may have been passed.
const SOONER: f64 = 32.0;
/// A witness is sought this share of the depth from a corner.
const INSET: f64 = 0.25;
/// After a graze, each look for an overlap is this many times later than the last.
const GROWTH: f64 = 1.5;

impl<R: Shape, M: Shape, T: Real, const SKETCHES: usize> Pair<R, M, T, SKETCHES> {
    /// When the shapes first touch, as the moving one goes from one pose at time 0 to another at
    /// time 1. The time is bracketed to within `width`.
    ///
    /// Position and angle change steadily, and the angle does not wrap: from 0 to 2π is a full turn.
    /// Whole spans of time are proven free, so no wall is too thin to be found. If the ends are
    /// boxes, the answer holds for every move between them.
    pub fn first_contact(
        &self,
        from: impl Into<PoseBox<T>>,
        to: impl Into<PoseBox<T>>,
        width: T,
    ) -> Contact<T> {
        let (mut free, mut hit) = (T::ZERO, None);
        let outcome = self.query().and_then(|mut query| {
            let (width, ends) = (distance(width)?, [finite(from.into())?, finite(to.into())?]);
            query.first_contact(ends, width, &mut free, &mut hit)
        });
        match (hit, outcome) {
            (Some(hit), _) => Contact::Hit { time: Interval::between(free.min(hit), hit) },
            (None, Ok(())) => Contact::Free {},
            (None, Err(doubt)) => Contact::Unknown { free_until: free, doubt },
        }
    }
}

impl<T: Real> Query<'_, T> {
    /// Finds a time up to which the shapes are `free`, and one at which they `hit`.
    #[inline(never)]
    fn first_contact(
        &mut self,
        [from, to]: [PoseBox<T>; 2],
        width: T,
        free: &mut T,
        hit: &mut Option<T>,
    ) -> Result<(), Doubt> {
        let (start, one) = (frame(from), T::of(1.0));
        let motion = Motion::new(from, to);
        let swept = || {
            frame(within_a_turn(PoseBox {
                sides: [0, 1, 2].map(|axis| from.sides[axis].hull(to.sides[axis])),
            }))
        };
        let mut doubt = match Meeting::new(&start, Goal::Overlap).search(self) {
            Ok(Some(_)) => {
                *hit = Some(T::ZERO);
                return Ok(());
            }
            Err(doubt) => doubt,
            Ok(None) => {
                let regions = match self.trees {
                    [Some(_), Some(_)] => [None; 2],
                    _ => self.regions(&swept(), T::ZERO).0,
                };
                let mut judge = Earliest {
                    motion: &motion,
                    now: (T::ZERO, motion.at(T::ZERO)),
                    width,
                    hit: T::INFINITY,
                    enough: one,
                    doubt: None,
                };
                let Outcome { least, doubt } = self.least(&mut judge, &regions, T::ZERO);
                (*free, *hit) = (least.min(one), (judge.hit <= one).then_some(judge.hit));
                if least >= one || judge.hit - least <= width {
                    return Ok(());
                }
                doubt.or(judge.doubt).unwrap_or(Doubt::Tolerance)
            }
        };
        // The first plain overlap after a graze still bounds the time.
        let (mut time, mut step) =
            (*free, (self.tolerance / self.motion(&swept())).max_skipping_nan(T::EPSILON));
        while time < hit.unwrap_or(one) && doubt != Doubt::Budget {
            (time, step) = ((*free + step).min(hit.unwrap_or(one)), step * T::of(GROWTH));
            match Meeting::new(&motion.at(time), Goal::Overlap).search(self) {
                Ok(Some(_)) => *hit = Some(time),
                Err(cause @ (Doubt::Budget | Doubt::Thin)) => doubt = cause,
                Ok(None) | Err(_) => {}
            }
        }
        Err(doubt)
    }
}

/// Ranks parts by a time up to which they are apart, and looks for a hit on the way.
struct Earliest<'a, T> {
    motion: &'a Motion<T>,
    /// The last time that was asked about, and its poses.
    now: (T, Frame<T>),
    width: T,
    /// The shapes overlap at this time, unless it is infinite.
    hit: T,
    /// Later times are of no use: the move ends, or some parts have had to be given up.
    enough: T,
    /// Why they were.
    doubt: Option<Doubt>,
}

impl<T: Real> Judge<T> for Earliest<'_, T> {
    const RANKS_AS_IT_DECIDES: bool = true;

    #[inline(always)]
    fn rank(&mut self, couple: Couple<'_, T>, known: T) -> T {
        self.advance(couple, known).until
    }

    #[inline(always)]
    fn is_beaten(&self, time: T) -> bool {
        time >= self.enough || self.hit - time <= self.width
    }

    #[inline(always)]
    fn decide(&mut self, query: &Query<'_, T>, parts: [&Part<'_, T>; 2], time: T) -> Step<T> {
        let mut first = None;
        couples(parts, |couple| {
            let advance = self.advance(couple, time);
            if first.is_none_or(|(_, first): (_, Advance<T>)| {
                (advance.until, advance.gap) < (first.until, first.gap)
            }) {
                first = Some((couple, advance));
            }
        });
        let Some((couple, Advance { until, gap, closing, speed, rounding, play })) = first else {
            return Step::Close;
        };
        let thickness = parts[0].thickness() + parts[1].thickness();
        let slack = (thickness + rounding + play) * T::of(2.0) + gap.max(T::ZERO);
        let is_ripe = closing * self.width * T::of(LATER) > slack * T::of(CLOSING_IN_SLACKS);
        if is_ripe && self.try_hit(query, couple, time, closing, slack) {
            return Step::Close;
        }
        let stalled = |part: &Part<'_, T>| {
            if part.is_stalled() { part.thickness() * T::of(2.0) } else { T::ZERO }
        };
        let floor = (play * T::of(SHARE_OF_PLAY))
            .max_skipping_nan(rounding)
            .max(query.tolerance)
            .max(stalled(parts[0]).max(stalled(parts[1])));
        if (until - time) * speed > floor.max(thickness * T::of(STRIDE)) || self.is_beaten(until) {
            return Step::Raise(until);
        }
        // A thin capsule may still reach past a sharp tip, until it is short too.
        let excess =
            |part: &Part<'_, T>| if thickness > floor { part.thickness() } else { part.size() };
        let worse =
            if excess(parts[0]) > excess(parts[1]) { Role::Reference } else { Role::Moving };
        let is_long = |&role: &Role| floor < T::INFINITY && parts[role as usize].size() > floor;
        let role = [worse, worse.other()].into_iter().find(is_long);
        role.map(Step::Split).unwrap_or_else(|| {
            let moment = (floor + thickness) / closing.max(T::TINY);
            self.enough = self.enough.min(time - moment.min_skipping_nan(self.width));
            self.doubt = Some(Doubt::Tolerance);
            Step::Close
        })
    }
}

impl<T: Real> Earliest<'_, T> {
    #[inline(never)]
    fn advance(&mut self, couple: Couple<'_, T>, time: T) -> Advance<T> {
        if time != self.now.0 {
            self.now = (time, self.motion.at(time));
        }
        self.motion.advance(&self.now.1, time, couple)
    }

    /// Looks for a witness where two capsules run into each other, soon after `time`.
    #[inline(never)]
    fn try_hit(
        &mut self,
        query: &Query<'_, T>,
        [ours, theirs]: Couple<'_, T>,
        time: T,
        closing: T,
        slack: T,
    ) -> bool {
        let shares = ours.approach(&self.now.1.place(theirs)).shares;
        let (mut step, least) =
            ((self.width * T::of(LATER)).min(T::of(1.0) - time), slack * T::of(CLOSING_IN_SLACKS));
        while closing * step > least {
            let (later, depth) = ((time + step).min(T::of(1.0)), closing * step - slack);
            let (frame, arm) = (self.motion.at(later), theirs.arm());
            let (couple, rounding) =
                ([*ours, frame.place(theirs)], frame.rounding([ours.arm(), arm]));
            for (role, margin) in [
                (Role::Moving, rounding + frame.play(arm) * T::of(2.0)),
                (Role::Reference, rounding),
            ] {
                let capsule = &couple[role as usize];
                let share =
                    inset(capsule, shares[role as usize], depth * T::of(INSET) + capsule.radius);
                let spot = query.beside(role, &frame, capsule, share, margin);
                if spot.is_some_and(|spot| query.holds(role.other(), &frame, spot)) {
                    self.hit = self.hit.min(later);
                    return self.is_beaten(time);
                }
            }
            step = step / T::of(SOONER);
        }
        false
    }
}
