//! A shape's edge, as closed polygons.

use std::collections::{HashMap, HashSet};

use nonoverlap_arithmetic::Interval;

use super::survey::{Grid, Survey, polygon};
use super::{Plot, Window, padded, placing};
use crate::extent::{Extent, cuts};
use crate::{Pose, Shape};

/// An outline is coarsened until it has no more points than this.
const MOST_POINTS: usize = 10_000;

/// The most edges of the grid that are followed.
const MOST_CROSSINGS: usize = 1 << 18;

/// How far the polygons may stray from the traced points, in cells.
const TOLERANCE: f64 = 0.1;

/// A loop with no more points than this lies within a cell or two.
const SPECK: usize = 6;

type Corner = [i64; 2];
type Loop = Vec<[f64; 2]>;

/// Polygons that follow a shape's edge to about a thousandth of its size. Fill them even-odd.
#[derive(Clone, Debug)]
pub struct Outline {
    pub(super) loops: Vec<Loop>,
    /// Proven to hold the area of what was traced.
    pub(crate) area: Interval,
}

impl Outline {
    /// The whole shape, or `None` if it has no proven bounds.
    pub fn of(shape: &impl Shape) -> Option<Self> {
        match Extent::of(shape) {
            Extent::Within(bounds) => Some(Self::within(shape, padded(bounds, 0.02))),
            Extent::Empty => Some(Self { loops: Vec::new(), area: Interval::point(0.0) }),
            Extent::Unknown => None,
        }
    }

    /// The shape's part of a window, closed along the window's border.
    pub fn within(shape: &impl Shape, window: Window) -> Self {
        let survey = Survey::new(&|rect| cuts(shape, rect), window);
        trace(&survey, &|point| shape.forward(point.map(Interval::point)).mid() <= 0.0)
    }

    /// The box around the polygons at a pose, if there are any.
    pub fn bounds(&self, pose: Pose) -> Option<[Interval; 2]> {
        let points = self.loops.iter().flatten().copied().map(placing(pose));
        points.map(|point| point.map(Interval::point)).reduce(hull)
    }

    /// The SVG path of the polygons at a pose.
    pub fn path(&self, plot: &Plot, pose: Pose) -> String {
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

fn trace(survey: &Survey, holds: &dyn Fn([f64; 2]) -> bool) -> Outline {
    let grid = survey.grid;
    let mut walker = Walker { grid, holds, sides: HashMap::new(), crossed: HashSet::new() };
    let mut loops = Vec::new();
    for &([i, j], ref cuts) in &survey.cells {
        let corners = [[i, j], [i + 1, j], [i + 1, j + 1], [i, j + 1]];
        let inside = corners.map(|corner| walker.is_inside(corner));
        for from in (0..4).filter(|&from| inside[from] && !inside[(from + 1) % 4]) {
            loops.push(walker.walk(corners[from], corners[(from + 1) % 4]));
        }
        // A part that is thinner than a cell may slip between the corners.
        if inside == [false; 4] && !corners.iter().any(|&corner| grid.is_on_border(corner)) {
            let position = |[x, y]: [f64; 2]| [i as f64 + 0.5 + 0.5 * x, j as f64 + 0.5 + 0.5 * y];
            loops.push(polygon(cuts.inner).into_iter().map(position).collect());
        }
    }
    // Of countless specks, an even sample still shows where they lie.
    loops.retain(|points| !points.is_empty());
    let mut turns = (0..loops.len().div_ceil(MOST_POINTS / 4)).cycle();
    loops.retain(|points| points.len() > SPECK || turns.next() == Some(0));
    let mut tolerance = TOLERANCE;
    while tolerance == TOLERANCE || loops.iter().map(Vec::len).sum::<usize>() > MOST_POINTS {
        let simplified = loops.iter().map(|points| simplified(points, tolerance));
        loops = simplified.filter(|points| points.len() > 1).collect();
        tolerance *= 1.5;
    }
    for position in loops.iter_mut().flatten() {
        *position = grid.point(*position);
    }
    Outline { loops, area: survey.area }
}

/// Follows the edge between the grid's corners inside the shape and those outside.
struct Walker<'a> {
    grid: Grid,
    holds: &'a dyn Fn([f64; 2]) -> bool,
    sides: HashMap<Corner, bool>,
    crossed: HashSet<(Corner, Corner)>,
}

impl Walker<'_> {
    /// The border counts as outside, so that every walk closes.
    fn is_inside(&mut self, corner: Corner) -> bool {
        *self.sides.entry(corner).or_insert_with(|| {
            let point = self.grid.point(corner.map(|index| index as f64));
            !self.grid.is_on_border(corner) && (self.holds)(point)
        })
    }

    /// The loop that passes between two neighbouring corners, or nothing if it has been walked.
    fn walk(&mut self, mut inner: Corner, mut outer: Corner) -> Loop {
        let mut points = Vec::new();
        while self.crossed.len() < MOST_CROSSINGS && self.crossed.insert((inner, outer)) {
            points.push(self.crossing(inner, outer));
            let ahead = |[i, j]: Corner| [i + inner[1] - outer[1], j + outer[0] - inner[0]];
            (inner, outer) = match (self.is_inside(ahead(inner)), self.is_inside(ahead(outer))) {
                (false, _) => (inner, ahead(inner)),
                (true, false) => (ahead(inner), ahead(outer)),
                (true, true) => (ahead(outer), outer),
            };
        }
        points
    }

    /// Where the edge passes between two corners, by bisection.
    fn crossing(&self, inner: Corner, outer: Corner) -> [f64; 2] {
        let at = |along: f64| {
            [0, 1].map(|axis| inner[axis] as f64 + (outer[axis] - inner[axis]) as f64 * along)
        };
        let steps = [0.25, 0.125, 0.0625, 0.03125].into_iter();
        at(steps.fold(0.5, |along, step| match (self.holds)(self.grid.point(at(along))) {
            true => along + step,
            false => along - step,
        }))
    }
}

/// The points that Douglas and Peucker's method keeps of a loop.
fn simplified(points: &[[f64; 2]], tolerance: f64) -> Loop {
    let (mut kept, mut runs) = (Vec::new(), vec![(0, points.len())]);
    while let Some((from, to)) = runs.pop().filter(|_| !points.is_empty()) {
        let ends = [points[from], points[to % points.len()]];
        let strays = (from + 1..to).map(|index| (distance(points[index], ends), index));
        match strays.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((stray, index)) if stray > tolerance => runs.extend([(index, to), (from, index)]),
            _ => kept.push(ends[0]),
        }
    }
    kept
}

/// From a point to a segment.
fn distance(point: [f64; 2], [a, b]: [[f64; 2]; 2]) -> f64 {
    let ([x, y], [dx, dy]) = ([point[0] - a[0], point[1] - a[1]], [b[0] - a[0], b[1] - a[1]]);
    let along = ((x * dx + y * dy) / (dx * dx + dy * dy).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    ((x - along * dx).powi(2) + (y - along * dy).powi(2)).sqrt()
}
