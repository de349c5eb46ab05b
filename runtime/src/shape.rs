//! A shape's kernels.

use nonoverlap_arithmetic::{Formula, Interval, Operand, Real};

use crate::batch::{self, Level, Slopes};
use crate::{Turn, backward, forward};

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
        forward::level(self, region)
    }

    /// [`Self::forward`] of many regions, on SIMD lanes. It stops at the end of the shorter slice.
    fn forward_each(&self, regions: &[[Interval; 2]], levels: &mut [Interval])
    where
        Self: Sized,
    {
        batch::each(self, &Level(()), regions, levels.as_chunks_mut().0);
    }

    /// Encloses the level's slopes along x and y, where the shape's expressions are defined.
    #[inline]
    fn gradient<T: Real>(&self, region: [Interval<T>; 2]) -> [Interval<T>; 2] {
        forward::gradient(self, region)
    }

    /// [`Self::gradient`] of many regions, on SIMD lanes. It stops at the end of the shorter slice.
    fn gradient_each(&self, regions: &[[Interval; 2]], slopes: &mut [[Interval; 2]])
    where
        Self: Sized,
    {
        batch::each(self, &Slopes(()), regions, slopes);
    }

    /// Shrinks a region without losing a point of the shape. `None` proves that it holds none.
    #[inline]
    fn contract<T: Real>(&self, region: [Interval<T>; 2]) -> Option<[Interval<T>; 2]> {
        backward::contract(self, region, true)
    }

    /// Shrinks a region without losing a point outside the shape. `None` proves that it holds none.
    #[inline]
    fn contract_outside<T: Real>(&self, region: [Interval<T>; 2]) -> Option<[Interval<T>; 2]> {
        backward::contract(self, region, false)
    }

    /// A part of the region that holds `seed` and lies wholly in the shape.
    ///
    /// It is `None` if the seed is not in the region, or cannot be proven to be in the shape.
    #[inline]
    fn inflate<T: Real>(&self, region: [Interval<T>; 2], seed: [T; 2]) -> Option<[Interval<T>; 2]> {
        let ([x, y], [xs, ys]) = (points(seed, region)?, region);
        backward::inflate(self, [Operand { seed: x, range: xs }, Operand { seed: y, range: ys }])
    }

    /// The turned form of [`Self::forward`].
    #[inline]
    fn forward_turned<T: Real>(&self, region: [Interval<T>; 2], turn: Turn<T>) -> Interval<T> {
        forward::level_turned(self, region, turn.cos, turn.sin)
    }

    /// The turned form of [`Self::forward_each`].
    fn forward_each_turned(&self, regions: &[[Interval; 2]], turn: Turn, levels: &mut [Interval])
    where
        Self: Sized,
    {
        batch::each(self, &Level(turn), regions, levels.as_chunks_mut().0);
    }

    /// The turned form of [`Self::gradient`]: the slopes along x, y and the angle.
    #[inline]
    fn gradient_turned<T: Real>(
        &self,
        region: [Interval<T>; 2],
        turn: Turn<T>,
    ) -> [Interval<T>; 3] {
        forward::gradient_turned(self, region, turn.cos, turn.sin)
    }

    /// The turned form of [`Self::gradient_each`].
    fn gradient_each_turned(
        &self,
        regions: &[[Interval; 2]],
        turn: Turn,
        slopes: &mut [[Interval; 3]],
    ) where
        Self: Sized,
    {
        batch::each(self, &Slopes(turn), regions, slopes);
    }

    /// The turned form of [`Self::contract`]: what is left of x, y and the angle.
    #[inline]
    fn contract_turned<T: Real>(
        &self,
        region: [Interval<T>; 2],
        turn: Turn<T>,
    ) -> Option<[Interval<T>; 3]> {
        contract_turned(self, region, turn, true)
    }

    /// The turned form of [`Self::contract_outside`].
    #[inline]
    fn contract_outside_turned<T: Real>(
        &self,
        region: [Interval<T>; 2],
        turn: Turn<T>,
    ) -> Option<[Interval<T>; 3]> {
        contract_turned(self, region, turn, false)
    }

    /// The turned form of [`Self::inflate`]. The seed and the result are x, y and the angle.
    #[inline]
    fn inflate_turned<T: Real>(
        &self,
        [xs, ys]: [Interval<T>; 2],
        turn: Turn<T>,
        seed: [T; 3],
    ) -> Option<[Interval<T>; 3]> {
        let [x, y, angle] = points(seed, [xs, ys, turn.angle])?;
        if self.is_round() {
            return self.inflate([xs, ys], [x.lo(), y.lo()]).map(|[x, y]| [x, y, turn.angle]);
        }
        let seed = Turn::at(angle.lo());
        let inputs = [(x, xs), (y, ys), (seed.cos, turn.cos), (seed.sin, turn.sin)];
        let inputs = backward::each(inputs, |(seed, range)| Operand { seed, range });
        let [x, y, cos, sin] = backward::inflate(self, inputs)?;
        Some([x, y, turn.inflated(seed, cos, sin)])
    }
}

impl<F: Formula> Shape for F {}

/// A seed as intervals, if it is a point of the region.
#[inline]
fn points<T: Real, const N: usize>(
    seed: [T; N],
    region: [Interval<T>; N],
) -> Option<[Interval<T>; N]> {
    let holds = |axis: usize| seed[axis].abs() <= T::MAX && region[axis].contains(seed[axis]);
    (0..N).all(holds).then(|| seed.map(Interval::point))
}

#[inline(always)]
fn contract_turned<T: Real>(
    shape: &(impl Formula + ?Sized),
    [x, y]: [Interval<T>; 2],
    turn: Turn<T>,
    is_inside: bool,
) -> Option<[Interval<T>; 3]> {
    let [x, y, cos, sin] = backward::contract(shape, [x, y, turn.cos, turn.sin], is_inside)?;
    Some([x, y, turn.contracted(cos, sin)?])
}
