//! Pieces that abut have no seam, and pieces that do not keep their gap.

use nonoverlap::{Pair, Pose, Shape, Shapes, parse};
use nonoverlap_arithmetic::Formula;

use crate::random::Random;
use crate::{between, region_verdict};

fn across(text: &str, [x, y]: [f64; 2]) -> Option<bool> {
    region_verdict(text, [x - 1e-3, x + 1e-3], [y - 1e-3, y + 1e-3])
}

#[test]
fn a_box_across_a_seam_is_inside() {
    for (text, at) in [
        ("0<=x<=4 && 0<=y<=2 || 0<=x<=2 && 2<=y<=4", [1.0, 2.0]),
        ("rect(4, 2) || translate(rect(1, 0.2), 0, 1.1)", [0.0, 1.0]),
        ("disc(9) && x/3 + y/7 <= 1 || disc(8) && 21 - 3y <= 7x", [3.0, 0.0]),
        ("disc(9) && pi*y <= pi*x || disc(8) && (y - x)/sqrt(5) >= 0", [1.0, 1.0]),
        ("hypot(x, y) <= 2 || disc(3) && !ellipse(2, 2)", [1.2, 1.6]),
        ("disc(9) && y <= (x - 1)^2 || disc(8) && 2y + 4x >= 2 + 2x*x", [2.0, 1.0]),
        ("disc(9) && y <= sin(x) || disc(8) && 3sin(x) <= 3y", [0.0, 0.0]),
        ("rotate(rect(4, 2), 30deg) || rotate(translate(rect(2, 1), 2, 0), 120deg)", [-0.5, 0.866]),
        ("rotate(disc(2) && y >= 0, 60deg) || disc(3) && y <= sqrt(3)*x", [0.5, 0.866]),
        ("rotate(disc(2) && y >= 0, 0.3) || disc(3) && !disc(2)", [0.0, 2.0]),
        ("disc(2) && 0 <= atan2(y, x) <= 1 || disc(3) && 1 <= atan2(y, x) <= 2", [0.54, 0.841]),
        ("disc(2) && 0 <= atan2(y, x) <= 90deg || disc(3) && y <= 0", [1.0, 0.0]),
        ("y <= 5 && (disc(1) || rect(4, 2)) || translate(rect(1, 2), 1.5, 2)", [1.5, 1.0]),
        // Corners: four squares, a T, a fan, wedges that overlap, and curves.
        ("around(0 <= x <= 1 && 0 <= y <= 1, 4)", [0.0, 0.0]),
        ("disc(2) && y <= 0 || disc(3) && y >= 0 && x <= 0 || disc(4) && y >= 0 <= x", [0.0, 0.0]),
        ("translate(around(x <= 1 && abs(y) <= x*tan(60deg), 3), 1, 2)", [1.0, 2.0]),
        ("around(disc(1) && y >= 0 && rotate(y <= 0, 360deg/7), 7)", [0.0, 0.0]),
        ("around(x <= 1 && abs(y) <= 2x, 3)", [0.0, 0.0]),
        (
            "disc(1) && y <= 0 || disc(1) && y >= 0 || !disc(1) && y <= 0 && x <= 3 || !disc(1) && y >= 0",
            [1.0, 0.0],
        ),
    ] {
        assert_eq!(across(text, at), Some(true), "{text}");
        // The complement of a sector has open edges, which are not followed.
        if text.matches("atan2").count() < 2 {
            assert_eq!(across(&format!("!({text})"), at), Some(false), "not {text}");
        }
    }
}

#[test]
fn a_notch_that_is_flush_leaves_no_whisker() {
    assert_eq!(across("rect(4, 4) && !translate(rect(2, 2), 1, 1)", [2.0, 1.0]), Some(false));
}

#[test]
fn a_patch_brings_back_no_seam_of_its_pieces() {
    let rooms = "!(rect(2, 2) || translate(rect(2, 1), 2, 0))";
    for other in ["translate(disc(0.1), 0, 0.5)", "rect(0.5, 0.5)", "y >= 0.5 && x <= 3"] {
        assert_eq!(across(&format!("{rooms} || {other}"), [1.0, 0.0]), Some(false), "{other}");
    }
}

