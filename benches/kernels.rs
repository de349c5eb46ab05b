//! Every kernel: plain and turned, generated and interpreted, a call at a time and batched.

#[path = "common/regions.rs"]
mod regions;

use std::hint::black_box;

use criterion::Criterion;
use nonoverlap::{Interval, Shape, Turn, overlap, parse};
use regions::{ANGLES, CALLS};

overlap!(
    ellipse: (x/2)^2 + y^2 <= 1,
    tilted: 1.5*x^2 + 1.5*y^2 - x*y - 0.2 <= 0,
    peanut: (x^2 + y^2)^2 - 2*x*y - 0.02 <= 0,
    keyhole: x^2 + (y - 0.5)^2 <= 0.5 || (abs(x) <= 0.2 - 0.2*y && -1.5 <= y <= 0.5),
    leaf: abs(y) <= 0.5*exp(-x/2)*sin(x + 1) && -1 <= x <= 2,
);

type Region = [Interval; 2];

fn main() {
    let mut criterion = regions::criterion().configure_from_args();
    both_forms(&mut criterion, "ellipse", ellipse);
    both_forms(&mut criterion, "tilted", tilted);
    both_forms(&mut criterion, "peanut", peanut);
    both_forms(&mut criterion, "keyhole", keyhole);
    both_forms(&mut criterion, "leaf", leaf);
    criterion.final_summary();
}

fn both_forms(criterion: &mut Criterion, name: &str, shape: impl Shape) {
    let parsed = parse(&shape.to_string()).expect("a shape displays as text that parses");
    kernels(&mut Bench { criterion, prefix: format!("{name}/generated") }, &shape);
    kernels(&mut Bench { criterion, prefix: format!("{name}/interpreted") }, &parsed);
}

fn kernels(bench: &mut Bench, shape: &impl Shape) {
    let angles = interval(ANGLES);
    let (turn, seed_turn) = (black_box(Turn::new(angles)), Turn::new(interval([angles.mid(); 2])));
    let anywhere = regions_where(|_| true);
    // Elsewhere a backward pass ends early. These boxes cross the boundary, with their middles inside.
    let middle = |region: Region| region.map(|side| interval([side.mid(); 2]));
    let edge = regions_where(|region| {
        shape.forward(region).hi() > 0.0 && shape.forward(middle(region)).hi() < 0.0
    });
    let turned_edge = regions_where(|region| {
        shape.forward_turned(region, turn).hi() > 0.0
            && shape.forward_turned(middle(region), seed_turn).hi() < 0.0
    });

    bench.each("plain/forward", &anywhere, |region| shape.forward(region));
    bench.each("plain/gradient", &anywhere, |region| shape.gradient(region));
    bench.each("plain/backward", &edge, |region| shape.contract(region));
    bench.each("plain/inflation", &edge, |[x, y]| shape.inflate([x, y], [x.mid(), y.mid()]));
    bench.each("turned/forward", &anywhere, |region| shape.forward_turned(region, turn));
    bench.each("turned/gradient", &anywhere, |region| shape.gradient_turned(region, turn));
    bench.each("turned/backward", &turned_edge, |region| shape.contract_turned(region, turn));
    bench.each("turned/inflation", &turned_edge, |[x, y]| {
        shape.inflate_turned([x, y], turn, [x.mid(), y.mid(), black_box(angles).mid()])
    });

    let blank = interval([0.0; 2]);
    bench.batch("plain/forward-batched", &anywhere, blank, |regions, out| {
        shape.forward_each(regions, out);
    });
    bench.batch("plain/gradient-batched", &anywhere, [blank; 2], |regions, out| {
        shape.gradient_each(regions, out);
    });
    bench.batch("turned/forward-batched", &anywhere, blank, |regions, out| {
        shape.forward_each_turned(regions, turn, out);
    });
    bench.batch("turned/gradient-batched", &anywhere, [blank; 3], |regions, out| {
        shape.gradient_each_turned(regions, turn, out);
    });
}

fn interval([lo, hi]: [f64; 2]) -> Interval {
    Interval::new(lo, hi).expect("the ends are in order")
}

fn regions_where(wanted: impl Fn(Region) -> bool) -> Vec<Region> {
    let regions = regions::regions().map(|sides| sides.map(interval));
    regions.filter(|region| wanted(*region)).take(CALLS).collect()
}

struct Bench<'a> {
    criterion: &'a mut Criterion,
    prefix: String,
}

impl Bench<'_> {
    /// A call a region. `black_box` keeps the optimiser from batching the calls itself.
    fn each<T>(&mut self, name: &str, regions: &[Region], kernel: impl Fn(Region) -> T) {
        self.time(name, &mut || {
            for region in regions {
                black_box(kernel(*black_box(region)));
            }
        });
    }

    fn batch<T: Copy>(
        &mut self,
        name: &str,
        regions: &[Region],
        blank: T,
        kernel: impl Fn(&[Region], &mut [T]),
    ) {
        let mut out = vec![blank; regions.len()];
        self.time(name, &mut || kernel(black_box(regions), black_box(&mut out)));
    }

    fn time(&mut self, name: &str, work: &mut dyn FnMut()) {
        let id = format!("kernels/{}/{name}", self.prefix);
        self.criterion.bench_function(&id, |bencher| bencher.iter(&mut *work));
    }
}
