//! Each rule keeps its contract, for every operator and in both precisions.

use nonoverlap_arithmetic::operators::{Abs, Cbrt, Neg, Pow, Recip, Square};
use nonoverlap_arithmetic::{Arithmetic, Far, Gradient, Interval, Lanes, Operand, Real};

use crate::samples::{Samples, height};
use crate::subjects::Subject;

/// Runs `trial`, which says whether it reached its assertions, many times on each operator.
fn for_each_operator<T: Real>(trial: fn(&Subject<T>, &mut Samples) -> Option<()>) {
    let trials = std::env::var("NONOVERLAP_TRIALS").map_or(3000, |count| count.parse().unwrap());
    for subject in Subject::all() {
        let mut samples = Samples::new();
        let reached = (0..trials).filter_map(|_| trial(&subject, &mut samples)).count();
        assert!(reached > trials / 20, "{} was tried only {reached} times", subject.name);
    }
}

macro_rules! in_both_precisions {
    ($($trial:ident),*) => {$(
        mod $trial {
            #[test]
            fn double() {
                super::for_each_operator::<f64>(super::$trial);
            }

            #[test]
            fn single() {
                super::for_each_operator::<f32>(super::$trial);
            }
        }
    )*};
}

in_both_precisions!(forward, backward, inner, derivatives, gradient, linear, far);

/// The same interval in `f64`, once it is seen to be neither empty nor NaN.
#[track_caller]
fn valid<T: Real>(interval: Interval<T>) -> Interval {
    assert!(Interval::new(interval.lo(), interval.hi()).is_some(), "{interval:?} is no interval");
    interval.cast()
}

/// Encloses the exact number that a reference value stands for.
fn exact(value: f64) -> Interval {
    Interval::between(value.down().down(), value.up().up())
}

fn forward<T: Real>(subject: &Subject<T>, samples: &mut Samples) -> Option<()> {
    let inputs = [samples.interval(), samples.interval()];
    let z = valid((subject.forward)(inputs));
    let point = inputs.map(|input| samples.within(input));
    let value = subject.at(point)?;
    assert!(
        z.contains(value),
        "{} of {inputs:?} is {z:?}, but {value:?} at {point:?}",
        subject.name
    );
    Some(())
}

fn backward<T: Real>(subject: &Subject<T>, samples: &mut Samples) -> Option<()> {
    let inputs = [samples.interval(), samples.interval()];
    let point = inputs.map(|input| samples.within(input));
    let (value, other) = (exact(subject.at(point)?).cast::<T>(), samples.interval());
    let z = samples.pick(&[value, value.hull(other)]);
    let parts = (subject.backward)(z, inputs);
    for axis in 0..2 {
        let kept = parts[axis].is_some_and(|part| {
            valid(inputs[axis]).encloses(valid(part)) && part.contains(point[axis])
        });
        assert!(kept, "{} into {z:?} from {inputs:?} gives {parts:?}, not {point:?}", subject.name);
    }
    Some(())
}

fn inner<T: Real>(subject: &Subject<T>, samples: &mut Samples) -> Option<()> {
    let operands = [0; 2].map(|_| {
        let range = samples.interval();
        let [seed, other] = [0; 2].map(|_| Interval::point(samples.within(range)));
        Operand { seed: samples.pick(&[seed, seed, seed, seed.hull(other)]), range }
    });
    let z = (subject.forward)(operands.map(|operand| operand.seed)).hull(samples.interval());
    let limits = (subject.inner)(z, operands);
    let context = || format!("{} into {z:?} from {operands:?} gives {limits:?}", subject.name);
    let point = [0, 1].map(|axis| {
        assert!(valid(limits[axis]).encloses(operands[axis].seed.cast()), "{}", context());
        samples.within(operands[axis].within(limits[axis]))
    });
    let value = subject.at(point)?;
    assert!(z.cast().contains(value), "{}, but is {value:?} at {point:?}", context());
    Some(())
}

