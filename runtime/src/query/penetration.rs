//! The shortest slide that frees the moving shape, by branch and bound over boxes of positions.

use nonoverlap_arithmetic::{HalfPlane, Interval, Real, Rect};
use nonoverlap_boundary::kernel::Region;
use nonoverlap_boundary::regions::quarters;
use nonoverlap_boundary::vector::{minus, step, taxicab};

use super::context::{distance, finite, frame};
use super::stack::Stack;
use super::unproven::Unproven;
use super::{Doubt, Penetration, Query};
use crate::contact::{Frame, Role};
use crate::{Pair, PoseBox, Shape};

/// A box of positions, and a lower bound on the slide to it.
type Part<T> = (Region<T>, T);

// These steer the search, and no verdict rests on them.

/// Each round looks this many times further than the last.
const GROWTH: f64 = 16.0;
/// The last round looks this many times further than the first, times the precision's epsilon.
const FURTHEST: f64 = 1e-4;
/// A box of poses blurs a depth by about this many times the distance that it moves the shape.
const BLUR: f64 = 4.0;
/// A slide is tried this share of the width beyond the nearest position that may be free.
const OVERSHOOT: f64 = 0.5;
/// A witness is not sought if it would gain less than this share of the width.
const GAIN: f64 = 0.125;
/// Once the lower end cannot rise, boxes are split to this share of what the bracket may still gain.
const COARSE: f64 = 1.0 / 64.0;

impl<R: Shape, M: Shape, T: Real, const SKETCHES: usize> Pair<R, M, T, SKETCHES> {
    /// Brackets the shortest slide that frees the moving shape, to within `width`. It is zero if the
    /// shapes are free. The angle stays as it is, and only the end of the slide has to be free.
    ///
    /// For a box of poses the bracket holds at every pose, and the one slide frees them all.
    ///
    /// ```
    /// # use nonoverlap_runtime as nonoverlap;
    /// use nonoverlap::{Pair, Pose};
    ///
    /// let disc = nonoverlap::parse("x^2 + y^2 <= 1")?;
    /// let pair = Pair::new(&disc, &disc);
    /// let depth = pair.penetration(Pose::new(1.5, 0.0, 0.0), 1e-6);
    /// assert!(depth.at_least() <= 0.5 && 0.5 <= depth.at_most());
    ///
    /// let [x, y] = depth.slide().unwrap();
    /// assert!(pair.check(Pose::new(1.5 + x, y, 0.0)).is_free());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn penetration(&self, poses: impl Into<PoseBox<T>>, width: T) -> Penetration<T> {
        let mut found =
            Penetration { at_least: T::ZERO, at_most: T::INFINITY, slide: None, doubt: None };
        let outcome = self.query().and_then(|mut query| {
            query.penetration(finite(poses.into())?, distance(width)?, &mut found)
        });
        let is_narrow = found.at_most - found.at_least <= width;
        Penetration { doubt: outcome.err().filter(|_| !is_narrow), ..found }
    }
}

impl<T: Real> Query<'_, T> {
    /// Narrows `found`. Unless the shapes are free, it returns the doubt that holds if that stays wide.
    #[inline(never)]
    fn penetration(
        &mut self,
        poses: PoseBox<T>,
        width: T,
        found: &mut Penetration<T>,
    ) -> Result<(), Doubt> {
        let frame = frame(poses);
        let least = self.resolution_at(&frame).max(self.motion(&frame)) * T::of(BLUR);
        // Two lengths up to this have a finite product, as the bounds on a slide need.
        let longest = T::MAX.sqrt() * T::of(0.125);
        let width = width.max(least).min(longest);
        let mut search = Search { poses, frame, width, stuck: None, found };
        match self.check(poses) {
            Ok(None) => {
                (search.found.at_most, search.found.slide) = (T::ZERO, Some([T::ZERO; 2]));
                return Ok(());
            }
            Err(Doubt::Thin) => search.stuck = Some(Doubt::Thin),
            _ => {}
        }
        let is_in_range = taxicab(search.start()) + least <= longest;
        is_in_range.then_some(()).ok_or(Doubt::Tolerance)?;
        let extents = [Role::Reference, Role::Moving].map(|role| self.extent(role).size());
        let both = extents[0] + extents[1];
        let first = if both < T::INFINITY { both } else { self.size }.max(search.width);
        let mut reach = first.min(longest);
        loop {
            search.round(self, reach)?;
            if search.found.at_most <= reach {
                return Err(search.stuck.unwrap_or(Doubt::Tolerance));
            } else if reach * T::EPSILON >= first * T::of(FURTHEST) || reach == longest {
                return Err(search.stuck.unwrap_or(Doubt::NoRoom));
            }
            reach = search.found.at_most.min(reach * T::of(GROWTH)).min(longest);
        }
    }
}

