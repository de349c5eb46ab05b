//! Where in a cell two shapes may meet. These are estimates: no proof rests on them.

use nonoverlap_arithmetic::{HalfPlane, Real, Rect};

use super::{Transfer, length};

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
