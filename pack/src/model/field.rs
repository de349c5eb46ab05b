//! The signed distance to an outline, from a table that fills as it is read.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use super::edges::Edges;
use crate::point::{Bounds, Point};

#[derive(Debug)]
pub(super) struct Field {
    edges: Edges,
    /// The middle of the first tile.
    first: Point,
    /// The side of a tile, and its reciprocal.
    step: f64,
    scale: f64,
    columns: u64,
    rows: u64,
    tiles: Vec<Tile>,
}

/// What is known of the distance within a tile. It depends on the outline alone, so any thread may
/// set it. It is small, as most of the time of a look-up goes to fetching it.
#[derive(Debug, Default)]
#[repr(align(16))]
struct Tile {
    /// The plane that touches the distance at the middle, as 16 bits for each of the gradient's
    /// parts, and an `f32` for the distance in steps, whose last 8 bits stand for the error. It is
    /// set last, and is never zero then.
    plane: AtomicU64,
    /// Four edges among which is the nearest, as far as five points of the tile show; or all ones.
    edges: AtomicU64,
}

/// The whole number that stands for a gradient of 1.
const STEEPEST: f64 = 32767.0;

/// The errors that a tile can state, in steps: six to an octave, from 2⁻¹⁴.
const ERRORS: [f64; 256] = {
    let (mut errors, mut code) = ([1.0 / 16384.0; 256], 1);
    while code < 256 {
        errors[code] = errors[code - 1] * 1.1225;
        code += 1;
    }
    errors
};

/// A distance, which is negative in the shape.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    pub(super) distance: f64,
    pub(super) gradient: Point,
    pub(super) error: f64,
}

impl Field {
    /// About so many tiles cover `bounds`.
    pub(super) fn new(edges: Edges, bounds: Bounds, tiles: f64) -> Self {
        let Point { x: width, y: height } = bounds.size();
        let step = ((width / tiles).sqrt() * height.sqrt()).max(width.max(height) / tiles);
        let [columns, rows] = [width, height].map(|side| (side / step).ceil() as u64);
        let tiles = (0..columns * rows).map(|_| Tile::default()).collect();
        Self {
            edges,
            first: bounds.low + Point::new(step, step) * 0.5,
            step,
            scale: 1.0 / step,
            columns,
            rows,
            tiles,
        }
    }

    /// The table's answer, or `None` beyond the table.
    #[inline(always)]
    pub(super) fn estimate(&self, point: Point) -> Option<Reading> {
        Some(self.look_up(point)?.1)
    }

    /// The table's answer if it will do, or else a closer one. It is `None` beyond the table.
    #[inline(always)]
    pub(super) fn read(
        &self,
        point: Point,
        will_do: impl FnOnce(Reading) -> bool,
    ) -> Option<Reading> {
        let (tile, reading) = self.look_up(point)?;
        Some(if will_do(reading) { reading } else { self.measure_in(tile, point) })
    }

    #[inline(always)]
    fn look_up(&self, point: Point) -> Option<(&Tile, Reading)> {
        // Adding this rounds a number to a whole one, which then stands in its low bits.
        const SHIFT: f64 = (3_u64 << 51) as f64;
        let steps = (point - self.first) * self.scale;
        let shifted = steps + Point::new(SHIFT, SHIFT);
        let [column, row] = [
            shifted.x.to_bits().wrapping_sub(SHIFT.to_bits()),
            shifted.y.to_bits().wrapping_sub(SHIFT.to_bits()),
        ];
        if (column >= self.columns) | (row >= self.rows) {
            return None;
        }
        let (tile, middle) = (
            self.tiles.get((row * self.columns + column) as usize)?,
            shifted - Point::new(SHIFT, SHIFT),
        );
        let plane = match tile.plane.load(Acquire) {
            0 => self.fill(tile, middle),
            plane => plane,
        };
        let gradient = Point::new(((plane >> 32) as i16).into(), ((plane >> 48) as i16).into())
            * (1.0 / STEEPEST);
        let distance = f64::from(f32::from_bits(plane as u32)) + gradient.dot(steps - middle);
        let error = ERRORS[usize::from(plane as u8)];
        Some((tile, Reading { distance: distance * self.step, gradient, error: error * self.step }))
    }

    #[inline(never)]
    fn measure_in(&self, tile: &Tile, point: Point) -> Reading {
        let edge = match tile.edges.load(Relaxed) {
            u64::MAX => self.edges.nearest(point),
            bits => self.edges.nearest_of(
                [bits as u16, (bits >> 16) as u16, (bits >> 32) as u16, (bits >> 48) as u16],
                point,
            ),
        };
        let (distance, gradient) = self.edges.distance_by(edge, point);
        Reading { distance, gradient, error: 0.0 }
    }

    /// The distance to the outline itself.
    #[inline(never)]
    pub(super) fn measure(&self, point: Point) -> Reading {
        let (distance, gradient) = self.edges.distance(point);
        Reading { distance, gradient, error: 0.0 }
    }

    #[cold]
    #[inline(never)]
    fn fill(&self, tile: &Tile, steps: Point) -> u64 {
        let offsets =
            [[0.0, 0.0], [-0.5, -0.5], [0.5, -0.5], [-0.5, 0.5], [0.5, 0.5]].map(Point::from);
        let points = offsets.map(|offset| self.first + (steps + offset) * self.step);
        let edges = points.map(|point| self.edges.nearest(point));
        let at = |index: usize| self.edges.distance_by(edges[index], points[index]);
        let (distance, gradient) = (at(0).0 * self.scale, at(0).1);
        let miss = |index: usize| {
            (at(index).0 * self.scale - distance - gradient.dot(offsets[index])).abs()
        };
        // The last term is for the bits that the plane loses.
        let error = 1.25 * (1..5).map(miss).fold(0.0, f64::max) + 4e-5 * (1.0 + distance.abs());
        let code = ERRORS.partition_point(|&stated| stated < error).clamp(1, 255) as u64;
        let part = |part: f64| u64::from((part * STEEPEST).round() as i16 as u16);
        let plane = part(gradient.y) << 48
            | part(gradient.x) << 32
            | u64::from((distance as f32).to_bits() & !0xFF)
            | code;
        tile.edges.store(packed(edges).unwrap_or(u64::MAX), Relaxed);
        tile.plane.store(plane, Release);
        plane
    }
}

/// These edges, and those in the short runs between them, if they are four at most.
fn packed(mut edges: [usize; 5]) -> Option<u64> {
    edges.sort_unstable();
    let (mut bits, mut count) =
        (u64::from(u16::try_from(edges[0]).ok()?) * 0x0001_0001_0001_0001, 1);
    for pair in edges.windows(2) {
        for edge in if pair[1] - pair[0] <= 8 { pair[0] + 1 } else { pair[1] }..=pair[1] {
            (bits, count) = (bits << 16 | u64::from(u16::try_from(edge).ok()?), count + 1);
        }
    }
    (count <= 4).then_some(bits)
}
