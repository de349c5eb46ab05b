//! The cells of one shape, split on demand.

use std::sync::OnceLock;

use nonoverlap_arithmetic::{Cuts, HalfPlane, Interval, Rect};

use super::Kernels;
use super::rows::{Lanewise, Row};
use crate::contact::{Cell, occupied, quarters};

/// Cells are not split more often than this.
const DEEPEST: u8 = 60;

/// A cell and its parts. They depend on the cell alone, so any thread may be the first to ask.
pub(super) struct Node {
    pub(super) cell: Cell<f64>,
    inner: [HalfPlane<f64>; 2],
    /// The part of the cell that the shape may occupy.
    pub(super) region: [Interval; 2],
    depth: u8,
    children: OnceLock<Vec<Node>>,
}

impl Node {
    /// Cells that cover the shape's part of `region`.
    pub(super) fn roots(shape: &dyn Kernels, region: [Interval; 2]) -> Vec<Self> {
        Self::cover(shape, region, 0)
    }

    pub(super) fn can_split(&self) -> bool {
        self.depth < DEEPEST
    }

    pub(super) fn children(&self, shape: &dyn Kernels) -> &[Self] {
        self.children.get_or_init(|| Self::cover(shape, self.region, self.depth + 1))
    }

    /// The point at one of the cell's spots, if it is proven to be in the shape.
    pub(super) fn witness(&self, spot: [f64; 2]) -> Option<[f64; 2]> {
        self.cell.witness(self.inner, spot)
    }

    fn cover(shape: &dyn Kernels, region: [Interval; 2], depth: u8) -> Vec<Self> {
        let parts = quarters(region);
        let (mut rects, mut cuts) = ([Rect::<Row>::default()], [Cuts::<Row>::default()]);
        for (lane, part) in parts.into_iter().enumerate() {
            Rect::around(part).store(&mut rects[0], lane);
        }
        shape.cuts(&rects, &mut cuts);
        let mut nodes = Vec::with_capacity(parts.len());
        for (lane, part) in parts.into_iter().enumerate() {
            let (rect, cuts) = (Rect::load(&rects[0], lane), Cuts::load(&cuts[0], lane));
            if let Some(region) = occupied(part, rect, &cuts) {
                let (cell, children) = (Cell::new(rect, &cuts), OnceLock::new());
                nodes.push(Self { cell, inner: cuts.inner, region, depth, children });
            }
        }
        nodes
    }
}
