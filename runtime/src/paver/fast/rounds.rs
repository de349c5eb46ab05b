//! Chooses the boxes for each round.

use super::batch::Batch;

/// The undecided boxes of the last round, and what looking at them gained.
#[derive(Default)]
pub(super) struct Rounds {
    weights: Vec<f64>,
    volume: f64,
    before: f64,
    chosen: f64,
}

impl Rounds {
    /// The volume and number of the batches' boxes.
    pub(super) fn measure(&mut self, batches: &[Batch]) -> (f64, usize) {
        self.weights.clear();
        self.volume = 0.0;
        for batch in batches {
            self.weights.extend(batch.boxes.iter().map(|open| open.weight));
            batch.boxes.iter().for_each(|open| self.volume += open.volume);
        }
        (self.volume, self.weights.len())
    }

    /// Marks the heaviest of the boxes just measured: enough to settle about the volume `excess`,
    /// and from one to `most`.
    pub(super) fn choose(&mut self, batches: &mut [Batch], excess: f64, most: usize) {
        let weights = &mut self.weights;
        let total: f64 = weights.iter().sum();
        // The size of the box in which a typical undecided pose lies.
        let typical: f64 = weights.iter().map(|weight| weight * (weight / total)).sum();
        weights.retain(|&weight| weight >= 0.5 * typical || typical.is_nan());

        let gain = ((self.before - self.volume) / self.chosen).max(0.1);
        // Aiming short costs a small round more; aiming long, many boxes that were not asked for.
        let share = 0.7 * excess / (gain * weights.iter().sum::<f64>());
        let wanted =
            ((weights.len() as f64 * share) as usize).saturating_add(8 + weights.len() / 64);
        let mut count = wanted.min(weights.len()).min(most);
        let (_, &mut least, _) = weights.select_nth_unstable_by(count - 1, |a, b| b.total_cmp(a));

        (self.before, self.chosen) = (self.volume, 0.0);
        for open in batches.iter_mut().flat_map(|batch| &mut batch.boxes) {
            open.chosen = count > 0 && open.weight >= least;
            if open.chosen {
                count -= 1;
                self.chosen += open.weight;
            }
        }
    }
}
