//! Two shapes, and what is known of them before any question is asked.

use nonoverlap_arithmetic::Real;
use nonoverlap_boundary::{Extent, Sketch};

use crate::contact::Role;
use crate::query::Effort;
use crate::{Error, Shape, memo};

/// A reference shape, which stays at the origin, and a moving shape, which takes a pose.
///
/// A pair needs bounds on both shapes and sketches of their boundaries. For a shape with no
/// parameters the macro has worked those out, and a parsed shape keeps them from their first use.
/// Otherwise making a pair costs as much as hundreds of checks, so keep it for as many questions as
/// you have. One shape may be unbounded.
///
/// `SKETCHES` is 2, or 0 for a [compact](Self::compact_f32) pair.
#[derive(Clone, Copy, Debug)]
pub struct Pair<R, M, T = f64, const SKETCHES: usize = 2> {
    pub(crate) reference: R,
    pub(crate) moving: M,
    /// Of the reference, and of the moving shape.
    pub(crate) extents: [Extent<T>; 2],
    /// Each is drawn only if its shape has none of its own.
    pub(crate) sketches: [Option<Sketch<T>>; SKETCHES],
    pub(crate) effort: Effort<T>,
}

impl<R: Shape, M: Shape> Pair<R, M> {
    /// A pair that computes in `f64`.
    pub fn new(reference: R, moving: M) -> Self {
        Self::sketched(reference, moving)
    }
}

impl<R: Shape, M: Shape> Pair<R, M, f32> {
    /// A pair that computes in `f32`, still rounded outward, for single-precision processors.
    pub fn new_f32(reference: R, moving: M) -> Self {
        Self::sketched(reference, moving)
    }
}

impl<R: Shape, M: Shape> Pair<R, M, f32, 0> {
    /// [`Pair::new_f32`] with no sketches, for firmware that is short of memory.
    ///
    /// It answers the same queries, in several times as long. It is some 1,700 bytes smaller, and
    /// leaves the sketches and the code that reads them out of the program.
    pub fn compact_f32(reference: R, moving: M) -> Self {
        let extents = extents(&reference, &moving);
        Self { reference, moving, extents, sketches: [], effort: Effort::DEFAULT }
    }
}

impl<R: Shape, M: Shape, T: Real> Pair<R, M, T> {
    #[inline(always)]
    fn sketched(reference: R, moving: M) -> Self {
        let extents = extents(&reference, &moving);
        let mut pair =
            Self { reference, moving, extents, sketches: [None; 2], effort: Effort::DEFAULT };
        draw(&pair.reference, extents[0], &mut pair.sketches[0]);
        draw(&pair.moving, extents[1], &mut pair.sketches[1]);
        pair
    }

    /// See [`searched`].
    #[cfg(feature = "std")]
    pub(crate) fn searched(&self) -> Result<Role, Error> {
        searched(&self.reference, &self.moving, self.extents)
    }
}

#[inline(always)]
fn draw<T: Real>(shape: &impl Shape, extent: Extent<T>, sketch: &mut Option<Sketch<T>>) {
    if !memo::has_sketch::<T>(shape) {
        sketch.insert(Sketch::blank()).draw(shape, shape.outline(), extent);
    }
}

#[inline(never)]
fn extents<T: Real>(reference: &impl Shape, moving: &impl Shape) -> [Extent<T>; 2] {
    match reference.bad_parameter().or(moving.bad_parameter()) {
        None => [memo::extent(reference), memo::extent(moving)],
        Some(_) => [Extent::Unknown; 2],
    }
}

/// The shape to cover with cells, which is bounded or empty.
///
/// A cell's witness proves little against a much smaller shape, so the smaller one is searched.
/// Between shapes of like size it is the costlier, as its cells are evaluated only once.
#[inline]
pub(crate) fn searched<T: Real>(
    reference: &impl Shape,
    moving: &impl Shape,
    extents: [Extent<T>; 2],
) -> Result<Role, Error> {
    if let Some(name) = reference.bad_parameter().or(moving.bad_parameter()) {
        return Err(Error::Parameter { name });
    }
    let [ours, theirs] = extents.map(Extent::size);
    if ours.min(theirs) == T::INFINITY {
        return Err(Error::Unbounded);
    }
    let weight = |cost: u32| T::of(1.0) + T::of(f64::from(cost)).sqrt().min(T::of(12.0));
    let search_moving = theirs * weight(reference.cost()) <= ours * weight(moving.cost());
    Ok(if search_moving { Role::Moving } else { Role::Reference })
}
