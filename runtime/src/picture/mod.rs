//! Pictures of shapes and pavings. Only an area's bracket and a raster's pixels are proofs.

mod chart;
mod drawing;
mod figures;
mod layout;
mod nofit;
mod outline;
mod page;
mod pair;
mod paving;
mod plot;
mod polygons;
mod raster;
mod survey;
mod svg;

use nonoverlap_arithmetic::Interval;

pub use self::drawing::Drawing;
use self::outline::{Outline, hull};
pub use self::pair::PairPicture;
pub use self::paving::PavingPicture;
pub use self::plot::Plot;
pub use self::svg::{Svg, figure};
use crate::error::LARGEST;
use crate::{Kind, Pose};

/// A range of x and a range of y, each finite and wider than zero.
pub(crate) type Window = [Interval; 2];

/// Says whether to make do with what has been drawn.
type Stop<'a> = &'a dyn Fn() -> bool;

/// Okabe and Ito's colours, which stay apart for colour-blind readers.
pub const PALETTE: [&str; 7] =
    ["#E69F00", "#56B4E9", "#009E73", "#F0E442", "#0072B2", "#D55E00", "#CC79A7"];

/// The colour of lines and text.
pub const INK: &str = "#1A1A1A";

/// The three differ in lightness too, so they survive printing in grey.
fn colour(kind: Kind) -> &'static str {
    match kind {
        Kind::Overlap => PALETTE[0],
        Kind::Undecided => PALETTE[4],
        Kind::Free => "#DDEDF9",
    }
}

/// A box with a margin of `share` of each side. A flat side takes its margin from the other.
pub fn padded(bounds: [Interval; 2], share: f64) -> Window {
    let longest = bounds[0].width().max(bounds[1].width());
    bounds.map(|side| {
        let width = if side.width() > 0.0 { side.width() } else { longest };
        let margin = (width * share).max(side.magnitude() * 1e-13).max(1.0 / LARGEST);
        Interval::between(side.lo() - margin, side.hi() + margin)
    })
}

/// The box around some points, if there are any.
fn around(points: impl Iterator<Item = [f64; 2]>) -> Option<[Interval; 2]> {
    points.map(|point| point.map(Interval::point)).reduce(hull)
}

/// A box's longer side.
fn size([x, y]: [Interval; 2]) -> f64 {
    x.width().max(y.width())
}

/// Moves the points of a shape to where they are at a pose.
fn placing(pose: Pose) -> impl Fn([f64; 2]) -> [f64; 2] + Copy {
    let (sin, cos) = libm::sincos(pose.angle());
    move |[x, y]| [pose.x() + cos * x - sin * y, pose.y() + sin * x + cos * y]
}
