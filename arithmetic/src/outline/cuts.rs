//! Half-planes around and inside an outline.
//!
//! A convex part of a rectangle that meets no [`Piece`] is all inside or all outside, as one point
//! of it is. Each half-plane here bounds such a part. Any direction would be sound, so the choice
//! of directions needs no rigour.

use core::ops::ControlFlow::{Break, Continue};

use super::Outline;
use super::walk::{Corners, Piece, Walk};
use crate::simd::WIDEST;
use crate::{Cuts, HalfPlane, Lanes, Linear, Real, Rect};

// These steer the choice, and no verdict rests on them.

/// The most pieces that are kept. A rectangle with more is walked again, more coarsely.
const MOST_PIECES: usize = 12;
/// The detail of each walk, as a multiple of the rectangle's half-width plus its half-height.
const DETAILS: [f64; 2] = [1.0, 4.0];
/// Pieces in a band no wider than this, of the square's width of 2, may pass for one smooth edge.
const SMOOTH: f64 = 0.25;
/// Two pieces do only if that band is no wider than this many of their margins.
const SMOOTH_PAIR: f64 = 16.0;

impl Outline<'_> {
    /// The cuts of the condition that the shape holds `[x, y]`.
    #[inline(always)]
    pub(crate) fn cuts<L: Lanes>(self, [x, y]: [Linear<L>; 2]) -> Cuts<L> {
        let rect = Rect::around([x.bounds(), y.bounds()]);
        let rect =
            Rect { radius: rect.radius.map(|radius| radius + L::splat(L::Real::TINY)), ..rect };
        let lane = |lane: usize| {
            let [centre, radius] =
                [rect.centre, rect.radius].map(|[x, y]| [x.lane(lane), y.lane(lane)]);
            Rect { centre, radius }
        };
        let cuts = if L::COUNT == 1 {
            let only = self.cuts_of(lane(0));
            Cuts::from_fn(|_| &only)
        } else {
            let mut each = [Cuts::default(); WIDEST];
            for index in 0..L::COUNT {
                // Spare lanes are filled with copies of the last.
                let is_copy = index > 0 && lane(index) == lane(index - 1);
                each[index] = if is_copy { each[index - 1] } else { self.cuts_of(lane(index)) };
            }
            Cuts::from_fn(|lane| &each[lane])
        };
        let mut cuts = cuts.pulled_back(rect, [x, y]);
        // The outer cuts then hold one allowed set, and the inner ones lie in another.
        match self.holds_in_doubt() {
            Some(true) => {
                let whole = Cuts::select(cuts.is_outside(), cuts, Cuts::settled(true));
                cuts.inner = whole.inner;
            }
            Some(false) => {
                let none = Cuts::select(cuts.is_inside(), cuts, Cuts::settled(false));
                cuts.outer = none.outer;
            }
            None => {}
        }
        cuts
    }

    /// The cuts in a rectangle whose radii are above zero.
    #[inline(never)]
    fn cuts_of<T: Real>(self, rect: Rect<T>) -> Cuts<T> {
        let Rect { centre, radius } = rect;
        let (mut pieces, scale) = ([Piece::default(); MOST_PIECES], radius.map(|r| T::of(1.0) / r));
        for detail in DETAILS {
            let (sides, detail) =
                (radius.map(|r| [-r, r]), (radius[0] + radius[1]) * T::of(detail));
            let mut count = 0;
            let corners = Walk { centre, sides, detail }.over(self, &mut |piece| {
                let (Some(slot), Some(piece)) = (pieces.get_mut(count), scaled(piece, scale))
                else {
                    return Break(());
                };
                (*slot, count) = (piece, count + 1);
                Continue(())
            });
            match (corners, pieces.get(..count)) {
                (Some(corners), Some([])) => return Cuts::settled(corners.holds([false; 2])),
                (Some(corners), Some(pieces)) => {
                    return Square { pieces, corners }.cuts(self, rect);
                }
                _ => {}
            }
        }
        Cuts::of(None, None)
    }
}

