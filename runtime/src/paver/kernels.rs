//! A shape's kernels behind a pointer, so that the pavers are compiled once for all shapes.

use std::fmt::Display;

use nonoverlap_arithmetic::simd::{InstructionSet, Job, WIDEST};
use nonoverlap_arithmetic::{Cuts, Interval, Lanes, Rect};

use super::rows::{Lanewise, Row};
use crate::{Shape, Turn, shape};

pub(crate) trait Kernels: Display + Sync {
    /// The cuts in each rectangle, on SIMD lanes.
    fn cuts(&self, rects: &[Rect<Row>], cuts: &mut [Cuts<Row>]);
    fn forward(&self, region: [Interval; 2]) -> Interval;
    fn contract(&self, region: [Interval; 2]) -> Option<[Interval; 2]>;
    fn inflate(&self, region: [Interval; 2], seed: [Interval; 2]) -> Option<[Interval; 2]>;
    fn contract_turned(&self, region: [Interval; 2], turn: Turn) -> Option<[Interval; 3]>;
    fn inflate_turned(
        &self,
        region: [Interval; 2],
        turn: Turn,
        seed: [Interval; 2],
        seed_turn: Turn,
    ) -> Option<[Interval; 3]>;
}

impl<S: Shape + Sync> Kernels for S {
    fn cuts(&self, rects: &[Rect<Row>], cuts: &mut [Cuts<Row>]) {
        InstructionSet::widest().run(CutEach { shape: self, rects, cuts });
    }

    fn forward(&self, region: [Interval; 2]) -> Interval {
        Shape::forward(self, region)
    }

    fn contract(&self, region: [Interval; 2]) -> Option<[Interval; 2]> {
        Shape::contract(self, region)
    }

    fn inflate(&self, region: [Interval; 2], seed: [Interval; 2]) -> Option<[Interval; 2]> {
        shape::inflate(self, region, seed)
    }

    fn contract_turned(&self, region: [Interval; 2], turn: Turn) -> Option<[Interval; 3]> {
        Shape::contract_turned(self, region, turn)
    }

    fn inflate_turned(
        &self,
        region: [Interval; 2],
        turn: Turn,
        seed: [Interval; 2],
        seed_turn: Turn,
    ) -> Option<[Interval; 3]> {
        shape::inflate_turned(self, region, turn, seed, seed_turn)
    }
}

struct CutEach<'a, S> {
    shape: &'a S,
    rects: &'a [Rect<Row>],
    cuts: &'a mut [Cuts<Row>],
}

impl<S: Shape> Job for CutEach<'_, S> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes<Real = f64>>(self) {
        for (rects, cuts) in self.rects.iter().zip(self.cuts) {
            for at in (0..WIDEST).step_by(L::COUNT) {
                self.shape.evaluate(Rect::<L>::load(rects, at).coordinates()).store(cuts, at);
            }
        }
    }
}
