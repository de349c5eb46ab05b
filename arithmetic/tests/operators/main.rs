//! Every rule of every operator, against the standard library's functions and exact rationals.

mod aimed;
mod containment;
mod cuts;
mod extremes;
mod lanes;
mod pitfalls;
mod rationals;
mod samples;
mod subjects;
mod tightness;
