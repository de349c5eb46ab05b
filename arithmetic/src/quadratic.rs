//! Second-order models, which give a polynomial cuts that lose little but its edge's curvature.
//!
//! A first-order model counts all of a value's bend as error, though only the bend *along* the edge
//! moves that edge. Here the bend is carried to the comparison, and the rest of it is divided out.

use crate::operators::{Binary, Unary};
use crate::term::Term;
use crate::{Arithmetic, Cuts, Interval, Lanes, Linear, Real, Rect};

/// The factor that is divided out stays within this of 1.
const MOST_TILT: f64 = 0.5;
/// Within this, it is divided out with no comparison.
const SLIGHT_TILT: f64 = 0.3;

/// A value over a [`Rect`]: within an error of `centre + slopes · δ + bends · [δ₀², δ₀δ₁, δ₁²]`.
///
/// If any part is NaN or infinite, it says nothing. If it is `SPARSE`, work on the terms that a formula
/// lacks is skipped, which pays only where the compiler sees the whole formula. The cuts are the same.
#[derive(Clone, Copy, Debug)]
pub struct Quadratic<L, const SPARSE: bool> {
    centre: L,
    /// The slopes, the bends and the error.
    terms: [L; 6],
    /// A bit for each of those that is not known to be zero.
    has: u8,
}

/// A [`Quadratic`], taken apart.
#[derive(Clone, Copy)]
struct Parts<L> {
    centre: Term<L>,
    slopes: [Term<L>; 2],
    bends: [Term<L>; 3],
    error: Term<L>,
}

impl<L: Lanes> Parts<L> {
    /// The most that the slopes add, to within one rounding.
    #[inline(always)]
    fn rise(self) -> Term<L> {
        self.slopes[0].abs() + self.slopes[1].abs()
    }

    /// The most that the bends add, to within two roundings.
    #[inline(always)]
    fn bend(self) -> Term<L> {
        self.bends[0].abs() + self.bends[1].abs() + self.bends[2].abs()
    }

    /// The largest absolute value that the model allows, to within four roundings.
    #[inline(always)]
    fn size(self) -> Term<L> {
        (self.centre.abs() + self.rise()) + self.bend() + self.error
    }

    /// As [`Linear::rounded`].
    #[inline(always)]
    fn rounded(self, size: Term<L>) -> Self {
        let underflow = L::splat(L::Real::TINY / L::Real::EPSILON);
        Self { error: self.error + Term::of((size.value() + underflow) * L::epsilons(8.0)), ..self }
    }

    #[inline(always)]
    fn joined<const SPARSE: bool>(self) -> Quadratic<L, SPARSE> {
        let Self { centre, slopes: [s, t], bends: [a, b, c], error } = self;
        let bit = |term: Term<L>, place: u8| u8::from(term.0.is_some()) << place;
        Quadratic {
            centre: centre.value(),
            terms: [s.value(), t.value(), a.value(), b.value(), c.value(), error.value()],
            has: bit(s, 0) | bit(t, 1) | bit(a, 2) | bit(b, 3) | bit(c, 4) | bit(error, 5),
        }
    }

    /// The model with its bends counted as error, and no range.
    ///
    /// Each square of a δ lies within ½ of ½, and their product within 1 of 0. If a is the larger of the
    /// squares' bends, and is positive, the bends are also a square plus (c − b²/4a)·δ₁², and so no
    /// less than that. This floor is used only if it is the higher, and then b²/4a is within the size.
    /// No term has more than seven roundings, and a floor counts twice.
    #[inline(always)]
    fn flattened(self) -> Linear<L> {
        let ([a, b, c], half) = (self.bends, Term::of(L::of(0.5)));
        let (mut shift, mut spread) = ((a + c) * half, (a.abs() + c.abs()) * half + b.abs());
        if let (a, Some(b), c) = (a.value(), b.0, c.value()) {
            let (zero, is_first) = (L::of(0.0), c.abs().below(a.abs()));
            let (a, c) = (L::select(is_first, a, c), L::select(is_first, c, a));
            // It is infinite if a is zero, which leaves no gain.
            let is_cup = zero.below(a);
            let depth = b / a.abs() * b * L::of(0.25) + L::select(is_cup, -c, c);
            let depth = L::select(depth.below(zero), zero, depth);
            let gain = spread.value() - shift.value().abs() - depth;
            let gain = gain.max_skipping_nan(zero).min(b.abs()) * L::of(0.5);
            shift = shift + Term::of(L::select(is_cup, gain, -gain));
            spread = spread - Term::of(gain);
        }
        let flat = Self { centre: self.centre + shift, error: self.error + spread, ..self };
        let size = self.size();
        flat.rounded(size + self.bend()).plane()
    }

