//! Operators with a corner.

use super::{Binary, Neg, Sub, Unary};
use crate::chord::chord;
use crate::{Contracting, Far, Gradient, Interval, Lanes, Linear, Operand, Real};

/// `abs(x)`.
#[derive(Clone, Copy, Debug)]
pub struct Abs;

impl Unary for Abs {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L> {
        x.abs()
    }

    #[inline(always)]
    fn derivative<L: Lanes>(self, x: Interval<L>, _: Interval<L>) -> Interval<L> {
        let (zero, one) = (L::of(0.0), L::of(1.0));
        Interval::between(
            L::select(zero.below(x.lo()), one, -one),
            L::select(x.hi().below(zero), -one, one),
        )
    }

    #[inline(always)]
    fn is_not_negative(self, _: bool) -> bool {
        true
    }

    #[inline]
    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        let z = z.intersect(Interval::at_least(T::ZERO))?;
        Interval::hull_of(x.intersect(-z), x.intersect(z))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn contract<T: Real>(self, z: Contracting<T>, x: &mut Contracting<T>) -> Option<()> {
        if z.ends[0] {
            return x.follow(
                z,
                [true; 2],
                #[inline(always)]
                |z, x| self.backward(z, x),
            );
        }
        x.follow_size(z, Interval::hi)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn inner<T: Real>(self, z: Interval<T>, x: Operand<T>) -> Interval<T> {
        match z.lo() > T::ZERO {
            true => Interval::select(x.seed.lo() > T::ZERO, z, -z),
            false => Interval::between(-z.hi(), z.hi()),
        }
    }

    /// From a < 0 to b > 0, the corner lies 2·|a|·b / (b − a) under the chord.
    ///
    /// That takes three roundings. If the quotient underflows, the depth is far below a rounding of b.
    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>) -> Linear<L> {
        let (over, zero) = (x.bounds(), L::of(0.0));
        let depth = (-over.lo()).max(zero) / over.width() * over.hi().max(zero);
        chord!(over, |at| Interval::point(at.abs())).model(x, over.abs(), depth + depth, zero)
    }

    fn far<T: Real>(self, x: Far<T>) -> Far<T> {
        Far::new(x.degree, x.factor.abs(), x.range.abs())
    }
}

/// Whether `x` is the larger all over the box, and whether `y` is.
#[inline(always)]
fn wins<L: Lanes>(x: Interval<L>, y: Interval<L>) -> [L::Mask; 2] {
    [y.hi().below(x.lo()), x.hi().below(y.lo())]
}

/// `max(x, y)`, and the level of a conjunction.
#[derive(Clone, Copy, Debug)]
pub struct Max;

impl Max {
    /// Holds one operand, given the result and the other.
    #[inline(always)]
    fn limits<T: Real>(z: Interval<T>, other: Interval<T>) -> Interval<T> {
        if other.hi() < z.lo() { z } else { Interval::up_to(z.hi()) }
    }
}

