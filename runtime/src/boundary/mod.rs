//! Covers of a shape's boundary by capsules, between which distances are cheap and of second order.
//!
//! | Cover | Of | Made |
//! |---|---|---|
//! | [`Tree`] | A whole boundary: an outline's own runs, or a formula's coarse patches | Once, in a [`Sketch`] |
//! | [`Patch`] | The boundary within one box, from the shape's cuts | Whenever a query looks closer |
//!
//! Comments count errors in units of ε = `EPSILON`, which is two roundings.

mod capsule;
mod fit;
mod grid;
mod patch;
mod placement;
mod sketch;
mod tree;

pub(crate) use capsule::Capsule;
pub(crate) use patch::Patch;
pub(crate) use sketch::Sketch;
pub(crate) use tree::Tree;

use nonoverlap_arithmetic::Real;

/// A point or a vector.
pub(crate) type Point<T> = [T; 2];

#[inline(always)]
pub(crate) fn minus<T: Real>(a: Point<T>, b: Point<T>) -> Point<T> {
    [a[0] - b[0], a[1] - b[1]]
}

/// `from + share · way`.
#[inline(always)]
pub(crate) fn step<T: Real>(from: Point<T>, way: Point<T>, share: T) -> Point<T> {
    [from[0] + way[0] * share, from[1] + way[1] * share]
}

/// A quarter turn counter-clockwise.
#[inline(always)]
pub(crate) fn left<T: Real>([x, y]: Point<T>) -> Point<T> {
    [-y, x]
}

/// The vector's direction, or that of x if it has none. Its length is within 2ε of 1.
#[inline]
pub(crate) fn unit<T: Real>([x, y]: Point<T>) -> Point<T> {
    let square = x * x + y * y;
    if !(T::TINY / T::EPSILON < square && square <= T::MAX) {
        return unit_of_extreme([x, y]);
    }
    let scale = T::of(1.0) / square.sqrt();
    [x * scale, y * scale]
}

#[cold]
fn unit_of_extreme<T: Real>([x, y]: Point<T>) -> Point<T> {
    let size = x.abs() + y.abs();
    if !(T::ZERO < size && size <= T::MAX) {
        return [T::of(1.0), T::ZERO];
    }
    let [x, y] = [x / size, y / size];
    let length = (x * x + y * y).sqrt();
    [x / length, y / length]
}
