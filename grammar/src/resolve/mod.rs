//! Checks the names and kinds in a syntax tree, and writes it out as self-contained text.
//!
//! That text is what gets lowered, so a shape always displays as what it computes.

mod conditions;
mod numbers;

use crate::library::{Definition, Scope};
use crate::misuse::check_count;
use crate::syntax::{Expression, Kind, Link, Name, Rule};
use crate::{Error, Span, entries, function, limits, mistakes};

/// Self-contained text, in which `$0`, `$1` and so on stand for the parameters.
#[derive(Clone, Debug, Default)]
pub(crate) struct Written {
    /// Empty for a placeholder.
    pub text: String,
    /// How many of its bytes are plain corners and path data.
    pub outline_length: usize,
    /// The parameters of a `let` that stand in an exponent.
    pub exponents: Vec<usize>,
}

#[derive(Default)]
pub(crate) struct Resolved {
    pub written: Written,
    pub names_a_placeholder: bool,
    /// Parts that are copied byte for byte, and where each starts in the source.
    copies: Vec<(Span, usize)>,
    /// Parts of the text, innermost first, and where each came from.
    origins: Vec<(Span, Span)>,
    /// The parts that are a definition's own words, in order.
    named: Vec<Span>,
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

    /// Whether a part of the text holds any words of a named shape or number.
    pub fn is_named(&self, part: &Span) -> bool {
        let earlier = self.named.partition_point(|named| named.start < part.end);
        earlier.checked_sub(1).is_some_and(|last| part.start < self.named[last].end)
    }
}

pub(crate) fn resolve(
    source: &str,
    tree: &Expression,
    parameters: &[&str],
    is_number: bool,
    scope: Scope,
) -> Result<Resolved, Error> {
    let mut writer = Writer { source, parameters, scope, is_number, out: Resolved::default() };
    if is_number { writer.operand(tree) } else { writer.condition(tree) }?;
    Ok(writer.out)
}

struct Writer<'a> {
    source: &'a str,
    parameters: &'a [&'a str],
    scope: Scope<'a>,
    /// Whether the source is the body of a `let`.
    is_number: bool,
    out: Resolved,
}

type Write<'a> = fn(&mut Writer<'a>, &Expression) -> Result<(), Error>;

impl<'a> Writer<'a> {
    fn push(&mut self, text: &str) {
        self.out.written.text.push_str(text);
    }

    /// Where the next text will start.
    fn end(&self) -> usize {
        self.out.written.text.len()
    }

    fn since(&self, start: usize) -> &str {
        &self.out.written.text[start..]
    }

    fn finish(&mut self, start: usize, span: &Span) -> Result<(), Error> {
        self.out.origins.push((start..self.end(), span.clone()));
        self.check_length(span)
    }

    fn check_length(&self, span: &Span) -> Result<(), Error> {
        let outline_length = self.out.written.outline_length;
        if outline_length > limits::OUTLINE_LENGTH {
            return Err(mistakes::too_many_edges(span));
        }
        let is_short = self.end() <= limits::LENGTH + outline_length;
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
                Rule::xor => " xor ",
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

    /// A number, in brackets unless it is one operand already.
    fn operand(&mut self, number: &Expression) -> Result<(), Error> {
        match number.kind {
            Kind::Number(_) | Kind::Call(..) | Kind::Group(_) => self.number(number),
            _ => self.bracketed(number, Self::number),
        }
    }

    /// Writes out a named shape or number, with the arguments in its parameters' places.
    fn named(
        &mut self,
        name: &Name,
        definition: &Definition,
        arguments: &[Expression],
    ) -> Result<(), Error> {
        let (parameters, written) = (&definition.parameters, definition.written());
        let counts = parameters.len()..=parameters.len();
        check_count(self.source, name, arguments, counts, &parameters.join(", "))?;
        let (start, origins, named) = (self.end(), self.out.origins.len(), self.out.named.len());
        let mut values = Vec::new();
        for (slot, argument) in arguments.iter().enumerate() {
            let is_exponent = written.exponents.contains(&slot);
            if is_exponent {
                self.exponent(argument, Self::operand)
            } else {
                self.operand(argument)
            }?;
            values.push(self.out.written.text.split_off(start));
        }
        self.out.origins.truncate(origins);
        self.out.named.truncate(named);
        self.out.names_a_placeholder |= written.text.is_empty();
        self.out.written.outline_length += written.outline_length;
        for (slot, words) in pieces(&written.text) {
            self.push(slot.map_or("", |slot| &values[slot]));
            self.out.named.push(self.end()..self.end() + words.len());
            self.push(words);
            self.check_length(&name.span)?;
        }
        Ok(())
    }
}

/// Self-contained text, cut before each parameter: its number, and the words up to the next.
fn pieces(text: &str) -> impl Iterator<Item = (Option<usize>, &str)> {
    text.split('$').enumerate().map(|(index, piece)| {
        let digits =
            if index == 0 { 0 } else { piece.bytes().take_while(u8::is_ascii_digit).count() };
        (piece[..digits].parse().ok(), &piece[digits..])
    })
}

fn has_a_coordinate(text: &str) -> bool {
    entries::names(text).any(|name| function::axis(name).is_some())
}
