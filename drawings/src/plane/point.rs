//! Points of the plane.

use std::ops::{Add, Div, Mul, Neg, Sub};

/// A point, or a step from one point to another.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

impl Point {
    pub(crate) const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The unit vector at an angle.
    pub(crate) fn towards(angle: f64) -> Self {
        let (sin, cos) = libm::sincos(angle);
        Self::new(cos, sin)
    }

    pub(crate) fn angle(self) -> f64 {
        libm::atan2(self.y, self.x)
    }

    /// After a quarter turn, counter-clockwise.
    pub(crate) fn left(self) -> Self {
        Self::new(-self.y, self.x)
    }

    /// The point that is `share` of the way to another.
    pub(crate) fn mix(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
    }

    pub(crate) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// Positive if `other` points to the left of `self`.
    pub(crate) fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    pub(crate) fn length(self) -> f64 {
        let square = self.dot(self);
        if square.is_normal() { square.sqrt() } else { libm::hypot(self.x, self.y) }
    }

    /// The distance to the nearest point of a segment.
    pub(crate) fn distance_to(self, [from, to]: [Self; 2]) -> f64 {
        let (step, length) = (self - from, (to - from).length());
        if length == 0.0 {
            return step.length();
        }
        let heading = (to - from) / length;
        (step - heading * step.dot(heading).max(0.0).min(length)).length()
    }
}

/// The sides of a closed polygon.
pub(crate) fn sides(corners: &[Point]) -> impl Iterator<Item = [Point; 2]> {
    corners.iter().zip(corners.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])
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

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Neg for Point {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(-self.x, -self.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl Div<f64> for Point {
    type Output = Self;

    fn div(self, divisor: f64) -> Self {
        Self::new(self.x / divisor, self.y / divisor)
    }
}
