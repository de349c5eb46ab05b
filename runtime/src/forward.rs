//! A shape's level and slopes. A polynomial is tried on rough numbers, and each of its steps is
//! rounded only where that leaves a doubt.

use nonoverlap_arithmetic::{Formula, Gradient, Interval, Lanes, Loss, Rough, Rounding};

/// Those of the plain form and of the turned one, if they hold in this precision.
#[inline(always)]
pub(crate) fn rounding<L: Lanes>(shape: &(impl Formula + ?Sized)) -> Option<[Rounding<'_>; 2]> {
    if size_of::<L::Real>() == size_of::<f64>() { shape.rounding() } else { None }
}

/// Keeps the careful form of a kernel out of the way of the rough one.
#[cold]
#[inline(never)]
pub(crate) fn seldom<L: Lanes, R>(careful: impl FnOnce() -> R) -> R {
    L::enter(careful)
}

#[inline(always)]
pub(crate) fn level<L: Lanes>(
    shape: &(impl Formula + ?Sized),
    [x, y]: [Interval<L>; 2],
) -> Interval<L> {
    let Some([plain, _]) = rounding::<L>(shape) else { return shape.evaluate([x, y]) };
    let rough = [shape.evaluate([x.rough(), y.rough()])];
    let loss = Loss::new(plain.level, [x, y]);
    widened(
        rough,
        [true],
        loss,
        #[inline(always)]
        move || [shape.evaluate([x, y])],
    )[0]
}

#[inline(always)]
pub(crate) fn level_turned<L: Lanes>(
    shape: &(impl Formula + ?Sized),
    [x, y]: [Interval<L>; 2],
    cos: Interval<L>,
    sin: Interval<L>,
) -> Interval<L> {
    let inputs = [x, y, cos, sin];
    let Some([_, turned]) = rounding::<L>(shape) else { return shape.evaluate_turned(inputs) };
    let rough = [shape.evaluate_turned([x.rough(), y.rough(), cos.rough(), sin.rough()])];
    let loss = Loss::new(turned.level, [x, y]);
    widened(
        rough,
        [true],
        loss,
        #[inline(always)]
        move || [shape.evaluate_turned([x, y, cos, sin])],
    )[0]
}

#[inline(always)]
pub(crate) fn gradient<L: Lanes>(
    shape: &(impl Formula + ?Sized),
    [x, y]: [Interval<L>; 2],
) -> [Interval<L>; 2] {
    let Some([Rounding { slope: Some(bound), .. }, _]) = rounding::<L>(shape) else {
        return slopes(shape, x, y).partials;
    };
    let rough = slopes(shape, x.rough(), y.rough());
    let (varies, loss) = ([rough.varies(0), rough.varies(1)], Loss::new(bound, [x, y]));
    widened(
        rough.partials,
        varies,
        loss,
        #[inline(always)]
        move || slopes(shape, x, y).partials,
    )
}

#[inline(always)]
pub(crate) fn gradient_turned<L: Lanes>(
    shape: &(impl Formula + ?Sized),
    [x, y]: [Interval<L>; 2],
    cos: Interval<L>,
    sin: Interval<L>,
) -> [Interval<L>; 3] {
    let Some([_, Rounding { slope: Some(bound), .. }]) = rounding::<L>(shape) else {
        return slopes_turned(shape, [x, y, cos, sin]).partials;
    };
    let rough = slopes_turned(shape, [x.rough(), y.rough(), cos.rough(), sin.rough()]);
    let varies = [rough.varies(0), rough.varies(1), rough.varies(2)];
    widened(
        rough.partials,
        varies,
        Loss::new(bound, [x, y]),
        #[inline(always)]
        move || slopes_turned(shape, [x, y, cos, sin]).partials,
    )
}

#[inline(always)]
fn slopes<L: Lanes>(
    shape: &(impl Formula + ?Sized),
    x: Interval<L>,
    y: Interval<L>,
) -> Gradient<L, 2> {
    shape.evaluate([Gradient::variable(0, x), Gradient::variable(1, y)])
}

#[inline(always)]
fn slopes_turned<L: Lanes>(
    shape: &(impl Formula + ?Sized),
    [x, y, cos, sin]: [Interval<L>; 4],
) -> Gradient<L, 3> {
    let (cos, sin) = (Gradient::function_of(2, cos, -sin), Gradient::function_of(2, sin, cos));
    shape.evaluate_turned([Gradient::variable(0, x), Gradient::variable(1, y), cos, sin])
}

/// The rough results with their loss, in each lane where all are clear of that, and elsewhere the
/// careful ones. One that does not vary is exactly zero.
#[inline(always)]
fn widened<L: Lanes, const N: usize>(
    rough: [Interval<Rough<L>>; N],
    varies: [bool; N],
    loss: Loss<L>,
    careful: impl FnOnce() -> [Interval<L>; N],
) -> [Interval<L>; N] {
    let zero = L::of(0.0);
    let (mut results, mut is_clear) = ([Interval::point(zero); N], zero.at_most(zero));
    for index in 0..N {
        if varies[index] {
            (results[index], is_clear) =
                (loss.around(rough[index]), is_clear & loss.is_clear(rough[index]));
        }
    }
    if L::any(!is_clear) {
        for (result, careful) in results.iter_mut().zip(seldom::<L, _>(careful)) {
            *result = Interval::select(is_clear, *result, careful);
        }
    }
    results
}
