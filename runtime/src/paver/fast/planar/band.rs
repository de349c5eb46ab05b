//! When a box of a no-fit polygon is done. That decides how tight the polygons are, and no verdict.

use nonoverlap_arithmetic::HalfPlane;
use nonoverlap_boundary::vector::{dot, unit};

use super::free::Survivor;
use crate::paver::fast::batch::Open;
use crate::paver::fast::look::Look;
use crate::paving::Planes;
use crate::paving::planes::Plane;
use crate::paving::planes::polygon::{Polygon, nearest};
use crate::{Kind, PoseBox};

/// Shapes that fit each other to within this share of the width are taken to fit exactly.
const EXACT: f64 = 1.0 / 8.0;

/// A box whose diagonal is under this share of the width counts as tiny.
const SPECK: f64 = 1.0 / 32.0;

/// A side is not halved if the other is this many times as long.
const LONGEST: f64 = 16.0;

/// What a run at one angle leaves undecided, if it aims at a distance and not at a volume.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Band {
    /// The distance from an undecided position to one that overlaps, and to one that is free.
    pub(crate) width: f64,
    /// A box whose diagonal is this short is not halved.
    pub(crate) smallest: f64,
}

impl Band {
    /// Whether each undecided position of a box is near enough to both kinds within that box.
    ///
    /// Where one shape fits a gap of the other exactly, no position nearby is free. There it is
    /// enough that some of the `cells` face each other, and none reaches further than the width into
    /// the other shape. Beside one contact that will do only for a tiny box, as it could leave a hole.
    pub(super) fn holds(self, look: &Look, cells: &[Survivor], planes: &Planes) -> bool {
        let Some(poses) = look.poses else { return true };
        let area = poses.volume() * planes.share(Kind::Undecided);
        if area > 2.0 * self.width * diagonal(poses) {
            return false;
        }
        let undecided = planes.polygons(poses, [0, 1], Kind::Undecided);
        let [overlap, free] = planes.regions().map(|region| region.convex_parts(poses));
        let is_near = |parts: &[Polygon], width: f64| {
            let is_close = |part: &Polygon, &[x, y]: &[f64; 2]| {
                let [u, v] = nearest(part, [x, y]);
                (u - x) * (u - x) + (v - y) * (v - y) <= width * width
            };
            undecided.iter().all(|corners| {
                parts.iter().any(|part| corners.iter().all(|corner| is_close(part, corner)))
            })
        };
        let (centre, radius) = (look.frame.centre, look.frame.radius);
        let normal = |cell: &Survivor| [0, 1].map(|axis| cell.face.normal[axis] / radius[axis]);
        let is_opposed = |cell: &Survivor| dot(normal(cell), normal(&cells[0])) <= 0.0;
        let is_shallow = |cell: &Survivor| {
            let (face, [a, b]) = (Plane::from(cell.face), normal(cell));
            let least = -self.width * cell.bluntness * (a * a + b * b).sqrt();
            let mut corners = undecided.iter().flatten();
            // A cell with no face is as deep as its image is large.
            (face.sway() == 0.0 && cell.depth >= -self.width)
                || corners
                    .all(|[x, y]| face.offset + a * (x - centre[0]) + b * (y - centre[1]) >= least)
        };
        (is_near(&overlap, self.width) && is_near(&free, self.width))
            || (is_near(&overlap, EXACT * self.width)
                && (cells.iter().any(is_opposed) || diagonal(poses) <= SPECK * self.width)
                && cells.iter().all(is_shallow))
    }

    /// The side to halve in place of `axis`, so that a box does not grow thin.
    pub(in crate::paver::fast) fn stout(poses: PoseBox, axis: usize) -> usize {
        let (axis, width) = (axis.min(1), |axis: usize| poses.sides[axis].width());
        if LONGEST * width(axis) <= width(1 - axis) { 1 - axis } else { axis }
    }

    /// Every box that is not done weighs the same, until it is too small.
    pub(in crate::paver::fast) fn weigh(self, open: &mut Open) {
        let is_small = open.split.is_some() && diagonal(open.poses) <= self.smallest;
        open.volume = if is_small { 0.0 } else { open.poses.volume() };
        open.weight = if is_small { 0.0 } else { 1.0 };
    }
}

/// How deep a shape is within two half-planes, for each unit that it must slide to be out of them.
///
/// That is 1 unless they make a sharp wedge, and 0 for a strip. They are of a square with these radii.
pub(super) fn bluntness(planes: [HalfPlane<f64>; 2], radius: [f64; 2]) -> f64 {
    if planes[1].is_everything() {
        return 1.0;
    }
    let [a, b] =
        planes.map(|plane| unit([plane.normal[0] / radius[0], plane.normal[1] / radius[1]]));
    (1.0 + dot(a, b)).clamp(0.0, 1.0).sqrt()
}

/// Of a box's positions.
pub(crate) fn diagonal(poses: PoseBox) -> f64 {
    let [width, height] = [poses.x().width(), poses.y().width()];
    (width * width + height * height).sqrt()
}
