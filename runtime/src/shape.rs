//! A shape's kernels.

use nonoverlap_arithmetic::operators::{Cos, Sin, cos_sin};
use nonoverlap_arithmetic::{
    Contracting, Formula, Goal, Gradient, Inflating, Interval, Narrowing, Real,
};

use crate::batch;

/// A range of angles, with its cosines and sines worked out once for many kernel calls.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Turn<T = f64> {
    pub(crate) angle: Interval<T>,
    pub(crate) cos: Interval<T>,
    pub(crate) sin: Interval<T>,
}

impl<T: Real> Turn<T> {
    /// The angles are in radians, counter-clockwise.
    #[inline]
    pub fn new(angle: Interval<T>) -> Self {
        let [cos, sin] = cos_sin(angle);
        Self { angle, cos, sin }
    }
}

/// A closed set of points, made by `overlap!` or by `parse`. It displays as self-contained text.
///
/// The methods are its kernels, which most programs never call: [`Pair`](crate::Pair) does. Each
/// takes a `region`, the box `[x, y]`. The turned forms test the point `(x, y)` turned about the
/// origin by each angle of a [`Turn`].
///
/// A shape has a *level*, which is at most zero in the shape and above zero outside. Only its sign
/// is specified.
///
/// Only this crate implements the trait.
pub trait Shape: Formula {
    /// Encloses the level over a region, which is inside if `hi() <= 0` and outside if `lo() > 0`.
    #[inline]
    fn forward<T: Real>(&self, region: [Interval<T>; 2]) -> Interval<T> {
        self.evaluate(region)
    }

    /// [`Self::forward`] of many regions, on SIMD lanes. It stops at the end of the shorter slice.
    fn forward_each(&self, regions: &[[Interval; 2]], levels: &mut [Interval])
    where
        Self: Sized,
    {
        batch::forward(self, regions, None, levels);
    }

    /// Encloses the level's slopes along x and y, where the shape's expressions are defined.
    #[inline]
    fn gradient<T: Real>(&self, [x, y]: [Interval<T>; 2]) -> [Interval<T>; 2] {
        self.evaluate([Gradient::variable(0, x), Gradient::variable(1, y)]).partials
    }

    /// Shrinks a region without losing a point of the shape. `None` proves that it holds none.
    #[inline]
    fn contract<T: Real>(&self, region: [Interval<T>; 2]) -> Option<[Interval<T>; 2]> {
        contract(self, region, Goal::Inside)
    }

    /// Shrinks a region without losing a point outside the shape. `None` proves that it holds none.
    #[inline]
    fn contract_outside<T: Real>(&self, region: [Interval<T>; 2]) -> Option<[Interval<T>; 2]> {
        contract(self, region, Goal::Outside)
    }

    /// A part of the region that holds `seed` and lies wholly in the shape.
    ///
    /// It is `None` if the seed is not in the region, or cannot be proven to be in the shape.
    #[inline]
    fn inflate<T: Real>(&self, region: [Interval<T>; 2], seed: [T; 2]) -> Option<[Interval<T>; 2]> {
        inflate(self, region, points(seed)?)
    }

    /// The turned form of [`Self::forward`].
    #[inline]
    fn forward_turned<T: Real>(&self, [x, y]: [Interval<T>; 2], turn: Turn<T>) -> Interval<T> {
        self.evaluate_turned([x, y, turn.cos, turn.sin])
    }

    /// The turned form of [`Self::forward_each`].
    fn forward_each_turned(&self, regions: &[[Interval; 2]], turn: Turn, levels: &mut [Interval])
    where
        Self: Sized,
    {
        batch::forward(self, regions, Some(turn), levels);
    }

    /// The turned form of [`Self::gradient`]: the slopes along x, y and the angle.
    #[inline]
    fn gradient_turned<T: Real>(
        &self,
        [x, y]: [Interval<T>; 2],
        turn: Turn<T>,
    ) -> [Interval<T>; 3] {
        let zero = Interval::point(T::ZERO);
        let cos = Gradient { value: turn.cos, partials: [zero, zero, -turn.sin] };
        let sin = Gradient { value: turn.sin, partials: [zero, zero, turn.cos] };
        self.evaluate_turned([Gradient::variable(0, x), Gradient::variable(1, y), cos, sin])
            .partials
    }

