//! What planes prove of the parts of an undecided box.

mod file;
mod plane;
pub(crate) mod polygon;
mod region;
mod volume;

use nonoverlap_arithmetic::Interval;

pub(crate) use self::plane::{Plane, Zoom};
pub(crate) use self::region::Region;
use crate::{Kind, PoseBox};

/// The parts of one box that are proven to overlap and to be free.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Planes {
    overlap: Region,
    free: Region,
    /// Of the box, for each of the two.
    shares: [f64; 2],
}

impl Planes {
    /// Nothing is proven.
    pub(crate) const NONE: Self =
        Self { overlap: Region::Nothing, free: Region::Nothing, shares: [0.0; 2] };

    #[inline]
    pub(crate) fn new(overlap: Region, free: Region) -> Self {
        Self { overlap, free, shares: [overlap.share(), free.share()] }
    }

    /// The larger of the two overlap regions, and the larger of the two free ones.
    pub(crate) fn or(mut self, other: &Self) -> Self {
        if other.shares[0] > self.shares[0] {
            (self.overlap, self.shares[0]) = (other.overlap, other.shares[0]);
        }
        if other.shares[1] > self.shares[1] {
            (self.free, self.shares[1]) = (other.free, other.shares[1]);
        }
        self
    }

    /// The poses that are proven to overlap, and those that are proven free.
    #[inline]
    pub(crate) fn regions(&self) -> [&Region; 2] {
        [&self.overlap, &self.free]
    }

    /// The poses that are proven to overlap, or else those that are proven free.
    pub(crate) fn region(&self, kind: Kind) -> &Region {
        if kind == Kind::Overlap { &self.overlap } else { &self.free }
    }

    /// The share of the box that is of one kind, to within rounding.
    #[inline]
    pub(crate) fn share(&self, kind: Kind) -> f64 {
        match kind {
            Kind::Overlap => self.shares[0],
            Kind::Undecided => (1.0 - self.shares[0] - self.shares[1]).max(0.0),
            Kind::Free => self.shares[1],
        }
    }

    /// What they prove of the whole box.
    pub(crate) fn kind(&self) -> Kind {
        proven(self.regions())
    }

    /// What they prove of all of `part`, a box within their own box `whole`.
    pub(crate) fn kind_in(&self, whole: PoseBox, part: PoseBox) -> Kind {
        let zoom = Zoom::new(whole, part);
        proven(self.regions().map(|region| region.within(&zoom)).each_ref())
    }

    /// The planes of `part`, a box within their own box `whole`.
    pub(crate) fn within(&self, whole: PoseBox, part: PoseBox) -> Self {
        if part == whole {
            return *self;
        }
        let zoom = Zoom::new(whole, part);
        Self::new(self.overlap.within(&zoom), self.free.within(&zoom))
    }

    /// Planes of x and y alone, which hold at all these angles. Their own box is `whole`.
    pub(crate) fn at_angles(&self, whole: PoseBox, angles: Interval) -> Self {
        if !whole.angle().encloses(angles) {
            return Self::NONE;
        } else if whole.angle().width() == 0.0 {
            return *self;
        }
        let zoom = Zoom::new(whole, whole.with(2, angles.lo(), angles.hi()));
        let [overlap, free] = self.regions().map(|region| region.within(&zoom).throughout(2));
        Self::new(overlap, free)
    }
}

#[inline]
fn proven([overlap, free]: [&Region; 2]) -> Kind {
    match (overlap.covers(), free.covers()) {
        (true, _) => Kind::Overlap,
        (false, true) => Kind::Free,
        (false, false) => Kind::Undecided,
    }
}
