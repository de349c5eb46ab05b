//! Settings, limits, interrupts and repeatability.

use std::f64::consts::PI;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use nonoverlap::{Kind, Method, Pair, Paver, overlap};

use crate::{METHODS, PEANUT, count, ellipse, pair, run};

#[test]
fn runs_repeat_exactly_whether_generated_or_interpreted() {
    let text = ellipse.to_string();
    for method in METHODS {
        let generated = run(Pair::new(ellipse, ellipse).paver().method(method).angle(0.3..=0.3));
        assert!(generated == run(pair(&text, &text).paver().method(method).angle(0.3..=0.3)));
    }
}

#[test]
fn the_paving_is_the_same_on_any_number_of_threads() {
    let peanuts = pair(PEANUT, PEANUT);
    let pave = |threads| run(peanuts.paver().angle(0.0..=0.3).eps(0.15).threads(threads));
    let alone = pave(1);
    assert!([0, 2, 7, usize::MAX].into_iter().all(|threads| pave(threads) == alone));
}

#[test]
fn the_limit_on_boxes_holds() {
    let shapes = Pair::new(ellipse, ellipse);
    for method in METHODS {
        for limit in [1, 2, 9, 50, 300, 2000] {
            let paving = run(shapes.paver().method(method).angle(0.0..=1.0).max_boxes(limit));
            assert!(!paving.is_complete());
            assert!(
                (limit.saturating_sub(40) / 2..=limit).contains(&count(&paving)),
                "{method:?} {limit}"
            );
        }
    }
}

#[test]
fn interrupts_end_a_run_and_progress_is_reported() {
    let shapes = Pair::new(ellipse, ellipse);
    for method in METHODS {
        assert_eq!(count(&run(shapes.paver().method(method).timeout(Duration::ZERO))), 1);
        assert!(run(shapes.paver().method(method).timeout(Duration::MAX)).is_complete());

        let (flag, mut reports) = (AtomicBool::new(false), Vec::new());
        let paving =
            run(shapes.paver().method(method).eps(1e-9).cancel_on(&flag).on_progress(|progress| {
                reports.push(progress);
                flag.store(progress.undecided() < 0.1, Ordering::Relaxed);
            }));
        assert!(!paving.is_complete() && reports.len() > 1);
        assert!(reports.is_sorted_by(|a, b| a.undecided() + 1e-12 >= b.undecided()));
        assert_eq!(reports.last().unwrap().boxes(), count(&paving));
    }
}

#[test]
fn a_shape_with_no_inside_ends_at_the_limit() {
    let shapes = pair("1 <= x^2 + y^2 <= 1", "x^2 + y^2 <= 0.25");
    for method in METHODS {
        let paving = run(shapes.paver().method(method).max_boxes(500));
        assert!(!paving.is_complete());
        assert_eq!(paving.count(Kind::Overlap), 0);
        assert!(paving.volume(Kind::Undecided) >= 2.0 * PI && paving.count(Kind::Free) > 0);
    }
}

#[test]
fn a_shape_with_no_inside_is_named_at_once() {
    let disc = "x^2 + y^2 <= 0.25";
    let named = |paver: Paver| {
        let paving = run(paver.x(-2.0..=2.0).y(-2.0..=2.0).eps(0.01));
        assert!(!paving.is_complete() && count(&paving) < 50_000, "{paving:?}");
        paving.shape_with_no_inside()
    };
    let (segment, circle) = ("1 <= x <= 1 && abs(y) <= 1", "1 <= x^2 + y^2 <= 1");
    assert_eq!(named(pair(segment, disc).paver()), Some("reference"));
    assert_eq!(named(pair(circle, disc).paver().method(Method::Sweep)), Some("reference"));
    assert_eq!(named(pair(disc, "x^2 + y^2 <= 0").paver().angle(0.0..=0.1)), Some("moving"));
    assert_eq!(named(pair(disc, "x <= y <= x").paver().planes(true)), Some("moving"));
    // However thin, a shape with an inside is not taken for one with none.
    for thin in [
        "1 <= x <= 1 + 1e-9 && abs(y) <= 1",
        "1 <= x^2 + y^2 <= 1.000001",
        "abs(y - x) <= 1e-9 && abs(x) <= 1",
    ] {
        assert_eq!(run(pair(thin, disc).paver().max_boxes(1)).shape_with_no_inside(), None);
    }
}

#[test]
fn boxes_that_cannot_be_halved_end_the_run() {
    let discs = pair("x^2 + y^2 <= 25", "x^2 + y^2 <= 25");
    let around = |value: f64| value.next_down()..=value.next_up();
    for method in METHODS {
        let paving = run(discs.paver().method(method).x(around(6.0)).y(around(8.0)));
        assert!(!paving.is_complete());
        assert!(
            (2..=4).contains(&count(&paving)) && count(&paving) == paving.count(Kind::Undecided)
        );
    }
}

#[test]
fn a_setting_that_makes_no_sense_is_named() {
    let shapes = Pair::new(ellipse, ellipse);
    let refuses = |paver: Paver, words: &str| {
        let message = paver.run().unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    };
    for eps in [0.0, -0.1, 3.25, f64::NAN, f64::INFINITY] {
        refuses(shapes.paver().eps(eps), "eps is");
    }
    refuses(shapes.paver().x(1.0..=-1.0), "x range 1.0..-1.0 is reversed");
    refuses(shapes.paver().y(0.0..=f64::INFINITY), "y range 0.0..inf is too wide");
    refuses(shapes.paver().y(0.0..=1e-200), "y range 0.0..1e-200 is too narrow");
    refuses(shapes.paver().x(1.0..=1.0).y(2.0..=2.0), "x, y and the angle are all fixed");
    refuses(
        shapes.paver().angle(f64::NAN..=1.0),
        "angle range NaN..1.0 has an end that is not a number",
    );
    refuses(shapes.paver().angle(f64::INFINITY..=f64::INFINITY), "angle range");
    refuses(shapes.paver().max_boxes(0), "max_boxes");

    overlap!(disc(radius): x^2 + y^2 <= radius^2);
    refuses(Pair::new(ellipse, disc(f64::NAN)).paver(), "`radius`");
}

/// Runs itself in a process whose threads would each need more memory than there is.
#[test]
fn the_calling_thread_does_the_work_if_no_other_can_be_started() {
    const STACK: &str = "900000000000000";
    if std::env::var("RUST_MIN_STACK").is_ok_and(|stack| stack == STACK) {
        let shapes = Pair::new(ellipse, ellipse);
        let pave = |threads| run(shapes.paver().angle(0.0..=1.0).threads(threads));
        return assert!(pave(0).is_complete() && pave(0) == pave(2));
    }
    let output = std::process::Command::new(std::env::current_exe().unwrap())
        .args(["if_no_other_can_be_started", "--test-threads=1"])
        .env("RUST_MIN_STACK", STACK)
        .output()
        .unwrap();
    assert!(String::from_utf8_lossy(&output.stdout).contains("1 passed"), "{output:?}");
}
