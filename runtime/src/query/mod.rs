//! Answers about one pose, one box of poses or one move, with no allocator, recursion or panic.
//!
//! A [`Query`] is one query under way. Every search in it is depth-first on a fixed [`Stack`], and
//! draws on one budget.
//!
//! [`Stack`]: stack::Stack

mod answer;
mod check;
mod clearance;
mod context;
mod first_contact;
mod front;
mod glance;
mod meet;
mod motion;
mod outside;
mod penetration;
mod placement;
mod points;
mod slots;
mod stack;
mod stream;
mod unproven;

pub use answer::{Clearance, Contact, Containment, Doubt, Penetration, Verdict};
pub(crate) use context::Effort;
use context::Query;
pub use outside::Outside;
