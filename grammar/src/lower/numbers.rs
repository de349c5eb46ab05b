//! Lowers numbers, arithmetic and powers.

use num_traits::{Signed, ToPrimitive};

use super::{Lowering, Met, Purpose};
use crate::BinaryOperator::{Add, Div, Mul, Pow, Sub};
use crate::UnaryOperator::{Abs, Cbrt, Exp, Neg, Sqrt};
use crate::condition::Condition;
use crate::graph::{Dependence, Id, Node};
use crate::number::{self, Rational};
use crate::syntax::{Expression, Kind, Link, Rule};
use crate::{Error, Span, function, limits};

/// A constant that is proven within ten to this power is not refused for overflow.
const SAFE_POWER: i32 = 300;

impl Lowering<'_> {
    pub(super) fn number(&mut self, expression: &Expression) -> Result<Id, Error> {
        let (span, start) = (&expression.span, self.met);
        self.size += 1;
        let id = match &expression.kind {
            Kind::Number(text) => {
                let value = number::decimal(text).ok_or_else(|| {
                    let limit = limits::DIGITS;
                    let help = format!("keep its digits and its power of ten within {limit}");
                    Error::new(span, "this number is out of range", help)
                })?;
                self.graph.rational(value)
            }
            Kind::Corner(_) | Kind::Literal(_) | Kind::Degrees(_) => {
                unreachable!("self-contained text has no such number")
            }
            Kind::Slot(slot) => {
                self.met.parameters += 1;
                self.graph.insert(Node::Parameter(*slot))
            }
            Kind::Call(name, None) => self.value(&name.text),
            Kind::Call(name, Some(arguments)) => self.call(&name.text, arguments, span)?,
            Kind::Group(inner) | Kind::Not(inner) => self.number(inner)?,
            Kind::Negate(inner) => {
                let inner = self.number(inner)?;
                self.graph.unary(Neg, inner)
            }
            Kind::Power(base, exponent) => self.power(base, exponent, span)?,
            Kind::Chain(_, first, links) => self.arithmetic(first, links)?,
        };
        match self.since(start) {
            Dependence::Nothing if self.graph.range(id).magnitude() > f64::MAX => {
                let help = "keep constants within 1.8e308, and away from poles";
                return Err(Error::new(span, "this constant overflows", help));
            }
            Dependence::Parameters
                if self.purpose == Purpose::Run
                    && !matches!(self.graph.node(id), Node::Parameter(_)) =>
            {
                let most = self.graph.rational(number::integer(10).pow(SAFE_POWER));
                let size = self.graph.unary(Abs, id);
                let is_safe = self.at_most(size, most);
                self.fillable.push(is_safe);
            }
            _ => {}
        }
        Ok(id)
    }

    fn value(&mut self, name: &str) -> Id {
        match function::axis(name) {
            Some(axis) => {
                self.met.coordinates += 1;
                self.point[axis]
            }
            None if name == "pi" => self.graph.insert(Node::Pi),
            None => self.e(),
        }
    }

    fn e(&mut self) -> Id {
        let one = self.graph.integer(1);
        self.graph.unary(Exp, one)
    }

    fn arithmetic(&mut self, first: &Expression, links: &[Link]) -> Result<Id, Error> {
        let mut left = self.number(first)?;
        for link in links {
            let (start, right) = (self.met, self.number(&link.operand)?);
            let operator = match link.operator {
                Rule::plus => Add,
                Rule::minus => Sub,
                Rule::times => Mul,
                _ => Div,
            };
            if operator == Div {
                let (guard, span) = (self.not_zero(right), first.span.start..link.operand.span.end);
                self.require(guard, start, &span, "do not divide by zero")?;
            }
            left = self.graph.binary(operator, left, right);
        }
        Ok(left)
    }

    fn power(&mut self, base: &Expression, power: &Expression, span: &Span) -> Result<Id, Error> {
        let (start, base) = (self.met, self.number(base)?);
        let (middle, exponent) = (self.met, self.number(power)?);
        let range = self.graph.range(exponent);
        let mut whole = self.graph.exact(exponent).filter(|value| value.is_integer()).cloned();
        if self.since(middle) > Dependence::Nothing {
            whole = None;
        } else if range.magnitude() > f64::from(limits::EXPONENT) {
            let help = format!("keep an exponent from -{0} to {0}", limits::EXPONENT);
            return Err(Error::new(&power.span, "this exponent is too large", help));
        } else if self.graph.exact(exponent).is_none()
            && range.lo().ceil() <= range.hi()
            && self.graph.range(base).lo() < 0.0
        {
            let help = "write it as a plain number: only an integer takes a negative base";
            return Err(Error::new(
                &power.span,
                "this exponent may or may not be an integer",
                help,
            ));
        }
        if let Some(whole) = whole.as_ref().and_then(Rational::to_i32) {
            let guard = if whole < 0 { self.not_zero(base) } else { Condition::ALWAYS };
            self.require(guard, start, span, "zero has no negative power")?;
            return Ok(self.graph.power(base, whole));
        }
        let guard = match self.positive(exponent) {
            always if always == Condition::ALWAYS => self.not_negative(base),
            positive => {
                let from_zero = Condition::all([self.not_negative(base), positive]);
                Condition::any([self.positive(base), from_zero])
            }
        };
        let help = "only an integer exponent takes a negative base, and only a positive one zero";
        self.require(guard, start, span, help)?;
        self.warn_of_a_negative_base(base, exponent, middle, span);
        Ok(self.real_power(base, exponent))
    }

    /// Warns of a power that is undefined where its writer may think that it is not.
    fn warn_of_a_negative_base(&mut self, base: Id, exponent: Id, start: Met, span: &Span) {
        let graph = &*self.graph;
        if graph.range(base).lo() >= 0.0 || graph.dependence(base) < Dependence::Inputs {
            return;
        }
        let help = match graph.exact(exponent) {
            _ if graph.dependence(exponent) == Dependence::Inputs => return,
            Some(value) if self.since(start) == Dependence::Nothing => {
                let is_real_root = value.denom().bit(0);
                if !is_real_root && (!graph.is_affine(base) || *value < number::integer(1)) {
                    return;
                }
                match value.numer().bit(0) && is_real_root {
                    true => {
                        "for an odd root of either sign, write `cbrt(x)`, or `sign(x)*abs(x)^(1/5)`"
                    }
                    false => "for both signs, write `abs` around the base, as in `abs(x)^(2/3)`",
                }
            }
            _ if !graph.is_affine(base) => return,
            _ => "for both signs, write `abs` around the base, as in `abs(x)^n`",
        };
        let message = "this power leaves out every point where its base is negative";
        self.warnings.push((Error::new(span, message, help), Some(self.graph.unary(Neg, base))));
    }

    /// The cheapest form of a power whose base is not negative.
    fn real_power(&mut self, base: Id, exponent: Id) -> Id {
        if base == self.e() {
            return self.graph.unary(Exp, exponent);
        }
        let fraction = |value: &Rational| {
            let small = value.abs() <= number::integer(limits::EXPONENT);
            Some((value.numer().to_i32().filter(|_| small)?, value.denom().to_i32()?))
        };
        let (root, power) = match self.graph.exact(exponent).and_then(fraction) {
            Some((power, 1)) => (base, power),
            Some((1, 2)) => (self.graph.unary(Sqrt, base), 1),
            Some((1, 3)) => (self.graph.unary(Cbrt, base), 1),
            _ => return self.graph.binary(Pow, base, exponent),
        };
        self.graph.power(root, power)
    }
}
