//! What the two checks share.

use nonoverlap_arithmetic::{Interval, Real};

/// How far the bounds of an enclosure lie outside the tightest ones, in ulps of `T`.
///
/// No ulp counts as smaller than 32 times the least normal number, as underflow is bounded by a few
/// of those. The excess is infinite if a finite bound was lost.
pub fn excess<T: Real>(ours: Interval<T>, tightest: Interval<T>) -> f64 {
    let beyond = |ours: T, tightest: T| {
        let ulp = (tightest.abs() - tightest.abs().next_down()).max(T::TINY * T::of(32.0));
        if ours == tightest {
            0.0
        } else {
            (ours.to_f64() - tightest.to_f64()).abs() / ulp.to_f64()
        }
    };
    beyond(ours.lo(), tightest.lo()).max(beyond(ours.hi(), tightest.hi()))
}
