//! How far the moving shape is from a free pose.

use nonoverlap_arithmetic::Interval;

use super::Paving;
use super::planes::polygon::{between, middle, nearest};
use super::planes::{Planes, Region};
use crate::{Kind, Pose, PoseBox};

/// The shares of the way to a free polygon's middle by which its nearest point is moved, until it
/// is proven free.
const NUDGES: [f64; 7] = [0.0, 1e-13, 1e-11, 1e-9, 1e-6, 1e-3, 1.0];

impl Paving {
    /// A proven bracket on how far the moving shape must slide, without turning, to be free.
    ///
    /// The lower end allows for free poses that are undecided or outside the domain. The upper end
    /// is the distance to [`Self::nearest_free`], and infinite if there is none. The result is
    /// `None` where [`Self::kind_at`] is.
    pub fn distance_to_free(&self, pose: Pose) -> Option<Interval> {
        let angle = self.locate(pose)?;
        let to = |poses| distance(pose, nearest_in(poses, pose)).lo();
        let hi = self.nearest_free(pose).map_or(f64::INFINITY, |free| distance(pose, free).hi());
        if !self.domain.angle().encloses(angle) {
            return Some(Interval::between(0.0, hi));
        }
        let floor =
            |poses: PoseBox| poses.angle().intersect(angle).map_or(f64::INFINITY, |_| to(poses));
        let free = self.index(Kind::Free).least(floor, |poses, ()| Some((to(poses), ())));
        let undecided = self.frontier_index().least(floor, |poses, label| {
            let planes = self.planes_of(label).at_angles(poses, angle);
            Some((to(poses).max(escape(poses, &planes, pose)?), ()))
        });
        let edges = (0..2).flat_map(|axis| {
            let side = self.domain.sides[axis];
            [side.lo(), side.hi()].map(|end| to(self.domain.with(axis, end, end)))
        });
        let lo =
            free.into_iter().chain(undecided).map(|(lo, ())| lo).chain(edges).fold(hi, f64::min);
        Some(Interval::between(lo, hi))
    }

    /// The nearest pose at the same angle that this paving proves free.
    ///
    /// It is `None` if there is none, and where [`Self::kind_at`] is.
    pub fn nearest_free(&self, pose: Pose) -> Option<Pose> {
        self.nearest(Kind::Free, pose).map(|(_, free)| free)
    }

    /// The nearest pose of a proven kind at the same angle, after an upper bound on its distance.
    pub(crate) fn nearest(&self, kind: Kind, pose: Pose) -> Option<(f64, Pose)> {
        let angle = self.locate(pose)?;
        let rated = |found: Pose| (distance(pose, found).hi(), found);
        let floor = |poses: PoseBox| match poses.angle().encloses(angle) {
            true => rated(nearest_in(poses, pose)).0,
            false => f64::INFINITY,
        };
        let by_box =
            self.index(kind).least(floor, |poses, ()| Some(rated(nearest_in(poses, pose))));
        let by_planes = self.has_planes.then(|| {
            self.frontier_index().least(floor, |poses, label| {
                let found = proven_poses(kind, poses, self.planes_of(label), pose, angle);
                found.map(rated).min_by(|a, b| a.0.total_cmp(&b.0))
            })
        });
        by_box.into_iter().chain(by_planes.flatten()).min_by(|a, b| a.0.total_cmp(&b.0))
    }
}

/// For each convex part of a box that its planes prove of a kind, about the nearest pose to `pose`, whose
/// wrapped angle is `angle`. Each is guessed and then proven.
fn proven_poses(
    kind: Kind,
    poses: PoseBox,
    planes: &Planes,
    pose: Pose,
    angle: Interval,
) -> impl Iterator<Item = Pose> {
    let polygons = planes.at_angles(poses, angle).polygons(poses, [0, 1], kind);
    polygons.into_iter().filter_map(move |polygon| {
        let (near, far) = (nearest(&polygon, [pose.x(), pose.y()]), middle(&polygon));
        let guesses = NUDGES.into_iter().map(|share| between(near, far, share));
        guesses.map(|[x, y]| nearest_in(poses, Pose::new(x, y, pose.angle()))).find(|guess| {
            let point = PoseBox::new(Interval::point(guess.x()), Interval::point(guess.y()), angle);
            planes.kind_in(poses, point) == kind
        })
    })
}

/// A lower bound on the distance to the positions of a box that its planes, which are of x and y
/// alone, do not prove to overlap. It is `None` if there are none.
fn escape(poses: PoseBox, planes: &Planes, pose: Pose) -> Option<f64> {
    let [overlap, _] = planes.regions();
    if *overlap == Region::Nothing {
        return Some(0.0);
    } else if overlap.covers() {
        return None;
    }
    let to_piece = |piece: Region| {
        piece.convex_parts(poses).pop().map_or(0.0, |polygon| {
            let [x, y] = nearest(&polygon, [pose.x(), pose.y()]);
            beyond(poses, &piece, pose, [x - pose.x(), y - pose.y()])
        })
    };
    overlap.complement().pieces().map(to_piece).reduce(f64::min)
}

/// A lower bound on how far a region of a box lies beyond `pose` along `direction`, and so on its
/// distance. Any direction will do; the one to the nearest point is best.
fn beyond(poses: PoseBox, region: &Region, pose: Pose, direction: [f64; 2]) -> f64 {
    let (point, longer) = (Interval::point, direction[0].abs().max(direction[1].abs()));
    if longer == 0.0 {
        return 0.0;
    }
    let direction = direction.map(|part| point(part / longer));
    // direction · (position − pose) = at_middle + Σ slope · τ
    let (mut at_middle, mut slopes) = (point(0.0), [0.0; 3]);
    for (axis, from) in [pose.x(), pose.y()].into_iter().enumerate() {
        let [lo, hi] = [poses.sides[axis].lo(), poses.sides[axis].hi()].map(point);
        let half = direction[axis] * point(0.5);
        let slope = half * (hi - lo);
        slopes[axis] = -slope.mid();
        at_middle =
            at_middle + half * ((lo - point(from)) + (hi - point(from))) - point(slope.radius());
    }
    let length = (direction[0].square() + direction[1].square()).sqrt();
    ((at_middle - point(region.reach(slopes))) / length).lo().max(0.0)
}

/// The position in a box that is nearest to a pose, at the pose's angle.
fn nearest_in(poses: PoseBox, pose: Pose) -> Pose {
    let clamp = |value: f64, side: Interval| value.clamp(side.lo(), side.hi());
    Pose::new(clamp(pose.x(), poses.x()), clamp(pose.y(), poses.y()), pose.angle())
}

/// Encloses the distance between two positions.
fn distance(from: Pose, to: Pose) -> Interval {
    if (from.x(), from.y()) == (to.x(), to.y()) {
        return Interval::point(0.0);
    }
    let gap = |from: f64, to: f64| (Interval::point(to) - Interval::point(from)).square();
    (gap(from.x(), to.x()) + gap(from.y(), to.y())).sqrt()
}