#[test]
fn a_gap_is_never_covered() {
    for (text, at) in [
        ("disc(9) && y <= 2 || disc(8) && y >= 2 + 1e-30", [1.0, 2.0]),
        ("disc(9) && y <= x || disc(8) && y >= x*(1 + 1e-30)", [1.0, 1.0]),
        (
            "disc(9) && y <= pi || disc(8) && y >= 3.14159265358979323847",
            [1.0, std::f64::consts::PI],
        ),
        ("disc(9) && !(y <= 2) || disc(8) && !(y >= 2)", [1.0, 2.0]),
        ("disc(9) && y <= 0 || disc(8) && y + 0/x >= 0", [0.0, 0.0]),
        ("around(1e-30 <= x <= 1 && 0 <= y <= 1, 4)", [0.0, 0.0]),
        ("y >= 0 <= x || x <= 0 && x + y <= -1e-30 || y <= 0 && x >= 0 || x <= 0 <= y", [0.0, 0.0]),
        ("x >= 0 <= y || x <= 0 && y >= x + 1e-30 || y <= 0 && y <= x", [0.0, 0.0]),
        // The origin has no angle, and no point has the angle −π.
        ("around(disc(1) && 0 <= atan2(y, x) <= 90deg, 4)", [0.0, 0.0]),
        ("-pi <= atan2(y, x) <= -1 || disc(2) && !(y <= 0)", [-1.0, 0.0]),
    ] {
        assert_eq!(across(text, at), None, "{text}");
    }
}

#[test]
fn a_container_of_two_rooms_has_no_wall() {
    let rooms = "(0<=x<=4 && 0<=y<=h) || (0<=x<=2 && h<=y<=4)";
    let rooms = Shapes::default().shape_with(rooms, "h", 2.0).unwrap();
    let pair = Pair::new(rooms, parse("disc(0.5)").unwrap());
    assert!(pair.contains(Pose::new(1.0, 2.0, 0.0)).is_inside());
    assert!(pair.contains(Pose::new(0.5001, 2.0, 0.0)).is_inside());
    assert!(!pair.contains(Pose::new(1.6, 2.0, 0.0)).is_inside());
}

/// Each square of a grid is cut into two triangles, of which most are kept.
#[test]
fn a_random_mesh_is_solid_just_where_its_triangles_are() {
    const SIDE: i32 = 4;
    for seed in 0..6 {
        let random = &mut Random::new(seed);
        let cells =
            (0..SIDE).flat_map(|i| (0..SIDE).flat_map(move |j| [(i, j, false), (i, j, true)]));
        let kept: Vec<_> = cells.filter(|_| random.below(8) > 0).collect();
        let piece = |&(i, j, is_upper): &(i32, i32, bool)| {
            let k = random.pick(&["1", "3", "0.1", "sqrt(2)"]);
            match is_upper {
                true => format!("x <= {i} + 1 && {k}*(y - {j}) <= {k} && x + y >= {}", i + j + 1),
                false => format!("translate(x >= 0 && y >= 0 && {k}*x + {k}*y <= {k}, {i}, {j})"),
            }
        };
        let mesh = parse(&kept.iter().map(piece).collect::<Vec<_>>().join(" || ")).unwrap();
        let holds = |x: f64, y: f64| {
            kept.contains(&(
                x.floor() as i32,
                y.floor() as i32,
                x.rem_euclid(1.0) + y.rem_euclid(1.0) > 1.0,
            ))
        };
        for [x, y] in (0..=4 * SIDE)
            .flat_map(|i| (0..=4 * SIDE).map(move |j| [i, j].map(|n| f64::from(n) / 4.0)))
        {
            let ring =
                (0..12).map(|k| (0.2 + f64::from(k) * std::f64::consts::TAU / 12.0).sin_cos());
            let near: Vec<bool> =
                ring.map(|(sin, cos)| holds(x + 0.01 * cos, y + 0.01 * sin)).collect();
            let level = mesh.forward([x, y].map(|at| between(at - 0.02, at + 0.02)));
            assert_eq!(level.hi() <= 0.0, !near.contains(&false), "seed {seed}, at ({x}, {y})");
            assert!(level.lo() <= 0.0 || !near.contains(&true), "seed {seed}, at ({x}, {y})");
        }
    }
}

#[test]
fn patches_cost_little() {
    let cost = |text: &str| parse(text).unwrap().cost();
    let grid = |side: usize| {
        let square = |k| format!("translate(rect(1, 1), {}, {})", k / side, k % side);
        cost(&(0..side * side).map(square).collect::<Vec<_>>().join(" || "))
    };
    assert!(grid(9) < 2 * grid(3));
    let (a, b) = ("around(translate(rect(1, 1), 2, 0), 4)", "rect(4, 0.5)");
    assert!(cost(&format!("{a} xor {b}")) < 3 * cost(&format!("{a} || {b}")));
}