    /// The turned form of [`Self::contract`]: what is left of x, y and the angle.
    #[inline]
    fn contract_turned<T: Real>(
        &self,
        region: [Interval<T>; 2],
        turn: Turn<T>,
    ) -> Option<[Interval<T>; 3]> {
        contract_turned(self, region, turn, Goal::Inside)
    }

    /// The turned form of [`Self::contract_outside`].
    #[inline]
    fn contract_outside_turned<T: Real>(
        &self,
        region: [Interval<T>; 2],
        turn: Turn<T>,
    ) -> Option<[Interval<T>; 3]> {
        contract_turned(self, region, turn, Goal::Outside)
    }

    /// The turned form of [`Self::inflate`]. The seed and the result are x, y and the angle.
    #[inline]
    fn inflate_turned<T: Real>(
        &self,
        region: [Interval<T>; 2],
        turn: Turn<T>,
        seed: [T; 3],
    ) -> Option<[Interval<T>; 3]> {
        let [x, y, angle] = points(seed)?;
        inflate_turned(self, region, turn, [x, y], Turn::new(angle))
    }
}

impl<F: Formula> Shape for F {}

#[inline]
fn points<T: Real, const N: usize>(seed: [T; N]) -> Option<[Interval<T>; N]> {
    seed.iter().all(|value| value.abs() <= T::MAX).then(|| seed.map(Interval::point))
}

#[inline]
fn contract<T: Real>(
    shape: &(impl Formula + ?Sized),
    region: [Interval<T>; 2],
    goal: Goal,
) -> Option<[Interval<T>; 2]> {
    Some(shape.narrow(region.map(Contracting::new), goal)?.map(Contracting::range))
}

#[inline]
fn contract_turned<T: Real>(
    shape: &(impl Formula + ?Sized),
    [x, y]: [Interval<T>; 2],
    turn: Turn<T>,
    goal: Goal,
) -> Option<[Interval<T>; 3]> {
    let inputs = [x, y, turn.cos, turn.sin].map(Contracting::new);
    Some(narrow_turned(shape, inputs, Contracting::new(turn.angle), goal)?.map(Contracting::range))
}

/// [`Shape::inflate`] of a whole box of seeds.
#[inline]
pub(crate) fn inflate<T: Real>(
    shape: &(impl Formula + ?Sized),
    [x, y]: [Interval<T>; 2],
    seed: [Interval<T>; 2],
) -> Option<[Interval<T>; 2]> {
    let inputs = [seeded(seed[0], x)?, seeded(seed[1], y)?];
    Some(shape.narrow(inputs, Goal::Inside)?.map(Inflating::range))
}

/// [`Shape::inflate_turned`] of a whole box of seeds.
#[inline]
pub(crate) fn inflate_turned<T: Real>(
    shape: &(impl Formula + ?Sized),
    [x, y]: [Interval<T>; 2],
    turn: Turn<T>,
    seed: [Interval<T>; 2],
    seed_turn: Turn<T>,
) -> Option<[Interval<T>; 3]> {
    let (cos, sin) =
        (Inflating::new(seed_turn.cos, turn.cos), Inflating::new(seed_turn.sin, turn.sin));
    let inputs = [seeded(seed[0], x)?, seeded(seed[1], y)?, cos, sin];
    let angle = seeded(seed_turn.angle, turn.angle)?;
    Some(narrow_turned(shape, inputs, angle, Goal::Inside)?.map(Inflating::range))
}

#[inline]
fn seeded<T: Real>(seed: Interval<T>, range: Interval<T>) -> Option<Inflating<T>> {
    range.encloses(seed).then(|| Inflating::new(seed, range))
}

/// Narrows the turned formula, and then the angle through its cosine and sine.
#[inline]
fn narrow_turned<A: Narrowing>(
    shape: &(impl Formula + ?Sized),
    inputs: [A; 4],
    mut angle: A,
    goal: Goal,
) -> Option<[A; 3]> {
    let [x, y, cos, sin] = shape.narrow_turned(inputs, goal)?;
    sin.narrow_unary(Sin, &mut angle)?;
    cos.narrow_unary(Cos, &mut angle)?;
    Some([x, y, angle])
}
