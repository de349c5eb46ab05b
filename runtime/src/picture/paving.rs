//! The still picture of a paving.

use std::f64::consts::TAU;
use std::fmt;
use std::io::{self, Write};

use nonoverlap_arithmetic::Interval;

use super::chart::Chart;
use super::figures::{Figures, Traced};
use super::layout::Layout;
use super::svg::{LETTER, figure};
use super::{Stop, Svg};
use crate::{Paving, Pose, parse};

/// The sections of a paving in which x, y and the angle all range.
const SECTIONS: usize = 5;

/// Sections that are this many times as wide as they are tall go in a column, and others in a row.
const WIDE: f64 = 2.5;

/// The most boxes, or runs of pixels, in one picture.
const MOST_RECTANGLES: usize = 40_000;

/// The settings of a paving's picture or page, from [`Paving::picture`].
///
/// ```
/// # use nonoverlap_runtime as nonoverlap;
/// let disc = nonoverlap::parse("x^2 + y^2 <= 1")?;
/// let paving = nonoverlap::Pair::new(&disc, &disc).paver().run()?;
/// let mut svg = Vec::new();
/// paving.picture().names("post", "robot").write_svg(&mut svg)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
#[must_use = "a picture does nothing until it is written"]
pub struct PavingPicture<'a> {
    pub(super) paving: &'a Paving,
    names: [&'a str; 2],
    pub(super) stop: Stop<'a>,
}

impl Paving {
    /// Starts to describe a picture, for more choice than [`Self::write_svg`] gives.
    pub fn picture(&self) -> PavingPicture<'_> {
        PavingPicture { paving: self, names: [self.reference(), self.moving()], stop: &|| false }
    }

    /// Writes a picture with axes, a legend and both shapes.
    ///
    /// If x, y and the angle all range, it has five sections. If x or y is fixed, it has the other
    /// against the angle. Boxes that are too many to draw become pixels, so the file stays within
    /// a few megabytes.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_svg(&self, out: impl Write) -> io::Result<()> {
        self.picture().write_svg(out)
    }
}

impl<'a> PavingPicture<'a> {
    /// What the legend calls the shapes, in place of their text.
    pub fn names(self, reference: &'a str, moving: &'a str) -> Self {
        Self { names: [reference, moving], ..self }
    }

    /// Asks `stop` often. Once it says so, outlines stay coarse and a page gets no more sections.
    pub fn stop_when(self, stop: &'a dyn Fn() -> bool) -> Self {
        Self { stop, ..self }
    }

    /// As [`Paving::write_svg`].
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_svg(&self, out: impl Write) -> io::Result<()> {
        let angles = self.paving.domain().angle();
        // A full turn ends as it starts.
        let step = match angles.width() {
            width if width > 0.999 * TAU => TAU / SECTIONS as f64,
            width => width / (SECTIONS - 1) as f64,
        };
        let count = if self.has_sections() { SECTIONS } else { 0 };
        let sections: Vec<_> = (0..count).filter_map(|index| self.section(step, index)).collect();
        let charts: Vec<_> = match sections.is_empty() {
            true => vec![Chart::new(self.paving)],
            false => sections.iter().map(Chart::new).collect(),
        };
        let poses: Vec<_> = charts.iter().map(|chart| chart.touching()).collect();
        self.with_layout(&poses, &poses[..1], |layout| {
            let (svg, size) = self.compose(layout, &charts, &poses);
            svg.write(size, &layout.title(), out)
        })
    }

