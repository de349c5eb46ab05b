//! What is kept of each shape, so that a query need not start from nothing.

use nonoverlap_arithmetic::outline::Run;
use nonoverlap_arithmetic::{Formula, Outline, Real};

use crate::grid::Grid;
use crate::kernel::{Kernel, point};
use crate::tree::Source;
use crate::vector::dot;
use crate::vector::{step, unit};
use crate::{Capsule, Extent, Tree, fit};

// These decide how snug the hull and the core are, and no verdict rests on them.

/// An outline is followed to within this share of its root's radius.
const DETAIL: f64 = 1.0 / 128.0;
/// The core's axis is the hull's, with each end drawn in by one of these shares of the hull's radius.
const DRAWN_IN: [f64; 3] = [0.0, 0.5, 1.0];

/// A capsule around a shape's boundary, one within the shape, and for a formula a tree of capsules.
#[derive(Clone, Copy, Debug)]
pub struct Sketch<T> {
    /// Holds the boundary, and so the shape if that is bounded.
    pub hull: Capsule<T>,
    /// Lies in the shape. There is none unless its radius is above zero.
    pub core: Capsule<T>,
    /// At least the arm of the hull, and of each capsule in the tree. It is infinite with no tree.
    pub arm: T,
    pub grid: Grid<T>,
}

/// All that is worked out of a shape before any question is asked.
#[derive(Clone, Copy, Debug)]
pub struct Known<T> {
    pub extent: Extent<T>,
    pub sketch: Sketch<T>,
}

impl<T: Real> Known<T> {
    pub fn of(shape: &impl Formula) -> Self {
        let (extent, mut sketch) = (Extent::of(shape), Sketch::blank());
        sketch.draw(shape, shape.outline(), extent);
        Self { extent, sketch }
    }
}

/// The most by which rounding spoils a distance between two shapes' capsules, with `more` added.
///
/// `size` is the sum of their [arms](Capsule::arm) and the shift between them. Of it, that is 22ε
/// for the distance, 3ε for placing, 1ε for reading each from its tree, and 2ε for subtracting this.
/// Squares that underflow are covered too, and where they could overflow it is infinite.
#[inline(always)]
pub fn rounding<T: Real>(size: T, more: T) -> T {
    let underflow = (T::TINY / T::EPSILON).sqrt();
    match size <= T::MAX.sqrt() * T::of(0.125) {
        true => size * T::epsilons(32.0) + more + underflow,
        false => T::INFINITY,
    }
}

impl<T: Real> Sketch<T> {
    /// A sketch that says nothing.
    #[inline(always)]
    pub fn blank() -> Self {
        let hull = Capsule::disc([T::ZERO; 2], T::INFINITY);
        Self { hull, core: Capsule::default(), arm: T::INFINITY, grid: Grid::blank() }
    }

    /// Draws a shape on a blank sketch, which may stay blank. In place, it takes less stack.
    #[inline(never)]
    pub fn draw(&mut self, shape: &dyn Kernel<T>, outline: Option<Outline<'_>>, extent: Extent<T>) {
        if let (None, Extent::Within(bounds)) = (outline, extent) {
            self.grid.fill(shape, bounds);
        }
        if outline.is_some() || !self.grid.is_blank() {
            self.add_hull_and_core(shape, outline.map(|outline| outline.runs));
        }
    }

    /// The tree of the shape that this was drawn of, or of its complement.
    #[inline(always)]
    pub fn tree<'a>(&'a self, outline: Option<Outline<'a>>) -> Option<Tree<'a, T>> {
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
        let rounding = rounding(arm + arm, T::ZERO);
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
