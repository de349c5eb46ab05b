use std::f64::consts::{PI, TAU};

use nonoverlap::{Doubt, Kind, Pair, Pose, PoseBox, Verdict};

use crate::geometry::*;

const ORIGIN: Pose = Pose::new(0.0, 0.0, 0.0);

fn kind_of(gap: f64) -> Kind {
    if gap > 0.0 { Kind::Free } else { Kind::Overlap }
}

pub fn doubt<T: std::fmt::Debug>(verdict: Verdict<T>) -> Doubt {
    match verdict {
        Verdict::Unknown { doubt, .. } => doubt,
        Verdict::Overlap { .. } | Verdict::Free { .. } => panic!("{verdict:?} is not unknown"),
    }
}

#[test]
fn off_centre_discs_agree_with_their_centres_distance() {
    let (a, b, mut random) = ([0.7, -0.2], [-0.4, 0.9], Random::new(1));
    for (r, s) in [(1.0, 0.5), (0.3, 1.2)] {
        let pair = Pair::new(ball(a[0], a[1], r), ball(b[0], b[1], s));
        for _ in 0..500 {
            let (first, second) = (random.pose(1.5), random.pose(1.5));
            let placed = pair.check_placed(first, second);
            for (first, verdict) in [(ORIGIN, pair.check(second)), (first, placed)] {
                let (a, b) = (place(first, a), place(second, b));
                assert_eq!(verdict.kind(), kind_of(apart(a, b) - r - s), "{first:?} {second:?}");
                if let Verdict::Overlap { witness, .. } = verdict {
                    assert!(apart(witness, a) <= r && apart(witness, b) <= s);
                }
            }
            assert_eq!(pair.check(second.relative_to(first)).kind(), placed.kind());
        }
    }
}

#[test]
fn ellipses_are_decided_either_side_of_a_tangency_at_any_scale() {
    let mut random = Random::new(2);
    for scale in [1e-6, 1.0, 1e6] {
        let (a, b) = ([2.0 * scale, scale], [0.3 * scale, 1.1 * scale]);
        let pair = Pair::new(ellipse(a[0], a[1]), ellipse(b[0], b[1])).with_budget(5000);
        for _ in 0..15 {
            let (angle, towards) = (random.angle(), random.angle());
            for gap in [-1e-9, 1e-9, -1e-3, 1e-3] {
                let pose = beside(a, b, angle, towards, gap * scale);
                assert_eq!(pair.check(pose).kind(), kind_of(gap), "{pose:?}");
            }
            assert_eq!(doubt(pair.check(beside(a, b, angle, towards, 0.0))), Doubt::Tolerance);
        }
    }
}

#[test]
fn single_precision_is_sound_at_a_tangency_and_decides_near_one() {
    let (a, b, mut random) = ([2.0, 1.0], [0.25, 1.125], Random::new(3));
    let pair = Pair::new_f32(ellipse(a[0], a[1]), ellipse(b[0], b[1])).with_budget(5000);
    for _ in 0..100 {
        let (angle, towards) = (random.angle() as f32, random.angle());
        for gap in [-1e-3, -2e-5, -1e-6, 1e-6, 2e-5, 1e-3] {
            let pose = beside(a, b, angle.into(), towards, gap);
            match pair.check(Pose::new(pose.x() as f32, pose.y() as f32, angle)) {
                Verdict::Unknown { doubt, .. } => {
                    assert!(gap.abs() < 1e-3 && doubt == Doubt::Tolerance, "{doubt} at {gap}");
                }
                verdict => assert_eq!(verdict.kind(), kind_of(gap)),
            }
        }
    }
}

