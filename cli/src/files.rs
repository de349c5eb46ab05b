//! The flags that keep a paving.

use std::path::{Path, PathBuf};

use clap::Args;
use nonoverlap::Paving;

use crate::outcome::Failure;
use crate::output::Output;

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

    pub fn write(&self, output: &mut Output, paving: &Paving) {
        output.file(&self.json, |out| paving.write_json(out));
        output.file(&self.svg, |out| paving.write_svg(out));
        output.file(&self.html, |out| paving.write_html(out));
    }
}
