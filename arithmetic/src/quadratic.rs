//! Second-order models, which give a polynomial cuts that lose little but its edge's curvature.
//!
//! A first-order model counts all of a value's bend as error, though only the bend *along* the edge
//! moves that edge. Here the bend is carried to the comparison, and the rest of it is divided out.

use crate::operators::{Binary, Unary};
use crate::{Arithmetic, Cuts, Interval, Lanes, Linear};

/// The factor that is divided out stays within this of 1.
const MOST_TILT: f64 = 0.5;

/// A value over a [`Rect`](crate::Rect): a plane, plus `bends · [δ₀², δ₀δ₁, δ₁²]`.
///
/// The plane's range and error are of the whole value. If any other part is NaN or infinite, only
/// the range holds.
#[derive(Clone, Copy, Debug)]
pub struct Quadratic<L> {
    plane: Linear<L>,
    bends: [L; 3],
}

impl<L: Lanes> Quadratic<L> {
    /// The same model.
    #[inline(always)]
    pub fn of(plane: Linear<L>) -> Self {
        Self { plane, bends: [L::of(0.0); 3] }
    }

    /// The most that the bends add, to within two roundings.
    #[inline(always)]
    fn bend(self) -> L {
        self.bends[0].abs() + self.bends[1].abs() + self.bends[2].abs()
    }

    /// The largest absolute value that the model allows, to within four roundings.
    #[inline(always)]
    fn size(self) -> L {
        self.plane.size() + self.bend()
    }

    /// The model with its bends counted as error. Each square of a δ lies within ½ of ½, and no term
    /// has more than three roundings.
    #[inline(always)]
    pub(crate) fn flattened(self) -> Linear<L> {
        let (Self { plane, bends: [a, b, c] }, half) = (self, L::of(0.5));
        let error = plane.error + ((a.abs() + c.abs()) * half + b.abs());
        Linear { centre: plane.centre + (a + c) * half, error, ..plane }.rounded(self.size())
    }

    #[inline(always)]
    pub(crate) fn negated(self) -> Self {
        let (Self { plane, bends: [a, b, c] }, [s, t]) = (self, self.plane.slopes);
        let plane =
            Linear { range: -plane.range, centre: -plane.centre, slopes: [-s, -t], ..plane };
        Self { plane, bends: [-a, -b, -c] }
    }

    /// Each part is rounded once, so its error is relative to the result.
    #[inline(always)]
    pub(crate) fn plus(self, other: Self) -> Self {
        let (x, y, p, q) = (self.plane, other.plane, self.bends, other.bends);
        let plane = Linear {
            range: x.range + y.range,
            centre: x.centre + y.centre,
            slopes: [x.slopes[0] + y.slopes[0], x.slopes[1] + y.slopes[1]],
            error: x.error + y.error,
        };
        let sum = Self { plane, bends: [p[0] + q[0], p[1] + q[1], p[2] + q[2]] };
        Self { plane: plane.rounded(sum.size()), ..sum }
    }

    /// c·x = least·x + (c − least)·x, for c in `factor`. The last term has seven roundings, and the
    /// others fewer. `range` encloses the product.
    #[inline(always)]
    pub(crate) fn scaled(self, factor: Interval<L>, range: Interval<L>) -> Self {
        let (Self { plane: x, bends: [a, b, c] }, least, size) = (self, factor.lo(), self.size());
        let plane = Linear {
            range,
            centre: least * x.centre,
            slopes: [least * x.slopes[0], least * x.slopes[1]],
            error: least.abs() * x.error + factor.width() * size,
        };
        let plane = plane.rounded((least.abs() + factor.width()) * size);
        Self { plane, bends: [least * a, least * b, least * c] }
    }

    /// Terms of degree three and four, and those with an error in them, become error. None has more
    /// than nine roundings. `range` encloses the product.
    #[inline(always)]
    pub(crate) fn times(self, other: Self, range: Interval<L>) -> Self {
        let (x, y, p, q) = (self.plane, other.plane, self.bends, other.bends);
        let (a, b, [s0, s1], [t0, t1]) = (x.centre, y.centre, x.slopes, y.slopes);
        let (x_rise, y_rise) = (s0.abs() + s1.abs(), t0.abs() + t1.abs());
        let higher = (x_rise + self.bend()) * other.bend() + self.bend() * y_rise;
        let error = (a.abs() + x_rise + self.bend()) * y.error + other.size() * x.error + higher;
        let plane =
            Linear { range, centre: a * b, slopes: [a * t0 + b * s0, a * t1 + b * s1], error };
        Self {
            plane: plane.rounded(self.size() * other.size()),
            bends: [
                a * q[0] + b * p[0] + s0 * t0,
                a * q[1] + b * p[1] + (s0 * t1 + s1 * t0),
                a * q[2] + b * p[2] + s1 * t1,
            ],
        }
    }

