//! The interactive page of a paving.

use std::io::{self, Write};

use nonoverlap_arithmetic::Interval;
use serde_json::json;

use super::raster::Raster;
use super::scene::{Scene, touching};
use super::sections::{LAYERS, angle_label};
use super::{Plot, Svg, colour};
use crate::Paving;
use crate::paving::KINDS;

/// The slider's steps: one every 3° of a full turn.
const STEPS: usize = 120;

/// The most runs of pixels in the page, and in any one of its sections.
const MOST_RUNS: usize = 600_000;
const MOST_RUNS_AT_ONCE: usize = 60_000;

impl Paving {
    /// Writes one self-contained page, with a slider for the angle if that ranges. The moving shape
    /// follows the pointer, and the page says what is proven of its pose.
    ///
    /// Sections are kept as pixels, so the file stays within a few megabytes. A pixel is called
    /// overlap or free only if all of it is.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_html(&self, mut out: impl Write) -> io::Result<()> {
        let (domain, count) = (self.domain(), if self.dimensions() == 2 { 1 } else { STEPS + 1 });
        let sections = || self.sections(domain.angle().width() / STEPS as f64, count);
        let pose = sections().map(|section| touching(&section)).next().unwrap_or_default();
        let scene = Scene::new(self, &[pose]);
        let (plot, mut svg) = (Plot::new(scene.window, [760.0, 560.0]), Svg::default());
        plot.clipped(&mut svg, |svg| {
            svg.add(r#"<g id="section">"#);
            for (kind, _) in LAYERS {
                let name = KINDS[kind as usize].1;
                svg.path("", &format!(r#"id="{name}" fill="{}""#, colour(kind)));
            }
            svg.add("</g>");
            scene.shapes(svg, &plot, pose);
        });
        plot.axes(&mut svg);
        let size = scene.legend(&mut svg, &plot, &plot);

        let pixels = [0, 1].map(|axis| {
            2.0 * plot.size[axis] * domain.sides[axis].width() / scene.window[axis].width()
        });
        let sections = sections().map(|section| {
            let raster = Raster::new(&section, pixels, MOST_RUNS_AT_ONCE.min(MOST_RUNS / count));
            let runs = raster.runs.iter().map(|&(kind, length)| 3 * length + kind as usize);
            let angle = section.domain().angle().lo();
            let (label, runs) = (angle_label(angle), runs.collect::<Vec<_>>());
            json!({"angle": angle, "label": label, "size": raster.size, "runs": runs})
        });
        let ends = |sides: &[Interval]| [0, 1].map(|axis| [sides[axis].lo(), sides[axis].hi()]);
        // No text of the user's goes into the script.
        let data = json!({
            "window": ends(&scene.window),
            "corner": plot.corner,
            "size": plot.size,
            "domain": ends(&domain.sides),
            "start": [pose.x(), pose.y()],
            "moving": scene.outlines[1].as_ref().map_or(&[][..], |outline| &outline.loops),
            "sections": sections.collect::<Vec<_>>(),
        });
        write!(
            out,
            include_str!("page.html"),
            style = include_str!("page.css"),
            picture = svg.document(size, &scene.title()),
            data = data.to_string(),
            script = include_str!("page.js"),
        )?;
        out.flush()
    }
}
