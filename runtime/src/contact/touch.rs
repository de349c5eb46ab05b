//! How one cell meets the other shape over a box of poses.

use nonoverlap_arithmetic::{Cuts, HalfPlane, Lanes, Real};

use super::cell::{corner, witness};
use super::transfer::Constraint;
use super::{Cell, HalfSpace, Limits, Transfer, cross, dot, length, slack, taxicab};

/// Three proofs, `limits`, `face` and `side`, and estimates that steer the search. Depths are distances at the middle
/// pose, and negative where the shapes run into each other.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Touch<L> {
    /// Bounds the poses at which the cell meets the other shape.
    pub(crate) limits: Limits<L>,
    /// Holds those poses too.
    pub(crate) face: HalfSpace<L>,
    /// So does this. At a corner of the other shape it faces as the cell's first edge does.
    pub(crate) side: HalfSpace<L>,
    /// How far the cell may reach into the other shape.
    pub(crate) depth: L,
    /// The cell's spot that reaches furthest into the other shape.
    pub(crate) spot: [L; 2],
    /// How far it does; infinite if the cell has no spot.
    pub(crate) spot_depth: L,
    /// A corner of the other shape, in its own frame and proven to lie in it.
    pub(crate) corner: [L; 2],
    /// How far that reaches into the cell; infinite if there is none.
    pub(crate) corner_depth: L,
    /// How much of the depths is in doubt because the cell is so large.
    pub(crate) blur: L,
    /// Half of the cell's width and height together.
    pub(crate) size: L,
    /// The distance that a value of 1 stands for in `face`.
    pub(crate) unit: L,
}

impl<L: Lanes> Transfer<L> {
    /// Compares the cell that `self` carries with the other shape's `cuts` over the image.
    #[inline(always)]
    pub(crate) fn touch(&self, cell: &Cell<L>, cuts: &Cuts<L>) -> Touch<L> {
        let (one, infinity) = (L::of(1.0), L::splat(L::Real::INFINITY));
        // Deep in the other shape only the inner half-planes have an edge, which serves the estimates.
        let blind = cuts.outer[0].is_everything();
        let first = self.constraint(HalfPlane::select(blind, cuts.inner[0], cuts.outer[0]));
        let first_unit = one / first.steepness;
        let mut face = HalfSpace::select(blind, HalfSpace::everything(), separate(first, cell));
        let (mut limits, mut unit) = (face.limits(), L::select(blind, infinity, first_unit));
        let cornered = !(cuts.outer[1].is_everything() | blind);
        let mut side = HalfSpace::everything();
        if L::any(cornered) {
            let second = self.constraint(cuts.outer[1]);
            let flat = facing(first, second, cell.outer[0]);
            side = HalfSpace::select(cornered, separate(flat, cell), side);
            for side in [second, flat, facing(first, second, cell.outer[1])] {
                let (other, other_unit) = (separate(side, cell), one / side.steepness);
                limits = Limits::select(cornered, limits.intersect(other.limits()), limits);
                let shallower = cornered & (face.offset * unit).below(other.offset * other_unit);
                face = HalfSpace::select(shallower, other, face);
                unit = L::select(shallower, other_unit, unit);
            }
        }
        let (spot, spot_depth) = self.deepest_spot(cell, cuts, first, first_unit);
        let (corner, corner_depth) = match L::any(!cuts.inner[1].is_everything()) {
            true => self.corner(cell, cuts),
            false => (spot, infinity),
        };
        let span = length(self.image.radius);
        let gap = (cuts.inner[0].offset.min(one) - cuts.outer[0].offset) * first_unit;
        let share = length(cell.rect.radius) / span;
        let blur = L::select(blind, span, gap + self.error) * share;
        let depth = L::select(blind, -span, face.offset * unit);
        let size = cell.rect.radius[0] + cell.rect.radius[1];
        Touch {
            limits,
            face,
            side,
            depth,
            spot,
            spot_depth,
            corner,
            corner_depth,
            blur,
            size,
            unit,
        }
    }

