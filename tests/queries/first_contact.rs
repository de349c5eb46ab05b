use std::f64::consts::{FRAC_PI_4, TAU};

use nonoverlap::{Contact, Doubt, Pair, Pose, overlap};

use crate::geometry::*;

#[track_caller]
fn assert_hits(found: Contact, exact: f64, width: f64) {
    let Contact::Hit { time, .. } = found else { panic!("{found:?} is no hit at {exact}") };
    assert!(time.lo() <= exact + 1e-14 && exact - 1e-14 <= time.hi(), "{time} misses {exact}");
    assert!(time.width() <= width, "{time} is too wide");
}

#[test]
fn discs_meet_at_the_root_of_a_quadratic() {
    let (pair, mut random) = (Pair::new(disc(1.0), disc(0.5)).with_budget(50_000), Random::new(1));
    for _ in 0..40 {
        let (from, to) = (random.pose(3.0), random.pose(3.0));
        let (x, y) = (to.x() - from.x(), to.y() - from.y());
        let (a, b) = (x * x + y * y, x * from.x() + y * from.y());
        let c = from.x().powi(2) + from.y().powi(2) - 2.25;
        let root = if c <= 0.0 { 0.0 } else { (-b - (b * b - a * c).sqrt()) / a };
        let found = pair.first_contact(from, to, 1e-9);
        if (0.0..=1.0).contains(&root) {
            assert_hits(found, root, 1e-9);
        } else {
            assert!(found.is_free(), "{found:?}");
        }
    }
}

#[test]
fn a_turn_alone_brings_an_arm_down_on_the_floor() {
    let pair = Pair::new(floor, block(0.0, 2.0, 0.0, 0.1));
    let turning =
        |by: f64| pair.first_contact(Pose::new(0.0, 1.0, 0.0), Pose::new(0.0, 1.0, by), 1e-9);
    assert_hits(turning(-TAU), 1.0 / 12.0, 1e-9);
    assert_hits(
        turning(TAU),
        0.5 + (2.0_f64.hypot(0.1).recip().asin() - 0.05_f64.atan()) / TAU,
        1e-9,
    );
    assert!(turning(3.0).is_free());
}

#[test]
fn nothing_tunnels_through_a_thin_wall() {
    overlap!(line: 0 <= x <= 0);
    let (from, to) = (Pose::new(-700.0, 0.0, 0.0), Pose::new(300.0, 1.0, 3.0));
    let wall = Pair::new(block(0.0, 1e-6, -5.0, 5.0), disc(1e-3));
    assert_hits(wall.first_contact(from, to, 1e-3), 0.699_999, 1e-3);
    let found = Pair::new(line, disc(1e-3)).with_budget(20_000).first_contact(from, to, 1e-3);
    assert!((0.6999..=0.699_999).contains(&found.free_until()), "{found:?}");
}

#[test]
fn a_slide_along_a_slanted_wall_costs_little() {
    overlap!(slope: y <= x);
    let pair = Pair::new(slope, block(-1.0, 1.0, 0.0, 1.0)).with_budget(2000);
    let at = |x: f64| Pose::new(x, x + 1e-7, FRAC_PI_4);
    assert!(pair.first_contact(at(-10.0), at(10.0), 1e-6).is_free());
}

#[test]
fn a_graze_is_not_free() {
    let pair = Pair::new(disc(1.0), disc(0.5)).with_budget(200_000);
    let passing =
        |y: f64| pair.first_contact(Pose::new(-3.0, y, 0.0), Pose::new(2.0, y, 0.0), 1e-6);
    assert!(passing(1.5 + 1e-9).is_free());
    assert_hits(passing(1.5 - 1e-8), (3.0 - (2.25 - (1.5_f64 - 1e-8).powi(2)).sqrt()) / 5.0, 1e-6);
    let Contact::Unknown { free_until, doubt, .. } = passing(1.5) else { panic!() };
    assert!((0.5999..=0.6).contains(&free_until) && doubt == Doubt::Tolerance);
}

#[test]
fn no_pose_overlaps_before_the_first_contact() {
    let (pair, mut random) = (Pair::new(hook, peanut), Random::new(2));
    for _ in 0..30 {
        let (from, to) = (random.pose(3.0), random.pose(3.0));
        let at = |time: f64| {
            let mix = |a: f64, b: f64| a + (b - a) * time;
            Pose::new(mix(from.x(), to.x()), mix(from.y(), to.y()), mix(from.angle(), to.angle()))
        };
        let found = pair.first_contact(from, to, 1e-6);
        match found {
            Contact::Hit { time, .. } => assert!(pair.check(at(time.hi())).is_overlap()),
            _ => assert!(found.is_free(), "{found:?}"),
        }
        for time in (1..=30).map(|step| found.free_until() * f64::from(step) / 30.0) {
            assert!(time == 0.0 || pair.check(at(time)).is_free());
        }
    }
}

#[test]
fn a_move_between_boxes_stops_for_the_earliest_of_them() {
    let [from, to] = [-3.0, 1.0].map(|x| around(Pose::new(x, 0.0, 0.0), 0.01, 0.0));
    let found = Pair::new(disc(1.0), disc(0.5)).with_budget(20_000).first_contact(from, to, 0.0);
    let Contact::Hit { time, .. } = found else { panic!("{found:?}") };
    assert!((0.36..=1.49 / 4.0).contains(&time.lo()) && (1.51 / 4.0..0.39).contains(&time.hi()));
}

#[test]
fn a_bracket_holds_in_single_precision_and_on_any_budget() {
    let pair = Pair::new_f32(disc(1.0), disc(0.5));
    let (from, to) = (Pose::new(-3.0, 0.0, 0.0), Pose::new(1.0, 0.0, 1.0));
    for budget in [0, 30, 300, 20_000] {
        let found = pair.with_budget(budget).first_contact(from, to, 0.0);
        assert!(found.free_until() < 0.375 && (budget < 20_000 || found.free_until() > 0.3749));
        assert!(!matches!(found, Contact::Hit { time, .. } if time.hi() < 0.375));
    }
}

#[test]
fn a_move_may_stand_still_but_not_be_nonsense() {
    let (pair, far) = (Pair::new(disc(1.0), disc(0.5)), Pose::new(9.0, 0.0, 0.0));
    assert!(pair.first_contact(far, far, 0.1).is_free());
    let (nowhere, touching) = (Pose::new(9.0, f64::NAN, 0.0), Pose::new(1.5, 0.0, 0.0));
    for (from, to, width, cause) in [
        (far, nowhere, 0.1, Doubt::Pose),
        (nowhere, far, 0.1, Doubt::Pose),
        (far, far, f64::NAN, Doubt::Setting),
        (touching, touching, 0.1, Doubt::Tolerance),
    ] {
        let found = pair.first_contact(from, to, width);
        assert!(matches!(found, Contact::Unknown { free_until: 0.0, doubt, .. } if doubt == cause));
    }
}
