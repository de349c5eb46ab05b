//! Pavings once they are made: files, look-ups, refinement and pictures.

mod atomic;
mod discs;
mod files;
mod guides;
mod layouts;
mod lookup;
mod pictures;
mod refine;
