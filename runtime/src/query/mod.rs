//! Answers about one pose, one box of poses or one move, with no allocator, recursion or panic.
//!
//! A [`Scene`] is one query under way. Every search in it is depth-first on a fixed [`Stack`], and
//! draws on one budget.
//!
//! [`Stack`]: stack::Stack

mod answer;
mod check;
mod clearance;
mod first_contact;
mod meet;
mod outside;
mod scene;
mod stack;
mod stream;

pub use answer::{Clearance, Contact, Containment, Doubt, Verdict};
pub use outside::Outside;
pub(crate) use scene::Effort;
use scene::Scene;
