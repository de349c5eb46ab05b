//! Items at their poses in a container.

use crate::model::Outline;
use crate::{PackError, Part, as_written, bounds};
use nonoverlap_runtime::{ParsedShape, Pose, Shape};

/// Items at their poses in a container.
///
/// One from a [`Packer`](crate::Packer) is proven. One that is built or read is a claim, until
/// [`Self::verify`] accepts it.
///
/// ```
/// # mod nonoverlap { pub use {nonoverlap_pack::*, nonoverlap_runtime::*}; }
/// use nonoverlap::{Packing, Pose, parse};
///
/// let disc = parse("x^2 + y^2 <= 1")?;
/// let packing = Packing::new(parse("abs(x) <= 3 && abs(y) <= 2")?)?
///     .with_items(&disc, [Pose::new(-1.5, 0.0, 0.0), Pose::new(1.5, 0.0, 0.0)])?;
/// assert!(packing.verify().is_ok());
///
/// let crowded = packing.with_items(&disc, [Pose::new(1.0, 0.5, 0.0)])?;
/// assert_eq!(crowded.verify().unwrap_err().items(), (1, Some(2)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Packing {
    pub(crate) container: ParsedShape,
    pub(crate) parameter: Option<f64>,
    pub(crate) gap: f64,
    pub(crate) shapes: Vec<ParsedShape>,
    /// The number of each item's shape, and its pose.
    pub(crate) items: Vec<(usize, Pose)>,
}

impl Packing {
    /// An empty container, which may be unbounded.
    ///
    /// # Errors
    ///
    /// If a parameter of the shape is NaN or infinite.
    pub fn new(container: impl Shape) -> Result<Self, PackError> {
        let container = as_written(&container)?;
        Ok(Self { container, parameter: None, gap: 0.0, shapes: Vec::new(), items: Vec::new() })
    }

    /// Adds an item of this shape at each pose.
    ///
    /// # Errors
    ///
    /// If a parameter of the shape is NaN or infinite.
    pub fn with_items(
        mut self,
        shape: impl Shape,
        poses: impl IntoIterator<Item = Pose>,
    ) -> Result<Self, PackError> {
        let text = shape.to_string();
        let known = self.shapes.iter().position(|known| known.to_string() == text);
        let kind = known.unwrap_or(self.shapes.len());
        if known.is_none() {
            self.shapes.push(as_written(&shape)?);
        }
        self.items.extend(poses.into_iter().map(|pose| (kind, pose)));
        Ok(self)
    }

    /// Claims that items are more than this far from each other and from the container's edge.
    #[must_use]
    pub fn with_gap(self, gap: f64) -> Self {
        Self { gap, ..self }
    }

    /// The container, at its final size.
    pub fn container(&self) -> &ParsedShape {
        &self.container
    }

    /// The value of the container's parameter, if that was minimised.
    pub fn parameter(&self) -> Option<f64> {
        self.parameter
    }

    /// The distance that items keep from each other and from the container's edge.
    pub fn gap(&self) -> f64 {
        self.gap
    }

    /// Each item's shape and pose.
    pub fn items(&self) -> impl ExactSizeIterator<Item = (&ParsedShape, Pose)> {
        self.items.iter().map(|&(kind, pose)| (&self.shapes[kind], pose))
    }

    /// The items' area over the container's, to about four digits. It is an estimate, not a proof.
    ///
    /// It is `None` if a shape is empty or not proven to be bounded.
    pub fn density(&self) -> Option<f64> {
        let area =
            |shape, part| Some(Outline::to_share(shape, bounds(shape, part).ok()?, 2e-5).area());
        let areas =
            self.shapes.iter().map(|shape| area(shape, Part::Item)).collect::<Option<Vec<_>>>()?;
        let filled = self.items.iter().fold(0.0, |sum, &(kind, _)| sum + areas[kind]);
        Some(filled / area(&self.container, Part::Container)?).filter(|density| density.is_finite())
    }
}
