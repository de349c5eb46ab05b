//! One look at a batch: split, cut off what is free, cut off what overlaps, and plan the next look.

use std::ops::Range;

use super::batch::{Batch, Candidate};
use super::probe::Probe;
use crate::PoseBox;
use crate::contact::{Frame, Limits};
use crate::paver::Problem;
use crate::paver::tree::Node;
use crate::paving::Tiles;

/// The most boxes that a look at one box adds: two halves, each trimmed on six faces three times.
pub(super) const MOST_NEW_BOXES: usize = 37;

/// The thinnest slab that is worth a box, as a share of the side.
const WORTH: f64 = 0.04;

/// A box with more cells than this does not split them.
const MOST_CELLS: usize = 4096;

/// A box during a look.
struct Look {
    /// What is still undecided.
    poses: Option<PoseBox>,
    cells: Range<usize>,
}

/// What the cells of one box have shown.
struct Findings<'t> {
    reach: Limits<f64>,
    survivors: Range<usize>,
    /// The most promising spot of the searched shape, and corner of the other.
    spot: Option<(&'t Node, [f64; 2])>,
    spot_depth: f64,
    corner: Option<[f64; 2]>,
    corner_depth: f64,
    sway: [f64; 3],
}

/// Buffers that a thread keeps from one batch to the next.
#[derive(Default)]
pub(super) struct Step<'t> {
    probe: Box<Probe>,
    looks: Vec<Look>,
    frames: Vec<Frame<f64>>,
    cells: Vec<&'t Node>,
    findings: Vec<Findings<'t>>,
    /// Each with its loss.
    survivors: Vec<(&'t Node, f64)>,
    tiles: Tiles,
}

impl<'t> Step<'t> {
    /// Looks at the chosen boxes. Returns all that is left of the batch, and what was settled.
    pub(super) fn run(&mut self, problem: &Problem, batch: Batch<'t>) -> (Vec<Batch<'t>>, Tiles) {
        let mut left = Vec::new();
        self.split(problem, &batch, &mut left);
        self.find_free(problem);
        self.find_overlap(problem);
        self.plan(problem, &mut left);
        // Copies fit exactly, and leave the buffers their room.
        let tiles = self.tiles.clone();
        self.tiles.overlap.clear();
        self.tiles.undecided.clear();
        self.tiles.free.clear();
        (left, tiles)
    }

    fn split(&mut self, problem: &Problem, batch: &Batch<'t>, left: &mut Vec<Batch<'t>>) {
        self.looks.clear();
        self.cells.clear();
        for open in &batch.boxes {
            let candidates = &batch.candidates[open.candidates.clone()];
            if !open.chosen {
                Batch::add(left, open.poses, open.split, candidates.iter().copied());
                continue;
            }
            let start = self.cells.len();
            for &Candidate { node, coarse } in candidates {
                if coarse {
                    self.cells.extend(node.children(problem.shape(problem.searched)));
                } else {
                    self.cells.push(node);
                }
            }
            let look = |poses| Look { poses: Some(poses), cells: start..self.cells.len() };
            match open.split.map(|axis| open.poses.halves(axis)) {
                None => self.looks.push(look(open.poses)),
                Some(Some(halves)) => self.looks.extend(halves.map(look)),
                Some(None) => self.tiles.undecided.push(open.poses),
            }
        }
    }