impl Binary for Max {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>, y: Interval<L>) -> Interval<L> {
        Interval::between(x.lo().max(y.lo()), x.hi().max(y.hi()))
    }

    #[inline(always)]
    fn derivatives<L: Lanes>(
        self,
        x: Interval<L>,
        y: Interval<L>,
        _: Interval<L>,
    ) -> [Interval<L>; 2] {
        let (zero, one) = (L::of(0.0), L::of(1.0));
        let [x_wins, y_wins] = wins(x, y);
        [
            Interval::between(L::select(x_wins, one, zero), L::select(y_wins, zero, one)),
            Interval::between(L::select(y_wins, one, zero), L::select(x_wins, zero, one)),
        ]
    }

    #[inline]
    fn backward_left<T: Real>(
        self,
        z: Interval<T>,
        x: Interval<T>,
        y: Interval<T>,
    ) -> Option<Interval<T>> {
        x.intersect(Self::limits(z, y))
    }

    #[inline]
    fn backward_right<T: Real>(
        self,
        z: Interval<T>,
        x: Interval<T>,
        y: Interval<T>,
    ) -> Option<Interval<T>> {
        self.backward_left(z, y, x)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn contract<T: Real>(
        self,
        z: Contracting<T>,
        x: &mut Contracting<T>,
        y: &mut Contracting<T>,
    ) -> Option<()> {
        x.limit(Self::limits(z.allowed(), y.range()), z.ends)?;
        y.limit(Self::limits(z.allowed(), x.range()), z.ends)
    }

    /// Both stay under the upper limit, and the one that is larger at the seed keeps the lower.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn inner<T: Real>(self, z: Interval<T>, x: Operand<T>, y: Operand<T>) -> [Interval<T>; 2] {
        let under = Interval::up_to(z.hi());
        if x.seed.lo() >= y.seed.lo() { [z, under] } else { [under, z] }
    }

    #[inline(always)]
    fn gradient<L: Lanes, const N: usize>(
        self,
        x: Gradient<L, N>,
        y: Gradient<L, N>,
    ) -> Gradient<L, N> {
        x.chosen(y, self.forward(x.value, y.value), wins(x.value, y.value))
    }

    /// With d = x − y and any t in [0, 1], it is t·x + (1 − t)·y + max(−t·d, (1 − t)·d).
    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>, y: Linear<L>) -> Linear<L> {
        let (lead, zero, one) = (Sub.linear(x, y).bounds(), L::of(0.0), L::of(1.0));
        // An unbounded lead gives t = 0, and then 0·∞ stands for 0.
        let t = (lead.hi() / lead.width()).max_skipping_nan(zero).min(one);
        let excess = (t * -lead.lo()).max_skipping_nan((one - t) * lead.hi()).max(zero);
        let range = self.forward(x.bounds(), y.bounds());
        // `excess` has two roundings and 1 − t one. `combine` adds five at most, and covers 14.
        Linear::combine([(t, x), (one - t, y)], Interval::between(zero, excess), range)
    }

    fn far<T: Real>(self, x: Far<T>, y: Far<T>) -> Far<T> {
        x.homogeneous(self, y)
    }
}

/// `min(x, y)`, and the level of a disjunction. Its rules are those of `-max(-x, -y)`.
#[derive(Clone, Copy, Debug)]
pub struct Min;

impl Binary for Min {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>, y: Interval<L>) -> Interval<L> {
        Interval::between(x.lo().min(y.lo()), x.hi().min(y.hi()))
    }

    #[inline(always)]
    fn derivatives<L: Lanes>(
        self,
        x: Interval<L>,
        y: Interval<L>,
        z: Interval<L>,
    ) -> [Interval<L>; 2] {
        Max.derivatives(-x, -y, -z)
    }

    #[inline]
    fn backward_left<T: Real>(
        self,
        z: Interval<T>,
        x: Interval<T>,
        y: Interval<T>,
    ) -> Option<Interval<T>> {
        Some(-Max.backward_left(-z, -x, -y)?)
    }

    #[inline]
    fn backward_right<T: Real>(
        self,
        z: Interval<T>,
        x: Interval<T>,
        y: Interval<T>,
    ) -> Option<Interval<T>> {
        self.backward_left(z, y, x)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn contract<T: Real>(
        self,
        z: Contracting<T>,
        x: &mut Contracting<T>,
        y: &mut Contracting<T>,
    ) -> Option<()> {
        x.limit(-Max::limits(-z.allowed(), -y.range()), z.ends)?;
        y.limit(-Max::limits(-z.allowed(), -x.range()), z.ends)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn inner<T: Real>(self, z: Interval<T>, x: Operand<T>, y: Operand<T>) -> [Interval<T>; 2] {
        Max.inner(-z, -x, -y).map(|limits| -limits)
    }

    #[inline(always)]
    fn gradient<L: Lanes, const N: usize>(
        self,
        x: Gradient<L, N>,
        y: Gradient<L, N>,
    ) -> Gradient<L, N> {
        x.chosen(y, self.forward(x.value, y.value), wins(y.value, x.value))
    }

    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>, y: Linear<L>) -> Linear<L> {
        Neg.linear(Max.linear(Neg.linear(x), Neg.linear(y)))
    }

    fn far<T: Real>(self, x: Far<T>, y: Far<T>) -> Far<T> {
        x.homogeneous(self, y)
    }
}
