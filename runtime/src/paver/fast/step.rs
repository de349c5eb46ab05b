//! One look at a batch: split, cut off what is free, cut off what overlaps, and plan the next look.

use super::Search;
use super::batch::{Batch, Candidate};
use super::look::{Look, Survivor};
use super::probe::Probe;
use crate::PoseBox;
use crate::contact::{Frame, Role};
use crate::paver::Problem;
use crate::paver::tree::{Node, Tree};
use crate::paving::Tiles;

/// The most boxes that a look at one box adds: two halves, each trimmed on six faces three times.
pub(super) const MOST_NEW_BOXES: usize = 37;

/// The thinnest slab that is worth a box, as a share of the side.
const WORTH: f64 = 0.04;

/// Buffers that a thread keeps from one batch to the next.
#[derive(Default)]
pub(super) struct Step<'t> {
    probe: Box<Probe>,
    looks: Vec<Look<'t>>,
    /// One for each look: the frame in which its cells, and then its witnesses, are tried.
    frames: Vec<Frame<f64>>,
    /// Each cell to try, after the number of its look.
    pairs: Vec<(usize, &'t Node)>,
    survivors: Vec<Survivor<'t>>,
    witnesses: Vec<(usize, [f64; 2])>,
    tiles: Tiles,
}

impl<'t> Step<'t> {
    /// Looks at the chosen boxes. Returns all that is left of the batch, and what was settled.
    pub(super) fn run(&mut self, search: &'t Search, batch: Batch<'t>) -> (Vec<Batch<'t>>, Tiles) {
        if !batch.boxes.iter().any(|open| open.chosen) || search.interrupt.is_due() {
            return (vec![batch], Tiles::default());
        }
        let (problem, searched, mut left) = (search.problem, batch.searched, Vec::new());
        self.split(search.tree(searched), &batch, &mut left);
        self.find_free(problem, searched);
        self.find_overlap(problem, searched);
        for (look, frame) in self.looks.iter().zip(&self.frames) {
            look.hand_on(search, searched, frame, &self.survivors, &mut left);
        }
        // A copy fits exactly, and leaves the buffers their room.
        let tiles = self.tiles.clone();
        self.tiles.overlap.clear();
        self.tiles.undecided.clear();
        self.tiles.free.clear();
        (left, tiles)
    }

    fn split(&mut self, tree: &Tree, batch: &Batch<'t>, left: &mut Vec<Batch<'t>>) {
        self.looks.clear();
        self.frames.clear();
        self.pairs.clear();
        for open in &batch.boxes {
            let candidates = &batch.candidates[open.candidates.clone()];
            if !open.chosen {
                Batch::add(
                    left,
                    batch.searched,
                    open.poses,
                    open.split,
                    candidates.iter().copied(),
                );
                continue;
            }
            let (index, start) = (self.looks.len(), self.pairs.len());
            let (first, second) = match open.split.map(|axis| open.poses.halves(axis)) {
                None => (open.poses, None),
                Some(Some([first, second])) => (first, Some(second)),
                Some(None) => {
                    self.tiles.undecided.push(open.poses);
                    continue;
                }
            };
            self.begin(first);
            for &Candidate { node, coarse } in candidates {
                if coarse {
                    self.pairs.extend(tree.children(node).iter().map(|child| (index, child)));
                } else {
                    self.pairs.push((index, node));
                }
            }
            if let Some(second) = second {
                self.begin(second);
                let end = self.pairs.len();
                self.pairs.extend_from_within(start..end);
                self.pairs[end..].iter_mut().for_each(|pair| pair.0 += 1);
            }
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
    fn find_free(&mut self, problem: &Problem, searched: Role) {
        let Self { probe, looks, frames, pairs, survivors, tiles, .. } = self;
        survivors.clear();
        probe.touch(
            problem,
            searched,
            pairs,
            |&(index, node)| (&node.cell, &frames[index]),
            |&(index, node), touch| looks[index].note(node, &touch, survivors),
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
    fn find_overlap(&mut self, problem: &Problem, searched: Role) {
        let Self { probe, looks, frames, witnesses, tiles, .. } = self;
        for from in [searched, searched.other()] {
            witnesses.clear();
            witnesses.extend(looks.iter().enumerate().filter_map(|(index, look)| {
                look.poses?;
                Some((index, if from == searched { look.witness()? } else { look.corner? }))
            }));
            probe.hold(problem, from, witnesses, frames, |index, hold| {
                let (look, overlap) = (&mut looks[index], |poses| tiles.overlap.push(poses));
                let before = look.poses;
                look.poses =
                    before.and_then(|poses| hold.miss.trim(&frames[index], poses, WORTH, overlap));
                look.proven_depth = look.proven_depth.min(hold.depth);
                if from == searched {
                    look.sure = Some(hold.sure);
                    look.too_thin = hold.bluntness < 0.0 || hold.depth == f64::INFINITY;
                }
                look.too_thin &= look.poses == before;
            });
        }
    }
}
