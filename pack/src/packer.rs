//! The settings of one search.

use std::fmt;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use nonoverlap_runtime::Shape;
use nonoverlap_runtime::internal::{Interrupt, LARGEST};

use crate::search::{Budget, Container, Stock, search};
use crate::threads::Threads;
use crate::{Item, MOST_ITEMS, PackError, Packing, Rotation, as_written};

/// The length of a search that is given no limit.
const ITERATIONS: u64 = 4000;

/// How far a search has come.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PackProgress {
    pub(crate) done: f64,
    pub(crate) iterations: u64,
    pub(crate) parameter: Option<f64>,
    pub(crate) sheets: Option<usize>,
}

impl PackProgress {
    /// The share of the iterations or the time that is spent, from 0 to 1.
    pub fn done(self) -> f64 {
        self.done
    }

    /// The number of iterations so far.
    pub fn iterations(self) -> u64 {
        self.iterations
    }

    /// The least parameter that has a proven packing so far.
    pub fn parameter(self) -> Option<f64> {
        self.parameter
    }

    /// The number of sheets of the best proven packing so far.
    pub fn sheets(self) -> Option<usize> {
        self.sheets
    }
}

/// Searches for a packing, and proves it. Generated and parsed shapes can be mixed.
///
/// ```
/// # mod nonoverlap { pub use {nonoverlap_pack::*, nonoverlap_runtime::*}; }
/// use nonoverlap::{Packer, Rotation, parse};
///
/// let packing = Packer::new(parse("x^2 + y^2 <= 9")?)
///     .items(parse("(x/2)^2 + y^2 <= 1")?, 1)
///     .items(parse("abs(x) <= 0.5 && abs(y) <= 0.5")?, 4)
///     .rotation(Rotation::Free)
///     .run()?;
/// assert_eq!(packing.items().len(), 5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use = "a packer does nothing until `run` is called"]
pub struct Packer<'a> {
    container: Container<'a>,
    items: Vec<Item>,
    rotation: Rotation,
    may_mirror: bool,
    gap: f64,
    margin: Option<f64>,
    seed: u64,
    iterations: Option<u64>,
    timeout: Option<Duration>,
    threads: usize,
    cancel: Option<&'a AtomicBool>,
    on_progress: Box<dyn FnMut(PackProgress) + 'a>,
}

impl<'a> Packer<'a> {
    /// Fits items into a bounded container. The search ends at the first proven layout.
    pub fn new(container: impl Shape) -> Self {
        Self::with(Container::Given(as_written(&container)))
    }

    /// Looks for the least positive parameter at which a container holds the items.
    ///
    /// `container` gives the shape at each value, as `square` does after
    /// `overlap!(square(s): abs(x) <= s/2 && abs(y) <= s/2)`. It should grow with the value.
    pub fn minimizing<S: Shape>(container: impl Fn(f64) -> S + 'a) -> Self {
        Self::with(Container::Family(Box::new(move |value| as_written(&container(value)))))
    }

    /// Fits items on as few copies of a bounded sheet as it can. On the last, they are packed
    /// towards the least x, so that the rest of it is left in one piece.
    pub fn sheets(sheet: impl Shape) -> Self {
        Self::with(Container::Sheets(as_written(&sheet)))
    }

    pub(crate) fn with(container: Container<'a>) -> Self {
        Self {
            container,
            items: Vec::new(),
            rotation: Rotation::Fixed,
            may_mirror: false,
            gap: 0.0,
            margin: None,
            seed: 0,
            iterations: None,
            timeout: None,
            threads: 0,
            cancel: None,
            on_progress: Box::new(|_| {}),
        }
    }

    /// Adds `count` items of a bounded shape. The packing lists them in this order.
    pub fn items(self, shape: impl Shape, count: usize) -> Self {
        self.item(Item::new(shape, count))
    }

    /// [`Self::items`], for items that have a name or settings of their own.
    pub fn item(mut self, item: Item) -> Self {
        if item.count > 0 {
            self.items.push(item);
        }
        self
    }

