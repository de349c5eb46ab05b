//! Splits a domain of poses into overlap, free and undecided boxes.

mod atlas;
mod compact;
mod crew;
mod domain;
mod fast;
mod hollow;
mod kernels;
mod refine;
mod rows;
mod sweep;
mod threads;
mod tree;
mod watch;

use std::fmt;
use std::ops::RangeInclusive;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use nonoverlap_arithmetic::Interval;
use nonoverlap_boundary::Extent;

pub(crate) use self::domain::{checked, fixed_or_checked};
pub(crate) use self::fast::{Band, diagonal};
use self::hollow::Hollow;
pub(crate) use self::kernels::Kernels;
pub use self::watch::Interrupt;
pub use self::watch::Progress;
use self::watch::Watch;
use crate::contact::Role;
use crate::paving::Tiles;
use crate::{Error, Pair, Paving, PoseBox, Shape};
pub use threads::Threads;

/// How a paver proves its boxes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Inherited cells and second-order certificates, on SIMD lanes and threads.
    #[default]
    Fast,
    /// The algorithm of Salas, Chabert and Goldsztejn, on one thread.
    Sweep,
}

/// The settings of one paving, from [`Pair::paver`]. All are optional.
#[must_use = "a paver does nothing until `run` is called"]
pub struct Paver<'a> {
    shapes: [&'a dyn Kernels; 2],
    extents: [Extent<f64>; 2],
    searched: Result<Role, Error>,
    positions: [Option<RangeInclusive<f64>>; 2],
    angle: Option<RangeInclusive<f64>>,
    eps: f64,
    method: Method,
    planes: Option<bool>,
    threads: usize,
    max_boxes: usize,
    timeout: Option<Duration>,
    cancel: Option<&'a AtomicBool>,
    on_progress: Option<Box<dyn FnMut(Progress) + 'a>>,
}

impl<R: Shape + Sync, M: Shape + Sync> Pair<R, M> {
    /// Starts to describe a paving of this pair's poses.
    pub fn paver(&self) -> Paver<'_> {
        Paver::new([&self.reference, &self.moving], self.extents, self.searched())
    }
}

