//! Runs the certificates on SIMD lanes, a bundle of rows at a time.

use nonoverlap_arithmetic::simd::{InstructionSet, Job, WIDEST};
use nonoverlap_arithmetic::{Cuts, HalfPlane, Lanes, Rect};

use super::Search;
use crate::contact::{Cell, Frame, Hold, Profile, Role, Touch, Transfer};
use crate::paver::atlas::{Atlas, Memo};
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
    profiles: [Profile<Row>; ROWS],
    /// Of the reference and of the moving shape.
    memos: [Memo; 2],
    plain: Plain,
}

/// The places of the images that have no profile, those images, and their cuts.
type Plain = (Vec<(usize, usize)>, [Rect<Row>; ROWS], [Cuts<Row>; ROWS]);

#[derive(Clone, Copy)]
enum Stage {
    Carry,
    Profile,
    Touch,
    Hold,
}

impl Probe {
    /// Tells `each` how each item's cell of the shape `from` meets the other shape, unless it cannot.
    /// It also gets a way to that shape's outer half-planes.
    #[inline]
    pub(super) fn touch<'a, Item>(
        &mut self,
        search: &Search,
        from: Role,
        items: &[Item],
        parts: impl Fn(&Item) -> (&'a Cell<f64>, &'a Frame<f64>),
        mut each: impl FnMut(&Item, Touch<f64>, Outer),
    ) {
        for bundle in items.chunks(ROWS * WIDEST) {
            for (item, (row, lane)) in bundle.iter().zip(places()) {
                let (cell, frame) = parts(item);
                cell.store(&mut self.cells[row], lane);
                frame.store(&mut self.frames[row], lane);
            }
            self.run(search, from, bundle.len(), Stage::Touch);
            for (item, (row, lane)) in bundle.iter().zip(places()) {
                let touch = Touch::<f64>::load(&self.touches[row], lane);
                if !touch.limits.is_empty() {
                    each(item, touch, Outer(&self.cuts[row], lane));
                }
            }
        }
    }

    /// Tells `each` how the other shape holds each witness of the shape `from`, in the frame of that number.
    #[inline]
    pub(super) fn hold(
        &mut self,
        search: &Search,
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
            self.run(search, from, bundle.len(), Stage::Hold);
            for (&(index, _), (row, lane)) in bundle.iter().zip(places()) {
                each(index, Hold::load(&self.holds[row], lane));
            }
        }
    }

    /// Spare lanes of the last row hold stale items, whose results are never read.
    fn run(&mut self, search: &Search, from: Role, count: usize, stage: Stage) {
        let (lanes, rows) = (InstructionSet::widest(), count.div_ceil(WIDEST));
        lanes.run(Pass { probe: self, rows, from, stage: Stage::Carry });
        let other = from.other();
        match search.atlases {
            Some(atlases) => self.cut_by_atlas(&atlases[other as usize], from, count),
            None => search.problem.shape(other).cuts(&self.images[..rows], &mut self.cuts[..rows]),
        }
        lanes.run(Pass { probe: self, rows, from, stage });
    }

    /// Takes each image's cuts from a profile, or from the shape itself where there is none.
    fn cut_by_atlas(&mut self, atlas: &Atlas, from: Role, count: usize) {
        let (plain, images, _) = &mut self.plain;
        plain.clear();
        for (row, lane) in places().take(count) {
            let image = Rect::<f64>::load(&self.images[row], lane);
            if let Some(profile) = self.memos[from.other() as usize].profile(atlas, image) {
                profile.store(&mut self.profiles[row], lane);
            } else {
                image.store(&mut images[plain.len() / WIDEST], plain.len() % WIDEST);
                plain.push((row, lane));
            }
        }
        if plain.len() < count {
            let rows = count.div_ceil(WIDEST);
            InstructionSet::widest().run(Pass { probe: self, rows, from, stage: Stage::Profile });
        }
        let (plain, images, cuts) = &mut self.plain;
        let rows = plain.len().div_ceil(WIDEST);
        atlas.shape.cuts(&images[..rows], &mut cuts[..rows]);
        for (&(row, lane), (from_row, from_lane)) in plain.iter().zip(places()) {
            Cuts::<f64>::load(&cuts[from_row], from_lane).store(&mut self.cuts[row], lane);
        }
    }
}

/// The other shape's outer half-planes in one image, which few callers need.
#[derive(Clone, Copy)]
pub(super) struct Outer<'a>(&'a Cuts<Row>, usize);

impl Outer<'_> {
    /// Both, if there are two.
    #[inline]
    pub(super) fn corner(self) -> Option<[HalfPlane<f64>; 2]> {
        let second = HalfPlane::<f64>::load(&self.0.outer[1], self.1);
        (!second.is_everything()).then(|| [HalfPlane::load(&self.0.outer[0], self.1), second])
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
        let Probe { cells, frames, images, cuts, touches, holds, profiles, .. } = self.probe;
        for row in 0..self.rows {
            for at in (0..WIDEST).step_by(L::COUNT) {
                let rect = Rect::<L>::load(&cells[row].rect, at);
                let transfer = Transfer::new(self.from, rect, Frame::load(&frames[row], at));
                match self.stage {
                    Stage::Carry => transfer.image.store(&mut images[row], at),
                    Stage::Profile => {
                        Profile::load(&profiles[row], at).cuts(&transfer).store(&mut cuts[row], at);
                    }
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