struct Search<'a, T> {
    poses: PoseBox<T>,
    frame: Frame<T>,
    width: T,
    /// Set once a box is left that is neither proven to overlap nor holds a free position.
    stuck: Option<Doubt>,
    found: &'a mut Penetration<T>,
}

impl<T: Real> Search<'_, T> {
    /// Searches the slides up to `reach` along each axis.
    #[inline(never)]
    fn round(&mut self, query: &mut Query<'_, T>, reach: T) -> Result<(), Doubt> {
        let root = self.start().map(|at| Interval::point(at) + Interval::between(-reach, reach));
        let play = norm([self.frame.radius[0], self.frame.radius[1]].map(Interval::point)).hi();
        let (mut lower, mut outcome) = (reach, Ok(()));
        Stack::with::<36, 240, _>((root, T::ZERO), |mut stack| {
            while let Some((region, bound)) = stack.pop() {
                if !stack.is_crowded() {
                    stack.rank_with_all();
                }
                let size = region[0].width().max(region[1].width());
                let coarse = (self.found.at_most - lower).min(reach) * T::of(COARSE);
                let is_spent = match self.stuck {
                    Some(_) if bound + self.width > lower => size < coarse,
                    _ => size < query.resolution_at(&self.frame.at(self.placed(region))),
                };
                if outcome.is_err() || self.is_beaten(bound, play) {
                    lower = lower.min(bound);
                } else if is_spent {
                    (lower, _) = (lower.min(bound), self.stuck.get_or_insert(Doubt::Tolerance));
                } else if norm(self.slides(region)).hi() >= self.found.at_least {
                    outcome = self.look(query, (region, bound), &mut stack, &mut lower).and_then(
                        |slides| slides.map_or(Ok(()), |slides| self.try_slides(query, slides)),
                    );
                    if outcome.is_err() {
                        lower = lower.min(bound);
                    }
                }
            }
        });
        // The bound is for the middle position. A depth changes no faster than the position does.
        self.found.at_least = self.found.at_least.max(lower.add_down(-play));
        outcome
    }

    /// Whether slides this long cannot make the bracket much narrower.
    fn is_beaten(&self, bound: T, play: T) -> bool {
        self.found.at_most - bound.add_down(-play) <= self.width
    }

    /// Pushes the parts of a box that may be free, and returns slides into them. If a part finds no
    /// room, `lower` comes down to its bound.
    #[inline(never)]
    fn look(
        &mut self,
        query: &mut Query<'_, T>,
        (region, bound): Part<T>,
        stack: &mut Stack<'_, Region<T>, T>,
        lower: &mut T,
    ) -> Result<Option<[[T; 2]; 2]>, Doubt> {
        query.spend()?;
        let frame = self.frame.at(self.placed(region));
        let Some(left) = query.unproven(&frame, self.width * T::of(GAIN))? else { return Ok(None) };
        if !self.split(&left, (region, bound), stack) {
            *lower = lower.min(bound);
            self.stuck.get_or_insert(Doubt::Workspace);
        }
        Ok(Some(self.guesses(&left, region)))
    }

    /// The slide to the middle of what is left, and one to just within its nearest edge.
    #[inline(never)]
    fn guesses(&self, left: &Unproven<T>, region: Region<T>) -> [[T; 2]; 2] {
        let rect = Rect::around(region);
        let [nearest, middle] = [self.nearest(left, rect), self.slide(rect, left.middle())];
        let way = minus(middle, nearest);
        let share = (self.width * T::of(OVERSHOOT) / norm(way.map(Interval::point)).hi())
            .min_skipping_nan(T::of(1.0));
        [middle, step(nearest, way, share)]
    }

    /// Pushes the quarters of what is left of a box. Returns whether there was room for them all.
    #[inline(never)]
    fn split(
        &self,
        left: &Unproven<T>,
        (region, bound): Part<T>,
        stack: &mut Stack<'_, Region<T>, T>,
    ) -> bool {
        let (rect, mut is_kept) = (Rect::around(region), true);
        let [wide, tall] = left.bounds(rect);
        let (Some(x), Some(y)) = (wide.intersect(region[0]), tall.intersect(region[1])) else {
            return true;
        };
        for part in quarters([x, y]) {
            if let Some(left) = within(*left, rect, part) {
                is_kept &= stack.push(part, self.bound(&left, rect).max(bound));
            }
        }
        is_kept
    }

    /// Lowers the upper end to the length of each slide in turn, until one does not free the shape.
    #[inline(always)]
    fn try_slides(&mut self, query: &mut Query<'_, T>, slides: [[T; 2]; 2]) -> Result<(), Doubt> {
        for slide in slides {
            let [x, y] = slide.map(Interval::point);
            let length = norm([x, y]).hi();
            if length < self.found.at_most {
                let poses =
                    PoseBox::new(self.poses.x() + x, self.poses.y() + y, self.poses.angle());
                match query.check(poses) {
                    Ok(None) => (self.found.at_most, self.found.slide) = (length, Some(slide)),
                    Err(Doubt::Budget) => return Err(Doubt::Budget),
                    Ok(Some(_)) | Err(_) => break,
                }
            }
        }
        Ok(())
    }

    fn start(&self) -> [T; 2] {
        [self.frame.centre[0], self.frame.centre[1]]
    }

    fn placed(&self, [x, y]: Region<T>) -> PoseBox<T> {
        PoseBox::new(x, y, self.poses.angle())
    }

    /// Encloses the slides to a box of positions.
    fn slides(&self, region: Region<T>) -> Region<T> {
        [0, 1].map(|axis| region[axis] - Interval::point(self.start()[axis]))
    }

    /// About the slide to the point σ of a rectangle of positions.
    fn slide(&self, Rect { centre, radius }: Rect<T>, spot: [T; 2]) -> [T; 2] {
        [0, 1].map(|axis| centre[axis] - self.start()[axis] + radius[axis] * spot[axis])
    }

    /// About the shortest slide to the edge of what is left.
    fn nearest(&self, left: &Unproven<T>, rect: Rect<T>) -> [T; 2] {
        let corners = left.corners().iter().map(|&corner| self.slide(rect, corner));
        let mut last = corners.clone().next_back().unwrap_or([T::ZERO; 2]);
        let (mut best, mut least) = (last, T::INFINITY);
        for corner in corners {
            let [x, y] = [corner[0] - last[0], corner[1] - last[1]];
            let share = -(last[0] * x + last[1] * y) / (x * x + y * y);
            let share = share.max_skipping_nan(T::ZERO).min(T::of(1.0));
            let foot = [last[0] + x * share, last[1] + y * share];
            let square = foot[0] * foot[0] + foot[1] * foot[1];
            if square < least {
                (best, least) = (foot, square);
            }
            last = corner;
        }
        best
    }

    /// A lower bound on the slides to what is left: their least part along one direction.
    fn bound(&self, left: &Unproven<T>, rect: Rect<T>) -> T {
        let along = self.nearest(left, rect).map(Interval::point);
        let offset = self.slides(rect.centre.map(Interval::point));
        let slope = [0, 1].map(|axis| along[axis] * Interval::point(rect.radius[axis]));
        let doubt = Interval::point(slope[0].radius()) + Interval::point(slope[1].radius());
        let least = along[0] * offset[0] + along[1] * offset[1] - doubt
            + left.span(slope.map(Interval::mid));
        (least / norm(along)).lo().max_skipping_nan(T::ZERO)
    }
}

/// What is left within one part of the rectangle.
fn within<T: Real>(mut left: Unproven<T>, rect: Rect<T>, part: Region<T>) -> Option<Unproven<T>> {
    for (axis, side) in part.into_iter().enumerate() {
        let side = (side - Interval::point(rect.centre[axis])) / Interval::point(rect.radius[axis]);
        let mut normal = [T::ZERO; 2];
        normal[axis] = T::of(1.0);
        left.cut(HalfPlane { normal, offset: -side.hi() })?;
        left.cut(HalfPlane { normal: normal.map(|part| -part), offset: side.lo() })?;
    }
    Some(left)
}

fn norm<T: Real>([x, y]: [Interval<T>; 2]) -> Interval<T> {
    (x.square() + y.square()).sqrt()
}
