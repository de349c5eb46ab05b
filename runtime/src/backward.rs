//! Contraction and inflation. A polynomial is tried on rough numbers, as in [`crate::forward`].

use nonoverlap_arithmetic::{
    Arithmetic, Contracting, Formula, Goal, Inflating, Interval, Loss, Narrowing, Operand, Real,
    Rough, Rounding,
};

use crate::forward::{rounding, seldom};

/// The plain form of a shape, whose inputs are x and y, or the turned one, which has a cosine and a
/// sine too.
pub(crate) trait Form<const N: usize>: Copy {
    fn rounding<T: Real>(&self) -> Option<Rounding<'_>>;
    fn evaluate<A: Arithmetic>(self, inputs: [A; N]) -> A::Truth;
    fn narrow<A: Narrowing>(self, inputs: [A; N], goal: &mut Goal) -> Option<[A; N]>;
}

macro_rules! form {
    ($inputs:literal: $index:literal, $evaluate:ident, $narrow:ident) => {
        impl<F: Formula + ?Sized> Form<$inputs> for &F {
            #[inline(always)]
            fn rounding<T: Real>(&self) -> Option<Rounding<'_>> {
                rounding::<T>(*self).map(|both| both[$index])
            }

            #[inline(always)]
            fn evaluate<A: Arithmetic>(self, inputs: [A; $inputs]) -> A::Truth {
                F::$evaluate(self, inputs)
            }

            #[inline(always)]
            fn narrow<A: Narrowing>(
                self,
                inputs: [A; $inputs],
                goal: &mut Goal,
            ) -> Option<[A; $inputs]> {
                F::$narrow(self, inputs, goal)
            }
        }
    };
}

form!(2: 0, evaluate, narrow);
form!(4: 1, evaluate_turned, narrow_turned);

/// Parts of the ranges that hold every point of them inside the shape, or else every point outside.
#[inline(always)]
pub(crate) fn contract<T: Real, const N: usize>(
    form: impl Form<N>,
    ranges: [Interval<T>; N],
    is_inside: bool,
) -> Option<[Interval<T>; N]> {
    let Some(rounding) = form.rounding::<T>() else {
        return contract_carefully(form, ranges, is_inside);
    };
    if let Some(mut goal) = rounding.goal(is_inside, [ranges[0], ranges[1]]) {
        let parts = form.narrow(each(ranges, |range| Contracting::new(range.rough())), &mut goal);
        if !goal.is_unclear {
            return Some(each(parts?, |part| plain(part.range())));
        }
    }
    seldom::<T, _>(move || contract_carefully(form, ranges, is_inside))
}

/// [`contract`], with each step rounded.
#[inline(always)]
fn contract_carefully<T: Real, const N: usize>(
    form: impl Form<N>,
    ranges: [Interval<T>; N],
    is_inside: bool,
) -> Option<[Interval<T>; N]> {
    Some(each(
        form.narrow(each(ranges, Contracting::new), &mut Goal::new(is_inside))?,
        Contracting::range,
    ))
}

/// Parts of the ranges that hold their seeds, and lie in the shape.
///
/// What rough numbers give is only a guess, which forward evaluation then proves.
#[inline(always)]
pub(crate) fn inflate<T: Real, const N: usize>(
    form: impl Form<N>,
    inputs: [Operand<T>; N],
) -> Option<[Interval<T>; N]> {
    let Some(rounding) = form.rounding::<T>() else { return inflate_carefully(form, inputs) };
    if let Some(mut goal) = rounding.goal(true, [inputs[0].range, inputs[1].range]) {
        // One number stands for each seed.
        let rough = |Operand { seed, range }: Operand<T>| {
            Inflating::new(Interval::point(Rough(seed.lo())), range.rough())
        };
        match form.narrow(each(inputs, rough), &mut goal) {
            Some(grown) => {
                let mut guess = each(grown, |grown| plain(grown.range()));
                for (guess, input) in guess.iter_mut().zip(inputs) {
                    *guess = guess.hull(input.seed);
                }
                let level = form.evaluate(each(guess, Interval::rough));
                if Loss::new(rounding.level, [guess[0], guess[1]]).proves_inside(level) {
                    return Some(guess);
                }
            }
            None if goal.is_unclear => {}
            None => return None,
        }
    }
    seldom::<T, _>(move || inflate_carefully(form, inputs))
}

#[inline(always)]
fn inflate_carefully<T: Real, const N: usize>(
    form: impl Form<N>,
    inputs: [Operand<T>; N],
) -> Option<[Interval<T>; N]> {
    let inputs = each(inputs, |Operand { seed, range }| Inflating::new(seed, range));
    Some(each(form.narrow(inputs, &mut Goal::new(true))?, Inflating::range))
}

#[inline(always)]
fn plain<T: Real>(rough: Interval<Rough<T>>) -> Interval<T> {
    Interval::between(rough.lo().0, rough.hi().0)
}

/// `map`, which is always inlined.
#[inline(always)]
pub(crate) fn each<A: Copy, B: Copy, const N: usize>(
    items: [A; N],
    change: impl Fn(A) -> B,
) -> [B; N] {
    let mut changed = [change(items[0]); N];
    for index in 1..N {
        changed[index] = change(items[index]);
    }
    changed
}
