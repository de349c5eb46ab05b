//! Shapes with closed forms, and seeded poses.

use std::f64::consts::TAU;

use nonoverlap::{Interval, Pose, PoseBox, overlap};

overlap!(
    pub disc(r): x^2 + y^2 <= r^2,
    pub ellipse(a, b): (x/a)^2 + (y/b)^2 <= 1,
    pub block(left, right, low, high): left <= x <= right && low <= y <= high,
    pub ball(u, v, r): (x - u)^2 + (y - v)^2 <= r^2,
    pub ring(a, b): a^2 <= x^2 + y^2 <= b^2,
    pub peanut: (p1^2 + p2^2)^2 - 2*p1*p2 - 0.02 <= 0,
    pub hook: 0.25 <= (x - 0.3)^2 + y^2 <= 1 && (x <= 0.3 || y <= -0.1),
    pub floor: y <= 0,
    pub nothing: x^2 + y^2 <= -1,
);

pub struct Random(fastrand::Rng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    pub fn between(&mut self, lo: f64, hi: f64) -> f64 {
        lo + (hi - lo) * self.0.f64()
    }

    pub fn angle(&mut self) -> f64 {
        self.between(-TAU, TAU)
    }

    pub fn pose(&mut self, reach: f64) -> Pose {
        Pose::new(self.between(-reach, reach), self.between(-reach, reach), self.angle())
    }

    pub fn pose_in(&mut self, poses: PoseBox) -> Pose {
        let [x, y, angle] = [poses.x(), poses.y(), poses.angle()]
            .map(|side| self.between(side.lo(), side.hi()).min(side.hi()));
        Pose::new(x, y, angle)
    }
}

pub fn range(lo: f64, hi: f64) -> Interval {
    Interval::new(lo, hi).unwrap()
}

pub fn around(pose: Pose, shift: f64, swing: f64) -> PoseBox {
    let side = |middle: f64, radius: f64| range(middle - radius, middle + radius);
    PoseBox::new(side(pose.x(), shift), side(pose.y(), shift), side(pose.angle(), swing))
}

/// Where a point of a shape at this pose is.
pub fn place(pose: Pose, [x, y]: [f64; 2]) -> [f64; 2] {
    let (sin, cos) = pose.angle().sin_cos();
    [pose.x() + cos * x - sin * y, pose.y() + sin * x + cos * y]
}

pub fn apart(a: [f64; 2], b: [f64; 2]) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

pub fn corners(pose: Pose, [left, right, low, high]: [f64; 4]) -> [[f64; 2]; 4] {
    [[left, low], [right, low], [right, high], [left, high]].map(|corner| place(pose, corner))
}

/// The widest gap along a side's normal, which is negative if the two rectangles overlap.
pub fn separation(a: [[f64; 2]; 4], b: [[f64; 2]; 4]) -> f64 {
    let beyond = |a: [[f64; 2]; 4], b: [[f64; 2]; 4], side: usize| {
        let (p, q) = (a[side], a[(side + 1) % 4]);
        b.map(|r| ((r[0] - p[0]) * (q[1] - p[1]) - (r[1] - p[1]) * (q[0] - p[0])) / apart(p, q))
            .into_iter()
            .fold(f64::INFINITY, f64::min)
    };
    (0..4).map(|side| beyond(a, b, side).max(beyond(b, a, side))).fold(-f64::INFINITY, f64::max)
}

/// The point of an ellipse, turned by `angle`, that lies furthest along the direction `towards`.
pub fn furthest([a, b]: [f64; 2], angle: f64, towards: f64) -> [f64; 2] {
    let (sin, cos) = (towards - angle).sin_cos();
    let reach = (a * cos).hypot(b * sin);
    place(Pose::new(0.0, 0.0, angle), [a * a * cos / reach, b * b * sin / reach])
}

/// A pose of the second ellipse at the distance `gap` from the first, along `towards`.
pub fn beside(first: [f64; 2], second: [f64; 2], angle: f64, towards: f64, gap: f64) -> Pose {
    let (p, q) = (furthest(first, 0.0, towards), furthest(second, angle, towards));
    Pose::new(p[0] + q[0] + gap * towards.cos(), p[1] + q[1] + gap * towards.sin(), angle)
}
