//! The sweep: a face of a box is covered with inner boxes, and the slab that they all span is cut off.

use nonoverlap_arithmetic::Interval;

use super::subsolver::Subsolver;
use crate::PoseBox;

/// A slab that is no deeper than this share of its box is not worth a box of its own.
const NEGLIGIBLE: f64 = 0.25;

/// A face that needs more is cheaper to cover once its box is halved.
const MOST_INNER_BOXES: usize = 12;

/// Cuts slabs that overlap off every face of a box. Returns the rest, if there is any.
pub(super) fn sweep(
    solver: &mut Subsolver,
    mut poses: PoseBox,
    overlap: &mut Vec<PoseBox>,
) -> Option<PoseBox> {
    let size = solver.sizes(poses).into_iter().fold(0.0, f64::max);
    let mut failed = failed_corners(solver, poses, size);
    for face in poses.ranging().flat_map(|axis| [false, true].map(|upper| Face { axis, upper })) {
        // A corner with no witness would end the sweep, so the corners are tried before any inflation.
        let ends = (0..1 << axes(poses)).filter(|bits| (bits >> face.axis & 1 == 1) == face.upper);
        if ends.clone().any(|bits| failed >> bits & 1 == 1) {
            continue;
        } else if let Some(bits) =
            ends.into_iter().find(|&bits| solver.witness(corner(poses, bits), size).is_none())
        {
            failed |= 1 << bits;
            continue;
        }
        let Some(slab) = slab(solver, poses, face, size) else { continue };
        overlap.push(slab);
        if slab == poses {
            return None;
        }
        let (side, cut) = (poses.sides[face.axis], slab.sides[face.axis]);
        poses = match face.upper {
            false => poses.with(face.axis, cut.hi(), side.hi()),
            true => poses.with(face.axis, side.lo(), cut.lo()),
        };
    }
    Some(poses)
}

#[derive(Clone, Copy)]
struct Face {
    axis: usize,
    upper: bool,
}

/// The corner whose bit `axis` is set if it is at the upper end of that axis.
fn corner(poses: PoseBox, bits: usize) -> PoseBox {
    let end = |axis: usize| {
        let side = poses.sides[axis];
        Interval::point(if bits >> axis & 1 == 1 { side.hi() } else { side.lo() })
    };
    PoseBox { sides: [0, 1, 2].map(end) }
}

/// The four corners, or eight if the angle ranges.
pub(super) fn corners(poses: PoseBox) -> impl Iterator<Item = PoseBox> + Clone {
    (0..1 << axes(poses)).map(move |bits| corner(poses, bits))
}

fn axes(poses: PoseBox) -> usize {
    2 + usize::from(poses.angle().width() > 0.0)
}

/// A bit for each corner that is known to have no witness.
fn failed_corners(solver: &Subsolver, poses: PoseBox, size: f64) -> u8 {
    corners(poses)
        .enumerate()
        .map(|(bits, pose)| u8::from(solver.has_failed(pose, size)) << bits)
        .sum()
}

/// The part of the box along a face that is proven to overlap, unless it is negligible.
fn slab(solver: &mut Subsolver, poses: PoseBox, face: Face, size: f64) -> Option<PoseBox> {
    let Face { axis, upper } = face;
    let lowest = usize::from(upper) << axis;
    let mut depth = poses.sides[axis];
    let negligible = depth.width() * NEGLIGIBLE;
    let mut uncovered = vec![poses];
    for _ in 0..MOST_INNER_BOXES {
        let mut part = uncovered.pop()?.with(axis, depth.lo(), depth.hi());
        let pose = corner(part, lowest);
        let witness = solver.witness(pose, size)?;
        let inner = solver.place(part).inner_box(&solver.place(pose), witness)?;
        depth = inner.sides[axis];
        if depth.width() <= negligible {
            return None;
        }
        // The inner box holds the part's lowest corner, so what it leaves is one box an axis.
        for across in (0..3).filter(|across| *across != axis) {
            let (side, reached) = (part.sides[across], inner.sides[across].hi());
            if reached < side.hi() {
                uncovered.push(part.with(across, reached, side.hi()));
                part = part.with(across, side.lo(), reached);
            }
        }
        if uncovered.is_empty() {
            return Some(poses.with(axis, depth.lo(), depth.hi()));
        }
    }
    None
}
