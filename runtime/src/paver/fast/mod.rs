//! The default method: boxes inherit cells of the searched shape, and are cut by the certificates
//! of [`crate::contact`].
//!
//! Work goes in rounds. Each round looks at the largest undecided boxes, in batches that do not
//! depend on one another, so the paving is the same on any number of threads.

mod batch;
mod look;
mod probe;
mod rounds;
mod step;

use rayon::prelude::*;

use self::batch::Batch;
use self::rounds::Rounds;
use self::step::{MOST_NEW_BOXES, Step};
use super::threads::Threads;
use super::tree::Tree;
use super::{Interrupt, Problem, Watch};
use crate::PoseBox;
use crate::contact::Role;
use crate::extent::Extent;
use crate::paving::Tiles;

/// A round with fewer batches is over before other threads would wake.
const FEWEST_SHARED: usize = 8;

/// Cells may always take as much memory as this many boxes, however low the limit on boxes is.
const LEAST_BURDEN: usize = 1 << 16;

/// What all threads share.
struct Search<'a> {
    problem: &'a Problem<'a>,
    /// The cells of `problem.searched`, where every box starts.
    first: Tree<'a>,
    /// The cells of the other shape, if it is bounded.
    second: Option<Tree<'a>>,
    interrupt: Interrupt<'a>,
}

impl<'a> Search<'a> {
    fn new(problem: &'a Problem, interrupt: Interrupt<'a>) -> Self {
        let other = problem.searched.other();
        let second = match problem.extents[other as usize] {
            Extent::Within(region) => Some(Tree::new(problem.shape(other), region)),
            Extent::Empty | Extent::Unknown => None,
        };
        Self {
            problem,
            first: Tree::new(problem.shape(problem.searched), problem.region),
            second,
            interrupt,
        }
    }

    fn tree(&self, role: Role) -> &Tree<'a> {
        self.second.as_ref().filter(|_| role != self.problem.searched).unwrap_or(&self.first)
    }

    /// The memory that cells take, as a number of boxes.
    fn burden(&self, batches: &[Batch]) -> usize {
        let candidates: usize = batches.iter().map(|batch| batch.candidates.len()).sum();
        let splits = self.first.splits() + self.second.as_ref().map_or(0, Tree::splits);
        candidates / 3 + splits * 8
    }
}

pub(super) fn pave(
    problem: &Problem,
    start: Vec<PoseBox>,
    threads: usize,
    watch: &mut Watch,
) -> Vec<Tiles> {
    let search = &Search::new(problem, watch.interrupt);
    let mut batches = Vec::new();
    for poses in start {
        Batch::add_afresh(&mut batches, problem.searched, poses, search.first.roots());
    }
    let threads = Threads::at_most(threads);
    let (mut step, mut rounds) = (Step::default(), Rounds::default());
    // `stuck` is the volume of the undecided boxes that are too small to split.
    let (mut settled, mut settled_boxes, mut stuck) = (Vec::new(), 0, 0.0);
    loop {
        let (volume, open) = rounds.measure(&batches);
        let boxes = settled_boxes + open;
        let cell_room = watch.max_boxes.max(LEAST_BURDEN).saturating_sub(search.burden(&batches));
        let room = watch.max_boxes.saturating_sub(boxes).min(cell_room) / MOST_NEW_BOXES;
        if !watch.proceed(volume + stuck, boxes) || room == 0 || open == 0 {
            break;
        }
        rounds.choose(&mut batches, volume + stuck - watch.target, room);

        let is_large = batches.len() >= FEWEST_SHARED;
        let share = || -> Vec<_> {
            let round = batches.par_drain(..);
            round.map_init(Step::default, |step, batch| step.run(search, batch)).collect()
        };
        let shared = if is_large { threads.run(share) } else { None };
        let results = shared
            .unwrap_or_else(|| batches.drain(..).map(|batch| step.run(search, batch)).collect());
        for (left, tiles) in results {
            batches.extend(left);
            if tiles.len() > 0 {
                stuck += tiles.undecided.iter().map(|poses| poses.volume()).sum::<f64>();
                settled_boxes += tiles.len();
                settled.push(tiles);
            }
        }
    }
    let undecided = batches.iter().flat_map(|batch| &batch.boxes).map(|open| open.poses).collect();
    settled.push(Tiles { undecided, ..Tiles::default() });
    settled
}
