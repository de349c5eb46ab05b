//! Checks that every bare-interval ITF1788 vector of an operation that we have is enclosed.
//!
//! Usage: `cargo run --bin itf1788 -- FOLDER [--list]`. `--list` prints the loose vectors.

use std::collections::BTreeMap;
use std::error::Error;
use std::{env, fs};

use nonoverlap_arithmetic::operators::*;
use nonoverlap_arithmetic::{Arithmetic, Interval};
use nonoverlap_oracle::excess;
use rug::Float;

/// A result that is further out than this, in ulps, counts as loose.
const LOOSE: f64 = 65_536.0;

/// The operations in the files that the shape language lacks.
const ABSENT: &str = "acosh asinh atanh ceil exp10 exp2 floor fma log10 log2 roundTiesToAway \
                      roundTiesToEven sign trunc";

/// Two vectors expect more than the solutions. For x from ¼ to 1, x^y ≥ 2 needs y ≤ −½, as the
/// vectors beside them for x^y from 2 to 4 agree. They are checked against that.
const ERRATA: [(&str, &str); 2] = [
    ("powRev2 [0.25, 0.5] [2.0, infinity] [entire] = [entire];", "[-infinity, -0.5]"),
    ("powRev2 [0.25, 1.0] [2.0, infinity] [entire] = [-infinity, 0.0];", "[-infinity, -0.5]"),
];

/// An interval, or `None` for the empty set.
type Set = Option<Interval>;

/// A line such as `pown [1.0, 2.0] 3 = [1.0, 8.0]`.
struct Vector<'text> {
    name: &'text str,
    operands: Vec<Set>,
    exponent: i32,
    /// The hull, if the result is a pair.
    expected: Set,
}

/// The nearest double.
fn number(text: &str) -> Result<f64, Box<dyn Error>> {
    let text = text.trim().to_lowercase();
    Ok(match text.split_once('p') {
        Some((digits, exponent)) => {
            let digits = Float::parse_radix(digits.replace("0x", ""), 16)?;
            (Float::with_val(256, digits) << exponent.parse::<i32>()?).to_f64()
        }
        None => text.parse()?,
    })
}

/// The bracketed sets in `text`.
fn sets(text: &str) -> Result<Vec<Set>, Box<dyn Error>> {
    let set = |text: &str| match text.split(']').next().unwrap_or_default() {
        "empty" => Ok(None),
        "entire" => Ok(Some(Interval::entire())),
        bounds => {
            let (lo, hi) = bounds.split_once(',').ok_or("no comma")?;
            Ok(Some(Interval::new(number(lo)?, number(hi)?).ok_or("bounds out of order")?))
        }
    };
    text.split('[').skip(1).map(set).collect()
}

impl<'text> Vector<'text> {
    fn parse(line: &'text str) -> Result<Self, Box<dyn Error>> {
        let (call, results) = line.split_once('=').ok_or("no result")?;
        let erratum = ERRATA.into_iter().find(|&(vector, _)| vector == line);
        let results = erratum.map_or(results, |(_, corrected)| {
            println!("corrected to {corrected}: {line}");
            corrected
        });
        let exponent = call.rsplit(']').next().unwrap_or_default().trim();
        Ok(Self {
            name: call.split_whitespace().next().ok_or("no operation")?,
            operands: sets(call)?,
            exponent: if exponent.is_empty() { 0 } else { exponent.parse()? },
            expected: sets(results)?.into_iter().fold(None, Interval::hull_of),
        })
    }

