//! Packings.

use std::sync::Arc;

use nonoverlap::{Cutting, Item, PackError, Packer, ParsedShape, Rotation, Shapes};
use pyo3::prelude::*;

use crate::convert::{duration, invalid, pose, written};
use crate::shape::Shape;
use crate::work;

/// A shape, its pose, its sheet, whether it is mirrored, and its name.
type Placed<'a> = (Shape, (f64, f64, f64), usize, bool, Option<&'a str>);

/// A message, the items at fault, and whether they are proven to be.
type Flaw = (String, (usize, Option<usize>), bool);

#[pyclass(frozen)]
pub struct Packing(Arc<nonoverlap::Packing>);

#[derive(FromPyObject)]
pub enum Container {
    Given(Shape),
    /// Text, and the name in it to minimise.
    Family(String, String),
}

/// The packer's settings, from a dictionary.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Settings {
    sheets: bool,
    rotate: bool,
    angles: Option<Vec<f64>>,
    mirror: bool,
    gap: f64,
    margin: Option<f64>,
    seed: u64,
    iterations: Option<u64>,
    timeout: Option<f64>,
    threads: usize,
}

/// A packing, or else why none was found.
#[pyfunction]
pub fn pack(
    py: Python<'_>,
    container: Container,
    items: Vec<(Shape, usize, Option<String>)>,
    settings: Settings,
    progress: Option<Bound<'_, PyAny>>,
) -> PyResult<(Option<Packing>, String)> {
    work::run_reporting(py, progress, move |line| {
        let packer = container.packer(settings.sheets)?;
        let mut packer = settings.apply(packer)?.cancel_on(line.cancel);
        for (Shape(shape), count, name) in items {
            packer = packer.item(name.into_iter().fold(Item::new(shape, count), Item::name));
        }
        packer = packer.on_progress(|now| {
            (line.report)((now.done(), now.iterations(), now.parameter()));
        });
        match packer.run() {
            Ok(packing) => Ok((Some(Packing(Arc::new(packing))), String::new())),
            Err(error @ PackError::NotFound { .. }) => Ok((None, error.to_string())),
            Err(error) => Err(invalid(error)),
        }
    })?
}

impl Container {
    fn packer<'a>(self, is_sheet: bool) -> PyResult<Packer<'a>> {
        match self {
            Self::Given(Shape(shape)) if is_sheet => Ok(Packer::sheets(shape)),
            Self::Given(Shape(shape)) => Ok(Packer::new(shape)),
            Self::Family(text, name) => {
                let at = move |value| Shapes::default().shape_with(&text, &name, value);
                // The text is read with the name in it, so it fails at every finite value or at none.
                let first = at(1.0).map_err(invalid)?;
                Ok(Packer::minimizing(move |value| at(value).unwrap_or_else(|_| first.clone())))
            }
        }
    }
}

impl Settings {
    fn apply(self, mut packer: Packer<'_>) -> PyResult<Packer<'_>> {
        packer = self.margin.into_iter().fold(packer, Packer::margin);
        packer = self.iterations.into_iter().fold(packer, Packer::iterations);
        packer = self.timeout.map(duration).transpose()?.into_iter().fold(packer, Packer::timeout);
        let rotation = match self.angles {
            Some(angles) => Rotation::Angles(angles),
            None if self.rotate => Rotation::Free,
            None => Rotation::Fixed,
        };
        packer = packer.rotation(rotation).mirror(self.mirror);
        Ok(packer.gap(self.gap).seed(self.seed).threads(self.threads))
    }
}

#[pymethods]
impl Packing {
    #[new]
    fn new(
        py: Python<'_>,
        container: Shape,
        items: Vec<(Shape, [f64; 3])>,
        gap: f64,
        margin: Option<f64>,
    ) -> PyResult<Self> {
        work::run(py, move |_| {
            let mut packing = nonoverlap::Packing::new(container.0).map_err(invalid)?.with_gap(gap);
            packing = margin.into_iter().fold(packing, nonoverlap::Packing::with_margin);
            for (Shape(shape), at) in items {
                packing = packing.with_items(shape, [pose(at)]).map_err(invalid)?;
            }
            Ok(Self(Arc::new(packing)))
        })?
    }

    /// The packing, and its warnings.
    #[staticmethod]
    fn from_json(py: Python<'_>, text: Vec<u8>) -> PyResult<(Self, Vec<String>)> {
        let packing = work::run(py, move |_| nonoverlap::Packing::read_json(&text[..]))?;
        let packing = packing.map_err(invalid)?;
        let warnings = packing.warnings().to_vec();
        Ok((Self(Arc::new(packing)), warnings))
    }

    fn json(&self, py: Python<'_>) -> PyResult<String> {
        work::run_on(py, &self.0, |packing, _| written(|out| packing.write_json(out)))?
    }

    fn svg(&self, py: Python<'_>) -> PyResult<String> {
        work::run_on(py, &self.0, |packing, _| written(|out| packing.write_svg(out)))?
    }

    fn dxf(&self, py: Python<'_>) -> PyResult<String> {
        work::run_on(py, &self.0, |packing, _| {
            let mut cutting = Cutting::new();
            packing.add_to(&mut cutting).map_err(invalid)?;
            written(|out| cutting.write_dxf(out))
        })?
    }

    fn container(&self) -> Shape {
        Shape(self.0.container().clone())
    }

    fn items(&self) -> Vec<Placed<'_>> {
        let items = self.0.placements().map(|item| {
            let (shape, at) = (Shape(ParsedShape::clone(item.shape())), item.pose());
            (shape, (at.x(), at.y(), at.angle()), item.sheet(), item.is_mirrored(), item.name())
        });
        items.collect()
    }

    fn parameter(&self) -> Option<f64> {
        self.0.parameter()
    }

    fn gap(&self) -> f64 {
        self.0.gap()
    }

    fn margin(&self) -> f64 {
        self.0.margin()
    }

    fn sheets(&self) -> usize {
        self.0.sheets()
    }

    fn density(&self, py: Python<'_>) -> PyResult<Option<f64>> {
        work::run_on(py, &self.0, |packing, _| packing.density())
    }

    fn flaw(&self, py: Python<'_>) -> PyResult<Option<Flaw>> {
        let flaw = work::run_on(py, &self.0, |packing, _| packing.verify().err())?;
        Ok(flaw.map(|flaw| (flaw.to_string(), flaw.items(), flaw.doubt().is_none())))
    }
}
