//! One capsule around many.

use nonoverlap_arithmetic::Real;

use crate::Capsule;
use crate::vector::{Point, dot, left, minus, step, unit};

/// Gives each of some capsules to its argument, the same on every call.
pub(crate) type Each<'a, T> = &'a dyn Fn(&mut dyn FnMut(&Capsule<T>));

/// Gives each end to `visit`, with its radius. A convex set that holds those discs holds the capsules.
#[inline(never)]
fn discs<T: Real>(each: Each<'_, T>, visit: &mut dyn FnMut(Point<T>, T)) {
    each(&mut |capsule| capsule.ends.into_iter().for_each(|end| visit(end, capsule.radius)));
}

/// An axis for a capsule around them all. No proof rests on the choice.
///
/// It runs along their principal direction, and is as short as the least radius allows.
#[inline(never)]
pub(crate) fn axis<T: Real>(each: Each<'_, T>) -> [Point<T>; 2] {
    let (zero, half) = (T::ZERO, T::of(0.5));
    let (mut origin, mut count, mut sum, mut moments) = (None, zero, [zero; 2], [zero; 2]);
    discs(each, &mut |end, _| {
        let [x, y] = minus(end, *origin.get_or_insert(end));
        (count, sum) = (count + T::of(1.0), [sum[0] + x, sum[1] + y]);
        moments = [moments[0] + (x * x - y * y), moments[1] + (x + x) * y];
    });
    // Squaring a vector as a complex number doubles its angle, so opposite ones add up.
    let ([x, y], origin) = (sum, origin.unwrap_or([zero; 2]));
    let [cos, sin] = unit([moments[0] - (x * x - y * y) / count, moments[1] - (x + x) * y / count]);
    let along = unit(if cos > zero { [T::of(1.0) + cos, sin] } else { [sin, T::of(1.0) - cos] });

    let (mut low, mut high) = (T::INFINITY, -T::INFINITY);
    discs(each, &mut |end, radius| {
        let height = dot(left(along), minus(end, origin));
        (low, high) = (low.min(height - radius), high.max(height + radius));
    });
    let (origin, thickness) = (step(origin, left(along), (low + high) * half), (high - low) * half);
    let (mut first, mut last) = (T::INFINITY, -T::INFINITY);
    discs(each, &mut |end, radius| {
        let (offset, room) = (minus(end, origin), thickness - radius);
        let (place, height) = (dot(along, offset), dot(left(along), offset));
        let slack = (room * room - height * height).max(zero).sqrt();
        (first, last) = (first.min(place + slack), last.max(place - slack));
    });
    let middle = (first + last) * half;
    [step(origin, along, first.min(middle)), step(origin, along, last.max(middle))]
}

/// The capsule with this axis that holds them all, but for the rounding of a [foot](Capsule::foot).
#[inline(never)]
pub(crate) fn around<T: Real>(ends: [Point<T>; 2], each: Each<'_, T>) -> Capsule<T> {
    let mut capsule = Capsule { ends, radius: T::ZERO };
    discs(each, &mut |end, radius| {
        let reach = (capsule.foot(end).1.sqrt() + radius).min_skipping_nan(T::INFINITY);
        capsule.radius = capsule.radius.max(reach);
    });
    capsule
}