/// Checks that `slopes` hold a chord's, and that they are unbounded if a point has no value.
fn chord<T: Real>(
    subject: &Subject<T>,
    samples: &mut Samples,
    inputs: [Interval<T>; 2],
    slopes: [Interval<T>; 2],
) -> Option<()> {
    let [from, to] = [0; 2].map(|_| inputs.map(|input| samples.within(input)));
    let context = || format!("{} on {inputs:?} has {slopes:?}; {from:?} to {to:?}", subject.name);
    let slopes = slopes.map(valid);
    let (Some(first), Some(last)) = (subject.at(from), subject.at(to)) else {
        assert!(slopes[0].hull(slopes[1]).magnitude().is_infinite(), "{}", context());
        return None;
    };
    let run = [0, 1]
        .map(|axis| Interval::point(to[axis].to_f64()) - Interval::point(from[axis].to_f64()));
    let rise = slopes[0] * run[0] + slopes[1] * run[1];
    assert!(rise.intersect(exact(last) - exact(first)).is_some(), "{}", context());
    Some(())
}

fn derivatives<T: Real>(subject: &Subject<T>, samples: &mut Samples) -> Option<()> {
    let inputs = [samples.interval(), samples.interval()];
    chord(subject, samples, inputs, (subject.derivatives)(inputs))
}

fn gradient<T: Real>(subject: &Subject<T>, samples: &mut Samples) -> Option<()> {
    let inputs = [samples.interval(), samples.interval()];
    let gradient = (subject.gradient)([0, 1].map(|axis| Gradient::variable(axis, inputs[axis])));
    assert_eq!(gradient.value, (subject.forward)(inputs));
    chord(subject, samples, inputs, gradient.partials)
}

fn linear<T: Real>(subject: &Subject<T>, samples: &mut Samples) -> Option<()> {
    let mut inputs = [samples.model::<T>(), samples.model()];
    let constant = samples.pick(&[0.3, 0.5, 1.0, 1.5, 2.5, 7.0, -0.5]);
    inputs[1] = samples.pick(&[inputs[1], inputs[1], Arithmetic::constant(constant, constant)]);
    let z = (subject.linear)(inputs);
    let (range, bounds) = (valid(z.range), valid(z.bounds()));
    let tried = (0..4).filter_map(|_| {
        let delta = samples.delta();
        let point = [samples.value(inputs[0], delta)?, samples.value(inputs[1], delta)?];
        let value = subject.at(point)?;
        let on_plane = !z.is_finite() || (value - height(z, delta)).abs() <= z.error.to_f64();
        assert!(
            on_plane && range.contains(value) && bounds.contains(value),
            "{} of {inputs:?} is {z:?}, but {value:?} at {delta:?}, from {point:?}",
            subject.name
        );
        Some(())
    });
    tried.last()
}

/// A value of some degree along a ray, and what it is at `t`.
fn growing<T: Real>(samples: &mut Samples, t: f64) -> (Far<T>, f64) {
    let start = samples.interval::<f32>();
    let (x, value) = (Far::coordinate(start.cast()), f64::from(samples.within(start)) * t);
    samples.pick(&[
        (x, value),
        (x.unary(Square).unary(Neg), -value * value),
        (x.unary(Recip), 1.0 / value),
        (x.unary(Cbrt), value.cbrt()),
        (x.unary(Abs).binary(Pow, Far::constant(0.7, 0.7)), value.abs().powf(0.7)),
        (Far::plain(start.cast()), value / t),
        (Far::constant(2.5, 2.5), 2.5),
    ])
}

fn far<T: Real>(subject: &Subject<T>, samples: &mut Samples) -> Option<()> {
    let t = samples.pick(&[1.0, 2.0, 64.0, 1024.0 * 1024.0 * 1024.0]);
    let [(x, x_value), (y, y_value)] = [0; 2].map(|_| growing::<T>(samples, t));
    let z = (subject.far)([x, y]);
    let value = subject.at([x_value, y_value]).filter(|_| (x_value + y_value).is_finite())?;
    let [least, most] = z.degree.bounds().map(|degree| t.powf(degree));
    let powers = exact(least * (1.0 - 1e-12)).hull(exact(most * (1.0 + 1e-12)));
    assert!(
        valid(z.range).contains(value) && (powers * valid(z.factor)).contains(value),
        "{} of {x:?}, {y:?} is {z:?}, but {value:?} at t = {t}, from {x_value:?}, {y_value:?}",
        subject.name
    );
    Some(())
}
