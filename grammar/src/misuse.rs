//! Messages for names that are unknown, or used wrongly.

use std::ops::RangeInclusive;

use crate::error::quoted;
use crate::syntax::{Expression, Name};
use crate::{Error, Span, mistakes};

/// Checks that a call has one of the `counts` of arguments. `example` is a right list of them.
pub(crate) fn check_count(
    source: &str,
    name: &Name,
    arguments: &[Expression],
    counts: RangeInclusive<usize>,
    example: &str,
) -> Result<(), Error> {
    let (given, least, callee) = (arguments.len(), *counts.start(), &name.text);
    if counts.contains(&given) {
        return Ok(());
    }
    let comma = |argument: &Expression| mistakes::decimal_comma(source, argument.span.end);
    if let Some(error) = arguments.iter().find_map(comma).filter(|_| given > least) {
        return Err(error);
    }
    let takes = match least {
        0 => "no arguments".to_owned(),
        1 => "1 argument".to_owned(),
        _ if *counts.end() > least => format!("{least} or more arguments"),
        _ => format!("{least} arguments"),
    };
    let usage = if least == 0 { callee.clone() } else { format!("{callee}({example})") };
    let message = format!("{} takes {takes}, but is given {given}", quoted(callee));
    Err(Error::new(&name.span, message, format!("write {}", quoted(&usage))))
}

pub(crate) fn not_a_number(span: &Span) -> Error {
    Error::new(span, "this is a condition, not a number", "join conditions with `&&` or `||`")
}

/// Suggests the nearest known name, if one is near.
pub(crate) fn unknown<'a>(
    kind: &str,
    name: &Name,
    known: impl IntoIterator<Item = &'a str>,
    fallback: &str,
) -> Error {
    let typed: String = name.text.to_lowercase().replace("arc", "a").chars().take(40).collect();
    let distance = |known: &str| strsim::osa_distance(&typed, &known.to_lowercase());
    let nearest = known.into_iter().min_by_key(|known| distance(known));
    let nearest = nearest.filter(|known| distance(known) * 3 <= typed.len() + 1);
    let help = nearest.map_or(fallback.to_owned(), |n| format!("did you mean {}?", quoted(n)));
    Error::new(&name.span, format!("unknown {kind} {}", quoted(&name.text)), help)
}
