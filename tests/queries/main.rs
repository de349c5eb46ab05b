//! Queries on poses, against closed forms and against pavings.

mod check;
mod clearance;
mod containment;
mod extremes;
mod first_contact;
mod geometry;
mod penetration;
mod stream;
mod table;
mod thin;

#[test]
fn a_shape_that_keeps_its_sketch_answers_alike_in_every_pair() {
    use nonoverlap::{Pair, Pose};
    nonoverlap::overlap!(oval: (x/2)^2 + y^2 <= 1, dot(r): x^2 + y^2 <= r^2);
    // The first pair has no bounds at all, which the oval must not keep.
    assert!(!Pair::new(oval, dot(f64::NAN)).check(Pose::new(9.0, 0.0, 0.0)).is_free());
    let gap = |radius: f64| Pair::new(oval, dot(radius)).clearance(Pose::new(5.0, 0.0, 1.0), 1e-9);
    let parsed = Pair::new(nonoverlap::parse(&oval.to_string()).unwrap(), dot(1.0));
    assert_eq!(gap(1.0), parsed.clearance(Pose::new(5.0, 0.0, 1.0), 1e-9));
    for radius in [1.0, 2.0, 0.5] {
        assert!((gap(radius).at_least()..=gap(radius).at_most()).contains(&(3.0 - radius)));
    }
}