    /// Each holds the poses at which the cell meets a corner of the other shape, whose `outer`
    /// half-planes these are. They face along that corner's sides, and along the cell's.
    #[inline(always)]
    pub(crate) fn faces(&self, cell: &Cell<L>, outer: [HalfPlane<L>; 2]) -> [HalfSpace<L>; 4] {
        let [a, b] = outer.map(|plane| self.constraint(plane));
        [a, b, facing(a, b, cell.outer[0]), facing(a, b, cell.outer[1])]
            .map(|side| separate(side, cell))
    }

    /// Holds the poses at which the cell meets a corner of the other shape, whose `outer` half-planes
    /// these are, and faces as nearly along `normal` as that corner allows.
    #[inline(always)]
    pub(crate) fn face_along(
        &self,
        cell: &Cell<L>,
        outer: [HalfPlane<L>; 2],
        normal: [L; 3],
    ) -> HalfSpace<L> {
        let [a, b] = outer.map(|plane| self.constraint(plane));
        // The weight that leaves the least cross product with the normal.
        let (mut along, mut square) = (L::of(0.0), L::of(0.0));
        for [i, j] in [[0, 1], [1, 2], [2, 0]] {
            let skew = |pose: [L; 3]| cross([pose[i], pose[j]], [normal[i], normal[j]]);
            let step = skew(b.pose) - skew(a.pose);
            (along, square) = (along + skew(b.pose) * step, square + step * step);
        }
        separate(mixed(a, b, along / square), cell)
    }

    #[inline(always)]
    fn deepest_spot(
        &self,
        cell: &Cell<L>,
        cuts: &Cuts<L>,
        first: Constraint<L>,
        unit: L,
    ) -> ([L; 2], L) {
        let (one, infinity) = (L::of(1.0), L::splat(L::Real::INFINITY));
        let [a, b, c, d] = cell.spots;
        let mut depths =
            [first.at(a) * unit, first.at(b) * unit, first.at(c) * unit, first.at(d) * unit];
        let second = HalfPlane::select(cuts.outer[0].is_everything(), cuts.inner[1], cuts.outer[1]);
        if L::any(!second.is_everything()) {
            let second = self.constraint(second);
            let unit = one / second.steepness;
            for (depth, spot) in depths.iter_mut().zip(cell.spots) {
                *depth = (second.at(spot) * unit).max_skipping_nan(*depth);
            }
        }
        let (mut spot, mut spot_depth) = (a, infinity);
        for (candidate, depth) in cell.spots.into_iter().zip(depths) {
            let better = depth.below(spot_depth);
            spot = [
                L::select(better, candidate[0], spot[0]),
                L::select(better, candidate[1], spot[1]),
            ];
            spot_depth = depth.min_skipping_nan(spot_depth);
        }
        // With no edge to go by, any spot will do.
        let guesses = first.steepness.at_most(L::of(0.0)) & a[0].at_most(one);
        let guess = L::select(cuts.is_inside(), -infinity, length(self.image.radius));
        (spot, L::select(guesses, guess, spot_depth))
    }

    /// The corner of the other shape's inner half-planes, and its depth in the cell.
    #[inline(always)]
    fn corner(&self, cell: &Cell<L>, cuts: &Cuts<L>) -> ([L; 2], L) {
        let (point, proven) = witness(self.image, cuts.inner, corner(self.image, cuts.inner));
        let offset = [point[0] - self.image.centre[0], point[1] - self.image.centre[1]];
        let ([a, b], radius, one) = (self.by_point, cell.rect.radius, L::of(1.0));
        let spot = [dot(offset, a) / dot(a, a), dot(offset, b) / dot(b, b)];
        let beyond = ((spot[0].abs() - one) * radius[0]).max((spot[1].abs() - one) * radius[1]);
        let mut depth = L::select(L::of(0.0).below(beyond), beyond, -length(self.image.radius));
        for HalfPlane { normal, offset } in cell.outer {
            let steepness = length([normal[0] / radius[0], normal[1] / radius[1]]);
            depth = ((dot(normal, spot) + offset) / steepness).max(depth);
        }
        let usable = proven & !cuts.inner[1].is_everything();
        (point, L::select(usable, depth, L::splat(L::Real::INFINITY)))
    }
}

