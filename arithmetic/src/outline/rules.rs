//! An outline as an operator on a point. Its value is −1 in the shape and 1 outside.

use core::ops::ControlFlow::{Break, Continue};

use super::Outline;
use super::walk::{Walk, largest};
use crate::operators::Binary;
use crate::{Interval, Lanes, Linear, Operand, Real, Rect};

// These decide how large an inflated box gets, and no verdict rests on them.

/// How often a box is shrunk to a quarter around its seed, at most.
const SHRINKS: usize = 40;
/// How often each side then tries to move out again.
const GROWTHS: usize = 5;

/// A walk for the part of a region that is near the `bounds` of every edge.
///
/// All beyond the bounds is alike, and a side that is cut short still ends beyond them.
fn walk<T: Real>(region: [Interval<T>; 2], bounds: [Interval<T>; 2]) -> Walk<T> {
    let Rect { centre, radius } = Rect::around([0, 1].map(|axis| {
        let (side, room) = (bounds[axis], bounds[axis].magnitude() + T::TINY);
        region[axis].clamp(Interval::between(side.lo() - room, side.hi() + room))
    }));
    Walk { centre, sides: radius.map(|radius| [-radius, radius]), detail: radius[0] + radius[1] }
}

impl Outline<'_> {
    /// Holds every edge, unless that takes numbers too large for a walk.
    fn bounds<T: Real>(self) -> Option<[Interval<T>; 2]> {
        let bounds =
            self.runs.first()?.bounds.map(|[lo, hi]| Interval::between(lo, hi).cast::<T>());
        bounds.iter().all(|side| side.magnitude() < largest::<T>() * T::of(0.25)).then_some(bounds)
    }

    /// Whether the shape holds the region, if it is proven to hold all of it or none.
    #[inline(never)]
    pub fn holds<T: Real>(self, region: [Interval<T>; 2]) -> Option<bool> {
        Some(walk(region, self.bounds()?).over(self, &mut |_| Break(()))?.holds([false; 2]))
    }

    /// The box around the region's points at which the value is in `z`.
    fn contract<T: Real>(
        self,
        z: Interval<T>,
        mut region: [Interval<T>; 2],
    ) -> Option<[Interval<T>; 2]> {
        let wanted = match [-1.0, 1.0].map(|value| z.contains(T::of(value))) {
            [true, true] => return Some(region),
            [false, false] => return None,
            [inside, _] => inside,
        };
        let Some(bounds) = self.bounds() else { return Some(region) };
        if wanted != self.is_outside {
            region = [region[0].intersect(bounds[0])?, region[1].intersect(bounds[1])?];
        }
        // The furthest points of such a part are on an edge, or are corners of the region. A
        // corner that is still beyond the bounds is wanted.
        let (walk, mut kept) = (walk(region, bounds), [None; 2]);
        let corners = walk.over(self, &mut |piece| {
            for (axis, kept) in kept.iter_mut().enumerate() {
                let ([from, to], margin) = (piece.ends.map(|end| end[axis]), piece.margin[axis]);
                let span = Interval::between(from.min(to), from.max(to))
                    + Interval::between(-margin, margin)
                    + Interval::point(walk.centre[axis]);
                *kept = Interval::hull_of(*kept, Some(span));
            }
            Continue(())
        });
        let Some(corners) = corners else { return Some(region) };
        for corner in [[false, false], [true, false], [false, true], [true, true]] {
            let is_beyond = |axis: usize| {
                let side = region[axis];
                !bounds[axis].contains(if corner[axis] { side.hi() } else { side.lo() })
            };
            if corners.holds(corner) == wanted || is_beyond(0) || is_beyond(1) {
                for (axis, kept) in kept.iter_mut().enumerate() {
                    let (lo, hi) = (region[axis].lo(), region[axis].hi());
                    let end = match corner[axis] {
                        true => Interval::at_least(hi.min(T::MAX)),
                        false => Interval::up_to(lo.max(-T::MAX)),
                    };
                    *kept = Interval::hull_of(*kept, Some(end));
                }
            }
        }
        Some([region[0].intersect(kept[0]?)?, region[1].intersect(kept[1]?)?])
    }
}

impl Binary for Outline<'_> {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>, y: Interval<L>) -> Interval<L> {
        Interval::from_fn(|lane| {
            let holds = self.holds([x.lane(lane), y.lane(lane)]);
            let value = |inside: bool| L::Real::of(if inside { -1.0 } else { 1.0 });
            Interval::between(value(holds.unwrap_or(true)), value(holds.unwrap_or(false)))
        })
    }

    #[inline(always)]
    fn derivatives<L: Lanes>(
        self,
        _: Interval<L>,
        _: Interval<L>,
        z: Interval<L>,
    ) -> [Interval<L>; 2] {
        [Interval::select(z.holds_zero(), Interval::entire(), Interval::point(L::of(0.0))); 2]
    }

    fn backward_left<T: Real>(
        self,
        z: Interval<T>,
        x: Interval<T>,
        y: Interval<T>,
    ) -> Option<Interval<T>> {
        Some(self.contract(z, [x, y])?[0])
    }

    fn backward_right<T: Real>(
        self,
        z: Interval<T>,
        x: Interval<T>,
        y: Interval<T>,
    ) -> Option<Interval<T>> {
        Some(self.contract(z, [x, y])?[1])
    }

    /// A box around the seeds that no edge meets has the value of the seeds.
    fn inner<T: Real>(self, _: Interval<T>, x: Operand<T>, y: Operand<T>) -> [Interval<T>; 2] {
        let ends = |[x, y]: [Interval<T>; 2]| [x.lo(), x.hi(), y.lo(), y.hi()];
        let region = |[a, b, c, d]: [T; 4]| [Interval::between(a, b), Interval::between(c, d)];
        let is_clear = |ends: [T; 4]| self.holds(region(ends)).is_some();
        let (seed, whole) = (ends([x.seed, y.seed]), ends([x.range, y.range]));
        if is_clear(whole) {
            return region(whole);
        }
        let Some([wide, tall]) = self.bounds::<T>() else { return region(seed) };
        let outward = |end: usize, step: T| match end % 2 {
            0 => (seed[end] - step).max(whole[end]).min(seed[end]),
            _ => (seed[end] + step).min(whole[end]).max(seed[end]),
        };
        let longest = x.range.width().max(y.range.width()).min(wide.width() + tall.width());
        let mut steps = core::iter::successors(Some(longest), |&step| Some(step * T::of(0.25)));
        let around = |step: T| [0, 1, 2, 3].map(|end| outward(end, step));
        let Some(step) = steps.by_ref().take(SHRINKS).find(|&step| is_clear(around(step))) else {
            return region(seed);
        };
        let (mut clear, mut brackets) = (around(step), [[step, longest * T::of(2.0)]; 4]);
        for _ in 0..GROWTHS {
            for (end, bracket) in brackets.iter_mut().enumerate() {
                let (step, mut trial) = (bracket[0].sqrt() * bracket[1].sqrt(), clear);
                trial[end] = outward(end, step);
                if trial == clear || is_clear(trial) {
                    (clear, bracket[0]) = (trial, step);
                } else {
                    bracket[1] = step;
                }
            }
        }
        region(clear)
    }

    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>, y: Linear<L>) -> Linear<L> {
        Linear::flat(self.forward(x.bounds(), y.bounds()))
    }
}
