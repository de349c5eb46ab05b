//! Lowers calls of the built-in functions.

use super::{Lowering, Met};
use crate::BinaryOperator::{self, Add, Atan2, Div, Mul};
use crate::UnaryOperator::{self, Acos, Asin, Cos, Fract, Ln, Sin, Sqrt, Square, Tan};
use crate::condition::Condition;
use crate::function::Function;
use crate::graph::Id;
use crate::syntax::Expression;
use crate::{Error, Span, number};

impl Lowering<'_> {
    pub(super) fn call(
        &mut self,
        name: &str,
        arguments: &[Expression],
        span: &Span,
    ) -> Result<Id, Error> {
        let (start, mut last, mut values) = (self.met, self.met, Vec::new());
        for argument in arguments {
            last = self.met;
            values.push(self.number(argument)?);
        }
        match Function::named(name).expect("self-contained text has only known functions") {
            Function::Unary(operator) => self.unary(operator, values[0], start, span),
            Function::Log(base) => {
                let natural = self.unary(Ln, values[0], start, span)?;
                let exact = self.graph.exact(values[0]).and_then(|x| number::logarithm(x, base));
                let base = self.graph.integer(base);
                let unit = self.graph.unary(Ln, base);
                Ok(match exact {
                    Some(power) => self.graph.integer(power),
                    None => self.graph.binary(Div, natural, unit),
                })
            }
            Function::Mod => {
                let guard = self.not_zero(values[1]);
                self.require(guard, last, span, "`mod` needs a period that is not zero")?;
                let periods = self.graph.binary(Div, values[0], values[1]);
                let part = self.graph.unary(Fract, periods);
                Ok(self.graph.binary(Mul, values[1], part))
            }
            Function::Extreme(operator) => Ok(self.fold(operator, &values)),
            Function::Hypot => {
                let sum = self.sum_of_squares(&values);
                Ok(self.graph.unary(Sqrt, sum))
            }
            Function::Atan2 => {
                let sum = self.sum_of_squares(&values);
                let guard = self.positive(sum);
                self.require(guard, start, span, "the origin has no angle")?;
                Ok(self.fold(Atan2, &values))
            }
        }
    }

    pub(super) fn sum_of_squares(&mut self, values: &[Id]) -> Id {
        let squares: Vec<Id> = values.iter().map(|id| self.graph.unary(Square, *id)).collect();
        self.fold(Add, &squares)
    }

    /// Combines the values in a balanced tree.
    fn fold(&mut self, operator: BinaryOperator, values: &[Id]) -> Id {
        if let [value] = values {
            return *value;
        }
        let (left, right) = values.split_at(values.len() / 2);
        let (left, right) = (self.fold(operator, left), self.fold(operator, right));
        self.graph.binary(operator, left, right)
    }

    fn unary(
        &mut self,
        operator: UnaryOperator,
        x: Id,
        start: Met,
        span: &Span,
    ) -> Result<Id, Error> {
        let (guard, help) = match operator {
            Sqrt => (self.not_negative(x), "a square root needs a number that is not negative"),
            Ln => (self.positive(x), "a logarithm needs a positive number"),
            Asin | Acos => {
                let [low, high] = [-1, 1].map(|end| self.graph.integer(end));
                let guard = Condition::all([self.at_most(low, x), self.at_most(x, high)]);
                (guard, "`asin` and `acos` need a number from -1 to 1")
            }
            Tan => {
                let cosine = self.graph.unary(Cos, x);
                (self.not_zero(cosine), "`tan` has a pole here")
            }
            _ => (Condition::ALWAYS, ""),
        };
        self.require(guard, start, span, help)?;
        if matches!(operator, Sin | Cos | Tan) {
            self.warn_of_degrees(x, span);
        }
        Ok(self.graph.unary(operator, x))
    }

    /// Warns of an angle that looks like a round number of degrees.
    pub(super) fn warn_of_degrees(&mut self, angle: Id, span: &Span) {
        let size = self.graph.range(angle).magnitude();
        if self.graph.is(angle, self.graph.range(angle).lo())
            && (10.0..=360.0).contains(&size)
            && size % 5.0 == 0.0
        {
            let help = format!("for degrees, write `{size}deg`");
            self.warnings.push((Error::new(span, "this angle is in radians", help), None));
        }
    }
}
