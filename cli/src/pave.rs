//! `nonoverlap pave`.

use std::ops::RangeInclusive;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use clap::{Args, ValueEnum};
use nonoverlap::Method;

use crate::files::PavingFiles;
use crate::outcome::{Answer, Outcome};
use crate::output::warn;
use crate::shapes::PairFlags;
use crate::watch::{self, Bar, Timeout};
use crate::{numbers, summary};

/// Split a domain of poses into boxes that overlap, are free, or are undecided
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Pave {
    #[command(flatten)]
    pair: PairFlags,
    /// A range of x, or one x [default: snug around the overlap set]
    #[arg(long, value_name = "LO..HI", allow_hyphen_values = true, value_parser = numbers::places)]
    x: Option<RangeInclusive<f64>>,
    /// A range of y, or one y [default: snug around the overlap set]
    #[arg(long, value_name = "LO..HI", allow_hyphen_values = true, value_parser = numbers::places)]
    y: Option<RangeInclusive<f64>>,
    /// A range of angles or one angle, counter-clockwise: 0..0.7, -pi..pi, 45deg
    #[arg(long, value_name = "LO..HI", allow_hyphen_values = true, value_parser = numbers::angles)]
    #[arg(default_value = "0")]
    angle: RangeInclusive<f64>,
    /// The undecided share of the domain at which to stop: 0.0325 or 3.25%
    #[arg(long, value_name = "SHARE", allow_hyphen_values = true, value_parser = numbers::share)]
    #[arg(default_value = "3.25%")]
    eps: f64,
    /// Keep planes in undecided boxes, so that a small eps takes far fewer boxes
    #[arg(long)]
    planes: bool,
    /// The algorithm
    #[arg(long, value_enum, default_value = "fast")]
    method: MethodName,
    /// The most threads to use [default: one a core]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    threads: Option<usize>,
    #[command(flatten)]
    timeout: Timeout,
    /// Stop at this many boxes, and keep the partial paving
    #[arg(long, value_name = "N", allow_negative_numbers = true, default_value = "10000000")]
    max_boxes: usize,
    #[command(flatten)]
    files: PavingFiles,
}

/// Paving stops early if writing its files would take more than this past the `--timeout`.
const LATE_WRITING: Duration = Duration::from_millis(250);

const EXAMPLES: &str = "\
Examples:
  nonoverlap pave --reference \"(x/2)^2 + y^2 <= 1\" --moving \"x^2 + y^2 <= 0.25\" --svg paving.svg
  nonoverlap pave --reference \"(x/2)^2 + y^2 <= 1\" --moving \"0 <= x <= 2 && 0 <= y <= 0.5\" \
--angle 0..90deg --json paving.json --html paving.html
  nonoverlap pave --reference \"x^2 + y^2 <= 0.25\" --moving \"((x - 0.5)/2)^2 + y^2 <= 1\" \
--x 0 --y -3.5..0 --angle 0..360deg --eps 0.5% --svg lift.svg";

#[derive(Clone, Copy, ValueEnum)]
enum MethodName {
    Fast,
    Sweep,
}

impl Pave {
    pub fn run(self) -> Outcome {
        self.timeout.start();
        let mut output = self.files.output(self.pair.operands().inputs())?;
        let pair = self.pair.read()?;

        let (interrupt, mut bar, eps) = (watch::interrupt(), Bar::new(), self.eps);
        let mut paver = pair.paver().angle(self.angle).eps(eps).max_boxes(self.max_boxes);
        paver = paver.planes(self.planes).threads(self.threads.unwrap_or(0)).method(
            match self.method {
                MethodName::Fast => Method::Fast,
                MethodName::Sweep => Method::Sweep,
            },
        );
        if let Some(x) = self.x {
            paver = paver.x(x);
        }
        if let Some(y) = self.y {
            paver = paver.y(y);
        }
        if let Some(remaining) = watch::remaining() {
            paver = paver.timeout(remaining);
        }
        watch::doing("finding the domain");
        let files = &self.files;
        paver = paver.cancel_on(interrupt).on_progress(move |progress| {
            // From its first report on, the paver stops by itself.
            watch::interrupt();
            let writing = files.writing_time(progress.boxes()).saturating_sub(LATE_WRITING);
            if watch::remaining().is_some_and(|remaining| remaining < writing) {
                interrupt.store(true, Ordering::Relaxed);
            }
            // The work so far grows as the undecided share shrinks.
            bar.show(eps / progress.undecided(), || {
                let share = summary::percent(progress.undecided());
                format!("{share} undecided, {} boxes", progress.boxes())
            });
        });
        let start = Instant::now();
        let paving = paver.run()?;
        let time = start.elapsed();
        watch::interrupt();

        summary::paving(&mut output, &paving);
        output.line("time", summary::time(time));
        if !paving.is_complete() {
            let was_told = interrupt.load(Ordering::Relaxed) || watch::is_due();
            let cause = summary::shortfall(was_told, paving.shape_with_no_inside());
            let eps = summary::percent(eps);
            output.line("partial", format!("valid, but short of eps {eps}: {cause}"));
        } else if let Some(shape) = paving.shape_with_no_inside() {
            warn(summary::no_inside(shape));
        }
        self.files.write(&mut output, &paving, self.pair.operands().texts);
        output.finish()?;
        Ok(if paving.is_complete() { Answer::Whole } else { Answer::Partial })
    }
}
