//! Grows a table's tree, prunes it to a budget, and writes it out.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::fit::Ruler;
use super::format::{Axis, BOXES, CHILD, DEEPEST, HEADER, MAGIC, PLANES, TWO_NODES, checksum};
use super::grid::{Block, Cut, Span};
use super::planar;
use crate::paving::KINDS;
use crate::{Error, Kind, Paving};

/// A table is never made larger than this, whatever the budget.
const MOST_BYTES: usize = 4 << 20;

/// Growth stops once all that is left to gain is this share of the paving's undecided volume.
const NEGLIGIBLE: f64 = 0.02;

impl Paving {
    /// The bytes of a [`Table`](crate::Table): at most `max_bytes`, spent where they decide most.
    ///
    /// A table decides no more than its paving, so pave to a third or less of the share that may
    /// stay undecided. It is smaller than the budget if more would gain nothing, and 4 MiB at most.
    ///
    /// A paving with [planes](crate::Paver::planes) gives a table with planes, which decides far more.
    ///
    /// A table's domain is in `f32`. If x, y or the angle is fixed at a number that `f32` cannot
    /// hold, the shapes are paved again, as finely, over the few `f32` numbers around it.
    ///
    /// # Errors
    ///
    /// If the budget is under 56 bytes, or if a side of the domain lies beyond the range of `f32`.
    pub fn bake(&self, max_bytes: usize) -> Result<Vec<u8>, Error> {
        if max_bytes < HEADER + TWO_NODES {
            let (name, expected) = ("the table's size", "at least 56 bytes");
            return Err(Error::Setting { name, value: max_bytes as f64, expected });
        }
        let room = max_bytes.min(MOST_BYTES) - HEADER;
        let (paving, axes) = self.in_single_precision()?;
        let ranges = |axis: usize| self.domain.sides[axis].width() > 0.0;
        let splits = [ranges(0), ranges(1), ranges(2) && axes[2].lo < axes[2].hi];
        if paving.has_planes() {
            let ruler = Ruler::new(paving.domain, axes, splits);
            let (tree, undecided) = planar::bake(&paving, ruler, room / 4 * 4);
            return Ok(sealed(PLANES, axes, undecided, &tree));
        }
        let room = room / TWO_NODES * 2;
        let spans = KINDS.into_iter().flat_map(|(kind, _)| {
            paving.boxes(kind).map(move |poses| Span::new(&axes, poses, kind))
        });
        let mut tree = Tree { spans: spans.collect(), splits, nodes: Vec::new() };
        // A node that decides little may lead to ones that decide much, so more are grown than fit.
        tree.grow(2 * room, NEGLIGIBLE * self.volume(Kind::Undecided) / self.domain.volume());
        tree.prune(room);
        Ok(tree.write(axes))
    }
}

/// A tree with its header, in a whole number of words.
fn sealed(format: u32, axes: [Axis; 3], undecided: f64, tree: &[u8]) -> Vec<u8> {
    let length = (HEADER + tree.len()).next_multiple_of(4);
    let mut words = vec![MAGIC, format, 0, length as u32];
    words.extend(axes.iter().flat_map(|axis| [axis.lo.to_bits(), axis.hi.to_bits()]));
    words.push((undecided as f32).to_bits());
    let mut bytes: Vec<u8> = words.into_iter().flat_map(u32::to_le_bytes).collect();
    bytes.extend(tree);
    bytes.resize(length, 0);
    let sum = checksum(&bytes);
    bytes[8..12].copy_from_slice(&sum.to_le_bytes());
    bytes
}

struct Tree {
    spans: Vec<Span>,
    /// Whether each axis may be split.
    splits: [bool; 3],
    /// The root first. Only those that `children` lead to are in the tree.
    nodes: Vec<Node>,
}

struct Node {
    block: Block,
    cut: Cut,
    depth: u8,
    parent: usize,
    /// Which of the parent's parts it is.
    part: u32,
    /// In the order of their parts.
    children: Vec<usize>,
    /// Those that meet the block, until the node is in the tree.
    spans: Vec<u32>,
}

