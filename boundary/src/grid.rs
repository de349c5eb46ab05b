//! A formula's coarse patches, as a tree that is small enough to keep.
//!
//! Capsules are held in whole *units*, each a 16,384th of the shape's longer side. Rounding is far
//! less than a unit in either precision, and every radius has a third of one to spare.

use nonoverlap_arithmetic::{Interval, Real};

use crate::kernel::{Kernel, Region};
use crate::vector::{Point, dot, minus, step};
use crate::{Capsule, Patch, fit};

/// The most leaves. A set of them fits in a `u32`.
const LEAVES: usize = 32;
const UNITS: f64 = 16384.0;
/// A leaf's region has its sides on 256 lines, of which the bounds span all but a few.
const LINES_WITHIN: f64 = 251.0;
/// A leaf with no more units than this in its radius is as good as straight.
const STRAIGHT: u16 = 2;
/// Leaves this many units apart count as joined. Each then grows by as much, so that they are.
const JOINED: u16 = 1;
/// A leaf is tightened around this many slices.
const SLICES: u8 = 6;
/// The most regions that are halved.
const MOST_SPLITS: usize = 3 * LEAVES;

#[derive(Clone, Copy, Debug, Default)]
struct Node {
    ends: [[i16; 2]; 2],
    radius: u16,
}

/// The first and last line of x, and then of y.
type Lines = [[u8; 2]; 2];

/// The arguments of [`Grid::of`].
type Parts<T, Nodes, Regions> = ([T; 5], Nodes, Regions, u32);

/// A complete binary tree, in which each capsule holds those below it.
#[derive(Clone, Copy, Debug)]
pub struct Grid<T> {
    centre: Point<T>,
    unit: T,
    /// The distance between two lines, along each axis.
    pitch: Point<T>,
    /// Those below node i are 2i + 1 and 2i + 2. The leaves come last.
    nodes: [Node; 2 * LEAVES - 1],
    /// Of the leaves. Together they hold the boundary, and each leaf's capsule, or the two that
    /// share a region, holds the boundary in it.
    regions: [Lines; LEAVES],
    leaves: u8,
    /// A bit for one leaf of each connected group of capsules.
    anchors: u32,
}

impl<T: Real> Grid<T> {
    /// A grid with no leaves.
    #[inline]
    pub const fn blank() -> Self {
        Self {
            centre: [T::ZERO; 2],
            unit: T::ZERO,
            pitch: [T::ZERO; 2],
            nodes: [Node { ends: [[0; 2]; 2], radius: 0 }; 2 * LEAVES - 1],
            regions: [[[0; 2]; 2]; LEAVES],
            leaves: 0,
            anchors: 0,
        }
    }

    /// The grid whose [parts](Self::parts) these are.
    pub const fn of(numbers: [T; 5], nodes: &[[i32; 5]], lines: &[[u8; 4]], anchors: u32) -> Self {
        let [x, y, unit, pitch @ ..] = numbers;
        let leaves = lines.len() as u8;
        let mut grid = Self { centre: [x, y], unit, pitch, leaves, anchors, ..Self::blank() };
        let mut index = 0;
        while index < nodes.len() {
            let [a, b, c, d, radius] = nodes[index];
            let ends = [[a as i16, b as i16], [c as i16, d as i16]];
            grid.nodes[index] = Node { ends, radius: radius as u16 };
            if index < lines.len() {
                let [left, right, low, high] = lines[index];
                grid.regions[index] = [[left, right], [low, high]];
            }
            index += 1;
        }
        grid
    }

    /// All its numbers, for the macro to print. A blank one has none.
    pub fn parts(
        &self,
    ) -> Option<Parts<T, impl Iterator<Item = [i32; 5]>, impl Iterator<Item = [u8; 4]>>> {
        let Self { centre: [x, y], unit, pitch: [across, up], anchors, .. } = *self;
        let nodes = self.nodes.iter().take(self.leaf_nodes().end).map(|node| {
            let [[a, b], [c, d]] = node.ends.map(|end| end.map(i32::from));
            [a, b, c, d, node.radius.into()]
        });
        let lines =
            self.regions.iter().take(self.leaves.into()).map(|&[[a, b], [c, d]]| [a, b, c, d]);
        (!self.is_blank()).then_some(([x, y, unit, across, up], nodes, lines, anchors))
    }

    pub(crate) fn is_blank(&self) -> bool {
        self.leaves == 0
    }

    /// Which leaf a node is, if it is one.
    #[inline(always)]
    pub(crate) fn leaf(&self, node: usize) -> Option<usize> {
        (node + 1).checked_sub(self.leaves.into())
    }

