//! Runs the certificates on SIMD lanes, a bundle of rows at a time.

use nonoverlap_arithmetic::simd::{InstructionSet, Job, WIDEST};
use nonoverlap_arithmetic::{Cuts, Lanes, Rect};

use crate::contact::{Cell, Frame, Limits, Role, Touch, Transfer};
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
}

#[derive(Clone, Copy)]
enum Stage {
    Carry,
    Touch,
    Miss,
}

impl Probe {
    /// Tells `each` how each cell of the searched shape meets the other shape in its frame.
    pub(super) fn touch<'a, Tag: Copy + Default>(
        &mut self,
        problem: &Problem,
        items: impl Iterator<Item = (Tag, &'a Cell<f64>, &'a Frame<f64>)>,
        mut each: impl FnMut(Tag, Touch<f64>),
    ) {
        self.bundles(
            (problem, problem.searched, Stage::Touch),
            items,
            |cell, rows, lane| cell.store(rows, lane),
            |tag, rows, lane| each(tag, Touch::load(rows, lane)),
        );
    }

    /// Tells `each` at which poses of its frame each witness of `from` may miss the other shape.
    pub(super) fn miss<'a>(
        &mut self,
        problem: &Problem,
        from: Role,
        items: impl Iterator<Item = (usize, [f64; 2], &'a Frame<f64>)>,
        mut each: impl FnMut(usize, Limits<f64>),
    ) {
        self.bundles(
            (problem, from, Stage::Miss),
            items,
            |centre, rows, lane| Rect { centre, radius: [0.0; 2] }.store(&mut rows.rect, lane),
            |tag, rows, lane| each(tag, Limits::load(&rows.limits, lane)),
        );
    }

    fn bundles<'a, Tag: Copy + Default, Item>(
        &mut self,
        (problem, from, last): (&Problem, Role, Stage),
        mut items: impl Iterator<Item = (Tag, Item, &'a Frame<f64>)>,
        write: impl Fn(Item, &mut Cell<Row>, usize),
        mut read: impl FnMut(Tag, &Touch<Row>, usize),
    ) {
        let (lanes, mut tags) = (InstructionSet::widest(), [Tag::default(); ROWS * WIDEST]);
        loop {
            let mut count = 0;
            for (tag, item, frame) in items.by_ref().take(tags.len()) {
                tags[count] = tag;
                write(item, &mut self.cells[count / WIDEST], count % WIDEST);
                frame.store(&mut self.frames[count / WIDEST], count % WIDEST);
                count += 1;
            }
            if count == 0 {
                return;
            }
            // Spare lanes of the last row hold stale items, whose results are never read.
            let rows = count.div_ceil(WIDEST);
            lanes.run(Pass { probe: self, rows, from, stage: Stage::Carry });
            problem.shape(from.other()).cuts(&self.images[..rows], &mut self.cuts[..rows]);
            lanes.run(Pass { probe: self, rows, from, stage: last });
            for (index, &tag) in tags[..count].iter().enumerate() {
                read(tag, &self.touches[index / WIDEST], index % WIDEST);
            }
        }
    }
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
        let Probe { cells, frames, images, cuts, touches } = self.probe;
        for row in 0..self.rows {
            for at in (0..WIDEST).step_by(L::COUNT) {
                let rect = Rect::<L>::load(&cells[row].rect, at);
                let transfer = Transfer::new(self.from, rect, Frame::load(&frames[row], at));
                match self.stage {
                    Stage::Carry => transfer.image.store(&mut images[row], at),
                    Stage::Touch => transfer
                        .touch(&Cell::load(&cells[row], at), &Cuts::load(&cuts[row], at))
                        .store(&mut touches[row], at),
                    Stage::Miss => transfer
                        .miss(Lanewise::load(&cuts[row].inner, at))
                        .store(&mut touches[row].limits, at),
                }
            }
        }
    }
}
