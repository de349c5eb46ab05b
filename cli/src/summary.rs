//! Figures, rounded for reading.

use std::time::Duration;

use nonoverlap::{Cutting, Interval, Kind, Paving};

use crate::output::{Output, warn};
use crate::watch;

/// The most characters of a shape's text that are printed.
const LONGEST_TEXT: usize = 400;

/// Adds a paving's domain, counts and volumes to a summary.
pub fn paving(output: &mut Output, paving: &Paving) {
    output.line("domain", domain(paving));
    let domain = paving.domain();
    let sides = [domain.x(), domain.y(), domain.angle()];
    let ranging = sides.iter().filter(|side| side.width() > 0.0).count();
    let measure = ["count", "length", "area", "volume"][ranging];
    // A domain of one pose counts as one.
    let whole = if ranging > 0 { domain.volume() } else { 1.0 };
    for (name, kind) in
        [("overlap", Kind::Overlap), ("undecided", Kind::Undecided), ("free", Kind::Free)]
    {
        let (count, volume) = (paving.count(kind), paving.volume(kind));
        let (share, volume) = (percent(volume / whole), short(volume, 6));
        let place = match kind {
            _ if !paving.has_planes() => format!("in {count} boxes"),
            Kind::Undecided => format!("between the planes of {count} boxes"),
            _ => format!("in {count} boxes and by planes"),
        };
        output.line(name, format!("{share:>7} {place}, {measure} {volume}"));
    }
    let proven = bracket(paving.overlap_volume());
    output.line("proven", format!("the overlap set's {measure} in the domain is {proven}"));
    for kind in paving.unseen() {
        let name = if kind == Kind::Free { "free" } else { "overlapping" };
        warn(format_args!(
            "no pose is proven {name}, but some may hide in the undecided part; lower --eps"
        ));
    }
}

/// Why a paver stopped short. `hollow` is the shape that has no inside, if one has none.
pub fn shortfall(was_told: bool, hollow: Option<&str>) -> String {
    match hollow {
        Some(shape) => no_inside(shape),
        None if was_told => watch::cause().into(),
        None => "it reached --max-boxes, or boxes too small to split".into(),
    }
}

pub fn no_inside(shape: &str) -> String {
    format!("the {shape} shape has no inside, so no overlap can be proven; give it a thickness")
}

pub fn domain(paving: &Paving) -> String {
    let domain = paving.domain();
    let angle = match domain.angle() {
        angles if angles.width() > 0.0 => format!(", angle {}", range(angles)),
        angles if angles.lo() == 0.0 => String::new(),
        angles => format!(", angle {}", short(angles.lo(), 6)),
    };
    format!("x {}, y {}{angle}", range(domain.x()), range(domain.y()))
}

/// Text from a file, cut short if it is long, with no character that would steer the terminal.
pub fn text(text: &str) -> String {
    let mut shown = text.chars().take(LONGEST_TEXT).collect::<String>();
    if shown.len() < text.len() {
        shown += &format!("… ({} bytes in all)", text.len());
    }
    shown.replace(char::is_control, " ")
}

/// A range, as the flags take it.
pub fn range(range: Interval) -> String {
    if range.width() == 0.0 {
        return short(range.lo(), 12);
    }
    let digits = 4 + spare_digits(range).min(10);
    format!("{}..{}", short(range.lo(), digits), short(range.hi(), digits))
}

/// A proven bracket. Its ends are rounded outward, so it holds as it is printed. Each moves by
/// at most a tenth of the width, unless that takes more than 15 digits.
pub fn bracket(bracket: Interval) -> String {
    let digits = match bracket.hi() {
        f64::INFINITY => 7,
        _ => 3 + spare_digits(bracket),
    };
    let lo = outward(bracket.lo(), digits, -1.0);
    match bracket.hi() {
        f64::INFINITY => format!("at least {lo}"),
        0.0 if bracket.lo() == 0.0 => "0".into(),
        hi => format!("between {lo} and {}", outward(hi, digits, 1.0)),
    }
}

/// The interval between two numbers that the library gave as a bracket's ends.
pub fn between(lo: f64, hi: f64) -> Interval {
    Interval::new(lo, hi).expect("a bracket's ends are in order")
}

/// A number, rounded down.
pub fn at_most(number: f64) -> String {
    outward(number, 7, -1.0)
}

/// A bound on an error, rounded up.
pub fn error(error: f64) -> String {
    if rounded(error, 2) == error { short(error, 2) } else { outward(error, 2, 1.0) }
}

/// How true the outlines in files for cutting are.
pub fn cutting(cutting: &Cutting) -> String {
    match cutting.error() {
        0.0 => "exact".into(),
        error => format!("traced to within {}", self::error(error)),
    }
}

pub fn percent(share: f64) -> String {
    format!("{}%", short(share * 100.0, 3))
}

pub fn time(time: Duration) -> String {
    match time.as_secs_f64() {
        seconds @ 1.0.. => format!("{} s", short(seconds, 3)),
        seconds => format!("{} ms", short(seconds * 1e3, 3)),
    }
}

/// A number to so many significant digits.
pub fn short(number: f64, digits: usize) -> String {
    let number = rounded(number, digits) + 0.0;
    match number.abs() {
        0.0 | 1e-4..1e9 => format!("{number}"),
        _ => format!("{number:e}"),
    }
}

fn rounded(number: f64, digits: usize) -> f64 {
    format!("{number:.*e}", digits - 1).parse().unwrap_or(number)
}

/// The leading digits that both ends share, roughly.
fn spare_digits(range: Interval) -> usize {
    let size = range.lo().abs().max(range.hi().abs());
    ((size / range.width()).log10().max(0.0) as usize).min(12)
}

/// A decimal beyond `number` on the side of `sign`, or the number itself if it is a small integer.
fn outward(number: f64, digits: usize, sign: f64) -> String {
    let near = rounded(number, digits);
    let is_exact = near == number && number.fract() == 0.0 && number.abs() < 1e15;
    if is_exact || (near - number) * sign > 0.0 {
        return short(near, digits);
    }
    let last_place = 10f64.powf(near.abs().log10().floor() + 1.0 - digits as f64);
    // Near the least float the last place underflows, and the number's own size is the step.
    let step = if last_place > f64::MIN_POSITIVE { last_place } else { number.abs() };
    short(near + sign * step, digits)
}
