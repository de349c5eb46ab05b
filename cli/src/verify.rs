//! `nonoverlap verify`.

use std::path::PathBuf;
use std::time::Instant;

use clap::Args;
use nonoverlap::Packing;

use crate::outcome::{Answer, Failure, Outcome};
use crate::output::{Output, warn};
use crate::shapes::{cannot_read, open};
use crate::watch::{self, Timeout};
use crate::{pack, summary};

/// Prove a packing file from any source, or name the items at fault
#[derive(Args)]
#[command(after_help = EXAMPLE)]
pub struct Verify {
    /// The packing file, or - for standard input
    file: PathBuf,
    /// Write a picture, which marks the items at fault if there are any
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    #[command(flatten)]
    timeout: Timeout,
}

const EXAMPLE: &str = "\
Example:
  nonoverlap verify packing.json --svg packing.svg

Exit status: 0 if it is proven, 1 if it is proven wrong, 3 if a pair is too close to tell.";

impl Verify {
    pub fn run(self) -> Outcome {
        self.timeout.start();
        let read = open(&self.file).and_then(Packing::read_json);
        let packing = read.map_err(|error| cannot_read(&self.file, &error))?;
        let mut output = Output::new([&self.svg], Some(&self.file))?;
        packing.warnings().iter().for_each(warn);

        watch::doing("proving the packing");
        let start = Instant::now();
        let (verdict, time) = (packing.verify(), start.elapsed());
        let outcome = match verdict {
            Ok(()) => {
                pack::summarise(&mut output, &packing, "parameter");
                Ok(Answer::Whole)
            }
            Err(flaw) if flaw.doubt().is_some() => {
                output.line("unknown", flaw);
                Ok(Answer::Partial)
            }
            Err(flaw) => Err(Failure::Other(flaw.to_string())),
        };
        if outcome.is_ok() {
            output.line("time", summary::time(time));
        }
        output.file(&self.svg, |out| match verdict {
            Ok(()) => packing.write_svg(out),
            Err(flaw) => packing.write_marked_svg(flaw, out),
        });
        output.finish().and(outcome)
    }
}
