//! The spatial index: discs, grouped in fours into larger discs.

use crate::point::{Bounds, Disc, Point};

/// It indexes the items of a layout, the probes of a body and the loops of an outline.
#[derive(Debug, Default)]
pub(crate) struct Tree {
    /// The root is first, and siblings are side by side.
    nodes: Vec<Node>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Node {
    disc: Disc,
    /// The first child, or the number of a leaf's disc.
    first: u32,
    children: u32,
}

impl Tree {
    /// The discs are numbered in the order given.
    pub(crate) fn new(discs: impl IntoIterator<Item = Disc>) -> Self {
        Self::numbered(discs.into_iter().enumerate())
    }

    pub(crate) fn numbered(discs: impl Iterator<Item = (usize, Disc)>) -> Self {
        let leaf = |(number, disc)| Node { disc, first: number as u32, children: 0 };
        let mut leaves: Vec<Node> = discs.map(leaf).collect();
        let mut tree = Self { nodes: Vec::with_capacity(2 * leaves.len()) };
        if !leaves.is_empty() {
            tree.nodes.push(Node::default());
            tree.nodes[0] = tree.group(&mut leaves);
        }
        tree
    }

    fn group(&mut self, leaves: &mut [Node]) -> Node {
        if let [leaf] = leaves {
            return *leaf;
        }
        let centre = Bounds::around(leaves.iter().map(|leaf| leaf.disc.centre)).middle();
        let reaches =
            leaves.iter().map(|leaf| (leaf.disc.centre - centre).length() + leaf.disc.radius);
        // Rounded up by far more than the few roundings above, so the group's disc holds its leaves'.
        let radius = reaches.fold(0.0, f64::max) * (1.0 + 1e-12);
        let (first, children) = (self.nodes.len(), leaves.len().min(4));
        if leaves.len() <= 4 {
            self.nodes.extend_from_slice(leaves);
        } else {
            self.nodes.resize(first + 4, Node::default());
            for (slot, part) in halves(leaves).into_iter().flat_map(halves).enumerate() {
                self.nodes[first + slot] = self.group(part);
            }
        }
        Node { disc: Disc { centre, radius }, first: first as u32, children: children as u32 }
    }

    /// Calls `found` with each disc, and its number, that passes `test` as all its groups do.
    #[inline]
    pub(crate) fn sift(&self, test: impl Fn(Disc) -> bool, mut found: impl FnMut(Disc, usize)) {
        if let Some(root) = self.nodes.get(..1) {
            self.descend(root, &test, &mut found);
        }
    }

    fn descend(
        &self,
        nodes: &[Node],
        test: &impl Fn(Disc) -> bool,
        found: &mut impl FnMut(Disc, usize),
    ) {
        // All siblings are tested before any branch, so that the processor overlaps their tests.
        let mut passed = 0_u32;
        for (slot, node) in nodes.iter().enumerate() {
            passed |= u32::from(test(node.disc)) << slot;
        }
        while passed != 0 {
            let node = &nodes[passed.trailing_zeros() as usize];
            passed &= passed - 1;
            match node.children {
                0 => found(node.disc, node.first as usize),
                _ => self.descend(self.children(node), test, found),
            }
        }
    }

    /// Calls `found` with the number of each disc that meets `disc`.
    #[inline]
    pub(crate) fn meeting(&self, disc: Disc, mut found: impl FnMut(usize)) {
        self.sift(|other| other.meets(disc), |_, number| found(number));
    }

    /// Shows `look` the number of each disc that is nearer to `point` than its last answer.
    pub(crate) fn nearest(&self, point: Point, mut look: impl FnMut(usize) -> f64) {
        self.approach(&self.nodes[0], point, &mut look, f64::INFINITY);
    }

    fn approach(
        &self,
        node: &Node,
        point: Point,
        look: &mut impl FnMut(usize) -> f64,
        mut best: f64,
    ) -> f64 {
        if node.children == 0 {
            return look(node.first as usize);
        }
        let mut order = [(f64::INFINITY, node); 4];
        for (slot, child) in order.iter_mut().zip(self.children(node)) {
            *slot = ((child.disc.centre - point).length() - child.disc.radius, child);
        }
        order.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        for (least, child) in order {
            if least < best {
                best = self.approach(child, point, look, best);
            }
        }
        best
    }

    fn children(&self, node: &Node) -> &[Node] {
        &self.nodes[node.first as usize..][..node.children as usize]
    }
}

/// Splits at the median, across the longer side.
fn halves(leaves: &mut [Node]) -> [&mut [Node]; 2] {
    let size = Bounds::around(leaves.iter().map(|leaf| leaf.disc.centre)).size();
    let key = |leaf: &Node| if size.x > size.y { leaf.disc.centre.x } else { leaf.disc.centre.y };
    let middle = leaves.len() / 2;
    leaves.select_nth_unstable_by(middle, |a, b| key(a).total_cmp(&key(b)));
    leaves.split_at_mut(middle).into()
}
