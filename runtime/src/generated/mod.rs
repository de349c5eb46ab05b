//! Everything that generated code names.

mod registers;

pub use core::fmt;
pub use core::option::Option::{self, None, Some};

pub use crate::arithmetic::operators::*;
pub use crate::arithmetic::outline::{Curve, Run};
pub use crate::arithmetic::{Arithmetic, Fence, Formula, Goal, Narrowing, Outline};
pub use registers::Registers;

/// Writes self-contained text, with `$0`, `$1` and so on replaced by the exact values.
pub fn write_filled(out: &mut fmt::Formatter<'_>, text: &str, values: &[f64]) -> fmt::Result {
    let mut pieces = text.split('$');
    out.write_str(pieces.next().unwrap_or_default())?;
    for piece in pieces {
        let rest = piece.trim_start_matches(|c: char| c.is_ascii_digit());
        let slot = piece.strip_suffix(rest).and_then(|digits| digits.parse::<usize>().ok());
        let value = *slot.and_then(|slot| values.get(slot)).ok_or(fmt::Error)?;
        let places = decimal_places(value);
        match value.is_sign_negative() {
            true => write!(out, "({value:.places$}){rest}")?,
            false => write!(out, "{value:.places$}{rest}")?,
        }
    }
    Ok(())
}

/// An odd multiple of 2⁻ⁿ has exactly n decimal places.
fn decimal_places(value: f64) -> usize {
    let (mut scaled, mut places) = (value, 0);
    while scaled.is_finite() && libm::trunc(scaled) != scaled {
        (scaled, places) = (scaled * 2.0, places + 1);
    }
    places
}

/// Writes a shape as Rust names it: `peanut`, or `disc(0.5)`.
pub fn write_call(out: &mut fmt::Formatter<'_>, name: &str, values: &[f64]) -> fmt::Result {
    let mut call = out.debug_tuple(name);
    for value in values {
        call.field(value);
    }
    call.finish()
}

/// The name of the first value that is NaN or infinite.
#[inline]
pub fn first_not_finite<const N: usize>(
    names: [&'static str; N],
    values: [f64; N],
) -> Option<&'static str> {
    names.into_iter().zip(values).find(|(_, value)| !value.is_finite()).map(|(name, _)| name)
}
