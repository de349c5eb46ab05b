//! Long work, done without the interpreter's lock and stopped by Ctrl-C.
//!
//! Python runs signal handlers only on its main thread, and only when asked. So the work gets a
//! thread of its own, while the caller's asks about signals and runs progress callbacks.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, SyncSender};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use pyo3::exceptions::{PyRuntimeError, PyStopIteration};
use pyo3::prelude::*;

/// How often signals are asked about.
const TICK: Duration = Duration::from_millis(50);

/// As large as a main thread's, whatever `RUST_MIN_STACK` says.
const STACK: usize = 8 << 20;

/// The arguments of a progress callback: a share, a count, and a best value so far.
pub type Report = (f64, u64, Option<f64>);

/// How work hears that it should stop, and says how it is going.
pub struct Line<'a> {
    pub cancel: &'a AtomicBool,
    pub report: &'a dyn Fn(Report),
}

impl Line<'_> {
    pub fn is_cancelled(&self) -> bool {
        self.cancel.load(Ordering::Relaxed)
    }
}

enum Message<T> {
    Progress(Report),
    Done(T),
}

/// Runs `work`, unless a signal's handler raises first. Work that does not heed its [`Line`] then
/// runs to its end unseen.
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(Line) -> T + Send + 'static,
) -> PyResult<T> {
    run_reporting(py, None, work)
}

/// As [`run`], for work on a value that is too large to copy.
pub fn run_on<S: Send + Sync + 'static, T: Send + 'static>(
    py: Python<'_>,
    subject: &Arc<S>,
    work: impl FnOnce(&S, Line) -> T + Send + 'static,
) -> PyResult<T> {
    let subject = Arc::clone(subject);
    run(py, move |line| work(&subject, line))
}

/// As [`run`], with a callback for the work's reports. If that raises `StopIteration`, the work is
/// asked to stop, and what it has by then is returned.
pub fn run_reporting<T: Send + 'static>(
    py: Python<'_>,
    mut progress: Option<Bound<'_, PyAny>>,
    work: impl FnOnce(Line) -> T + Send + 'static,
) -> PyResult<T> {
    let cancel = CancelOnDrop(Arc::default());
    // With no room in the channel, the work cannot run ahead of a slow callback.
    let (sender, mut receiver) = mpsc::sync_channel(0);
    if let Err(work) = start(work, Arc::clone(&cancel.0), sender, progress.is_some()) {
        return Ok(py.detach(|| work(Line { cancel: &cancel.0, report: &|_| {} })));
    }
    loop {
        let waiting = &mut receiver;
        match py.detach(move || waiting.recv_timeout(TICK)) {
            Ok(Message::Done(result)) => return Ok(result),
            Ok(Message::Progress(report)) => match progress.as_ref().map(|to| to.call1(report)) {
                Some(Err(error)) if error.is_instance_of::<PyStopIteration>(py) => {
                    cancel.0.store(true, Ordering::Relaxed);
                    progress = None;
                }
                Some(Err(error)) => return Err(error),
                Some(Ok(_)) | None => {}
            },
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("nonoverlap panicked; please report this"));
            }
        }
        py.check_signals()?;
    }
}

/// Starts the work on a thread, or hands it back if the system has none to give.
fn start<T: Send + 'static, W: FnOnce(Line) -> T + Send + 'static>(
    work: W,
    cancel: Arc<AtomicBool>,
    sender: SyncSender<Message<T>>,
    is_heard: bool,
) -> Result<(), W> {
    let ours = Arc::new(Mutex::new(Some(work)));
    let theirs = Arc::clone(&ours);
    let take = |slot: &Mutex<Option<W>>| slot.lock().ok()?.take();
    // A send fails only if the caller has left, and no one wants the message.
    let started = thread::Builder::new().stack_size(STACK).spawn(move || {
        let report = |report| {
            if is_heard {
                let _ = sender.send(Message::Progress(report));
            }
        };
        if let Some(work) = take(&theirs) {
            let _ = sender.send(Message::Done(work(Line { cancel: &cancel, report: &report })));
        }
    });
    started.err().and_then(|_| take(&ours)).map_or(Ok(()), Err)
}

/// Stops work whose caller has left with an exception.
struct CancelOnDrop(Arc<AtomicBool>);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}