    #[inline(always)]
    pub(crate) fn capsule(&self, node: usize) -> Capsule<T> {
        self.in_plane(self.node(node))
    }

    #[inline(always)]
    fn in_plane(&self, node: Node) -> Capsule<T> {
        let Capsule { ends: [from, to], radius } = node.in_units();
        let place = |end| step(self.centre, end, self.unit);
        Capsule { ends: [place(from), place(to)], radius: radius * self.unit }
    }

    /// The region of a leaf, and whether its capsule is as thin as the grid allows.
    pub(crate) fn region(&self, node: usize) -> (Region<T>, bool) {
        let lines = self.leaf(node).and_then(|leaf| self.regions.get(leaf));
        (
            self.between(lines.copied().unwrap_or([[0, 255]; 2])),
            self.node(node).radius <= STRAIGHT + JOINED,
        )
    }

    /// The leaves' nodes.
    pub(crate) fn leaf_nodes(&self) -> core::ops::Range<usize> {
        usize::from(self.leaves).saturating_sub(1)..(2 * usize::from(self.leaves)).saturating_sub(1)
    }

    /// A node of each connected group of leaves.
    #[inline]
    pub(crate) fn anchors(&self) -> impl Iterator<Item = usize> {
        let (first, mut rest) = (self.leaf_nodes().start, self.anchors);
        core::iter::from_fn(move || {
            let leaf = (rest != 0).then_some(rest.trailing_zeros())?;
            rest &= rest - 1;
            Some(first + leaf as usize)
        })
    }

    #[inline(always)]
    fn node(&self, node: usize) -> Node {
        self.nodes.get(node).copied().unwrap_or_default()
    }

    /// Never less for a later line, and the same number every time.
    #[inline(never)]
    fn line(&self, axis: usize, line: u8) -> T {
        self.centre[axis & 1] + (T::of(line.into()) - T::of(127.5)) * self.pitch[axis & 1]
    }

    fn between(&self, lines: Lines) -> Region<T> {
        [0, 1].map(|axis| {
            Interval::between(self.line(axis, lines[axis][0]), self.line(axis, lines[axis][1]))
        })
    }

    /// Covers the boundary of a shape that lies within `bounds`. It stays blank if it cannot.
    #[inline(never)]
    pub(crate) fn fill(&mut self, shape: &dyn Kernel<T>, bounds: Region<T>) -> Option<()> {
        self.centre = bounds.map(Interval::mid);
        self.unit = bounds[0].width().max(bounds[1].width()) / T::of(UNITS);
        self.pitch = bounds.map(|side| side.width() / T::of(LINES_WITHIN));
        let whole = self.between([[0, 255]; 2]);
        if !(whole[0].encloses(bounds[0]) && whole[1].encloses(bounds[1]) && self.unit > T::TINY) {
            return None;
        }
        let mut leaves = Leaves { all: [Leaf::default(); LEAVES + 3], count: 0 };
        self.cover(shape, [[0, 255]; 2], &mut leaves)?;
        for _ in 0..MOST_SPLITS {
            if self.refine(shape, &mut leaves).is_none() {
                break;
            }
        }
        let leaves = leaves.all.get_mut(..leaves.count)?;
        for leaf in leaves.iter_mut().filter(|leaf| leaf.node.radius > STRAIGHT) {
            leaf.node = self.tightened(shape, leaf).unwrap_or(leaf.node);
        }
        self.arrange(leaves)
    }

    /// Halves the region of the thickest leaf. `None` if that gains nothing or cannot be done.
    #[inline(never)]
    fn refine(&self, shape: &dyn Kernel<T>, leaves: &mut Leaves) -> Option<()> {
        let length = |lines: Lines, axis: usize| match lines[axis][1] - lines[axis][0] {
            0 | 1 => T::ZERO,
            count => T::of(count.into()) * self.pitch[axis],
        };
        let (mut thickest, mut radius, before) = (None, STRAIGHT, leaves.count);
        for leaf in leaves.all.get(..before)? {
            if leaf.node.radius > radius && length(leaf.lines, 0) + length(leaf.lines, 1) > T::ZERO
            {
                (thickest, radius) = (Some(leaf.lines), leaf.node.radius);
            }
        }
        let lines = thickest?;
        let axis = usize::from(length(lines, 1) > length(lines, 0));
        let is_covered = (0..2).all(|end| {
            let mut half = lines;
            half[axis][end] = lines[axis][0].midpoint(lines[axis][1]);
            self.cover(shape, half, leaves).is_some()
        });
        if !is_covered || leaves.count > LEAVES + 1 {
            leaves.count = before;
            return None;
        }
        // The halves take the place of one leaf at least.
        for index in (0..before).rev() {
            if leaves.all.get(index)?.lines == lines {
                leaves.count -= 1;
                *leaves.all.get_mut(index)? = *leaves.all.get(leaves.count)?;
            }
        }
        Some(())
    }

