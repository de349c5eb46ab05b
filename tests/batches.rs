//! Batched kernels give the bits that single calls do, for slices of any length.

use nonoverlap::{Interval, Shape, Turn, overlap, parse};

overlap!(leaf: abs(y) <= 0.5*exp(-x/2)*sin(x + 1) && x^2 - x*y <= 4);

type Region = [Interval; 2];

fn between(lo: f64, hi: f64) -> Interval {
    Interval::new(lo, hi).unwrap()
}

fn agree<T: Copy + PartialEq + std::fmt::Debug>(
    blank: T,
    batched: impl Fn(&[Region], &mut [T]),
    single: impl Fn(Region) -> T,
) {
    let mut random = fastrand::Rng::with_seed(1);
    let mut side = || between(-random.f64(), 2.0 * random.f64());
    for (count, room) in (0..20).flat_map(|count| [0, 5, 8, 19, 24].map(|room| (count, room))) {
        let regions: Vec<Region> = (0..count).map(|_| [side(), side()]).collect();
        let mut results = vec![blank; room];
        batched(&regions, &mut results);
        let expected = regions.iter().map(|region| single(*region)).chain(std::iter::repeat(blank));
        assert_eq!(results, expected.take(room).collect::<Vec<_>>());
    }
}

fn all_agree(shape: impl Shape) {
    let (blank, turn) = (between(7.0, 7.0), Turn::new(between(0.5, 0.6)));
    agree(blank, |all, out| shape.forward_each(all, out), |one| shape.forward(one));
    agree([blank; 2], |all, out| shape.gradient_each(all, out), |one| shape.gradient(one));
    agree(
        blank,
        |all, out| shape.forward_each_turned(all, turn, out),
        |one| shape.forward_turned(one, turn),
    );
    agree(
        [blank; 3],
        |all, out| shape.gradient_each_turned(all, turn, out),
        |one| shape.gradient_turned(one, turn),
    );
}

#[test]
fn generated_batches_agree_with_single_calls() {
    all_agree(leaf);
}

#[test]
fn interpreted_batches_agree_with_single_calls() {
    all_agree(parse(&leaf.to_string()).unwrap());
}
