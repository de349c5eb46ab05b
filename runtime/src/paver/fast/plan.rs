//! Decides what the next stage of a run does. No verdict rests on this.

use super::batch::Census;
use super::stairs::BOXES_A_COLUMN;

/// Looks go on until one more would save fewer columns than this.
const COLUMNS_A_LOOK: f64 = 20.0;

/// The least that a stage aims to take off the undecided volume, as a factor.
const NOTCH: f64 = 0.95;

/// Columns are planned to take no more than this share of the room for boxes.
const MOST_ROOM: f64 = 0.8;

/// A stage may double the boxes and their cells until they number this many, and twice in any case.
const QUICK: usize = 1 << 19;
const MOST_DOUBLINGS: u32 = 10;

/// What is done with the open boxes in one stage.
#[derive(Clone, Copy)]
pub(super) enum Order {
    /// Look at each that weighs more, and at its parts that do, for so many generations.
    Look { weight: f64, generations: u32 },
    /// Cut each into columns, with steps at this rate.
    Lay { rate: f64 },
}

pub(super) struct Plan {
    pub(super) census: Census,
    /// The volume that the open boxes may leave undecided.
    pub(super) target: f64,
    /// The boxes that may be added.
    pub(super) room: usize,
    pub(super) dimensions: usize,
}

impl Plan {
    pub(super) fn next(&self) -> Order {
        let Census { mut volume, heaviest, boxes, cells, .. } = self.census;
        let mut boxes = boxes as f64;
        if let Some(rate) = self.rate(volume, boxes) {
            return Order::Lay { rate };
        }
        let doublings =
            (QUICK / (self.census.boxes + cells + 1)).max(4).ilog2().min(MOST_DOUBLINGS);
        // At best the doubt is of second order. It then falls with the square of the boxes' width,
        // while their number grows with one power of that fewer than there are dimensions.
        let growth = (1.0 / NOTCH).sqrt().powi(self.dimensions as i32 - 1);
        let mut weight = heaviest;
        loop {
            (volume, boxes, weight) = (volume * NOTCH, boxes * growth, weight * NOTCH / growth);
            if weight * f64::from(1 << doublings) <= heaviest || self.rate(volume, boxes).is_some()
            {
                return Order::Look { weight, generations: doublings + 2 };
            }
        }
    }

    /// What to do if no more looks can be taken.
    pub(super) fn last(&self) -> Order {
        let rate = (self.target - self.census.volume) / self.census.claim;
        Order::Lay { rate: rate.max(self.least_rate()).min(f64::MAX) }
    }

    /// The rate of the steps, if it is time to lay them once so many boxes have this volume.
    fn rate(&self, volume: f64, boxes: f64) -> Option<f64> {
        let (claim, least) = (self.census.claim, self.least_rate());
        if claim == 0.0 {
            return (volume <= self.target).then_some(0.0);
        }
        // If the target is out of reach, all the room is used.
        let is_in_reach = least * claim < MOST_ROOM * self.target;
        let rate = if is_in_reach { (self.target - volume) / claim } else { least };
        let columns = claim / rate.powi(self.dimensions as i32 - 1);
        // A share x more boxes saves the share 2x·volume / (rate·claim) of the columns.
        (rate >= least && 2.0 * columns * (volume / (rate * claim)) <= COLUMNS_A_LOOK * boxes)
            .then_some(rate)
    }

    /// That at which the columns fill the room.
    fn least_rate(&self) -> f64 {
        let crowding = self.census.claim / (MOST_ROOM * (self.room / BOXES_A_COLUMN + 1) as f64);
        if self.dimensions == 3 { crowding.sqrt() } else { crowding }
    }
}
