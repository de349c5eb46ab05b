//! The facade's `inari` feature.

use nonoverlap::Interval;

#[test]
fn bounds_survive_both_ways() {
    let bounds = [f64::NEG_INFINITY, f64::MIN, -0.1, -0.0, 0.0, 5e-324, f64::MAX, f64::INFINITY];
    for ours in bounds.iter().flat_map(|&lo| bounds.map(|hi| Interval::new(lo, hi))).flatten() {
        let theirs = inari::Interval::from(ours);
        assert_eq!((theirs.inf(), theirs.sup()), (ours.lo(), ours.hi()));
        assert_eq!(Interval::try_from(theirs), Ok(ours));
    }
}

#[test]
fn the_empty_interval_is_refused() {
    assert_eq!(Interval::try_from(inari::Interval::EMPTY), Err(inari::Interval::EMPTY));
}
