//! One look at a batch: split, cut off what is free, cut off what overlaps, and plan the next look.

use super::Search;
use super::batch::{Batch, Candidate};
use super::look::{Look, Sorted};
use super::planar::Planar;
use super::probe::Probe;
use super::witnesses::Witnesses;
use crate::PoseBox;
use crate::contact::{Frame, Role};
use crate::paver::Aim;
use crate::paver::tree::Tree;
use crate::paving::Tiles;

/// The most boxes that a look at one box adds: two halves, each trimmed on six faces three times.
pub(super) const MOST_NEW_BOXES: usize = 37;

/// The thinnest slab that is worth a box, as a share of the side.
const WORTH: f64 = 0.04;

/// Buffers that a thread keeps from one batch to the next.
#[derive(Default)]
pub(super) struct Step<'t> {
    pub(super) probe: Probe<'t>,
    /// One for each box of the probe.
    pub(super) looks: Vec<Look<'t>>,
    pub(super) witnesses: Witnesses,
    pub(super) sorted: Sorted<'t>,
    pub(super) tiles: Tiles,
    pub(super) planar: Planar<'t>,
}

impl<'t> Step<'t> {
    /// Looks at the chosen boxes. Returns all that is left of the batch, and what was settled.
    pub(super) fn run(&mut self, search: &'t Search, batch: Batch<'t>) -> (Vec<Batch<'t>>, Tiles) {
        if !batch.boxes.iter().any(|open| open.chosen) || search.interrupt.is_due() {
            return (vec![batch], Tiles::default());
        }
        let (aim, tree, mut left) = (search.problem.aim, search.tree(batch.searched), Vec::new());
        for (index, open) in batch.boxes.iter().enumerate() {
            match (open.chosen, aim) {
                (false, _) => batch.pass_on(index, &mut left),
                (true, Aim::Boxes) => self.split(tree, &batch, index),
                (true, _) => self.split_and_trim(tree, &batch, index, aim == Aim::Planes),
            }
            if self.probe.is_full() || index + 1 == batch.boxes.len() {
                self.look(search, &batch, &mut left);
            }
        }
        if let Aim::Band(band) = aim {
            left.iter_mut().flat_map(|batch| &mut batch.boxes).for_each(|open| band.plan(open));
        }
        (left, self.tiles.take())
    }

    fn split(&mut self, tree: &Tree, batch: &Batch<'t>, index: usize) {
        let open = &batch.boxes[index];
        let candidates = &batch.candidates[open.candidates.clone()];
        match open.split.map(|axis| open.poses.halves(axis)) {
            None => self.begin(tree, &[open.poses], candidates),
            Some(Some(halves)) => self.begin(tree, &halves, candidates),
            Some(None) => self.tiles.undecided.push(open.poses),
        }
    }

    /// Begins a look at each of the `parts` of a box, with that box's cells.
    #[inline]
    pub(super) fn begin(&mut self, tree: &Tree, parts: &[PoseBox], cells: &[Candidate<'t>]) {
        if parts.is_empty() {
            return;
        }
        let frames = parts.iter().map(|&poses| {
            // Neighbours often share their angles, and so a sine and a cosine.
            let frame = match self.looks.last() {
                Some(last) if last.poses.is_some_and(|last| last.angle() == poses.angle()) => {
                    last.frame.at(poses)
                }
                _ => Frame::around(poses),
            };
            self.looks.push(Look::new(poses, frame));
            frame
        });
        self.probe.add(frames, |nodes| {
            for &Candidate { node, coarse } in cells {
                if coarse {
                    nodes.extend(tree.children(node));
                } else {
                    nodes.push(node);
                }
            }
        });
    }

    /// Ends the looks that were begun.
    fn look(&mut self, search: &'t Search, batch: &Batch<'t>, left: &mut Vec<Batch<'t>>) {
        let searched = batch.searched;
        self.probe.touch(search, searched);
        if search.problem.aim == Aim::Boxes {
            self.find_free();
            self.find_overlap(search, searched);
            for (index, look) in self.looks.iter().enumerate() {
                look.hand_on(
                    search,
                    searched,
                    self.probe.found(index),
                    None,
                    &mut self.sorted,
                    left,
                );
            }
        } else {
            self.look_with_planes(search, batch, left);
        }
        self.probe.clear();
        self.looks.clear();
    }

    /// Keeps the hull of the poses at which some cell can meet the other shape.
    fn find_free(&mut self) {
        let Self { probe, looks, tiles, .. } = self;
        for (index, look) in looks.iter_mut().enumerate() {
            let (Some(before), found) = (look.poses, probe.found(index)) else { continue };
            look.note(found);
            look.poses =
                found.summary.reach.trim(&look.frame, before, WORTH, |free| tiles.free.push(free));
            match look.poses {
                Some(after) if after.angle() == before.angle() => {
                    look.sure_frame = look.frame.at(after);
                }
                Some(after) => look.sure_frame = Frame::around(after),
                None => {}
            }
        }
    }

    /// Keeps the poses at which the best witness of each shape may miss the other shape.
    fn find_overlap(&mut self, search: &Search, searched: Role) {
        let Self { looks, witnesses, tiles, .. } = self;
        for from in [searched, searched.other()] {
            for (index, look) in looks.iter().enumerate().filter(|(_, look)| look.poses.is_some()) {
                if let Some(point) = if from == searched { look.witness() } else { look.corner } {
                    witnesses.add(index, point, &look.sure_frame);
                }
            }
            for (index, hold) in witnesses.hold(search, from) {
                let (look, overlap) = (&mut looks[index], |poses| tiles.overlap.push(poses));
                let before = look.poses;
                look.poses = before
                    .and_then(|poses| hold.miss.trim(&look.sure_frame, poses, WORTH, overlap));
                look.note_hold(&hold, from == searched);
                look.too_thin &= look.poses == before;
            }
        }
    }
}
