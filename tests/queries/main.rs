//! Queries on poses, against closed forms and against pavings.

mod check;
mod containment;
mod geometry;
