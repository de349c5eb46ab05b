//! The settings of a no-fit polygon, and the paving that it is traced from.

use std::fmt;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use nonoverlap_arithmetic::Interval;
use nonoverlap_boundary::Extent;

use super::grid::{Edge, Grid};
use super::{NoFit, Polygon, pieces, rings, simplify};
use crate::contact::Role;
use crate::error::LARGEST;
use crate::paver::{Aim, Band, Interrupt, Kernels, Paver, checked, diagonal, fixed_or_checked};
use crate::paving::Tiles;
use crate::paving::planes::polygon::edges;
use crate::{Error, Kind, Outside, Pair, Paving, Pose, PoseBox, Shape, Turn};

/// The shares of the tolerance for the undecided band, and for taking corners out of each polygon.
const BAND: f64 = 0.6;
const LEEWAY: f64 = 0.19;

/// The smallest boxes of each stage, as shares of the band's width. The last are over 128 steps of
/// the grid across, so that even their shorter sides end on it.
const STAGES: [f64; 4] = [1.0 / 2.0, 1.0 / 8.0, 1.0 / 32.0, 1.0 / 128.0];

/// A box that overlaps but for under this share goes on to the next stage, if there is one. It could
/// otherwise leave a hole in the inner polygon.
const SPECK: f64 = 0.25;

/// The least tolerance, as a share of the largest coordinate. It keeps the grid within range.
const FINEST: f64 = 1e-9;

/// Beyond this, an angle's sine is in doubt by more than the least tolerance.
const LARGEST_ANGLE: f64 = 1e8;

/// The settings of one [`NoFit`], from [`Pair::no_fit`]. All are optional.
#[must_use = "this does nothing until `run` is called"]
pub struct NoFitter<'a> {
    shapes: [&'a dyn Kernels; 2],
    /// What lies outside the reference.
    wall: Box<dyn Kernels + 'a>,
    extents: [Extent<f64>; 2],
    searched: Result<Role, Error>,
    tolerance: f64,
    angle: f64,
    is_inside: bool,
    threads: usize,
    max_boxes: usize,
    timeout: Option<Duration>,
    cancel: Option<&'a AtomicBool>,
}

impl<R: Shape + Sync, M: Shape + Sync> Pair<R, M> {
    /// Starts to describe this pair's no-fit polygon. At every position between its inner and outer
    /// polygons, the shapes will be within the distance `tolerance` of just touching.
    pub fn no_fit(&self, tolerance: f64) -> NoFitter<'_> {
        NoFitter {
            shapes: [&self.reference, &self.moving],
            wall: Box::new(Outside(&self.reference)),
            extents: self.extents,
            searched: self.searched(),
            tolerance,
            angle: 0.0,
            is_inside: false,
            threads: 0,
            max_boxes: 2_000_000,
            timeout: None,
            cancel: None,
        }
    }
}

impl<'a> NoFitter<'a> {
    /// The moving shape's angle in radians, counter-clockwise. The default is 0.
    pub fn angle(self, angle: f64) -> Self {
        Self { angle, ..self }
    }

    /// Whether the reference is a container, and the positions sought are those at which the moving
    /// shape lies within it. The default is `false`.
    pub fn inside(self, is_inside: bool) -> Self {
        Self { is_inside, ..self }
    }

    /// As [`Paver::threads`].
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Stops before the search has more boxes than this. The default is 2 million.
    pub fn max_boxes(self, max_boxes: usize) -> Self {
        Self { max_boxes, ..self }
    }

