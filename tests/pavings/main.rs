//! Pavings once they are made: files, look-ups, planes, tables, no-fit polygons and pictures.

mod atomic;
mod discs;
mod files;
mod frontiers;
mod guides;
mod layouts;
mod lookup;
mod nofit;
mod pictures;
mod planes;
mod planes_file;
mod refine;
mod tables;
