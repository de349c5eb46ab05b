//! Looks for a layout in plain floats, and hands each that it would keep to the verifier.
//!
//! From the inside out: a [`mover`] finds one item a better place. A [`separator`] moves each item
//! that overlaps, and [`relax`] moves all at once. An [`attempt`] uses both, and a
//! [`hopper`], to fit the items in one room, and a [`walker`] goes on to a smaller room whenever they do. A few walkers work side by
//! side, and [`finish`] proves their layouts.

mod atlas;
mod attempt;
mod contacts;
mod descent;
mod finish;
mod form;
mod hopper;
mod mover;
mod relax;
mod room;
mod rooms;
mod scene;
mod separator;
mod stack;
mod start;
mod stock;
mod walker;

use std::time::{Duration, Instant};

use nonoverlap_runtime::internal::Interrupt;

use self::finish::Finisher;
pub(crate) use self::rooms::Container;
use self::rooms::Rooms;
pub(crate) use self::stock::Stock;
use self::walker::{Pace, Walker};
use crate::random::Random;
use crate::threads::Threads;
use crate::{PackError, PackProgress, Packing};

/// The number of walkers, unless the clock paces the search: then there is one a thread.
const WALKERS: usize = 2;

/// The work of one iteration, and the most that a walker does in a round.
const ITERATION: u64 = 20_000;
const ROUND: u64 = 400_000;

/// About the work that a thread does in a second.
const WORK_A_SECOND: f64 = 2e7;

/// The walkers do this many times as much work as the finisher.
const THRIFT: u64 = 20;

/// The share of the search that explores, and the least step at the start and the end of each stage.
const EXPLORING: f64 = 0.9;
const EXPLORING_STEPS: [f64; 2] = [6e-3, 1e-3];
const PRESSING_STEPS: [f64; 2] = [5e-4, 5e-5];

/// The share of the search after which a step that is larger than the least is given up.
const PATIENCE: f64 = 0.01;

/// Items that turn freely leave their ticks at this share of the search, or after so long in vain.
const TURNING: f64 = 0.8;
const IDLE: f64 = 0.25;

/// The walkers go their own ways for this share of the search, and are then culled so often.
const APART: f64 = 0.4;
const GENERATION: f64 = 0.1;

/// What bounds a search. There are iterations, a timeout, or both.
#[derive(Clone, Copy)]
pub(crate) struct Budget<'a> {
    pub(crate) iterations: Option<u64>,
    pub(crate) start: Instant,
    pub(crate) timeout: Option<Duration>,
    pub(crate) interrupt: Interrupt<'a>,
}

impl<'a> Budget<'a> {
    /// About how much work there will be.
    pub(crate) fn work(self, threads: &Threads) -> f64 {
        let timed = || {
            self.timeout.unwrap_or_default().as_secs_f64() * WORK_A_SECOND * threads.count() as f64
        };
        self.iterations.map_or_else(timed, |iterations| iterations as f64 * ITERATION as f64)
    }

    /// The share that is spent. Where iterations are counted, the clock has no say in it.
    fn spent(self, work: u64, reserve: Duration) -> f64 {
        let spent = match (self.iterations, self.timeout) {
            (None, Some(timeout)) => self
                .start
                .elapsed()
                .div_duration_f64(timeout.saturating_sub(reserve).max(timeout / 2)),
            (most, _) => work as f64 / ITERATION as f64 / most.unwrap_or(0) as f64,
        };
        spent.min(1.0)
    }

    /// The interrupt, so much sooner if the clock paces the search.
    fn sooner(self, by: Duration) -> Interrupt<'a> {
        let sooner = |deadline: Instant| {
            deadline.checked_sub(by).filter(|_| self.iterations.is_none()).unwrap_or(deadline)
        };
        Interrupt { deadline: self.interrupt.deadline.map(sooner), ..self.interrupt }
    }
}

pub(crate) fn search(
    container: &Container,
    stock: &Stock,
    seed: u64,
    budget: Budget,
    threads: &Threads,
    report: &mut dyn FnMut(PackProgress),
) -> Result<Packing, PackError> {
    let (rooms, mut random) =
        (Rooms { container, stock, interrupt: budget.interrupt }, Random(seed));
    let (layout, should_fit) = start::start(rooms, &mut random)?;
    let (layout, mut finisher, began) =
        (rooms.trimmed(layout), Finisher::new(rooms, threads), Instant::now());
    let fits = should_fit && finisher.prove(&layout);
    let count = if budget.iterations.is_some() { WALKERS } else { threads.count() };
    let walkers = (0..count).map(|_| Walker::new(layout.clone(), fits, random.fork())).collect();
    let mut search = Search {
        rooms,
        budget,
        finisher,
        walkers,
        random,
        bettered: (f64::INFINITY, 0.0),
        work: 0,
        proof_time: began.elapsed(),
    };
    search.run(threads, report);
    search.finisher.best.map(|(_, packing)| packing).ok_or(PackError::NOT_FOUND)
}

