//! Models aimed so that an operator's result, or its error, is near underflow or overflow.

use nonoverlap_arithmetic::{Interval, Linear, Real, Rect};

use crate::samples::Samples;
use crate::subjects::Subject;

/// Two models, and exact values that they take at some points of their square.
pub struct Aimed<T> {
    pub models: [Linear<T>; 2],
    /// Each is δ, and the two values there.
    pub points: [([f64; 2], [f64; 2]); 5],
}

/// A positive number whose logarithm is uniform, from the least number to the largest.
fn any_size<T: Real>(samples: &mut Samples) -> f64 {
    let (least, most) = ((T::TINY * T::EPSILON).to_f64().log2(), T::MAX.to_f64().log2() - 0.01);
    (least + (most - least) * samples.unit().abs()).exp2()
}

/// A number from `from` to `to` at which `is_large` changes, if it differs at the two.
fn crossing(from: f64, to: f64, is_large: impl Fn(f64) -> bool) -> f64 {
    let (mut from, mut to, start) = (from.to_bits(), to.to_bits(), is_large(from));
    while from.abs_diff(to) > 1 {
        let middle = from.midpoint(to);
        *if is_large(f64::from_bits(middle)) == start { &mut from } else { &mut to } = middle;
    }
    f64::from_bits(from)
}

/// A radius of any size below the centre's, whose halves can be added to the centre exactly.
fn side<T: Real>(centre: f64, samples: &mut Samples) -> [T; 2] {
    let centre = T::nearest(centre);
    let ulp = (centre.abs() - centre.abs().next_down()).to_f64();
    let bits = (-T::EPSILON.to_f64().log2() * samples.unit().abs()).floor();
    let centre = (centre.to_f64() / (2.0 * ulp)).trunc() * 2.0 * ulp;
    [centre, 4.0 * ulp * bits.exp2()].map(T::nearest)
}

pub fn aimed<T: Real>(subject: &Subject<T>, samples: &mut Samples) -> Option<Aimed<T>> {
    let digits = (samples.unit().abs() * -2.0 * T::EPSILON.to_f64().log2()).exp2();
    let least = (T::TINY * T::EPSILON).to_f64();
    let target =
        samples.pick(&[least * digits, T::TINY.to_f64() * digits, T::MAX.to_f64() / digits]);
    let [x_sign, y_sign] = [0; 2].map(|_| samples.pick(&[1.0, 1.0, -1.0]));
    let sizes = [any_size::<T>(samples), digits.sqrt(), 1.0 / digits];
    let y = T::nearest(y_sign * samples.pick(&sizes)).to_f64();
    let is_large = |x: f64| (subject.reference)(x_sign * x, y).abs() > target;
    let [from, to] =
        samples.pick(&[[least, T::MAX.to_f64()], [least, 1.0], [1.0, T::MAX.to_f64()]]);
    let x = if is_large(from) == is_large(to) { target } else { crossing(from, to, is_large) };

    let ([x, width], [y, height]) = (side::<T>(x_sign * x, samples), side::<T>(y, samples));
    let rect = Rect { centre: [x, y], radius: [width, samples.pick(&[height, T::ZERO])] };
    let mut models = rect.coordinates();
    if rect.radius[1] == T::ZERO {
        models[1] = Linear::flat(Interval::point(y));
    }
    let points = [-1.0, -0.5, 0.0, 0.5, 1.0].map(|along| {
        let delta = [along, samples.pick(&[-1.0, 0.0, 1.0])];
        (delta, [0, 1].map(|i| rect.centre[i].to_f64() + rect.radius[i].to_f64() * delta[i]))
    });
    let finite = points.iter().flat_map(|point| point.1).all(|x| x.abs() <= T::MAX.to_f64());
    finite.then_some(Aimed { models, points })
}
