//! Upright boxes.

use super::Point;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub(crate) low: Point,
    pub(crate) high: Point,
}

impl Bounds {
    pub(crate) const EMPTY: Self = Self {
        low: Point::new(f64::INFINITY, f64::INFINITY),
        high: Point::new(f64::NEG_INFINITY, f64::NEG_INFINITY),
    };

    pub(crate) fn at(point: Point) -> Self {
        Self { low: point, high: point }
    }

    pub(crate) fn hull(self, other: Self) -> Self {
        Self { low: lower(self.low, other.low), high: higher(self.high, other.high) }
    }

    /// The common part. Where there is none, its sides are reversed.
    pub(crate) fn common(self, other: Self) -> Self {
        Self { low: higher(self.low, other.low), high: lower(self.high, other.high) }
    }

    pub(crate) fn grown(self, margin: f64) -> Self {
        let margin = Point::new(margin, margin);
        Self { low: self.low - margin, high: self.high + margin }
    }

    pub(crate) fn meets(self, other: Self) -> bool {
        let Self { low, high } = self.common(other);
        low.x <= high.x && low.y <= high.y
    }

    pub(crate) fn holds(self, other: Self) -> bool {
        self.hull(other) == self
    }

    /// The length of the diagonal.
    pub(crate) fn size(self) -> f64 {
        (self.high - self.low).length()
    }

    /// The largest size of a coordinate.
    pub(crate) fn magnitude(self) -> f64 {
        let far = higher(-self.low, self.high);
        far.x.max(far.y)
    }

    pub(crate) fn distance(self, point: Point) -> f64 {
        higher(higher(self.low - point, point - self.high), Point::default()).length()
    }
}

impl FromIterator<Self> for Bounds {
    fn from_iter<I: IntoIterator<Item = Self>>(boxes: I) -> Self {
        boxes.into_iter().fold(Self::EMPTY, Self::hull)
    }
}

fn lower(a: Point, b: Point) -> Point {
    Point::new(a.x.min(b.x), a.y.min(b.y))
}

fn higher(a: Point, b: Point) -> Point {
    Point::new(a.x.max(b.x), a.y.max(b.y))
}