    /// Stops the search once this long has passed.
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout: Some(timeout), ..self }
    }

    /// Stops the search once the flag is set, from another thread or a signal handler.
    pub fn cancel_on(self, flag: &'a AtomicBool) -> Self {
        Self { cancel: Some(flag), ..self }
    }

    /// Finds the polygons. Those of a run that is stopped early are proofs too, but are
    /// [not complete](NoFit::is_complete).
    ///
    /// # Errors
    ///
    /// If a setting or a parameter makes no sense, if a shape is not proven to be bounded, or if an
    /// empty shape is to fit inside another.
    pub fn run(self) -> Result<NoFit, Error> {
        let Self { tolerance, angle, is_inside, .. } = self;
        let deadline = self.timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        let stop = Interrupt { deadline, cancel: self.cancel };
        let refusal =
            |expected| Error::Setting { name: "the tolerance", value: tolerance, expected };
        if !(1.0 / LARGEST..=LARGEST).contains(&tolerance) {
            return Err(refusal("a distance from 1e-100 to 1e100, such as 0.001"));
        }
        let angles = fixed_or_checked("angle", &(angle..=angle))?;
        if angle.abs() >= LARGEST_ANGLE {
            let expected = "within ±1e8 radians";
            return Err(Error::Setting { name: "the angle", value: angle, expected });
        }
        let mut no_fit = NoFit {
            shapes: self.shapes.map(ToString::to_string),
            angle,
            tolerance,
            is_inside,
            is_complete: true,
            no_inside: None,
            inner: Vec::new(),
            outer: Vec::new(),
        };
        let Some([x, y]) = self.positions(angles)? else { return Ok(no_fit) };
        let finest = (FINEST * x.magnitude().max(y.magnitude())).max(1.0 / LARGEST);
        if tolerance < finest {
            return Err(refusal("at least a billionth of the polygon's largest coordinate"));
        }
        // A tolerance beyond the polygon's own size would leave nothing of it.
        let tolerance = tolerance.min(finest.max(0.1 * (x.width() + y.width())));
        let grid = Grid::new(tolerance);
        // The margin is no round number, so that no side of a box is likely to lie on the frontier.
        let margin = Interval::between(-1.371 * tolerance, tolerance);
        let [x, y] = [x, y].map(|side| grid.around(side + margin));
        checked("x", &(x.lo()..=x.hi())).and(checked("y", &(y.lo()..=y.hi())))?;

        let paving = self.pave(PoseBox::new(x, y, angles), BAND * tolerance, stop)?;
        // A shape that fits at the domain's edge would stick out, if it had a point.
        if is_inside && paving.kind_at(Pose::new(x.lo(), y.lo(), angle)) == Some(Kind::Free) {
            return Err(Error::NothingToFit);
        }
        let kinds =
            if is_inside { [Kind::Free, Kind::Overlap] } else { [Kind::Overlap, Kind::Free] };
        let leeway = LEEWAY * tolerance / grid.step;
        no_fit.inner = trace(&paving, grid, kinds[0], false, leeway, stop);
        no_fit.outer = trace(&paving, grid, kinds[1], true, leeway, stop);
        (no_fit.is_complete, no_fit.no_inside) = (paving.complete, paving.no_inside);
        Ok(no_fit)
    }

    /// A proven box around the positions at which the shapes share a point, if there may be any.
    fn positions(&self, angles: Interval) -> Result<Option<[Interval; 2]>, Error> {
        if let Err(error @ Error::Parameter { .. }) = self.searched {
            return Err(error);
        }
        match self.extents {
            [_, Extent::Empty] if self.is_inside => Err(Error::NothingToFit),
            [Extent::Unknown, _] => Err(Error::NoBounds { shape: "reference" }),
            [_, Extent::Unknown] => Err(Error::NoBounds { shape: "moving" }),
            [Extent::Within([x, y]), Extent::Within([u, v])] => {
                let Turn { cos, sin, .. } = Turn::new(angles);
                Ok(Some([x - (cos * u - sin * v), y - (sin * u + cos * v)]))
            }
            [Extent::Empty, _] | [_, Extent::Empty] => Ok(None),
        }
    }

    /// Paves until each undecided position is within `width` of both kinds.
    ///
    /// Most boxes show that by their own planes. Those that grow small first are held against all
    /// that is proven, and go on to the next stage if that is not enough either.
    fn pave(&self, domain: PoseBox, width: f64, stop: Interrupt<'a>) -> Result<Paving, Error> {
        let mut start = Tiles { undecided: vec![domain], ..Tiles::default() };
        let (mut done, mut no_inside) = (Vec::new(), None);
        for share in STAGES {
            let band = Band { width, smallest: share * width };
            let spent: usize = done.iter().map(Tiles::len).sum();
            let room = self.max_boxes.saturating_sub(spent).max(self.max_boxes.min(1));
            let paved = self.paver(stop).max_boxes(room).pave(start, domain, Aim::Band(band))?;
            no_inside = paved.no_inside;
            done.extend(paved.settled);
            let count = done.len();
            done.extend(paved.open);

            let mut all = Paving::new(Default::default(), 0.0, domain, done);
            let open = || all.tiles[count..].iter().flat_map(Tiles::frontier);
            let was_stopped = open().any(|(poses, _)| diagonal(poses) > band.smallest);
            let mut near = Tiles::default();
            start = Tiles::default();
            for (poses, planes) in open() {
                let is_speck = share > STAGES[STAGES.len() - 1]
                    && planes.share(Kind::Free) <= 0.0
                    && planes.share(Kind::Undecided) < SPECK;
                let is_near =
                    !was_stopped && !is_speck && !stop.is_due() && is_near_both(&all, poses, width);
                (if is_near { &mut near } else { &mut start }).add(poses, planes);
            }
            all.tiles.truncate(count);
            done = all.tiles;
            done.push(near);
            if was_stopped || start.len() == 0 {
                break;
            }
        }
        let is_complete = start.len() == 0;
        done.push(start);
        let mut paving = Paving::new(Default::default(), 0.0, domain, done);
        (paving.complete, paving.no_inside) = (is_complete, no_inside);
        Ok(paving)
    }

    fn paver(&self, stop: Interrupt<'a>) -> Paver<'_> {
        let ([_, moving], [_, extent]) = (self.shapes, self.extents);
        let mut paver = match self.is_inside {
            true => Paver::new([&*self.wall, moving], [Extent::Unknown, extent], Ok(Role::Moving)),
            false => Paver::new(self.shapes, self.extents, self.searched),
        };
        if let Some(deadline) = stop.deadline {
            paver = paver.timeout(deadline.saturating_duration_since(Instant::now()));
        }
        if let Some(flag) = stop.cancel {
            paver = paver.cancel_on(flag);
        }
        paver.threads(self.threads)
    }
}

