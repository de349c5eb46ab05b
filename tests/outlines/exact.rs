//! Plane geometry in exact rationals. It shares no code with the library.

use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

/// A fraction that is never reduced, which is far quicker. Its denominator is positive.
#[derive(Clone, Debug)]
pub struct Number(pub BigRational);

macro_rules! operator {
    ($name:ident $method:ident |$a:ident, $b:ident, $c:ident, $d:ident| $numerator:expr) => {
        impl std::ops::$name for &Number {
            type Output = Number;

            fn $method(self, other: Self) -> Number {
                let ($a, $b, $c, $d) =
                    (self.0.numer(), self.0.denom(), other.0.numer(), other.0.denom());
                Number(BigRational::new_raw($numerator, $b * $d))
            }
        }
    };
}
operator!(Add add |a, b, c, d| a * d + c * b);
operator!(Sub sub |a, b, c, d| a * d - c * b);
operator!(Mul mul |a, b, c, d| a * c);

impl Number {
    pub fn of(value: f64) -> Self {
        Self(BigRational::from_float(value).unwrap())
    }

    pub fn ratio(numerator: i64, denominator: i64) -> Self {
        Self(BigRational::new(numerator.into(), denominator.into()))
    }

    pub fn decimal(digits: i64, power: i32) -> Self {
        Self(BigRational::from_integer(digits.into()) * Self::ratio(10, 1).0.pow(power))
    }

    pub fn sign(&self) -> i32 {
        i32::from(self.0.numer().is_positive()) - i32::from(self.0.numer().is_negative())
    }

    pub fn near(&self) -> f64 {
        self.0.to_f64().unwrap()
    }
}

pub type Point = [Number; 2];

/// The point at `t` from `a` to `b`.
pub fn between(a: &Point, b: &Point, t: &Number) -> Point {
    [0, 1].map(|axis| &a[axis] + &(t * &(&b[axis] - &a[axis])))
}

/// 1 if `c` is to the left of the line from `a` to `b`, and 0 if it is on it.
pub fn side(a: &Point, b: &Point, c: &Point) -> i32 {
    (&(&(&b[0] - &a[0]) * &(&c[1] - &a[1])) - &(&(&b[1] - &a[1]) * &(&c[0] - &a[0]))).sign()
}

fn is_on(a: &Point, b: &Point, c: &Point) -> bool {
    (0..2).all(|axis| (&a[axis] - &c[axis]).sign() * (&b[axis] - &c[axis]).sign() <= 0)
        && side(a, b, c) == 0
}

pub fn edges<T>(corners: &[T]) -> impl Iterator<Item = (&T, &T)> + Clone {
    corners.iter().zip(corners.iter().cycle().skip(1))
}

/// By the even-odd rule, with the edges.
pub fn holds(corners: &[Point], point: &Point) -> bool {
    let is_above = |corner: &Point| (&corner[1] - &point[1]).sign() > 0;
    let crosses = |(a, b): &(&Point, &Point)| {
        is_above(a) != is_above(b) && (side(a, b, point) > 0) == is_above(b)
    };
    edges(corners).filter(crosses).count() % 2 == 1
        || edges(corners).any(|(a, b)| is_on(a, b, point))
}

pub fn edges_meet(first: &[Point], second: &[Point]) -> bool {
    edges(first).any(|(a, b)| {
        edges(second).any(|(c, d)| {
            let crosses = side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
            crosses || is_on(a, b, c) || is_on(c, d, a)
        })
    })
}

pub fn overlap(first: &[Point], second: &[Point]) -> bool {
    holds(first, &second[0]) || holds(second, &first[0]) || edges_meet(first, second)
}
