//! Where can one curved shape go without overlapping another, with proof?
//!
//! Write shapes as inequalities with [`overlap!`], and put two in a [`Pair`]: the *reference*, which
//! stays at the origin, and the *moving* shape, which takes a [`Pose`]. "Overlap" and "free" are
//! proofs, rounding included. What cannot be proven is left undecided.
//!
//! ```
//! use nonoverlap::{Pair, Pose, overlap};
//!
//! overlap!(
//!     ellipse: (x/2)^2 + y^2 <= 1,
//!     bar(length): 0 <= x <= length && abs(y) <= 0.1,
//! );
//!
//! let pair = Pair::new(ellipse, bar(3.0));
//! assert!(pair.check(Pose::new(0.0, 2.0, 0.0)).is_free());
//! assert!(pair.check(Pose::new(0.0, 2.0, -1.5)).is_overlap());
//!
//! // Every position at once, with at most 1% of them left undecided.
//! let paving = pair.paver().eps(0.01).run()?;
//! println!("the positions that overlap have an area in {}", paving.overlap_volume());
//! # Ok::<(), nonoverlap::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Ask about one pose, or a box of them | [`Pair::check`], [`Pair::contains`], [`Pair::clearance`] |
//! | Follow a move | [`Pair::first_contact`] |
//! | Map all poses | `Pair::paver`, or [`Pair::stream`] with no allocator |
//! | Get a no-fit polygon | `Pair::no_fit` |
//! | Read a shape at run time | `parse`, `Shapes` |
//! | Read parts from SVG or DXF | `Importer`, with the feature `drawings` |
//! | Write SVG or DXF for a cutter | `Cutting` |
//! | Answer from flash | [`Table`] |
//! | Pack shapes into a container | `Packer`, with the feature `pack` |
//!
//! With `default-features = false` the crate is `no_std` and does not allocate. That leaves out the
//! paver, the interpreter, files and pictures.

#![no_std]

mod overlap;

#[cfg(feature = "drawings")]
pub use nonoverlap_drawings::read::{Import, ImportError, Importer, Part};
#[cfg(feature = "pack")]
pub use nonoverlap_pack::{
    Flaw, Instance, Item, PackError, PackProgress, Packer, Packing, Placement, Rotation,
};
pub use nonoverlap_runtime::{
    Clearance, Contact, Containment, Doubt, Outside, Penetration, Table, TableError, Verdict,
};
#[cfg(feature = "std")]
pub use nonoverlap_runtime::{Cutting, looks_like_degrees};
#[cfg(feature = "std")]
pub use nonoverlap_runtime::{
    Drawing, Method, PairPicture, ParseError, ParsedShape, Paver, Paving, PavingPicture, Progress,
    Shapes, Warning, parse, write_atomically,
};
pub use nonoverlap_runtime::{Error, Interval, Kind, Pair, Pose, PoseBox, Real, Shape, Turn};
#[cfg(feature = "std")]
pub use nonoverlap_runtime::{NoFit, NoFitter, Polygon};

/// What generated code needs. It is not part of the API.
#[doc(hidden)]
pub mod __private {
    pub use nonoverlap_macros::shapes;
    pub use nonoverlap_runtime::arithmetic::{Arithmetic, Formula, Goal, Narrowing, operators};
    pub use nonoverlap_runtime::generated;
}

/// Runs the examples of the README and the manual as tests.
#[cfg(all(doctest, feature = "drawings", feature = "pack"))]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/drawings.md")]
#[doc = include_str!("../docs/language.md")]
#[doc = include_str!("../docs/nofit.md")]
#[doc = include_str!("../docs/packing.md")]
#[doc = include_str!("../docs/pavings.md")]
#[doc = include_str!("../docs/queries.md")]
struct Manual;