    /// A thinner capsule for a leaf, around the patches of a few slices of it.
    ///
    /// The cuts of a whole leaf are often looser than the bend of its boundary.
    #[inline(never)]
    fn tightened(&self, shape: &dyn Kernel<T>, leaf: &Leaf) -> Option<Node> {
        let whole = Patch::single(self.between(leaf.lines), self.in_plane(leaf.node));
        let (mut nodes, mut count, mut patch) = ([Node::default(); 2 * SLICES as usize], 0, None);
        for region in (0..SLICES).filter_map(|index| whole.slice(index, SLICES)) {
            Patch::find(&mut patch, shape, region, T::ZERO);
            for capsule in patch.iter().flat_map(Patch::capsules) {
                (*nodes.get_mut(count)?, count) = (self.node_of(capsule)?, count + 1);
            }
        }
        let nodes = nodes.get(..count).filter(|nodes| !nodes.is_empty())?;
        let each = |visit: &mut dyn FnMut(&Capsule<T>)| {
            nodes.iter().for_each(|node| visit(&node.in_units()))
        };
        let mut ends = fit::axis(&each);
        // The shape stays on the left.
        if dot(minus(ends[1], ends[0]), leaf.node.in_units().along()) < T::ZERO {
            ends.reverse();
        }
        Node::around(ends, &each).filter(|node| node.radius < leaf.node.radius)
    }

    /// A node that holds a capsule. Its ends are moved by 0.71 at most, and its radius by 0.5.
    #[inline(never)]
    fn node_of(&self, capsule: &Capsule<T>) -> Option<Node> {
        let [a, b] = [minus(capsule.ends[0], self.centre), minus(capsule.ends[1], self.centre)];
        let mut numbers = [0; 5];
        for (number, length) in numbers.iter_mut().zip([a[0], a[1], b[0], b[1], capsule.radius]) {
            *number = whole(length / self.unit)?;
        }
        let [a, b, c, d, radius] = numbers;
        Some(Node { ends: [[a, b], [c, d]], radius: radius as u16 + 2 })
    }

    /// Adds the leaves of one region. `None` if there is no room, or a capsule is too large.
    #[inline(never)]
    fn cover(&self, shape: &dyn Kernel<T>, mut lines: Lines, leaves: &mut Leaves) -> Option<()> {
        let mut patch = None;
        Patch::find(&mut patch, shape, self.between(lines), T::ZERO);
        let Some(patch) = &patch else { return Some(()) };
        for (axis, [first, last]) in lines.iter_mut().enumerate() {
            let mut stride = 128;
            while stride > 0 {
                if *last - *first >= stride
                    && self.line(axis, *first + stride) <= patch.region[axis].lo()
                {
                    *first += stride;
                }
                if *last - *first >= stride
                    && self.line(axis, *last - stride) >= patch.region[axis].hi()
                {
                    *last -= stride;
                }
                stride /= 2;
            }
        }
        for capsule in patch.capsules() {
            leaves.push(Leaf { node: self.node_of(capsule)?, lines })?;
        }
        Some(())
    }

    /// Builds the tree over the leaves.
    #[inline(never)]
    fn arrange(&mut self, leaves: &mut [Leaf]) -> Option<()> {
        let count = leaves.len();
        let (first_leaf, deepest) = (count.checked_sub(1)?, count.next_power_of_two() - 1);
        // The leaves of the deepest level are the leftmost.
        let place = |mut node: usize, side: usize| {
            while node < first_leaf {
                node = 2 * node + side;
            }
            if node >= deepest { node - deepest } else { node + count - deepest }
        };
        for node in 0..first_leaf {
            let below = leaves.get_mut(place(node, 1)..place(node, 2) + 1)?;
            let each = |visit: &mut dyn FnMut(&Capsule<T>)| {
                for Leaf { node, .. } in &*below {
                    visit(&Node { radius: node.radius + JOINED, ..*node }.in_units());
                }
            };
            let around = Node::around(fit::axis(&each), &each)?;
            *self.nodes.get_mut(node)? = around;
            sort(below, around);
        }
        for leaf in 0..count {
            let Leaf { node, lines } = *leaves.get(place(first_leaf + leaf, 1))?;
            (*self.nodes.get_mut(first_leaf + leaf)?, *self.regions.get_mut(leaf)?) = (node, lines);
        }
        let leaves = self.nodes.get_mut(first_leaf..first_leaf + count)?;
        self.anchors = anchors::<T>(leaves);
        leaves.iter_mut().for_each(|leaf| leaf.radius += JOINED);
        self.leaves = count as u8;
        Some(())
    }
}