    /// Keeps the hull of the poses at which some cell can meet the other shape.
    fn find_free(&mut self, problem: &Problem) {
        let Self { probe, looks, frames, cells, findings, survivors, tiles } = self;
        frames.clear();
        let mut last = None;
        for poses in looks.iter().filter_map(|look| look.poses) {
            frames.push(match (last.replace(poses.angle()), frames.last()) {
                (Some(angle), Some(frame)) if angle == poses.angle() => frame.at(poses),
                _ => Frame::around(poses),
            });
        }
        survivors.clear();
        findings.clear();
        findings.resize_with(looks.len(), || Findings {
            reach: Limits::empty(),
            survivors: 0..0,
            spot: None,
            spot_depth: f64::INFINITY,
            corner: None,
            corner_depth: f64::INFINITY,
            sway: [0.0; 3],
        });
        let (cells, all_frames) = (&*cells, &*frames);
        let pairs = looks.iter().enumerate().flat_map(|(index, look)| {
            look.cells
                .clone()
                .map(move |cell| ((index, cell), &cells[cell].cell, &all_frames[index]))
        });
        probe.touch(problem, pairs, |(index, cell), touch| {
            if touch.limits.is_empty() {
                return;
            }
            let (found, node) = (&mut findings[index], cells[cell]);
            if found.survivors.is_empty() {
                (found.survivors.start, found.sway) = (survivors.len(), touch.sway);
            }
            survivors.push((node, touch.loss));
            found.survivors.end = survivors.len();
            found.reach = found.reach.hull(touch.limits);
            if touch.spot_depth.min(touch.corner_depth) < found.spot_depth.min(found.corner_depth) {
                found.sway = touch.sway;
            }
            if touch.spot_depth < found.spot_depth {
                (found.spot, found.spot_depth) = (Some((node, touch.spot)), touch.spot_depth);
            }
            if touch.corner_depth < found.corner_depth {
                (found.corner, found.corner_depth) = (Some(touch.corner), touch.corner_depth);
            }
        });
        for ((look, frame), found) in looks.iter_mut().zip(frames).zip(findings) {
            let Some(before) = look.poses else { continue };
            look.poses = found.reach.trim(frame, before, WORTH, |free| tiles.free.push(free));
            match look.poses {
                Some(after) if after.angle() == before.angle() => *frame = frame.at(after),
                Some(after) => *frame = Frame::around(after),
                None => {}
            }
            // From here on, the sway is for a unit of each side.
            for (sway, side) in found.sway.iter_mut().zip(before.sides) {
                *sway /= side.width().max(f64::MIN_POSITIVE);
            }
        }
    }

    /// Keeps the poses at which the best witness of each shape may miss the other shape.
    fn find_overlap(&mut self, problem: &Problem) {
        let Self { probe, looks, frames, findings, tiles, .. } = self;
        for from in [problem.searched, problem.searched.other()] {
            let witness = |found: &Findings| match from == problem.searched {
                true => found.spot.and_then(|(node, spot)| node.witness(spot)),
                false => found.corner,
            };
            let witnesses: Vec<_> = (0..looks.len())
                .filter(|&index| looks[index].poses.is_some())
                .filter_map(|index| Some((index, witness(&findings[index])?, &frames[index])))
                .collect();
            probe.miss(problem, from, witnesses.into_iter(), |index, limits| {
                let poses = &mut looks[index].poses;
                let overlap = |poses| tiles.overlap.push(poses);
                *poses = poses.and_then(|poses| limits.trim(&frames[index], poses, WORTH, overlap));
            });
        }
    }

    /// Decides, for each box that is left, which side and which cells to split next.
    fn plan(&self, problem: &Problem, left: &mut Vec<Batch<'t>>) {
        for (look, found) in self.looks.iter().zip(&self.findings) {
            let Some(poses) = look.poses else { continue };
            let survivors = &self.survivors[found.survivors.clone()];
            let widths = poses.sides.map(|side| side.width());
            let Some(&(first, _)) = survivors.first() else { continue };
            let node = found.spot.map_or(first, |spot| spot.0);
            let [cx, cy] = node.cell.rect.centre;
            let [rx, ry] = node.cell.rect.radius;
            let arm = match problem.searched {
                crate::contact::Role::Moving => cx.abs().max(cy.abs()) + rx.max(ry),
                _ => (cx - poses.x().mid()).abs().max((cy - poses.y().mid()).abs()) + rx.max(ry),
            };
            let motion = [widths[0] * 0.5, widths[1] * 0.5, widths[2] * 0.5 * arm];
            let sway = [0, 1, 2].map(|axis| found.sway[axis] * widths[axis]);
            let score = |axis: usize| sway[axis] + 0.3 * motion[axis];
            let mut axis = if score(1) > score(0) { 1 } else { 0 };
            if score(2) > score(axis) {
                axis = 2;
            }
            let size = motion[0] + motion[1] + motion[2];
            let thickness = sway[0] + sway[1] + sway[2];
            let allowed = (0.3 * thickness).max(0.01 * size);
            let barren = found.spot.is_none() && survivors.len() <= 64;
            let room = survivors.len() <= MOST_CELLS;
            let coarse = |&(node, loss): &(&Node, f64)| {
                room && node.can_split() && (barren || loss > allowed)
            };
            let lagging = survivors.iter().any(|cell| coarse(cell) && cell.1 > 2.0 * size);
            let candidates =
                survivors.iter().map(|cell| Candidate { node: cell.0, coarse: coarse(cell) });
            Batch::add(left, poses, (!lagging).then_some(axis), candidates);
        }
    }
}
