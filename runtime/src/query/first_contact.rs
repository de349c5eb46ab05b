//! The first contact along a straight move with a steady turn.

use nonoverlap_arithmetic::{Interval, Real};

use super::context::{distance, finite, frame};
use super::meet::{Goal, Meeting};
use super::{Contact, Doubt, Query};
use crate::contact::Line;
use crate::{Pair, PoseBox, Shape};

impl<R: Shape, M: Shape, T: Real> Pair<R, M, T> {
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
        let mut way = Move { from: from.into(), to: to.into(), free: T::ZERO, hit: None };
        let outcome = self.query().and_then(|mut query| way.advance(&mut query, distance(width)?));
        match (way.hit, outcome) {
            (Some(hit), _) => Contact::Hit { time: Interval::between(way.free, hit) },
            (None, Ok(())) => Contact::Free {},
            (None, Err(doubt)) => Contact::Unknown { free_until: way.free, doubt },
        }
    }
}

/// A move, and what is proven of it.
struct Move<T> {
    from: PoseBox<T>,
    to: PoseBox<T>,
    /// The shapes are free at all earlier times.
    free: T,
    /// They overlap at this time.
    hit: Option<T>,
}

impl<T: Real> Move<T> {
    /// Proves span after span free, until the move ends or a hit is within `width`.
    #[inline(never)]
    fn advance(&mut self, query: &mut Query<'_, T>, width: T) -> Result<(), Doubt> {
        let (one, half) = (T::of(1.0), T::of(0.5));
        let travel = query.motion(&frame(hull(finite(self.from)?, finite(self.to)?)));
        let play = query.motion(&frame(self.from)).min(query.motion(&frame(self.to)));
        let least = (query.tolerance.max(play * T::of(0.125)) / travel).max(T::EPSILON).min(one);
        let (mut step, mut growth) = (one, one);
        self.probe(query, T::ZERO)?;
        while !self.hit.is_some_and(|hit| hit - self.free <= width) {
            let end = (self.free + step).min(self.hit.map_or(one, |hit| (self.free + hit) * half));
            if end > self.free && self.is_free_until(query, end)? {
                if end == one {
                    return Ok(());
                }
                (self.free, step, growth) = (end, step * growth, T::of(2.0));
                continue;
            }
            self.probe(query, end)?;
            (step, growth) = ((end - self.free) * half, one);
            if step < least {
                // Stuck at a graze. The first plain overlap after it still bounds the time.
                let mut time = self.free;
                step = least;
                while time < self.hit.unwrap_or(one) {
                    (time, step) = ((self.free + step).min(one), step * T::of(1.5));
                    self.probe(query, time)?;
                }
                return Err(Doubt::Tolerance);
            }
        }
        Ok(())
    }

    /// Holds the poses at one time.
    #[inline(never)]
    fn at(&self, time: T) -> PoseBox<T> {
        let time = Interval::point(time);
        let (rest, mut poses) = (Interval::point(T::of(1.0)) - time, self.from);
        for (side, to) in poses.sides.iter_mut().zip(self.to.sides) {
            let ends = side.hull(to);
            *side = (*side * rest + to * time).intersect(ends).unwrap_or(ends);
        }
        poses
    }

    #[inline(never)]
    fn is_free_until(&self, query: &mut Query<'_, T>, end: T) -> Result<bool, Doubt> {
        let (from, to) = (self.at(self.free), self.at(end));
        let frame = frame(hull(from, to));
        let line = Line::between(&frame, from, to);
        query.spend()?;
        match Meeting::new(&frame, Goal::Free(&line)).search(query) {
            Err(Doubt::Budget) => Err(Doubt::Budget),
            found => Ok(found == Ok(None)),
        }
    }

    /// Notes a hit, if there is one at this time.
    #[inline(never)]
    fn probe(&mut self, query: &mut Query<'_, T>, time: T) -> Result<(), Doubt> {
        match Meeting::new(&frame(self.at(time)), Goal::Overlap).search(query) {
            Ok(Some(_)) => self.hit = Some(time.min(self.hit.unwrap_or(time))),
            Err(Doubt::Budget) => return Err(Doubt::Budget),
            Ok(None) | Err(_) => {}
        }
        Ok(())
    }
}

fn hull<T: Real>(a: PoseBox<T>, b: PoseBox<T>) -> PoseBox<T> {
    PoseBox::new(a.x().hull(b.x()), a.y().hull(b.y()), a.angle().hull(b.angle()))
}
