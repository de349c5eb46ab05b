//! Splits a box of poses depth-first, and hands each piece over as it is settled.

use core::ops::ControlFlow;

use nonoverlap_arithmetic::Real;

use super::context::{distance, finite, frame};
use super::meet::{Goal, Meeting};
use super::stack::Stack;
use super::{Doubt, Query};
use crate::{Kind, Pair, PoseBox, Shape};

impl<R: Shape, M: Shape, T: Real, const SKETCHES: usize> Pair<R, M, T, SKETCHES> {
    /// Paves `domain` with no allocator, and gives each box to `each` until that breaks.
    ///
    /// The boxes tile the domain. An undecided one is split until each side, from end to end,
    /// moves the shapes by about the distance `resolution` at most. It is left larger if the
    /// workspace is full. The [budget](Self::with_budget) is for each box.
    ///
    /// # Errors
    ///
    /// Before any box, if the domain, the resolution or the pair makes no sense.
    pub fn stream(
        &self,
        domain: PoseBox<T>,
        resolution: T,
        mut each: impl FnMut(Kind, PoseBox<T>) -> ControlFlow<()>,
    ) -> Result<(), Doubt> {
        let (mut query, domain) = (self.query()?, finite(domain)?);
        let (resolution, budget) = (distance(resolution)?, query.budget);
        query.split(domain, resolution, &mut |query, poses, kind| {
            query.budget = budget;
            match kind {
                Piece::Split => ControlFlow::Continue(()),
                Piece::Proven(kind) => each(kind, poses),
                Piece::Left(_) => each(Kind::Undecided, poses),
            }
        });
        Ok(())
    }
}

/// What became of a box.
#[derive(Clone, Copy)]
pub(super) enum Piece {
    Proven(Kind),
    /// Its halves come later.
    Split,
    Left(Doubt),
}

type Report<'r, 'a, T> = dyn FnMut(&mut Query<'a, T>, PoseBox<T>, Piece) -> ControlFlow<()> + 'r;

impl<'a, T: Real> Query<'a, T> {
    /// Reports every box that is looked at, until `report` breaks.
    #[inline(never)]
    pub(super) fn split(&mut self, domain: PoseBox<T>, finest: T, report: &mut Report<'_, 'a, T>) {
        // Both halves are looked at before either is split, so only undecided boxes take up room.
        // The rank is the side to split, of which the whole domain has none yet.
        Stack::with::<25, 96, _>((domain, T::of(-1.0)), |mut stack| {
            while let Some((poses, side)) = stack.pop() {
                let axis = usize::from(side > T::ZERO) + usize::from(side > T::of(1.0));
                let parts = match poses.halves(axis).filter(|_| side >= T::ZERO) {
                    Some([low, high]) => [Some(low), Some(high)],
                    None => [Some(poses), None],
                };
                for poses in parts.into_iter().flatten() {
                    let piece = match self.settle(poses, finest) {
                        Ok(kind) => Piece::Proven(kind),
                        Err((_, Some(side))) if stack.push(poses, side) => Piece::Split,
                        Err((_, Some(_))) => Piece::Left(Doubt::Workspace),
                        Err((doubt, None)) => Piece::Left(doubt),
                    };
                    if report(self, poses, piece).is_break() {
                        return;
                    }
                }
            }
        });
    }

    /// The kind of a whole box. Failing that, why, and the side to split if that may help.
    #[inline(never)]
    fn settle(&mut self, poses: PoseBox<T>, finest: T) -> Result<Kind, (Doubt, Option<T>)> {
        let frame = frame(poses);
        let mut meeting = Meeting::new(&frame, Goal::Overlap);
        let doubt = match meeting.search(self) {
            Ok(witness) => return Ok(if witness.is_some() { Kind::Overlap } else { Kind::Free }),
            Err(doubt) => doubt,
        };
        if doubt == Doubt::Budget {
            return Err((doubt, None));
        }
        let (motions, least) = (self.motions(&frame), finest.max(self.tolerance) * T::of(0.5));
        let (mut side, mut most) = (None, -T::INFINITY);
        for (axis, number) in [T::ZERO, T::of(1.0), T::of(2.0)].into_iter().enumerate() {
            let blame = meeting.blame[axis].max(T::ZERO);
            if blame > most && motions[axis] > least && poses.halves(axis).is_some() {
                (side, most) = (Some(number), blame);
            }
        }
        Err((doubt, side))
    }
}
