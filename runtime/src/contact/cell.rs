//! A piece of the searched shape.

use nonoverlap_arithmetic::{Cuts, HalfPlane, Lanes, Real, Rect};

use super::{cross, dot, length, slack};

/// A rectangle with half-planes around the shape's part of it, and a few points inside that part.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cell<L> {
    pub(crate) rect: Rect<L>,
    pub(crate) outer: [HalfPlane<L>; 2],
    /// Points σ of the square at which to look for a witness: the ends of the inner edges. NaN
    /// stands for none. The last two are NaN unless the cell has a corner or lies inside.
    pub(crate) spots: [[L; 2]; 4],
}

impl<T: Real> Cell<T> {
    /// The cell of a rectangle, given the shape's cuts there.
    #[inline]
    pub(crate) fn new(rect: Rect<T>, cuts: &Cuts<T>) -> Self {
        let [first, second] = inset(rect, cuts.inner);
        let (edge, none) = (T::of(1.0) - margin(rect), [[T::of(f64::NAN); 2]; 2]);
        let [[a, b], [c, d]] = if cuts.is_inside() {
            [[[-edge, -edge], [edge, edge]], [[-edge, edge], [edge, -edge]]]
        } else if second.is_everything() {
            [chord(first, second, edge).unwrap_or(none), none]
        } else {
            [chord(first, second, edge).unwrap_or(none), chord(second, first, edge).unwrap_or(none)]
        };
        Self { rect, outer: cuts.outer, spots: [a, b, c, d] }
    }
}

/// The point near σ of a rectangle, and whether it is proven to lie in the `inner` half-planes.
#[inline(always)]
pub(super) fn witness<L: Lanes>(
    rect: Rect<L>,
    inner: [HalfPlane<L>; 2],
    spot: [L; 2],
) -> ([L; 2], L::Mask) {
    let (Rect { centre, radius }, zero) = (rect, L::of(0.0));
    let point = [centre[0] + radius[0] * spot[0], centre[1] + radius[1] * spot[1]];
    // The point is rounded, so σ is worked out again from it; the slack covers that.
    let spot = [(point[0] - centre[0]) / radius[0], (point[1] - centre[1]) / radius[1]];
    let edge = L::of(1.0) - slack();
    let proven = spot[0].abs().at_most(edge)
        & spot[1].abs().at_most(edge)
        & (dot(inner[0].normal, spot) + inner[0].offset + slack()).at_most(zero)
        & (dot(inner[1].normal, spot) + inner[1].offset + slack()).at_most(zero);
    (point, proven)
}

impl<T: Real> Cell<T> {
    /// The point at `spot`, if the `inner` half-planes of this cell prove it to be in the shape.
    #[inline]
    pub(crate) fn witness(&self, inner: [HalfPlane<T>; 2], spot: [T; 2]) -> Option<[T; 2]> {
        let (point, proven) = witness(self.rect, inner, spot);
        proven.then_some(point)
    }
}

/// How far inside an edge a spot must be for [`witness`] to accept it.
#[inline(always)]
fn margin<L: Lanes>(Rect { centre, radius }: Rect<L>) -> L {
    let coarseness = (centre[0].abs() / radius[0]).max(centre[1].abs() / radius[1]);
    L::epsilons(4.0) * (coarseness + L::of(16.0))
}

#[inline(always)]
fn inset<L: Lanes>(rect: Rect<L>, [first, second]: [HalfPlane<L>; 2]) -> [HalfPlane<L>; 2] {
    let margin = margin(rect);
    let moved = L::select(second.is_everything(), second.offset, second.offset + margin);
    [HalfPlane { offset: first.offset + margin, ..first }, HalfPlane { offset: moved, ..second }]
}

/// The spot just inside the corner of two `inner` half-planes.
#[inline(always)]
pub(super) fn corner<L: Lanes>(rect: Rect<L>, inner: [HalfPlane<L>; 2]) -> [L; 2] {
    let [a, b] = inset(rect, inner);
    let scale = L::of(1.0) / cross(a.normal, b.normal);
    [
        (b.offset * a.normal[1] - a.offset * b.normal[1]) * scale,
        (a.offset * b.normal[0] - b.offset * a.normal[0]) * scale,
    ]
}

/// The ends of the part of `plane`'s edge that lies in `other` and within `edge` of the middle.
#[inline]
fn chord<T: Real>(plane: HalfPlane<T>, other: HalfPlane<T>, edge: T) -> Option<[[T; 2]; 2]> {
    let [a, b] = plane.normal;
    if length(plane.normal) == T::ZERO {
        return None;
    }
    // An edge that runs along the square's side, or clips its corner, is moved in to meet it.
    let offset = plane.offset.max(-(a.abs() + b.abs()) * (edge - slack()));
    let scale = -offset / (a * a + b * b);
    let (foot, along) = ([a * scale, b * scale], [-b, a]);
    let (mut from, mut to) = (-T::INFINITY, T::INFINITY);
    // Keeps the steps t with `value + rate·t <= 0`.
    let mut keep = |value: T, rate: T| {
        if rate > T::ZERO {
            to = to.min(-value / rate);
        } else if rate < T::ZERO {
            from = from.max(-value / rate);
        } else if value > T::ZERO {
            to = -T::INFINITY;
        }
    };
    for axis in 0..2 {
        keep(foot[axis] - edge, along[axis]);
        keep(-foot[axis] - edge, -along[axis]);
    }
    keep(dot(other.normal, foot) + other.offset, dot(other.normal, along));
    (from <= to)
        .then(|| [from, to].map(|step| [foot[0] + along[0] * step, foot[1] + along[1] * step]))
}
