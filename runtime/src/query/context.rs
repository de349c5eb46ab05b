//! What every query starts from, and how hard it tries.

use core::f64::consts::TAU;

use nonoverlap_arithmetic::{Interval, Real, Rect};
use nonoverlap_boundary::kernel::{Kernel, Region, clipped};
use nonoverlap_boundary::{Extent, Sketch, Tree};

use super::glance::Found;
use super::{Doubt, Outside};
use crate::contact::{Frame, Role, Transfer};
use crate::pair::searched;
use crate::{Error, Pair, PoseBox, Shape, memo};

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

impl<R: Shape, M: Shape, T: Real, const SKETCHES: usize> Pair<R, M, T, SKETCHES> {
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
        self.query_of(&self.reference, self.extents[0], false)
    }

    /// A query of the moving shape and the `wall` of the reference, which has the same boundary.
    #[inline]
    pub(super) fn wall_query<'a>(&'a self, wall: &'a Outside<&R>) -> Result<Query<'a, T>, Doubt> {
        self.query_of(wall, Extent::Unknown, true)
    }

    #[inline(always)]
    fn query_of<'a>(
        &'a self,
        reference: &'a impl Shape,
        extent: Extent<T>,
        is_wall: bool,
    ) -> Result<Query<'a, T>, Doubt> {
        let extents = [extent, self.extents[1]];
        let sketches = self.sketches.first_chunk::<2>().and_then(|[ours, theirs]| {
            let ours = memo::sketch(&self.reference).or(ours.as_ref());
            Some([ours?, memo::sketch(&self.moving).or(theirs.as_ref())?])
        });
        let searched = searched(reference, &self.moving, extents).map_err(|error| match error {
            Error::Unbounded => Doubt::Unbounded,
            _ => Doubt::Parameter,
        })?;
        let size = extents[searched as usize].size();
        let least = (size * T::epsilons(ROUNDINGS)).max(T::TINY / T::epsilons(T::EPSILON.to_f64()));
        Ok(Query {
            shapes: [reference, &self.moving],
            extents,
            sketches,
            trees: sketches.map_or([None; 2], |[ours, theirs]| {
                [ours.tree(reference.outline()), theirs.tree(self.moving.outline())]
            }),
            glance: if SKETCHES == 0 { |_, _| None } else { |query, frame| query.glance(frame) },
            is_bounded: extents.map(|extent| matches!(extent, Extent::Within(_))),
            is_wall,
            searched,
            size,
            tolerance: distance(self.effort.tolerance)?.max(least),
            budget: self.effort.budget,
        })
    }
}

/// One query under way.
pub(super) struct Query<'a, T> {
    shapes: [&'a dyn Kernel<T>; 2],
    extents: [Extent<T>; 2],
    pub(super) sketches: Option<[&'a Sketch<T>; 2]>,
    pub(super) trees: [Option<Tree<'a, T>>; 2],
    /// [`Query::glance`], behind a pointer so that a program with only compact pairs is spared it.
    pub(super) glance: fn(&mut Query<'_, T>, &Frame<T>) -> Option<Found<T>>,
    pub(super) is_bounded: [bool; 2],
    /// Whether the reference is the complement of the shape that was sketched.
    pub(super) is_wall: bool,
    pub(super) searched: Role,
    /// Of the searched shape.
    pub(super) size: T,
    pub(super) tolerance: T,
    /// The cells that may still be looked at.
    pub(super) budget: u32,
}

impl<'a, T: Real> Query<'a, T> {
    #[inline(always)]
    pub(super) fn tree(&self, role: Role) -> Option<Tree<'a, T>> {
        self.trees[role as usize]
    }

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

    /// Boxes around what of each shape can come within `reach` of the other, and whether that is all
    /// that a search of the boundaries has to cover.
    #[inline]
    pub(super) fn regions(&self, frame: &Frame<T>, reach: T) -> ([Option<Region<T>>; 2], bool) {
        let (mut regions, other) =
            ([Role::Reference, Role::Moving].map(|role| self.bounds(role)), self.searched.other());
        let is_whole = self.is_bounded[other as usize] || self.tree(other).is_some();
        if let (false, Some(ours), Some(theirs)) =
            (is_whole, self.bounds(self.searched), self.bounds(other))
        {
            let image = carry(self.searched, Rect::around(ours), frame).image;
            // An image that has overflowed has the whole line as its side.
            let near = |axis| image.side(axis) + Interval::between(-reach, reach);
            let [x, y] = [theirs[0].intersect(near(0)), theirs[1].intersect(near(1))];
            regions[other as usize] = x.zip(y).map(Region::from);
        }
        (regions, is_whole)
    }

    /// The tolerance, or what rounding loses of the searched shape at these poses if that is more.
    pub(super) fn tolerance_at(&self, frame: &Frame<T>) -> T {
        let own = self.bounds(self.searched).map_or(T::ZERO, |[x, y]| x.hull(y).magnitude());
        let far = frame.centre[0].abs().max(frame.centre[1].abs()).max(own);
        self.tolerance.max(far * T::epsilons(FAR_ROUNDINGS))
    }

    /// The same, for a measured distance. That has more roundings than a verdict.
    #[inline(never)]
    pub(super) fn resolution_at(&self, frame: &Frame<T>) -> T {
        self.tolerance_at(frame).max(frame.rounding([T::ZERO; 2]))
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

/// A frame that holds the box.
#[inline]
pub(super) fn frame<T: Real>(poses: PoseBox<T>) -> Frame<T> {
    let [x, y, angle] = poses.sides;
    match is_single(poses) {
        true => frame_of([x.lo(), y.lo(), angle.lo()], [T::ZERO; 3]),
        false => {
            frame_of([x.mid(), y.mid(), angle.mid()], [x.radius(), y.radius(), angle.radius()])
        }
    }
}

/// [`Frame::new`], compiled once.
#[inline(never)]
pub(super) fn frame_of<T: Real>(centre: [T; 3], radius: [T; 3]) -> Frame<T> {
    Frame::new(centre, radius)
}

#[inline(always)]
pub(super) fn is_single<T: Real>(PoseBox { sides: [x, y, angle] }: PoseBox<T>) -> bool {
    x.lo() == x.hi() && y.lo() == y.hi() && angle.lo() == angle.hi()
}

/// A distance that the caller gave.
pub(super) fn distance<T: Real>(value: T) -> Result<T, Doubt> {
    (T::ZERO <= value && value <= T::MAX).then_some(value).ok_or(Doubt::Setting)
}

/// Poses that the caller gave.
#[inline(always)]
pub(super) fn finite<T: Real>(poses: PoseBox<T>) -> Result<PoseBox<T>, Doubt> {
    let finite = poses.sides.iter().all(|side| -T::MAX <= side.lo() && side.hi() <= T::MAX);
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
