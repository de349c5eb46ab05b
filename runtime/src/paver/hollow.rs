//! Notices a shape with no inside, of which no overlap can be proven. No verdict rests on this.

use std::cell::OnceCell;

use nonoverlap_arithmetic::Interval;
use nonoverlap_boundary::Extent;

use super::tree::{Node, Tree};
use super::{Interrupt, Kernels, Problem};

/// The most cells of one size in which a witness is looked for.
const BEAM: usize = 48;

/// A run is first judged at this many boxes, and again whenever it has [`GROWTH`] times as many.
const FEWEST_BOXES: usize = 256;
const GROWTH: usize = 4;

/// Such growth takes about half off a frontier's undecided volume. Under this share is a stall.
const LEAST_GAIN: f64 = 0.1;

/// Watches a run for the stall that such a shape leads to.
pub(super) struct Hollow<'a> {
    problem: &'a Problem<'a>,
    interrupt: Interrupt<'a>,
    shape: OnceCell<Option<&'static str>>,
    /// The number of boxes and the undecided volume when the run was last judged.
    last: (usize, f64),
}

impl<'a> Hollow<'a> {
    pub(super) fn new(problem: &'a Problem, interrupt: Interrupt<'a>) -> Self {
        let last = (FEWEST_BOXES / GROWTH, f64::INFINITY);
        Self { problem, interrupt, shape: OnceCell::new(), last }
    }

    /// Whether such a shape keeps the undecided volume from ever falling to `target`.
    pub(super) fn blocks(&mut self, undecided: f64, boxes: usize, target: f64) -> bool {
        if boxes < GROWTH * self.last.0 {
            return false;
        }
        let gain = std::mem::replace(&mut self.last, (boxes, undecided)).1 - undecided;
        gain < LEAST_GAIN * undecided && undecided - 3.0 * gain > target && self.shape().is_some()
    }

    /// `reference` or `moving`, if no point is found strictly inside that shape.
    pub(super) fn shape(&self) -> Option<&'static str> {
        let Problem { shapes, extents, region, domain, .. } = *self.problem;
        let sides = region.into_iter().chain([domain.x(), domain.y()]);
        let reach: f64 = sides.map(Interval::magnitude).sum();
        let is_hollow = |&role: &usize| match extents[role] {
            Extent::Within(region) => self.lacks_inside(shapes[role], region),
            _ => self.lacks_inside(shapes[role], [Interval::between(-reach, reach); 2]),
        };
        *self.shape.get_or_init(|| (0..2).find(is_hollow).map(|role| ["reference", "moving"][role]))
    }

    /// Whether cells from all over the shape hold no witness, down to the smallest.
    fn lacks_inside(&self, shape: &dyn Kernels, region: [Interval; 2]) -> bool {
        let tree = Tree::new(shape, region);
        let mut nodes: Vec<&Node> = tree.roots().iter().collect();
        let has_witness =
            |node: &&Node| node.cell.spots.iter().any(|&spot| node.witness(spot).is_some());
        while !(nodes.is_empty() || nodes.iter().any(has_witness) || self.interrupt.is_due()) {
            if !nodes[0].can_split() {
                return true;
            }
            let kept = nodes.iter().step_by(nodes.len().div_ceil(BEAM));
            nodes = kept.flat_map(|node| tree.children(node)).collect();
        }
        false
    }
}
