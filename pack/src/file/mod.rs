//! The packing file.
//!
//! Format 2 adds what a reader of format 1 would misread: a margin, sheets and mirrored copies.

pub(crate) mod json;
mod read;
mod write;

const NEWEST_FORMAT: u64 = 2;
