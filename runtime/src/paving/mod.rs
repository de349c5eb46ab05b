//! The result of a paver's run.

use crate::{Kind, PoseBox};

/// Boxes of each kind.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tiles {
    pub(crate) overlap: Vec<PoseBox>,
    pub(crate) undecided: Vec<PoseBox>,
    pub(crate) free: Vec<PoseBox>,
}

impl Tiles {
    pub(crate) fn of(&self, kind: Kind) -> &[PoseBox] {
        match kind {
            Kind::Overlap => &self.overlap,
            Kind::Undecided => &self.undecided,
            Kind::Free => &self.free,
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.overlap.len() + self.undecided.len() + self.free.len()
    }
}

/// A domain of poses, tiled with boxes that are proven to overlap, proven free, or undecided.
#[derive(Clone, Debug)]
pub struct Paving {
    pub(crate) reference: String,
    pub(crate) moving: String,
    pub(crate) eps: f64,
    pub(crate) complete: bool,
    pub(crate) domain: PoseBox,
    /// In the pieces that the threads made, as joining them would copy every box.
    pub(crate) tiles: Vec<Tiles>,
}

impl Paving {
    /// The box that is tiled.
    pub fn domain(&self) -> PoseBox {
        self.domain
    }

    /// The boxes of one kind, in an order that is the same on every run.
    pub fn boxes(&self, kind: Kind) -> impl Iterator<Item = PoseBox> + '_ {
        self.tiles.iter().flat_map(move |tiles| tiles.of(kind)).copied()
    }

    /// The number of boxes of one kind.
    pub fn count(&self, kind: Kind) -> usize {
        self.tiles.iter().map(|tiles| tiles.of(kind).len()).sum()
    }

    /// The total volume of one kind, rounded to nearest. It is an area if the angle is fixed.
    pub fn volume(&self, kind: Kind) -> f64 {
        self.boxes(kind).fold(0.0, |sum, poses| sum + poses.volume())
    }

    /// The undecided share of the domain that was asked for.
    pub fn eps(&self) -> f64 {
        self.eps
    }

    /// Whether [`Self::eps`] was reached. A paving that was cut short is valid all the same.
    pub fn is_complete(&self) -> bool {
        self.complete
    }

    /// The reference shape, as self-contained text.
    pub fn reference(&self) -> &str {
        &self.reference
    }

    /// The moving shape, as self-contained text.
    pub fn moving(&self) -> &str {
        &self.moving
    }
}
