//! A shape's edge as polygons.

use nonoverlap_runtime::internal::{Interrupt, Tracer, cuts, simplified};
use nonoverlap_runtime::{Interval, ParsedShape};

use super::edges::Edges;
use crate::point::{Bounds, Disc, Point};
use crate::random::Random;

/// The tracer splits no cells once it has this many of one size.
const MOST_CELLS: usize = 40_000;

/// Closed loops, with the shape on their left.
#[derive(Clone, Debug)]
pub(crate) struct Outline {
    pub(crate) loops: Vec<Vec<Point>>,
}

impl Outline {
    /// Follows the edge of a shape that lies within `bounds`, to within about `tolerance`. It is
    /// coarser if the interrupt comes first.
    pub(crate) fn of(
        shape: &ParsedShape,
        bounds: Bounds,
        tolerance: f64,
        interrupt: Interrupt,
    ) -> Self {
        let Bounds { low, high } = bounds;
        let window = [Interval::between(low.x, high.x), Interval::between(low.y, high.y)];
        let tracer = Tracer { tolerance, most_cells: MOST_CELLS, stop: &|| interrupt.is_due() };
        Self::from_loops(tracer.trace(&|rect| cuts(shape, rect), window).loops)
    }

    /// The same, to within `share` of the shape's [thickness](Self::thickness).
    pub(crate) fn to_share(
        shape: &ParsedShape,
        bounds: Bounds,
        share: f64,
        interrupt: Interrupt,
    ) -> Self {
        let sketch =
            Self::of(shape, bounds, bounds.size().x.min(bounds.size().y) * 1e-3, interrupt);
        match sketch.area() > 0.0 {
            true => Self::of(shape, bounds, sketch.thickness() * share, interrupt),
            false => sketch,
        }
    }

    fn from_loops(loops: impl IntoIterator<Item = Vec<[f64; 2]>>) -> Self {
        let points = |corners: Vec<[f64; 2]>| corners.into_iter().map(Point::from).collect();
        Self { loops: loops.into_iter().map(points).collect() }
    }

    /// With fewer corners, and within `tolerance`. A loop that is thinner than that is kept open.
    pub(crate) fn simplified(&self, tolerance: f64) -> Self {
        Self::from_loops(self.loops.iter().map(|points| {
            let corners = Vec::from_iter(points.iter().map(|&point| point.into()));
            let thickness = Self { loops: vec![points.clone()] }.thickness();
            let kept = simplified(&corners, tolerance.min(thickness / 4.0));
            if kept.len() < 3 { corners } else { kept }
        }))
    }

    /// About the largest disc in the shape.
    pub(crate) fn heart(&self) -> Disc {
        let (edges, bounds) = (Edges::new(self), Bounds::around(self.points()));
        let shares = || (1..24).map(|step| f64::from(step) / 24.0);
        let centres = shares().flat_map(|x| shares().map(move |y| bounds.at(Point::new(x, y))));
        let discs = centres.map(|centre| Disc { centre, radius: -edges.distance(centre).0 });
        // Along a bar of even width, the middle is best.
        let merit = |disc: &Disc| disc.radius - 0.01 * (disc.centre - bounds.middle()).length();
        discs.max_by(|a, b| merit(a).total_cmp(&merit(b))).unwrap_or_default()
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

    /// With each corner moved inward by about `wear`, and a little aside as `seed` has it. So no two
    /// edges of outlines with different seeds are parallel.
    pub(super) fn worn(&self, wear: f64, seed: u64) -> Self {
        let mut random = Random(seed);
        let mut worn = |Corner { at, normal, edge_normal, .. }| {
            let aside = Point::new(random.share() - 0.5, random.share() - 0.5) * 0.2;
            at + (aside - normal * (1.0 / normal.dot(edge_normal).max(0.2))) * wear
        };
        Self {
            loops: self
                .loops
                .iter()
                .map(|points| corners(points).map(&mut worn).collect())
                .collect(),
        }
    }

    /// Whether it passes within `tolerance` of each point.
    pub(crate) fn passes(&self, mut points: impl Iterator<Item = Point>, tolerance: f64) -> bool {
        let edges = Edges::new(self);
        points.all(|point| edges.distance(point).0.abs() <= tolerance)
    }

    /// With y negated.
    pub(crate) fn mirrored(mut self) -> Self {
        self.loops.iter_mut().flatten().for_each(|point| point.y = -point.y);
        self.complement()
    }

    /// The corners of the convex hull, counter-clockwise, by Andrew's method.
    pub(crate) fn hull(&self) -> Vec<Point> {
        let (mut points, mut hull) = (Vec::from_iter(self.points()), Vec::new());
        points.sort_unstable_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
        for _ in 0..2 {
            let first = hull.len();
            for &point in &points {
                while let [.., before, last] = hull[first..]
                    && Point::cross(last - before, point - last) <= 0.0
                {
                    hull.pop();
                }
                hull.push(point);
            }
            hull.pop();
            points.reverse();
        }
        hull
    }

    /// The disc that the shape is, if its outline is as near to one as `tolerance` lets it be.
    pub(crate) fn as_disc(&self, tolerance: f64) -> Option<Disc> {
        let [points] = &self.loops[..] else { return None };
        let centre = self.centroid();
        let radius = points.iter().map(|&point| (point - centre).length()).sum::<f64>()
            / points.len() as f64;
        let is_near = |point: Point| ((point - centre).length() - radius).abs() <= 1.5 * tolerance;
        let is_round = corners(points)
            .all(|corner| is_near(corner.at) && is_near((corner.at + corner.next) * 0.5));
        is_round.then_some(Disc { centre, radius })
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
