//! Where a shape is, or may be.

use nonoverlap_arithmetic::{Interval, Real};

/// A shape's position and angle: it is turned about its own origin, and then moved.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pose<T = f64> {
    x: T,
    y: T,
    angle: T,
}

impl<T: Real> Pose<T> {
    /// The angle is in radians, counter-clockwise.
    pub const fn new(x: T, y: T, angle: T) -> Self {
        Self { x, y, angle }
    }

    /// The first coordinate of the shape's origin.
    pub fn x(self) -> T {
        self.x
    }

    /// The second coordinate of the shape's origin.
    pub fn y(self) -> T {
        self.y
    }

    /// The angle in radians, counter-clockwise.
    pub fn angle(self) -> T {
        self.angle
    }
}

/// A closed box of poses. Any side may be a single number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PoseBox<T = f64> {
    /// x, y and the angle.
    pub(crate) sides: [Interval<T>; 3],
}

impl<T: Real> PoseBox<T> {
    /// Every pose whose three numbers lie in these intervals.
    pub fn new(x: Interval<T>, y: Interval<T>, angle: Interval<T>) -> Self {
        Self { sides: [x, y, angle] }
    }

    /// The range of x.
    pub fn x(self) -> Interval<T> {
        self.sides[0]
    }

    /// The range of y.
    pub fn y(self) -> Interval<T> {
        self.sides[1]
    }

    /// The range of angles, in radians.
    pub fn angle(self) -> Interval<T> {
        self.sides[2]
    }

    /// Whether the pose lies in the box. Angles do not wrap.
    pub fn contains(self, pose: Pose<T>) -> bool {
        self.x().contains(pose.x) && self.y().contains(pose.y) && self.angle().contains(pose.angle)
    }

    /// The product of the widths of the sides that are not single numbers: an area if one is, a
    /// length if two are, and zero if all are.
    #[inline]
    pub fn volume(self) -> T {
        let [x, y, angle] = self.sides.map(Interval::width);
        let factor = |width: T| if width > T::ZERO { width } else { T::of(1.0) };
        if x + y + angle > T::ZERO { factor(x) * factor(y) * factor(angle) } else { T::ZERO }
    }

    /// The axes whose sides are not single numbers.
    #[cfg(feature = "std")]
    pub(crate) fn ranging(self) -> impl Iterator<Item = usize> + Clone {
        (0..3).filter(move |&axis| self.sides[axis].width() > T::ZERO)
    }

    /// The two halves along `axis`, or `None` if no number lies between that side's ends.
    #[inline]
    pub(crate) fn halves(self, axis: usize) -> Option<[Self; 2]> {
        let side = self.sides[axis];
        let mid = side.mid();
        (side.lo() < mid && mid < side.hi())
            .then(|| [self.with(axis, side.lo(), mid), self.with(axis, mid, side.hi())])
    }

    /// The box with one side replaced.
    #[inline]
    pub(crate) fn with(mut self, axis: usize, lo: T, hi: T) -> Self {
        self.sides[axis] = Interval::between(lo, hi);
        self
    }
}

/// What is proven of a box of poses. It holds on the whole box, faces included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// At every pose the shapes share a point.
    Overlap,
    /// Nothing is proven.
    Undecided,
    /// At no pose do the shapes share a point.
    Free,
}
