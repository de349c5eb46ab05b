//! A share of one stage's work, which depends on no other.

use super::batch::{Batch, Resting};
use super::plan::Order;
use super::step::Step;
use super::{Search, stairs};
use crate::paving::Tiles;

/// A task is halved once its boxes and their cells number more than this.
pub(super) const LARGEST: usize = 256;

pub(super) struct Task<'t> {
    pub(super) batches: Vec<Batch<'t>>,
    pub(super) order: Order,
    /// The boxes that it may add.
    pub(super) room: usize,
}

/// What a task leaves.
pub(super) struct Done<'t> {
    pub(super) left: Resting<'t>,
    pub(super) tiles: Tiles,
    /// The volume of the tiles of which nothing is proven.
    pub(super) undecided: f64,
}

impl<'t> Task<'t> {
    /// Returns the tasks that go on with it too.
    pub(super) fn run(self, search: &'t Search, step: &mut Step<'t>) -> (Done<'t>, Vec<Self>) {
        let further = match self.order {
            Order::Look { weight, generations } => self.look(search, step, weight, generations),
            Order::Lay { rate } => {
                stairs::lay(&self.batches, rate, self.room, &mut step.tiles);
                Vec::new()
            }
        };
        let left = step.outbox.light.clone().rest(search.dimensions);
        step.outbox.light.clear();
        let tiles = step.tiles.take();
        (Done { left, undecided: tiles.undecided_volume(), tiles }, further)
    }

    fn look(
        mut self,
        search: &'t Search,
        step: &mut Step<'t>,
        weight: f64,
        generations: u32,
    ) -> Vec<Self> {
        step.outbox.weight = weight;
        for batch in &self.batches {
            for (index, open) in batch.boxes.iter().enumerate() {
                step.outbox.of(open).add_from(batch, index);
            }
        }
        let mut batch = self.batches.pop().unwrap_or_default();
        for left in (1..=generations).rev() {
            let heavy = &mut step.outbox.heavy;
            let (count, parts) = (heavy.boxes.len(), heavy.size().div_ceil(LARGEST));
            if count == 0 {
                break;
            } else if parts.min(count) > 1 {
                let (order, parts) = (Order::Look { weight, generations: left }, parts.min(count));
                let part = |number: usize| Self {
                    batches: vec![heavy.part(count * number / parts..count * (number + 1) / parts)],
                    order,
                    room: if number == 0 {
                        self.room / parts + self.room % parts
                    } else {
                        self.room / parts
                    },
                };
                let further = (0..parts).map(part).collect();
                heavy.clear();
                return further;
            }
            batch.clear();
            std::mem::swap(&mut batch, heavy);
            if left == 1 {
                step.outbox.weight = f64::INFINITY;
            }
            step.run(search, &batch, &mut self.room);
        }
        Vec::new()
    }
}
