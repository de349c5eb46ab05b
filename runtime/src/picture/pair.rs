//! A picture of two shapes at their poses.

use std::fmt;
use std::io::{self, ErrorKind, Write};

use nonoverlap_arithmetic::Interval;

use super::figures::{Figures, Look, Traced};
use super::{INK, PALETTE, Plot, Stop, Svg, Window, around, padded, size};
use crate::error::LARGEST;
use crate::{Pair, Pose, Shape};

/// The side of the close-up, as a multiple of the distance between the points that it shows.
const AROUND_POINTS: f64 = 8.0;

/// Its least and its greatest side, as shares of the whole picture's. Past that there is none.
const CLOSEST: f64 = 1e-7;
const WIDEST: f64 = 0.3;

/// Its side around a single point, as a share of the whole picture's.
const AROUND_POINT: f64 = 0.08;

/// The settings of a picture of two shapes, from [`Pair::picture`]. Nothing in it is a proof.
///
/// ```
/// # use nonoverlap_runtime as nonoverlap;
/// use nonoverlap::{Pair, Pose, Verdict};
///
/// let disc = nonoverlap::parse("x^2 + y^2 <= 1")?;
/// let (pair, pose) = (Pair::new(&disc, &disc), Pose::new(1.9, 0.0, 0.0));
/// if let Verdict::Overlap { witness, .. } = pair.check(pose) {
///     pair.picture(pose).mark(witness).caption("overlap").write_svg(Vec::new())?;
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
#[must_use = "a picture does nothing until it is written"]
pub struct PairPicture<'a> {
    shapes: [&'a dyn Traced; 2],
    names: [String; 2],
    reference: Pose,
    /// The moving shape's pose, and then those at which only its edge is drawn.
    moving: Vec<Pose>,
    points: Vec<[f64; 2]>,
    caption: String,
    stop: Stop<'a>,
}

impl<R: Shape, M: Shape> Pair<R, M> {
    /// Starts to describe a picture of the reference, and the moving shape at a pose.
    pub fn picture(&self, pose: Pose) -> PairPicture<'_> {
        PairPicture {
            shapes: [&self.reference, &self.moving],
            names: [self.reference.to_string(), self.moving.to_string()],
            reference: Pose::default(),
            moving: vec![pose],
            points: Vec::new(),
            caption: String::new(),
            stop: &|| false,
        }
    }
}

impl<'a> PairPicture<'a> {
    /// What the legend calls the shapes, in place of their text.
    pub fn names(self, reference: &str, moving: &str) -> Self {
        Self { names: [reference.into(), moving.into()], ..self }
    }

    /// Places the reference, which is otherwise at the origin.
    pub fn reference_at(self, pose: Pose) -> Self {
        Self { reference: pose, ..self }
    }

    /// Adds the moving shape's edge at another pose, dashed.
    pub fn also_at(mut self, pose: Pose) -> Self {
        self.moving.push(pose);
        self
    }

    /// Marks a point, and joins it to the last one. Points that lie close together get a close-up.
    pub fn mark(mut self, point: [f64; 2]) -> Self {
        self.points.push(point);
        self
    }

    /// Lines of text to go under the picture.
    pub fn caption(self, caption: &str) -> Self {
        Self { caption: caption.into(), ..self }
    }

    /// Asks `stop` often. Once it says so, outlines stay coarse.
    pub fn stop_when(self, stop: &'a dyn Fn() -> bool) -> Self {
        Self { stop, ..self }
    }

    /// Writes the picture, with axes and a legend.
    ///
    /// # Errors
    ///
    /// If `out` fails, or a pose or a point is not a number within ±1e100.
    pub fn write_svg(&self, out: impl Write) -> io::Result<()> {
        let poses = self.moving.iter().chain([&self.reference]);
        let numbers = poses.flat_map(|pose| [pose.x(), pose.y(), pose.angle()]);
        if !numbers.chain(self.points.concat()).all(|number| number.abs() <= LARGEST) {
            let message = format!("a picture's poses and points must be within ±{LARGEST:e}");
            return Err(io::Error::new(ErrorKind::InvalidInput, message));
        }
        let names = self.names.each_ref().map(String::as_str);
        let figures = Figures::new(self.shapes.map(Some), names, self.stop);
        let window = figures.window([&[self.reference], &self.moving], &self.points);
        let (whole, mut svg) = (Plot::new(window, [560.0, 440.0]), Svg::default());
        self.draw(&mut svg, &whole, &figures);
        let (left, mut right, mut y) = (whole.corner[0], whole.right(), whole.below());
        if let Some(near) = self.close_up(window) {
            let frame = format!(r#"fill="none" stroke="{INK}" stroke-width="0.6""#);
            whole.clipped(&mut svg, |svg| svg.path(&whole.rectangle(near), &frame));
            let mut plot = Plot::new(near, [300.0; 2]);
            plot.corner[0] += (right + 8.0).round();
            self.draw(&mut svg, &plot, &figures);
            (right, y) = (plot.right(), y.max(plot.below()));
        }
        let width = right.max(left + 560.0);
        for line in self.caption.lines() {
            svg.caption([left, y], width - left - 8.0, line);
            y += 20.0;
        }
        y = figures.legend(&mut svg, [left, y - 20.0], width, [Look::Solid; 2]);
        let [reference, moving] = figures.names();
        svg.write([width, y + 16.0], &format!("{reference} and {moving}"), out)
    }

    fn draw(&self, svg: &mut Svg, plot: &Plot, figures: &Figures) {
        plot.clipped(svg, |svg| {
            figures.draw(svg, plot, 0, self.reference, Look::Solid);
            for (index, &pose) in self.moving.iter().enumerate() {
                figures.draw(
                    svg,
                    plot,
                    1,
                    pose,
                    if index == 0 { Look::Solid } else { Look::Ghost },
                );
            }
            let pixels: Vec<_> = self.points.iter().map(|&point| plot.pixel(point)).collect();
            for ends in pixels.windows(2) {
                let ([x, y], [to_x, to_y]) = (ends[0], ends[1]);
                let style = format!(r#"stroke="{}" stroke-width="1.6""#, PALETTE[5]);
                svg.path(&format!("M{x:.2} {y:.2}L{to_x:.2} {to_y:.2}"), &style);
            }
            for [x, y] in pixels {
                svg.add(format_args!(
                    r#"<circle cx="{x:.2}" cy="{y:.2}" r="3.5" fill="{}" stroke="white"/>"#,
                    PALETTE[5]
                ));
            }
        });
        plot.axes(svg);
    }

    /// A square around the points, if they are too close together to be seen well in `window`.
    fn close_up(&self, window: Window) -> Option<Window> {
        let (points, whole) = (around(self.points.iter().copied())?, size(window));
        let wanted = AROUND_POINTS * size(points);
        let side = if wanted >= CLOSEST * whole { wanted } else { AROUND_POINT * whole };
        let half = Interval::between(-0.5 * side, 0.5 * side);
        let near = padded(points.map(|side| Interval::point(side.mid()) + half), 0.0);
        (side <= WIDEST * whole).then_some(near)
    }
}

impl fmt::Debug for PairPicture<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = out.debug_struct("PairPicture");
        fields.field("moving", &self.moving).field("points", &self.points).finish_non_exhaustive()
    }
}
