//! A smooth stretch of a shape's edge, between two parallel curves.
//!
//! A formula's own cuts lose far more than the edge's curvature, as its terms cancel. A profile is
//! proven once from many small cuts, and then gives cuts that lose little else.

use nonoverlap_arithmetic::{Arithmetic, Cuts, HalfPlane, Interval, Lanes, Linear, Rect};

use super::touch::least;
use super::{Transfer, dot};

/// The most that a curve's terms may add up to, anywhere in its tile.
const TALLEST: f64 = 16.0;

/// Covers all rounding, in units of the tile. A point's two coordinates are under 1.5 and the sum of
/// the terms under [`TALLEST`], so no number below is above 2⁹, counting a slope as four times its
/// term. Fewer than 2⁷ roundings of such numbers lead to a bound, which makes 2⁻³⁷.
const SLACK: f64 = 1.0 / (1_u64 << 36) as f64;

/// A shape within a square *tile*, in coordinates that run from −1 to 1 across that.
///
/// A point's *rise* is how far it is along the normal, less the curve's value at how far it is
/// across. Points that rise no more than `band[0]` are in the shape, and none that rise more than
/// `band[1]` is.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Profile<L> {
    pub(crate) centre: [L; 2],
    /// The reciprocal of half the tile's side.
    pub(crate) scale: L,
    /// Of length 1, to within rounding.
    pub(crate) normal: [L; 2],
    /// The factors of a polynomial, from the constant up.
    pub(crate) curve: [L; 5],
    pub(crate) band: [L; 2],
}

impl<L: Lanes> Profile<L> {
    /// How far a point is across the normal, and along it.
    #[inline(always)]
    pub(crate) fn place(&self, [x, y]: [L; 2]) -> [L; 2] {
        let point = [(x - self.centre[0]) * self.scale, (y - self.centre[1]) * self.scale];
        [dot(self.tangent(), point), dot(self.normal, point)]
    }

    #[inline(always)]
    fn tangent(&self) -> [L; 2] {
        [-self.normal[1], self.normal[0]]
    }

    /// The rise of the points of `rect` that are within the distance `reach` of its middle, measured
    /// across the normal. They must lie in the tile.
    #[inline(always)]
    fn rise(&self, rect: Rect<L>, reach: L) -> Linear<L> {
        let ([across, along], reach) = (self.place(rect.centre), reach * self.scale);
        // The same polynomial, about that point (Horner's scheme, four times).
        let [c0, c1, c2, c3, c4] = self.curve;
        let step = across * c4;
        let a3 = c3 + step;
        let (a2, b3) = (c2 + across * a3, a3 + step);
        let (a1, b2) = (c1 + across * a2, a2 + across * b3);
        let (value, slope) = (c0 + across * a1, a1 + across * b2);
        let (second, third) = (b2 + across * (b3 + step), b3 + step + step);
        // An even power lies within a half of its largest value of that half.
        let square = reach * reach;
        let even = [second * square * L::of(0.5), c4 * square * square * L::of(0.5)];
        let (normal, tangent) = (self.normal, self.tangent());
        let sides = [rect.radius[0] * self.scale, rect.radius[1] * self.scale];
        Linear {
            range: Interval::entire(),
            centre: along - value - (even[0] + even[1]),
            slopes: [
                (normal[0] - slope * tangent[0]) * sides[0],
                (normal[1] - slope * tangent[1]) * sides[1],
            ],
            error: even[0].abs() + even[1].abs() + third.abs() * square * reach + L::of(SLACK),
        }
    }

    /// Cuts in the square of a transfer's image, which lies in the tile. They hold for the points
    /// that the transfer can reach, and may not for the rest of the image.
    #[inline(always)]
    pub(crate) fn cuts(&self, transfer: &Transfer<L>) -> Cuts<L> {
        let (tangent, [a, b], [x, y, angle]) =
            (self.tangent(), transfer.by_point, transfer.by_pose);
        let by_point = dot(tangent, a).abs() + dot(tangent, b).abs();
        let by_pose = dot(tangent, x).abs() + dot(tangent, y).abs() + dot(tangent, angle).abs();
        let mut rise = self.rise(transfer.image, by_point + by_pose + transfer.error);
        rise.centre = rise.centre - (self.band[0] + self.band[1]) * L::of(0.5);
        rise.error = rise.error + (self.band[1] - self.band[0]) * L::of(0.5);
        rise.at_most_zero()
    }
}

impl Profile<f64> {
    /// Whether the curve is low enough for [`SLACK`]. It is not if it has a NaN.
    pub(crate) fn is_tame(&self) -> bool {
        self.curve.iter().rev().fold(0.0, |sum, factor| sum * 1.5 + factor.abs()) <= TALLEST
    }

    /// The band that a rectangle of the tile needs, given the shape's cuts there. Its ends are
    /// infinite, and the wrong way round, where the rectangle asks nothing of them.
    pub(crate) fn band_in(&self, rect: Rect<f64>, cuts: &Cuts<f64>) -> [f64; 2] {
        let reach = dot(self.tangent().map(f64::abs), rect.radius);
        let Linear { centre, slopes, error, .. } = self.rise(rect, reach);
        // `least` needs slopes that add up to 1 at most.
        let size = slopes[0].abs() + slopes[1].abs() + f64::MIN_POSITIVE;
        let lowest = |sign: f64, planes| size * least(slopes.map(|it| sign * it / size), planes);
        let beyond = cuts.inner.iter().filter(|plane| !plane.is_everything()).map(|plane| {
            let other = HalfPlane { normal: plane.normal.map(|it| -it), offset: -plane.offset };
            centre - error + lowest(1.0, [other, HalfPlane::everything()])
        });
        let highest = centre + error - lowest(-1.0, cuts.outer);
        let highest = if cuts.is_outside() { f64::NEG_INFINITY } else { highest };
        [beyond.fold(f64::INFINITY, f64::min), highest]
    }
}

impl Transfer<f64> {
    /// Leaves a rectangle where it is.
    pub(crate) fn still(rect: Rect<f64>) -> Self {
        let by_point = [[rect.radius[0], 0.0], [0.0, rect.radius[1]]];
        Self { image: rect, by_point, by_pose: [[0.0; 2]; 3], error: 0.0 }
    }
}
