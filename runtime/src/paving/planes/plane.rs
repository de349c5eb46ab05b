//! One half-space of a box of poses.

use crate::PoseBox;
use crate::contact::HalfSpace;

/// Covers 32 roundings, each of a number no larger than 1.
pub(super) const SLACK: f64 = 16.0 * f64::EPSILON;

/// The poses of a box with `normal · τ + offset <= 0`.
///
/// τ runs from exactly −1 to exactly 1 along each side of the box. Along a side that is one number,
/// τ and the normal are zero. Below, u is the error of one rounding, ε/2, and the plane's *size* is
/// the sum of its four absolute values.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Plane {
    pub(crate) normal: [f64; 3],
    pub(crate) offset: f64,
}

impl From<HalfSpace<f64>> for Plane {
    fn from(HalfSpace { normal, offset }: HalfSpace<f64>) -> Self {
        Self { normal, offset }
    }
}

impl Plane {
    /// Holds every pose.
    pub(super) const EVERYTHING: Self = Self { normal: [0.0; 3], offset: -1.0 };

    /// The other poses, and the face between.
    #[inline]
    pub(crate) fn complement(self) -> Self {
        Self { normal: self.normal.map(|slope| -slope), offset: -self.offset }
    }

    /// The most by which the value strays from the offset.
    #[inline]
    pub(crate) fn sway(self) -> f64 {
        taxicab(self.normal)
    }

    /// The value at τ, rounded to nearest.
    #[inline]
    pub(crate) fn at(self, [x, y, angle]: [f64; 3]) -> f64 {
        self.offset + self.normal[0] * x + self.normal[1] * y + self.normal[2] * angle
    }

    /// Covers an error of 28u of the size, and underflow, even once it is added to the offset.
    #[inline]
    pub(super) fn rounding(self) -> f64 {
        (self.sway() + self.offset.abs()) * SLACK + f64::MIN_POSITIVE
    }

    /// The plane with fewer poses, if `by` is positive.
    #[inline]
    pub(super) fn raised(self, by: f64) -> Self {
        Self { offset: self.offset + by, ..self }
    }

    /// Whether it is proven to hold the whole box. The sum has three roundings.
    #[inline]
    pub(crate) fn covers(self) -> bool {
        self.offset + self.sway() + self.rounding() <= 0.0
    }

    /// Whether it holds next to nothing of the box, or is not finite. No verdict rests on this.
    #[inline]
    pub(super) fn is_useless(self) -> bool {
        !(self.offset < self.sway() && self.rounding().is_finite())
    }

    /// A plane of a smaller box, which holds no pose that this one does not.
    ///
    /// The zoom's error is 7u of the size. Scaling the normal adds u, and the offset's three products
    /// and three sums add 4u.
    #[inline]
    pub(crate) fn within(self, Zoom { shift, scale }: &Zoom) -> Self {
        let [x, y, angle] = self.normal;
        let normal = [x * scale[0], y * scale[1], angle * scale[2]];
        Self { normal, offset: self.at(*shift) + self.rounding() }
    }

    /// The poses that it holds wherever they are along `axis`. The sum has one rounding.
    pub(super) fn throughout(mut self, axis: usize) -> Self {
        let by = self.normal[axis].abs() + self.rounding();
        self.normal[axis] = 0.0;
        self.raised(by)
    }

    /// A number that is above `direction · τ` at every pose that the plane holds.
    ///
    /// There the value is not positive, so taking away any multiple of it that is not negative can
    /// only raise the product. The multiples that cancel a coordinate include the best. Each term
    /// passes through six roundings at most, and one that overflows gives a NaN, which is skipped.
    #[inline]
    pub(crate) fn reach(self, direction: [f64; 3]) -> f64 {
        let (length, size) = (taxicab(direction), self.sway() + self.offset.abs());
        let mut least = length + length * SLACK;
        for axis in 0..3 {
            let weight = (direction[axis] / self.normal[axis]).max(0.0);
            let rest = taxicab([0, 1, 2].map(|axis| direction[axis] - weight * self.normal[axis]));
            let bound = rest - weight * self.offset + (length + weight * size) * SLACK;
            least = if bound < least { bound } else { least };
        }
        least + f64::MIN_POSITIVE
    }

    /// Whether `other` is proven to hold every pose that this plane does.
    #[inline]
    pub(crate) fn implies(self, other: Self) -> bool {
        self.reach(other.normal) <= -other.offset
    }
}

#[inline]
fn taxicab([x, y, angle]: [f64; 3]) -> f64 {
    x.abs() + y.abs() + angle.abs()
}

/// A box within another: its τ is the other's `shift + scale · τ`, to within 7u.
#[derive(Clone, Copy)]
pub(crate) struct Zoom {
    shift: [f64; 3],
    scale: [f64; 3],
}

impl Zoom {
    /// Where `part` lies in `whole`, which holds it.
    ///
    /// The two margins add up to the width at most, so rounding them moves the shift by u. Their
    /// difference, the width and the quotient add 3u. The scale has three roundings.
    #[inline]
    pub(crate) fn new(whole: PoseBox, part: PoseBox) -> Self {
        let mut zoom = Self { shift: [0.0; 3], scale: [0.0; 3] };
        for axis in 0..3 {
            let (whole, part) = (whole.sides[axis], part.sides[axis]);
            if whole.width() > 0.0 {
                let margins = (part.lo() - whole.lo()) - (whole.hi() - part.hi());
                zoom.shift[axis] = margins / whole.width();
                zoom.scale[axis] = part.width() / whole.width();
            }
        }
        zoom
    }

    /// Where `part` lies in the box `centre ± radius`, which holds it.
    ///
    /// Rounding the two ends moves the shift by u; their sum and the quotient add 2u. The scale has
    /// two roundings.
    #[inline]
    pub(crate) fn from_frame(centre: [f64; 3], radius: [f64; 3], part: PoseBox) -> Self {
        let mut zoom = Self { shift: [0.0; 3], scale: [0.0; 3] };
        for (axis, side) in part.sides.into_iter().enumerate() {
            if radius[axis] > 0.0 {
                let ends = (side.lo() - centre[axis]) + (side.hi() - centre[axis]);
                zoom.shift[axis] = ends / (2.0 * radius[axis]);
                zoom.scale[axis] = side.width() / (2.0 * radius[axis]);
            }
        }
        zoom
    }
}
