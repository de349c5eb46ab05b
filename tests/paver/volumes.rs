//! Known volumes lie in the proven bracket.

use std::f64::consts::{PI, TAU};

use nonoverlap::{Kind, Pair, Paving};

use crate::{METHODS, ellipse, pair, run};

#[track_caller]
fn assert_brackets(paving: &Paving, volume: f64) {
    assert!(paving.is_complete());
    assert!(paving.volume(Kind::Undecided) <= paving.eps() * paving.domain().volume());
    assert!(
        paving.overlap_volume().contains(volume),
        "{volume} is not in {}",
        paving.overlap_volume()
    );
}

#[test]
fn two_ellipses_bracket_eight_pi() {
    for method in METHODS {
        assert_brackets(
            &run(Pair::new(ellipse, ellipse).paver().method(method).eps(0.02)),
            8.0 * PI,
        );
    }
    assert_brackets(&run(Pair::new(ellipse, ellipse).paver().eps(0.001)), 8.0 * PI);
}

/// Over a full turn the volume is 2π times the two areas, plus the product of the perimeters.
#[test]
fn two_ellipses_bracket_their_volume_over_a_full_turn() {
    let paving = run(Pair::new(ellipse, ellipse).paver().angle(0.0..=TAU).eps(0.1));
    assert_brackets(&paving, 172.822_864_1);
}

#[test]
fn corners_holes_and_parts_bracket_their_areas() {
    let triangle = "x >= 0 && y >= 0 && x + y <= 1";
    let islands = "(x-2)^2 + y^2 <= 0.25 || (x+1)^2 + (y-1)^2 <= 0.04";
    let seamed = "(-1 <= x <= 0 || 0 <= x <= 1) && abs(y) <= 0.5";
    for method in METHODS {
        for (reference, moving, area) in [
            (triangle, triangle, 3.0),
            ("1 <= x^2 + y^2 <= 4", "x^2 + y^2 <= 0.0625", 4.5 * PI),
            (islands, "x^2 + y^2 <= 0.01", 0.45 * PI),
            ("x^2 + y^2 <= 0.01", islands, 0.45 * PI),
            (seamed, "abs(x) + abs(y) <= 0.5", 5.5),
        ] {
            assert_brackets(&run(pair(reference, moving).paver().method(method)), area);
        }
    }
}

/// A few boxes are enough only if the search is made in whichever shape is thin there.
#[test]
fn thin_parts_take_few_boxes() {
    let disc = "x^2 + y^2 <= 0.25";
    let (ring, rod) = ("3.9601 <= x^2 + y^2 <= 4", "abs(x) <= 2 && abs(y) <= 0.001");
    for (thin, area) in [(ring, (2.5f64.powi(2) - 1.49f64.powi(2)) * PI), (rod, 4.01 + 0.25 * PI)] {
        for shapes in [pair(thin, disc), pair(disc, thin)] {
            assert_brackets(&run(shapes.paver().max_boxes(20_000)), area);
        }
    }
}

#[test]
fn cusps_and_flat_levels_take_few_boxes() {
    for shape in [
        "x^2 + (1.25y - sqrt(abs(x)))^2 <= 1",
        "abs(x)^(2/3) + abs(y)^(2/3) <= 1",
        "(x^2 + y^2 - 1)^3 - x^2*y^3 <= 0",
        "(x^2 + y^2)^2 <= x^2 - y^2",
    ] {
        let paving = run(pair(shape, "x^2 + 2y^2 <= 0.1").paver().max_boxes(20_000));
        assert!(paving.is_complete(), "{shape}");
    }
}
