//! A shape's kernels behind a pointer, so that the pavers are compiled once for all shapes.

use std::fmt::Display;

use nonoverlap_arithmetic::simd::{InstructionSet, Job, WIDEST};
use nonoverlap_arithmetic::{
    Cuts, Formula, Goal, Inflating, Interval, Lanes, Loss, Quadratic, Rect,
};
use nonoverlap_boundary::kernel;

use super::compact::Compact;
use super::rows::{Lanewise, Row};
use crate::{Shape, Turn, backward};

/// Every method is compiled for every shape that is paved. All but the first two serve the sweep.
pub(crate) trait Kernels: Display + Sync {
    /// The cuts in each of the first so many rectangles, on SIMD lanes.
    fn cuts(&self, count: usize, rects: &[Rect<Row>], cuts: &mut [Cuts<Row>]);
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
    fn cuts(&self, count: usize, rects: &[Rect<Row>], cuts: &mut [Cuts<Row>]) {
        InstructionSet::widest().run(CutEach { shape: self, count, rects, cuts });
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
        self.narrow(inputs.map(Compact), &mut Goal::new(true)).map(ranges)
    }

    fn forward_turned(&self, region: [Interval; 2], turn: Turn) -> Interval {
        Shape::forward_turned(self, region, turn)
    }

    fn contract_turned(&self, [x, y]: [Interval; 2], turn: Turn) -> Option<[Interval; 2]> {
        backward::contract(self, [x, y, turn.cos, turn.sin], true).map(|[x, y, ..]| [x, y])
    }

    fn inflate_turned(&self, inputs: [Inflating<f64>; 4]) -> Option<[Interval; 4]> {
        self.narrow_turned(inputs.map(Compact), &mut Goal::new(true)).map(ranges)
    }
}

#[inline(never)]
fn ranges<const N: usize>(inflated: [Compact<Inflating<f64>>; N]) -> [Interval; N] {
    inflated.map(|value| value.0.range())
}

struct CutEach<'a, S> {
    shape: &'a S,
    count: usize,
    rects: &'a [Rect<Row>],
    cuts: &'a mut [Cuts<Row>],
}

impl<S: Shape> Job for CutEach<'_, S> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes<Real = f64>>(self) {
        for set in 0..self.count.div_ceil(L::COUNT) {
            let (row, at) = (set * L::COUNT / WIDEST, set * L::COUNT % WIDEST);
            let (rects, cuts) = (&self.rects[row], &mut self.cuts[row]);
            let rect = Rect::<L>::load(rects, at);
            if let Some([rounding, _]) = self.shape.rounding()
                && rounding.is_curved()
            {
                let mut found = if S::IS_SHORT {
                    self.shape.evaluate(Quadratic::<L, true>::coordinates(rect))
                } else {
                    self.shape.evaluate(Quadratic::<L, false>::coordinates(rect))
                };
                // Over a wide rectangle, a range may say more than a plane.
                let is_blurred = found.is_blurred();
                if L::any(is_blurred) {
                    let [x, y] = [rect.side(0), rect.side(1)];
                    let (level, loss) = (
                        self.shape.evaluate([x.rough(), y.rough()]),
                        Loss::new(rounding.level, [x, y]),
                    );
                    found = found.with_level(is_blurred & loss.is_clear(level), loss.around(level));
                }
                found.store(cuts, at);
            } else if L::COUNT == 1 {
                // Bounds are proven with the scalar form, so it is compiled already.
                kernel::cuts(self.shape, Rect::<f64>::load(rects, at)).store(cuts, at);
            } else {
                self.shape.evaluate(rect.coordinates()).store(cuts, at);
            }
        }
    }
}