/// A piece in the square [−1, 1]², unless it is too wide to leave anything of it.
///
/// Its ends are within 1 + 2·margin of the middle. The margin grows by 16ε of that, which covers
/// two roundings here, and five in a product with a normal whose parts add up to 1.
#[inline]
fn scaled<T: Real>(piece: &Piece<T>, scale: [T; 2]) -> Option<Piece<T>> {
    let scale = |[x, y]: [T; 2]| [x * scale[0], y * scale[1]];
    let margin = scale(piece.margin)
        .map(|margin| margin + (margin + margin + T::of(1.0)) * T::epsilons(16.0));
    let piece = Piece { ends: piece.ends.map(scale), margin, along: scale(piece.along) };
    (margin[0] + margin[1] <= T::of(1e9)).then_some(piece)
}

/// The pieces in a rectangle, scaled to the square.
struct Square<'a, T> {
    pieces: &'a [Piece<T>],
    corners: Corners,
}

/// What lies beyond the pieces, on both sides along one direction.
struct Band<T> {
    outer: [Option<HalfPlane<T>>; 2],
    inner: Option<HalfPlane<T>>,
    /// The least and the most of the product with the normal, over all pieces.
    span: [T; 2],
}

impl<T: Real> Square<'_, T> {
    fn cuts(&self, outline: Outline<'_>, rect: Rect<T>) -> Cuts<T> {
        let along = match self.pieces {
            [only] => only.along,
            pieces => pieces.iter().fold([T::ZERO; 2], |[x, y], Piece { ends: [from, to], .. }| {
                [x + (to[0] - from[0]), y + (to[1] - from[1])]
            }),
        };
        let mean = self.band(across(along));
        let (mean_outer, width) =
            (deeper(mean.outer[0], mean.outer[1]), mean.span[1] - mean.span[0]);
        let is_smooth = match self.pieces {
            [_] => true,
            _ if width > T::of(SMOOTH) || mean_outer.is_none() || mean.inner.is_none() => false,
            [a, b] => {
                width
                    <= (a.margin[0] + a.margin[1]).max(b.margin[0] + b.margin[1])
                        * T::of(SMOOTH_PAIR)
            }
            _ => true,
        };
        if is_smooth {
            return Cuts::of(pair(mean.outer[0], mean.outer[1]), pair(mean.inner, None));
        }

        // The deepest cut along any piece, and then that along the piece furthest behind it.
        let (mut first, mut inner) = (None, mean.inner);
        for piece in self.pieces {
            let (outer, its_inner) = self.along(piece);
            if let Some(outer) =
                outer.filter(|_| deeper(first.map(|(_, plane)| plane), outer) == outer)
            {
                first = Some((piece, outer));
            }
            inner = wider(inner, its_inner);
        }
        let Some((piece, first)) = first else {
            return Cuts::of(pair(mean_outer, None), pair(inner, None));
        };
        let height = |piece: &Piece<T>| dot(first.normal, middle(piece));
        let behind =
            self.pieces.iter().fold(piece, |a, b| if height(b) < height(a) { b } else { a });
        let second = self.along(behind).0.filter(|second| *second != first);
        let wedge = second.and_then(|second| {
            let ([a, b], [c, d]) = (middle(piece), middle(behind));
            self.wedge([first, second], [(a + c) * T::of(0.5), (b + d) * T::of(0.5)], outline, rect)
        });
        match wedge {
            Some([a, b]) if inner.is_none_or(|inner| a.offset.min(b.offset) <= inner.offset) => {
                Cuts::of(pair(Some(first), second), pair(Some(a), Some(b)))
            }
            _ => Cuts::of(pair(Some(first), deeper(second, mean_outer)), pair(inner, None)),
        }
    }

    /// The half-plane beyond the pieces holds the square's furthest corner, if it holds any of it.
    #[inline]
    fn band(&self, normal: [T; 2]) -> Band<T> {
        let span = self.pieces.iter().map(|piece| span(piece, normal));
        let span = span.fold([T::INFINITY, -T::INFINITY], |a, b| [a[0].min(b[0]), a[1].max(b[1])]);
        let (mut outer, mut inner) = ([None; 2], None);
        let sides = [(normal.map(|part| -part), -span[0]), (normal, span[1])];
        for ((normal, reach), outer) in sides.into_iter().zip(&mut outer) {
            if reach + T::epsilons(4.0) < normal[0].abs() + normal[1].abs() {
                if self.corners.holds(normal.map(|part| part > T::ZERO)) {
                    inner = wider(
                        inner,
                        Some(HalfPlane { normal: normal.map(|part| -part), offset: reach }),
                    );
                } else {
                    *outer = Some(HalfPlane { normal, offset: -reach });
                }
            }
        }
        Band { outer, inner, span }
    }

    /// The outer cut that runs along a piece and closest to it, and the best inner one.
    #[inline(never)]
    fn along(&self, piece: &Piece<T>) -> (Option<HalfPlane<T>>, Option<HalfPlane<T>>) {
        let normal = across(piece.along);
        let (Band { outer: [low, high], inner, span: [least, most] }, own) =
            (self.band(normal), dot(normal, middle(piece)));
        (if own - least < most - own { low.or(high) } else { high.or(low) }, inner)
    }

    /// Moves two half-planes in until no piece meets both. Returns them if they hold `point`, and
    /// the shape does too.
    #[inline(never)]
    fn wedge(
        &self,
        mut planes: [HalfPlane<T>; 2],
        point: [T; 2],
        outline: Outline<'_>,
        Rect { centre, radius }: Rect<T>,
    ) -> Option<[HalfPlane<T>; 2]> {
        let start = planes.map(|plane| plane.offset);
        for piece in self.pieces {
            let [a, b] = planes.map(|plane| -span(piece, plane.normal)[0]);
            let (plane, offset) = match a - start[0] < b - start[1] {
                true => (&mut planes[0], a),
                false => (&mut planes[1], b),
            };
            plane.offset = plane.offset.max(offset);
        }
        // Four roundings of numbers up to 1, one of them as the point is scaled back.
        let holds =
            |plane: &HalfPlane<T>| dot(plane.normal, point) + plane.offset < -T::epsilons(4.0);
        let is_within = point.iter().all(|part| part.abs() <= T::of(1.0));
        if !(is_within
            && planes.iter().all(holds)
            && radius[0].min(radius[1]) > T::TINY / T::EPSILON)
        {
            return None;
        }
        let sides = [0, 1].map(|axis| [point[axis] * radius[axis]; 2]);
        let corners = Walk { centre, sides, detail: T::ZERO }.over(outline, &mut |_| Break(()))?;
        corners.holds([false; 2]).then_some(planes)
    }
}

