//! Checks every operator against inari and MPFR, in both precisions and each instruction set.
//!
//! Usage: `cargo run --bin mpfr -- [BATCHES]`. It panics at the first result that is not enclosed.

use std::array::from_fn;
use std::f64::consts::{FRAC_PI_2, LN_2, SQRT_2};

use inari::Interval as Tight;
use nonoverlap_arithmetic::operators::Binary;
use nonoverlap_arithmetic::simd::{InstructionSet, Job, WIDEST};
use nonoverlap_arithmetic::{Arithmetic, Interval, Lanes, Real};
use nonoverlap_oracle::excess;
use rug::Float;
use rug::float::Round;
use rug::ops::Pow;

#[path = "../../../arithmetic/tests/operators/aimed.rs"]
mod aimed;
#[allow(dead_code)]
#[path = "../../../arithmetic/tests/operators/samples.rs"]
mod samples;
#[allow(dead_code)]
#[path = "../../../arithmetic/tests/operators/subjects.rs"]
mod subjects;

use samples::Samples;
use subjects::{Reference, Subject, Visitor, visit_all};

/// The margin of the elementary functions, in units of half an epsilon.
const MARGIN: f64 = 12.0;

fn constant(lo: f64, hi: f64) -> Tight {
    Tight::try_from((lo, hi)).unwrap()
}

/// The exponent of an integer power.
fn exponent(name: &str) -> Option<i32> {
    Some(match name.strip_prefix("Powi(")?.trim_end_matches(')') {
        "i32::MAX" => i32::MAX,
        "i32::MIN" => i32::MIN,
        exponent => exponent.parse().unwrap(),
    })
}

/// The tightest enclosure of the operator that `visit_all` calls `name`.
fn tightest(name: &str, x: Tight, y: Tight) -> Tight {
    if let Some(exponent) = exponent(name) {
        return x.powi(exponent);
    }
    if let Some(factor) = name.strip_prefix("Scale(") {
        let (lo, hi) = factor.trim_end_matches(')').split_once(", ").unwrap();
        return constant(lo.parse().unwrap(), hi.parse().unwrap()) * x;
    }
    let cbrt = |x: f64, round| Float::with_val(256, x).cbrt().to_f64_round(round);
    match name {
        "Identity" => x,
        "Neg" => -x,
        "Abs" => x.abs(),
        "Square" => x.sqr(),
        "Recip" => x.recip(),
        "Sqrt" => x.sqrt(),
        "Cbrt" => constant(cbrt(x.inf(), Round::Down), cbrt(x.sup(), Round::Up)),
        "Exp" => x.exp(),
        "Ln" => x.ln(),
        "Sin" => x.sin(),
        "Cos" => x.cos(),
        "Tan" => x.tan(),
        "Asin" => x.asin(),
        "Acos" => x.acos(),
        "Atan" => x.atan(),
        "Sinh" => x.sinh(),
        "Cosh" => x.cosh(),
        "Tanh" => x.tanh(),
        "Floor" => x.floor(),
        "Sign" => x.sign(),
        "Fract" if x.floor().is_singleton() => x - x.floor(),
        "Fract" => constant(0.0, 1.0),
        "Zigzag" if x.wid() >= 1.0 => constant(0.0, 0.5),
        "Zigzag" => {
            let from = |end: f64| (x - constant(end.round(), end.round())).abs();
            from(x.inf()).min(from(x.sup())).intersection(constant(0.0, 0.5))
        }
        "Add" => x + y,
        "Sub" => x - y,
        "Mul" => x * y,
        "Div" => x / y,
        "Max" => x.max(y),
        "Min" => x.min(y),
        "Pow" => x.pow(y),
        "Atan2" => x.atan2(y),
        _ => panic!("{name} has no oracle"),
    }
}

/// The value to 128 bits, for the functions that rest on the margin.
fn precise(name: &str, [x, y]: [f64; 2]) -> Option<Float> {
    let [x, y] = [x, y].map(|value| Float::with_val(128, value + 0.0));
    Some(match name {
        "Cbrt" => x.cbrt(),
        "Exp" => x.exp(),
        "Ln" => x.ln(),
        "Sin" => x.sin(),
        "Cos" => x.cos(),
        "Asin" => x.asin(),
        "Acos" => x.acos(),
        "Atan" => x.atan(),
        "Sinh" => x.sinh(),
        "Cosh" => x.cosh(),
        "Tanh" => x.tanh(),
        "Atan2" => x.atan2(&y),
        _ => return None,
    })
}

