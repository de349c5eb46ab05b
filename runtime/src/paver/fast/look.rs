//! What the cells show of one box, and what to do about it next.

use super::Search;
use super::batch::{Batch, Candidate};
use super::probe::Found;
use super::sieve::{Marks, Sieve};
use crate::contact::{Frame, HalfSpace, Hold, Role, Touch};
use crate::paver::tree::Node;
use crate::paving::Planes;
use crate::{Kind, PoseBox};

// These steer the search, and no verdict rests on them. Each is a multiple of a box's size (see
// `Motion`) unless it says otherwise. Run times change little for a factor of 1.5 in any of them.

/// The loss that a cell may have, as a share of the box's thickness.
const FAIR_LOSS: f64 = 0.3;
/// The loss that a cell may always have.
const LEAST_LOSS: f64 = 0.01;
/// A loss so large that the box waits for its cells to be split.
const LAGGING_LOSS: f64 = 1.1;
/// The part of a witness's shortfall that is put down to the box, and not to the cells.
const BOX_LOSS: f64 = 0.5;
/// Cells are not split below this size, unless they are needed for a witness.
const SMALLEST_CELL: f64 = 0.55;
/// The same, in a run with planes.
const SMALLEST_PLANAR_CELL: f64 = 0.42;
/// A solid cell that is this large could hold a witness of the other shape.
const ROOMY_CELL: f64 = 1.0;
/// A box with more cells than this does not split them for the sake of a better witness.
const FEW_CELLS: usize = 16;
/// A box with more cells than this does not split them at all.
const MOST_CELLS: usize = 4096;

/// Buffers for [`Look::hand_on`].
#[derive(Default)]
pub(super) struct Sorted<'t> {
    marks: Vec<f64>,
    candidates: Vec<Candidate<'t>>,
}

pub(super) struct Look<'t> {
    /// What is still undecided.
    pub(super) poses: Option<PoseBox>,
    /// The frame in which the cells were tried.
    pub(super) frame: Frame<f64>,
    /// The frame in which the witnesses are.
    pub(super) sure_frame: Frame<f64>,
    /// The most promising spot of the searched shape.
    spot: Option<(&'t Node, [f64; 2])>,
    spot_depth: f64,
    /// The poses at which that spot is proven to lie in the other shape.
    sure: [HalfSpace<f64>; 2],
    /// The most promising corner of the other shape.
    pub(super) corner: Option<[f64; 2]>,
    corner_depth: f64,
    /// How far the better of the two is proven to reach into the other shape.
    proven_depth: f64,
    /// They proved nothing, and the other shape looks too thin to hold a witness over this box.
    pub(super) too_thin: bool,
    /// How far the deepest contact moves over each radius of the frame.
    sway: [f64; 3],
}

impl<'t> Look<'t> {
    pub(super) fn new(poses: PoseBox, frame: Frame<f64>) -> Self {
        Self {
            poses: Some(poses),
            frame,
            sure_frame: frame,
            spot: None,
            spot_depth: f64::INFINITY,
            sure: [HalfSpace { normal: [0.0; 3], offset: 1.0 }; 2],
            corner: None,
            too_thin: false,
            proven_depth: f64::INFINITY,
            corner_depth: f64::INFINITY,
            sway: [f64::NAN; 3],
        }
    }

    /// Takes in the best spot and the best corner.
    #[inline]
    pub(super) fn note(&mut self, found: Found<'_, 't>) {
        let Some(mut deepest) = found.summary.first else { return };
        if let Some(number) = found.summary.spot {
            let Touch { spot, spot_depth, .. } = found.touch(number);
            (self.spot, self.spot_depth) = (Some((found.nodes[number], spot)), spot_depth);
            deepest = number;
        }
        if let Some(number) = found.summary.corner {
            let Touch { corner, corner_depth, .. } = found.touch(number);
            (self.corner, self.corner_depth) = (Some(corner), corner_depth);
            if (corner_depth, number) < (self.spot_depth, deepest) {
                deepest = number;
            }
        }
        let Touch { face, unit, .. } = found.touch::<f64>(deepest);
        self.sway = face.normal.map(|slope| slope.abs() * unit);
    }

    /// Takes in what the best spot proves, or else the best corner.
    #[inline]
    pub(super) fn note_hold(&mut self, hold: &Hold<f64>, is_spot: bool) {
        self.proven_depth = self.proven_depth.min(hold.depth);
        if is_spot {
            self.sure = hold.sure;
            self.too_thin = hold.bluntness < 0.0 || hold.depth == f64::INFINITY;
        }
    }

    fn depth(&self) -> f64 {
        self.spot_depth.min(self.corner_depth)
    }

    pub(super) fn witness(&self) -> Option<[f64; 2]> {
        self.spot.and_then(|(node, spot)| node.witness(spot))
    }

