//! The flags that keep a paving.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use nonoverlap::Paving;

use crate::outcome::Failure;
use crate::output::Output;

/// A generous guess at the time that one box adds to one file.
const TIME_A_BOX: Duration = Duration::from_nanos(700);

#[derive(Args)]
pub struct PavingFiles {
    /// Write the paving, for `show`, `bake` and other programs
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Write a picture: a row of sections, if the angle ranges
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    /// Write a page with an angle slider, where the moving shape follows the pointer
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
}

impl PavingFiles {
    pub fn output(&self, input: Option<&Path>) -> Result<Output, Failure> {
        Output::new([&self.json, &self.svg, &self.html], input)
    }

    /// About how long the files of a paving with so many boxes take to write.
    pub fn writing_time(&self, boxes: usize) -> Duration {
        let files = [&self.json, &self.svg, &self.html].into_iter().flatten().count();
        TIME_A_BOX.mul_f64(files as f64 * boxes as f64)
    }

    pub fn write(&self, output: &mut Output, paving: &Paving) {
        output.file(&self.json, |out| paving.write_json(out));
        output.file(&self.svg, |out| paving.write_svg(out));
        output.file(&self.html, |out| paving.write_html(out));
    }
}
