//! A shape, with the outline that pictures and estimates use.

use std::sync::{Arc, OnceLock};

use nonoverlap_runtime::internal::{Extent, Interrupt};
use nonoverlap_runtime::{ParsedShape, parse};

use crate::error::Part;
use crate::model::Outline;
use crate::point::{Bounds, Point};
use crate::{PackError, UNHURRIED};

/// How closely an outline follows its shape, as a share of the shape's thickness.
pub(crate) const FINE: f64 = 1e-5;

/// Clones share the outline. One that the search has traced is not traced again.
#[derive(Clone, Debug)]
pub(crate) struct Figure {
    pub(crate) shape: ParsedShape,
    outline: Arc<OnceLock<Option<Outline>>>,
}

impl Figure {
    pub(crate) fn new(shape: ParsedShape) -> Self {
        Self { shape, outline: Arc::default() }
    }

    pub(crate) fn traced(shape: ParsedShape, outline: Outline) -> Self {
        Self { shape, outline: Arc::new(Some(outline).into()) }
    }

    /// `None` if the shape has no area, or is not proven to be bounded.
    pub(crate) fn outline(&self) -> Option<&Outline> {
        self.outline.get_or_init(|| fine_outline(&self.shape, Part::Item, UNHURRIED).ok()).as_ref()
    }
}

/// The shape with y negated.
pub(crate) fn mirrored(shape: &ParsedShape) -> Result<ParsedShape, PackError> {
    Ok(parse(&format!("scale({shape}, 1, -1)"))?)
}

/// A box that is proven to hold the shape.
pub(crate) fn bounds(shape: &ParsedShape, part: Part) -> Result<Bounds, PackError> {
    match Extent::<f64>::of(shape) {
        Extent::Within([x, y]) if x.width() > 0.0 && y.width() > 0.0 => {
            Ok(Bounds { low: Point::new(x.lo(), y.lo()), high: Point::new(x.hi(), y.hi()) })
        }
        Extent::Within(_) | Extent::Empty => Err(PackError::no_area(shape, part)),
        Extent::Unknown => Err(PackError::unbounded(shape, part)),
    }
}

/// The shape's edge, as closely as the search ever follows it.
pub(crate) fn fine_outline(
    shape: &ParsedShape,
    part: Part,
    interrupt: Interrupt,
) -> Result<Outline, PackError> {
    whole(Outline::to_share(shape, bounds(shape, part)?, FINE, interrupt), shape, part, interrupt)
}

/// The outline, unless it has no area or may have been cut short.
pub(crate) fn whole(
    outline: Outline,
    shape: &ParsedShape,
    part: Part,
    interrupt: Interrupt,
) -> Result<Outline, PackError> {
    match outline.area() > 0.0 {
        _ if interrupt.is_due() => Err(PackError::NOT_FOUND),
        true => Ok(outline),
        false => Err(PackError::no_area(shape, part)),
    }
}
