//! Messages for text that cannot be parsed.

use pest::error::{ErrorVariant, InputLocation};

use crate::error::quoted;
use crate::literals::MARK;
use crate::syntax::{Link, Rule};
use crate::{Error, Span, limits};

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
        after_operand = is_letter(c) || matches!(c, ')' | '.');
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
    let word = rest.len() - rest.trim_start_matches(is_letter).len();
    let word = word.max(if rest.starts_with("<=") || rest.starts_with(">=") { 2 } else { 0 });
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

fn is_letter(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The start of the `name(parameters):` around `at`, into which the parser may have looked ahead.
fn header_around(text: &str, at: usize) -> Option<usize> {
    let in_list = |c: char| is_letter(c) || matches!(c, ' ' | ',');
    let rest = text[at..].trim_start_matches(|c| in_list(c) || matches!(c, '(' | ')'));
    let mut before = text[..text.len() - rest.strip_prefix(':')?.len() - 1].trim_end();
    if let Some(list) = before.strip_suffix(')') {
        before = list.trim_end_matches(in_list).strip_suffix('(')?;
    }
    Some(before.trim_end_matches(is_letter).len()).filter(|start| *start <= at)
}

/// The operator that ends with the character at `last`, if one does.
fn operator_ending(text: &str, last: usize) -> Option<Span> {
    let end = last + text[last..].chars().next()?.len_utf8();
    let word = text[..end].trim_end_matches(is_letter).len();
    let marks = text[..end].trim_end_matches(|c| "<>=&|*".contains(c)).len();
    let is_keyword = ["and", "or", "not"].contains(&text[word..end].to_lowercase().as_str());
    let is_sign = "+-*/^<>=&!(:≤≥−×·÷√∧∨¬".contains(&text[last..end]) || &text[marks..end] == "||";
    is_keyword.then_some(word..end).or(is_sign.then_some(marks.min(last)..end))
}

/// Says what went wrong where the parser stopped.
pub(crate) fn explain(text: &str, start: Rule, error: &pest::error::Error<Rule>) -> Error {
    let (InputLocation::Pos(stop) | InputLocation::Span((stop, _))) = error.location;
    let expects = |rule| matches!(&error.variant, ErrorVariant::ParsingError { positives, .. } if positives.contains(&rule));
    let header = header_around(text, stop);
    let at = header.unwrap_or(stop);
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
    let word = quoted(&text[span.clone()]);
    let at_end = found.is_none() || header.is_some();
    let operator = previous.and_then(|last| operator_ending(text, last));
    let error = |message: &str, help: &str| Error::new(&span, message, help);
    let unexpected = |help: &str| error(&format!("unexpected {word}"), help);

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
        (Some('[' | ']' | '{' | '}'), ..) => unexpected("use `(` and `)`"),
        (Some(')'), _, None) => error("this `)` closes nothing", "remove it"),
        _ if start == Rule::file && !expects(Rule::power) && !expects(Rule::number) => error(
            "expected a shape's name and a colon",
            "write `name: x^2 + y^2 <= 1`, or `name(r): x^2 + y^2 <= r^2`",
        ),
        _ if header.is_some() => unexpected("write the inequality alone, with no name before it"),
        (_, Some(_), _) => error(
            &format!("expected a number, a name or `(`, but found {word}"),
            "remove it, or put what is missing before it",
        ),
        (Some('&'), ..) => unexpected("write `&&` between two conditions"),
        (Some(';'), ..) => unexpected("end a shape with a comma"),
        _ if expects(Rule::power) && !expects(Rule::and) => error(
            "expected a closing `|`",
            "`|x|` is an absolute value; write `||` between two conditions",
        ),
        (None, ..) => error("the text ends too soon", "close any quotation marks and bars"),
        (Some('0'..='9'), ..) if expects(Rule::power) => {
            error(&format!("expected an operator before {word}"), "write `*` to multiply")
        }
        _ => unexpected("remove it; `&&` and `||` join conditions"),
    }
}
