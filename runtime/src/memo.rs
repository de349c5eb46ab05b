//! A shape's bounds and its sketch, worked out once for all the pairs that it is in.

#[cfg(feature = "std")]
use std::sync::OnceLock;

use nonoverlap_arithmetic::{Formula, Real};

use crate::boundary::Sketch;
use crate::extent::Extent;

/// What a shape that never changes keeps of itself in `f64`. Without `std` it keeps nothing.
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

#[cfg(feature = "std")]
fn kept<T: Real>(shape: &impl Formula) -> Option<&Kept<T>> {
    let kept: &dyn std::any::Any = &shape.memo()?.downcast_ref::<Memo>()?.kept;
    kept.downcast_ref()
}

/// [`Extent::of`] the shape.
#[inline(always)]
pub(crate) fn extent<T: Real>(shape: &impl Formula) -> Extent<T> {
    #[cfg(feature = "std")]
    if let Some(kept) = kept(shape) {
        return *kept.extent.get_or_init(|| Extent::of(shape));
    }
    Extent::of(shape)
}

/// Draws the shape, which lies within `bounds`, on a blank sketch.
#[inline(always)]
pub(crate) fn draw<T: Real>(shape: &impl Formula, bounds: Extent<T>, sketch: &mut Sketch<T>) {
    #[cfg(feature = "std")]
    if let Some(kept) = kept(shape) {
        *sketch = *kept.sketch.get_or_init(|| {
            sketch.draw(shape, shape.outline(), extent(shape));
            *sketch
        });
        return;
    }
    sketch.draw(shape, shape.outline(), bounds);
}
