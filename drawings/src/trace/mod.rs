//! Follows a shape's edge, for pictures, for cutting and for the packer's search.
//!
//! In a rectangle, a shape's [`Cuts`] give one convex polygon around it and one inside it. The
//! window is cut into cells until the two are close in each, and the outer polygons are joined. No
//! point is sampled, so a thin part cannot slip between samples, and a corner is where two cuts meet.

mod cell;
mod simplify;
mod stitch;

use nonoverlap_arithmetic::{Cuts, Interval, Rect};

use self::cell::Cell;
pub use self::cell::polygon;
use self::stitch::Patches;
use crate::plane::{Point, sides};

/// The share of the tolerance that goes to the cells. The rest goes to dropping corners.
const CELLS_SHARE: f64 = 0.125;

/// Cells within the tolerance are still split in search of a small part, while there are so few.
const FEW_CELLS: usize = 512;

/// Dropping corners moves a loop by at most this share of its thickness, so that thin parts stay.
const THICKNESS_SHARE: f64 = 0.25;

/// A shape, as its cuts in any rectangle.
pub type Cutter<'a> = &'a dyn Fn(Rect<f64>) -> Cuts<f64>;

/// How closely to follow an edge, and when to give up.
#[derive(Clone, Copy)]
pub struct Tracer<'a> {
    /// The [error](Trace::error) to reach.
    pub tolerance: f64,
    /// Splitting ends once there are more unsettled cells of one size than this.
    pub most_cells: usize,
    /// Asked before each split. Once it says so, the trace ends with what it has.
    pub stop: &'a dyn Fn() -> bool,
}

/// A shape as polygons.
#[derive(Clone, Debug)]
pub struct Trace {
    /// Closed loops, with the shape on their left.
    pub loops: Vec<Vec<[f64; 2]>>,
    /// No point of the shape or of the polygons is further than this from the other.
    ///
    /// So a slit that is narrower may be closed. A part may be missing only if it is too thin for
    /// any point to be proven in it. The error is the tolerance, unless a limit came first.
    pub error: f64,
}

impl Tracer<'_> {
    /// Traces a shape's part of a finite window, closed along the window's border.
    pub fn trace(&self, shape: Cutter, window: [Interval; 2]) -> Trace {
        let (patches, blur) = self.cover(shape, window);
        let (fine, slack) = (self.tolerance * CELLS_SHARE, self.tolerance * (1.0 - CELLS_SHARE));
        let unit = window[0].width().max(window[1].width());
        let mut loops = patches.loops();
        // Where patches meet, their excess may close off a sliver of the outside.
        loops.retain(|corners| !(-fine..=0.0).contains(&thickness([corners], unit)));
        let whole = thickness(&loops, unit);
        let loops = loops.iter().map(|corners| {
            let thinnest = thickness([corners], unit).abs().min(whole);
            simplify::corners(corners, slack.min(thinnest * THICKNESS_SHARE))
        });
        let loops = loops.filter(|corners| corners.len() >= 3);
        Trace {
            loops: loops.map(|corners| corners.into_iter().map(Point::into).collect()).collect(),
            error: if blur <= fine { self.tolerance } else { slack + blur },
        }
    }

    /// Polygons that cover the shape, and how far from it they may reach.
    fn cover(&self, shape: Cutter, window: [Interval; 2]) -> (Patches, f64) {
        let (mut patches, mut blur) = (Patches::default(), 0.0_f64);
        let fine = self.tolerance * CELLS_SHARE;
        let (mut level, mut stopped) = (Vec::from_iter(Cell::new(shape, window)), false);
        while !level.is_empty() {
            let count = level.len();
            for cell in std::mem::take(&mut level) {
                stopped = stopped || (self.stop)();
                let most = if cell.diameter() > fine { self.most_cells } else { FEW_CELLS };
                if !stopped && count <= most && cell.can_split() {
                    for quarter in cell.quarters(shape) {
                        match quarter.blur {
                            Some(blur) if blur <= fine => patches.add(&quarter.patch()),
                            _ => level.push(quarter),
                        }
                    }
                } else if stopped || cell.holds_a_point(shape) {
                    blur = blur.max(cell.blur.unwrap_or(cell.diameter()));
                    patches.add(&cell.patch());
                }
            }
        }
        (patches, blur)
    }
}

/// A loop with fewer corners, which passes within `tolerance` of each one that is dropped.
pub fn simplified(corners: &[[f64; 2]], tolerance: f64) -> Vec<[f64; 2]> {
    let corners: Vec<Point> = corners.iter().map(|&corner| corner.into()).collect();
    simplify::corners(&corners, tolerance).into_iter().map(Point::into).collect()
}

/// Twice the area over the perimeter, which is negative for a hole. Areas are taken in squares of
/// `unit`, so that they cannot overflow.
fn thickness<'a>(loops: impl IntoIterator<Item = &'a Vec<Point>>, unit: f64) -> f64 {
    let (mut area, mut perimeter) = (0.0, 0.0);
    for corners in loops {
        for side in sides(corners) {
            let [from, to] = side.map(|end| (end - corners[0]) / unit);
            area += from.cross(to);
            perimeter += (to - from).length();
        }
    }
    area / perimeter * unit
}
