//! Both pavers, against closed forms, exact rationals and each other.

mod bounds;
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
