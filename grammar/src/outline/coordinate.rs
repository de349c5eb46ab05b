//! The numbers of an outline. There may be millions, so decimals are kept in machine integers.

use std::hash::{Hash, Hasher};

use nonoverlap_arithmetic::Interval;
use num_traits::ToPrimitive;

use crate::graph::{Graph, Id};
use crate::number::{self, Rational};

pub(crate) type Point = [Coordinate; 2];

/// The powers of ten that a double holds exactly.
const POWERS: [f64; 23] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
];

/// A decimal is kept exact while its power of ten is within this.
const EXACT_POWER: i32 = 400;

/// Two coordinates that compare equal may still differ, if they are only known `About`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Coordinate {
    /// The digits, and the power of ten.
    Decimal(i128, i32),
    /// A constant of the graph, and its range.
    Constant(Id, Interval),
    About(Interval),
}

/// No range has a NaN.
impl Eq for Coordinate {}

impl Hash for Coordinate {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Self::Decimal(digits, power) => (digits, power).hash(state),
            Self::Constant(id, _) => id.hash(state),
            // Adding zero leaves one of the two zeros.
            Self::About(range) => (range.lo() + 0.0).to_bits().hash(state),
        }
    }
}

impl Coordinate {
    pub const ZERO: Self = Self::Decimal(0, 0);

    /// A rational, in a form that depends only on its value.
    pub fn of(value: Rational, graph: &mut Graph) -> Self {
        Self::of_decimal(&value).unwrap_or_else(|| {
            let id = graph.rational(value);
            Self::Constant(id, graph.range(id))
        })
    }

    /// Likewise, if it is a short decimal.
    pub fn of_decimal(value: &Rational) -> Option<Self> {
        let (numerator, denominator) = (value.numer().to_i128()?, value.denom().to_i128()?);
        let power = (0..=i128::MAX.ilog10()).find(|&n| 10_i128.pow(n) % denominator == 0)?;
        let digits = numerator.checked_mul(10_i128.pow(power) / denominator)?;
        (digits != i128::MIN).then_some(Self::Decimal(digits, -(power as i32)))
    }

    /// What [`Self::of`] gives for the same number, if machine integers are enough to tell.
    pub fn reduced(self) -> Option<Self> {
        let Self::Decimal(mut digits, mut power @ ..=0) = self else { return None };
        while power < 0 && digits % 10 == 0 {
            (digits, power) = (digits / 10, power + 1);
        }
        (power.unsigned_abs() <= i128::MAX.ilog10()).then_some(Self::Decimal(digits, power))
    }

    /// Reads a number with an optional sign, point and exponent, which must be well formed.
    pub fn read(text: &str) -> Self {
        Self::decimal(text.as_bytes()).unwrap_or_else(|| Self::About(enclose(text)))
    }

    fn decimal(text: &[u8]) -> Option<Self> {
        let (mut digits, mut power, mut step) = (0_i128, 0_i32, 0);
        for (at, &byte) in text.iter().enumerate() {
            match byte {
                b'0'..=b'9' if digits < i128::MAX / 16 => {
                    (digits, power) =
                        (digits * 10 + i128::from(byte - b'0'), power.checked_sub(step)?);
                }
                b'0'..=b'9' => return None,
                b'.' => step = 1,
                b'e' | b'E' => {
                    power =
                        power.checked_add(str::from_utf8(&text[at + 1..]).ok()?.parse().ok()?)?;
                    break;
                }
                _ => {}
            }
        }
        let digits = if text.first() == Some(&b'-') { -digits } else { digits };
        (-EXACT_POWER..=EXACT_POWER).contains(&power).then_some(Self::Decimal(digits, power))
    }

    /// Encloses the number.
    pub fn range(self) -> Interval {
        let (digits, power) = match self {
            Self::Decimal(0, _) => return Interval::point(0.0),
            Self::Decimal(digits, power) => (digits, power),
            Self::Constant(_, range) | Self::About(range) => return range,
        };
        let whole = i64::try_from(digits).map_or(digits as f64, |digits| digits as f64);
        let near = match POWERS.get(power.unsigned_abs() as usize) {
            Some(scale) if power < 0 => whole / scale,
            Some(scale) if (whole * scale).abs() < 1e15 => return Interval::point(whole * scale),
            Some(scale) => whole * scale,
            None => return enclose(&format!("{digits}e{power}")),
        };
        // The first rounding moves the result by a step at most, and the second by half of one.
        Interval::between(near.next_down().next_down(), near.next_up().next_up())
    }

    /// The exact value of a decimal.
    pub fn rational(self) -> Option<Rational> {
        let Self::Decimal(digits, power) = self else { return None };
        Some(Rational::from_integer(digits.into()) * number::integer(10).pow(power))
    }

    /// The exact value, if it is rational.
    pub fn exact(self, graph: &Graph) -> Option<Rational> {
        match self {
            Self::Constant(id, _) => graph.exact(id).cloned(),
            _ => self.rational(),
        }
    }

    /// Whether every coordinate that compares equal is the same number.
    pub fn is_exact(&self) -> bool {
        !matches!(self, Self::About(_))
    }

    pub fn plus(self, other: Self) -> Self {
        let exact = || {
            let (Self::Decimal(a, p), Self::Decimal(b, q)) = (self, other) else { return None };
            let power = p.min(q);
            let raised = |digits: i128, from: i32| match digits {
                0 => Some(0),
                _ => digits.checked_mul(10_i128.checked_pow(from.abs_diff(power))?),
            };
            let sum = raised(a, p)?.checked_add(raised(b, q)?).filter(|sum| *sum != i128::MIN)?;
            Some(Self::Decimal(sum, power))
        };
        exact().unwrap_or_else(|| Self::About(self.range() + other.range()))
    }

    /// The exact product of two decimals, if it fits.
    pub fn times(self, other: Self) -> Option<Self> {
        let (Self::Decimal(a, p), Self::Decimal(b, q)) = (self, other) else { return None };
        Some(Self::Decimal(a.checked_mul(b).filter(|digits| *digits != i128::MIN)?, p + q))
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Decimal(digits, power) => Self::Decimal(-digits, power),
            _ => Self::About(-self.range()),
        }
    }

    pub fn minus(self, other: Self) -> Self {
        self.plus(other.negated())
    }

    /// Whether the number is zero, if that is known.
    pub fn is_zero(self) -> Option<bool> {
        match self {
            Self::Decimal(digits, _) => Some(digits == 0),
            _ => (!self.range().contains(0.0)).then_some(false),
        }
    }
}

/// Rust's parser rounds to nearest, and overflows to an infinity.
fn enclose(decimal: &str) -> Interval {
    let Ok(near) = decimal.parse::<f64>() else { return Interval::entire() };
    let near = near.clamp(f64::MIN, f64::MAX);
    Interval::between(near.next_down(), near.next_up())
}
