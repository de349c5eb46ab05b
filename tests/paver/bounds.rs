//! Bounds are found with no help, and give a snug default domain.

use std::f64::consts::{FRAC_PI_2, SQRT_2, TAU};

use nonoverlap::{Error, Interval, Kind};

use crate::{METHODS, PEANUT, pair, run};

const SPECK: &str = "x^2 + y^2 <= 1e-24";

#[track_caller]
fn assert_snug(side: Interval, [lo, hi]: [f64; 2], shape: &str) {
    let allowed = 0.0..=0.05 * (hi - lo);
    assert!(
        allowed.contains(&(lo - side.lo())) && allowed.contains(&(side.hi() - hi)),
        "{shape}: {side}"
    );
}

#[test]
fn the_default_domain_is_within_five_percent_of_the_hull() {
    let both = |half: f64| [[-half, half]; 2];
    for (shape, hull) in [
        (PEANUT, both(0.8179)),
        ("(x - 1e6)^2 + (y + 3)^2 <= 1", [[1e6 - 1.0, 1e6 + 1.0], [-4.0, -2.0]]),
        ("x^2 + y^2 <= 1e-12", both(1e-6)),
        ("(x^2 + y^2)^2 <= 1e12 * (x^2 - y^2)", [[-1e6, 1e6], [-0.353_553e6, 0.353_553e6]]),
        ("10001x^2 + 19998x*y + 10001y^2 <= 1", both(0.500_025)),
        ("y <= 2x && x <= 2y && x + y <= 3", [[0.0, 2.0]; 2]),
        ("x^4 + y^2 <= 1", both(1.0)),
        ("x^4 - x^2 + y^2 <= 0.1", [[-1.0448, 1.0448], [-0.5916, 0.5916]]),
        ("y^14 - y^2 + x^2 <= 0", [[-0.7872, 0.7872], [-1.0, 1.0]]),
        ("x^4 - x^2*y + y^2 <= 0.75", [[-1.0, 1.0], [-0.866, 1.0]]),
        ("x^2 - x <= y <= x - x^2", [[0.0, 1.0], [-0.25, 0.25]]),
        ("y^2 - 1 <= x <= 1 + y^2/2", [[-1.0, 3.0], [-2.0, 2.0]]),
        ("x^2 <= y <= 1", [[-1.0, 1.0], [0.0, 1.0]]),
        ("abs(x) <= 1 && abs(y) <= x^2 + 1", [[-1.0, 1.0], [-2.0, 2.0]]),
        (
            "(abs(x) <= 1 && abs(y) <= x^2 + 1) || (abs(y) <= 1 && abs(x) <= y^2 + 2)",
            [[-3.0, 3.0], [-2.0, 2.0]],
        ),
        ("(abs(x) <= 1 && abs(y) <= x^2 + 1) || (abs(x) <= 2 && abs(y) <= abs(x)/2)", both(2.0)),
        ("hypot(x, y) <= 1 + x/2", [[-2.0 / 3.0, 2.0], [-1.1547, 1.1547]]),
        ("cosh(x) + y^2 <= 2", [[-1.3169, 1.3169], [-1.0, 1.0]]),
        ("(x - 50)^2 + y^2 <= 1 || x^2 + (y - 9)^2 <= 1e-6", [[-0.001, 51.0], [-1.0, 9.001]]),
        ("!(x^2 + y^2 >= 4 || y <= 0)", [[-2.0, 2.0], [0.0, 2.0]]),
    ] {
        let domain = run(pair(shape, SPECK).paver().eps(1.0)).domain();
        assert_snug(domain.x(), hull[0], shape);
        assert_snug(domain.y(), hull[1], shape);
    }
}

#[test]
fn the_default_domain_follows_the_angles() {
    let square = "0 <= x <= 1 && 0 <= y <= 1";
    for (angles, hull) in [
        (0.0..=0.0, [[-1.0, 0.0], [-1.0, 0.0]]),
        (FRAC_PI_2..=FRAC_PI_2, [[0.0, 1.0], [-1.0, 0.0]]),
        (0.0..=FRAC_PI_2, [[-1.0, 1.0], [-SQRT_2, 0.0]]),
        (0.0..=TAU, [[-SQRT_2, SQRT_2]; 2]),
    ] {
        let domain = run(pair(SPECK, square).paver().angle(angles).eps(1.0)).domain();
        assert_snug(domain.x(), hull[0], square);
        assert_snug(domain.y(), hull[1], square);
    }
}

#[test]
fn the_default_domain_holds_the_overlap_set_far_from_the_origin() {
    let domain = run(pair("(x - 1e17)^2 + y^2 <= 1", "x^2 + y^2 <= 1").paver().eps(1.0)).domain();
    assert!(domain.x().contains(1e17) && domain.y().contains(-2.0) && domain.y().contains(2.0));
}

#[test]
fn an_unbounded_shape_is_never_given_bounds() {
    for shape in [
        "y <= 0",
        "abs(x*y) <= 1",
        "x^2 <= y <= x^2 + 1e-9",
        "(y - x^3)^2 <= 1",
        "x^4 - x^2 <= 0.1 + y^2",
        "x^2 - y^2 <= 1e-9 && y^2 - x^2 <= 1e-9",
        "x^2 + y^2 <= 1 || x >= 1e30",
        "abs(y) <= exp(-x^2)",
    ] {
        let error = pair(shape, SPECK).paver().run().unwrap_err();
        assert!(matches!(error, Error::NoDomain { shape: "reference", .. }), "{shape}");
        let error = pair(shape, shape).paver().x(0.0..=1.0).y(0.0..=1.0).run().unwrap_err();
        assert!(error.to_string().contains("add limits"), "{shape}");
    }
}

#[test]
fn an_empty_shape_is_free_everywhere() {
    for empty in ["x^2 + y^2 <= -1", "x >= 1 && x <= 0", "(x^2 + y^2)^2 - x*y + 1 <= 0"] {
        for method in METHODS {
            for shapes in [pair(empty, PEANUT), pair(PEANUT, empty)] {
                let paving = run(shapes.paver().method(method).x(-3.0..=3.0).y(-3.0..=3.0));
                assert!(paving.is_complete() && paving.count(Kind::Overlap) == 0, "{empty}");
                assert_eq!(paving.count(Kind::Undecided), 0, "{empty}");
            }
        }
    }
    assert_eq!(run(pair("x^2 + y^2 <= -1", "y <= 0").paver()).count(Kind::Free), 1);
}

#[test]
fn an_empty_shape_with_no_bounds_never_overlaps() {
    let shapes = pair("y <= -2 && x > 2 && y/x <= y", PEANUT);
    for method in METHODS {
        let paving = run(shapes.paver().method(method).x(0.0..=9.0).y(-9.0..=0.0));
        assert!(paving.is_complete() && paving.count(Kind::Overlap) == 0);
    }
}