/// Holds the poses at which some point of the cell meets the constraint.
#[inline(always)]
fn separate<L: Lanes>(constraint: Constraint<L>, cell: &Cell<L>) -> HalfSpace<L> {
    let offset = constraint.offset - constraint.margin + least(constraint.point, cell.outer);
    HalfSpace { normal: constraint.pose, offset }
}

/// A lower bound on `slope · σ` over the part of the square within both half-planes.
///
/// Adding a half-plane's value, times any weight that is not negative, can only lower the sum there.
/// So each choice of weights gives a bound; those that cancel a coordinate include the best.
#[inline(always)]
pub(super) fn least<L: Lanes>(slope: [L; 2], [a, b]: [HalfPlane<L>; 2]) -> L {
    let mut best = -taxicab(slope);
    for axis in 0..2 {
        best = weighted(slope, [(-slope[axis] / a.normal[axis], a)]).max(best);
    }
    if L::any(!b.is_everything()) {
        let scale = L::of(1.0) / cross(a.normal, b.normal);
        let both = [(cross(b.normal, slope) * scale, a), (cross(slope, a.normal) * scale, b)];
        let mut cornered = weighted(slope, both).max(best);
        for axis in 0..2 {
            cornered = weighted(slope, [(-slope[axis] / b.normal[axis], b)]).max(cornered);
        }
        best = L::select(b.is_everything(), best, cornered);
    }
    best
}

/// The least of `slope · σ + Σ weight · plane(σ)` over the square, rounded down. It may be NaN.
#[inline(always)]
fn weighted<L: Lanes, const N: usize>(mut slope: [L; 2], planes: [(L, HalfPlane<L>); N]) -> L {
    let mut offset = L::of(0.0);
    for (weight, plane) in planes {
        let weight = weight.max(L::of(0.0));
        slope = [slope[0] + weight * plane.normal[0], slope[1] + weight * plane.normal[1]];
        offset = offset + weight * (plane.offset - slack());
    }
    offset - taxicab(slope)
}

/// The mix of two constraints whose edge runs along `plane`'s: a corner as a flat side meets it.
#[inline(always)]
fn facing<L: Lanes>(a: Constraint<L>, b: Constraint<L>, plane: HalfPlane<L>) -> Constraint<L> {
    let (from_a, from_b) = (cross(a.point, plane.normal), cross(b.point, plane.normal));
    mixed(a, b, from_b / (from_b - from_a))
}

/// The mix with about this `share` of the first constraint; none if it is NaN.
///
/// Any mix with weights that are not negative holds wherever both constraints do.
#[inline(always)]
fn mixed<L: Lanes>(a: Constraint<L>, b: Constraint<L>, share: L) -> Constraint<L> {
    let u = share.max_skipping_nan(L::of(0.0)).min(L::of(1.0));
    let v = L::of(1.0) - u;
    let point = [u * a.point[0] + v * b.point[0], u * a.point[1] + v * b.point[1]];
    let mut pose = a.pose;
    for (pose, other) in pose.iter_mut().zip(b.pose) {
        *pose = u * *pose + v * other;
    }
    // Scaled by how much the two normals cancel.
    let agreement = length(point) / (u * length(a.point) + v * length(b.point));
    Constraint {
        point,
        pose,
        offset: u * a.offset + v * b.offset,
        margin: u * a.margin + v * b.margin + slack(),
        steepness: (u * a.steepness + v * b.steepness) * agreement,
    }
}
