//! Spelling that is valid, but may not mean what its writer meant.

use crate::syntax::{Expression, Kind, Level, Link, Rule};
use crate::{Error, Span};

/// The most warnings of one kind that a shape gets.
pub(crate) const MOST: usize = 8;

/// `is_condition` says whether some other text would be accepted in the source's place.
pub(crate) fn of(
    source: &str,
    tree: &Expression,
    is_condition: impl Fn(&str) -> bool,
) -> Vec<Error> {
    let (mut warnings, mut pending) = (Vec::new(), vec![tree]);
    while let Some(expression) = pending.pop().filter(|_| warnings.len() < MOST) {
        if let Kind::Chain(level, first, links) = &expression.kind {
            let before = [&**first].into_iter().chain(links.iter().map(|link| &link.operand));
            for (index, (before, link)) in before.zip(links).enumerate() {
                warnings.extend(match level {
                    Level::Comparison if index > 0 => joined_lines(source, before),
                    Level::Product => raised_point(source, link),
                    _ => None,
                });
                warnings.extend(broken_exponent(source, before, link));
            }
        }
        pending.extend(expression.parts());
    }
    warnings.truncate(MOST);
    warnings.extend(divisions(source, is_condition).take(MOST));
    warnings
}

/// `x <= 2`, and then a line `-x <= 1`. `middle` stands between two comparisons.
fn joined_lines(source: &str, middle: &Expression) -> Option<Error> {
    let Kind::Chain(Level::Sum, first, links) = &middle.kind else { return None };
    let ends = [first.span.end].into_iter().chain(links.iter().map(|link| link.operand.span.end));
    let (_, link) =
        ends.zip(links).find(|(end, link)| source[*end..link.span.start].contains(['\n', '\r']))?;
    let message = "this line goes on with the sum on the line before";
    Some(Error::new(&link.span, message, "if they are two conditions, join them with `&&`"))
}

/// `1·5`, which is one and a half in some British print.
fn raised_point(source: &str, link: &Link) -> Option<Error> {
    let is_digit = |c: char| c.is_ascii_digit();
    let (before, rest) = source.split_at(link.span.start);
    let after = rest.strip_prefix(['·', '⋅'])?;
    let help = "for a decimal, write a point, as in `1.5`";
    (before.ends_with(is_digit) && after.starts_with(|c: char| is_digit(c) || c == 'e'))
        .then(|| Error::new(&link.span, "this dot multiplies", help))
}

/// `1e⁻³`, `1e -3` or `1e- 3`, in which `e` is Euler's number.
fn broken_exponent(source: &str, before: &Expression, link: &Link) -> Option<Error> {
    let after = source[before.span.end..link.operand.span.end].strip_prefix(['e', 'E'])?;
    if !matches!(before.kind, Kind::Number(_)) || after.starts_with(['^', '*']) {
        return None;
    }
    let rest = &source[link.operand.span.start + 1..];
    let signed = rest.trim_start_matches(' ').strip_prefix(['+', '-', '−', '–']);
    let is_lopsided = signed.is_some_and(|digits| {
        rest.starts_with(' ') != digits.starts_with(' ')
            && digits.trim_start_matches(' ').starts_with(|c: char| c.is_ascii_digit())
    });
    (link.operator == Rule::times && (after.starts_with('⁻') || after.is_empty() && is_lopsided))
        .then(|| {
            let span = before.span.start..link.operand.span.end;
            let help = "for a power of ten, write plain digits with no space, as in `1e-3`";
            Error::new(&span, "this `e` is the number 2.718", help)
        })
}

/// Comments that would read as the rest of their line, were `//` a division.
fn divisions(source: &str, is_condition: impl Fn(&str) -> bool) -> impl Iterator<Item = Error> {
    let lines = source.split_inclusive(['\n', '\r']).scan(0, |start, line| {
        *start += line.len();
        Some((*start - line.len(), line))
    });
    lines.filter_map(move |(start, line)| {
        let (code, comment) = line.split_once("//").filter(|(code, _)| !code.contains('#'))?;
        let follows_an_operand =
            code.trim_end().ends_with(|c: char| c.is_alphanumeric() || ")|.°".contains(c));
        let is_divisor = follows_an_operand
            && !comment.starts_with('/')
            && is_condition(&format!("x <= 1/{comment}"))
            && (code.find(['<', '>', '≤', '≥']).is_none() || !is_condition(comment));
        let span: Span = start + code.len()..start + code.len() + 2;
        let help = "to divide, write `/`, or `floor(a/b)` to round down";
        is_divisor.then(|| Error::new(&span, "`//` starts a comment", help))
    })
}
