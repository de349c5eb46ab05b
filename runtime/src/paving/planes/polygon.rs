//! The parts of a flat box as convex polygons. They are rounded to nearest, and are not proofs.

use super::{Plane, Planes, Region};
use crate::{Kind, PoseBox};

/// A convex polygon's corners, anticlockwise.
pub(crate) type Polygon = Vec<[f64; 2]>;

impl Planes {
    /// Convex polygons that tile the part of `poses` of one kind, in the coordinates of two axes.
    /// The box's third side is taken at its middle.
    pub(crate) fn polygons(&self, poses: PoseBox, axes: [usize; 2], kind: Kind) -> Vec<Polygon> {
        let square = vec![vec![[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]]];
        let mut polygons = match kind {
            Kind::Overlap => self.overlap.clip(square, axes),
            Kind::Free => self.free.clip(square, axes),
            Kind::Undecided => {
                self.free.complement().clip(self.overlap.complement().clip(square, axes), axes)
            }
        };
        for corner in polygons.iter_mut().flatten() {
            *corner = [0, 1].map(|index| {
                let (side, at) = (poses.sides[axes[index]], corner[index]);
                let from_end = side.width() * (0.5 - 0.5 * at.abs());
                if at < 0.0 { side.lo() + from_end } else { side.hi() - from_end }
            });
        }
        polygons
    }
}

impl Region {
    /// The positions of each of its [pieces](Self::pieces), in a box of one angle.
    pub(crate) fn convex_parts(&self, poses: PoseBox) -> Vec<Polygon> {
        let alone = |overlap| Planes { overlap, ..Planes::NONE };
        self.pieces()
            .flat_map(|piece| alone(piece).polygons(poses, [0, 1], Kind::Overlap))
            .collect()
    }

    fn clip(&self, polygons: Vec<Polygon>, axes: [usize; 2]) -> Vec<Polygon> {
        let within = |polygon: &Polygon, plane: Plane| clipped(polygon, plane, axes);
        let parts = polygons.iter().flat_map(|polygon| match *self {
            Self::Nothing => [vec![], vec![]],
            Self::One(plane) => [within(polygon, plane), vec![]],
            Self::All([a, b]) => [within(&within(polygon, a), b), vec![]],
            Self::Any([a, b]) => [within(polygon, a), within(&within(polygon, a.complement()), b)],
        });
        parts.filter(|part| part.len() > 2).collect()
    }
}

fn clipped(polygon: &Polygon, plane: Plane, [x, y]: [usize; 2]) -> Polygon {
    let value = |at: [f64; 2]| plane.normal[x] * at[0] + plane.normal[y] * at[1] + plane.offset;
    let mut kept = Vec::with_capacity(polygon.len() + 1);
    for (from, to) in edges(polygon) {
        let (before, after) = (value(from), value(to));
        if before <= 0.0 {
            kept.push(from);
        }
        if (before <= 0.0) != (after <= 0.0) {
            kept.push(between(from, to, before / (before - after)));
        }
    }
    kept
}

/// The two ends of each edge.
pub(crate) fn edges<T: Copy>(corners: &[T]) -> impl Iterator<Item = (T, T)> {
    corners.iter().copied().zip(corners.iter().copied().cycle().skip(1))
}

/// The point that is a share of the way from one to another.
pub(crate) fn between(from: [f64; 2], to: [f64; 2], share: f64) -> [f64; 2] {
    [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share]
}

/// The mean of the corners.
pub(crate) fn middle(polygon: &[[f64; 2]]) -> [f64; 2] {
    let step = |mean, (count, &corner)| between(mean, corner, 1.0 / f64::from(count));
    (1..).zip(polygon).fold([0.0; 2], step)
}

/// The polygon's point that is nearest to `target`.
pub(crate) fn nearest(polygon: &[[f64; 2]], target: [f64; 2]) -> [f64; 2] {
    let (mut best, mut least, mut is_inside) = (target, f64::INFINITY, true);
    let mut has_area = false;
    for (from, to) in edges(polygon) {
        let [side, aim] = [to, target].map(|end| [end[0] - from[0], end[1] - from[1]]);
        let along = (side[0] * aim[0] + side[1] * aim[1]) / (side[0] * side[0] + side[1] * side[1]);
        let foot = between(from, to, if along > 0.0 { along.min(1.0) } else { 0.0 });
        let miss = [foot[0] - target[0], foot[1] - target[1]];
        let square = miss[0] * miss[0] + miss[1] * miss[1];
        if square < least {
            (best, least) = (foot, square);
        }
        is_inside &= side[0] * aim[1] >= side[1] * aim[0];
        has_area |= side[0] * aim[1] > side[1] * aim[0];
    }
    if is_inside && has_area && polygon.len() > 2 { target } else { best }
}
