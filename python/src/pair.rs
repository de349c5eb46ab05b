//! Queries.

use nonoverlap::{Contact, Containment, Doubt, ParsedShape, Verdict};
use numpy::{IntoPyArray, PyArray1, PyReadonlyArray2};
use pyo3::prelude::*;

use crate::convert::{self, Ends, code, ends, invalid, pose, pose_box, sides, written};
use crate::shape::Shape;
use crate::work;

/// The cells that a query may look at on the caller's thread. Few need more, and those start again
/// on a thread of their own, where Ctrl-C can leave them.
const BRIEF_BUDGET: u32 = 4000;

pub type Shapes = nonoverlap::Pair<ParsedShape, ParsedShape>;

/// `(x, y, angle)`, in which each may be a range.
type Poses<'py> = [Bound<'py, PyAny>; 3];
type Point = (f64, f64);
/// A doubt's name.
type Why = Option<&'static str>;
/// A verdict, its witness and its doubt.
type Answer = (&'static str, Option<Point>, Why);
/// A bracket's ends, what shows the upper one, and its doubt.
type Bracket<T> = (f64, f64, Option<T>, Why);

#[pyclass(frozen)]
pub struct Pair {
    pub full: Shapes,
    brief: Shapes,
}

#[pymethods]
impl Pair {
    #[new]
    fn new(
        py: Python<'_>,
        reference: &Shape,
        moving: &Shape,
        tolerance: f64,
        budget: u32,
    ) -> PyResult<Self> {
        let (reference, moving) = (reference.0.clone(), moving.0.clone());
        let pair = work::run(py, move |_| Shapes::new(reference, moving))?;
        let full = pair.with_tolerance(tolerance).with_budget(budget);
        Ok(Self { brief: full.clone().with_budget(budget.min(BRIEF_BUDGET)), full })
    }

    fn check(&self, py: Python<'_>, at: Poses, gap: f64) -> PyResult<Answer> {
        let at = pose_box(&at)?;
        let ran_out = |found: &_| matches!(found, Verdict::Unknown { doubt: Doubt::Budget, .. });
        Ok(match self.ask(py, move |pair| pair.check_gap(at, gap), ran_out)? {
            Verdict::Overlap { witness, .. } => ("overlap", Some(witness.into()), None),
            Verdict::Free { .. } => ("free", None, None),
            Verdict::Unknown { doubt, .. } => ("unknown", None, Some(name(doubt)?)),
        })
    }

    fn check_many<'py>(
        &self,
        py: Python<'py>,
        poses: PyReadonlyArray2<'py, f64>,
        gap: f64,
    ) -> PyResult<Bound<'py, PyArray1<i8>>> {
        let (pair, poses) = (self.full.clone(), convert::poses(&poses));
        let codes: PyResult<Vec<_>> = work::run(py, move |line| {
            let wanted = poses.into_iter().take_while(|_| !line.is_cancelled());
            let code = |pose| match pair.check_gap(pose, gap) {
                // One bad row does not spoil the rest, but a bad pair or gap spoils all.
                Verdict::Unknown { doubt, .. } if doubt != Doubt::Pose => name(doubt).map(|_| -1),
                verdict => Ok(code(verdict.kind())),
            };
            wanted.map(code).collect()
        })?;
        Ok(codes?.into_pyarray(py))
    }

    fn contains(&self, py: Python<'_>, at: Poses) -> PyResult<Answer> {
        let at = pose_box(&at)?;
        let ran_out =
            |found: &_| matches!(found, Containment::Unknown { doubt: Doubt::Budget, .. });
        Ok(match self.ask(py, move |pair| pair.contains(at), ran_out)? {
            Containment::Inside { .. } => ("inside", None, None),
            Containment::Outside { witness, .. } => ("outside", Some(witness.into()), None),
            Containment::Unknown { doubt: Doubt::Unbounded, .. } => {
                return Err(invalid("the moving shape is not proven to be bounded; add limits"));
            }
            Containment::Unknown { doubt, .. } => ("unknown", None, Some(name(doubt)?)),
        })
    }

    fn clearance(
        &self,
        py: Python<'_>,
        at: Poses,
        width: f64,
    ) -> PyResult<Bracket<(Point, Point)>> {
        let at = pose_box(&at)?;
        let query = move |pair: &Shapes| pair.clearance(at, width);
        let gap = self.ask(py, query, |gap| gap.doubt() == Some(Doubt::Budget))?;
        let points = gap.points().map(|[reference, moving]| (reference.into(), moving.into()));
        Ok((gap.at_least(), gap.at_most(), points, gap.doubt().map(name).transpose()?))
    }

    fn penetration(&self, py: Python<'_>, at: Poses, width: f64) -> PyResult<Bracket<Point>> {
        let at = pose_box(&at)?;
        let query = move |pair: &Shapes| pair.penetration(at, width);
        let depth = self.ask(py, query, |depth| depth.doubt() == Some(Doubt::Budget))?;
        let slide = depth.slide().map(Point::from);
        Ok((depth.at_least(), depth.at_most(), slide, depth.doubt().map(name).transpose()?))
    }

    fn first_contact(
        &self,
        py: Python<'_>,
        start: Poses,
        end: Poses,
        width: f64,
    ) -> PyResult<(&'static str, Option<Ends>, f64, Why)> {
        let (from, to) = (pose_box(&start)?, pose_box(&end)?);
        let ran_out = |contact: &Contact| match *contact {
            Contact::Hit { time, .. } => time.width() > width,
            Contact::Unknown { doubt, .. } => doubt == Doubt::Budget,
            Contact::Free { .. } => false,
        };
        let contact = self.ask(py, move |pair| pair.first_contact(from, to, width), ran_out)?;
        let (kind, time, why) = match contact {
            Contact::Free { .. } => ("free", None, None),
            Contact::Hit { time, .. } => ("hit", Some(ends(time)), None),
            Contact::Unknown { doubt, .. } => ("unknown", None, Some(name(doubt)?)),
        };
        Ok((kind, time, contact.free_until(), why))
    }

    fn svg(
        &self,
        py: Python<'_>,
        at: [f64; 3],
        marks: Vec<[f64; 2]>,
        names: [String; 2],
    ) -> PyResult<String> {
        let pair = self.full.clone();
        work::run(py, move |line| {
            let stop = || line.is_cancelled();
            let picture = pair.picture(pose(at)).names(&names[0], &names[1]).stop_when(&stop);
            let picture = marks.into_iter().fold(picture, |picture, point| picture.mark(point));
            written(|out| picture.write_svg(out))
        })?
    }
}

impl Pair {
    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        query: impl Fn(&Shapes) -> T + Send + Sync + 'static,
        ran_out: impl Fn(&T) -> bool,
    ) -> PyResult<T> {
        let answer = py.detach(|| query(&self.brief));
        if !ran_out(&answer) {
            return Ok(answer);
        }
        let pair = self.full.clone();
        work::run(py, move |_| query(&pair))
    }
}

/// The name of a doubt, unless it is the caller's mistake.
fn name(doubt: Doubt) -> PyResult<&'static str> {
    match doubt {
        Doubt::Pose | Doubt::Setting | Doubt::Parameter | Doubt::Unbounded => Err(invalid(doubt)),
        Doubt::Tolerance => Ok("tolerance"),
        Doubt::Mixed => Ok("mixed"),
        Doubt::Budget | Doubt::Workspace => Ok("limit"),
        Doubt::Thin => Ok("thin"),
        Doubt::NoRoom => Ok("no room"),
        _ => Ok("other"),
    }
}

#[pyfunction]
pub fn relative_pose(moving: Poses, reference: Poses) -> PyResult<(Ends, Ends, Ends)> {
    Ok(sides(pose_box(&moving)?.relative_to(pose_box(&reference)?)))
}
