//! Every rule of every operator, against the standard library's functions and exact rationals.

mod containment;
mod cuts;
mod lanes;
mod pitfalls;
mod rationals;
mod samples;
mod subjects;
mod tightness;
