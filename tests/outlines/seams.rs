//! Outlines that abut leave no seam, and no point is gained or lost by that.

use fastrand::Rng;
use nonoverlap::{Outside, Pair, Pose, Shape, Shapes, Verdict};
use nonoverlap_arithmetic::Rect;

use crate::exact::Number;
use crate::kernels::{claims, evaluate, rect_near, samples};
use crate::{between, effort, holds, shape};

/// Whether a small box around the point is proven to be inside, or outside.
fn around(shape: &impl Shape, [x, y]: [f64; 2]) -> Option<bool> {
    let level = shape.forward([x, y].map(|at| between(at - 1e-3, at + 1e-3)));
    (level.hi() <= 0.0 || level.lo() > 0.0).then_some(level.hi() <= 0.0)
}

const SQUARE: &str = "polygon((0, 0), (2, 0), (2, 2), (0, 2))";
const RING: &str =
    "path(\"M5 0 A5 5 0 0 1 -5 0 A5 5 0 0 1 5 0 M3 4 m0 -4 A3 3 0 1 0 0 3 A3 3 0 0 0 3 0\")";

#[test]
fn pieces_that_abut_have_no_seam() {
    let cases = [
        ("# || polygon((2, 0), (4, 0), (4, 2), (2, 2))", [2.0, 1.0]),
        ("# || polygon((2, 0.5), (3, 1), (2, 7))", [2.0, 1.0]),
        ("polygon((0.0, -0.00), (2.50, 0), (25e-1, 2)) || translate(#, 2.5, 0)", [2.5, 1.0]),
        ("path('M0.0 0 Q1.50 2 3.0 0') || translate(path('M2 0 Q.5 2 -1 0 V9'), 1, 0)", [1.5, 1.0]),
        ("path('M0 0 Q1.50 2 3 0') || scale(path('M9 0 Q4.5 6 0 0 V9'), 1/3)", [1.5, 1.0]),
        ("# || translate(#, 2, 1/3)", [2.0, 1.0]),
        ("# || scale(#, -1/3, 2)", [0.0, 1.0]),
        ("around(#, 4)", [0.0, 0.0]),
        ("translate(rotate(# || translate(#, 0, -2), 1), 7, 0)", [7.0 + 1_f64.cos(), 1_f64.sin()]),
        ("rotate(#, 1) || rotate(scale(#, 1, -1), 1)", [1_f64.cos(), 1_f64.sin()]),
        ("# || translate(rect(2, 1), 3, 1)", [2.0, 1.0]),
        ("# || 3y <= 0", [1.0, 0.0]),
        ("# || x <= 0 || y <= 0", [0.0, 0.0]),
        ("# || (x >= 2 && (x - 2)^2 + (y - 1)^4 <= 0.5)", [2.0, 1.0]),
        (
            "(# && y <= 1 + sin(x)/9) || (translate(#, 2, 0) && !translate(disc(0.1), 3, 1))",
            [2.0, 0.5],
        ),
        ("# || (disc(9) && !translate(rect(2, 2), 1, 1))", [2.0, 2.0]),
        ("# || !#", [2.0, 2.0]),
        ("(# && y <= 0.5 + x^3/99) || # || translate(#, 2, 0)", [2.0, 1.5]),
        (
            "polygon((0, 0), (1, sqrt(3)), (-1, 1)) || polygon((1, sqrt(3)), (2, 0), (0, 0))",
            [0.5, 0.75_f64.sqrt()],
        ),
        ("@ || disc(3)", [3.0, 0.0]),
        ("@ || x^2 + y^2 >= 25", [-3.0, -4.0]),
        ("@ || path(\"M3 4 A5 5 0 0 0 4 -3 L9 0\")", [5.0, 0.0]),
        ("@ || scale(@, 0.6, -0.6)", [-1.8, 2.4]),
        ("path(\"M0 0 C1 2 3 2 4 0 V-3\") || path(\"M4 0 C3 2 1 2 0 0 L2 9\")", [2.0, 1.5]),
        ("path(\"M-2 0 A2 1 0 0 1 2 0 V-3 H-2\") || path(\"M2 0 A2 1 0 0 0 -2 0\")", [0.0, -1.0]),
        ("path(\"M0 0 H2 V2 H0 Z M2 0 H4 V2 H2 Z\")", [2.0, 1.0]),
        ("polygon((0,0), (9,0), (0,9), (0,0), (1,1), (1,3), (3,1), (1,1))", [0.5, 0.5]),
    ];
    for (text, at) in cases {
        let text = text.replace('#', SQUARE).replace('@', RING);
        assert_eq!(around(&shape(&text), at), Some(true), "{text}");
        assert_eq!(around(&shape(&format!("!({text})")), at), Some(false), "{text}");
    }
}

