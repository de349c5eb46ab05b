//! Whether two shapes overlap, and whether one holds the other.

use core::ops::ControlFlow;

use nonoverlap_arithmetic::{Interval, Real, Rect};

use super::context::{carry, finite, frame, is_single, within_a_turn};
use super::meet::{Goal, Meeting};
use super::stream::Piece;
use super::{Containment, Doubt, Outside, Query, Verdict};
use crate::contact::Role;
use crate::{Kind, Pair, Pose, PoseBox, Shape};

impl<R: Shape, M: Shape, T: Real, const SKETCHES: usize> Pair<R, M, T, SKETCHES> {
    /// Whether the shapes share a point when the moving one has this [`Pose`], or any pose of this
    /// [`PoseBox`]. The witness is in the reference's frame.
    ///
    /// Shapes that just touch are never free, and nor is a pose that is NaN or infinite.
    ///
    /// ```
    /// # use nonoverlap_runtime as nonoverlap;
    /// use nonoverlap::{Pair, Pose};
    ///
    /// let disc = nonoverlap::parse("x^2 + y^2 <= 1")?;
    /// let pair = Pair::new(&disc, &disc);
    /// assert!(pair.check(Pose::new(1.2, 1.6 + 1e-9, 0.0)).is_free());
    /// assert!(pair.check(Pose::new(1.2, 1.6 - 1e-9, 0.0)).is_overlap());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline]
    pub fn check(&self, poses: impl Into<PoseBox<T>>) -> Verdict<T> {
        Verdict::of(self.query().and_then(|mut query| query.check(poses.into())))
    }

    /// [`Self::check`] with a pose for each shape. The witness is in the frame of those poses.
    ///
    /// For any other query, give it [`moving.relative_to(reference)`](Pose::relative_to).
    pub fn check_placed(&self, reference: Pose<T>, moving: Pose<T>) -> Verdict<T> {
        Verdict::of(self.query().and_then(|mut query| {
            let relative = frame(finite(moving.relative_to(reference))?);
            let world = frame(reference.into());
            Meeting::new(&relative, Goal::Witness(Some(&world))).search(&mut query)
        }))
    }

    /// Whether the moving shape, at this pose or any of these, lies within the reference.
    ///
    /// The reference may have holes or be unbounded; the moving shape must be bounded. For the
    /// clearance from a container's wall, make a pair with its [`Outside`].
    pub fn contains(&self, poses: impl Into<PoseBox<T>>) -> Containment<T> {
        let wall = Outside(&self.reference);
        match Verdict::of(self.wall_query(&wall).and_then(|mut query| query.check(poses.into()))) {
            Verdict::Overlap { witness } => Containment::Outside { witness },
            Verdict::Free {} => Containment::Inside {},
            Verdict::Unknown { doubt } => Containment::Unknown { doubt },
        }
    }
}

impl<T: Real> Query<'_, T> {
    /// A witness at the middle pose if all the poses overlap, or `None` if all are free.
    #[inline(always)]
    pub(super) fn check(&mut self, poses: PoseBox<T>) -> Result<Option<[T; 2]>, Doubt> {
        match is_single(finite(poses)?) {
            true => Meeting::new(&frame(poses), Goal::Witness(None)).search(self),
            false => self.check_box(poses),
        }
    }

    #[inline(never)]
    fn check_box(&mut self, poses: PoseBox<T>) -> Result<Option<[T; 2]>, Doubt> {
        let whole = frame(poses);
        if self.motion(&whole) <= self.tolerance {
            return Meeting::new(&whole, Goal::Witness(None)).search(self);
        }
        let middle = whole.middle();
        let found = Meeting::new(&middle, Goal::Witness(None)).search(self)?;
        let (mut answer, mut splits) = (Ok(found), 0_u8);
        self.split(within_a_turn(poses), T::ZERO, &mut |query, poses, piece| {
            let overlaps = match piece {
                Piece::Proven(kind) => kind == Kind::Overlap,
                Piece::Left(doubt) => {
                    answer = Err(doubt);
                    return ControlFlow::Break(());
                }
                // A corner, and each time another, soon shows if the box is mixed.
                Piece::Split => {
                    splits = splits.wrapping_add(1);
                    let corner = frame(corner(poses, splits));
                    let found_there = Meeting::new(&corner, Goal::Overlap).search(query);
                    found_there.unwrap_or(found).is_some()
                }
            };
            if overlaps == found.is_some() {
                return ControlFlow::Continue(());
            }
            answer = Err(Doubt::Mixed);
            ControlFlow::Break(())
        });
        answer
    }
}

/// The corner that the three lowest bits of `number` pick.
fn corner<T: Real>(mut poses: PoseBox<T>, number: u8) -> PoseBox<T> {
    for (axis, side) in poses.sides.iter_mut().enumerate() {
        *side = Interval::point(if number >> axis & 1 == 0 { side.lo() } else { side.hi() });
    }
    poses
}

/// The box that holds one pose. A number that is NaN or infinite becomes the whole line.
impl<T: Real> From<Pose<T>> for PoseBox<T> {
    fn from(pose: Pose<T>) -> Self {
        let side = |value| Interval::new(value, value).unwrap_or(Interval::entire());
        Self::new(side(pose.x()), side(pose.y()), side(pose.angle()))
    }
}

impl<T: Real> Pose<T> {
    /// This pose as a shape at `reference` sees it. The box is rounded outward, to hold the exact pose.
    pub fn relative_to(self, reference: Self) -> PoseBox<T> {
        PoseBox::from(self).relative_to(reference)
    }
}

impl<T: Real> PoseBox<T> {
    /// A box that holds each of these poses as a shape at any pose of `reference` sees it.
    pub fn relative_to(self, reference: impl Into<Self>) -> Self {
        let reference = reference.into();
        let offset = Rect::around([self.x() - reference.x(), self.y() - reference.y()]);
        let zero = Interval::point(T::ZERO);
        let turn = frame(Self::new(zero, zero, reference.angle()));
        let image = carry(Role::Reference, offset, &turn).image;
        Self::new(image.side(0), image.side(1), self.angle() - reference.angle())
    }
}
