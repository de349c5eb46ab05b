//! Pavings whose x or y is fixed, as for a part that slides in a guide.

use std::f64::consts::TAU;

use nonoverlap::{Error, Kind, Method, Paving, Pose};

use crate::discs::{self, KINDS, assert_right, assert_valid, pair, poses};

/// The length of the line x = 1 on which the discs overlap at an angle.
fn chord(angle: f64) -> f64 {
    2.0 * (1.5_f64.powi(2) - (0.75 * angle.cos()).powi(2)).sqrt()
}

fn lift(method: Method) -> Paving {
    pair().paver().x(1.0..=1.0).angle(0.0..=TAU).method(method).eps(0.03).run().unwrap()
}

#[test]
fn a_fixed_x_gives_areas_of_y_and_the_angle() {
    // The trapezium rule is exact to rounding on a smooth periodic function.
    let area: f64 = (0..100).map(|step| chord(TAU * f64::from(step) / 100.0) * TAU / 100.0).sum();
    for paving in [Method::Fast, Method::Sweep].map(lift) {
        assert_valid(&paving);
        assert!(paving.is_complete() && paving.overlap_volume().contains(area));
        assert!((0.01..=0.03).contains(&paving.undecided_share()));
        let total: f64 = KINDS.map(|kind| paving.volume(kind)).iter().sum();
        assert!((total / paving.domain().volume() - 1.0).abs() < 1e-9);
        for pose in poses(paving.domain(), 500) {
            assert_right(paving.kind_at(pose).unwrap(), pose);
        }
        assert_eq!(paving.kind_at(Pose::new(1.0, -0.5, 0.0)), Some(Kind::Overlap));
        assert_eq!(paving.kind_at(Pose::new(1.001, -0.5, 0.0)), None);
        assert!(discs::json(&paving).starts_with("{\"format\": 2,"));
    }
}

#[test]
fn two_fixed_numbers_give_lengths() {
    let section = lift(Method::Fast).section(0.3).unwrap();
    let line = pair().paver().x(1.0..=1.0).angle(0.3..=0.3).eps(1e-9).run().unwrap();
    for paving in [&section, &line] {
        assert_valid(paving);
        assert!(paving.overlap_volume().contains(chord(0.3)));
    }
    assert!(line.is_complete() && line.overlap_volume().width() < 1e-8);

    // The discs' centres are 1.5 apart where the cosine is 0.25.
    let pair = pair();
    let turn = pair.paver().x(-0.5..=-0.5).y(-0.5..=-0.5).angle(0.0..=TAU).eps(1e-6);
    let turn = turn.run().unwrap();
    assert_valid(&turn);
    assert!(turn.is_complete() && turn.overlap_volume().contains(2.0 * 0.25_f64.acos()));
    assert_eq!(turn.section(0.1).unwrap().undecided_share(), 0.0);
}

#[test]
fn a_guide_is_refined_along_itself_only() {
    let (pair, coarse) = (pair(), lift(Method::Fast));
    let fine = pair.paver().x(1.0..=1.0).angle(1.0..=2.0).eps(0.005).refine(&coarse).unwrap();
    assert_valid(&fine);
    assert!(fine.is_complete() && fine.section(1.5).unwrap().undecided_share() < 0.01);
    let beside = pair.paver().x(2.0..=2.0).refine(&coarse);
    assert!(matches!(beside, Err(Error::OutsideDomain { name: "x", .. })));
}
