//! A shape within one cell of the window.

use nonoverlap_arithmetic::{HalfPlane, Interval, Rect};

use super::Cutter;
use crate::plane::{Point, sides};

/// Where a side is split. It is off centre, so that no cell's side lies along an axis of symmetry.
const SPLIT: f64 = 0.493_170_3;

/// A side is not split once it is this share of its distance from the origin.
const FINEST: f64 = 1e-14;

/// Nor after so many splits, which ends the descent on the origin itself.
const DEEPEST: u32 = 64;

/// How many splits deeper a cell is searched for a point of the shape, before it is given up.
const DIVE: usize = 6;

/// A cell that the shape may meet.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    region: [Interval; 2],
    depth: u32,
    outer: [HalfPlane<f64>; 2],
    /// How far the patch reaches from the points that are proven in the shape, if there are any.
    pub(super) blur: Option<f64>,
}

impl Cell {
    /// `None` if the shape misses the region.
    pub(super) fn new(shape: Cutter, region: [Interval; 2]) -> Option<Self> {
        let rect = Rect::around(region);
        let cuts = shape(rect);
        if cuts.is_outside() {
            return None;
        } else if cuts.is_inside() {
            let outer = [HalfPlane::everything(); 2];
            return Some(Self { region, depth: 0, outer, blur: Some(0.0) });
        }
        let [outer, inner] = [cuts.outer, cuts.inner].map(|planes| {
            let scaled = |[x, y]: [f64; 2]| Point::new(x * rect.radius[0], y * rect.radius[1]);
            polygon(planes).into_iter().map(scaled).collect::<Vec<_>>()
        });
        // The distance to a convex set is convex, so it is greatest at a corner.
        let reach = |corner: &Point| {
            sides(&inner).map(|side| corner.distance_to(side)).fold(f64::INFINITY, f64::min)
        };
        let blur = outer.iter().map(reach).reduce(f64::max)?;
        Some(Self { region, depth: 0, outer: cuts.outer, blur: blur.is_finite().then_some(blur) })
    }

    pub(super) fn diameter(&self) -> f64 {
        Point::from(self.region.map(Interval::width)).length()
    }

    pub(super) fn can_split(&self) -> bool {
        let is_wide = |side: &Interval| side.width() > side.magnitude() * FINEST;
        self.depth < DEEPEST && self.region.iter().all(is_wide)
    }

    /// The quarters that the shape may meet. A side is split in the same place in every cell that
    /// has it, so neighbours share their borders exactly.
    pub(super) fn quarters(self, shape: Cutter) -> impl Iterator<Item = Self> {
        let [xs, ys] = self.region.map(|side| {
            let split = side.lo() + side.width() * SPLIT;
            [Interval::between(side.lo(), split), Interval::between(split, side.hi())]
        });
        let regions = xs.into_iter().flat_map(move |x| ys.map(|y| [x, y]));
        let cells = regions.filter_map(move |region| Self::new(shape, region));
        cells.map(move |cell| Self { depth: self.depth + 1, ..cell })
    }

    /// Whether a point of the shape is found here. Along a jump of the formula, such as that of
    /// `atan2`, cells stay undecided though the shape is far away.
    pub(super) fn holds_a_point(mut self, shape: Cutter) -> bool {
        for _ in 0..DIVE {
            if self.blur.is_some() || !self.can_split() {
                break;
            }
            match self.quarters(shape).max_by_key(|quarter| quarter.blur.is_some()) {
                Some(quarter) => self = quarter,
                None => break,
            }
        }
        self.blur.is_some()
    }

    /// The convex polygon that covers the shape here, counter-clockwise.
    pub(super) fn patch(&self) -> Vec<Point> {
        let rect = Rect::around(self.region);
        let coordinate = |axis: usize, share: f64| match (self.region[axis], share) {
            (side, ..=-1.0) => side.lo(),
            (side, 1.0..) => side.hi(),
            (side, _) => {
                (rect.centre[axis] + rect.radius[axis] * share).max(side.lo()).min(side.hi())
            }
        };
        // Adding zero leaves only one zero, so that equal points have equal bits.
        let corner = |[x, y]: [f64; 2]| Point::new(coordinate(0, x) + 0.0, coordinate(1, y) + 0.0);
        polygon(self.outer).into_iter().map(corner).collect()
    }
}

/// The corners of the part of the square [−1, 1]² that lies in both half-planes, counter-clockwise.
pub fn polygon(planes: [HalfPlane<f64>; 2]) -> Vec<[f64; 2]> {
    let square = vec![[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];
    planes.into_iter().fold(square, |corners, HalfPlane { normal, offset }| {
        let height = |[x, y]: [f64; 2]| normal[0] * x + normal[1] * y + offset;
        let mut kept = Vec::with_capacity(corners.len() + 1);
        for (&a, &b) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            if height(a) <= 0.0 {
                kept.push(a);
            }
            if (height(a) <= 0.0) != (height(b) <= 0.0) {
                let along = height(a) / (height(a) - height(b));
                kept.push([0, 1].map(|axis| a[axis] + (b[axis] - a[axis]) * along));
            }
        }
        kept
    })
}
