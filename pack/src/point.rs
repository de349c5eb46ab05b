//! Plain floating-point geometry.

use std::ops::{Add, AddAssign, Mul, Neg, Sub};

/// A point or a vector.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

impl Point {
    pub(crate) const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The unit vector at an angle. libm gives the same bits on every platform.
    #[inline]
    pub(crate) fn heading(angle: f64) -> Self {
        let (sin, cos) = libm::sincos(angle);
        Self::new(cos, sin)
    }

    #[inline]
    pub(crate) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    #[inline]
    pub(crate) fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    #[inline]
    pub(crate) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// The same direction at length 1, or zero.
    #[inline]
    pub(crate) fn unit(self) -> Self {
        let length = self.length();
        if length > 0.0 { self * (1.0 / length) } else { self }
    }

    /// Turned by the angle of a unit vector.
    #[inline]
    pub(crate) fn turned(self, by: Self) -> Self {
        Self::new(self.x * by.x - self.y * by.y, self.x * by.y + self.y * by.x)
    }

    /// The inverse of [`Self::turned`].
    #[inline]
    pub(crate) fn turned_back(self, by: Self) -> Self {
        Self::new(self.dot(by), by.cross(self))
    }

    /// How far along a segment its nearest point is, from 0 to 1.
    #[inline]
    pub(crate) fn share_along(self, from: Self, to: Self) -> f64 {
        let along = to - from;
        ((self - from).dot(along) / along.dot(along).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0)
    }

    /// The vector to here from the nearest point of a segment.
    #[inline]
    pub(crate) fn away_from(self, from: Self, to: Self) -> Self {
        self - from - (to - from) * self.share_along(from, to)
    }
}

impl From<[f64; 2]> for Point {
    fn from([x, y]: [f64; 2]) -> Self {
        Self { x, y }
    }
}

impl From<Point> for [f64; 2] {
    fn from(point: Point) -> Self {
        [point.x, point.y]
    }
}

impl Add for Point {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl AddAssign for Point {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Point {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Neg for Point {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self::new(-self.x, -self.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// A box with sides along the axes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds {
    pub(crate) low: Point,
    pub(crate) high: Point,
}

impl Bounds {
    pub(crate) fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let far = Point::new(f64::INFINITY, f64::INFINITY);
        points.into_iter().fold(Self { low: far, high: -far }, |Self { low, high }, point| Self {
            low: Point::new(low.x.min(point.x), low.y.min(point.y)),
            high: Point::new(high.x.max(point.x), high.y.max(point.y)),
        })
    }

    #[inline]
    pub(crate) fn size(self) -> Point {
        self.high - self.low
    }

    #[inline]
    pub(crate) fn middle(self) -> Point {
        (self.low + self.high) * 0.5
    }

    #[inline]
    pub(crate) fn padded(self, by: f64) -> Self {
        Self { low: self.low - Point::new(by, by), high: self.high + Point::new(by, by) }
    }

    #[inline]
    pub(crate) fn meets(self, other: Self) -> bool {
        (self.low.x <= other.high.x)
            & (other.low.x <= self.high.x)
            & (self.low.y <= other.high.y)
            & (other.low.y <= self.high.y)
    }

    #[inline]
    pub(crate) fn holds(self, other: Self) -> bool {
        self.meets(Self { low: other.high, high: other.low })
    }

    /// At most the distance to a point.
    #[inline]
    pub(crate) fn beyond(self, point: Point) -> f64 {
        let (below, above) = (self.low - point, point - self.high);
        let greater = |a: f64, b: f64| if a > b { a } else { b };
        greater(greater(below.x, above.x), greater(below.y, above.y))
    }

    /// The offsets that bring another box within this one. Its sides cross if there are none.
    #[inline]
    pub(crate) fn room_for(self, other: Self) -> Self {
        Self { low: self.low - other.low, high: self.high - other.high }
    }

    #[inline]
    pub(crate) fn nearest(self, point: Point) -> Point {
        Point::new(
            point.x.min(self.high.x).max(self.low.x),
            point.y.min(self.high.y).max(self.low.y),
        )
    }

    /// The point at these shares of the two sides.
    #[inline]
    pub(crate) fn at(self, share: Point) -> Point {
        self.low + Point::new(self.size().x * share.x, self.size().y * share.y)
    }

    /// The inverse of [`Self::at`].
    #[inline]
    pub(crate) fn share(self, point: Point) -> Point {
        Point::new((point.x - self.low.x) / self.size().x, (point.y - self.low.y) / self.size().y)
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Disc {
    pub(crate) centre: Point,
    pub(crate) radius: f64,
}

impl Disc {
    #[inline]
    pub(crate) fn meets(self, other: Self) -> bool {
        let (apart, reach) = (self.centre - other.centre, self.radius + other.radius);
        apart.dot(apart) <= reach * reach
    }
}
