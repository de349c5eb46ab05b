//! The result of a paver's run.

mod audit;
mod index;
mod lookup;
mod read;
mod wrap;
mod write;

use std::fmt;
use std::ops::{Add, Mul};
use std::sync::OnceLock;

use nonoverlap_arithmetic::Interval;

use self::index::Index;
use crate::{Kind, PoseBox};

/// The newest version of the file format.
const NEWEST_FORMAT: u64 = 2;

/// The kinds and their names, in the order of files and legends.
pub(crate) const KINDS: [(Kind, &str); 3] =
    [(Kind::Overlap, "overlap"), (Kind::Undecided, "undecided"), (Kind::Free, "free")];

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

    pub(crate) fn of_mut(&mut self, kind: Kind) -> &mut Vec<PoseBox> {
        match kind {
            Kind::Overlap => &mut self.overlap,
            Kind::Undecided => &mut self.undecided,
            Kind::Free => &mut self.free,
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.overlap.len() + self.undecided.len() + self.free.len()
    }
}

/// A domain of poses, tiled with boxes that are proven to overlap, proven free, or undecided.
///
/// Two pavings are equal if they have the same shapes, settings and boxes, in the same order.
///
/// ```
/// # use nonoverlap_runtime as nonoverlap;
/// use nonoverlap::{Kind, Pair, Pose};
///
/// let disc = nonoverlap::parse("x^2 + y^2 <= 1")?;
/// let paving = Pair::new(&disc, &disc).paver().run()?;
/// assert!(paving.overlap_volume().contains(4.0 * std::f64::consts::PI));
/// assert_eq!(paving.kind_at(Pose::new(1.0, 0.5, 0.0)), Some(Kind::Overlap));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Paving {
    pub(crate) reference: String,
    pub(crate) moving: String,
    pub(crate) eps: f64,
    pub(crate) complete: bool,
    pub(crate) domain: PoseBox,
    /// In the pieces that the threads made, as joining them would copy every box.
    pub(crate) tiles: Vec<Tiles>,
    /// One for each kind, built when it is first needed.
    indexes: [OnceLock<Index>; 3],
}

impl Paving {
    /// The boxes must tile the domain. The paving is complete if they reach eps.
    pub(crate) fn new(shapes: [String; 2], eps: f64, domain: PoseBox, tiles: Vec<Tiles>) -> Self {
        let ([reference, moving], indexes) = (shapes, Default::default());
        let mut paving = Self { reference, moving, eps, complete: false, domain, tiles, indexes };
        paving.complete = paving.volume(Kind::Undecided) <= eps * paving.measure(domain);
        paving
    }

    /// 3 if the angle ranges, and 2 if it is fixed.
    pub(crate) fn dimensions(&self) -> usize {
        if self.domain.angle().width() > 0.0 { 3 } else { 2 }
    }

    /// The oldest file format that can hold this paving.
    fn format(&self) -> u64 {
        if self.domain.x().width() > 0.0 && self.domain.y().width() > 0.0 { 1 } else { 2 }
    }

    /// The product of a box's widths along the axes on which the domain ranges.
    fn measure(&self, poses: PoseBox) -> f64 {
        self.domain.ranging().map(|axis| poses.sides[axis].width()).product()
    }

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

    /// The total volume of one kind, rounded to nearest. It is an area if one of x, y and the angle
    /// is fixed, and a length if two are.
    pub fn volume(&self, kind: Kind) -> f64 {
        self.boxes(kind).fold(0.0, |sum, poses| sum + self.measure(poses))
    }

    /// The share of the domain of which nothing is proven. It is what eps bounds.
    pub fn undecided_share(&self) -> f64 {
        self.volume(Kind::Undecided) / self.measure(self.domain)
    }

    /// A proven bracket on the volume of the overlap set within the domain, rounding included.
    pub fn overlap_volume(&self) -> Interval {
        let [zero, one] = [0.0, 1.0].map(Interval::point);
        let width = |side: Interval| Interval::point(side.hi()) - Interval::point(side.lo());
        let volume = |poses: PoseBox| {
            let widths = self.domain.ranging().map(|axis| width(poses.sides[axis]));
            widths.reduce(Mul::mul).unwrap_or(one)
        };
        let total = |kind| self.boxes(kind).map(volume).fold(zero, Add::add);
        let overlap = total(Kind::Overlap);
        Interval::between(overlap.lo().max(0.0), (overlap + total(Kind::Undecided)).hi())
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

impl PartialEq for Paving {
    fn eq(&self, other: &Self) -> bool {
        (self.reference(), self.moving()) == (other.reference(), other.moving())
            && (self.eps, self.complete, self.domain) == (other.eps, other.complete, other.domain)
            && KINDS.iter().all(|&(kind, _)| self.boxes(kind).eq(other.boxes(kind)))
    }
}

/// Counts the boxes, of which there may be millions.
impl fmt::Debug for Paving {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = out.debug_struct("Paving");
        fields.field("reference", &self.reference).field("moving", &self.moving);
        fields.field("eps", &self.eps).field("complete", &self.complete);
        fields.field("domain", &self.domain);
        for (kind, name) in KINDS {
            fields.field(name, &format_args!("{} boxes", self.count(kind)));
        }
        fields.finish()
    }
}
