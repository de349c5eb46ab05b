//! The distance between two shapes. Once they are proven free, it is that between their boundaries.

use nonoverlap_arithmetic::{Interval, Real};
use nonoverlap_boundary::Capsule;
use nonoverlap_boundary::vector::{Point, length, minus, taxicab, unit};

use super::context::{distance, finite, frame};
use super::front::{Couple, Judge, Outcome, Part, Step, couples};
use super::meet::{Goal, Meeting};
use super::points::inset;
use super::{Clearance, Doubt, Query, Verdict};
use crate::contact::{Frame, Role};
use crate::{Pair, PoseBox, Shape};

// These steer the search, and no verdict rests on them. The *room* of two parts is how much further
// apart than their lower bound two points may be, and still meet the aim.

/// The shapes are first checked to this share of the width or the gap, which is nearly always enough.
const COARSE: f64 = 1.0 / 64.0;
/// One bound on rounding serves for all parts, if it is under this share of the width.
const SHARE_OF_ROUNDING: f64 = 1.0 / 32.0;
/// Points are sought once the room is this many times the sum of two capsules' radii.
const ROOM_IN_RADII: f64 = 1.25;
/// Two parts are likely to have points within this many times that sum of their lower bound.
const HOPE_IN_RADII: f64 = 2.0;
/// A point is sought this share of the room from a corner.
const INSET: f64 = 1.0 / 16.0;
/// A part that gives no point is split until it is this share of the room, and is then searched.
const SHORT: f64 = 1.0 / 8.0;
/// Capsules are not made thinner than this share of the distance by which the poses move them.
const SHARE_OF_PLAY: f64 = 0.25;
/// Parts that cannot be made thinner have this many times their thickness as their room.
const LAST_ROOM: f64 = 8.0;
/// A shape is thin if it has no point within this many times the thickness of such parts.
const THIN: f64 = 512.0;
/// A search that finds nothing looks this many times further.
const GROWTH: f64 = 8.0;

impl<R: Shape, M: Shape, T: Real, const SKETCHES: usize> Pair<R, M, T, SKETCHES> {
    /// Brackets the least distance between the shapes, to within `width`. It is zero if they overlap.
    ///
    /// For a box of poses the bracket holds at every pose, so it is a few times wider than the box.
    ///
    /// ```
    /// # use nonoverlap_runtime as nonoverlap;
    /// use nonoverlap::{Pair, Pose};
    ///
    /// let disc = nonoverlap::parse("x^2 + y^2 <= 1")?;
    /// let gap = Pair::new(&disc, &disc).clearance(Pose::new(3.0, 0.0, 0.0), 1e-9);
    /// assert!(gap.at_least() <= 1.0 && 1.0 <= gap.at_most());
    ///
    /// let [ours, theirs] = gap.points().unwrap();
    /// assert!((ours[0] - 1.0).abs() < 1e-6 && (theirs[0] - 2.0).abs() < 1e-6);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn clearance(&self, poses: impl Into<PoseBox<T>>, width: T) -> Clearance<T> {
        let mut found = Clearance::ANY;
        let outcome = self.query().and_then(|mut query| {
            query.bracket(poses.into(), Aim::Width(distance(width)?), &mut found)
        });
        Clearance { doubt: outcome.err(), ..found }
    }

    /// [`Self::check`] with a margin: `Free` proves that the shapes are further apart than `gap`.
    ///
    /// `Overlap` proves that they are not, and its witness is a point of the reference within `gap`
    /// of the moving shape. This is quicker than a [clearance](Self::clearance). A box of poses is
    /// not split, so keep it small beside the gap.
    pub fn check_gap(&self, poses: impl Into<PoseBox<T>>, gap: T) -> Verdict<T> {
        if gap == T::ZERO {
            return self.check(poses);
        }
        let mut found = Clearance::ANY;
        Verdict::of(self.query().and_then(|mut query| {
            query.bracket(poses.into(), Aim::Gap(distance(gap)?), &mut found)?;
            Ok(found.points.filter(|_| found.at_most <= gap).map(|[ours, _]| ours))
        }))
    }
}

#[derive(Clone, Copy)]
enum Aim<T> {
    /// A bracket this narrow.
    Width(T),
    /// A bracket on one side of this.
    Gap(T),
}

impl<T: Real> Clearance<T> {
    const ANY: Self = Self { at_least: T::ZERO, at_most: T::INFINITY, points: None, doubt: None };

