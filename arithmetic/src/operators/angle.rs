//! The inverse trigonometric functions.

use super::{Binary, Cos, Mul, Sin, Tan, Unary, cos_sin};
use crate::chord::chord;
use crate::elementary::{acos, asin, atan2, pi};
use crate::{Arithmetic, Interval, Lanes, Linear, Real};

/// Encloses π/2.
#[inline(always)]
fn quarter_turn<L: Lanes>() -> Interval<L> {
    Interval::between(pi::<L>().lo() * L::of(0.5), pi::<L>().hi() * L::of(0.5))
}

/// `asin(x)`, for `-1 <= x <= 1`.
#[derive(Clone, Copy, Debug)]
pub struct Asin;

impl Asin {
    /// x / (1 − x²)^(3/2).
    #[inline(always)]
    fn curvature<L: Lanes>(x: Interval<L>) -> Interval<L> {
        let slope = Self.derivative(x, Interval::entire());
        x * slope * slope.square()
    }
}

impl Unary for Asin {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L> {
        let x = x.clamp(Interval::unit());
        Interval::between(asin(x.lo()).lo(), asin(x.hi()).hi())
    }

    #[inline(always)]
    fn derivative<L: Lanes>(self, x: Interval<L>, _: Interval<L>) -> Interval<L> {
        (Interval::one() - x.square()).sqrt().recip()
    }

    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        x.intersect(Sin.forward(z.intersect(quarter_turn().hull(-quarter_turn()))?))
    }

    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>) -> Linear<L> {
        let chord = chord!(x.bounds().clamp(Interval::unit()), |at| asin(at));
        chord.curved(x, chord.span(), Self::curvature(chord.over))
    }
}

/// `acos(x)`, for `-1 <= x <= 1`.
#[derive(Clone, Copy, Debug)]
pub struct Acos;

impl Unary for Acos {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L> {
        let x = x.clamp(Interval::unit());
        Interval::between(acos(x.hi()).lo(), acos(x.lo()).hi())
    }

    #[inline(always)]
    fn derivative<L: Lanes>(self, x: Interval<L>, z: Interval<L>) -> Interval<L> {
        -Asin.derivative(x, z)
    }

    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        x.intersect(Cos.forward(z.intersect(Interval::between(T::ZERO, pi::<T>().hi()))?))
    }

    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>) -> Linear<L> {
        let chord = chord!(x.bounds().clamp(Interval::unit()), |at| acos(at));
        chord.curved(x, chord.span(), -Asin::curvature(chord.over))
    }
}

/// `atan(x)`.
#[derive(Clone, Copy, Debug)]
pub struct Atan;

impl Unary for Atan {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L> {
        Interval::between(atan2(x.lo(), L::of(1.0)).lo(), atan2(x.hi(), L::of(1.0)).hi())
    }

    #[inline(always)]
    fn derivative<L: Lanes>(self, x: Interval<L>, _: Interval<L>) -> Interval<L> {
        (Interval::one() + x.square()).recip()
    }

    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        let (z, pole) = (z.intersect(quarter_turn().hull(-quarter_turn()))?, quarter_turn::<T>());
        let least = |angle: T| match angle < -pole.lo() {
            true => -T::INFINITY,
            false => Tan.forward(Interval::point(angle.min(pole.lo()))).lo(),
        };
        x.intersect(Interval::between(least(z.lo()), -least(-z.hi())))
    }

    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>) -> Linear<L> {
        let chord = chord!(x.bounds(), |at| atan2(at, L::of(1.0)));
        let (over, z) = (chord.over, chord.span());
        chord.curved(x, z, -(over + over).scaled(self.derivative(over, z).square()))
    }
}

/// `atan2(y, x)`: the angle of the point `(x, y)`, in (−π, π]. The rules allow for 0 at the origin.
#[derive(Clone, Copy, Debug)]
pub struct Atan2;

impl Atan2 {
    /// The roundings of the bend in [`Binary::linear`], which a verdict rests on. The norm's root has
    /// two and a spread two, so a ratio has five, and the stray seven. Its square then has 15,
    /// 1 − stray eight (as the stray is under ½), and their quotient 24. Each is allowed twice its error.
    const ROUNDINGS: f64 = 24.0;

    /// Whether the box holds the origin or crosses the cut along the negative x axis.
    #[inline(always)]
    fn jumps<L: Lanes>(y: Interval<L>, x: Interval<L>) -> L::Mask {
        let zero = L::of(0.0);
        y.holds_zero() & (x.holds_zero() | (x.lo().below(zero) & y.lo().below(zero)))
    }

