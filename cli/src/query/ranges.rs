//! One verdict for ranges of both shapes' poses, from verdicts on their pieces.

use std::collections::VecDeque;

use nonoverlap::{Doubt, Interval, PoseBox};

use super::middle;
use crate::watch;

/// The most pieces that are asked about. No verdict rests on it.
const MOST_PIECES: usize = 20_000;

/// A witness if the shapes overlap, `None` if they are free, or why neither is proven.
pub type Found = Result<Option<[f64; 2]>, Doubt>;

/// `amid`, the verdict at the middle poses, if `ask` proves the same of pieces that cover the boxes.
///
/// Each piece that is left in doubt is replaced by its two closed halves, so the proven pieces and
/// those in the queue always cover the boxes.
pub fn throughout(
    poses: [PoseBox; 2],
    amid: Option<[f64; 2]>,
    ask: impl Fn([PoseBox; 2]) -> Found,
) -> Found {
    let agrees = |poses| ask(poses).map(|found| found.is_some() == amid.is_some());
    let (mut queue, mut asked) = (VecDeque::from([(poses, 0)]), 0);
    while let Some((poses, next_side)) = queue.pop_front() {
        asked += 1;
        if asked > MOST_PIECES || (asked > 1 && watch::is_due()) {
            return Err(Doubt::Budget);
        }
        match agrees(poses) {
            Ok(true) => {}
            Ok(false) => return Err(Doubt::Mixed),
            Err(_) if agrees(poses.map(|poses| middle(poses).into())) == Ok(false) => {
                return Err(Doubt::Mixed);
            }
            Err(doubt) => {
                let mut sides = (next_side..next_side + 6).map(|side| side % 6);
                let split = sides.find_map(|side| Some((halves(poses, side)?, side + 1)));
                let (halves, next_side) = split.ok_or(doubt)?;
                queue.extend(halves.map(|half| (half, next_side)));
            }
        }
    }
    Ok(amid)
}

/// The halves along one of the six sides, unless no number lies between that side's ends.
fn halves(poses: [PoseBox; 2], side: usize) -> Option<[[PoseBox; 2]; 2]> {
    let sides = poses.map(|poses| [poses.x(), poses.y(), poses.angle()]);
    let whole = sides[side / 3][side % 3];
    let (lo, mid, hi) = (whole.lo(), whole.mid(), whole.hi());
    let halves = [Interval::new(lo, mid)?, Interval::new(mid, hi)?];
    (lo < mid && mid < hi).then(|| {
        halves.map(|half| {
            let mut sides = sides;
            sides[side / 3][side % 3] = half;
            sides.map(|[x, y, angle]| PoseBox::new(x, y, angle))
        })
    })
}
