//! `--timeout` and Ctrl-C, which every stage of a command heeds.
//!
//! Work that can stop by itself asks [`is_due`] or is given the [`interrupt`] flag, and hands back a
//! partial result. For all other work, a guard thread ends the process shortly after the stop.

mod bar;
mod signals;

use std::cell::OnceCell;
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;
use std::sync::{Mutex, MutexGuard, Once, OnceLock, PoisonError};
use std::time::{Duration, Instant};
use std::{fs, process, thread};

use clap::Args;

pub use self::bar::Bar;
use crate::numbers;
use crate::output::{last_words, warn};

/// How long after a stop the guard waits for a stage to end.
const GRACE: Duration = Duration::from_millis(750);

/// How long work on a result that is already proven, such as tracing its picture, may go on.
const OVERTIME: Duration = Duration::from_millis(250);

/// `timeout` and some shells send one signal twice within this time: to the process and its group.
const ECHO: Duration = Duration::from_millis(300);

/// How often the guard looks.
const TICK: Duration = Duration::from_millis(20);

/// The guard's stack, which is set so that it does not depend on `RUST_MIN_STACK`.
const STACK: usize = 256 << 10;

static DEADLINE: OnceLock<Instant> = OnceLock::new();
static STAGE: Mutex<Stage> = Mutex::new(Stage::Bare("reading the input"));

/// What the command is doing.
enum Stage {
    /// This, which has no partial result.
    Bare(&'static str),
    /// Work that stops by itself.
    Heeding,
    /// Writing a file. A partial result is written to its end, as it is what the stop asked for.
    Writing { path: PathBuf, is_partial: bool },
}

#[derive(Args)]
pub struct Timeout {
    /// Stop after this long, and keep what is proven by then
    #[arg(long, value_name = "SECONDS", allow_hyphen_values = true, value_parser = numbers::seconds)]
    timeout: Option<Duration>,
}

impl Timeout {
    /// Starts the clock. Call it before anything is read.
    pub fn start(&self) {
        limit(self.timeout);
    }
}

/// Starts the clock of a `--timeout`, if there is one.
pub fn limit(timeout: Option<Duration>) {
    if let Some(deadline) = timeout.and_then(|timeout| Instant::now().checked_add(timeout)) {
        DEADLINE.get_or_init(|| deadline);
        start_guard();
    }
}

/// What is left of the `--timeout`, if there is one.
pub fn remaining() -> Option<Duration> {
    DEADLINE.get().map(|deadline| deadline.saturating_duration_since(Instant::now()))
}

/// Whether the `--timeout` has run out, or a signal has come.
pub fn is_due() -> bool {
    was_interrupted() || remaining() == Some(Duration::ZERO)
}

/// Whether Ctrl-C or a request to terminate has come.
pub fn was_interrupted() -> bool {
    signals::last().is_some()
}

/// Why the work stopped early, given that it was told to.
pub fn cause() -> &'static str {
    if was_interrupted() { "it was interrupted" } else { "--timeout ran out" }
}

/// A test that turns true a moment after it first finds [`is_due`] true.
pub fn overtime() -> impl Fn() -> bool {
    let since = OnceCell::new();
    move || is_due() && since.get_or_init(Instant::now).elapsed() > OVERTIME
}

/// Begins work that stops by itself, and returns a flag that Ctrl-C sets, as does a request to
/// terminate. A second signal ends the process at once.
pub fn interrupt() -> &'static AtomicBool {
    *stage() = Stage::Heeding;
    start_guard();
    signals::catch()
}

/// Begins work that cannot stop by itself, such as "bounding the shapes".
pub fn doing(work: &'static str) {
    *stage() = Stage::Bare(work);
}

/// Begins to write a file, whose draft is removed if the process has to end.
pub fn writing(path: &Path) {
    *stage() = Stage::Writing { path: path.to_owned(), is_partial: was_interrupted() };
    // With no guard to heed them, signals had better keep their usual effect.
    if start_guard() {
        signals::catch();
    }
}

fn stage() -> MutexGuard<'static, Stage> {
    STAGE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Whether the guard runs. If no thread can be started, only work that stops by itself does stop.
fn start_guard() -> bool {
    static RUNS: OnceLock<bool> = OnceLock::new();
    *RUNS.get_or_init(|| thread::Builder::new().stack_size(STACK).spawn(guard).is_ok())
}

fn guard() {
    let (mut signalled, told) = (None, Once::new());
    loop {
        thread::sleep(TICK);
        let is_fresh = signals::take_fresh();
        if is_fresh {
            signalled.get_or_insert_with(Instant::now);
        }
        let waited = signalled.as_ref().map_or(Duration::ZERO, Instant::elapsed);
        let is_late = DEADLINE.get().is_some_and(|deadline| deadline.elapsed() > GRACE);
        // The lock is held to the end, so that no other stage begins.
        let stage = stage();
        let must_end = match *stage {
            _ if is_fresh && waited > ECHO => true,
            Stage::Bare(_) | Stage::Writing { is_partial: false, .. } => waited > GRACE,
            Stage::Heeding => false,
            Stage::Writing { is_partial: true, .. } => {
                if waited > GRACE {
                    told.call_once(|| warn("still writing; a second Ctrl-C gives that up"));
                }
                false
            }
        };
        match &*stage {
            Stage::Writing { path, .. } if must_end => remove_drafts(path),
            Stage::Bare(work) if is_late && !must_end => {
                last_words(&format!("unknown as --timeout ran out while {work}\n"));
                process::exit(3);
            }
            _ => {}
        }
        if must_end {
            signals::end_process();
        }
    }
}

/// Removes what `write_atomically` has written so far. The file itself is as it was.
fn remove_drafts(path: &Path) {
    let path = path.canonicalize().or_else(|_| std::path::absolute(path)).unwrap_or_default();
    let ours = format!(".nonoverlap-{}-", process::id());
    for entry in path.parent().and_then(|folder| folder.read_dir().ok()).into_iter().flatten() {
        if let Ok(entry) = entry
            && entry.file_name().to_string_lossy().starts_with(&ours)
        {
            let _ = fs::remove_file(entry.path());
        }
    }
}
