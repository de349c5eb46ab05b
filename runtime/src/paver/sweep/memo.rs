//! What the subsolver made of recent poses. Boxes share their corners with parents and neighbours.

use super::placed::Witness;
use crate::PoseBox;

/// The table doubles from the first size to the last, and from then on forgets.
const SLOTS: [usize; 2] = [1 << 8, 1 << 19];

#[derive(Clone, Copy)]
pub(super) enum Outcome {
    Found(Witness),
    /// A box smaller than `until` would have the subsolver look closer, and may yet succeed.
    Failed {
        until: f64,
    },
}

type Key = [u64; 3];

/// A table with one entry a slot: a pose evicts any other that hashes alike.
pub(super) struct Memo {
    slots: Vec<Option<(Key, Outcome)>>,
    puts: usize,
}

impl Default for Memo {
    fn default() -> Self {
        Self { slots: vec![None; SLOTS[0]], puts: 0 }
    }
}

impl Memo {
    pub(super) fn get(&self, pose: PoseBox) -> Option<Outcome> {
        let key = key(pose);
        self.slots[self.slot(key)].filter(|entry| entry.0 == key).map(|entry| entry.1)
    }

    pub(super) fn put(&mut self, pose: PoseBox, outcome: Outcome) {
        self.puts += 1;
        if self.puts > self.slots.len() && self.slots.len() < SLOTS[1] {
            // An entry's slot in the doubled table is one of its two copies.
            self.slots.extend_from_within(..);
        }
        let slot = self.slot(key(pose));
        self.slots[slot] = Some((key(pose), outcome));
    }

    fn slot(&self, key: Key) -> usize {
        let mix = |hash: u64, word: u64| {
            let product = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
            product as u64 ^ (product >> 64) as u64
        };
        key.into_iter().fold(0, mix) as usize & (self.slots.len() - 1)
    }
}

fn key(pose: PoseBox) -> Key {
    pose.sides.map(|side| side.lo().to_bits())
}