    /// The charts, each with a pose, then the view and the legend. It also gives the page's size.
    fn compose(&self, layout: &Layout, charts: &[Chart], poses: &[Pose]) -> (Svg, [f64; 2]) {
        let (small, is_one) = (layout.plot([230.0, 300.0]), charts.len() == 1);
        let is_column = small.size[0] >= WIDE * small.size[1];
        let mut plot = match (is_one, is_column) {
            (true, _) => layout.plot([640.0, 520.0]),
            (false, true) => layout.plot([640.0, 160.0]),
            (false, false) => small,
        };
        let titles: Vec<_> = charts.iter().map(|&chart| self.fixed(chart)).collect();
        if layout.has_view() || !titles[0].is_empty() {
            plot.corner[1] += 14.0;
        }
        let longest = titles.iter().map(|title| title.chars().count()).max().unwrap_or(0);
        let title_width = LETTER * longest as f64;
        plot.corner[0] = plot.corner[0].max((0.5 * (title_width - plot.size[0])).ceil());

        let (mut svg, mut plots) = (Svg::default(), Vec::new());
        for (index, (&chart, &pose)) in charts.iter().zip(poses).enumerate() {
            plot.clipped(&mut svg, |svg| {
                chart.paint(svg, &plot, MOST_RECTANGLES / charts.len());
                if index == 0 || !layout.has_view() {
                    layout.mark(svg, &plot, chart, pose);
                }
            });
            if index == 0 || is_column {
                plot.axes(&mut svg)
            } else {
                plot.frame(&mut svg)
            }
            plot.title(&mut svg, &titles[index]);
            plots.push(plot);
            match is_column {
                true => plot.corner[1] = plot.below() + 8.0,
                false => plot.corner[0] += plot.pitch().max(title_width + 12.0).round(),
            }
        }
        let corner = match is_one || is_column {
            true => [plots[0].right() + 8.0, plots[0].corner[1]],
            false => [0.0, plots[0].below() + 8.0],
        };
        plots.extend(layout.view(&mut svg, corner, poses[0]));
        let size = layout.legend(&mut svg, &plots);
        (svg, size)
    }

    /// Traces the shapes, and lays the picture out as [`Layout::new`] does.
    pub(super) fn with_layout<T>(
        &self,
        charted: &[Pose],
        viewed: &[Pose],
        draw: impl FnOnce(&Layout) -> T,
    ) -> T {
        let shapes = [self.paving.reference(), self.paving.moving()].map(|text| parse(text).ok());
        let shapes = shapes.each_ref().map(|shape| Some(shape.as_ref()? as &dyn Traced));
        let figures = Figures::new(shapes, self.names, self.stop);
        draw(&Layout::new(self.paving, figures, charted, viewed))
    }

    /// Whether the paving has more sides that range than a chart has axes.
    pub(super) fn has_sections(&self) -> bool {
        self.paving.domain().ranging().count() == 3
    }

    /// The section that is `index` steps from the domain's first angle.
    pub(super) fn section(&self, step: f64, index: usize) -> Option<Paving> {
        let angles = self.paving.domain().angle();
        self.paving.section((angles.lo() + step * index as f64).min(angles.hi()))
    }

    /// The numbers that are fixed in a chart, but for an angle of zero in a paving that has no other.
    pub(super) fn fixed(&self, chart: Chart) -> String {
        let ([x, y, angle], angles) = (chart.paving.domain().sides, self.paving.domain().angle());
        let position = |name: &str, side: Interval| {
            (side.width() == 0.0).then(|| format!("{name} = {}", figure(side.lo(), 8)))
        };
        let angle = (angle.width() == 0.0 && angles.magnitude() > 0.0)
            .then(|| format!("angle {}", angle_label(angle.lo(), angles)));
        Vec::from_iter([position("x", x), position("y", y), angle].into_iter().flatten()).join(", ")
    }
}

impl fmt::Debug for PavingPicture<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("PavingPicture").field("paving", self.paving).finish_non_exhaustive()
    }
}

/// An angle in radians and in degrees, with the digits to tell it from others of its range.
pub(super) fn angle_label(angle: f64, range: Interval) -> String {
    let shared =
        if range.width() > 0.0 { (range.magnitude() / range.width()).log10() } else { 0.0 };
    let digits = 4 + (shared as usize).min(12);
    format!("{} ({}°)", figure(angle, digits), figure(angle.to_degrees(), digits))
}