    /// Whether the bracket would meet the aim, with this lower end.
    #[inline(always)]
    fn meets(&self, aim: Aim<T>, lower: T) -> bool {
        match aim {
            Aim::Width(width) => lower == self.at_most || self.at_most - lower <= width,
            Aim::Gap(gap) => gap < lower || self.at_most <= gap,
        }
    }

    /// Lowers the upper end, if it can, to the distance of two points that the shapes hold at the
    /// frame's middle pose.
    #[inline(never)]
    fn offer(&mut self, frame: &Frame<T>, points @ [ours, theirs]: [Point<T>; 2]) {
        // Rounding upward would turn a NaN into a negative number.
        let centre = [frame.centre[0], frame.centre[1]];
        let is_finite = taxicab(ours) + taxicab(theirs) + taxicab(centre) <= T::MAX;
        if !is_finite {
            return;
        }
        let [x, y] = [0, 1].map(|axis| Interval::point(ours[axis]) - Interval::point(theirs[axis]));
        let apart = if ours == theirs { T::ZERO } else { (x.square() + y.square()).sqrt().hi() };
        let upper = apart.add_up(frame.play(length(minus(theirs, centre))));
        if upper < self.at_most {
            (self.at_most, self.points) = (upper, Some(points));
        }
    }
}

impl<T: Real> Query<'_, T> {
    /// Narrows `found` until it meets the aim.
    #[inline(never)]
    fn bracket(
        &mut self,
        poses: PoseBox<T>,
        aim: Aim<T>,
        found: &mut Clearance<T>,
    ) -> Result<(), Doubt> {
        let (frame, finest) = (frame(finite(poses)?), self.tolerance);
        if self.bounds(Role::Reference).is_none() || self.bounds(Role::Moving).is_none() {
            found.at_least = T::INFINITY;
            return Ok(());
        }
        let (Aim::Width(scale) | Aim::Gap(scale)) = aim;
        let mut tolerance = finest.max(scale * T::of(COARSE));
        loop {
            self.tolerance = tolerance;
            let verdict = self.is_free(&frame, found);
            self.tolerance = finest;
            let mut doubt = verdict.err();
            if verdict != Ok(false) && doubt != Some(Doubt::Budget) {
                doubt = self.narrow(&frame, aim, verdict.is_ok(), found).or(doubt);
            }
            if found.meets(aim, found.at_least) {
                return Ok(());
            } else if verdict.is_ok() || tolerance == finest || doubt == Some(Doubt::Budget) {
                self.offer_cores(&frame, found);
                return if found.meets(aim, found.at_least) {
                    Ok(())
                } else {
                    Err(doubt.unwrap_or(Doubt::Tolerance))
                };
            }
            tolerance = finest;
        }
    }

    /// Whether the middle pose is free. If not, its witness is offered as both points.
    #[inline(always)]
    fn is_free(&mut self, frame: &Frame<T>, found: &mut Clearance<T>) -> Result<bool, Doubt> {
        let middle = frame.middle();
        let Some(witness) = Meeting::new(&middle, Goal::Witness(None)).search(self)? else {
            return Ok(true);
        };
        found.offer(frame, [witness; 2]);
        if found.at_most > T::ZERO
            && let Ok(Some(witness)) = Meeting::new(frame, Goal::Witness(None)).search(self)
        {
            found.offer(&middle, [witness; 2]);
        }
        Ok(false)
    }

    /// Gives a search that was cut short some upper end.
    #[cold]
    fn offer_cores(&self, frame: &Frame<T>, found: &mut Clearance<T>) {
        let Some([ours, theirs]) = self.sketches else { return };
        let points = [ours.core.ends[0], frame.placed(theirs.core.ends[0])];
        if self.holds(Role::Reference, frame, points[0])
            && self.holds(Role::Moving, &frame.middle(), points[1])
        {
            found.offer(frame, points);
        }
    }

    /// Searches the boundaries. Their distance is a lower end only if the shapes are proven free.
    ///
    /// Of a shape with no bounds, it searches what is within a growing reach of the other.
    #[inline(always)]
    fn narrow(
        &mut self,
        frame: &Frame<T>,
        aim: Aim<T>,
        is_free: bool,
        found: &mut Clearance<T>,
    ) -> Option<Doubt> {
        let has_play = frame.radius != [T::ZERO; 3];
        // A patch lies within its padding of the sketch's arm.
        let arms = self.sketches.map_or([T::INFINITY; 2], |[ours, theirs]| [ours.arm, theirs.arm]);
        let rounding = frame.rounding(arms.map(|arm| arm + self.tolerance * T::of(4.0)));
        let is_small =
            matches!(aim, Aim::Width(width) if rounding < width * T::of(SHARE_OF_ROUNDING));
        let rounding = (is_small && !has_play).then_some(rounding);
        let finest = self.resolution_at(frame);
        let mut reach = match aim {
            Aim::Gap(gap) => gap + gap,
            Aim::Width(_) => self.size.max(self.tolerance),
        };
        loop {
            let (regions, is_whole) = self.regions(frame, reach);
            let limit = if is_whole { T::INFINITY } else { reach };
            let mut judge = Nearest {
                frame,
                aim,
                is_free,
                has_play,
                rounding,
                finest,
                enough: limit,
                doubt: None,
                found,
            };
            let Outcome { least, doubt } = self.least(&mut judge, &regions, -T::INFINITY);
            let doubt = doubt.or(judge.doubt);
            if is_free {
                found.at_least = found.at_least.max(least.min(limit));
            }
            let is_hopeless = doubt.is_some() || least < limit || reach > T::MAX.sqrt();
            if is_whole || is_hopeless || !is_free || found.meets(aim, found.at_least) {
                return doubt;
            }
            reach = reach * T::of(GROWTH);
        }
    }
}

