//! A picture of one shape.

use std::io::{self, Write};
use std::ops::RangeInclusive;

use nonoverlap_arithmetic::Interval;
use nonoverlap_boundary::Extent;
use nonoverlap_boundary::kernel::cuts;

use super::outline::MARGIN;
use super::plot::unstretched;
use super::svg::figure;
use super::{INK, Outline, PALETTE, Plot, Svg, Window, padded, survey};
use crate::paver::checked;
use crate::{Error, Pose, Shape};

/// One shape, ready to be looked at, with a proven bracket on its area.
///
/// ```
/// # use nonoverlap_runtime as nonoverlap;
/// let drawing = nonoverlap::Drawing::new(&nonoverlap::parse("1 <= x^2 + y^2 <= 4")?)?;
/// assert!(drawing.area().contains(3.0 * std::f64::consts::PI));
/// let mut svg = Vec::new();
/// drawing.write_svg(&mut svg)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Drawing {
    text: String,
    window: Window,
    outline: Outline,
    area: Interval,
}

impl Drawing {
    /// Draws the whole of a shape.
    ///
    /// # Errors
    ///
    /// If the shape is not proven to be bounded, or a parameter is not finite.
    pub fn new(shape: &impl Shape) -> Result<Self, Error> {
        let text = text(shape)?;
        let (outline, area) = match Extent::of(shape) {
            Extent::Within(bounds) => surveyed(shape, padded(bounds, MARGIN)),
            Extent::Empty => (Outline::default(), Interval::point(0.0)),
            Extent::Unknown => return Err(Error::NoDomain { shape: "drawn" }),
        };
        let bounds = outline.bounds(Pose::default()).unwrap_or([Interval::between(-1.0, 1.0); 2]);
        Ok(Self { text, window: unstretched(padded(bounds, 0.06)), outline, area })
    }

    /// Draws the part of a shape within two ranges. The area is that part's.
    ///
    /// # Errors
    ///
    /// If a range or a parameter makes no sense.
    pub fn within(
        shape: &impl Shape,
        x: RangeInclusive<f64>,
        y: RangeInclusive<f64>,
    ) -> Result<Self, Error> {
        let (text, window) = (text(shape)?, [checked("x", &x)?, checked("y", &y)?]);
        let (outline, area) = surveyed(shape, window);
        Ok(Self { text, window, outline, area })
    }

    /// What the picture calls the shape, in place of its text.
    #[must_use]
    pub fn named(self, name: &str) -> Self {
        Self { text: name.into(), ..self }
    }

    /// A proven bracket on the area, rounding included.
    pub fn area(&self) -> Interval {
        self.area
    }

    /// Writes the shape on axes, with its text and its area.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_svg(&self, out: impl Write) -> io::Result<()> {
        let (plot, mut svg) = (Plot::new(self.window, [600.0, 480.0]), Svg::default());
        plot.clipped(&mut svg, |svg| {
            let style = format!(
                r#"fill="{}" fill-rule="evenodd" stroke="{INK}" stroke-width="1.5" stroke-linecap="round""#,
                PALETTE[1]
            );
            svg.path(&self.outline.path(&plot, Pose::default()), &style);
        });
        plot.axes(&mut svg);
        let ([left, _], below, width) = (plot.corner, plot.below(), plot.right().max(520.0));
        svg.key([left, below], PALETTE[1], "");
        svg.caption([left + 20.0, below], width - left - 28.0, &self.text);
        svg.text([left + 20.0, below + 20.0], "start", &area_caption(self.area()));
        svg.write([width, below + 34.0], &self.text, out)
    }
}

/// The outline of a shape's part of a window, and the bracket on that part's area.
fn surveyed(shape: &impl Shape, window: Window) -> (Outline, Interval) {
    (Outline::within(shape, window, &|| false), survey::area(&|rect| cuts(shape, rect), window))
}

fn text(shape: &impl Shape) -> Result<String, Error> {
    shape
        .bad_parameter()
        .map_or_else(|| Ok(shape.to_string()), |name| Err(Error::Parameter { name }))
}

/// The bracket, widened so that it holds as it is printed.
fn area_caption(area: Interval) -> String {
    // Rounding to six digits moves a number by at most 5e-6 of itself.
    let [lo, hi] = [area.lo() * (1.0 - 6e-6), area.hi() * (1.0 + 6e-6)].map(|end| figure(end, 6));
    format!("{lo} ≤ area ≤ {hi}")
}
