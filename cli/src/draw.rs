//! `nonoverlap draw`.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::Args;
use nonoverlap::Drawing;

use crate::outcome::{Answer, Outcome};
use crate::output::Output;
use crate::shapes::{ShapesFile, reported};
use crate::watch::{self, Timeout};
use crate::{numbers, summary};

/// Draw one shape, and bracket its area
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Draw {
    /// An inequality, or a name from --shapes
    #[arg(allow_hyphen_values = true)]
    shape: String,
    #[command(flatten)]
    file: ShapesFile,
    /// Keep to this range of x, as an unbounded shape needs
    #[arg(long, value_name = "LO..HI", allow_hyphen_values = true, value_parser = numbers::range)]
    #[arg(requires = "y")]
    x: Option<RangeInclusive<f64>>,
    /// Keep to this range of y
    #[arg(long, value_name = "LO..HI", allow_hyphen_values = true, value_parser = numbers::range)]
    #[arg(requires = "x")]
    y: Option<RangeInclusive<f64>>,
    #[command(flatten)]
    timeout: Timeout,
    /// Write the picture
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
}

const EXAMPLES: &str = "\
Examples:
  nonoverlap draw \"(x^2 + y^2)^2 - 2*x*y <= 0.02\" --svg peanut.svg
  nonoverlap draw \"y <= sin(x)\" --x -6..6 --y -2..2 --svg wave.svg";

impl Draw {
    pub fn run(self) -> Outcome {
        self.timeout.start();
        let mut output = Output::new([&self.svg], self.file.path())?;
        let shape = reported(self.file.read()?.shape(&self.shape), "SHAPE")?;
        watch::doing("tracing the shape");
        let (drawing, part) = match self.x.zip(self.y) {
            Some((x, y)) => (Drawing::within(&shape, x, y)?, ", within the ranges"),
            None => (Drawing::new(&shape)?, ""),
        };
        output.line("shape", summary::text(&shape.to_string()));
        output.line("area", summary::bracket(drawing.area()) + part);
        output.file(&self.svg, |out| drawing.named(&self.shape).write_svg(out));
        if self.svg.is_none() {
            output.line("picture", "add `--svg shape.svg` to write one");
        }
        output.finish()?;
        Ok(Answer::Whole)
    }
}