    /// The angles that items may take. The default is [`Rotation::Fixed`].
    pub fn rotation(self, rotation: Rotation) -> Self {
        Self { rotation, ..self }
    }

    /// Whether an item may be mirrored: its y is negated before it is turned. By default none is.
    pub fn mirror(self, may_mirror: bool) -> Self {
        Self { may_mirror, ..self }
    }

    /// Keeps items more than this far from each other. The default is 0.
    pub fn gap(self, gap: f64) -> Self {
        Self { gap, ..self }
    }

    /// Keeps items more than this far from the container's edge. The default is the gap.
    pub fn margin(self, margin: f64) -> Self {
        Self { margin: Some(margin), ..self }
    }

    /// Seeds the search. The default is 0.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Searches for about this many steps. Unless it is cut short, such a run gives the same packing every
    /// time, on any number of threads. The default is 4,000 if there is no timeout.
    pub fn iterations(self, iterations: u64) -> Self {
        Self { iterations: Some(iterations), ..self }
    }

    /// Stops once this long has passed. With no number of iterations, the search is paced to use it all.
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout: Some(timeout), ..self }
    }

    /// The most threads to use. The default, 0, is one a core, and there are never more.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Stops once the flag is set, from another thread or a signal handler.
    pub fn cancel_on(self, flag: &'a AtomicBool) -> Self {
        Self { cancel: Some(flag), ..self }
    }

    /// Calls `report` now and then, on the thread that called [`Self::run`].
    pub fn on_progress(self, report: impl FnMut(PackProgress) + 'a) -> Self {
        Self { on_progress: Box::new(report), ..self }
    }

    /// The best packing found, which has passed [`Packing::verify`] even if the run was cut short.
    ///
    /// # Errors
    ///
    /// [`PackError::NotFound`] if there is none. [`PackError::Input`] if a setting makes no sense, or
    /// a shape is empty or not proven to be bounded.
    pub fn run(mut self) -> Result<Packing, PackError> {
        let start = Instant::now();
        self.check()?;
        for item in &mut self.items {
            item.rotation.get_or_insert_with(|| self.rotation.clone()).check()?;
            item.may_mirror.get_or_insert(self.may_mirror);
        }
        let deadline = self.timeout.and_then(|timeout| start.checked_add(timeout));
        let budget = Budget {
            iterations: self.iterations.or(self.timeout.is_none().then_some(ITERATIONS)),
            start,
            timeout: self.timeout,
            interrupt: Interrupt { deadline, cancel: self.cancel },
        };
        let threads = Threads::at_most(self.threads);
        let stock = Stock::new(&self.items, self.gap, self.margin, &threads, budget)?;
        search(&self.container, &stock, self.seed, budget, &threads, &mut self.on_progress)
    }

    fn check(&self) -> Result<(), PackError> {
        if let Some(error) = self.items.iter().find_map(|item| item.shape.as_ref().err()) {
            return Err(error.clone());
        }
        let count = self.items.iter().fold(0, |sum, item| item.count.saturating_add(sum));
        if !(1..=MOST_ITEMS).contains(&count) {
            return Err(PackError::input(format!(
                "there are {count} items; give from 1 to {MOST_ITEMS}"
            )));
        }
        for (name, distance) in [("gap", self.gap), ("margin", self.margin.unwrap_or(0.0))] {
            if !(0.0..=LARGEST).contains(&distance) {
                return Err(PackError::setting(name, distance, "from 0 to 1e100"));
            }
        }
        if self.iterations == Some(0) {
            return Err(PackError::setting("iterations", 0.0, "at least 1"));
        }
        self.rotation.check()
    }
}

impl fmt::Debug for Packer<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Packer")
            .field("rotation", &self.rotation)
            .field("gap", &self.gap)
            .field("seed", &self.seed)
            .finish_non_exhaustive()
    }
}