struct Search<'a> {
    rooms: Rooms<'a>,
    budget: Budget<'a>,
    finisher: Finisher<'a>,
    walkers: Vec<Walker>,
    random: Random,
    /// What the walkers have done.
    work: u64,
    /// About how long a layout takes to certify.
    proof_time: Duration,
    /// The least size that has fitted, and the share of the search that was done by then.
    bettered: (f64, f64),
}

impl Search<'_> {
    fn run(&mut self, threads: &Threads, report: &mut dyn FnMut(PackProgress)) {
        let (Rooms { stock, interrupt, .. }, is_minimising) =
            (self.rooms, self.rooms.are_minimised());
        let quota = self.budget.iterations.map_or(ROUND, |most| {
            (most.saturating_mul(ITERATION) / 200).clamp(ITERATION / 4, ROUND)
        });
        let mut culled = APART;
        loop {
            let is_found = self.finisher.best.is_some();
            let done = self
                .budget
                .spent(self.work, if is_found { self.reserve() } else { Duration::ZERO });
            let best = self.finisher.best.as_ref().map(|(_, packing)| packing);
            let (parameter, sheets) =
                (best.and_then(Packing::parameter), best.map(Packing::sheets));
            report(PackProgress { done, iterations: self.work / ITERATION, parameter, sheets });
            if done >= 1.0 || interrupt.is_due() || (is_found && !is_minimising) {
                break;
            }
            if let Some(size) = self
                .walkers
                .iter()
                .map(Walker::size)
                .reduce(f64::min)
                .filter(|&size| size < self.bettered.0)
            {
                self.bettered = (size, done);
            }
            let pace = self.pace(done);
            if done >= culled || !pace.explores {
                culled = done + GENERATION;
                self.cull();
            }
            self.walkers.iter_mut().for_each(|walker| walker.aim(self.rooms, pace));
            if !is_found || self.work >= THRIFT * self.finisher.work.get() {
                self.certify();
            }
            let hurry = self.budget.sooner(if is_found { self.reserve() } else { Duration::ZERO });
            self.work += threads
                .map(&mut self.walkers, |walker| walker.walk(stock, quota, hurry))
                .iter()
                .sum::<u64>();
        }
        let pace = self.pace(1.0);
        self.walkers.iter_mut().for_each(|walker| walker.aim(self.rooms, pace));
        if is_minimising || self.finisher.best.is_none() {
            (0..self.walkers.len()).for_each(|_| self.certify());
        }
        self.finisher.polish(self.budget.sooner(self.reserve() / 3));
    }

    /// The time that is kept for the last proofs.
    fn reserve(&self) -> Duration {
        let timeout = self.budget.timeout.unwrap_or_default();
        (6 * self.proof_time + timeout / 100).min(timeout / 2)
    }

    /// The search explores, and then presses the best layout together in ever smaller steps.
    fn pace(&self, done: f64) -> Pace {
        let whole = self.work as f64 / self.walkers.len() as f64 / done.max(1e-9);
        let patience = ((PATIENCE * whole) as u64).clamp(ITERATION, 2000 * ITERATION);
        let turns =
            self.rooms.stock.atlas.ticks == 0 || done >= TURNING || done - self.bettered.1 > IDLE;
        let explores = done < EXPLORING;
        let ([from, to], phase) = match explores {
            true => (EXPLORING_STEPS, done / EXPLORING),
            false => (PRESSING_STEPS, (done - EXPLORING) / (1.0 - EXPLORING)),
        };
        Pace { step: from * libm::pow(to / from, phase), patience, explores, turns }
    }

    /// Hands the finisher the best layout that it has not seen.
    fn certify(&mut self) {
        let size = self.finisher.size();
        let fresh =
            self.walkers.iter_mut().filter(|walker| walker.is_fresh && walker.size() < size);
        let Some(walker) = fresh.min_by(|a, b| a.size().total_cmp(&b.size())) else { return };
        let began = Instant::now();
        walker.is_fresh = false;
        if walker.fitted.as_ref().is_some_and(|layout| self.finisher.certify(layout)) {
            self.proof_time = began.elapsed();
            walker.take_heart();
        } else {
            walker.retreat(self.finisher.best.as_ref().map(|(layout, _)| layout));
        }
    }

    /// The worse half of the walkers give way to copies of the better.
    fn cull(&mut self) {
        self.walkers.sort_by(|a, b| a.size().total_cmp(&b.size()));
        let count = self.walkers.len();
        for (better, worse) in (0..count / 2).map(|rank| (rank, count - 1 - rank)) {
            if self.walkers[better].size() < self.walkers[worse].size() {
                self.walkers[worse] = self.walkers[better].clone();
                self.walkers[worse].random = self.random.fork();
            }
        }
    }
}
