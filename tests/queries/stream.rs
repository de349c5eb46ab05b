use std::f64::consts::PI;
use std::ops::ControlFlow;

use nonoverlap::{Doubt, Interval, Kind, Pair, Pose, PoseBox};

use crate::geometry::*;

#[test]
fn the_boxes_tile_the_domain_and_bracket_a_closed_form() {
    let domain = PoseBox::new(range(-4.2, 4.2), range(-2.1, 2.1), range(0.0, 0.0));
    let (mut overlap, mut undecided, mut all) = (0.0, 0.0, 0.0);
    let pair = Pair::new(ellipse(2.0, 1.0), ellipse(2.0, 1.0));
    let sum = |kind, poses: PoseBox| {
        all += poses.volume();
        match kind {
            Kind::Overlap => overlap += poses.volume(),
            Kind::Undecided => undecided += poses.volume(),
            Kind::Free => {}
        }
        ControlFlow::Continue(())
    };
    pair.stream(domain, 0.05, sum).unwrap();
    assert!((all - domain.volume()).abs() < 1e-9 && undecided < 0.06 * all, "{undecided}");
    assert!(overlap <= 8.0 * PI && 8.0 * PI <= overlap + undecided);
}

#[test]
fn turning_boxes_in_single_precision_agree_with_a_closed_form() {
    let side = |lo: f32, hi: f32| Interval::new(lo, hi).unwrap();
    let domain = PoseBox::new(side(-1.0, 3.0), side(0.0, 2.0), side(0.5, 1.5));
    let (pair, mut proven) = (Pair::new_f32(ball(0.5, -0.25, 1.0), ball(0.75, 0.5, 0.5)), 0.0);
    let audit = |kind, poses: PoseBox<f32>| {
        if kind != Kind::Undecided {
            proven += poses.volume();
            for corner in 0..8 {
                let end = |side: Interval<f32>, bit: u8| {
                    f64::from(if corner & bit == 0 { side.lo() } else { side.hi() })
                };
                let pose = Pose::new(end(poses.x(), 1), end(poses.y(), 2), end(poses.angle(), 4));
                let free = apart(place(pose, [0.75, 0.5]), [0.5, -0.25]) > 1.5;
                assert_eq!(free, kind == Kind::Free, "{pose:?}");
            }
        }
        ControlFlow::Continue(())
    };
    pair.stream(domain, 0.2, audit).unwrap();
    assert!(proven > 0.75 * domain.volume(), "{proven}");
}

#[test]
fn a_full_workspace_leaves_boxes_undecided_and_the_callback_can_stop() {
    let side = |lo: f32, hi: f32| Interval::new(lo, hi).unwrap();
    let domain = PoseBox::new(side(-1e9, 1e9), side(-1.0, 2.0), side(0.0, 0.0));
    let mut undecided = Vec::new();
    let first = |kind, poses| match kind {
        Kind::Undecided => {
            undecided.push(poses);
            ControlFlow::Break(())
        }
        _ => ControlFlow::Continue(()),
    };
    Pair::new_f32(floor, disc(1.0)).stream(domain, 0.0, first).unwrap();
    assert!(undecided.len() == 1 && undecided[0].x().width() > 1.0, "{undecided:?}");
}

#[test]
fn nonsense_gives_no_box() {
    let (pair, never) = (Pair::new(hook, peanut), |_, _| panic!("a box was given"));
    let domain = around(Pose::default(), 1.0, 1.0);
    assert_eq!(pair.stream(domain, f64::NAN, never), Err(Doubt::Setting));
    assert_eq!(pair.stream(Pose::new(f64::NAN, 0.0, 0.0).into(), 0.1, never), Err(Doubt::Pose));
}
