//! Which side of a box to halve. No verdict rests on this.

use crate::PoseBox;

/// How much more a side counts for all the motion that it gives than for that across the frontier.
const ALONG: f64 = 2.4;

/// How far the poses of a box move the contact from where the middle one has it.
pub(super) struct Motion {
    /// In any direction.
    pub(super) size: f64,
    /// Across the frontier, within what is still undecided.
    pub(super) thickness: f64,
    /// The side that does most of it.
    pub(super) axis: usize,
}

/// Where the shapes meet.
pub(super) struct Contact {
    /// The distance from the moving shape's origin.
    pub(super) lever: f64,
    /// How far a unit of each side moves it across the frontier, or NaN.
    pub(super) slopes: [f64; 3],
    /// Whether a position moves that lever, as it does if the reference is searched.
    pub(super) slides: bool,
}

impl Motion {
    /// `share` is what the box's slab or planes leave of it, if it has any.
    #[inline]
    pub(super) fn of(poses: PoseBox, contact: Contact, share: Option<f64>) -> Self {
        let [x, y, swing] = poses.sides.map(|side| side.width() * 0.5);
        // Turning costs accuracy as well as distance, so its lever counts double.
        let along = [x, y, swing * contact.lever * 2.0];
        let across = |axis: usize, radius: f64| {
            let sway = contact.slopes[axis] * radius;
            if sway >= 0.0 { sway } else { along[axis] * 0.7 }
        };
        let across = [across(0, x), across(1, y), across(2, swing)];
        let size = along[0] + along[1] + along[2];
        let thickness = (across[0] + across[1] + across[2]) * share.unwrap_or(1.0);
        let scores = if share.is_some() {
            // What planes leave is of second order: the bend of the turn, and the shapes' own.
            let slide = if contact.slides { swing } else { 0.0 };
            let bend = slide * (x + y) + 0.25 * swing * along[2];
            let rest = (thickness - bend).max(0.2 * thickness) / size;
            let turn = bend + (rest + 0.25 * swing) * along[2];
            let second = [x * (rest + slide), y * (rest + slide), turn];
            if second[0] + second[1] + second[2] > 0.0 { second } else { along }
        } else {
            [ALONG * x + across[0], ALONG * y + across[1], ALONG * along[2] + across[2]]
        };
        Self { size, thickness, axis: largest(scores) }
    }
}

/// The index of the first of the largest numbers.
#[inline(always)]
pub(super) fn largest([a, b, c]: [f64; 3]) -> usize {
    if c > a && c > b { 2 } else { usize::from(b > a) }
}
