//! Paves one region of an existing paving more finely.

use std::ops::RangeInclusive;

use nonoverlap_arithmetic::Interval;

use super::domain::{checked, fixed_or_checked};
use super::{Aim, Method, Paved, Paver};
use crate::paving::{Planes, Tiles};
use crate::{Error, Kind, Paving, PoseBox, parse};

impl Paver<'_> {
    /// Works on the undecided boxes of `paving` within one region, and keeps all its other boxes.
    ///
    /// The region is the part of the paving's domain within this paver's ranges, each of which
    /// defaults to the domain's. Work stops when eps of *the region* is undecided. The result has
    /// the same domain, and its [`Paving::eps`] is the share of that domain which this leaves.
    ///
    /// # Errors
    ///
    /// As [`Self::run`], or if the paving is of other shapes, or if a range misses its domain.
    ///
    /// ```
    /// # use nonoverlap_runtime as nonoverlap;
    /// use nonoverlap::{Kind, Pair, Pose};
    ///
    /// let disc = nonoverlap::parse("x^2 + y^2 <= 1")?;
    /// let pair = Pair::new(&disc, &disc);
    /// let coarse = pair.paver().eps(0.1).run()?;
    /// let fine = pair.paver().x(1.99..=2.01).y(-0.01..=0.01).eps(0.001).refine(&coarse)?;
    /// assert_eq!(fine.kind_at(Pose::new(2.001, 0.0, 0.0)), Some(Kind::Free));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn refine(mut self, paving: &Paving) -> Result<Paving, Error> {
        self.searched?;
        let shapes = [paving.reference(), paving.moving()].map(str::to_owned);
        for (role, shape) in ["reference", "moving"].into_iter().enumerate() {
            if !same_shape(&self.shapes[role].to_string(), &shapes[role]) {
                return Err(Error::OtherShape { shape });
            }
        }
        let domain = paving.domain();
        let region = PoseBox::new(
            part("x", &self.positions[0], domain.x())?,
            part("y", &self.positions[1], domain.y())?,
            part("angle", &self.angle, domain.angle())?,
        );
        let proven = |kind| paving.boxes(kind).collect();
        let mut kept =
            Tiles { overlap: proven(Kind::Overlap), free: proven(Kind::Free), ..Tiles::default() };
        let with_planes = self.planes.unwrap_or(paving.has_planes() && self.method == Method::Fast);
        let mut start = Tiles::default();
        for (whole, planes) in paving.frontier() {
            let inside = cut(whole, region, |part| kept.add(part, &planes.within(whole, part)));
            if let Some(part) = inside {
                start.add(
                    part,
                    &if with_planes { planes.within(whole, part) } else { Planes::NONE },
                );
            }
        }
        kept.overlap.append(&mut start.overlap);
        kept.free.append(&mut start.free);

        let allowed = self.eps * region.volume();
        let outside = kept.undecided_volume();
        let eps = self.eps * (region.volume() / domain.volume()) + outside / domain.volume();
        if self.max_boxes > 0 {
            self.max_boxes = self.max_boxes.saturating_sub(kept.len()).max(1);
        }
        let aim = if with_planes { Aim::Planes } else { Aim::Boxes };
        let Paved { settled: mut tiles, open, no_inside } = self.pave(start, region, aim)?;
        tiles.extend(open);
        let complete = tiles.iter().map(Tiles::undecided_volume).sum::<f64>() <= allowed;
        tiles.insert(0, kept);
        let mut refined = Paving::new(shapes, eps.min(1.0), domain, tiles);
        (refined.complete, refined.no_inside) = (complete, no_inside);
        Ok(refined)
    }
}

/// Whether two texts differ in spacing at most.
fn same_shape(first: &str, second: &str) -> bool {
    // A text that is more than one line displays in the standard spacing.
    let standard = |text| parse(&format!("{text}\n")).ok().map(|shape| shape.to_string());
    first == second || standard(first).is_some_and(|first| Some(first) == standard(second))
}

/// The part of a domain's side that lies in a range.
fn part(
    name: &'static str,
    range: &Option<RangeInclusive<f64>>,
    side: Interval,
) -> Result<Interval, Error> {
    let Some(range) = range else { return Ok(side) };
    let range =
        if side.width() > 0.0 { checked(name, range) } else { fixed_or_checked(name, range) };
    let part = range?.intersect(side);
    part.filter(|part| part.width() > 0.0 || *part == side).ok_or(Error::OutsideDomain {
        name,
        lo: side.lo(),
        hi: side.hi(),
    })
}

/// The part of a box within `region`, if that has any volume. The rest goes to `outside`.
fn cut(mut poses: PoseBox, region: PoseBox, mut outside: impl FnMut(PoseBox)) -> Option<PoseBox> {
    let shared = |axis: usize| poses.sides[axis].intersect(region.sides[axis]);
    if !region.ranging().all(|axis| shared(axis).is_some_and(|side| side.width() > 0.0)) {
        outside(poses);
        return None;
    }
    for axis in region.ranging() {
        let (side, limit) = (poses.sides[axis], region.sides[axis]);
        if side.lo() < limit.lo() {
            outside(poses.with(axis, side.lo(), limit.lo()));
        }
        if limit.hi() < side.hi() {
            outside(poses.with(axis, limit.hi(), side.hi()));
        }
        poses = poses.with(axis, side.lo().max(limit.lo()), side.hi().min(limit.hi()));
    }
    Some(poses)
}
