//! One pass over the tree, for one box: which parts are near it, and which of its corners are inside.
//!
//! All is measured from a centre, so that a far-off outline loses no more digits than it must.
//! Comments count errors in units of u = `EPSILON / 2`.

use core::ops::ControlFlow::{self, Continue};

use super::{Curve, Outline, Run};
use crate::Real;

// These decide how closely edges are followed, and no verdict rests on them. Each is a share of a
// walk's `detail`.

/// A run no longer than this is taken whole.
const SHORT: f64 = 0.25;
/// So is one no longer than the detail itself, if its bulge is no wider than this.
const FLAT: f64 = 0.0625;

/// A curve is not halved more often. Its bend is lost in its rounding before that, in `f32` too.
const DEEPEST: u32 = 30;

/// The points within `margin` of the segment between `ends`, along each axis.
#[derive(Clone, Copy, Default)]
pub(super) struct Piece<T> {
    pub(super) ends: [[T; 2]; 2],
    pub(super) margin: [T; 2],
    /// The direction of the chord that the segment is a part of.
    pub(super) along: [T; 2],
}

/// Takes each piece that may meet the box. Together they hold all the edges within it.
pub(super) type Visit<'v, T> = dyn FnMut(&Piece<T>) -> ControlFlow<()> + 'v;

/// For each corner of a box, whether it is in the shape. That holds of a corner in no piece.
#[derive(Clone, Copy)]
pub(super) struct Corners(u8);

impl Corners {
    /// Whether the corner at the high or low end of x, and of y, is in the shape.
    #[inline]
    pub(super) fn holds(self, [x, y]: [bool; 2]) -> bool {
        self.0 >> (u8::from(x) + 2 * u8::from(y)) & 1 == 1
    }
}

/// The box `centre + sides`.
#[derive(Clone, Copy)]
pub(super) struct Walk<T> {
    pub(super) centre: [T; 2],
    /// The least and the most of x, and then of y.
    pub(super) sides: [[T; 2]; 2],
    /// About the length of a piece, unless it is one straight edge.
    pub(super) detail: T,
}

/// Numbers up to this can be added and scaled as a walk does, with no overflow.
#[inline]
pub(super) fn largest<T: Real>() -> T {
    T::MAX * T::of(1.0 / 1024.0)
}

impl<T: Real> Walk<T> {
    /// `None` if `visit` broke, or if a number is too large or NaN.
    #[inline(never)]
    pub(super) fn over(&self, outline: Outline<'_>, visit: &mut Visit<'_, T>) -> Option<Corners> {
        let whole = outline.runs.first()?.bounds.as_flattened().iter().map(|&end| T::nearest(end));
        let numbers = self.sides.as_flattened().iter().chain(&self.centre).copied();
        if !whole.chain(numbers).all(|number| number.abs() <= largest()) {
            return None;
        }
        // A number beyond these is beyond the box, both exactly and once it is rounded and measured
        // from the centre, as rounding keeps the order of numbers.
        let [[left, right], [low, high]] = [0, 1].map(|axis| {
            let (centre, [lo, hi]) = (self.centre[axis], self.sides[axis]);
            [centre.add_down(lo.down()), centre.add_up(hi.up())]
        });
        let (mut index, mut crossings) = (0, if outline.is_outside { 0b1111 } else { 0 });
        while let Some(run) = outline.runs.get(index) {
            let [[x0, x1], [y0, y1]] = run.bounds.map(|side| side.map(T::nearest));
            let after = (run.end as usize).max(index + 1);
            if x0 > right {
                // It crosses both rays of each level that it spans.
                let [from, to] = run.chord.map(|end| T::nearest(end[1]) - self.centre[1]);
                let spans = |level: T| u8::from((from <= level) != (to <= level));
                crossings ^= spans(self.sides[1][0]) * 0b0011 + spans(self.sides[1][1]) * 0b1100;
            } else if !(x1 < left || y1 < low || y0 > high) {
                let length = (x1 - x0) + (y1 - y0);
                if after > index + 1
                    && !self.is_fine(length, || run.bulge.map(|side| side.map(T::nearest)))
                {
                    index += 1;
                    continue;
                }
                let curve = outline.curves.get(run.curve as usize);
                crossings ^= self.take(run, curve, visit).continue_value()?;
            }
            index = after;
        }
        Some(Corners(crossings))
    }

    #[inline]
    fn is_fine(&self, length: T, bulge: impl FnOnce() -> [[T; 2]; 2]) -> bool {
        length <= self.detail && {
            let [x, y] = bulge();
            let width = (x[1] - x[0]) + (y[1] - y[0]);
            width <= self.detail * T::of(FLAT) || length <= self.detail * T::of(SHORT)
        }
    }

    /// Hands on a run that is not to be opened. Returns the corners whose rays its chords cross.
    #[inline]
    fn take(
        &self,
        run: &Run,
        curve: Option<&Curve>,
        visit: &mut Visit<'_, T>,
    ) -> ControlFlow<(), u8> {
        let stored = run.chord.map(|end| end.map(T::nearest));
        let chord = stored.map(|[x, y]| [x - self.centre[0], y - self.centre[1]]);
        // In `f32` an end is off by u of itself. With m the larger end after the subtraction, that
        // adds u·m; a point of a curve 5u·m; and `near` and `crossings` need 18u·m.
        let rounding = [0, 1].map(|axis| {
            let larger = |[from, to]: [[T; 2]; 2]| from[axis].abs().max(to[axis].abs());
            let lost = if size_of::<T>() < size_of::<f64>() { larger(stored) } else { T::ZERO };
            (lost + larger(chord) * T::of(12.0)) * T::EPSILON + T::TINY
        });
        if let Some(curve) = curve {
            return self.follow(chord, curve, rounding, visit);
        }
        if let Some(piece) = self.near(chord, run.bulge.map(|side| side.map(T::nearest)), rounding)
        {
            visit(&piece)?;
        }
        Continue(self.crossings(chord))
    }

