//! A chart as pixels, for pavings with too many boxes to draw.

use nonoverlap_arithmetic::Interval;

use super::chart::{Chart, sides};
use crate::Kind;

/// The share of a pixel by which boxes are widened. It covers the rounding of their positions.
const MARGIN: f64 = 1e-6;

/// Pixels over a chart's domain. A pixel has a proven kind only if all of it has.
pub(super) struct Raster {
    /// Columns and rows.
    pub(super) size: [usize; 2],
    /// Each with its length, row by row from the lowest. None spans two rows.
    pub(super) runs: Vec<(Kind, usize)>,
}

impl Raster {
    /// A raster of this size, or as much smaller as it must be to have at most `most_runs`.
    pub(super) fn new(chart: Chart, size: [f64; 2], most_runs: usize) -> Self {
        let mut scale = 1.0;
        loop {
            let raster = Self::sized(chart, size.map(|side| (side * scale).max(1.0) as usize));
            if raster.runs.len() <= most_runs.max(1) {
                return raster;
            }
            scale *= 0.75;
        }
    }

    fn sized(chart: Chart, size: [usize; 2]) -> Self {
        let domain = chart.domain();
        let span = |axis: usize, side: Interval| {
            let domain = domain[axis];
            let at = |end: f64| (end - domain.lo()) / domain.width() * size[axis] as f64;
            let pixel = |position: f64| (position as usize).min(size[axis] - 1);
            pixel(at(side.lo()) - MARGIN)..=pixel(at(side.hi()) + MARGIN)
        };
        let mut pixels = vec![None; size[0] * size[1]];
        let mut paint = |[across, up]: [Interval; 2], kind_at: &dyn Fn([usize; 2]) -> Kind| {
            for row in span(1, up) {
                for column in span(0, across) {
                    let (pixel, kind) =
                        (&mut pixels[row * size[0] + column], kind_at([column, row]));
                    let agrees = pixel.is_none_or(|other| other == kind);
                    *pixel = Some(if agrees { kind } else { Kind::Undecided });
                }
            }
        };
        for kind in [Kind::Overlap, Kind::Free] {
            chart.boxes(kind).for_each(|window| paint(window, &|_| kind));
        }
        // Rounded outward, and widened by more than `span` widens a box.
        let covered = |axis: usize, pixel: usize| {
            let (point, domain) = (Interval::point, domain[axis]);
            let pixels = point(pixel as f64) + Interval::between(-2.0 * MARGIN, 1.0 + 2.0 * MARGIN);
            point(domain.lo()) + pixels * point(domain.width() / size[axis] as f64)
        };
        for (poses, planes) in chart.paving.frontier() {
            paint(sides(poses, chart.axes), &|[column, row]| {
                let window =
                    chart.paving.has_planes().then(|| [covered(0, column), covered(1, row)]);
                let part = window.and_then(|window| chart.poses_in(poses, window));
                part.map_or(Kind::Undecided, |part| planes.kind_in(poses, part))
            });
        }
        let runs = pixels.chunks(size[0]).flat_map(|row| row.chunk_by(PartialEq::eq));
        Self {
            size,
            runs: runs.map(|run| (run[0].unwrap_or(Kind::Undecided), run.len())).collect(),
        }
    }

    /// The SVG path around the pixels of one kind, in units of pixels.
    pub(super) fn path(&self, kind: Kind) -> String {
        let (mut path, mut start) = (String::new(), 0);
        for &(found, length) in &self.runs {
            if found == kind {
                let (column, row) = (start % self.size[0], start / self.size[0]);
                path += &format!("M{column} {row}h{length}v1h-{length}z");
            }
            start += length;
        }
        path
    }
}
