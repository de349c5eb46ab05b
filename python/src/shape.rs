//! Shapes, and files of them.

use std::path::PathBuf;
use std::sync::Arc;

use nonoverlap::{Cutting, Drawing, Importer, ParsedShape, Polygon, Pose, Warning};
use pyo3::prelude::*;

use crate::convert::{Ends, Polygons, ends, invalid, polygons, written};
use crate::work;

#[pyclass(frozen, from_py_object)]
#[derive(Clone)]
pub struct Shape(pub ParsedShape);

#[pymethods]
impl Shape {
    fn text(&self) -> String {
        self.0.to_string()
    }

    fn area(&self, py: Python<'_>) -> PyResult<Ends> {
        let shape = self.0.clone();
        work::run(py, move |_| Ok(ends(Drawing::new(&shape).map_err(unbounded)?.area())))?
    }

    fn polygons(&self, py: Python<'_>) -> PyResult<Polygons> {
        let shape = self.0.clone();
        work::run(py, move |_| Ok(polygons(&Polygon::following(&shape).map_err(unbounded)?)))?
    }

    fn svg(&self, py: Python<'_>, name: String) -> PyResult<String> {
        let shape = self.0.clone();
        work::run(py, move |_| {
            let drawing = Drawing::new(&shape).map_err(unbounded)?.named(&name);
            written(|out| drawing.write_svg(out))
        })?
    }

    fn dxf(&self, py: Python<'_>, layer: String) -> PyResult<String> {
        let shape = self.0.clone();
        work::run(py, move |_| {
            let mut cutting = Cutting::new();
            cutting.add_parts(&layer, &shape, [(Pose::default(), false)]).map_err(unbounded)?;
            written(|out| cutting.write_dxf(out))
        })?
    }
}

/// A parsed shape's parameters are finite, so it fails to be drawn in only one way.
fn unbounded(_: nonoverlap::Error) -> PyErr {
    invalid("the shape is not proven to be bounded; cut it down, as in `shape & \"disc(10)\"`")
}

/// A part's name and text.
type Part = (String, String);

/// The parts, and the warnings.
#[pyfunction]
pub fn read_drawing(
    py: Python<'_>,
    path: PathBuf,
    unit: Option<f64>,
    join: Option<f64>,
    layers: Vec<String>,
    ids: Vec<String>,
) -> PyResult<(Vec<Part>, Vec<String>)> {
    let mut importer = unit.into_iter().fold(Importer::new(), Importer::unit);
    importer = join.into_iter().fold(importer, Importer::join);
    importer = layers.iter().map(String::as_str).fold(importer, Importer::layer);
    importer = ids.iter().map(String::as_str).fold(importer, Importer::id);
    work::run(py, move |_| {
        let import = importer.read_file(path).map_err(invalid)?;
        let parts = import.parts().iter().map(|part| (part.name().to_owned(), part.text()));
        Ok((parts.collect(), import.warnings().map(str::to_owned).collect()))
    })?
}

#[pyclass(frozen)]
pub struct Shapes(Arc<nonoverlap::Shapes>);

#[pymethods]
impl Shapes {
    /// The shapes of a text, and its warnings.
    #[staticmethod]
    fn parse(py: Python<'_>, text: String, file: Option<String>) -> PyResult<(Self, Vec<String>)> {
        work::run(py, move |_| {
            let shapes = nonoverlap::Shapes::parse(&text).map_err(|error| match &file {
                Some(file) => invalid(error.in_file(file)),
                None => invalid(error),
            })?;
            let warnings = shapes.warnings().into_iter().map(|warning| match &file {
                Some(file) => warning.in_file(file).to_string(),
                None => warning.to_string(),
            });
            let warnings = warnings.collect();
            Ok((Self(shapes.into()), warnings))
        })?
    }

    fn names(&self) -> Vec<&str> {
        self.0.names().collect()
    }

    /// The shape of a text that may name these, and its warnings.
    fn shape(&self, py: Python<'_>, text: String) -> PyResult<(Shape, Vec<String>)> {
        work::run_on(py, &self.0, move |shapes, _| {
            let shape = shapes.shape(&text).map_err(invalid)?;
            let warnings = shape.warnings().iter().map(Warning::to_string).collect();
            Ok((Shape(shape), warnings))
        })?
    }
}
