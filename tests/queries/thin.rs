//! Needles, hoops, wedges and cusps of any aspect, and shapes with no inside, on a small budget.

use nonoverlap::{Contact, Doubt, Pair, ParsedShape, Pose, parse};

use crate::check::doubt;
use crate::geometry::*;

const ASPECTS: [f64; 5] = [0.1, 2e-4, 1e-6, 1e-8, 1e-9];
/// Cosines and sines.
const TILTS: [[f64; 2]; 2] = [[1.0, 0.0], [0.8, 0.6]];

/// A disc of this radius beside a shape, on a budget that takes a few milliseconds.
fn probe(text: &str, radius: f64) -> Pair<ParsedShape, ParsedShape> {
    let probe = parse(&format!("x^2 + y^2 <= {radius}^2")).unwrap();
    Pair::new(parse(text).unwrap(), probe).with_budget(10_000)
}

/// Tries a shape in u and v, at each tilt, with discs at points that are `distance` from it.
#[track_caller]
fn assert_distances(shape: &str, tilts: &[[f64; 2]], distances: &[([f64; 2], f64)]) {
    for &[cos, sin] in tilts {
        let text = shape.replace('u', &format!("({cos}*x + {sin}*y)"));
        let text = text.replace('v', &format!("({cos}*y - {sin}*x)"));
        for radius in [0.25, 0.001] {
            let pair = probe(&text, radius);
            for &([u, v], distance) in distances {
                let (centre, exact) = ([cos * u - sin * v, sin * u + cos * v], distance - radius);
                let pose = Pose::new(centre[0], centre[1], 1.0);
                for width in [0.1, 1e-3, 1e-6] {
                    let found = pair.clearance(pose, width);
                    let (lo, hi) = (found.at_least(), found.at_most());
                    let about = format!("{found:?}: {text} and {radius} at {centre:?}, to {width}");
                    assert!(lo <= exact + 1e-14 && exact - 1e-14 <= hi, "{about}");
                    assert!(hi - lo <= width && found.doubt().is_none(), "{about}");
                    let [ours, theirs] = found.points().unwrap();
                    assert!(
                        apart(ours, theirs) <= hi && apart(theirs, centre) <= radius,
                        "{about}"
                    );
                }
                assert!(pair.check_gap(pose, exact + 1e-3).is_overlap(), "{text} at {pose:?}");
                assert!(pair.check_gap(pose, exact + 0.5).is_overlap(), "{text} at {pose:?}");
                assert!(pair.check_gap(pose, exact - 1e-3).is_free(), "{text} at {pose:?}");
            }
        }
    }
}

#[test]
fn needles_are_measured_from_the_side_and_the_end() {
    for a in ASPECTS {
        let distances = [([3.0, 0.3], 3.0 - a), ([0.0, 3.0], 1.0), ([a + 0.3, -2.4], 0.5)];
        assert_distances(&format!("abs(u) <= {a} && abs(v) <= 2"), &TILTS, &distances);
        let distances = [([3.0, 0.0], 3.0 - a), ([0.0, 3.0], 1.0)];
        // Tilted, its cuts say nothing until a cell is about as small as it is thin.
        let tilts = if a < 0.1 { &TILTS[..1] } else { &TILTS };
        assert_distances(&format!("(u/{a})^2 + (v/2)^2 <= 1"), tilts, &distances);
        let tilted = probe(&format!("((0.8x + 0.6y)/{a})^2 + ((0.8y - 0.6x)/2)^2 <= 1"), 0.25);
        let found = tilted.clearance(Pose::new(2.4, 1.8, 0.0), 1e-3);
        assert!((found.at_least()..=found.at_most()).contains(&(2.75 - a)), "{found:?}");
        assert_eq!(found.doubt(), None, "{found:?} at {a}");
    }
}

#[test]
fn hoops_are_measured_from_both_sides() {
    for a in ASPECTS {
        let distances = [([1.2, 1.6], 1.0), ([0.3, 0.0], 0.7 - a)];
        assert_distances(&format!("(1 - {a})^2 <= u^2 + v^2 <= 1"), &TILTS, &distances);
    }
}

