//! Numbers, angles and ranges as people type them.

use std::f64::consts::PI;
use std::ops::RangeInclusive;
use std::sync::Once;
use std::time::Duration;

use nonoverlap::{Interval, PoseBox, looks_like_degrees};

use crate::output::warn;

/// A finite number.
pub fn number(text: &str) -> Result<f64, String> {
    let text = text.trim();
    match text.replace('−', "-").replace('_', "").parse::<f64>() {
        Ok(number) if number.is_finite() => Ok(number),
        Ok(_) => Err(format!("`{text}` is not a finite number")),
        Err(_) if text.is_empty() => Err("a number is missing".into()),
        Err(_) if text.replacen(',', ".", 1).parse::<f64>().is_ok() => {
            Err(format!("`{text}` has a decimal comma; write `{}`", text.replace(',', ".")))
        }
        Err(_) => Err(format!("`{text}` is not a number")),
    }
}

/// Radians, from `0.7`, `45deg`, `45°`, `pi`, `-2pi` or `3pi/4`.
pub fn angle(text: &str) -> Result<f64, String> {
    let plain = text.trim().to_lowercase().replace('π', "pi").replace('−', "-");
    let read = || {
        if let Some(degrees) = plain.strip_suffix("deg").or(plain.strip_suffix('°')) {
            return Ok(number(degrees)? / 180.0 * PI);
        }
        let Some((factor, rest)) = plain.split_once("pi") else {
            return plain.strip_suffix("rad").map_or_else(|| bare_angle(&plain), number);
        };
        let factor = match factor.trim_end() {
            "" | "+" => 1.0,
            "-" => -1.0,
            factor => number(factor.strip_suffix('*').unwrap_or(factor))?,
        };
        let angle = match rest.trim_start().strip_prefix('/') {
            Some(divisor) => factor * PI / number(divisor)?,
            None if rest.is_empty() => factor * PI,
            None => return Err(format!("`{rest}` cannot follow `pi`")),
        };
        if angle.is_finite() { Ok(angle) } else { Err(format!("`{text}` is not finite")) }
    };
    read().map_err(|fault| format!("{fault}; an angle is written like 0.7, 45deg, 2pi or pi/4"))
}

/// Radians that were typed with no unit. The first that looks like degrees gets a warning.
fn bare_angle(text: &str) -> Result<f64, String> {
    static WARNED: Once = Once::new();
    let angle = number(text)?;
    if looks_like_degrees(angle) {
        WARNED.call_once(|| {
            warn(format_args!(
                "the angle {text} is read as radians; write `{text}deg` for degrees, \
                 or `{text}rad` to keep it"
            ));
        });
    }
    Ok(angle)
}

/// `LO..HI`.
pub fn range(text: &str) -> Result<RangeInclusive<f64>, String> {
    ends(text, number)
}

/// `LO..HI`, or one number.
pub fn places(text: &str) -> Result<RangeInclusive<f64>, String> {
    one_or_ends(text, number)
}

/// `LO..HI`, or one angle.
pub fn angles(text: &str) -> Result<RangeInclusive<f64>, String> {
    one_or_ends(text, angle)
}

/// Reads one number.
type Reader = fn(&str) -> Result<f64, String>;

fn one_or_ends(text: &str, end: Reader) -> Result<RangeInclusive<f64>, String> {
    if text.contains("..") {
        return ends(text, end);
    }
    let hint = |fault| format!("{fault}; a range has two dots, as in -3..3");
    end(text).map(|only| only..=only).map_err(hint)
}

fn ends(text: &str, end: Reader) -> Result<RangeInclusive<f64>, String> {
    // Three dots could be read in two ways.
    match text.split_once("..").filter(|_| !text.contains("...")) {
        Some((lo, hi)) => Ok(end(lo)?..=end(hi.strip_prefix('=').unwrap_or(hi))?),
        None => Err("write a range with two dots, as in -3..3".into()),
    }
}

/// A number that is not negative.
pub fn distance(text: &str) -> Result<f64, String> {
    match number(text)? {
        ..0.0 => Err("it cannot be negative".into()),
        distance => Ok(distance.abs()),
    }
}

/// `0.0325` or `3.25%`.
pub fn share(text: &str) -> Result<f64, String> {
    let share = match text.trim().strip_suffix('%') {
        // Moving the point in the text rounds once, where a division would round twice.
        Some(percent) => {
            let percent = number(percent)?;
            format!("{percent}e-2").parse().unwrap_or(percent / 100.0)
        }
        None => number(text)?,
    };
    match share > 0.0 && share <= 1.0 {
        true => Ok(share),
        false => Err("it must be above 0 and at most 1, written like 0.0325 or 3.25%".into()),
    }
}

/// A time that is not negative.
pub fn seconds(text: &str) -> Result<Duration, String> {
    match number(text.strip_suffix('s').unwrap_or(text))? {
        ..0.0 => Err("a time cannot be negative".into()),
        seconds => Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)),
    }
}

/// `32768`, `32KiB` or `30kB`. `K` and `KB` could mean either, and are refused.
pub fn bytes(text: &str) -> Result<usize, String> {
    let units = [("KiB", 1024.0), ("MiB", 1_048_576.0), ("kB", 1e3), ("MB", 1e6)];
    let scaled = units.iter().find_map(|&(unit, size)| Some((text.strip_suffix(unit)?, size)));
    let (count, unit) = scaled.unwrap_or((text, 1.0));
    match number(count) {
        Ok(count @ 0.0..) => Ok((count * unit) as usize),
        _ => Err("write a size like 32768, 32KiB or 30kB".into()),
    }
}

/// A pose as it was typed.
#[derive(Clone, Copy)]
pub struct At {
    pub x: f64,
    pub y: f64,
    pub angle: Option<f64>,
}

/// `X,Y` or `X,Y,ANGLE`.
pub fn at(text: &str) -> Result<At, String> {
    let (x, y, turn) = pose_parts(text)?;
    Ok(At { x: number(x)?, y: number(y)?, angle: turn.map(angle).transpose()? })
}

/// `X,Y` or `X,Y,ANGLE`, in which each may be a range.
pub fn poses(text: &str) -> Result<PoseBox, String> {
    let side = |text: &str, end: Reader| {
        let (lo, hi) = one_or_ends(text, end)?.into_inner();
        Interval::new(lo, hi).ok_or_else(|| format!("the range `{text}` is reversed"))
    };
    let (x, y, turn) = pose_parts(text)?;
    Ok(PoseBox::new(side(x, number)?, side(y, number)?, side(turn.unwrap_or("0"), angle)?))
}

fn pose_parts(text: &str) -> Result<(&str, &str, Option<&str>), String> {
    match text.split(',').collect::<Vec<_>>()[..] {
        [x, y] => Ok((x, y, None)),
        [x, y, angle] => Ok((x, y, Some(angle))),
        _ => Err("write X,Y or X,Y,ANGLE with decimal points, as in 1.5,-2,45deg".into()),
    }
}