#[test]
fn rectangles_agree_with_separating_axes_down_to_a_tangency() {
    let (a, b, mut random) = ([-0.5, 2.0, 0.25, 1.0], [0.1, 0.6, -1.5, 0.3], Random::new(4));
    let pair = Pair::new(block(a[0], a[1], a[2], a[3]), block(b[0], b[1], b[2], b[3]));
    let pair = pair.with_budget(5000);
    let gap = |pose| separation(corners(ORIGIN, a), corners(pose, b));
    for _ in 0..300 {
        let mut pose = random.pose(2.0);
        assert_eq!(pair.check(pose).kind(), kind_of(gap(pose)), "{pose:?}");
        if gap(pose) < 0.0 {
            let (towards, mut step) = (random.angle(), 8.0);
            let moved = |pose: Pose, by: f64| {
                Pose::new(
                    pose.x() + by * towards.cos(),
                    pose.y() + by * towards.sin(),
                    pose.angle(),
                )
            };
            while step > 1e-13 {
                pose = Some(moved(pose, step)).filter(|&next| gap(next) < 0.0).unwrap_or(pose);
                step /= 2.0;
            }
            for pose in [moved(pose, -1e-9), moved(pose, 1e-9)] {
                assert_eq!(pair.check(pose).kind(), kind_of(gap(pose)), "{pose:?}");
            }
        }
    }
}

#[test]
fn flat_sides_in_contact_cost_little() {
    let square = block(-1.0, 1.0, -1.0, 1.0);
    let pair = Pair::new(square, square).with_budget(2000);
    for (y, angle) in [(0.0, 0.0), (0.5, 0.0), (1.0, PI / 2.0), (2.0, 0.0), (-0.3, PI)] {
        assert!(pair.check(Pose::new(2.0 + 1e-9, y, angle)).is_free());
        assert!(pair.check(Pose::new(2.0 - 1e-9, y - 1e-9, angle)).is_overlap());
        assert_eq!(doubt(pair.check(Pose::new(2.0, y, angle))), Doubt::Tolerance);
    }
}

#[test]
fn a_disc_is_proven_free_in_a_hole_that_barely_takes_it() {
    let (first, second) = (Pose::new(30.0, -20.0, 1.0), Pose::new(30.0, -20.0, 2.5));
    assert!(Pair::new(ring(1.0 + 1e-7, 2.0), disc(1.0)).check_placed(first, second).is_free());
    assert!(Pair::new(ring(1.0 - 1e-7, 2.0), disc(1.0)).check_placed(first, second).is_overlap());
}

#[test]
fn a_long_contact_does_not_hide_an_overlap() {
    nonoverlap::overlap!(pimpled: x^2 + y^2 >= 1 || (x - 0.6)^2 + (y - 0.8)^2 <= 0.01^2);
    assert!(Pair::new(pimpled, disc(1.0)).with_budget(5000).check(ORIGIN).is_overlap());
}

#[test]
fn the_tolerance_and_the_budget_end_a_search() {
    let pair = Pair::new(ring(1.0 + 1e-7, 2.0), disc(1.0)).with_budget(5000);
    assert_eq!(doubt(pair.check(ORIGIN)), Doubt::Budget);
    assert_eq!(doubt(pair.with_tolerance(1e-3).check(ORIGIN)), Doubt::Tolerance);
}

#[test]
fn a_box_has_the_verdict_of_all_its_poses() {
    let (pair, mut random) = (Pair::new(disc(1.0), disc(0.5)), Random::new(5));
    for _ in 0..200 {
        let (pose, shift) = (random.pose(2.0), random.between(0.0, 0.4));
        let (x, y) = (pose.x().abs(), pose.y().abs());
        let nearest = (x - shift).max(0.0).hypot((y - shift).max(0.0));
        let verdict = pair.check(around(pose, shift, random.between(0.0, 0.2)));
        match (nearest > 1.5, (x + shift).hypot(y + shift) < 1.5) {
            (true, _) => assert!(verdict.is_free(), "{verdict:?}"),
            (_, true) => assert!(verdict.is_overlap(), "{verdict:?}"),
            _ => assert_eq!(doubt(verdict), Doubt::Mixed),
        }
    }
}

