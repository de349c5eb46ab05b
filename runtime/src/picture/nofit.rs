//! The picture of a no-fit polygon.

use std::io::{self, Write};

use super::figures::{Figures, Look, Traced};
use super::{Plot, Svg, colour, figure};
use crate::{Kind, NoFit, Polygon, Pose, parse};

/// The narrowest page that has room for the legend.
const NARROWEST: f64 = 560.0;

impl NoFit {
    /// Writes a picture of both sets of polygons, with the moving shape at one of their corners.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_svg(&self, out: impl Write) -> io::Result<()> {
        let texts = self.shapes.each_ref().map(String::as_str);
        let shapes = texts.map(|text| parse(text).ok());
        let shapes = shapes.each_ref().map(|shape| Some(shape.as_ref()? as &dyn Traced));
        let figures = Figures::new(shapes, texts, &|| false);
        let corners: Vec<_> = self.outer().iter().flat_map(Polygon::exterior).copied().collect();
        let top_right = corners.iter().max_by(|a, b| (a[0] + a[1]).total_cmp(&(b[0] + b[1])));
        let [x, y] = top_right.copied().unwrap_or_default();
        let poses = [Pose::default(), Pose::new(x, y, self.angle())];
        let window = figures.window([&poses[..1], &poses[1..]], &corners);

        let (plot, mut svg) = (Plot::new(window, [640.0, 520.0]), Svg::default());
        let (name, within) = if self.is_inside() {
            ("fits", "#9CC3DE")
        } else {
            ("overlaps", colour(Kind::Overlap))
        };
        let between = colour(Kind::Undecided);
        plot.clipped(&mut svg, |svg| {
            let style =
                format!(r#"id="outer" fill="{between}" stroke="{between}" stroke-width="1.5""#);
            svg.path(&path(&plot, self.outer()), &style);
            svg.path(&path(&plot, self.inner()), &format!(r#"id="inner" fill="{within}""#));
            for (role, pose) in poses.into_iter().enumerate() {
                figures.draw(svg, &plot, role, pose, Look::Veiled);
            }
            let [x, y] = plot.pixel([x, y]);
            svg.add(format_args!(r#"<circle cx="{x:.2}" cy="{y:.2}" r="3" stroke="white"/>"#));
        });
        plot.axes(&mut svg);

        let (left, below) = (plot.corner[0], plot.below());
        let band = match self.is_complete() {
            true => format!("within {} of touching", figure(self.tolerance(), 3)),
            false => "undecided".into(),
        };
        let next = svg.key([left, below], within, &format!("inner: {name}"));
        svg.key([next, below], between, &format!("outer: {band}"));
        let width = plot.right().max(left + NARROWEST);
        let height = figures.legend(&mut svg, [left, below], width, [Look::Veiled; 2]) + 16.0;
        let [reference, moving] = figures.names();
        svg.write([width, height], &format!("Where {moving} {name} {reference}"), out)
    }
}

fn path(plot: &Plot, polygons: &[Polygon]) -> String {
    let rings = polygons.iter().flat_map(Polygon::rings).map(|ring| plot.polygon(ring));
    rings.collect::<Vec<_>>().join("\n")
}
