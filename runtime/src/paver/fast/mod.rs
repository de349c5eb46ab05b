//! The default method: boxes inherit cells of the searched shape, and are cut by the certificates
//! of [`crate::contact`].
//!
//! Work goes in stages. Each looks at the boxes above some weight, and at their parts, in tasks that do
//! not depend on one another. So the paving is the same on any number of threads. The last stage
//! cuts the boxes into [columns](stairs).

mod batch;
mod cutter;
mod look;
mod motion;
mod plan;
mod planar;
mod probe;
mod run;
mod sieve;
mod slab;
mod stairs;
mod step;
mod task;
mod witnesses;

use nonoverlap_boundary::Extent;

pub(crate) use self::planar::{Band, diagonal};
use self::run::Run;
use self::task::Task;
use super::atlas::Atlas;
use super::threads::Threads;
use super::tree::Tree;
use super::{Aim, Interrupt, Problem, Watch, crew};
use crate::contact::Role;
use crate::paving::Tiles;

/// A run that turns, and leaves under this share undecided, is long enough for threads from the start.
const LONG_EPS: f64 = 0.1;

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
    /// The number of the domain's sides that range.
    dimensions: usize,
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
        let (first, dimensions) =
            (tree(problem.searched, problem.region), problem.domain.ranging().count());
        Self { problem, first, second, atlases, interrupt, dimensions }
    }

    fn tree(&self, role: Role) -> &Tree<'a> {
        self.second.as_ref().filter(|_| role != self.problem.searched).unwrap_or(&self.first)
    }

    /// The memory that cells take, as a number of boxes.
    fn burden(&self, candidates: usize) -> usize {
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
    let mut run = Run::new(search, start);
    let is_long = search.dimensions == 3 && watch.target < LONG_EPS * problem.domain.volume();
    crew::run(
        &Threads::at_most(threads),
        is_long,
        |step, task: Task| task.run(search, step),
        |results| run.next_stage(results, watch),
    );
    run.end()
}
