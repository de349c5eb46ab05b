//! Cuts the positions that witnesses prove to overlap out of a box of positions.

use nonoverlap_arithmetic::{HalfPlane, Real};
use nonoverlap_boundary::Remainder;
use nonoverlap_boundary::kernel::{Region, clipped, padded, point};
use nonoverlap_boundary::regions::{occupied, quarters};

use super::context::carry;
use super::stack::Stack;
use super::{Doubt, Query};
use crate::contact::{Cell, Frame, HalfSpace, Role};

/// The positions τ of a frame at which some angle of it may be free.
pub(super) type Unproven<T> = Remainder<T, 12>;

// These steer the search, and no verdict rests on them.

/// The most cells of each shape that are split for one box.
const MOST_SPLITS: u32 = 96;
/// A cell with a witness is split until it is this share of the box. Its error is then like the box's.
const FINEST: f64 = 0.5;

impl<T: Real> Query<'_, T> {
    /// `None` proves that every pose of the frame overlaps.
    ///
    /// Witnesses are sought in both shapes, as a corner of either may be what reaches furthest. A
    /// cell is passed over if it can cut no further than the distance `gain` into what is left.
    #[inline(never)]
    pub(super) fn unproven(
        &mut self,
        frame: &Frame<T>,
        gain: T,
    ) -> Result<Option<Unproven<T>>, Doubt> {
        let mut left = Unproven::square();
        for role in [self.searched, self.searched.other()] {
            let Some(root) = self.shared_bounds(role, frame) else { break };
            let is_left = Stack::with::<16, 128, _>((root, T::ZERO), |mut stack| {
                for _ in 0..MOST_SPLITS {
                    let Some((region, _)) = stack.pop() else { break };
                    for part in quarters(region) {
                        self.spend()?;
                        match self.cut(role, frame, part, gain, &mut left) {
                            None => return Ok(false),
                            // A cell that finds no room proves nothing, which is safe.
                            Some(Some((part, depth))) => _ = stack.push(part, depth),
                            Some(None) => {}
                        }
                    }
                }
                Ok(true)
            });
            if !is_left? {
                return Ok(None);
            }
        }
        Ok(Some(left))
    }

    /// Cuts by a witness of one cell. `None` if nothing is left; or else what to split, and its rank.
    #[inline(never)]
    fn cut(
        &self,
        role: Role,
        frame: &Frame<T>,
        region: Region<T>,
        gain: T,
        left: &mut Unproven<T>,
    ) -> Option<Option<(Region<T>, T)>> {
        let (other, rect) = (role.other(), padded(region, self.tolerance));
        let transfer = carry(role, rect, frame);
        if self.bounds(other).and_then(|bounds| clipped(bounds, transfer.image)).is_none() {
            return Some(None);
        }
        let (ours, theirs) = (self.shape(role).cuts(rect), self.shape(other).cuts(transfer.image));
        let Some(region) = occupied(region, rect, &ours) else { return Some(None) };
        let cell = Cell::new(rect, &ours);
        let touch = transfer.touch(&cell, &theirs);
        let may_gain = |left: &Unproven<T>| {
            let HalfSpace { normal: [x, y, angle], offset } = touch.face;
            theirs.outer[0].is_everything()
                || (left.span([x, y]).lo() + angle.abs() + offset) * touch.unit < -gain
        };
        if touch.limits.is_empty() || !may_gain(left) {
            return Some(None);
        }
        let witness = cell.witness(ours.inner, touch.spot);
        if let Some(witness) = witness {
            let transfer = carry(role, point(witness), frame);
            let sure = transfer.hold(self.shape(other).cuts(transfer.image).inner).sure;
            // At every angle, the positions in both of these overlap. One has to hold all that is left.
            let [first, second] = sure.map(|HalfSpace { normal: [x, y, angle], offset }| {
                // Rounding upward would turn a NaN into an offset that holds everything.
                match (x + y + angle + offset).abs() <= T::MAX {
                    true => HalfPlane { normal: [x, y], offset: offset.add_up(angle.abs()) },
                    false => HalfPlane::nothing(),
                }
            });
            for (whole, HalfPlane { normal: [x, y], offset }) in [(first, second), (second, first)]
            {
                if left.span(whole.normal).hi() <= -whole.offset {
                    left.cut(HalfPlane { normal: [-x, -y], offset: -offset })?;
                }
            }
        }
        let finest = match witness {
            Some(_) => frame.radius[0].max(frame.radius[1]) * T::of(FINEST),
            None => T::ZERO,
        };
        let finest = finest + self.resolution_at(frame) * T::of(2.0);
        let is_large = rect.radius[0].max(rect.radius[1]) > finest;
        Some((is_large && may_gain(left)).then_some((region, touch.spot_depth.min(T::MAX))))
    }
}
