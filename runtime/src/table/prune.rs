//! Chooses the nodes of a table with planes that decide most in a budget, and writes them out.
//!
//! Any choice is sound: a part's slab and its child are each a proof of their own.

use super::format::CHILD;
use super::slabs::{NODE, SLAB, START_BITS, Slab};

pub(super) struct Node {
    pub(super) split: usize,
    /// Of the domain.
    pub(super) share: f64,
    pub(super) parts: [Part; 16],
}

#[derive(Clone, Copy)]
pub(super) enum Part {
    /// The code of a kind.
    Proven(u32),
    /// The slab leaves the share `left` of the domain undecided. The child may take its place.
    Open { slab: Slab, left: f64, child: Option<usize> },
}

impl Node {
    /// The slab, what it leaves, and the child, of each part that is not proven.
    fn open(&self) -> impl Iterator<Item = (Slab, f64, Option<usize>)> {
        self.parts.iter().filter_map(|part| match *part {
            Part::Proven(_) => None,
            Part::Open { slab, left, child } => Some((slab, left, child)),
        })
    }

    /// The share of the domain in those parts.
    fn open_share(&self) -> f64 {
        self.open().count() as f64 * self.share / 16.0
    }

    /// The bytes that it adds in place of a slab, with no children.
    fn bytes(&self, form: Form) -> usize {
        match form {
            Form::Absent => 0,
            Form::Bare => NODE - SLAB,
            Form::Full => NODE - SLAB + SLAB * self.open().count(),
        }
    }
}

/// How much of a node a table keeps.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Form {
    Absent,
    /// It has no records. That takes little more than a slab, and suits a ragged frontier better.
    Bare,
    Full,
}

/// Nodes, each after its parent, and their forms. Only a full node has children.
pub(super) struct Pruned<'a> {
    nodes: &'a [Node],
    forms: Vec<Form>,
}

impl<'a> Pruned<'a> {
    /// At most `room` bytes, which is enough for the root.
    pub(super) fn to_fit(nodes: &'a [Node], room: usize) -> Self {
        // Numbers that are not negative are in the order of their bits. No byte is worth the domain.
        let (mut cheap, mut dear) = (0, 1_f64.to_bits());
        let at = |price: u64| Self::at_price(nodes, f64::from_bits(price));
        while cheap + 1 < dear {
            let middle = cheap.midpoint(dear);
            *(if at(middle).len() <= room { &mut dear } else { &mut cheap }) = middle;
        }
        // The two prices may differ by a whole branch, of which the top may still fit.
        let (mut pruned, richer) = (at(dear), at(cheap).forms);
        let (mut spare, mut wanted) = (room - pruned.len(), vec![0]);
        while let Some(index) = wanted.pop() {
            let (node, form) = (&nodes[index], &mut pruned.forms[index]);
            let more = node.bytes(richer[index]).saturating_sub(node.bytes(*form));
            if *form < richer[index] && more <= spare {
                (*form, spare) = (richer[index], spare - more);
            }
            if *form == Form::Full {
                wanted.extend(node.open().filter_map(|(.., child)| child));
            }
        }
        pruned
    }

    /// The forms with the least sum of the undecided share and the bytes, each at this price.
    fn at_price(nodes: &'a [Node], price: f64) -> Self {
        let (mut costs, mut forms) = (vec![0.0; nodes.len()], vec![Form::Absent; nodes.len()]);
        for (index, node) in nodes.iter().enumerate().rev() {
            let mut full = price * node.bytes(Form::Full) as f64;
            for (_, left, child) in node.open() {
                full += child.map_or(left, |child| left.min(costs[child]));
                if let Some(child) = child.filter(|&child| left <= costs[child]) {
                    forms[child] = Form::Absent;
                }
            }
            let bare = price * node.bytes(Form::Bare) as f64 + node.open_share();
            (costs[index], forms[index]) =
                if bare <= full { (bare, Form::Bare) } else { (full, Form::Full) };
        }
        for (index, node) in nodes.iter().enumerate() {
            if forms[index] != Form::Full {
                node.open().filter_map(|(.., child)| child).for_each(|it| forms[it] = Form::Absent);
            }
        }
        Self { nodes, forms }
    }

    /// In bytes. The root takes no slab's place.
    fn len(&self) -> usize {
        SLAB + self.nodes.iter().zip(&self.forms).map(|(node, &it)| node.bytes(it)).sum::<usize>()
    }

    fn kept(&self, child: Option<usize>) -> Option<usize> {
        child.filter(|&child| self.forms[child] != Form::Absent)
    }

    /// The share of the domain that is left undecided.
    pub(super) fn undecided(&self) -> f64 {
        let own = |(node, form): (&Node, &Form)| match form {
            Form::Absent => 0.0,
            Form::Bare => node.open_share(),
            Form::Full => {
                let slabs = node.open().filter(|&(.., child)| self.kept(child).is_none());
                slabs.map(|(_, left, _)| left).sum()
            }
        };
        self.nodes.iter().zip(&self.forms).map(own).sum()
    }

    /// The root, and then each full node's records.
    pub(super) fn bytes(&self) -> Vec<u8> {
        let full = || (0..self.nodes.len()).filter(|&index| self.forms[index] == Form::Full);
        let (mut starts, mut end) = (vec![0; self.nodes.len()], NODE);
        for index in full() {
            let size = |(_, _, child)| self.kept(child).map_or(SLAB, |_| NODE);
            starts[index] = end;
            end += self.nodes[index].open().map(size).sum::<usize>();
        }
        let mut bytes = Vec::from(self.record(0, starts[0]));
        for node in full().map(|index| &self.nodes[index]) {
            for child in node.open().filter_map(|(.., child)| self.kept(child)) {
                bytes.extend(self.record(child, starts[child]));
            }
            for (slab, ..) in node.open().filter(|&(.., child)| self.kept(child).is_none()) {
                bytes.extend(slab.bytes());
            }
        }
        bytes
    }

    fn record(&self, index: usize, start: usize) -> [u8; NODE] {
        let Node { split, parts, .. } = self.nodes[index];
        let codes = parts.iter().rev().fold(0, |codes, part| match *part {
            Part::Proven(code) => codes << 2 | code,
            Part::Open { child, .. } => codes << 2 | self.kept(child).map_or(0, |_| CHILD),
        });
        let second = (split as u64) << START_BITS | start as u64;
        (u64::from(codes) | second << 32).to_le_bytes()
    }
}
