//! Every proven box has the right verdict, out to its corners.

use nonoverlap::{Kind, Method, Paving, PoseBox};
use num_rational::BigRational;

use crate::{METHODS, pair, run};

/// Checks the corners, and the middles of edges and faces.
#[track_caller]
fn assert_verdicts(paving: &Paving, is_free: impl Fn(f64, f64, f64) -> bool) {
    for kind in [Kind::Overlap, Kind::Free] {
        assert!(paving.count(kind) > 0);
        for poses in paving.boxes(kind) {
            let [xs, ys, angles] = [poses.x(), poses.y(), poses.angle()]
                .map(|side| [side.lo(), side.mid(), side.hi()]);
            for index in 0..if poses.angle().width() > 0.0 { 27 } else { 9 } {
                let free = is_free(xs[index % 3], ys[index / 3 % 3], angles[index / 9]);
                assert_eq!(free, kind == Kind::Free, "{poses:?}");
            }
        }
    }
}

/// The gap is positive where the pose is free.
#[track_caller]
fn assert_signs(paving: &Paving, gap: impl Fn(f64, f64, f64) -> f64) {
    assert!(paving.is_complete());
    assert_verdicts(paving, |x, y, angle| gap(x, y, angle) > 0.0);
}

fn placed([u, v]: [f64; 2], x: f64, y: f64, angle: f64) -> [f64; 2] {
    let (sin, cos) = angle.sin_cos();
    [x + u * cos - v * sin, y + u * sin + v * cos]
}

#[test]
fn a_round_shape_takes_no_work_on_the_angle() {
    let pair = pair("(x - 1)^2 + y^2 <= 1", "x^2 + y^2 <= 0.25");
    let gap = |x: f64, y: f64, _| (x - 1.0).hypot(y) - 1.5;
    for (method, planes) in [(METHODS[0], false), (METHODS[0], true), (METHODS[1], false)] {
        let paver = || pair.paver().x(-1.0..=3.0).y(-2.0..=2.0).method(method).planes(planes);
        let (fixed, turning) = (run(paver()), run(paver().angle(1.0..=7.0)));
        assert_signs(&turning, gap);
        assert!(
            turning.is_complete() && turning.overlap_volume().contains(13.5 * std::f64::consts::PI)
        );
        assert_eq!(crate::count(&turning), crate::count(&fixed));
    }
}

#[test]
fn off_centre_discs_have_the_right_signs_at_any_scale_and_angle() {
    // Either disc is the smaller, and so the searched one.
    for (scale, [r, m]) in [(1e-6, [0.75, 0.25]), (1.0, [0.25, 0.75]), (1e6, [0.5, 0.375])] {
        let discs = pair(
            &format!("(x/{scale} - 1)^2 + (y/{scale} + 0.5)^2 <= {r}^2"),
            &format!("(x/{scale} - 0.25)^2 + (y/{scale} - 1)^2 <= {m}^2"),
        );
        for method in METHODS {
            for (angles, eps) in [(0.0..=0.0, 0.03), (2.0..=2.0, 0.03), (-0.25..=0.5, 0.2)] {
                assert_signs(
                    &run(discs.paver().method(method).angle(angles).eps(eps)),
                    |x, y, angle| {
                        let [x, y] = placed([0.25, 1.0], x / scale, y / scale, angle);
                        (x - 1.0).hypot(y + 0.5) - (r + m)
                    },
                );
            }
        }
    }
}

/// Anticlockwise corners, on a grid so that the text is exact.
type Triangle = [[f64; 2]; 3];

/// Positive if `point` is to the right of side number `side`.
fn beyond(triangle: Triangle, side: usize, [x, y]: [f64; 2]) -> f64 {
    let (p, q) = (triangle[side], triangle[(side + 1) % 3]);
    (x - p[0]) * (q[1] - p[1]) - (y - p[1]) * (q[0] - p[0])
}

fn random_triangle(random: &mut fastrand::Rng) -> Triangle {
    loop {
        let triangle = [(); 3].map(|()| [(); 2].map(|()| f64::from(random.i8(-6..=12)) / 8.0));
        if beyond(triangle, 0, triangle[2]) < -0.3 {
            return triangle;
        }
    }
}

fn union_text(triangles: &[Triangle]) -> String {
    let side = |[p, q]: [[f64; 2]; 2]| {
        format!("(x - ({}))*({}) <= (y - ({}))*({})", p[0], q[1] - p[1], p[1], q[0] - p[0])
    };
    let text =
        |&[a, b, c]: &Triangle| format!("({})", [[a, b], [b, c], [c, a]].map(side).join(" && "));
    triangles.iter().map(text).collect::<Vec<_>>().join(" || ")
}

