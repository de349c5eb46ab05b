//! `nonoverlap pack`.

mod order;
mod report;

use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::Args;
use nonoverlap::{Cutting, Instance, PackError, PackProgress, Packer, Rotation, Shapes};

use self::order::Order;
pub use self::report::summarise;
use crate::outcome::{Answer, Failure, Outcome};
use crate::output::{Output, warn};
use crate::shapes::{ShapesFile, cannot_read, open, reported, shape};
use crate::watch::{self, Bar};
use crate::{numbers, summary};

/// Pack items into a container or onto sheets, with a proof that nothing overlaps
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Pack {
    /// The container: an inequality, a name from --shapes, or a drawing
    #[arg(
        long,
        value_name = "SHAPE",
        allow_hyphen_values = true,
        required_unless_present = "instance"
    )]
    container: Option<String>,
    /// A shape to pack, how many, and its own angles, `any`, `mirror` or `no-mirror`. Repeat the
    /// flag for each shape. A drawing, or a folder of them, stands for each of its parts
    #[arg(long, value_name = "SHAPE[:COUNT][@TURNS]", allow_hyphen_values = true, value_parser = Order::parse)]
    #[arg(required_unless_present = "instance")]
    item: Vec<Order>,
    #[command(flatten)]
    file: ShapesFile,
    /// Take the strip and the items from a file in the JSON of sparrow and jagua-rs
    #[arg(long, value_name = "FILE")]
    #[arg(conflicts_with_all = ["container", "item", "shapes", "minimize", "sheets", "rotate", "angles", "mirror"])]
    instance: Option<PathBuf>,
    /// Find the least positive value of this name in the container, such as the s of `square(s)`
    #[arg(long, value_name = "PARAMETER")]
    minimize: Option<String>,
    /// Use as few copies of the container as will do, and pack the last towards its least x
    #[arg(long, conflicts_with = "minimize")]
    sheets: bool,
    /// Let items turn freely
    #[arg(long, conflicts_with = "angles")]
    rotate: bool,
    /// Let items take only these angles: 0,90deg,pi
    #[arg(long, value_name = "ANGLE,...", allow_hyphen_values = true, value_parser = numbers::angle)]
    #[arg(value_delimiter = ',')]
    angles: Vec<f64>,
    /// Let items be turned over
    #[arg(long)]
    mirror: bool,
    /// The distance to keep between items [default: 0]
    #[arg(long, value_name = "DISTANCE", allow_hyphen_values = true, value_parser = numbers::number)]
    gap: Option<f64>,
    /// The distance to keep from the container's edge [default: the gap]
    #[arg(long, value_name = "DISTANCE", allow_hyphen_values = true, value_parser = numbers::number)]
    margin: Option<f64>,
    /// Seeds the search
    #[arg(long, value_name = "N", allow_negative_numbers = true, default_value = "0")]
    seed: u64,
    /// Search for this many steps; such a run repeats exactly [default: 4000, unless there is a --timeout]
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
    /// Write the sheets and the items at true size, for CAD or a cutter
    #[arg(long, value_name = "FILE")]
    dxf: Option<PathBuf>,
    /// Write the same as SVG
    #[arg(long, value_name = "FILE")]
    cut_svg: Option<PathBuf>,
    /// How closely those two follow an inequality [default: 1e-5 of its size]
    #[arg(long, value_name = "DISTANCE", allow_hyphen_values = true, value_parser = numbers::distance)]
    tolerance: Option<f64>,
    /// Write the --instance with its solution added
    #[arg(long, value_name = "FILE", requires = "instance", conflicts_with = "container")]
    solution: Option<PathBuf>,
}

const EXAMPLES: &str = "\
Examples:
  nonoverlap pack --container \"abs(x) <= s/2 && abs(y) <= s/2\" --minimize s \
--item \"x^2 + y^2 <= 1:10\" --svg packing.svg
  nonoverlap pack --container \"x^2 + y^2 <= 25\" --item \"(x/2)^2 + y^2 <= 1:6\" \
--item \"1 <= x^2 + y^2 <= 2:2\" --rotate --gap 0.05 --json packing.json
  nonoverlap pack --container \"rect(600, 400)\" --sheets --item examples/parts:4 \
--item \"disc(20):10\" --angles 0,180deg --gap 3 --margin 8 --dxf sheets.dxf";

