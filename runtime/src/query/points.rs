//! Points that are proven to lie in a shape, guessed from its boundary.

use nonoverlap_arithmetic::{Interval, Real, Rect};
use nonoverlap_boundary::kernel::{Region, padded, point};
use nonoverlap_boundary::regions::{occupied, quarters};
use nonoverlap_boundary::vector::{Point, left, step, unit};
use nonoverlap_boundary::{Capsule, Remainder};

use super::Query;
use super::context::carry;
use super::stack::Stack;
use crate::contact::{Frame, Role};

/// The most cells that one search for a point splits. No verdict rests on it.
const MOST_SPLITS: usize = 48;

impl<T: Real> Query<'_, T> {
    /// Whether a shape holds a point of the reference's frame, at every pose.
    #[inline]
    pub(super) fn holds(&self, role: Role, frame: &Frame<T>, spot: Point<T>) -> bool {
        self.shape(role).holds(match role {
            Role::Reference => point(spot),
            Role::Moving => carry(Role::Reference, point(spot), frame).image,
        })
    }

    /// A point that a shape holds, next to this share of a capsule's axis and `margin` clear of it.
    /// Both are in the reference's frame.
    #[inline(never)]
    pub(super) fn beside(
        &self,
        role: Role,
        frame: &Frame<T>,
        capsule: &Capsule<T>,
        share: T,
        margin: T,
    ) -> Option<Point<T>> {
        let (spot, inward, depth) =
            (capsule.at(share), left(unit(capsule.along())), capsule.radius + margin);
        // The axis is nearest to the boundary, and within a sliver only it may do.
        let depths = if capsule.radius > margin {
            [T::ZERO, depth, -depth]
        } else {
            [depth, -depth, T::ZERO]
        };
        depths
            .into_iter()
            .map(|depth| step(spot, inward, depth))
            .find(|&spot| self.holds(role, frame, spot))
    }

    /// A point that a shape holds, within about `reach` of `spot`. Both are in the reference's frame.
    ///
    /// This finds a part of the shape that is far thinner than the reach, in a bounded time.
    #[inline(never)]
    pub(super) fn near(
        &self,
        role: Role,
        frame: &Frame<T>,
        spot: Point<T>,
        reach: T,
    ) -> Option<Point<T>> {
        let centre = match role {
            Role::Reference => spot,
            Role::Moving => carry(Role::Reference, point(spot), frame).image.centre,
        };
        let root = centre.map(|at| Interval::point(at) + Interval::between(-reach, reach));
        Stack::with::<12, 96, _>((root, T::ZERO), |mut stack| {
            for _ in 0..MOST_SPLITS {
                for part in quarters(stack.pop()?.0) {
                    let Some((part, thickness, spot)) = self.sample(role, part) else { continue };
                    let spot = if role == Role::Moving { frame.placed(spot) } else { spot };
                    if self.holds(role, frame, spot) {
                        return Some(spot);
                    }
                    _ = stack.push(part, -thickness);
                }
            }
            None
        })
    }

    /// The part of a region that a shape may occupy, how thick that seems, and its likeliest point.
    #[inline(never)]
    fn sample(&self, role: Role, region: Region<T>) -> Option<(Region<T>, T, Point<T>)> {
        let rect @ Rect { centre, radius } = padded(region, T::TINY);
        let cuts = self.shape(role).cuts(rect);
        let region = occupied(region, rect, &cuts)?;
        let outer = Remainder::<T, 8>::within(&cuts.outer)?;
        let [u, v] = Remainder::within(&cuts.inner).unwrap_or(outer).middle();
        let spot = [centre[0] + radius[0] * u, centre[1] + radius[1] * v];
        Some((region, outer.span(cuts.outer[0].normal).width(), spot))
    }
}

/// A share of a capsule's axis, moved until it is the distance `inset` from both ends if it can be.
#[inline]
pub(super) fn inset<T: Real>(capsule: &Capsule<T>, share: T, inset: T) -> T {
    let [x, y] = capsule.along();
    let least = (inset / (x * x + y * y).sqrt()).min_skipping_nan(T::of(0.5));
    share.max(least).min(T::of(1.0) - least)
}