    /// The same model, known to lie in `range`.
    #[inline(always)]
    pub(crate) fn within(self, range: Interval<L>) -> Self {
        Self { plane: Linear { range, ..self.plane }, ..self }
    }

    #[inline(always)]
    pub(crate) fn range(self) -> Interval<L> {
        self.plane.range
    }

    /// A guess at the m for which (slopes · δ)(m · δ) has all of the bends but one: that along the
    /// axis which the edge runs most nearly along. Any m will do for [`Self::divided`].
    #[inline(always)]
    fn tilt(self) -> [L; 2] {
        let ([s, t], [a, b, c]) = (self.plane.slopes, self.bends);
        let is_upright = t.abs().below(s.abs());
        let (steep, gentle) = (L::select(is_upright, s, t), L::select(is_upright, t, s));
        let scale = L::of(1.0) / steep;
        let across = L::select(is_upright, a, c) * scale;
        let along = (b - gentle * across) * scale;
        [L::select(is_upright, across, along), L::select(is_upright, along, across)]
    }

    /// A model of the value over w = 1 + m · δ, which has the value's sign, in the lanes of the mask.
    /// Only the sign of its range holds.
    ///
    /// With g = slopes − centre·m, the value is (centre + g · δ)·w + r, where r is the bends less
    /// (g · δ)(m · δ), and the error. The bounds on r hold zero, so over 1 − |m| they bound r/w.
    #[inline(always)]
    fn divided(self, [m0, m1]: [L; 2]) -> (Linear<L>, L::Mask) {
        let Self { plane, bends: [a, b, c] } = self;
        let [g0, g1] = [plane.slopes[0] - plane.centre * m0, plane.slopes[1] - plane.centre * m1];
        let bends = [a - g0 * m0, b - (g0 * m1 + g1 * m0), c - g1 * m1];
        // With |m| at most ½, the terms of g and of the bends add up to under three times the size, and
        // have three roundings at most. What g's own rounding leaves over is part of r.
        let rest = Linear { centre: L::of(0.0), slopes: [L::of(0.0); 2], ..plane };
        let rest = Self { plane: rest.rounded(self.size() * L::of(3.0)), bends }.flattened();
        // The scale has three roundings, and a term two more.
        let tilt = m0.abs() + m1.abs();
        let scale = L::of(1.0) / (L::of(1.0) - tilt);
        let (shift, error) = (rest.centre * scale, rest.error * scale);
        let quotient = Linear { centre: plane.centre + shift, slopes: [g0, g1], error, ..plane };
        (quotient.rounded(plane.centre.abs() + shift.abs() + error), tilt.at_most(L::of(MOST_TILT)))
    }

    /// The better of the two planes that have the value's sign.
    #[inline(always)]
    fn cuts(self) -> Cuts<L> {
        let (flat, (quotient, holds)) = (self.flattened(), self.divided(self.tilt()));
        let is_better = holds & quotient.error.below(flat.error);
        Cuts::at_most_zero(Linear::select(is_better, quotient, flat))
    }
}

impl<L: Lanes> Arithmetic for Quadratic<L> {
    type Truth = Cuts<L>;

    #[inline(always)]
    fn constant(lo: f64, hi: f64) -> Self {
        Self::of(Linear::constant(lo, hi))
    }

    #[inline(always)]
    fn unary(self, operator: impl Unary) -> Self {
        enter!(L, operator.quadratic(self))
    }

    #[inline(always)]
    fn binary(self, operator: impl Binary, other: Self) -> Self {
        enter!(L, operator.quadratic(self, other))
    }

    #[inline(always)]
    fn at_most_zero(self) -> Cuts<L> {
        enter!(L, self.cuts())
    }

    #[inline(always)]
    fn both(first: Cuts<L>, second: Cuts<L>) -> Cuts<L> {
        Linear::both(first, second)
    }

    #[inline(always)]
    fn either(first: Cuts<L>, second: Cuts<L>) -> Cuts<L> {
        Linear::either(first, second)
    }
}
