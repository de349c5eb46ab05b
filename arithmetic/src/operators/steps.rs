//! Operators that jump or turn at whole numbers. Rounding to a whole number is exact.

use super::{Abs, Add, Binary, Neg, Sub, Unary};
use crate::{Arithmetic, Far, Interval, Lanes, Linear, Operand, Real};

/// The nearest whole number. From 1/ε on, every number is whole.
#[inline(always)]
fn nearest<L: Lanes>(x: L) -> L {
    let shift = L::of(1.0) / L::epsilons(1.0);
    let size = L::select(x.abs().below(shift), (x.abs() + shift) - shift, x.abs());
    L::select(x.below(L::of(0.0)), -size, size)
}

#[inline(always)]
fn floor<L: Lanes>(x: L) -> L {
    let whole = nearest(x);
    L::select(x.below(whole), whole - L::of(1.0), whole)
}

/// The slope of a function that is constant unless its values `z` differ, when it jumps.
#[inline(always)]
fn flat_or_jumping<L: Lanes>(z: Interval<L>) -> Interval<L> {
    Interval::select(z.lo().below(z.hi()), Interval::entire(), Interval::point(L::of(0.0)))
}

/// The part of `x` that meets `k + piece`, for a whole `k` and one of two pieces of [0, 1], in order.
fn repeated<T: Real>(x: Interval<T>, pieces: [Interval<T>; 2]) -> Option<Interval<T>> {
    let first = |from: T, pieces: [Interval<T>; 2]| {
        // The last piece of the period before can end at `from` itself.
        let periods = [-1.0, 0.0, 1.0].map(|k| Interval::point(T::of(k)));
        let offsets = periods.into_iter().flat_map(|k| pieces.map(|piece| k + piece));
        let mut pieces = offsets.map(|offset| Interval::point(floor(from)) + offset);
        let piece = pieces.find(|piece| piece.hi() >= from).filter(|_| from.abs() <= T::MAX);
        piece.map_or(from, |piece| piece.lo().max(from))
    };
    let mirrored = [Interval::one() - pieces[1], Interval::one() - pieces[0]];
    Interval::new(first(x.lo(), pieces), -first(-x.hi(), mirrored))
}

/// `floor(x)`.
#[derive(Clone, Copy, Debug)]
pub struct Floor;

impl Unary for Floor {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L> {
        Interval::between(floor(x.lo()), floor(x.hi()))
    }

    #[inline(always)]
    fn derivative<L: Lanes>(self, _: Interval<L>, z: Interval<L>) -> Interval<L> {
        flat_or_jumping(z)
    }

    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        let wholes = Interval::new(-floor(-z.lo()), floor(z.hi()))?;
        x.intersect(Interval::between(wholes.lo(), wholes.hi().add_up(T::of(1.0))))
    }

    fn inner<T: Real>(self, z: Interval<T>, x: Operand<T>) -> Interval<T> {
        // However the sum is rounded, the number before it is below the next whole number.
        let hi = (floor(z.hi()) + T::of(1.0)).next_down().max(floor(z.hi()));
        x.around_seed(-floor(-z.lo()), hi)
    }

    /// Over many steps, the floor is `x` less a number from 0 to 1.
    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>) -> Linear<L> {
        let less = Interval::between(L::of(-1.0), L::of(0.0));
        Linear::combine([(L::of(1.0), x)], less, self.forward(x.bounds()))
    }

    fn far<T: Real>(self, x: Far<T>) -> Far<T> {
        Add.far(x, Far::constant(-1.0, 0.0))
    }
}

/// `x - floor(x)`, from 0 to 1.
#[derive(Clone, Copy, Debug)]
pub struct Fract;

impl Unary for Fract {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L> {
        // Across a jump the difference spans all of [0, 1].
        (x - Floor.forward(x)).clamp(Interval::between(L::of(0.0), L::of(1.0)))
    }

