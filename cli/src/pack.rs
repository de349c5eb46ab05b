//! `nonoverlap pack`.

use std::path::PathBuf;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use clap::Args;
use nonoverlap::{PackError, Packer, Packing, Rotation, Shapes};

use crate::outcome::{Answer, Failure, Outcome};
use crate::output::Output;
use crate::shapes::{ShapesFile, reported};
use crate::watch::{self, Bar};
use crate::{numbers, summary};

/// Pack items into a container, with a proof that nothing overlaps
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Pack {
    /// The container: an inequality, or a name from --shapes
    #[arg(long, value_name = "SHAPE", allow_hyphen_values = true)]
    container: String,
    /// A shape to pack, and how many. Repeat the flag for each shape
    #[arg(long, value_name = "SHAPE[:COUNT]", allow_hyphen_values = true, value_parser = item)]
    #[arg(required = true)]
    item: Vec<(String, usize)>,
    #[command(flatten)]
    file: ShapesFile,
    /// Find the least positive value of this name in the container, such as the s of `square(s)`
    #[arg(long, value_name = "PARAMETER")]
    minimize: Option<String>,
    /// Let items turn freely
    #[arg(long, conflicts_with = "angles")]
    rotate: bool,
    /// Let items take only these angles: 0,90deg,pi
    #[arg(long, value_name = "ANGLE,...", allow_hyphen_values = true, value_parser = numbers::angle)]
    #[arg(value_delimiter = ',')]
    angles: Vec<f64>,
    /// The distance to keep between items, and from the container's edge
    #[arg(long, value_name = "DISTANCE", allow_hyphen_values = true, value_parser = numbers::number)]
    #[arg(default_value = "0")]
    gap: f64,
    /// Seeds the search
    #[arg(long, value_name = "N", allow_negative_numbers = true, default_value = "0")]
    seed: u64,
    /// Try this many moves; such a run repeats exactly [default: 4000, unless there is a --timeout]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    iterations: Option<u64>,
    /// Search for this long, and keep the best proven layout
    #[arg(long, value_name = "SECONDS", allow_hyphen_values = true, value_parser = numbers::seconds)]
    timeout: Option<Duration>,
    /// The most threads to use [default: one a core]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    threads: Option<usize>,
    /// Write the packing, for `verify` and other programs
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Write a picture
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
}

const EXAMPLES: &str = "\
Examples:
  nonoverlap pack --container \"abs(x) <= s/2 && abs(y) <= s/2\" --minimize s \
--item \"x^2 + y^2 <= 1:10\" --svg packing.svg
  nonoverlap pack --container \"x^2 + y^2 <= 25\" --item \"(x/2)^2 + y^2 <= 1:6\" \
--item \"1 <= x^2 + y^2 <= 2:2\" --rotate --gap 0.05 --json packing.json";

/// `SHAPE` or `SHAPE:COUNT`.
fn item(text: &str) -> Result<(String, usize), String> {
    let (shape, count) = text.rsplit_once(':').unwrap_or((text, "1"));
    match count.trim().parse() {
        Ok(count) => Ok((shape.to_owned(), count)),
        Err(_) => Err("a whole number of items must follow the colon, as in `disc(1):10`".into()),
    }
}

impl Pack {
    pub fn run(self) -> Outcome {
        watch::limit(self.timeout);
        let shapes = self.file.read()?;
        let packer = self.packer(&shapes)?;
        let mut output = Output::new([&self.json, &self.svg], self.file.path())?;

        let (interrupt, mut bar, mut done) = (watch::interrupt(), Bar::new(), 0.0);
        let (name, start) = (self.minimize.as_deref().unwrap_or_default(), Instant::now());
        let packer = packer.cancel_on(interrupt).on_progress(|progress| {
            done = progress.done();
            bar.show(done, || match progress.parameter() {
                Some(value) => format!("proven at {name} = {}", summary::short(value, 6)),
                None => format!("no layout after {} moves", progress.iterations()),
            });
        });
        let found = packer.run();
        drop(bar);
        let packing = match found {
            Ok(packing) => packing,
            Err(PackError::NotFound { .. }) => {
                output.line("not found", "no layout was proven; one may still exist");
                output.line(
                    "try",
                    "a longer --timeout, another --seed, --rotate, or a larger container",
                );
                output.line("time", summary::time(start.elapsed()));
                return output.finish().map(|()| Answer::Partial);
            }
            Err(error) => return Err(Failure::bad_input(error)),
        };

        summarise(&mut output, &packing, name);
        output.line("time", summary::time(start.elapsed()));
        let cause = match interrupt.load(Ordering::Relaxed) {
            true => Some("it was interrupted"),
            false => (self.iterations.is_some() && done < 1.0)
                .then_some("--timeout ran out before the --iterations"),
        };
        // Any proven layout is the whole answer when there is nothing to minimise.
        let cause = cause.filter(|_| self.minimize.is_some());
        if let Some(cause) = cause {
            output.line("partial", format!("proven, but the search ended early: {cause}"));
        }
        output.file(&self.json, |out| packing.write_json(out));
        output.file(&self.svg, |out| packing.write_svg(out));
        output.finish()?;
        Ok(if cause.is_some() { Answer::Partial } else { Answer::Whole })
    }

    fn packer<'a>(&'a self, shapes: &'a Shapes) -> Result<Packer<'a>, Failure> {
        let mut packer = match &self.minimize {
            None => Packer::new(reported(shapes.shape(&self.container), "--container")?),
            // The text is read with the name in it, so it fails at every finite value or at none.
            Some(name) => {
                let first = shapes.shape_with(&self.container, name, 1.0);
                let first = first.map_err(|error| error.in_file("--container"))?;
                let at = |value| shapes.shape_with(&self.container, name, value);
                Packer::minimizing(move |value| at(value).unwrap_or_else(|_| first.clone()))
            }
        };
        for (shape, count) in &self.item {
            packer = packer.items(reported(shapes.shape(shape), "--item")?, *count);
        }
        if self.rotate {
            packer = packer.rotation(Rotation::Free);
        } else if !self.angles.is_empty() {
            packer = packer.rotation(Rotation::Angles(self.angles.clone()));
        }
        if let Some(iterations) = self.iterations {
            packer = packer.iterations(iterations);
        }
        if let Some(timeout) = watch::remaining() {
            packer = packer.timeout(timeout);
        }
        Ok(packer.gap(self.gap).seed(self.seed).threads(self.threads.unwrap_or(0)))
    }
}

/// Adds the figures of a proven packing, whose parameter has this name, to a summary.
pub fn summarise(output: &mut Output, packing: &Packing, name: &str) {
    let apart = match packing.gap() {
        0.0 => "no two overlap".into(),
        gap => format!("all keep a gap of {gap}"),
    };
    let count = packing.items().len();
    output
        .line("proven", format!("{count} of {count} items lie inside the container, and {apart}"));
    if let Some(value) = packing.parameter() {
        output.line(name, summary::short(value, 7));
    }
    if let Some(density) = packing.density() {
        output.line("density", summary::percent(density));
    }
}
