//! The certificates behind every verdict of the default method and of the queries.
//!
//! One shape, the *searched* one, is covered with [`Cell`]s. For a cell and a box of poses, a
//! [`Transfer`] finds the rectangle that the cell sweeps in the other shape's frame. That shape's
//! half-planes there are linear constraints on the pose, with an error of second order:
//!
//! - [`Transfer::touch`] bounds the poses at which the cell can meet the other shape. The poses that
//!   no cell reaches are free.
//! - [`Transfer::miss`] bounds the poses at which a witness, a point proven to be in one shape, can
//!   be outside the other. All other poses overlap.
//!
//! Everything works on SIMD lanes, and on `f32` or `f64` alone.
//!
//! # Rounding
//!
//! A [`slack`] covers 32 roundings of a number of size 1. One of a number of size n counts n times.
//! Once scaled to their boxes, a normal's parts add up to 1 at most, and an offset that matters is
//! within 2. So each use needs fewer:
//!
//! | Use | Roundings | In all |
//! |---|---|---|
//! | `witness` | 2 for σ, 2 for its product with the normal, 2 for adding the offset | 6 |
//! | `constraint` | 3 for the terms, 5 for the margin, 6 for the sums in `sure` or `separate`, 4 in `least` | 18 |
//! | `weighted`, times each weight | 5 for the slopes, 10 for the offset | 15 |
//! | `facing` | 2 for each number, and they add up to 4 | 8 |
//! | `misses` | 3 for the zoom, 10 for the sum, 1 for adding the slack | 14 |
//! | `reach`, which takes 4 slacks, times 1 + the weight | 6 for the zoom, 2 for the skews, 10 for their sum, 8 for the offset | 26 |

mod cell;
mod edge;
mod half_space;
mod hold;
#[cfg(feature = "std")]
mod profile;
mod touch;
mod transfer;
mod trim;

pub(crate) use cell::Cell;
pub(crate) use edge::Edge;
pub(crate) use half_space::HalfSpace;
#[cfg(feature = "std")]
pub(crate) use half_space::Zoom;
pub(crate) use hold::Hold;
#[cfg(feature = "std")]
pub(crate) use profile::Profile;
pub(crate) use touch::Touch;
pub(crate) use transfer::{Frame, Role, Transfer};

use nonoverlap_boundary::vector::{cross, dot, length, taxicab};
use nonoverlap_boundary::{Limits, slack};
