//! Two parallel planes, between which the frontier crosses a box.

use nonoverlap_arithmetic::{Interval, Lanes};

use super::motion::largest;
use crate::contact::Frame;
use crate::paving::Tiles;
use crate::{Kind, PoseBox};

/// Covers 32 roundings of a number of size 1. Within the frame a value's terms add up to about 1 at
/// most, so a level that matters is no larger. A term has three roundings, their sum one, taking it
/// and the slack from the level four, and the quotient two.
const SLACK: f64 = 16.0 * f64::EPSILON;

/// What is proven of one box, and so of any part of it.
///
/// A pose's *value* is `slopes · (pose − centre)`. It overlaps if that is at most the first level,
/// and is free if it is at least the second.
#[derive(Clone, Copy)]
pub(super) struct Slab {
    centre: [f64; 3],
    slopes: [f64; 3],
    levels: [f64; 2],
}

impl Slab {
    /// From levels of `normal · τ` that hold in a box within the frame. The normal is a half-space's.
    #[inline]
    pub(super) fn new(frame: &Frame<f64>, normal: [f64; 3], levels: [f64; 2]) -> Option<Self> {
        let slope = |axis: usize| match frame.radius[axis] {
            0.0 => 0.0,
            radius => normal[axis] / radius,
        };
        let slopes = [slope(0), slope(1), slope(2)];
        let size = slopes[0].abs() + slopes[1].abs() + slopes[2].abs();
        (size + (levels[1] - levels[0])).is_finite().then_some(Self {
            centre: frame.centre,
            slopes,
            levels,
        })
    }

    /// How much the value changes along each side of a box.
    #[inline]
    pub(super) fn rises(&self, poses: PoseBox) -> [f64; 3] {
        let rise = |axis: usize| self.slopes[axis].abs() * poses.sides[axis].width();
        [rise(0), rise(1), rise(2)]
    }

    /// The side along which it changes most.
    #[inline]
    pub(super) fn steepest(&self, poses: PoseBox) -> usize {
        largest(self.rises(poses))
    }

    /// The most, as a share of a box, that cutting ever thinner parts of it leaves undecided.
    #[inline]
    pub(super) fn share(&self, poses: PoseBox) -> f64 {
        let [x, y, angle] = self.rises(poses);
        let ulps = |axis: usize| self.slopes[axis].abs() * poses.sides[axis].magnitude();
        let rounding = SLACK * (2.0 + ulps(0) + ulps(1) + ulps(2));
        ((self.levels[1] - self.levels[0]).max(0.0) + rounding) / x.max(y).max(angle)
    }

    /// Cuts off each end of a box along `axis` that is proven, unless it is no more than the share
    /// `worth` of that side. Returns the rest, if there is any.
    #[inline(always)]
    pub(super) fn trim(
        &self,
        poses: PoseBox,
        axis: usize,
        worth: f64,
        tiles: &mut Tiles,
    ) -> Option<PoseBox> {
        let (slope, side) = (self.slopes[axis], poses.sides[axis]);
        if slope == 0.0 {
            return Some(poses);
        }
        let (a, b) = (self.terms(poses, (axis + 1) % 3), self.terms(poses, (axis + 2) % 3));
        let overlap = (self.levels[0] - (a.hi() + b.hi()) - SLACK) / slope;
        let free = (self.levels[1] - (a.lo() + b.lo()) + SLACK) / slope;
        let ((low, first), (high, last)) = match slope > 0.0 {
            true => ((Kind::Overlap, overlap), (Kind::Free, free)),
            false => ((Kind::Free, free), (Kind::Overlap, overlap)),
        };
        let (first, last) = ((self.centre[axis] + first).down(), (self.centre[axis] + last).up());
        if first >= side.hi() || last <= side.lo() {
            tiles.of_mut(if first >= side.hi() { low } else { high }).push(poses);
            return None;
        }
        let (mut lo, mut hi, least) = (side.lo(), side.hi(), side.width() * worth);
        if first - lo > least {
            tiles.of_mut(low).push(poses.with(axis, lo, first));
            lo = first;
        }
        if hi - last > least && lo < last {
            tiles.of_mut(high).push(poses.with(axis, last, hi));
            hi = last;
        }
        Some(poses.with(axis, lo, hi))
    }

    /// What one coordinate adds to the value over a box, rounded to nearest.
    #[inline(always)]
    fn terms(&self, poses: PoseBox, axis: usize) -> Interval {
        let (side, slope, centre) = (poses.sides[axis], self.slopes[axis], self.centre[axis]);
        let (a, b) = (slope * (side.lo() - centre), slope * (side.hi() - centre));
        Interval::between(Lanes::min(a, b), Lanes::max(a, b))
    }
}