/// Enough bits for any sum of doubles to be exact.
const EXACT: u32 = 2200;

/// The value of any operator that is defined at the point, to at least 128 bits.
fn value(subject: &Subject<impl Real>, point: [f64; 2]) -> Option<Float> {
    let (name, near) = (subject.name, subject.at(point)?);
    let [x, y] = point.map(|value| Float::with_val(128, value));
    if let Some(exponent) = exponent(name) {
        return Some(x.pow(exponent));
    }
    precise(name, point).or(Some(match name {
        "Add" => Float::with_val(EXACT, x) + y,
        "Sub" => Float::with_val(EXACT, x) - y,
        "Mul" => x * y,
        "Div" => x / y,
        "Pow" => x.pow(y),
        "Square" => x.square(),
        "Recip" => x.recip(),
        "Sqrt" => x.sqrt(),
        "Tan" => x.tan(),
        "Fract" => Float::with_val(EXACT, &x) - x.floor(),
        // The reference multiplies by one of the factors allowed.
        _ if name.starts_with("Scale") => x * subject.at([1.0, 0.0])?,
        _ => Float::with_val(128, near),
    }))
}

/// Checks each operator's linear model near underflow and overflow. Returns how many points it tried.
fn check_models<T: Real>(cases: usize) -> usize {
    let mut tried = 0;
    for subject in Subject::<T>::all() {
        let mut samples = Samples::new();
        for case in (0..cases).filter_map(|_| aimed::aimed(&subject, &mut samples)) {
            let z = (subject.linear)(case.models);
            for (delta, point) in case.points {
                let Some(value) = value(&subject, point) else { continue };
                let rise = |axis: usize| Float::with_val(64, z.slopes[axis].to_f64()) * delta[axis];
                let stray = Float::with_val(EXACT, &value) - z.centre.to_f64() - rise(0) - rise(1);
                let bounds = z.bounds().cast::<f64>();
                let holds = (!z.is_finite() || stray.abs() <= z.error.to_f64())
                    && (bounds.lo() <= value && value <= bounds.hi());
                assert!(
                    holds,
                    "{} of {:?} is {z:?}, wrong at {delta:?}",
                    subject.name, case.models
                );
                tried += 1;
            }
        }
    }
    tried
}

/// A number, often close to where a reduction changes case or cancels.
fn argument<T: Real>(samples: &mut Samples) -> T {
    let whole = (samples.unit().abs() * samples.pick(&[3.0, 12.0, 50.0])).exp2().floor();
    let edge =
        samples.pick(&[0.25, 0.72, 1.0, SQRT_2, whole * FRAC_PI_2 / 2.0, whole * LN_2 / 2.0]);
    let nudge = samples.unit() * samples.pick(&[0.0, 4.0 * T::EPSILON.to_f64(), 1e-3, 0.1]);
    let (near, any) = (edge * (1.0 + nudge) * samples.pick(&[-1.0, 1.0]), samples.number());
    samples.pick(&[T::nearest(near), any])
}

#[derive(Clone, Copy)]
struct Forward<B>(B, [[Interval; 2]; WIDEST]);

impl<B: Binary> Job for Forward<B> {
    type Output = [Interval; WIDEST];

    #[inline(always)]
    fn run<L: Lanes<Real = f64>>(self) -> Self::Output {
        let mut results = [Interval::entire(); WIDEST];
        for (results, inputs) in results.chunks_mut(L::COUNT).zip(self.1.chunks(L::COUNT)) {
            let x = Interval::<L>::from_fn(|lane| inputs[lane][0]);
            let z = x.binary(self.0, Interval::from_fn(|lane| inputs[lane][1]));
            for (lane, result) in results.iter_mut().enumerate() {
                *result = z.lane(lane);
            }
        }
        results
    }
}

/// The worst that one operator did at single points, in one precision.
#[derive(Default)]
struct Worst {
    /// In ulps, for operands from 10⁻³ to 10³.
    excess: f64,
    /// How much of the margin was used, in half epsilons.
    error: f64,
}

