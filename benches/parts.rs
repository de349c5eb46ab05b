//! How time grows with the size of a part: gears, outlines of many edges, and scattered discs.
//!
//! Each line is a job, a tab, and its median time in seconds, on one thread. An argument keeps only
//! the jobs whose names contain it.

use std::f64::consts::TAU;
use std::hint::black_box;
use std::time::{Duration, Instant};

use nonoverlap::{Pair, ParsedShape, Pose, parse};

/// A job is repeated until this long has passed.
const PATIENCE: Duration = Duration::from_millis(400);
const POSES: usize = 1000;

type Corner = [f64; 2];

fn main() {
    for teeth in [10, 100] {
        for (form, text) in ["polygon", "pieces"].into_iter().zip(gear(teeth)) {
            part(&format!("gear of {teeth} teeth, {form}"), &text);
        }
    }
    for edges in [200, 20_000] {
        let radius = |angle: f64| 1.0 + 0.2 * (3.0 * angle).sin() + 0.1 * (5.0 * angle).cos();
        let angles = (0..edges).map(|index| TAU * f64::from(index) / f64::from(edges));
        let corners = Vec::from_iter(angles.map(|angle| at(radius(angle), angle)));
        part(&format!("blob of {edges} edges"), &polygon(&corners));
    }
    for count in [20, 200] {
        part(&format!("{count} scattered discs"), &discs(count));
    }
}

/// Reads a part, paves it against itself to 1%, and checks it at random poses.
fn part(name: &str, text: &str) {
    let read = || parse(text).expect("the part is well formed");
    time(&format!("{name}/read"), 1, read);
    let shape: ParsedShape = read();
    time(&format!("{name}/pave"), 1, || {
        let pair = Pair::new(&shape, &shape);
        let paving = pair.paver().eps(0.01).threads(1).run().expect("the settings make sense");
        assert!(paving.is_complete(), "a paving that was cut short must not be timed");
    });
    let (pair, mut random) = (Pair::new(&shape, &shape), fastrand::Rng::with_seed(1));
    let mut pose = |_| {
        let [x, y] = [random.f64(), random.f64()].map(|share| 5.0 * share - 2.5);
        Pose::new(x, y, random.f64() * TAU)
    };
    let poses = Vec::from_iter((0..POSES).map(&mut pose));
    time(&format!("{name}/check"), POSES, || {
        poses.iter().for_each(|pose| _ = black_box(pair.check(*pose)));
    });
}

fn time<T>(name: &str, calls: usize, job: impl Fn() -> T) {
    if std::env::args().skip(1).any(|word| word != "--bench" && !name.contains(&word)) {
        return;
    }
    let (start, mut times) = (Instant::now(), Vec::new());
    while start.elapsed() < PATIENCE || times.len() < 3 {
        let start = Instant::now();
        black_box(job());
        times.push(start.elapsed());
    }
    times.sort();
    println!("{name}\t{:.3e}", times[times.len() / 2].as_secs_f64() / calls as f64);
}

fn at(radius: f64, angle: f64) -> Corner {
    [angle.cos(), angle.sin()].map(|wave| (radius * wave * 1e9).round() / 1e9)
}

fn polygon(corners: &[Corner]) -> String {
    let corners = Vec::from_iter(corners.iter().map(|[x, y]| format!("({x:.9}, {y:.9})")));
    format!("polygon({})", corners.join(", "))
}

/// A convex polygon, as half-planes.
fn convex(corners: &[Corner]) -> String {
    let side = |([a, b], [c, d]): (&Corner, &Corner)| {
        format!("{:.9}*(x-({a:.9})) - ({:.9})*(y-({b:.9})) <= 0", d - b, c - a)
    };
    let sides = Vec::from_iter(corners.iter().zip(corners.iter().cycle().skip(1)).map(side));
    format!("({})", sides.join(" && "))
}

/// A gear with straight flanks: as one polygon, and as a core with a convex piece for each tooth.
fn gear(teeth: u32) -> [String; 2] {
    let (pitch, depth) = (TAU / f64::from(teeth), (4.0 / f64::from(teeth)).min(0.3));
    let (mut outline, mut core, mut pieces) = (Vec::new(), Vec::new(), Vec::new());
    for tooth in (0..teeth).map(f64::from) {
        let [a, b, c, d] = [(1.0 - depth, -0.3), (1.0, -0.12), (1.0, 0.12), (1.0 - depth, 0.3)]
            .map(|(radius, turn)| at(radius, (tooth + turn) * pitch));
        outline.extend([a, b, c, d]);
        core.extend([a, d]);
        pieces.push(convex(&[a, b, c, d, at(1.0 - 1.5 * depth, tooth * pitch)]));
    }
    [polygon(&outline), format!("{} || {}", convex(&core), pieces.join(" || "))]
}

/// Discs in a square of side 2, which cover the same share of it however many they are.
fn discs(count: u32) -> String {
    let (mut random, square) = (fastrand::Rng::with_seed(2), 0.02 / f64::from(count));
    let disc = |_| {
        let [x, y] = [random.f64(), random.f64()].map(|share| 2.0 * share - 1.0);
        format!("(x - ({x:.4}))^2 + (y - ({y:.4}))^2 <= {square}")
    };
    Vec::from_iter((0..count).map(disc)).join(" || ")
}
