//! Brackets a shape's area, on a grid that is fine only along its edge.

use nonoverlap_arithmetic::{Cuts, HalfPlane, Interval, Rect};
use nonoverlap_drawings::trace::{Cutter, polygon};

use super::Window;

/// The grid is halved at least this often, unless there are many cells.
const SHALLOWEST: u32 = 10;
const MANY_CELLS: usize = 16_384;

/// It is halved further while there are few cells, as there are for small parts far apart.
const DEEPEST: u32 = 40;
const FEWEST_CELLS: usize = 2048;

/// Then the cells that are in most doubt are halved, while the area's bracket is wider than this
/// share, as a thin or intricate shape's is, and there are not too many.
const LOOSEST: f64 = 1e-3;
const MOST_CELLS: usize = 65_536;

/// Covers the rounding of a polygon's share of its square, which takes a few dozen operations.
const SLACK: f64 = 1e-12;

/// A window, cut into `2^depth` cells a side.
#[derive(Clone, Copy)]
struct Grid {
    window: Window,
    depth: u32,
}

impl Grid {
    /// The point at a position that is counted in cells.
    ///
    /// A corner is the same point at every depth, and corners are in order, so cells tile exactly.
    fn point(self, position: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|axis| {
            let (side, share) = (self.window[axis], position[axis] / self.cells() as f64);
            if share < 1.0 { (side.lo() + side.width() * share).min(side.hi()) } else { side.hi() }
        })
    }

    fn cells(self) -> i64 {
        1 << self.depth
    }

    fn region(self, [i, j]: [i64; 2]) -> [Interval; 2] {
        let [lo, hi] = [0, 1].map(|step| self.point([(i + step) as f64, (j + step) as f64]));
        [0, 1].map(|axis| Interval::between(lo[axis], hi[axis]))
    }

    fn can_halve(self) -> bool {
        let sharp =
            |side: &Interval| side.width() / self.cells() as f64 >= side.magnitude() * 1e-14;
        self.depth < DEEPEST && self.window.iter().all(sharp)
    }
}

/// Proven to hold the area of the shape's part of the window.
pub(super) fn area(cuts: Cutter, window: Window) -> Interval {
    let (mut grid, mut corners) = (Grid { window, depth: 0 }, vec![[0, 0]]);
    let (mut area, mut is_fine) = (Interval::point(0.0), false);
    loop {
        // The cells that the edge may cross, by their lowest corners.
        let mut cells = Vec::new();
        for corner in corners {
            let region = grid.region(corner);
            let cuts = cuts(Rect::around(region));
            if cuts.is_inside() {
                area = area + size(region);
            } else if !cuts.is_outside() {
                cells.push((corner, cuts));
            }
        }
        let is_last = cells.len() > MOST_CELLS || !grid.can_halve();
        is_fine |=
            cells.len() > MANY_CELLS || (grid.depth >= SHALLOWEST && cells.len() > FEWEST_CELLS);
        if is_last || is_fine {
            let parts: Vec<_> =
                cells.iter().map(|(corner, cuts)| part(grid.region(*corner), cuts)).collect();
            let whole = parts.iter().fold(area, |sum, &part| sum + part);
            if is_last || cells.is_empty() || whole.width() <= LOOSEST * whole.hi() {
                return Interval::between(whole.lo().max(0.0), whole.hi());
            }
            // Those that are settled take at most half of the doubt that is still allowed.
            let allowed = (LOOSEST * whole.lo() - area.width()) / (2 * cells.len()) as f64;
            area = parts
                .iter()
                .filter(|part| part.width() <= allowed)
                .fold(area, |sum, &part| sum + part);
            let mut parts = parts.iter();
            cells.retain(|_| !parts.next().is_some_and(|part| part.width() <= allowed));
        }
        let quarters = |&([i, j], _): &([i64; 2], _)| {
            [[0, 0], [1, 0], [0, 1], [1, 1]].map(|[right, up]| [2 * i + right, 2 * j + up])
        };
        corners = cells.iter().flat_map(quarters).collect();
        grid.depth += 1;
    }
}

fn size(region: [Interval; 2]) -> Interval {
    let [x, y] = region.map(|side| Interval::point(side.hi()) - Interval::point(side.lo()));
    x * y
}

/// Encloses the area of the shape in a region, given its cuts in the rectangle around that.
fn part(region: [Interval; 2], cuts: &Cuts<f64>) -> Interval {
    let [x, y] = Rect::around(region).radius.map(|radius| Interval::point(2.0 * radius));
    let (own, around) = (size(region), x * y);
    let most = Interval::point(share(cuts.outer) + SLACK) * around;
    // The rectangle may be a little larger than the region, and the shape may fill that excess.
    let least = Interval::point(share(cuts.inner) - SLACK) * around - (around - own);
    Interval::between(least.lo().max(0.0), most.hi().min(own.hi()))
}

/// The share of the square [−1, 1]² that lies in both half-planes.
fn share(planes: [HalfPlane<f64>; 2]) -> f64 {
    edges(&polygon(planes)).map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum::<f64>() / 8.0
}

fn edges(corners: &[[f64; 2]]) -> impl Iterator<Item = ([f64; 2], [f64; 2])> {
    corners.iter().copied().zip(corners.iter().copied().cycle().skip(1))
}
