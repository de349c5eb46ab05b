//! Cuts the last boxes into *columns* across their slabs, each of which is trimmed to its slab.
//!
//! A column takes no look, and so costs a few hundredths of what a box does. Its undecided part is
//! the slab and a *step*, which is what the slab rises over the column's width. Only the covering of
//! a box by its columns is a proof here.

use super::batch::Batch;
use super::slab::Slab;
use crate::PoseBox;
use crate::paving::Tiles;

/// The most boxes that a column, or a row of them, adds.
pub(super) const BOXES_A_COLUMN: usize = 3;

/// The room that a box needs for one column and its row.
pub(super) const LEAST_ROOM: usize = 2 * BOXES_A_COLUMN;

/// A box's claim on the volume that steps may take, in a domain of so many dimensions.
///
/// With steps of the volume `rate · claim`, a box has about `claim / rate^(dimensions − 1)` columns.
/// One rate for all boxes gives the fewest columns in all.
#[inline]
pub(super) fn claim(poses: PoseBox, slab: &Slab, dimensions: usize) -> f64 {
    let (rises, steepest) = (slab.rises(poses), slab.steepest(poses));
    let steps =
        poses.volume() * ((rises[0] + rises[1] + rises[2]) / rises[steepest] - 1.0).max(0.0);
    if dimensions == 3 { libm::cbrt(steps).powi(2) } else { steps.sqrt() }
}

/// Files the boxes of some batches, with steps at this rate, and adds no more than `room` boxes.
pub(super) fn lay(batches: &[Batch], rate: f64, mut room: usize, tiles: &mut Tiles) {
    // What one box leaves of its volume, the next may use.
    let mut spare = 0.0;
    for open in batches.iter().flat_map(|batch| &batch.boxes) {
        let (whole, before) = (open.poses.volume(), tiles.len());
        spare = f64::max(spare, 0.0) + open.volume + rate * open.claim;
        spare -= match &open.slab {
            Some(slab) if spare < whole && room >= LEAST_ROOM => {
                let stairs = Stairs::new(open.poses, slab, spare / whole, room / BOXES_A_COLUMN);
                stairs.lay(open.poses, tiles)
            }
            _ => {
                tiles.undecided.push(open.poses);
                whole
            }
        };
        room -= tiles.len() - before - 1;
    }
}

struct Stairs<'a> {
    slab: &'a Slab,
    /// A column runs along the first, and a row of columns along the second.
    axes: [usize; 3],
    rows: usize,
    /// In a row.
    columns: usize,
}

impl<'a> Stairs<'a> {
    /// The fewest columns that leave this share of a box undecided, unless those and their rows
    /// would be more than `most`, which is 2 at least.
    #[inline]
    fn new(poses: PoseBox, slab: &'a Slab, share: f64, most: usize) -> Self {
        let (rises, up) = (slab.rises(poses), slab.steepest(poses));
        let (next, last) = ((up + 1) % 3, (up + 2) % 3);
        let [along, across] = if rises[next] >= rises[last] { [next, last] } else { [last, next] };
        let step = (share - slab.share(poses)) * rises[up];
        let rows = ((2.0 * rises[across] / step + 0.6) as usize).clamp(1, (most / 2).isqrt());
        let step = step - rises[across] / rows as f64;
        let columns = if step > 0.0 { (rises[along] / step) as usize } else { 0 };
        Self { slab, axes: [up, along, across], rows, columns: columns.min(most / rows - 2) + 1 }
    }

    /// Returns the volume that stays undecided.
    #[inline]
    fn lay(&self, poses: PoseBox, tiles: &mut Tiles) -> f64 {
        let ([up, along, across], mut volume) = (self.axes, 0.0);
        let density = self.columns as f64 / poses.sides[along].width();
        for row in parts(poses, across, self.rows) {
            // The slab may leave a row through its top or its bottom, and need fewer columns.
            let worth = 1.0 / self.columns as f64;
            let Some(row) = self.slab.trim(row, along, worth, tiles) else { continue };
            let columns = ((row.sides[along].width() * density) as usize).saturating_add(1);
            for column in parts(row, along, columns.min(self.columns)) {
                if let Some(rest) = self.slab.trim(column, up, 0.0, tiles) {
                    volume += rest.volume();
                    tiles.undecided.push(rest);
                }
            }
        }
        volume
    }
}

/// Up to `count` boxes of equal width along `axis` that tile a box. None is flatter than that.
#[inline(always)]
fn parts(poses: PoseBox, axis: usize, count: usize) -> impl Iterator<Item = PoseBox> {
    let side = poses.sides[axis];
    let (mut lo, width) = (side.lo(), side.width() / count as f64);
    (1..=count).filter_map(move |number| {
        let hi = if number == count { side.hi() } else { side.lo() + width * number as f64 };
        (number == count || (lo < hi && hi < side.hi()))
            .then(|| poses.with(axis, std::mem::replace(&mut lo, hi), hi))
    })
}
