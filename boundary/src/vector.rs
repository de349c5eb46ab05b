//! Points and vectors of the plane.

use nonoverlap_arithmetic::{Lanes, Real};

/// A point or a vector.
pub type Point<T> = [T; 2];

#[inline(always)]
pub fn dot<L: Lanes>(a: [L; 2], b: [L; 2]) -> L {
    a[0] * b[0] + a[1] * b[1]
}

#[inline(always)]
pub fn cross<L: Lanes>(a: [L; 2], b: [L; 2]) -> L {
    a[0] * b[1] - a[1] * b[0]
}

#[inline(always)]
pub fn taxicab<L: Lanes>([x, y]: [L; 2]) -> L {
    x.abs() + y.abs()
}

/// At least the vector's length, and at most 9% more.
#[inline(always)]
pub fn length<L: Lanes>([x, y]: [L; 2]) -> L {
    x.abs().max(y.abs()) + x.abs().min(y.abs()) * L::of(0.415)
}

#[inline(always)]
pub fn minus<T: Real>(a: Point<T>, b: Point<T>) -> Point<T> {
    [a[0] - b[0], a[1] - b[1]]
}

/// `from + share · way`.
#[inline(always)]
pub fn step<T: Real>(from: Point<T>, way: Point<T>, share: T) -> Point<T> {
    [from[0] + way[0] * share, from[1] + way[1] * share]
}

/// A quarter turn counter-clockwise.
#[inline(always)]
pub fn left<T: Real>([x, y]: Point<T>) -> Point<T> {
    [-y, x]
}

/// The vector's direction, or that of x if it has none. Its length is within 2ε of 1.
#[inline]
pub fn unit<T: Real>([x, y]: Point<T>) -> Point<T> {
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
