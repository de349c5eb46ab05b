//! Both pavers, against closed forms, exact rationals and each other.

mod bounds;
mod columns;
mod limits;
mod signs;
mod volumes;

use nonoverlap::{Kind, Method, Pair, ParsedShape, Paver, Paving, overlap, parse};

overlap!(ellipse: (x/2)^2 + y^2 <= 1);

const METHODS: [Method; 2] = [Method::Fast, Method::Sweep];
const KINDS: [Kind; 3] = [Kind::Overlap, Kind::Undecided, Kind::Free];
const PEANUT: &str = "(x^2 + y^2)^2 - 2*x*y - 0.02 <= 0";

fn pair(reference: &str, moving: &str) -> Pair<ParsedShape, ParsedShape> {
    Pair::new(parse(reference).unwrap(), parse(moving).unwrap())
}

/// Runs a paver, and checks that its boxes add up to the domain.
#[track_caller]
fn run(paver: Paver) -> Paving {
    let paving = paver.run().unwrap();
    let total: f64 = KINDS.map(|kind| paving.volume(kind)).iter().sum();
    assert!((total / paving.domain().volume() - 1.0).abs() < 1e-9);
    paving
}

fn count(paving: &Paving) -> usize {
    KINDS.map(|kind| paving.count(kind)).iter().sum()
}

/// The curve is y = 0.985·exp(x), very nearly, though the power is 10⁻³⁰⁴.
#[test]
fn a_tiny_power_that_is_scaled_up_keeps_its_bend() {
    let curve = "(1 - 7e-10 + 1e-12*x)^(1e12 + 0*y)*1e304 <= y";
    let pair = pair(curve, "x^2 + y^2 <= 0.0001");
    let paving = pair.paver().x(-1.0..=1.0).y(0.0..=3.0).eps(0.05).run().unwrap();
    assert_eq!(
        paving.kind_at(nonoverlap::Pose::new(0.01, 1.4, 0.0)),
        Some(nonoverlap::Kind::Overlap)
    );
}
