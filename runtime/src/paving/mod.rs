//! The result of a paver's run.

mod audit;
mod index;
mod lookup;
pub(crate) mod planes;
mod read;
mod slide;
mod tiles;
mod wrap;
mod write;

use std::fmt;
use std::ops::{Add, Mul};
use std::sync::OnceLock;

use nonoverlap_arithmetic::Interval;

use self::index::Index;
pub(crate) use self::planes::Planes;
pub(crate) use self::tiles::Tiles;
use crate::{Kind, PoseBox};

/// The newest version of the file format.
const NEWEST_FORMAT: u64 = 2;

/// The kinds and their names, in the order of files and legends.
pub(crate) const KINDS: [(Kind, &str); 3] =
    [(Kind::Overlap, "overlap"), (Kind::Undecided, "undecided"), (Kind::Free, "free")];

/// A domain of poses, tiled with boxes that are proven to overlap, proven free, or undecided.
///
/// With [planes](crate::Paver::planes), parts of the undecided boxes are proven too. Every method
/// counts those parts, but for [`Self::boxes`] and [`Self::count`].
///
/// Two pavings are equal if they have the same shapes, settings, boxes and planes, in the same order.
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
    /// Of the overlap boxes and of the free ones, each built when it is first needed.
    indexes: [OnceLock<Index<()>>; 2],
    /// Of the undecided boxes, with the number of their piece and their number in it.
    frontier_index: OnceLock<Index<[usize; 2]>>,
    has_planes: bool,
    pub(crate) no_inside: Option<&'static str>,
}

impl Paving {
    /// The boxes must tile the domain. The paving is complete if they reach eps.
    pub(crate) fn new(shapes: [String; 2], eps: f64, domain: PoseBox, tiles: Vec<Tiles>) -> Self {
        let ([reference, moving], (indexes, frontier_index)) = (shapes, Default::default());
        let has_planes =
            tiles.iter().flat_map(|tiles| &tiles.planes).any(|planes| *planes != Planes::NONE);
        let mut paving = Self {
            reference,
            moving,
            eps,
            complete: false,
            domain,
            tiles,
            indexes,
            frontier_index,
            has_planes,
            no_inside: None,
        };
        paving.complete = paving.volume(Kind::Undecided) <= eps * paving.measure(domain);
        paving
    }

    /// 3 if the angle ranges, and 2 if it is fixed.
    pub(crate) fn dimensions(&self) -> usize {
        if self.domain.angle().width() > 0.0 { 3 } else { 2 }
    }

    /// The oldest file format that can hold this paving.
    fn format(&self) -> u64 {
        if self.has_planes || self.is_flat() { 2 } else { 1 }
    }

    /// Whether x or y is fixed.
    fn is_flat(&self) -> bool {
        self.domain.x().width() == 0.0 || self.domain.y().width() == 0.0
    }

    /// The undecided boxes, each with its planes.
    pub(crate) fn frontier(&self) -> impl Iterator<Item = (PoseBox, &Planes)> {
        self.tiles.iter().flat_map(Tiles::frontier)
    }

    /// Whether some undecided box has planes.
    pub fn has_planes(&self) -> bool {
        self.has_planes
    }

    /// The product of a box's widths along the axes on which the domain ranges.
    fn measure(&self, poses: PoseBox) -> f64 {
        let factor = |axis: usize| {
            if self.domain.sides[axis].width() > 0.0 { poses.sides[axis].width() } else { 1.0 }
        };
        factor(0) * factor(1) * factor(2)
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
        let whole = self.boxes(kind).filter(|_| kind != Kind::Undecided);
        let parts = self.frontier().map(|(poses, planes)| self.measure(poses) * planes.share(kind));
        whole.map(|poses| self.measure(poses)).chain(parts).fold(0.0, Add::add)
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
        if !self.has_planes {
            return Interval::between(
                overlap.lo().max(0.0),
                (overlap + total(Kind::Undecided)).hi(),
            );
        }
        let parts = self.frontier().map(|(poses, planes)| {
            let [overlap, free] = planes.regions().map(|part| Interval::point(part.least_share()));
            volume(poses) * overlap.hull(one - free)
        });
        let sum = parts.fold(overlap, Add::add);
        Interval::between(sum.lo().max(0.0), sum.hi())
    }

    /// The undecided share of the domain that was asked for.
    pub fn eps(&self) -> f64 {
        self.eps
    }

    /// Whether [`Self::eps`] was reached. A paving that was cut short is valid all the same.
    pub fn is_complete(&self) -> bool {
        self.complete
    }

    /// `reference` or `moving`, if no point was found strictly inside that shape, as for a curve.
    ///
    /// No overlap can then be proven, and a run stops as soon as eps is seen to be out of reach.
    /// A paving that was read from a file does not say.
    pub fn shape_with_no_inside(&self) -> Option<&'static str> {
        self.no_inside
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
            && self.frontier().eq(other.frontier())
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
