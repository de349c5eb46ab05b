//! Pavings.

use std::sync::Arc;

use nonoverlap::{Kind, Method};
use numpy::{IntoPyArray, PyArray1, PyReadonlyArray2};
use pyo3::prelude::*;

use crate::convert::{self, Ends, code, duration, ends, invalid, pose, side, sides, written};
use crate::pair::Pair;
use crate::work;

/// The code of a pose that is not in the domain.
const OUTSIDE: i8 = -2;

#[pyclass(frozen)]
pub struct Paving(Arc<nonoverlap::Paving>);

/// The paver's settings, from a dictionary.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Settings<'py> {
    x: Option<Bound<'py, PyAny>>,
    y: Option<Bound<'py, PyAny>>,
    angle: Option<Bound<'py, PyAny>>,
    eps: f64,
    planes: Option<bool>,
    sweep: bool,
    max_boxes: usize,
    timeout: Option<f64>,
    threads: usize,
}

#[pyfunction]
pub fn pave(
    py: Python<'_>,
    pair: &Pair,
    coarse: Option<&Paving>,
    settings: Settings,
    progress: Option<Bound<'_, PyAny>>,
) -> PyResult<Paving> {
    let Settings { x, y, angle, eps, planes, sweep, max_boxes, timeout, threads } = settings;
    let range = |name, value: Option<_>| {
        value.map(|value| side(name, &value).map(|side| side.lo()..=side.hi())).transpose()
    };
    let (x, y, angle) = (range("x", x)?, range("y", y)?, range("angle", angle)?);
    let timeout = timeout.map(duration).transpose()?;
    let (pair, coarse) = (pair.full.clone(), coarse.map(|coarse| coarse.0.clone()));
    let paving = work::run_reporting(py, progress, move |line| {
        let mut paver = (pair.paver().eps(eps).max_boxes(max_boxes).cancel_on(line.cancel))
            .method(if sweep { Method::Sweep } else { Method::Fast })
            .threads(threads)
            .on_progress(|now| (line.report)((now.undecided(), now.boxes() as u64, None)));
        paver = x.into_iter().fold(paver, |paver, x| paver.x(x));
        paver = y.into_iter().fold(paver, |paver, y| paver.y(y));
        paver = angle.into_iter().fold(paver, |paver, angle| paver.angle(angle));
        paver = planes.into_iter().fold(paver, |paver, planes| paver.planes(planes));
        paver = timeout.into_iter().fold(paver, |paver, timeout| paver.timeout(timeout));
        match coarse {
            Some(coarse) => paver.refine(&coarse),
            None => paver.run(),
        }
    })?;
    Ok(Paving(Arc::new(paving.map_err(invalid)?)))
}

#[pymethods]
impl Paving {
    #[staticmethod]
    fn from_json(py: Python<'_>, text: Vec<u8>) -> PyResult<Self> {
        let paving = work::run(py, move |_| nonoverlap::Paving::read_json(&text[..]))?;
        Ok(Self(Arc::new(paving.map_err(invalid)?)))
    }

    fn json(&self, py: Python<'_>) -> PyResult<String> {
        work::run_on(py, &self.0, |paving, _| written(|out| paving.write_json(out)))?
    }

    fn picture(&self, py: Python<'_>, names: [String; 2], is_page: bool) -> PyResult<String> {
        work::run_on(py, &self.0, move |paving, line| {
            let stop = || line.is_cancelled();
            let picture = paving.picture().names(&names[0], &names[1]).stop_when(&stop);
            written(|out| if is_page { picture.write_html(out) } else { picture.write_svg(out) })
        })?
    }

    fn bake(&self, py: Python<'_>, max_bytes: usize) -> PyResult<Vec<u8>> {
        work::run_on(py, &self.0, move |paving, _| paving.bake(max_bytes))?.map_err(invalid)
    }

    fn equals(&self, other: &Self) -> bool {
        self.0 == other.0
    }

    fn shapes(&self) -> (&str, &str) {
        (self.0.reference(), self.0.moving())
    }

    fn domain(&self) -> (Ends, Ends, Ends) {
        sides(self.0.domain())
    }

    fn eps(&self) -> f64 {
        self.0.eps()
    }

    fn is_complete(&self) -> bool {
        self.0.is_complete()
    }

    fn undecided_share(&self) -> f64 {
        self.0.undecided_share()
    }

    fn overlap_volume(&self) -> Ends {
        ends(self.0.overlap_volume())
    }

    fn unseen(&self) -> Vec<i8> {
        self.0.unseen().map(code).collect()
    }

    fn count(&self, kind: &str) -> PyResult<usize> {
        Ok(self.0.count(named(kind)?))
    }

    fn volume(&self, kind: &str) -> PyResult<f64> {
        Ok(self.0.volume(named(kind)?))
    }

    /// The ends of each box's first so many sides, in a row.
    fn boxes<'py>(
        &self,
        py: Python<'py>,
        kind: &str,
        sides: usize,
    ) -> PyResult<Bound<'py, PyArray1<f64>>> {
        let kind = named(kind)?;
        let all = |poses: nonoverlap::PoseBox| [poses.x(), poses.y(), poses.angle()];
        let numbers: Vec<_> = py.detach(|| {
            let sides = self.0.boxes(kind).flat_map(|poses| all(poses).into_iter().take(sides));
            sides.flat_map(|side| [side.lo(), side.hi()]).collect()
        });
        Ok(numbers.into_pyarray(py))
    }

    fn kind_at(&self, py: Python<'_>, at: [f64; 3]) -> i8 {
        py.detach(|| self.0.kind_at(pose(at)).map_or(OUTSIDE, code))
    }

    fn kinds_at<'py>(
        &self,
        py: Python<'py>,
        poses: PyReadonlyArray2<'py, f64>,
    ) -> PyResult<Bound<'py, PyArray1<i8>>> {
        let poses = convert::poses(&poses);
        let codes: Vec<_> = work::run_on(py, &self.0, |paving, line| {
            let wanted = poses.into_iter().take_while(|_| !line.is_cancelled());
            wanted.map(|pose| paving.kind_at(pose).map_or(OUTSIDE, code)).collect()
        })?;
        Ok(codes.into_pyarray(py))
    }

    fn section(&self, py: Python<'_>, angle: f64) -> Option<Self> {
        py.detach(|| self.0.section(angle)).map(|section| Self(Arc::new(section)))
    }

    fn distance_to_free(&self, py: Python<'_>, at: [f64; 3]) -> Option<Ends> {
        py.detach(|| self.0.distance_to_free(pose(at))).map(ends)
    }

    fn nearest_free(&self, py: Python<'_>, at: [f64; 3]) -> Option<(f64, f64, f64)> {
        py.detach(|| self.0.nearest_free(pose(at))).map(|free| (free.x(), free.y(), free.angle()))
    }
}

fn named(kind: &str) -> PyResult<Kind> {
    match kind {
        "overlap" => Ok(Kind::Overlap),
        "undecided" => Ok(Kind::Undecided),
        "free" => Ok(Kind::Free),
        _ => Err(invalid(format!("the kind is {kind:?}; give overlap, undecided or free"))),
    }
}
