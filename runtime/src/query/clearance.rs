//! The distance between two shapes, by branch and bound over pairs of cells.

use nonoverlap_arithmetic::{Cuts, Interval, Real, Rect};

use super::context::{REFINEMENT, Region, carry, clipped, distance, finite, frame, padded, point};
use super::stack::Stack;
use super::{Clearance, Doubt, Query, Verdict};
use crate::contact::{Edge, Frame, Polygon, Role, Transfer, occupied, quarters};
use crate::{Pair, PoseBox, Shape};

impl<R: Shape, M: Shape, T: Real> Pair<R, M, T> {
    /// Brackets the least distance between the shapes, to within `width`. It is zero if they overlap.
    ///
    /// For a box of poses the bracket holds at every pose, so it is a few times wider than the box.
    pub fn clearance(&self, poses: impl Into<PoseBox<T>>, width: T) -> Clearance<T> {
        let mut bracket = Bracket::ANY;
        let outcome = self.query().and_then(|mut query| {
            query.bracket(poses.into(), Aim::Width(distance(width)?), &mut bracket)
        });
        let Bracket { lower, upper, points } = bracket;
        Clearance { at_least: lower, at_most: upper, points, doubt: outcome.err() }
    }

    /// [`Self::check`] with a margin: `Free` proves that the shapes are further apart than `gap`.
    ///
    /// `Overlap` proves that they are not, and its witness is a point of the reference within `gap`
    /// of the moving shape. This is much quicker than a [clearance](Self::clearance). A box of
    /// poses is not split, so keep it small beside the gap.
    pub fn check_gap(&self, poses: impl Into<PoseBox<T>>, gap: T) -> Verdict<T> {
        if gap == T::ZERO {
            return self.check(poses);
        }
        let mut bracket = Bracket::ANY;
        Verdict::of(self.query().and_then(|mut query| {
            query.bracket(poses.into(), Aim::Gap(distance(gap)?), &mut bracket)?;
            Ok(bracket.points.filter(|_| bracket.upper <= gap).map(|[ours, _]| ours))
        }))
    }
}

/// What is proven of the distance.
struct Bracket<T> {
    lower: T,
    upper: T,
    /// A point of each shape, within `upper` of each other.
    points: Option<[[T; 2]; 2]>,
}

impl<T: Real> Bracket<T> {
    const ANY: Self = Self { lower: T::ZERO, upper: T::INFINITY, points: None };

    fn meets(&self, aim: Aim<T>) -> bool {
        match aim {
            Aim::Width(width) => self.lower == self.upper || self.upper - self.lower <= width,
            Aim::Gap(gap) => gap < self.lower || self.upper <= gap,
        }
    }
}

#[derive(Clone, Copy)]
enum Aim<T> {
    /// A bracket this narrow.
    Width(T),
    /// A bracket on one side of this.
    Gap(T),
}

impl<T: Real> Query<'_, T> {
    /// Narrows `bracket` until it meets the aim, in passes from coarse to fine.
    #[inline(never)]
    fn bracket(
        &mut self,
        poses: PoseBox<T>,
        aim: Aim<T>,
        bracket: &mut Bracket<T>,
    ) -> Result<(), Doubt> {
        let (frame, step) = (frame(finite(poses)?), T::of(REFINEMENT));
        let Some(region) = self.bounds(self.searched).and(self.bounds(self.searched.other()))
        else {
            bracket.lower = T::INFINITY;
            return Ok(());
        };
        if let Some(witness) = self.plain_overlap(&frame) {
            (bracket.upper, bracket.points) = (T::ZERO, Some([witness; 2]));
            return Ok(());
        }
        let bounded = region[0].width() + region[1].width() < T::INFINITY;
        let (finest, mut reach) = match aim {
            Aim::Gap(gap) => (self.tolerance, gap),
            Aim::Width(width) => {
                let reach = if bounded { T::INFINITY } else { self.size.max(self.tolerance) };
                ((width * T::of(0.9)).max(self.tolerance), reach)
            }
        };
        let mut width = (self.size * step).max(finest);
        loop {
            let mut pass = Pass { frame: &frame, aim, reach, width, bracket, crowded: false };
            let (lower, crowded) = (pass.run(self)?, pass.crowded);
            bracket.lower = bracket.lower.max(lower);
            if bracket.meets(aim) {
                return Ok(());
            } else if lower > reach && reach < T::MAX.sqrt() {
                reach = bracket.upper.min(reach * T::of(8.0)).max(reach * T::of(1.5));
            } else if width > finest {
                width = (width * step).max(finest);
            } else {
                return Err(if crowded { Doubt::Workspace } else { Doubt::Tolerance });
            }
        }
    }
}

