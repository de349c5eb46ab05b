//! An evaluator that shares no code with the product: exact on rationals, and careful on the rest.

use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

#[derive(Clone, Debug)]
pub enum Number {
    Exact(BigRational),
    /// A value, and a generous bound on its error.
    Near(f64, f64),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    Undefined,
    /// Too close to call in floating point.
    Unknown,
}

pub type Value = Result<Number, Fault>;

pub fn exact(value: f64) -> Number {
    Number::Exact(BigRational::from_float(value).unwrap())
}

impl Number {
    fn samples(&self) -> [f64; 3] {
        let (value, error) = match self {
            Self::Near(value, error) => (*value, *error),
            Self::Exact(exact) => {
                let value = exact.to_f64().unwrap();
                let is_exact = BigRational::from_float(value).as_ref() == Some(exact);
                (value, if is_exact { 0.0 } else { value.abs() * 1e-15 + 1e-300 })
            }
        };
        [value, value - error, value + error]
    }

    pub fn is_at_most_zero(&self) -> Option<bool> {
        match self {
            Self::Exact(value) => Some(!value.is_positive()),
            Self::Near(value, error) => (value.abs() > *error).then_some(*value < 0.0),
        }
    }
}

/// Applies a function that is NaN where it is undefined.
fn near(function: impl Fn(f64, f64) -> f64, x: &Number, y: &Number) -> Value {
    let (xs, ys) = (x.samples(), y.samples());
    if xs.iter().chain(&ys).any(|sample| !sample.is_finite()) {
        return Err(Fault::Unknown);
    }
    let values = xs.map(|x| ys.map(|y| function(x, y))).concat();
    if values.iter().all(|value| value.is_nan()) {
        return Err(Fault::Undefined);
    }
    let (value, size) = (values[0], values[0].abs());
    let spread: f64 = values.iter().map(|other| (other - value).abs()).sum();
    let error = 2.0 * spread + size * 1e-14 + 1e-300;
    let trusted = error < 1e-6 * (1.0 + size.min(1e3));
    if trusted { Ok(Number::Near(value, error)) } else { Err(Fault::Unknown) }
}

fn defined_if(holds: bool, value: f64) -> f64 {
    if holds { value } else { f64::NAN }
}

pub const UNARY: [&str; 20] = [
    "-", "abs", "sqrt", "cbrt", "exp", "ln", "log", "sin", "cos", "tan", "asin", "acos", "atan",
    "sinh", "cosh", "tanh", "floor", "sign", "log10", "log2",
];
pub const BINARY: [&str; 10] = ["+", "-", "*", "/", "min", "max", "^", "hypot", "atan2", "mod"];

pub fn unary(name: &str, x: &Number) -> Value {
    let function: fn(f64) -> f64 = match (name, x) {
        ("-", Number::Exact(x)) => return Ok(Number::Exact(-x)),
        ("abs", Number::Exact(x)) => return Ok(Number::Exact(x.abs())),
        ("floor", Number::Exact(x)) => return Ok(Number::Exact(x.floor())),
        ("sign", Number::Exact(x)) => return Ok(Number::Exact(x.signum())),
        ("floor", _) => f64::floor,
        ("sign", _) => f64::signum,
        ("log10", _) => |x| defined_if(x > 0.0, x.log10()),
        ("log2", _) => |x| defined_if(x > 0.0, x.log2()),
        ("-", _) => |x| -x,
        ("abs", _) => f64::abs,
        ("sqrt", _) => f64::sqrt,
        ("cbrt", _) => f64::cbrt,
        ("exp", _) => f64::exp,
        ("ln" | "log", _) => |x| defined_if(x > 0.0, x.ln()),
        ("sin", _) => f64::sin,
        ("cos", _) => f64::cos,
        ("tan", _) => f64::tan,
        ("asin", _) => f64::asin,
        ("acos", _) => f64::acos,
        ("atan", _) => f64::atan,
        ("sinh", _) => f64::sinh,
        ("cosh", _) => f64::cosh,
        ("tanh", _) => f64::tanh,
        _ => panic!("no function {name}"),
    };
    near(|x, _| function(x), x, &Number::Near(0.0, 0.0))
}

/// `^` is the power of a base that is not negative.
pub fn binary(name: &str, x: &Number, y: &Number) -> Value {
    if name == "mod" {
        return binary("-", x, &binary("*", y, &unary("floor", &binary("/", x, y)?)?)?);
    }
    if let (Number::Exact(x), Number::Exact(y)) = (x, y) {
        match name {
            "+" => return Ok(Number::Exact(x + y)),
            "-" => return Ok(Number::Exact(x - y)),
            "*" => return Ok(Number::Exact(x * y)),
            "/" if y.is_zero() => return Err(Fault::Undefined),
            "/" => return Ok(Number::Exact(x / y)),
            "min" => return Ok(Number::Exact(x.min(y).clone())),
            "max" => return Ok(Number::Exact(x.max(y).clone())),
            _ => {}
        }
    }
    let may_be_zero = |number: &Number| number.samples()[1] <= 0.0 && number.samples()[2] >= 0.0;
    let function: fn(f64, f64) -> f64 = match (name, y) {
        ("/", Number::Near(..)) if may_be_zero(y) => return Err(Fault::Unknown),
        ("+", _) => |x, y| x + y,
        ("-", _) => |x, y| x - y,
        ("*", _) => |x, y| x * y,
        ("/", _) => |x, y| defined_if(y != 0.0, x / y),
        ("min", _) => f64::min,
        ("max", _) => f64::max,
        ("^", _) => |x, y| defined_if(x > 0.0 || x == 0.0 && y > 0.0, x.powf(y)),
        ("hypot", _) => f64::hypot,
        ("atan2", _) => |y, x| defined_if(x != 0.0 || y != 0.0, (y + 0.0).atan2(x)),
        _ => panic!("no operator {name}"),
    };
    near(function, x, y)
}

pub fn power(base: &Number, exponent: i32) -> Value {
    let mut product = exact(1.0);
    for _ in 0..exponent.abs() {
        product = binary("*", &product, base)?;
    }
    if exponent < 0 { binary("/", &exact(1.0), &product) } else { Ok(product) }
}
