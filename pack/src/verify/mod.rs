//! The proof of a packing.
//!
//! Each item gets a proven box. Two items whose boxes are further apart than the gap are free, and
//! so is an item and the wall if its box is well inside. Every other case goes to
//! [`Pair::check_gap`], as any user's would.

mod flaw;
mod heeding;

use std::collections::HashMap;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use nonoverlap_arithmetic::operators::cos_sin;
use nonoverlap_runtime::internal::{Extent, Interrupt, LARGEST};
use nonoverlap_runtime::{Doubt, Interval, Outside, Pair, Pose, PoseBox, Shape, Verdict};

pub use self::flaw::Flaw;
use self::heeding::Heeding;
use crate::point::{Disc, Point};
use crate::threads::Threads;
use crate::tree::Tree;
use crate::{Packing, UNHURRIED};

/// The most items that a thread takes at a time. No verdict rests on it.
const BATCH: usize = 4096;

/// A share of an angle that covers its conversion to degrees or from them, and to decimals.
///
/// Those are at most four roundings (of π, a quotient, a product and the digits), and the end of the
/// widened range is one more. Each is at most `EPSILON / 2`, and this is eight of them.
const CONVERSION: f64 = 4.0 * f64::EPSILON;

/// Who asks for a proof.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Asker {
    /// Wants to know the worst: a pair that is proven at fault comes before one that is in doubt.
    User,
    /// Stops at any flaw. Its proof also holds of the angles as they are written in degrees.
    Search,
}

impl Packing {
    /// Proves that every item lies within the container and that no two on one sheet share a point,
    /// rounding included. With a [gap](Self::gap) or a [margin](Self::margin), it proves that they
    /// are further than that from each other, or from the container's edge.
    ///
    /// The time grows about as the number of items does. Shapes that touch are never accepted.
    ///
    /// # Errors
    ///
    /// The first flaw that is proven or, if none is, the first that is in doubt.
    pub fn verify(&self) -> Result<(), Flaw> {
        self.prove(Asker::User, &Threads::at_most(0), UNHURRIED)
    }

    /// [`Self::verify`]. Once the interrupt is due, what is left is in doubt.
    pub(crate) fn prove(
        &self,
        asker: Asker,
        threads: &Threads,
        interrupt: Interrupt,
    ) -> Result<(), Flaw> {
        let proof = Proof::new(self, asker, threads, interrupt);
        let (count, size) = (self.items.len(), self.items.len().div_ceil(8).clamp(1, BATCH));
        let batches = (0..count).step_by(size).map(|first| first..count.min(first + size));
        let flaws = threads.map(batches, |batch| proof.worst_flaw(batch));
        flaws.into_iter().flatten().min_by_key(|flaw| flaw.doubt().is_some()).map_or(Ok(()), Err)
    }
}

struct Proof<'a> {
    packing: &'a Packing,
    asker: Asker,
    interrupt: Interrupt<'a>,
    /// The box around each item, or why it has none.
    boxes: Vec<Result<[Interval; 2], Doubt>>,
    /// For each sheet, discs around those boxes.
    indexes: Vec<Tree>,
    /// The first item that is known to have a flaw that ends the proof.
    last_needed: AtomicUsize,
}

/// The pairs that a batch has made, by the numbers of their patterns.
#[derive(Default)]
struct Pairs<'a> {
    walls: HashMap<usize, Pair<Outside<Heeding<'a>>, Heeding<'a>>>,
    items: HashMap<[usize; 2], Pair<Heeding<'a>, Heeding<'a>>>,
}

impl<'a> Proof<'a> {
    fn new(
        packing: &'a Packing,
        asker: Asker,
        threads: &Threads,
        interrupt: Interrupt<'a>,
    ) -> Self {
        let extents = threads.map(&packing.patterns, |pattern| {
            Extent::of(&Heeding { shape: &pattern.figure.shape, interrupt })
        });
        let is_set =
            [packing.gap, packing.margin()].iter().all(|gap| (0.0..=LARGEST).contains(gap));
        let boxes = Vec::from_iter(packing.items.iter().map(|item| match is_set {
            true => surround(extents[item.pattern], poses(item.pose, asker)?),
            false => Err(Doubt::Setting),
        }));
        let mut sheets = vec![Vec::new(); packing.sheets];
        for (item, (placed, bounds)) in packing.items.iter().zip(&boxes).enumerate() {
            sheets[placed.sheet].extend(bounds.map(|bounds| (item, disc(bounds, packing.gap))));
        }
        let indexes = sheets.into_iter().map(|discs| Tree::numbered(discs.into_iter())).collect();
        Self { packing, asker, interrupt, boxes, indexes, last_needed: usize::MAX.into() }
    }

    fn worst_flaw(&self, batch: Range<usize>) -> Option<Flaw> {
        let (mut pairs, mut doubted) = (Pairs::default(), None);
        // A batch is left only for a flaw of an earlier one, so some batch returns a flaw.
        for item in batch.take_while(|&item| item <= self.last_needed.load(Relaxed)) {
            for other in [None].into_iter().chain(self.neighbours(item).into_iter().map(Some)) {
                let Some(finding) = self.finding(item, other, &mut pairs) else { continue };
                let gap = if other.is_some() { self.packing.gap } else { self.packing.margin() };
                let flaw = Flaw { item, other, gap, finding };
                if finding.is_ok() || self.asker == Asker::Search {
                    self.last_needed.fetch_min(item, Relaxed);
                    return Some(flaw);
                }
                doubted.get_or_insert(flaw);
            }
        }
        doubted
    }

