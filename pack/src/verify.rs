//! The proof of a packing.

use std::fmt;

use nonoverlap_arithmetic::operators::cos_sin;
use nonoverlap_arithmetic::{Interval, Rect};
use rayon::prelude::*;

use crate::Packing;
use crate::point::{Disc, Point};
use crate::tree::Tree;
use nonoverlap_runtime::internal::Extent;
use nonoverlap_runtime::internal::LARGEST;
use nonoverlap_runtime::{Doubt, Outside, Pair, Pose, Verdict};

/// Why a packing is not proven. It displays as a sentence that names the items, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Flaw {
    item: usize,
    other: Option<usize>,
    gap: f64,
    /// About where the fault is, or why neither it nor its absence is proven.
    finding: Result<Point, Doubt>,
}

impl Flaw {
    /// The offending pair, by their positions in [`Packing::items`]. `None` is the container.
    pub fn items(&self) -> (usize, Option<usize>) {
        (self.item, self.other)
    }

    /// Why the pair is undecided, as one that just touches is. `None` means that it is proven at fault.
    pub fn doubt(&self) -> Option<Doubt> {
        self.finding.err()
    }
}

impl fmt::Display for Flaw {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { item, other, gap, finding } = *self;
        match (other, finding.is_ok(), gap != 0.0) {
            (Some(other), true, false) => write!(out, "items {item} and {other} overlap"),
            (Some(other), true, true) => {
                write!(out, "items {item} and {other} are within {gap} of each other")
            }
            (Some(other), false, _) => write!(out, "items {item} and {other} are not proven free"),
            (None, true, false) => write!(out, "item {item} sticks out of the container"),
            (None, true, true) => {
                write!(out, "item {item} is within {gap} of the container's outside")
            }
            (None, false, _) => write!(out, "item {item} is not proven to be inside the container"),
        }?;
        match finding {
            Ok(Point { x, y }) => write!(out, " near ({:?}, {:?})", x as f32, y as f32),
            Err(Doubt::Unbounded) => write!(out, ": its shape is not proven to be bounded"),
            Err(Doubt::Budget | Doubt::Workspace | Doubt::Mixed | Doubt::Tolerance) => {
                write!(out, ": they touch, or come too close to tell")
            }
            Err(doubt) => write!(out, ": {doubt}"),
        }
    }
}

impl std::error::Error for Flaw {}

impl Packing {
    /// Proves that every item lies within the container and that no two share a point, rounding
    /// included. With a [gap](Self::gap), it proves that they are further apart than that.
    ///
    /// The time grows about as the number of items does. Shapes that touch are never accepted.
    ///
    /// # Errors
    ///
    /// The flaw of the first item that has one.
    pub fn verify(&self) -> Result<(), Flaw> {
        let extents: Vec<Extent<f64>> = self.shapes.par_iter().map(Extent::of).collect();
        let flaw = |item, other, finding| Flaw { item, other, gap: self.gap, finding };
        let discs = self.items.iter().enumerate().map(|(item, &(kind, pose))| {
            surround(extents[kind], pose, self.gap).map_err(|doubt| flaw(item, None, Err(doubt)))
        });
        let discs = discs.collect::<Result<Vec<_>, _>>()?;
        let index = Tree::new(discs.iter().copied());
        let wall = |shape| Pair::new(Outside(&self.container), shape);
        let walls: Vec<_> = self.shapes.par_iter().map(wall).collect();
        let flaws = self.items.par_iter().enumerate().map(|(item, &(kind, pose))| {
            let (shape, wall) = (&self.shapes[kind], &walls[kind]);
            if let Some(finding) = finding(wall.check_gap(pose, self.gap), Pose::default()) {
                return Some(flaw(item, None, finding));
            }
            let mut others = Vec::new();
            index.meeting(discs[item], |other| others.extend((item < other).then_some(other)));
            others.sort_unstable();
            others.into_iter().find_map(|other| {
                let (kind, other_pose) = self.items[other];
                let pair = Pair::new(shape, &self.shapes[kind]);
                let verdict = pair.check_gap(other_pose.relative_to(pose), self.gap);
                Some(flaw(item, Some(other), finding(verdict, pose)?))
            })
        });
        flaws.find_map_first(|flaw| flaw).map_or(Ok(()), Err)
    }
}

/// Anything short of a proof that a pair is free, whose reference has this pose.
fn finding(verdict: Verdict, reference: Pose) -> Option<Result<Point, Doubt>> {
    match verdict {
        Verdict::Free { .. } => None,
        Verdict::Overlap { witness: [x, y], .. } => {
            let turned = Point::new(x, y).turned(Point::heading(reference.angle()));
            Some(Ok(turned + Point::new(reference.x(), reference.y())))
        }
        Verdict::Unknown { doubt, .. } => Some(Err(doubt)),
    }
}

/// A disc around all points within half the gap of an item. Items whose discs do not meet are free.
fn surround(extent: Extent<f64>, pose: Pose, gap: f64) -> Result<Disc, Doubt> {
    if !(0.0..f64::INFINITY).contains(&gap) {
        return Err(Doubt::Setting);
    }
    if ![pose.x(), pose.y(), pose.angle()].iter().all(|number| number.abs() <= LARGEST) {
        return Err(Doubt::Pose);
    }
    let Rect { centre, radius: [width, height] } = match extent {
        Extent::Within(bounds) => Rect::around(bounds),
        Extent::Empty => Rect::default(),
        Extent::Unknown => return Err(Doubt::Unbounded),
    };
    let ([cos, sin], [x, y]) =
        (cos_sin(Interval::point(pose.angle())), centre.map(Interval::point));
    let (x, y) = (
        Interval::point(pose.x()) + cos * x - sin * y,
        Interval::point(pose.y()) + sin * x + cos * y,
    );
    let radius = Point::new(width, height).length() + gap / 2.0 + x.radius() + y.radius();
    // Rounded up by far more than the roundings here and in `Disc::meets`, underflow included.
    Ok(Disc { centre: Point::new(x.mid(), y.mid()), radius: radius * (1.0 + 1e-9) + 1.0 / LARGEST })
}
