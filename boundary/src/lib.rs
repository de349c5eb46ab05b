//! What `nonoverlap` knows of one shape alone. Depend on that crate: this one has no stable API.
//!
//! That is its [`Extent`], and covers of its boundary by [capsules](Capsule), between which distances
//! are cheap and of second order. The macro runs this code too, and prints what is [`Known`].
//!
//! | Cover | Of | Made |
//! |---|---|---|
//! | [`Tree`] | A whole boundary: an outline's own runs, or a formula's coarse patches | Once, in a [`Sketch`] |
//! | [`Patch`] | The boundary within one box, from the shape's cuts | Whenever a query looks closer |
//!
//! Comments count errors in units of ε = `EPSILON`, which is two roundings.

#![no_std]
#![allow(missing_docs, reason = "items are public only for the project's own crates")]

mod capsule;
mod extent;
mod fit;
mod grid;
pub mod kernel;
mod limits;
mod patch;
pub mod regions;
mod remainder;
mod sketch;
mod tree;
pub mod vector;

pub use capsule::Capsule;
pub use extent::Extent;
pub use grid::Grid;
pub use limits::{Limits, slack};
pub use patch::Patch;
pub use remainder::Remainder;
pub use sketch::{Known, Sketch, rounding};
pub use tree::Tree;
