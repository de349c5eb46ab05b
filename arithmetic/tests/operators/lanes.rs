//! Every lane of every instruction set gets the bits that a lone number does.

use std::array::from_fn;

use nonoverlap_arithmetic::operators::Binary;
use nonoverlap_arithmetic::simd::{InstructionSet, Job, WIDEST};
use nonoverlap_arithmetic::{Arithmetic, Cuts, Gradient, Interval, Lanes, Linear};

use crate::samples::Samples;
use crate::subjects::{Reference, Visitor, visit_all};

/// Runs each rule that has a form on lanes, and gives the bits of each lane's results.
#[derive(Clone, Copy)]
struct Rules<B> {
    operator: B,
    intervals: [[Interval; WIDEST]; 2],
    models: [[Linear<f64>; WIDEST]; 2],
}

fn pack<L: Lanes<Real = f64>>(models: &[Linear<f64>]) -> Linear<L> {
    Linear {
        range: Interval::from_fn(|lane| models[lane].range),
        centre: L::from_fn(|lane| models[lane].centre),
        slopes: [0, 1].map(|axis| L::from_fn(|lane| models[lane].slopes[axis])),
        error: L::from_fn(|lane| models[lane].error),
    }
}

/// The bits in each lane of the results, and of the cuts that they lead to.
fn unpack<L: Lanes<Real = f64>>(
    gradient: Gradient<L, 2>,
    [x, y, z]: [Linear<L>; 3],
) -> Vec<Vec<u64>> {
    let either = Linear::either(x.at_most_zero(), y.at_most_zero());
    let Cuts { outer, inner } = Linear::both(either, z.at_most_zero());
    let intervals = [gradient.value, gradient.partials[0], gradient.partials[1], z.range];
    let mut numbers = vec![z.centre, z.slopes[0], z.slopes[1], z.error];
    numbers.extend(intervals.into_iter().flat_map(|interval| [interval.lo(), interval.hi()]));
    numbers.extend(
        [outer, inner].concat().iter().flat_map(|cut| [cut.normal[0], cut.normal[1], cut.offset]),
    );
    let bits = |number: f64| if number.is_nan() { u64::MAX } else { number.to_bits() };
    (0..L::COUNT)
        .map(|lane| numbers.iter().map(|number| bits(number.lane(lane))).collect())
        .collect()
}

impl<B: Binary> Job for Rules<B> {
    type Output = Vec<Vec<u64>>;

    fn run<L: Lanes<Real = f64>>(self) -> Self::Output {
        let mut lanes = Vec::new();
        for start in (0..WIDEST).step_by(L::COUNT) {
            let [x, y] = [0, 1].map(|axis| {
                Gradient::variable(
                    axis,
                    Interval::from_fn(|lane| self.intervals[axis][start + lane]),
                )
            });
            let [u, v] = self.models.map(|models| pack::<L>(&models[start..]));
            lanes.extend(unpack(x.binary(self.operator, y), [u, v, u.binary(self.operator, v)]));
        }
        lanes
    }
}

struct Compare;

impl Visitor for Compare {
    fn visit(&mut self, name: &'static str, operator: impl Binary, _: Reference) {
        let mut samples = Samples::new();
        for _ in 0..60 {
            let intervals = from_fn(|_| from_fn(|_| samples.interval()));
            let rules =
                Rules { operator, intervals, models: from_fn(|_| from_fn(|_| samples.model())) };
            let alone = rules.run::<f64>();
            for set in InstructionSet::available() {
                assert_eq!(set.run(rules), alone, "{name} on {set:?}");
            }
        }
    }
}

#[test]
fn lanes_agree_bit_for_bit() {
    visit_all(&mut Compare);
}

#[test]
#[cfg(target_arch = "aarch64")]
fn every_aarch64_processor_has_lanes() {
    assert_eq!(InstructionSet::available().count(), 2);
}
