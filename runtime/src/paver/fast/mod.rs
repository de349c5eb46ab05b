//! The default method: boxes inherit cells of the searched shape, and are cut by the certificates
//! of [`crate::contact`].
//!
//! Work goes in rounds. Each round looks at the largest undecided boxes, in batches that do not
//! depend on one another, so the paving is the same on any number of threads.

mod batch;
mod cutter;
mod look;
mod planar;
mod probe;
mod rounds;
mod sieve;
mod step;
mod witnesses;

use self::batch::Batch;
pub(crate) use self::planar::{Band, diagonal};
use self::rounds::Rounds;
use self::step::{MOST_NEW_BOXES, Step};
use super::atlas::Atlas;
use super::threads::Threads;
use super::tree::Tree;
use super::{Aim, Interrupt, Problem, Watch};
use crate::contact::Role;
use crate::extent::Extent;
use crate::paving::Tiles;

/// A round wakes one more thread for this many batches. Fewer are done before it would be awake.
const BATCHES_A_HELPER: usize = 3;

/// Cells may always take as much memory as this many boxes, however low the limit on boxes is.
const LEAST_BURDEN: usize = 1 << 16;

/// A rectangle is worth a profile if the domain's angles move a shape this many times its radius.
const SHARERS: f64 = 32.0;

/// What all threads share.
struct Search<'a> {
    problem: &'a Problem<'a>,
    /// The cells of `problem.searched`, where every box starts.
    first: Tree<'a>,
    /// The cells of the other shape, if it is bounded.
    second: Option<Tree<'a>>,
    /// Of the reference and of the moving shape.
    atlases: Option<&'a [Atlas<'a>; 2]>,
    interrupt: Interrupt<'a>,
}

impl<'a> Search<'a> {
    fn new(
        problem: &'a Problem,
        atlases: Option<&'a [Atlas; 2]>,
        interrupt: Interrupt<'a>,
    ) -> Self {
        let tree = |role: Role, region| match (problem.aim, problem.shape(role)) {
            (Aim::Boxes, shape) => Tree::new(shape, region),
            (_, shape) => Tree::for_planes(shape, atlases.map(|both| &both[role as usize]), region),
        };
        let other = problem.searched.other();
        let second = match problem.extents[other as usize] {
            Extent::Within(region) => Some(tree(other, region)),
            Extent::Empty | Extent::Unknown => None,
        };
        Self { problem, first: tree(problem.searched, problem.region), second, atlases, interrupt }
    }

    fn tree(&self, role: Role) -> &Tree<'a> {
        self.second.as_ref().filter(|_| role != self.problem.searched).unwrap_or(&self.first)
    }

    /// The memory that cells take, as a number of boxes.
    fn burden(&self, batches: &[Batch]) -> usize {
        let candidates: usize = batches.iter().map(|batch| batch.candidates.len()).sum();
        let splits = self.first.splits() + self.second.as_ref().map_or(0, Tree::splits);
        let tiles: usize = self.atlases.into_iter().flatten().map(Atlas::len).sum();
        candidates / 3 + splits * 8 + tiles * 4
    }
}

/// Profiles pay for themselves in a run with planes, if boxes at many angles share each of them.
fn atlases<'a>(problem: &Problem<'a>) -> Option<[Atlas<'a>; 2]> {
    let Problem { domain, region: [x, y], .. } = *problem;
    let swing = domain.angle().width() * (x.width() + y.width());
    (problem.aim == Aim::Planes && domain.ranging().count() == 3)
        .then(|| problem.shapes.map(|shape| Atlas::new(shape, swing / SHARERS)))
}

/// The boxes that are settled, and those that are still open.
pub(super) fn pave(
    problem: &Problem,
    start: &Tiles,
    threads: usize,
    watch: &mut Watch,
) -> [Vec<Tiles>; 2] {
    let atlases = atlases(problem);
    let search = &Search::new(problem, atlases.as_ref(), watch.interrupt);
    let mut batches = Vec::new();
    for (poses, planes) in start.frontier() {
        let planes = (problem.aim != Aim::Boxes).then_some(planes);
        Batch::add_afresh(&mut batches, problem.searched, poses, planes, search.first.roots());
    }
    let is_band = matches!(problem.aim, Aim::Band(_));
    let threads = Threads::at_most(threads);
    let (mut steps, mut rounds) = (Vec::<Step>::new(), Rounds::default());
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
        // Every box of a band has to be done, so none need wait.
        let excess = if is_band { f64::INFINITY } else { volume + stuck - watch.target };
        rounds.choose(&mut batches, excess, room);

        let busy = batches.iter().filter(|batch| batch.boxes.iter().any(|open| open.chosen));
        let helpers = busy.count() / BATCHES_A_HELPER;
        let round = std::mem::take(&mut batches);
        let results =
            threads.map(round, helpers, &mut steps, |step, batch| step.run(search, batch));
        for (left, tiles) in results {
            batches.extend(left);
            if tiles.len() > 0 {
                if !is_band {
                    stuck += tiles.undecided_volume();
                }
                settled_boxes += tiles.len();
                settled.push(tiles);
            }
        }
    }
    let open = batches.into_iter().map(|batch| Tiles {
        undecided: batch.poses().collect(),
        planes: batch.planes,
        ..Tiles::default()
    });
    [settled, open.collect()]
}
