//! `nonoverlap clearance`.

use clap::Args;
use nonoverlap::{Doubt, PairPicture, Penetration, Pose, PoseBox};

use super::{ASKED_WIDTH, Query, QueryFlags, middle, point, sides, single};
use crate::outcome::{Failure, Outcome};
use crate::shapes::PairFlags;
use crate::{numbers, summary};

type Point = [f64; 2];

/// Bracket the gap between two shapes or, if they overlap, the depth
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Clearance {
    #[command(flatten)]
    pair: PairFlags,
    /// The moving shape's position and angle: 1.5,-2 or 1.5,-2,45deg. Each may be a range
    #[arg(long, value_name = "X,Y[,ANGLE]", allow_hyphen_values = true, value_parser = numbers::poses)]
    at: PoseBox,
    /// How narrow the bracket should be
    #[arg(long, allow_hyphen_values = true, value_parser = numbers::distance)]
    #[arg(default_value = "1e-6")]
    width: f64,
    #[command(flatten)]
    flags: QueryFlags,
}

const EXAMPLES: &str = "\
Examples:
  nonoverlap clearance --reference \"(x/2)^2 + y^2 <= 1\" --moving \"0 <= x <= 2 && 0 <= y <= 0.5\" \
--at 1,1.5,-45deg --svg gap.svg
  nonoverlap clearance --reference \"(x/2)^2 + y^2 <= 1\" --moving \"x^2 + y^2 <= 0.25\" \
--at 1,1 --width 1e-9 --json depth.json";

impl Clearance {
    pub fn run(self) -> Outcome {
        let mut query = Query::new("clearance", &self.flags, self.pair.operands())?;
        query.field("at", sides(self.at));
        query.field("width", self.width);

        let (width, ran_out) = (self.width * ASKED_WIDTH, Some(Doubt::Budget));
        let gap = query.ask(|pair| pair.clearance(self.at, width), |gap| gap.doubt() == ran_out);
        query.field("gap", [gap.at_least(), gap.at_most()]);
        if gap.at_least() > 0.0 {
            return self.apart(query, gap);
        }
        let depth =
            query.ask(|pair| pair.penetration(self.at, width), |depth| depth.doubt() == ran_out);
        if depth.at_most() == 0.0 {
            return self.apart(query, gap);
        }
        query.field("depth", [depth.at_least(), depth.at_most()]);
        if gap.at_most() == 0.0 || depth.at_least() > 0.0 {
            return self.overlapping(query, depth, gap.points().map(|[witness, _]| witness));
        }

        // Neither a gap nor an overlap is proven, but each is bounded.
        if gap.at_most().max(depth.at_most()) <= self.width {
            query.field("answer", "touching");
            query.output.line("touching", "to within --width");
        } else {
            query.field("answer", "unknown");
            let why = self.why(&mut query, gap.doubt().or(depth.doubt()))?;
            query.output.line("unknown", format!("as {why}"));
        }
        query.output.line("gap", bracket(gap.at_least(), gap.at_most()));
        query.output.line("depth", bracket(depth.at_least(), depth.at_most()));
        self.finish(query, gap.points())
    }

    fn apart(&self, mut query: Query, gap: nonoverlap::Clearance) -> Outcome {
        query.field("depth", [0.0; 2]);
        self.headline(&mut query, "gap", [gap.at_least(), gap.at_most()], gap.doubt())?;
        if let Some([from, to]) = gap.points() {
            query.output.line("from", format!("{} on the reference", point(from)));
            query.output.line("to", format!("{} on the moving shape", point(to)));
        }
        self.finish(query, gap.points())
    }

    fn overlapping(&self, mut query: Query, depth: Penetration, witness: Option<Point>) -> Outcome {
        self.headline(&mut query, "depth", [depth.at_least(), depth.at_most()], depth.doubt())?;
        let Some([dx, dy]) = depth.slide() else {
            return query
                .finish(self.at, |picture| witness.into_iter().fold(picture, PairPicture::mark));
        };
        query.field("slide", [dx, dy]);
        query.output.line("slide", format!("{} to be free", point([dx, dy])));

        // The picture joins the point that the slide leaves in contact to where that point is now.
        let at = middle(self.at);
        let freed = Pose::new(at.x() + dx, at.y() + dy, at.angle());
        let contact = query.for_picture(|pair| pair.clearance(freed, self.width).points());
        let marks = contact.into_iter().flat_map(|[_, [x, y]]| [[x - dx, y - dy], [x, y]]);
        query.finish(self.at, |picture| marks.fold(picture.also_at(freed), PairPicture::mark))
    }

    fn finish(&self, mut query: Query, points: Option<[Point; 2]>) -> Outcome {
        if let Some(points) = points {
            query.field("points", points);
        }
        query.finish(self.at, |picture| {
            points.into_iter().flatten().fold(picture, PairPicture::mark)
        })
    }

    /// The verdict with its bracket, and why that is wider than was asked for, if it is.
    fn headline(
        &self,
        query: &mut Query,
        answer: &'static str,
        [lo, hi]: [f64; 2],
        doubt: Option<Doubt>,
    ) -> Result<(), Failure> {
        query.field("answer", answer);
        query.output.line(answer, bracket(lo, hi));
        if hi - lo > self.width {
            let why = self.why(query, doubt)?;
            query.output.line("wider", format!("than --width, as {why}"));
        }
        Ok(())
    }

    fn why(&self, query: &mut Query, doubt: Option<Doubt>) -> Result<String, Failure> {
        let doubt = match doubt.unwrap_or(Doubt::Tolerance) {
            Doubt::Tolerance if single(self.at).is_none() => Doubt::Mixed,
            doubt => doubt,
        };
        query.doubt(doubt, "rounding allows no better")
    }
}

fn bracket(lo: f64, hi: f64) -> String {
    match lo {
        f64::INFINITY => "infinite".into(),
        _ => summary::bracket(summary::between(lo, hi)),
    }
}
