//! The run-time half of `nonoverlap`. Depend on that crate: this one has no stable API.

#![cfg_attr(not(feature = "std"), no_std)]

pub mod generated;
#[cfg(feature = "std")]
mod interpreter;

#[cfg(feature = "std")]
pub use interpreter::{ParseError, ParsedShape, Shapes, parse};
pub use nonoverlap_arithmetic as arithmetic;
pub use nonoverlap_arithmetic::{Interval, Real};