/// One search over pairs of cells: the reference's and the moving shape's.
struct Pass<'a, T> {
    frame: &'a Frame<T>,
    aim: Aim<T>,
    /// Cells further apart than this are not split.
    reach: T,
    /// Nor are those that can lower the bracket's upper end by less than this.
    width: T,
    bracket: &'a mut Bracket<T>,
    /// Whether the workspace has been full.
    crowded: bool,
}

/// A cell of either shape, as it lies in the reference's frame.
struct Patch<T> {
    region: Region<T>,
    rect: Rect<T>,
    cuts: Cuts<T>,
    transfer: Transfer<T>,
}

impl<T: Real> Pass<'_, T> {
    /// Returns a lower bound on the distance, and lowers the bracket's upper end on the way.
    #[inline(never)]
    fn run(&mut self, query: &mut Query<'_, T>) -> Result<T, Doubt> {
        // All of the other shape that is left out is further away than this.
        let mut lower = self.reach * T::of(1.01) + query.tolerance;
        query.spend()?;
        let Some(roots) = self.roots(query, lower * T::of(1.01)) else { return Ok(lower) };
        Stack::with::<56, 224, _>((roots, -T::INFINITY), |mut stack| {
            while let Some((mut regions, bound)) = stack.pop() {
                if bound > self.bracket.upper - self.width {
                    lower = lower.min(bound);
                    continue;
                }
                let moving_is_larger = size(regions[0]) < size(regions[1]);
                let split = if moving_is_larger { Role::Moving } else { Role::Reference };
                let kept = regions[split.other() as usize];
                let Some(kept) = self.patch(query, split.other(), kept) else { continue };
                for part in quarters(regions[split as usize]) {
                    query.spend()?;
                    let Some(part) = self.patch(query, split, part) else { continue };
                    let pair = if moving_is_larger { [&kept, &part] } else { [&part, &kept] };
                    regions = pair.map(|patch| patch.region);
                    let bound = least_distance(pair).max(bound);
                    let open = self.is_open(query, pair, bound);
                    if self.bracket.meets(self.aim) {
                        return Ok(T::ZERO);
                    }
                    if !(open && stack.push(regions, bound)) {
                        (lower, self.crowded) = (lower.min(bound), self.crowded || open);
                    }
                }
            }
            Ok(lower)
        })
    }

    /// The searched shape's bounds, and the part of the other's within `margin` of them.
    fn roots(&self, query: &Query<'_, T>, margin: T) -> Option<[Region<T>; 2]> {
        let (ours, other) = (query.bounds(query.searched)?, query.searched.other());
        let image = carry(query.searched, Rect::around(ours), self.frame).image;
        let near = Rect { radius: image.radius.map(|radius| radius.add_up(margin)), ..image };
        let mut roots = [ours; 2];
        roots[other as usize] = clipped(query.bounds(other)?, near)?;
        Some(roots)
    }

    /// `None` proves that the region holds no point of the shape.
    #[inline(never)]
    fn patch(&self, query: &Query<'_, T>, role: Role, region: Region<T>) -> Option<Patch<T>> {
        let rect = padded(region, self.width * T::of(0.125));
        let cuts = query.shape(role).cuts(rect);
        let region = occupied(region, rect, &cuts)?;
        let transfer = match role {
            Role::Reference => Transfer::still(rect),
            Role::Moving => carry(role, rect, self.frame),
        };
        Some(Patch { region, rect, cuts, transfer })
    }

    /// Whether a pair that is at least `bound` apart is worth splitting, once it has been tried.
    fn is_open(&mut self, query: &Query<'_, T>, pair: [&Patch<T>; 2], bound: T) -> bool {
        let ([x, y, angle], error) = (pair[1].transfer.motion(), pair[1].transfer.error());
        let blur = self.width + (x + y + angle) * T::of(2.5) + error * T::of(8.0);
        if bound > self.reach || bound > self.bracket.upper - self.width {
            return false;
        }
        self.try_points(query, pair);
        let size = size(pair[0].region).max(size(pair[1].region));
        bound.max(T::ZERO) < self.bracket.upper - blur && size > blur * T::of(0.125)
    }

    /// Lowers the bracket's upper end to the distance between a point of each cell, if it can.
    #[inline(never)]
    fn try_points(&mut self, query: &Query<'_, T>, pair: [&Patch<T>; 2]) -> Option<()> {
        let inset = self.width * T::of(0.0625);
        let (ours, theirs) = (pair[0].inside(inset)?, pair[1].inside(inset)?);
        let fixed = ours.nearest(theirs.nearest(ours.middle()));
        let moved = theirs.nearest(fixed);
        let [x, y] = [fixed[0] - moved[0], fixed[1] - moved[1]];
        if x * x + y * y >= self.bracket.upper * self.bracket.upper {
            return None;
        }
        let moved = point(carry(Role::Reference, point(moved), self.frame).image.centre);
        let image = carry(Role::Moving, moved, self.frame).image;
        let [x, y] = [0, 1].map(|axis| image.side(axis) - Interval::point(fixed[axis]));
        let upper = (x.square() + y.square()).sqrt().hi();
        if upper < self.bracket.upper
            && query.shape(Role::Reference).holds(point(fixed))
            && query.shape(Role::Moving).holds(moved)
        {
            (self.bracket.upper, self.bracket.points) = (upper, Some([fixed, image.centre]));
        }
        Some(())
    }
}

