//! Writes out numbers.

use super::{Write, Writer, has_a_coordinate, pieces};
use crate::error::quoted;
use crate::function::{self, FUNCTIONS, Function, Stock, VALUES};
use crate::misuse::{check_count, not_a_number, raised_function, unknown};
use crate::syntax::{Expression, Kind, Level, Name};
use crate::{Error, mistakes};

impl<'a> Writer<'a> {
    pub(super) fn number(&mut self, expression: &Expression) -> Result<(), Error> {
        let (start, span) = (self.end(), &expression.span);
        match &expression.kind {
            Kind::Number(digits) => {
                // Other readers take a leading zero for octal.
                let zeros = digits.as_bytes().windows(2);
                let zeros = zeros.take_while(|pair| pair[0] == b'0' && pair[1].is_ascii_digit());
                self.push(&digits[zeros.count()..]);
            }
            Kind::Call(name, None) => self.value(name)?,
            Kind::Call(name, Some(arguments)) => self.function(name, arguments)?,
            Kind::Group(inner) => self.bracketed(inner, Self::number)?,
            Kind::Negate(inner) => {
                self.push("-");
                self.number(inner)?;
            }
            Kind::Degrees(inner) => {
                self.push("(");
                self.number(inner)?;
                self.push("*pi/180)");
            }
            Kind::Power(base, exponent) => self.power(base, exponent)?,
            Kind::Chain(Level::Sum | Level::Product, first, links) => {
                self.chain(first, links, Self::number)?;
            }
            Kind::Slot(_) => return Err(Error::new(span, "unexpected `$`", "remove it")),
            Kind::Corner(_) | Kind::Literal(_) => return Err(self.not_one_number(expression)),
            Kind::Not(_) | Kind::Chain(..) => return Err(not_a_number(span)),
        }
        self.finish(start, span)
    }

    fn not_one_number(&self, Expression { kind, span }: &Expression) -> Error {
        let comma = match kind {
            Kind::Corner(numbers) => mistakes::decimal_comma(self.source, numbers[0].span.end),
            _ => None,
        };
        let help = "a corner such as `(0, 1)` goes only in a `polygon`, and text only in a `path`";
        comma.unwrap_or_else(|| Error::new(span, "this is not a number", help))
    }

    fn power(&mut self, base: &Expression, exponent: &Expression) -> Result<(), Error> {
        match &base.kind {
            Kind::Power(..) => self.bracketed(base, Self::number)?,
            Kind::Call(name, None) => self
                .number(base)
                .map_err(|error| raised_function(name, exponent, self.source).unwrap_or(error))?,
            _ => self.number(base)?,
        }
        self.push("^");
        self.exponent(exponent, Self::number)
    }

    /// Filled in, a shape's parameter could pass for an integer constant, which takes any base. So
    /// such an exponent is made to vary. The parameter of a `let` is whatever it is given.
    pub(super) fn exponent(
        &mut self,
        exponent: &Expression,
        write: Write<'a>,
    ) -> Result<(), Error> {
        let (start, origins, named) = (self.end(), self.out.origins.len(), self.out.named.len());
        write(self, exponent)?;
        let slots: Vec<usize> = pieces(self.since(start)).filter_map(|(slot, _)| slot).collect();
        if self.is_number {
            self.out.written.exponents.extend(slots);
            self.out.written.exponents.dedup();
        } else if !slots.is_empty() && !has_a_coordinate(self.since(start)) {
            self.out.origins.truncate(origins);
            self.out.named.truncate(named);
            self.out.written.text.insert(start, '(');
            self.push(" + 0*x)");
        }
        Ok(())
    }

    fn value(&mut self, name: &Name) -> Result<(), Error> {
        let plain = function::plain(&name.text);
        if let Some(slot) = self.parameters.iter().position(|known| *known == name.text) {
            self.push(&format!("${slot}"));
        } else if let Some(definition) = self.scope.number(&name.text) {
            self.named(name, definition, &[])?;
        } else if VALUES.contains(&plain.as_str()) {
            self.push(if plain == "deg" { "(pi/180)" } else { &plain });
        } else if let Some(function) = Function::named(&plain) {
            let help = format!("write `{plain}({})`", function.arguments().1);
            return Err(Error::new(&name.span, format!("`{plain}` is a function"), help));
        } else if self.scope.shape(&name.text).is_some() {
            return Err(not_a_number(&name.span));
        } else {
            return Err(self.unknown_value(name));
        }
        Ok(())
    }

    fn unknown_value(&self, name: &Name) -> Error {
        let known = self.parameters.iter().copied().chain(self.scope.names(true)).chain(VALUES);
        let is_known = |rest: &str| known.clone().any(|known| known == rest);
        let product = known.clone().find_map(|first| {
            let second = name.text.strip_prefix(first).filter(|rest| is_known(rest))?;
            Some(format!("write `{first}*{second}` to multiply"))
        });
        let fallback = "the coordinates are `x` and `y`; a parameter is declared, as in \
                        `disc(r): x^2 + y^2 <= r^2`";
        let error = unknown("name", name, known.clone(), fallback);
        Error { help: product.unwrap_or(error.help), ..error }
    }

    fn function(&mut self, name: &Name, arguments: &[Expression]) -> Result<(), Error> {
        let plain = function::plain(&name.text);
        let own = self.scope.number(&name.text);
        if let Some(definition) = own.filter(|definition| !definition.parameters.is_empty()) {
            return self.named(name, definition, arguments);
        }
        let Some(function) = Function::named(&plain) else {
            if self.names_a_number(name, false) {
                let message = format!("{} is not a function", quoted(&name.text));
                return Err(Error::new(&name.span, message, "write `*` after it to multiply"));
            } else if self.scope.shape(&name.text).is_some() || Stock::named(&plain).is_some() {
                return Err(not_a_number(&name.span));
            }
            let names = FUNCTIONS.map(|(name, _)| name);
            let fallback = format!("the functions are {}", names.join(", "));
            return Err(unknown("function", name, self.scope.names(true).chain(names), &fallback));
        };
        let (counts, example) = function.arguments();
        check_count(self.source, name, arguments, counts, example)?;
        self.push(&plain);
        for (index, argument) in arguments.iter().enumerate() {
            self.push(if index == 0 { "(" } else { ", " });
            self.number(argument)?;
        }
        self.push(")");
        Ok(())
    }
}
