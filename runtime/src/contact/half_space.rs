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
    /// The other poses, and the face between.
    #[inline(always)]
    pub(super) fn complement(self) -> Self {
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

    /// The most by which the value strays from the offset.
    #[inline(always)]
    pub(crate) fn sway(self) -> L {
        self.normal[0].abs() + self.normal[1].abs() + self.normal[2].abs()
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

impl<L: Lanes> HalfSpace<L> {
    /// The same condition, on the poses of a smaller box scaled to the cube.
    #[inline(always)]
    pub(crate) fn zoomed(self, Zoom { shift, scale }: Zoom<L>) -> Self {
        let [x, y, angle] = self.normal;
        Self {
            normal: [x * scale[0], y * scale[1], angle * scale[2]],
            offset: self.offset + x * shift[0] + y * shift[1] + angle * shift[2],
        }
    }

    /// Whether every pose of the cube in `self` is proven to be in `other`. Both may be zoomed.
    ///
    /// It is so if `other`'s value never exceeds a multiple of `self`'s that is not negative.
    #[inline(always)]
    pub(crate) fn implies(self, other: Self) -> L::Mask {
        let weight = other.sway() / (self.sway() + slack());
        let mut most = other.offset;
        for axis in 0..3 {
            most = most + (other.normal[axis] - weight * self.normal[axis]).abs();
        }
        let rounding = slack::<L>() * (L::of(1.0) + weight) * L::of(4.0);
        // Strict, so that two sides that overflowed prove nothing.
        (most + rounding).below(weight * self.offset)
    }
}
