//! The guard's promise, checked on the host in `f64` and with no table.

use guard::shapes::{blade, fixture};
use guard::{Guard, MOVES, STEPS, programme};
use nonoverlap::{Pair, Pose};

#[test]
fn the_blade_never_touches_and_stops_only_near_the_fixture() {
    let (pair, mut guard, mut stops) = (Pair::new(fixture, blade), Guard::default(), 0);
    for number in 0..MOVES {
        let pose = |step| {
            let pose = programme(number, step);
            Pose::new(pose.x().into(), pose.y().into(), pose.angle().into())
        };
        let stop = (0..STEPS).find(|&step| !guard.allows(programme(number, step)));
        for step in 1..stop.unwrap_or(STEPS) {
            assert!(pair.first_contact(pose(step - 1), pose(step), 1.0).is_free());
        }
        if let Some(step) = stop {
            // The envelope's corners are √2 mm from the blade.
            assert!(pair.check_gap(pose(step), 1.6).is_overlap(), "move {number}, step {step}");
            stops += 1;
        }
    }
    assert!(0 < stops && stops < MOVES);
}

#[test]
fn a_pose_that_is_not_a_number_is_refused() {
    assert!(!Guard::default().allows(Pose::new(110.0, 110.0, f32::NAN)));
}