#[test]
fn a_box_may_hold_every_angle() {
    let pair = Pair::new(floor, ellipse(2.0, 1.0)).with_budget(20_000);
    for angles in [range(0.0, TAU), range(-1e9, 1e9)] {
        let at = |y: f64| pair.check(PoseBox::new(range(-5.0, 5.0), range(y, y), angles));
        assert!(at(2.01).is_free() && at(0.99).is_overlap());
        assert_eq!(doubt(at(1.5)), Doubt::Mixed);
    }
}

#[test]
fn checks_never_contradict_a_paving() {
    let (pair, mut random) = (Pair::new(hook, peanut), Random::new(6));
    let paving = pair.paver().angle(0.4..=0.5).eps(0.2).threads(1).run().unwrap();
    for kind in [Kind::Overlap, Kind::Free] {
        for poses in paving.boxes(kind).step_by(paving.count(kind) / 500 + 1) {
            assert_eq!(pair.check(random.pose_in(poses)).kind(), kind, "{poses:?}");
        }
    }
}

#[test]
fn generated_and_interpreted_shapes_give_the_same_verdicts() {
    let parsed =
        [hook.to_string(), peanut.to_string()].map(|text| nonoverlap::parse(&text).unwrap());
    let (generated, interpreted) = (Pair::new(hook, peanut), Pair::new(&parsed[0], &parsed[1]));
    let mut random = Random::new(7);
    for pose in (0..200).map(|_| random.pose(2.0)) {
        assert_eq!(generated.check(pose), interpreted.check(pose));
    }
}

#[test]
fn nonsense_is_never_free() {
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        for pose in [Pose::new(bad, 9.0, 0.0), Pose::new(9.0, bad, 0.0), Pose::new(9.0, 9.0, bad)] {
            let pair = Pair::new(disc(1.0), nothing);
            assert_eq!(doubt(pair.check(pose)), Doubt::Pose);
            assert_eq!(doubt(pair.check_placed(pose, ORIGIN)), Doubt::Pose);
            assert_eq!(doubt(pair.check_placed(ORIGIN, pose)), Doubt::Pose);
        }
        assert_eq!(doubt(Pair::new(disc(bad), peanut).check(ORIGIN)), Doubt::Parameter);
        assert_eq!(
            doubt(Pair::new(hook, peanut).with_tolerance(bad).check(ORIGIN)),
            Doubt::Setting
        );
    }
    assert_eq!(doubt(Pair::new(floor, floor).check(ORIGIN)), Doubt::Unbounded);
}

#[test]
fn empty_shapes_and_far_poses_are_answered() {
    assert!(Pair::new(nothing, floor).check(ORIGIN).is_free());
    assert!(Pair::new(peanut, nothing).check(around(ORIGIN, 1.0, 1.0)).is_free());
    for far in [1e10, 1e300] {
        assert!(Pair::new(hook, peanut).check(Pose::new(far, -far, 1.0)).is_free());
    }
    assert!(Pair::new(floor, peanut).check(Pose::new(0.0, -1e10, 1.0)).is_overlap());
    let pair = Pair::new(floor, peanut).with_budget(1000);
    assert!(!pair.check(Pose::new(f64::MAX, -f64::MAX, f64::MAX)).is_free());
}

#[test]
fn a_witness_is_for_the_middle_of_the_box_at_any_angles() {
    let pair = Pair::new(disc(10.0), ball(3.0, 0.0, 0.1));
    for (lo, hi) in [(0.0, 1.0), (0.0, 10.0), (1000.0, 1010.0), (-3e6, 1e6)] {
        let poses = PoseBox::new(range(0.0, 0.0), range(0.0, 0.0), range(lo, hi));
        let centre = place(Pose::new(0.0, 0.0, (lo + hi) / 2.0), [3.0, 0.0]);
        let Verdict::Overlap { witness, .. } = pair.check(poses) else { panic!("{lo} to {hi}") };
        assert!(apart(witness, centre) <= 0.1, "{witness:?} from {lo} to {hi}");
    }
}
