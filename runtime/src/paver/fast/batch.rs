//! Undecided boxes that one thread works on together, with the cells that each has inherited.

use std::ops::Range;

use crate::contact::Role;
use crate::paver::tree::Node;
use crate::paving::Planes;
use crate::{Kind, PoseBox};

/// A batch is closed once its boxes and their cells number this many.
const BATCH: usize = 512;

/// A box whose planes prove one kind only weighs at least this share of its volume. What they leave
/// may be little, but may lie far from the frontier, where it would spoil a table's slab.
const SPECK: f64 = 0.08;

/// A cell that may still meet the other shape at some pose of a box.
#[derive(Clone, Copy)]
pub(super) struct Candidate<'t> {
    pub(super) node: &'t Node,
    /// It is to be split before the next look.
    pub(super) coarse: bool,
}

/// An undecided box. At each of its poses that overlaps, the shapes share a point in a candidate.
pub(super) struct Open {
    pub(super) poses: PoseBox,
    /// Of the part that is undecided.
    pub(super) volume: f64,
    /// The heaviest boxes are looked at first.
    pub(super) weight: f64,
    /// The side to halve before the next look; none while the cells have to catch up.
    pub(super) split: Option<usize>,
    /// It is looked at in this round.
    pub(super) chosen: bool,
    pub(super) candidates: Range<usize>,
}

pub(super) struct Batch<'t> {
    /// The shape whose cells the candidates are.
    pub(super) searched: Role,
    pub(super) boxes: Vec<Open>,
    pub(super) candidates: Vec<Candidate<'t>>,
    /// One for each box in a run with planes, and otherwise none.
    pub(super) planes: Vec<Planes>,
}

impl<'t> Batch<'t> {
    /// Adds a box to the last batch that searches the same shape, or to a new one if that is full.
    pub(super) fn add(
        batches: &mut Vec<Self>,
        searched: Role,
        poses: PoseBox,
        planes: Option<&Planes>,
        split: Option<usize>,
        candidates: impl Iterator<Item = Candidate<'t>>,
    ) {
        let last = batches.iter().rposition(|batch| batch.searched == searched);
        let roomy =
            |&index: &usize| batches[index].boxes.len() + batches[index].candidates.len() < BATCH;
        let index = last.filter(roomy).unwrap_or_else(|| {
            let (boxes, candidates) =
                (Vec::with_capacity(BATCH / 8), Vec::with_capacity(BATCH + BATCH / 8));
            let planes = Vec::with_capacity(planes.map_or(0, |_| BATCH / 8));
            batches.push(Self { searched, boxes, candidates, planes });
            batches.len() - 1
        });
        let batch = &mut batches[index];
        let start = batch.candidates.len();
        batch.candidates.extend(candidates);
        let candidates = start..batch.candidates.len();
        let (mut volume, mut weight) = (poses.volume(), poses.volume());
        if let Some(planes) = planes {
            batch.planes.push(*planes);
            let is_speck = planes.share(Kind::Overlap).min(planes.share(Kind::Free)) <= 0.0;
            volume *= planes.share(Kind::Undecided);
            weight = volume.max(if is_speck { weight * SPECK } else { 0.0 });
        }
        batch.boxes.push(Open { poses, volume, weight, split, chosen: false, candidates });
    }

    /// Adds a box that starts from the first cells of a shape.
    pub(super) fn add_afresh(
        batches: &mut Vec<Self>,
        searched: Role,
        poses: PoseBox,
        planes: Option<&Planes>,
        roots: &'t [Node],
    ) {
        let candidates = roots.iter().map(|node| Candidate { node, coarse: true });
        Self::add(batches, searched, poses, planes, None, candidates);
    }

    pub(super) fn poses(&self) -> impl Iterator<Item = PoseBox> {
        self.boxes.iter().map(|open| open.poses)
    }

    /// Adds box number `index` of this batch, as it is, to `batches`.
    #[inline]
    pub(super) fn pass_on(&self, index: usize, batches: &mut Vec<Self>) {
        let (open, planes) = (&self.boxes[index], self.planes.get(index));
        let candidates = self.candidates[open.candidates.clone()].iter().copied();
        Self::add(batches, self.searched, open.poses, planes, open.split, candidates);
    }
}
