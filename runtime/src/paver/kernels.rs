//! A shape's kernels behind a pointer, so that the pavers are compiled once for all shapes.

use std::fmt::Display;

use nonoverlap_arithmetic::simd::{InstructionSet, Job, WIDEST};
use nonoverlap_arithmetic::{
    Contracting, Cuts, Formula, Goal, Inflating, Interval, Lanes, Quadratic, Rect, Rough,
};

use super::compact::Compact;
use super::rows::{Lanewise, Row};
use crate::{Shape, Turn, extent};

/// Every method is compiled for every shape that is paved. All but the first two serve the sweep.
pub(crate) trait Kernels: Display + Sync {
    /// The cuts in each rectangle, on SIMD lanes.
    fn cuts(&self, rects: &[Rect<Row>], cuts: &mut [Cuts<Row>]);
    /// Whether the shape is known to be the same at every angle.
    fn is_round(&self) -> bool;
    fn forward(&self, region: [Interval; 2]) -> Interval;
    fn contract(&self, region: [Interval; 2]) -> Option<[Interval; 2]>;
    fn inflate(&self, inputs: [Inflating<f64>; 2]) -> Option<[Interval; 2]>;
    fn forward_turned(&self, region: [Interval; 2], turn: Turn) -> Interval;
    /// Contracts the region alone, and leaves the angle as it is.
    fn contract_turned(&self, region: [Interval; 2], turn: Turn) -> Option<[Interval; 2]>;
    /// Inflates x, y, the cosine and the sine.
    fn inflate_turned(&self, inputs: [Inflating<f64>; 4]) -> Option<[Interval; 4]>;
}

impl<S: Shape + Sync> Kernels for S {
    fn cuts(&self, rects: &[Rect<Row>], cuts: &mut [Cuts<Row>]) {
        InstructionSet::widest().run(CutEach { shape: self, rects, cuts });
    }

    fn is_round(&self) -> bool {
        Formula::is_round(self)
    }

    fn forward(&self, region: [Interval; 2]) -> Interval {
        Shape::forward(self, region)
    }

    fn contract(&self, region: [Interval; 2]) -> Option<[Interval; 2]> {
        Shape::contract(self, region)
    }

    fn inflate(&self, inputs: [Inflating<f64>; 2]) -> Option<[Interval; 2]> {
        self.narrow(inputs.map(Compact), Goal::Inside).map(ranges)
    }

    fn forward_turned(&self, region: [Interval; 2], turn: Turn) -> Interval {
        Shape::forward_turned(self, region, turn)
    }

    fn contract_turned(&self, [x, y]: [Interval; 2], turn: Turn) -> Option<[Interval; 2]> {
        let inputs = [x, y, turn.cos, turn.sin].map(Contracting::new);
        let [x, y, ..] = self.narrow_turned(inputs, Goal::Inside)?;
        Some([x.range(), y.range()])
    }

    fn inflate_turned(&self, inputs: [Inflating<f64>; 4]) -> Option<[Interval; 4]> {
        self.narrow_turned(inputs.map(Compact), Goal::Inside).map(ranges)
    }
}

#[inline(never)]
fn ranges<const N: usize>(inflated: [Compact<Inflating<f64>>; N]) -> [Interval; N] {
    inflated.map(|value| value.0.range())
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
                let rect = Rect::<L>::load(rects, at);
                if let Some([rounding, _]) = self.shape.rounding() {
                    let mut found = if S::IS_INLINED {
                        self.shape.evaluate(Quadratic::<L, true>::coordinates(rect))
                    } else {
                        self.shape.evaluate(Quadratic::<L, false>::coordinates(rect))
                    };
                    // Over a wide rectangle, a range may say more than a plane.
                    let is_blurred = found.is_blurred();
                    if L::any(is_blurred) {
                        let [x, y] = [rect.side(0), rect.side(1)];
                        let (level, holds) = rounding.around(self.shape.evaluate([Rough(x), Rough(y)]), [x, y]);
                        found = found.with_level(is_blurred & holds, level);
                    }
                    found.store(cuts, at);
                } else if L::COUNT == 1 {
                    // Bounds are proven with the scalar form, so it is compiled already.
                    extent::cuts(self.shape, Rect::<f64>::load(rects, at)).store(cuts, at);
                } else {
                    self.shape.evaluate(rect.coordinates()).store(cuts, at);
                }
            }
        }
    }
}
