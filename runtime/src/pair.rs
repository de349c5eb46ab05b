//! Two shapes, and what is known of them before any question is asked.

use nonoverlap_arithmetic::Real;

use crate::contact::Role;
use crate::extent::Extent;
use crate::query::Effort;
use crate::{Error, Shape};

/// A reference shape, which stays at the origin, and a moving shape, which takes a pose.
///
/// Making a pair proves bounds on both shapes, which takes some microseconds. Keep it for as many
/// questions as you have. One shape may be unbounded.
#[derive(Clone, Copy, Debug)]
pub struct Pair<R, M, T = f64> {
    pub(crate) reference: R,
    pub(crate) moving: M,
    /// Of the reference, and of the moving shape.
    pub(crate) extents: [Extent<T>; 2],
    pub(crate) effort: Effort<T>,
}

impl<R: Shape, M: Shape> Pair<R, M> {
    /// A pair that computes in `f64`.
    pub fn new(reference: R, moving: M) -> Self {
        Self::with_extents(reference, moving)
    }
}

impl<R: Shape, M: Shape> Pair<R, M, f32> {
    /// A pair that computes in `f32`, still rounded outward, for single-precision processors.
    pub fn new_f32(reference: R, moving: M) -> Self {
        Self::with_extents(reference, moving)
    }
}

impl<R: Shape, M: Shape, T: Real> Pair<R, M, T> {
    fn with_extents(reference: R, moving: M) -> Self {
        let extents = match reference.bad_parameter().or(moving.bad_parameter()) {
            None => [Extent::of(&reference), Extent::of(&moving)],
            Some(_) => [Extent::Unknown; 2],
        };
        Self { reference, moving, extents, effort: Effort::DEFAULT }
    }

    /// The shape to cover with cells, which is bounded or empty.
    ///
    /// A cell's witness proves little against a much smaller shape, so the smaller one is searched.
    /// Between shapes of like size it is the costlier, as its cells are evaluated only once.
    pub(crate) fn searched(&self) -> Result<Role, Error> {
        if let Some(name) = self.reference.bad_parameter().or(self.moving.bad_parameter()) {
            return Err(Error::Parameter { name });
        }
        let [reference, moving] = self.extents.map(Extent::size);
        if reference.min(moving) == T::INFINITY {
            return Err(Error::Unbounded);
        }
        let weight = |cost: u32| T::of(1.0) + T::of(f64::from(cost)).sqrt().min(T::of(12.0));
        let search_moving =
            moving * weight(self.reference.cost()) <= reference * weight(self.moving.cost());
        Ok(if search_moving { Role::Moving } else { Role::Reference })
    }
}
