//! What may cut a run short, and who hears how it is going.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use super::hollow::Hollow;

/// How far a run has come.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Progress {
    undecided: f64,
    boxes: usize,
}

impl Progress {
    /// The undecided share of the domain, which falls from 1 to eps.
    pub fn undecided(self) -> f64 {
        self.undecided
    }

    /// The number of boxes so far.
    pub fn boxes(self) -> usize {
        self.boxes
    }
}

/// The deadline and the caller's flag, which any thread may ask about.
#[derive(Clone, Copy)]
pub struct Interrupt<'a> {
    /// When to stop.
    pub deadline: Option<Instant>,
    /// Set to stop sooner.
    pub cancel: Option<&'a AtomicBool>,
}

impl Interrupt<'_> {
    /// Whether it is time to stop.
    pub fn is_due(self) -> bool {
        self.cancel.is_some_and(|flag| flag.load(Ordering::Relaxed))
            || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }
}

/// Decides when a run ends.
pub(crate) struct Watch<'a> {
    pub(crate) interrupt: Interrupt<'a>,
    /// The paving never has more boxes than this.
    pub(crate) max_boxes: usize,
    /// The undecided volume at which the run is complete.
    pub(crate) target: f64,
    pub(super) domain_volume: f64,
    pub(super) on_progress: &'a mut dyn FnMut(Progress),
    pub(super) hollow: Hollow<'a>,
}

impl Watch<'_> {
    /// Reports the undecided volume and the number of boxes, and says whether to go on.
    pub(crate) fn proceed(&mut self, undecided: f64, boxes: usize) -> bool {
        (self.on_progress)(Progress { undecided: undecided / self.domain_volume, boxes });
        undecided > self.target
            && !self.interrupt.is_due()
            && !self.hollow.blocks(undecided, boxes, self.target)
    }
}
