//! The threads that a run shares its work among.

use std::cell::OnceCell;
use std::num::NonZero;
use std::process;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::{Arc, LazyLock, OnceLock};
use std::thread::{available_parallelism, yield_now};

use rayon::{Scope, ThreadPool, ThreadPoolBuilder};

static CORES: LazyLock<usize> = LazyLock::new(|| available_parallelism().map_or(1, NonZero::get));

/// Threads that are started when they are first needed.
///
/// Rayon's global pool is never used, as it panics if it cannot start its threads.
pub struct Threads {
    /// Zero stands for the default.
    most: usize,
    pool: OnceCell<Option<Arc<Pool>>>,
}

struct Pool {
    threads: ThreadPool,
    /// The helpers that all runs together have woken.
    helpers: AtomicUsize,
}

impl Threads {
    /// Zero stands for one a core. There are never more.
    pub fn at_most(most: usize) -> Self {
        Self { most, pool: OnceCell::new() }
    }

    /// Runs `work` where parallel iterators use these threads. `None` means that there are no
    /// threads but the caller's, and that `work` was not run.
    pub fn run<T: Send>(&self, work: impl FnOnce() -> T + Send) -> Option<T> {
        if self.is_chosen() {
            return Some(work());
        }
        self.pool().map(|pool| pool.threads.install(work))
    }

    /// Runs `lead` on the calling thread. That may ask for so many others to be running `help`, and
    /// gets as many as there are free. It returns once they all have.
    pub(super) fn with_helpers(&self, help: &(dyn Fn() + Sync), lead: impl FnOnce(&dyn Fn(usize))) {
        let counts = &[const { AtomicUsize::new(0) }; 3];
        let [woken, started, in_all] = counts;
        let helpers =
            |in_all, threads: usize| Helpers { help, most: threads - 1, woken, started, in_all };
        if self.is_chosen() {
            let helpers = helpers(in_all, rayon::current_num_threads());
            rayon::in_place_scope(|scope| helpers.serve(scope, lead));
        } else if let Some(pool) = self.pool() {
            let helpers = helpers(&pool.helpers, pool.threads.current_num_threads());
            pool.threads.in_place_scope(|scope| helpers.serve(scope, lead));
        } else {
            lead(&|_| ());
        }
    }

    /// Whether the caller runs in a pool of its own, and so has chosen its threads.
    fn is_chosen(&self) -> bool {
        self.most == 0 && rayon::current_thread_index().is_some()
    }

    fn pool(&self) -> Option<&Pool> {
        self.pool.get_or_init(|| pool_of(self.most)).as_deref()
    }
}

/// The helpers of one run.
#[derive(Clone, Copy)]
struct Helpers<'a> {
    help: &'a (dyn Fn() + Sync),
    most: usize,
    /// Those that are not done, and of them those that have started.
    woken: &'a AtomicUsize,
    started: &'a AtomicUsize,
    /// Those of all runs. One more than the pool has room for would wait for another run to end.
    in_all: &'a AtomicUsize,
}

impl<'a> Helpers<'a> {
    fn serve(self, scope: &Scope<'a>, lead: impl FnOnce(&dyn Fn(usize))) {
        let one_more = |count| (count < self.most).then_some(count + 1);
        lead(&|wanted| {
            while self.woken.load(SeqCst) < wanted
                && self.in_all.fetch_update(SeqCst, SeqCst, one_more).is_ok()
            {
                self.woken.fetch_add(1, SeqCst);
                scope.spawn(move |_| {
                    self.started.fetch_add(1, SeqCst);
                    let _leave = Leave([self.in_all, self.woken, self.started]);
                    (self.help)();
                });
            }
        });
        // The end of the scope would sleep until they are done, and waking is slow.
        while self.started.load(SeqCst) > 0 {
            yield_now();
        }
    }
}

/// Takes a helper off each count, even if it panics.
struct Leave<'a>([&'a AtomicUsize; 3]);

impl Drop for Leave<'_> {
    fn drop(&mut self) {
        for count in self.0 {
            count.fetch_sub(1, SeqCst);
        }
    }
}

/// A pool of `most` threads, or by default of one a core or as many as rayon's own variable says.
/// One of the default size is kept for later runs.
fn pool_of(most: usize) -> Option<Arc<Pool>> {
    static DEFAULT: LazyLock<usize> = LazyLock::new(|| {
        let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|count| count.parse().ok());
        asked.map_or(*CORES, NonZero::get).min(*CORES)
    });
    static KEPT: OnceLock<(u32, Arc<Pool>)> = OnceLock::new();
    let count = if most == 0 { *DEFAULT } else { most.min(*CORES) };
    if count != *DEFAULT {
        return start(count);
    }
    // A forked process has the pool but not its threads, and would wait for them for ever.
    let ours = KEPT.get().filter(|(owner, _)| *owner == process::id());
    ours.map(|(_, pool)| pool.clone()).or_else(|| {
        let pool = start(count)?;
        KEPT.get_or_init(|| (process::id(), pool.clone()));
        Some(pool)
    })
}

fn start(count: usize) -> Option<Arc<Pool>> {
    let threads = (count > 1).then(|| ThreadPoolBuilder::new().num_threads(count).build())?.ok()?;
    Some(Arc::new(Pool { threads, helpers: AtomicUsize::new(0) }))
}
