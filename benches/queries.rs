//! The median query on two turned peanuts, beside 200 scalar forward evaluations.

#![allow(missing_docs, reason = "criterion's macros define public functions")]

use std::f64::consts::TAU;
use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{Criterion, criterion_group, criterion_main};
use nonoverlap::{Interval, Pair, Pose, Shape, overlap};

overlap!(peanut: (p1^2 + p2^2)^2 - 2*p1*p2 - 0.02 <= 0);

/// Times `query` on the tenth of 1,000 seeded poses whose cost is nearest to the median.
///
/// A query gets two poses, within `reach` of the origin along each axis and at any angle.
fn median<T>(criterion: &mut Criterion, name: &str, reach: f64, query: impl Fn([Pose; 2]) -> T) {
    let mut random = fastrand::Rng::with_seed(1);
    let mut pose = || {
        let [x, y] = [random.f64(), random.f64()].map(|share| (2.0 * share - 1.0) * reach);
        Pose::new(x, y, random.f64() * TAU)
    };
    let mut poses: Vec<_> = (0..1000).map(|_| [pose(), pose()]).collect();
    let time = |poses| {
        let start = Instant::now();
        black_box(query(black_box(poses)));
        start.elapsed()
    };
    poses.sort_by_cached_key(|&poses| (0..5).map(|_| time(poses)).min());
    let mut middle = poses[450..550].iter().cycle();
    criterion.bench_function(&format!("queries/{name}"), |bencher| {
        bencher.iter(|| middle.next().map(|&poses| query(black_box(poses))));
    });
}

fn queries(criterion: &mut Criterion) {
    let region = [(0.1, 0.2), (0.3, 0.4)].map(|(lo, hi)| Interval::new(lo, hi).unwrap());
    criterion.bench_function("queries/200 forward evaluations", |bencher| {
        bencher.iter(|| {
            for _ in 0..200 {
                black_box(peanut.forward(black_box(region)));
            }
        });
    });
    criterion.bench_function("queries/new", |bencher| {
        bencher.iter(|| Pair::new(black_box(peanut), peanut));
    });

    let pair = black_box(Pair::new(peanut, peanut));
    median(criterion, "check", 2.1, |[pose, _]| pair.check(pose));
    median(criterion, "check, close", 1.0, |[pose, _]| pair.check(pose));
    median(criterion, "check_placed", 1.0, |[first, second]| pair.check_placed(first, second));
    median(criterion, "check_gap", 2.1, |[pose, _]| pair.check_gap(pose, 0.1));
    median(criterion, "clearance", 2.1, |[pose, _]| pair.clearance(pose, 1e-6));
    median(criterion, "penetration", 1.0, |[pose, _]| pair.penetration(pose, 1e-6));
    median(criterion, "first_contact", 2.1, |[from, to]| pair.first_contact(from, to, 1e-6));
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .warm_up_time(Duration::from_millis(500))
        .measurement_time(Duration::from_secs(2));
    targets = queries
}
criterion_main!(benches);
