//! The part of a box that a half-space leaves.

use nonoverlap_arithmetic::{Interval, Lanes, Real};

/// Covers 32 roundings of a number of size 1.
#[inline(always)]
pub fn slack<L: Lanes>() -> L {
    L::epsilons(16.0)
}

/// A box within the cube [−1, 1]³, which is empty if some `lo` is above its `hi`.
///
/// It is loose by a few roundings, so a face that has moved holds none of the points sought.
#[derive(Clone, Copy, Debug, Default)]
pub struct Limits<L> {
    pub lo: [L; 3],
    pub hi: [L; 3],
}

impl<L: Lanes> Limits<L> {
    /// No point. Its hull with any other box is that box.
    #[inline(always)]
    pub fn empty() -> Self {
        Self { lo: [L::of(2.0); 3], hi: [L::of(-2.0); 3] }
    }

    /// Bounds the τ with `normal · τ + offset <= 0`, for a normal of size about 1 at most.
    ///
    /// The room has six roundings, the quotient two and the limit one. A NaN anywhere leaves the whole cube.
    #[inline(always)]
    pub fn of(normal: [L; 3], offset: L) -> Self {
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
    pub fn is_empty(self) -> L::Mask {
        self.hi[0].below(self.lo[0])
    }

    #[inline(always)]
    pub fn hull(mut self, other: Self) -> Self {
        for axis in 0..3 {
            self.lo[axis] = self.lo[axis].min(other.lo[axis]);
            self.hi[axis] = self.hi[axis].max(other.hi[axis]);
        }
        self
    }

    #[inline(always)]
    pub fn intersect(mut self, other: Self) -> Self {
        for axis in 0..3 {
            self.lo[axis] = self.lo[axis].max(other.lo[axis]);
            self.hi[axis] = self.hi[axis].min(other.hi[axis]);
        }
        let crossed = self.is_empty() | self.hi[1].below(self.lo[1]) | self.hi[2].below(self.lo[2]);
        Self::select(crossed, Self::empty(), self)
    }

    #[inline(always)]
    pub fn select(mask: L::Mask, mut yes: Self, no: Self) -> Self {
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
    pub fn clip(self, axis: usize, centre: T, radius: T, side: Interval<T>) -> Option<Interval<T>> {
        // Rounded outward: the limits' looseness covers the product, `down` and `up` the sum.
        let (lo, hi, one) = (self.lo[axis], self.hi[axis], T::of(1.0));
        let lo = if lo > -one { (centre + radius * lo).down().max(side.lo()) } else { side.lo() };
        let hi = if hi < one { (centre + radius * hi).up().min(side.hi()) } else { side.hi() };
        Interval::new(lo, hi)
    }
}
