//! Points with whole coordinates, about which every question has an exact answer.

use nonoverlap_arithmetic::{Interval, Lanes};

use crate::PoseBox;

/// In steps of the grid. Coordinates stay within ±2⁵⁰, so each is a float, and products fit `i128`.
pub(super) type Point = [i64; 2];

/// From one point to another.
pub(super) type Edge = [Point; 2];

/// The lowest and the highest corner of a box.
pub(super) type Bounds = [Point; 2];

/// The tolerance is at least this many steps, and less than twice as many.
const STEPS: f64 = 65_536.0;

/// The multiples of a power of two. Scaling by that is exact, both ways.
#[derive(Clone, Copy)]
pub(super) struct Grid {
    pub(super) step: f64,
}

impl Grid {
    pub(super) fn new(tolerance: f64) -> Self {
        Self { step: (tolerance / STEPS).exponent().power_of_two() }
    }

    /// A range around `side` that is a power of two wide, so that its halves end on the grid too.
    pub(super) fn around(self, side: Interval) -> Interval {
        let [lo, hi] = [side.lo(), side.hi()].map(|end| (end / self.step) as i64);
        let width = ((hi - lo + 2) as u64).next_power_of_two() as i64;
        let [lo, hi] = self.position([lo - 1, lo - 1 + width]);
        Interval::between(lo, hi)
    }

    pub(super) fn position(self, point: Point) -> [f64; 2] {
        point.map(|steps| steps as f64 * self.step)
    }

    /// The corners, counter-clockwise from the lowest, of a box whose sides end on the grid.
    pub(super) fn corners(self, poses: PoseBox) -> [Point; 4] {
        let [[left, right], [bottom, top]] = [poses.x(), poses.y()]
            .map(|side| [side.lo(), side.hi()].map(|end| (end / self.step) as i64));
        let corners = [[left, bottom], [right, bottom], [right, top], [left, top]];
        debug_assert_eq!(self.position(corners[0]), [poses.x().lo(), poses.y().lo()]);
        corners
    }
}

/// Twice the area of a triangle: positive if `point` is to the left of the edge.
#[inline]
pub(super) fn side([from, to]: Edge, point: Point) -> i128 {
    let product = |a: i64, b: i64| i128::from(a) * i128::from(b);
    product(to[0] - from[0], point[1] - from[1]) - product(to[1] - from[1], point[0] - from[0])
}

/// Where the lines of two edges cross, if that is a point within range.
///
/// The share of the way has three roundings and the product one. So if the first edge itself is
/// crossed, each coordinate is under half a step out before it is cut to a whole number.
pub(super) fn crossing([from, to]: Edge, other: Edge) -> Option<Point> {
    let (before, after) = (side(other, from), side(other, to));
    let share = before as f64 / (before - after) as f64;
    let way = [0, 1].map(|axis| (to[axis] - from[axis]) as f64 * share);
    let is_in_range = way.iter().all(|way| way.abs() <= (1_u64 << 50) as f64);
    is_in_range.then(|| [from[0] + way[0] as i64, from[1] + way[1] as i64])
}

/// The corners of the square that reaches so many steps from a point.
pub(super) fn square([x, y]: Point, steps: i64) -> [Point; 4] {
    [[-1, -1], [1, -1], [1, 1], [-1, 1]].map(|[u, v]| [x + u * steps, y + v * steps])
}

/// Whether two edges share a point.
pub(super) fn meet(a: Edge, b: Edge) -> bool {
    let straddles = |a: Edge, [from, to]: Edge| side(a, from).signum() * side(a, to).signum() <= 0;
    share_a_point(bounds(a), bounds(b)) && straddles(a, b) && straddles(b, a)
}

/// The box around some points. It holds no point if there are none.
#[inline]
pub(super) fn bounds(points: impl IntoIterator<Item = Point>) -> Bounds {
    points.into_iter().fold([[i64::MAX; 2], [i64::MIN; 2]], |all, point| joined(all, [point; 2]))
}

#[inline]
pub(super) fn joined([a, b]: Bounds, [c, d]: Bounds) -> Bounds {
    [[a[0].min(c[0]), a[1].min(c[1])], [b[0].max(d[0]), b[1].max(d[1])]]
}

#[inline]
pub(super) fn share_a_point([a, b]: Bounds, [c, d]: Bounds) -> bool {
    a[0] <= d[0] && c[0] <= b[0] && a[1] <= d[1] && c[1] <= b[1]
}

/// The corners of the convex hull, counter-clockwise; none if it has no area.
pub(super) fn hull(mut points: Vec<Point>) -> Vec<Point> {
    points.sort_unstable();
    let mut corners = Vec::new();
    for _half in 0..2 {
        let start = corners.len();
        for &point in &points {
            while matches!(corners[start..], [.., a, b] if side([a, b], point) <= 0) {
                corners.pop();
            }
            corners.push(point);
        }
        corners.pop();
        points.reverse();
    }
    if corners.len() > 2 { corners } else { Vec::new() }
}
