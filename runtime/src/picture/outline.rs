//! A shape's edge, as closed polygons.

use nonoverlap_arithmetic::Interval;
use nonoverlap_boundary::Extent;
use nonoverlap_boundary::kernel::cuts;
use nonoverlap_drawings::trace::{Tracer, simplified};

use super::{Plot, Stop, Window, padded, placing};
use crate::{Pose, Shape};

/// An outline is coarsened until it has no more points than this.
const MOST_POINTS: usize = 10_000;

/// The tracer splits no cells once it has this many of one size.
const MOST_CELLS: usize = 16_384;

/// How far the polygons may stray from the edge, as a share of the window's shorter side.
const TOLERANCE: f64 = 2e-4;

/// The room that is left around a whole shape, as a share of each side.
pub(super) const MARGIN: f64 = 0.02;

type Loop = Vec<[f64; 2]>;

/// Polygons that follow a shape's edge to about a thousandth of its size. Fill them even-odd.
#[derive(Clone, Debug, Default)]
pub(super) struct Outline {
    /// The shape is on their left.
    pub(super) loops: Vec<Loop>,
}

impl Outline {
    /// The whole shape, or `None` if it has no proven bounds.
    pub(super) fn of(shape: &impl Shape, stop: Stop) -> Option<Self> {
        match Extent::of(shape) {
            Extent::Within(bounds) => Some(Self::within(shape, padded(bounds, MARGIN), stop)),
            Extent::Empty => Some(Self::default()),
            Extent::Unknown => None,
        }
    }

    /// The shape's part of a window, closed along the window's border.
    pub(super) fn within(shape: &impl Shape, window: Window, stop: Stop) -> Self {
        let cuts = &|rect| cuts(shape, rect);
        let tolerance = TOLERANCE * window[0].width().min(window[1].width());
        let trace = Tracer { tolerance, most_cells: MOST_CELLS, stop }.trace(cuts, window);
        Self { loops: coarsened(trace.loops, tolerance) }
    }

    /// The box around the polygons at a pose, if there are any.
    pub(super) fn bounds(&self, pose: Pose) -> Option<[Interval; 2]> {
        let points = self.loops.iter().flatten().copied().map(placing(pose));
        points.map(|point| point.map(Interval::point)).reduce(hull)
    }

    /// The SVG path of the polygons at a pose.
    pub(super) fn path(&self, plot: &Plot, pose: Pose) -> String {
        let (place, mut path) = (placing(pose), String::new());
        for points in &self.loops {
            for (index, &point) in points.iter().enumerate() {
                let [x, y] = plot.pixel(place(point)).map(|pixel| pixel.clamp(-1e7, 1e7));
                path += &format!("{}{x:.2} {y:.2}", if index == 0 { 'M' } else { ' ' });
            }
            path.push('z');
        }
        path
    }
}

pub(super) fn hull(a: [Interval; 2], b: [Interval; 2]) -> [Interval; 2] {
    [a[0].hull(b[0]), a[1].hull(b[1])]
}

/// Loops with at most [`MOST_POINTS`] in all.
fn coarsened(mut loops: Vec<Loop>, mut tolerance: f64) -> Vec<Loop> {
    // Of countless specks, the largest and an even sample of the rest still show where they lie.
    let most_loops = MOST_POINTS / 8;
    if loops.len() > 2 * most_loops {
        loops.sort_by_key(|points| std::cmp::Reverse(points.len()));
        let specks = loops.split_off(most_loops);
        let step = specks.len().div_ceil(most_loops);
        loops.extend(specks.into_iter().step_by(step));
    }
    while loops.iter().map(Vec::len).sum::<usize>() > MOST_POINTS {
        tolerance = 1.5 * tolerance.max(f64::MIN_POSITIVE);
        for points in &mut loops {
            *points = simplified(points, tolerance);
        }
    }
    loops
}
