//! Carries a rectangle from one shape's frame into the other's, for a whole box of poses.

use nonoverlap_arithmetic::{HalfPlane, Interval, Lanes, Real, Rect, sin_cos};

use super::{HalfSpace, Limits, dot, length, slack, taxicab};
use crate::PoseBox;

/// One of the two shapes of a pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Reference,
    Moving,
}

impl Role {
    pub(crate) fn other(self) -> Self {
        match self {
            Self::Reference => Self::Moving,
            Self::Moving => Self::Reference,
        }
    }
}

/// The poses `centre + radius · τ`, for τ in the cube [−1, 1]³.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Frame<L> {
    pub(crate) centre: [L; 3],
    pub(crate) radius: [L; 3],
    /// The cosine and sine of the middle angle, each to within `doubt`.
    pub(crate) turn: [L; 2],
    pub(crate) doubt: L,
}

impl<T: Real> Frame<T> {
    /// The poses within `radius` of `centre`.
    #[inline]
    pub(crate) fn new(centre: [T; 3], radius: [T; 3]) -> Self {
        let [sin, cos] = sin_cos(centre[2]);
        Self { centre, radius, turn: [cos.mid(), sin.mid()], doubt: cos.radius().max(sin.radius()) }
    }

    /// The middle pose alone.
    #[inline]
    pub(crate) fn middle(&self) -> Self {
        Self { radius: [T::ZERO; 3], ..*self }
    }

    /// A frame that holds the box.
    #[inline]
    pub(crate) fn around(poses: PoseBox<T>) -> Self {
        Self::new(poses.sides.map(Interval::mid), poses.sides.map(Interval::radius))
    }

    /// A frame that holds the box's positions, with the angles of `self`.
    #[inline]
    pub(crate) fn at(self, poses: PoseBox<T>) -> Self {
        let Rect { centre: [x, y], radius: [width, height] } = Rect::around([poses.x(), poses.y()]);
        Self { centre: [x, y, self.centre[2]], radius: [width, height, self.radius[2]], ..self }
    }
}

/// Where the point σ of a rectangle lands at the pose τ of a [`Frame`]: within the distance `error`
/// of `image.centre + by_point · σ + by_pose · τ`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Transfer<L> {
    /// Holds every such point.
    pub(crate) image: Rect<L>,
    pub(crate) by_point: [[L; 2]; 2],
    pub(crate) by_pose: [[L; 2]; 3],
    pub(crate) error: L,
}

/// A half-plane of the image, as `point · σ + pose · τ + offset`, to within `margin`.
#[derive(Clone, Copy)]
pub(super) struct Constraint<L> {
    pub(super) point: [L; 2],
    pub(super) pose: [L; 3],
    pub(super) offset: L,
    pub(super) margin: L,
    /// About how much the value grows over a unit of distance.
    pub(super) steepness: L,
}

impl<L: Lanes> Constraint<L> {
    /// About the value at a point σ, at the middle pose.
    #[inline(always)]
    pub(super) fn at(self, spot: [L; 2]) -> L {
        dot(self.point, spot) + self.offset
    }
}

impl<L: Lanes> Transfer<L> {
    /// Carries `rect` out of the frame of the shape `from`.
    ///
    /// Turning a vector by θ moves it by θ times its perpendicular, give or take θ²/2 of its length.
    #[inline(always)]
    pub(crate) fn new(from: Role, rect: Rect<L>, frame: Frame<L>) -> Self {
        let ([x, y, _], [width, height, swing]) = (frame.centre, frame.radius);
        let ([cos, sin], [a, b], zero) = (frame.turn, rect.radius, L::of(0.0));
        // `arm` is turned exactly by the middle angle; `play` is what else the swing turns.
        let (arm, play, shift, sin, turning, by_position) = match from {
            // p ↦ R(α)·p + x
            Role::Moving => {
                (rect.centre, [a, b], [x, y], sin, swing, [[width, zero], [zero, height]])
            }
            // p ↦ R(−α)·(p − x)
            Role::Reference => (
                [rect.centre[0] - x, rect.centre[1] - y],
                [a + width, b + height],
                [zero, zero],
                -sin,
                -swing,
                [[-cos * width, sin * width], [-sin * height, -cos * height]],
            ),
        };
        let turned = [cos * arm[0] - sin * arm[1], sin * arm[0] + cos * arm[1]];
        let by_point = [[cos * a, sin * a], [-sin * b, cos * b]];
        let by_pose = [by_position[0], by_position[1], [-turning * turned[1], turning * turned[0]]];

        let bend = swing * (length(play) + L::of(0.5) * swing * length(arm));
        let size = (taxicab(arm) + taxicab(play)) * (L::of(1.0) + swing) + taxicab(shift) + bend;
        let rounding = size * (L::epsilons(8.0) + frame.doubt + frame.doubt);
        let error = bend + rounding + L::splat(L::Real::TINY / L::Real::EPSILON);
        let image = Rect {
            centre: [turned[0] + shift[0], turned[1] + shift[1]],
            radius: [reach(by_point, by_pose, error, 0), reach(by_point, by_pose, error, 1)],
        };
        Self { image, by_point, by_pose, error }
    }

    /// The terms, other than the offset, add up to about 1 at most: the image holds them all.
    #[inline(always)]
    pub(super) fn constraint(&self, plane: HalfPlane<L>) -> Constraint<L> {
        let radius = self.image.radius;
        let normal = [plane.normal[0] / radius[0], plane.normal[1] / radius[1]];
        let ([a, b], [x, y, angle]) = (self.by_point, self.by_pose);
        Constraint {
            point: [dot(normal, a), dot(normal, b)],
            pose: [dot(normal, x), dot(normal, y), dot(normal, angle)],
            offset: plane.offset,
            margin: length(normal) * self.error + slack(),
            steepness: length(normal),
        }
    }

    /// Bounds the poses at which some point of the rectangle may land outside the `inner`
    /// half-planes of the image. For a witness, every other pose is proven to overlap.
    #[inline(always)]
    pub(crate) fn miss(&self, inner: [HalfPlane<L>; 2]) -> Limits<L> {
        let first = self.sure(inner[0]).complement().limits();
        if L::any(!inner[1].is_everything()) {
            let second = self.sure(inner[1]).complement().limits();
            Limits::select(inner[1].is_everything(), first, first.hull(second))
        } else {
            first
        }
    }

    /// Poses at which all of the rectangle lands in a half-plane of the image.
    #[inline(always)]
    pub(super) fn sure(&self, plane: HalfPlane<L>) -> HalfSpace<L> {
        let Constraint { point, pose, offset, margin, .. } = self.constraint(plane);
        HalfSpace { normal: pose, offset: offset + margin + taxicab(point) }
    }
}

/// Half of the image's side along `axis`, rounded up.
#[inline(always)]
fn reach<L: Lanes>([a, b]: [[L; 2]; 2], [x, y, angle]: [[L; 2]; 3], error: L, axis: usize) -> L {
    let sum = a[axis].abs() + b[axis].abs() + x[axis].abs() + y[axis].abs() + angle[axis].abs();
    (sum + error) * (L::of(1.0) + L::epsilons(8.0))
}
