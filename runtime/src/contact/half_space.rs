//! Linear conditions on a pose.

use nonoverlap_arithmetic::{Lanes, Real};

use super::{Frame, Limits, slack};

/// The poses τ of a [`Frame`] with `normal · τ + offset <= 0`. The normal's size is about 1 at most.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct HalfSpace<L> {
    pub(crate) normal: [L; 3],
    pub(crate) offset: L,
}

impl<L: Lanes> HalfSpace<L> {
    #[inline(always)]
    pub(crate) fn everything() -> Self {
        Self { normal: [L::of(0.0); 3], offset: L::of(-2.0) }
    }

    /// The other poses, and the face between.
    #[inline(always)]
    pub(crate) fn complement(self) -> Self {
        let [x, y, angle] = self.normal;
        Self { normal: [-x, -y, -angle], offset: -self.offset }
    }

    #[inline(always)]
    pub(super) fn limits(self) -> Limits<L> {
        Limits::of(self.normal, self.offset)
    }

    #[inline(always)]
    pub(super) fn select(mask: L::Mask, mut yes: Self, no: Self) -> Self {
        for axis in 0..3 {
            yes.normal[axis] = L::select(mask, yes.normal[axis], no.normal[axis]);
        }
        Self { offset: L::select(mask, yes.offset, no.offset), ..yes }
    }
}

/// A box within a [`Frame`], as the τ in `shift + scale · [−1, 1]`, to within three roundings.
#[derive(Clone, Copy)]
pub(crate) struct Zoom<T> {
    pub(crate) shift: [T; 3],
    pub(crate) scale: [T; 3],
}

impl<T: Real> Frame<T> {
    /// Where `part`, a box within the frame, lies in it.
    #[inline]
    pub(crate) fn zoom(&self, part: crate::PoseBox<T>) -> Zoom<T> {
        let mut zoom = Zoom { shift: [T::ZERO; 3], scale: [T::ZERO; 3] };
        for (axis, side) in part.sides.into_iter().enumerate() {
            if self.radius[axis] > T::ZERO {
                let unit = T::of(0.5) / self.radius[axis];
                let (lo, hi) = (side.lo() - self.centre[axis], side.hi() - self.centre[axis]);
                (zoom.shift[axis], zoom.scale[axis]) = ((lo + hi) * unit, (hi - lo) * unit);
            }
        }
        zoom
    }
}

impl<T: Real> HalfSpace<T> {
    /// Whether it is sure to hold every pose. Its normal's size is well below 1½.
    #[inline]
    pub(crate) fn is_everything(self) -> bool {
        self.offset <= T::of(-1.5)
    }
}

impl<L: Lanes> Zoom<L> {
    /// The most that `slopes · τ` is in the box, to within ten roundings of the slopes' size.
    #[inline(always)]
    fn most(self, [x, y, angle]: [L; 3]) -> L {
        x * self.shift[0] + y * self.shift[1] + angle * self.shift[2] + self.sway([x, y, angle])
    }

    #[inline(always)]
    fn sway(self, [x, y, angle]: [L; 3]) -> L {
        x.abs() * self.scale[0] + y.abs() * self.scale[1] + angle.abs() * self.scale[2]
    }
}

impl<L: Lanes> HalfSpace<L> {
    /// Whether it is proven to hold no pose of a box.
    #[inline(always)]
    pub(crate) fn misses(self, part: Zoom<L>) -> L::Mask {
        (part.most(self.complement().normal) + slack()).below(self.offset)
    }

    /// A number above `direction · τ` at every pose of a box that it holds, or else NaN or +∞. The
    /// direction is the normal of another half-space.
    ///
    /// Its value is not positive there, so taking away a multiple of that, by any weight that is not
    /// negative, can only raise the product. An offset above 2 holds no pose, and is taken as 2.
    #[inline(always)]
    pub(crate) fn reach(self, direction: [L; 3], part: Zoom<L>) -> L {
        self.reach_by(part.sway(direction) / (part.sway(self.normal) + slack()), direction, part)
    }

    /// The least such number, but for rounding, or +∞. The weights that cancel a slope include the best.
    #[inline(always)]
    pub(crate) fn least_reach(self, direction: [L; 3], part: Zoom<L>) -> L {
        let mut least = L::splat(L::Real::INFINITY);
        for axis in 0..3 {
            let weight = (direction[axis] / self.normal[axis]).max_skipping_nan(L::of(0.0));
            // No product with it can then overflow.
            let weight = weight.min(L::of(1e30));
            least = self.reach_by(weight, direction, part).min_skipping_nan(least);
        }
        least
    }

    #[inline(always)]
    fn reach_by(self, weight: L, direction: [L; 3], part: Zoom<L>) -> L {
        let mut skew = direction;
        for (skew, slope) in skew.iter_mut().zip(self.normal) {
            *skew = *skew - weight * slope;
        }
        let rounding = slack::<L>() * (L::of(1.0) + weight) * L::of(4.0);
        part.most(skew) - weight * L::of(2.0).min(self.offset) + rounding
    }
}