impl Worst {
    /// Checks `z`, which is said to enclose the operator over `inputs`, and the backward rules.
    fn check<T: Real>(
        &mut self,
        name: &str,
        operator: impl Binary,
        inputs: [Interval<T>; 2],
        z: Interval<T>,
    ) {
        assert!(Interval::new(z.lo(), z.hi()).is_some(), "{name} of {inputs:?} is {z:?}");
        let [x, y] = inputs.map(|input| Tight::from(input.cast()));
        let Ok(tight) = Interval::try_from(tightest(name, x, y)) else { return };
        assert!(z.encloses(tight.cast()), "{name} of {inputs:?} is {z:?}, without {tight:?}");
        if !(x.is_singleton() && y.is_singleton()) {
            return;
        }
        let (point, entire) = ([x.inf(), y.inf()], Interval::entire());
        let left = operator.backward_left(tight.cast(), entire, inputs[1]);
        let right = operator.backward_right(tight.cast(), inputs[0], entire);
        let own = operator.backward_left(tight.cast(), inputs[0], inputs[1]);
        for (part, input) in [(left, inputs[0]), (right, inputs[1]), (own, inputs[0])] {
            assert!(
                part.is_some_and(|part| part.encloses(input)),
                "{name} backward loses {point:?}"
            );
        }
        if point.iter().all(|value| (1e-3..=1e3).contains(&value.abs())) && z.magnitude() < T::MAX {
            self.excess = self.excess.max(excess(z, tight.cast()));
        }
        let Some(exact) = precise(name, point) else { return };
        for bound in [z.lo(), z.hi()] {
            // A bound at 0 or ±1 may have been clamped.
            if bound.abs() != T::of(1.0) && T::TINY < bound.abs() && bound.abs() < T::MAX {
                let room = ((exact.clone() - bound.to_f64()) / &exact).to_f64().abs();
                self.error = self.error.max(MARGIN - 2.0 * room / T::EPSILON.to_f64());
            }
        }
    }
}

/// A batch of operands: points, or intervals.
fn batch<T: Real>(samples: &mut Samples, points: bool) -> [[Interval<T>; 2]; WIDEST] {
    from_fn(|_| {
        from_fn(|_| if points { Interval::point(argument(samples)) } else { samples.interval() })
    })
}

struct Compare {
    batches: usize,
}

impl Visitor for Compare {
    fn visit(&mut self, name: &'static str, operator: impl Binary, _: Reference) {
        let (mut samples, mut double, mut single) =
            (Samples::new(), Worst::default(), Worst::default());
        for index in 0..self.batches {
            let job = Forward(operator, batch(&mut samples, index % 2 == 0));
            let results = job.run::<f64>();
            for set in InstructionSet::available() {
                assert_eq!(set.run(job), results, "{name} of {:?} on {set:?}", job.1);
            }
            for (inputs, z) in job.1.into_iter().zip(results) {
                double.check(name, operator, inputs, z);
            }
            for [x, y] in batch::<f32>(&mut samples, index % 2 == 0) {
                single.check(name, operator, [x, y], x.binary(operator, y));
            }
        }
        let [excesses, errors] = [[double.excess, single.excess], [double.error, single.error]];
        print!("{name:<20}{:>12.0}{:>12.0}", excesses[0], excesses[1]);
        if precise(name, [0.5; 2]).is_some() {
            print!("{:>12.1}{:>12.1}", errors[0], errors[1]);
        }
        println!();
    }
}

fn main() {
    let batches = std::env::args().nth(1).map_or(5000, |count| count.parse().expect("a count"));
    let sets: Vec<_> = InstructionSet::available().collect();
    println!("{} cases an operator and precision, on {sets:?}", batches * WIDEST);
    println!("{:<20}{:>24}{:>24}", "", "excess at a point, ulps", "margin used, of 12");
    println!("{:<20}{:>12}{:>12}{:>12}{:>12}", "operator", "f64", "f32", "f64", "f32");
    visit_all(&mut Compare { batches });
    let points = check_models::<f64>(batches) + check_models::<f32>(batches);
    println!("linear models hold at {points} points near underflow and overflow");
}
