//! Ctrl-C, a request to terminate, and a hang-up. Until they are caught, each ends the process.

use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock, Once};
use std::{fs, process};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

/// For the library's `cancel_on`.
static CANCEL: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
/// Whether a signal has come since this was last read.
static FRESH: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
/// The last signal's number, or zero.
static LAST: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// Catches the signals that are not ignored, and returns a flag that they set.
pub fn catch() -> &'static AtomicBool {
    static CAUGHT: Once = Once::new();
    CAUGHT.call_once(|| {
        for signal in heeded() {
            // With no handler the signal still stops the run, though without its partial result.
            let _ = flag::register_usize(signal, Arc::clone(&LAST), signal as usize);
            let _ = flag::register(signal, Arc::clone(&FRESH));
            let _ = flag::register(signal, Arc::clone(&CANCEL));
        }
    });
    &CANCEL
}

pub fn last() -> Option<c_int> {
    Some(LAST.load(Ordering::Relaxed) as c_int).filter(|&signal| signal != 0)
}

pub fn take_fresh() -> bool {
    FRESH.swap(false, Ordering::Relaxed)
}

/// Ends the process as the last signal would have, had it not been caught.
pub fn end_process() -> ! {
    let _ = low_level::emulate_default_handler(last().unwrap_or(SIGTERM));
    process::exit(1)
}

/// The signals to catch. One that is ignored, as a hang-up is under `nohup`, must stay so.
fn heeded() -> Vec<c_int> {
    // Safe Rust can learn which those are only from Linux. Elsewhere, a hang-up is left alone.
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    match mask.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok()) {
        #[cfg(unix)]
        Some(ignored) => [signal_hook::consts::SIGHUP, SIGINT, SIGTERM]
            .into_iter()
            .filter(|signal| ignored >> (signal - 1) & 1 == 0)
            .collect(),
        _ => vec![SIGINT, SIGTERM],
    }
}