impl<'a> Paver<'a> {
    pub(crate) fn new(
        shapes: [&'a dyn Kernels; 2],
        extents: [Extent<f64>; 2],
        searched: Result<Role, Error>,
    ) -> Self {
        Self {
            shapes,
            extents,
            searched,
            positions: [None, None],
            angle: None,
            eps: 0.0325,
            method: Method::Fast,
            planes: None,
            threads: 0,
            max_boxes: 10_000_000,
            timeout: None,
            cancel: None,
            on_progress: None,
        }
    }

    /// The range of x. The default holds the overlap set, and is within 5% of its width a side.
    /// `a..=a` fixes x, as for a part that slides in a guide.
    pub fn x(mut self, range: RangeInclusive<f64>) -> Self {
        self.positions[0] = Some(range);
        self
    }

    /// The range of y, with the same default as [`Self::x`].
    pub fn y(mut self, range: RangeInclusive<f64>) -> Self {
        self.positions[1] = Some(range);
        self
    }

    /// The range of angles in radians. `a..=a` fixes the angle; the default fixes it at zero.
    pub fn angle(self, range: RangeInclusive<f64>) -> Self {
        Self { angle: Some(range), ..self }
    }

    /// The undecided share of the domain at which to stop. The default is 0.0325.
    pub fn eps(self, eps: f64) -> Self {
        Self { eps, ..self }
    }

    /// Whether undecided boxes keep the planes that prove part of them overlap and part free.
    ///
    /// Only what lies between the planes then counts as undecided, so a small eps takes far fewer
    /// boxes. The default is `false`; for [`Self::refine`], it is whether the paving has planes.
    pub fn planes(self, planes: bool) -> Self {
        Self { planes: Some(planes), ..self }
    }

    /// The algorithm. The default is [`Method::Fast`].
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// The most threads to use. The default, 0, is one a core, and no more are ever started. If none
    /// can be, the calling thread does the work. The paving is the same for any number.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Stops before the paving has more boxes than this. The default is 10 million.
    pub fn max_boxes(self, max_boxes: usize) -> Self {
        Self { max_boxes, ..self }
    }

    /// Stops once this long has passed.
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout: Some(timeout), ..self }
    }

    /// Stops once the flag is set, from another thread or a signal handler.
    pub fn cancel_on(self, flag: &'a AtomicBool) -> Self {
        Self { cancel: Some(flag), ..self }
    }

    /// Calls `report` now and then, on the thread that called [`Self::run`].
    pub fn on_progress(self, report: impl FnMut(Progress) + 'a) -> Self {
        Self { on_progress: Some(Box::new(report)), ..self }
    }

    /// Paves the domain. A run that is stopped early gives a valid paving that is
    /// [not complete](Paving::is_complete).
    ///
    /// # Errors
    ///
    /// If a setting or a parameter makes no sense, if neither shape is bounded, or if one is
    /// unbounded and a range of positions is missing.
    pub fn run(self) -> Result<Paving, Error> {
        let domain = self.domain()?;
        let (eps, shapes) = (self.eps, self.shapes.map(ToString::to_string));
        // What is proven of a round shape at one angle holds at all.
        let is_round = self.shapes[Role::Moving as usize].is_round()
            && domain.with(2, 0.0, 0.0).volume() > 0.0;
        let paved = if is_round { domain.with(2, 0.0, 0.0) } else { domain };
        let start = Tiles { undecided: vec![paved], ..Tiles::default() };
        let aim = if self.planes == Some(true) { Aim::Planes } else { Aim::Boxes };
        let Paved { mut settled, open, no_inside } = self.pave(start, paved, aim)?;
        settled.extend(open);
        if is_round {
            settled.iter_mut().for_each(|tiles| tiles.spread_over(domain.angle()));
        }
        let mut paving = Paving::new(shapes, eps, domain, settled);
        paving.no_inside = no_inside;
        Ok(paving)
    }

    /// Tiles the undecided boxes of `start`, which lie in `domain`, until the aim is reached.
    pub(crate) fn pave(self, start: Tiles, domain: PoseBox, aim: Aim) -> Result<Paved, Error> {
        if !(self.eps > 0.0 && self.eps <= 1.0) {
            let expected = "above 0 and at most 1: a share of the domain, such as 0.0325";
            return Err(Error::Setting { name: "eps", value: self.eps, expected });
        }
        if self.max_boxes == 0 {
            return Err(Error::Setting { name: "max_boxes", value: 0.0, expected: "at least 1" });
        }
        if aim != Aim::Boxes && self.method == Method::Sweep {
            return Err(Error::NoPlanes);
        }
        let searched = self.searched?;
        let (Extent::Within(region), false) =
            (self.extents[searched as usize], self.extents.contains(&Extent::Empty))
        else {
            let settled = vec![Tiles { free: start.undecided, ..Tiles::default() }];
            return Ok(Paved { settled, open: Vec::new(), no_inside: None });
        };
        let problem =
            Problem { shapes: self.shapes, extents: self.extents, searched, region, domain, aim };
        let deadline = self.timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        let interrupt = Interrupt { deadline, cancel: self.cancel };
        let eps = if let Aim::Band(_) = aim { 0.0 } else { self.eps };
        let mut on_progress = self.on_progress;
        let mut watch = Watch {
            interrupt,
            max_boxes: self.max_boxes,
            // A little lower, so that the order in which volumes are summed does not matter.
            target: eps * domain.volume() * (1.0 - 1e-7),
            domain_volume: domain.volume(),
            on_progress: &mut |progress| on_progress.iter_mut().for_each(|report| report(progress)),
            hollow: Hollow::new(&problem, interrupt),
        };
        let [settled, open] = match self.method {
            Method::Fast => fast::pave(&problem, &start, self.threads, &mut watch),
            Method::Sweep => [vec![sweep::pave(&problem, start.undecided, &mut watch)], Vec::new()],
        };
        let tiles = || settled.iter().chain(&open);
        let is_barren = tiles().all(|tiles| tiles.overlap.is_empty())
            && tiles().any(|tiles| !tiles.undecided.is_empty());
        let no_inside = is_barren.then(|| watch.hollow.shape()).flatten();
        Ok(Paved { settled, open, no_inside })
    }
}

impl fmt::Debug for Paver<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Paver")
            .field("eps", &self.eps)
            .field("method", &self.method)
            .finish_non_exhaustive()
    }
}

/// The two shapes, as a method sees them.
struct Problem<'a> {
    /// The reference and the moving shape.
    shapes: [&'a dyn Kernels; 2],
    extents: [Extent<f64>; 2],
    /// The shape in which to look for a common point.
    searched: Role,
    /// A finite box around that shape.
    region: [Interval; 2],
    /// Holds every box.
    domain: PoseBox,
    aim: Aim,
}

/// What a run leaves of the frontier.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Aim {
    /// Whole boxes, with eps of the volume.
    Boxes,
    /// Boxes with planes, and eps of the volume between those.
    Planes,
    /// Boxes with planes, and a thin band between those. Boxes are only ever halved.
    Band(Band),
}

/// What a run leaves.
pub(crate) struct Paved {
    /// The boxes that need no more work, or can take none.
    pub(crate) settled: Vec<Tiles>,
    /// The other undecided boxes.
    pub(crate) open: Vec<Tiles>,
    /// The shape that kept it from proving any overlap.
    pub(crate) no_inside: Option<&'static str>,
}

impl Problem<'_> {
    fn shape(&self, role: Role) -> &dyn Kernels {
        self.shapes[role as usize]
    }
}
