//! A chart as pixels, for pavings with too many boxes to draw.

use nonoverlap_arithmetic::Interval;

use super::chart::Chart;
use crate::Kind;
use crate::paving::KINDS;

/// The share of a pixel by which boxes are widened. It covers the rounding of their positions.
const MARGIN: f64 = 1e-6;

/// Pixels over a chart's domain. A pixel has a proven kind only if every box that meets it does.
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
        for (kind, _) in KINDS {
            for [across, up] in chart.boxes(kind) {
                let columns = span(0, across);
                for row in span(1, up) {
                    for pixel in &mut pixels[row * size[0]..][columns.clone()] {
                        let agrees = pixel.is_none_or(|other| other == kind);
                        *pixel = Some(if agrees { kind } else { Kind::Undecided });
                    }
                }
            }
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
