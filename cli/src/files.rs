//! The flags that keep a paving.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use nonoverlap::Paving;

use crate::outcome::Failure;
use crate::output::Output;
use crate::watch;

/// A generous guess at the time that one box adds to one file.
const TIME_A_BOX: Duration = Duration::from_nanos(700);

#[derive(Args)]
pub struct PavingFiles {
    /// Write the paving, for `show`, `bake` and other programs
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Write a picture: five sections, if x, y and the angle all range
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    /// Write a page on which the moving shape follows the pointer
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
}

impl PavingFiles {
    pub fn output<'a>(
        &self,
        inputs: impl IntoIterator<Item = &'a Path>,
    ) -> Result<Output, Failure> {
        Output::new([&self.json, &self.svg, &self.html], inputs)
    }

    /// About how long the files of a paving with so many boxes take to write.
    pub fn writing_time(&self, boxes: usize) -> Duration {
        let files = [&self.json, &self.svg, &self.html].into_iter().flatten().count();
        TIME_A_BOX.mul_f64(files as f64 * boxes as f64)
    }

    /// `names` are what the pictures call the reference and the moving shape.
    pub fn write(&self, output: &mut Output, paving: &Paving, [reference, moving]: [&str; 2]) {
        let picture = paving.picture().names(reference, moving);
        output.file(&self.json, |out| paving.write_json(out));
        output.file(&self.svg, |out| picture.stop_when(&watch::overtime()).write_svg(out));
        output.file(&self.html, |out| picture.stop_when(&watch::overtime()).write_html(out));
    }
}
