//! Chooses the boxes for each round.

use super::batch::Batch;

/// The undecided boxes of the last round, and what looking at them gained.
#[derive(Default)]
pub(super) struct Rounds {
    volumes: Vec<f64>,
    before: f64,
    chosen: f64,
}

impl Rounds {
    /// The volume and number of the batches' boxes.
    pub(super) fn measure(&mut self, batches: &[Batch]) -> (f64, usize) {
        self.volumes.clear();
        for batch in batches {
            self.volumes.extend(batch.boxes.iter().map(|open| open.volume));
        }
        (self.volumes.iter().sum(), self.volumes.len())
    }

    /// Marks the largest of the boxes just measured: enough to settle about the volume `excess`,
    /// and from one to `most`.
    pub(super) fn choose(&mut self, batches: &mut [Batch], excess: f64, most: usize) {
        let volumes = &mut self.volumes;
        let total: f64 = volumes.iter().sum();
        // The size of the box in which a typical undecided pose lies.
        let typical: f64 = volumes.iter().map(|volume| volume * (volume / total)).sum();
        volumes.retain(|&volume| volume >= 0.5 * typical || typical.is_nan());

        let gain = ((self.before - total) / self.chosen).max(0.1);
        // Aiming short costs a small round more; aiming long, many boxes that were not asked for.
        let share = 0.7 * excess / (gain * volumes.iter().sum::<f64>());
        let wanted =
            ((volumes.len() as f64 * share) as usize).saturating_add(8 + volumes.len() / 64);
        let mut count = wanted.min(volumes.len()).min(most);
        let (_, &mut least, _) = volumes.select_nth_unstable_by(count - 1, |a, b| b.total_cmp(a));

        (self.before, self.chosen) = (total, 0.0);
        for open in batches.iter_mut().flat_map(|batch| &mut batch.boxes) {
            open.chosen = count > 0 && open.volume >= least;
            if open.chosen {
                count -= 1;
                self.chosen += open.volume;
            }
        }
    }
}
