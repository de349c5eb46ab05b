//! Messages for text that cannot be parsed.

use pest::error::{ErrorVariant, InputLocation};

use crate::error::quoted;
use crate::literals::{MARK, ends_with_word};
use crate::syntax::{Link, Rule};
use crate::{Error, Span, foreign, limits};

pub(crate) fn too_long(span: &Span) -> Error {
    let limit = limits::LENGTH;
    let message = format!("written out in full, this shape is longer than {limit} bytes");
    Error::new(span, message, "describe it with fewer terms")
}

pub(crate) fn too_many_edges(span: &Span) -> Error {
    let (edges, size) = (limits::EDGES, limits::OUTLINE_LENGTH >> 20);
    let message =
        format!("this shape's outlines have more than {edges} edges, or {size} MiB of text");
    Error::new(span, message, "simplify them")
}

pub(crate) fn too_far(span: &Span) -> Error {
    let message = format!("this reaches further than {:e} from the origin", limits::COORDINATE);
    Error::new(span, message, "use a larger unit of length")
}

pub(crate) fn too_deep(span: &Span) -> Error {
    let message = format!("this is nested more than {} deep", limits::NESTING);
    Error::new(span, message, "remove brackets: a sum or a run of `&&` needs none")
}

pub(crate) fn equality(span: &Span, operator: &str) -> Error {
    let (message, help) = match operator {
        "=<" => ("is not a comparison", "write `<=`"),
        "=>" => ("is not a comparison", "write `>=`"),
        "!=" | "≠" => ("leaves out only a curve, which has no area", "use `<=` or `>=`"),
        _ => (
            "gives a curve, which has no area",
            "use `<=` for the region that it bounds, or `abs(a - b) <= 0.01` for a thin band",
        ),
    };
    Error::new(span, format!("`{operator}` {message}"), help)
}

/// The characters outside comments, with their offsets.
fn code(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut in_comment = false;
    text.char_indices().filter(move |&(at, c)| {
        in_comment |= c == '#' || text[at..].starts_with("//");
        in_comment &= !matches!(c, '\n' | '\r');
        !in_comment && !c.is_whitespace() && !matches!(c, '\u{200B}' | '\u{FEFF}')
    })
}

/// Refuses deep brackets and bars before the parser recurses into them.
pub(crate) fn check_nesting(text: &str) -> Result<(), Error> {
    let mut open = Vec::new();
    let (mut after_operand, mut second_bar) = (false, usize::MAX);
    for (at, c) in code(text) {
        match c {
            '|' if at == second_bar => {}
            '|' if after_operand && open.last() == Some(&'|') => {
                open.pop();
                continue;
            }
            '|' if after_operand && text[at..].starts_with("||") => second_bar = at + 1,
            '|' | '(' => open.push(c),
            ')' => while open.pop() == Some('|') {},
            // Bars hold only arithmetic.
            '<' | '>' | '≤' | '≥' | '⩽' | '⩾' => {
                while open.pop_if(|c| *c == '|').is_some() {}
            }
            _ => {}
        }
        if open.len() > limits::NESTING {
            return Err(too_deep(&(at..at + 1)));
        }
        after_operand = is_letter(c) || matches!(c, ')' | '.' | '°');
    }
    Ok(())
}

/// Checks that a product may be implied between an operand that ends at `end` and one at `next`.
pub(crate) fn check_implied_product(
    text: &str,
    (end, allowed): (usize, bool),
    next: usize,
    divisor: Option<&Link>,
) -> Result<(), Error> {
    let span = token(text, next);
    let word = quoted(&text[span.clone()]);
    if text[end..next].contains(['\n', '\r']) {
        let help = "start a new shape with `name:`, or continue this one with an operator";
        return Err(Error::new(&span, format!("expected an operator before {word}"), help));
    }
    if !allowed {
        let help = "write `*` to multiply; a function takes brackets, as in `sin(x)`";
        return Err(Error::new(&span, format!("expected an operator before {word}"), help));
    }
    match divisor {
        Some(link) => Err(Error::new(
            &(link.span.start..span.end),
            "a product without `*` is ambiguous after `/`",
            "write `1/(2*x)` or `(1/2)*x`",
        )),
        None => Ok(()),
    }
}

/// `x/30deg` divides by an angle. But `360/7deg` and `x/n deg` may be quotients in degrees.
pub(crate) fn check_angle_after_division(text: &str, divisor: &Link) -> Result<(), Error> {
    let is_digit = |c: char| c.is_ascii_digit() || c == '.';
    if text[divisor.operand.span.clone()].starts_with(is_digit)
        && !text[..divisor.span.start].trim_end().ends_with(is_digit)
    {
        return Ok(());
    }
    let span = divisor.span.start..divisor.operand.span.end;
    let help = "write `360deg/n` for a part of an angle, or `a/(n*deg)` to divide by one";
    Err(Error::new(&span, "degrees are ambiguous after this `/`", help))
}

/// The word, number or single character that starts at `at`.
fn token(text: &str, at: usize) -> Span {
    let rest = &text[at..];
    let word = rest.len() - rest.trim_start_matches(is_letter).len();
    let word = word.max(if rest.starts_with("<=") || rest.starts_with(">=") { 2 } else { 0 });
    at..at + word.max(rest.chars().next().map_or(0, char::len_utf8))
}

