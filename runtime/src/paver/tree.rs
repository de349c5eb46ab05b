//! The cells of one shape, split on demand.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use nonoverlap_arithmetic::{Cuts, HalfPlane, Interval, Rect};
use nonoverlap_boundary::regions::{occupied, quarters, slices};

use super::Kernels;
use super::atlas::Atlas;
use super::rows::{Lanewise, Row};
use crate::contact::{Cell, Transfer};

/// Cells are not split more often than this.
const DEEPEST: u8 = 60;

/// A cell this deep that still has no inside is taken to lie on a cusp.
const CUSP_DEPTH: u8 = 2;

/// Cuts whose offsets are further apart than this are worth a profile.
const ROUGH: f64 = 1e-6;

/// The share by which a cell is widened at each side, in a run with planes. A cell is trimmed to its
/// shape, and an edge that lay along its side would give no cut, and so no sharp corner.
const MARGIN: f64 = 1.0 / 512.0;

/// Cells that cover a shape. A cell's parts depend on it alone, so any thread may be the first to ask.
pub(crate) struct Tree<'a> {
    cutter: Cutter<'a>,
    roots: Vec<Node>,
    splits: AtomicUsize,
}

impl<'a> Tree<'a> {
    /// Covers the shape's part of `region`, which is finite.
    pub(crate) fn new(shape: &'a dyn Kernels, region: [Interval; 2]) -> Self {
        Self::cut_by(Cutter { shape, atlas: None, has_margins: false }, region)
    }

    /// The same for a run with planes, with tighter cuts wherever an atlas has a profile.
    pub(super) fn for_planes(
        shape: &'a dyn Kernels,
        atlas: Option<&'a Atlas>,
        region: [Interval; 2],
    ) -> Self {
        Self::cut_by(Cutter { shape, atlas, has_margins: true }, region)
    }

    fn cut_by(cutter: Cutter<'a>, region: [Interval; 2]) -> Self {
        Self { roots: cutter.cover(quarters(region), 0, 0.0), cutter, splits: AtomicUsize::new(0) }
    }

    pub(crate) fn roots(&self) -> &[Node] {
        &self.roots
    }

    /// Up to four cells that cover the shape's part of `node`.
    #[inline]
    pub(crate) fn children<'t>(&self, node: &'t Node) -> &'t [Node] {
        node.children.get_or_init(|| {
            self.splits.fetch_add(1, Ordering::Relaxed);
            let cover = |parts| self.cutter.cover(parts, node.depth + 1, node.solid);
            let mut best = cover(quarters(node.region));
            // At a cusp, only cells that are thin across it can find the inside.
            if node.depth >= CUSP_DEPTH && !best.iter().any(Node::has_spot) {
                for axis in 0..2 {
                    let other = cover(slices(node.region, axis));
                    if doubt(&other) < 0.8 * doubt(&best) {
                        best = other;
                    }
                }
            }
            best
        })
    }

    /// How many cells have been split.
    pub(crate) fn splits(&self) -> usize {
        self.splits.load(Ordering::Relaxed)
    }
}

pub(crate) struct Node {
    pub(crate) cell: Cell<f64>,
    inner: [HalfPlane<f64>; 2],
    /// The part of the cell that the shape may occupy.
    pub(crate) region: [Interval; 2],
    /// The size of the largest cell, from this one up, that the shape fills or that one sharp
    /// edge divides; or zero.
    pub(crate) solid: f64,
    depth: u8,
    children: OnceLock<Vec<Node>>,
}

impl Node {
    pub(crate) fn has_spot(&self) -> bool {
        !self.cell.spots[0][0].is_nan()
    }

    pub(crate) fn can_split(&self) -> bool {
        self.depth < DEEPEST
    }

    /// The point at one of the cell's spots, if it is proven to be in the shape and the region.
    pub(crate) fn witness(&self, spot: [f64; 2]) -> Option<[f64; 2]> {
        let [x, y] = self.cell.witness(self.inner, spot)?;
        (self.region[0].contains(x) && self.region[1].contains(y)).then_some([x, y])
    }
}

/// About the area that the cells prove neither inside nor outside.
fn doubt(nodes: &[Node]) -> f64 {
    let doubt = |Node { cell, inner, .. }: &Node| {
        let gap = inner[0].offset.clamp(-1.0, 1.0) - cell.outer[0].offset.clamp(-1.0, 1.0);
        gap * cell.rect.radius[0] * cell.rect.radius[1]
    };
    nodes.iter().map(doubt).sum()
}

/// Where a tree's cuts come from.
struct Cutter<'a> {
    shape: &'a dyn Kernels,
    atlas: Option<&'a Atlas<'a>>,
    has_margins: bool,
}

impl Cutter<'_> {
    fn cover(&self, mut parts: [[Interval; 2]; 4], depth: u8, solid: f64) -> Vec<Node> {
        let Self { shape, atlas, has_margins } = *self;
        for side in parts.iter_mut().flatten().filter(|_| has_margins) {
            let margin = side.width() * MARGIN;
            *side = Interval::between(side.lo() - margin, side.hi() + margin);
        }
        let (mut rects, mut cuts) = ([Rect::<Row>::default()], [Cuts::<Row>::default()]);
        for (lane, part) in parts.into_iter().enumerate() {
            Rect::around(part).store(&mut rects[0], lane);
        }
        shape.cuts(parts.len(), &rects, &mut cuts);
        let mut nodes = Vec::with_capacity(parts.len());
        for (lane, part) in parts.into_iter().enumerate() {
            let (rect, cuts) =
                (Rect::<f64>::load(&rects[0], lane), Cuts::<f64>::load(&cuts[0], lane));
            let is_rough = |_: &_| {
                cuts.outer[1].is_everything() && cuts.inner[0].offset - cuts.outer[0].offset > ROUGH
            };
            let profile = atlas.filter(is_rough).and_then(|atlas| atlas.profile(rect));
            let cuts = profile.map_or(cuts, |profile| profile.cuts(&Transfer::still(rect)));
            if let Some(region) = occupied(part, rect, &cuts) {
                let sharp = cuts.inner[1].is_everything()
                    && cuts.inner[0].offset - cuts.outer[0].offset < 0.3;
                let own =
                    if cuts.is_inside() || sharp { rect.radius[0] + rect.radius[1] } else { 0.0 };
                let (cell, children) = (Cell::new(rect, &cuts), OnceLock::new());
                nodes.push(Node {
                    cell,
                    inner: cuts.inner,
                    region,
                    solid: solid.max(own),
                    depth,
                    children,
                });
            }
        }
        nodes
    }
}
