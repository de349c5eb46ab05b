//! No-fit polygons: the frontier at one angle, between an inner and an outer polygon.
//!
//! A [search] paves the positions until the undecided band is thin. The proven [pieces] of its
//! boxes are put on a grid, joined into [rings], and [simplified](simplify). Each step only gives
//! proven positions up, and each is exact, as the grid's points are whole numbers.

mod files;
mod grid;
mod pieces;
mod rings;
mod search;
mod simplify;

pub use self::search::NoFitter;

/// The positions at which the moving shape, at one angle, overlaps the reference: two sets of
/// polygons, one within those positions and one around them.
///
/// With [`NoFitter::inside`], they are about the positions at which it lies within the reference.
///
/// ```
/// # use nonoverlap_runtime as nonoverlap;
/// let [ring, disc] = ["4 <= x^2 + y^2 <= 9", "x^2 + y^2 <= 1"].map(nonoverlap::parse);
/// let no_fit = nonoverlap::Pair::new(ring?, disc?).no_fit(0.001).run()?;
/// assert_eq!(no_fit.outer()[0].holes().len(), 1);
/// assert!(no_fit.inner()[0].area() < 15.0 * std::f64::consts::PI);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct NoFit {
    /// The reference and the moving shape, as text.
    pub(crate) shapes: [String; 2],
    angle: f64,
    tolerance: f64,
    is_inside: bool,
    is_complete: bool,
    no_inside: Option<&'static str>,
    inner: Vec<Polygon>,
    outer: Vec<Polygon>,
}

impl NoFit {
    /// Every position in these polygons, or on their edges, is proven to overlap. With
    /// [`NoFitter::inside`], it is proven to fit.
    pub fn inner(&self) -> &[Polygon] {
        &self.inner
    }

    /// Every position outside these polygons is proven free. With [`NoFitter::inside`], it is
    /// proven not to fit.
    pub fn outer(&self) -> &[Polygon] {
        &self.outer
    }

    /// Whether the shapes are within the tolerance of just touching at every position between the
    /// inner and the outer polygons. Both are proofs even if not.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// As [`Paving::shape_with_no_inside`](crate::Paving::shape_with_no_inside).
    pub fn shape_with_no_inside(&self) -> Option<&'static str> {
        self.no_inside
    }

    /// The moving shape's angle, in radians.
    pub fn angle(&self) -> f64 {
        self.angle
    }

    /// The tolerance that was asked for.
    pub fn tolerance(&self) -> f64 {
        self.tolerance
    }

    /// Whether the polygons are about the positions that fit inside the reference.
    pub fn is_inside(&self) -> bool {
        self.is_inside
    }
}

/// A polygon with holes, valid by the OGC's rules: rings are simple, and meet at corners at most.
///
/// A ring does not repeat its first corner.
#[derive(Clone, Debug, PartialEq)]
pub struct Polygon {
    pub(crate) exterior: Vec<[f64; 2]>,
    pub(crate) holes: Vec<Vec<[f64; 2]>>,
}

impl Polygon {
    /// The corners of its outline, counter-clockwise.
    pub fn exterior(&self) -> &[[f64; 2]] {
        &self.exterior
    }

    /// The corners of each hole, clockwise.
    pub fn holes(&self) -> &[Vec<[f64; 2]>] {
        &self.holes
    }

    /// The exterior, and then the holes.
    pub fn rings(&self) -> impl Iterator<Item = &[[f64; 2]]> {
        std::iter::once(&self.exterior).chain(&self.holes).map(Vec::as_slice)
    }

    /// The area, to within rounding.
    pub fn area(&self) -> f64 {
        let triangles = self.rings().flat_map(|ring| {
            let from_first = |[x, y]: [f64; 2]| [x - ring[0][0], y - ring[0][1]];
            ring.windows(2).map(move |edge| [from_first(edge[0]), from_first(edge[1])])
        });
        triangles.map(|[a, b]| 0.5 * (a[0] * b[1] - a[1] * b[0])).sum()
    }
}

/// ```
/// # use nonoverlap_runtime as nonoverlap;
/// let [ring, disc] = ["4 <= x^2 + y^2 <= 9", "x^2 + y^2 <= 1"].map(nonoverlap::parse);
/// let no_fit = nonoverlap::Pair::new(ring?, disc?).no_fit(0.1).run()?;
/// let outer = geo_types::MultiPolygon::from_iter(no_fit.outer());
/// assert_eq!(outer.0[0].exterior().0.len(), no_fit.outer()[0].exterior().len() + 1);
/// assert_eq!(outer.0[0].interiors()[0].0[1], no_fit.outer()[0].holes()[0][1].into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[cfg(feature = "geo-types")]
impl From<&Polygon> for geo_types::Polygon {
    fn from(Polygon { exterior, holes }: &Polygon) -> Self {
        Self::new(exterior.clone().into(), holes.iter().cloned().map(Into::into).collect())
    }
}
