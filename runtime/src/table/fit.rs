//! Fits a slab around all that a paving leaves undecided in one block of a table.

use nonoverlap_arithmetic::Interval;

use super::format::{Axis, FREE, OVERLAP};
use super::grid::Block;
use super::slabs::{MIDDLE, STEP, Slab};
use crate::paving::Planes;
use crate::paving::planes::{Plane, Region, Zoom};
use crate::{Kind, PoseBox};

/// Beside a plane, how much a proven box has to say about the normal. No verdict rests on this.
const FAINT: f64 = 1e-6;

/// A box of the paving.
#[derive(Clone, Copy)]
pub(super) struct Item<'a> {
    pub(super) poses: PoseBox,
    pub(super) kind: Kind,
    pub(super) planes: &'a Planes,
}

/// How a table's places lie in a paving's domain.
#[derive(Clone, Copy)]
pub(super) struct Ruler {
    domain: PoseBox,
    axes: [Axis; 3],
    /// Whether places say where a pose is along each axis. Others are not split, and have no slope.
    pub(super) is_ruled: [bool; 3],
}

/// What one block gets.
pub(super) enum Fit {
    /// The code of a kind.
    Proven(u32),
    /// A slab, the share of the domain in it, and about the share that the paving leaves there.
    Slab(Slab, f64, f64),
}

impl Ruler {
    pub(super) fn new(domain: PoseBox, axes: [Axis; 3], ranges: [bool; 3]) -> Self {
        let is_ruled = [0, 1, 2].map(|axis| ranges[axis] && axes[axis].scale.is_normal());
        Self { domain, axes, is_ruled }
    }

    /// More than the gap between a value's place and `(value − lo) · scale`, worked out exactly.
    ///
    /// Rounding the value to `f32` moves it by 2⁻²⁴ of its size. The difference and the product each
    /// add 256 places, the cast 1, and stopping at the last place 513. That leaves half of each term
    /// for the roundings in `f64` below, of which each is 2²⁹ times smaller.
    fn doubt(&self, axis: usize) -> f64 {
        let Axis { lo, hi, scale } = self.axes[axis];
        let size = lo.abs().max(hi.abs()).max(f32::MIN_POSITIVE);
        2052.0 + f64::from(scale) * f64::from(size) * f64::from(f32::EPSILON)
    }

    /// A box that holds every pose of the domain whose places are in a block.
    pub(super) fn poses(&self, block: Block) -> PoseBox {
        let side = |axis: usize| {
            let (Axis { lo, scale, .. }, whole) = (self.axes[axis], self.domain.sides[axis]);
            let value = |place: f64| f64::from(lo) + place / f64::from(scale);
            let [first, last] = block.places(axis).map(f64::from);
            let side =
                Interval::new(value(first - self.doubt(axis)), value(last + self.doubt(axis)));
            side.and_then(|side| side.intersect(whole))
                .filter(|_| self.is_ruled[axis])
                .unwrap_or(whole)
        };
        PoseBox { sides: [0, 1, 2].map(side) }
    }

    /// The fit is a proof if `items` are all the boxes that meet the block's [poses](Self::poses).
    ///
    /// Each pose lies in some box. So if its value is above that of every pose that some box does
    /// not prove free, it is free; and likewise for overlap.
    pub(super) fn fit<'a>(&self, block: Block, items: impl Iterator<Item = &'a Item<'a>>) -> Fit {
        let poses = self.poses(block);
        // A unit of the slab's coordinates is this many places.
        let unit = [0, 1, 2].map(|axis| {
            (f64::from(block.places(axis)[1] - block.places(axis)[0]) + 1.0) / 65_536.0
        });
        let clipped: Vec<_> =
            items.filter_map(|item| self.clip(item, block, poses, unit)).collect();
        for (code, unproven) in [(OVERLAP, 0), (FREE, 1)] {
            if clipped.iter().all(|part| part.unproven[unproven] == Region::Nothing) {
                return Fit::Proven(code);
            }
        }

