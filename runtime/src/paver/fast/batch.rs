//! Undecided boxes that one thread works on together, with the cells that each has inherited.

use std::ops::Range;

use crate::PoseBox;
use crate::contact::Role;
use crate::paver::tree::Node;

/// A batch is closed once its boxes and their cells number this many.
const BATCH: usize = 512;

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
    pub(super) volume: f64,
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
}

impl<'t> Batch<'t> {
    /// Adds a box to the last batch that searches the same shape, or to a new one if that is full.
    pub(super) fn add(
        batches: &mut Vec<Self>,
        searched: Role,
        poses: PoseBox,
        split: Option<usize>,
        candidates: impl Iterator<Item = Candidate<'t>>,
    ) {
        let last = batches.iter().rposition(|batch| batch.searched == searched);
        let roomy =
            |&index: &usize| batches[index].boxes.len() + batches[index].candidates.len() < BATCH;
        let index = last.filter(roomy).unwrap_or_else(|| {
            let (boxes, candidates) = (Vec::with_capacity(BATCH / 8), Vec::with_capacity(BATCH));
            batches.push(Self { searched, boxes, candidates });
            batches.len() - 1
        });
        let batch = &mut batches[index];
        let start = batch.candidates.len();
        batch.candidates.extend(candidates);
        let candidates = start..batch.candidates.len();
        batch.boxes.push(Open { poses, volume: poses.volume(), split, chosen: false, candidates });
    }

    /// Adds a box that starts from the first cells of a shape.
    pub(super) fn add_afresh(
        batches: &mut Vec<Self>,
        searched: Role,
        poses: PoseBox,
        roots: &'t [Node],
    ) {
        let candidates = roots.iter().map(|node| Candidate { node, coarse: true });
        Self::add(batches, searched, poses, None, candidates);
    }
}
