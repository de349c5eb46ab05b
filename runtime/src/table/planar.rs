//! Grows the tree of a table with planes: the slab that wastes most is split, until no more fit.

use std::collections::BinaryHeap;

use super::fit::{Fit, Item, Ruler, shared};
use super::format::{CHILD, DEEPEST, SPLITS};
use super::grid::Block;
use super::slabs::{NODE, SLAB, START_BITS, Slab};
use crate::paving::Planes;
use crate::{Kind, Paving};

// These steer the search, and no verdict rests on them.

/// Growth stops once the slabs hold only this share more than the paving leaves undecided.
const NEGLIGIBLE: f64 = 0.25;
/// Splits are compared on about this many of a block's undecided boxes.
const SAMPLE: usize = 96;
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

    let (root, leaves) = tree.split(Block::default(), &Vec::from_iter(&items), 1);
    let Some(mut spare) = room.checked_sub(NODE + SLAB * leaves.len()) else {
        return (root.bytes(0).into(), leaves.len() as f64 / 16.0);
    };
    tree.nodes.push(root);
    let mut leaves: Vec<_> = leaves.into_iter().map(Some).collect();
    let mut undecided: f64 = leaves.iter().flatten().map(|leaf| leaf.left).sum();
    let enough = paving.undecided_share() * (1.0 + NEGLIGIBLE);
    let (mut queue, mut queued) = (BinaryHeap::new(), 0);
    while undecided > enough {
        // Numbers that are not negative are in the order of their bits.
        let waste = |index: usize| Some((leaves[index].as_ref()?.waste()?.to_bits(), index));
        queue.extend((queued..leaves.len()).filter_map(waste));
        queued = leaves.len();
        let Some(leaf) = queue.pop().and_then(|(_, index)| leaves[index].take()) else { break };
        let (node, parts) = tree.split(leaf.block, &leaf.items, leaf.depth + 1);
        let Some(rest) = (spare + SLAB).checked_sub(NODE + SLAB * parts.len()) else { break };
        spare = rest;
        undecided += parts.iter().map(|part| part.left).sum::<f64>() - leaf.left;
        tree.nodes[leaf.node].parts[leaf.part] = Part::Child(tree.nodes.len());
        tree.nodes.push(node);
        leaves.extend(parts.into_iter().map(Some));
    }
    (tree.bytes(), undecided.max(0.0))
}

struct Tree {
    ruler: Ruler,
    /// Each after its parent.
    nodes: Vec<Node>,
}

struct Node {
    split: usize,
    parts: [Part; 16],
}

#[derive(Clone, Copy)]
enum Part {
    /// The code of a kind.
    Proven(u32),
    Slab(Slab),
    Child(usize),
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
                    Part::Slab(slab)
                }
            }
        });
        (Node { split, parts }, leaves)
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
                    Fit::Slab(_, left, _) => left.sqrt(),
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

    /// The root, and then each node's records.
    fn bytes(&self) -> Vec<u8> {
        let size = |part: &Part| match part {
            Part::Proven(_) => 0,
            Part::Slab(_) => SLAB,
            Part::Child(_) => NODE,
        };
        let mut starts = vec![NODE];
        for (index, node) in self.nodes.iter().enumerate() {
            starts.push(starts[index] + node.parts.iter().map(size).sum::<usize>());
        }
        let mut bytes = Vec::from(self.nodes[0].bytes(NODE));
        for node in &self.nodes {
            for part in node.parts {
                if let Part::Child(child) = part {
                    bytes.extend(self.nodes[child].bytes(starts[child]));
                }
            }
            for part in node.parts {
                if let Part::Slab(slab) = part {
                    bytes.extend(slab.bytes());
                }
            }
        }
        bytes
    }
}

impl Node {
    fn bytes(&self, start: usize) -> [u8; NODE] {
        let codes = self.parts.iter().rev().fold(0, |codes, part| match part {
            Part::Proven(code) => codes << 2 | code,
            Part::Slab(_) => codes << 2,
            Part::Child(_) => codes << 2 | CHILD,
        });
        let second = (self.split as u64) << START_BITS | start as u64;
        (u64::from(codes) | second << 32).to_le_bytes()
    }
}
