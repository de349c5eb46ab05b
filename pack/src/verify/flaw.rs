//! What stands in the way of a proof.

use std::fmt;

use nonoverlap_runtime::Doubt;

use crate::point::Point;

/// Why a packing is not proven. It displays as a sentence that names the items, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Flaw {
    pub(super) item: usize,
    pub(super) other: Option<usize>,
    /// The gap, or the margin.
    pub(super) gap: f64,
    /// About where the fault is, or why neither it nor its absence is proven.
    pub(crate) finding: Result<Point, Doubt>,
}

impl Flaw {
    /// The offending pair, by their positions in [`Packing::items`](crate::Packing::items). `None` is the container.
    pub fn items(&self) -> (usize, Option<usize>) {
        (self.item, self.other)
    }

    /// Why the pair is undecided, as one that just touches is. `None` means that it is proven at fault.
    pub fn doubt(&self) -> Option<Doubt> {
        self.finding.err()
    }
}

impl fmt::Display for Flaw {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { item, other, gap, finding } = *self;
        match (other, finding.is_ok(), gap != 0.0) {
            (Some(other), true, false) => write!(out, "items {item} and {other} overlap"),
            (Some(other), true, true) => {
                write!(out, "items {item} and {other} are within {gap} of each other")
            }
            (Some(other), false, _) => write!(out, "items {item} and {other} are not proven free"),
            (None, true, false) => write!(out, "item {item} sticks out of the container"),
            (None, true, true) => {
                write!(out, "item {item} is within {gap} of the container's outside")
            }
            (None, false, _) => write!(out, "item {item} is not proven to be inside the container"),
        }?;
        match finding {
            Ok(Point { x, y }) => write!(out, " near ({:?}, {:?})", x as f32, y as f32),
            Err(Doubt::Unbounded) => write!(out, ": its shape is not proven to be bounded"),
            Err(Doubt::Setting) => write!(out, ": the gap and the margin must be from 0 to 1e100"),
            Err(Doubt::Budget | Doubt::Workspace | Doubt::Mixed | Doubt::Tolerance) => {
                write!(out, ": they touch, or come too close to tell")
            }
            Err(doubt) => write!(out, ": {doubt}"),
        }
    }
}

impl std::error::Error for Flaw {}
