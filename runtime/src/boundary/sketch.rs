//! What a pair keeps of each shape, so that a query need not start from nothing.

use nonoverlap_arithmetic::outline::Run;
use nonoverlap_arithmetic::{Outline, Real};

use super::grid::Grid;
use super::tree::Source;
use super::{Capsule, Tree, fit, step, unit};
use crate::contact::{Frame, dot};
use crate::extent::Extent;
use crate::kernel::{Kernel, point};

// These decide how snug the hull and the core are, and no verdict rests on them.

/// An outline is followed to within this share of its root's radius.
const DETAIL: f64 = 1.0 / 128.0;
/// The core's axis is the hull's, with each end drawn in by one of these shares of the hull's radius.
const DRAWN_IN: [f64; 3] = [0.0, 0.5, 1.0];

/// A capsule around a shape's boundary, one within the shape, and for a formula a tree of capsules.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sketch<T> {
    /// Holds the boundary, and so the shape if that is bounded.
    pub(crate) hull: Capsule<T>,
    /// Lies in the shape. There is none unless its radius is above zero.
    pub(crate) core: Capsule<T>,
    /// At least the arm of the hull, and of each capsule in the tree. It is infinite with no tree.
    pub(crate) arm: T,
    grid: Grid<T>,
}

impl<T: Real> Sketch<T> {
    /// A sketch that says nothing.
    #[inline(always)]
    pub(crate) fn blank() -> Self {
        let hull = Capsule::disc([T::ZERO; 2], T::INFINITY);
        Self { hull, core: Capsule::default(), arm: T::INFINITY, grid: Grid::blank() }
    }

    /// Draws a shape on a blank sketch, which may stay blank. In place, it takes less stack.
    #[inline(never)]
    pub(crate) fn draw(
        &mut self,
        shape: &dyn Kernel<T>,
        outline: Option<Outline<'_>>,
        extent: Extent<T>,
    ) {
        if let (None, Extent::Within(bounds)) = (outline, extent) {
            self.grid.fill(shape, bounds);
        }
        if outline.is_some() || !self.grid.is_blank() {
            self.add_hull_and_core(shape, outline.map(|outline| outline.runs));
        }
    }

    /// The tree of the shape that this was drawn of, or of its complement.
    #[inline(always)]
    pub(crate) fn tree<'a>(&'a self, outline: Option<Outline<'a>>) -> Option<Tree<'a, T>> {
        let source = outline.map_or(Source::Grid(&self.grid), |outline| Source::Runs(outline.runs));
        (self.arm < T::INFINITY).then_some(Tree(source))
    }

    #[inline(never)]
    fn add_hull_and_core(&mut self, shape: &dyn Kernel<T>, runs: Option<&[Run]>) {
        let tree = Tree(runs.map_or(Source::Grid(&self.grid), Source::Runs));
        let root = tree.capsule(0);
        // No capsule reaches further from the root's axis than three of the root's diameters.
        let diameter = dot(root.along(), root.along()).sqrt() + root.radius + root.radius;
        let arm = root.arm() + diameter * T::of(3.0);
        let rounding = Frame::default().rounding([arm, arm]);
        if rounding == T::INFINITY {
            return;
        }
        let each =
            |visit: &mut dyn FnMut(&Capsule<T>)| tree.cover(root.radius * T::of(DETAIL), visit);
        let mut hull = fit::around(fit::axis(&each), &each);
        hull.radius = hull.radius + rounding;
        let mut most = T::ZERO;
        for share in DRAWN_IN {
            let (length, along) = (dot(hull.along(), hull.along()).sqrt(), unit(hull.along()));
            let inset = (hull.radius * T::of(share)).min(length * T::of(0.5));
            let ends = [step(hull.ends[0], along, inset), step(hull.ends[1], along, -inset)];
            let (axis, mut radius) = (Capsule { ends, radius: rounding }, T::INFINITY);
            each(&mut |capsule| radius = radius.min(axis.apart(capsule)));
            // A capsule that misses the boundary lies in the shape if one point of it does.
            let area = radius * (radius + length - inset - inset);
            if radius > T::ZERO && area > most && shape.holds(point(ends[0])) {
                (self.core, most) = (Capsule { ends, radius }, area);
            }
        }
        (self.hull, self.arm) = (hull, arm.max(hull.arm()));
    }
}
