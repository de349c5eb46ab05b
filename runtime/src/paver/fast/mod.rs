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
mod sieve;
mod slab;
mod stairs;
mod step;
mod task;
mod witnesses;

use nonoverlap_boundary::Extent;

use self::batch::{Batch, Census, Open, Resting};
use self::plan::{Order, Plan};
pub(crate) use self::planar::{Band, diagonal};
use self::step::MOST_NEW_BOXES;
use self::task::{Done, Task};
use super::atlas::Atlas;
use super::threads::Threads;
use super::tree::Tree;
use super::{Aim, Interrupt, Problem, Watch, crew};
use crate::contact::Role;
use crate::paving::Tiles;

/// A run that is interrupted still adds this many boxes for each open one, as columns.
const LAST_BOXES: usize = 8;

/// A run that turns, and leaves under this share undecided, is long enough for threads from the start.
const LONG_EPS: f64 = 0.1;

/// Columns are quick, so a task takes this many times as many boxes for them.
const LAID_TOGETHER: usize = 3;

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
    let (mut batch, roots) = (Batch::default(), look::roots(&search.first));
    for (poses, planes) in start.frontier() {
        let planes = (problem.aim != Aim::Boxes).then_some(planes);
        let mut open = Open::new(poses, problem.searched);
        planes.inspect(|planes| open.weigh_with(planes));
        batch.add(open, planes, &roots);
    }
    let resting = vec![batch.rest(search.dimensions)];
    let mut run =
        Run { search, resting, settled: Vec::new(), boxes: 0, undecided: 0.0, is_over: false };
    let is_long = search.dimensions == 3 && watch.target < LONG_EPS * problem.domain.volume();
    crew::run(
        &Threads::at_most(threads),
        is_long,
        |step, task: Task| task.run(search, step),
        |results| run.next_stage(results, watch),
    );
    let open = run.resting.into_iter().map(|Resting { batch, .. }| Tiles {
        undecided: batch.boxes.iter().map(|open| open.poses).collect(),
        planes: batch.planes,
        ..Tiles::default()
    });
    [run.settled, open.collect()]
}

/// What a run has come to, between two stages.
struct Run<'t> {
    search: &'t Search<'t>,
    resting: Vec<Resting<'t>>,
    settled: Vec<Tiles>,
    /// The number of those, and the volume of the undecided ones.
    boxes: usize,
    undecided: f64,
    is_over: bool,
}

impl<'t> Run<'t> {
    fn next_stage(&mut self, results: Vec<Done<'t>>, watch: &mut Watch) -> Vec<Task<'t>> {
        results.into_iter().for_each(|done| self.take_in(done));
        let census: Census = self.resting.iter().map(|resting| resting.census).sum();
        let (undecided, boxes) = (self.undecided + census.undecided, self.boxes + census.boxes);
        let goes_on = watch.proceed(undecided, boxes);
        if self.is_over || undecided <= watch.target {
            return Vec::new();
        }
        let room = watch.max_boxes.saturating_sub(boxes);
        let (target, dimensions) = (watch.target - self.undecided, self.search.dimensions);
        let mut plan = Plan { census, target, room, dimensions };
        let burden = self.search.burden(census.cells);
        let look_room = room.min(watch.max_boxes.max(LEAST_BURDEN).saturating_sub(burden));
        if !goes_on {
            plan.room = room.min(LAST_BOXES * census.boxes);
        }
        let can_look = goes_on && look_room >= MOST_NEW_BOXES && census.heaviest > 0.0;
        match if can_look { plan.next() } else { plan.last() } {
            order @ Order::Look { weight, .. } => {
                let groups = self.groups(task::LARGEST, |census| census.heaviest > weight);
                // A task with little room would take few looks at a time.
                let (each, mut left) =
                    ((look_room / groups.len()).max(8 * MOST_NEW_BOXES), look_room);
                let task = |(batches, _)| {
                    let room = each.min(left);
                    left -= room;
                    Task { batches, order, room }
                };
                groups.into_iter().map(task).collect()
            }
            order @ Order::Lay { .. } => {
                self.is_over = true;
                let (each, mut left) = (plan.room as f64 / census.claim, plan.room);
                let task = |(batches, claim): (_, f64)| {
                    let room = ((each * claim) as usize).min(left);
                    left -= room;
                    Task { batches, order, room }
                };
                self.groups(LAID_TOGETHER * task::LARGEST, |census| {
                    census.volume < census.undecided
                })
                .into_iter()
                .map(task)
                .collect()
            }
        }
    }

    fn take_in(&mut self, Done { left, tiles, undecided }: Done<'t>) {
        if left.census.boxes > 0 {
            self.resting.push(left);
        }
        // A box of a band that is done counts for nothing.
        if !matches!(self.search.problem.aim, Aim::Band(_)) {
            self.undecided += undecided;
        }
        if tiles.len() > 0 {
            self.boxes += tiles.len();
            self.settled.push(tiles);
        }
    }

    /// Takes out the batches that are wanted, in groups of about this size, each with its claim.
    fn groups(
        &mut self,
        largest: usize,
        is_wanted: impl Fn(&Census) -> bool,
    ) -> Vec<(Vec<Batch<'t>>, f64)> {
        let (mut groups, mut size) = (Vec::new(), usize::MAX);
        for Resting { batch, census } in self.resting.extract_if(.., |each| is_wanted(&each.census))
        {
            if size.saturating_add(batch.size()) > largest {
                groups.push((Vec::new(), 0.0));
                size = 0;
            }
            size += batch.size();
            if let Some((batches, claim)) = groups.last_mut() {
                batches.push(batch);
                *claim += census.claim;
            }
        }
        groups
    }
}
