//! One look at a batch: split, cut off what is free, cut off what overlaps, and plan the next look.

use super::Search;
use super::batch::{Batch, Candidate};
use super::look::{Look, Survivor};
use super::planar::Planar;
use super::probe::Probe;
use crate::PoseBox;
use crate::contact::{Frame, Role};
use crate::paver::Aim;
use crate::paver::tree::{Node, Tree};
use crate::paving::Tiles;

/// The most boxes that a look at one box adds: two halves, each trimmed on six faces three times.
pub(super) const MOST_NEW_BOXES: usize = 37;

/// The thinnest slab that is worth a box, as a share of the side.
const WORTH: f64 = 0.04;

/// Buffers that a thread keeps from one batch to the next.
#[derive(Default)]
pub(super) struct Step<'t> {
    pub(super) probe: Box<Probe>,
    pub(super) looks: Vec<Look<'t>>,
    /// One for each look: the frame in which its cells, and then its witnesses, are tried.
    pub(super) frames: Vec<Frame<f64>>,
    /// Each cell to try, after the number of its look.
    pub(super) pairs: Vec<(usize, &'t Node)>,
    pub(super) survivors: Vec<Survivor<'t>>,
    pub(super) witnesses: Vec<(usize, [f64; 2])>,
    pub(super) tiles: Tiles,
    pub(super) planar: Planar,
}

impl<'t> Step<'t> {
    /// Looks at the chosen boxes. Returns all that is left of the batch, and what was settled.
    pub(super) fn run(&mut self, search: &'t Search, batch: Batch<'t>) -> (Vec<Batch<'t>>, Tiles) {
        if !batch.boxes.iter().any(|open| open.chosen) || search.interrupt.is_due() {
            return (vec![batch], Tiles::default());
        }
        let (problem, searched, mut left) = (search.problem, batch.searched, Vec::new());
        self.looks.clear();
        self.frames.clear();
        self.pairs.clear();
        if problem.aim == Aim::Boxes {
            self.split(search.tree(searched), &batch, &mut left);
            self.find_free(search, searched);
            self.find_overlap(search, searched);
            for (look, frame) in self.looks.iter().zip(&self.frames) {
                look.hand_on(search, searched, frame, &self.survivors, None, &mut left);
            }
        } else {
            self.run_with_planes(search, &batch, &mut left);
        }
        (left, self.tiles.take())
    }

    fn split(&mut self, tree: &Tree, batch: &Batch<'t>, left: &mut Vec<Batch<'t>>) {
        for (index, open) in batch.boxes.iter().enumerate() {
            if !open.chosen {
                batch.pass_on(index, left);
                continue;
            }
            let candidates = &batch.candidates[open.candidates.clone()];
            match open.split.map(|axis| open.poses.halves(axis)) {
                None => self.begin_all(tree, &[open.poses], candidates),
                Some(Some(halves)) => self.begin_all(tree, &halves, candidates),
                Some(None) => self.tiles.undecided.push(open.poses),
            }
        }
    }

    /// Begins a look at each of the `parts` of a box, with that box's cells.
    #[inline]
    pub(super) fn begin_all(&mut self, tree: &Tree, parts: &[PoseBox], cells: &[Candidate<'t>]) {
        let Some((&first, others)) = parts.split_first() else { return };
        let (index, start) = (self.looks.len(), self.pairs.len());
        self.begin(first);
        for &Candidate { node, coarse } in cells {
            if coarse {
                self.pairs.extend(tree.children(node).iter().map(|child| (index, child)));
            } else {
                self.pairs.push((index, node));
            }
        }
        let first_pairs = start..self.pairs.len();
        for &poses in others {
            let (index, end) = (self.looks.len(), self.pairs.len());
            self.begin(poses);
            self.pairs.extend_from_within(first_pairs.clone());
            self.pairs[end..].iter_mut().for_each(|pair| pair.0 = index);
        }
    }

    fn begin(&mut self, poses: PoseBox) {
        // Neighbours often share their angles, and so a sine and a cosine.
        let frame = match self.looks.last() {
            Some(last) if last.poses.is_some_and(|last| last.angle() == poses.angle()) => {
                last.frame.at(poses)
            }
            _ => Frame::around(poses),
        };
        self.looks.push(Look::new(poses, frame));
        self.frames.push(frame);
    }

    /// Keeps the hull of the poses at which some cell can meet the other shape.
    fn find_free(&mut self, search: &Search, searched: Role) {
        let Self { probe, looks, frames, pairs, survivors, tiles, .. } = self;
        survivors.clear();
        probe.touch(
            search,
            searched,
            pairs,
            |&(index, node)| (&node.cell, &frames[index]),
            |&(index, node), touch, _| looks[index].note(node, &touch, survivors),
        );
        for (look, frame) in looks.iter_mut().zip(frames) {
            let Some(before) = look.poses else { continue };
            look.poses = look.reach.trim(frame, before, WORTH, |free| tiles.free.push(free));
            match look.poses {
                Some(after) if after.angle() == before.angle() => *frame = frame.at(after),
                Some(after) => *frame = Frame::around(after),
                None => {}
            }
        }
    }

    /// Keeps the poses at which the best witness of each shape may miss the other shape.
    fn find_overlap(&mut self, search: &Search, searched: Role) {
        let Self { probe, looks, frames, witnesses, tiles, .. } = self;
        for from in [searched, searched.other()] {
            witnesses.clear();
            witnesses.extend(looks.iter().enumerate().filter_map(|(index, look)| {
                look.poses?;
                Some((index, if from == searched { look.witness()? } else { look.corner? }))
            }));
            probe.hold(search, from, witnesses, frames, |index, hold| {
                let (look, overlap) = (&mut looks[index], |poses| tiles.overlap.push(poses));
                let before = look.poses;
                look.poses =
                    before.and_then(|poses| hold.miss.trim(&frames[index], poses, WORTH, overlap));
                look.note_hold(&hold, from == searched);
                look.too_thin &= look.poses == before;
            });
        }
    }
}
