//! Work that is shared among threads, if there are any.

use nonoverlap_runtime::internal;
use rayon::prelude::*;

/// The results never depend on how many there are.
pub(crate) struct Threads(internal::Threads);

impl Threads {
    /// Zero stands for one a core.
    pub(crate) fn at_most(most: usize) -> Self {
        Self(internal::Threads::at_most(most))
    }

    pub(crate) fn count(&self) -> usize {
        self.0.run(rayon::current_num_threads).unwrap_or(1)
    }

    /// The result of each task, in order.
    pub(crate) fn map<T: Send, U: Send>(
        &self,
        tasks: impl IntoIterator<Item = T>,
        work: impl Fn(T) -> U + Sync,
    ) -> Vec<U> {
        let mut tasks = Vec::from_iter(tasks);
        let shared = self.0.run(|| tasks.par_drain(..).map(&work).collect());
        shared.unwrap_or_else(|| tasks.into_iter().map(work).collect())
    }
}
