//! Items at their poses in a container.

use std::collections::HashMap;

use nonoverlap_runtime::internal::LARGEST;
use nonoverlap_runtime::{ParsedShape, Pose, Shape};

use crate::figure::Figure;
use crate::point::{Bounds, Point};
use crate::{PackError, as_written};

/// Items at their poses in a container, or on several *sheets*: copies of one container.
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
    pub(crate) container: Figure,
    pub(crate) parameter: Option<f64>,
    pub(crate) gap: f64,
    /// `None` stands for the gap.
    pub(crate) margin: Option<f64>,
    pub(crate) sheets: usize,
    pub(crate) patterns: Vec<Pattern>,
    pub(crate) items: Vec<Placed>,
    pub(crate) warnings: Vec<String>,
}

/// What the items share that differ only in their poses and sheets.
#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    /// The shape as it was given.
    pub(crate) given: ParsedShape,
    pub(crate) is_mirrored: bool,
    /// The shape that takes the pose.
    pub(crate) figure: Figure,
    pub(crate) name: Option<String>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Placed {
    pub(crate) pattern: usize,
    pub(crate) pose: Pose,
    pub(crate) sheet: usize,
}

impl Placed {
    /// Takes a point of the shape to the sheet.
    pub(crate) fn placing(&self) -> impl Fn(Point) -> Point + use<> {
        let (at, heading) =
            (Point::new(self.pose.x(), self.pose.y()), Point::heading(self.pose.angle()));
        move |point| at + point.turned(heading)
    }

    pub(crate) fn is_finite(&self) -> bool {
        [self.pose.x(), self.pose.y(), self.pose.angle()]
            .iter()
            .all(|number| number.abs() <= LARGEST)
    }
}

/// One item of a [`Packing`].
#[derive(Clone, Copy, Debug)]
pub struct Placement<'a> {
    pattern: &'a Pattern,
    placed: Placed,
}

impl<'a> Placement<'a> {
    /// The shape that takes the pose. That of a mirrored copy is already mirrored.
    pub fn shape(self) -> &'a ParsedShape {
        &self.pattern.figure.shape
    }

    /// Where it is on its sheet.
    pub fn pose(self) -> Pose {
        self.placed.pose
    }

    /// Its sheet, counted from 0.
    pub fn sheet(self) -> usize {
        self.placed.sheet
    }

    /// Its name, if it was given one.
    pub fn name(self) -> Option<&'a str> {
        self.pattern.name.as_deref()
    }

    /// Whether its shape is the given one with y negated.
    pub fn is_mirrored(self) -> bool {
        self.pattern.is_mirrored
    }
}

impl Packing {
    /// An empty container, which may be unbounded.
    ///
    /// # Errors
    ///
    /// If a parameter of the shape is NaN or infinite.
    pub fn new(container: impl Shape) -> Result<Self, PackError> {
        Ok(Self::empty(Figure::new(as_written(&container)?)))
    }

    pub(crate) fn empty(container: Figure) -> Self {
        let (patterns, items, warnings) = Default::default();
        let (parameter, margin) = (None, None);
        Self { container, parameter, gap: 0.0, margin, sheets: 1, patterns, items, warnings }
    }

