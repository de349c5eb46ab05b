//! Messages for text that cannot be parsed.

use pest::error::{ErrorVariant, InputLocation};

use crate::error::quoted;
use crate::syntax::{Link, Rule};
use crate::{Error, Span, limits};

pub(crate) fn too_long(span: &Span) -> Error {
    let limit = limits::LENGTH;
    let message = format!("written out in full, this shape is longer than {limit} bytes");
    Error::new(span, message, "describe it with fewer terms")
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
        after_operand = c.is_alphanumeric() || matches!(c, ')' | '.' | '_');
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

/// The word, number or single character that starts at `at`.
fn token(text: &str, at: usize) -> Span {
    let rest = &text[at..];
    let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
    at..at + word.max(rest.chars().next().map_or(0, char::len_utf8))
}

/// The comma at `at`, if it has a digit on each side.
pub(crate) fn decimal_comma(text: &str, at: usize) -> Option<Error> {
    let &[before, b',', after] = text.as_bytes().get(at.checked_sub(1)?..at + 2)? else {
        return None;
    };
    (before.is_ascii_digit() && after.is_ascii_digit()).then(|| {
        Error::new(&(at..at + 1), "this looks like a decimal comma", "write a point, as in `0.5`")
    })
}

/// Turns the parser's list of expected rules into one message.
pub(crate) fn explain(text: &str, start: Rule, error: &pest::error::Error<Rule>) -> Error {
    let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
    let ErrorVariant::ParsingError { positives: expected, .. } = &error.variant else {
        return too_deep(&token(text, at));
    };
    let (mut open, mut previous) = (Vec::new(), None);
    for (offset, c) in code(&text[..at]) {
        match c {
            '(' => open.push(offset),
            ')' => drop(open.pop()),
            _ => {}
        }
        previous = Some(offset);
    }
    if let Some(error) = decimal_comma(text, at).or_else(|| decimal_comma(text, previous?)) {
        return error;
    }
    let (span, found) = (token(text, at), text[at..].chars().next());
    let word = quoted(&text[span.clone()].escape_debug().to_string().replace("\\\"", "\""));
    let header = text[span.end..].split(['\n', ':']).next().unwrap_or_default();
    let at_end = found.is_none()
        || found.is_some_and(char::is_alphabetic)
            && text[span.end + header.len()..].starts_with(':');
    let wants_operand = [Rule::number, Rule::expression, Rule::barred, Rule::arguments];
    let wants_operand = expected.iter().any(|rule| wants_operand.contains(rule))
        && !expected.contains(&Rule::power);
    let wants_operator = expected.contains(&Rule::power);
    let example = "write an inequality, such as `x^2 + y^2 <= 1`";
    let error = |message: String, help: &str| Error::new(&span, message, help);

    match (found, previous) {
        (None, None) => error("there is no shape here".into(), example),
        _ if start == Rule::file && !wants_operand && !wants_operator => error(
            "expected a shape's name and a colon".into(),
            "write `name: x^2 + y^2 <= 1`, or `name(r): x^2 + y^2 <= r^2`",
        ),
        (_, Some(last)) if wants_operand && (at_end || found == Some(',')) => {
            let operator = text[..at].trim_end().len().min(token(text, last).end);
            let first = text[..operator].trim_end_matches(|c| "<>=&|*".contains(c)).len().min(last);
            let message = format!("nothing follows {}", quoted(&text[first..operator]));
            Error::new(&(first..operator), message, "finish the expression, or remove this")
        }
        (Some('[' | ']' | '{' | '}'), _) => error(format!("unexpected {word}"), "use `(` and `)`"),
        (Some('&'), _) => error("unexpected `&`".into(), "write `&&` between two conditions"),
        (Some(';'), _) => error("unexpected `;`".into(), "end a shape with a comma"),
        (Some(')'), _) if open.is_empty() => error("this `)` closes nothing".into(), "remove it"),
        _ if wants_operand => error(
            format!("expected a number, a name or `(`, but found {word}"),
            "remove it, or put what is missing before it",
        ),
        _ if at_end && !open.is_empty() => {
            let last = open[open.len() - 1];
            Error::new(&(last..last + 1), "this `(` is never closed", "add a `)`")
        }
        _ if !expected.contains(&Rule::and) && wants_operator => error(
            "expected a closing `|`".into(),
            "`|x|` is an absolute value; write `||` between two conditions",
        ),
        (None, _) => error("the text ends too soon".into(), "close the quotation marks"),
        _ if at_end => error(
            format!("unexpected definition of {word}"),
            "give one inequality with no name; in a list, put a comma between shapes",
        ),
        (Some(c), _) if c.is_ascii_digit() => {
            error(format!("expected an operator before {word}"), "write `*` to multiply")
        }
        _ => error(format!("unexpected {word}"), "remove it; `&&` and `||` join conditions"),
    }
}
