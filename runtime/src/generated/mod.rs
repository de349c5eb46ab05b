//! Everything that generated code names.

mod registers;

pub use core::any::Any;
pub use core::fmt;
pub use core::option::Option::{self, None, Some};

pub use nonoverlap_boundary::{Capsule, Extent, Grid, Known, Sketch};

pub use crate::arithmetic::operators::*;
pub use crate::arithmetic::outline::{Curve, Run};
pub use crate::arithmetic::{Arithmetic, Fence, Formula, Goal, Narrowing, Outline, Rounding};
pub use crate::memo::Memo;
pub use crate::{Interval, Real};
pub use registers::Registers;

/// The one of the two that is in the precision `T`.
#[inline(always)]
pub fn in_precision<T: Real>(
    single: &'static Known<f32>,
    double: &'static Known<f64>,
) -> &'static dyn Any {
    if size_of::<T>() == size_of::<f32>() { single } else { double }
}

/// Writes self-contained text, with `$0`, `$1` and so on replaced by the exact values.
///
/// Unless they are `fillable`, each is written to vary. Then `x/$0` with zero is still undefined at
/// every point, where `x/0` would be refused.
pub fn write_filled(
    out: &mut fmt::Formatter<'_>,
    text: &str,
    values: &[f64],
    fillable: bool,
) -> fmt::Result {
    let mut pieces = text.split('$');
    out.write_str(pieces.next().unwrap_or_default())?;
    for piece in pieces {
        let rest = piece.trim_start_matches(|c: char| c.is_ascii_digit());
        let slot = piece.strip_suffix(rest).and_then(|digits| digits.parse::<usize>().ok());
        let value = *slot.and_then(|slot| values.get(slot)).ok_or(fmt::Error)?;
        let places = decimal_places(value);
        match value.is_sign_negative() {
            _ if !fillable => write!(out, "({value:.places$} + 0*x){rest}")?,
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

/// Whether a condition on the parameters alone is proven.
pub fn always(condition: impl Fn([Interval; 2]) -> Interval) -> bool {
    condition([Interval::entire(); 2]).hi() <= 0.0
}

/// Whether the value is a whole number from 1 to `most`.
#[inline]
pub fn is_count(value: f64, most: i32) -> bool {
    (1..=most).contains(&(value as i32)) && f64::from(value as i32) == value
}

/// The name of the first value that is NaN or infinite, or is listed with a limit and is no count.
#[inline]
pub fn first_bad<const N: usize>(
    names: [&'static str; N],
    values: [f64; N],
    counts: &[(usize, i32)],
) -> Option<&'static str> {
    let is_bad = |slot: &usize| {
        !values[*slot].is_finite()
            || counts.iter().any(|(count, most)| count == slot && !is_count(values[*slot], *most))
    };
    (0..N).find(is_bad).map(|slot| names[slot])
}
