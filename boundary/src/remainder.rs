//! What half-planes leave of a square, with proof.

use nonoverlap_arithmetic::{HalfPlane, Interval, Real, Rect};

use crate::vector::dot;

/// Holds the points of the square [−1, 1]² that lie in every half-plane so far.
///
/// Each such point is within `drift`, along both axes, of a mean of the corners.
#[derive(Clone, Copy)]
pub struct Remainder<T, const N: usize> {
    corners: [[T; 2]; N],
    count: usize,
    drift: T,
}

impl<T: Real, const N: usize> Remainder<T, N> {
    /// The whole square.
    #[inline]
    pub fn square() -> Self {
        let (one, mut corners) = (T::of(1.0), [[T::ZERO; 2]; N]);
        corners[..4].copy_from_slice(&[[-one, -one], [one, -one], [one, one], [-one, one]]);
        Self { corners, count: 4, drift: T::ZERO }
    }

    /// The part of the square in all the half-planes. `None` proves that there is none.
    #[inline]
    pub fn within(planes: &[HalfPlane<T>]) -> Option<Self> {
        let mut remainder = Self::square();
        for plane in planes.iter().filter(|plane| !plane.is_everything()) {
            remainder.cut(*plane)?;
        }
        Some(remainder)
    }

    /// Counter-clockwise. There is one at least.
    #[inline]
    pub fn corners(&self) -> &[[T; 2]] {
        self.corners.get(..self.count).unwrap_or_default()
    }

    /// Keeps the part in a half-plane. `None` proves that there is none.
    ///
    /// A half-plane that is not finite, or that would leave too many corners, is passed over.
    #[inline(never)]
    pub fn cut(&mut self, HalfPlane { normal, offset }: HalfPlane<T>) -> Option<()> {
        // An offset that matters is no larger than `size`, so a value is off by 2ε of that, and the
        // value at a new corner by 4ε more. The edge is moved out by all of it, and by the drift.
        let size = normal[0].abs() + normal[1].abs();
        let offset = offset - size * (self.drift + T::epsilons(8.0)) - T::TINY;
        if !(offset > -size && size + offset.abs() <= T::MAX) {
            return Some(());
        }
        let (mut kept, mut count) = (self.corners, 0);
        let mut keep = |corner| {
            if let Some(slot) = kept.get_mut(count) {
                *slot = corner;
            }
            count += 1;
        };
        let mut last = *self.corners().last()?;
        let mut before = dot(normal, last) + offset;
        for &corner in self.corners() {
            let now = dot(normal, corner) + offset;
            if (before <= T::ZERO) != (now <= T::ZERO) {
                let share = before / (before - now);
                keep([0, 1].map(|axis| last[axis] + (corner[axis] - last[axis]) * share));
            }
            if now <= T::ZERO {
                keep(corner);
            }
            (last, before) = (corner, now);
        }
        if count <= N {
            // A new corner is off its edge by two roundings of numbers up to 2, and one up to 1.
            (self.corners, self.count, self.drift) = (kept, count, self.drift + T::epsilons(3.0));
        }
        (count > 0).then_some(())
    }

    /// Encloses `slope · σ`. The sum is off by ε of the slope's size, and each end by ε more.
    #[inline]
    pub fn span(&self, slope: [T; 2]) -> Interval<T> {
        let (mut lo, mut hi) = (T::INFINITY, -T::INFINITY);
        for &corner in self.corners() {
            let value = dot(slope, corner);
            (lo, hi) = (lo.min(value), hi.max(value));
        }
        let doubt = (slope[0].abs() + slope[1].abs()) * (self.drift + T::epsilons(2.0)) + T::TINY;
        Interval::between(lo - doubt, hi + doubt)
    }

    /// A box around the points, where the square stands for `rect`.
    #[inline]
    pub fn bounds(&self, Rect { centre, radius }: Rect<T>) -> [Interval<T>; 2] {
        [
            Interval::point(centre[0]) + self.span([radius[0], T::ZERO]),
            Interval::point(centre[1]) + self.span([T::ZERO, radius[1]]),
        ]
    }

    /// About the mean of the corners, which is well away from every edge.
    #[inline]
    pub fn middle(&self) -> [T; 2] {
        let (mut sum, mut count) = ([T::ZERO; 2], T::ZERO);
        for corner in self.corners() {
            (sum, count) = ([sum[0] + corner[0], sum[1] + corner[1]], count + T::of(1.0));
        }
        sum.map(|sum| sum / count)
    }
}