impl fmt::Debug for NoFitter<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = out.debug_struct("NoFitter");
        fields.field("tolerance", &self.tolerance).field("angle", &self.angle);
        fields.field("inside", &self.is_inside).finish_non_exhaustive()
    }
}

/// Whether all of a box is within `width` of a position that overlaps, and of one that is free.
fn is_near_both(paving: &Paving, poses: PoseBox, width: f64) -> bool {
    let middle = Pose::new(poses.x().mid(), poses.y().mid(), poses.angle().lo());
    let mut nearest =
        [Kind::Overlap, Kind::Free].into_iter().map(|kind| paving.nearest(kind, middle));
    nearest.all(|found| found.is_some_and(|(way, _)| way + 0.5 * diagonal(poses) <= width))
}

/// Polygons within the positions of one kind, or else around the rest of the domain.
fn trace(
    paving: &Paving,
    grid: Grid,
    kind: Kind,
    is_rest: bool,
    leeway: f64,
    stop: Interrupt,
) -> Vec<Polygon> {
    let mut all = Vec::new();
    for poses in paving.boxes(kind) {
        all.extend(edges(&grid.corners(poses)).map(Edge::from));
    }
    for (poses, planes) in paving.frontier() {
        pieces::add(grid, poses, planes.region(kind), &mut all);
    }
    if is_rest {
        all.iter_mut().for_each(|edge| edge.reverse());
        all.extend(edges(&grid.corners(paving.domain())).map(Edge::from));
    }
    // Rings are joined with the polygon to their left, and simplified with what is proven there.
    let turned = |mut rings: Vec<Vec<_>>| {
        rings.iter_mut().filter(|_| is_rest).for_each(|ring| ring.reverse());
        rings
    };
    rings::nest(grid, turned(simplify::simplified(&turned(rings::join(&all)), leeway, stop)))
}
