//! Looks for a layout in plain floats, and hands each that it would keep to the verifier.
//!
//! The items are swollen a little, so that they press on each other in the *goal*: the container, or
//! one just smaller than the best so far. A few [`Walker`]s anneal that energy while the swelling
//! goes down. After each round, their layouts are tried at the items' true size.

mod descent;
mod energy;
mod family;
mod finish;
mod random;
mod room;
mod stock;
mod walker;

use std::sync::Arc;
use std::time::{Duration, Instant};

use self::energy::{Rules, Scene};
pub(super) use self::family::Containers;
use self::family::Family;
use self::finish::{Finisher, Layout};
use self::random::Random;
use self::room::Room;
pub(super) use self::stock::Stock;
use self::walker::Walker;
use super::{Container, PackError, PackProgress, Packing};
use crate::threads::Threads;
use nonoverlap_runtime::internal::Interrupt;

/// The number of walkers, unless the clock paces the search and there are more threads.
const WALKERS: usize = 4;

/// The fewest hops of a walker in a full round.
const HOPS: u64 = 25;

/// After this many rounds, the worst quarter of the walkers give way to copies of the best.
const GENERATION: u64 = 10;

/// The swelling and the walkers' heat, at the start and at the end of an annealing.
const SWELL: [f64; 2] = [0.2, 0.02];
const HEAT: [f64; 2] = [1.0, 0.3];

/// The goal's parameter, as a share of the best so far.
const AMBITION: f64 = 0.998;

/// The share of the time that is left for the last tightening.
const RESERVE: f64 = 0.1;

/// What bounds a search. There are iterations, a timeout, or both.
#[derive(Clone, Copy)]
pub(super) struct Budget<'a> {
    pub(super) iterations: Option<u64>,
    pub(super) start: Instant,
    pub(super) timeout: Option<Duration>,
    pub(super) interrupt: Interrupt<'a>,
}

impl Budget<'_> {
    /// The share that is spent. Where iterations are counted, the clock has no say in it.
    fn spent(self, iterations: u64) -> f64 {
        let spent = match (self.iterations, self.timeout) {
            (None, Some(timeout)) => self.start.elapsed().div_duration_f64(timeout),
            (most, _) => iterations as f64 / most.unwrap_or(0) as f64,
        };
        spent.min(1.0)
    }
}

pub(super) fn search(
    container: &Container,
    stock: &Stock,
    seed: u64,
    budget: Budget,
    threads: &Threads,
    report: &mut dyn FnMut(PackProgress),
) -> Result<Packing, PackError> {
    let (family, room) = match container {
        Container::Given(shape) => {
            (None, Room::new(shape.clone()?, None, stock, budget.interrupt)?)
        }
        Container::Family(containers) => {
            let family = Family { containers, stock, interrupt: budget.interrupt };
            (Some(family), family.first()?)
        }
    };
    // A search would be in vain, and each item might press on every other.
    if stock.area > 1.01 * room.area {
        return Err(PackError::NotFound {
            obstacle: Some("the items have more area than the container".into()),
        });
    }
    let count = match budget.iterations {
        Some(_) => WALKERS,
        None => threads.count().max(WALKERS),
    };
    let mut search =
        Search::new(Finisher::new(stock, family, budget.interrupt, threads), room, seed, count);
    search.start();
    // A round ends by relaxing the whole layout, which should not outweigh its hops.
    let most_hops = budget.iterations.map_or(u64::MAX, |iterations| iterations.div_ceil(40));
    let hops = (stock.len() as u64).max(HOPS).min(most_hops);
    let end = if budget.iterations.is_none() && family.is_some() { 1.0 - RESERVE } else { 1.0 };
    for round in 0.. {
        let iterations = round * hops * count as u64;
        let (done, best) = (budget.spent(iterations), search.finisher.best.as_ref());
        report(PackProgress { done, iterations, parameter: best.and_then(Packing::parameter) });
        if done >= end || budget.interrupt.is_due() || (family.is_none() && best.is_some()) {
            break;
        }
        // Any layout will do for a given container, so that is annealed again and again, ever slower.
        let phase =
            if family.is_some() { done / end } else { libm::log2(round as f64 + 4.0).fract() };
        search.round(hops, phase);
        if (round + 1) % GENERATION == 0 {
            search.cull();
        }
    }
    search.finisher.polish();
    search.finisher.best.ok_or(PackError::NOT_FOUND)
}

struct Search<'a> {
    finisher: Finisher<'a>,
    goal: Arc<Room>,
    walkers: Vec<Walker>,
    random: Random,
}

impl<'a> Search<'a> {
    fn new(finisher: Finisher<'a>, goal: Room, seed: u64, count: usize) -> Self {
        let (mut random, scene) = (Random(seed), finisher.scene(&goal, finisher.rough()));
        let randoms = Vec::from_iter((0..count).map(|_| random.fork()));
        let walkers = finisher.threads.map(randoms, |random| Walker::new(&scene, random));
        Self { finisher, goal: Arc::new(goal), walkers, random }
    }

    /// Enlarges the goal until there is a first packing, as it must for long items or a wide gap.
    fn start(&mut self) {
        // The walkers may not have placed all their items.
        if self.finisher.interrupt.is_due() {
            return;
        }
        self.round(0, 1.0);
        for _ in 0..32 {
            let is_open = self.finisher.best.is_none() && !self.finisher.interrupt.is_due();
            if !(is_open && self.aim(&self.goal.clone(), 1.5)) {
                break;
            }
            self.round(5, 1.0);
        }
    }

    /// `phase` runs from 0 to 1 over an annealing.
    fn round(&mut self, hops: u64, phase: f64) {
        let [swell, heat] = [SWELL, HEAT].map(|[from, to]| from * libm::pow(to / from, phase));
        let (finisher, rules) = (&self.finisher, self.finisher.rough());
        let strict = finisher.scene(&self.goal, rules);
        let swollen = Scene {
            rules: Rules { swell: rules.swell + swell, give: swell / 2.0, ..rules },
            ..strict
        };
        let walk = |walker: &mut Walker| {
            walker.walk(&swollen, hops, heat);
            Some((walker.energy, strict.fit(walker.places.clone())?))
        };
        let fitted = finisher.threads.map(&mut self.walkers, walk);
        let best = fitted.into_iter().flatten().min_by(|a, b| a.0.total_cmp(&b.0));
        let layout = best.map(|(_, places)| Layout { room: self.goal.clone(), places });
        if let Some(tight) = self.finisher.offer(layout) {
            self.aim(&tight, AMBITION);
        }
    }

    /// Moves the walkers to a goal whose parameter is `factor` times this room's, if there is one.
    fn aim(&mut self, room: &Room, factor: f64) -> bool {
        let Some(goal) = self.finisher.family.and_then(|family| family.scaled(room, factor)) else {
            return false;
        };
        for walker in &mut self.walkers {
            walker.places = goal.adopt(&walker.places, &self.goal);
        }
        self.goal = Arc::new(goal);
        true
    }

    fn cull(&mut self) {
        self.walkers.sort_by(|a, b| a.energy.total_cmp(&b.energy));
        let count = self.walkers.len();
        for rank in 0..count / 4 {
            let copy = Walker { random: self.random.fork(), ..self.walkers[rank].clone() };
            self.walkers[count - 1 - rank] = copy;
        }
    }
}