    /// The part `[y, x]` of the box at an angle in `z`, found a quadrant at a time.
    fn contract<T: Real>(
        z: Interval<T>,
        y: Interval<T>,
        x: Interval<T>,
    ) -> [Option<Interval<T>>; 2] {
        let half_line = Interval::at_least(T::ZERO);
        let mirror = |flip: bool, value: Interval<T>| if flip { -value } else { value };
        let quadrant = |below: bool, left: bool| {
            let y = mirror(below, y).intersect(half_line)?;
            let x = mirror(left, x).intersect(half_line)?;
            let angle = if left { pi() - mirror(below, z) } else { mirror(below, z) };
            let angle = angle.intersect(Interval::between(T::ZERO, quarter_turn::<T>().hi()))?;
            // y·cos = x·sin, and none of the four is negative.
            let [cos, sin] = cos_sin(angle).map(Interval::not_negative);
            let y = Mul.backward_left(x * sin, y, cos)?;
            let x = Mul.backward_left(y * cos, x, sin)?;
            Some([mirror(below, y), mirror(left, x)])
        };
        [(false, false), (false, true), (true, false), (true, true)]
            .into_iter()
            .filter_map(|(below, left)| quadrant(below, left))
            .fold([None; 2], |[ys, xs], [y, x]| {
                [Interval::hull_of(ys, Some(y)), Interval::hull_of(xs, Some(x))]
            })
    }
}

impl Binary for Atan2 {
    #[inline(always)]
    fn forward<L: Lanes>(self, y: Interval<L>, x: Interval<L>) -> Interval<L> {
        let zero = L::of(0.0);
        // Without a jump, the angle is least and greatest at two corners.
        let first_x = L::select(y.lo().below(zero), x.lo(), x.hi());
        let last_x = L::select(y.hi().below(zero), x.hi(), x.lo());
        let first = atan2(L::select(first_x.below(zero), y.hi(), y.lo()), first_x);
        let last = atan2(L::select(last_x.below(zero), y.lo(), y.hi()), last_x);
        let most = L::select(x.lo().below(zero), pi::<L>().hi(), quarter_turn::<L>().hi());
        let around = Interval::between(
            L::select(y.lo().below(zero), -most, zero),
            L::select(zero.below(y.hi()) | x.lo().below(zero), most, zero),
        );
        Interval::select(Self::jumps(y, x), around, Interval::between(first.lo(), last.hi()))
    }

    #[inline(always)]
    fn derivatives<L: Lanes>(
        self,
        y: Interval<L>,
        x: Interval<L>,
        _: Interval<L>,
    ) -> [Interval<L>; 2] {
        let (scale, jumps) = ((x.square() + y.square()).recip(), Self::jumps(y, x));
        [
            Interval::select(jumps, Interval::entire(), x * scale),
            Interval::select(jumps, Interval::entire(), -(y * scale)),
        ]
    }

    fn backward_left<T: Real>(
        self,
        z: Interval<T>,
        y: Interval<T>,
        x: Interval<T>,
    ) -> Option<Interval<T>> {
        Self::contract(z, y, x)[0]
    }

    fn backward_right<T: Real>(
        self,
        z: Interval<T>,
        y: Interval<T>,
        x: Interval<T>,
    ) -> Option<Interval<T>> {
        Self::contract(z, y, x)[1]
    }

    /// With c the centre and ε the stray from it divided by c, as complex numbers, the angle is
    /// arg(c) + Im ln(1 + ε), and ln(1 + ε) is within |ε|² / (2 − 2|ε|) of ε.
    #[inline(always)]
    fn linear<L: Lanes>(self, y: Linear<L>, x: Linear<L>) -> Linear<L> {
        let norm = x.centre * x.centre + y.centre * y.centre;
        let (along_y, along_x) = (x.centre / norm, -y.centre / norm);
        let (tall, wide) = (y.spread() / norm.sqrt(), x.spread() / norm.sqrt());
        let stray = (tall * tall + wide * wide).sqrt();
        let half = L::of(0.5) + L::epsilons(0.5 * Self::ROUNDINGS);
        let bend = stray * stray * half / (L::of(1.0) - stray);
        let middle = atan2(y.centre, x.centre);
        let plane = Linear {
            range: pi().hull(-pi::<L>()),
            centre: middle.lo(),
            slopes: [
                along_y * y.slopes[0] + along_x * x.slopes[0],
                along_y * y.slopes[1] + along_x * x.slopes[1],
            ],
            error: along_y.abs() * y.error + along_x.abs() * x.error + bend + middle.width(),
        };
        // The first-order terms have seven roundings at most, and add up to `tall + wide` at most. A
        // weight that underflowed is off by far less than a rounding of 1/|c|, as the norm is finite.
        let plane = plane.rounded(middle.magnitude() + tall + wide + plane.error);
        // The series needs a norm that is accurate, and the cut to miss the centre and all the values.
        let (ys, xs) = (y.bounds(), x.bounds());
        let jumps =
            Self::jumps(ys.hull(Interval::point(y.centre)), xs.hull(Interval::point(x.centre)));
        let normal = L::splat(L::Real::TINY / L::Real::EPSILON).below(norm)
            & norm.below(L::splat(L::Real::MAX));
        let holds = stray.below(L::of(0.5)) & normal & !jumps;
        let plane = Linear { range: plane.bounds(), ..plane };
        if !L::any(!holds) {
            return plane;
        }
        Linear::select(holds, plane, Linear::flat(ys.binary(self, xs)))
    }
}
