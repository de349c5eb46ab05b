//! The tracer, against shapes whose edges are known in closed form.

use std::cell::Cell;
use std::f64::consts::{PI, TAU};

use nonoverlap::{Interval, parse};
use nonoverlap_runtime::internal::{Tracer, cuts};

type Loop = Vec<[f64; 2]>;

const TRACER: Tracer = Tracer { tolerance: 1e-4, most_cells: 20_000, stop: &|| false };

/// The loops and their error, in the square of this radius about a point of the diagonal.
fn traced(tracer: Tracer, text: &str, centre: f64, radius: f64) -> (Vec<Loop>, f64) {
    let (shape, side) = (parse(text).unwrap(), Interval::between(centre - radius, centre + radius));
    let trace = tracer.trace(&|rect| cuts(&shape, rect), [side; 2]);
    (trace.loops, trace.error)
}

fn loops(text: &str) -> Vec<Loop> {
    traced(TRACER, text, 0.0, 4.0).0
}

fn sides(points: &Loop) -> impl Iterator<Item = ([f64; 2], [f64; 2])> {
    points.iter().copied().zip(points.iter().copied().cycle().skip(1))
}

fn area(loops: &[Loop]) -> f64 {
    loops.iter().flat_map(sides).map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum::<f64>() / 2.0
}

fn has_corner(loops: &[Loop], [x, y]: [f64; 2], within: f64) -> bool {
    loops.iter().flatten().any(|point| (point[0] - x).hypot(point[1] - y) <= within)
}

#[test]
fn a_disc_is_followed_to_the_tolerance_at_any_size_and_place() {
    for (centre, radius) in [(0.0, 1.0), (0.0, 1e-60), (0.0, 1e60), (1e6, 0.01)] {
        let text = format!("(x - {centre:e})^2 + (y - {centre:e})^2 <= {radius:e}^2");
        let tracer = Tracer { tolerance: 1e-4 * radius, ..TRACER };
        let (loops, error) = traced(tracer, &text, centre, radius);
        assert!(loops.len() == 1 && error == tracer.tolerance, "{text}");
        // The fewest chords that stay so close are 223.
        assert!((223..500).contains(&loops[0].len()), "{text}: {}", loops[0].len());
        for (a, b) in sides(&loops[0]) {
            for [x, y] in [a, [a[0].midpoint(b[0]), a[1].midpoint(b[1])]] {
                assert!(((x - centre).hypot(y - centre) - radius).abs() <= error, "{text}");
            }
        }
    }
}

#[test]
fn corners_stay_sharp_and_straight_sides_whole() {
    for slope in [1.0, 1e-3, 1e-7] {
        let wedge = loops(&format!("abs(y - 0.5x) <= {slope:e} * x && x <= 2"));
        assert_eq!(Vec::from_iter(wedge.iter().map(Vec::len)), [3], "{slope}");
        assert!(has_corner(&wedge, [0.0, 0.0], 1e-4), "{slope}: {wedge:?}");
        assert!((area(&wedge) / (4.0 * slope) - 1.0).abs() < 1e-4, "{slope}");
    }
    let ell = loops("(0 <= x <= 3 && 0 <= y <= 1) || (0 <= x <= 1 && 0 <= y <= 3)");
    assert_eq!(Vec::from_iter(ell.iter().map(Vec::len)), [6]);
    assert!(has_corner(&ell, [1.0, 1.0], 2e-5));
    assert!(has_corner(&loops("0 <= x <= 1 && 0 <= y <= x^2"), [0.0, 0.0], 2e-3));
}

#[test]
fn parts_far_thinner_than_the_tolerance_are_found() {
    let hoop = loops("0.999999^2 <= x^2 + y^2 <= 1");
    assert!(hoop.len() == 2 && (area(&hoop) / (TAU * 1e-6) - 1.0).abs() < 0.9, "{}", area(&hoop));
    let whisker = loops("x^2 + y^2 <= 1 || (0 <= x <= 3 && abs(y - 0.3x) <= 1e-9)");
    assert!(whisker.len() == 1 && has_corner(&whisker, [3.0, 0.9], 1e-4));
    let specks = loops("x^2 + y^2 <= 1e-18 || (x - 3)^2 + (y - 1)^2 <= 1e-18");
    assert!(specks.len() == 2 && has_corner(&specks, [3.0, 1.0], 1e-4));
}

#[test]
fn holes_run_clockwise_and_seams_and_jumps_leave_no_mark() {
    let ring = loops("1 <= x^2 + y^2 <= 4");
    assert!(ring.len() == 2 && (area(&ring) - 3.0 * PI).abs() < 2e-3);
    let halves = loops("(-1 <= x <= 1 && 0 <= y <= 1) || (-1 <= x <= 1 && -1 <= y <= 0)");
    assert!(halves.len() == 1 && (area(&halves) - 4.0).abs() < 1e-3);
    let spiral = loops("abs(hypot(x, y) - 2 - 0.3atan2(y, x)) <= 0.1");
    assert!(spiral.len() == 1 && (area(&spiral) - 0.4 * TAU).abs() < 1e-2);
    assert!(!has_corner(&spiral, [-2.0, 0.0], 0.5));
    assert_eq!(loops("x^2 + y^2 <= -1"), [[[0.0; 2]; 0]; 0]);
    assert!((area(&loops("y <= x")) - 32.0).abs() < 1e-9);
}

#[test]
fn a_trace_that_is_stopped_says_how_coarse_it_is() {
    let asked = Cell::new(0);
    let stop = &|| asked.replace(asked.get() + 1) >= 100;
    let (loops, error) =
        traced(Tracer { stop, tolerance: 1e-9, ..TRACER }, "x^2 + y^2 <= 1", 0.0, 2.0);
    assert!(asked.get() == 101 && (1e-6..0.5).contains(&error), "{error}");
    assert!(loops.iter().flatten().all(|[x, y]| (x.hypot(*y) - 1.0).abs() <= error));
    assert!((area(&loops) - PI).abs() < 0.1);
}
