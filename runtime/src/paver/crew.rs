//! Tasks that beget tasks, shared between the calling thread and its helpers.

use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Mutex, MutexGuard, TryLockError};
use std::thread::yield_now;

use super::threads::Threads;

/// One more helper is woken for this many waiting tasks. Fewer are done before it would be awake.
const TASKS_A_HELPER: usize = 2;

/// A run of no more tasks than this would lose more by waking a helper than it gained.
const TASKS_ALONE: usize = 10;

/// An idle helper looks for a task this often before it leaves, which takes about as long as waking it.
const PATIENCE: usize = 512;

/// The numbers of a task's forebears among their siblings, and its own.
type Path = Vec<u32>;

/// Runs stages of tasks until `plan` gives none.
///
/// `work` gives a task's result, and any further tasks of the same stage. `plan` runs on the calling
/// thread, and gets the last stage's results in an order that does not depend on the threads. Each
/// thread has a state of its own. Unless the run `is_long` for sure, the calling thread starts alone.
pub(super) fn run<Task: Send, Done: Send, State: Default>(
    threads: &Threads,
    is_long: bool,
    work: impl Fn(&mut State, Task) -> (Done, Vec<Task>) + Sync,
    mut plan: impl FnMut(Vec<Done>) -> Vec<Task>,
) {
    let crew = &Crew {
        work,
        tasks: Mutex::default(),
        results: Mutex::default(),
        waiting: AtomicUsize::new(0),
        unfinished: AtomicUsize::new(0),
        is_over: AtomicBool::new(false),
    };
    let mut state = State::default();
    let mut alone = TASKS_ALONE;
    while !is_long && (alone > 0 || crew.helpers_wanted() == 0) {
        alone = alone.saturating_sub(1);
        if !crew.lead(&mut state, &mut plan) {
            return;
        }
    }
    let help = || crew.help(&mut State::default());
    threads.with_helpers(&help, |wake| {
        wake(crew.helpers_wanted().max(1));
        while crew.lead(&mut state, &mut plan) {
            wake(crew.helpers_wanted());
        }
        crew.is_over.store(true, SeqCst);
    });
}

struct Crew<Task, Done, Work> {
    work: Work,
    tasks: Mutex<Vec<(Path, Task)>>,
    results: Mutex<Vec<(Path, Done)>>,
    /// The length of `tasks`, to be read without the lock.
    waiting: AtomicUsize,
    /// The tasks that are waiting or under way.
    unfinished: AtomicUsize,
    is_over: AtomicBool,
}

impl<Task, Done, Work> Crew<Task, Done, Work> {
    fn helpers_wanted(&self) -> usize {
        self.waiting.load(SeqCst) / TASKS_A_HELPER
    }

    /// Does a task, waits for one, or begins the next stage. It is false once there is none.
    fn lead<State>(&self, state: &mut State, plan: impl FnOnce(Vec<Done>) -> Vec<Task>) -> bool
    where
        Work: Fn(&mut State, Task) -> (Done, Vec<Task>),
    {
        if self.unfinished.load(SeqCst) > 0 {
            // Waking from a sleep would take as long as a task.
            if !self.take_task(state) {
                yield_now();
            }
            return true;
        }
        let mut results = std::mem::take(&mut *locked(&self.results));
        results.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        let tasks = plan(results.into_iter().map(|(_, done)| done).collect());
        let goes_on = !tasks.is_empty();
        self.add(&[], tasks);
        goes_on
    }

    fn help<State>(&self, state: &mut State)
    where
        Work: Fn(&mut State, Task) -> (Done, Vec<Task>),
    {
        let mut idle = 0;
        while idle < PATIENCE && !self.is_over.load(SeqCst) {
            if self.take_task(state) {
                idle = 0;
            } else {
                idle += 1;
                yield_now();
            }
        }
    }

    /// Does the newest task, whose data are likeliest to be in the cache, if there is one.
    fn take_task<State>(&self, state: &mut State) -> bool
    where
        Work: Fn(&mut State, Task) -> (Done, Vec<Task>),
    {
        let pop = || {
            let mut tasks = locked(&self.tasks);
            tasks.pop().inspect(|_| self.waiting.store(tasks.len(), SeqCst))
        };
        let Some((path, task)) = (self.waiting.load(SeqCst) > 0).then(pop).flatten() else {
            return false;
        };
        let _finish = Finish(&self.unfinished);
        let (done, further) = (self.work)(state, task);
        self.add(&path, further);
        locked(&self.results).push((path, done));
        true
    }

    fn add(&self, parent: &[u32], new: Vec<Task>) {
        self.unfinished.fetch_add(new.len(), SeqCst);
        let mut tasks = locked(&self.tasks);
        let path = |number: usize| [parent, &[number as u32]].concat();
        tasks.extend(new.into_iter().enumerate().rev().map(|(number, task)| (path(number), task)));
        self.waiting.store(tasks.len(), SeqCst);
    }
}

/// Counts a task as finished, even if it panics, so that no thread waits for it.
struct Finish<'a>(&'a AtomicUsize);

impl Drop for Finish<'_> {
    fn drop(&mut self) {
        self.0.fetch_sub(1, SeqCst);
    }
}

/// Each lock is held for a few instructions, so a thread that finds it taken does not sleep.
fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    loop {
        match mutex.try_lock() {
            Ok(guard) => return guard,
            Err(TryLockError::Poisoned(error)) => return error.into_inner(),
            Err(TryLockError::WouldBlock) => yield_now(),
        }
    }
}
