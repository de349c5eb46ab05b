//! Undecided boxes that one thread works on together, with the cells that each has inherited.

use std::ops::Range;

use crate::PoseBox;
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

/// An undecided box.
#[derive(Clone)]
pub(super) struct Open {
    pub(super) poses: PoseBox,
    pub(super) volume: f64,
    /// The side to halve before the next look; none while the cells have to catch up.
    pub(super) split: Option<usize>,
    /// It is looked at in this round.
    pub(super) chosen: bool,
    pub(super) candidates: Range<usize>,
}

#[derive(Default)]
pub(super) struct Batch<'t> {
    pub(super) boxes: Vec<Open>,
    pub(super) candidates: Vec<Candidate<'t>>,
}

impl<'t> Batch<'t> {
    /// Adds a box to the last of the batches, or to a new one if that is full.
    pub(super) fn add(
        batches: &mut Vec<Self>,
        poses: PoseBox,
        split: Option<usize>,
        candidates: impl Iterator<Item = Candidate<'t>>,
    ) {
        if batches.last().is_none_or(|last| last.boxes.len() + last.candidates.len() >= BATCH) {
            batches.push(Self {
                boxes: Vec::with_capacity(BATCH / 4),
                candidates: Vec::with_capacity(BATCH),
            });
        }
        if let Some(batch) = batches.last_mut() {
            let start = batch.candidates.len();
            batch.candidates.extend(candidates);
            let candidates = start..batch.candidates.len();
            batch.boxes.push(Open {
                poses,
                volume: poses.volume(),
                split,
                chosen: false,
                candidates,
            });
        }
    }
}
