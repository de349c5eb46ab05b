//! `nonoverlap check`.

use clap::Args;
use nonoverlap::{Doubt, Pose, Verdict};

use crate::numbers::{self, At};
use crate::outcome::{Answer, Failure, Outcome};
use crate::output::print;
use crate::shapes::PairFlags;
use crate::watch::{self, Timeout};

/// Say whether two shapes overlap at one pose: overlap, free or unknown
#[derive(Args)]
#[command(after_help = EXAMPLE)]
pub struct Check {
    #[command(flatten)]
    pair: PairFlags,
    /// The moving shape's position and angle: 1.5,-2 or 1.5,-2,45deg
    #[arg(long, value_name = "X,Y[,ANGLE]", allow_hyphen_values = true, value_parser = numbers::at)]
    at: At,
    #[command(flatten)]
    timeout: Timeout,
}

const EXAMPLE: &str = "\
Example:
  nonoverlap check --reference \"(x/2)^2 + y^2 <= 1\" --moving \"0 <= x <= 2 && 0 <= y <= 0.5\" \
--at 1,1.5,-45deg";

impl Check {
    pub fn run(self) -> Outcome {
        let pose = Pose::new(self.at.x, self.at.y, self.at.angle.unwrap_or(0.0));
        self.timeout.start();
        let pair = self.pair.read()?;
        watch::doing("checking the pose");
        let (line, answer) = match pair.check(pose) {
            Verdict::Overlap { witness: [x, y], .. } => {
                (format!("overlap at the witness {x:?},{y:?}\n"), Answer::Whole)
            }
            Verdict::Free { .. } => ("free\n".into(), Answer::Whole),
            Verdict::Unknown { doubt, .. } => match doubt {
                Doubt::Tolerance => {
                    ("unknown as the shapes touch, to within rounding\n".into(), Answer::Whole)
                }
                Doubt::Budget | Doubt::Workspace => {
                    ("unknown as the search reached its limit on work\n".into(), Answer::Partial)
                }
                _ => return Err(Failure::bad_input(doubt)),
            },
        };
        print(&line)?;
        Ok(answer)
    }
}
