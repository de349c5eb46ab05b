use nonoverlap::{Containment, Outside, Pair, Pose, overlap};

use crate::geometry::*;

fn is_outside(containment: Containment) -> bool {
    matches!(containment, Containment::Outside { .. })
}

#[test]
fn a_disc_in_a_ring_agrees_with_its_centres_distance() {
    let (pair, mut random) = (Pair::new(ring(0.5, 2.0), ball(0.2, 0.1, 0.3)), Random::new(1));
    for pose in (0..500).map(|_| random.pose(2.0)) {
        let centre = place(pose, [0.2, 0.1]);
        let fits = (0.8..1.7).contains(&apart(centre, [0.0; 2]));
        match pair.contains(pose) {
            Containment::Inside { .. } => assert!(fits),
            Containment::Outside { witness, .. } => assert!(
                apart(witness, centre) <= 0.3 && !(0.5..=2.0).contains(&apart(witness, [0.0; 2]))
            ),
            Containment::Unknown { doubt, .. } => panic!("{doubt} at {pose:?}"),
        }
    }
}

#[test]
fn a_square_in_a_corner_is_decided_either_side_of_touching() {
    let pair = Pair::new(block(0.0, 5.0, 0.0, 4.0), block(-1.0, 1.0, -1.0, 1.0)).with_budget(5000);
    let at = |x: f64, y: f64| pair.contains(Pose::new(1.0 + x, 1.0 + y, 0.0));
    assert!(at(1e-9, 1e-9).is_inside());
    assert!(is_outside(at(-1e-9, 1e-9)) && is_outside(at(1e-9, -1e-9)));
    assert!(matches!(at(0.0, 0.0), Containment::Unknown { .. }));
}

#[test]
fn a_hole_under_the_middle_of_a_shape_is_found() {
    let pair = Pair::new(ring(1e-6, 5.0), disc(1.0));
    assert!(is_outside(pair.contains(Pose::new(0.123, 0.456, 0.0))));
}

#[test]
fn a_container_may_be_unbounded() {
    let pair = Pair::new(floor, ellipse(2.0, 1.0));
    assert!(pair.contains(Pose::new(1e3, -1.0 - 1e-9, 0.0)).is_inside());
    assert!(is_outside(pair.contains(Pose::new(1e3, -1.0 + 1e-9, 0.0))));
}

#[test]
fn an_undefined_point_is_not_in_a_container() {
    overlap!(horn: sqrt(x) + y^2 <= 4, slit: 1/x^2 >= 0.01);
    let at = |x: f64| Pose::new(x, 0.0, 0.0);
    assert!(Pair::new(horn, disc(0.5)).contains(at(0.501)).is_inside());
    assert!(is_outside(Pair::new(horn, disc(0.5)).contains(at(0.499))));
    assert!(!Pair::new(slit, disc(0.5)).with_budget(5000).contains(at(0.1)).is_inside());
}

#[test]
fn the_outside_of_a_container_is_a_shape() {
    let (container, mut random) = (ellipse(3.0, 2.0), Random::new(2));
    let (pair, wall) = (Pair::new(container, hook), Pair::new(Outside(container), hook));
    let text = nonoverlap::parse(&Outside(container).to_string()).unwrap();
    let parsed = Pair::new(text, hook);
    for pose in (0..200).map(|_| random.pose(2.0)) {
        assert_eq!(wall.check(pose).is_free(), pair.contains(pose).is_inside());
        assert_eq!(wall.check(pose).kind(), parsed.check(pose).kind());
    }
}
