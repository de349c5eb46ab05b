//! Shapes at their poses, as files for a cutter.

use std::io::{self, Write};

use nonoverlap_drawings::cut::{Contour, Place, Plan};

use nonoverlap_boundary::Extent;
use nonoverlap_boundary::kernel::cuts;

use crate::error::LARGEST;
use crate::picture::padded;
use crate::{Error, Pose, Shape};

/// The default tolerance, as a share of a shape's width or height, whichever is more.
const TOLERANCE: f64 = 1e-5;

/// Parts and sheets at true size, for a cutter or a CAD program. One unit is a millimetre.
///
/// A shape that is one `polygon` or `path` keeps its lines, arcs and Bézier curves. Any other is
/// traced with lines and circular arcs, to within [`Self::error`].
///
/// ```
/// # use nonoverlap_runtime as nonoverlap;
/// use nonoverlap::{Cutting, Pose, parse};
///
/// let tab = parse(r#"path("M0 0 H40 A10 10 0 0 1 40 20 H0 Z")"#)?;
/// let mut cutting = Cutting::new();
/// cutting.add_sheets(&parse("polygon((0,0), (100,0), (100,60), (0,60))")?, [Pose::default()])?;
/// cutting.add_parts("tab", &tab, [(Pose::new(5.0, 5.0, 0.0), false)])?;
/// assert_eq!(cutting.error(), 0.0);
/// let mut dxf = Vec::new();
/// cutting.write_dxf(&mut dxf)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Cutting {
    plan: Plan,
    tolerance: Option<f64>,
    error: f64,
}

impl Cutting {
    /// Nothing yet. Each shape will be traced to a hundred-thousandth of its size.
    pub fn new() -> Self {
        Self::default()
    }

    /// Nothing yet. Shapes will be traced to this distance.
    ///
    /// # Errors
    ///
    /// If the tolerance is not finite and above zero.
    pub fn with_tolerance(tolerance: f64) -> Result<Self, Error> {
        if !(tolerance.is_finite() && tolerance > 0.0) {
            let expected = "finite and above 0";
            return Err(Error::Setting { name: "the tolerance", value: tolerance, expected });
        }
        Ok(Self { tolerance: Some(tolerance), ..Self::default() })
    }

    /// Adds a copy of a shape at each pose, on the layer of this name.
    ///
    /// With each pose goes whether the copy is mirrored: its y is then negated before it is turned.
    ///
    /// # Errors
    ///
    /// If the shape is not proven to be bounded, or a parameter or a pose is not finite.
    pub fn add_parts(
        &mut self,
        name: &str,
        shape: &impl Shape,
        poses: impl IntoIterator<Item = (Pose, bool)>,
    ) -> Result<(), Error> {
        let contour = self.contour(shape)?;
        for (pose, is_mirrored) in poses {
            self.plan.add_part(name, &contour, place(pose, is_mirrored)?);
        }
        Ok(())
    }

    /// Adds a copy of a shape at each pose, on the layer `SHEET`, which is not to be cut.
    ///
    /// # Errors
    ///
    /// As [`Self::add_parts`].
    pub fn add_sheets(
        &mut self,
        shape: &impl Shape,
        poses: impl IntoIterator<Item = Pose>,
    ) -> Result<(), Error> {
        let contour = self.contour(shape)?;
        for pose in poses {
            self.plan.add_sheet(&contour, place(pose, false)?);
        }
        Ok(())
    }

    /// Adds closed polygons, on the layer of this name.
    ///
    /// # Errors
    ///
    /// If a corner is not finite.
    pub fn add_polygons(
        &mut self,
        name: &str,
        polygons: impl IntoIterator<Item = impl AsRef<[[f64; 2]]>>,
    ) -> Result<(), Error> {
        let polygons: Vec<_> =
            polygons.into_iter().map(|corners| corners.as_ref().to_vec()).collect();
        check("a corner's coordinate", polygons.iter().flatten().flatten().copied())?;
        self.plan.add_part(name, &Contour::polygons(polygons), Place::default());
        Ok(())
    }

    /// How far a traced outline may be from its shape's edge, or 0 if none was traced.
    ///
    /// So shapes that are proven more than `gap` apart are cut more than `gap - 2 * error` apart.
    /// It is the tolerance, unless a shape was too intricate for that.
    pub fn error(&self) -> f64 {
        self.error
    }

    /// Writes DXF, as AutoCAD 2000 has it.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_dxf(&self, out: impl Write) -> io::Result<()> {
        self.plan.write_dxf(out)
    }

    /// Writes SVG with unfilled outlines, and no axes or captions.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_svg(&self, out: impl Write) -> io::Result<()> {
        self.plan.write_svg(out)
    }

    fn contour(&mut self, shape: &impl Shape) -> Result<Contour, Error> {
        if let Some(name) = shape.bad_parameter() {
            return Err(Error::Parameter { name });
        }
        if let Some(outline) = shape.outline().filter(|outline| !outline.is_outside) {
            return Ok(Contour::exact(outline));
        }
        let bounds = match Extent::<f64>::of(shape) {
            Extent::Within(bounds) => bounds,
            Extent::Empty => return Ok(Contour::polygons([])),
            Extent::Unknown => return Err(Error::NoDomain { shape: "drawn" }),
        };
        let size = bounds[0].width().max(bounds[1].width());
        let tolerance = self.tolerance.unwrap_or(size * TOLERANCE);
        let contour = Contour::traced(&|rect| cuts(shape, rect), padded(bounds, 0.02), tolerance);
        self.error = self.error.max(contour.error);
        Ok(contour)
    }
}

fn place(pose: Pose, is_mirrored: bool) -> Result<Place, Error> {
    check("a pose's number", [pose.x(), pose.y(), pose.angle()])?;
    Ok(Place { position: [pose.x(), pose.y()], angle: pose.angle(), is_mirrored })
}

fn check(name: &'static str, numbers: impl IntoIterator<Item = f64>) -> Result<(), Error> {
    let bad = numbers.into_iter().find(|number| !(-LARGEST..=LARGEST).contains(number));
    bad.map_or(Ok(()), |value| Err(Error::Setting { name, value, expected: "within ±1e100" }))
}