#[inline]
fn dot<T: Real>(a: [T; 2], b: [T; 2]) -> T {
    a[0] * b[0] + a[1] * b[1]
}

#[inline]
fn middle<T: Real>(Piece { ends: [from, to], .. }: &Piece<T>) -> [T; 2] {
    [(from[0] + to[0]) * T::of(0.5), (from[1] + to[1]) * T::of(0.5)]
}

/// A normal whose parts add up to about 1, whatever the direction.
#[inline]
fn across<T: Real>([x, y]: [T; 2]) -> [T; 2] {
    let size = x.abs() + y.abs();
    if T::TINY < size && size <= T::MAX { [y / size, -x / size] } else { [T::of(1.0), T::ZERO] }
}

/// Numbers below and above every product of `normal` with a point of the piece.
#[inline]
fn span<T: Real>(piece: &Piece<T>, normal: [T; 2]) -> [T; 2] {
    let ([from, to], margin) =
        (piece.ends.map(|end| dot(normal, end)), dot(normal.map(T::abs), piece.margin));
    [from.min(to) - margin, from.max(to) + margin]
}

/// The one that cuts more away.
#[inline]
fn deeper<T: Real>(a: Option<HalfPlane<T>>, b: Option<HalfPlane<T>>) -> Option<HalfPlane<T>> {
    a.filter(|a| b.is_none_or(|b| a.offset >= b.offset)).or(b)
}

/// The one that cuts less away.
#[inline]
fn wider<T: Real>(a: Option<HalfPlane<T>>, b: Option<HalfPlane<T>>) -> Option<HalfPlane<T>> {
    a.filter(|a| b.is_none_or(|b| a.offset <= b.offset)).or(b)
}

/// The intersection of those that there are.
#[inline]
fn pair<T: Real>(a: Option<HalfPlane<T>>, b: Option<HalfPlane<T>>) -> Option<[HalfPlane<T>; 2]> {
    a.or(b).map(|first| [first, a.and(b).unwrap_or(HalfPlane::everything())])
}
