//! What each symbolic pass buys: something that the condition as written could not prove.

use nonoverlap::{Shape, Shapes, Turn, parse};
use nonoverlap_arithmetic::{Cuts, Formula, Rect};

use crate::{between, region_verdict};

fn cuts(shape: &impl Formula, centre: [f64; 2]) -> Cuts<f64> {
    shape.evaluate(Rect { centre, radius: [1e-3; 2] }.coordinates())
}

/// Whether the half-planes around and inside the shape all pass through the middle.
fn is_sharp(cuts: Cuts<f64>, edges: usize) -> bool {
    cuts.outer[..edges].iter().chain(&cuts.inner[..edges]).all(|plane| plane.offset.abs() < 0.01)
}

#[test]
fn corners_stay_sharp() {
    for (text, corner) in [
        ("abs(x) + abs(y) <= 1", [1.0, 0.0]),
        ("max(abs(x), 2*abs(y)) <= 1", [1.0, 0.5]),
        ("x^2 <= 4 && (y - 1)^4 <= 16", [2.0, 3.0]),
        ("-3*min(x, y) <= 0", [0.0, 0.0]),
        ("0 <= atan2(y, x) <= 1", [0.0, 0.0]),
        ("abs(atan2(y - 1, x)) <= pi/4", [0.0, 1.0]),
    ] {
        assert!(is_sharp(cuts(&parse(text).unwrap(), corner), 2), "{text}");
    }
    let diamond = Shapes::default().shape_with("abs(x)/a + abs(y)/a <= 1", "a", 2.0).unwrap();
    assert!(is_sharp(cuts(&diamond, [2.0, 0.0]), 2));
}

#[test]
fn a_pole_is_a_sharp_edge() {
    assert!(is_sharp(cuts(&parse("1/x <= 1").unwrap(), [0.0, 0.0]), 1));
}

#[test]
fn a_box_across_a_jump_is_decided() {
    let across = [-1e-3, 1e-3];
    for (text, x, inside) in [
        ("hypot(x, y) <= 1 + 0.3*cos(5*atan2(y, x))", -1.0, false),
        ("hypot(x, y) <= 1 + 0.3*sin(3*atan2(y, x) + 1)", -0.72, true),
        ("hypot(x, y) <= 1 + 0.3*cos(1.5*atan2(y, x))", -0.9, true),
        ("abs(atan2(y, x)) >= 1", -1.0, true),
        ("acos(cos(5*atan2(y, x) + 1)) >= 1", -1.0, true),
        ("abs(mod(3*atan2(y, x), 2pi) - pi) <= 1", -1.0, true),
        ("abs(mod(y, 2) - 1) <= 0.5", 0.0, false),
        ("(mod(x, 2) - 1)^2 + (mod(y, 2) - 1)^2 >= 1", -5e-4, true),
        ("0.5 <= mod(y, 2) <= 1", 0.0, false),
        ("!(0.5 <= mod(x, 2) <= 1 && 0.5 <= mod(y, 2) <= 1)", -5e-4, true),
        ("x <= atan2(y, x) <= 1", -1.0, false),
        ("abs(x/y) <= 1", 1.0, false),
        ("tan(y + pi/2)^3 <= x && tan(y + pi/2) >= 0", 1.0, false),
    ] {
        assert_eq!(region_verdict(text, [x, x + 1e-3], across), Some(inside), "{text}");
    }
}

#[test]
fn a_function_costs_nothing_against_a_constant() {
    let cost = |text| parse(text).unwrap().cost();
    for text in ["2*hypot(x, y) <= 3", "(x^2 + y^2 - 1)^3 <= 0", "cbrt(exp(x^2 + y^2)) <= 2"] {
        assert_eq!(cost(text), cost("x^2 + y^2 <= 2.25"), "{text}");
    }
}

#[test]
fn a_tilted_ellipse_is_bounded_by_one_contraction() {
    let everywhere = [between(f64::NEG_INFINITY, f64::INFINITY); 2];
    let [_, y] = parse("x^2 + y^2 - x*y - 2x + y <= 2").unwrap().contract(everywhere).unwrap();
    assert!(y.encloses(between(-2.0, 2.0)) && y.width() < 4.001, "{y}");
}

#[test]
fn turning_leaves_what_is_round() {
    let (region, full_turn) = ([between(0.69, 0.7); 2], Turn::new(between(0.0, 7.0)));
    for text in ["x^2 + y^2 <= 1", "1 - y^2 - x^2 >= 0", "(x/2)^2 + 0.25y^2 <= 0.25"] {
        assert!(parse(text).unwrap().forward_turned(region, full_turn).hi() <= 0.0, "{text}");
    }
}

/// Each angle is exactly its limit, so the wedge's side is zero wherever the angle is defined.
#[test]
fn a_shape_that_lies_on_a_wedges_edge_is_not_lost() {
    for text in [
        "atan2(sin(1)*abs(x), cos(1)*abs(x)) <= 1",
        "atan2(sin(2)*x^2, cos(2)*x^2) >= 2",
        "atan2(abs(x), abs(x)) <= 45deg",
        "atan2(abs(x), 0) <= 90deg",
    ] {
        assert_ne!(region_verdict(text, [0.9, 1.1], [-0.1, 0.1]), Some(false), "{text}");
        assert_ne!(region_verdict(&format!("!({text})"), [0.9, 1.1], [-0.1, 0.1]), Some(true));
    }
}
