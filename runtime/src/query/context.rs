//! What every query starts from, and how hard it tries.

use core::f64::consts::TAU;

use nonoverlap_arithmetic::{Cuts, Formula, Interval, Real, Rect};

use super::Doubt;
use crate::contact::{Frame, Role, Transfer};
use crate::extent::{Extent, cuts};
use crate::{Error, Pair, PoseBox, Shape};

/// A box of the plane.
pub(super) type Region<T> = [Interval<T>; 2];

/// Each pass of a search has this share of the last one's tolerance, and the first of the size.
pub(super) const REFINEMENT: f64 = 1.0 / 1024.0;

/// The least tolerance, in epsilons of the searched shape's size.
const ROUNDINGS: f64 = 128.0;
/// The same, in epsilons of its distance from either origin.
const FAR_ROUNDINGS: f64 = 8.0;

/// When a query gives up.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Effort<T> {
    tolerance: T,
    budget: u32,
}

impl<T: Real> Effort<T> {
    pub(crate) const DEFAULT: Self = Self { tolerance: T::ZERO, budget: 2_000_000 };
}

impl<R: Shape, M: Shape, T: Real> Pair<R, M, T> {
    /// Lets a query give up once the shapes are within about this distance of just touching.
    ///
    /// It never weakens a proof. The default is also the least: 128 times the precision's epsilon
    /// times the size of the smaller shape. For a unit disc that is 1e-13 in `f64`, and 6e-5 in `f32`.
    #[must_use]
    pub fn with_tolerance(mut self, tolerance: T) -> Self {
        self.effort.tolerance = tolerance;
        self
    }

    /// Lets a query look at this many cells, each for a bounded time, before it gives up.
    ///
    /// Most poses need under a hundred. Long, close contacts need most: a disc in a round hole
    /// that is wider by 1e-7 of its radius takes about 80,000. The default is two million.
    #[must_use]
    pub fn with_budget(mut self, cells: u32) -> Self {
        self.effort.budget = cells;
        self
    }

    #[inline]
    pub(super) fn query(&self) -> Result<Query<'_, T>, Doubt> {
        let searched = self.searched().map_err(|error| match error {
            Error::Unbounded => Doubt::Unbounded,
            _ => Doubt::Parameter,
        })?;
        let size = match self.extents[searched as usize] {
            Extent::Within([x, y]) => x.width() + y.width(),
            _ => T::ZERO,
        };
        let least = (size * T::epsilons(ROUNDINGS)).max(T::TINY / T::epsilons(T::EPSILON.to_f64()));
        Ok(Query {
            shapes: [&self.reference, &self.moving],
            extents: &self.extents,
            searched,
            size,
            tolerance: distance(self.effort.tolerance)?.max(least),
            budget: self.effort.budget,
        })
    }
}

/// The two kernels that queries run, behind one pointer so that the searches are compiled once.
pub(super) trait Kernel<T: Real> {
    fn cuts(&self, rect: Rect<T>) -> Cuts<T>;
    /// Whether the rectangle is proven to lie in the shape, by plain evaluation.
    fn holds(&self, rect: Rect<T>) -> bool;
}

impl<T: Real, F: Formula> Kernel<T> for F {
    fn cuts(&self, rect: Rect<T>) -> Cuts<T> {
        cuts(self, rect)
    }

    fn holds(&self, rect: Rect<T>) -> bool {
        self.evaluate([rect.side(0), rect.side(1)]).hi() <= T::ZERO
    }
}

/// One query under way.
pub(super) struct Query<'a, T> {
    shapes: [&'a dyn Kernel<T>; 2],
    extents: &'a [Extent<T>; 2],
    pub(super) searched: Role,
    /// Of the searched shape.
    pub(super) size: T,
    pub(super) tolerance: T,
    /// The cells that may still be looked at.
    pub(super) budget: u32,
}