impl Pack {
    pub fn run(self) -> Outcome {
        watch::limit(self.timeout);
        let (shapes, instance) = (self.file.read()?, self.read_instance()?);
        let mut cutting = self.tolerance.map_or(Ok(Cutting::new()), Cutting::with_tolerance)?;
        let (packer, sources) = match &instance {
            Some(instance) => (instance.packer(), Vec::from_iter(self.instance.clone())),
            None => self.packer(&shapes)?,
        };
        let inputs =
            self.file.inputs(self.container.as_deref()).chain(sources.iter().map(PathBuf::as_path));
        let mut output =
            Output::new([&self.json, &self.svg, &self.dxf, &self.cut_svg, &self.solution], inputs)?;

        let (mut bar, mut done, start) = (Bar::new(), 0.0, Instant::now());
        let packer = self.set(packer).cancel_on(watch::interrupt()).on_progress(|progress| {
            done = progress.done();
            bar.show(done, || self.state(progress));
        });
        let (found, time) = (packer.run(), start.elapsed());
        drop(bar);
        let packing = match found {
            Ok(packing) => packing,
            Err(PackError::NotFound { obstacle, .. }) => {
                self.advise(&mut output, obstacle);
                output.line("time", summary::time(time));
                return output.finish().map(|()| Answer::Partial);
            }
            Err(error) => return Err(Failure::bad_input(error)),
        };

        summarise(&mut output, &packing, self.parameter());
        if let Some(reach) = packing.reach().filter(|_| self.sheets) {
            output.line(
                "left over",
                format!("the last sheet, beyond x = {}", summary::short(reach, 6)),
            );
        }
        output.line("time", summary::time(time));
        let cause = match watch::was_interrupted() {
            true => Some("it was interrupted"),
            false => (self.iterations.is_some() && done < 1.0)
                .then_some("--timeout ran out before the --iterations"),
        };
        // Any proven layout is the whole answer when there is nothing to minimise.
        let cause = cause.filter(|_| self.sheets || packing.parameter().is_some());
        if let Some(cause) = cause {
            output.line("partial", format!("proven, but the search ended early: {cause}"));
        }
        output.file(&self.json, |out| packing.write_json(out));
        if let Some(instance) = &instance {
            output.file(&self.solution, |out| instance.write_solution(&packing, time, out));
        }
        let cut =
            (self.dxf.is_some() || self.cut_svg.is_some()).then(|| packing.add_to(&mut cutting));
        if let Some(Ok(error)) = cut {
            output.file(&self.dxf, |out| cutting.write_dxf(out));
            output.file(&self.cut_svg, |out| cutting.write_svg(out));
            output.line("outlines", report::outlines(error, packing.gap()));
        }
        output.file(&self.svg, |out| packing.write_svg(out));
        output.finish()?;
        cut.transpose()?;
        Ok(if cause.is_some() { Answer::Partial } else { Answer::Whole })
    }

    fn read_instance(&self) -> Result<Option<Instance>, Failure> {
        let Some(path) = &self.instance else { return Ok(None) };
        let instance =
            open(path).and_then(Instance::read_json).map_err(|error| cannot_read(path, &error))?;
        instance.warnings().iter().for_each(warn);
        Ok(Some(instance))
    }

    /// A packer with the container and the items of the flags, and the drawings that those are from.
    fn packer<'a>(&'a self, shapes: &'a Shapes) -> Result<(Packer<'a>, Vec<PathBuf>), Failure> {
        let container = self.container.as_deref().unwrap_or_default();
        let mut packer = match &self.minimize {
            None if self.sheets => Packer::sheets(shape(shapes, container, "--container")?),
            None => Packer::new(shape(shapes, container, "--container")?),
            // The text is read with the name in it, so it fails at every finite value or at none.
            Some(name) => {
                let at = move |value| shapes.shape_with(container, name, value);
                let first = reported(at(1.0), "--container")?;
                Packer::minimizing(move |value| at(value).unwrap_or_else(|_| first.clone()))
            }
        };
        let mut drawings = Vec::new();
        for order in &self.item {
            let (items, sources) = order.items(shapes)?;
            packer = items.into_iter().fold(packer, Packer::item);
            drawings.extend(sources);
        }
        if self.rotate {
            packer = packer.rotation(Rotation::Free);
        } else if !self.angles.is_empty() {
            packer = packer.rotation(Rotation::Angles(self.angles.clone()));
        }
        Ok((packer.mirror(self.mirror), drawings))
    }

    /// Adds the settings that go with any job.
    fn set<'a>(&self, packer: Packer<'a>) -> Packer<'a> {
        let packer = self.gap.into_iter().fold(packer, Packer::gap);
        let packer = self.margin.into_iter().fold(packer, Packer::margin);
        let packer = self.iterations.into_iter().fold(packer, Packer::iterations);
        let packer = watch::remaining().into_iter().fold(packer, Packer::timeout);
        packer.seed(self.seed).threads(self.threads.unwrap_or(0))
    }

    /// The name of what is minimised.
    fn parameter(&self) -> &str {
        self.minimize.as_deref().unwrap_or("length")
    }

    fn state(&self, progress: PackProgress) -> String {
        match (progress.parameter(), progress.sheets()) {
            (Some(value), _) => {
                format!("proven at {} = {}", self.parameter(), summary::short(value, 6))
            }
            (None, Some(sheets)) => {
                format!("proven on {sheets} sheet{}", if sheets == 1 { "" } else { "s" })
            }
            (None, None) => format!("no layout after {} steps", progress.iterations()),
        }
    }

    /// Says why there is no layout, and only such remedies as could help.
    fn advise(&self, output: &mut Output, obstacle: Option<String>) {
        let remedies = [
            ("a longer --timeout, another --seed", obstacle.is_none()),
            ("--rotate", !self.rotate && self.instance.is_none() && obstacle.is_none()),
            ("a smaller --gap or --margin", self.gap.or(self.margin).is_some()),
        ];
        let remedies =
            remedies.iter().filter(|remedy| remedy.1).map(|remedy| format!("{}, or ", remedy.0));
        let remedies = String::from_iter(remedies);
        output.line(
            "not found",
            obstacle.as_deref().unwrap_or("no layout was proven; one may still exist"),
        );
        output.line("try", format!("{remedies}a larger container"));
    }
}
