//! Parts of a box of the plane.

use nonoverlap_arithmetic::{Cuts, Interval, Real, Rect};

use crate::Limits;

/// The part of `region`, a box within `rect`, that the shape may occupy.
#[inline]
pub fn occupied<T: Real>(
    [x, y]: [Interval<T>; 2],
    rect: Rect<T>,
    cuts: &Cuts<T>,
) -> Option<[Interval<T>; 2]> {
    let [first, second] = cuts
        .outer
        .map(|plane| Limits::of([plane.normal[0], plane.normal[1], T::ZERO], plane.offset));
    let limits = first.intersect(second);
    if limits.is_empty() {
        return None;
    }
    let clip = |axis: usize, side| limits.clip(axis, rect.centre[axis], rect.radius[axis], side);
    Some([clip(0, x)?, clip(1, y)?])
}

/// Four boxes that cover a finite box: two by two, or in a row if it is long.
#[inline]
pub fn quarters<T: Real>([x, y]: [Interval<T>; 2]) -> [[Interval<T>; 2]; 4] {
    if x.width() > y.width() * T::of(2.5) {
        slices([x, y], 0)
    } else if y.width() > x.width() * T::of(2.5) {
        slices([x, y], 1)
    } else {
        let ([left, right], [low, high]) = (halves(x), halves(y));
        [[left, low], [right, low], [left, high], [right, high]]
    }
}

/// Four boxes in a row along `axis` that cover a finite box.
#[inline]
pub fn slices<T: Real>([x, y]: [Interval<T>; 2], axis: usize) -> [[Interval<T>; 2]; 4] {
    let [[a, b], [c, d]] = halves(if axis == 0 { x } else { y }).map(halves);
    [a, b, c, d].map(|side| if axis == 0 { [side, y] } else { [x, side] })
}

#[inline]
fn halves<T: Real>(side: Interval<T>) -> [Interval<T>; 2] {
    [Interval::between(side.lo(), side.mid()), Interval::between(side.mid(), side.hi())]
}
