//! First-order models of a function of one variable, from its chord.

use crate::{Interval, Lanes, Linear, Real};

/// A function's values at the two ends of an interval.
#[derive(Clone, Copy)]
pub(crate) struct Chord<L> {
    pub over: Interval<L>,
    pub ends: [Interval<L>; 2],
}

/// The [`Chord`] over an interval of a function that encloses its value at one number.
macro_rules! chord {
    ($over:expr, |$at:ident| $value:expr) => {{
        let over = $over;
        let $at = over.lo();
        let first = $value;
        let $at = over.hi();
        $crate::chord::Chord { over, ends: [first, $value] }
    }};
}
pub(crate) use chord;

impl<L: Lanes> Chord<L> {
    /// The function's range, if it is monotonic.
    #[inline(always)]
    pub fn span(self) -> Interval<L> {
        self.ends[0].hull(self.ends[1])
    }

    /// The model of a function whose second derivative lies in `curvature`.
    ///
    /// Between a and b, the function is its chord minus f″(ξ)·(x − a)·(b − x) / 2, and the product
    /// of the brackets is at most a quarter of the width squared.
    ///
    /// Each distance has four roundings: two of the width, and two products. The first product can
    /// underflow only if the width is below 1/ε, so the second magnifies the loss to less than `TINY`.
    #[inline(always)]
    pub fn curved(self, x: Linear<L>, range: Interval<L>, curvature: Interval<L>) -> Linear<L> {
        let (zero, width) = (L::of(0.0), self.over.width());
        let below = curvature.hi().max(zero) * width * width * L::of(0.125);
        let above = (-curvature.lo()).max(zero) * width * width * L::of(0.125);
        self.model(x, range, below, above)
    }

    /// The model of a function of `x` that is at most `below` under its chord and `above` over it.
    ///
    /// `self.over` must hold `x` wherever the function is defined. The two distances may each be
    /// off by eight roundings and by `TINY`; if either is NaN or infinite, the model is flat.
    ///
    /// [`Linear::rounded`] allows a term 14 roundings. A distance gets four more here, on its way to
    /// the centre or to the error. The slope has three, and its product with the run four more.
    #[inline(always)]
    pub fn model(self, x: Linear<L>, range: Interval<L>, below: L, above: L) -> Linear<L> {
        let ([first, last], half) = (self.ends, L::of(0.5));
        // The line joins the ends' lower bounds, so the true chord is over it by their widths at most.
        let slope = (last.lo() - first.lo()) / self.over.width();
        let above = above + first.width().max(last.width());
        let (run, gap) = (x.centre - self.over.lo(), (above + below) * half);
        let line = Linear {
            range,
            centre: first.lo() + slope * run + (above - below) * half,
            slopes: [slope * x.slopes[0], slope * x.slopes[1]],
            error: slope.abs() * x.error + gap,
        };
        // A slope that underflowed is off by ε·TINY / 2, which is one rounding of `TINY`. A plane
        // that is not finite may have an infinite width.
        let rise = (slope.abs() + L::splat(L::Real::TINY)) * (run.abs() + x.spread());
        let size =
            L::select(x.is_finite(), first.lo().abs() + rise + gap + gap, L::of(f64::INFINITY));
        line.rounded(size).or_flat()
    }
}
