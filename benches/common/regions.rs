//! The inputs and settings of the kernel benchmarks. The peers' crate includes this file too.

use std::time::Duration;

use criterion::Criterion;

/// The kernel calls in one iteration.
pub const CALLS: usize = 1024;

/// The angles of the turned kernels.
pub const ANGLES: [f64; 2] = [0.3, 0.32];

/// An endless, repeatable run of small boxes `[[x_lo, x_hi], [y_lo, y_hi]]` around the origin.
pub fn regions() -> impl Iterator<Item = [[f64; 2]; 2]> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut side = move || {
        let (middle, radius) = (4.4 * random.f64() - 2.2, 0.01 + 0.09 * random.f64());
        [middle - radius, middle + radius]
    };
    std::iter::repeat_with(move || [side(), side()])
}

/// Short runs, as there are many kernels and an iteration takes microseconds.
pub fn criterion() -> Criterion {
    Criterion::default()
        .warm_up_time(Duration::from_millis(30))
        .measurement_time(Duration::from_millis(200))
        .sample_size(20)
        .nresamples(2000)
}
