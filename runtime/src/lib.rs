//! The run-time half of `nonoverlap`. Depend on that crate: this one has no stable API.

#![cfg_attr(not(feature = "std"), no_std)]

#[cfg(feature = "std")]
mod advice;
#[cfg(feature = "std")]
mod atomic;
mod backward;
mod batch;
#[cfg_attr(not(feature = "std"), allow(unused, reason = "only the paver reads the estimates"))]
mod contact;
#[cfg(feature = "std")]
mod cutting;
mod error;
mod forward;
pub mod generated;
#[cfg(feature = "std")]
#[doc(hidden)]
pub mod internal;
#[cfg(feature = "std")]
mod interpreter;
mod memo;
#[cfg(feature = "std")]
mod nofit;
mod pair;
#[cfg(feature = "std")]
mod paver;
#[cfg(feature = "std")]
mod paving;
#[cfg(feature = "std")]
mod picture;
mod pose;
mod query;
mod shape;
mod table;
mod turn;

#[cfg(feature = "std")]
pub use advice::looks_like_degrees;
#[cfg(feature = "std")]
pub use atomic::write_atomically;
#[cfg(feature = "std")]
pub use cutting::Cutting;
pub use error::Error;
#[cfg(feature = "std")]
pub use interpreter::{ParseError, ParsedShape, Shapes, Warning, parse};
#[cfg(feature = "std")]
pub use nofit::{NoFit, NoFitter, Polygon};
pub use nonoverlap_arithmetic as arithmetic;
pub use nonoverlap_arithmetic::{Interval, Real};
pub use pair::Pair;
#[cfg(feature = "std")]
pub use paver::{Method, Paver, Progress};
#[cfg(feature = "std")]
pub use paving::Paving;
#[cfg(feature = "std")]
pub use picture::{Drawing, PairPicture, PavingPicture};
pub use pose::{Kind, Pose, PoseBox};
pub use query::{Clearance, Contact, Containment, Doubt, Outside, Penetration, Verdict};
pub use shape::Shape;
pub use table::{Table, TableError};
pub use turn::Turn;
