//! The sine, cosine and tangent.

use super::{Asin, Atan, Unary};
use crate::chord::Chord;
use crate::elementary::{pi, round, sin_cos};
use crate::{Interval, Lanes, Linear, Real};

/// Below π by more than its own rounding and a width's, which are 4·10⁻⁷ together in `f32`.
const HALF_TURN: f64 = core::f64::consts::PI - 1e-5;

/// The largest gap between neighbouring angles at which [`repeated`] can count turns.
const COARSEST: f64 = 0.01;

/// Encloses `[cos(x), sin(x)]`, for the price of one.
#[inline(always)]
pub fn cos_sin<L: Lanes>(x: Interval<L>) -> [Interval<L>; 2] {
    enter!(L, {
        let [sin, cos] = waves(x);
        [wave(cos, [-sin.ends[0], -sin.ends[1]]), wave(sin, cos.ends)]
    })
}

/// The chords of the sine and the cosine.
#[inline(always)]
fn waves<L: Lanes>(over: Interval<L>) -> [Chord<L>; 2] {
    let first = sin_cos(over.lo());
    let last = if L::any(over.lo().below(over.hi())) { sin_cos(over.hi()) } else { first };
    [Chord { over, ends: [first[0], last[0]] }, Chord { over, ends: [first[1], last[1]] }]
}

/// The range of a sine wave, from its chord and its slopes at the two ends.
#[inline(always)]
fn wave<L: Lanes>(chord: Chord<L>, [first, last]: [Interval<L>; 2]) -> Interval<L> {
    let (ends, zero, one) = (chord.span(), L::of(0.0), L::of(1.0));
    let (short, long) = (
        chord.over.width().below(L::of(HALF_TURN)),
        chord.over.width().below(L::of(2.0 * HALF_TURN)),
    );
    // Under a half turn there is one extremum at most, and an end lies on its side of zero.
    let no_crest = short & (first.hi().below(zero) | zero.below(last.lo()) | ends.hi().below(zero));
    let no_trough =
        short & (zero.below(first.lo()) | last.hi().below(zero) | zero.below(ends.lo()));
    // Under a whole turn, slopes of opposite signs leave room for just one.
    let no_crest = no_crest | (long & first.hi().below(zero) & zero.below(last.lo()));
    let no_trough = no_trough | (long & zero.below(first.lo()) & last.hi().below(zero));
    Interval::between(L::select(no_trough, ends.lo(), -one), L::select(no_crest, ends.hi(), one))
}

/// The part of `x` that meets `(k + phase)·π + offsets[k mod 2]` for some integer `k`.
///
/// The offsets lie within a quarter turn of zero, and `phase` within ½.
fn repeated<T: Real>(x: Interval<T>, phase: T, offsets: [Interval<T>; 2]) -> Option<Interval<T>> {
    let first = |from: T, phase: T, offsets: [Interval<T>; 2]| {
        if from.abs() * T::EPSILON > T::of(COARSEST) {
            return from;
        }
        // Rounding moves the quotient by less than 0.01, so k·π is below `from` by 0.09 of a turn
        // or more. Piece k − 1 ends at k·π at most, so every piece before this even `k` is below `from`.
        let mut k = T::of(2.0) * round(from * T::of(0.5 / core::f64::consts::PI) - T::of(0.6));
        for offset in offsets.into_iter().cycle().take(6) {
            let piece = Interval::point(k + phase) * pi() + offset;
            if piece.hi() >= from {
                return piece.lo().max(from);
            }
            k = k + T::of(1.0);
        }
        from
    };
    Interval::new(first(x.lo(), phase, offsets), -first(-x.hi(), -phase, offsets.map(|a| -a)))
}

/// `sin(x)`.
#[derive(Clone, Copy, Debug)]
pub struct Sin;

impl Unary for Sin {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L> {
        let [sin, cos] = waves(x);
        wave(sin, cos.ends)
    }

    #[inline(always)]
    fn derivative<L: Lanes>(self, x: Interval<L>, _: Interval<L>) -> Interval<L> {
        Cos.forward(x)
    }

    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        let angle = Asin.forward(z.intersect(Interval::unit())?);
        repeated(x, T::ZERO, [angle, -angle])
    }

    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>) -> Linear<L> {
        let [sin, cos] = waves(x.bounds());
        let range = wave(sin, cos.ends);
        sin.curved(x, range, -range)
    }
}

/// `cos(x)`.
#[derive(Clone, Copy, Debug)]
pub struct Cos;

impl Unary for Cos {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L> {
        let [sin, cos] = waves(x);
        wave(cos, [-sin.ends[0], -sin.ends[1]])
    }

    #[inline(always)]
    fn derivative<L: Lanes>(self, x: Interval<L>, _: Interval<L>) -> Interval<L> {
        -Sin.forward(x)
    }

    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        let angle = Asin.forward(z.intersect(Interval::unit())?);
        repeated(x, T::of(-0.5), [angle, -angle])
    }

    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>) -> Linear<L> {
        let [sin, cos] = waves(x.bounds());
        let range = wave(cos, [-sin.ends[0], -sin.ends[1]]);
        cos.curved(x, range, -range)
    }
}

/// `tan(x)`, for `cos(x) != 0`.
#[derive(Clone, Copy, Debug)]
pub struct Tan;

impl Tan {
    /// The chord, with an unbounded end if there may be a pole.
    #[inline(always)]
    fn chord<L: Lanes>(over: Interval<L>) -> Chord<L> {
        let [sin, cos] = waves(over);
        // Under a half turn, the cosine changes sign if there is a pole.
        let smooth = over.width().below(L::of(HALF_TURN)) & !cos.span().holds_zero();
        let first = Interval::select(smooth, sin.ends[0] / cos.ends[0], Interval::entire());
        Chord { over, ends: [first, sin.ends[1] / cos.ends[1]] }
    }
}

impl Unary for Tan {
    #[inline(always)]
    fn forward<L: Lanes>(self, x: Interval<L>) -> Interval<L> {
        Self::chord(x).span()
    }

    #[inline(always)]
    fn derivative<L: Lanes>(self, _: Interval<L>, z: Interval<L>) -> Interval<L> {
        let smooth = z.magnitude().at_most(L::splat(L::Real::MAX));
        Interval::select(smooth, z.square() + Interval::one(), Interval::entire())
    }

    fn backward<T: Real>(self, z: Interval<T>, x: Interval<T>) -> Option<Interval<T>> {
        repeated(x, T::ZERO, [Atan.forward(z); 2])
    }

    #[inline(always)]
    fn linear<L: Lanes>(self, x: Linear<L>) -> Linear<L> {
        let chord = Self::chord(x.bounds());
        let z = chord.span();
        chord.curved(x, z, (z + z).scaled(z.square() + Interval::one()))
    }
}
