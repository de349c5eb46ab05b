//! Each linear model near underflow and overflow, where an error term can be lost and then magnified.

use nonoverlap_arithmetic::Real;
use num_rational::BigRational;
use num_traits::Signed;

use crate::aimed::{Aimed, aimed};
use crate::samples::Samples;
use crate::subjects::Subject;

fn rational(value: impl Real) -> Option<BigRational> {
    BigRational::from_float(value.to_f64())
}

/// The exact value of a rational operator, and the standard library's of any other.
fn value<T: Real>(subject: &Subject<T>, point: [f64; 2]) -> Option<BigRational> {
    let (near, [x, y]) = (subject.at(point)?, [rational(point[0])?, rational(point[1])?]);
    Some(match subject.name {
        "Add" => x + y,
        "Sub" => x - y,
        "Mul" => x * y,
        "Div" => x / y,
        "Recip" => x.recip(),
        "Square" | "Powi(2)" => x.pow(2),
        "Powi(3)" => x.pow(3),
        "Powi(-2)" => x.pow(-2),
        "Fract" => &x - x.floor(),
        _ => rational(near)?,
    })
}

/// `a + sign·b`, not reduced: a greatest common divisor would take most of the time.
fn sum(a: &BigRational, sign: i32, b: &BigRational) -> BigRational {
    let numerator = a.numer() * b.denom() + b.numer() * a.denom() * sign;
    BigRational::new_raw(numerator, a.denom() * b.denom())
}

fn models_hold<T: Real>() {
    let trials = std::env::var("NONOVERLAP_TRIALS").map_or(3000, |count| count.parse().unwrap());
    // In `f32`, these overflow or underflow within a few ulps, which leaves no plane to check.
    let is_vast = |name: &str| name.contains("1e50") || name.contains("i32::");
    let has_planes = |subject: &Subject<T>| T::MAX.to_f64() > 1e50 || !is_vast(subject.name);
    for subject in Subject::<T>::all().into_iter().filter(has_planes) {
        let (mut samples, mut planes) = (Samples::new(), 0);
        // A power has the most ways to be extreme.
        for _ in 0..if subject.name == "Pow" { trials / 4 } else { trials / 100 } {
            let Some(Aimed { models, points }) = aimed(&subject, &mut samples) else { continue };
            let z = (subject.linear)(models);
            for (delta, point) in points.into_iter().filter(|_| z.is_finite()) {
                let Some(value) = value(&subject, point) else { continue };
                let mut stray = sum(&value, -1, &rational(z.centre).unwrap());
                for (slope, along) in z.slopes.into_iter().zip(delta) {
                    let [slope, along] = [slope.to_f64(), along].map(|x| rational(x).unwrap());
                    let rise = BigRational::new_raw(
                        slope.numer() * along.numer(),
                        slope.denom() * along.denom(),
                    );
                    stray = sum(&stray, -1, &rise);
                }
                let holds = !sum(&stray.abs(), -1, &rational(z.error).unwrap()).is_positive();
                assert!(holds, "{} of {models:?} is {z:?}, and wrong at {delta:?}", subject.name);
                planes += 1;
            }
        }
        assert!(planes > trials / 300, "{} was tried only {planes} times", subject.name);
    }
}

#[test]
fn models_hold_in_double_precision() {
    models_hold::<f64>();
}

#[test]
fn models_hold_in_single_precision() {
    models_hold::<f32>();
}
