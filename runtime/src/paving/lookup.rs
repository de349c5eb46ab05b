//! Questions that a paving answers from its boxes alone.

use nonoverlap_arithmetic::Interval;

use super::index::Index;
use super::wrap::wrap;
use super::{KINDS, Paving, Tiles};
use crate::{Kind, Pose, PoseBox};

impl Paving {
    /// What is proven of a pose, or `None` if it is outside the domain or not finite.
    ///
    /// The angle wraps by exact turns of 2π. On a face between boxes, a proven kind wins. The first
    /// call builds an index, as large as the paving; after that a call takes logarithmic time.
    pub fn kind_at(&self, pose: Pose) -> Option<Kind> {
        let angle = self.locate(pose)?;
        let holds = |poses: PoseBox| {
            poses.x().contains(pose.x())
                && poses.y().contains(pose.y())
                && poses.angle().encloses(angle)
        };
        let mut proven = [Kind::Overlap, Kind::Free].into_iter();
        Some(proven.find(|&kind| self.index(kind).find(holds).is_some()).unwrap_or(Kind::Undecided))
    }

    /// The paving of x and y at one angle, or `None` if that angle is outside the domain.
    ///
    /// The angle wraps as in [`Self::kind_at`]. The section keeps this paving's eps, and is
    /// complete if its own undecided share is within that.
    pub fn section(&self, angle: f64) -> Option<Self> {
        let range = self.domain.angle();
        let wrapped = wrap(angle, range)?;
        // Boxes that hold one angle tile the plane, if those that end there are left out.
        let cut = wrapped.lo().clamp(range.lo(), range.hi());
        let crosses = |side: Interval| match cut < range.hi() {
            true => side.lo() <= cut && cut < side.hi(),
            false => side.hi() == cut && (side.lo() < cut || side == range),
        };
        let flat = |poses: PoseBox| poses.with(2, angle, angle);
        let mut tiles = Tiles::default();
        for (kind, _) in KINDS {
            for poses in self.boxes(kind).filter(|poses| crosses(poses.angle())) {
                let kind = if poses.angle().encloses(wrapped) { kind } else { Kind::Undecided };
                tiles.of_mut(kind).push(flat(poses));
            }
        }
        let shapes = [self.reference.clone(), self.moving.clone()];
        Some(Self::new(shapes, self.eps, flat(self.domain), vec![tiles]))
    }

    /// A proven bracket on how far the moving shape must slide, without turning, to be free.
    ///
    /// The lower end allows for free poses in undecided boxes and outside the domain. The upper end
    /// is the distance to [`Self::nearest_free`], and infinite if there is none. The result is
    /// `None` where [`Self::kind_at`] is.
    pub fn distance_to_free(&self, pose: Pose) -> Option<Interval> {
        let angle = self.locate(pose)?;
        let to = |poses| distance(pose, nearest_in(poses, pose));
        let hi = self.nearest_free(pose).map_or(f64::INFINITY, |free| distance(pose, free).hi());
        if !self.domain.angle().encloses(angle) {
            return Some(Interval::between(0.0, hi));
        }
        let may_be_free = [Kind::Undecided, Kind::Free].into_iter().filter_map(|kind| {
            self.index(kind).least(|poses| match poses.angle().intersect(angle) {
                Some(_) => to(poses).lo(),
                None => f64::INFINITY,
            })
        });
        let edges = (0..2).flat_map(|axis| {
            let side = self.domain.sides[axis];
            [side.lo(), side.hi()].map(|end| self.domain.with(axis, end, end))
        });
        let lo = may_be_free.chain(edges).map(|poses| to(poses).lo()).fold(hi, f64::min);
        Some(Interval::between(lo, hi))
    }

    /// The nearest pose at the same angle that this paving proves free.
    ///
    /// It is `None` if there is none, and where [`Self::kind_at`] is.
    pub fn nearest_free(&self, pose: Pose) -> Option<Pose> {
        let angle = self.locate(pose)?;
        let nearest = self.index(Kind::Free).least(|poses| match poses.angle().encloses(angle) {
            true => distance(pose, nearest_in(poses, pose)).hi(),
            false => f64::INFINITY,
        });
        nearest.map(|poses| nearest_in(poses, pose))
    }

    /// The wrapped angle of a pose that may be in the domain.
    fn locate(&self, pose: Pose) -> Option<Interval> {
        let within = self.domain.x().contains(pose.x()) && self.domain.y().contains(pose.y());
        wrap(pose.angle(), self.domain.angle()).filter(|_| within)
    }

    fn index(&self, kind: Kind) -> &Index {
        self.indexes[kind as usize]
            .get_or_init(|| Index::new(self.boxes(kind).collect(), self.domain))
    }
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
