//! Arcs of circles and ellipses.

use std::f64::consts::PI;

use super::{Affine, Course, Edge, Point};

/// A longer arc is kept in pieces. Near a half turn, a radius fixes the centre only loosely.
pub(crate) const LONGEST_SWEEP: f64 = 0.6 * PI;

/// A ratio within this of 1 is a circle's. A ratio or a sweep within it of 0 is a line's.
const NOISE: f64 = 1e-12;

/// The form of an ellipse, whatever its size and place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Oval {
    /// A unit vector along the long axis.
    pub(crate) axis: Point,
    /// The short axis over the long one.
    pub(crate) ratio: f64,
}

impl Oval {
    pub(crate) const ROUND: Self = Self { axis: Point::new(1.0, 0.0), ratio: 1.0 };

    /// The form of u·cos t + v·sin t, as the sum of two circles that turn in opposite ways.
    pub(crate) fn of([u, v]: [Point; 2]) -> Self {
        let (forth, back) = (u - v.left(), u + v.left());
        let ratio = (forth.length() - back.length()).abs() / (forth.length() + back.length());
        if ratio > 1.0 - NOISE {
            return Self::ROUND;
        }
        Self { axis: Point::towards((forth.angle() + back.angle()) / 2.0), ratio }
    }

    pub(crate) fn is_round(self) -> bool {
        self.ratio == 1.0
    }

    /// A step, where the ellipse is stretched to the circle on its long axis, and that axis is x.
    pub(crate) fn rounded(self, step: Point) -> Point {
        Point::new(self.axis.dot(step), self.axis.cross(step) / self.ratio)
    }

    /// The step that is a quarter turn further on that circle, counter-clockwise.
    pub(crate) fn quarter(self, step: Point) -> Point {
        let Point { x, y } = self.rounded(step).left();
        self.axis * x + self.axis.left() * (y * self.ratio)
    }
}

/// How an arc runs between its ends. If they move a little, a circle's arc is still a circle's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Arc {
    pub(crate) oval: Oval,
    /// The angle that it spans on its circle, counter-clockwise.
    pub(crate) sweep: f64,
}

impl Arc {
    /// The course of an arc that turns from the first of two conjugate radii towards the second.
    pub(crate) fn course([u, v]: [Point; 2], sweep: f64) -> Course {
        let oval = Oval::of([u, v]);
        match oval.ratio > NOISE && sweep.abs() > NOISE {
            true => Course::Arc(Self { oval, sweep: sweep * (u / u.length()).cross(v).signum() }),
            false => Course::Line,
        }
    }

    pub(super) fn mapped(self, map: Affine) -> Course {
        let Oval { axis, ratio } = self.oval;
        Self::course([map.step(axis), map.step(axis.left() * ratio)], self.sweep)
    }

    /// The point at `t`, from 0 to 1. No centre is used, as that of a flat arc is far off.
    pub(super) fn at(self, [from, to]: [Point; 2], t: f64) -> Point {
        let (half, angle) = ((to - from) / 2.0, self.sweep / 2.0);
        let along = libm::sin((2.0 * t - 1.0) * angle);
        let across = 2.0 * libm::sin(t * angle) * libm::sin((1.0 - t) * angle);
        from + half + (half * along - self.oval.quarter(half) * across) / libm::sin(angle)
    }

    /// Where the tangents at the ends meet.
    pub(super) fn apex(self, [from, to]: [Point; 2]) -> Point {
        let half = (to - from) / 2.0;
        from + half - self.oval.quarter(half) * libm::tan(self.sweep / 2.0)
    }

    /// The values of `t` at which x and y turn back. They may be out of range.
    pub(super) fn turns(self, [from, to]: [Point; 2]) -> [f64; 2] {
        let (along, across) = (to - from, self.oval.quarter(to - from));
        [along.x / across.x, along.y / across.y].map(|slope| 0.5 - libm::atan(slope) / self.sweep)
    }

    /// The signed area between the arc and its chord.
    pub(super) fn lens(self, [from, to]: [Point; 2]) -> f64 {
        let (half, angle) = ((to - from) / 2.0, self.sweep / 2.0);
        let (sin, cos) = libm::sincos(angle);
        let share =
            if angle.abs() < 1e-4 { angle / 1.5 } else { (angle - sin * cos) / (sin * sin) };
        half.cross(self.oval.quarter(half)) * share
    }

    pub(crate) fn centre(self, [from, to]: [Point; 2]) -> Point {
        let half = (to - from) / 2.0;
        from + half + self.oval.quarter(half) / libm::tan(self.sweep / 2.0)
    }

    /// Half of the long axis.
    pub(crate) fn radius(self, [from, to]: [Point; 2]) -> f64 {
        self.oval.rounded(to - from).length() / (2.0 * libm::sin(self.sweep.abs() / 2.0))
    }
}

/// The points `centre + radii[0]·cos t + radii[1]·sin t`.
#[derive(Clone, Copy)]
pub(crate) struct Ellipse {
    pub(crate) centre: Point,
    pub(crate) radii: [Point; 2],
}

impl Ellipse {
    /// The arc from `t = start`, in short pieces.
    pub(crate) fn edges(self, start: f64, sweep: f64) -> Vec<Edge> {
        let count = (sweep.abs() / LONGEST_SWEEP).ceil().max(1.0);
        let course = Arc::course(self.radii, sweep / count);
        let map = Affine { x: self.radii[0], y: self.radii[1], origin: self.centre };
        let at = |index: u8| map.point(Point::towards(start + sweep * f64::from(index) / count));
        (0..count as u8).map(|index| Edge { from: at(index), to: at(index + 1), course }).collect()
    }

    /// The arc between two points, given the sweep and the cotangent of half of it.
    pub(crate) fn between([from, to]: [Point; 2], arc: Arc, cotangent: f64) -> Vec<Edge> {
        let half = (to - from) / 2.0;
        if arc.sweep.abs() <= LONGEST_SWEEP {
            let course = Arc::course([half, arc.oval.quarter(half)], arc.sweep);
            return vec![Edge { from, to, course }];
        }
        let radius = -(half + arc.oval.quarter(half) * cotangent);
        let ellipse = Self { centre: from - radius, radii: [radius, arc.oval.quarter(radius)] };
        let mut edges = ellipse.edges(0.0, arc.sweep);
        let last = edges.len() - 1;
        (edges[0].from, edges[last].to) = (from, to);
        edges
    }
}