#[derive(Clone, Copy, Default)]
struct Leaf {
    node: Node,
    lines: Lines,
}

struct Leaves {
    /// There is room for the halves of one leaf more.
    all: [Leaf; LEAVES + 3],
    count: usize,
}

impl Leaves {
    fn push(&mut self, leaf: Leaf) -> Option<()> {
        (*self.all.get_mut(self.count)?, self.count) = (leaf, self.count + 1);
        Some(())
    }
}

impl Node {
    #[inline(always)]
    fn in_units<T: Real>(self) -> Capsule<T> {
        let point = |[x, y]: [i16; 2]| [T::of(x.into()), T::of(y.into())];
        Capsule {
            ends: [point(self.ends[0]), point(self.ends[1])],
            radius: T::of(self.radius.into()),
        }
    }

    /// A node with about this axis that holds some capsules, all in units.
    #[inline(never)]
    fn around<T: Real>(ends: [Point<T>; 2], each: fit::Each<'_, T>) -> Option<Self> {
        let [[a, b], [c, d]] = ends;
        let mut node = Self { ends: [[whole(a)?, whole(b)?], [whole(c)?, whole(d)?]], radius: 0 };
        node.radius = whole(fit::around(node.in_units().ends, each).radius)? as u16 + 1;
        Some(node)
    }
}

/// The nearest whole number, to within 0.51, if it is not too large.
#[inline(never)]
fn whole<T: Real>(number: T) -> Option<i16> {
    let single = number.to_f64() as f32;
    (single.abs() < 32000.0).then(|| (single + 0.5_f32.copysign(single)) as i16)
}

/// Sorts leaves by their place along a node's axis, or by x if it has none.
fn sort(leaves: &mut [Leaf], Node { ends: [from, to], .. }: Node) {
    let along = [0, 1].map(|axis| (i32::from(to[axis]) - i32::from(from[axis])) / 8);
    let along = if along == [0; 2] { [1, 0] } else { along };
    let place = |Leaf { node: Node { ends: [from, to], .. }, .. }: &Leaf| {
        let part = |axis: usize| (i32::from(from[axis]) + i32::from(to[axis])) * along[axis];
        part(0) + part(1)
    };
    for sorted in 1..leaves.len() {
        let Some([before @ .., hole]) = leaves.get_mut(..sorted + 1) else { return };
        let (leaf, mut hole) = (*hole, hole);
        for earlier in before.iter_mut().rev().take_while(|earlier| place(earlier) > place(&leaf)) {
            *hole = *earlier;
            hole = earlier;
        }
        *hole = leaf;
    }
}

/// A bit for one leaf of each group that is [joined](JOINED).
fn anchors<T: Real>(leaves: &[Node]) -> u32 {
    let (mut anchors, mut unseen, mut open) =
        (0, u32::MAX.unbounded_shr(32 - leaves.len() as u32), 0_u32);
    while unseen != 0 {
        if open == 0 {
            open = 1 << unseen.trailing_zeros();
            (anchors, unseen) = (anchors | open, unseen & !open);
        }
        let Some(leaf) = leaves.get(open.trailing_zeros() as usize) else { break };
        open &= open - 1;
        for (index, other) in leaves.iter().enumerate() {
            let is_joined = || {
                leaf.is_near(other)
                    && leaf.in_units::<T>().apart(&other.in_units()) <= T::of(JOINED.into())
            };
            if unseen >> index & 1 == 1 && is_joined() {
                (unseen, open) = (unseen & !(1 << index), open | 1 << index);
            }
        }
    }
    anchors
}

impl Node {
    /// Whether the boxes around two capsules meet.
    fn is_near(&self, other: &Self) -> bool {
        let reach = i32::from(self.radius) + i32::from(other.radius);
        let is_before = |a: &Self, b: &Self, axis: usize| {
            let ([a, b], [c, d]) = (a.ends.map(|end| end[axis]), b.ends.map(|end| end[axis]));
            i32::from(a.max(b)) + reach < i32::from(c.min(d))
        };
        (0..2).all(|axis| !is_before(self, other, axis) && !is_before(other, self, axis))
    }
}
