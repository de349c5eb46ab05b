//! Brings an angle into a range by whole turns.

use std::f64::consts::TAU;

use nonoverlap_arithmetic::Interval;

/// 2π − `TAU`, to nearest.
const SHORTFALL: f64 = 2.449_293_598_294_706_4e-16;

/// Beyond this, floats are too far apart for the number of turns to be found exactly.
const LARGEST_ANGLE: f64 = 1e15;

/// Encloses an angle that differs from `angle` by whole turns, and that may lie in `range`.
///
/// The result lies within the range if that can be proven, and is a single number if the angle was
/// there already. `None` means that no such angle lies in the range.
pub(super) fn wrap(angle: f64, range: Interval) -> Option<Interval> {
    if range.contains(angle) {
        return Some(Interval::point(angle));
    }
    if !angle.is_finite() {
        return None;
    }
    if angle.abs().max(range.magnitude()) > LARGEST_ANGLE {
        return Some(Interval::entire());
    }
    let nearest = ((range.mid() - angle) / TAU).round();
    let candidates = [nearest, nearest - 1.0, nearest + 1.0].map(|turns| turned(angle, turns));
    let within = candidates.into_iter().find(|&angle| range.encloses(angle));
    within.or(candidates.into_iter().find(|&angle| range.intersect(angle).is_some()))
}

/// Encloses `angle + 2π·turns`, nearly always between neighbouring floats.
fn turned(angle: f64, turns: f64) -> Interval {
    // Both errors are exact, so only terms far smaller than the angle are rounded outward.
    let product = turns * TAU;
    let product_error = turns.mul_add(TAU, -product);
    let (sum, sum_error) = two_sum(angle, product);
    let shortfall = Interval::between(SHORTFALL.next_down(), SHORTFALL.next_up());
    let [turns, product_error, sum_error] = [turns, product_error, sum_error].map(Interval::point);
    let rest = turns * shortfall + product_error + sum_error;
    let ((lo, lo_error), (hi, hi_error)) = (two_sum(sum, rest.lo()), two_sum(sum, rest.hi()));
    Interval::between(
        if lo_error < 0.0 { lo.next_down() } else { lo },
        if hi_error > 0.0 { hi.next_up() } else { hi },
    )
}

/// The rounded sum, and exactly what it lacks.
fn two_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    let b_part = sum - a;
    (sum, (a - (sum - b_part)) + (b - b_part))
}
