//! What a paving has proven at a pose, or at an angle.

use nonoverlap_arithmetic::Interval;

use super::index::Index;
use super::wrap::wrap;
use super::{Paving, Planes, Tiles};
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
        let by_box = proven.find_map(|kind| self.index(kind).find(holds, |_, ()| Some(kind)));
        if by_box.is_some() || !self.has_planes {
            return by_box.or(Some(Kind::Undecided));
        }
        let point = PoseBox::new(Interval::point(pose.x()), Interval::point(pose.y()), angle);
        let by_planes = self.frontier_index().find(holds, |poses, label| {
            Some(self.planes_of(label).kind_in(poses, point))
                .filter(|&kind| kind != Kind::Undecided)
        });
        by_planes.or(Some(Kind::Undecided))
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
        let add_proven = |kind, tiles: &mut Tiles| {
            for poses in self.boxes(kind).filter(|poses| crosses(poses.angle())) {
                let kind = if poses.angle().encloses(wrapped) { kind } else { Kind::Undecided };
                tiles.of_mut(kind).push(flat(poses));
            }
        };
        add_proven(Kind::Overlap, &mut tiles);
        for (poses, planes) in self.frontier().filter(|(poses, _)| crosses(poses.angle())) {
            tiles.add(flat(poses), &planes.at_angles(poses, wrapped));
        }
        add_proven(Kind::Free, &mut tiles);
        let shapes = [self.reference.clone(), self.moving.clone()];
        Some(Self::new(shapes, self.eps, flat(self.domain), vec![tiles]))
    }

    /// The wrapped angle of a pose that may be in the domain.
    pub(super) fn locate(&self, pose: Pose) -> Option<Interval> {
        let within = self.domain.x().contains(pose.x()) && self.domain.y().contains(pose.y());
        wrap(pose.angle(), self.domain.angle()).filter(|_| within)
    }

    /// Of the overlap boxes, or of the free ones.
    pub(super) fn index(&self, kind: Kind) -> &Index<()> {
        let boxes = || self.boxes(kind).map(|poses| (poses, ())).collect();
        self.indexes[usize::from(kind == Kind::Free)]
            .get_or_init(|| Index::new(boxes(), self.domain))
    }

    /// Of the undecided boxes, with labels for [`Self::planes_of`].
    pub(super) fn frontier_index(&self) -> &Index<[usize; 2]> {
        self.frontier_index.get_or_init(|| {
            let boxes = self.tiles.iter().enumerate().flat_map(|(piece, tiles)| {
                (0..).zip(&tiles.undecided).map(move |(number, &poses)| (poses, [piece, number]))
            });
            Index::new(boxes.collect(), self.domain)
        })
    }

    pub(super) fn planes_of(&self, [piece, number]: [usize; 2]) -> &Planes {
        self.tiles[piece].planes.get(number).unwrap_or(&Planes::NONE)
    }
}
