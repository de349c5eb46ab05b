//! Checks the names and kinds in a syntax tree, and writes it out as self-contained text.
//!
//! That text is what gets lowered, so a shape always displays as what it computes.

use crate::error::quoted;
use crate::function::{self, FUNCTIONS, Function, VALUES};
use crate::literals::Literal;
use crate::misuse::{check_count, not_a_number, unknown};
use crate::syntax::{Expression, Kind, Level, Link, Name, Rule};
use crate::{Error, Library, Span, limits, mistakes};

/// Self-contained text, in which `$0`, `$1` and so on stand for the parameters.
#[derive(Default)]
pub(crate) struct Resolved {
    pub text: String,
    pub names_a_placeholder: bool,
    /// How many of its bytes are plain corners and path data.
    pub outline_length: usize,
    /// Parts that are copied byte for byte, and where each starts in the source.
    copies: Vec<(Span, usize)>,
    /// Parts of the text, innermost first, and where each came from.
    origins: Vec<(Span, Span)>,
}

impl Resolved {
    /// Moves an error from the self-contained text to the user's.
    pub fn trace(&self, error: Error) -> Error {
        let holds = |part: &Span| part.start <= error.span.start && error.span.end <= part.end;
        if let Some((copy, source)) = self.copies.iter().find(|(copy, _)| holds(copy)) {
            let place = |at: usize| at - copy.start + source;
            return Error { span: place(error.span.start)..place(error.span.end), ..error };
        }
        let origin = self.origins.iter().find(|(part, _)| holds(part)).or(self.origins.last());
        Error { span: origin.map_or(0..0, |(_, source)| source.clone()), ..error }
    }
}

pub(crate) fn resolve(
    source: &str,
    shape: &Expression,
    parameters: &[&str],
    library: &Library,
) -> Result<Resolved, Error> {
    let out = Resolved::default();
    let mut writer = Writer { source, parameters, library, out, coordinates: 0, slots: 0 };
    writer.condition(shape)?;
    Ok(writer.out)
}

struct Writer<'a> {
    source: &'a str,
    parameters: &'a [&'a str],
    library: &'a Library,
    out: Resolved,
    /// How many of each have been written.
    coordinates: usize,
    slots: usize,
}

type Write<'a> = fn(&mut Writer<'a>, &Expression) -> Result<(), Error>;

impl<'a> Writer<'a> {
    fn push(&mut self, text: &str) {
        self.out.text.push_str(text);
    }

    fn finish(&mut self, start: usize, span: &Span) -> Result<(), Error> {
        self.out.origins.push((start..self.out.text.len(), span.clone()));
        self.check_length(span)
    }

    fn check_length(&self, span: &Span) -> Result<(), Error> {
        if self.out.outline_length > limits::OUTLINE_LENGTH {
            return Err(mistakes::too_many_edges(span));
        }
        let is_short = self.out.text.len() <= limits::LENGTH + self.out.outline_length;
        if is_short { Ok(()) } else { Err(mistakes::too_long(span)) }
    }

    fn bracketed(&mut self, inner: &Expression, write: Write<'a>) -> Result<(), Error> {
        self.push("(");
        write(self, inner)?;
        self.push(")");
        Ok(())
    }

    fn chain(&mut self, first: &Expression, links: &[Link], write: Write<'a>) -> Result<(), Error> {
        write(self, first)?;
        for link in links {
            let spelling = match link.operator {
                Rule::or => " || ",
                Rule::and => " && ",
                Rule::at_most => " <= ",
                Rule::at_least => " >= ",
                Rule::plus => " + ",
                Rule::minus => " - ",
                Rule::over => "/",
                _ => "*",
            };
            self.push(spelling);
            write(self, &link.operand)?;
        }
        Ok(())
    }

    fn condition(&mut self, expression: &Expression) -> Result<(), Error> {
        let start = self.out.text.len();
        match &expression.kind {
            Kind::Group(inner) => self.bracketed(inner, Self::condition)?,
            Kind::Not(inner) => {
                self.push("!");
                self.part(inner)?;
            }
            Kind::Chain(Level::Or | Level::And, first, links) => {
                self.chain(first, links, Self::part)?;
            }
            Kind::Chain(Level::Comparison, first, links) => {
                self.chain(first, links, Self::number)?
            }
            Kind::Call(name, arguments) if !self.is_number(name) => {
                self.shape(name, arguments.as_deref().unwrap_or_default())?;
            }
            _ => return Err(self.no_comparison(expression)),
        }
        self.finish(start, &expression.span)
    }

    /// A condition under a logical operator.
    fn part(&mut self, expression: &Expression) -> Result<(), Error> {
        match expression.kind {
            Kind::Call(..) => self.bracketed(expression, Self::condition),
            _ => self.condition(expression),
        }
    }

    fn no_comparison(&mut self, expression: &Expression) -> Error {
        let text = quoted(&format!("{} <= 0", &self.source[expression.span.clone()]));
        let help = format!("compare it with `<=` or `>=`, as in {text}");
        let error = Error::new(&expression.span, "this is a number, not a condition", help);
        self.number(expression).err().unwrap_or(error)
    }

    fn is_number(&self, name: &Name) -> bool {
        let plain = function::plain(&name.text);
        self.library.definition(&name.text).is_none()
            && (self.parameters.contains(&name.text.as_str())
                || VALUES.contains(&plain.as_str())
                || Function::named(&plain).is_some())
    }

