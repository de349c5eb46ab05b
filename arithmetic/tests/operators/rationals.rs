//! The four operations against exact rationals.

use nonoverlap_arithmetic::{Interval, Real};
use num_rational::BigRational;

use crate::samples::Samples;

fn rational(value: impl Real) -> Option<BigRational> {
    BigRational::from_float(value.to_f64())
}

fn four_operations<T: Real>() {
    let mut samples = Samples::new();
    for _ in 0..1500 {
        let (x, y) = (samples.interval::<T>(), samples.interval());
        let (a, b) = (samples.within(x), samples.within(y));
        let (p, q) = (rational(a).unwrap(), rational(b).unwrap());
        let mut results = vec![(x + y, &p + &q), (x - y, &p - &q), (x * y, &p * &q)];
        results.push((x.square(), &p * &p));
        results.extend((b != T::ZERO).then(|| (x / y, &p / &q)));
        for (operation, (z, exact)) in results.into_iter().enumerate() {
            let holds = Interval::new(z.lo(), z.hi()).is_some()
                && rational(z.lo()).is_none_or(|lo| lo <= exact)
                && rational(z.hi()).is_none_or(|hi| exact <= hi);
            assert!(holds, "operation {operation} of {x:?} and {y:?} is {z:?}, at {a:?} and {b:?}");
        }
    }
}

#[test]
fn double_precision_encloses_the_exact_result() {
    four_operations::<f64>();
}

#[test]
fn single_precision_encloses_the_exact_result() {
    four_operations::<f32>();
}