#[test]
fn unions_of_random_triangles_agree_with_separating_sides() {
    let mut random = fastrand::Rng::with_seed(2014);
    for round in 0..12 {
        let mut draw = |count| (0..count).map(|_| random_triangle(&mut random)).collect::<Vec<_>>();
        let (reference, moving) = (draw(1 + round % 2), draw(1 + round / 2 % 2));
        let start = random.f64() * 6.0;
        let (angles, eps) =
            if round % 3 == 0 { (start..=start + 0.5, 0.1) } else { (start..=start, 0.02) };
        let shapes = pair(&union_text(&reference), &union_text(&moving));
        assert_verdicts(&run(shapes.paver().angle(angles).eps(eps)), |x, y, angle| {
            let separates =
                |a, b: Triangle| (0..3).any(|side| b.iter().all(|&p| beyond(a, side, p) > 0.0));
            moving.iter().all(|triangle| {
                let b = triangle.map(|corner| placed(corner, x, y, angle));
                reference.iter().all(|&a| separates(a, b) || separates(b, a))
            })
        });
    }
}

/// The domain is so small that a lost rounding would show.
#[test]
fn verdicts_hold_exactly_next_to_a_tangency() {
    let exact = |value: f64| BigRational::from_float(value).unwrap();
    let tenths = |count: i32| BigRational::new(count.into(), 10.into());
    let discs = pair("(x - 0.1)^2 + y^2 <= 0.3^2", "x^2 + (y + 0.1)^2 <= 0.2^2");
    let paver = discs.paver().x(0.4 - 1e-13..=0.4 + 1e-13).y(0.5 - 1e-13..=0.5 + 1e-13);
    assert_verdicts(&run(paver.eps(1e-3).max_boxes(4000)), |x, y, _| {
        (exact(x) - tenths(1)).pow(2) + (exact(y) - tenths(1)).pow(2) > tenths(5).pow(2)
    });
}

#[test]
fn a_thin_ring_is_found_beside_a_shape_a_million_times_its_size() {
    let shapes = pair("x^2 + y^2 <= 1e6", "0.99e-6 <= x^2 + y^2 <= 1e-6");
    for method in METHODS {
        assert_signs(&run(shapes.paver().method(method).eps(0.05).max_boxes(20_000)), |x, y, _| {
            x.hypot(y) - 1000.001
        });
    }
}

#[test]
fn either_shape_may_be_unbounded() {
    let (floor, disc) = ("y <= 0", "(x - 1)^2 + (y - 0.5)^2 <= 0.25");
    for method in METHODS {
        let pave = |reference, moving| {
            run(pair(reference, moving)
                .paver()
                .method(method)
                .x(-1.0..=1.0)
                .y(-3.0..=3.0)
                .angle(0.0..=0.8)
                .eps(0.1))
        };
        assert_signs(&pave(floor, disc), |x, y, angle| placed([1.0, 0.5], x, y, angle)[1] - 0.5);
        assert_signs(&pave(disc, floor), |x, y, angle| {
            placed([1.0 - x, 0.5 - y], 0.0, 0.0, -angle)[1] - 0.5
        });
    }
}

#[test]
fn a_free_box_never_touches_the_overlap_set() {
    // Bisection lands exactly on the frontier, where the squares touch.
    let squares = pair("abs(x) <= 0.5 && abs(y) <= 0.5", "abs(x) <= 0.5 && abs(y) <= 0.5");
    for method in METHODS {
        let paving = run(squares.paver().method(method).x(-2.0..=2.0).y(-2.0..=2.0));
        assert_signs(&paving, |x, y, _| x.abs().max(y.abs()) - 1.0);
    }
}

#[test]
fn the_two_methods_never_contradict_each_other() {
    let meet = |a: PoseBox, b: PoseBox| {
        let sides = [(a.x(), b.x()), (a.y(), b.y()), (a.angle(), b.angle())];
        sides.iter().all(|(a, b)| a.intersect(*b).is_some())
    };
    let shapes = pair("x >= 0 && y >= 0 && x + 2y <= 2", "sqrt(x) + (y - 0.5)^2 <= 1");
    for (angles, eps) in [(0.0..=0.0, 0.03), (-1.0..=-1.0, 0.03), (0.5..=1.5, 0.2)] {
        let [fast, sweep] = [Method::Fast, Method::Sweep]
            .map(|method| run(shapes.paver().method(method).angle(angles.clone()).eps(eps)));
        assert!(fast.is_complete() && sweep.is_complete());
        for (kind, opposite) in [(Kind::Overlap, Kind::Free), (Kind::Free, Kind::Overlap)] {
            assert!(fast.boxes(kind).all(|a| sweep.boxes(opposite).all(|b| !meet(a, b))));
        }
    }
}
