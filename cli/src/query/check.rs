//! `nonoverlap check`.

use clap::Args;
use nonoverlap::{Doubt, Pose, PoseBox, Verdict};

use super::ranges::{self, Found};
use super::{BUDGET, Query, QueryFlags, Shapes, TOUCHING, middle, point, sides, single};
use crate::numbers;
use crate::outcome::Outcome;
use crate::shapes::PairFlags;

/// The cells that each piece of the ranges may take. A piece that needs more is halved.
const PIECE_BUDGET: u32 = BUDGET / 256;

/// Say whether two shapes overlap at a pose, or over ranges of poses: overlap, free or unknown
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Check {
    #[command(flatten)]
    pair: PairFlags,
    /// The moving shape's position and angle, each a number or a range: 1.5,-2 or 1..2,0,45deg
    #[arg(long, value_name = "X,Y[,ANGLE]", allow_hyphen_values = true, value_parser = numbers::poses)]
    at: PoseBox,
    /// Call the shapes free only if they are further apart than this
    #[arg(long, value_name = "DISTANCE", allow_hyphen_values = true, value_parser = numbers::distance)]
    #[arg(default_value = "0")]
    gap: f64,
    /// The reference's position and angle [default: 0,0]
    #[arg(long, value_name = "X,Y[,ANGLE]", allow_hyphen_values = true, value_parser = numbers::poses)]
    reference_at: Option<PoseBox>,
    #[command(flatten)]
    flags: QueryFlags,
}

const EXAMPLES: &str = "\
Examples:
  nonoverlap check --reference \"(x/2)^2 + y^2 <= 1\" --moving \"0 <= x <= 2 && 0 <= y <= 0.5\" \
--at 1,1.5,-45deg
  nonoverlap check --reference \"(x/2)^2 + y^2 <= 1\" --moving \"x^2 + y^2 <= 0.25\" \
--at -2..2,2 --reference-at 0,0,-10deg..10deg --gap 0.1 --svg check.svg";

impl Check {
    pub fn run(self) -> Outcome {
        let mut query = Query::new("check", &self.flags, self.pair.operands())?;
        let poses = [self.reference_at.unwrap_or(Pose::default().into()), self.at];
        query.field("reference_at", sides(poses[0]));
        query.field("at", sides(self.at));
        query.field("gap", self.gap);

        let ran_out = |found: &Found| *found == Err(Doubt::Budget);
        let found = query.ask(|pair| self.decide(pair, poses), ran_out);
        let has_gap = self.gap > 0.0;
        let (answer, rest) = match found {
            Ok(Some(witness)) => {
                query.field("witness", witness);
                let within = if has_gap { "within the gap, " } else { "" };
                ("overlap", format!(" {within}at the witness {}", point(witness)))
            }
            Ok(None) => ("free", String::new()),
            Err(doubt) => {
                let at_gap = "the shapes are the gap apart, to within rounding";
                let why = query.doubt(doubt, if has_gap { at_gap } else { TOUCHING })?;
                ("unknown", format!(" as {why}"))
            }
        };
        query.field("answer", answer);
        query.output.sentence(format!("{answer}{rest}"));
        query.finish(self.at, |picture| {
            let picture = picture.reference_at(middle(poses[0]));
            found.into_iter().flatten().fold(picture, |picture, witness| picture.mark(witness))
        })
    }

    /// What holds at all the poses of the reference and of the moving shape.
    fn decide(&self, pair: &Shapes, poses: [PoseBox; 2]) -> Found {
        let is_plain = self.gap == 0.0 && self.reference_at.is_none();
        if is_plain || poses.iter().all(|&poses| single(poses).is_some()) {
            return self.at_once(pair, poses);
        }
        // Only a plain check splits a box by itself.
        let (amid, brief) = (poses.map(|poses| middle(poses).into()), pair.clone());
        let brief = brief.with_budget(PIECE_BUDGET);
        ranges::throughout(poses, self.at_once(pair, amid)?, |poses| self.at_once(&brief, poses))
    }

    /// What one query finds. The witness is in the frame that the poses are in.
    fn at_once(&self, pair: &Shapes, [reference, moving]: [PoseBox; 2]) -> Found {
        let (verdict, frame) = match (self.reference_at, single(reference).zip(single(moving))) {
            (None, _) => (pair.check_gap(moving, self.gap), None),
            (_, Some((reference, moving))) if self.gap == 0.0 => {
                (pair.check_placed(reference, moving), None)
            }
            _ => (pair.check_gap(moving.relative_to(reference), self.gap), Some(middle(reference))),
        };
        match verdict {
            Verdict::Overlap { witness, .. } => {
                Ok(Some(frame.map_or(witness, |frame| placed(witness, frame))))
            }
            Verdict::Free { .. } => Ok(None),
            Verdict::Unknown { doubt, .. } => Err(doubt),
        }
    }
}

/// Where a point of a shape is at a pose, to within rounding.
fn placed([x, y]: [f64; 2], pose: Pose) -> [f64; 2] {
    let (sin, cos) = pose.angle().sin_cos();
    [pose.x() + cos * x - sin * y, pose.y() + sin * x + cos * y]
}