    /// All but the bends.
    #[inline(always)]
    fn plane(self) -> Linear<L> {
        let (centre, error, [s, t]) = (self.centre.value(), self.error.value(), self.slopes);
        Linear { range: Interval::entire(), centre, slopes: [s.value(), t.value()], error }
    }

    /// A guess at the m for which (slopes · δ)(m · δ) has all of the bends but one: that along the
    /// axis which the edge runs most nearly along. Any m will do for [`Self::divided`].
    #[inline(always)]
    fn tilt(self) -> [L; 2] {
        let ([s, t], [a, b, c]) = (self.plane().slopes, self.bends);
        let is_upright = t.abs().below(s.abs());
        let (steep, gentle) = (L::select(is_upright, s, t), L::select(is_upright, t, s));
        let scale = L::of(1.0) / steep;
        let across = L::select(is_upright, a.value(), c.value()) * scale;
        let along = (b - Term::of(gentle * across)).value() * scale;
        [L::select(is_upright, across, along), L::select(is_upright, along, across)]
    }

    /// A model of the value over w = 1 + m · δ, which has the value's sign, and |m|. It holds
    /// only if that is at most [`MOST_TILT`].
    ///
    /// With g = slopes − centre·m, the value is (centre + g · δ)·w + r, where r is the bends less
    /// (g · δ)(m · δ), and the error. The bounds on r hold zero, so over 1 − |m| they bound r/w.
    #[inline(always)]
    fn divided(self, m: [L; 2]) -> (Linear<L>, L) {
        let (Self { centre, slopes: [s, t], bends: [a, b, c], error }, half) = (self, L::of(0.5));
        let (m0, m1) = (Term::of(m[0]), Term::of(m[1]));
        let (g0, g1) = (s - centre * m0, t - centre * m1);
        let (a, b, c) =
            ((a - g0 * m0).value(), (b - (g0 * m1 + g1 * m0)).value(), (c - g1 * m1).value());
        let tilt = m[0].abs() + m[1].abs();
        let scale = L::of(1.0) / (L::of(1.0) - tilt);
        let spread = error + Term::of((a.abs() + c.abs()) * half + b.abs());
        let centre = centre + Term::of((a + c) * half * scale);
        let quotient = Self { centre, slopes: [g0, g1], error: spread * Term::of(scale), ..self };
        // With |m| at most ½, the terms of g and of the bends add up to under three times the size, and
        // the scale is 2 at most. What g's own rounding leaves over is part of r. A term has three
        // roundings in a bend, three in the spread, three in the scale, and three more.
        (quotient.rounded(self.size() * Term::of(L::of(8.0))).plane(), tilt)
    }

    /// The better of the two planes that have the value's sign.
    #[inline(always)]
    fn cuts(self) -> Cuts<L> {
        let bend = self.bend();
        let plane = if bend.0.is_none() || !L::any(L::of(0.0).below(bend.value())) {
            self.flattened()
        } else {
            let (mut plane, tilt) = self.divided(self.tilt());
            let is_slight = tilt.at_most(L::of(SLIGHT_TILT)) & L::of(0.0).below(bend.value());
            if L::any(!is_slight) {
                let flat = self.flattened();
                let is_better = tilt.at_most(L::of(MOST_TILT)) & plane.error.below(flat.error);
                plane = Linear::select(is_slight | is_better, plane, flat);
            }
            plane
        };
        // A slope of zero has one sign, whichever terms were skipped.
        let slopes = [plane.slopes[0] + L::of(0.0), plane.slopes[1] + L::of(0.0)];
        Cuts::along(Linear { slopes, ..plane })
    }
}

impl<L: Lanes, const SPARSE: bool> Quadratic<L, SPARSE> {
    /// The two coordinates, as inputs to a formula.
    #[inline(always)]
    pub fn coordinates(Rect { centre: [x, y], radius: [width, height] }: Rect<L>) -> [Self; 2] {
        let zero = L::of(0.0);
        [
            Self { centre: x, terms: [width, zero, zero, zero, zero, zero], has: 1 },
            Self { centre: y, terms: [zero, height, zero, zero, zero, zero], has: 2 },
        ]
    }

    /// The same model, without its range.
    #[inline(always)]
    pub(crate) fn of(Linear { centre, slopes: [s, t], error, .. }: Linear<L>) -> Self {
        let (slopes, bends) = ([Term::of(s), Term::of(t)], [Term::NONE; 3]);
        Parts { centre: Term::of(centre), slopes, bends, error: Term::of(error) }.joined()
    }

