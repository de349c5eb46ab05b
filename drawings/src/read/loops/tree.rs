//! Boxes, sorted by where their four sides are.

use super::contact::Effort;
use crate::plane::Bounds;

/// A node with no more boxes than this is not split.
const LEAF: usize = 4;

pub(super) struct Tree {
    /// The children of node n are 2n + 1 and 2n + 2, and each has half of its boxes.
    nodes: Vec<Node>,
    boxes: Vec<(Bounds, usize)>,
}

/// Where the sides of some boxes range.
#[derive(Clone, Copy)]
pub(super) struct Node {
    /// Holds each box.
    pub(super) outer: Bounds,
    /// Has the innermost of each side.
    pub(super) inner: Bounds,
    /// Its place among the [summaries](Tree::summaries). A single box is past them all.
    pub(super) index: usize,
}

impl Node {
    fn of(bounds: Bounds) -> Self {
        Self { outer: bounds, inner: bounds, index: usize::MAX }
    }
}

fn sides(Bounds { low, high }: Bounds) -> [f64; 4] {
    [low.x, low.y, high.x, high.y]
}

impl Tree {
    pub(super) fn new(boxes: impl Iterator<Item = Bounds>) -> Self {
        let mut boxes: Vec<_> = boxes.zip(0..).collect();
        let count = 2 * boxes.len().div_ceil(LEAF).next_power_of_two() - 1;
        let mut nodes = vec![Node::of(Bounds::EMPTY); count];
        build(&mut nodes, 0, &mut boxes);
        Self { nodes, boxes }
    }

    /// The indices, with neighbours together. Searches in this order stay in the cache.
    pub(super) fn indices(&self) -> impl Iterator<Item = usize> {
        self.boxes.iter().map(|&(_, index)| index)
    }

    /// Something more to know of each node, from the indices of its boxes.
    pub(super) fn summaries<T>(&self, summary: impl Fn(&[(Bounds, usize)]) -> T) -> Vec<T> {
        let mut runs = vec![&self.boxes[..]];
        for parent in 0..self.nodes.len() / 2 {
            let run: &[_] = if runs[parent].len() > LEAF { runs[parent] } else { &[] };
            runs.extend(<[_; 2]>::from(run.split_at(run.len() / 2)));
        }
        runs.into_iter().map(summary).collect()
    }

    /// Whether `test` holds for the index of a box that meets the window. It is true also once the
    /// effort is spent.
    pub(super) fn any(
        &self,
        window: Bounds,
        effort: &Effort,
        test: &mut dyn FnMut(usize) -> bool,
    ) -> bool {
        self.any_among(|node| node.outer.meets(window), effort, test)
    }

    /// The same, for the boxes that `may_hold`, as must each node that they are in.
    pub(super) fn any_among(
        &self,
        may_hold: impl Fn(&Node) -> bool,
        effort: &Effort,
        test: &mut dyn FnMut(usize) -> bool,
    ) -> bool {
        let floor = |node: &Node| if may_hold(node) { 0.0 } else { f64::INFINITY };
        let cost = &mut |index| if test(index) { 0.0 } else { f64::INFINITY };
        self.least(1.0, effort, floor, cost).is_some() || effort.is_spent()
    }

    /// The index whose cost is least, if that is below `most` and effort is left to find it.
    ///
    /// No box of a node may cost less than the node's `floor`.
    pub(super) fn least(
        &self,
        most: f64,
        effort: &Effort,
        floor: impl Fn(&Node) -> f64,
        cost: &mut dyn FnMut(usize) -> f64,
    ) -> Option<usize> {
        let mut search = Search { nodes: &self.nodes, effort, floor, cost, most, best: None };
        search.visit(0, &self.boxes);
        search.best
    }
}

fn build(nodes: &mut [Node], index: usize, boxes: &mut [(Bounds, usize)]) {
    let merge = |a: Node, b: Node| Node {
        outer: a.outer.hull(b.outer),
        inner: a.inner.common(b.inner),
        index,
    };
    let Some(node) = boxes.iter().map(|&(bounds, _)| Node::of(bounds)).reduce(merge) else {
        return;
    };
    nodes[index] = Node { index, ..node };
    if boxes.len() > LEAF {
        let spread = |side: &usize| (sides(node.outer)[*side] - sides(node.inner)[*side]).abs();
        let side = (0..4).max_by(|a, b| spread(a).total_cmp(&spread(b))).unwrap_or(0);
        let middle = boxes.len() / 2;
        boxes.select_nth_unstable_by(middle, |a, b| sides(a.0)[side].total_cmp(&sides(b.0)[side]));
        let (first, second) = boxes.split_at_mut(middle);
        build(nodes, 2 * index + 1, first);
        build(nodes, 2 * index + 2, second);
    }
}

struct Search<'a, F> {
    nodes: &'a [Node],
    effort: &'a Effort,
    floor: F,
    cost: &'a mut dyn FnMut(usize) -> f64,
    most: f64,
    best: Option<usize>,
}

impl<F: Fn(&Node) -> f64> Search<'_, F> {
    fn visit(&mut self, node: usize, boxes: &[(Bounds, usize)]) {
        if !self.effort.step() {
            return;
        }
        if boxes.len() <= LEAF {
            for &(bounds, index) in boxes {
                if (self.floor)(&Node::of(bounds)) < self.most {
                    let cost = (self.cost)(index);
                    if cost < self.most {
                        (self.most, self.best) = (cost, Some(index));
                    }
                }
            }
            return;
        }
        let (first, second) = boxes.split_at(boxes.len() / 2);
        let mut children = [(2 * node + 1, first), (2 * node + 2, second)]
            .map(|(child, boxes)| ((self.floor)(&self.nodes[child]), child, boxes));
        if children[1].0 < children[0].0 {
            children.reverse();
        }
        for (floor, child, boxes) in children {
            if floor < self.most {
                self.visit(child, boxes);
            }
        }
    }
}
