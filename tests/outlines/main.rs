//! Polygons, paths and long chains, against exact rationals and closed forms.

mod curves;
mod exact;
mod generated;
mod jigsaws;
mod kernels;
mod locality;
mod queries;
mod random;
mod seams;
mod text;

use nonoverlap::{Interval, ParsedShape, Shape, parse};

/// How many times a test's usual number of cases to run. `OUTLINES=100` makes a long run.
fn effort() -> usize {
    std::env::var("OUTLINES").map_or(1, |effort| effort.parse().expect("a whole number"))
}

#[track_caller]
fn shape(text: &str) -> ParsedShape {
    parse(text).unwrap_or_else(|error| panic!("{error}"))
}

fn between(lo: f64, hi: f64) -> Interval {
    Interval::new(lo, hi).unwrap()
}

/// Whether the shape holds a point, if that is proven either way.
fn holds(shape: &impl Shape, [x, y]: [f64; 2]) -> Option<bool> {
    let level = shape.forward([between(x, x), between(y, y)]);
    (level.hi() <= 0.0 || level.lo() > 0.0).then_some(level.hi() <= 0.0)
}
