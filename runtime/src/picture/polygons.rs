//! A shape as polygons with holes, for other geometry libraries.

use nonoverlap_arithmetic::{Interval, Outline};
use nonoverlap_boundary::Extent;
use nonoverlap_boundary::kernel::cuts;
use nonoverlap_drawings::trace::Tracer;

use super::outline::MARGIN;
use super::{around, padded, size};
use crate::{Error, Polygon, Shape};

/// How far the polygons may stray from a curved edge, as a share of the shape's size.
const TOLERANCE: f64 = 1e-5;

/// The tracer splits no cells once it has this many of one size.
const MOST_CELLS: usize = 1 << 17;

type Ring = Vec<[f64; 2]>;

impl Polygon {
    /// Polygons that follow a shape's edge, the largest first. They are no proof.
    ///
    /// A shape that is one `polygon`, or one `path` of straight lines, keeps its corners. Any other
    /// is traced to a hundred-thousandth of its size, unless it is too intricate for that.
    ///
    /// # Errors
    ///
    /// If the shape is not proven to be bounded, or a parameter is not finite.
    ///
    /// ```
    /// # use nonoverlap_runtime as nonoverlap;
    /// let ring = nonoverlap::Polygon::following(&nonoverlap::parse("1 <= x^2 + y^2 <= 4")?)?;
    /// assert_eq!((ring.len(), ring[0].holes().len()), (1, 1));
    /// assert!((ring[0].area() - 3.0 * std::f64::consts::PI).abs() < 1e-3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn following(shape: &impl Shape) -> Result<Vec<Self>, Error> {
        if let Some(name) = shape.bad_parameter() {
            return Err(Error::Parameter { name });
        }
        let is_straight = |outline: &Outline| !outline.is_outside && outline.curves.is_empty();
        if let Some(outline) = shape.outline().filter(is_straight) {
            return Ok(nested(corners(outline)));
        }
        let bounds = match Extent::of(shape) {
            Extent::Within(bounds) => bounds,
            Extent::Empty => return Ok(Vec::new()),
            Extent::Unknown => return Err(Error::NoDomain { shape: "drawn" }),
        };
        let tolerance = TOLERANCE * size(bounds);
        let tracer = Tracer { tolerance, most_cells: MOST_CELLS, stop: &|| false };
        Ok(nested(tracer.trace(&|rect| cuts(shape, rect), padded(bounds, MARGIN)).loops))
    }
}

/// The loops of an outline with no curve.
fn corners(outline: Outline) -> Vec<Ring> {
    let (mut rings, mut ring) = (Vec::new(), Ring::new());
    for (index, run) in outline.runs.iter().enumerate() {
        let [from, to] = run.chord;
        if run.end as usize == index + 1 && from != to {
            ring.push(from);
            if to == ring[0] {
                rings.push(std::mem::take(&mut ring));
            }
        }
    }
    rings
}

/// Sorts rings that do not cross into exteriors and their holes, by the even-odd rule.
fn nested(mut rings: Vec<Ring>) -> Vec<Polygon> {
    rings.retain(|ring| ring.len() >= 3);
    let mut rings: Vec<_> = rings.into_iter().map(|ring| (twice_area(&ring), ring)).collect();
    rings.sort_by(|a, b| b.0.abs().total_cmp(&a.0.abs()));
    let mut polygons = Vec::<(Option<[Interval; 2]>, Polygon)>::new();
    for (area, mut ring) in rings {
        // Rings may touch at a corner, but not along an edge.
        let point = [0, 1].map(|axis| ring[0][axis].midpoint(ring[1][axis]));
        let owner = polygons.iter_mut().find(|(bounds, polygon)| {
            bounds.is_some_and(|[x, y]| x.contains(point[0]) && y.contains(point[1]))
                && polygon.rings().filter(|ring| surrounds(ring, point)).count() % 2 == 1
        });
        if (area > 0.0) == owner.is_some() {
            ring.reverse();
        }
        match owner {
            Some((_, polygon)) => polygon.holes.push(ring),
            None => polygons.push((
                around(ring.iter().copied()),
                Polygon { exterior: ring, holes: Vec::new() },
            )),
        }
    }
    polygons.into_iter().map(|(_, polygon)| polygon).collect()
}

/// Each edge of a ring, as seen from a point.
fn edges(ring: &[[f64; 2]], [x, y]: [f64; 2]) -> impl Iterator<Item = [[f64; 2]; 2]> {
    let seen = move |index: usize| [ring[index][0] - x, ring[index][1] - y];
    (0..ring.len()).map(move |index| [seen(index), seen((index + 1) % ring.len())])
}

fn cross([a, b]: [[f64; 2]; 2]) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

/// It is positive if the ring runs counter-clockwise.
fn twice_area(ring: &[[f64; 2]]) -> f64 {
    edges(ring, ring[0]).map(cross).sum()
}

fn surrounds(ring: &[[f64; 2]], point: [f64; 2]) -> bool {
    let is_crossed = |&[a, b]: &[[f64; 2]; 2]| {
        (a[1] > 0.0) != (b[1] > 0.0) && (cross([a, b]) > 0.0) == (b[1] > a[1])
    };
    edges(ring, point).filter(is_crossed).count() % 2 == 1
}
