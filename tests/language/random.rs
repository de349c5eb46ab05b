//! Seeded random conditions over every operator, which the oracle can evaluate.

use std::fmt;

use nonoverlap::Interval;
use num_rational::BigRational;

use crate::oracle::{self, BINARY, Fault, Number, UNARY, Value};

pub struct Random(fastrand::Rng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0.usize(..bound)
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// Its ends are exact in `f32`, and often on the edges of domains.
    pub fn interval(&mut self) -> Interval {
        let grid = self.pick(&[1.0, 0.5, 0.25, 0.015625]);
        let at = (self.below((6.0 / grid) as usize + 1) as f64) * grid - 3.0;
        let width = self.pick(&[4.0, 2.0, 1.0, 0.5, 0.125, 0.015625]);
        let lo = at - width * self.pick(&[0.0, 0.25, 0.5, 1.0]);
        Interval::new(lo, lo + width).unwrap()
    }

    pub fn within(&mut self, side: Interval) -> f64 {
        let parts = self.pick(&[1, 4, 64]);
        side.lo() + side.width() * self.below(parts + 1) as f64 / parts as f64
    }

    fn constant(&mut self) -> Term {
        Term::Hundredths(self.pick(&[0, 100, 100, 200, 300, 50, 25, 10, 30, 99, 150, -100, -70]))
    }

    fn scaled(&mut self, term: Term) -> Term {
        let factor = if self.below(6) == 0 { Term::Parameter } else { self.constant() };
        Term::Binary("*", Box::new([factor, term]))
    }

    pub fn term(&mut self, depth: usize) -> Term {
        let binary = |name, x, y| Term::Binary(name, Box::new([x, y]));
        let (x, y) = (|| Term::Coordinate(0), || Term::Coordinate(1));
        let Some(depth) = depth.checked_sub(1) else {
            return match self.below(9) {
                0 | 1 => self.constant(),
                2 => Term::Parameter,
                axis => Term::Coordinate(axis % 2),
            };
        };
        let (a, b) = (self.term(depth), self.below(depth + 1));
        let b = if self.below(8) == 0 { a.clone() } else { self.term(b) };
        match self.below(19) {
            16 => {
                let steep = Term::Unary(self.pick(&["sqrt", "acos", "cbrt"]), Box::new(a));
                let outer = Term::Unary(self.pick(&UNARY), Box::new(steep.clone()));
                binary("+", binary("-", self.scaled(steep), outer), b)
            }
            17 => {
                let wave = Term::Unary(self.pick(&["sin", "cos"]), Box::new(a));
                Term::Unary(self.pick(&["asin", "acos"]), Box::new(wave))
            }
            18 => {
                let period = self.pick(&[100, 200, -50]);
                let tooth = binary("mod", a, Term::Hundredths(period));
                let centred = binary("-", tooth, Term::Hundredths(period / self.pick(&[2, 2, 5])));
                Term::Unary("abs", Box::new(centred))
            }
            0..3 => Term::Unary(self.pick(&UNARY), Box::new(a)),
            3 | 4 => Term::Unary(self.pick(&["abs", "abs", "sqrt", "-"]), Box::new(a)),
            5 | 6 => Term::Power(Box::new(a), self.pick(&[2, 2, 2, 3, 4, 1, 0, -1, -2, -3])),
            7 => binary("^", a, Term::Hundredths(self.pick(&[50, 250, -50, 30]))),
            8 => self.scaled(a),
            9 => {
                let square = |term| Term::Power(Box::new(term), 2);
                let parts =
                    [square(self.scaled(x())), square(y()), binary("*", x(), y()), x(), y()];
                parts.into_iter().fold(b, |sum, part| binary("+", sum, self.scaled(part)))
            }
            10 => {
                let turns = Term::Hundredths(self.pick(&[100, 200, 300, 500, -300, 250]));
                let angle = binary("*", turns, binary("atan2", self.term(0), a));
                Term::Unary(self.pick(&["sin", "cos"]), Box::new(binary("+", angle, b)))
            }
            11 | 12 => binary(self.pick(&BINARY[..6]), a, b),
            _ => match self.pick(&BINARY) {
                // A constant exponent could be an integer, which has other rules.
                "^" => binary("^", a, binary("+", b, self.pick(&[y, || Term::Parameter])())),
                name => binary(name, a, b),
            },
        }
    }

    pub fn condition(&mut self, depth: usize) -> Condition {
        match (depth, self.below(16)) {
            (1, 9) => {
                let curves = [0; 2].map(|_| [self.term(1), self.term(0)]);
                let mut piece = |index: usize| {
                    let sides = [0, 1].map(|curve| {
                        let relation = ["<=", ">="][index >> curve & 1];
                        let side = Condition::Chain(curves[curve].to_vec(), relation);
                        if self.below(6) == 0 { Condition::Not(Box::new(side)) } else { side }
                    });
                    let sides = Condition::Join(true, Box::new(sides));
                    let own = Condition::Chain(vec![self.term(0), self.term(0)], "<=");
                    Condition::Join(true, Box::new([sides, own]))
                };
                (1..4).fold(piece(0), |union, index| {
                    Condition::Join(false, Box::new([union, piece(index)]))
                })
            }
            (1.., 7) => Condition::Xor(Box::new([0; 2].map(|_| self.condition(depth - 1)))),
            (1.., 8) => {
                let name = self.pick(&["translate", "scale", "rotate"]);
                let numbers = [0; 2].map(|_| Term::Hundredths(self.pick(&[-100, 50, 30, 200])));
                Condition::Placed(name, Box::new(self.condition(depth - 1)), numbers)
            }
            (1.., 0) => Condition::Not(Box::new(self.condition(depth - 1))),
            (1.., choice @ (1 | 2 | 10)) => {
                let parts = [self.condition(depth - 1), self.condition(depth - 1)];
                Condition::Join(choice == 1, Box::new(parts))
            }
            (_, 3 | 11) => {
                let name = self.pick(&["atan2", "atan2", "/"]);
                let parts = [self.pick(&[0, 0, 1]), 0].map(|depth| self.term(depth));
                let mut value = Term::Binary(name, Box::new(parts));
                match self.below(4) {
                    0 => value = Term::Unary("abs", Box::new(value)),
                    1 => value = self.scaled(value),
                    _ => {}
                }
                let sides = [self.constant(), value, self.constant()];
                Condition::Chain(sides[self.below(2)..].to_vec(), self.pick(&["<=", ">="]))
            }
            _ => {
                let depths = [1 + self.below(3), self.pick(&[0, 0, 1]), 0];
                let sides =
                    depths[..self.pick(&[2, 2, 2, 3])].iter().map(|depth| self.term(*depth));
                Condition::Chain(sides.collect(), self.pick(&["<=", ">=", "<", ">"]))
            }
        }
    }
}