    /// Adds an item of this shape at each pose, on the last sheet.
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
        let known = self.patterns.iter().position(|known| {
            known.name.is_none() && !known.is_mirrored && known.given.to_string() == text
        });
        let (pattern, sheet) = (known.unwrap_or(self.patterns.len()), self.sheets - 1);
        if known.is_none() {
            let given = as_written(&shape)?;
            let figure = Figure::new(given.clone());
            self.patterns.push(Pattern { given, is_mirrored: false, figure, name: None });
        }
        self.items.extend(poses.into_iter().map(|pose| Placed { pattern, pose, sheet }));
        Ok(self)
    }

    /// Claims that items are more than this far from each other, and from the container's edge
    /// unless there is a [margin](Self::with_margin).
    #[must_use]
    pub fn with_gap(self, gap: f64) -> Self {
        Self { gap, ..self }
    }

    /// Claims that items are more than this far from the container's edge.
    #[must_use]
    pub fn with_margin(self, margin: f64) -> Self {
        Self { margin: Some(margin), ..self }
    }

    /// The container, at its final size.
    pub fn container(&self) -> &ParsedShape {
        &self.container.shape
    }

    /// The value of the container's parameter, if that was minimised.
    pub fn parameter(&self) -> Option<f64> {
        self.parameter
    }

    /// The distance that items keep from each other.
    pub fn gap(&self) -> f64 {
        self.gap
    }

    /// The distance that items keep from the container's edge. By default it is the gap.
    pub fn margin(&self) -> f64 {
        self.margin.unwrap_or(self.gap)
    }

    /// The number of sheets, which is at least 1.
    pub fn sheets(&self) -> usize {
        self.sheets
    }

    /// Each item's shape and pose. [`Self::placements`] gives its sheet and its name too.
    pub fn items(&self) -> impl ExactSizeIterator<Item = (&ParsedShape, Pose)> {
        self.placements().map(|item| (item.shape(), item.pose()))
    }

    /// Each item, in the order of [`Self::items`].
    pub fn placements(&self) -> impl ExactSizeIterator<Item = Placement<'_>> {
        self.items
            .iter()
            .map(|&placed| Placement { pattern: &self.patterns[placed.pattern], placed })
    }

    /// What [`Self::read_json`] found in the file and did not heed, a sentence each.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The items' area over that of all sheets, to about four digits. It is an estimate, not a proof.
    ///
    /// It is `None` if a shape is empty or not proven to be bounded.
    pub fn density(&self) -> Option<f64> {
        let areas = self.patterns.iter().map(|pattern| Some(pattern.figure.outline()?.area()));
        let areas = areas.collect::<Option<Vec<_>>>()?;
        let filled = self.items.iter().fold(0.0, |sum, item| sum + areas[item.pattern]);
        let whole = self.container.outline()?.area() * self.sheets as f64;
        Some(filled / whole).filter(|density| density.is_finite())
    }

    /// About the greatest x of any item on the last sheet, beyond which that sheet is left whole.
    ///
    /// It is `None` if that sheet has no item, or one that is empty or not proven to be bounded.
    pub fn reach(&self) -> Option<f64> {
        let last = self.items.iter().filter(|item| item.sheet + 1 == self.sheets);
        let reaches = last.map(|item| Some(self.bounds_of(item)?.high.x));
        reaches.collect::<Option<Vec<_>>>()?.into_iter().reduce(f64::max)
    }

    /// About the box around an item, on its sheet.
    pub(crate) fn bounds_of(&self, item: &Placed) -> Option<Bounds> {
        let points = self.patterns[item.pattern].figure.outline()?.points();
        Some(Bounds::around(points.map(item.placing())))
    }

    /// The items by name and given shape, in the order of their patterns.
    pub(crate) fn tallies(&self) -> Vec<Tally> {
        let (mut tallies, mut numbers) = (Vec::<Tally>::new(), HashMap::new());
        let mut tally_of = Vec::new();
        for (index, pattern) in self.patterns.iter().enumerate() {
            let number =
                *numbers.entry((&pattern.name, pattern.given.to_string())).or_insert(tallies.len());
            tallies.resize_with(numbers.len(), Tally::default);
            tallies[number].patterns.push(index);
            tally_of.push(number);
        }
        self.items.iter().for_each(|item| tallies[tally_of[item.pattern]].count += 1);
        tallies
    }
}

/// The copies of one shape, mirrored or not.
#[derive(Default)]
pub(crate) struct Tally {
    pub(crate) patterns: Vec<usize>,
    pub(crate) count: usize,
}
