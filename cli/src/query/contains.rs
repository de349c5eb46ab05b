//! `nonoverlap contains`.

use clap::Args;
use nonoverlap::{Containment, Doubt, PoseBox};

use super::{Query, QueryFlags, point, sides};
use crate::numbers;
use crate::outcome::{Failure, Outcome};
use crate::shapes::{Operands, ShapesFile};

/// Say whether a shape lies within a container: inside, outside or unknown
#[derive(Args)]
#[command(after_help = EXAMPLE)]
pub struct Contains {
    /// The shape that stays at the origin: an inequality, a name from --shapes, or a drawing
    #[arg(long, value_name = "SHAPE", allow_hyphen_values = true)]
    container: String,
    /// The shape that takes a pose
    #[arg(long, value_name = "SHAPE", allow_hyphen_values = true)]
    moving: String,
    #[command(flatten)]
    file: ShapesFile,
    /// The moving shape's position and angle, each a number or a range: 1.5,-2 or 1..2,0,45deg
    #[arg(long, value_name = "X,Y[,ANGLE]", allow_hyphen_values = true, value_parser = numbers::poses)]
    at: PoseBox,
    #[command(flatten)]
    flags: QueryFlags,
}

const EXAMPLE: &str = "\
Example:
  nonoverlap contains --container \"(x/2)^2 + y^2 <= 1\" --moving \"abs(x) <= 1 && abs(y) <= 0.2\" \
--at 0,0,-45deg..45deg --svg contains.svg";

impl Contains {
    pub fn run(self) -> Outcome {
        let (flags, texts) = (["--container", "--moving"], [&*self.container, &*self.moving]);
        let operands = Operands { flags, texts, file: &self.file };
        let mut query = Query::new("contains", &self.flags, operands)?;
        query.field("at", sides(self.at));

        let ran_out =
            |found: &_| matches!(found, Containment::Unknown { doubt: Doubt::Budget, .. });
        let found = query.ask(|pair| pair.contains(self.at), ran_out);
        let (answer, rest) = match found {
            Containment::Inside { .. } => ("inside", String::new()),
            Containment::Outside { witness, .. } => {
                query.field("witness", witness);
                ("outside", format!(" at the witness {}", point(witness)))
            }
            Containment::Unknown { doubt: Doubt::Unbounded, .. } => {
                return Err(Failure::bad_input(
                    "the moving shape is not proven to be bounded; \
                     add limits to it, such as `&& abs(x) <= 10 && abs(y) <= 10`",
                ));
            }
            Containment::Unknown { doubt, .. } => {
                let touching = "the shape touches the container's edge, to within rounding";
                ("unknown", format!(" as {}", query.doubt(doubt, touching)?))
            }
        };
        query.field("answer", answer);
        query.output.sentence(format!("{answer}{rest}"));
        query.finish(self.at, |picture| match found {
            Containment::Outside { witness, .. } => picture.mark(witness),
            _ => picture,
        })
    }
}
