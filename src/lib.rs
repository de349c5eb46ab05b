//! Where can one curved shape go without overlapping another, with proof?

#![no_std]

pub use nonoverlap_runtime::{Interval, Real};

/// What generated code needs. It is not part of the API.
#[doc(hidden)]
pub mod __private {
    pub use nonoverlap_runtime::arithmetic::{Arithmetic, Formula, Goal, Narrowing, operators};
}