#[test]
fn a_part_fits_across_a_seam_and_in_a_flush_notch() {
    let room = shape(&format!("{SQUARE} || translate({SQUARE}, 2, 0)"));
    let walls = Pair::new(Outside(room), shape("disc(0.5)"));
    assert!(matches!(walls.check(Pose::new(2.0, 1.0, 0.0)), Verdict::Free { .. }));
    assert!(walls.paver().x(0.0..=4.0).y(0.0..=2.0).eps(0.01).run().unwrap().is_complete());

    let notched = shape(&format!("rect(8, 4) && !{SQUARE}"));
    let verdict = Pair::new(notched, shape("disc(0.5)")).check(Pose::new(1.0, 2.0, 0.0));
    assert!(matches!(verdict, Verdict::Free { .. }), "{verdict:?}");
}

#[test]
fn a_weld_at_a_wall_brings_back_no_seam_in_the_floor() {
    let counter = "polygon((0, 0), (1, 0), (1, 0.5), (0, 0.5))";
    for (left, right) in [(SQUARE, SQUARE), ("0 <= x <= 2 && 0 <= y <= 2", SQUARE)] {
        let text = format!("({left} || translate({right}, 2, 0)) && !{counter}");
        for (room, holds) in [(shape(&text), true), (shape(&format!("!({text})")), false)] {
            for (at, truth) in [([2.0, 1.0], holds), ([0.5, 0.0], !holds)] {
                assert_eq!(around(&room, at), Some(truth), "{room}");
                assert_eq!(around(&Outside(&room), at), Some(!truth), "{room}");
                let cuts = evaluate(&room, Rect { centre: at, radius: [0.1; 2] });
                assert_eq!([cuts.is_inside(), cuts.is_outside()], [truth, !truth], "{room}");
            }
        }
    }
}

#[test]
fn a_crack_or_a_wire_is_not_taken_for_a_seam() {
    let cases = [
        // The shared edge is in neither piece.
        ("!# && disc(9) && x >= 2 || !translate(#, 2, 0) && disc(9) && x <= 2", [2.0, 1.0], false),
        ("!# || !translate(#, 2, 0)", [2.0, 1.0], false),
        ("!# || !(x <= 2)  && y <= 1.5 || !(x >= 2)", [2.0, 1.0], false),
        ("# && translate(#, 2, 0)", [2.0, 1.0], true),
        ("!polygon((0, 0), (2, 0), (2, 2), (4, 4), (2, 2), (0, 2))", [3.0, 3.0], false),
        ("polygon((0, 0), (2, 0), (2, 2), (4, 4), (2, 2), (0, 2))", [3.0, 3.0], true),
        ("!(x >= 3 && x <= 3 && y >= 1 && y <= 1) || #", [3.0, 1.0], false),
        ("# || translate(#, 2 + 1e-40, 0)", [2.0, 1.0], false),
        ("# || translate(#, 2 + pi - 3.14159265358979323846, 0)", [2.0, 1.0], false),
        ("@ || disc(3 - 1e-30)", [3.0, 0.0], false),
    ];
    for (text, at, is_in_doubt_inside) in cases {
        let text = text.replace('#', SQUARE).replace('@', RING);
        assert_ne!(around(&shape(&text), at), Some(!is_in_doubt_inside), "{text}");
    }
}

#[test]
fn a_piece_that_is_placed_nowhere_does_not_move_the_others() {
    let text = "translate(#, k/k + 9, 0) || # || translate(#, 2, 0)".replace('#', SQUARE);
    let shape = Shapes::default().shape_with(&text, "k", 0.0).unwrap();
    assert_eq!([-0.5, 2.0].map(|x| around(&shape, [x, 1.0])), [Some(false), Some(true)]);
}

