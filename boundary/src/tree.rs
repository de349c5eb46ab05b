//! A whole boundary, as a binary tree of capsules.

use nonoverlap_arithmetic::outline::Run;
use nonoverlap_arithmetic::{Interval, Real};

use crate::grid::Grid;
use crate::kernel::Region;
use crate::vector::{Point, length, step};
use crate::{Capsule, Patch};

/// Each node's capsule holds the boundary of the leaves below it. Node 0 is the root.
#[derive(Clone, Copy)]
pub struct Tree<'a, T>(pub(crate) Source<'a, T>);

#[derive(Clone, Copy)]
pub(crate) enum Source<'a, T> {
    Runs(&'a [Run]),
    Grid(&'a Grid<T>),
}

impl<T: Real> Tree<'_, T> {
    /// Its ends may be off by ε of its arm.
    #[inline(always)]
    pub fn capsule(&self, node: u32) -> Capsule<T> {
        match self.0 {
            Source::Runs(runs) => runs.get(node as usize).map(capsule).unwrap_or_default(),
            Source::Grid(grid) => grid.capsule(node as usize),
        }
    }

    /// `None` for a leaf.
    #[inline(always)]
    pub fn children(&self, node: u32) -> Option<[u32; 2]> {
        match self.0 {
            Source::Runs(runs) => match runs.get(node as usize..)? {
                [run, first, ..] if run.end > node + 1 => Some([node + 1, first.end]),
                _ => None,
            },
            Source::Grid(grid) => {
                grid.leaf(node as usize).is_none().then_some([2 * node + 1, 2 * node + 2])
            }
        }
    }

    /// One of two regions that hold a leaf's part of the boundary. `None` if this one holds none.
    #[inline(never)]
    pub fn slice(&self, leaf: u32, half: u8) -> Option<Region<T>> {
        let (region, is_straight) = match self.0 {
            Source::Runs(runs) => {
                let side = |[lo, hi]: [f64; 2]| {
                    Interval::between(T::nearest(lo).down(), T::nearest(hi).up())
                };
                (runs.get(leaf as usize)?.bounds.map(side), false)
            }
            Source::Grid(grid) => grid.region(leaf as usize),
        };
        // Only the grid keeps a straight leaf from being as thin as its cuts.
        if is_straight {
            (half == 0).then_some(region)
        } else {
            Patch::single(region, self.capsule(leaf)).slice(half, 2)
        }
    }

    /// Gives `visit` capsules that hold the boundary: leaves, or else no thicker than `radius`.
    pub(crate) fn cover(&self, radius: T, visit: &mut dyn FnMut(&Capsule<T>)) {
        match self.0 {
            Source::Runs(runs) => {
                let mut index = 0;
                while let Some(run) = runs.get(index) {
                    let (capsule, after) = (capsule(run), (run.end as usize).max(index + 1));
                    index += 1;
                    if capsule.radius <= radius || index == after {
                        visit(&capsule);
                        index = after;
                    }
                }
            }
            Source::Grid(grid) => grid.leaf_nodes().for_each(|node| visit(&grid.capsule(node))),
        }
    }

    /// Whether `test` holds of a point of each connected group of leaves, but for groups that lie
    /// in a capsule that `is_clear`.
    ///
    /// A point is in a leaf's hull, which every capsule above that leaf holds.
    #[inline]
    pub fn all_anchors(
        &self,
        is_clear: impl Fn(&Capsule<T>) -> bool,
        mut test: impl FnMut(Point<T>) -> bool,
    ) -> bool {
        match self.0 {
            Source::Runs(runs) => {
                // A run of whole loops ends where it starts, and so do both of its halves.
                let mut index = 0;
                while let Some([run, rest @ ..]) = runs.get(index..) {
                    let after = (run.end as usize).max(index + 1);
                    let is_closed = |run: &Run| {
                        run.chord[0].map(f64::to_bits) == run.chord[1].map(f64::to_bits)
                    };
                    if after > index + 1 && rest.first().is_some_and(is_closed) {
                        index = if is_clear(&capsule(run)) { after } else { index + 1 };
                    } else if test(run.chord[0].map(T::nearest)) {
                        index = after;
                    } else {
                        return false;
                    }
                }
                true
            }
            Source::Grid(grid) => grid.anchors().all(|node| test(grid.capsule(node).ends[0])),
        }
    }
}

/// Holds a run's hull. The bulge holds zero, so its middle is off by ε of the radius at most.
#[inline]
fn capsule<T: Real>(run: &Run) -> Capsule<T> {
    let point = |[x, y]: [f64; 2]| [T::nearest(x), T::nearest(y)];
    let (wide, tall, half) = (point(run.bulge[0]), point(run.bulge[1]), T::of(0.5));
    let place = |end| step(point(end), [wide[0] + wide[1], tall[0] + tall[1]], half);
    Capsule {
        ends: [place(run.chord[0]), place(run.chord[1])],
        radius: length([wide[1] - wide[0], tall[1] - tall[0]]) * (half + T::epsilons(4.0)),
    }
}
