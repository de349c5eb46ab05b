//! Places in three dimensions, as they are seen from above.

use super::tags::Record;
use crate::plane::{Affine, Point};
use crate::read::Fault;

/// Where a normal's x and y are both below this, DXF takes the plane's x axis from the world's y.
const NEAR_POLE: f64 = 1.0 / 64.0;

pub(super) type Vector = [f64; 3];

/// Where the three unit vectors and the origin of some coordinates fall in the drawing.
#[derive(Clone, Copy)]
pub(super) struct Space {
    pub(super) plane: Affine,
    pub(super) z: Point,
}

impl Space {
    pub(super) fn step(self, [x, y, z]: Vector) -> Point {
        self.plane.step(Point::new(x, y)) + self.z * z
    }

    pub(super) fn point(self, point: Vector) -> Point {
        self.step(point) + self.plane.origin
    }

    /// The coordinates that have these axes and this origin.
    pub(super) fn frame(self, axes: [Vector; 3], origin: Vector) -> Self {
        let [x, y, z] = axes.map(|axis| self.step(axis));
        Self { plane: Affine { x, y, origin: self.point(origin) }, z }
    }

    /// An entity's own coordinates, by DXF's "arbitrary axis algorithm". A normal of −z mirrors x.
    pub(super) fn of_entity(self, entity: &Record) -> Result<Self, Fault> {
        let normal = normal(entity)?;
        let is_polar = normal[0].abs() < NEAR_POLE && normal[1].abs() < NEAR_POLE;
        let x = unit(cross(if is_polar { [0.0, 1.0, 0.0] } else { [0.0, 0.0, 1.0] }, normal));
        Ok(self.frame([x, cross(normal, x), normal], [0.0; 3]))
    }

    /// The plane at a height.
    pub(super) fn level(self, height: f64) -> Affine {
        Affine::shift(self.z * height) * self.plane
    }
}

/// An entity's extrusion direction. One of no length is z.
pub(super) fn normal(entity: &Record) -> Result<Vector, Fault> {
    let normal =
        unit([entity.number(210, 0.0)?, entity.number(220, 0.0)?, entity.number(230, 1.0)?]);
    Ok(if normal.iter().all(|part| part.is_finite()) { normal } else { [0.0, 0.0, 1.0] })
}

pub(super) fn cross([a, b, c]: Vector, [x, y, z]: Vector) -> Vector {
    [b * z - c * y, c * x - a * z, a * y - b * x]
}

pub(super) fn length([x, y, z]: Vector) -> f64 {
    libm::hypot(libm::hypot(x, y), z)
}

fn unit(vector: Vector) -> Vector {
    vector.map(|part| part / length(vector))
}