    /// Halves a curve wherever it is near the box and not yet fine.
    #[inline(never)]
    fn follow(
        &self,
        [first, last]: [[T; 2]; 2],
        curve: &Curve,
        rounding: [T; 2],
        visit: &mut Visit<'_, T>,
    ) -> ControlFlow<(), u8> {
        let [lift, lean, error] =
            [curve.lift, curve.lean, curve.error].map(|pair| pair.map(T::nearest));
        let (weight, one, half) = (T::nearest(curve.weight), T::of(1.0), T::of(0.5));
        // The offset is under 0.27 of the lift and lean, and passes through 12 roundings.
        let rounding = [0, 1].map(|axis| {
            let size = lift[axis].abs() + lean[axis].abs();
            rounding[axis] + error[axis] + (size + error[axis]) * T::epsilons(2.0)
        });
        let point = |t: T| {
            let s = t * (one - t);
            let scale = s / (one - weight * s);
            [0, 1].map(|axis| {
                let offset = scale * (lift[axis] + (t - half) * lean[axis]);
                first[axis] + t * (last[axis] - first[axis]) + offset
            })
        };
        let bend = curve.bend.map(|side| side.map(T::nearest));
        // The part from `start` to `start + step`, which are exact, is number `index` of its depth.
        let (mut from, mut start, mut step) = (first, T::ZERO, one);
        let (mut index, mut depth, mut crossings) = (0_u32, 0, 0);
        loop {
            let to = if start + step == one { last } else { point(start + step) };
            let bulge = bend.map(|side| side.map(|offset| offset * (step * step)));
            if let Some(piece) = self.near([from, to], bulge, rounding) {
                let [wide, tall] = bulge.map(|[lo, hi]| hi - lo);
                let length = piece.along[0].abs() + piece.along[1].abs() + wide + tall;
                let is_straight = wide <= rounding[0] && tall <= rounding[1];
                if !(is_straight || depth == DEEPEST || self.is_fine(length, || bulge)) {
                    (index, depth, step) = (index * 2, depth + 1, step * half);
                    continue;
                }
                visit(&piece)?;
            }
            crossings ^= self.crossings([from, to]);
            (from, start, index) = (to, start + step, index + 1);
            while index % 2 == 0 {
                (index, depth, step) = (index / 2, depth.saturating_sub(1), step + step);
            }
            if depth == 0 {
                return Continue(crossings);
            }
        }
    }

    /// What the box may meet of a chord's hull, which is widened by `rounding`.
    ///
    /// With m the chord's larger end, the direction is off by 2u·m and a share of it by 3u of a
    /// distance within 2m, and each new end by 5u·m more. The widening covers that: a point that is
    /// cut off is outside the box all the same.
    #[inline]
    fn near(
        &self,
        [from, to]: [[T; 2]; 2],
        bulge: [[T; 2]; 2],
        rounding: [T; 2],
    ) -> Option<Piece<T>> {
        let (mut first, mut last, half) = (T::ZERO, T::of(1.0), T::of(0.5));
        let (mut shift, mut margin) = ([T::ZERO; 2], [T::ZERO; 2]);
        let along = [to[0] - from[0], to[1] - from[1]];
        for axis in 0..2 {
            let ([least, most], [lo, hi]) = (bulge[axis], self.sides[axis]);
            // The bulge holds zero, so its width bounds its ends. Eight roundings touch these sums.
            let size = (most - least) + lo.abs().max(hi.abs());
            shift[axis] = (least + most) * half;
            margin[axis] = (most - least) * half + size * T::epsilons(4.0) + rounding[axis];
            let (lo, hi) = (lo - shift[axis] - margin[axis], hi - shift[axis] + margin[axis]);
            let (start, end) = (from[axis], to[axis]);
            if (start < lo && end < lo) || (start > hi && end > hi) {
                return None;
            }
            // One end alone is past a limit, so the direction is not zero.
            let share = |beyond: T| (beyond.max(lo).min(hi) - start) / along[axis];
            if start < lo || start > hi {
                first = first.max(share(start));
            }
            if end < lo || end > hi {
                last = last.min(share(end));
            }
        }
        let at = |share: T| [0, 1].map(|axis| from[axis] + share * along[axis] + shift[axis]);
        (first <= last).then(|| Piece { ends: [at(first), at(last)], margin, along })
    }

    /// The corners whose rays along x cross a chord.
    ///
    /// A level is compared exactly. The crossing is off by 7u of the chord's width, which is 14u·m
    /// at most, so it errs only for a corner that the widened hull holds.
    #[inline]
    fn crossings(&self, [from, to]: [[T; 2]; 2]) -> u8 {
        let mut crossings = 0;
        for (level, shift) in self.sides[1].into_iter().zip([0, 2]) {
            if (from[1] <= level) != (to[1] <= level) {
                let run = (to[0] - from[0]) * ((level - from[1]) / (to[1] - from[1]));
                let [left, right] = self.sides[0].map(|x| u8::from(from[0] - x + run > T::ZERO));
                crossings |= (left | right << 1) << shift;
            }
        }
        crossings
    }
}
