//! Fine pavings, most of whose boxes are cut from slabs, against exact rationals.

use nonoverlap::{Kind, Paving, PoseBox};
use num_rational::BigRational;
use num_traits::Signed;

use crate::{PEANUT, count, pair, run};

fn exact(value: f64) -> BigRational {
    BigRational::from_float(value).unwrap()
}

/// Checks the corners of some hundreds of boxes of each kind, spread over the paving.
#[track_caller]
fn assert_corners(paving: &Paving, is_free: impl Fn([BigRational; 2]) -> bool) {
    assert!(paving.is_complete(), "{paving:?}");
    for kind in [Kind::Overlap, Kind::Free] {
        for poses in paving.boxes(kind).step_by(paving.count(kind).div_ceil(150)) {
            let (x, y) = (poses.x(), poses.y());
            for corner in [[x.lo(), y.lo()], [x.lo(), y.hi()], [x.hi(), y.lo()], [x.hi(), y.hi()]] {
                assert_eq!(is_free(corner.map(exact)), kind == Kind::Free, "{poses:?}");
            }
        }
    }
}

#[test]
fn discs_are_right_when_huge_tiny_and_far_off() {
    for (size, centre) in [(1.0, 0.0), (2e30, 0.0), (3e-30, 0.0), (1.0, 1e9)] {
        let [far, large, small] =
            [centre, 0.75 * size, 0.25 * size].map(|it| format!("{it:.200e}"));
        let discs =
            pair(&format!("(x - {far})^2 + y^2 <= {large}^2"), &format!("x^2 + y^2 <= {small}^2"));
        let reach = exact(0.75 * size) + exact(0.25 * size);
        assert_corners(&run(discs.paver().eps(1e-3)), |[x, y]| {
            (x - exact(centre)).pow(2) + y.pow(2) > reach.pow(2)
        });
    }
}

/// A straight frontier has an exact slab, so each corner of a column lies within a few roundings of it.
#[test]
fn columns_end_on_the_right_side_of_a_straight_frontier() {
    let diamonds = pair("abs(x - 1e6) + 3*abs(y) <= 1", "abs(x) + 3*abs(y - 0.1) <= 0.001");
    assert_corners(&run(diamonds.paver().eps(1e-3)), |[x, y]| {
        let tenth = exact(1.0) / exact(10.0);
        (x - exact(1e6)).abs() + exact(3.0) * (y + tenth).abs() > exact(1001.0) / exact(1000.0)
    });
    let needles = pair("abs(x + y) + 8*abs(x - y) <= 1", "abs(x + y) + 8*abs(x - y) <= 2");
    assert_corners(&run(needles.paver().eps(2e-3)), |[x, y]| {
        (&x + &y).abs() + exact(8.0) * (x - y).abs() > exact(3.0)
    });
}

#[test]
fn a_saddle_is_right() {
    let shapes = pair("x*y <= 0.1", "abs(x) <= 0.25 && abs(y) <= 0.25");
    assert_corners(&run(shapes.paver().x(-2.0..=2.0).y(-2.0..=2.0).eps(0.01)), |[x, y]| {
        let ends = |at: &BigRational| [at - exact(0.25), at + exact(0.25)];
        ends(&x).iter().all(|x| ends(&y).iter().all(|y| x * y * exact(10.0) > exact(1.0)))
    });
}

#[test]
fn columns_use_nearly_all_of_eps_and_no_box_is_flat() {
    let peanuts = pair(PEANUT, PEANUT);
    for (angle, eps) in [(0.0, 0.002), (0.1, 0.02)] {
        let paving = run(peanuts.paver().angle(0.0..=angle).eps(eps));
        assert!((0.85 * eps..=eps).contains(&paving.undecided_share()), "{paving:?}");
        let is_full = |poses: PoseBox| {
            poses.x().width() > 0.0
                && poses.y().width() > 0.0
                && (poses.angle().width() > 0.0) == (angle > 0.0)
        };
        assert!(crate::KINDS.into_iter().all(|kind| paving.boxes(kind).all(is_full)));
    }
}

#[test]
fn a_slab_that_needs_no_steps_reaches_eps() {
    let (blocks, discs) = (
        pair("0 <= x <= 2 && 0 <= y <= 1", "max(abs(x), abs(y)) <= 0.5"),
        pair("x^2 + y^2 <= 1", "(x - 0.5)^2 + y^2 <= 0.3"),
    );
    for step in 0..40 {
        let eps = 0.2 * 0.7_f64.powi(step);
        assert!(run(blocks.paver().eps(eps)).is_complete(), "{eps}");
        assert!(run(discs.paver().y(0.4..=0.4).eps(eps)).is_complete(), "{eps}");
        assert!(
            run(discs.paver().x(1.2..=1.2).y(0.0..=0.0).angle(0.0..=3.0).eps(eps)).is_complete()
        );
    }
}

#[test]
fn columns_fill_the_room_if_eps_is_out_of_reach() {
    let discs = pair("x^2 + y^2 <= 1", "(x - 0.5)^2 + y^2 <= 0.3");
    let paving = run(discs.paver().eps(1e-12).max_boxes(30_000));
    assert!(
        (15_000..=30_000).contains(&count(&paving)) && paving.undecided_share() < 2e-3,
        "{paving:?}"
    );
}
