//! The part of a box that a half-space leaves.

use nonoverlap_arithmetic::{Interval, Lanes, Real};

use super::{Frame, slack};
use crate::PoseBox;

/// A box within the cube [−1, 1]³, which is empty if some `lo` is above its `hi`.
///
/// It is loose by a few roundings, so a face that has moved holds none of the points sought.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Limits<L> {
    pub(crate) lo: [L; 3],
    pub(crate) hi: [L; 3],
}

impl<L: Lanes> Limits<L> {
    /// No point. Its hull with any other box is that box.
    #[inline(always)]
    pub(crate) fn empty() -> Self {
        Self { lo: [L::of(2.0); 3], hi: [L::of(-2.0); 3] }
    }

    /// Bounds the τ with `normal · τ + offset <= 0`, for a normal of size about 1 at most.
    ///
    /// A NaN anywhere leaves the whole cube.
    #[inline(always)]
    pub(super) fn of(normal: [L; 3], offset: L) -> Self {
        let (zero, one) = (L::of(0.0), L::of(1.0));
        let room = normal[0].abs() + normal[1].abs() + normal[2].abs() - offset + slack();
        let mut limits = Self { lo: [-one; 3], hi: [one; 3] };
        for (axis, slope) in normal.into_iter().enumerate() {
            let limit = (room / slope.abs() - one).min(one);
            limits.lo[axis] = L::select(slope.below(zero), -limit, -one);
            limits.hi[axis] = L::select(zero.below(slope), limit, one);
        }
        Self::select(room.below(zero), Self::empty(), limits)
    }

    #[inline(always)]
    pub(crate) fn is_empty(self) -> L::Mask {
        self.hi[0].below(self.lo[0])
    }

    #[inline(always)]
    pub(crate) fn hull(mut self, other: Self) -> Self {
        for axis in 0..3 {
            self.lo[axis] = self.lo[axis].min(other.lo[axis]);
            self.hi[axis] = self.hi[axis].max(other.hi[axis]);
        }
        self
    }

    #[inline(always)]
    pub(super) fn intersect(mut self, other: Self) -> Self {
        for axis in 0..3 {
            self.lo[axis] = self.lo[axis].max(other.lo[axis]);
            self.hi[axis] = self.hi[axis].min(other.hi[axis]);
        }
        let crossed = self.is_empty() | self.hi[1].below(self.lo[1]) | self.hi[2].below(self.lo[2]);
        Self::select(crossed, Self::empty(), self)
    }

    #[inline(always)]
    pub(super) fn select(mask: L::Mask, mut yes: Self, no: Self) -> Self {
        for axis in 0..3 {
            yes.lo[axis] = L::select(mask, yes.lo[axis], no.lo[axis]);
            yes.hi[axis] = L::select(mask, yes.hi[axis], no.hi[axis]);
        }
        yes
    }
}

impl<T: Real> Limits<T> {
    /// The part of `side` within the limits along `axis`, where τ stands for `centre + radius · τ`.
    #[inline]
    pub(super) fn clip(
        self,
        axis: usize,
        centre: T,
        radius: T,
        side: Interval<T>,
    ) -> Option<Interval<T>> {
        // Rounded outward: the limits' looseness covers the product, `down` and `up` the sum.
        let (lo, hi, one) = (self.lo[axis], self.hi[axis], T::of(1.0));
        let lo = if lo > -one { (centre + radius * lo).down().max(side.lo()) } else { side.lo() };
        let hi = if hi < one { (centre + radius * hi).up().min(side.hi()) } else { side.hi() };
        Interval::new(lo, hi)
    }

    /// What is left of `poses`, a box within `frame`. The slabs outside the limits go to `removed`.
    ///
    /// A slab thinner than the share `worth` of its side is not cut off.
    #[inline]
    pub(crate) fn trim(
        self,
        frame: &Frame<T>,
        mut poses: PoseBox<T>,
        worth: T,
        mut removed: impl FnMut(PoseBox<T>),
    ) -> Option<PoseBox<T>> {
        let kept = |axis: usize| {
            self.clip(axis, frame.centre[axis], frame.radius[axis], poses.sides[axis])
        };
        let (false, Some(x), Some(y), Some(angle)) = (self.is_empty(), kept(0), kept(1), kept(2))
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
