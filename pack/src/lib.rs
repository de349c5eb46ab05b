//! Packs shapes into a container: a heuristic search, and then a proof.
//!
//! Depend on `nonoverlap`, with its feature `pack`: this crate has no stable API.

mod error;
mod file;
mod model;
mod packer;
mod packing;
mod picture;
mod point;
mod search;
mod tree;
mod verify;

use nonoverlap_arithmetic::Formula;
use rayon::{ThreadPool, ThreadPoolBuilder};

pub use self::error::PackError;
use self::error::Part;
pub use self::packer::{PackProgress, Packer, Rotation};
pub use self::packing::Packing;
use self::point::{Bounds, Point};
pub use self::verify::Flaw;
use nonoverlap_runtime::internal::Extent;
use nonoverlap_runtime::{ParsedShape, parse};

/// The most items in a packing.
const MOST_ITEMS: usize = 1_000_000;

enum Container<'a> {
    Given(Result<ParsedShape, PackError>),
    Family(Box<search::Containers<'a>>),
}

/// Any shape as its own text, read back. So mixed shapes fit in one list, and what is proven is what
/// the file will say.
fn as_written(shape: &impl Formula) -> Result<ParsedShape, PackError> {
    match shape.bad_parameter() {
        Some(name) => Err(PackError::input(format!(
            "the shape parameter `{name}` is NaN or infinite; give a finite number"
        ))),
        None => Ok(parse(&shape.to_string())?),
    }
}

/// A box that is proven to hold the shape.
fn bounds(shape: &ParsedShape, part: Part) -> Result<Bounds, PackError> {
    match Extent::<f64>::of(shape) {
        Extent::Within([x, y]) if x.width() > 0.0 && y.width() > 0.0 => {
            Ok(Bounds { low: Point::new(x.lo(), y.lo()), high: Point::new(x.hi(), y.hi()) })
        }
        Extent::Within(_) | Extent::Empty => Err(PackError::no_area(shape, part)),
        Extent::Unknown => Err(PackError::unbounded(shape, part)),
    }
}

/// A pool of a chosen size, or else rayon's own.
struct Threads(Option<ThreadPool>);

impl Threads {
    fn new(count: usize) -> Self {
        let pool = || ThreadPoolBuilder::new().num_threads(count.min(256)).build().ok();
        Self((count > 0).then(pool).flatten())
    }

    fn run<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        match &self.0 {
            Some(pool) => pool.install(work),
            None => work(),
        }
    }
}
