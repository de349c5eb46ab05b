//! Queries on poses, against closed forms and against pavings.

mod check;
mod clearance;
mod containment;
mod extremes;
mod first_contact;
mod geometry;
mod penetration;
mod stream;
mod table;
mod thin;
