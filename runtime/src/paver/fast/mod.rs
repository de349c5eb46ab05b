//! The default method: boxes inherit cells of the searched shape, and are cut by the certificates
//! of [`crate::contact`].
//!
//! Work goes in rounds. Each round looks at the largest undecided boxes, in batches that do not
//! depend on one another, so the paving is the same on any number of threads.

mod batch;
mod probe;
mod step;

use std::cell::LazyCell;

use rayon::ThreadPoolBuilder;
use rayon::prelude::*;

use self::batch::{Batch, Candidate};
use self::step::{MOST_NEW_BOXES, Step};
use super::tree::Node;
use super::{Problem, Watch};
use crate::PoseBox;
use crate::paving::Tiles;

/// A round with fewer batches is over before other threads would wake.
const FEWEST_SHARED: usize = 8;

/// The most threads that are started.
const MOST_THREADS: usize = 1024;

pub(super) fn pave(
    problem: &Problem,
    start: Vec<PoseBox>,
    threads: usize,
    watch: &mut Watch,
) -> Vec<Tiles> {
    let roots = Node::roots(problem.shape(problem.searched), problem.region);
    let mut batches = Vec::new();
    for poses in start {
        Batch::add(
            &mut batches,
            poses,
            None,
            roots.iter().map(|node| Candidate { node, coarse: true }),
        );
    }
    let pool = LazyCell::new(|| match threads {
        0 => None,
        _ => ThreadPoolBuilder::new().num_threads(threads.min(MOST_THREADS)).build().ok(),
    });
    let (mut settled, mut step, mut volumes) = (Vec::new(), Step::default(), Vec::new());
    let (mut stuck, mut settled_boxes) = (0.0, 0);
    let (mut before, mut looked_at) = (0.0, 0.0);
    loop {
        volumes.clear();
        volumes.extend(batches.iter().flat_map(|batch| &batch.boxes).map(|open| open.volume));
        let undecided = stuck + volumes.iter().sum::<f64>();
        let boxes = settled_boxes + volumes.len();
        // Cells take memory too, and are held to the same limit.
        let cells: usize = batches.iter().map(|batch| batch.candidates.len()).sum();
        let room = watch.max_boxes.saturating_sub(boxes.max(cells / 2)) / MOST_NEW_BOXES;
        if !watch.proceed(undecided, boxes) || room == 0 || volumes.is_empty() {
            break;
        }
        // The last round's yield says how much to take on so as to end near the target.
        let gain = ((before - undecided) / looked_at).max(0.1);
        let wanted = (undecided - watch.target) / gain * 1.1;
        (before, looked_at) = (undecided, choose(&mut batches, &mut volumes, wanted, room));

        let interrupt = watch.interrupt;
        let round = std::mem::take(&mut batches);
        let results: Vec<_> = if threads == 1 || round.len() < FEWEST_SHARED {
            round
                .into_iter()
                .map(|batch| advance(&mut step, problem, batch, interrupt.is_due()))
                .collect()
        } else {
            let share = || {
                round
                    .into_par_iter()
                    .map_init(Step::default, |step, batch| {
                        advance(step, problem, batch, interrupt.is_due())
                    })
                    .collect()
            };
            match &*pool {
                Some(pool) => pool.install(share),
                None => share(),
            }
        };
        for (left, tiles) in results {
            batches.extend(left);
            stuck += tiles.undecided.iter().map(|poses| poses.volume()).sum::<f64>();
            settled_boxes += tiles.len();
            settled.push(tiles);
        }
    }
    let undecided = batches.iter().flat_map(|batch| &batch.boxes).map(|open| open.poses).collect();
    settled.push(Tiles { undecided, ..Tiles::default() });
    settled
}

fn advance<'t>(
    step: &mut Step<'t>,
    problem: &Problem,
    batch: Batch<'t>,
    stop: bool,
) -> (Vec<Batch<'t>>, Tiles) {
    if !stop && batch.boxes.iter().any(|open| open.chosen) {
        step.run(problem, batch)
    } else {
        (vec![batch], Tiles::default())
    }
}

/// Marks the largest boxes, up to about the volume `wanted` and at most `room`. Returns their volume.
fn choose(batches: &mut [Batch], volumes: &mut Vec<f64>, wanted: f64, room: usize) -> f64 {
    // The size of the box in which a typical undecided pose lies.
    let total: f64 = volumes.iter().sum();
    let typical: f64 = volumes.iter().map(|volume| volume * (volume / total)).sum();
    volumes.retain(|&volume| volume >= 0.5 * typical || typical.is_nan());
    let share = wanted / volumes.iter().sum::<f64>();
    let mut count =
        ((volumes.len() as f64 * share) as usize).saturating_add(4).min(volumes.len()).min(room);
    let (_, &mut least, _) = volumes.select_nth_unstable_by(count - 1, |a, b| b.total_cmp(a));
    let mut chosen = 0.0;
    for open in batches.iter_mut().flat_map(|batch| &mut batch.boxes) {
        open.chosen = count > 0 && open.volume >= least;
        if open.chosen {
            count -= 1;
            chosen += open.volume;
        }
    }
    chosen
}
