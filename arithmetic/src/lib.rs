//! Outward-rounded arithmetic for `nonoverlap`. Depend on that crate: this one has no stable API.
//!
//! A shape is a [`Formula`]: a straight-line program over the [`operators`]. Running it in one
//! [`Arithmetic`] or another gives each kernel.
//!
//! | Arithmetic | Kernel |
//! |---|---|
//! | [`Interval`] | Forward evaluation |
//! | [`Gradient`] | Partial derivatives |
//! | [`Linear`] | Half-planes around and inside the shape ([`Cuts`]) |
//! | [`Quadratic`] | The same for polynomials, and tighter |
//! | [`Far`] | Behaviour out to infinity, for bounds |
//! | [`Contracting`] | Backward contraction (HC4) |
//! | [`Inflating`] | Inner inflation |
//!
//! A polynomial runs quicker on [`Rough`] numbers, with one [`Rounding`] for the whole.
//!
//! # Undefined points
//!
//! A value encloses its expression *at the points where that is defined*, and says nothing of the
//! others. A formula therefore joins each comparison with comparisons that spell out its domain:
//! `sqrt(x) <= y` is lowered as `x >= 0 && sqrt(x) <= y`.

#![no_std]

#[cfg(any(feature = "std", test))]
extern crate std;

/// Evaluates an expression through [`Lanes::enter`].
#[macro_export]
macro_rules! enter {
    ($lanes:ty, $work:expr) => {
        <$lanes as $crate::Lanes>::enter(
            #[inline(always)]
            || $work,
        )
    };
}

mod chord;
mod contracting;
mod cuts;
mod elementary;
mod far;
mod formula;
mod gradient;
#[cfg(feature = "inari")]
mod inari;
mod inflating;
mod interval;
mod lanes;
mod linear;
pub mod operators;
pub mod outline;
mod quadratic;
mod rough;
mod rounding;
pub mod simd;
mod term;

pub use contracting::Contracting;
pub use cuts::{Cuts, HalfPlane};
pub use elementary::sin_cos;
pub use far::{Degree, Far};
pub use formula::{Arithmetic, Fence, Formula, Goal, Narrowing};
pub use gradient::Gradient;
pub use inflating::{Inflating, Operand};
pub use interval::Interval;
pub use lanes::{Lanes, Real};
pub use linear::{Linear, Rect};
pub use outline::Outline;
pub use quadratic::Quadratic;
pub use rough::Rough;
pub use rounding::{Loss, ROUGH_REACH, Rounding};
