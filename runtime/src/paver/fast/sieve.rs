//! Sorts a box's cells into those to drop, to keep and to split, on SIMD lanes.

use nonoverlap_arithmetic::Lanes;
use nonoverlap_arithmetic::simd::{InstructionSet, Job, WIDEST};

use super::probe::Found;
use crate::contact::{HalfSpace, Touch, Zoom};
use crate::paver::rows::Lanewise;

/// What is asked of the cells. A verdict rests on the first two fields alone.
///
/// A cell's *loss* is the distance between what it rules out and what is proven.
pub(super) struct Sieve {
    /// Where the halves of the box lie in the frame in which the cells were tried.
    pub(super) halves: [Zoom<f64>; 2],
    /// The poses at which the witness is proven to lie in the other shape.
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

/// The bits that say what holds of one cell. Nothing does of a cell that was ruled out.
pub(super) enum Marks {}

impl Marks {
    /// It may meet the other shape at a pose where the witness proves nothing: a bit for each half.
    pub(super) const NEEDED: u8 = 1 | 2;
    pub(super) const LOSSY: u8 = 4;
    pub(super) const LAGGING: u8 = 8;
    pub(super) const BARREN: u8 = 16;
}

/// 2⁵². A small integer added to it becomes its lowest bits.
const NO_MARK: f64 = 1.0 / f64::EPSILON;

impl Sieve {
    /// The marks of each cell in turn. `room` is a buffer.
    #[inline]
    pub(super) fn sift(&self, found: Found, room: &mut Vec<f64>) -> impl Iterator<Item = u8> {
        let count = found.nodes.len();
        if room.len() < count + WIDEST {
            room.resize(count + WIDEST, 0.0);
        }
        InstructionSet::widest().run(Sift { sieve: self, found, marks: room });
        room[..count].iter().map(|&marks| marks.to_bits() as u8)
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
        let halves = <[Zoom<L>; 2]>::splat_one(&sieve.halves);
        let [first, second] = <[HalfSpace<L>; 2]>::splat_one(&sieve.sure);
        for number in (0..found.nodes.len()).step_by(L::COUNT) {
            let touch: Touch<L> = found.touch(number);
            let mut needed = L::of(0.0);
            for (half, number) in halves.into_iter().zip([1, 2]) {
                let mut is_sure = touch.face.reach(first.normal, half).at_most(-first.offset);
                if !sieve.sure[1].is_everything() {
                    is_sure =
                        is_sure & touch.face.reach(second.normal, half).at_most(-second.offset);
                }
                needed = needed + mark::<L>(!(is_sure | touch.face.misses(half)), number);
            }
            let size = touch.size;
            let lead = L::splat(sieve.depth) - touch.depth;
            let loss = (lead + touch.blur).min_skipping_nan(size + size);
            let lossy = L::splat(sieve.allowed).below(loss) & L::splat(sieve.smallest).below(size);
            let has_spot = touch.spot_depth.below(L::of(f64::INFINITY));
            let sum = needed
                + mark::<L>(lossy, Marks::LOSSY)
                + mark::<L>(lossy & L::splat(sieve.lag).below(loss), Marks::LAGGING)
                + mark::<L>(!has_spot & L::splat(sieve.size).below(lead), Marks::BARREN);
            (L::select(touch.limits.is_empty(), L::of(0.0), sum) + L::of(NO_MARK))
                .write(marks, number);
        }
    }
}

/// A number above `direction · τ` at every pose of a box at which a cell meets the other shape.
#[inline]
pub(super) fn reach(found: Found, direction: [f64; 3], part: Zoom<f64>) -> f64 {
    InstructionSet::widest().run(Reach { found, direction, part })
}

struct Reach<'a, 't> {
    found: Found<'a, 't>,
    direction: [f64; 3],
    part: Zoom<f64>,
}

impl Job for Reach<'_, '_> {
    type Output = f64;

    #[inline(always)]
    fn run<L: Lanes<Real = f64>>(self) -> f64 {
        let (direction, part) = (<[L; 3]>::splat_one(&self.direction), Zoom::splat_one(&self.part));
        let mut most = L::of(f64::NEG_INFINITY);
        for number in (0..self.found.nodes.len()).step_by(L::COUNT) {
            let touch: Touch<L> = self.found.touch(number);
            let mut reach = touch.face.least_reach(direction, part);
            let has_side = L::of(-2.0).below(touch.side.offset);
            if L::any(has_side) {
                reach =
                    L::select(has_side, reach.min(touch.side.least_reach(direction, part)), reach);
            }
            most =
                L::select(touch.limits.is_empty() | touch.face.misses(part), most, most.max(reach));
        }
        (0..L::COUNT).map(|lane| most.lane(lane)).fold(f64::NEG_INFINITY, Lanes::max)
    }
}

#[inline(always)]
fn mark<L: Lanes>(holds: L::Mask, mark: u8) -> L {
    L::select(holds, L::of(f64::from(mark)), L::of(0.0))
}
