//! A shape's edge as polygons.

use nonoverlap_runtime::internal::{Tracer, cuts};
use nonoverlap_runtime::{Interval, ParsedShape};

use crate::point::{Bounds, Point};

/// The tracer splits no cells once it has this many of one size.
const MOST_CELLS: usize = 40_000;

/// Closed loops, with the shape on their left.
#[derive(Clone, Debug)]
pub(crate) struct Outline {
    pub(crate) loops: Vec<Vec<Point>>,
}

impl Outline {
    /// Follows the edge of a shape that lies within `bounds`, to within about `tolerance`.
    pub(crate) fn of(shape: &ParsedShape, bounds: Bounds, tolerance: f64) -> Self {
        let Bounds { low, high } = bounds;
        let window = [Interval::between(low.x, high.x), Interval::between(low.y, high.y)];
        let tracer = Tracer { tolerance, most_cells: MOST_CELLS, stop: &|| false };
        let loops = tracer.trace(&|rect| cuts(shape, rect), window).loops.into_iter();
        let points =
            |corners: Vec<[f64; 2]>| corners.into_iter().map(|[x, y]| Point::new(x, y)).collect();
        Self { loops: loops.map(points).collect() }
    }

    /// The same, to within `share` of the shape's [thickness](Self::thickness).
    pub(crate) fn to_share(shape: &ParsedShape, bounds: Bounds, share: f64) -> Self {
        let sketch = Self::of(shape, bounds, bounds.size().x.min(bounds.size().y) * 1e-4);
        if sketch.area() > 0.0 {
            Self::of(shape, bounds, sketch.thickness() * share)
        } else {
            sketch
        }
    }

    pub(crate) fn points(&self) -> impl Iterator<Item = Point> {
        self.loops.iter().flatten().copied()
    }

    /// Each edge's ends, measured from the first point so that far shapes lose no digits.
    fn spokes(&self) -> impl Iterator<Item = (Point, Point)> {
        let hub = self.points().next().unwrap_or_default();
        let corners = self.loops.iter().flat_map(|points| corners(points));
        corners.map(move |corner| (corner.at - hub, corner.next - hub))
    }

    pub(crate) fn area(&self) -> f64 {
        self.spokes().map(|(from, to)| from.cross(to)).sum::<f64>() / 2.0
    }

    /// Twice the area over the perimeter: the radius of a disc, or the width of a long bar.
    pub(crate) fn thickness(&self) -> f64 {
        2.0 * self.area().abs() / self.spokes().map(|(from, to)| (to - from).length()).sum::<f64>()
    }

    pub(crate) fn centroid(&self) -> Point {
        let scale = 1.0 / (6.0 * self.area());
        let hub = self.points().next().unwrap_or_default();
        self.spokes().fold(hub, |sum, (from, to)| sum + (from + to) * (from.cross(to) * scale))
    }

    pub(crate) fn shifted(mut self, by: Point) -> Self {
        self.loops.iter_mut().flatten().for_each(|point| *point += by);
        self
    }

    /// The outline of everything else.
    pub(crate) fn complement(mut self) -> Self {
        self.loops.iter_mut().for_each(|points| points.reverse());
        self
    }
}

/// A point of a loop, and the edge that leaves it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Corner {
    pub(super) at: Point,
    pub(super) next: Point,
    /// Unit vectors out of the shape: at the corner, and along the edge.
    pub(super) normal: Point,
    pub(super) edge_normal: Point,
    /// About the angle that the loop turns by; positive where the shape is convex.
    pub(super) bend: f64,
}

pub(super) fn corners(points: &[Point]) -> impl Iterator<Item = Corner> {
    let outward = |along: Point| Point::new(along.y, -along.x).unit();
    (0..points.len()).map(move |index| {
        let [last, at, next] =
            [points.len() - 1, 0, 1].map(|step| points[(index + step) % points.len()]);
        let (before, after) = (outward(at - last), outward(next - at));
        let bend = (after - before).length().copysign(before.cross(after));
        Corner { at, next, normal: (before + after).unit(), edge_normal: after, bend }
    })
}
