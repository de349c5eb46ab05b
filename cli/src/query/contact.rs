//! `nonoverlap contact`.

use std::f64::consts::PI;

use clap::Args;
use nonoverlap::{Contact, Doubt, Interval, PairPicture, PoseBox, Verdict};

use super::{ASKED_WIDTH, Query, QueryFlags, TOUCHING, middle, sides};
use crate::outcome::Outcome;
use crate::shapes::PairFlags;
use crate::{numbers, summary};

/// Find where a steady move first makes the shapes touch: hit, free or unknown
#[derive(Args)]
#[command(after_help = EXAMPLE)]
pub struct FirstContact {
    #[command(flatten)]
    pair: PairFlags,
    /// The moving shape's pose at time 0. Each number may be a range
    #[arg(long, value_name = "X,Y[,ANGLE]", allow_hyphen_values = true, value_parser = numbers::poses)]
    from: PoseBox,
    /// Its pose at time 1. The angle does not wrap: from 0 to 360deg is a full turn
    #[arg(long, value_name = "X,Y[,ANGLE]", allow_hyphen_values = true, value_parser = numbers::poses)]
    to: PoseBox,
    /// How narrow the bracket on the time should be
    #[arg(long, allow_hyphen_values = true, value_parser = numbers::distance)]
    #[arg(default_value = "1e-6")]
    width: f64,
    #[command(flatten)]
    flags: QueryFlags,
}

const EXAMPLE: &str = "\
Example:
  nonoverlap contact --reference \"(x/2)^2 + y^2 <= 1\" --moving \"0 <= x <= 2 && 0 <= y <= 0.5\" \
--from 1,2 --to 1,2,-90deg --svg contact.svg";

impl FirstContact {
    pub fn run(self) -> Outcome {
        let mut query = Query::new("contact", &self.flags, self.pair.operands())?;
        query.field("from", sides(self.from));
        query.field("to", sides(self.to));
        query.field("width", self.width);

        let ran_out = |contact: &Contact| match *contact {
            Contact::Hit { time, .. } => time.width() > self.width,
            Contact::Unknown { doubt, .. } => doubt == Doubt::Budget,
            Contact::Free { .. } => false,
        };
        let width = self.width * ASKED_WIDTH;
        let contact = query.ask(|pair| pair.first_contact(self.from, self.to, width), ran_out);
        query.field("free_until", contact.free_until());
        let shown = match contact {
            Contact::Free { .. } => {
                query.field("answer", "free");
                query.output.line("free", "all the way");
                1.0
            }
            Contact::Hit { time, .. } => {
                self.hit(&mut query, time);
                time.hi()
            }
            Contact::Unknown { free_until, doubt, .. } => {
                query.field("answer", "unknown");
                let (time, why) = (summary::at_most(free_until), query.doubt(doubt, TOUCHING)?);
                query.output.line("unknown", format!("from time {time} on, as {why}"));
                free_until
            }
        };

        let pose = middle(self.at(exactly(shown)));
        let witness = query.for_picture(|pair| match (contact, pair.check(pose)) {
            (Contact::Hit { .. }, Verdict::Overlap { witness, .. }) => Some(witness),
            _ => None,
        });
        query.finish(pose.into(), |picture| {
            witness.into_iter().fold(picture.also_at(middle(self.from)), PairPicture::mark)
        })
    }

    /// Says when the shapes first touch, and what each number that changes on the way is then.
    fn hit(&self, query: &mut Query, time: Interval) {
        let poses = self.at(time);
        query.field("answer", "hit");
        query.field("time", [time.lo(), time.hi()]);
        query.field("pose", sides(poses));
        if time.hi() == 0.0 {
            return query.output.line("hit", "at the start");
        }
        query.output.line("hit", format!("at a time {}", summary::bracket(time)));
        for (name, side) in [("x", PoseBox::x as fn(_) -> _), ("y", PoseBox::y)] {
            if side(self.from) != side(self.to) {
                query.output.line(name, summary::bracket(side(poses)));
            }
        }
        if self.from.angle() != self.to.angle() {
            let pi = exactly(PI).hull(exactly(PI.next_up()));
            query.output.line("angle", summary::bracket(poses.angle()));
            query.output.line("in degrees", summary::bracket(poses.angle() * exactly(180.0) / pi));
        }
        if time.width() > self.width {
            let grazes = "the shapes graze, the poses are ranges, or the search reached its limit";
            let why = if query.is_late { "--timeout ran out" } else { grazes };
            query.output.line("wider", format!("than --width, as {why}"));
        }
    }

    /// Holds the poses of the move at these times, rounding included.
    fn at(&self, time: Interval) -> PoseBox {
        // A number is linear in the time, so it is at its least and its greatest at the two ends.
        let side = |from: Interval, to: Interval| {
            let at = |time| from * (exactly(1.0) - exactly(time)) + to * exactly(time);
            let way = from.hull(to);
            at(time.lo()).hull(at(time.hi())).intersect(way).unwrap_or(way)
        };
        let (from, to) = (self.from, self.to);
        PoseBox::new(side(from.x(), to.x()), side(from.y(), to.y()), side(from.angle(), to.angle()))
    }
}

fn exactly(number: f64) -> Interval {
    summary::between(number, number)
}
