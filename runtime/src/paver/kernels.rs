//! A shape's kernels behind a pointer, so that the pavers are compiled once for all shapes.

use std::fmt::Display;

use nonoverlap_arithmetic::simd::{InstructionSet, Job, WIDEST};
use nonoverlap_arithmetic::{Contracting, Cuts, Goal, Interval, Lanes, Rect};

use super::rows::{Lanewise, Row};
use crate::{Shape, Turn, shape};

pub(crate) trait Kernels: Display + Sync {
    /// The cuts in each rectangle, on SIMD lanes.
    fn cuts(&self, rects: &[Rect<Row>], cuts: &mut [Cuts<Row>]);
    fn forward(&self, region: [Interval; 2]) -> Interval;
    fn contract(&self, region: [Interval; 2]) -> Option<[Interval; 2]>;
    fn inflate(&self, region: [Interval; 2], seed: [Interval; 2]) -> Option<[Interval; 2]>;
    fn forward_turned(&self, region: [Interval; 2], turn: Turn) -> Interval;
    /// Contracts the region alone, and leaves the angle as it is.
    fn contract_turned(&self, region: [Interval; 2], turn: Turn) -> Option<[Interval; 2]>;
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

    fn forward_turned(&self, region: [Interval; 2], turn: Turn) -> Interval {
        Shape::forward_turned(self, region, turn)
    }

    fn contract_turned(&self, [x, y]: [Interval; 2], turn: Turn) -> Option<[Interval; 2]> {
        let inputs = [x, y, turn.cos, turn.sin].map(Contracting::new);
        let [x, y, ..] = self.narrow_turned(inputs, Goal::Inside)?;
        Some([x.range(), y.range()])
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
