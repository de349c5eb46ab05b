use nonoverlap::{Doubt, Kind, Outside, Pair, Pose, Shape};

use crate::geometry::*;

const ORIGIN: Pose = Pose::new(0.0, 0.0, 0.0);

/// The closed form is itself rounded, by far less than any width.
#[track_caller]
fn assert_depth(pair: Pair<impl Shape, impl Shape>, pose: Pose, exact: f64, width: f64) {
    let found = pair.penetration(pose, width);
    let (lo, hi, slack) = (found.at_least(), found.at_most(), width * 1e-5);
    assert!(lo <= exact + slack && exact - slack <= hi, "{found:?} misses {exact} at {pose:?}");
    assert!(hi - lo <= width && found.doubt().is_none(), "{found:?} is too wide at {pose:?}");
    let [x, y] = found.slide().unwrap();
    assert!((x.hypot(y) - hi).abs() <= 1e-14 * hi && x.hypot(y) <= hi);
    assert!(pair.check(Pose::new(pose.x() + x, pose.y() + y, pose.angle())).is_free());
}

#[test]
fn discs_are_as_deep_as_their_centres_say_at_any_scale() {
    let mut random = Random::new(1);
    for scale in [1e-6, 1.0, 1e6] {
        let (a, b) = ([0.7 * scale, -0.2 * scale], [-0.4 * scale, 0.3 * scale]);
        let pair = Pair::new(ball(a[0], a[1], scale), ball(b[0], b[1], 0.5 * scale));
        for pose in (0..4).map(|_| random.pose(scale)) {
            let exact = (1.5 * scale - apart(a, place(pose, b))).max(0.0);
            assert_depth(pair.with_budget(100_000), pose, exact, 1e-6 * scale);
        }
    }
    assert_depth(Pair::new(disc(1.0), disc(0.5)), ORIGIN, 1.5, 1e-3);
}

#[test]
fn rectangles_are_as_deep_as_their_separating_axes_say() {
    let (a, b, mut random) = ([-0.5, 2.0, 0.25, 1.0], [0.1, 0.6, -1.5, 0.3], Random::new(2));
    let pair = Pair::new(block(a[0], a[1], a[2], a[3]), block(b[0], b[1], b[2], b[3]));
    for turn in [0.0, 1.0].repeat(10) {
        let (x, y) = (random.between(-0.5, 1.5), random.between(0.0, 1.5));
        let pose = Pose::new(x, y, turn * random.angle());
        let exact = (-separation(corners(ORIGIN, a), corners(pose, b))).max(0.0);
        assert_depth(pair.with_budget(100_000), pose, exact, 1e-9);
    }
}

#[test]
fn a_peg_slides_into_its_hole_or_else_right_out() {
    let plate = ring(1.0, 3.0);
    assert_depth(Pair::new(plate, disc(0.9)), Pose::new(0.3, 0.4, 1.0), 0.4, 1e-6);
    assert_depth(Pair::new(plate, disc(0.999)), Pose::new(0.3, 0.4, 1.0), 0.499, 1e-6);
    assert_depth(Pair::new(plate, disc(1.01)), Pose::new(0.3, 0.4, 1.0), 3.51, 1e-4);
    let room = Pair::new(Outside(block(0.0, 5.0, 0.0, 4.0)), block(-1.0, 1.0, -1.0, 1.0));
    assert_depth(room, Pose::new(0.7, 0.6, 0.0), 0.5, 1e-6);
}

#[test]
fn either_shape_may_be_unbounded() {
    assert_depth(Pair::new(floor, ellipse(2.0, 1.0)), Pose::new(7.0, -999.0, 0.0), 1000.0, 1e-6);
    assert_depth(Pair::new(ellipse(2.0, 1.0), floor), Pose::new(7.0, 0.0, 0.0), 1.0, 1e-6);
    let found = Pair::new(Outside(disc(1.0)), disc(2.0)).penetration(ORIGIN, 1e-6);
    assert!(found.at_least() > 1e9 && found.slide().is_none(), "{found:?}");
    assert_eq!(found.doubt(), Some(Doubt::NoRoom));
}

#[test]
fn shapes_that_touch_have_a_tiny_gap_and_a_tiny_depth() {
    let square = block(-1.0, 1.0, -1.0, 1.0);
    assert_depth(Pair::new(square, square), Pose::new(2.0, 0.5, 0.0), 0.0, 1e-9);
    assert_depth(Pair::new(square, square), Pose::new(2.0, 2.0, 0.0), 0.0, 1e-9);
    assert_depth(Pair::new(disc(1.0), disc(1.5)), Pose::new(1.5, 2.0, 0.0), 0.0, 1e-9);
    assert!(Pair::new(square, square).clearance(Pose::new(2.0, 0.5, 0.0), 1e-9).at_most() <= 1e-9);
}

#[test]
fn a_depth_lies_between_the_boxes_of_a_paving() {
    let (pair, mut random) = (Pair::new(hook, peanut), Random::new(3));
    let paving = pair.paver().angle(0.7..=0.7).x(-3.0..=3.0).y(-3.0..=3.0).eps(0.005);
    let paving = paving.threads(1).run().unwrap();
    for pose in (0..8).map(|_| random.pose(1.0)) {
        let (x, y) = (pose.x(), pose.y());
        let nearest = |kind| {
            let foot = |poses: nonoverlap::PoseBox| {
                [x.clamp(poses.x().lo(), poses.x().hi()), y.clamp(poses.y().lo(), poses.y().hi())]
            };
            paving.boxes(kind).map(|poses| apart([x, y], foot(poses))).fold(f64::MAX, f64::min)
        };
        let found = pair.penetration(Pose::new(x, y, 0.7), 1e-6);
        assert!(found.doubt().is_none() && found.at_least() <= nearest(Kind::Free), "{found:?}");
        assert!(found.at_most() >= nearest(Kind::Undecided).min(nearest(Kind::Free)), "{found:?}");
    }
}

#[test]
fn a_bracket_holds_for_a_box_in_single_precision_and_on_any_budget() {
    let poses = around(Pose::new(1.0, 0.0, 1.0), 0.01, 0.01);
    let found = Pair::new(disc(1.0), disc(0.5)).penetration(poses, 1e-6);
    assert!((0.3..=0.49).contains(&found.at_least()) && (0.51..0.7).contains(&found.at_most()));
    assert_eq!(found.doubt(), Some(Doubt::Tolerance));
    for budget in [0, 10, 300, 3000, 100_000] {
        let pair = Pair::new_f32(disc(1.0), disc(0.5)).with_budget(budget);
        let found = pair.penetration(Pose::new(0.0, 1.0, 2.0), 1e-3);
        assert!(found.at_least() <= 0.5 && 0.5 <= found.at_most(), "{found:?}");
        assert_eq!(found.doubt().is_none(), found.at_most() - found.at_least() <= 1e-3);
        assert!(budget < 100_000 || found.doubt().is_none(), "{found:?}");
    }
}

#[test]
fn nonsense_proves_no_depth() {
    let pair = Pair::new(hook, peanut);
    let found = pair.penetration(Pose::new(0.0, f64::NAN, 0.0), 0.1);
    assert_eq!((found.at_least(), found.slide(), found.doubt()), (0.0, None, Some(Doubt::Pose)));
    assert_eq!(pair.penetration(ORIGIN, -1.0).doubt(), Some(Doubt::Setting));
    assert_eq!(Pair::new(nothing, peanut).penetration(ORIGIN, 0.0).at_most(), 0.0);
}