/// A rectangle of whole numbers, spelled in one of many ways.
fn block(rng: &mut Rng, [[a, b], [c, d]]: [[i32; 2]; 2]) -> String {
    let (width, height) = (b - a, d - c);
    match rng.u8(..6) {
        0 => format!("polygon(({a}, {c}), ({b}, {c}), ({b}, {d}), ({a}, {d}))"),
        1 => format!("path(\"M{a} {c} v{height}.0 h0.5 H{b} V{c}\")"),
        2 => format!("path(\"M{a} {c} H{b} V{d} Z V{d} H{b}\")"),
        3 => format!("translate(scale({SQUARE}, -{width}/2, {height}/2), {b}, {c})"),
        4 => format!("translate(rotate(scale({SQUARE}, {height}/2, {width}/2), 90deg), {b}, {c})"),
        _ => format!("({a} <= x <= {b} && 3*{c} <= 3y <= 3*{d})"),
    }
}

/// Sums, differences and intersections of blocks on a grid, whose edges coincide in every way.
#[test]
fn blocks_on_a_grid_keep_their_points() {
    for seed in 0..40 * effort() as u64 {
        let rng = &mut Rng::with_seed(seed);
        let (mut text, mut steps) = ("x <= -9".to_owned(), Vec::new());
        for _ in 0..rng.usize(2..7) {
            let sides = [(); 2].map(|()| {
                let start = rng.i32(0..3);
                [start, rng.i32(start + 1..=3)]
            });
            let (is_union, is_negated) = (rng.u8(..3) > 0, rng.u8(..3) == 0);
            let (join, not) =
                (if is_union { "||" } else { "&&" }, if is_negated == is_union { "!" } else { "" });
            text = format!("({text}) {join} {not}{}", block(rng, sides));
            steps.push((sides, is_union, !not.is_empty()));
        }
        let truth = |point: &[Number; 2]| {
            steps.iter().fold(false, |so_far, (sides, is_union, is_negated)| {
                let beyond = |axis: usize, end: usize| {
                    (&point[axis] - &Number::of(sides[axis][end].into())).sign()
                };
                let is_in =
                    (0..2).all(|axis| beyond(axis, 0) >= 0 && beyond(axis, 1) <= 0) != *is_negated;
                if *is_union { so_far || is_in } else { so_far && is_in }
            })
        };
        let shape = shape(&text);
        for at in (0..49).map(|index| [index % 7, index / 7].map(|half| f64::from(half) / 2.0)) {
            let point = at.map(Number::of);
            assert_ne!(holds(&shape, at), Some(!truth(&point)), "{text} at {at:?}");
            let rect = rect_near::<f64>(rng, &point, [0.2; 2]);
            let cuts = evaluate(&shape, rect);
            for point in samples(rng, rect).iter().take(5).chain([&point]) {
                let is_right =
                    |[outer, inner]: [bool; 2]| if truth(point) { outer } else { !inner };
                assert!(claims(rect, &cuts, point).is_none_or(is_right), "{text} at {at:?}");
            }
        }
    }
}

#[test]
fn a_floor_of_tiles_is_whole_even_when_thin_huge_or_far_off() {
    for seed in 0..12 * effort() as u64 {
        let rng = &mut Rng::with_seed(seed);
        let cells = (0..9).map(|index| [index % 3, index / 3].map(|at| [at, at + 1]));
        let mut tiles = Vec::from_iter(cells.map(|sides| block(rng, sides)));
        tiles.push(format!("translate({SQUARE}, 3, 0)"));
        rng.shuffle(&mut tiles);
        let [wide, tall, shift] =
            [[1.0, 1.0, 0.0], [1e20, 1e11, 0.0], [1e-9, 1.0, 0.0], [1.0, 1.0, 1e9]]
                [seed as usize % 4];
        let text = format!("translate(scale({}, {wide}, {tall}), {shift}, 0)", tiles.join(" || "));
        let floor = shape(&text);
        let region = |most: f64| {
            [between(shift + 0.1 * wide, shift + 2.9 * wide), between(0.1 * tall, most * tall)]
        };
        assert!(floor.forward(region(2.9)).hi() <= 0.0, "{text}");
        assert!(floor.forward(region(3.0001)).hi() > 0.0, "{text}");
    }
}
