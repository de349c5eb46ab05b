//! One line of search, through ever smaller rooms.

use std::cell::Cell;

use nonoverlap_runtime::internal::Interrupt;

use super::attempt::{Attempt, Outcome, relaxes};
use super::room::Layout;
use super::rooms::Rooms;
use super::scene::{GIVE, Rules, Scene};
use super::stock::Stock;
use crate::random::Random;

/// The share by which the first room shrinks, and the most by which any does.
const FIRST_STEP: f64 = 0.04;
const BOLDEST: f64 = 0.1;

/// How a walker goes about it at one stage of the search.
#[derive(Clone, Copy)]
pub(super) struct Pace {
    /// The least that a room shrinks by, as a share of its size.
    pub(super) step: f64,
    /// The work after which a step larger than the least is given up.
    pub(super) patience: u64,
    /// Whether a layout that is stuck is shaken, or given up for the last that fitted.
    pub(super) explores: bool,
    /// Whether items that turn freely may leave their ticks.
    pub(super) turns: bool,
}

#[derive(Clone)]
pub(super) struct Walker {
    /// The last layout that fitted, and whether the finisher has yet to see it.
    pub(super) fitted: Option<Layout>,
    pub(super) is_fresh: bool,
    attempt: Option<Attempt>,
    outcome: Outcome,
    /// The best layout of an attempt that is stuck, in a room on the way back to the last that fitted,
    /// and whether it is known to fit there.
    compromise: Option<(Layout, bool)>,
    step: f64,
    /// The work that the attempt has taken.
    effort: u64,
    /// A swelling of the items. It grows when they fit only by their roughness, as five unit discs
    /// do across a strip of width 10.
    caution: f64,
    turns: bool,
    pub(super) random: Random,
}

impl Walker {
    pub(super) fn new(layout: Layout, fits: bool, random: Random) -> Self {
        let (fitted, attempt) =
            if fits { (Some(layout), None) } else { (None, Some(Attempt::new(layout))) };
        Self {
            fitted,
            is_fresh: false,
            attempt,
            outcome: Outcome::Open,
            compromise: None,
            step: FIRST_STEP,
            effort: 0,
            caution: 0.0,
            turns: false,
            random,
        }
    }

    /// The size of the last room that its items fitted in.
    pub(super) fn size(&self) -> f64 {
        self.fitted.as_ref().map_or(f64::INFINITY, |layout| layout.room.size)
    }

    /// Works for a round, and returns the work done. It needs no room but its own, so any thread will do.
    pub(super) fn walk(&mut self, stock: &Stock, quota: u64, interrupt: Interrupt) -> u64 {
        let (Some(attempt), work) = (&mut self.attempt, Cell::new(0)) else { return quota };
        let room = attempt.room.clone();
        let scene = Scene {
            stock,
            room: &room,
            rules: Rules::rough(self.caution, self.turns),
            interrupt,
            work: &work,
        };
        if let Some((Layout { room, places }, fits)) = &mut self.compromise {
            *fits = relaxes(&Scene { room, ..scene }, places);
        }
        self.outcome = attempt.work(&scene, quota, &mut self.random);
        self.effort += work.get();
        work.get()
    }

    /// Takes stock of a round, and sets up the next.
    pub(super) fn aim(&mut self, rooms: Rooms, pace: Pace) {
        let outcome = std::mem::replace(&mut self.outcome, Outcome::Open);
        let is_stuck = matches!(outcome, Outcome::Stuck);
        self.compromise(rooms, is_stuck);
        if !self.turns
            && (pace.turns || (is_stuck && self.fitted.is_none()))
            && !matches!(outcome, Outcome::Fits(_))
        {
            self.turns = true;
            // The losses so far were measured in another way.
            self.attempt = self.attempt.take().map(|attempt| Attempt::new(attempt.best()));
        }
        match (outcome, &self.attempt, &self.fitted) {
            (Outcome::Fits(places), Some(attempt), _) => {
                let layout = rooms.trimmed(Layout { room: attempt.room.clone(), places });
                (self.fitted, self.is_fresh, self.attempt) = (Some(layout), true, None);
                self.step *= if self.effort < pace.patience / 8 { 1.5 } else { 1.0 };
            }
            (Outcome::Stuck, Some(attempt), None) => {
                if let Some(larger) = rooms.scaled(&attempt.room, 1.25) {
                    self.attempt =
                        Some(Attempt::new(attempt.best().moved_to(larger, &mut self.random)));
                }
            }
            (_, Some(attempt), Some(fitted)) => {
                let is_bold =
                    self.step > 1.4 * pace.step && (is_stuck || self.effort > pace.patience);
                if is_bold || (is_stuck && !pace.explores) {
                    // What was learnt in too small a room may still do in a larger one.
                    self.step = (self.step / 2.0).max(pace.step);
                    let room = rooms
                        .scaled(&fitted.room, 1.0 - self.step)
                        .filter(|_| attempt.has_been_stuck() && pace.explores);
                    self.attempt = room
                        .map(|room| Attempt::new(attempt.best().moved_to(room, &mut self.random)));
                    self.effort = 0;
                }
            }
            _ => {}
        }
        if let (None, Some(fitted)) = (&self.attempt, &self.fitted) {
            self.step = self.step.clamp(pace.step, BOLDEST);
            match rooms.scaled(&fitted.room, 1.0 - self.step) {
                Some(room) => {
                    self.attempt = Some(Attempt::new(fitted.moved_to(room, &mut self.random)))
                }
                None => self.step /= 2.0,
            }
            self.effort = 0;
        }
    }

    /// Keeps the last round's compromise if it fits, and sets up another if the attempt is stuck.
    fn compromise(&mut self, rooms: Rooms, is_stuck: bool) {
        if let Some((layout, true)) = self.compromise.take() {
            (self.fitted, self.is_fresh) = (Some(rooms.trimmed(layout)), true);
        }
        if let (true, Some(attempt), Some(fitted)) = (is_stuck, &self.attempt, &self.fitted) {
            let step = (1.0 - attempt.room.size / fitted.room.size) * self.random.share().powi(2);
            let room =
                rooms.scaled(&fitted.room, 1.0 - step).filter(|room| room.size < fitted.room.size);
            self.compromise =
                room.map(|room| (attempt.best().moved_to(room, &mut self.random), false));
        }
    }

    /// Goes back to work on a layout that could not be proven. `proven` is the best that could.
    pub(super) fn retreat(&mut self, proven: Option<&Layout>) {
        let (doubted, was_cautious) = (self.fitted.take(), self.caution > GIVE);
        self.caution = (2.0 * self.caution + 1.5 * GIVE).min(0.02);
        self.attempt = doubted.filter(|_| !was_cautious || proven.is_none()).map(Attempt::new);
        (self.fitted, self.compromise, self.effort) = (proven.cloned(), None, 0);
    }

    /// Eases off, after a proof.
    pub(super) fn take_heart(&mut self) {
        self.caution *= 0.9;
    }
}
