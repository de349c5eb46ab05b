//! What the cells show of one box, and what to do about it next.

use nonoverlap_arithmetic::Lanes;

use super::Search;
use super::batch::{Candidate, Open, Outbox};
use super::motion::{Contact, Motion};
use super::planar::Band;
use super::probe::Found;
use super::sieve::{self, Marks, Sieve};
use super::slab::Slab;
use crate::contact::{Frame, HalfSpace, Hold, Role, Touch};
use crate::paver::Aim;
use crate::paver::tree::{Node, Tree};
use crate::paving::Planes;
use crate::{Kind, PoseBox};

// These steer the search, and no verdict rests on them. Each is a multiple of a box's size (see
// `Motion`) unless it says otherwise. Run times change little for a factor of 1.5 in any of them.

/// The loss that a cell may have, as a share of the box's thickness.
const FAIR_LOSS: f64 = 0.3;
/// The loss that a cell may always have, in a run with no planes.
const LEAST_LOSS: f64 = 0.01;
/// A witness that reaches further than this leaves little to be proven free. A cell may then lose
/// the rest of that depth, but never more than the box's size, as the depth is only a guess.
const SHALLOW: f64 = 0.2;
/// A loss so large that the box waits for its cells to be split.
const LAGGING_LOSS: f64 = 1.5;
/// The part of a witness's shortfall that is put down to the box, and not to the cells.
const BOX_LOSS: f64 = 0.5;
/// Cells are not split below this size, unless they are needed for a witness.
const SMALLEST_CELL: f64 = 0.54;
/// The same, for a box with a slab or planes.
const SMALLEST_PLANAR_CELL: f64 = 0.36;
/// With more cells than this, those sizes grow with their number, up to [`MOST_CROWDED`] times.
const CROWD: f64 = 20.0;
const MOST_CROWDED: f64 = 4.0;
/// A solid cell that is this large could hold a witness of the other shape.
const ROOMY_CELL: f64 = 1.0;
/// A box with more cells than this does not split them for the sake of a better witness.
const FEW_CELLS: usize = 16;
/// A box with more cells than this does not split them at all.
const MOST_CELLS: usize = 4096;
/// A slab is kept if it leaves less than this share of its box.
const THICKEST_SLAB: f64 = 0.9;

/// Buffers for [`Look::hand_on`].
#[derive(Default)]
pub(super) struct Sorted<'t> {
    marks: Vec<f64>,
    candidates: Vec<Candidate<'t>>,
}

pub(super) struct Look<'t> {
    /// What is still undecided.
    pub(super) poses: Option<PoseBox>,
    /// The frame in which the cells and the witnesses are tried.
    pub(super) frame: Frame<f64>,
    /// That of the box which this one is a part of.
    slab: Option<Slab>,
    /// The most promising spot of the searched shape.
    spot: Option<(&'t Node, [f64; 2])>,
    /// The poses at which that spot is proven to lie in the other shape.
    sure: [HalfSpace<f64>; 2],
    /// The most promising corner of the other shape.
    pub(super) corner: Option<[f64; 2]>,
    /// How far the better of the two seems to reach into the other shape, and how far it is proven to.
    depth: f64,
    proven_depth: f64,
    /// The poses at which that one is proven to lie in the other shape.
    surest: [HalfSpace<f64>; 2],
    /// They proved nothing, and the other shape looks too thin to hold a witness over this box.
    pub(super) too_thin: bool,
    /// How far the deepest contact moves over each radius of the frame.
    sway: [f64; 3],
}

impl<'t> Look<'t> {
    #[inline]
    pub(super) fn new(poses: PoseBox, frame: Frame<f64>, slab: Option<Slab>) -> Self {
        let nowhere = [HalfSpace { normal: [0.0; 3], offset: 1.0 }; 2];
        Self {
            poses: Some(poses),
            frame,
            slab,
            spot: None,
            sure: nowhere,
            corner: None,
            depth: f64::INFINITY,
            proven_depth: f64::INFINITY,
            surest: nowhere,
            too_thin: false,
            sway: [f64::NAN; 3],
        }
    }

