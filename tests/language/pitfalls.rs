//! Small inputs that other interval tools got wrong.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_3};

use nonoverlap::{Interval, Shape, overlap, parse};

use crate::{between, holds_at, region_verdict};

fn inflated(text: &str, [lo, hi]: [f64; 2], seed: f64) -> Interval {
    let [x, _] = parse(text).unwrap().inflate([between(lo, hi); 2], [seed; 2]).unwrap();
    assert!(x.contains(seed), "{text}: {x}");
    x
}

fn contracted(text: &str, [lo, hi]: [f64; 2]) -> Option<Interval> {
    parse(text).unwrap().contract([between(lo, hi); 2]).map(|[x, _]| x)
}

/// `inner` lies in `outer`, and nearly fills it.
#[track_caller]
fn assert_snug(inner: Interval, outer: Interval) {
    assert!(outer.encloses(inner) && outer.width() - inner.width() < 1e-9, "{inner} in {outer}");
}

#[test]
fn inflation_rounds_inward() {
    assert_snug(inflated("0.99*p1 >= 0", [-10.0, 10.0], 2.0), between(0.0, 10.0));
}

#[test]
fn inflation_sees_one_node_twice() {
    assert_snug(inflated("x*x <= 1", [-3.0, 3.0], 0.25), between(-1.0, 1.0));
    assert_snug(inflated("x+x <= 1", [-3.0, 3.0], 0.25), between(-3.0, 0.5));
}

#[test]
fn a_bad_seed_inflates_to_nothing() {
    assert_eq!(parse("x+y <= 0").unwrap().inflate([between(-3.0, 3.0); 2], [1.0; 2]), None);
}

#[test]
fn inflation_keeps_its_seed() {
    assert_snug(inflated("1-abs(x) <= 0", [-3.0, 3.0], 2.0), between(1.0, 3.0));
}

#[test]
fn inflation_through_a_negative_power() {
    assert_snug(inflated("1 <= x^-1 <= 2", [-3.0, 3.0], 0.7), between(0.5, 1.0));
}

#[test]
fn inflation_across_an_extremum() {
    assert_snug(inflated("cos(x) >= 0.5", [-9.0, 9.0], 0.2), between(-FRAC_PI_3, FRAC_PI_3));
}

#[test]
fn inflation_stops_short_of_an_open_end() {
    let x = inflated("ln(x) <= 0", [-3.0, 3.0], 0.5);
    assert!(x.lo() > 0.0);
    assert_snug(x, between(0.0, 1.0));
}

#[test]
fn undefined_is_not_inside() {
    let text = "sqrt(p1)+p2^2 <= 1";
    assert_eq!(region_verdict(text, [-0.1, 0.1], [0.0, 0.1]), None);
    assert_eq!(region_verdict(text, [-2.0, -1.0], [0.0, 0.1]), Some(false));
    assert_eq!(region_verdict(&format!("!({text})"), [-2.0, -1.0], [0.0, 0.1]), Some(true));
}

#[test]
fn a_rewrite_keeps_the_domain() {
    for text in ["0*sqrt(x)", "sqrt(x)^0", "sqrt(x)^2", "ln(x) - ln(x)", "x^0.5", "0/(x + 1)"] {
        assert_ne!(region_verdict(&format!("{text} <= 9"), [-1.0; 2], [0.0; 2]), Some(true));
        assert!(holds_at(&format!("{text} <= 9"), 1.0, 0.0), "{text}");
    }
}

#[test]
fn a_pole_is_not_inside() {
    for x in [[0.0, 0.0], [-1.0, 0.0], [-1e-300, 0.0], [-1.0, 1.0], [0.0, 2.0]] {
        assert_ne!(region_verdict("1/p1 <= 1", x, [0.0, 1.0]), Some(true));
    }
    assert!(inflated("1/p1 <= 1", [-3.0, 3.0], -1.0).hi() < 0.0);
}

#[test]
fn a_curve_has_no_interior() {
    let text = "p2 <= ln(p1) && p2 >= ln(p1)";
    for size in [1.0, 1e-8, 1e-15] {
        assert_ne!(region_verdict(text, [1.0, 1.0 + size], [0.0, size]), Some(true));
    }
    let inflated = parse(text).unwrap().inflate([between(-2.0, 2.0); 2], [1.0, 0.0]);
    assert!(inflated.is_none_or(|[x, y]| x.width() * y.width() == 0.0));
}

