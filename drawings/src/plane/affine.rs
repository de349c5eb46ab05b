//! Maps that keep lines straight.

use std::ops::Mul;

use super::Point;

/// Where the two unit vectors and the origin go.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Affine {
    pub(crate) x: Point,
    pub(crate) y: Point,
    pub(crate) origin: Point,
}

impl Affine {
    pub(crate) const IDENTITY: Self = Self::scale(1.0, 1.0);

    pub(crate) const fn scale(x: f64, y: f64) -> Self {
        Self { x: Point::new(x, 0.0), y: Point::new(0.0, y), origin: Point::new(0.0, 0.0) }
    }

    pub(crate) const fn shift(origin: Point) -> Self {
        Self { origin, ..Self::IDENTITY }
    }

    pub(crate) fn turn(angle: f64) -> Self {
        let x = Point::towards(angle);
        Self { x, y: x.left(), origin: Point::default() }
    }

    pub(crate) fn step(self, step: Point) -> Point {
        self.x * step.x + self.y * step.y
    }

    pub(crate) fn point(self, point: Point) -> Point {
        self.step(point) + self.origin
    }
}

/// The map on the right comes first.
impl Mul for Affine {
    type Output = Self;

    fn mul(self, inner: Self) -> Self {
        Self { x: self.step(inner.x), y: self.step(inner.y), origin: self.point(inner.origin) }
    }
}
