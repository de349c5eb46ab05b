//! The operators of the shape language, each with all its rules.
//!
//! A rule speaks only of the points where the operator is defined. Where there are none, `forward`
//! may return any interval.

mod angle;
mod corner;
mod detach;
mod exponential;
mod periodic;
mod power;
mod product;
mod quotient;
mod root;
mod steps;
mod sum;

pub use angle::{Acos, Asin, Atan, Atan2};
pub use corner::{Abs, Max, Min};
pub use detach::{Attach, Detach};
pub use exponential::{Cosh, Exp, Ln, Sinh, Tanh};
pub use periodic::{Cos, Sin, Tan, cos_sin};
pub use power::{Pow, Powi};
pub use product::{Mul, Scale, Square};
pub use quotient::{Div, Recip};
pub use root::{Cbrt, Sqrt};
pub use steps::{Floor, Fract, Sign, Zigzag};
pub use sum::{Add, Identity, Neg, Sub};

use crate::{
    Arithmetic, Contracting, Far, Gradient, Interval, Lanes, Linear, Operand, Quadratic, Real,
};

/// An operator `z = f(x)`.
pub trait Unary: Copy {
    /// Encloses `f` over `x`.
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L>;

    /// Encloses the slope of every chord of `f` over `x`, where `z` is the forward value.
    ///
    /// It is unbounded unless `f` is defined and Lipschitz on all of `x`.
    fn derivative<L: Lanes>(self, x: Interval<L>, z: Interval<L>) -> Interval<L>;

    /// Whether `f(x)` is a constant times `x`.
    #[inline(always)]
    fn is_linear(self) -> bool {
        false
    }

    /// Whether `f(x)` is known never to be negative, given whether `x` is. Only speed rests on it.
    #[inline(always)]
    fn is_not_negative(self, _x: bool) -> bool {
        false
    }

    /// The part of `x` that holds every value that `f` maps into `z`.
    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>>;

    /// [`Self::backward`], with no work on an end that `z` cannot move.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn contract<T: Real>(self, z: Contracting<T>, x: &mut Contracting<T>) -> Option<()> {
        x.follow(
            z,
            [true; 2],
            #[inline(always)]
            |z, x| self.backward(z, x),
        )
    }

    /// Limits around the seed, within which `f` maps all of the range into `z`.
    ///
    /// `f` is known to map the seed into `z`.
    #[inline]
    fn inner<T: Real>(self, z: Interval<T>, x: Operand<T>) -> Interval<T> {
        x.grow(z, |forbidden, part| self.backward(forbidden, part))
    }

    /// The first-order model. Where `f` is smooth, its error shrinks with the square of the width.
    fn linear<L: Lanes>(self, x: Linear<L>) -> Linear<L>;

    /// The second-order model; by default, only the first order is kept.
    #[inline(always)]
    fn quadratic<L: Lanes, const S: bool>(self, x: Quadratic<L, S>) -> Quadratic<L, S> {
        Quadratic::of(x.flattened().unary(self))
    }

    /// The growth out to infinity; by default, only the range is kept.
    fn far<T: Real>(self, x: Far<T>) -> Far<T> {
        Far::plain(x.range.unary(self))
    }
}

/// An operator `z = f(x, y)`. Its rules mean what those of [`Unary`] do.
pub trait Binary: Copy {
    /// Encloses `f` over `x` and `y`.
    fn forward<L: Lanes>(self, x: Interval<L>, y: Interval<L>) -> Interval<L>;

    /// Encloses the slopes along `x` and along `y`. One at least is unbounded unless `f` is defined
    /// and Lipschitz on the whole box.
    fn derivatives<L: Lanes>(
        self,
        x: Interval<L>,
        y: Interval<L>,
        z: Interval<L>,
    ) -> [Interval<L>; 2];

    /// Whether `f(x, y)` is known never to be negative, given whether each operand is.
    #[inline(always)]
    fn is_not_negative(self, _x: bool, _y: bool) -> bool {
        false
    }

    /// The part of `x` that holds every value that some `y` takes into `z`.
    fn backward_left<T: Real>(
        self,
        z: Interval<T>,
        x: Interval<T>,
        y: Interval<T>,
    ) -> Option<Interval<T>>;

    /// The part of `y` that holds every value that some `x` takes into `z`.
    fn backward_right<T: Real>(
        self,
        z: Interval<T>,
        x: Interval<T>,
        y: Interval<T>,
    ) -> Option<Interval<T>>;

    /// Both backward rules, with no work on an end that `z` cannot move.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn contract<T: Real>(
        self,
        z: Contracting<T>,
        x: &mut Contracting<T>,
        y: &mut Contracting<T>,
    ) -> Option<()> {
        x.follow(
            z,
            [true; 2],
            #[inline(always)]
            |z, x| self.backward_left(z, x, y.range()),
        )?;
        y.follow(
            z,
            [true; 2],
            #[inline(always)]
            |z, y| self.backward_right(z, x.range(), y),
        )
    }

    /// Limits around both seeds, within which *every* pair of values is mapped into `z`.
    #[inline]
    fn inner<T: Real>(self, z: Interval<T>, x: Operand<T>, y: Operand<T>) -> [Interval<T>; 2] {
        in_turns(
            [x, y],
            |ys| x.grow(z, |forbidden, part| self.backward_left(forbidden, part, ys)),
            |xs| y.grow(z, |forbidden, part| self.backward_right(forbidden, xs, part)),
        )
    }

    /// The value and its partials, by the chain rule.
    #[inline(always)]
    fn gradient<L: Lanes, const N: usize>(
        self,
        x: Gradient<L, N>,
        y: Gradient<L, N>,
    ) -> Gradient<L, N> {
        let value = x.value.binary(self, y.value);
        let [along_x, along_y] = enter!(L, self.derivatives(x.value, y.value, value));
        x.chained(value, along_x).summed(y.chained(value, along_y), value)
    }

    /// The first-order model.
    fn linear<L: Lanes>(self, x: Linear<L>, y: Linear<L>) -> Linear<L>;

    /// The second-order model.
    #[inline(always)]
    fn quadratic<L: Lanes, const S: bool>(
        self,
        x: Quadratic<L, S>,
        y: Quadratic<L, S>,
    ) -> Quadratic<L, S> {
        Quadratic::of(x.flattened().binary(self, y.flattened()))
    }

    /// The growth out to infinity; by default, only the range is kept.
    fn far<T: Real>(self, x: Far<T>, y: Far<T>) -> Far<T> {
        Far::plain(x.range.binary(self, y.range))
    }
}

/// Limits on two operands, given the limits on each that suit some values of the other.
///
/// `y` takes half of the room that it could have alone, `x` what that leaves, and `y` the rest.
#[inline(always)]
fn in_turns<T: Real>(
    [x, y]: [Operand<T>; 2],
    grow_x: impl Fn(Interval<T>) -> Interval<T>,
    grow_y: impl Fn(Interval<T>) -> Interval<T>,
) -> [Interval<T>; 2] {
    let alone = y.within(grow_y(x.seed));
    let half = if T::IS_ROUGH {
        (alone + y.seed).scaled(Interval::point(T::of(0.5)))
    } else {
        let lo = Interval::between(alone.lo(), y.seed.lo().max(-T::MAX)).mid().min(y.seed.lo());
        let hi = Interval::between(y.seed.hi().min(T::MAX), alone.hi()).mid().max(y.seed.hi());
        Interval::between(lo, hi)
    };
    let left = grow_x(half);
    [left, grow_y(x.within(left)).hull(half)]
}
