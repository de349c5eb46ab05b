//! Pavings with planes against plain boxes, their tables, and a no-fit polygon, as Markdown.
//!
//! `cargo bench --bench planes` prints the figures; `benches/planes.py` adds pyclipper and the plot.
//! With `-- EPS planes` or `-- EPS boxes` it paves the peanuts once, and prints the number of boxes
//! and the peak kilobytes, which only Linux gives.

use std::f64::consts::TAU;
use std::time::Instant;

use nonoverlap::{Kind, Pair, Paver, Paving, Shape, Table, overlap};

overlap!(
    peanut: (x^2 + y^2)^2 - 2*x*y <= 0.02,
    tooth: abs(y) <= 0.45 - 0.35x && 0.5 <= x <= 1,
    gear: x^2 + y^2 <= 0.64 || around(tooth, 8),
    pinion: x^2 + y^2 <= 0.16 || around(scale(tooth, 0.6, 0.7), 5),
    room: !rect(6, 6) || translate(rect(1.2, 0.8), 1, 0.5) || (x <= -0.5 && abs(y + 1) <= 0.1),
    robot: rect(1, 0.6),
);

/// The result, and the least of three runs' milliseconds.
fn timed<T>(job: impl Fn() -> T) -> (T, f64) {
    let runs = (0..3).map(|_| {
        let start = Instant::now();
        (job(), start.elapsed().as_secs_f64() * 1e3)
    });
    runs.min_by(|a, b| a.1.total_cmp(&b.1)).expect("there are three runs")
}

fn full_turn<R: Shape + Sync, M: Shape + Sync>(pair: &Pair<R, M>, half: f64) -> Paver<'_> {
    pair.paver().x(-half..=half).y(-half..=half).angle(0.0..=TAU)
}

fn count(paving: &Paving) -> usize {
    [Kind::Overlap, Kind::Undecided, Kind::Free].map(|kind| paving.count(kind)).iter().sum()
}

/// A parent's own measure would include the memory that it had as it forked.
fn peak_kilobytes() -> String {
    let status = std::fs::read_to_string("/proc/self/status").expect("this is Linux");
    let mut words = status.split_whitespace().skip_while(|&word| word != "VmHWM:");
    words.nth(1).expect("the status has a peak").into()
}

fn compare<'a>(name: &str, paver: impl Fn() -> Paver<'a>) {
    let pave = |planes, eps| {
        let (paving, time) = timed(|| paver().planes(planes).eps(eps).run().expect("it is valid"));
        assert!(paving.is_complete());
        let table = paving.bake(64 << 10).expect("the budget is ample");
        let share = 100.0 * Table::new(&table).expect("it was just baked").undecided_share();
        (count(&paving), time, share)
    };
    let runs = [(false, 0.01), (true, 0.01), (true, 0.001)].map(|it| (it, pave(it.0, it.1)));
    for ((planes, eps), (boxes, time, share)) in runs {
        let (kind, ratio) = (if planes { "Planes" } else { "Boxes" }, time / runs[0].1.1);
        let eps = 100.0 * eps;
        println!("| {name} | {kind}, {eps}% | {boxes} | {time:.0} ms, {ratio:.3}× | {share:.2}% |");
    }
}

fn main() {
    let peanuts = Pair::new(peanut, peanut);
    let words: Vec<_> = std::env::args().skip(1).filter(|word| word != "--bench").collect();
    if let [eps, kind] = &words[..] {
        let paver = full_turn(&peanuts, 2.1).planes(kind == "planes");
        let paving = paver.eps(eps.parse().expect("eps is a number")).run().expect("it is valid");
        return println!("{} {}", count(&paving), peak_kilobytes());
    }
    println!("| Pair | Paving | Boxes | Time | Undecided in 64 KiB |\n|---|---|--:|--:|--:|");
    compare("Peanuts", || full_turn(&peanuts, 2.1));
    let (gears, indoors) = (Pair::new(gear, pinion), Pair::new(room, robot));
    compare("Gears", || full_turn(&gears, 1.7));
    compare("Robot in a room", || full_turn(&indoors, 3.0));
    let (_, time) = timed(|| peanuts.no_fit(1e-3).run().expect("it is valid"));
    println!("\nNo-fit polygon of the peanuts, to 0.001: {time:.2} ms");
}
