//! Grows the tree of a table with planes, by splitting the slab that wastes most.

use std::collections::BinaryHeap;

use super::fit::{Fit, Item, Ruler, shared};
use super::format::{DEEPEST, SPLITS};
use super::grid::Block;
use super::prune::{Node, Part, Pruned};
use super::slabs::{NODE, SLAB};
use crate::paving::Planes;
use crate::{Kind, Paving};

// These steer the search, and no verdict rests on them.

/// Growth stops once the slabs hold only this share more than the paving leaves undecided.
const NEGLIGIBLE: f64 = 0.25;
/// Growth goes on to this many times the budget, as a split that gains little may lead to ones that
/// gain much.
const OVERGROWTH: usize = 3;
/// Splits are compared on about this many of a block's undecided boxes.
const SAMPLE: usize = 96;
/// A sample understates a slab, which is taken to hold this share of its part more.
const UNSEEN: f64 = 0.03;
/// What a split's cost rises by, if its parts are twice as long one way as another.
const SKEW: f64 = 0.02;

/// The tree's bytes, at most `room` of them, and the share of the domain that it leaves undecided.
pub(super) fn bake(paving: &Paving, ruler: Ruler, room: usize) -> (Vec<u8>, f64) {
    let proven = [Kind::Overlap, Kind::Free].into_iter().flat_map(|kind| {
        paving.boxes(kind).map(move |poses| Item { poses, kind, planes: &Planes::NONE })
    });
    let undecided =
        paving.frontier().map(|(poses, planes)| Item { poses, kind: Kind::Undecided, planes });
    let items: Vec<_> = undecided.chain(proven).collect();
    let mut tree = Tree { ruler, nodes: Vec::new() };
    let enough = paving.undecided_share() * (1.0 + NEGLIGIBLE);
    tree.grow(&items, OVERGROWTH * room, enough);
    let pruned = Pruned::to_fit(&tree.nodes, room);
    (pruned.bytes(), pruned.undecided())
}

struct Tree {
    ruler: Ruler,
    /// Each after its parent.
    nodes: Vec<Node>,
}

/// A part with a slab.
struct Leaf<'a> {
    block: Block,
    node: usize,
    part: usize,
    /// The number of nodes on the way to it.
    depth: u8,
    /// The shares of the domain that its slab leaves undecided, and that the paving does there.
    left: f64,
    least: f64,
    items: Vec<&'a Item<'a>>,
}

impl Leaf<'_> {
    /// What splitting it again and again could gain, if it may be split.
    fn waste(&self) -> Option<f64> {
        let can_gain = self.depth < DEEPEST && self.block.can_split() && self.left > self.least;
        can_gain.then_some(self.left - self.least)
    }
}

impl Tree {
    /// Adds nodes until they take `room` bytes, or leave no more than `enough` undecided.
    fn grow(&mut self, items: &[Item], room: usize, enough: f64) {
        let (root, leaves) = self.split(Block::default(), &Vec::from_iter(items), 1);
        self.nodes.push(root);
        let mut bytes = NODE + SLAB * leaves.len();
        let mut undecided: f64 = leaves.iter().map(|leaf| leaf.left).sum();
        let mut leaves: Vec<_> = leaves.into_iter().map(Some).collect();
        let (mut queue, mut queued) = (BinaryHeap::new(), 0);
        while undecided > enough && bytes < room {
            // Numbers that are not negative are in the order of their bits.
            let waste = |index: usize| Some((leaves[index].as_ref()?.waste()?.to_bits(), index));
            queue.extend((queued..leaves.len()).filter_map(waste));
            queued = leaves.len();
            let Some(leaf) = queue.pop().and_then(|(_, index)| leaves[index].take()) else { break };
            let (node, parts) = self.split(leaf.block, &leaf.items, leaf.depth + 1);
            bytes += NODE - SLAB + SLAB * parts.len();
            undecided += parts.iter().map(|part| part.left).sum::<f64>() - leaf.left;
            let number = self.nodes.len();
            if let Part::Open { child, .. } = &mut self.nodes[leaf.node].parts[leaf.part] {
                *child = Some(number);
            }
            self.nodes.push(node);
            leaves.extend(parts.into_iter().map(Some));
        }
    }

    /// The next node, and its leaves. `items` are all that meet the block.
    fn split<'a>(&self, block: Block, items: &[&'a Item<'a>], depth: u8) -> (Node, Vec<Leaf<'a>>) {
        let (split, node, mut leaves) =
            (self.best_split(block, items), self.nodes.len(), Vec::new());
        let parts = std::array::from_fn(|part| {
            let block = block.part(split, part as u32);
            let poses = self.ruler.poses(block);
            let meets = |item: &&Item| shared(item.poses, poses).is_some();
            let items: Vec<_> = items.iter().copied().filter(meets).collect();
            match self.ruler.fit(block, items.iter().copied()) {
                Fit::Proven(code) => Part::Proven(code),
                Fit::Slab(slab, left, least) => {
                    leaves.push(Leaf { block, node, part, depth, left, least, items });
                    Part::Open { slab, left, child: None }
                }
            }
        });
        (Node { split, share: block.share(), parts }, leaves)
    }

    /// A slab that is split into n holds about 1/n as much. So the bytes that it takes to reach any
    /// one undecided share go with the sum of the roots of what the slabs hold.
    fn best_split(&self, block: Block, items: &[&Item]) -> usize {
        let undecided = &items[..items.partition_point(|item| item.kind == Kind::Undecided)];
        let sample = || undecided.iter().copied().step_by(undecided.len() / SAMPLE + 1);
        let cost = |split: usize| {
            let roots =
                (0..16).map(|part| match self.ruler.fit(block.part(split, part), sample()) {
                    Fit::Proven(_) => 0.0,
                    Fit::Slab(_, left, _) => (left + UNSEEN * block.share() / 16.0).sqrt(),
                });
            let skew = block.part(split, 0).skew(self.ruler.is_ruled);
            (roots.sum::<f64>() + f64::EPSILON) * (1.0 + SKEW * skew)
        };
        let is_allowed = |&split: &usize| {
            (0..3).all(|axis| self.ruler.is_ruled[axis] || SPLITS[split][axis] == 0)
        };
        let costs = (0..SPLITS.len()).filter(is_allowed).map(|split| (cost(split), split));
        costs.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |(_, split)| split)
    }
}
