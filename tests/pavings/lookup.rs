use std::f64::consts::{PI, TAU};

use nonoverlap::{Kind, Paving, Pose};

use crate::discs::{self, AREA, FLAT, KINDS, TURNING, assert_right, assert_valid, depth, poses};

/// Overlap below the angle `face` and free above it, for angles from 0 to `end`.
fn layers(face: f64, end: f64) -> Paving {
    let layer = |lo: f64, hi: f64| format!("[[0, 1], [0, 1], [{lo:?}, {hi:?}]]");
    let file = format!(
        r#"{{"format": 1, "reference": "", "moving": "", "eps": 1, "complete": true,
            "domain": {}, "overlap": [{}], "undecided": [], "free": [{}]}}"#,
        layer(0.0, end),
        layer(0.0, face),
        layer(face, end),
    );
    Paving::read_json(file.as_bytes()).unwrap()
}

fn turned(pose: Pose, turns: f64) -> Pose {
    Pose::new(pose.x(), pose.y(), pose.angle() + turns * TAU)
}

#[test]
fn a_look_up_agrees_with_a_scan() {
    for paving in [&*FLAT, &*TURNING] {
        for pose in poses(paving.domain(), 500) {
            let holds = |&kind: &Kind| paving.boxes(kind).any(|poses| poses.contains(pose));
            assert_eq!(paving.kind_at(pose), KINDS.into_iter().find(holds));
        }
        for kind in [Kind::Overlap, Kind::Free] {
            for poses in paving.boxes(kind) {
                let corner = Pose::new(poses.x().lo(), poses.y().hi(), poses.angle().hi());
                assert_eq!(paving.kind_at(corner), Some(kind));
            }
        }
    }
}

#[test]
fn poses_outside_the_domain_have_no_answer() {
    for bad in [100.0, f64::NAN, f64::INFINITY] {
        for pose in [Pose::new(bad, 0.0, 0.0), Pose::new(0.0, bad, 0.0), Pose::new(0.0, 0.0, bad)] {
            assert_eq!(FLAT.kind_at(pose), None);
            assert_eq!((FLAT.distance_to_free(pose), FLAT.nearest_free(pose)), (None, None));
        }
        assert_eq!(FLAT.section(bad), None);
    }
}

#[test]
fn angles_wrap() {
    for pose in poses(TURNING.domain(), 300) {
        for turns in [-1000.0, -1.0, 1.0, 3.0] {
            assert_eq!(TURNING.kind_at(turned(pose, turns)), TURNING.kind_at(pose));
        }
    }
    let kind = |angle| layers(PI, TAU).kind_at(Pose::new(0.5, 0.5, angle));
    // `PI` and `TAU` are a little below π and 2π, which settles each side.
    assert_eq!(kind(-PI), Some(Kind::Free));
    assert_eq!(kind(-TAU), Some(Kind::Overlap));
    assert_eq!(kind(2.0 * TAU), Some(Kind::Free));
    assert_eq!(kind(-1e-300), Some(Kind::Undecided));
    assert_eq!(kind(1e300), Some(Kind::Undecided));
    assert_eq!(layers(0.5, 1.0).kind_at(Pose::new(0.5, 0.5, 8.0)), None);
}

#[test]
fn huge_angles_wrap_by_the_true_turn() {
    let paving = layers(PI, TAU);
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..2000 {
        // So near a face that a remainder by `TAU` would often be on its wrong side.
        let angle = random.i64(-1 << 45..1 << 45) as f64 * PI;
        let right = if angle.sin() > 0.0 { Kind::Overlap } else { Kind::Free };
        assert_eq!(paving.kind_at(Pose::new(0.5, 0.5, angle)), Some(right), "{angle}");
    }
}

#[test]
fn sections_tile_on_faces_at_the_ends_and_after_wrapping() {
    for angle in [0.0, 0.7, PI, PI / 2.0, TAU, -PI, -1.0, 40.0] {
        let section = TURNING.section(angle).unwrap();
        assert_valid(&section);
        assert_eq!(section.domain().angle().hi(), angle);
        let area = section.overlap_volume();
        assert!(area.contains(AREA) && area.width() < AREA, "{area} at {angle}");
    }
    assert_eq!(FLAT.section(0.0).unwrap(), *FLAT);
    let lost = TURNING.section(1e300).unwrap();
    assert_eq!(lost.count(Kind::Overlap) + lost.count(Kind::Free), 0);
}

#[test]
fn the_volume_bracket_holds_the_closed_form() {
    for (paving, volume) in [(&*FLAT, AREA), (&*TURNING, AREA * TAU)] {
        let bracket = paving.overlap_volume();
        assert!(bracket.contains(volume) && bracket.lo() < paving.volume(Kind::Overlap));
        assert!((bracket.width() / paving.volume(Kind::Undecided) - 1.0).abs() < 1e-6);
    }
}

#[test]
fn the_distance_to_free_is_bracketed_closely() {
    for (paving, widest, turns) in [(&*FLAT, 0.05, 0.0), (&*TURNING, 0.7, -2.0)] {
        for pose in poses(paving.domain(), 500).map(|pose| turned(pose, turns)) {
            let bracket = paving.distance_to_free(pose).unwrap();
            assert!(bracket.contains(depth(pose).max(0.0)), "{bracket} at {pose:?}");
            assert!(bracket.width() < widest, "{bracket} at {pose:?}");
            let free = paving.nearest_free(pose).unwrap();
            assert_right(Kind::Free, free);
            assert!((free.x() - pose.x()).hypot(free.y() - pose.y()) <= bracket.hi());
        }
    }
}

#[test]
fn the_nearest_free_pose_may_lie_outside_the_domain() {
    let (pair, pose) = (discs::pair(), Pose::new(0.25, 0.8, 0.0));
    let strip = pair.paver().x(-2.0..=2.0).y(0.7..=0.9).run().unwrap();
    let bracket = strip.distance_to_free(pose).unwrap();
    assert!(bracket.contains(depth(pose)) && bracket.hi() > 2.0 * depth(pose), "{bracket}");
    let buried = pair.paver().x(0.2..=0.3).y(0.7..=0.9).run().unwrap();
    let bracket = buried.distance_to_free(pose).unwrap();
    assert!((bracket.lo() - 0.05).abs() < 1e-9 && bracket.hi() == f64::INFINITY, "{bracket}");
}