    /// Takes in the best spot and the best corner.
    #[inline]
    pub(super) fn note(&mut self, found: Found<'_, 't>) {
        let Some(mut deepest) = found.summary.first else { return };
        if let Some(number) = found.summary.spot {
            let Touch { spot, spot_depth, .. } = found.touch(number);
            (self.spot, self.depth, deepest) =
                (Some((found.nodes[number], spot)), spot_depth, number);
        }
        if let Some(number) = found.summary.corner {
            let Touch { corner, corner_depth, .. } = found.touch(number);
            self.corner = Some(corner);
            if (corner_depth, number) < (self.depth, deepest) {
                (self.depth, deepest) = (corner_depth, number);
            }
        }
        let Touch { face: HalfSpace { normal: [x, y, angle], .. }, unit, .. } =
            found.touch::<f64>(deepest);
        self.sway = [x.abs() * unit, y.abs() * unit, angle.abs() * unit];
    }

    /// Takes in what the best spot proves, or else the best corner.
    #[inline]
    pub(super) fn note_hold(&mut self, hold: &Hold<f64>, is_spot: bool) {
        if hold.depth < self.proven_depth {
            (self.proven_depth, self.surest) = (hold.depth, hold.sure);
        }
        if is_spot {
            self.sure = hold.sure;
            self.too_thin = hold.bluntness < 0.0 || hold.depth == f64::INFINITY;
        }
    }

