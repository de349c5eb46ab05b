//! Measures each query on two peanuts in `f32`, at seeded poses.

#![cfg_attr(target_os = "none", no_std, no_main)]

use core::f32::consts::TAU;
use core::hint::black_box;
use core::ops::ControlFlow;

use guard::board::{self, Meter};
use guard::shapes::{disc, fixture, peanut};
use nonoverlap::{Interval, Pair, Pose, PoseBox, Table, Verdict};

const BYTES: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/peanuts.table"));
const PLANES: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/planes.table"));

const SAMPLES: usize = 301;

#[cfg_attr(target_os = "none", cortex_m_rt::entry)]
fn main() -> ! {
    let pair = Pair::new_f32(peanut, peanut);
    let compact = Pair::compact_f32(peanut, peanut);
    let container = Pair::new_f32(fixture, peanut);
    let Ok(table) = Table::new(black_box(BYTES)) else { board::fail() };
    board::report("answer: undecided per mille", &[(table.undecided_share() * 1000.0) as u32]);

    measure("new", &|_| {
        black_box(&Pair::new_f32(black_box(peanut), peanut));
        0
    });
    measure("new_drawn", &|_| {
        black_box(&Pair::new_f32(peanut, disc(black_box(0.5))));
        0
    });
    measure("compact", &|_| {
        black_box(&Pair::compact_f32(black_box(peanut), peanut));
        0
    });
    measure("compact_check", &|random| digest(compact.check(random.anywhere())));
    measure("compact_clearance", &|random| {
        compact.clearance(random.anywhere(), 0.01).at_least().to_bits()
    });
    measure("compact_contact", &|random| {
        compact.first_contact(random.anywhere(), random.anywhere(), 0.01).free_until().to_bits()
    });
    measure("table", &|random| table.kind_at(random.pose(1.85, 0.3)).map_or(3, |kind| kind as u32));
    let Ok(table) = Table::new(black_box(PLANES)) else { board::fail() };
    measure("table_planes", &|random| {
        table.kind_at(random.anywhere()).map_or(3, |kind| kind as u32)
    });
    measure("check", &|random| digest(pair.check(random.anywhere())));
    measure("check_close", &|random| digest(pair.check(random.pose(1.0, TAU))));
    measure("check_box", &|random| digest(pair.check(around(random.anywhere(), 0.01))));
    measure("check_placed", &|random| {
        digest(pair.check_placed(random.pose(1.0, TAU), random.pose(1.0, TAU)))
    });
    measure("contains", &|random| container.contains(random.pose(60.0, TAU)).is_inside().into());
    measure("check_gap", &|random| digest(pair.check_gap(random.anywhere(), 0.1)));
    measure("clearance", &|random| {
        let clearance = pair.clearance(random.anywhere(), 0.01);
        clearance.at_least().to_bits() ^ clearance.at_most().to_bits().rotate_left(16)
    });
    // A budget keeps the worst count within the meter's range.
    let brief = pair.with_budget(20_000);
    measure("penetration", &|random| {
        brief.penetration(random.pose(1.0, TAU), 0.1).at_most().to_bits()
    });
    measure("first_contact", &|random| {
        pair.first_contact(random.anywhere(), random.anywhere(), 0.01).free_until().to_bits()
    });
    measure("stream", &|random| {
        let mut sum = 0;
        let outcome = pair.stream(around(random.anywhere(), 0.1), 0.1, |kind, poses| {
            sum = mix(sum, kind as u32 ^ poses.volume().to_bits());
            ControlFlow::Continue(())
        });
        outcome.map_or(0, |()| sum)
    });
    board::exit()
}

/// Reports a digest of the answers; then the median and worst instructions, and the bytes of stack.
///
/// The counts include drawing the poses, which takes some thirty instructions each.
#[inline(never)]
fn measure(name: &str, query: &dyn Fn(&mut Random) -> u32) {
    let (mut counts, mut random, mut sum) = ([0; SAMPLES], Random(1), 0);
    let meter = Meter::start();
    for count in &mut counts {
        let answer;
        (answer, *count) = meter.count(|| black_box(query)(&mut random));
        sum = mix(sum, answer);
    }
    let stack = meter.stack();
    let up_to = |limit: &u32| counts.iter().filter(|&count| count <= limit).count();
    let median = counts.into_iter().filter(|count| up_to(count) > SAMPLES / 2).min();
    board::print("answer: ");
    board::report(name, &[sum]);
    board::print("cost: ");
    board::report(name, &[median.unwrap_or(0), counts.into_iter().max().unwrap_or(0), stack]);
}

fn digest(verdict: Verdict<f32>) -> u32 {
    match verdict {
        Verdict::Overlap { witness: [x, y], .. } => mix(x.to_bits(), y.to_bits()),
        Verdict::Free { .. } => 1,
        Verdict::Unknown { doubt, .. } => 2 + doubt as u32,
    }
}

fn mix(sum: u32, answer: u32) -> u32 {
    (sum ^ answer).wrapping_mul(0x9e37_79b1).rotate_left(13)
}

fn around(pose: Pose<f32>, radius: f32) -> PoseBox<f32> {
    let side = |middle: f32| {
        Interval::new(middle - radius, middle + radius).unwrap_or_else(|| board::fail())
    };
    PoseBox::new(side(pose.x()), side(pose.y()), side(pose.angle()))
}

/// Marsaglia's xorshift.
struct Random(u32);

impl Random {
    fn share(&mut self) -> f32 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 17;
        self.0 ^= self.0 << 5;
        self.0 as f32 / u32::MAX as f32
    }

    fn pose(&mut self, reach: f32, turn: f32) -> Pose<f32> {
        let [x, y] = [self.share(), self.share()].map(|share| (2.0 * share - 1.0) * reach);
        Pose::new(x, y, self.share() * turn)
    }

    /// In the square that holds every pose at which two peanuts overlap.
    fn anywhere(&mut self) -> Pose<f32> {
        self.pose(2.1, TAU)
    }
}
