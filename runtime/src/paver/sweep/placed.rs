//! The two shapes at a box of poses, tied by `u − v = x`.

use nonoverlap_arithmetic::{Inflating, Interval, Lanes};
use nonoverlap_boundary::Extent;

use crate::contact::Role;
use crate::paver::Problem;
use crate::{PoseBox, Turn};

pub(super) type Region = [Interval; 2];

/// A point of the searched shape that, at some pose, is proven to be in the other as well.
pub(super) type Witness = [f64; 2];

pub(super) struct Placed<'a> {
    problem: &'a Problem<'a>,
    poses: PoseBox,
    /// Takes `v` back to the moving shape's own frame.
    turn: Option<Turn>,
}

/// The turn by `−angle`, if that is a turn at all.
pub(super) fn turn_back(angle: Interval) -> Option<Turn> {
    (angle != Interval::point(0.0)).then(|| Turn::new(-angle))
}

impl<'a> Placed<'a> {
    /// `turn` is [`turn_back`] of the poses' angles.
    pub(super) fn new(problem: &'a Problem<'a>, poses: PoseBox, turn: Option<Turn>) -> Self {
        Self { problem, poses, turn }
    }

    /// A finite cell that holds the searched shape's point, if the shapes' bounds meet.
    pub(super) fn root(&self) -> Option<Region> {
        let (searched, other) = self.roles();
        let root = self.turned(searched, self.problem.region);
        match self.problem.extents[other as usize] {
            Extent::Within(bounds) => meet(root, self.across(other, self.turned(other, bounds))),
            _ => Some(root),
        }
    }

    /// HC4 on each shape in turn. `None` proves that the cell holds no common point at any pose.
    pub(super) fn contract(&self, cell: Region) -> Option<Region> {
        let (searched, other) = self.roles();
        let cell = self.contract_in(searched, cell)?;
        meet(cell, self.across(other, self.contract_in(other, self.across(searched, cell))?))
    }

    /// Whether a point of a cell is proven to be in both shapes.
    pub(super) fn is_witness(&self, point: [f64; 2]) -> bool {
        let ((searched, other), points) = (self.roles(), self.points(point));
        [other, searched]
            .into_iter()
            .all(|role| self.level(role, points[role as usize]).hi() <= 0.0)
    }

    /// Whether the middle of a cell is soon found to be in both shapes at some pose.
    pub(super) fn may_meet(&self, cell: Region) -> bool {
        let ((searched, other), middle) =
            (self.roles(), |[x, y]: Region| [x.mid(), y.mid()].map(Interval::point));
        let point = middle(cell);
        self.level(searched, point).hi() <= 0.0
            && (self.contract_in(other, self.across(searched, point)))
                .is_some_and(|rest| self.level(other, middle(rest)).hi() <= 0.0)
    }

    /// A part of the box that holds the pose `seed`, and in which every pose overlaps.
    pub(super) fn inner_box(&self, seed: &Self, witness: Witness) -> Option<PoseBox> {
        let ([reference, moving], [u, v]) = (self.problem.shapes, seed.points(witness));
        let (room, pose) = (self.poses.sides, seed.poses.sides);
        let us =
            reference.inflate([0, 1].map(|i| Inflating::new(u[i], u[i].hull(room[i] + v[i]))))?;
        // The moving shape need only make up what the reference has left uncovered.
        let [x, y] = [0, 1].map(|i| {
            let (lo, hi) = (us[i].hi() - room[i].hi(), us[i].lo() - room[i].lo());
            let rest = Interval::between(lo.min(v[i].lo()), hi.max(v[i].hi()));
            Inflating::new(v[i], rest + slack(us[i], room[i]))
        });
        let (vs, angle) = match self.turn {
            None => (moving.inflate([x, y])?, pose[2]),
            Some(turn) => {
                let seed = seed.turn.unwrap_or_else(|| Turn::new(Interval::point(0.0)));
                let (cos, sin) =
                    (Inflating::new(seed.cos, turn.cos), Inflating::new(seed.sin, turn.sin));
                let [x, y, cos, sin] = moving.inflate_turned([x, y, cos, sin])?;
                ([x, y], -turn.inflated(seed, cos, sin))
            }
        };
        let side = |i: usize| {
            // `us − vs`, rounded inward. The exact difference holds the pose, as it holds `u − v`.
            let (lo, hi) = (us[i].lo().add_up(-vs[i].hi()), us[i].hi().add_down(-vs[i].lo()));
            Interval::between(lo.min(pose[i].lo()), hi.max(pose[i].hi())).intersect(room[i])
        };
        Some(PoseBox::new(side(0)?, side(1)?, angle.intersect(room[2])?))
    }

    /// Encloses `u` and `v`, given the one that is in the searched shape.
    fn points(&self, point: [f64; 2]) -> [Region; 2] {
        let (searched, other) = self.roles();
        let mut points = [point.map(Interval::point); 2];
        points[other as usize] = self.across(searched, points[searched as usize]);
        points
    }

    fn roles(&self) -> (Role, Role) {
        match self.problem.searched {
            Role::Reference => (Role::Reference, Role::Moving),
            Role::Moving => (Role::Moving, Role::Reference),
        }
    }

    /// Where the other shape's point is, if that of `from` is in the region.
    fn across(&self, from: Role, [x, y]: Region) -> Region {
        match from {
            Role::Reference => [x - self.poses.x(), y - self.poses.y()],
            Role::Moving => [x + self.poses.x(), y + self.poses.y()],
        }
    }

    /// Encloses a region of a shape's own frame, once that shape is turned.
    fn turned(&self, role: Role, [x, y]: Region) -> Region {
        match (role, self.turn) {
            (Role::Moving, Some(Turn { cos, sin, .. })) => [x * cos + y * sin, y * cos - x * sin],
            _ => [x, y],
        }
    }

    fn level(&self, role: Role, region: Region) -> Interval {
        match (role, self.turn) {
            (Role::Moving, Some(turn)) => self.problem.shape(role).forward_turned(region, turn),
            _ => self.problem.shape(role).forward(region),
        }
    }

    fn contract_in(&self, role: Role, region: Region) -> Option<Region> {
        match (role, self.turn) {
            (Role::Moving, Some(turn)) => self.problem.shape(role).contract_turned(region, turn),
            _ => self.problem.shape(role).contract(region),
        }
    }
}

fn meet(a: Region, b: Region) -> Option<Region> {
    Some([a[0].intersect(b[0])?, a[1].intersect(b[1])?])
}

/// A few ulps of both intervals, so that rounding inward leaves no sliver of a box uncovered.
fn slack(a: Interval, b: Interval) -> Interval {
    let slack = (a.magnitude() + b.magnitude()) * f64::epsilons(4.0);
    Interval::between(-slack, slack)
}