impl Tree {
    /// Adds the most promising node, again and again.
    fn grow(&mut self, count: usize, negligible: f64) {
        let all = (0..self.spans.len() as u32).collect();
        let mut promised = self.propose(Block::default(), all, None);
        // Numbers that are not negative are in the order of their bits.
        let mut proposals = BinaryHeap::from([(promised.to_bits(), Reverse(0))]);
        for _ in 0..count {
            let Some((_, Reverse(index))) = proposals.pop() else { break };
            let spans = std::mem::take(&mut self.nodes[index].spans);
            let Node { block, depth, parent, cut: Cut { split, codes, promise, .. }, .. } =
                self.nodes[index];
            if index > 0 {
                self.adopt(parent, index);
            }
            promised -= promise;
            for part in (0..16).filter(|part| codes >> (2 * part) & 3 == 0) {
                let block = block.part(split, part);
                if depth < DEEPEST && block.can_split() {
                    let meets = |&span: &u32| block.meets(&self.spans[span as usize]);
                    let spans = spans.iter().copied().filter(meets).collect();
                    let promise = self.propose(block, spans, Some((index, part)));
                    if promise > 0.0 {
                        proposals.push((promise.to_bits(), Reverse(self.nodes.len() - 1)));
                        promised += promise;
                    } else {
                        self.nodes.pop();
                    }
                }
            }
            if promised < negligible {
                break;
            }
        }
    }

    /// Works out a node that is not yet in the tree, and returns its promise.
    fn propose(&mut self, block: Block, spans: Vec<u32>, place: Option<(usize, u32)>) -> f64 {
        let cut =
            Cut::best(block, spans.iter().map(|&span| &self.spans[span as usize]), self.splits);
        let depth = place.map_or(0, |(parent, _)| self.nodes[parent].depth) + 1;
        let ((parent, part), promise) = (place.unwrap_or_default(), cut.promise);
        self.nodes.push(Node { block, cut, depth, parent, part, children: Vec::new(), spans });
        promise
    }

    /// Siblings are proposed in the order of their parts, so their indices are in that order too.
    fn adopt(&mut self, parent: usize, child: usize) {
        let children = &mut self.nodes[parent].children;
        children.insert(children.partition_point(|&other| other < child), child);
    }

    /// Removes the leaf that decides least, until the rest fit and each leaf decides something.
    fn prune(&mut self, room: usize) {
        let order = self.breadth_first();
        let leaf = |nodes: &[Node], index: usize| {
            let Node { cut, children, .. } = &nodes[index];
            (index > 0 && children.is_empty()).then_some(Reverse((cut.gain.to_bits(), index)))
        };
        let mut leaves: BinaryHeap<_> =
            order.iter().filter_map(|&index| leaf(&self.nodes, index)).collect();
        let mut count = order.len();
        while let Some(Reverse((gain, index))) = leaves.pop() {
            if count <= room && gain > 0 {
                break;
            }
            let parent = self.nodes[index].parent;
            self.nodes[parent].children.retain(|&child| child != index);
            leaves.extend(leaf(&self.nodes, parent));
            count -= 1;
        }
    }

    fn breadth_first(&self) -> Vec<usize> {
        let (mut order, mut next) = (vec![0], 0);
        while let Some(&index) = order.get(next) {
            order.extend(&self.nodes[index].children);
            next += 1;
        }
        order
    }

    fn write(&self, axes: [Axis; 3]) -> Vec<u8> {
        let order = self.breadth_first();
        let decided: f64 = order.iter().map(|&index| self.nodes[index].cut.gain).sum();
        let (mut words, mut first_child) = (Vec::new(), 1);
        for pair in order.chunks(2) {
            let mut three = [0, 0, first_child];
            for (slot, &index) in pair.iter().enumerate() {
                let Node { cut, children, .. } = &self.nodes[index];
                let marks = children.iter().map(|&child| CHILD << (2 * self.nodes[child].part));
                three[slot] = cut.codes | marks.sum::<u32>();
                three[2] |= (cut.split as u32) << (24 + 4 * slot);
                first_child += children.len() as u32;
            }
            words.extend(three);
        }
        let tree: Vec<u8> = words.into_iter().flat_map(u32::to_le_bytes).collect();
        sealed(BOXES, axes, 1.0 - decided, &tree)
    }
}
