//! From a layout that roughly fits to one that is tight and proven.

use std::cell::Cell;

use nonoverlap_runtime::internal::Interrupt;

use super::descent::Patience;
use super::form::{Detail, Place};
use super::room::Layout;
use super::rooms::Rooms;
use super::scene::{Rules, Scene};
use crate::Packing;
use crate::packing::Placed;
use crate::random::Random;
use crate::threads::Threads;
use crate::verify::Asker;

/// The clearances with which a proof is tried, as shares of the items' thickness, and the usual one.
const CLEARANCES: [f64; 7] = [2e-7, 2e-6, 1e-5, 3e-5, 2e-4, 1e-3, 5e-3];
const USUAL: usize = 3;

/// The factors by which a room may grow, for a rough layout to fit it in detail.
const LOOSENINGS: [f64; 3] = [1.0003, 1.0015, 1.006];

/// About the work of a proof, for each item.
const PROOF_WORK: u64 = 8000;

/// Keeps the best packing that is proven.
pub(super) struct Finisher<'a> {
    rooms: Rooms<'a>,
    threads: &'a Threads,
    pub(super) work: Cell<u64>,
    /// Which of the clearances was last enough.
    clearance: usize,
    pub(super) best: Option<(Layout, Packing)>,
}

impl<'a> Finisher<'a> {
    pub(super) fn new(rooms: Rooms<'a>, threads: &'a Threads) -> Self {
        Self { rooms, threads, work: Cell::new(0), clearance: USUAL, best: None }
    }

    /// The size of the best proven layout's room.
    pub(super) fn size(&self) -> f64 {
        self.best.as_ref().map_or(f64::INFINITY, |(layout, _)| layout.room.size)
    }

    /// Whether the layout is proven, after slight moves and in a room that may be slightly larger.
    ///
    /// The clearance goes down while the items have no room for it, and up while the proof fails.
    pub(super) fn certify(&mut self, layout: &Layout) -> bool {
        let (mut untried, mut clearance) = (0..CLEARANCES.len(), self.clearance);
        while untried.contains(&clearance) && !self.rooms.interrupt.is_due() {
            match self.loosened(layout, clearance) {
                Some(fitted) if self.prove(&fitted) => {
                    self.clearance = clearance;
                    return true;
                }
                Some(_) => (untried.start, clearance) = (clearance + 1, clearance + 1),
                None => {
                    (untried.end, clearance) =
                        (clearance, if clearance > 1 { clearance.max(3) - 2 } else { 0 })
                }
            }
        }
        false
    }

    /// Takes up the slack in the best layout, until `hurry` is due.
    pub(super) fn polish(&mut self, hurry: Interrupt) {
        let Some((mut layout, _)) = self.best.clone().filter(|_| self.rooms.have_a_parameter())
        else {
            return;
        };
        let (mut step, mut growth) = (5e-4, 2.0);
        while step >= 1e-5 && !hurry.is_due() {
            match self
                .resized(&layout, 1.0 - step)
                .and_then(|smaller| self.fitted(smaller, self.clearance, hurry))
            {
                Some(smaller) => (layout, step) = (smaller, (step * growth).min(0.25)),
                None => (step, growth) = (step / 2.0, 0.5),
            }
        }
        if layout.room.size < self.size() && !self.prove(&layout) {
            self.certify(&layout);
        }
    }

    fn loosened(&self, layout: &Layout, clearance: usize) -> Option<Layout> {
        let fitted = |layout| self.fitted(layout, clearance, self.rooms.interrupt);
        match self.rooms.have_a_parameter() {
            true => LOOSENINGS.into_iter().find_map(|factor| {
                fitted(self.resized(layout, factor).unwrap_or_else(|| layout.clone()))
            }),
            false => fitted(layout.clone()),
        }
    }

    fn resized(&self, layout: &Layout, factor: f64) -> Option<Layout> {
        // There is one sheet, so nothing is put at random.
        Some(layout.moved_to(self.rooms.scaled(&layout.room, factor)?, &mut Random(0)))
    }

    fn fitted(&self, mut layout: Layout, clearance: usize, interrupt: Interrupt) -> Option<Layout> {
        // The wall is kept for the proof, so it must not be traced in a hurry.
        layout.room.sheet.wall(Detail::Fine, self.rooms.interrupt);
        let rules = Rules { detail: Detail::Fine, swell: CLEARANCES[clearance], turns: true };
        let scene = Scene {
            stock: self.rooms.stock,
            room: &layout.room,
            rules,
            interrupt,
            work: &self.work,
        };
        let patience = Patience { steps: 1000, least_gain: 0.0, bar: 0.0, foresight: 30.0 };
        (scene.relax(&mut layout.places, patience) == 0.0).then(|| self.rooms.trimmed(layout))
    }

    /// Whether the verifier accepts the layout, which is then kept if it is the best.
    pub(super) fn prove(&mut self, layout: &Layout) -> bool {
        let (Rooms { stock, interrupt, .. }, room) = (self.rooms, &layout.room);
        // A sheet in the middle may have been left empty.
        let mut used = Vec::from_iter(layout.places.iter().map(|place| room.sheet_at(place.at)));
        used.sort_unstable();
        used.dedup();
        let placed = |place: &Place| {
            let sheet = room.sheet_at(place.at);
            let pose = stock.pose(&place.moved_to(place.at - room.origin(sheet)));
            Placed {
                pattern: place.form,
                pose,
                sheet: used.partition_point(|&other| other < sheet),
            }
        };
        let packing = Packing {
            parameter: self.rooms.have_a_parameter().then_some(room.size),
            gap: stock.gap,
            margin: stock.margin,
            sheets: used.len(),
            patterns: stock.forms.iter().map(|form| form.pattern.clone()).collect(),
            items: layout.places.iter().map(placed).collect(),
            ..Packing::empty(room.sheet.figure(interrupt))
        };
        self.work.set(self.work.get() + PROOF_WORK * stock.len() as u64);
        let is_proven = packing.prove(Asker::Search, self.threads, interrupt).is_ok();
        if is_proven && room.size < self.size() {
            self.best = Some((layout.clone(), packing));
        }
        is_proven
    }
}