        let normal = self.normal(&clipped);
        let slopes = normal.map(f64::from);
        let (mut lo, mut hi) = (f64::INFINITY, f64::NEG_INFINITY);
        for Clipped { middle, radius, unproven: [not_overlap, not_free], .. } in &clipped {
            let value: f64 = (0..3).map(|axis| slopes[axis] * middle[axis]).sum();
            let up = [0, 1, 2].map(|axis| slopes[axis] * radius[axis]);
            let sway: f64 = up.iter().map(|slope| slope.abs()).sum();
            if value - sway < lo {
                lo = lo.min(value - not_overlap.reach(up.map(|slope| -slope)));
            }
            if value + sway > hi {
                hi = hi.max(value + not_free.reach(up));
            }
        }
        // Keeping only 16 bits of a place moves it by under one unit.
        let stray = |axis: usize| slopes[axis].abs() * (self.doubt(axis) / unit[axis] + 1.0);
        let doubt: f64 = (0..3).filter(|&axis| self.is_ruled[axis]).map(stray).sum();
        // Casting cuts towards zero. No value is beyond the first level or the last.
        let level = |value: f64| value / f64::from(STEP) + f64::from(MIDDLE);
        let levels = [level(lo - doubt), level(hi + doubt) + 1.0];
        let levels = levels.map(|level| (level as i32).clamp(0, 2 * MIDDLE - 1));

        let [below, above] = levels.map(|level| {
            let offset = -f64::from((level - MIDDLE) * STEP) / 32_768.0;
            Region::One(Plane { normal: slopes, offset }).share()
        });
        let left = if normal == [0; 3] { 1.0 } else { (above - below).max(0.0) };
        let least: f64 = clipped.iter().map(|part| part.volume * part.undecided).sum();
        Fit::Slab(Slab { normal, levels }, left * block.share(), least * block.share())
    }

    fn clip(&self, item: &Item, block: Block, poses: PoseBox, unit: [f64; 3]) -> Option<Clipped> {
        let part = shared(item.poses, poses)?;
        let (mut middle, mut radius, mut volume) = ([0.0; 3], [0.0; 3], 1.0);
        for (axis, side) in part.sides.into_iter().enumerate() {
            let Axis { lo, scale, .. } = self.axes[axis];
            if self.is_ruled[axis] {
                let place = (side.mid() - f64::from(lo)) * f64::from(scale);
                middle[axis] = (place - f64::from(block.places(axis)[0])) / unit[axis] - 32_768.0;
                radius[axis] = 0.5 * side.width() * f64::from(scale) / unit[axis];
            }
            if poses.sides[axis].width() > 0.0 {
                volume *= side.width() / poses.sides[axis].width();
            }
        }
        let proven = match item.kind {
            Kind::Overlap => [Region::EVERYTHING, Region::Nothing],
            Kind::Free => [Region::Nothing, Region::EVERYTHING],
            Kind::Undecided => {
                let zoom = Zoom::new(item.poses, part);
                item.planes.regions().map(|region| region.within(&zoom))
            }
        };
        let unproven = proven.map(|it| if it.covers() { Region::Nothing } else { it.complement() });
        let is_undecided = item.kind == Kind::Undecided && !unproven.contains(&Region::Nothing);
        let undecided = if is_undecided { item.planes.share(Kind::Undecided) } else { 0.0 };
        Some(Clipped { middle, radius, volume, unproven, undecided })
    }

    /// The mean of the planes' normals, by their areas. Any normal would be sound.
    fn normal(&self, clipped: &[Clipped]) -> [i8; 3] {
        let mut sum = [0.0; 3];
        for Clipped { middle, radius, volume, unproven, .. } in clipped {
            for (region, sign) in unproven.iter().zip([-1.0, 1.0]) {
                let faint = if *region == Region::Nothing { sign * FAINT / 1e9 } else { 0.0 };
                for axis in (0..3).filter(|&axis| radius[axis] > 0.0) {
                    sum[axis] += faint * volume * middle[axis];
                    for plane in region.planes().iter().filter(|plane| plane.sway() > 0.0) {
                        let area = (1.0 - plane.offset.abs() / plane.sway()).max(0.0) * volume;
                        let slope = plane.normal[axis] / (plane.sway() * radius[axis]);
                        sum[axis] += sign * area * slope / region.planes().len() as f64;
                    }
                }
            }
        }
        let largest = sum.iter().fold(0.0, |largest, slope| slope.abs().max(largest));
        sum.map(|slope| (127.0 * slope / largest).round() as i8)
    }
}

/// The part of a paving's box in a block, in the slab's coordinates.
struct Clipped {
    middle: [f64; 3],
    radius: [f64; 3],
    /// As a share of the block.
    volume: f64,
    /// All that is not proven to overlap, and all that is not proven free.
    unproven: [Region; 2],
    /// About the share of it that is undecided.
    undecided: f64,
}

/// The poses in both boxes, if there are any.
#[inline]
pub(super) fn shared(a: PoseBox, b: PoseBox) -> Option<PoseBox> {
    let side = |axis: usize| a.sides[axis].intersect(b.sides[axis]);
    Some(PoseBox::new(side(0)?, side(1)?, side(2)?))
}
