//! A paving as a table's grid sees it.

use nonoverlap_arithmetic::Real;

use super::format::{Axis, FREE, OVERLAP, SPLITS};
use crate::{Kind, PoseBox};

/// A box of the paving, as the first and last place that it reaches along each axis.
pub(super) struct Span {
    ends: [[u32; 2]; 3],
    kind: Kind,
}

impl Span {
    /// Holds the places of all its poses, even after they are rounded to `f32`.
    pub(super) fn new(axes: &[Axis; 3], poses: PoseBox, kind: Kind) -> Self {
        let ends = [0, 1, 2].map(|index| {
            let (axis, side) = (axes[index], poses.sides[index]);
            let (lo, hi) = (f32::floor_of(side.lo()), f32::ceiling_of(side.hi()));
            [axis.place(lo), if hi >= axis.hi { u32::MAX } else { axis.place(hi) }]
        });
        Self { ends, kind }
    }
}

/// The places that share their leading bits.
#[derive(Clone, Copy, Default)]
pub(super) struct Block {
    start: [u32; 3],
    /// How many bits, along each axis.
    fixed: [u8; 3],
}

impl Block {
    /// Its share of the domain.
    pub(super) fn share(self) -> f64 {
        self.fixed.iter().map(|&bits| 1.0 / (1_u64 << bits) as f64).product()
    }

    /// Whether any of the splits can be made.
    pub(super) fn can_split(self) -> bool {
        self.fixed.iter().all(|&bits| bits <= 24)
    }

    /// One of the 16 parts of a split.
    pub(super) fn part(mut self, split: usize, mut number: u32) -> Self {
        for (axis, bits) in SPLITS[split].into_iter().enumerate().rev() {
            self.fixed[axis] += bits;
            let offset = u64::from(number % (1 << bits)) << (32 - self.fixed[axis]);
            (self.start[axis], number) = (self.start[axis] + offset as u32, number >> bits);
        }
        self
    }

    pub(super) fn meets(self, span: &Span) -> bool {
        (0..3).all(|axis| {
            span.ends[axis][0] <= self.end(axis) && self.start[axis] <= span.ends[axis][1]
        })
    }

    /// Its first and last place along an axis.
    pub(super) fn places(self, axis: usize) -> [u32; 2] {
        [self.start[axis], self.end(axis)]
    }

    /// How many more times it was halved along one of these axes than along another.
    pub(super) fn skew(self, axes: [bool; 3]) -> f64 {
        let halvings = (0..3).filter(|&axis| axes[axis]).map(|axis| self.fixed[axis]);
        f64::from(halvings.clone().max().unwrap_or(0) - halvings.min().unwrap_or(0))
    }

    fn end(self, axis: usize) -> u32 {
        self.start[axis] | u32::MAX >> self.fixed[axis]
    }

    /// The first and last sixteenth of the block that a span reaches along an axis.
    fn sixteenths(self, span: &Span, axis: usize) -> [usize; 2] {
        let (start, shift) = (self.start[axis], 28 - self.fixed[axis]);
        span.ends[axis].map(|end| ((end.clamp(start, self.end(axis)) - start) >> shift) as usize)
    }
}

/// The best way to cut a block into 16 parts.
pub(super) struct Cut {
    pub(super) split: usize,
    /// With no part marked as a child.
    pub(super) codes: u32,
    /// The share of the domain that the parts decide.
    pub(super) gain: f64,
    /// About the share that finer and finer parts could decide.
    pub(super) promise: f64,
}

/// For each sixteenth of y and of the angle, a bit for each sixteenth of x.
type Raster = [[u16; 16]; 16];

impl Cut {
    /// `spans` are all those that meet the block, and `splits` says which axes may be split.
    pub(super) fn best<'a>(
        block: Block,
        spans: impl Iterator<Item = &'a Span>,
        splits: [bool; 3],
    ) -> Self {
        // Where a pose may be free, and where it may overlap. The spans leave no place out.
        let mut rasters = [Raster::default(); 2];
        for span in spans {
            let [x, y, angle] = [0, 1, 2].map(|axis| block.sixteenths(span, axis));
            let row = (u16::MAX << x[0]) & (u16::MAX >> (15 - x[1]));
            for (raster, never) in rasters.iter_mut().zip([Kind::Overlap, Kind::Free]) {
                for rows in raster[y[0]..=y[1]].iter_mut().filter(|_| span.kind != never) {
                    rows[angle[0]..=angle[1]].iter_mut().for_each(|bits| *bits |= row);
                }
            }
        }
        let [free, overlap] = rasters.each_ref().map(|raster| raster.as_flattened());
        let decided: u32 = free.iter().zip(overlap).map(|(a, b)| (a ^ b).count_ones()).sum();

        let choices = (0..SPLITS.len())
            .filter(|&split| (0..3).all(|axis| splits[axis] || SPLITS[split][axis] == 0));
        let rated = choices.map(|split| {
            let codes = codes(&rasters, SPLITS[split]);
            // Of equal splits, the one whose parts are nearest to cubes.
            let skew: u32 = block.part(split, 0).fixed.iter().map(|&n| u32::from(n).pow(2)).sum();
            (codes.count_ones(), std::cmp::Reverse(skew), split, codes)
        });
        let whole = || {
            let codes = codes(&rasters, SPLITS[0]);
            (codes.count_ones(), Default::default(), 0, codes)
        };
        let (parts, _, split, codes) = rated.max().unwrap_or_else(whole);
        let share = |count: u32, of: f64| block.share() * f64::from(count) / of;
        Self { split, codes, gain: share(parts, 16.0), promise: share(decided, 4096.0) }
    }
}

fn codes(rasters: &[Raster; 2], [x, y, angle]: [u8; 3]) -> u32 {
    let mut merged = [[0_u16; 16]; 2];
    for (merged, raster) in merged.iter_mut().zip(rasters) {
        for (j, rows) in raster.iter().enumerate() {
            for (k, row) in rows.iter().enumerate() {
                merged[j >> (4 - y) << angle | k >> (4 - angle)] |= row;
            }
        }
    }
    let (others, width) = (y + angle, 16 >> x);
    (0..16).fold(0, |codes, part| {
        let columns = (u16::MAX >> (16 - width)) << ((part >> others) * width);
        let code = match merged.map(|rows| rows[part % (1 << others)] & columns != 0) {
            [true, false] => FREE,
            [false, true] => OVERLAP,
            _ => 0,
        };
        codes | code << (2 * part)
    })
}
