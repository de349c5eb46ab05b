//! How far apart two cells are, and what a straight move does to one.

use nonoverlap_arithmetic::{HalfPlane, Interval, Real, Rect};

use super::touch::least;
use super::{Frame, Transfer, dot, length, slack, taxicab};
use crate::PoseBox;

impl<T: Real> Transfer<T> {
    /// Leaves a rectangle where it is.
    #[inline]
    pub(crate) fn still(rect: Rect<T>) -> Self {
        let by_point = [[rect.radius[0], T::ZERO], [T::ZERO, rect.radius[1]]];
        Self { image: rect, by_point, by_pose: [[T::ZERO; 2]; 3], error: T::ZERO }
    }

    /// About where the point σ lands at the middle pose.
    #[inline]
    pub(crate) fn locate(&self, [u, v]: [T; 2]) -> [T; 2] {
        let ([x, y], [a, b]) = (self.image.centre, self.by_point);
        [x + a[0] * u + b[0] * v, y + a[1] * u + b[1] * v]
    }

    /// About the direction in which a half-plane of the cell faces once it has landed.
    #[inline]
    pub(crate) fn facing(&self, HalfPlane { normal, .. }: HalfPlane<T>) -> [T; 2] {
        let [a, b] = self.by_point.map(|side| (side, length(side)));
        let scale = a.1.min(b.1);
        let [u, v] = [normal[0] * (scale / a.1), normal[1] * (scale / b.1)];
        let [a, b] = [a, b].map(|(side, size)| {
            let unit = [side[0] / size, side[1] / size];
            let norm = dot(unit, unit) * size;
            [side[0] / norm, side[1] / norm]
        });
        [a[0] * u + b[0] * v, a[1] * u + b[1] * v]
    }

    /// A lower bound on `direction · p`, over every pose and every point of the cell within its
    /// `outer` half-planes. The direction's length is about 1 at most. The bound may be NaN.
    #[inline(never)]
    pub(crate) fn least_along(&self, direction: [T; 2], outer: &[HalfPlane<T>; 2]) -> T {
        let (Rect { centre, radius }, [a, b]) = (self.image, self.by_point);
        // Scaled to the image, as `least` needs.
        let scale = taxicab(radius);
        let within = least([dot(direction, a) / scale, dot(direction, b) / scale], *outer);
        let [x, y, angle] = self.by_pose.map(|motion| dot(direction, motion).abs());
        let rounding = taxicab(centre) * T::epsilons(4.0) + scale * slack();
        let doubt = x + y + angle + length(direction) * self.error + rounding;
        dot(direction, centre) + within * scale - doubt
    }

    /// Keeps only the poses of a [`Line`]. Its one parameter takes the place of the first side.
    #[inline]
    pub(crate) fn confine(&mut self, line: &Line<T>) {
        let (mut along, mut stray) = ([T::ZERO; 2], T::ZERO);
        for ((motion, slope), share) in self.by_pose.into_iter().zip(line.slopes).zip(line.stray) {
            along = [along[0] + motion[0] * slope, along[1] + motion[1] * slope];
            stray = stray + length(motion) * (share + T::epsilons(4.0));
        }
        self.by_pose = [along, [T::ZERO; 2], [T::ZERO; 2]];
        // Rounded up. The image stays, as the line lies in the frame.
        self.error = (self.error + stray) * (T::of(1.0) + T::epsilons(8.0));
    }
}

/// The poses τ of a [`Frame`] that are within `stray` of `slopes · t`, for some t from −1 to 1.
#[derive(Clone, Copy)]
pub(crate) struct Line<T> {
    slopes: [T; 3],
    stray: [T; 3],
}

impl<T: Real> Line<T> {
    /// Holds every straight move from a pose of one box to a pose of the other, both in `frame`.
    pub(crate) fn between(frame: &Frame<T>, from: PoseBox<T>, to: PoseBox<T>) -> Self {
        let mut line = Self { slopes: [T::ZERO; 3], stray: [T::of(1.0); 3] };
        for axis in 0..3 {
            if frame.radius[axis] <= T::TINY {
                continue;
            }
            let [centre, radius] = [frame.centre[axis], frame.radius[axis]].map(Interval::point);
            let [from, to] = [from.sides[axis], to.sides[axis]].map(|end| (end - centre) / radius);
            let slope = Interval::point((to.mid() - from.mid()) * T::of(0.5));
            // A move strays linearly, so most at one of its ends.
            line.stray[axis] = (from + slope).magnitude().max((to - slope).magnitude());
            line.slopes[axis] = slope.lo();
        }
        line
    }
}
