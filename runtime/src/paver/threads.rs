//! The threads that a run shares its work among.

use std::cell::OnceCell;
use std::num::NonZero;
use std::process;
use std::sync::{Arc, LazyLock, OnceLock};
use std::thread::available_parallelism;

use rayon::{ThreadPool, ThreadPoolBuilder};

static CORES: LazyLock<usize> = LazyLock::new(|| available_parallelism().map_or(1, NonZero::get));

/// Threads that are started when they are first needed.
///
/// Rayon's global pool is never used, as it panics if it cannot start its threads.
pub struct Threads {
    /// Zero stands for the default.
    most: usize,
    pool: OnceCell<Option<Arc<ThreadPool>>>,
}

impl Threads {
    /// Zero stands for one a core. There are never more.
    pub fn at_most(most: usize) -> Self {
        Self { most, pool: OnceCell::new() }
    }

    /// Runs `work` where parallel iterators use these threads. `None` means that there are no
    /// threads but the caller's, and that `work` was not run.
    pub fn run<T: Send>(&self, work: impl FnOnce() -> T + Send) -> Option<T> {
        // A caller that runs in a pool of its own has chosen its threads.
        if self.most == 0 && rayon::current_thread_index().is_some() {
            return Some(work());
        }
        let pool = self.pool.get_or_init(|| match self.most {
            0 => default_pool(),
            most => start(most),
        });
        pool.as_ref().map(|pool| pool.install(work))
    }
}

/// One thread a core, or as many as rayon's own variable says, kept for later runs.
fn default_pool() -> Option<Arc<ThreadPool>> {
    static POOL: OnceLock<(u32, Arc<ThreadPool>)> = OnceLock::new();
    // A forked process has the pool but not its threads, and would wait for them for ever.
    let ours = POOL.get().filter(|(owner, _)| *owner == process::id());
    ours.map(|(_, pool)| pool.clone()).or_else(|| {
        let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|count| count.parse().ok());
        let pool = start(asked.map_or(*CORES, NonZero::get))?;
        POOL.get_or_init(|| (process::id(), pool.clone()));
        Some(pool)
    })
}

fn start(most: usize) -> Option<Arc<ThreadPool>> {
    let count = Some(most.min(*CORES)).filter(|&count| count > 1)?;
    ThreadPoolBuilder::new().num_threads(count).build().ok().map(Arc::new)
}
