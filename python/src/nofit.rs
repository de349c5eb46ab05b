//! No-fit polygons.

use nonoverlap::NoFitter;
use pyo3::prelude::*;

use crate::convert::{Polygons, duration, invalid, polygons, written};
use crate::pair::Pair;
use crate::work;

/// The search's settings, from a dictionary.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Settings {
    tolerance: f64,
    angle: f64,
    inside: bool,
    max_boxes: usize,
    timeout: Option<f64>,
    threads: usize,
}

/// The inner and the outer polygons, whether they are complete, and their picture.
#[pyfunction]
pub fn no_fit(
    py: Python<'_>,
    pair: &Pair,
    settings: Settings,
) -> PyResult<(Polygons, Polygons, bool, String)> {
    let Settings { tolerance, angle, inside, max_boxes, timeout, threads } = settings;
    let (pair, timeout) = (pair.full.clone(), timeout.map(duration).transpose()?);
    work::run(py, move |line| {
        let search = pair.no_fit(tolerance).angle(angle).inside(inside).max_boxes(max_boxes);
        let search = timeout.into_iter().fold(search, NoFitter::timeout);
        let found = search.threads(threads).cancel_on(line.cancel).run().map_err(invalid)?;
        let picture = written(|out| found.write_svg(out))?;
        Ok((polygons(found.inner()), polygons(found.outer()), found.is_complete(), picture))
    })?
}
