//! Forward evaluation of many regions, on SIMD lanes.

use nonoverlap_arithmetic::simd::{InstructionSet, Job};
use nonoverlap_arithmetic::{Arithmetic, Formula, Interval, Lanes};

use crate::Turn;

#[inline]
pub(crate) fn forward(
    shape: &impl Formula,
    regions: &[[Interval; 2]],
    turn: Option<Turn>,
    levels: &mut [Interval],
) {
    InstructionSet::widest().run(Forward { shape, regions, turn, levels });
}

struct Forward<'a, F> {
    shape: &'a F,
    regions: &'a [[Interval; 2]],
    turn: Option<Turn>,
    levels: &'a mut [Interval],
}

impl<F: Formula> Job for Forward<'_, F> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes<Real = f64>>(self) {
        for (regions, levels) in self.regions.chunks(L::COUNT).zip(self.levels.chunks_mut(L::COUNT))
        {
            // Spare lanes repeat the last region.
            let region = |lane: usize| regions[lane.min(regions.len() - 1)];
            let x = Interval::<L>::from_fn(|lane| region(lane)[0]);
            let y = Interval::<L>::from_fn(|lane| region(lane)[1]);
            let level = match self.turn {
                None => self.shape.evaluate([x, y]),
                Some(Turn { cos, sin, .. }) => {
                    let cos = Interval::constant(cos.lo(), cos.hi());
                    let sin = Interval::constant(sin.lo(), sin.hi());
                    self.shape.evaluate_turned([x, y, cos, sin])
                }
            };
            for (lane, slot) in levels.iter_mut().enumerate().take(regions.len()) {
                *slot = level.lane(lane);
            }
        }
    }
}