    /// Hands on what is left of the box, with the cells that it needs and what to split next.
    pub(super) fn hand_on(
        &self,
        search: &'t Search,
        searched: Role,
        found: Found<'_, 't>,
        planes: Option<&Planes>,
        sorted: &mut Sorted<'t>,
        left: &mut Vec<Batch<'t>>,
    ) {
        let (Some(poses), Some(first)) = (self.poses, found.summary.first) else { return };
        let best = found.summary.spot.unwrap_or(first);
        let Motion { size, thickness, axis } =
            self.motion(poses, searched, found.nodes[best], planes);

        // If this shape could hold a witness of the other, the two trade places, once.
        if self.too_thin
            && searched == search.problem.searched
            && let Some(other) = &search.second
            && found.survivors().any(|(_, node)| node.solid > ROOMY_CELL * size)
        {
            return Batch::add_afresh(left, searched.other(), poses, planes, other.roots());
        }

        // Between planes a box may be as thin as it likes, and its cells must keep up.
        let [least, smallest] = if planes.is_some() {
            [0.0, SMALLEST_PLANAR_CELL]
        } else {
            [LEAST_LOSS, SMALLEST_CELL]
        };
        let sure_zoom = self.sure_frame.zoom(poses);
        let sieve = Sieve {
            zoom: self.frame.zoom(poses),
            sure: self.sure.map(|half| half.zoomed(sure_zoom)),
            depth: self.depth().max(self.proven_depth - BOX_LOSS * size),
            allowed: (FAIR_LOSS * thickness).max(least * size),
            lag: LAGGING_LOSS * size,
            smallest: smallest * size,
            size,
        };

        // However small they are, a few cells that may hide a much better witness are split too.
        // A cell's parts take its place in the list, so that search goes depth first.
        let survivors = found.summary.survivors;
        let mut spare = match (survivors <= FEW_CELLS, self.spot) {
            (true, _) => FEW_CELLS,
            (false, None) => 4,
            (false, Some(_)) => 0,
        };
        let Sorted { marks, candidates } = sorted;
        let blank = Candidate { node: found.nodes[best], coarse: false };
        candidates.resize(candidates.len().max(found.nodes.len()), blank);
        let (mut kept, mut lagging) = (0, false);
        // No branch, as none could be foreseen.
        for (number, (&node, marks)) in found.nodes.iter().zip(sieve.sift(found, marks)).enumerate()
        {
            // A cell adds nothing if the witness, whose own cell is kept, overlaps wherever it could.
            let is_kept = marks.has(Marks::NEEDED) | (number == best);
            let can_split = node.can_split() & (survivors <= MOST_CELLS);
            let barren = marks.has(Marks::BARREN) & (spare > 0) & is_kept & can_split;
            candidates[kept] =
                Candidate { node, coarse: barren | (marks.has(Marks::LOSSY) & can_split) };
            kept += usize::from(is_kept);
            spare -= usize::from(barren);
            lagging |= marks.has(Marks::LAGGING) & can_split;
        }
        let candidates = candidates[..kept].iter().copied();
        Batch::add(left, searched, poses, planes, (!lagging).then_some(axis), candidates);
    }

    fn motion(
        &self,
        poses: PoseBox,
        searched: Role,
        contact: &Node,
        planes: Option<&Planes>,
    ) -> Motion {
        let pivot = match searched {
            Role::Moving => [0.0; 2],
            Role::Reference => [self.frame.centre[0], self.frame.centre[1]],
        };
        let rect = contact.cell.rect;
        let [dx, dy] =
            [0, 1].map(|axis| (rect.centre[axis] - pivot[axis]).abs() + rect.radius[axis]);
        let radius = poses.sides.map(|side| side.width() * 0.5);
        // Turning costs accuracy as well as distance, so its lever counts double.
        let along = [radius[0], radius[1], radius[2] * (dx * dx + dy * dy).sqrt() * 2.0];
        let across = [0, 1, 2].map(|axis| {
            let sway = self.sway[axis] * radius[axis] / self.frame.radius[axis];
            if sway >= 0.0 { sway } else { along[axis] * 0.7 }
        });
        let (size, mut thickness): (f64, f64) = (along.iter().sum(), across.iter().sum());
        let mut scores = [0, 1, 2].map(|axis| along[axis] * 2.0 + across[axis]);
        if let Some(planes) = planes {
            thickness *= planes.share(Kind::Undecided);
            // What planes leave is of second order: the bend of the turn, and the shapes' own.
            let slide = if searched == Role::Reference { radius[2] } else { 0.0 };
            let slides = [slide * radius[0], slide * radius[1]];
            let turn = slides[0] + slides[1] + 0.5 * radius[2] * along[2];
            let bends = [slides[0], slides[1], turn];
            let bend = turn - 0.25 * radius[2] * along[2];
            let rest = (thickness - bend).max(0.2 * thickness) / size;
            let levers = [along[0], along[1], 0.7 * along[2]];
            let second =
                [0, 1, 2].map(|axis| (levers[axis] + 0.25 * across[axis]) * rest + bends[axis]);
            scores = if second.iter().sum::<f64>() > 0.0 { second } else { along };
        }
        let score = |axis: usize| scores[axis];
        let axis = if score(1) > score(0) { 1 } else { 0 };
        let axis = if score(2) > score(axis) { 2 } else { axis };
        Motion { size, thickness, axis }
    }
}

/// How far the poses of a box move the contact from where the middle one has it.
struct Motion {
    /// In any direction.
    size: f64,
    /// Across the frontier.
    thickness: f64,
    /// The side that does most of it.
    axis: usize,
}
