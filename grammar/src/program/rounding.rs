//! Derives one bound on the rounding of a whole polynomial program.
//!
//! Let m be the largest of |x| and |y| over a box. Each step has two polynomials in m:
//!
//! - its *size* bounds its exact values, and the ends that plain floats give for it;
//! - its *error* bounds how far an exact value can lie outside those ends.
//!
//! An operator encloses its values over its operands' ends, but for one rounding of its own size.
//! To that it adds each operand's error, times a bound on its slope along that operand.

use nonoverlap_arithmetic::ROUGH_REACH;

use super::Step;
use crate::BinaryOperator::{Add, Max, Min, Mul, Sub};
use crate::UnaryOperator::{Abs, Identity, Neg, Powi, Scale, Square};

/// With these, no size within [`ROUGH_REACH`] overflows.
const MOST_DEGREE: usize = 12;
const MOST_COEFFICIENT: f64 = 1e60;
const _: () = assert!(ROUGH_REACH <= 1e20);

/// No coefficient is smaller. That covers an underflow in any step, and leaves none here.
const LEAST: f64 = 1e-100;

/// Covers a million roundings: those here, those within a power, and those of evaluating the bound.
const MARGIN: f64 = 1.0 + 1e-9;

/// Coefficients from the constant up.
#[derive(Clone)]
struct Bound(Vec<f64>);

impl Bound {
    fn of(coefficients: impl IntoIterator<Item = f64>) -> Self {
        Self(coefficients.into_iter().map(|each| (each * MARGIN).max(LEAST)).collect())
    }

    fn each(&self, other: &Self, join: fn(f64, f64) -> f64) -> Self {
        let at = |bound: &Self, power: usize| bound.0.get(power).copied().unwrap_or(0.0);
        let powers = 0..self.0.len().max(other.0.len());
        Self::of(powers.map(|power| join(at(self, power), at(other, power))))
    }

    fn plus(&self, other: &Self) -> Self {
        self.each(other, |a, b| a + b)
    }

    fn times(&self, other: &Self) -> Self {
        let mut product = vec![0.0; self.0.len() + other.0.len() - 1];
        for (power, a) in self.0.iter().enumerate() {
            product[power..].iter_mut().zip(&other.0).for_each(|(sum, b)| *sum += a * b);
        }
        Self::of(product)
    }
}

#[derive(Clone)]
struct Value {
    size: Bound,
    error: Bound,
}

impl Value {
    fn exact(size: impl IntoIterator<Item = f64>) -> Self {
        Self { size: Bound::of(size), error: Bound::of([0.0]) }
    }

    fn rounded(self) -> Self {
        Self { error: self.error.plus(&self.size.times(&Bound::of([f64::EPSILON / 2.0]))), ..self }
    }

    /// |ab − a′b′| is at most |a|·|b − b′| + |b′|·|a − a′|.
    fn times(&self, other: &Self) -> Self {
        let error = self.size.times(&other.error).plus(&other.size.times(&self.error));
        Self { size: self.size.times(&other.size), error }.rounded()
    }

    fn each(&self, other: &Self, join: fn(f64, f64) -> f64) -> Self {
        Self { size: self.size.each(&other.size, join), error: self.error.each(&other.error, join) }
    }
}

/// The coefficients of a [`Rounding`](nonoverlap_arithmetic::Rounding). `None` if a step is not
/// a polynomial's or a corner's, or is too large.
pub(super) fn rounding(steps: &[Step]) -> Option<Vec<f64>> {
    let mut values: Vec<Value> = Vec::new();
    for step in steps.iter().map(|step| step.narrowed_as()) {
        let value = match step {
            Step::Input(0 | 1) => Value::exact([0.0, 1.0]),
            // A cosine or a sine.
            Step::Input(_) => Value::exact([1.0]),
            Step::Constant(lo, hi) => Value::exact([hi.max(-lo)]),
            Step::Unary(Identity | Neg | Abs, x) => values[x].clone(),
            // The rule takes `lo` for the factor.
            Step::Unary(Scale(lo, hi), x) => {
                Value { error: Bound::of([hi - lo]), ..Value::exact([hi.max(-lo)]) }
                    .times(&values[x])
            }
            Step::Unary(Square, x) => values[x].times(&values[x]),
            Step::Unary(Powi(n @ 1..), x) if n as usize <= MOST_DEGREE => {
                (1..n).try_fold(values[x].clone(), |power, _| moderate(power.times(&values[x])))?
            }
            Step::Binary(Add | Sub, x, y) => values[x].each(&values[y], |a, b| a + b).rounded(),
            Step::Binary(Mul, x, y) => values[x].times(&values[y]),
            Step::Binary(Min | Max, x, y) => values[x].each(&values[y], f64::max),
            _ => return None,
        };
        values.push(moderate(value)?);
    }
    // Adding the bound to an end is one more rounding.
    Some(values.pop()?.rounded().error.0.into_iter().rev().collect())
}

fn moderate(value: Value) -> Option<Value> {
    let is_moderate = |Bound(coefficients): &Bound| {
        coefficients.len() <= MOST_DEGREE + 1
            && coefficients.iter().all(|each| *each <= MOST_COEFFICIENT)
    };
    (is_moderate(&value.size) && is_moderate(&value.error)).then_some(value)
}
