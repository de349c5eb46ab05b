//! `nonoverlap show`.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::{ArgAction, Args};
use nonoverlap::{Kind, Paving, Pose};

use crate::files::PavingFiles;
use crate::numbers::{self, At};
use crate::outcome::{Answer, Failure, Outcome};
use crate::output::Output;
use crate::shapes::{cannot_read, open};
use crate::summary;

/// Summarise, draw or query a saved paving
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Show {
    /// A file that `pave --json` wrote
    #[arg(value_name = "FILE")]
    paving: PathBuf,
    /// Look up a pose: prints overlap, undecided, free or outside
    #[arg(long, value_name = "X,Y[,ANGLE]", allow_hyphen_values = true, value_parser = numbers::at)]
    at: Option<At>,
    /// Take the section at this angle first
    #[arg(long, allow_hyphen_values = true, value_parser = numbers::angle)]
    angle: Option<f64>,
    /// What pictures call the shapes, in place of their text
    #[arg(long, num_args = 2, value_names = ["REFERENCE", "MOVING"], action = ArgAction::Set)]
    names: Vec<String>,
    #[command(flatten)]
    files: PavingFiles,
}

/// The most bytes between two boxes of a paving file. The longest two shapes take fewer.
const LONGEST_STRETCH: usize = 128 << 20;

const EXAMPLES: &str = "\
Examples:
  nonoverlap pave --reference \"x^2 + y^2 <= 1\" --moving \"(x/2)^2 + y^2 <= 1\" --angle 0..1 \
--eps 10% --json paving.json
  nonoverlap show paving.json --at 1.5,0.5,30deg
  nonoverlap show paving.json --angle 45deg --svg section.svg";

impl Show {
    pub fn run(self) -> Outcome {
        let mut output = self.files.output([&*self.paving])?;
        let mut paving = read(&self.paving)?;
        if let Some(angle) = self.angle {
            paving = paving.section(angle).ok_or_else(|| {
                let angles = summary::range(paving.domain().angle());
                Failure::BadInput(format!("the angle {angle} is outside the paving's {angles}"))
            })?;
        }
        match self.at {
            Some(at) => look_up(&mut output, &paving, at),
            None => {
                output.line("reference", summary::text(paving.reference()));
                output.line("moving", summary::text(paving.moving()));
                summary::paving(&mut output, &paving);
                if !paving.is_complete() && self.angle.is_none() {
                    let eps = summary::percent(paving.eps());
                    output.line("partial", format!("valid, but short of eps {eps}"));
                }
            }
        }
        let names = match &self.names[..] {
            [reference, moving] => [reference, moving].map(String::as_str),
            _ => [paving.reference(), paving.moving()],
        };
        self.files.write(&mut output, &paving, names);
        output.finish()?;
        Ok(Answer::Whole)
    }
}

pub fn read(path: &Path) -> Result<Paving, Failure> {
    let read = open(path).and_then(|input| Paving::read_json(Boxed { input, since: 0 }));
    read.map_err(|error| cannot_read(path, &error))
}

/// A paving file may be of any length, but is refused once it goes on for too long with no box.
struct Boxed<R> {
    input: R,
    /// About how many bytes have been read since a `]`.
    since: usize,
}

impl<R: Read> Read for Boxed<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.input.read(buffer)?;
        self.since = if buffer[..count].contains(&b']') { 0 } else { self.since + count };
        if self.since > LONGEST_STRETCH {
            return Err(io::Error::other(format!("{} MiB of it hold no box", self.since >> 20)));
        }
        Ok(count)
    }
}

fn look_up(output: &mut Output, paving: &Paving, at: At) {
    let angles = paving.domain().angle();
    let fixed = if angles.width() == 0.0 { angles.lo() } else { 0.0 };
    let pose = Pose::new(at.x, at.y, at.angle.unwrap_or(fixed));
    match paving.kind_at(pose) {
        None => output.line("outside", format!("the domain, {}", summary::domain(paving))),
        Some(Kind::Free) => output.line("free", "the shapes share no point"),
        Some(Kind::Undecided) => output.line("undecided", "`nonoverlap check` can look closer"),
        Some(Kind::Overlap) => {
            let distance = paving.distance_to_free(pose).map(summary::bracket).unwrap_or_default();
            output.line("overlap", format!("the shortest slide to a free pose is {distance}"));
        }
    }
}
