//! A segment with a thickness, and the distance between two.

use nonoverlap_arithmetic::Real;

use crate::vector::{Point, cross, dot, left, length, minus, step, unit};

/// The points within `radius` of the segment between `ends`, which is its *axis*.
#[derive(Clone, Copy, Debug, Default)]
pub struct Capsule<T> {
    pub ends: [Point<T>; 2],
    pub radius: T,
}

/// About where two axes come nearest. No proof rests on it.
#[derive(Clone, Copy)]
pub struct Approach<T> {
    /// How far along each axis, from 0 to 1.
    pub shares: [T; 2],
    /// From the first axis towards the second, of any length.
    pub way: Point<T>,
}

impl<T: Real> Capsule<T> {
    #[inline(always)]
    pub fn disc(centre: Point<T>, radius: T) -> Self {
        Self { ends: [centre; 2], radius }
    }

    #[inline(always)]
    pub fn along(&self) -> Point<T> {
        minus(self.ends[1], self.ends[0])
    }

    /// The point this share of the way along the axis.
    #[inline(always)]
    pub fn at(&self, share: T) -> Point<T> {
        step(self.ends[0], self.along(), share)
    }

    /// At least the distance of each of its points from the origin.
    #[inline(always)]
    pub fn arm(&self) -> T {
        length(self.ends[0]).max(length(self.ends[1])) + self.radius
    }

    /// The share of the axis nearest to a point, and the square of their distance.
    ///
    /// With all three points within m of the origin, the distance is off by 14ε·m at most: the two
    /// differences by ε·m each, the foot by 7ε·m along the axis, and the rest by 5ε·m.
    #[inline(always)]
    pub fn foot(&self, point: Point<T>) -> (T, T) {
        let (along, aim) = (self.along(), minus(point, self.ends[0]));
        let scale = T::of(1.0) / (dot(along, along) + T::TINY);
        let share = (dot(aim, along) * scale).max_skipping_nan(T::ZERO).min(T::of(1.0));
        let rest = step(aim, along, -share);
        (share, dot(rest, rest))
    }

    /// If the axes seem to cross, the share of this one at which they do.
    ///
    /// A side is mistaken only for an end within 6ε·m of the other's line. If the axes cross even
    /// so, some end is that near to the other axis.
    #[inline(always)]
    pub fn crossing(&self, other: &Self) -> Option<T> {
        let heights = |axis: &Self, ends: [Point<T>; 2]| {
            let height = |end| cross(axis.along(), minus(end, axis.ends[0]));
            [height(ends[0]), height(ends[1])]
        };
        let ([a, b], [c, d]) = (heights(other, self.ends), heights(self, other.ends));
        (((a > T::ZERO) != (b > T::ZERO)) & ((c > T::ZERO) != (d > T::ZERO))).then(|| a / (a - b))
    }

    /// Where two axes cross, an end of this one is within half its length of the other. `square` is that of
    /// the least distance from an end to the other axis.
    #[inline(always)]
    fn may_cross(&self, square: T) -> bool {
        square <= dot(self.along(), self.along())
    }

    /// The distance between the capsules, or less than zero if they meet. It may be too large by
    /// 22ε·m: 14 from a [foot](Self::foot), 6 from a [crossing](Self::crossing), and 2 here.
    #[inline(always)]
    pub fn distance(&self, other: &Self) -> T {
        let nearer =
            |axis: &Self, [from, to]: [Point<T>; 2]| axis.foot(from).1.min(axis.foot(to).1);
        let square = nearer(self, other.ends).min(nearer(other, self.ends));
        let square =
            if self.may_cross(square) && self.crossing(other).is_some() { T::ZERO } else { square };
        square.sqrt() - (self.radius + other.radius)
    }

    /// [`Self::distance`], compiled once for where speed matters less than size.
    #[inline(never)]
    pub fn apart(&self, other: &Self) -> T {
        self.distance(other)
    }

    #[inline]
    pub fn approach(&self, other: &Self) -> Approach<T> {
        let nearer = |axis: &Self, [from, to]: [Point<T>; 2]| {
            let (first, last) = (axis.foot(from), axis.foot(to));
            if first.1 <= last.1 { (first, T::ZERO) } else { (last, T::of(1.0)) }
        };
        let (ours, theirs) = (nearer(self, other.ends), nearer(other, self.ends));
        if self.may_cross(theirs.0.1)
            && let Some(share) = self.crossing(other)
        {
            return Approach { shares: [share, other.foot(self.at(share)).0], way: [T::ZERO; 2] };
        }
        let (axis, share, shares) = match ours.0.1 <= theirs.0.1 {
            true => (self, ours.0.0, [ours.0.0, ours.1]),
            false => (other, theirs.0.0, [theirs.1, theirs.0.0]),
        };
        let mut way = minus(other.at(shares[1]), self.at(shares[0]));
        // Across a tiny gap, the difference of two points has lost digits that a normal has not.
        if T::ZERO < share && share < T::of(1.0) {
            let normal = left(axis.along());
            way = if dot(normal, way) < T::ZERO { [-normal[0], -normal[1]] } else { normal };
        }
        Approach { shares, way }
    }

    /// The direction from this capsule to the other, and how far each end of that one is beyond all
    /// of this one along it, less both radii. Each may be too large by 8ε·m.
    #[inline]
    pub fn gaps(&self, other: &Self, way: Point<T>) -> (Point<T>, [T; 2]) {
        let normal = unit(way);
        let front = dot(normal, self.ends[0]).max(dot(normal, self.ends[1]));
        let gap = |end| dot(normal, end) - front - (self.radius + other.radius);
        (normal, [gap(other.ends[0]), gap(other.ends[1])])
    }
}
