//! Derives one bound on the rounding of a whole polynomial program.
//!
//! Let m be the largest of |x| and |y| over a box. Each step has two polynomials in m:
//!
//! - its *size* bounds its exact values, and the ends that plain floats give for it;
//! - its *error* bounds how far an exact value can lie outside those ends.
//!
//! An operator encloses its values over its operands' ends, but for one rounding of its own size.
//! To that it adds each operand's error, times a bound on its slope along that operand.
//!
//! A step's slope along any one of x, y and the angle is bounded in the same way, by following the
//! operations of the chain rule.

use nonoverlap_arithmetic::{ROUGH_REACH, Rounding};

use super::Step;
use crate::BinaryOperator::{Add, Max, Min, Mul, Sub};
use crate::UnaryOperator::{Abs, Identity, Neg, Powi, Scale, Square};

/// With these, no size within [`ROUGH_REACH`] overflows.
const MOST_DEGREE: usize = 12;
const MOST_COEFFICIENT: f64 = 1e60;
const _: () = assert!(ROUGH_REACH <= 1e20);

/// With these, and a floor that only just covered underflow, no error would be over 10⁻⁹ of its size.
/// So 10⁴ such errors, the most room that contraction's argument keeps, change no slope by a part in
/// 10⁴. The floor that is used only makes its margin larger.
const MOST_DEPTH: usize = 1000;
const WIDEST_FACTOR: f64 = 5e-14;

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

    fn plus(&self, other: &Self) -> Self {
        self.each(other, |a, b| a + b).rounded()
    }

    /// The rule takes one end for the factor.
    fn scaled(&self, lo: f64, hi: f64) -> Self {
        Self { error: Bound::of([hi - lo]), ..Self::exact([hi.max(-lo)]) }.times(self)
    }

    /// The rule has no more roundings than so many products.
    fn power(&self, exponent: i32) -> Option<Self> {
        let first = (exponent as usize <= MOST_DEGREE).then(|| Self::exact([1.0]))?;
        (0..exponent).try_fold(first, |power, _| moderate(power.times(self)))
    }

    fn each(&self, other: &Self, join: fn(f64, f64) -> f64) -> Self {
        Self { size: self.size.each(&other.size, join), error: self.error.each(&other.error, join) }
    }
}

/// The coefficients of a [`Rounding`].
#[derive(Clone, Debug, PartialEq)]
pub struct Roundings {
    /// For the level.
    pub level: Vec<f64>,
    /// For each of its slopes.
    pub slope: Option<Vec<f64>>,
    /// The number of steps in the longest chain.
    pub depth: u16,
}

impl Roundings {
    /// `None` if a step is not a polynomial's or a corner's, or is too large.
    pub(super) fn of(steps: &[Step]) -> Option<Self> {
        // Adding the bound to an end is one more rounding.
        let last =
            |all: &[Value]| Some(all.last()?.clone().rounded().error.0.into_iter().rev().collect());
        let (values, mut depths) = (values(steps)?, Vec::new());
        for step in steps {
            depths.push(step.operands().map(|operand| depths[operand] + 1).max().unwrap_or(0));
        }
        let depth = depths.pop().filter(|depth| *depth <= MOST_DEPTH)? as u16;
        Some(Self {
            level: last(&values)?,
            slope: slopes(steps, &values).and_then(|all| last(&all)),
            depth,
        })
    }

    /// As the kernels take them.
    #[inline]
    pub fn borrowed(&self) -> Rounding<'_> {
        Rounding { level: &self.level, slope: self.slope.as_deref(), depth: self.depth }
    }
}

fn values(steps: &[Step]) -> Option<Vec<Value>> {
    let mut values: Vec<Value> = Vec::new();
    for step in steps.iter().map(|step| step.narrowed_as()) {
        let value = match step {
            Step::Input(0 | 1) => Value::exact([0.0, 1.0]),
            // A cosine or a sine.
            Step::Input(_) => Value::exact([1.0]),
            Step::Constant(lo, hi) => Value::exact([hi.max(-lo)]),
            Step::Unary(Identity | Neg | Abs, x) => values[x].clone(),
            Step::Unary(Scale(lo, hi), x) if hi - lo <= WIDEST_FACTOR * hi.abs() => {
                values[x].scaled(lo, hi)
            }
            Step::Unary(Square, x) => values[x].times(&values[x]),
            Step::Unary(Powi(n @ 1..), x) => values[x].power(n)?,
            Step::Binary(Add | Sub, x, y) => values[x].plus(&values[y]),
            Step::Binary(Mul, x, y) => values[x].times(&values[y]),
            Step::Binary(Min | Max, x, y) => values[x].each(&values[y], f64::max),
            _ => return None,
        };
        values.push(moderate(value)?);
    }
    Some(values)
}

/// `None` at a corner, as a rough value may be on the wrong side of that.
fn slopes(steps: &[Step], values: &[Value]) -> Option<Vec<Value>> {
    let mut slopes: Vec<Value> = Vec::new();
    for step in steps.iter().map(|step| step.narrowed_as()) {
        let slope = match step {
            Step::Input(_) => Value::exact([1.0]),
            Step::Constant(..) => Value::exact([0.0]),
            Step::Unary(Identity | Neg, x) => slopes[x].clone(),
            Step::Unary(Scale(lo, hi), x) => slopes[x].scaled(lo, hi),
            Step::Unary(Square, x) => values[x].plus(&values[x]).times(&slopes[x]),
            Step::Unary(Powi(n @ 1..), x) => {
                Value::exact([n.into()]).times(&values[x].power(n - 1)?).times(&slopes[x])
            }
            Step::Binary(Add | Sub, x, y) => slopes[x].plus(&slopes[y]),
            Step::Binary(Mul, x, y) => {
                values[y].times(&slopes[x]).plus(&values[x].times(&slopes[y]))
            }
            _ => return None,
        };
        slopes.push(moderate(slope)?);
    }
    Some(slopes)
}

fn moderate(value: Value) -> Option<Value> {
    let is_moderate = |Bound(coefficients): &Bound| {
        coefficients.len() <= MOST_DEGREE + 1
            && coefficients.iter().all(|each| *each <= MOST_COEFFICIENT)
    };
    (is_moderate(&value.size) && is_moderate(&value.error)).then_some(value)
}
