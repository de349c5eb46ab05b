//! Writes out conditions.

use super::{Writer, has_a_coordinate};
use crate::Error;
use crate::error::quoted;
use crate::function::{self, Function, STOCK, Stock, VALUES};
use crate::literals::Literal;
use crate::misuse::{check_count, unknown};
use crate::syntax::{Expression, Kind, Level, Name};

impl Writer<'_> {
    pub(super) fn condition(&mut self, expression: &Expression) -> Result<(), Error> {
        let start = self.end();
        match &expression.kind {
            Kind::Group(inner) => self.bracketed(inner, Self::condition)?,
            Kind::Not(inner) => {
                self.push("!");
                self.part(inner)?;
            }
            Kind::Chain(Level::Or | Level::Xor | Level::And, first, links) => {
                self.chain(first, links, Self::part)?;
            }
            Kind::Chain(Level::Comparison, first, links) => {
                self.chain(first, links, Self::number)?
            }
            Kind::Call(name, arguments) if !self.names_a_number(name, arguments.is_some()) => {
                self.shape(name, arguments.as_deref().unwrap_or_default())?;
            }
            _ => return Err(self.no_comparison(expression)),
        }
        self.finish(start, &expression.span)
    }

    /// A condition under a logical operator.
    fn part(&mut self, expression: &Expression) -> Result<(), Error> {
        match expression.kind {
            Kind::Call(ref name, _) if self.scope.shape(&name.text).is_some() => {
                self.bracketed(expression, Self::condition)
            }
            _ => self.condition(expression),
        }
    }

    fn no_comparison(&mut self, expression: &Expression) -> Error {
        let text = quoted(&format!("{} <= 0", &self.source[expression.span.clone()]));
        let help = format!("compare it with `<=` or `>=`, as in {text}");
        let error = Error::new(&expression.span, "this is a number, not a condition", help);
        self.number(expression).err().unwrap_or(error)
    }

    /// Whether a name that stands where a condition should is that of a number.
    pub(super) fn names_a_number(&self, name: &Name, has_arguments: bool) -> bool {
        let plain = function::plain(&name.text);
        self.scope.shape(&name.text).is_none()
            && !(has_arguments && Stock::named(&plain).is_some())
            && (self.parameters.contains(&name.text.as_str())
                || self.scope.number(&name.text).is_some()
                || VALUES.contains(&plain.as_str())
                || Function::named(&plain).is_some())
    }

    fn shape(&mut self, name: &Name, arguments: &[Expression]) -> Result<(), Error> {
        if let Some(definition) = self.scope.shape(&name.text) {
            return self.named(name, definition, arguments);
        }
        let plain = function::plain(&name.text);
        let stock = match Stock::named(&plain) {
            Some(Stock::Polygon) => return self.polygon(name, arguments),
            Some(Stock::Path) => return self.path(name, arguments),
            Some(stock) => stock,
            None => {
                let known = self.scope.names(false).chain(STOCK.map(|(name, _)| name));
                let fallback = "write an inequality, or name a shape that is defined earlier";
                return Err(unknown("shape", name, known, fallback));
            }
        };
        let (counts, example) = stock.arguments();
        check_count(self.source, name, arguments, counts, example)?;
        self.push(&plain);
        for (index, argument) in arguments.iter().enumerate() {
            self.push(if index == 0 { "(" } else { ", " });
            match argument.kind {
                _ if index > 0 || !stock.places_a_shape() => self.number(argument)?,
                Kind::Number(_)
                | Kind::Negate(_)
                | Kind::Degrees(_)
                | Kind::Chain(Level::Product, ..) => {
                    let help = format!("the shape comes first: write `{plain}({example})`");
                    return Err(Error { help, ..self.no_comparison(argument) });
                }
                _ => self.condition(argument)?,
            }
        }
        self.push(")");
        Ok(())
    }

    fn polygon(&mut self, name: &Name, corners: &[Expression]) -> Result<(), Error> {
        let help = "write `polygon((0, 0), (4, 0), (0, 3))`";
        if corners.is_empty() {
            return Err(Error::new(&name.span, "a polygon needs three corners", help));
        }
        for (index, corner) in corners.iter().enumerate() {
            self.push(if index == 0 { "polygon(" } else { ", " });
            let start = self.end();
            match &corner.kind {
                Kind::Literal(Literal::Corners(text)) => {
                    self.out.written.outline_length += text.len();
                    self.push(text);
                }
                Kind::Corner(numbers) => {
                    for (number, before) in numbers.iter().zip(["(", ", "]) {
                        self.push(before);
                        let start = self.end();
                        self.number(number)?;
                        if self.since(start).contains('$') || has_a_coordinate(self.since(start)) {
                            let help =
                                "use `translate`, `rotate` or `scale` to place it by a parameter";
                            return Err(Error::new(
                                &number.span,
                                "a corner must be constant",
                                help,
                            ));
                        }
                    }
                    self.push(")");
                }
                _ => return Err(Error::new(&corner.span, "expected a corner, `(x, y)`", help)),
            }
            self.finish(start, &corner.span)?;
        }
        self.push(")");
        Ok(())
    }

    fn path(&mut self, name: &Name, arguments: &[Expression]) -> Result<(), Error> {
        let [Expression { kind: Kind::Literal(Literal::Path(data)), span }] = arguments else {
            let help = "write `path(\"M0 0 H4 V3 Z\")`";
            return Err(Error::new(
                &name.span,
                "a path takes SVG path data, in quotation marks",
                help,
            ));
        };
        if let Some(at) = data.find('"') {
            let at = span.start + 1 + at;
            return Err(Error::new(&(at..at + 1), "unexpected `\"`", "remove it"));
        }
        self.push("path(");
        let start = self.end();
        self.push(&format!("\"{}\")", data.replace(['\t', '\n', '\r', '\u{C}'], " ")));
        self.out.copies.push((start..start + span.len(), span.start));
        self.out.written.outline_length += data.len();
        Ok(())
    }
}
