//! Outlines and drawings for `nonoverlap`. Depend on that crate: this one has no stable API.
//!
//! Everything here is in plain floats, and no verdict rests on it. The bracket on a drawn shape's
//! area rests on [`trace::polygon`].

mod point;
pub mod trace;
