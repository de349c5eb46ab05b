//! First-order models: a plane, and how far the value strays from it.

use crate::operators::{Binary, Unary};
use crate::{Arithmetic, Cuts, Fence, Interval, Lanes, Outline, Real};

/// The points `centre + radius · δ`, for δ in the square [−1, 1]². The numbers are exact.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect<L> {
    /// The middle.
    pub centre: [L; 2],
    /// Half of each side. It is not negative.
    pub radius: [L; 2],
}

impl<L: Lanes> Rect<L> {
    /// A rectangle that holds the box.
    #[inline(always)]
    pub fn around([x, y]: [Interval<L>; 2]) -> Self {
        Self { centre: [x.mid(), y.mid()], radius: [x.radius(), y.radius()] }
    }

    /// Encloses one coordinate: all reals, if the rectangle is not finite.
    #[inline(always)]
    pub fn side(self, axis: usize) -> Interval<L> {
        let (centre, radius) = (self.centre[axis], self.radius[axis]);
        let side = Interval::between(centre.add_down(-radius), centre.add_up(radius));
        let finite = (centre.abs() + radius).at_most(L::splat(L::Real::MAX));
        Interval::select(finite, side, Interval::entire())
    }

    /// The two coordinates, as inputs to a formula.
    #[inline(always)]
    pub fn coordinates(self) -> [Linear<L>; 2] {
        let ([x, y], [width, height], zero) = (self.centre, self.radius, L::of(0.0));
        [
            Linear { range: self.side(0), centre: x, slopes: [width, zero], error: zero },
            Linear { range: self.side(1), centre: y, slopes: [zero, height], error: zero },
        ]
    }
}

/// A value over a [`Rect`]: within `error` of `centre + slopes · δ`, and also in `range`.
///
/// The error shrinks with the square of the rectangle's size. If any part of the plane is NaN or
/// infinite, only the range holds.
#[derive(Clone, Copy, Debug)]
pub struct Linear<L> {
    /// Encloses the value.
    pub range: Interval<L>,
    /// The plane's height at the middle.
    pub centre: L,
    /// The plane's rise over each radius.
    pub slopes: [L; 2],
    /// The most by which the value differs from the plane.
    pub error: L,
}

impl<L: Lanes> Linear<L> {
    /// A value of which only the range is known.
    #[inline(always)]
    pub fn flat(range: Interval<L>) -> Self {
        Self { range, centre: range.mid(), slopes: [L::of(0.0); 2], error: range.radius() }
    }

    /// How far the value strays from `centre`, to within two roundings.
    #[inline(always)]
    pub fn spread(self) -> L {
        self.slopes[0].abs() + self.slopes[1].abs() + self.error
    }

    /// The largest absolute value that the plane allows, to within three roundings.
    #[inline(always)]
    pub fn size(self) -> L {
        self.centre.abs() + self.spread()
    }

    /// Widens the error to cover the rounding of the rule that made `self`.
    ///
    /// The absolute values of all the terms that the rule summed must add up to at most `size`, and
    /// no term may have passed through more than 14 roundings.
    #[inline(always)]
    pub fn rounded(self, size: L) -> Self {
        let underflow = L::splat(L::Real::TINY / L::Real::EPSILON);
        Self { error: self.error + (size + underflow) * L::epsilons(8.0), ..self }
    }

    /// The range, narrowed by the plane.
    #[inline(always)]
    pub fn bounds(self) -> Interval<L> {
        let reach = Self { error: self.spread(), ..self }.rounded(self.size()).error;
        let (lo, hi) = (self.range.lo(), self.range.hi());
        let narrowed =
            Interval::between((self.centre - reach).max(lo), (self.centre + reach).min(hi));
        // The two disagree only where the value is nowhere defined.
        let usable = reach.at_most(L::splat(L::Real::MAX)) & narrowed.lo().at_most(narrowed.hi());
        Interval::select(usable & self.is_finite(), narrowed, self.range)
    }

    /// Whether the plane holds, with room to add its parts.
    #[inline(always)]
    pub fn is_finite(self) -> L::Mask {
        self.size().at_most(L::splat(L::Real::MAX) * L::of(0.25))
    }

    /// A value in `range` that is also `Σ weight · term + rest`, for one or two terms.
    #[inline(always)]
    pub fn combine<const N: usize>(
        terms: [(L, Self); N],
        rest: Interval<L>,
        range: Interval<L>,
    ) -> Self {
        let mut sum = Self { range, ..Self::flat(rest) };
        let mut size = sum.size();
        for (weight, term) in terms {
            sum.centre = sum.centre + weight * term.centre;
            sum.slopes[0] = sum.slopes[0] + weight * term.slopes[0];
            sum.slopes[1] = sum.slopes[1] + weight * term.slopes[1];
            sum.error = sum.error + weight.abs() * term.error;
            size = size + weight.abs() * term.size();
        }
        sum.rounded(size).or_flat()
    }

    /// Drops the plane if it says less than the range does.
    #[inline(always)]
    pub(crate) fn or_flat(self) -> Self {
        let flat = Self::flat(self.range);
        Self::select(self.error.below(flat.error) & self.is_finite(), self, flat)
    }

    /// `yes` in the lanes where `mask` holds, and `no` in the others.
    #[inline(always)]
    pub fn select(mask: L::Mask, yes: Self, no: Self) -> Self {
        Self {
            range: Interval::select(mask, yes.range, no.range),
            centre: L::select(mask, yes.centre, no.centre),
            slopes: [
                L::select(mask, yes.slopes[0], no.slopes[0]),
                L::select(mask, yes.slopes[1], no.slopes[1]),
            ],
            error: L::select(mask, yes.error, no.error),
        }
    }
}

impl<L: Lanes> Arithmetic for Linear<L> {
    type Truth = Cuts<L>;

    #[inline(always)]
    fn constant(lo: f64, hi: f64) -> Self {
        enter!(L, Self::flat(Interval::constant(lo, hi)))
    }

    #[inline(always)]
    fn unary(self, operator: impl Unary) -> Self {
        enter!(L, operator.linear(self))
    }

    #[inline(always)]
    fn binary(self, operator: impl Binary, other: Self) -> Self {
        enter!(L, operator.linear(self, other))
    }

    #[inline(always)]
    fn at_most_zero(self) -> Cuts<L> {
        enter!(L, Cuts::at_most_zero(self))
    }

    #[inline(always)]
    fn both(first: Cuts<L>, second: Cuts<L>) -> Cuts<L> {
        enter!(L, first.both(second))
    }

    #[inline(always)]
    fn either(first: Cuts<L>, second: Cuts<L>) -> Cuts<L> {
        enter!(L, first.either(second))
    }

    #[inline(always)]
    fn within(outline: Outline<'_>, point: [Self; 2]) -> Cuts<L> {
        enter!(L, outline.cuts(point))
    }

    #[inline(always)]
    fn beyond(fence: &Fence, [x, y]: [Self; 2]) -> Option<Cuts<L>> {
        enter!(
            L,
            if L::any(!fence.misses([x.range, y.range])) {
                None
            } else {
                Some(Cuts::settled(fence.holds))
            }
        )
    }

    #[inline(always)]
    fn fenced(fence: &Fence, [x, y]: [Self; 2], truth: Cuts<L>) -> Cuts<L> {
        match L::COUNT {
            1 => truth,
            _ => enter!(
                L,
                Cuts::select(fence.misses([x.range, y.range]), Cuts::settled(fence.holds), truth)
            ),
        }
    }
}
