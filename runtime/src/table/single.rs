//! A paving's domain in the single precision of a table.

use std::borrow::Cow;

use nonoverlap_arithmetic::{Interval, Real};

use super::format::Axis;
use crate::paving::KINDS;
use crate::{Error, Pair, Paving, parse};

/// How many more `f32` numbers a widened side takes in at each end, so that it holds the number
/// even as firmware works it out, with `30_f32.to_radians()` for instance.
const SPARE_NUMBERS: usize = 2;

/// A paving that is made again has at most this many times as many boxes, and this many more.
const MOST_BOXES: [usize; 2] = [4, 1000];

impl Paving {
    /// The table's axes, and a paving whose domain holds them.
    ///
    /// A side is rounded inward. If that leaves nothing, it is widened. This paving says nothing of
    /// the poses that are added, however near they are, so its shapes are then paved again.
    pub(super) fn in_single_precision(&self) -> Result<(Cow<'_, Self>, [Axis; 3]), Error> {
        let sides = self.domain.sides;
        let Some(narrow) = sides.iter().position(|&side| !inward(side).is_sensible()) else {
            return Ok((Cow::Borrowed(self), sides.map(inward)));
        };
        let refusal = Error::Setting {
            name: ["x", "y", "the angle"][narrow],
            value: sides[narrow].lo(),
            expected: "a range or a number that a table's single precision can hold",
        };
        let sides = sides.map(|side| if inward(side).is_sensible() { side } else { widened(side) });
        let paving = self.paved_again(sides).ok_or(refusal)?;
        Ok((Cow::Owned(paving), sides.map(inward)))
    }

    fn paved_again(&self, sides: [Interval; 3]) -> Option<Self> {
        let pair = Pair::new(parse(self.reference()).ok()?, parse(self.moving()).ok()?);
        let [x, y, angle] = sides.map(|side| side.lo()..=side.hi());
        let boxes: usize = KINDS.iter().map(|&(kind, _)| self.count(kind)).sum();
        let paver = pair.paver().x(x).y(y).angle(angle).planes(self.has_planes());
        let eps = self.undecided_share().clamp(f64::MIN_POSITIVE, 1.0);
        paver.eps(eps).max_boxes(boxes * MOST_BOXES[0] + MOST_BOXES[1]).run().ok()
    }
}

fn inward(side: Interval) -> Axis {
    Axis::new(f32::ceiling_of(side.lo()), f32::floor_of(side.hi()))
}

/// It is infinite, which the paver refuses, if the side lies beyond the range of `f32`.
fn widened(side: Interval) -> Interval {
    let (mut lo, mut hi) = (f32::floor_of(side.lo()), f32::ceiling_of(side.hi()));
    for _ in 0..SPARE_NUMBERS {
        (lo, hi) = (lo.next_down(), hi.next_up());
    }
    Interval::between(lo.into(), hi.into())
}
