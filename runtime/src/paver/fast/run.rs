//! Takes in what one stage has left, and shares out the next.

use super::batch::{Batch, Census, Open, Resting};
use super::plan::{Order, Plan};
use super::stairs::LEAST_ROOM;
use super::step::MOST_NEW_BOXES;
use super::task::{self, Done, Task};
use super::{Search, look};
use crate::paver::{Aim, Watch};
use crate::paving::Tiles;

/// A run that is interrupted still adds this many boxes for each open one, as columns.
const LAST_BOXES: usize = 8;

/// Columns are quick, so a task takes this many times as many boxes for them.
const LAID_TOGETHER: usize = 3;

/// Cells may always take as much memory as this many boxes, however low the limit on boxes is.
const LEAST_BURDEN: usize = 1 << 16;

/// What a run has come to, between two stages.
pub(super) struct Run<'t> {
    search: &'t Search<'t>,
    resting: Vec<Resting<'t>>,
    settled: Vec<Tiles>,
    /// The number of those, and the volume of the undecided ones.
    boxes: usize,
    undecided: f64,
    is_over: bool,
}

impl<'t> Run<'t> {
    /// One that has the undecided boxes of `start` before it.
    pub(super) fn new(search: &'t Search, start: &Tiles) -> Self {
        let (mut batch, roots) = (Batch::default(), look::roots(&search.first));
        for (poses, planes) in start.frontier() {
            let planes = (search.problem.aim != Aim::Boxes).then_some(planes);
            let mut open = Open::new(poses, search.problem.searched);
            if let Some(planes) = planes {
                open.weigh_with(planes);
            }
            batch.add(open, planes, &roots);
        }
        let resting = vec![batch.rest(search.dimensions)];
        Self { search, resting, settled: Vec::new(), boxes: 0, undecided: 0.0, is_over: false }
    }

    /// The tasks of the next stage, or none.
    pub(super) fn next_stage(
        &mut self,
        results: Vec<Done<'t>>,
        watch: &mut Watch,
    ) -> Vec<Task<'t>> {
        results.into_iter().for_each(|done| self.take_in(done));
        let census: Census = self.resting.iter().map(|resting| resting.census).sum();
        let (undecided, boxes) = (self.undecided + census.undecided, self.boxes + census.boxes);
        let goes_on = watch.proceed(undecided, boxes);
        if self.is_over || undecided <= watch.target {
            return Vec::new();
        }
        let room = watch.max_boxes.saturating_sub(boxes);
        let room = if goes_on { room } else { room.min(LAST_BOXES * census.boxes) };
        let (target, dimensions) = (watch.target - self.undecided, self.search.dimensions);
        let plan = Plan { census, target, room, dimensions };
        let burden = self.search.burden(census.cells);
        let look_room = room.min(watch.max_boxes.max(LEAST_BURDEN).saturating_sub(burden));
        let can_look = goes_on && look_room >= MOST_NEW_BOXES && census.heaviest.is_normal();
        match if can_look { plan.next() } else { plan.last() } {
            order @ Order::Look { weight, .. } => {
                let groups = self.groups(task::LARGEST, |census| census.heaviest > weight);
                // A task with little room would take few looks at a time.
                let each = (look_room / groups.len()).max(8 * MOST_NEW_BOXES);
                tasks(groups, order, look_room, |_| each)
            }
            order @ Order::Lay { .. } => {
                self.is_over = true;
                let has_slabs = |census: &Census| census.volume < census.undecided;
                // Each box has room for one column, and the rest goes by claim.
                let rest = room.saturating_sub(LEAST_ROOM * census.boxes) as f64;
                tasks(self.groups(LAID_TOGETHER * task::LARGEST, has_slabs), order, room, |group| {
                    ((rest * (group.claim / census.claim)) as usize)
                        .saturating_add(LEAST_ROOM * group.boxes)
                })
            }
        }
    }

    /// The boxes that are settled, and those that are still open.
    pub(super) fn end(self) -> [Vec<Tiles>; 2] {
        let open = self.resting.into_iter().map(|Resting { batch, .. }| Tiles {
            undecided: batch.boxes.iter().map(|open| open.poses).collect(),
            planes: batch.planes,
            ..Tiles::default()
        });
        [self.settled, open.collect()]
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

    /// Takes out the batches that are wanted, in groups of about this size.
    fn groups(
        &mut self,
        largest: usize,
        is_wanted: impl Fn(&Census) -> bool,
    ) -> Vec<Vec<Resting<'t>>> {
        let (mut groups, mut size) = (Vec::<Vec<_>>::new(), 0);
        for resting in self.resting.extract_if(.., |each| is_wanted(&each.census)) {
            size += resting.batch.size();
            match groups.last_mut().filter(|_| size <= largest) {
                Some(group) => group.push(resting),
                None => {
                    size = resting.batch.size();
                    groups.push(vec![resting]);
                }
            }
        }
        groups
    }
}

/// A task for each group, with the room that it `asks` for as long as there is any.
fn tasks<'t>(
    groups: Vec<Vec<Resting<'t>>>,
    order: Order,
    mut left: usize,
    asks: impl Fn(Census) -> usize,
) -> Vec<Task<'t>> {
    let task = |group: Vec<Resting<'t>>| {
        let room = asks(group.iter().map(|resting| resting.census).sum()).min(left);
        left -= room;
        Task { batches: group.into_iter().map(|resting| resting.batch).collect(), order, room }
    };
    groups.into_iter().map(task).collect()
}
