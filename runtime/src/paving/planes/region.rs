//! The part of a box that one or two planes hold.

use super::{Plane, Zoom};

/// A closed set of a box's poses.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Region {
    Nothing,
    One(Plane),
    /// The poses in both planes.
    All([Plane; 2]),
    /// The poses in either plane.
    Any([Plane; 2]),
}

impl Region {
    pub(crate) const EVERYTHING: Self = Self::One(Plane::EVERYTHING);

    #[inline]
    pub(crate) fn one(plane: Plane) -> Self {
        if plane.is_useless() { Self::Nothing } else { Self::One(plane) }
    }

    /// The poses in both planes, without a plane that is not needed.
    #[inline]
    pub(crate) fn all([a, b]: [Plane; 2]) -> Self {
        if a.is_useless() || b.is_useless() {
            Self::Nothing
        } else if b.covers() || a.implies(b) {
            Self::One(a)
        } else if b.implies(a) {
            Self::One(b)
        } else {
            Self::All([a, b])
        }
    }

    /// The poses in either plane, without a plane that is not needed.
    #[inline]
    pub(crate) fn any([a, b]: [Plane; 2]) -> Self {
        if b.is_useless() || a.covers() || b.implies(a) {
            Self::one(a)
        } else if a.is_useless() || b.covers() || a.implies(b) {
            Self::One(b)
        } else if a.complement().implies(b) {
            Self::EVERYTHING
        } else {
            Self::Any([a, b])
        }
    }

    pub(crate) fn planes(&self) -> &[Plane] {
        match self {
            Self::Nothing => &[],
            Self::One(plane) => std::slice::from_ref(plane),
            Self::All(planes) | Self::Any(planes) => planes,
        }
    }

    /// One plane that holds no pose outside the region.
    pub(crate) fn plane(&self) -> Option<Plane> {
        // Beyond the reach of one plane's complement, every pose is in that plane.
        let inset = |a: Plane, b: Plane| Plane {
            offset: a.offset.max(b.complement().reach(a.complement().normal)),
            ..a
        };
        match *self {
            Self::Nothing => None,
            Self::One(plane) | Self::Any([plane, _]) => Some(plane),
            Self::All([a, b]) => {
                let (a, b) = (inset(a, b), inset(b, a));
                let larger = if a.offset * b.sway() < b.offset * a.sway() { a } else { b };
                (!larger.is_useless()).then_some(larger)
            }
        }
    }

    /// The other poses, and the faces between.
    pub(crate) fn complement(&self) -> Self {
        match *self {
            Self::Nothing => Self::EVERYTHING,
            Self::One(plane) => Self::One(plane.complement()),
            Self::All(planes) => Self::Any(planes.map(Plane::complement)),
            Self::Any(planes) => Self::All(planes.map(Plane::complement)),
        }
    }

    /// Convex sets whose union it is.
    pub(crate) fn pieces(self) -> impl Iterator<Item = Self> {
        let pieces = if let Self::Any(planes) = self {
            planes.map(Self::One)
        } else {
            [self, Self::Nothing]
        };
        pieces.into_iter().filter(|piece| *piece != Self::Nothing)
    }

    /// Whether it is proven to hold the whole box.
    #[inline]
    pub(crate) fn covers(&self) -> bool {
        match *self {
            Self::Nothing => false,
            Self::One(plane) => plane.covers(),
            Self::All([a, b]) => a.covers() && b.covers(),
            Self::Any([a, b]) => a.covers() || b.covers(),
        }
    }

    /// A region of a smaller box, which holds no pose that this one does not.
    #[inline]
    pub(crate) fn within(&self, zoom: &Zoom) -> Self {
        self.map(|plane| plane.within(zoom))
    }

    /// The poses that it holds wherever they are along `axis`.
    pub(super) fn throughout(&self, axis: usize) -> Self {
        self.map(|plane| plane.throughout(axis))
    }

    #[inline]
    fn map(&self, change: impl Fn(Plane) -> Plane) -> Self {
        match *self {
            Self::Nothing => Self::Nothing,
            Self::One(plane) => Self::one(change(plane)),
            Self::All(planes) => Self::all(planes.map(change)),
            Self::Any(planes) => Self::any(planes.map(change)),
        }
    }

    /// A number that is above `direction · τ` at each of its poses; −∞ if it has none.
    pub(crate) fn reach(&self, direction: [f64; 3]) -> f64 {
        match *self {
            Self::Nothing => f64::NEG_INFINITY,
            Self::One(plane) => plane.reach(direction),
            Self::Any([a, b]) => a.reach(direction).max(b.reach(direction)),
            Self::All([a, b]) => {
                let mixes = (0..3).filter_map(|axis| mix(a, b, direction, axis));
                [a, b]
                    .into_iter()
                    .chain(mixes)
                    .fold(f64::MAX, |least, plane| least.min(plane.reach(direction)))
            }
        }
    }
}

/// A plane that holds the poses in both `a` and `b`, and that faces along `direction` but for `axis`.
///
/// Any sum with weights that are not negative will do. Each of its numbers has two roundings.
fn mix(a: Plane, b: Plane, direction: [f64; 3], axis: usize) -> Option<Plane> {
    let (i, j) = ((axis + 1) % 3, (axis + 2) % 3);
    let cross = |p: [f64; 3], q: [f64; 3]| p[i] * q[j] - p[j] * q[i];
    let (from_a, from_b) = (cross(a.normal, direction), cross(b.normal, direction));
    let share = from_b / (from_b - from_a);
    (0.0 < share && share < 1.0).then(|| {
        let sum = |a: f64, b: f64| share * a + (1.0 - share) * b;
        let normal = [0, 1, 2].map(|axis| sum(a.normal[axis], b.normal[axis]));
        let rounding = sum(a.rounding(), b.rounding());
        Plane { normal, offset: sum(a.offset, b.offset) - rounding }
    })
}
