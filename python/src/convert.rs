//! Between Python's values and the library's.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;

use nonoverlap::{Interval, Kind, Polygon, Pose, PoseBox, write_atomically};
use numpy::PyReadonlyArray2;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;

pub type Ends = (f64, f64);

/// Each polygon is its exterior, and then its holes.
pub type Polygons = Vec<Vec<Vec<(f64, f64)>>>;

pub fn invalid(error: impl Display) -> PyErr {
    PyValueError::new_err(error.to_string())
}

pub fn ends(interval: Interval) -> Ends {
    (interval.lo(), interval.hi())
}

pub fn sides(poses: PoseBox) -> (Ends, Ends, Ends) {
    (ends(poses.x()), ends(poses.y()), ends(poses.angle()))
}

/// A number, or a pair of them.
pub fn side(name: &str, value: &Bound<'_, PyAny>) -> PyResult<Interval> {
    let numbers = value.extract::<f64>().map(|only| [only; 2]).or_else(|_| value.extract());
    let mistyped = |_| format!("{name} is {value:?}; give a number, or (low, high)");
    let [lo, hi] = numbers.map_err(mistyped).map_err(PyTypeError::new_err)?;
    let side = Interval::new(lo, hi).filter(|_| lo.is_finite() && hi.is_finite());
    side.ok_or_else(|| invalid(format!("{name} is {value:?}; it must be finite, and low <= high")))
}

/// `(x, y, angle)`, in which each may be a range.
pub fn pose_box([x, y, angle]: &[Bound<'_, PyAny>; 3]) -> PyResult<PoseBox> {
    Ok(PoseBox::new(side("x", x)?, side("y", y)?, side("angle", angle)?))
}

pub fn pose([x, y, angle]: [f64; 3]) -> Pose {
    Pose::new(x, y, angle)
}

/// A copy of an N × 3 array, which other threads are then free to change.
pub fn poses(rows: &PyReadonlyArray2<'_, f64>) -> Vec<Pose> {
    rows.as_array().outer_iter().map(|row| Pose::new(row[0], row[1], row[2])).collect()
}

pub fn polygons(polygons: &[Polygon]) -> Polygons {
    let corners = |ring: &[[f64; 2]]| ring.iter().map(|&corner| corner.into()).collect();
    polygons.iter().map(|polygon| polygon.rings().map(corners).collect()).collect()
}

/// A kind as `int8` arrays have it.
pub fn code(kind: Kind) -> i8 {
    match kind {
        Kind::Overlap => 1,
        Kind::Free => 0,
        Kind::Undecided => -1,
    }
}

pub fn duration(seconds: f64) -> PyResult<Duration> {
    match seconds {
        0.0.. => Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)),
        _ => Err(invalid(format!("timeout is {seconds}; give seconds, at least 0"))),
    }
}

/// What `write` writes.
pub fn written(write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> PyResult<String> {
    let mut bytes = Vec::new();
    write(&mut bytes).map_err(invalid)?;
    String::from_utf8(bytes).map_err(invalid)
}

#[pyfunction]
pub fn write_file(py: Python<'_>, path: PathBuf, text: &str) -> io::Result<()> {
    py.detach(|| write_atomically(path, |file| file.write_all(text.as_bytes())))
}

#[pyfunction]
pub fn looks_like_degrees(angle: f64) -> bool {
    nonoverlap::looks_like_degrees(angle)
}
