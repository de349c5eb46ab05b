//! The paper's algorithm, against closed forms and against the default method.

use std::f64::consts::PI;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use nonoverlap::{Kind, Method, Pair, ParsedShape, Paver, Paving, PoseBox, overlap, parse};

overlap!(ellipse: (x/2)^2 + y^2 <= 1);

const KINDS: [Kind; 3] = [Kind::Overlap, Kind::Undecided, Kind::Free];

fn pair(reference: &str, moving: &str) -> Pair<ParsedShape, ParsedShape> {
    Pair::new(parse(reference).unwrap(), parse(moving).unwrap())
}

/// Runs the sweep, and checks that its boxes add up to the domain.
fn sweep(paver: Paver) -> Paving {
    let paving = paver.method(Method::Sweep).run().unwrap();
    let total: f64 = KINDS.map(|kind| paving.volume(kind)).iter().sum();
    assert!((total / paving.domain().volume() - 1.0).abs() < 1e-9);
    paving
}

fn count(paving: &Paving) -> usize {
    KINDS.map(|kind| paving.count(kind)).iter().sum()
}

#[track_caller]
fn assert_brackets(paving: &Paving, volume: f64) {
    assert!(paving.is_complete());
    let least = paving.volume(Kind::Overlap);
    let most = least + paving.volume(Kind::Undecided);
    assert!(least <= volume && volume <= most, "{volume} is not in [{least}, {most}]");
}

/// Checks the corners, and the middles of edges and faces, against a gap that is positive if free.
#[track_caller]
fn assert_signs(paving: &Paving, gap: impl Fn(f64, f64, f64) -> f64) {
    assert!(paving.is_complete());
    for kind in [Kind::Overlap, Kind::Free] {
        assert!(paving.count(kind) > 0);
        for poses in paving.boxes(kind) {
            let [xs, ys, angles] = [poses.x(), poses.y(), poses.angle()]
                .map(|side| [side.lo(), side.mid(), side.hi()]);
            for index in 0..27 {
                let gap = gap(xs[index % 3], ys[index / 3 % 3], angles[index / 9]);
                assert_eq!(gap > 0.0, kind == Kind::Free, "{poses:?} has a gap of {gap}");
            }
        }
    }
}

#[test]
fn two_ellipses_bracket_eight_pi() {
    assert_brackets(&sweep(Pair::new(ellipse, ellipse).paver().eps(0.02)), 8.0 * PI);
}

#[test]
fn corners_holes_and_parts_bracket_their_areas() {
    let triangle = "x >= 0 && y >= 0 && x + y <= 1";
    let islands = "(x-2)^2 + y^2 <= 0.25 || (x+1)^2 + (y-1)^2 <= 0.04";
    for (reference, moving, area) in [
        (triangle, triangle, 3.0),
        ("1 <= x^2 + y^2 <= 4", "x^2 + y^2 <= 0.0625", 4.5 * PI),
        (islands, "x^2 + y^2 <= 0.01", 0.45 * PI),
        ("x^2 + y^2 <= 0.01", islands, 0.45 * PI),
    ] {
        assert_brackets(&sweep(pair(reference, moving).paver()), area);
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
        for (angles, eps) in [(0.0..=0.0, 0.03), (2.0..=2.0, 0.03), (-0.25..=0.5, 0.2)] {
            assert_signs(&sweep(discs.paver().angle(angles).eps(eps)), |x, y, angle| {
                let (sin, cos) = angle.sin_cos();
                let centre = [x / scale + 0.25 * cos - sin, y / scale + 0.25 * sin + cos];
                (centre[0] - 1.0).hypot(centre[1] + 0.5) - (r + m)
            });
        }
    }
}

#[test]
fn a_thin_ring_is_found_beside_a_shape_a_million_times_its_size() {
    let shapes = pair("x^2 + y^2 <= 1e6", "0.99e-6 <= x^2 + y^2 <= 1e-6");
    assert_signs(&sweep(shapes.paver().eps(0.05)), |x, y, _| x.hypot(y) - 1000.001);
}

