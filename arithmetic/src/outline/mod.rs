//! Polygons and paths: one operator over a static tree of edges.
//!
//! An outline is closed loops of edges. It holds their points, and those from which a ray crosses
//! them an odd number of times. Nothing is ever proven of a point on an edge, so the same tree
//! serves for the complement.
//!
//! Every rule rests on one fact. A [`Run`] of edges and its chord both lie in the run's *hull*,
//! which is convex. So putting the chord in the run's place changes the count of crossings by an
//! even number, at any point outside the hull.

mod cuts;
mod rules;
mod walk;

/// A box of the plane or of offsets: the least and the most of x, and then of y.
pub type Bounds = [[f64; 2]; 2];

/// Consecutive edges of one loop, or whole loops, which then start and end at one point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Run {
    /// Holds the edges and the chord.
    pub bounds: Bounds,
    /// The ends of the chord. Runs that follow one another in a loop share an end, bit for bit.
    pub chord: [[f64; 2]; 2],
    /// Holds zero. Each point of the exact edges is a point of the chord plus one of these offsets.
    /// The set of all such sums is the hull.
    pub bulge: Bounds,
    /// The index after the last run within this one. A single edge has none within it.
    pub end: u32,
    /// For a single edge that is not straight, the index of its [`Curve`]; or else `u32::MAX`.
    pub curve: u32,
}

/// How an edge leaves its chord: a Bézier curve of degree 3 at most, or a short arc.
///
/// With s = t·(1 − t), the point at t is that of the chord plus
/// `s · (lift + (t − ½) · lean) / (1 − weight · s)`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Curve {
    /// Four times the offset of the middle, if the weight is zero.
    pub lift: [f64; 2],
    /// How much that changes from one end to the other.
    pub lean: [f64; 2],
    /// From 0 to ¼. It is 0 for a Bézier curve.
    pub weight: f64,
    /// Holds zero, and an eighth of the exact curve's second derivative, negated. So a part that
    /// spans h of t lies within h² times these offsets of its own exact chord.
    pub bend: Bounds,
    /// The most by which the formula, with the run's chord, misses the exact point along each axis.
    pub error: [f64; 2],
}

/// The inside of some loops of edges, or the outside.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Outline<'a> {
    /// A binary tree, each run before those within it. The first is the whole outline.
    pub runs: &'a [Run],
    /// What the runs' `curve` counts in.
    pub curves: &'a [Curve],
    /// Whether the shape is where the count of crossings is even.
    pub is_outside: bool,
    /// Whether the count may be taken to be odd, or even, where it is in doubt.
    ///
    /// Only a patch has this, whose shape keeps its points whichever part of it is left out. Its
    /// edges then bring no doubt to a place that the other pieces decide.
    pub is_odd_in_doubt: Option<bool>,
}

impl Outline<'_> {
    /// The other side of the same edges.
    #[must_use]
    #[inline]
    pub const fn complement(self) -> Self {
        Self { is_outside: !self.is_outside, ..self }
    }

    /// Whether the shape may be taken to hold a point that is in doubt, or to miss it.
    #[inline(always)]
    pub(crate) fn holds_in_doubt(self) -> Option<bool> {
        self.is_odd_in_doubt.map(|is_odd| is_odd != self.is_outside)
    }
}
