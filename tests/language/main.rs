//! The shape language, in the macro and in the interpreter.

mod agreement;
mod errors;
#[cfg(feature = "expand")]
mod expansion;
mod limits;
mod names;
mod oracle;
mod passes;
mod pitfalls;
mod placing;
mod polynomials;
mod properties;
mod random;
mod seams;
mod spelling;
mod steep;
mod text;
mod tokens;
mod warnings;

use nonoverlap::{Interval, Shape, parse};

fn between(lo: f64, hi: f64) -> Interval {
    Interval::new(lo, hi).unwrap()
}

/// Whether the box is inside the shape or outside, if forward evaluation proves either.
fn region_verdict(text: &str, x: [f64; 2], y: [f64; 2]) -> Option<bool> {
    let level = parse(text).unwrap().forward([x, y].map(|[lo, hi]| between(lo, hi)));
    (level.hi() <= 0.0 || level.lo() > 0.0).then_some(level.hi() <= 0.0)
}

#[track_caller]
fn holds_at(text: &str, x: f64, y: f64) -> bool {
    region_verdict(text, [x, x], [y, y]).unwrap_or_else(|| panic!("{text} is undecided"))
}

/// Compares with a file in `snapshots`. `SNAPSHOTS=overwrite` rewrites the file first.
fn assert_snapshot(name: &str, actual: &str) {
    let path = format!("{}/tests/language/snapshots/{name}", env!("CARGO_MANIFEST_DIR"));
    if std::env::var_os("SNAPSHOTS").is_some_and(|mode| mode == "overwrite") {
        std::fs::write(&path, actual).unwrap();
    }
    let expected = std::fs::read_to_string(&path).unwrap();
    for (actual, expected) in actual.lines().zip(expected.lines()) {
        assert_eq!(actual, expected, "in {name}");
    }
    assert_eq!(actual.lines().count(), expected.lines().count(), "in {name}");
}
