//! The still picture of a paving.

use std::f64::consts::TAU;
use std::io::{self, Write};

use super::raster::Raster;
use super::scene::{Scene, touching};
use super::svg::figure;
use super::{Plot, Svg, colour};
use crate::{Kind, Paving};

/// The sections in the row of a paving whose angle ranges.
const SECTIONS: usize = 5;

/// The most boxes, or runs of pixels, in one picture.
const MOST_RECTANGLES: usize = 40_000;

/// The kinds in the order in which they are painted, with the colours of their boxes' edges.
pub(super) const LAYERS: [(Kind, &str); 3] =
    [(Kind::Free, "#9CC3DE"), (Kind::Overlap, "#FBE9C2"), (Kind::Undecided, "none")];

impl Paving {
    /// Writes a picture with axes, a legend and both shapes: a row of sections if the angle ranges.
    ///
    /// Boxes that are too many to draw become pixels, so the file stays within a few megabytes.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_svg(&self, out: impl Write) -> io::Result<()> {
        let angles = self.domain().angle();
        // A full turn ends as it starts.
        let sections: Vec<_> = match self.dimensions() {
            2 => self.sections(0.0, 1).collect(),
            _ if angles.width() > 0.999 * TAU => {
                self.sections(TAU / SECTIONS as f64, SECTIONS).collect()
            }
            _ => self.sections(angles.width() / (SECTIONS - 1) as f64, SECTIONS).collect(),
        };
        let poses: Vec<_> = sections.iter().map(touching).collect();
        let scene = Scene::new(self, &poses);
        let room = if sections.len() == 1 { [640.0, 520.0] } else { [230.0, 300.0] };
        let mut first = Plot::new(scene.window, room);
        let is_titled = angles.magnitude() > 0.0;
        if is_titled {
            first.corner[1] += 14.0;
        }

        let (mut svg, mut plot) = (Svg::default(), first);
        for (index, (section, &pose)) in sections.iter().zip(&poses).enumerate() {
            if index > 0 {
                plot.corner[0] = plot.right().round();
            }
            plot.clipped(&mut svg, |svg| {
                paint(svg, &plot, section, MOST_RECTANGLES / sections.len());
                scene.shapes(svg, &plot, pose);
            });
            if index == 0 {
                plot.axes(&mut svg)
            } else {
                plot.frame(&mut svg)
            }
            if is_titled {
                let top = [plot.corner[0] + 0.5 * plot.size[0], plot.corner[1] - 9.0];
                svg.text(top, "middle", &format!("angle {}", angle_label(pose.angle())));
            }
        }
        let size = scene.legend(&mut svg, &first, &plot);
        svg.write(size, &scene.title(), out)
    }

    /// Sections at evenly spaced angles, from the domain's first.
    pub(super) fn sections(&self, step: f64, count: usize) -> impl Iterator<Item = Self> {
        let angles = self.domain().angle();
        let angle = move |index| (angles.lo() + step * index as f64).min(angles.hi());
        (0..count).filter_map(move |index| self.section(angle(index)))
    }
}

pub(super) fn angle_label(angle: f64) -> String {
    format!("{} ({}°)", figure(angle, 4), figure(angle.to_degrees(), 4))
}

/// Adds a section's boxes, or its pixels if the boxes are more than `most`.
fn paint(svg: &mut Svg, plot: &Plot, section: &Paving, most: usize) {
    if LAYERS.iter().map(|&(kind, _)| section.count(kind)).sum::<usize>() <= most {
        for (kind, edge) in LAYERS {
            let boxes = section.boxes(kind).map(|poses| plot.rectangle([poses.x(), poses.y()]));
            let style = format!(r#"fill="{}" stroke="{edge}" stroke-width="0.4""#, colour(kind));
            svg.path(&boxes.collect::<Vec<_>>().join("\n"), &style);
        }
        return;
    }
    let domain = section.domain();
    let [left, bottom] = plot.pixel([domain.x().lo(), domain.y().lo()]);
    let [right, top] = plot.pixel([domain.x().hi(), domain.y().hi()]);
    let raster = Raster::new(section, [2.0 * (right - left), 2.0 * (bottom - top)], most);
    let [across, up] =
        [(right - left) / raster.size[0] as f64, (top - bottom) / raster.size[1] as f64];
    svg.add(format_args!(r#"<g transform="matrix({across} 0 0 {up} {left} {bottom})">"#));
    for (kind, _) in LAYERS {
        svg.path(&raster.path(kind), &format!(r#"fill="{}""#, colour(kind)));
    }
    svg.add("</g>");
}
