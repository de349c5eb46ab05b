//! Where can one curved shape go without overlapping another, with proof?

#![no_std]

mod overlap;

pub use nonoverlap_runtime::{
    Clearance, Contact, Containment, Doubt, Outside, Table, TableError, Verdict,
};
#[cfg(feature = "std")]
pub use nonoverlap_runtime::{
    Drawing, Method, ParseError, ParsedShape, Paver, Paving, Progress, Shapes, parse,
    write_atomically,
};
pub use nonoverlap_runtime::{Error, Interval, Kind, Pair, Pose, PoseBox, Real, Shape, Turn};
#[cfg(feature = "pack")]
pub use nonoverlap_runtime::{Flaw, PackError, PackProgress, Packer, Packing, Rotation};

/// What generated code needs. It is not part of the API.
#[doc(hidden)]
pub mod __private {
    pub use nonoverlap_macros::shapes;
    pub use nonoverlap_runtime::arithmetic::{Arithmetic, Formula, Goal, Narrowing, operators};
    pub use nonoverlap_runtime::generated;
}
