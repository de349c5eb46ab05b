//! The signed distance to an outline, from a table that fills as it is read.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::{Acquire, Release};

use super::edges::Edges;
use crate::point::{Bounds, Point};

/// About how many tiles a table has.
const TILES: f64 = 8000.0;

#[derive(Debug)]
pub(super) struct Field {
    edges: Edges,
    low: Point,
    /// The side of a tile, and its reciprocal.
    step: f64,
    scale: f64,
    /// The numbers of tiles along x and y.
    tiles: Point,
    /// The knots in a row.
    stride: usize,
    knots: Vec<Knot>,
}

/// The low corner of a tile. Its values are in steps, and small so that the table stays in the cache.
#[derive(Debug)]
struct Knot {
    distance: Slot,
    /// An estimate of the interpolation's worst error in the tile. It is set after all four corners.
    error: Slot,
}

/// NaN until it is set. The value depends on the outline alone, so any threads may set it.
#[derive(Debug)]
struct Slot(AtomicU32);

impl Slot {
    fn new() -> Self {
        Self(AtomicU32::new(f32::NAN.to_bits()))
    }

    #[inline(always)]
    fn get(&self) -> f64 {
        f64::from(f32::from_bits(self.0.load(Acquire)))
    }

    #[inline(always)]
    fn get_or(&self, value: impl FnOnce() -> f64) -> f64 {
        let known = self.get();
        if known.is_nan() { self.set(value) } else { known }
    }

    #[cold]
    #[inline(never)]
    fn set(&self, value: impl FnOnce() -> f64) -> f64 {
        self.0.store((value() as f32).to_bits(), Release);
        self.get()
    }
}

/// A distance, which is negative in the shape.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    pub(super) distance: f64,
    pub(super) gradient: Point,
    pub(super) error: f64,
}

impl Field {
    /// The table covers `bounds`.
    pub(super) fn new(edges: Edges, bounds: Bounds) -> Self {
        let size = bounds.size();
        let step = (size.x * size.y / TILES).sqrt().max(size.x.max(size.y) / TILES);
        let tiles = Point::new((size.x / step).ceil(), (size.y / step).ceil());
        let [stride, rows] = [tiles.x, tiles.y].map(|tiles| tiles as usize + 1);
        let knots = (0..stride * rows).map(|_| Knot { distance: Slot::new(), error: Slot::new() });
        Self {
            edges,
            low: bounds.low,
            step,
            scale: 1.0 / step,
            tiles,
            stride,
            knots: knots.collect(),
        }
    }

    /// The side of a tile.
    pub(super) fn step(&self) -> f64 {
        self.step
    }

    /// The table's answer, by bilinear interpolation, or `None` beyond the table.
    #[inline(always)]
    pub(super) fn estimate(&self, point: Point) -> Option<Reading> {
        let Point { x, y } = (point - self.low) * self.scale;
        if !(x >= 0.0 && y >= 0.0 && x < self.tiles.x && y < self.tiles.y) {
            return None;
        }
        let (column, row) = (x as u32, y as u32);
        let first = row as usize * self.stride + column as usize;
        let error = self.knots[first].error.get_or(|| self.fill(first));
        let distance = |knot: usize| self.knots[knot].distance.get();
        let (a, b) = (distance(first), distance(first + 1));
        let (c, d) = (distance(first + self.stride), distance(first + self.stride + 1));
        let (u, v, twist) = (x - f64::from(column), y - f64::from(row), a - b - c + d);
        let gradient = Point::new(b - a + twist * v, c - a + twist * u);
        let distance = (a + gradient.x * u + (c - a) * v) * self.step;
        Some(Reading { distance, gradient, error: error * self.step })
    }

    /// The distance to the outline itself.
    #[inline(never)]
    pub(super) fn measure(&self, point: Point) -> Reading {
        let (distance, gradient) = self.edges.distance(point);
        Reading { distance, gradient, error: 0.0 }
    }

    /// Sets the corners of a tile, and returns its error.
    fn fill(&self, first: usize) -> f64 {
        let steps =
            |knot: usize| Point::new((knot % self.stride) as f64, (knot / self.stride) as f64);
        let measure =
            |steps: Point| self.measure(self.low + steps * self.step).distance * self.scale;
        let corners = [first, first + 1, first + self.stride, first + self.stride + 1];
        let corners = corners.map(|knot| self.knots[knot].distance.get_or(|| measure(steps(knot))));
        1.5 * (corners.iter().sum::<f64>() / 4.0 - measure(steps(first) + Point::new(0.5, 0.5)))
            .abs()
    }
}
