//! A shape's bounds and its sketch, worked out once for all the pairs that it is in: by the macro if
//! it could, and otherwise, with `std` and in `f64`, when first needed.

#[cfg(feature = "std")]
use std::sync::OnceLock;

use nonoverlap_arithmetic::{Formula, Real};
use nonoverlap_boundary::{Extent, Known, Sketch};

/// What a shape that never changes keeps of itself at run time. Without `std` it keeps nothing.
pub struct Memo {
    #[cfg(feature = "std")]
    kept: Kept<f64>,
}

#[cfg(feature = "std")]
struct Kept<T> {
    extent: OnceLock<Extent<T>>,
    sketch: OnceLock<Sketch<T>>,
}

impl Memo {
    /// One that has nothing yet.
    #[expect(clippy::new_without_default, reason = "it fills a static")]
    pub const fn new() -> Self {
        Self {
            #[cfg(feature = "std")]
            kept: Kept { extent: OnceLock::new(), sketch: OnceLock::new() },
        }
    }
}

#[inline(always)]
fn known<T: Real>(shape: &impl Formula) -> Option<&Known<T>> {
    shape.memo::<T>()?.downcast_ref()
}

#[cfg(feature = "std")]
#[inline(always)]
fn kept<T: Real>(shape: &impl Formula) -> Option<&Kept<T>> {
    let kept: &dyn std::any::Any = &shape.memo::<T>()?.downcast_ref::<Memo>()?.kept;
    kept.downcast_ref()
}

/// [`Extent::of`] the shape.
#[inline(always)]
pub(crate) fn extent<T: Real>(shape: &impl Formula) -> Extent<T> {
    #[cfg(feature = "std")]
    if let Some(kept) = kept(shape) {
        return *kept.extent.get_or_init(|| Extent::of(shape));
    }
    known(shape).map_or_else(|| Extent::of(shape), |known| known.extent)
}

/// Whether [`sketch`] gives one.
#[inline(always)]
pub(crate) fn has_sketch<T: Real>(shape: &impl Formula) -> bool {
    #[cfg(feature = "std")]
    if kept::<T>(shape).is_some() {
        return true;
    }
    known::<T>(shape).is_some()
}

/// The shape's own sketch. One that is kept is drawn for the first query, as a paving needs none.
#[inline(always)]
pub(crate) fn sketch<T: Real>(shape: &impl Formula) -> Option<&Sketch<T>> {
    #[cfg(feature = "std")]
    if let Some(kept) = kept(shape) {
        return Some(kept.sketch.get_or_init(|| {
            let mut sketch = Sketch::blank();
            sketch.draw(shape, shape.outline(), extent(shape));
            sketch
        }));
    }
    known(shape).map(|known| &known.sketch)
}
