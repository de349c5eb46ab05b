//! The interactive page of a paving.

use std::io::{self, Write};

use nonoverlap_arithmetic::Interval;
use serde_json::{Value, json};

use super::chart::{Chart, LAYERS};
use super::layout::Layout;
use super::paving::angle_label;
use super::raster::Raster;
use super::{PavingPicture, Plot, Svg, Window, colour};
use crate::paving::KINDS;
use crate::{Paving, Pose};

/// The slider's steps: one every 3° of a full turn.
const STEPS: usize = 120;

/// Sections are made at these strides in turn, so that a page that is cut short spans the angles.
const STRIDES: [usize; 5] = [120, 60, 30, 15, 5];

/// The view has room for the moving shape at so many angles, evenly spaced.
const VIEWED_ANGLES: usize = 24;

/// The most runs of pixels in the page, and in any one of its sections.
const MOST_RUNS: usize = 600_000;
const MOST_RUNS_AT_ONCE: usize = 60_000;

impl Paving {
    /// Writes one self-contained page, with a slider for the angle if x, y and the angle all range.
    /// The moving shape follows the pointer, and the page says what is proven of its pose.
    ///
    /// Sections are kept as pixels, so the file stays within a few megabytes. A pixel is called
    /// overlap or free only if all of it is.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_html(&self, out: impl Write) -> io::Result<()> {
        self.picture().write_html(out)
    }
}

impl PavingPicture<'_> {
    /// As [`Paving::write_html`].
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_html(&self, mut out: impl Write) -> io::Result<()> {
        let first = self.has_sections().then(|| self.section(0.0, 0)).flatten();
        let chart = Chart::new(first.as_ref().unwrap_or(self.paving));
        let pose = chart.touching();
        let (picture, data) =
            self.with_layout(&[pose], &self.viewed(pose), |layout| self.page(layout, chart, pose));
        write!(
            out,
            include_str!("page.html"),
            style = include_str!("page.css"),
            picture = picture,
            data = data.to_string(),
            script = include_str!("page.js"),
        )?;
        out.flush()
    }

    /// The page's picture, which starts with a chart and a pose, and the data of its script.
    fn page(&self, layout: &Layout, chart: Chart, pose: Pose) -> (String, Value) {
        let (mut plot, mut svg) = (layout.plot([760.0, 560.0]), Svg::default());
        if layout.has_view() {
            plot.corner[1] += 14.0;
        }
        plot.clipped(&mut svg, |svg| {
            svg.add(r#"<g id="section">"#);
            for (kind, _) in LAYERS {
                let name = KINDS[kind as usize].1;
                svg.path("", &format!(r#"id="{name}" fill="{}""#, colour(kind)));
            }
            svg.add("</g>");
            layout.mark(svg, &plot, chart, pose);
        });
        plot.axes(&mut svg);
        let view = layout.view(&mut svg, [plot.right() + 8.0, plot.corner[1]], pose);
        let size = layout.legend(&mut svg, &Vec::from_iter([plot].into_iter().chain(view)));

        // From any pose on the chart, nothing that is further off than this can be seen.
        let (view, domain) = (view.unwrap_or(plot), self.paving.domain());
        let [x, y] = [view.window[0] - domain.x(), view.window[1] - domain.y()];
        let reach = 1.1 * x.magnitude().hypot(y.magnitude());
        let moving = layout.figures.outline(1, [Interval::between(-reach, reach); 2]);
        // No text of the user's goes into the script.
        let data = json!({
            "chart": frame(&plot),
            "view": frame(&view),
            "axes": chart.axes.map(|axis| axis.index()),
            "domain": ends(chart.domain()),
            "start": [pose.x(), pose.y(), pose.angle()],
            "moving": moving.as_ref().map_or(&[][..], |outline| &outline.loops),
            "sections": self.rasters(&plot, chart),
        });
        (svg.document(size, &layout.title()), data)
    }

    /// The pixels of each section in order, or of the one chart.
    fn rasters(&self, plot: &Plot, first: Chart) -> Vec<Value> {
        let angles = self.paving.domain().angle();
        let count = if self.has_sections() { STEPS + 1 } else { 1 };
        let mut pixels = first.pixels(plot);
        let mut raster = |chart: Chart| {
            let raster = Raster::new(chart, pixels, MOST_RUNS_AT_ONCE.min(MOST_RUNS / count));
            // The next is likely to need as many runs, so it need not try a finer size.
            pixels = raster.size.map(|side| side as f64);
            let runs = raster.runs.iter().map(|&(kind, length)| 3 * length + kind as usize);
            let angle = chart.paving.domain().angle().lo();
            let (label, runs) = (angle_label(angle, angles), runs.collect::<Vec<_>>());
            json!({"angle": angle, "label": label, "size": raster.size, "runs": runs})
        };
        let mut rasters = vec![(0, raster(first))];
        let mut indices: Vec<_> = (1..count).collect();
        indices.sort_by_key(|index| STRIDES.map(|stride| index % stride != 0));
        for index in indices.into_iter().take_while(|_| !(self.stop)()) {
            let section = self.section(angles.width() / STEPS as f64, index);
            rasters.extend(section.map(|section| (index, raster(Chart::new(&section)))));
        }
        rasters.sort_by_key(|&(index, _)| index);
        rasters.into_iter().map(|(_, raster)| raster).collect()
    }

    /// Poses that show how far the moving shape ranges: the domain's corners at many angles.
    fn viewed(&self, start: Pose) -> Vec<Pose> {
        let [x, y, angles] = self.paving.domain().sides;
        let angle = |step| angles.lo() + angles.width() * step as f64 / VIEWED_ANGLES as f64;
        let corners = [(x.lo(), y.lo()), (x.hi(), y.hi())];
        let poses =
            (0..=VIEWED_ANGLES).flat_map(|step| corners.map(|(x, y)| Pose::new(x, y, angle(step))));
        poses.chain([start]).collect()
    }
}

fn frame(plot: &Plot) -> Value {
    json!({"window": ends(plot.window), "corner": plot.corner, "size": plot.size})
}

fn ends(window: Window) -> [[f64; 2]; 2] {
    window.map(|side| [side.lo(), side.hi()])
}