    /// Writes out a named shape.
    fn shape(&mut self, name: &Name, arguments: &[Expression]) -> Result<(), Error> {
        let Some(definition) = self.library.definition(&name.text) else {
            match function::plain(&name.text).as_str() {
                "polygon" => return self.polygon(name, arguments),
                "path" => return self.path(name, arguments),
                _ => {}
            }
            let fallback = "write an inequality, or name a shape that is defined earlier";
            return Err(unknown("shape", name, self.library.names(), fallback));
        };
        let count = definition.parameters.len();
        check_count(
            self.source,
            name,
            arguments,
            count..=count,
            &definition.parameters.join(", "),
        )?;
        let (start, origins) = (self.out.text.len(), self.out.origins.len());
        let mut values = Vec::new();
        for argument in arguments {
            match argument.kind {
                Kind::Number(_) | Kind::Call(..) | Kind::Group(_) => self.number(argument)?,
                _ => self.bracketed(argument, Self::number)?,
            }
            values.push(self.out.text.split_off(start));
        }
        self.out.origins.truncate(origins);
        self.out.names_a_placeholder |= definition.text.is_empty();
        self.out.outline_length += definition.outline_length;
        self.check_length(&name.span)?;
        let mut pieces = definition.text.split('$');
        self.push(pieces.next().unwrap_or_default());
        for piece in pieces {
            let rest = piece.trim_start_matches(|c: char| c.is_ascii_digit());
            let slot: usize = piece[..piece.len() - rest.len()].parse().expect("a slot's number");
            self.push(&values[slot]);
            self.push(rest);
            self.check_length(&name.span)?;
        }
        Ok(())
    }

    fn polygon(&mut self, name: &Name, corners: &[Expression]) -> Result<(), Error> {
        let help = "write `polygon((0, 0), (4, 0), (0, 3))`";
        if corners.is_empty() {
            return Err(Error::new(&name.span, "a polygon needs three corners", help));
        }
        for (index, corner) in corners.iter().enumerate() {
            self.push(if index == 0 { "polygon(" } else { ", " });
            let start = self.out.text.len();
            match &corner.kind {
                Kind::Literal(Literal::Corners(text)) => {
                    self.out.outline_length += text.len();
                    self.push(text);
                }
                Kind::Corner(numbers) => {
                    for (number, before) in numbers.iter().zip(["(", ", "]) {
                        let variables = self.coordinates + self.slots;
                        self.push(before);
                        self.number(number)?;
                        if self.coordinates + self.slots > variables {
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
        let start = self.out.text.len();
        self.push(&format!("\"{}\")", data.replace(['\t', '\n', '\r', '\u{C}'], " ")));
        self.out.copies.push((start..start + span.len(), span.start));
        self.out.outline_length += data.len();
        Ok(())
    }

    fn number(&mut self, expression: &Expression) -> Result<(), Error> {
        let (start, span) = (self.out.text.len(), &expression.span);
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
        match base.kind {
            Kind::Power(..) => self.bracketed(base, Self::number)?,
            _ => self.number(base)?,
        }
        self.push("^");
        let (start, origins) = (self.out.text.len(), self.out.origins.len());
        let (coordinates, slots) = (self.coordinates, self.slots);
        self.number(exponent)?;
        // Filled in, a parameter could pass for an integer constant, which takes any base.
        if self.slots > slots && self.coordinates == coordinates {
            self.out.origins.truncate(origins);
            self.out.text.insert(start, '(');
            self.push(" + 0*x)");
        }
        Ok(())
    }

    fn value(&mut self, name: &Name) -> Result<(), Error> {
        let plain = function::plain(&name.text);
        if let Some(slot) = self.parameters.iter().position(|known| *known == name.text) {
            self.slots += 1;
            self.push(&format!("${slot}"));
        } else if VALUES.contains(&plain.as_str()) {
            self.coordinates += usize::from(function::axis(&plain).is_some());
            self.push(&plain);
        } else if let Some(function) = Function::named(&plain) {
            let help = format!("write `{plain}({})`", function.arguments().1);
            return Err(Error::new(&name.span, format!("`{plain}` is a function"), help));
        } else if self.library.definition(&name.text).is_some() {
            return Err(not_a_number(&name.span));
        } else {
            let mut known = self.parameters.iter().copied().chain(VALUES);
            let is_known = |rest: &str| self.parameters.contains(&rest) || VALUES.contains(&rest);
            let product = known.clone().find_map(|first| {
                let second = name.text.strip_prefix(first).filter(|rest| is_known(rest))?;
                Some(format!("write `{first}*{second}` to multiply"))
            });
            let fallback = "the coordinates are `x` and `y`; a parameter is declared, as in \
                            `disc(r): x^2 + y^2 <= r^2`";
            let error = unknown("name", name, &mut known, fallback);
            return Err(Error { help: product.unwrap_or(error.help), ..error });
        }
        Ok(())
    }

    fn function(&mut self, name: &Name, arguments: &[Expression]) -> Result<(), Error> {
        let plain = function::plain(&name.text);
        let Some(function) = Function::named(&plain) else {
            if self.is_number(name) {
                let message = format!("{} is not a function", quoted(&name.text));
                return Err(Error::new(&name.span, message, "write `*` after it to multiply"));
            } else if self.library.definition(&name.text).is_some()
                || ["polygon", "path"].contains(&plain.as_str())
            {
                return Err(not_a_number(&name.span));
            }
            if plain.starts_with("pow") {
                return Err(unknown("function", name, [], "write a power with `^`, as in `x^2`"));
            }
            let names = FUNCTIONS.map(|(name, _)| name);
            let fallback = format!("the functions are {}", names.join(", "));
            return Err(unknown("function", name, names, &fallback));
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
