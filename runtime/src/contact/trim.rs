//! Cuts the proven ends off a box of poses.

use nonoverlap_arithmetic::Real;

use super::{Frame, Limits};
use crate::PoseBox;

impl<T: Real> Frame<T> {
    /// What is left of `poses`, a box within the frame. The slabs outside the limits go to `removed`.
    ///
    /// A slab thinner than the share `worth` of its side is not cut off.
    #[inline]
    pub(crate) fn trim(
        &self,
        mut poses: PoseBox<T>,
        limits: Limits<T>,
        worth: T,
        mut removed: impl FnMut(PoseBox<T>),
    ) -> Option<PoseBox<T>> {
        let kept = |axis: usize| {
            limits.clip(axis, self.centre[axis], self.radius[axis], poses.sides[axis])
        };
        let (false, Some(x), Some(y), Some(angle)) = (limits.is_empty(), kept(0), kept(1), kept(2))
        else {
            removed(poses);
            return None;
        };
        for (axis, kept) in [x, y, angle].into_iter().enumerate() {
            let (mut lo, hi) = (poses.sides[axis].lo(), poses.sides[axis].hi());
            let least = (hi - lo) * worth;
            // What is kept never goes flat, so a box that turns keeps a volume of three sides.
            if kept.lo() - lo > least && kept.lo() < hi {
                removed(poses.with(axis, lo, kept.lo()));
                lo = kept.lo();
                poses = poses.with(axis, lo, hi);
            }
            if hi - kept.hi() > least && lo < kept.hi() {
                removed(poses.with(axis, kept.hi(), hi));
                poses = poses.with(axis, lo, kept.hi());
            }
        }
        Some(poses)
    }
}