    /// A sparse rule is small only once it is inlined, so the optimiser is left no choice.
    #[inline(always)]
    fn step<R>(rule: impl FnOnce() -> R) -> R {
        if SPARSE && !cfg!(debug_assertions) { rule() } else { L::enter(rule) }
    }

    #[inline(always)]
    fn term(self, place: usize) -> Term<L> {
        if !SPARSE || self.has >> place & 1 == 1 { Term::of(self.terms[place]) } else { Term::NONE }
    }

    #[inline(always)]
    fn parts(self) -> Parts<L> {
        Parts {
            centre: Term::of(self.centre),
            slopes: [self.term(0), self.term(1)],
            bends: [self.term(2), self.term(3), self.term(4)],
            error: self.term(5),
        }
    }

    /// The model with its bends counted as error.
    #[inline(always)]
    pub(crate) fn flattened(self) -> Linear<L> {
        let plane = self.parts().flattened();
        Linear { range: plane.bounds(), ..plane }
    }

    #[inline(always)]
    pub(crate) fn negated(self) -> Self {
        let Parts { centre, slopes: [s, t], bends: [a, b, c], error } = self.parts();
        Parts { centre: -centre, slopes: [-s, -t], bends: [-a, -b, -c], error }.joined()
    }

    /// Each part is rounded once, so its error is relative to the result.
    #[inline(always)]
    pub(crate) fn plus(self, other: Self) -> Self {
        let (x, y) = (self.parts(), other.parts());
        let sum = Parts {
            centre: x.centre + y.centre,
            slopes: [x.slopes[0] + y.slopes[0], x.slopes[1] + y.slopes[1]],
            bends: [x.bends[0] + y.bends[0], x.bends[1] + y.bends[1], x.bends[2] + y.bends[2]],
            error: x.error + y.error,
        };
        sum.rounded(sum.size()).joined()
    }

    /// c·x = least·x + (c − least)·x, for c in `factor`. The last term has seven roundings, and the
    /// others fewer.
    #[inline(always)]
    pub(crate) fn scaled(self, factor: Interval<L>) -> Self {
        let (x, least, width) = (self.parts(), Term::of(factor.lo()), Term::of(factor.width()));
        let product = Parts {
            centre: least * x.centre,
            slopes: [least * x.slopes[0], least * x.slopes[1]],
            bends: [least * x.bends[0], least * x.bends[1], least * x.bends[2]],
            error: least.abs() * x.error + width * x.size(),
        };
        product.rounded((least.abs() + width) * x.size()).joined()
    }

    /// Terms of degree three and four, and those with an error in them, become error. None has more
    /// than nine roundings, and their sizes add up to the product of the two sizes.
    #[inline(always)]
    pub(crate) fn times(self, other: Self) -> Self {
        let (x, y) = (self.parts(), other.parts());
        let (a, b, [s0, s1], [t0, t1], p, q) =
            (x.centre, y.centre, x.slopes, y.slopes, x.bends, y.bends);
        let higher = (x.rise() + x.bend()) * y.bend() + x.bend() * y.rise();
        let product = Parts {
            centre: a * b,
            slopes: [a * t0 + b * s0, a * t1 + b * s1],
            bends: [
                a * q[0] + b * p[0] + s0 * t0,
                a * q[1] + b * p[1] + (s0 * t1 + s1 * t0),
                a * q[2] + b * p[2] + s1 * t1,
            ],
            error: ((a.abs() + x.rise()) + x.bend()) * y.error + y.size() * x.error + higher,
        };
        product.rounded(x.size() * y.size()).joined()
    }
}

impl<L: Lanes, const SPARSE: bool> Arithmetic for Quadratic<L, SPARSE> {
    type Truth = Cuts<L>;

    #[inline(always)]
    fn constant(lo: f64, hi: f64) -> Self {
        enter!(L, {
            let (range, none) = (Interval::<L>::constant(lo, hi), Term::NONE);
            let (centre, error) = (Term::of(range.mid()), Term::of(range.radius()));
            Parts { centre, slopes: [none; 2], bends: [none; 3], error }.joined()
        })
    }

    #[inline(always)]
    fn unary(self, operator: impl Unary) -> Self {
        Self::step(
            #[inline(always)]
            || operator.quadratic(self),
        )
    }

    #[inline(always)]
    fn binary(self, operator: impl Binary, other: Self) -> Self {
        Self::step(
            #[inline(always)]
            || operator.quadratic(self, other),
        )
    }

    #[inline(always)]
    fn at_most_zero(self) -> Cuts<L> {
        Self::step(
            #[inline(always)]
            || self.parts().cuts(),
        )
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
