//! Self-contained text to a condition over a graph.
//!
//! Operators say nothing of the points where they are undefined. So each comparison is joined,
//! before any negation, with a guard for every partial operator that was written in it.

use num_traits::{Signed, ToPrimitive};

use crate::BinaryOperator::{self, Add, Atan2, Div, Mul, Pow, Sub};
use crate::UnaryOperator::{self, Acos, Asin, Cbrt, Cos, Exp, Ln, Neg, Sqrt, Square, Tan};
use crate::condition::{Atom, Condition};
use crate::function::{self, Function};
use crate::graph::{Graph, Id, Node};
use crate::literals::Literal;
use crate::number::{self, Rational};
use crate::outline::{self, Coordinate, Course, Edge, Figure, Loop};
use crate::syntax::{Expression, Kind, Level, Link, Rule};
use crate::{Error, Span, limits, mistakes};

pub(crate) fn lower(shape: &Expression, graph: &mut Graph) -> Result<Condition, Error> {
    Lowering { graph, guards: Vec::new(), variables: 0 }.condition(shape)
}

struct Lowering<'a> {
    graph: &'a mut Graph,
    /// The domain of the comparison that is being lowered.
    guards: Vec<Condition>,
    /// How many coordinates and parameters have been met. A constant is written without any.
    variables: usize,
}

