//! Runs the certificates on SIMD lanes, a bundle of rows at a time.

use nonoverlap_arithmetic::simd::{InstructionSet, Job, WIDEST};
use nonoverlap_arithmetic::{Cuts, Lanes, Rect};

use crate::contact::{Cell, Frame, Hold, Role, Touch, Transfer};
use crate::paver::Problem;
use crate::paver::rows::{Lanewise, Row};

/// Rows in a bundle: enough to hide the calls between stages, and few enough for the L1 cache.
const ROWS: usize = 4;

/// Room for one bundle.
#[derive(Default)]
pub(super) struct Probe {
    cells: [Cell<Row>; ROWS],
    frames: [Frame<Row>; ROWS],
    images: [Rect<Row>; ROWS],
    cuts: [Cuts<Row>; ROWS],
    touches: [Touch<Row>; ROWS],
    holds: [Hold<Row>; ROWS],
}

#[derive(Clone, Copy)]
enum Stage {
    Carry,
    Touch,
    Hold,
}

impl Probe {
    /// Tells `each` how each item's cell of the shape `from` meets the other shape, unless it cannot.
    #[inline]
    pub(super) fn touch<'a, Item>(
        &mut self,
        problem: &Problem,
        from: Role,
        items: &[Item],
        parts: impl Fn(&Item) -> (&'a Cell<f64>, &'a Frame<f64>),
        mut each: impl FnMut(&Item, Touch<f64>),
    ) {
        for bundle in items.chunks(ROWS * WIDEST) {
            for (item, (row, lane)) in bundle.iter().zip(places()) {
                let (cell, frame) = parts(item);
                cell.store(&mut self.cells[row], lane);
                frame.store(&mut self.frames[row], lane);
            }
            self.run(problem, from, bundle.len(), Stage::Touch);
            for (item, (row, lane)) in bundle.iter().zip(places()) {
                let touch = Touch::<f64>::load(&self.touches[row], lane);
                if !touch.limits.is_empty() {
                    each(item, touch);
                }
            }
        }
    }

    /// Tells `each` how the other shape holds each witness of the shape `from`, in the frame of that number.
    #[inline]
    pub(super) fn hold(
        &mut self,
        problem: &Problem,
        from: Role,
        witnesses: &[(usize, [f64; 2])],
        frames: &[Frame<f64>],
        mut each: impl FnMut(usize, Hold<f64>),
    ) {
        for bundle in witnesses.chunks(ROWS * WIDEST) {
            for (&(index, centre), (row, lane)) in bundle.iter().zip(places()) {
                Rect { centre, radius: [0.0; 2] }.store(&mut self.cells[row].rect, lane);
                frames[index].store(&mut self.frames[row], lane);
            }
            self.run(problem, from, bundle.len(), Stage::Hold);
            for (&(index, _), (row, lane)) in bundle.iter().zip(places()) {
                each(index, Hold::load(&self.holds[row], lane));
            }
        }
    }

    /// Spare lanes of the last row hold stale items, whose results are never read.
    fn run(&mut self, problem: &Problem, from: Role, count: usize, stage: Stage) {
        let (lanes, rows) = (InstructionSet::widest(), count.div_ceil(WIDEST));
        lanes.run(Pass { probe: self, rows, from, stage: Stage::Carry });
        problem.shape(from.other()).cuts(&self.images[..rows], &mut self.cuts[..rows]);
        lanes.run(Pass { probe: self, rows, from, stage });
    }
}

/// The row and lane of each item of a bundle.
#[inline]
fn places() -> impl Iterator<Item = (usize, usize)> {
    (0..ROWS * WIDEST).map(|index| (index / WIDEST, index % WIDEST))
}

struct Pass<'a> {
    probe: &'a mut Probe,
    rows: usize,
    from: Role,
    stage: Stage,
}

impl Job for Pass<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes<Real = f64>>(self) {
        let Probe { cells, frames, images, cuts, touches, holds } = self.probe;
        for row in 0..self.rows {
            for at in (0..WIDEST).step_by(L::COUNT) {
                let rect = Rect::<L>::load(&cells[row].rect, at);
                let transfer = Transfer::new(self.from, rect, Frame::load(&frames[row], at));
                match self.stage {
                    Stage::Carry => transfer.image.store(&mut images[row], at),
                    Stage::Touch => transfer
                        .touch(&Cell::load(&cells[row], at), &Cuts::load(&cuts[row], at))
                        .store(&mut touches[row], at),
                    Stage::Hold => {
                        transfer
                            .hold(Lanewise::load(&cuts[row].inner, at))
                            .store(&mut holds[row], at);
                    }
                }
            }
        }
    }
}
