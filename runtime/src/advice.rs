//! Signs that a request or a result is being misread. No verdict rests on them.

use std::f64::consts::FRAC_PI_2;

use crate::{Kind, Paving};

/// People round a full turn up to 6.3 or 7. No one writes more than this for it.
const GENEROUS_TURN: f64 = 7.0;

/// How near to a number of quarter turns an angle is, if it was written as those to two decimals.
const TYPED: f64 = 0.01;

/// Whether an angle, which this library reads as radians, was more likely meant as degrees.
///
/// It is so past a full turn, unless the angle is a whole number of quarter turns.
///
/// ```
/// # use nonoverlap_runtime as nonoverlap;
/// assert!(nonoverlap::looks_like_degrees(90.0));
/// assert!(!nonoverlap::looks_like_degrees(720_f64.to_radians()));
/// ```
pub fn looks_like_degrees(angle: f64) -> bool {
    let off = angle - (angle / FRAC_PI_2).round() * FRAC_PI_2;
    angle.abs() > GENEROUS_TURN && (off.abs() > TYPED || angle.fract() == 0.0)
}

impl Paving {
    /// Those of overlap and free that the paving proves of no pose, though it reached its eps.
    ///
    /// Such poses may still hide in the undecided part, where a lower eps would find them. There
    /// are none to name if nothing is undecided, or if eps is 1, which asks for no proof.
    pub fn unseen(&self) -> impl Iterator<Item = Kind> + '_ {
        let may_hide = self.is_complete() && self.eps() < 1.0 && self.count(Kind::Undecided) > 0;
        let can_show = move |kind| kind == Kind::Free || self.no_inside.is_none();
        let kinds = [Kind::Overlap, Kind::Free].into_iter();
        kinds.filter(move |&kind| may_hide && can_show(kind) && self.volume(kind) == 0.0)
    }
}
