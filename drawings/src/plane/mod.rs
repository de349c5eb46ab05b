//! Plane geometry in plain floats.

mod affine;
mod arc;
mod bounds;
mod digits;
mod edge;
mod point;

pub(crate) use self::affine::Affine;
pub(crate) use self::arc::{Arc, Ellipse, LONGEST_SWEEP, Oval};
pub(crate) use self::bounds::Bounds;
pub(crate) use self::digits::{Digits, path_data};
pub(crate) use self::edge::{Course, Edge, area, reverse};
pub(crate) use self::point::{Point, sides};