    #[inline(always)]
    fn derivative<L: Lanes>(self, x: Interval<L>, _: Interval<L>) -> Interval<L> {
        Interval::one() + flat_or_jumping(Floor.forward(x))
    }

    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        repeated(x, [z.intersect(Interval::between(T::ZERO, T::of(1.0)))?; 2])
    }

    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>) -> Linear<L> {
        let over = x.bounds();
        let shifted = Sub.linear(x, Linear::flat(Floor.forward(over)));
        Linear { range: self.forward(over), ..shifted }.or_flat()
    }
}

/// The distance from `x` to the nearest whole number, from 0 to ½.
///
/// It has no jump and a slope of ±1, so it stands in for `Fract` and for `acos(cos(x))`.
#[derive(Clone, Copy, Debug)]
pub struct Zigzag;

impl Unary for Zigzag {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L> {
        let (first, last) = (nearest(x.lo()), nearest(x.hi()));
        // These differences are exact. An infinite end gives NaN, but then a trough and a crest too.
        let (from, to) = ((x.lo() - first).abs(), (x.hi() - last).abs());
        Interval::between(
            L::select(x.lo().at_most(floor(x.hi())), L::of(0.0), from.min(to)),
            L::select(first.below(last), L::of(0.5), from.max(to)),
        )
    }

    #[inline(always)]
    fn derivative<L: Lanes>(self, x: Interval<L>, z: Interval<L>) -> Interval<L> {
        let straight = L::of(0.0).below(z.lo()) & z.hi().below(L::of(0.5));
        let falls = x.lo().below(nearest(x.lo()));
        let slope = Interval::select(falls, -Interval::one(), Interval::one());
        Interval::select(straight, slope, Interval::unit())
    }

    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        let z = z.intersect(Interval::between(T::ZERO, T::of(0.5)))?;
        repeated(x, [z, Interval::one() - z])
    }

    /// Within ½ of a trough it is the distance from there, and of a crest, ½ less that distance.
    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>) -> Linear<L> {
        let (over, half) = (x.bounds(), L::of(0.5));
        let corner = nearest(over.mid() + over.mid()) * half;
        let distance = Abs.linear(Sub.linear(x, Linear::flat(Interval::point(corner))));
        let falling = Add.linear(Neg.linear(distance), Linear::flat(Interval::point(half)));
        let model = Linear::select(floor(corner).below(corner), falling, distance);
        let near = (over.hi() - corner).below(half) & (corner - over.lo()).below(half);
        let range = self.forward(over);
        Linear::select(near, Linear { range, ..model }, Linear::flat(range))
    }
}

/// `sign(x)`: −1, 0 or 1.
#[derive(Clone, Copy, Debug)]
pub struct Sign;

impl Sign {
    #[inline(always)]
    fn of<L: Lanes>(x: L) -> L {
        let zero = L::of(0.0);
        L::select(x.below(zero), L::of(-1.0), L::select(zero.below(x), L::of(1.0), zero))
    }
}

impl Unary for Sign {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L> {
        Interval::between(Self::of(x.lo()), Self::of(x.hi()))
    }

    #[inline(always)]
    fn derivative<L: Lanes>(self, _: Interval<L>, z: Interval<L>) -> Interval<L> {
        flat_or_jumping(z)
    }

    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        let signs = Interval::new(-floor(-z.lo()), floor(z.hi()))?.intersect(Interval::unit())?;
        let lo = if signs.lo() < T::ZERO { -T::INFINITY } else { T::ZERO };
        let hi = if signs.hi() > T::ZERO { T::INFINITY } else { T::ZERO };
        x.intersect(Interval::between(lo, hi))
    }

    fn inner<T: Real>(self, z: Interval<T>, x: Operand<T>) -> Interval<T> {
        let most = |z: T| match z {
            _ if z >= T::of(1.0) => T::INFINITY,
            _ if z >= T::ZERO => T::ZERO,
            _ => -T::TINY,
        };
        x.around_seed(-most(-z.lo()), most(z.hi()))
    }

    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>) -> Linear<L> {
        Linear::flat(self.forward(x.bounds()))
    }
}
