//! Messages for names that are unknown, or used wrongly.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use crate::error::quoted;
use crate::function::{self, Function};
use crate::syntax::{Expression, Name};
use crate::{Error, Span, foreign, mistakes};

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
    let other = foreign::with_two_arguments(&function::plain(callee)).filter(|_| given == 2);
    let comma = arguments.iter().find_map(comma).filter(|_| given > least && other.is_none());
    if let Some(error) = comma.clone().filter(|_| Function::named(callee).is_some() && least == 1) {
        return Err(error);
    }
    let takes = match least {
        0 => "no arguments".to_owned(),
        1 => "1 argument".to_owned(),
        _ if *counts.end() == least + 1 => format!("{least} or {} arguments", least + 1),
        _ if *counts.end() > least => format!("{least} or more arguments"),
        _ => format!("{least} arguments"),
    };
    let usage = if least == 0 { callee.clone() } else { format!("{callee}({example})") };
    let message = format!("{} takes {takes}, but is given {given}", quoted(callee));
    let decimals = if comma.is_some() { "; a decimal takes a point, not a comma" } else { "" };
    let help = other.map_or(format!("write {}{decimals}", quoted(&usage)), str::to_owned);
    Err(Error::new(&name.span, message, help))
}

pub(crate) fn not_a_number(span: &Span) -> Error {
    let help = "join conditions with `&&` or `||`, and cut one out with `&& !`";
    Error::new(span, "this is a condition, not a number", help)
}

/// A function's name with a power, as in `sin²(x)` and `tan⁻¹(x)`.
pub(crate) fn raised_function(name: &Name, power: &Expression, source: &str) -> Option<Error> {
    let (function, written) = (function::plain(&name.text), &source[power.span.clone()]);
    let call = format!("{function}({})", Function::named(&function)?.arguments().1);
    let help = match written.trim_matches(['(', ')']).replace(['−', '–'], "-").as_str() {
        "-1" | "⁻¹" => match Function::named(&format!("a{function}")) {
            Some(_) => format!("write `a{call}` for the inverse, or `1/{call}` for the reciprocal"),
            None => format!("write `1/{call}` for the reciprocal; the inverse is not built in"),
        },
        _ => {
            let caret = if written.is_ascii() { "^" } else { "" };
            format!("write {}", quoted(&format!("{call}{caret}{written}")))
        }
    };
    let message = format!("a power goes after the brackets of `{function}`");
    Some(Error::new(&(name.span.start..power.span.end), message, help))
}

/// Says what to write for a name of other notations, or suggests a known one that it is a slip for.
pub(crate) fn unknown<'a>(
    kind: &str,
    name: &Name,
    known: impl IntoIterator<Item = &'a str>,
    fallback: &str,
) -> Error {
    let typed: String = name.text.to_lowercase().chars().take(40).collect();
    let distance = |known: &str| strsim::osa_distance(&typed, &known.to_lowercase());
    // One letter more or less often makes another function, as in `sinc`, `tand` and `log1p`.
    let is_slip =
        |known: &&str| Function::named(known).is_none() || letters(known) == letters(&typed);
    let nearest = known.into_iter().filter(is_slip).min_by_key(|known| distance(known));
    let nearest = nearest.filter(|known| distance(known) * 3 <= typed.len() + 1);
    let nearest =
        nearest.map(|known| (distance(known), format!("did you mean {}?", quoted(known))));
    let help = match (nearest, foreign::name(kind, &name.text)) {
        (Some((0, help)), _) | (_, Some(help)) | (Some((_, help)), None) => help,
        (None, None) => fallback.to_owned(),
    };
    Error::new(&name.span, format!("unknown {kind} {}", quoted(&name.text)), help)
}

fn letters(word: &str) -> BTreeSet<char> {
    word.chars().collect()
}
