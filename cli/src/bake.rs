//! `nonoverlap bake`.

use std::path::PathBuf;

use clap::Args;
use nonoverlap::{Kind, Table};

use crate::outcome::{Answer, Failure, Outcome};
use crate::output::Output;
use crate::{numbers, show, summary};

/// Turn a saved paving into a small table for firmware
#[derive(Args)]
#[command(after_help = EXAMPLE)]
pub struct Bake {
    /// A file that `pave --json` wrote
    #[arg(value_name = "FILE")]
    paving: PathBuf,
    /// The most that the table may take: 32768, 32KiB or 30kB
    #[arg(long, value_name = "SIZE", allow_hyphen_values = true, value_parser = numbers::bytes)]
    #[arg(default_value = "32KiB")]
    bytes: usize,
    /// Write the table, for `Table::new(include_bytes!(..))`
    #[arg(long, value_name = "FILE")]
    table: Option<PathBuf>,
}

const EXAMPLE: &str = "\
Example:
  nonoverlap pave --reference \"x^2 + y^2 <= 1\" --moving \"(x/2)^2 + y^2 <= 1\" --eps 1% \
--json paving.json
  nonoverlap bake paving.json --bytes 2KiB --table table.bin";

impl Bake {
    pub fn run(self) -> Outcome {
        let mut output = Output::new([&self.table], Some(&self.paving))?;
        let paving = show::read(&self.paving)?;
        let bytes = paving.bake(self.bytes)?;
        let table = Table::new(&bytes).map_err(|error| Failure::Other(error.to_string()))?;
        let shares = [
            table.undecided_share().into(),
            paving.volume(Kind::Undecided) / paving.domain().volume(),
        ];
        let [of_table, of_paving] = shares.map(summary::percent);
        output.line("size", format!("{} bytes, of {} allowed", bytes.len(), self.bytes));
        output.line("undecided", format!("{of_table} of the table, {of_paving} of the paving"));
        output.file(&self.table, |out| out.write_all(&bytes).and_then(|()| out.flush()));
        if self.table.is_none() {
            output.line("table", "add `--table table.bin` to write it");
        }
        output.finish()?;
        Ok(Answer::Whole)
    }
}
