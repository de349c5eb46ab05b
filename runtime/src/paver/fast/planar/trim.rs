//! Cuts off the slabs of a box that its parent's planes decide.

use crate::paving::planes::{Plane, Zoom};
use crate::paving::{Planes, Tiles};
use crate::{Kind, PoseBox};

/// The thinnest slab that is worth a box, as a share of the side.
const WORTH: f64 = 0.5;

/// The share of a slab that is left on the box, so that the rest can be proven.
const MARGIN: f64 = 1e-3;

/// What is left of `part`, a box within `whole`, whose planes these are.
#[inline]
pub(super) fn trim(
    planes: &Planes,
    whole: PoseBox,
    mut part: PoseBox,
    cuts_slabs: bool,
    tiles: &mut Tiles,
) -> Option<PoseBox> {
    for (kind, region) in [Kind::Overlap, Kind::Free].into_iter().zip(planes.regions()) {
        let local = region.within(&Zoom::new(whole, part));
        if local.covers() {
            tiles.of_mut(kind).push(part);
            return None;
        }
        // Each slab is a guess, which is then proven.
        let guesses =
            local.planes().iter().filter(|_| cuts_slabs).filter_map(|&plane| cut(plane, part));
        let mut proven =
            guesses.filter(|&[slab, _]| region.within(&Zoom::new(whole, slab)).covers());
        if let Some([slab, rest]) = proven.next() {
            tiles.of_mut(kind).push(slab);
            part = rest;
        }
    }
    Some(part)
}

/// The thickest slab of a box that a plane holds, and the rest, if it is worth a box.
#[inline]
fn cut(plane: Plane, poses: PoseBox) -> Option<[PoseBox; 2]> {
    let slopes = plane.normal.map(f64::abs);
    let axis = usize::from(slopes[1] > slopes[0]);
    let axis = if slopes[2] > slopes[axis] { 2 } else { axis };
    let share = (1.0 - (plane.offset + plane.sway()) / (2.0 * slopes[axis])) * (1.0 - MARGIN);
    let (side, is_low) = (poses.sides[axis], plane.normal[axis] > 0.0);
    let at =
        if is_low { side.lo() + side.width() * share } else { side.hi() - side.width() * share };
    (share > WORTH && side.lo() < at && at < side.hi()).then(|| {
        let (low, high) = (poses.with(axis, side.lo(), at), poses.with(axis, at, side.hi()));
        if is_low { [low, high] } else { [high, low] }
    })
}
