//! The algorithm of Salas, Chabert and Goldsztejn (CP 2014).
//!
//! Shapes overlap at a pose `(x, α)` if `x = u − v` for a point `u` of the reference and a point `v`
//! of the moving shape turned by `α`. The [subsolver](Subsolver) looks for such points, and the
//! [sweep](faces::sweep) inflates them into boxes of poses. The largest undecided box is taken first.

mod faces;
mod memo;
mod placed;
mod subsolver;

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use self::subsolver::Subsolver;
use super::{Problem, Watch};
use crate::PoseBox;
use crate::paving::Tiles;

/// One step cuts a slab off each of six faces, and halves the rest.
const MOST_NEW_BOXES: usize = 7;

/// The fewest cells visited between two reports of progress.
const REPORT_EVERY: u64 = 1 << 13;

pub(super) fn pave(problem: &Problem, start: Vec<PoseBox>, watch: &mut Watch) -> Tiles {
    let mut solver = Subsolver::new(problem, &start, watch.interrupt);
    let mut heap: BinaryHeap<Open> = start.into_iter().map(Open::new).collect();
    let (mut tiles, mut stall) = (Tiles::default(), Stall::default());
    let mut full = false;
    loop {
        // Summed afresh, as the running total below drifts.
        let stuck = tiles.undecided.iter().map(|poses| poses.volume());
        let mut undecided: f64 = heap.iter().map(|open| open.volume).chain(stuck).sum();
        let proceed = watch.proceed(undecided, tiles.len() + heap.len());
        if !proceed || full || heap.is_empty() || stall.is_reached(solver.visits(), undecided) {
            break;
        }
        let report_at = solver.visits() + REPORT_EVERY.max(heap.len() as u64);
        while undecided > watch.target && solver.visits() < report_at && !watch.interrupt.is_due() {
            full = tiles.len() + heap.len() + MOST_NEW_BOXES > watch.max_boxes;
            let Some(Open { poses, volume }) = (!full).then(|| heap.pop()).flatten() else { break };
            undecided -= volume;
            let Some(rest) = contract(&mut solver, poses, &mut tiles) else { continue };
            undecided += rest.volume();
            match bisect(rest, solver.sizes(rest)) {
                Some(halves) => heap.extend(halves.map(Open::new)),
                None => tiles.undecided.push(rest),
            }
        }
    }
    tiles.undecided.extend(heap.into_iter().map(|open| open.poses));
    tiles
}

/// Files what can be proven of a box, and returns the rest.
fn contract(solver: &mut Subsolver, poses: PoseBox, tiles: &mut Tiles) -> Option<PoseBox> {
    // The paper sweeps first. The outcome is the same, as what a sweep leaves touches what it cut.
    if solver.proves_free(poses) {
        tiles.free.push(poses);
        return None;
    }
    faces::sweep(solver, poses, &mut tiles.overlap)
}

/// Halves the longest side that can be halved.
fn bisect(poses: PoseBox, sizes: [f64; 3]) -> Option<[PoseBox; 2]> {
    let splits = (0..3).filter_map(|axis| Some((sizes[axis], poses.halves(axis)?)));
    splits.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, halves)| halves)
}

/// An undecided box, ordered by volume.
struct Open {
    poses: PoseBox,
    volume: f64,
}

impl Open {
    fn new(poses: PoseBox) -> Self {
        Self { poses, volume: poses.volume() }
    }
}

impl Ord for Open {
    fn cmp(&self, other: &Self) -> Ordering {
        self.volume.total_cmp(&other.volume)
    }
}

impl PartialOrd for Open {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Open {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Open {}

/// Notices a run that has stopped gaining, as on shapes that are too thin for it.
///
/// Four times the work takes 40% or more off a frontier's undecided volume. A long run that takes
/// under 5% off would only crawl on to the limit on boxes.
struct Stall {
    visits: u64,
    undecided: f64,
}

impl Default for Stall {
    fn default() -> Self {
        Self { visits: 1 << 20, undecided: f64::INFINITY }
    }
}

impl Stall {
    fn is_reached(&mut self, visits: u64, undecided: f64) -> bool {
        if visits < 4 * self.visits {
            return false;
        }
        let before = std::mem::replace(self, Self { visits, undecided });
        undecided > 0.95 * before.undecided
    }
}

#[cfg(test)]
mod tests {
    use super::Stall;

    #[test]
    fn only_a_run_that_stops_gaining_stalls() {
        let stalls = |floor: f64| {
            let mut stall = Stall::default();
            (0..40).any(|power| stall.is_reached(1 << power, floor + 0.8f64.powi(power)))
        };
        assert!(stalls(0.1) && !stalls(0.0));
    }
}