    #[inline]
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
        outbox: &mut Outbox<'t>,
    ) {
        let (Some(poses), Some(first)) = (self.poses, found.summary.first) else { return };
        let (best, mut open) = (found.summary.spot.unwrap_or(first), Open::new(poses, searched));
        let share = match planes {
            Some(planes) => {
                open.weigh_with(planes);
                Some(planes.share(Kind::Undecided))
            }
            None => self.thinnest_slab(poses, found).map(|(slab, share)| {
                open.keep(slab, share);
                share
            }),
        };
        let band = if let Aim::Band(band) = search.problem.aim { Some(band) } else { None };
        let mut motion = Motion::of(poses, self.contact(searched, found.nodes[best]), share);
        if band.is_some() {
            motion.axis = Band::stout(poses, motion.axis);
        }

        // If this shape could hold a witness of the other, the two trade places, once.
        let cells = if self.too_thin
            && open.slab.is_none()
            && searched == search.problem.searched
            && let Some(other) = &search.second
            && found.survivors().any(|(_, node)| node.solid > ROOMY_CELL * motion.size)
        {
            open.searched = searched.other();
            &roots(other)[..]
        } else {
            let smallest = if share.is_some() { SMALLEST_PLANAR_CELL } else { SMALLEST_CELL };
            let crowding = (found.summary.survivors as f64 / CROWD).clamp(1.0, MOST_CROWDED);
            let sieve = self.sieve(poses, &motion, smallest * crowding, search.problem.aim);
            let (cells, are_ready) = self.sort(&sieve, found, best, sorted);
            open.split = are_ready.then_some(motion.axis);
            cells
        };
        if let Some(band) = band {
            band.weigh(&mut open);
        }
        outbox.of(&open).add(open, planes, cells);
    }

    /// The thinner of the box's own slab and its parent's, with its share, if that is worth keeping.
    #[inline]
    fn thinnest_slab(&self, poses: PoseBox, found: Found) -> Option<(Slab, f64)> {
        let share = |slab: &Option<Slab>| match slab {
            Some(slab) => slab.share(poses).min_skipping_nan(1.0),
            None => 1.0,
        };
        let own = self.own_slab(poses, found);
        let (ours, theirs) = (share(&own), share(&self.slab));
        let (slab, share) = if ours <= theirs { (own, ours) } else { (self.slab, theirs) };
        slab.filter(|_| share < THICKEST_SLAB).map(|slab| (slab, share))
    }

    /// From the better witness's first half-space to the furthest that any cell reaches along that.
    #[inline]
    fn own_slab(&self, poses: PoseBox, found: Found) -> Option<Slab> {
        let [first, second] = self.surest;
        if self.proven_depth == f64::INFINITY || first.offset.is_nan() {
            return None;
        }
        let (part, mut overlap) = (self.frame.zoom(poses), -first.offset);
        if !second.is_everything() && !second.complement().misses(part) {
            // No pose that the second leaves out has so low a value. A NaN is kept, and gives no slab.
            let least = -second.complement().reach(first.complement().normal, part);
            overlap = overlap.min_skipping_nan(least);
        }
        Slab::new(&self.frame, first.normal, [overlap, sieve::reach(found, first.normal, part)])
    }

    #[inline]
    fn contact(&self, searched: Role, node: &Node) -> Contact {
        let (Frame { centre, radius, .. }, rect) = (self.frame, node.cell.rect);
        let slides = searched == Role::Reference;
        let arm = |axis: usize| {
            (rect.centre[axis] - if slides { centre[axis] } else { 0.0 }).abs() + rect.radius[axis]
        };
        let slope = |axis: usize| self.sway[axis] / radius[axis];
        let lever = (arm(0) * arm(0) + arm(1) * arm(1)).sqrt();
        Contact { lever, slopes: [slope(0), slope(1), slope(2)], slides }
    }

    #[inline]
    fn sieve(&self, poses: PoseBox, motion: &Motion, smallest: f64, aim: Aim) -> Sieve {
        let Motion { size, thickness, axis } = *motion;
        // A band asks how deep the cells reach, so a half keeps them even if its witness covers it.
        let halves = poses.halves(axis).filter(|_| !matches!(aim, Aim::Band(_)));
        let [low, high] = halves.unwrap_or([poses; 2]);
        // Between planes a box may be as thin as it likes, and its cells must keep up.
        let least = if aim == Aim::Boxes { LEAST_LOSS * size } else { 0.0 };
        Sieve {
            halves: [self.frame.zoom(low), self.frame.zoom(high)],
            sure: self.sure,
            depth: self.depth.max(self.proven_depth - BOX_LOSS * size),
            allowed: (FAIR_LOSS * thickness)
                .max(least)
                .max((-self.depth - SHALLOW * size).min(size)),
            lag: LAGGING_LOSS * size,
            smallest: smallest * size,
            size,
        }
    }

    /// The cells to keep, and whether they are fine enough for the box to be halved.
    #[inline]
    fn sort<'s>(
        &self,
        sieve: &Sieve,
        found: Found<'_, 't>,
        best: usize,
        Sorted { marks, candidates }: &'s mut Sorted<'t>,
    ) -> (&'s [Candidate<'t>], bool) {
        // However small they are, a few cells that may hide a much better witness are split too.
        // A cell's parts take its place in the list, so that search goes depth first.
        let survivors = found.summary.survivors;
        let mut spare = match (survivors <= FEW_CELLS, self.spot) {
            (true, _) => FEW_CELLS,
            (false, None) => 4,
            (false, Some(_)) => 0,
        };
        if candidates.len() < found.nodes.len() {
            let blank = Candidate { node: found.nodes[best], coarse: false, needed: 0 };
            candidates.resize(found.nodes.len(), blank);
        }
        let (mut kept, mut all) = (0, 0);
        // No branch, as none could be foreseen.
        for (number, (&node, marks)) in found.nodes.iter().zip(sieve.sift(found, marks)).enumerate()
        {
            // A cell adds nothing if the witness, whose own cell is kept, overlaps wherever it could.
            let needed = (marks | if number == best { Marks::NEEDED } else { 0 }) & Marks::NEEDED;
            let marks = if node.can_split() & (survivors <= MOST_CELLS) { marks } else { 0 };
            let barren = (marks & Marks::BARREN != 0) & (spare > 0) & (needed != 0);
            candidates[kept] =
                Candidate { node, coarse: barren | (marks & Marks::LOSSY != 0), needed };
            kept += usize::from(needed != 0);
            spare -= usize::from(barren);
            all |= marks;
        }
        (&candidates[..kept], all & Marks::LAGGING == 0)
    }
}

/// The first cells of a shape, for a box that starts afresh.
pub(super) fn roots<'t>(tree: &'t Tree) -> Vec<Candidate<'t>> {
    let candidate = |node| Candidate { node, coarse: true, needed: Marks::NEEDED };
    tree.roots().iter().map(candidate).collect()
}
