//! Packs shapes into a container: a heuristic search, and then a proof.
//!
//! Depend on `nonoverlap`, with its feature `pack`: this crate has no stable API.
//!
//! A verdict rests on the folder `verify` alone, and on reading the file as it was meant.

mod cutting;
mod error;
mod figure;
mod file;
mod index;
mod instance;
mod item;
mod model;
mod packer;
mod packing;
mod picture;
mod point;
mod random;
mod search;
mod threads;
mod tree;
mod verify;

use nonoverlap_arithmetic::Formula;
use nonoverlap_runtime::internal::Interrupt;
use nonoverlap_runtime::{ParsedShape, parse};

pub use self::error::PackError;
pub use self::instance::Instance;
pub use self::item::{Item, Rotation};
pub use self::packer::{PackProgress, Packer};
pub use self::packing::{Packing, Placement};
pub use self::verify::Flaw;

/// The most items in a packing.
const MOST_ITEMS: usize = 1_000_000;

/// For work that runs to its end.
const UNHURRIED: Interrupt = Interrupt { deadline: None, cancel: None };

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