#[derive(Clone)]
pub enum Term {
    Coordinate(usize),
    /// Its name is `r`.
    Parameter,
    Hundredths(i32),
    Unary(&'static str, Box<Term>),
    Binary(&'static str, Box<[Term; 2]>),
    Power(Box<Term>, i32),
}

pub enum Condition {
    Chain(Vec<Term>, &'static str),
    Not(Box<Condition>),
    /// `&&` if true, and `||` if false.
    Join(bool, Box<[Condition; 2]>),
    Xor(Box<[Condition; 2]>),
    /// `rotate` takes only the first number.
    Placed(&'static str, Box<Condition>, [Term; 2]),
}

/// Both values. A side that is surely undefined outweighs one that is unknown.
fn both(x: Value, y: Value) -> Result<(Number, Number), Fault> {
    if matches!(y, Err(Fault::Undefined)) { Err(Fault::Undefined) } else { Ok((x?, y?)) }
}

/// Kleene's `&&` if `all` is true, and `||` if it is false.
fn join(all: bool, truths: &[Option<bool>]) -> Option<bool> {
    if truths.contains(&Some(!all)) { Some(!all) } else { (!truths.contains(&None)).then_some(all) }
}

impl Term {
    /// The value at `[x, y, r]`.
    pub fn at(&self, point: &[Number; 3]) -> Value {
        match self {
            Self::Coordinate(axis) => Ok(point[*axis].clone()),
            Self::Parameter => Ok(point[2].clone()),
            Self::Hundredths(n) => Ok(Number::Exact(BigRational::new((*n).into(), 100.into()))),
            Self::Unary(name, x) => oracle::unary(name, &x.at(point)?),
            Self::Binary(name, parts) => {
                let (x, y) = both(parts[0].at(point), parts[1].at(point))?;
                oracle::binary(name, &x, &y)
            }
            Self::Power(base, exponent) => oracle::power(&base.at(point)?, *exponent),
        }
    }
}

impl Condition {
    /// The truth at `[x, y, r]`, unless it is too close to call.
    pub fn at(&self, point: &[Number; 3]) -> Option<bool> {
        match self {
            Self::Not(inner) => inner.at(point).map(|truth| !truth),
            Self::Join(all, parts) => join(*all, &[parts[0].at(point), parts[1].at(point)]),
            Self::Xor(parts) => Some(parts[0].at(point)? != parts[1].at(point)?),
            Self::Placed(name, inner, numbers) => {
                let ([x, y, r], of) = (point, |name, x, y| oracle::binary(name, x, y).ok());
                let [a, b] = [numbers[0].at(point).ok()?, numbers[1].at(point).ok()?];
                let [cos, sin] = ["cos", "sin"].map(|wave| oracle::unary(wave, &a).unwrap());
                let [xc, ys, yc, xs] =
                    [of("*", x, &cos)?, of("*", y, &sin)?, of("*", y, &cos)?, of("*", x, &sin)?];
                inner.at(&match *name {
                    "translate" => [of("-", x, &a)?, of("-", y, &b)?, r.clone()],
                    "scale" => [of("/", x, &a)?, of("/", y, &b)?, r.clone()],
                    _ => [of("+", &xc, &ys)?, of("-", &yc, &xs)?, r.clone()],
                })
            }
            Self::Chain(sides, relation) => {
                let compare = |pair: &[Term]| match both(pair[0].at(point), pair[1].at(point)) {
                    Ok((x, y)) => {
                        let (low, high) = if relation.starts_with('<') { (x, y) } else { (y, x) };
                        oracle::binary("-", &low, &high).ok()?.is_at_most_zero()
                    }
                    Err(fault) => (fault == Fault::Undefined).then_some(false),
                };
                join(true, &sides.windows(2).map(compare).collect::<Vec<_>>())
            }
        }
    }
}

impl fmt::Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Coordinate(axis) => out.write_str(["x", "y"][*axis]),
            Self::Parameter => out.write_str("r"),
            Self::Hundredths(n) => write!(out, "{}", f64::from(*n) / 100.0),
            Self::Unary(name, x) => write!(out, "{name}({x})"),
            Self::Binary(name, parts) => match &**parts {
                [x, y] if name.len() > 1 => write!(out, "{name}({x}, {y})"),
                [x, y] if *name == "^" => write!(out, "(({x})^{y})"),
                [x, y] => write!(out, "({x} {name} {y})"),
            },
            Self::Power(base, exponent) => write!(out, "(({base})^{exponent})"),
        }
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Not(inner) => write!(out, "!({inner})"),
            Self::Join(all, parts) => {
                write!(out, "({} {} {})", parts[0], if *all { "&&" } else { "||" }, parts[1])
            }
            Self::Xor(parts) => write!(out, "({} xor {})", parts[0], parts[1]),
            Self::Placed("rotate", inner, [angle, _]) => write!(out, "rotate({inner}, {angle})"),
            Self::Placed(name, inner, [a, b]) => write!(out, "{name}({inner}, {a}, {b})"),
            Self::Chain(sides, relation) => {
                let sides: Vec<String> = sides.iter().map(ToString::to_string).collect();
                out.write_str(&sides.join(relation))
            }
        }
    }
}
