//! What the project's other crates need beyond the public names. It is not part of the API.

pub use nonoverlap_boundary::Extent;
pub use nonoverlap_boundary::kernel::cuts;
pub use nonoverlap_drawings::trace::{Tracer, simplified};

pub use crate::error::LARGEST;
pub use crate::paver::{Interrupt, Threads};
pub use crate::picture::{INK, PALETTE, Plot, Svg, figure, padded};
