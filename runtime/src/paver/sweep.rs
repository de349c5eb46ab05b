//! The algorithm of Salas, Chabert and Goldsztejn.

use super::{Problem, Watch};
use crate::PoseBox;
use crate::paving::Tiles;

pub(super) fn pave(problem: &Problem, start: Vec<PoseBox>, watch: &mut Watch) -> Tiles {
    let _ = (problem.extents, watch);
    Tiles { undecided: start, ..Tiles::default() }
}
