//! How the other shape holds a witness over a box of poses.

use nonoverlap_arithmetic::{HalfPlane, Lanes};

use super::{HalfSpace, Limits, Transfer, dot};

/// What a witness proves.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Hold<L> {
    /// Every pose outside these limits overlaps.
    pub(crate) miss: Limits<L>,
    /// Every pose in both half-spaces overlaps.
    pub(crate) sure: [HalfSpace<L>; 2],
    /// About how far outside the other shape's proven part the witness is, at the middle pose.
    pub(crate) depth: L,
    /// Negative where that part is a strip or a sharp wedge.
    pub(crate) bluntness: L,
}

impl<L: Lanes> Transfer<L> {
    /// Compares the witness that `self` carries with the `inner` half-planes of the image.
    #[inline(always)]
    pub(crate) fn hold(&self, inner: [HalfPlane<L>; 2]) -> Hold<L> {
        let [first, second] = [self.constraint(inner[0]), self.constraint(inner[1])];
        Hold {
            miss: self.miss(inner),
            sure: [self.sure(inner[0]), self.sure(inner[1])],
            depth: (second.offset / second.steepness).max(first.offset / first.steepness),
            bluntness: dot(inner[0].normal, inner[1].normal) + L::of(0.25),
        }
    }
}
