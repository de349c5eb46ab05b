//! A `SPLINE` that has only points to pass through.
//!
//! DXF does not say which curve that is. This is the one that CAD programs draw: cubic, with no jump
//! in curvature, and with the chords' lengths as its parameter.

use super::space::{Space, Vector, length};
use super::tags::Record;
use crate::plane::{Course, Edge, Point};
use crate::read::Fault;

/// The flag of a closed spline.
const CLOSED: i32 = 1;

/// Each sweep at least halves the slopes' error, so these leave only rounding.
const SWEEPS: usize = 60;

pub(super) fn edges(spline: &Record, space: Space) -> Result<Vec<Edge>, Fault> {
    let mut fits = spline.each(11).map(|fit| fit.point(11)).collect::<Result<Vec<_>, _>>()?;
    let is_closed = spline.flags(70)? & CLOSED != 0;
    fits.extend(fits.first().copied().filter(|_| is_closed));
    fits.dedup();
    if fits.len() < 2 {
        return Ok(Vec::new());
    }
    let step = |pair: &[Vector]| [0, 1, 2].map(|axis| pair[1][axis] - pair[0][axis]);
    let lengths: Vec<f64> = fits.windows(2).map(|pair| length(step(pair))).collect();
    let heading = |step: Vector| space.step(step) / length(step);
    let chords: Vec<Point> = fits.windows(2).map(step).map(heading).collect();
    let tangent = |code| spline.point(code).map(|step| (length(step) > 0.0).then(|| heading(step)));
    let (last, [start, end]) = (chords.len(), [tangent(12)?, tangent(13)?]);

    let mut slopes = vec![Point::default(); last + 1];
    for index in (0..SWEEPS).flat_map(|_| 0..=last) {
        // With no tangent given, an end of an open spline has no curvature.
        let free = |chord: usize, next: usize| (chords[chord] * 3.0 - slopes[next]) / 2.0;
        let (before, after) = ((index + last - 1) % last, index % last);
        let share = lengths[after] / (lengths[before] + lengths[after]);
        let smooth = free(after, after + 1).mix(free(before, before), share);
        slopes[index] = match index {
            0 => start.unwrap_or(if is_closed { smooth } else { free(0, 1) }),
            _ if index < last => smooth,
            _ => end.unwrap_or(if is_closed { smooth } else { free(last - 1, last - 1) }),
        };
    }
    let edge = |index: usize| {
        let (from, to) = (space.point(fits[index]), space.point(fits[index + 1]));
        let reach = lengths[index] / 3.0;
        let course = Course::Cubic([from + slopes[index] * reach, to - slopes[index + 1] * reach]);
        Edge { from, to, course }
    };
    Ok((0..last).map(edge).collect())
}
