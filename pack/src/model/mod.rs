//! Shapes as the search sees them, in plain floats. No proof rests on anything here.
//!
//! A shape is traced into an [`Outline`]. Its [`Body`] has a field, which gives the signed distance
//! to that outline, and *probes*: discs inside the shape that touch its edge. Two bodies overlap as
//! far as the probes of each reach into the field of the other. Where the angle between two is one of a
//! few, a [`Chart`] gives their overlap far sooner.

mod body;
mod chart;
mod edges;
mod field;
mod nofit;
mod outline;
mod probes;

pub(super) use body::{Body, Contact, Frame, Reach};
pub(super) use chart::Chart;
pub(super) use outline::Outline;