    /// The later items of its sheet that may be within the gap of an item, in order.
    fn neighbours(&self, item: usize) -> Vec<usize> {
        let (mut others, gap) = (Vec::new(), self.packing.gap);
        if let Ok(bounds) = self.boxes[item] {
            let reach = padded(bounds, gap);
            let is_apart = |theirs: [Interval; 2]| {
                (0..2).any(|axis| {
                    reach[axis].hi() < theirs[axis].lo() || theirs[axis].hi() < reach[axis].lo()
                })
            };
            self.indexes[self.packing.items[item].sheet].meeting(disc(bounds, gap), |other| {
                if item < other && !self.boxes[other].is_ok_and(is_apart) {
                    others.push(other);
                }
            });
        }
        others.sort_unstable();
        others
    }

    /// Anything short of a proof that an item is free of another, or of the wall.
    fn finding(
        &self,
        item: usize,
        other: Option<usize>,
        pairs: &mut Pairs<'a>,
    ) -> Option<Result<Point, Doubt>> {
        let Self { packing, asker, interrupt, .. } = *self;
        let shape =
            |pattern: usize| Heeding { shape: &packing.patterns[pattern].figure.shape, interrupt };
        let ours = packing.items[item];
        let mut verdict = || {
            let (bounds, pose) = (self.boxes[item]?, poses(ours.pose, asker)?);
            let Some(theirs) = other.map(|other| packing.items[other]) else {
                let wall = Outside(Heeding { shape: packing.container(), interrupt });
                if wall.forward(padded(bounds, packing.margin())).lo() > 0.0 {
                    return Ok(None);
                }
                let pair = pairs.walls.entry(ours.pattern);
                let pair = pair.or_insert_with(|| Pair::new(wall, shape(ours.pattern)));
                return witness(pair.check_gap(pose, packing.margin()), Pose::default());
            };
            let pair = pairs.items.entry([ours.pattern, theirs.pattern]);
            let pair =
                pair.or_insert_with(|| Pair::new(shape(ours.pattern), shape(theirs.pattern)));
            let relative = poses(theirs.pose, asker)?.relative_to(pose);
            witness(pair.check_gap(relative, packing.gap), ours.pose)
        };
        let verdict = verdict();
        if interrupt.is_due() { Some(Err(Doubt::Budget)) } else { verdict.transpose() }
    }
}

/// About where a pair is at fault, whose reference has this pose, or `None` if it is proven free.
fn witness(verdict: Verdict, reference: Pose) -> Result<Option<Point>, Doubt> {
    match verdict {
        Verdict::Free { .. } => Ok(None),
        Verdict::Overlap { witness: [x, y], .. } => {
            let turned = Point::new(x, y).turned(Point::heading(reference.angle()));
            Ok(Some(turned + Point::new(reference.x(), reference.y())))
        }
        Verdict::Unknown { doubt, .. } => Err(doubt),
    }
}

/// The poses that a proof must hold of.
fn poses(pose: Pose, asker: Asker) -> Result<PoseBox, Doubt> {
    let [x, y, angle] = [pose.x(), pose.y(), pose.angle()];
    if ![x, y, angle].iter().all(|number| number.abs() <= LARGEST) {
        return Err(Doubt::Pose);
    }
    let slack = if asker == Asker::Search { angle.abs() * CONVERSION } else { 0.0 };
    let angles = Interval::between(angle - slack, angle + slack);
    Ok(PoseBox::new(Interval::point(x), Interval::point(y), angles))
}

/// A box around a shape at all these poses. Interval arithmetic rounds it outward.
fn surround(extent: Extent<f64>, poses: PoseBox) -> Result<[Interval; 2], Doubt> {
    let [x, y] = match extent {
        Extent::Within(bounds) => bounds,
        Extent::Empty => [Interval::point(0.0); 2],
        Extent::Unknown => return Err(Doubt::Unbounded),
    };
    let [cos, sin] = cos_sin(poses.angle());
    Ok([poses.x() + cos * x - sin * y, poses.y() + sin * x + cos * y])
}

/// Holds each point that is no further than `by` from the box.
fn padded(bounds: [Interval; 2], by: f64) -> [Interval; 2] {
    bounds.map(|side| side + Interval::between(-by, by))
}

/// A disc around all points within half the gap of a box. Items whose discs do not meet are free.
fn disc([x, y]: [Interval; 2], gap: f64) -> Disc {
    // A side lies within its `radius` of its `mid`. The length takes four roundings, the sum one,
    // and `Disc::meets` six; 1e-9 is millions. The last term covers squares that underflow.
    let radius = Point::new(x.radius(), y.radius()).length() + gap / 2.0;
    Disc { centre: Point::new(x.mid(), y.mid()), radius: radius * (1.0 + 1e-9) + 1.0 / LARGEST }
}
