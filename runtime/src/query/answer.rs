//! What the queries return.

use core::fmt;

use crate::{Error, Interval, Kind, Real};

/// Whether two shapes share a point. `Overlap` and `Free` are proofs, rounding included.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub enum Verdict<T = f64> {
    /// They do, at every pose that was asked about.
    #[non_exhaustive]
    Overlap {
        /// A point of both shapes. For a box of poses, that holds at the middle of the box.
        witness: [T; 2],
    },
    /// They do not, at any pose that was asked about.
    #[non_exhaustive]
    Free {},
    /// Nothing is proven.
    #[non_exhaustive]
    Unknown {
        /// Why not.
        doubt: Doubt,
    },
}

impl<T> Verdict<T> {
    /// Whether the shapes are proven not to share a point.
    pub fn is_free(&self) -> bool {
        matches!(self, Self::Free {})
    }

    /// Whether the shapes are proven to share a point.
    pub fn is_overlap(&self) -> bool {
        matches!(self, Self::Overlap { .. })
    }

    /// The verdict as a paving would give it.
    pub fn kind(&self) -> Kind {
        match self {
            Self::Overlap { .. } => Kind::Overlap,
            Self::Free {} => Kind::Free,
            Self::Unknown { .. } => Kind::Undecided,
        }
    }

    /// From a witness, a proof that there is none, or a doubt.
    pub(super) fn of(found: Result<Option<[T; 2]>, Doubt>) -> Self {
        match found {
            Ok(Some(witness)) => Self::Overlap { witness },
            Ok(None) => Self::Free {},
            Err(doubt) => Self::Unknown { doubt },
        }
    }
}

/// Whether the moving shape lies within the reference. `Inside` and `Outside` are proofs.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub enum Containment<T = f64> {
    /// All of it does, at every pose that was asked about.
    #[non_exhaustive]
    Inside {},
    /// Some of it does not, at every pose that was asked about.
    #[non_exhaustive]
    Outside {
        /// A point of the moving shape that is not in the reference, in the reference's frame. For
        /// a box of poses, that holds at the middle of the box.
        witness: [T; 2],
    },
    /// Nothing is proven.
    #[non_exhaustive]
    Unknown {
        /// Why not.
        doubt: Doubt,
    },
}

impl<T> Containment<T> {
    /// Whether the moving shape is proven to lie within the reference.
    pub fn is_inside(&self) -> bool {
        matches!(self, Self::Inside {})
    }
}

/// A proven bracket on the least distance between two shapes. It holds whatever the doubt.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Clearance<T = f64> {
    pub(super) at_least: T,
    pub(super) at_most: T,
    pub(super) points: Option<[[T; 2]; 2]>,
    pub(super) doubt: Option<Doubt>,
}

impl<T: Real> Clearance<T> {
    /// The lower end. It is above zero only if the shapes are free, and infinite if one is empty.
    pub fn at_least(&self) -> T {
        self.at_least
    }

    /// The upper end. It is infinite until a point of each shape has been found.
    pub fn at_most(&self) -> T {
        self.at_most
    }

    /// A point of the reference and one of the moving shape, no further apart than [`Self::at_most`].
    ///
    /// Both are in the reference's frame, and they are the same point if the shapes overlap. For a
    /// box of poses they are for its middle. It is `None` while the upper end is infinite.
    pub fn points(&self) -> Option<[[T; 2]; 2]> {
        self.points
    }

    /// Why the bracket is wider than was asked for, if it is.
    pub fn doubt(&self) -> Option<Doubt> {
        self.doubt
    }
}

/// A proven bracket on the shortest slide that frees the moving shape. It holds whatever the doubt.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Penetration<T = f64> {
    pub(super) at_least: T,
    pub(super) at_most: T,
    pub(super) slide: Option<[T; 2]>,
    pub(super) doubt: Option<Doubt>,
}

impl<T: Real> Penetration<T> {
    /// The lower end: the shapes still overlap after any shorter slide.
    pub fn at_least(&self) -> T {
        self.at_least
    }

    /// The upper end. It is zero if the shapes are free, and infinite until a slide has been found.
    pub fn at_most(&self) -> T {
        self.at_most
    }

    /// What to add to the pose's x and y, so that it is proven free. Its length is [`Self::at_most`],
    /// which is rounded up. It is `None` while that is infinite.
    pub fn slide(&self) -> Option<[T; 2]> {
        self.slide
    }

    /// Why the bracket is wider than was asked for, if it is.
    pub fn doubt(&self) -> Option<Doubt> {
        self.doubt
    }
}

/// What happens along a move that runs from time 0 to time 1. `Free` and `Hit` are proofs.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub enum Contact<T = f64> {
    /// The shapes never touch.
    #[non_exhaustive]
    Free {},
    /// They do.
    #[non_exhaustive]
    Hit {
        /// They are free before this, and overlap at its end. It is wider than was asked for only
        /// if they graze within the tolerance, or the budget ran out.
        time: Interval<T>,
    },
    /// Only the start of the move is proven free.
    #[non_exhaustive]
    Unknown {
        /// The shapes are free before this time, which may be 0.
        free_until: T,
        /// Why no more is proven.
        doubt: Doubt,
    },
}

impl<T: Real> Contact<T> {
    /// Whether the whole move is proven free.
    pub fn is_free(&self) -> bool {
        matches!(self, Self::Free {})
    }

    /// How far the move is proven free. The pose at this very time is free too, unless it is 0.
    pub fn free_until(&self) -> T {
        match *self {
            Self::Free {} => T::of(1.0),
            Self::Hit { time } => time.lo(),
            Self::Unknown { free_until, .. } => free_until,
        }
    }
}

/// Why a query has no full answer. It displays as a cause, with what to change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Doubt {
    /// The shapes come within about the [tolerance](crate::Pair::with_tolerance) of just touching,
    /// or of a distance that was asked about.
    Tolerance,
    /// The [budget](crate::Pair::with_budget) ran out.
    Budget,
    /// The fixed workspace was full.
    Workspace,
    /// The answer differs between the poses of the box.
    Mixed,
    /// A position or an angle is NaN or infinite.
    Pose,
    /// A tolerance, gap or width is NaN, negative or infinite.
    Setting,
    /// A shape's parameter is NaN or infinite.
    Parameter,
    /// Neither shape is proven to be bounded.
    Unbounded,
    /// Where it matters, a shape has no inside, or none as thick as the tolerance. No point of it
    /// can be proven there.
    Thin,
    /// No slide was found that frees the moving shape, however long.
    NoRoom,
}

impl fmt::Display for Doubt {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Tolerance => "the shapes are within the tolerance of just touching",
            Self::Budget => "the work budget ran out; raise the budget or the tolerance",
            Self::Workspace => "the fixed workspace was full; raise the tolerance",
            Self::Mixed => "the answer differs between the poses of the box; ask about less of it",
            Self::Pose => "a position or an angle is NaN or infinite; give finite numbers",
            Self::Setting => "a tolerance, gap or width must be finite and not negative",
            Self::Thin => "a shape has no inside where it matters; give it some thickness",
            Self::NoRoom => "no slide frees the moving shape; it may fit nowhere at this angle",
            Self::Parameter => {
                "a shape's parameter is NaN or infinite, or is a count out of range; \
                 give a finite number, and to `around` a whole one from 1 to 64"
            }
            Self::Unbounded => return Error::Unbounded.fmt(out),
        })
    }
}

impl core::error::Error for Doubt {}
