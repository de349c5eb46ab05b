//! What can be wrong with a request.

use core::fmt;

/// A request that makes no sense. The message names the cause and says what to change.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// A range is NaN, reversed, infinite, too wide or too narrow.
    #[non_exhaustive]
    Range {
        /// `x`, `y` or `angle`.
        name: &'static str,
        /// The start, as given.
        lo: f64,
        /// The end, as given.
        hi: f64,
    },
    /// A setting is outside the values that it can take.
    #[non_exhaustive]
    Setting {
        /// The setting, such as `eps`.
        name: &'static str,
        /// The value given.
        value: f64,
        /// The values that it can take, in words.
        expected: &'static str,
    },
    /// A shape's parameter is NaN or infinite, or is a count for `around` that is out of range.
    #[non_exhaustive]
    Parameter {
        /// The parameter.
        name: &'static str,
    },
    /// Neither shape could be proven to be bounded.
    Unbounded,
    /// A shape has no proven bounds, so the overlap set gives no default range.
    #[non_exhaustive]
    NoDomain {
        /// `reference`, `moving` or `drawn`.
        shape: &'static str,
    },
    /// x, y and the angle are all fixed, which leaves nothing to pave.
    OnePose,
    /// Planes were asked of a method that proves none.
    NoPlanes,
    /// A no-fit polygon was asked of a shape with no proven bounds.
    #[non_exhaustive]
    NoBounds {
        /// `reference` or `moving`.
        shape: &'static str,
    },
    /// The moving shape is empty, so it fits at every position, which no polygon can say.
    NothingToFit,
    /// The paving to refine was made for another shape.
    #[non_exhaustive]
    OtherShape {
        /// `reference` or `moving`.
        shape: &'static str,
    },
    /// A range to refine misses the paving's domain.
    #[non_exhaustive]
    OutsideDomain {
        /// `x`, `y` or `angle`.
        name: &'static str,
        /// The start of the domain's side.
        lo: f64,
        /// Its end.
        hi: f64,
    },
}

/// The largest magnitude of a range's end, and the reciprocal of a range's least width.
pub const LARGEST: f64 = 1e100;

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Range { name, lo, hi } => {
                write!(out, "the {name} range {lo:?}..{hi:?} ")?;
                if lo.is_nan() || hi.is_nan() {
                    write!(out, "has an end that is not a number")
                } else if lo > hi {
                    write!(out, "is reversed; write {hi:?}..{lo:?}")
                } else if lo < -LARGEST || hi > LARGEST {
                    write!(out, "is too wide; its ends must be finite and within ±{LARGEST:e}")
                } else {
                    write!(out, "is too narrow; make it at least {:e} wide", 1.0 / LARGEST)
                }
            }
            Self::Setting { name, value, expected } => {
                write!(out, "{name} is {value:?}; it must be {expected}")
            }
            Self::Parameter { name } => {
                write!(out, "the shape parameter `{name}` is NaN or infinite, or is a count out of range; \
                     give a finite number, and to `around` a whole one from 1 to 64")
            }
            Self::OtherShape { shape } => write!(
                out,
                "the paving was made for another {shape} shape; \
                 refine it with the pair that made it"
            ),
            Self::OutsideDomain { name, lo, hi } => write!(
                out,
                "the {name} range misses the paving's domain; give one that reaches into {lo:?}..{hi:?}"
            ),
            Self::OnePose => out.write_str(
                "x, y and the angle are all fixed; give one of them a range, or check that one pose",
            ),
            Self::NoPlanes => {
                out.write_str("the sweep proves no planes; use the default method, or leave them out")
            }
            Self::NoBounds { shape } => write!(
                out,
                "the {shape} shape is not proven to be bounded, so no polygon holds the answer; \
                 add limits to it, such as `&& abs(x) <= 10 && abs(y) <= 10`"
            ),
            Self::NothingToFit => {
                out.write_str("the moving shape is empty, so it fits everywhere; check its text")
            }
            Self::Unbounded => out.write_str(
                "neither shape is proven to be bounded; \
                 add limits to one, such as `&& abs(x) <= 10 && abs(y) <= 10`",
            ),
            Self::NoDomain { shape } => write!(
                out,
                "the {shape} shape is not proven to be bounded, so there is no default domain; \
                 give both an x range and a y range"
            ),
        }
    }
}

impl core::error::Error for Error {}
