use nonoverlap::{Clearance, Doubt, Outside, Pair, Pose, Verdict};

use crate::check::doubt;
use crate::geometry::*;

const ORIGIN: Pose = Pose::new(0.0, 0.0, 0.0);

/// The closed form is itself rounded, by far less than any width.
#[track_caller]
fn assert_brackets(found: Clearance, exact: f64, width: f64) {
    let (lo, hi, slack) = (found.at_least(), found.at_most(), width * 1e-5);
    assert!(lo <= exact + slack && exact - slack <= hi, "{found:?} misses {exact}");
    assert!(hi - lo <= width && found.doubt().is_none(), "{found:?} is too wide");
}

#[test]
fn placed_discs_are_as_far_apart_as_their_centres_say() {
    let (a, b, mut random) = ([0.7, -0.2], [-0.4, 0.9], Random::new(1));
    let pair = Pair::new(ball(a[0], a[1], 1.0), ball(b[0], b[1], 0.5)).with_budget(20_000);
    for _ in 0..20 {
        let (first, second) = (random.pose(3.0), random.pose(3.0));
        let exact = (apart(place(first, a), place(second, b)) - 1.5).max(0.0);
        for width in [0.1, 1e-9] {
            assert_brackets(pair.clearance(second.relative_to(first), width), exact, width);
        }
    }
}

#[test]
fn ellipses_keep_the_gap_that_they_were_given_at_any_scale() {
    let mut random = Random::new(2);
    for scale in [1e-6, 1.0, 1e6] {
        let (a, b) = ([2.0 * scale, scale], [0.3 * scale, 1.1 * scale]);
        let pair = Pair::new(ellipse(a[0], a[1]), ellipse(b[0], b[1])).with_budget(20_000);
        for gap in [0.0, 1e-8, 1e-3, 0.5, 40.0].map(|gap| gap * scale) {
            let (pose, width) = (beside(a, b, random.angle(), random.angle(), gap), 1e-9 * scale);
            assert_brackets(pair.clearance(pose, width), gap, width);
            assert!(pair.check_gap(pose, gap + width).is_overlap());
            assert!(gap == 0.0 || pair.check_gap(pose, gap - width).is_free());
        }
    }
}

#[test]
fn rectangles_are_as_far_apart_as_a_corner_and_a_side() {
    let (a, b, mut random) = ([-0.5, 2.0, 0.25, 1.0], [0.1, 0.6, -1.5, 0.3], Random::new(3));
    let pair = Pair::new(block(a[0], a[1], a[2], a[3]), block(b[0], b[1], b[2], b[3]));
    let from_block = |[x, y]: [f64; 2], [left, right, low, high]: [f64; 4]| {
        apart([x, y], [x.clamp(left, right), y.clamp(low, high)])
    };
    for turn in [0.0, 1.0].repeat(50) {
        let pose =
            Pose::new(random.between(-3.0, 3.0), random.between(-3.0, 3.0), turn * random.angle());
        let back = |[x, y]: [f64; 2]| {
            place(Pose::new(0.0, 0.0, -pose.angle()), [x - pose.x(), y - pose.y()])
        };
        let (ours, theirs) = (corners(ORIGIN, a), corners(pose, b));
        let distances = [ours.map(|p| from_block(back(p), b)), theirs.map(|p| from_block(p, a))];
        let least = distances.concat().into_iter().fold(f64::INFINITY, f64::min);
        let exact = if separation(ours, theirs) > 0.0 { least } else { 0.0 };
        assert_brackets(pair.with_budget(5000).clearance(pose, 1e-9), exact, 1e-9);
    }
}

#[test]
fn either_shape_may_be_unbounded() {
    for height in [1.5, 1e4] {
        let (above, below) = (Pose::new(7.0, height, 0.0), Pose::new(7.0, -height, 0.0));
        let (low, high) =
            (Pair::new(floor, ellipse(2.0, 1.0)), Pair::new(ellipse(2.0, 1.0), floor));
        assert_brackets(low.clearance(above, 1e-6), height - 1.0, 1e-6);
        assert_brackets(high.clearance(below, 1e-6), height - 1.0, 1e-6);
    }
    let wall = Pair::new(Outside(disc(3.0)), disc(1.0));
    assert_brackets(wall.clearance(Pose::new(0.3, 0.4, 1.0), 1e-6), 1.5, 1e-6);
}

#[test]
fn a_gap_is_proven_all_the_way_round() {
    let pair = Pair::new(ring(1.1, 2.0), disc(1.0)).with_budget(50_000);
    assert!(pair.check_gap(ORIGIN, 0.1 - 1e-4).is_free());
    let Verdict::Overlap { witness, .. } = pair.check_gap(ORIGIN, 0.1 + 1e-5) else { panic!() };
    assert!((1.1..=1.1 + 1e-5).contains(&apart(witness, [0.0; 2])));
}

#[test]
fn a_bracket_holds_for_every_pose_of_a_box() {
    let pair = Pair::new(disc(1.0), disc(0.5)).with_budget(20_000);
    let poses = around(Pose::new(3.0, 0.0, 1.0), 0.01, 0.01);
    let found = pair.clearance(poses, 1e-6);
    assert!((1.4..=1.49).contains(&found.at_least()) && (1.51..1.6).contains(&found.at_most()));
    assert_eq!(found.doubt(), Some(Doubt::Tolerance));
    assert!(pair.check_gap(poses, 1.4).is_free() && pair.check_gap(poses, 1.6).is_overlap());
    assert_eq!(doubt(pair.check_gap(poses, 1.5)), Doubt::Tolerance);
}

#[test]
fn a_bracket_holds_in_single_precision_and_on_any_budget() {
    let pair = Pair::new_f32(disc(1.0), disc(0.5));
    for budget in [0, 10, 100, 300, 20_000] {
        for width in [0.0, 1e-3] {
            let found = pair.with_budget(budget).clearance(Pose::new(3.0, 4.0, 2.0), width);
            assert!(found.at_least() <= 3.5 && 3.5 <= found.at_most(), "{found:?}");
            assert_eq!(found.doubt().is_none(), found.at_most() - found.at_least() <= width);
            assert!(budget < 20_000 || found.at_most() - found.at_least() <= 1e-3, "{found:?}");
        }
    }
}

#[test]
fn nonsense_proves_no_clearance() {
    let (pair, far) = (Pair::new(hook, peanut), Pose::new(9.0, 0.0, 0.0));
    let found = pair.clearance(Pose::new(9.0, 0.0, f64::NAN), 0.1);
    assert_eq!((found.at_least(), found.doubt()), (0.0, Some(Doubt::Pose)));
    for bad in [f64::NAN, -1.0, f64::INFINITY] {
        assert_eq!(pair.clearance(far, bad).doubt(), Some(Doubt::Setting));
        assert_eq!(doubt(pair.check_gap(far, bad)), Doubt::Setting);
    }
    assert_eq!(Pair::new(nothing, peanut).clearance(far, 0.1).at_least(), f64::INFINITY);
}