#[test]
fn either_shape_may_be_unbounded() {
    let (floor, disc) = ("y <= 0", "(x - 1)^2 + (y - 0.5)^2 <= 0.25");
    let pave = |shapes: Pair<_, _>| {
        sweep(shapes.paver().x(-1.0..=1.0).y(-3.0..=3.0).angle(0.0..=0.8).eps(0.1))
    };
    assert_signs(&pave(pair(floor, disc)), |_, y, angle| y + angle.sin() + 0.5 * angle.cos() - 0.5);
    assert_signs(&pave(pair(disc, floor)), |x, y, angle| {
        (0.5 - y) * angle.cos() - (1.0 - x) * angle.sin() - 0.5
    });
}

#[test]
fn a_free_box_never_touches_the_overlap_set() {
    // Bisection lands exactly on the frontier, where the squares touch.
    let square = "abs(x) <= 0.5 && abs(y) <= 0.5";
    let paving = sweep(pair(square, square).paver().x(-2.0..=2.0).y(-2.0..=2.0));
    assert_signs(&paving, |x, y, _| x.abs().max(y.abs()) - 1.0);
}

#[test]
fn the_two_methods_never_contradict_each_other() {
    let meet = |a: PoseBox, b: PoseBox| {
        let sides = [(a.x(), b.x()), (a.y(), b.y()), (a.angle(), b.angle())];
        sides.iter().all(|(a, b)| a.intersect(*b).is_some())
    };
    let shapes = pair("x >= 0 && y >= 0 && x + 2y <= 2", "sqrt(x) + (y - 0.5)^2 <= 1");
    for (angles, eps) in [(0.0..=0.0, 0.03), (-1.0..=-1.0, 0.03), (0.5..=1.5, 0.2)] {
        let paver = || shapes.paver().angle(angles.clone()).eps(eps);
        let (ours, theirs) = (sweep(paver()), paver().run().unwrap());
        assert!(ours.is_complete());
        for (kind, opposite) in [(Kind::Overlap, Kind::Free), (Kind::Free, Kind::Overlap)] {
            assert!(ours.boxes(kind).all(|a| theirs.boxes(opposite).all(|b| !meet(a, b))));
        }
    }
}

#[test]
fn runs_repeat_exactly_whether_generated_or_interpreted() {
    let text = ellipse.to_string();
    let generated = sweep(Pair::new(ellipse, ellipse).paver().angle(0.3..=0.3));
    let interpreted = sweep(pair(&text, &text).paver().angle(0.3..=0.3));
    assert!(KINDS.into_iter().all(|kind| generated.boxes(kind).eq(interpreted.boxes(kind))));
}

#[test]
fn the_limit_on_boxes_holds() {
    let shapes = Pair::new(ellipse, ellipse);
    for limit in [1, 2, 8, 9, 50, 300] {
        let paving = sweep(shapes.paver().angle(0.0..=1.0).max_boxes(limit));
        assert!(!paving.is_complete());
        assert!((limit.saturating_sub(7)..=limit).contains(&count(&paving)));
    }
}

#[test]
fn interrupts_end_a_run_and_progress_is_reported() {
    let shapes = Pair::new(ellipse, ellipse);
    assert_eq!(count(&sweep(shapes.paver().timeout(Duration::ZERO))), 1);

    let (flag, mut reports) = (AtomicBool::new(false), Vec::new());
    let paving = sweep(shapes.paver().eps(1e-9).cancel_on(&flag).on_progress(|progress| {
        reports.push(progress);
        flag.store(reports.len() == 3, Ordering::Relaxed);
    }));
    assert!(!paving.is_complete());
    assert!(reports.is_sorted_by(|a, b| a.undecided() > b.undecided()));
    assert_eq!(reports.last().unwrap().boxes(), count(&paving));
}

#[test]
fn a_shape_with_no_inside_is_never_said_to_overlap() {
    let shapes = pair("1 <= x^2 + y^2 <= 1", "x^2 + y^2 <= 0.25");
    let paving = sweep(shapes.paver().max_boxes(500));
    assert!(!paving.is_complete());
    assert_eq!(paving.count(Kind::Overlap), 0);
    assert!(paving.volume(Kind::Undecided) >= 2.0 * PI && paving.count(Kind::Free) > 0);
}

#[test]
fn boxes_that_cannot_be_halved_end_the_run() {
    let disc = "x^2 + y^2 <= 25";
    let around = |value: f64| value.next_down()..=value.next_up();
    let paving = sweep(pair(disc, disc).paver().x(around(6.0)).y(around(8.0)));
    assert!(!paving.is_complete());
    assert_eq!(paving.count(Kind::Undecided), 4);
}