/// The comma at `at`, if it has a digit on each side.
pub(crate) fn decimal_comma(text: &str, at: usize) -> Option<Error> {
    let (before, after) = (text.get(..at)?, text.get(at..)?.strip_prefix(',')?);
    let whole = &before[before.trim_end_matches(|c: char| c.is_ascii_digit()).len()..];
    let part = &after[..after.bytes().take_while(u8::is_ascii_digit).count()];
    let (message, help) = comma_advice(whole, part);
    (!whole.is_empty() && !part.is_empty()).then(|| Error::new(&(at..at + 1), message, help))
}

/// The message and the help for a comma between these two runs of digits.
pub fn comma_advice(whole: &str, part: &str) -> (&'static str, &'static str) {
    match whole.len() <= 3 && !whole.starts_with('0') && part.len() == 3 {
        true => (
            "a number takes no comma",
            "write thousands as `1000` or `1_000`, and decimals as `1.5`",
        ),
        false => ("this looks like a decimal comma", "write a point, as in `0.5`"),
    }
}

fn is_letter(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The operator that ends with the character at `last`, if one does.
fn operator_ending(text: &str, last: usize) -> Option<Span> {
    let end = last + text[last..].chars().next()?.len_utf8();
    let word = text[..end].trim_end_matches(is_letter).len();
    let marks = text[..end].trim_end_matches(|c| "<>=&|*".contains(c)).len();
    let is_keyword = ["and", "or", "xor", "not"].contains(&text[word..end].to_lowercase().as_str());
    let is_sign = "+-*/^<>=&!(:≤≥−×·÷√∧∨¬".contains(&text[last..end]) || &text[marks..end] == "||";
    is_keyword.then_some(word..end).or(is_sign.then_some(marks.min(last)..end))
}

/// Says what went wrong where the parser stopped.
pub(crate) fn explain(text: &str, error: &pest::error::Error<Rule>) -> Error {
    let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
    let expects = |rule| matches!(&error.variant, ErrorVariant::ParsingError { positives, .. } if positives.contains(&rule));
    let (mut open, mut previous) = (Vec::new(), None);
    for (offset, c) in code(&text[..at]) {
        match c {
            '(' => open.push(offset),
            ')' => drop(open.pop()),
            _ => {}
        }
        previous = Some(offset);
    }
    let (span, found) = (token(text, at), text[at..].chars().next());
    let word = quoted(&text[span.clone()]);
    let at_end = found.is_none();
    let operator = previous.and_then(|last| operator_ending(text, last));
    let error = |message: &str, help: &str| Error::new(&span, message, help);
    let unexpected = |help: &str| error(&format!("unexpected {word}"), help);

    let is_polygon = |bracket: &usize| ends_with_word(text[..*bracket].trim_end(), "polygon");
    if open.iter().rev().take(2).any(is_polygon)
        && matches!((found, &operator), (Some('[' | '{'), _) | (Some(',' | ';' | '0'..='9'), None))
    {
        return unexpected("a corner is two numbers, as in `polygon((0, 0), (4, 0), (0.5, 3))`");
    }
    if let Some(error) = decimal_comma(text, at).or_else(|| decimal_comma(text, previous?)) {
        return error;
    }
    if let Some(error) = foreign::sign(text, at) {
        return error;
    }
    match (found, operator, open.last()) {
        (None, ..) if previous.is_none() => {
            error("there is no shape here", "write an inequality, such as `x^2 + y^2 <= 1`")
        }
        (_, Some(operator), _) if at_end || found == Some(',') => {
            let message = format!("nothing follows {}", quoted(&text[operator.clone()]));
            Error::new(&operator, message, "finish the expression")
        }
        (.., Some(&last)) if at_end => {
            Error::new(&(last..last + 1), "this `(` is never closed", "add a `)`")
        }
        (Some(MARK), ..) => error("expected a comma before this corner", "write `(0, 0), (1, 0)`"),
        (Some('[' | ']' | '{' | '}'), ..) => {
            unexpected("use `(` and `)` to group, and `floor` to round down")
        }
        (Some(')'), _, None) => error("this `)` closes nothing", "remove it"),
        (Some(':'), ..) => unexpected("write the inequality alone, with no name before it"),
        _ if previous.is_some_and(|last| text[last..].starts_with(',')) && open.is_empty() => {
            unexpected("join two conditions with `&&`; in a file, start the next with `name:`")
        }
        (_, Some(_), _) => error(
            &format!("expected a number, a name or `(`, but found {word}"),
            "put what is missing before it, or remove what is doubled",
        ),
        (Some('&'), ..) => unexpected("write `&&` between two conditions"),
        (Some(';'), ..) => unexpected("end a shape with a comma"),
        _ if expects(Rule::power) && !expects(Rule::and) => error(
            "expected a closing `|`",
            "`|x|` is an absolute value; write `||` between two conditions",
        ),
        (None, ..) => error("the text ends too soon", "close any quotation marks and bars"),
        (Some('0'..='9'), ..) if expects(Rule::power) => error(
            &format!("expected an operator before {word}"),
            "write `*` to multiply, or one number with no space, as in `1_000`",
        ),
        _ => unexpected("the operators are `+ - * / ^`, `<=`, `>=`, `&&`, `||`, `xor` and `!`"),
    }
}
