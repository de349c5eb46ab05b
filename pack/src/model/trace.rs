//! Follows a shape's edge by marching squares, on a lattice that is fine only where it must be.

use std::collections::HashSet;

use nonoverlap_arithmetic::{Cuts, Interval, Rect};

use crate::point::{Bounds, Point};
use nonoverlap_runtime::internal::cuts;
use nonoverlap_runtime::{ParsedShape, Shape};

/// No level of cells is split once it has this many.
const MOST_CELLS: usize = 20_000;
const DEEPEST: usize = 40;

/// A lattice point: the numbers of its two lines.
type Knot = [usize; 2];

/// Closed loops with the shape on their left, within about `tolerance` of its edge.
pub(super) fn trace(shape: &ParsedShape, bounds: Bounds, tolerance: f64) -> Vec<Vec<Point>> {
    // Lopsided, so that no line falls on an axis of symmetry.
    let frame = Bounds {
        low: bounds.at(Point::new(-0.0137, -0.0171)),
        high: bounds.at(Point::new(1.0293, 1.0319)),
    };
    let cells = edge_cells(shape, frame, tolerance);
    let lines = |coordinate: fn(Point) -> f64| {
        let ends = cells.iter().chain([&frame]).flat_map(|cell| [cell.low, cell.high]);
        let mut lines: Vec<f64> = ends.map(coordinate).collect();
        lines.sort_unstable_by(f64::total_cmp);
        lines.dedup();
        lines
    };
    let lattice =
        Lattice { shape, lines: [lines(|point| point.x), lines(|point| point.y)], tolerance };
    let mut crossed = HashSet::new();
    let mut loops = Vec::new();
    for cell in &cells {
        for y in [cell.low.y, cell.high.y] {
            let ends = [cell.low.x, cell.high.x].map(|x| lattice.knot(Point::new(x, y)));
            if let Some(start) = lattice.crossing(ends).filter(|start| !crossed.contains(start)) {
                loops.push(lattice.follow(start, &mut crossed));
            }
        }
    }
    loops
}

/// Cells that cover the edge. In each it is straight to within the tolerance, or the cell is tiny.
fn edge_cells(shape: &ParsedShape, frame: Bounds, tolerance: f64) -> Vec<Bounds> {
    let (mut cells, mut level) = (Vec::new(), vec![frame]);
    for _ in 0..DEEPEST {
        if level.len() > MOST_CELLS {
            break;
        }
        for cell in std::mem::take(&mut level).into_iter().flat_map(quarters) {
            let Bounds { low, high } = cell;
            let rect =
                Rect::around([Interval::between(low.x, high.x), Interval::between(low.y, high.y)]);
            let cuts = cuts(shape, rect);
            if cuts.is_inside() || cuts.is_outside() {
                continue;
            }
            let settled = cell.size().length() <= tolerance / 2.0 || blur(&cuts, rect) <= tolerance;
            if settled { &mut cells } else { &mut level }.push(cell);
        }
    }
    cells.append(&mut level);
    cells
}

fn quarters(cell: Bounds) -> [Bounds; 4] {
    let (Bounds { low, high }, middle) = (cell, cell.middle());
    [low, Point::new(high.x, low.y), Point::new(low.x, high.y), high]
        .map(|corner| Bounds::around([corner, middle]))
}

/// The width of a straight band that holds the edge. It is infinite at a corner.
fn blur(cuts: &Cuts<f64>, rect: Rect<f64>) -> f64 {
    let ([outer, second_outer], [inner, second_inner]) = (cuts.outer, cuts.inner);
    let normal = if outer.is_everything() { inner.normal } else { outer.normal };
    let skewed = !outer.is_everything() && !inner.is_nothing() && inner.normal != outer.normal;
    if skewed || !second_outer.is_everything() || !second_inner.is_everything() {
        return f64::INFINITY;
    }
    let steepness = Point::new(normal[0] / rect.radius[0], normal[1] / rect.radius[1]).length();
    (inner.offset.min(1.0) - outer.offset.max(-1.0)) / steepness
}

struct Lattice<'a> {
    shape: &'a ParsedShape,
    lines: [Vec<f64>; 2],
    tolerance: f64,
}

impl Lattice<'_> {
    fn knot(&self, point: Point) -> Knot {
        let line = |axis: usize, value| self.lines[axis].partition_point(|&line| line < value);
        [line(0, point.x), line(1, point.y)]
    }

    fn point(&self, [column, row]: Knot) -> Point {
        Point::new(self.lines[0][column], self.lines[1][row])
    }

    fn holds(&self, point: Point) -> bool {
        self.shape.forward([point.x, point.y].map(Interval::point)).hi() <= 0.0
    }

    /// The rim counts as outside, so every loop closes within the lattice.
    fn is_inside(&self, knot: Knot) -> bool {
        (0..2).all(|axis| 0 < knot[axis] && knot[axis] + 1 < self.lines[axis].len())
            && self.holds(self.point(knot))
    }

    /// Two neighbours between two knots of a row: the first inside, and the second outside.
    fn crossing(&self, [left, right]: [Knot; 2]) -> Option<[Knot; 2]> {
        let [mut inside, mut outside] = match (self.is_inside(left), self.is_inside(right)) {
            (true, false) => [left, right],
            (false, true) => [right, left],
            _ => return None,
        };
        while inside[0].abs_diff(outside[0]) > 1 {
            let middle = [inside[0].midpoint(outside[0]), inside[1]];
            *if self.is_inside(middle) { &mut inside } else { &mut outside } = middle;
        }
        Some([inside, outside])
    }

    /// Walks with the inside knot on the left until it is back at `start`.
    fn follow(&self, start: [Knot; 2], crossed: &mut HashSet<[Knot; 2]>) -> Vec<Point> {
        let [mut inside, mut outside] = start;
        let mut points = Vec::new();
        while crossed.insert([inside, outside]) {
            points.push(self.edge_between(self.point(inside), self.point(outside)));
            let ahead = |[column, row]: Knot| {
                [column + inside[1] - outside[1], row + outside[0] - inside[0]]
            };
            let (left, right) = (ahead(inside), ahead(outside));
            [inside, outside] = if self.is_inside(right) {
                [right, outside]
            } else if self.is_inside(left) {
                [left, right]
            } else {
                [inside, left]
            };
        }
        points
    }

    fn edge_between(&self, mut inside: Point, mut outside: Point) -> Point {
        for _ in 0..DEEPEST {
            if (inside - outside).length() <= self.tolerance / 8.0 {
                break;
            }
            let middle = (inside + outside) * 0.5;
            *if self.holds(middle) { &mut inside } else { &mut outside } = middle;
        }
        (inside + outside) * 0.5
    }
}
