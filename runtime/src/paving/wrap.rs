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
    // The cast makes the number whole, whatever the platform's `round` gives.
    let nearest = ((range.mid() - angle) / TAU).round() as i64 as f64;
    let candidates = [nearest, nearest - 1.0, nearest + 1.0].map(|turns| turned(angle, turns));
    let within = candidates.into_iter().find(|&angle| range.encloses(angle));
    within.or(candidates.into_iter().find(|&angle| range.intersect(angle).is_some()))
}

/// Encloses `angle + 2π·turns`, nearly always between neighbouring floats.
fn turned(angle: f64, turns: f64) -> Interval {
    // Both errors are exact, so only terms far smaller than the angle are rounded outward.
    let (product, product_error) = two_product(turns, TAU);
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

/// The rounded product, and exactly what it lacks, if nothing overflows or underflows (Dekker).
///
/// Each factor is split into two parts of 26 bits, whose products are exact. A fused multiply-add
/// would be shorter, but may come from the platform's library, and some of those round twice.
fn two_product(a: f64, b: f64) -> (f64, f64) {
    let split = |value: f64| {
        let raised = value * f64::from((1 << 27) + 1);
        let high = raised - (raised - value);
        (high, value - high)
    };
    let (product, (a_high, a_low), (b_high, b_low)) = (a * b, split(a), split(b));
    (product, a_high * b_high - product + a_high * b_low + a_low * b_high + a_low * b_low)
}

/// The rounded sum, and exactly what it lacks.
fn two_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    let b_part = sum - a;
    (sum, (a - (sum - b_part)) + (b - b_part))
}

#[cfg(test)]
mod tests {
    use super::{TAU, two_product};

    #[test]
    fn a_product_and_its_error_are_exact() {
        // `TAU` is a whole number of these units, so every term is one too.
        let units = |value: f64| (value * (1_u64 << 50) as f64) as i128;
        for turns in (0..4000).map(|step| (-1.0085_f64).powi(step).round()) {
            let (product, error) = two_product(turns, TAU);
            assert_eq!(units(product) + units(error), turns as i128 * units(TAU), "{turns}");
        }
    }
}