impl Lowering<'_> {
    fn condition(&mut self, expression: &Expression) -> Result<Condition, Error> {
        match &expression.kind {
            Kind::Group(inner) => self.condition(inner),
            Kind::Not(inner) => Ok(self.condition(inner)?.negated(self.graph)),
            Kind::Chain(Level::Comparison, first, links) => self.comparisons(first, links),
            Kind::Chain(level, first, links) => {
                let mut parts = vec![self.condition(first)?];
                for link in links {
                    parts.push(self.condition(&link.operand)?);
                }
                Ok(Condition::join(*level == Level::And, parts))
            }
            Kind::Call(_, Some(arguments)) => self.outline(arguments, &expression.span),
            _ => unreachable!("self-contained text has no other conditions"),
        }
    }

    /// A polygon or a path.
    fn outline(&mut self, arguments: &[Expression], span: &Span) -> Result<Condition, Error> {
        let loops = match arguments {
            [Expression { kind: Kind::Literal(Literal::Path(data)), span }] => {
                outline::path(data, span.start + 1)?
            }
            corners => vec![self.polygon(corners, span)?],
        };
        let figure = Figure::new(loops).ok_or_else(|| mistakes::too_far(span))?;
        let point = [0, 1].map(|axis| self.graph.insert(Node::Input(axis)));
        let value = self.graph.outline(figure, point);
        if self.graph.edges() > limits::EDGES {
            return Err(mistakes::too_many_edges(span));
        }
        // A corner such as `sqrt(pi - pi)` may not be known to be defined.
        let mut parts = std::mem::take(&mut self.guards);
        parts.push(Condition::atom(self.graph, Atom { value, open: false }));
        Ok(Condition::all(parts))
    }

    fn polygon(&mut self, corners: &[Expression], span: &Span) -> Result<Loop, Error> {
        let mut points = Vec::new();
        for Expression { kind, span } in corners {
            match kind {
                Kind::Literal(Literal::Corners(text)) => {
                    points.extend(outline::corners(text, span.start)?)
                }
                Kind::Corner(numbers) => {
                    let point = [self.number(&numbers[0])?, self.number(&numbers[1])?];
                    points.push(point.map(|id| Coordinate::Constant(id, self.graph.range(id))));
                }
                _ => unreachable!("a polygon has only corners"),
            }
        }
        if points.len() < 3 {
            let help = "write `polygon((0, 0), (4, 0), (0, 3))`";
            return Err(Error::new(span, "a polygon needs three corners", help));
        }
        Ok(points.into_iter().map(|to| Edge { course: Course::Line, to }).collect())
    }

    fn comparisons(&mut self, first: &Expression, links: &[Link]) -> Result<Condition, Error> {
        let (mut left, mut parts) = (self.number(first)?, Vec::new());
        for link in links {
            let right = self.number(&link.operand)?;
            let (low, high) =
                if link.operator == Rule::at_most { (left, right) } else { (right, left) };
            parts.push(self.at_most(low, high));
            left = right;
        }
        parts.append(&mut self.guards);
        Ok(Condition::all(parts))
    }

    fn at_most(&mut self, low: Id, high: Id) -> Condition {
        let value = self.graph.binary(Sub, low, high);
        Condition::atom(self.graph, Atom { value, open: false })
    }

    /// `value > 0`, or `value >= 0` if it is not open.
    fn positive(&mut self, value: Id, open: bool) -> Condition {
        let value = self.graph.unary(Neg, value);
        Condition::atom(self.graph, Atom { value, open })
    }

    fn not_zero(&mut self, value: Id) -> Condition {
        let negative = Condition::atom(self.graph, Atom { value, open: true });
        Condition::any([negative, self.positive(value, true)])
    }

    /// Adds a guard. One that can never hold is a mistake, if its operands are constants.
    fn require(
        &mut self,
        guard: Condition,
        operands: &[Id],
        span: &Span,
        help: &str,
    ) -> Result<(), Error> {
        if guard == Condition::NEVER && operands.iter().all(|id| self.graph.is_constant(*id)) {
            return Err(Error::new(span, "this is undefined", help));
        }
        self.guards.push(guard);
        Ok(())
    }

    fn number(&mut self, expression: &Expression) -> Result<Id, Error> {
        let (span, variables) = (&expression.span, self.variables);
        let id = match &expression.kind {
            Kind::Number(text) => {
                let value = number::decimal(text).ok_or_else(|| {
                    let limit = limits::DIGITS;
                    let help = format!("keep its digits and its power of ten within {limit}");
                    Error::new(span, "this number is out of range", help)
                })?;
                self.graph.rational(value)
            }
            Kind::Corner(_) | Kind::Literal(_) => unreachable!("these stand only in outlines"),
            Kind::Slot(slot) => self.variable(Node::Parameter(*slot)),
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
        if self.variables == variables && self.graph.range(id).magnitude() > f64::MAX {
            let help = "keep constants within 1.8e308, and away from poles";
            return Err(Error::new(span, "this constant overflows", help));
        }
        Ok(id)
    }

    fn variable(&mut self, node: Node) -> Id {
        self.variables += 1;
        self.graph.insert(node)
    }

    fn value(&mut self, name: &str) -> Id {
        match function::axis(name) {
            Some(axis) => self.variable(Node::Input(axis)),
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
            let right = self.number(&link.operand)?;
            let operator = match link.operator {
                Rule::plus => Add,
                Rule::minus => Sub,
                Rule::times => Mul,
                _ => Div,
            };
            if operator == Div {
                let (guard, span) = (self.not_zero(right), first.span.start..link.operand.span.end);
                self.require(guard, &[right], &span, "do not divide by zero")?;
            }
            left = self.graph.binary(operator, left, right);
        }
        Ok(left)
    }

    fn call(&mut self, name: &str, arguments: &[Expression], span: &Span) -> Result<Id, Error> {
        let mut values = Vec::new();
        for argument in arguments {
            values.push(self.number(argument)?);
        }
        match Function::named(name).expect("self-contained text has only known functions") {
            Function::Unary(operator) => self.unary(operator, values[0], span),
            Function::Extreme(operator) => Ok(self.fold(operator, &values)),
            Function::Hypot => {
                let sum = self.sum_of_squares(&values);
                Ok(self.graph.unary(Sqrt, sum))
            }
            Function::Atan2 => {
                let sum = self.sum_of_squares(&values);
                let guard = self.positive(sum, true);
                self.require(guard, &values, span, "the origin has no angle")?;
                Ok(self.fold(Atan2, &values))
            }
        }
    }

    fn sum_of_squares(&mut self, values: &[Id]) -> Id {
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

    fn unary(&mut self, operator: UnaryOperator, x: Id, span: &Span) -> Result<Id, Error> {
        let (guard, help) = match operator {
            Sqrt => (self.positive(x, false), "a square root needs a number that is not negative"),
            Ln => (self.positive(x, true), "a logarithm needs a positive number"),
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
        self.require(guard, &[x], span, help)?;
        Ok(self.graph.unary(operator, x))
    }

    fn power(&mut self, base: &Expression, power: &Expression, span: &Span) -> Result<Id, Error> {
        let base = self.number(base)?;
        let variables = self.variables;
        let exponent = self.number(power)?;
        let range = self.graph.range(exponent);
        let mut whole = self.graph.exact(exponent).filter(|value| value.is_integer()).cloned();
        if self.variables > variables {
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
            self.require(guard, &[base], span, "zero has no negative power")?;
            return Ok(self.graph.power(base, whole));
        }
        let guard = match self.positive(exponent, true) {
            always if always == Condition::ALWAYS => self.positive(base, false),
            positive => {
                let from_zero = Condition::all([self.positive(base, false), positive]);
                Condition::any([self.positive(base, true), from_zero])
            }
        };
        let help = "only an integer exponent takes a negative base, and only a positive one zero";
        self.require(guard, &[base, exponent], span, help)?;
        Ok(self.real_power(base, exponent))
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
