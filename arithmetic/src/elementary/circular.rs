//! The sine, the cosine and their inverses.

use core::f64::consts::{FRAC_2_PI, FRAC_PI_2, FRAC_PI_4, PI};

use super::{either, inverse, inverse_factorial, near, round, signed, underflow};
use crate::{Arithmetic, Interval, Lanes};

/// Encloses π.
#[inline(always)]
pub(crate) fn pi<L: Lanes>() -> Interval<L> {
    Interval::constant(PI, const { PI.next_up() })
}

/// Encloses `[sin(x), cos(x)]`.
///
/// Past 10⁸ (6,000 in single precision) the width is that of a few ulps of `x`, and past
/// `0.005 / EPSILON` the result is [−1, 1].
#[inline(always)]
pub fn sin_cos<L: Lanes>(x: L) -> [Interval<L>; 2] {
    enter!(L, {
        let (zero, half, one) = (L::of(0.0), L::of(0.5), L::of(1.0));
        // x = k·π/2 + r with |r| < 0.8. π/2 is in three parts, of which two have half the bits.
        let k = round(x * L::of(FRAC_2_PI));
        let last = k * either(6.123_233_995_736_766e-17, -8.705_515_752_716_053e-10);
        let r = x
            - k * either(1.570_796_340_703_964_2, 1.570_800_781_25)
            - k * either(-1.390_906_767_539_945_6e-8, -4.453_584_551_811_218e-6)
            - last;
        // r is off by 2u of itself and 3u of `last`, and by 2u of x if the first two products round.
        let exact = k.abs().below(either(67_108_864.0, 4096.0));
        let drift = (last.abs() + L::select(exact, zero, x.abs())) * L::epsilons(2.0);
        // With r's own 2u, the sine is within 4u and the cosine within 5u.
        let z = -(r * r);
        let sin = r + r * z * series!(z, inverse_factorial: 3 5 7 9; 11 13 15 17);
        let cos = one + z * series!(z, inverse_factorial: 2 4 6 8 10; 12 14 16);

        let quadrant = k - L::of(4.0) * round(k * L::of(0.25));
        let (swap, opposite) = (half.below(quadrant.abs()), one.below(quadrant.abs()));
        let (turned_sin, turned_cos) = (quadrant * cos, -(quadrant * sin));
        let sin = L::select(opposite, -sin, L::select(swap, turned_sin, sin));
        let cos = L::select(opposite, -cos, L::select(swap, turned_cos, cos));
        let (reduced, unit) = ((x.abs() * L::epsilons(1.0)).below(L::of(0.005)), Interval::unit());
        [
            Interval::select(reduced, near(sin, drift + underflow(x)).clamp(unit), unit),
            Interval::select(reduced, near(cos, drift).clamp(unit), unit),
        ]
    })
}

/// Encloses the angle of `(x, y)` in (−π, π], or 0 at the origin. One at least must be finite.
#[inline(always)]
pub(crate) fn atan2<L: Lanes>(y: L, x: L) -> Interval<L> {
    enter!(L, {
        let (zero, one) = (L::of(0.0), L::of(1.0));
        let (rise, run) = (y.abs(), x.abs());
        let t = (rise.min(run) / rise.max(run)).max_skipping_nan(zero);
        // atan(t) = atan(c) + atan(w) with |w| ≤ ¼, where t − c and t·c are exact. It is within 7u.
        let (low, high) = (t.below(L::of(0.25)), L::of(0.72).below(t));
        let c = L::select(low, zero, L::select(high, one, L::of(0.5)));
        let start = L::select(high, L::of(FRAC_PI_4), L::of(0.463_647_609_000_806_1));
        let w = (t - c) / (one + t * c);
        let z = -(w * w);
        let rest = w + w * z * series!(z, inverse: 3 5 7 9 11; 13 15 17 19 21 23 25);
        let angle = L::select(low, zero, start) + rest;
        // Reflections give larger angles, which stay within 7u.
        let angle = L::select(run.below(rise), L::of(FRAC_PI_2) - angle, angle);
        let angle = L::select(x.below(zero), L::of(PI) - angle, angle);
        signed(y, near(angle, underflow(y)))
    })
}

/// `√(1 − x²)` within 2.5u, which moves an angle by no larger a share.
#[inline(always)]
fn other_leg<L: Lanes>(x: L) -> L {
    ((L::of(1.0) - x) * (L::of(1.0) + x)).sqrt()
}

/// Encloses `asin(x)`, for `|x| <= 1`.
#[inline(always)]
pub(crate) fn asin<L: Lanes>(x: L) -> Interval<L> {
    atan2(x, other_leg(x))
}

/// Encloses `acos(x)`, for `|x| <= 1`.
#[inline(always)]
pub(crate) fn acos<L: Lanes>(x: L) -> Interval<L> {
    atan2(other_leg(x), x)
}
