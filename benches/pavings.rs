//! The paper's eight cases: both methods, generated and interpreted, on one thread and on all.

#[path = "common/paper.rs"]
mod paper;

use std::time::Duration;

use criterion::{Criterion, SamplingMode};
use nonoverlap::Method;
use paper::Settings;

fn main() {
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(500))
        .sample_size(10)
        .nresamples(2000)
        .configure_from_args();
    let mut group = criterion.benchmark_group("pavings");
    group.sampling_mode(SamplingMode::Flat);
    for (number, case) in (1..).zip(paper::cases()) {
        let ways =
            [("one", Method::Fast, 1), ("all", Method::Fast, 0), ("sweep", Method::Sweep, 1)];
        // With rotation the sweep takes seconds, too long for ten samples. `single` times those.
        for (way, method, threads) in ways.into_iter().take(if number <= 6 { 3 } else { 2 }) {
            let settings = Settings { method, threads, ..case.settings.clone() };
            for (form, job) in [("generated", &case.generated), ("interpreted", &case.interpreted)]
            {
                group.bench_function(format!("{number}/{way}/{form}"), |bencher| {
                    bencher.iter(|| job(&settings));
                });
            }
        }
    }
    group.finish();
    criterion.final_summary();
}
