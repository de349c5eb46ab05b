use std::time::Duration;

use nonoverlap::{Error, Kind, Method, Pair, Paving, PoseBox, overlap, parse};

use crate::discs::{FLAT, TURNING, assert_valid, pair};

/// The undecided volume within ranges of x, y and the angle, as a share of theirs.
fn undecided_in(paving: &Paving, region: [[f64; 2]; 3]) -> f64 {
    let share = |poses: PoseBox| -> f64 {
        let sides = [poses.x(), poses.y(), poses.angle()].into_iter().zip(region);
        sides
            .filter(|(_, [lo, hi])| lo < hi)
            .map(|(side, [lo, hi])| (side.hi().min(hi) - side.lo().max(lo)).max(0.0) / (hi - lo))
            .product()
    };
    paving.boxes(Kind::Undecided).map(share).sum()
}

#[test]
fn a_region_reaches_eps_and_the_rest_is_kept() {
    let pair = pair();
    for (paving, [from, to]) in [(&*FLAT, [0.0, 0.0]), (&*TURNING, [0.1, 0.15])] {
        for method in [Method::Fast, Method::Sweep] {
            let paver = pair.paver().x(1.7..=1.8).y(-0.55..=-0.45).angle(from..=to);
            let eps = if from < to { 0.1 } else { 0.01 };
            let fine = paver.eps(eps).method(method).refine(paving).unwrap();
            assert_valid(&fine);
            assert!(fine.is_complete() && fine.domain() == paving.domain());
            let region = [[1.7, 1.8], [-0.55, -0.45], [from, to]];
            assert!(undecided_in(&fine, region) <= eps && eps < undecided_in(paving, region));
            for kind in [Kind::Overlap, Kind::Free] {
                assert!(fine.boxes(kind).take(paving.count(kind)).eq(paving.boxes(kind)));
            }
            let elsewhere = [[-2.0, 1.7], [-3.0, 3.0], [from, to]];
            assert!(
                (undecided_in(&fine, elsewhere) - undecided_in(paving, elsewhere)).abs() < 1e-12
            );
        }
    }
}

#[test]
fn a_partial_paving_is_resumed() {
    let pair = pair();
    let partial = pair.paver().eps(0.01).max_boxes(100).run().unwrap();
    let stopped = pair.paver().eps(0.01).timeout(Duration::ZERO).refine(&partial).unwrap();
    let resumed = pair.paver().eps(0.01).refine(&stopped).unwrap();
    assert_eq!([&partial, &stopped, &resumed].map(Paving::is_complete), [false, false, true]);
    assert_eq!(resumed.eps(), 0.01);
    assert_valid(&stopped);
    assert_valid(&resumed);
}

#[test]
fn a_region_with_nothing_undecided_changes_no_box() {
    let same = pair().paver().x(0.0..=0.1).y(-0.5..=-0.4).eps(1e-9).refine(&FLAT).unwrap();
    assert!(same.is_complete() && same.boxes(Kind::Undecided).eq(FLAT.boxes(Kind::Undecided)));
}

#[test]
fn only_the_same_shapes_may_refine() {
    overlap!(fixed: (x - 1)^2 + (y + 0.5)^2 <= 1);
    let with = |moving| Pair::new(fixed, parse(moving).unwrap()).paver().refine(&FLAT);
    assert!(with("(x - 0.75)^2+y^2<=0.25").is_ok());
    assert!(matches!(with("x^2 + y^2 <= 0.25"), Err(Error::OtherShape { shape: "moving", .. })));
    // These differ in spaces alone: 2e − 1 is not 0.2.
    let [small, large] = ["x^2+y^2 <= 2e-1", "x^2+y^2 <= 2 e - 1"].map(|text| parse(text).unwrap());
    let paving = Pair::new(&small, &small).paver().eps(0.5).run().unwrap();
    let refined = Pair::new(&large, &small).paver().refine(&paving);
    assert!(matches!(refined, Err(Error::OtherShape { shape: "reference", .. })));
}

#[test]
fn a_range_that_misses_the_domain_is_named() {
    let pair = pair();
    let outside = pair.paver().y(8.0..=9.0).refine(&FLAT);
    assert!(matches!(outside, Err(Error::OutsideDomain { name: "y", .. })));
    let turned = pair.paver().angle(1.0..=2.0).refine(&FLAT);
    assert!(matches!(turned, Err(Error::OutsideDomain { name: "angle", .. })));
    let reversed = pair.paver().x(1.0..=0.0).refine(&FLAT);
    assert!(matches!(reversed, Err(Error::Range { name: "x", .. })));
}