impl<T: Real> Query<'_, T> {
    pub(super) fn shape(&self, role: Role) -> &dyn Kernel<T> {
        self.shapes[role as usize]
    }

    /// A box around the shape, which may be the whole plane. `None` if the shape is empty.
    pub(super) fn bounds(&self, role: Role) -> Option<Region<T>> {
        match self.extents[role as usize] {
            Extent::Empty => None,
            Extent::Within(region) => Some(region),
            Extent::Unknown => Some([Interval::entire(); 2]),
        }
    }

    pub(super) fn extent(&self, role: Role) -> Extent<T> {
        self.extents[role as usize]
    }

    /// The part of one shape's bounds that the other's can reach.
    #[inline(never)]
    pub(super) fn shared_bounds(&self, role: Role, frame: &Frame<T>) -> Option<Region<T>> {
        let image = carry(role.other(), Rect::around(self.bounds(role.other())?), frame).image;
        clipped(self.bounds(role)?, image)
    }

    /// The tolerance, or what rounding loses of the searched shape at these poses if that is more.
    pub(super) fn tolerance_at(&self, frame: &Frame<T>) -> T {
        let own = self.bounds(self.searched).map_or(T::ZERO, |[x, y]| x.hull(y).magnitude());
        let far = frame.centre[0].abs().max(frame.centre[1].abs()).max(own);
        self.tolerance.max(far * T::epsilons(FAR_ROUNDINGS))
    }

    /// Pays for a look at one cell.
    pub(super) fn spend(&mut self) -> Result<(), Doubt> {
        self.budget = self.budget.checked_sub(1).ok_or(Doubt::Budget)?;
        Ok(())
    }

    /// About how far each side of the poses moves the searched shape from its middle pose.
    #[inline(never)]
    pub(super) fn motions(&self, frame: &Frame<T>) -> [T; 3] {
        let Some(region) = self.bounds(self.searched) else { return [T::ZERO; 3] };
        let [x, y, angle] = carry(self.searched, Rect::around(region), frame).motion();
        [x, y, angle + frame.radius[2] * self.size * T::of(0.25)]
    }

    /// The sum of the [motions](Self::motions).
    pub(super) fn motion(&self, frame: &Frame<T>) -> T {
        let [x, y, angle] = self.motions(frame);
        x + y + angle
    }
}

/// [`Transfer::new`], compiled once.
#[inline(never)]
pub(super) fn carry<T: Real>(from: Role, rect: Rect<T>, frame: &Frame<T>) -> Transfer<T> {
    Transfer::new(from, rect, *frame)
}

/// [`Frame::around`], compiled once.
#[inline(never)]
pub(super) fn frame<T: Real>(poses: PoseBox<T>) -> Frame<T> {
    Frame::around(poses)
}

/// The rectangle that is one point.
pub(super) fn point<T: Real>(centre: [T; 2]) -> Rect<T> {
    Rect { centre, radius: [T::ZERO; 2] }
}

/// A rectangle that holds the region and `margin` more on every side, or about that.
pub(super) fn padded<T: Real>(region: Region<T>, margin: T) -> Rect<T> {
    let Rect { centre, radius } = Rect::around(region);
    Rect { centre, radius: radius.map(|radius| radius + margin) }
}

/// The part of a region within a rectangle.
pub(super) fn clipped<T: Real>([x, y]: Region<T>, rect: Rect<T>) -> Option<Region<T>> {
    Some([x.intersect(rect.side(0))?, y.intersect(rect.side(1))?])
}

/// A distance that the caller gave.
pub(super) fn distance<T: Real>(value: T) -> Result<T, Doubt> {
    (T::ZERO <= value && value <= T::MAX).then_some(value).ok_or(Doubt::Setting)
}

/// Poses that the caller gave.
pub(super) fn finite<T: Real>(poses: PoseBox<T>) -> Result<PoseBox<T>, Doubt> {
    let finite = poses.sides.iter().all(|side| side.magnitude() <= T::MAX);
    finite.then_some(poses).ok_or(Doubt::Pose)
}

/// The same placements of a shape, with not much more than one turn of angles. The middle may move.
pub(super) fn within_a_turn<T: Real>(poses: PoseBox<T>) -> PoseBox<T> {
    let (angle, half) = (poses.angle(), T::of(TAU * 0.501));
    if angle.width() <= T::of(TAU * 1.01) {
        return poses;
    }
    poses.with(2, -half, half)
}