impl<T: Real> Patch<T> {
    /// About the part that is `inset` inside the shape.
    #[inline(never)]
    fn inside(&self, inset: T) -> Option<Polygon<T>> {
        let planes =
            self.cuts.inner.map(|plane| Edge::new(self.rect, plane).moved(-inset, T::ZERO));
        Some(Polygon::within(&planes)?.map(|spot| self.transfer.locate(spot)))
    }
}

fn size<T: Real>([x, y]: Region<T>) -> T {
    x.width().max(y.width())
}

/// A lower bound on the distance between two cells: the widest gap between their shadows on a line.
///
/// Any line will do. The cells' normals and the line of their middles make the error second order.
#[inline(never)]
fn least_distance<T: Real>([a, b]: [&Patch<T>; 2]) -> T {
    let gap = |[x, y]: [T; 2]| {
        let scale = x.abs().max(y.abs());
        let [x, y] = [x / scale, y / scale];
        // Rounded up, so that the direction's length is at most 1.
        let norm = (x * x + y * y).sqrt() * (T::of(1.0) + T::epsilons(4.0));
        let [x, y] = [x / norm, y / norm];
        let ends = [(b, [x, y]), (a, [-x, -y])]
            .map(|(patch, direction)| patch.transfer.least_along(direction, &patch.cuts.outer));
        let gap = ends[0] + ends[1];
        gap - gap.abs() * T::epsilons(1.0)
    };
    let (from, to) = (a.transfer.image.centre, b.transfer.image.centre);
    // `max` skips a NaN on its left.
    let mut widest = gap([to[0] - from[0], to[1] - from[1]]).max(-T::INFINITY);
    for (patch, sign) in [(a, T::of(1.0)), (b, T::of(-1.0))] {
        for plane in patch.cuts.outer.into_iter().filter(|plane| !plane.is_everything()) {
            widest = gap(patch.transfer.facing(plane).map(|part| part * sign)).max(widest);
        }
    }
    widest
}
