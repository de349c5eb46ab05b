//! `nonoverlap draw`.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::Args;
use nonoverlap::{Cutting, Drawing, ParsedShape, Pose, parse};

use crate::outcome::{Answer, Failure, Outcome};
use crate::output::Output;
use crate::shapes::{ShapesFile, shape};
use crate::watch::{self, Timeout};
use crate::{import, numbers, summary};

/// Draw one shape, and bracket its area
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Draw {
    /// An inequality, a name from --shapes, or an SVG or DXF file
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
    /// Write the outline at true size, for CAD or a cutter
    #[arg(long, value_name = "FILE")]
    dxf: Option<PathBuf>,
    /// Write the same as SVG
    #[arg(long, value_name = "FILE")]
    cut_svg: Option<PathBuf>,
    /// How closely those two follow an inequality [default: 1e-5 of its size]
    #[arg(long, value_name = "DISTANCE", allow_hyphen_values = true, value_parser = numbers::distance)]
    tolerance: Option<f64>,
}

const EXAMPLES: &str = "\
Examples:
  nonoverlap draw \"(x^2 + y^2)^2 - 2*x*y <= 0.02\" --svg peanut.svg
  nonoverlap draw \"y <= sin(x)\" --x -6..6 --y -2..2 --svg wave.svg
  nonoverlap draw \"ellipse(40, 20) && !disc(5)\" --dxf cam.dxf";

impl Draw {
    pub fn run(self) -> Outcome {
        self.timeout.start();
        let mut output =
            Output::new([&self.svg, &self.dxf, &self.cut_svg], self.file.inputs([&*self.shape]))?;
        let shape = shape(&self.file.read()?, &self.shape, "SHAPE")?;
        watch::doing("tracing the shape");
        let (drawing, part) = match self.x.clone().zip(self.y.clone()) {
            Some((x, y)) => (Drawing::within(&shape, x, y)?, ", within the ranges"),
            None => (Drawing::new(&shape)?, ""),
        };
        output.line("shape", summary::text(&shape.to_string()));
        output.line("area", summary::bracket(drawing.area()) + part);
        let is_cut = self.dxf.is_some() || self.cut_svg.is_some();
        if is_cut {
            let cutting = self.cutting(shape)?;
            output.line("outline", summary::cutting(&cutting));
            output.file(&self.dxf, |out| cutting.write_dxf(out));
            output.file(&self.cut_svg, |out| cutting.write_svg(out));
        }
        output.file(&self.svg, |out| drawing.named(&self.shape).write_svg(out));
        if self.svg.is_none() && !is_cut {
            output.line("picture", "add `--svg shape.svg` to write one");
        }
        output.finish()?;
        Ok(Answer::Whole)
    }

    fn cutting(&self, mut shape: ParsedShape) -> Result<Cutting, Failure> {
        if let (Some(x), Some(y)) = (&self.x, &self.y) {
            let [x, y] = [("x", x), ("y", y)]
                .map(|(name, range)| format!("{:e} <= {name} <= {:e}", range.start(), range.end()));
            shape = parse(&format!("({shape}) && {x} && {y}"))?;
        }
        let stem = import::path(&self.shape).and_then(|path| path.file_stem()?.to_str());
        let is_name = self.shape.chars().all(|c| c.is_alphanumeric() || c == '_');
        let name = stem.unwrap_or(if is_name { &self.shape } else { "shape" });
        let mut cutting = self.tolerance.map_or(Ok(Cutting::new()), Cutting::with_tolerance)?;
        cutting.add_parts(name, &shape, [(Pose::default(), false)])?;
        Ok(cutting)
    }
}
