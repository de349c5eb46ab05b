//! Drops the corners that a loop can do without, by Douglas and Peucker's method.

use std::ops::Range;

use crate::plane::Point;

/// A longer run is split in its middle half if it can be, so that a comb takes no quadratic time.
const LONG_RUN: usize = 1024;

pub(super) fn corners(points: &[Point], tolerance: f64) -> Vec<Point> {
    // The point furthest from any other is one to keep.
    let reach = |index: &usize| (points[*index] - points[0]).length();
    let Some(start) = (0..points.len()).max_by(|a, b| reach(a).total_cmp(&reach(b))) else {
        return Vec::new();
    };
    let points = [&points[start..], &points[..=start]].concat();
    let worst = |[first, last]: [usize; 2], among: Range<usize>| {
        let strays =
            among.map(|index| (points[index].distance_to([points[first], points[last]]), index));
        let (stray, index) = strays.max_by(|a, b| a.0.total_cmp(&b.0))?;
        (stray > tolerance).then_some(index)
    };
    let (mut kept, mut runs) = (Vec::<usize>::new(), vec![[0, points.len() - 1]]);
    while let Some(run @ [first, last]) = runs.pop() {
        let quarter = (last - first) / 4;
        let middle = if last - first > LONG_RUN { first + quarter..last - quarter } else { 0..0 };
        if let Some(index) = worst(run, middle).or_else(|| worst(run, first + 1..last)) {
            runs.extend([[index, last], [first, index]]);
            continue;
        }
        // A split may have fallen in the middle of a straight side.
        if kept.last().is_none_or(|&before| worst([before, last], before + 1..last).is_some()) {
            kept.push(first);
        }
    }
    kept.into_iter().map(|index| points[index]).collect()
}
