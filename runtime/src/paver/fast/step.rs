//! One look at a batch: split, cut off what is free, cut off what overlaps, and plan the next look.

use super::Search;
use super::batch::{Batch, Candidate, Outbox};
use super::look::{Look, Sorted};
use super::planar::Planar;
use super::probe::Probe;
use super::slab::Slab;
use super::witnesses::Witnesses;
use crate::PoseBox;
use crate::contact::{Frame, Role};
use crate::paver::Aim;
use crate::paver::tree::Tree;
use crate::paving::Tiles;

/// The most boxes that a look at one box adds: two halves, each trimmed on two faces and then on six
/// faces three times.
pub(super) const MOST_NEW_BOXES: usize = 41;

/// The thinnest part that is worth a box, as a share of the side.
const WORTH: f64 = 0.1;

/// Buffers that a thread keeps from one batch to the next.
#[derive(Default)]
pub(super) struct Step<'t> {
    pub(super) probe: Probe<'t>,
    /// One for each box of the probe.
    pub(super) looks: Vec<Look<'t>>,
    pub(super) witnesses: Witnesses,
    pub(super) sorted: Sorted<'t>,
    pub(super) outbox: Outbox<'t>,
    pub(super) tiles: Tiles,
    pub(super) planar: Planar<'t>,
}

impl<'t> Step<'t> {
    /// Looks at each box of the batch for which there is `room`, and takes the new boxes off that.
    pub(super) fn run(&mut self, search: &'t Search, batch: &Batch<'t>, room: &mut usize) {
        let (aim, is_due) = (search.problem.aim, search.interrupt.is_due());
        for searched in [Role::Reference, Role::Moving] {
            let mut boxes = (0..batch.boxes.len())
                .filter(|&index| batch.boxes[index].searched == searched)
                .peekable();
            while boxes.peek().is_some() && !is_due && *room >= MOST_NEW_BOXES {
                let (tree, before, mut taken) = (search.tree(searched), self.len(), 0);
                for index in boxes.by_ref().take(*room / MOST_NEW_BOXES) {
                    match aim {
                        Aim::Boxes => self.split(tree, batch, index),
                        _ => self.split_and_trim(tree, batch, index, aim == Aim::Planes),
                    }
                    taken += 1;
                    if self.probe.is_full() {
                        break;
                    }
                }
                self.look(search, searched, batch);
                *room -= self.len() - before - taken;
            }
            boxes.for_each(|index| self.outbox.light.add_from(batch, index));
        }
    }

    fn len(&self) -> usize {
        self.tiles.len() + self.outbox.len()
    }

    fn split(&mut self, tree: &Tree, batch: &Batch<'t>, index: usize) {
        let (open, cells) = (&batch.boxes[index], batch.candidates(index));
        let Some(parts) = open.parts() else { return self.tiles.undecided.push(open.poses) };
        for (poses, halves) in parts {
            let rest = match &open.slab {
                Some(slab) => slab.trim(poses, slab.steepest(poses), WORTH, &mut self.tiles),
                None => Some(poses),
            };
            if let Some(poses) = rest {
                self.begin(tree, poses, open.slab, cells, halves);
            }
        }
    }

    /// Begins a look at a part of a box, with that box's slab, and the cells that these `halves` need.
    #[inline]
    pub(super) fn begin(
        &mut self,
        tree: &Tree,
        poses: PoseBox,
        slab: Option<Slab>,
        cells: &[Candidate<'t>],
        halves: u8,
    ) {
        // Neighbours often share their angles, and so a sine and a cosine.
        let frame = match self.looks.last() {
            Some(last) if last.poses.is_some_and(|last| last.angle() == poses.angle()) => {
                last.frame.at(poses)
            }
            _ => Frame::around(poses),
        };
        self.looks.push(Look::new(poses, frame, slab));
        self.probe.add(frame, |nodes| {
            for &Candidate { node, coarse, .. } in
                cells.iter().filter(|cell| cell.needed & halves != 0)
            {
                if coarse {
                    nodes.extend(tree.children(node));
                } else {
                    nodes.push(node);
                }
            }
        });
    }

    /// Ends the looks that were begun.
    fn look(&mut self, search: &'t Search, searched: Role, batch: &Batch<'t>) {
        self.probe.touch(search, searched);
        if search.problem.aim == Aim::Boxes {
            self.find_free();
            self.find_overlap(search, searched);
            for (index, look) in self.looks.iter().enumerate() {
                let found = self.probe.found(index);
                look.hand_on(search, searched, found, None, &mut self.sorted, &mut self.outbox);
            }
        } else {
            self.look_with_planes(search, searched, batch);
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
                look.frame.trim(before, found.summary.reach, WORTH, |free| tiles.free.push(free));
        }
    }

    /// Keeps the poses at which the best witness of each shape may miss the other shape.
    fn find_overlap(&mut self, search: &Search, searched: Role) {
        let Self { looks, witnesses, tiles, .. } = self;
        for from in [searched, searched.other()] {
            for (index, look) in looks.iter().enumerate().filter(|(_, look)| look.poses.is_some()) {
                if let Some(point) = if from == searched { look.witness() } else { look.corner } {
                    witnesses.add(index, point, &look.frame);
                }
            }
            for (index, hold) in witnesses.hold(search, from) {
                let (look, overlap) = (&mut looks[index], |poses| tiles.overlap.push(poses));
                let before = look.poses;
                look.poses =
                    before.and_then(|poses| look.frame.trim(poses, hold.miss, WORTH, overlap));
                look.note_hold(&hold, from == searched);
                look.too_thin &= look.poses == before;
            }
        }
    }
}
