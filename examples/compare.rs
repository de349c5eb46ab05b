//! Generated against interpreted kernels, on a shape of your own: edit `mine` and the window
//! `X` by `Y` around it, and run `cargo run --release --example compare`.

use std::hint::black_box;
use std::time::{Duration, Instant};

use nonoverlap::{Interval, Pair, Shape, overlap, parse};

overlap!(mine: (x^2 + y^2)^2 - 2*x*y - 0.02 <= 0);
const X: [f64; 2] = [-0.9, 0.9];
const Y: [f64; 2] = [-0.9, 0.9];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // A generated shape displays as text, from which the interpreter makes the same shape.
    let parsed = parse(&mine.to_string())?;
    let paving = Pair::new(mine, mine).paver().run()?;
    assert!(paving == Pair::new(&parsed, &parsed).paver().run()?);

    // The kernels are timed on a grid of boxes over the shape.
    let eighths = |[lo, hi]: [f64; 2]| {
        let at = move |step: i32| lo + (hi - lo) * f64::from(step) / 8.0;
        (0..8).filter_map(move |step| Interval::new(at(step), at(step + 1)))
    };
    let boxes: Vec<_> = eighths(X).flat_map(|x| eighths(Y).map(move |y| [x, y])).collect();

    println!("{mine}\n\n{:10} {:>12} {:>12}  ratio", "", "generated", "interpreted");
    for ((name, generated), (_, interpreted)) in
        times(&mine, &boxes).into_iter().zip(times(&parsed, &boxes))
    {
        let ratio = interpreted / generated;
        println!("{name:10} {:9.1} ns {:9.1} ns {ratio:5.1}×", generated * 1e9, interpreted * 1e9);
    }
    Ok(())
}

/// Seconds a box for each kernel, and seconds for a paving of the shape against itself.
fn times(shape: &(impl Shape + Sync), boxes: &[[Interval; 2]]) -> [(&'static str, f64); 5] {
    [
        ("forward", a_box(boxes, |region| shape.forward(region))),
        ("gradient", a_box(boxes, |region| shape.gradient(region))),
        ("backward", a_box(boxes, |region| shape.contract(region))),
        ("inflation", a_box(boxes, |region| shape.inflate(region, region.map(Interval::mid)))),
        ("paving", fastest(|| drop(black_box(Pair::new(shape, shape).paver().run())))),
    ]
}

fn a_box<T>(boxes: &[[Interval; 2]], kernel: impl Fn([Interval; 2]) -> T) -> f64 {
    let all = || boxes.iter().for_each(|region| drop(black_box(kernel(*black_box(region)))));
    fastest(all) / boxes.len() as f64
}

/// The least time that `work` takes, over a tenth of a second of repeats.
fn fastest(work: impl Fn()) -> f64 {
    let (first, mut least) = (Instant::now(), Duration::MAX);
    while first.elapsed() < Duration::from_millis(100) {
        let start = Instant::now();
        work();
        least = least.min(start.elapsed());
    }
    least.as_secs_f64()
}
