//! Outlines and drawings for `nonoverlap`. Depend on that crate: this one has no stable API.
//!
//! | Module | Makes |
//! |---|---|
//! | `read` | Shape text, from an SVG or DXF file |
//! | [`trace`] | Polygons that follow any shape's edge |
//! | [`cut`] | SVG and DXF files of placed shapes |
//!
//! Everything here is in plain floats, and no verdict rests on it. The bracket on a drawn shape's
//! area rests on [`trace::polygon`].

pub mod cut;
mod names;
#[cfg_attr(not(feature = "read"), allow(unused, reason = "some of it serves only the readers"))]
mod plane;
#[cfg(feature = "read")]
pub mod read;
pub mod trace;
