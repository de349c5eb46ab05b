//! The commands that answer for one pose, one box of poses or one move, and what they share.

pub mod check;
pub mod clearance;
pub mod contact;
pub mod contains;
mod ranges;

use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Instant;

use clap::Args;
use nonoverlap::{Doubt, Interval, Pair, PairPicture, ParsedShape, Pose, PoseBox};
use serde_json::{Value, json};

use crate::outcome::{Answer, Failure, Outcome};
use crate::output::Output;
use crate::shapes::Operands;
use crate::watch::{self, Timeout};

/// The version of the answer file.
const FORMAT: u64 = 1;

/// The cells that a query may look at, and the share of them that its first try under a
/// `--timeout` may.
const BUDGET: u32 = 2_000_000;
const FIRST_BUDGET: u32 = BUDGET / 1024;

/// The cells that the search for a point to mark in the picture may take.
const MARK_BUDGET: u32 = BUDGET / 16;

/// Each try has at most this many times the last one's budget.
const GROWTH: f64 = 16.0;

/// The share of a `--width` that is asked for. Rounding the printed ends outward takes the rest.
const ASKED_WIDTH: f64 = 0.8;

type Shapes = Pair<ParsedShape, ParsedShape>;

#[derive(Args)]
pub struct QueryFlags {
    #[command(flatten)]
    timeout: Timeout,
    /// Write the question and its answer, for other programs
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Write a picture of both shapes
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
}

/// A question under way, and what has been said in answer.
struct Query<'a> {
    flags: &'a QueryFlags,
    names: [&'a str; 2],
    pair: Shapes,
    output: Output,
    /// Of the answer file, in order.
    fields: Vec<(&'static str, Value)>,
    /// Whether the `--timeout` has cut the work short.
    is_late: bool,
    answer: Answer,
}

impl<'a> Query<'a> {
    fn new(name: &str, flags: &'a QueryFlags, operands: Operands<'a>) -> Result<Self, Failure> {
        flags.timeout.start();
        let output = Output::new([&flags.json, &flags.svg], operands.inputs())?;
        let [reference, moving] = operands.read()?;
        let mut fields = vec![("format", FORMAT.into()), ("query", name.into())];
        if flags.json.is_some() {
            fields.push(("reference", reference.to_string().into()));
            fields.push(("moving", moving.to_string().into()));
        }
        watch::doing("bounding the shapes");
        let pair = Pair::new(reference, moving).with_budget(BUDGET);
        watch::doing("searching");
        let names = operands.texts;
        Ok(Self { flags, names, pair, output, fields, is_late: false, answer: Answer::Whole })
    }

    /// The answer of `query`. Under a `--timeout` it is tried with ever more of the budget, for as
    /// long as it `ran_out` and another try would end in time.
    fn ask<T>(&mut self, query: impl Fn(&Shapes) -> T, ran_out: impl Fn(&T) -> bool) -> T {
        let mut budget = if watch::remaining().is_some() { FIRST_BUDGET } else { BUDGET };
        loop {
            let start = Instant::now();
            let answer = query(&self.pair.clone().with_budget(budget));
            let Some(remaining) =
                watch::remaining().filter(|_| budget < BUDGET && ran_out(&answer))
            else {
                return answer;
            };
            let growth = remaining.div_duration_f64(start.elapsed()).min(GROWTH);
            if growth <= 1.0 {
                (self.is_late, self.answer) = (true, Answer::Partial);
                return answer;
            }
            budget = ((f64::from(budget) * growth).ceil() as u32).min(BUDGET);
        }
    }

    /// What a brief query finds to mark in the picture, if there is one, and time for it.
    fn for_picture<T>(&self, query: impl FnOnce(&Shapes) -> Option<T>) -> Option<T> {
        let is_wanted = self.flags.svg.is_some() && !self.is_late;
        is_wanted.then(|| query(&self.pair.clone().with_budget(MARK_BUDGET)))?
    }

    /// Records why there is no full answer, and returns that in words.
    ///
    /// `too_close` is the wording for shapes that come within the tolerance.
    fn doubt(&mut self, doubt: Doubt, too_close: &str) -> Result<String, Failure> {
        let (name, words) = match doubt {
            Doubt::Pose | Doubt::Setting | Doubt::Parameter | Doubt::Unbounded => {
                return Err(Failure::bad_input(doubt));
            }
            _ if self.is_late => ("timeout", "--timeout ran out".into()),
            Doubt::Tolerance => ("tolerance", too_close.into()),
            Doubt::Mixed => ("mixed", "the answer differs between poses in the ranges".into()),
            Doubt::Budget | Doubt::Workspace => {
                self.answer = Answer::Partial;
                ("limit", "the search reached its limit on work".into())
            }
            Doubt::Thin => ("thin", doubt.to_string()),
            Doubt::NoRoom => ("no room", doubt.to_string()),
            _ => ("other", doubt.to_string()),
        };
        self.field("doubt", name);
        Ok(words)
    }

    fn field(&mut self, name: &'static str, value: impl Into<Value>) {
        self.fields.push((name, value.into()));
    }

    /// Writes the files and the answer. The picture has the moving shape amid `poses`, and at
    /// their ends, with what `draw` adds.
    fn finish(
        mut self,
        poses: PoseBox,
        draw: impl FnOnce(PairPicture<'_>) -> PairPicture<'_>,
    ) -> Outcome {
        let caption = self.output.summary().to_owned();
        self.output.file(&self.flags.json, |out| write_json(out, &self.fields));
        self.output.file(&self.flags.svg, |out| {
            let (overtime, [reference, moving]) = (watch::overtime(), self.names);
            let mut picture = self.pair.picture(middle(poses)).names(reference, moving);
            if single(poses).is_none() {
                picture = picture.also_at(pick(poses, Interval::lo));
                picture = picture.also_at(pick(poses, Interval::hi));
            }
            draw(picture).caption(&caption).stop_when(&overtime).write_svg(out)
        });
        self.output.finish()?;
        Ok(self.answer)
    }
}

fn write_json(out: &mut dyn Write, fields: &[(&str, Value)]) -> io::Result<()> {
    let lines: Vec<_> = fields.iter().map(|(name, value)| format!("\"{name}\": {value}")).collect();
    writeln!(out, "{{{}}}", lines.join(",\n")).and_then(|()| out.flush())
}

/// A box of poses, as the answer file has it.
fn sides(poses: PoseBox) -> Value {
    json!([poses.x(), poses.y(), poses.angle()].map(|side| [side.lo(), side.hi()]))
}

/// A point with all its digits, as flags take it.
fn point([x, y]: [f64; 2]) -> String {
    format!("{x:?},{y:?}")
}

fn pick(poses: PoseBox, number: fn(Interval) -> f64) -> Pose {
    Pose::new(number(poses.x()), number(poses.y()), number(poses.angle()))
}

fn middle(poses: PoseBox) -> Pose {
    pick(poses, Interval::mid)
}

/// The pose of a box that holds only one.
fn single(poses: PoseBox) -> Option<Pose> {
    Some(pick(poses, Interval::lo)).filter(|&pose| pose == pick(poses, Interval::hi))
}

/// The wording for shapes that come within the tolerance of just touching.
const TOUCHING: &str = "the shapes touch, to within rounding";