/// Ranks parts by a lower bound on their distance, and lowers the upper end on the way.
struct Nearest<'a, T> {
    frame: &'a Frame<T>,
    aim: Aim<T>,
    is_free: bool,
    /// Whether the frame is more than one pose.
    has_play: bool,
    /// For one pose, a bound on the rounding of every distance, if it is small enough to serve.
    rounding: Option<T>,
    /// The tolerance, or what rounding loses at these poses. Thinner parts gain nothing.
    finest: T,
    /// Parts this far apart are of no use: some that are about as near have had to be given up.
    enough: T,
    /// Why they were.
    doubt: Option<Doubt>,
    found: &'a mut Clearance<T>,
}

impl<T: Real> Judge<T> for Nearest<'_, T> {
    const RANKS_AS_IT_DECIDES: bool = false;

    #[inline(always)]
    fn rank(&mut self, [ours, theirs]: Couple<'_, T>, known: T) -> T {
        let placed = self.frame.place(theirs);
        let apart = match self.rounding {
            Some(rounding) => ours.distance(&placed) - rounding,
            None => self.with_care([ours, &placed], theirs.arm()),
        };
        apart.max_skipping_nan(known)
    }

    /// Each boundary is likely to run the whole length of its capsule.
    #[inline(always)]
    fn hope(&self, [ours, theirs]: [&Part<'_, T>; 2], rank: T) -> T {
        match self.aim {
            Aim::Width(width) if self.rounding.is_some() => {
                rank.max(T::ZERO)
                    + (ours.thickness() + theirs.thickness()) * T::of(HOPE_IN_RADII)
                    + width
            }
            _ => T::INFINITY,
        }
    }

    #[inline(always)]
    fn is_beaten(&self, rank: T) -> bool {
        rank >= self.enough || self.found.meets(self.aim, rank.max(T::ZERO))
    }

    #[inline(always)]
    fn decide(&mut self, query: &Query<'_, T>, parts: [&Part<'_, T>; 2], rank: T) -> Step<T> {
        let thicker = if parts[0].thickness() > parts[1].thickness() {
            Role::Reference
        } else {
            Role::Moving
        };
        let thickness = parts[0].thickness() + parts[1].thickness();
        let room = match self.aim {
            Aim::Width(width) if self.is_free => width,
            Aim::Width(width) => width - rank.max(T::ZERO),
            Aim::Gap(gap) => gap - rank.max(T::ZERO),
        };
        let part = parts[thicker as usize];
        let is_spent = thickness.min(part.size()) <= self.finest || part.is_stalled();
        if thickness * T::of(ROOM_IN_RADII) > room && !is_spent && !self.has_play {
            return Step::Split(thicker);
        }
        self.settle(query, parts, rank, room, is_spent).unwrap_or(Step::Split(thicker))
    }

    fn salvage(&mut self, query: &Query<'_, T>, parts: [&Part<'_, T>; 2]) {
        let (couple, _) = self.nearest(parts);
        _ = self.try_points(query, &couple, T::ZERO, [true; 2]);
    }
}