    /// Our result, for the operands given. A reverse operation's missing one is the whole line.
    fn result(&self, operands: &[Interval]) -> Result<Set, String> {
        let [a, b, c] = [0, 1, 2].map(|index| *operands.get(index).unwrap_or(&Interval::entire()));
        Ok(match self.name.trim_end_matches("Bin") {
            "pos" => Some(a.unary(Identity)),
            "neg" => Some(a.unary(Neg)),
            "abs" => Some(a.unary(Abs)),
            "sqr" => Some(a.unary(Square)),
            "sqrt" => Some(a.unary(Sqrt)),
            "recip" => Some(a.unary(Recip)),
            "pown" => Some(a.unary(Powi(self.exponent))),
            "exp" => Some(a.unary(Exp)),
            "log" => Some(a.unary(Ln)),
            "sin" => Some(a.unary(Sin)),
            "cos" => Some(a.unary(Cos)),
            "tan" => Some(a.unary(Tan)),
            "asin" => Some(a.unary(Asin)),
            "acos" => Some(a.unary(Acos)),
            "atan" => Some(a.unary(Atan)),
            "sinh" => Some(a.unary(Sinh)),
            "cosh" => Some(a.unary(Cosh)),
            "tanh" => Some(a.unary(Tanh)),
            "add" => Some(a.binary(Add, b)),
            "sub" => Some(a.binary(Sub, b)),
            "mul" => Some(a.binary(Mul, b)),
            "div" => Some(a.binary(Div, b)),
            "min" => Some(a.binary(Min, b)),
            "max" => Some(a.binary(Max, b)),
            "pow" => Some(a.binary(Pow, b)),
            "atan2" => Some(a.binary(Atan2, b)),
            "convexHull" => Some(a.hull(b)),
            "intersection" => a.intersect(b),
            "absRev" => Abs.backward(a, b),
            "sqrRev" => Square.backward(a, b),
            "pownRev" => Powi(self.exponent).backward(a, b),
            "sinRev" => Sin.backward(a, b),
            "cosRev" => Cos.backward(a, b),
            "tanRev" => Tan.backward(a, b),
            "coshRev" => Cosh.backward(a, b),
            "mulRev" | "mulRevTen" | "mulRevToPair" => Mul.backward_left(b, c, a),
            "powRev1" => Pow.backward_left(b, c, a),
            "powRev2" => Pow.backward_right(b, a, c),
            unknown => {
                return Err(format!("`{unknown}` is neither checked nor known to be absent"));
            }
        })
    }
}

/// The lines of a file that hold a vector without decorations.
fn bare_vectors(text: &str) -> impl Iterator<Item = &str> {
    let pieces =
        text.split("/*").map(|piece| piece.split_once("*/").map_or(piece, |(_, rest)| rest));
    let lines = pieces.flat_map(str::lines).filter_map(|line| line.split("//").next());
    lines
        .map(str::trim)
        .filter(|line| line.ends_with(';') && !line.contains("]_") && !line.contains("[nai]"))
}

#[derive(Default)]
struct Tally {
    vectors: usize,
    loose: usize,
    /// Among those that are not loose.
    worst: f64,
}

fn main() -> Result<(), Box<dyn Error>> {
    let folder = env::args().nth(1).ok_or("give the folder that holds the .itl files")?;
    let list = env::args().any(|argument| argument == "--list");
    let (mut tallies, mut empty, mut missed) = (BTreeMap::<String, Tally>::new(), 0, 0);
    for entry in fs::read_dir(&folder).map_err(|error| format!("{folder}: {error}"))? {
        let path = entry?.path();
        if path.extension().is_none_or(|extension| extension != "itl") {
            continue;
        }
        for line in bare_vectors(&fs::read_to_string(&path)?) {
            let vector = Vector::parse(line).map_err(|error| format!("{line}: {error}"))?;
            if ABSENT.split(' ').any(|name| name == vector.name) {
                continue;
            }
            let Some(operands) = vector.operands.iter().copied().collect::<Option<Vec<_>>>() else {
                empty += 1;
                continue;
            };
            let ours = vector.result(&operands)?;
            let valid = ours.is_none_or(|ours| Interval::new(ours.lo(), ours.hi()).is_some());
            if !valid || Interval::hull_of(ours, vector.expected) != ours {
                missed += 1;
                println!("NOT ENCLOSED: {line} Ours is {ours:?}");
            }
            let excess = match (ours, vector.expected) {
                (Some(ours), Some(expected)) => excess(ours, expected),
                // A forward rule says nothing where its operator is nowhere defined.
                (Some(_), None) if vector.name.contains("Rev") => f64::INFINITY,
                _ => 0.0,
            };
            for name in [vector.name, "~ all"] {
                let tally = tallies.entry(name.into()).or_default();
                tally.vectors += 1;
                match excess > LOOSE {
                    true => tally.loose += 1,
                    false => tally.worst = tally.worst.max(excess),
                }
            }
            if list && excess > LOOSE {
                println!("loose: {line} Ours is {ours:?}");
            }
        }
    }
    println!("{:<14}{:>8}{:>8}  worst excess of the rest, ulps", "operation", "vectors", "loose");
    for (name, Tally { vectors, loose, worst }) in &tallies {
        println!("{:<14}{vectors:>8}{loose:>8}  {worst:.0}", name.trim_start_matches("~ "));
    }
    println!("{empty} more have an empty operand, which an `Interval` cannot be");
    match (tallies.is_empty(), missed) {
        (true, _) => Err(format!("{folder} holds no vectors").into()),
        (false, 0) => Ok(()),
        (false, _) => Err(format!("{missed} vectors are not enclosed").into()),
    }
}
