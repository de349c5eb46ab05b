//! The lists that a paving is made of.

use nonoverlap_arithmetic::Interval;

use super::Planes;
use crate::{Kind, PoseBox};

/// Boxes of each kind.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tiles {
    pub(crate) overlap: Vec<PoseBox>,
    pub(crate) undecided: Vec<PoseBox>,
    pub(crate) free: Vec<PoseBox>,
    /// Of the first so many undecided boxes. The others have none.
    pub(crate) planes: Vec<Planes>,
}

impl Tiles {
    pub(crate) fn of(&self, kind: Kind) -> &[PoseBox] {
        match kind {
            Kind::Overlap => &self.overlap,
            Kind::Undecided => &self.undecided,
            Kind::Free => &self.free,
        }
    }

    pub(crate) fn of_mut(&mut self, kind: Kind) -> &mut Vec<PoseBox> {
        match kind {
            Kind::Overlap => &mut self.overlap,
            Kind::Undecided => &mut self.undecided,
            Kind::Free => &mut self.free,
        }
    }

    /// Adds a box of the kind that its planes prove. If that is undecided, it keeps them.
    pub(crate) fn add(&mut self, poses: PoseBox, planes: &Planes) {
        let kind = planes.kind();
        if kind == Kind::Undecided && *planes != Planes::NONE {
            self.planes.resize(self.undecided.len(), Planes::NONE);
            self.planes.push(*planes);
        }
        self.of_mut(kind).push(poses);
    }

    /// Gives these angles to every box of a run at one angle, whose planes have no slope along it.
    pub(crate) fn spread_over(&mut self, angles: Interval) {
        let boxes = self.overlap.iter_mut().chain(&mut self.undecided).chain(&mut self.free);
        boxes.for_each(|poses| poses.sides[2] = angles);
    }

    /// The undecided boxes, each with its planes.
    pub(crate) fn frontier(&self) -> impl Iterator<Item = (PoseBox, &Planes)> {
        let planes = self.planes.iter().chain(std::iter::repeat(&Planes::NONE));
        self.undecided.iter().copied().zip(planes)
    }

    /// The volume of which nothing is proven.
    pub(crate) fn undecided_volume(&self) -> f64 {
        self.frontier().map(|(poses, planes)| poses.volume() * planes.share(Kind::Undecided)).sum()
    }

    /// Empties the lists, which keep their room, and returns a copy that fits exactly.
    pub(crate) fn take(&mut self) -> Self {
        let copy = self.clone();
        self.overlap.clear();
        self.undecided.clear();
        self.free.clear();
        self.planes.clear();
        copy
    }

    pub(crate) fn len(&self) -> usize {
        self.overlap.len() + self.undecided.len() + self.free.len()
    }
}
