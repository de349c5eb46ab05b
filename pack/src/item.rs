//! What is to be packed.

use nonoverlap_runtime::{ParsedShape, Shape};

use crate::{PackError, as_written};

/// The angles that items may take.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Rotation {
    /// None but zero.
    #[default]
    Fixed,
    /// Exactly these, in radians.
    Angles(Vec<f64>),
    /// Any.
    Free,
}

impl Rotation {
    pub(crate) fn check(&self) -> Result<(), PackError> {
        let Self::Angles(angles) = self else { return Ok(()) };
        if angles.is_empty() {
            return Err(PackError::input("the list of angles is empty; give at least one"));
        }
        let endless = angles.iter().find(|angle| !angle.is_finite());
        endless.map_or(Ok(()), |&angle| Err(PackError::setting("an angle", angle, "finite")))
    }
}

/// Copies of one shape for [`Packer::item`](crate::Packer::item), with settings of their own.
#[derive(Clone, Debug)]
#[must_use]
pub struct Item {
    pub(crate) shape: Result<ParsedShape, PackError>,
    pub(crate) count: usize,
    pub(crate) name: Option<String>,
    pub(crate) rotation: Option<Rotation>,
    pub(crate) may_mirror: Option<bool>,
    /// The angles of a mirrored copy, where they are not those of the others.
    pub(crate) mirrored_rotation: Option<Rotation>,
}

impl Item {
    /// `count` copies of a bounded shape.
    pub fn new(shape: impl Shape, count: usize) -> Self {
        Self::of(as_written(&shape), count)
    }

    pub(crate) fn of(shape: Result<ParsedShape, PackError>, count: usize) -> Self {
        Self { shape, count, name: None, rotation: None, may_mirror: None, mirrored_rotation: None }
    }

    /// What messages, files and pictures call it.
    pub fn name(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// The angles that it may take, in place of the packer's.
    pub fn rotation(self, rotation: Rotation) -> Self {
        Self { rotation: Some(rotation), ..self }
    }

    /// Whether a copy may be mirrored, whatever the packer says.
    pub fn mirror(self, may_mirror: bool) -> Self {
        Self { may_mirror: Some(may_mirror), ..self }
    }
}