impl<T: Real> Nearest<'_, T> {
    /// The distance of two capsules in the reference's frame, less what rounding and the poses can
    /// take off it.
    #[inline(never)]
    fn with_care(&self, [ours, theirs]: Couple<'_, T>, arm: T) -> T {
        let mut apart = ours.apart(theirs) - self.frame.play(arm);
        if self.has_play {
            let (normal, [first, last]) = ours.gaps(theirs, ours.approach(theirs).way);
            apart = (first.min(last) - self.frame.play_along(normal, arm)).max_skipping_nan(apart);
        }
        apart - self.frame.rounding([ours.arm(), arm])
    }

    /// The nearest capsules of two parts, in the reference's frame; and the moving one's arm.
    fn nearest(&self, parts: [&Part<'_, T>; 2]) -> ([Capsule<T>; 2], T) {
        let (mut best, mut least) = (([Capsule::default(); 2], T::ZERO), T::INFINITY);
        couples(parts, |[ours, theirs]| {
            let placed = self.frame.place(theirs);
            let distance = ours.apart(&placed).max_skipping_nan(-T::INFINITY);
            if distance <= least {
                (best, least) = (([*ours, placed], theirs.arm()), distance);
            }
        });
        best
    }

    /// Tries for points, if the parts are thin enough. `None` if they should be thinner.
    #[inline(never)]
    fn settle(
        &mut self,
        query: &Query<'_, T>,
        parts: [&Part<'_, T>; 2],
        rank: T,
        room: T,
        is_spent: bool,
    ) -> Option<Step<T>> {
        let (couple, arm) = self.nearest(parts);
        let thickness = parts[0].thickness() + parts[1].thickness();
        let (mut room, mut floor) =
            (room, self.finest.max(self.frame.rounding([couple[0].arm(), arm])));
        if self.has_play {
            let normal = unit(couple[0].approach(&couple[1]).way);
            let (play, along) = (self.frame.play(arm), self.frame.play_along(normal, arm));
            (room, floor) = (room - play - along, floor.max(along * T::of(SHARE_OF_PLAY)));
        }
        let is_last = is_spent || thickness <= floor || floor == T::INFINITY;
        if is_last {
            room = room.max(floor.max(thickness) * T::of(LAST_ROOM));
        } else if thickness * T::of(ROOM_IN_RADII) > room {
            return None;
        }
        let is_short = parts.map(|part| {
            floor == T::INFINITY || part.size() <= (room * T::of(SHORT)).max(query.tolerance)
        });
        let doubt = match self.try_points(query, &couple, room, is_short) {
            _ if self.is_beaten(rank) => return Some(Step::Close),
            _ if floor == T::INFINITY => Doubt::Tolerance,
            Err(role) if !is_short[role as usize] => return Some(Step::Split(role)),
            Err(_) if self.found.at_most - rank > floor.max(thickness) * T::of(THIN) => Doubt::Thin,
            Err(_) => Doubt::Tolerance,
            Ok(()) if is_last => Doubt::Tolerance,
            Ok(()) => return None,
        };
        self.enough = self.enough.min((rank - room * T::of(0.5)).max_skipping_nan(-T::INFINITY));
        self.doubt = Some(doubt);
        Some(Step::Close)
    }

    /// Offers a point of each shape, near where two capsules are nearest. It fails with the role of
    /// a shape that has none within the room. Shapes that are `thorough` are searched further.
    #[inline(never)]
    fn try_points(
        &mut self,
        query: &Query<'_, T>,
        couple: &[Capsule<T>; 2],
        room: T,
        thorough: [bool; 2],
    ) -> Result<(), Role> {
        let (middle, shares) = (self.frame.middle(), couple[0].approach(&couple[1]).shares);
        let margin = middle.rounding([couple[0].arm(), couple[1].arm()]);
        let (mut points, mut outcome) = ([[T::ZERO; 2]; 2], Ok(()));
        for role in [Role::Reference, Role::Moving] {
            let (capsule, share) = (&couple[role as usize], shares[role as usize]);
            let clear = inset(capsule, share, room * T::of(INSET) + capsule.radius);
            let mut found = query.beside(role, &middle, capsule, clear, margin);
            let mut reach = (room * T::of(SHORT) + capsule.radius).max(query.tolerance);
            let furthest = query.extent(role).size().min(query.size * T::of(GROWTH)).max(reach);
            while found.is_none() && thorough[role as usize] && reach <= furthest {
                found = query.near(role, &middle, capsule.at(share), reach);
                if found.is_none() {
                    (outcome, reach) =
                        (Err(role), (reach * T::of(GROWTH)).min_skipping_nan(T::MAX));
                    (reach < T::MAX).then_some(()).ok_or(role)?;
                }
            }
            points[role as usize] = found.ok_or(role)?;
        }
        self.found.offer(self.frame, points);
        outcome
    }
}
