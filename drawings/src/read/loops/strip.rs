//! Slanted bounds. Long edges that lie side by side have boxes that all overlap, but strips that do not.

use crate::plane::{Edge, Point};

/// An edge, as its chord and how far it strays from that.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    ends: [Point; 2],
    stray: f64,
}

impl Reach {
    pub(super) fn of(edge: &Edge, margin: f64) -> Self {
        Self { ends: edge.ends(), stray: edge.stray() + margin }
    }

    /// The least and the most of its points, along a unit vector.
    fn along(self, normal: Point) -> [f64; 2] {
        let [a, b] = self.ends.map(|end| end.dot(normal));
        [a.min(b) - self.stray, a.max(b) + self.stray]
    }
}

/// The points between two parallel lines.
#[derive(Clone, Copy, Default)]
pub(super) struct Strip {
    normal: Point,
    range: [f64; 2],
}

impl Strip {
    /// Around some edges, and along the first.
    pub(super) fn around(mut edges: impl Iterator<Item = Reach>) -> Self {
        let Some(first) = edges.next() else { return Self::default() };
        let normal = Point::towards((first.ends[1] - first.ends[0]).angle()).left();
        let hull = |[low, high]: [f64; 2], [a, b]: [f64; 2]| [low.min(a), high.max(b)];
        Self { normal, range: edges.map(|edge| edge.along(normal)).fold(first.along(normal), hull) }
    }

    pub(super) fn meets(self, edge: Reach) -> bool {
        let [low, high] = edge.along(self.normal);
        low <= self.range[1] && self.range[0] <= high
    }
}
