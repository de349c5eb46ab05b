//! The threads that a run shares its work among.

use std::cell::OnceCell;
use std::num::NonZero;
use std::process;
use std::sync::{Arc, LazyLock, Mutex, OnceLock, RwLock};
use std::thread::{available_parallelism, yield_now};

use rayon::{Scope, ThreadPool, ThreadPoolBuilder};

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
        if self.is_chosen() {
            return Some(work());
        }
        self.pool().map(|pool| pool.install(work))
    }

    /// The results of `work` on each task, in order.
    ///
    /// The calling thread starts at once, and up to `helpers` others join in as they wake. So a short
    /// list takes little longer than it would alone, unless other runs fill the pool. Each thread has
    /// one of the `states`.
    pub(super) fn map<Task: Send, Done: Send, State: Default + Send>(
        &self,
        tasks: Vec<Task>,
        helpers: usize,
        states: &mut Vec<State>,
        work: impl Fn(&mut State, Task) -> Done + Sync,
    ) -> Vec<Done> {
        let (is_chosen, mut done) = (self.is_chosen(), Vec::new());
        let pool = (helpers > 0 && !is_chosen).then(|| self.pool()).flatten();
        let count = if is_chosen {
            rayon::current_num_threads()
        } else {
            pool.map_or(1, ThreadPool::current_num_threads)
        };
        let count = count.min(helpers + 1);
        states.resize_with(states.len().max(count), State::default);
        done.resize_with(tasks.len(), || None);

        let (queue, at_work) = (Mutex::new(tasks.into_iter().zip(&mut done)), RwLock::new(()));
        let take_tasks = |state: &mut State| {
            while let Some((task, done)) = next(&queue) {
                *done = Some(work(state, task));
            }
        };
        let states = &mut states[..count];
        match pool {
            Some(pool) => pool.in_place_scope(|scope| share(scope, states, &take_tasks, &at_work)),
            None if is_chosen => {
                rayon::in_place_scope(|scope| share(scope, states, &take_tasks, &at_work))
            }
            None => take_tasks(&mut states[0]),
        }
        done.into_iter().flatten().collect()
    }

    /// Whether the caller runs in a pool of its own, and so has chosen its threads.
    fn is_chosen(&self) -> bool {
        self.most == 0 && rayon::current_thread_index().is_some()
    }

    fn pool(&self) -> Option<&ThreadPool> {
        let start = || if self.most == 0 { default_pool() } else { start(self.most) };
        self.pool.get_or_init(start).as_deref()
    }
}

/// Runs `work` on the first state here, and on each other one in the scope.
fn share<'scope, State: Send>(
    scope: &Scope<'scope>,
    states: &'scope mut [State],
    work: &'scope (impl Fn(&mut State) + Sync),
    at_work: &'scope RwLock<()>,
) {
    let Some((own, others)) = states.split_first_mut() else { return };
    for state in others {
        scope.spawn(move |_| {
            let _at_work = at_work.read();
            work(state);
        });
    }
    work(own);
    // The end of the scope would sleep until the others are done, and waking takes as long as a task.
    while at_work.try_write().is_err() {
        yield_now();
    }
}

/// The next task. The lock is let go before that is worked on.
fn next<Tasks: Iterator>(queue: &Mutex<Tasks>) -> Option<Tasks::Item> {
    queue.lock().ok()?.next()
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
