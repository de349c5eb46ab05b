//! What the cells show of one box, and what to do about it next.

use std::ops::Range;

use super::Search;
use super::batch::{Batch, Candidate};
use crate::contact::{Frame, HalfSpace, Hold, Limits, Role, Touch};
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

/// A cell that may meet the other shape at some pose of a box. The fields are those of [`Touch`].
pub(super) struct Survivor<'t> {
    pub(super) node: &'t Node,
    pub(super) face: HalfSpace<f64>,
    pub(super) depth: f64,
    blur: f64,
}

pub(super) struct Look<'t> {
    /// What is still undecided.
    pub(super) poses: Option<PoseBox>,
    /// The frame in which the cells were tried.
    pub(super) frame: Frame<f64>,
    /// Bounds the poses at which some cell meets the other shape.
    pub(super) reach: Limits<f64>,
    pub(super) survivors: Range<usize>,
    /// The most promising spot of the searched shape.
    spot: Option<(&'t Node, [f64; 2])>,
    spot_depth: f64,
    /// The poses at which that spot is proven to lie in the other shape.
    sure: Option<[HalfSpace<f64>; 2]>,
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
            reach: Limits::empty(),
            survivors: 0..0,
            spot: None,
            spot_depth: f64::INFINITY,
            sure: None,
            corner: None,
            too_thin: false,
            proven_depth: f64::INFINITY,
            corner_depth: f64::INFINITY,
            sway: [f64::NAN; 3],
        }
    }

    /// Takes in a cell that was not ruled out. The cells of one box come in a row.
    #[inline]
    pub(super) fn note(
        &mut self,
        node: &'t Node,
        touch: &Touch<f64>,
        survivors: &mut Vec<Survivor<'t>>,
    ) {
        let first = self.survivors.is_empty();
        if first {
            self.survivors.start = survivors.len();
        }
        survivors.push(Survivor { node, face: touch.face, depth: touch.depth, blur: touch.blur });
        self.survivors.end = survivors.len();
        self.reach = self.reach.hull(touch.limits);
        if first || touch.spot_depth.min(touch.corner_depth) < self.depth() {
            self.sway = touch.face.normal.map(|slope| slope.abs() * touch.unit);
        }
        if touch.spot_depth < self.spot_depth {
            (self.spot, self.spot_depth) = (Some((node, touch.spot)), touch.spot_depth);
        }
        if touch.corner_depth < self.corner_depth {
            (self.corner, self.corner_depth) = (Some(touch.corner), touch.corner_depth);
        }
    }

    /// Takes in what the best spot proves, or else the best corner.
    #[inline]
    pub(super) fn note_hold(&mut self, hold: &Hold<f64>, is_spot: bool) {
        self.proven_depth = self.proven_depth.min(hold.depth);
        if is_spot {
            self.sure = Some(hold.sure);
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
    ///
    /// `sure_frame` is the frame in which the witness was tried.
    pub(super) fn hand_on(
        &self,
        search: &'t Search,
        searched: Role,
        sure_frame: &Frame<f64>,
        survivors: &[Survivor<'t>],
        planes: Option<&Planes>,
        left: &mut Vec<Batch<'t>>,
    ) {
        let survivors = &survivors[self.survivors.clone()];
        let (Some(poses), Some(first)) = (self.poses, survivors.first()) else { return };
        let best = self.spot.map_or(first.node, |(node, _)| node);
        let Motion { size, thickness, axis } = self.motion(poses, searched, best, planes);

        // If this shape could hold a witness of the other, the two trade places, once.
        if self.too_thin
            && searched == search.problem.searched
            && let Some(other) = &search.second
            && survivors.iter().any(|cell| cell.node.solid > ROOMY_CELL * size)
        {
            return Batch::add_afresh(left, searched.other(), poses, planes, other.roots());
        }

        // A cell's loss is the distance between what it rules out and what is proven.
        let depth = self.depth().max(self.proven_depth - BOX_LOSS * size);
        let loss = |cell: &Survivor| (depth - cell.depth + cell.blur).min(2.0 * cell.node.size());
        // Between planes a box may be as thin as it likes, and its cells must keep up.
        let [least, smallest] = if planes.is_some() {
            [0.0, SMALLEST_PLANAR_CELL]
        } else {
            [LEAST_LOSS, SMALLEST_CELL]
        };
        let (allowed, smallest) = ((FAIR_LOSS * thickness).max(least * size), smallest * size);
        let can_split = |cell: &Survivor| cell.node.can_split() & (survivors.len() <= MOST_CELLS);
        let lossy = |cell: &Survivor| (loss(cell) > allowed) & (cell.node.size() > smallest);
        let lag = LAGGING_LOSS * size;
        let lagging =
            survivors.iter().any(|cell| (loss(cell) > lag) & lossy(cell) & can_split(cell));

        // However small they are, a few cells that may hide a much better witness are split too.
        // A cell's parts take its place in the list, so that search goes depth first.
        let mut spare = match (survivors.len() <= FEW_CELLS, self.spot) {
            (true, _) => FEW_CELLS,
            (false, None) => 4,
            (false, Some(_)) => 0,
        };
        let mut coarse = |cell: &Survivor| {
            let barren = spare > 0 && !cell.node.has_spot() && depth - cell.depth > size;
            spare -= usize::from(barren && can_split(cell));
            (barren | lossy(cell)) & can_split(cell)
        };

        // A cell adds nothing if the witness, whose own cell is kept, overlaps wherever it could.
        let (zoom, sure_zoom) = (self.frame.zoom(poses), sure_frame.zoom(poses));
        let sure = self.sure.map(|sure| sure.map(|half| half.zoomed(sure_zoom)));
        let needed = |cell: &&Survivor| {
            let face = cell.face.zoomed(zoom);
            std::ptr::eq(cell.node, best)
                || !sure.is_some_and(|[a, b]| face.implies(a) && face.implies(b))
        };
        let candidates = survivors
            .iter()
            .filter(needed)
            .map(|cell| Candidate { node: cell.node, coarse: coarse(cell) });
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
