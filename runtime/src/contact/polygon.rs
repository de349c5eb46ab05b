//! Where in a cell two shapes may meet. These are estimates: no proof rests on them.

use nonoverlap_arithmetic::{HalfPlane, Real, Rect};

use super::{Transfer, cross, dot, length};

/// A half-plane of either shape, in a cell's square.
#[derive(Clone, Copy)]
pub(crate) struct Edge<T> {
    plane: HalfPlane<T>,
    /// How much the plane's value grows over a unit of distance.
    steepness: T,
    /// How much each side of the box of poses changes it.
    sway: [T; 3],
    /// How much rounding and the bend of a turn change it.
    margin: T,
}

impl<T: Real> Edge<T> {
    /// A half-plane of the cell's own shape.
    #[inline]
    pub(crate) fn new(Rect { radius, .. }: Rect<T>, plane: HalfPlane<T>) -> Self {
        let steepness = length([plane.normal[0] / radius[0], plane.normal[1] / radius[1]]);
        Self { plane, steepness, sway: [T::ZERO; 3], margin: T::ZERO }
    }

    /// The half-plane moved out by `distance`, and by `sways` times what the poses can move it.
    #[inline]
    pub(crate) fn moved(self, distance: T, sways: T) -> HalfPlane<T> {
        let sway = self.sway[0] + self.sway[1] + self.sway[2] + self.margin;
        let offset = self.plane.offset - distance * self.steepness - sways * sway;
        HalfPlane { offset, ..self.plane }
    }
}

impl<T: Real> Transfer<T> {
    /// A half-plane of the image, as the cell sees it at the middle pose.
    #[inline]
    pub(crate) fn edge(&self, plane: HalfPlane<T>) -> Edge<T> {
        let constraint = self.constraint(plane);
        Edge {
            plane: HalfPlane { normal: constraint.point, offset: constraint.offset },
            steepness: constraint.steepness,
            sway: constraint.pose.map(T::abs),
            margin: constraint.margin,
        }
    }

    /// How far each side of the box of poses moves the cell.
    #[inline]
    pub(crate) fn motion(&self) -> [T; 3] {
        self.by_pose.map(length)
    }

    /// How far each side moves it across a half-plane's edge.
    #[inline]
    pub(crate) fn motion_across(&self, plane: HalfPlane<T>) -> [T; 3] {
        let Edge { sway, steepness, .. } = self.edge(plane);
        sway.map(|sway| (sway / steepness).max(T::ZERO))
    }

    /// The distance by which the image of a point is in doubt.
    #[inline]
    pub(crate) fn error(&self) -> T {
        self.error
    }
}

/// The part of the square [−1, 1]² within four half-planes at most.
#[derive(Clone, Copy)]
pub(crate) struct Polygon<T> {
    corners: [[T; 2]; 8],
    count: usize,
}

impl<T: Real> Polygon<T> {
    /// `None` if nothing is left of the square.
    #[inline(never)]
    pub(crate) fn within(planes: &[HalfPlane<T>]) -> Option<Self> {
        let reach = |plane: &HalfPlane<T>| plane.normal[0].abs() + plane.normal[1].abs();
        if !planes.iter().all(|plane| plane.offset <= reach(plane)) {
            return None;
        }
        let (one, mut corners) = (T::of(1.0), [[T::ZERO; 2]; 8]);
        corners[..4].copy_from_slice(&[[-one, -one], [one, -one], [one, one], [-one, one]]);
        let mut polygon = Self { corners, count: 4 };
        for plane in planes.iter().filter(|plane| plane.offset > -reach(plane)) {
            polygon.clip(plane)?;
        }
        Some(polygon)
    }

    fn corners(&self) -> &[[T; 2]] {
        self.corners.get(..self.count).unwrap_or_default()
    }

    fn clip(&mut self, plane: &HalfPlane<T>) -> Option<()> {
        let whole = *self;
        let value = |corner: [T; 2]| dot(plane.normal, corner) + plane.offset;
        let mut last = *whole.corners().last()?;
        let mut before = value(last);
        self.count = 0;
        for &corner in whole.corners() {
            let now = value(corner);
            if (before <= T::ZERO) != (now <= T::ZERO) {
                self.push(between(last, corner, before / (before - now)));
            }
            if now <= T::ZERO {
                self.push(corner);
            }
            (last, before) = (corner, now);
        }
        (self.count > 0).then_some(())
    }

    fn push(&mut self, corner: [T; 2]) {
        if let Some(slot) = self.corners.get_mut(self.count) {
            *slot = corner;
            self.count += 1;
        }
    }

    /// The mean of the corners, which is well away from every edge.
    pub(crate) fn middle(&self) -> [T; 2] {
        let (mut sum, mut count) = ([T::ZERO; 2], T::ZERO);
        for corner in self.corners() {
            (sum, count) = ([sum[0] + corner[0], sum[1] + corner[1]], count + T::of(1.0));
        }
        sum.map(|sum| sum / count)
    }

    /// The polygon after a map that keeps lines straight and does not mirror.
    #[inline]
    pub(crate) fn map(mut self, place: impl Fn([T; 2]) -> [T; 2]) -> Self {
        for corner in self.corners.iter_mut().take(self.count) {
            *corner = place(*corner);
        }
        self
    }

    /// The polygon's point that is nearest to `target`.
    #[inline(never)]
    pub(crate) fn nearest(&self, target: [T; 2]) -> [T; 2] {
        let towards = |from: [T; 2], to: [T; 2]| [to[0] - from[0], to[1] - from[1]];
        let (mut best, mut least, mut outside) = (target, T::INFINITY, false);
        let mut last = self.corners().last().copied().unwrap_or(target);
        for &corner in self.corners() {
            let (side, aim) = (towards(last, corner), towards(last, target));
            let share = (dot(side, aim) / dot(side, side)).max(T::ZERO).min(T::of(1.0));
            let foot = between(last, corner, share);
            let square = dot(towards(foot, target), towards(foot, target));
            if square < least {
                (best, least) = (foot, square);
            }
            (last, outside) = (corner, outside || cross(side, aim) <= T::ZERO);
        }
        if outside { best } else { target }
    }
}

#[inline]
fn between<T: Real>(from: [T; 2], to: [T; 2], share: T) -> [T; 2] {
    [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share]
}
