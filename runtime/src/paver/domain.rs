//! Checks the ranges that were given, and finds snug ones for those that were not.

use std::f64::consts::{FRAC_PI_2, PI, TAU};
use std::ops::RangeInclusive;

use nonoverlap_arithmetic::Interval;
use nonoverlap_boundary::Extent;

use super::tree::{Node, Tree};
use super::{Kernels, Paver};
use crate::error::LARGEST;
use crate::{Error, PoseBox};

/// The share of a shape's width by which its reach may be overstated, and the margin then added.
const TOLERANCE: f64 = 0.015;

/// The most cells kept in the search for one reach. Only a shape with no inside needs them all.
const MOST_CELLS: usize = 4096;

impl Paver<'_> {
    pub(super) fn domain(&self) -> Result<PoseBox, Error> {
        let angle = fixed_or_checked("angle", self.angle.as_ref().unwrap_or(&(0.0..=0.0)))?;
        let side = |axis: usize| {
            let name = ["x", "y"][axis];
            match &self.positions[axis] {
                Some(range) => fixed_or_checked(name, range),
                None => checked(name, &self.snug(axis, angle)?),
            }
        };
        let domain = PoseBox::new(side(0)?, side(1)?, angle);
        domain.ranging().next().map(|_| domain).ok_or(Error::OnePose)
    }

    /// The positions along `axis` at which the shapes' shadows on it meet, with a small margin.
    fn snug(&self, axis: usize, angle: Interval) -> Result<RangeInclusive<f64>, Error> {
        self.searched?;
        let (reference, moving) = match self.extents {
            [Extent::Within(reference), Extent::Within(moving)] => (reference, moving),
            [Extent::Empty, _] | [_, Extent::Empty] => return Ok(-1.0..=1.0),
            [Extent::Unknown, _] => return Err(Error::NoDomain { shape: "reference" }),
            [_, Extent::Unknown] => return Err(Error::NoDomain { shape: "moving" }),
        };
        // Turning a shape by α is as good as looking along a direction that is α less.
        let along = Interval::point([0.0, FRAC_PI_2][axis]);
        // The direction is rounded, so a little of the other coordinate leaks into each shadow.
        let leak =
            1e-14 * reference.into_iter().chain(moving).map(Interval::magnitude).sum::<f64>();
        let shadows = (
            shadow(self.shapes[0], reference, along),
            shadow(self.shapes[1], moving, along - angle),
        );
        let (Some(reference), Some(moving)) = shadows else { return Ok(-1.0..=1.0) };
        let hull = reference - moving;
        let margin = (hull.width() * TOLERANCE).max(leak).max(1.0 / LARGEST);
        Ok(hull.lo() - margin..=hull.hi() + margin)
    }
}

/// One number, or a range that is [`checked`].
pub(crate) fn fixed_or_checked(
    name: &'static str,
    range: &RangeInclusive<f64>,
) -> Result<Interval, Error> {
    match (*range.start(), *range.end()) {
        (lo, hi) if lo == hi && lo.abs() <= LARGEST => Ok(Interval::point(lo)),
        _ => checked(name, range),
    }
}

pub(crate) fn checked(name: &'static str, range: &RangeInclusive<f64>) -> Result<Interval, Error> {
    let (lo, hi) = (*range.start(), *range.end());
    let sensible = -LARGEST <= lo && hi <= LARGEST && hi - lo >= 1.0 / LARGEST;
    if sensible { Ok(Interval::between(lo, hi)) } else { Err(Error::Range { name, lo, hi }) }
}

/// The hull of a shape's shadows on the lines at the angles `directions`, or `None` if it is empty.
///
/// Cells are split until each end is within the tolerance of a witness. No verdict rests on this.
fn shadow(shape: &dyn Kernels, region: [Interval; 2], directions: Interval) -> Option<Interval> {
    let fan = Fan::new(directions);
    let tree = Tree::new(shape, region);
    let mut nodes: Vec<&Node> = tree.roots().iter().collect();
    let (mut settled, mut proven) = (None, None);
    while !nodes.is_empty() {
        let witnesses =
            nodes.iter().flat_map(|node| node.cell.spots.map(|spot| node.witness(spot)));
        proven =
            witnesses.flatten().map(|point| fan.shadow(point)).chain(proven).reduce(Interval::hull);
        let enough = proven.map(|proven: Interval| {
            proven + Interval::between(-TOLERANCE, TOLERANCE) * Interval::point(proven.width())
        });
        let crowded = nodes.len() > MOST_CELLS;
        for node in std::mem::take(&mut nodes) {
            let [x, y] = node.region;
            let corners = [[x.lo(), y.lo()], [x.lo(), y.hi()], [x.hi(), y.lo()], [x.hi(), y.hi()]];
            let reach =
                corners.into_iter().map(|corner| fan.shadow(corner)).reduce(Interval::hull)?;
            if crowded || !node.can_split() || enough.is_some_and(|enough| enough.encloses(reach)) {
                settled = Interval::hull_of(settled, Some(reach));
            } else {
                nodes.extend(tree.children(node));
            }
        }
    }
    settled
}

/// A range of directions.
struct Fan {
    ends: [[f64; 2]; 2],
    width: f64,
}

impl Fan {
    fn new(angles: Interval) -> Self {
        let ends = [angles.lo(), angles.hi()].map(|angle| [libm::cos(angle), libm::sin(angle)]);
        Self { ends, width: angles.width() }
    }

    /// The hull of the point's coordinates along all the directions.
    fn shadow(&self, [x, y]: [f64; 2]) -> Interval {
        Interval::between(-self.reach([-x, -y]), self.reach([x, y]))
    }

    fn reach(&self, [x, y]: [f64; 2]) -> f64 {
        let [first, last] = self.ends;
        let (after_first, before_last) = (first[0] * y > first[1] * x, last[0] * y < last[1] * x);
        let faces = match self.width {
            ..PI => after_first && before_last,
            ..TAU => after_first || before_last,
            _ => true,
        };
        if faces {
            (x * x + y * y).sqrt()
        } else {
            (first[0] * x + first[1] * y).max(last[0] * x + last[1] * y)
        }
    }
}
