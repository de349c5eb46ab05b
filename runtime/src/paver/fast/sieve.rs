//! Sorts a box's cells into those to drop, to keep and to split, on SIMD lanes.

use nonoverlap_arithmetic::Lanes;
use nonoverlap_arithmetic::simd::{InstructionSet, Job, WIDEST};

use super::probe::Found;
use crate::contact::{Cell, HalfSpace, Touch, Zoom};
use crate::paver::rows::Lanewise;

/// What is asked of the cells. A verdict rests on the first two fields alone.
///
/// A cell's *loss* is the distance between what it rules out and what is proven.
pub(super) struct Sieve {
    /// Where the box lies in the frame in which the cells were tried.
    pub(super) zoom: Zoom<f64>,
    /// The poses of the box at which the witness is proven to lie in the other shape.
    pub(super) sure: [HalfSpace<f64>; 2],
    /// How far the witness reaches into the other shape.
    pub(super) depth: f64,
    /// The losses past which a cell is lossy, and lagging.
    pub(super) allowed: f64,
    pub(super) lag: f64,
    /// No cell of this size or less is either.
    pub(super) smallest: f64,
    /// A cell with no spot is barren if it may reach this much further than the witness.
    pub(super) size: f64,
}

/// What holds of one cell. Nothing does of a cell that was ruled out.
#[derive(Clone, Copy)]
pub(super) struct Marks(u32);

impl Marks {
    /// It may meet the other shape at a pose where the witness proves nothing.
    pub(super) const NEEDED: u32 = 1;
    pub(super) const LOSSY: u32 = 2;
    pub(super) const LAGGING: u32 = 4;
    pub(super) const BARREN: u32 = 8;

    #[inline]
    pub(super) fn has(self, mark: u32) -> bool {
        self.0 & mark != 0
    }
}

impl Sieve {
    /// The marks of each cell in turn. `room` is a buffer.
    #[inline]
    pub(super) fn sift(&self, found: Found, room: &mut Vec<f64>) -> impl Iterator<Item = Marks> {
        let count = found.nodes.len();
        room.resize(room.len().max(count + WIDEST), 0.0);
        InstructionSet::widest().run(Sift { sieve: self, found, marks: room });
        room[..count].iter().map(|&marks| Marks(marks as u32))
    }
}

struct Sift<'a, 't> {
    sieve: &'a Sieve,
    found: Found<'a, 't>,
    marks: &'a mut [f64],
}

impl Job for Sift<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes<Real = f64>>(self) {
        let Self { sieve, found, marks } = self;
        let zoom = Zoom::<L>::splat_one(&sieve.zoom);
        let [first, second] = <[HalfSpace<L>; 2]>::splat_one(&sieve.sure);
        for number in (0..found.nodes.len()).step_by(L::COUNT) {
            let (cell, touch): (Cell<L>, Touch<L>) = (found.cell(number), found.touch(number));
            let face = touch.face.zoomed(zoom);
            let needed = !(face.implies(first) & face.implies(second));
            let size = cell.rect.radius[0] + cell.rect.radius[1];
            let lead = L::splat(sieve.depth) - touch.depth;
            let loss = (lead + touch.blur).min_skipping_nan(size + size);
            let lossy = L::splat(sieve.allowed).below(loss) & L::splat(sieve.smallest).below(size);
            let has_spot = cell.spots[0][0].at_most(L::of(f64::INFINITY));
            let sum = mark::<L>(needed, Marks::NEEDED)
                + mark::<L>(lossy, Marks::LOSSY)
                + mark::<L>(lossy & L::splat(sieve.lag).below(loss), Marks::LAGGING)
                + mark::<L>(!has_spot & L::splat(sieve.size).below(lead), Marks::BARREN);
            L::select(touch.limits.is_empty(), L::of(0.0), sum).write(marks, number);
        }
    }
}

#[inline(always)]
fn mark<L: Lanes>(holds: L::Mask, mark: u32) -> L {
    L::select(holds, L::of(f64::from(mark)), L::of(0.0))
}