#[test]
fn wedges_and_cusps_are_measured_from_the_tip() {
    for a in ASPECTS {
        let distances = [([-1.0, 0.0], 1.0), ([-0.3, 0.4], 0.5), ([2.0, 0.0], 1.0)];
        assert_distances(&format!("0 <= u <= 1 && abs(v) <= {a}*u"), &TILTS, &distances);
        // Within 1e-6 of its tip, the sharpest cusp is thinner than the rounding of a tilted point.
        let tilts = if a < 1e-8 { &TILTS[..1] } else { &TILTS };
        assert_distances(&format!("0 <= u <= 1 && abs(v) <= {a}*u^2"), tilts, &distances);
    }
}

#[test]
fn a_sliver_of_a_polygon_is_measured_from_the_tip() {
    for a in ASPECTS {
        let pair = probe(&format!("polygon((0, 0), (1, 0), (1, {a}))"), 0.1);
        let found = pair.clearance(Pose::new(-0.6, 0.8, 0.0), 1e-4);
        assert!(
            found.at_least() <= 0.9 && 0.9 <= found.at_most() && found.doubt().is_none(),
            "{found:?}"
        );
    }
}

#[test]
fn thin_shapes_are_hit_in_time() {
    for a in ASPECTS {
        let needle = format!("abs(x) <= {a} && abs(y) <= 2");
        let hoop = format!("(1 - {a})^2 <= x^2 + y^2 <= 1");
        let wedge = format!("-1 <= x <= 0 && abs(y) <= -{a}*x");
        for (text, reach) in [(needle, a), (hoop, 1.0), (wedge, 0.0)] {
            let found =
                probe(&text, 0.5).first_contact(Pose::new(4.0, 0.0, 0.0), Pose::default(), 1e-5);
            let Contact::Hit { time, .. } = found else { panic!("{found:?}: {text}") };
            assert!(time.contains((3.5 - reach) / 4.0) && time.width() <= 1e-5, "{time}: {text}");
        }
    }
}

#[test]
fn a_shape_with_no_inside_has_a_lower_end_and_a_doubt_that_says_so() {
    for text in [
        "1 <= x <= 1 && abs(y) <= 1",
        "1 <= x^2 + (y - 2)^2 <= 1",
        "(x - 0.6)^2 + (y - 0.8)^2 <= 0",
    ] {
        let found = probe(text, 0.5).clearance(Pose::default(), 1e-6);
        assert!((0.5 - 2e-6..=0.5).contains(&found.at_least()), "{found:?}: {text}");
        assert_eq!(found.doubt(), Some(Doubt::Thin), "{found:?}: {text}");
        assert_eq!(doubt(probe(text, 1.5).check(Pose::default())), Doubt::Thin, "{text}");
        assert_eq!(doubt(probe(text, 0.5).check_gap(Pose::default(), 0.7)), Doubt::Thin, "{text}");
    }
}

#[test]
fn what_is_lost_in_rounding_is_doubted_at_once() {
    for radius in [100.0, 1e4, 1e7] {
        let pair = probe(&format!("(x - {radius})^2 + y^2 >= {radius}^2"), 1.0).with_budget(50_000);
        assert_eq!(doubt(pair.check(Pose::new(1.0, 0.0, 0.0))), Doubt::Tolerance, "{radius}");
        let found = pair.clearance(Pose::new(2.0, 0.0, 0.0), 0.0);
        assert!(found.at_least() > 1.0 - 1e-5 && found.at_most() < 1.0 + 1e-5, "{found:?}");
        assert_eq!(found.doubt(), Some(Doubt::Tolerance), "{radius}");
    }
    let pair = Pair::new(disc(1.0), floor).with_budget(1000);
    for far in [1e17, 1e200, 1.5e308] {
        let pose = Pose::new(far, if far > 1e300 { far } else { 0.0 }, 0.0);
        assert_eq!(doubt(pair.check(pose)), Doubt::Tolerance, "{far}");
        assert_eq!(pair.clearance(pose, 1e-6).doubt(), Some(Doubt::Tolerance), "{far}");
        assert_eq!(pair.penetration(pose, 1e-6).doubt(), Some(Doubt::Tolerance), "{far}");
    }
}

#[test]
fn a_search_that_is_cut_short_keeps_its_bracket() {
    let pair = Pair::new(ring(1.5, 2.0), disc(1.0));
    for (budget, width) in [(300, 0.2), (3000, 0.2)] {
        let found = pair.with_budget(budget).clearance(Pose::default(), 1e-12);
        assert!((0.5 - width..=0.5).contains(&found.at_least()), "{found:?}");
        assert!((0.5..=0.5 + width).contains(&found.at_most()), "{found:?}");
        assert_eq!(found.doubt(), Some(Doubt::Budget));
    }
}