#[test]
fn a_negated_conjunction_is_a_disjunction() {
    assert!(!holds_at("p1+p2 <= 0 && p1-p2 <= 0", 1.0, 2.0));
    assert!(holds_at("!(p1+p2 <= 0 && p1-p2 <= 0)", 1.0, 2.0));
}

#[test]
fn backward_square_root() {
    assert_eq!(contracted("-4 <= sqrt(x) <= -2", [-99.0, 99.0]), None);
    let origin = parse("sqrt(p1+p2) <= 0").unwrap().contract([between(-5.0, 0.0); 2]).unwrap();
    origin.into_iter().for_each(|side| assert_snug(between(0.0, 0.0), side));
}

#[test]
fn backward_rules_keep_every_solution() {
    for (text, given, [lo, hi]) in [
        ("-27 <= x^3 <= 27", [-5.0, 5.0], [-3.0, 3.0]),
        ("-16 <= x^2 <= 16", [-4.0, 4.0], [-4.0, 4.0]),
        ("1 <= x^0 <= 1", [-4.0, 4.0], [-4.0, 4.0]),
        ("-1.9 <= abs(x) <= 0.25", [-0.2, 0.2], [-0.2, 0.2]),
        ("0 <= sin(x) <= 0", [0.0, 0.0], [0.0, 0.0]),
        ("0 <= asin(x) <= 1", [0.0, 0.5], [0.0, 0.5]),
    ] {
        assert_snug(between(lo, hi), contracted(text, given).unwrap());
    }
}

#[test]
fn huge_angles_end_soundly() {
    let [lo, hi] = [6_746_518_849.12, 6_746_518_851.29];
    let middle = f64::cos((lo + hi) / 2.0);
    let text = format!("cos(x) <= {middle}");
    let kept = contracted(&text, [lo, hi]).unwrap();
    let seed = if lo.cos() < middle { lo } else { hi };
    let inside = inflated(&text, [lo, hi], seed);
    for x in (0..=100).map(|step| lo + (hi - lo) * f64::from(step) / 100.0) {
        assert!(kept.contains(x) || x.cos() > middle);
        assert!(!inside.contains(x) || x.cos() <= middle);
    }
}

#[test]
fn atan2_on_an_axis() {
    assert!(holds_at(&format!("{} <= atan2(y, x) <= 1.5708", FRAC_PI_2 - 1e-9), 0.0, 1.0));
    assert!(holds_at("atan2(y, x) >= 3", -1.0, 1e-9));
    assert_ne!(region_verdict("atan2(y, x) <= 9", [0.0; 2], [0.0; 2]), Some(true));
}

#[test]
fn fractional_exponents() {
    let [_, y] = parse("abs(4*p1)^(1/3) <= y <= abs(4*p1)^(1/3)")
        .unwrap()
        .contract([between(1.0, 2.0), between(-9.0, 9.0)])
        .unwrap();
    assert_snug(between(4_f64.cbrt(), 2.0), y);
}

#[test]
fn a_long_decimal_is_enclosed_from_its_digits() {
    // The double nearest to it is 0.1, which lies just below it.
    assert_ne!(region_verdict("x >= 0.100000000000000006", [0.1, 0.1], [0.0, 0.0]), Some(true));
    assert_ne!(region_verdict("x <= 0.100000000000000006", [0.1, 0.1], [0.0, 0.0]), Some(false));
    assert!(holds_at("0.100000000000000006 - 0.1 <= 6e-18", 0.0, 0.0));
    assert!(!holds_at("0.100000000000000006 - 0.1 <= 5.9e-18", 0.0, 0.0));
}

#[test]
fn an_empty_set_is_never_inside() {
    let text = "p2 <= -2 && p1 > 2 && p2/p1 <= p2";
    for reach in [3.0, 1e9, 1e300, f64::INFINITY] {
        assert_ne!(region_verdict(text, [2.0, reach], [-reach, -2.0]), Some(true));
        assert_ne!(
            region_verdict(text, [1e-9 * reach.min(1e300) + 2.0, reach], [-3.0, -2.0]),
            Some(true)
        );
    }
}

#[test]
fn constants_from_outside_are_parameters() {
    overlap!(disc(r): x^2 + y^2 <= r^2);
    let radius = std::hint::black_box(0.75);
    let [x, _] = disc(radius).contract([between(-9.0, 9.0); 2]).unwrap();
    assert_snug(between(-radius, radius), x);
}
