//! A shape within a rectangle, sandwiched between half-planes.

use crate::{Interval, Lanes, Linear, Real, Rect};

/// The points δ of the square [−1, 1]² with `normal · δ + offset <= 0`.
///
/// The normal's absolute values add up to about 1, so the offset says how much is cut away: from
/// nothing at −1 to everything at 1. A half-plane that misses the square has a zero normal and an
/// offset of ±2.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct HalfPlane<L> {
    /// Points out of the half-plane.
    pub normal: [L; 2],
    /// The value at the middle of the square.
    pub offset: L,
}

impl<L: Lanes> HalfPlane<L> {
    /// The whole square.
    #[inline(always)]
    pub fn everything() -> Self {
        Self { normal: [L::of(0.0); 2], offset: L::of(-2.0) }
    }

    /// No point.
    #[inline(always)]
    pub fn nothing() -> Self {
        Self { normal: [L::of(0.0); 2], offset: L::of(2.0) }
    }

    /// Whether this is the whole square.
    #[inline(always)]
    pub fn is_everything(self) -> L::Mask {
        self.offset.at_most(L::of(-2.0))
    }

    /// Whether this holds no point.
    #[inline(always)]
    pub fn is_nothing(self) -> L::Mask {
        L::of(2.0).at_most(self.offset)
    }

    /// Covers 32 roundings of a number of size 1. One of a number of size n counts n times.
    ///
    /// A normal has size 1 and an offset 2 at most. So a reach needs 3, and a skew 10: three roundings
    /// of size 2, and one of size 4 when it is added to an offset.
    #[inline(always)]
    fn slack() -> L {
        L::epsilons(16.0)
    }

    /// The same points, in the standard form if the edge misses the square.
    #[inline(always)]
    fn new(normal: [L; 2], offset: L) -> Self {
        let reach = normal[0].abs() + normal[1].abs() + Self::slack();
        let plane = Self::select(offset.below(-reach), Self::everything(), Self { normal, offset });
        Self::select(reach.below(offset), Self::nothing(), plane)
    }

    /// `yes` in the lanes where `mask` holds, and `no` in the others.
    #[inline(always)]
    pub fn select(mask: L::Mask, yes: Self, no: Self) -> Self {
        Self {
            normal: [
                L::select(mask, yes.normal[0], no.normal[0]),
                L::select(mask, yes.normal[1], no.normal[1]),
            ],
            offset: L::select(mask, yes.offset, no.offset),
        }
    }

    #[inline(always)]
    fn has_edge(self) -> L::Mask {
        !(self.is_everything() | self.is_nothing())
    }

    /// The condition on `place`, as one on its square: moved in by its doubt if `inward` is 1, and
    /// out if that is −1. It is `otherwise` if the plane of `place` is not finite.
    #[inline(always)]
    fn pulled_back(self, [x, y]: [Linear<L>; 2], inward: f64, otherwise: Self) -> Self {
        if !L::any(self.has_edge()) {
            return self;
        }
        let ([a, b], one) = (self.normal, L::of(1.0));
        let normal = [a * x.slopes[0] + b * y.slopes[0], a * x.slopes[1] + b * y.slopes[1]];
        // No term passes through more than ten roundings, three of which made `place`. The added 1
        // covers underflow, and bounds a radius so large that its reciprocal lost digits.
        let size = a.abs() * x.size() + b.abs() * y.size() + self.offset.abs() + one;
        let doubt = a.abs() * x.error + b.abs() * y.error + size * L::epsilons(8.0);
        let offset = a * x.centre + b * y.centre + self.offset + doubt * L::of(inward);
        let scale = one / (normal[0].abs() + normal[1].abs() + L::epsilons(1.0));
        let moved = Self::new([normal[0] * scale, normal[1] * scale], offset * scale);
        let moved = Self::select(size.at_most(L::of(1e9)), moved, otherwise);
        Self::select(self.has_edge(), moved, self)
    }

    /// The one that cuts more away, and then the other.
    #[inline(always)]
    fn ordered(self, other: Self) -> [Self; 2] {
        let swap = self.offset.below(other.offset);
        [Self::select(swap, other, self), Self::select(swap, self, other)]
    }

    /// The most by which the two normals' products with one δ can differ.
    #[inline(always)]
    fn skew(self, other: Self) -> L {
        let [a, b] = [self.normal[0] - other.normal[0], self.normal[1] - other.normal[1]];
        a.abs() + b.abs() + Self::slack()
    }

    /// Moves the edge in until the half-plane lies within `other`.
    #[inline(always)]
    fn within(self, other: Self) -> Self {
        let moved = Self::new(self.normal, self.offset.max(other.offset + self.skew(other)));
        Self::select(other.is_everything(), self, moved)
    }

    /// Moves the edge out until the half-plane holds the intersection of `others`.
    #[inline(always)]
    fn around(self, [a, b]: [Self; 2]) -> Self {
        let offset = (a.offset - self.skew(a)).max(b.offset - self.skew(b));
        Self::select(a.is_nothing(), self, Self::new(self.normal, self.offset.min(offset)))
    }
}

/// Two convex sets in a [`Rect`](crate::Rect)'s square: one around a shape, and one inside it.
///
/// Each is the intersection of two half-planes, so that a corner is kept sharp. The first of each
/// pair cuts more away.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Cuts<L> {
    /// Every point of the shape lies in both.
    pub outer: [HalfPlane<L>; 2],
    /// Every point that lies in both is in the shape.
    pub inner: [HalfPlane<L>; 2],
}

impl<L: Lanes> Cuts<L> {
    /// Whether the rectangle is proven to miss the shape.
    #[inline(always)]
    pub fn is_outside(self) -> L::Mask {
        self.outer[0].is_nothing()
    }

    /// Whether the rectangle is proven to lie in the shape.
    #[inline(always)]
    pub fn is_inside(self) -> L::Mask {
        self.inner[0].is_everything()
    }

    /// The cuts of a condition that holds everywhere, or nowhere.
    #[inline(always)]
    pub(crate) fn settled(holds: bool) -> Self {
        let first = if holds { HalfPlane::everything() } else { HalfPlane::nothing() };
        Self { outer: [first, HalfPlane::everything()], inner: [first, HalfPlane::everything()] }
    }

    /// Whether they leave over a quarter of the square's width in doubt.
    #[inline(always)]
    pub fn is_blurred(self) -> L::Mask {
        (self.outer[0].offset + L::of(0.5)).below(self.inner[0].offset)
    }

    /// In the lanes of the mask, the same with what the sign of the shape's level proves.
    #[inline(always)]
    pub fn with_level(self, mask: L::Mask, level: Interval<L>) -> Self {
        let cuts = Self::select(mask & level.hi().at_most(L::of(0.0)), Self::settled(true), self);
        Self::select(mask & L::of(0.0).below(level.lo()), Self::settled(false), cuts)
    }

    /// From the half-planes that are known, in any order.
    #[inline(always)]
    pub(crate) fn of(outer: Option<[HalfPlane<L>; 2]>, inner: Option<[HalfPlane<L>; 2]>) -> Self {
        Self {
            outer: outer.unwrap_or(Self::settled(true).outer),
            inner: inner.unwrap_or(Self::settled(false).inner),
        }
    }

    /// Fills each lane from its index.
    #[inline(always)]
    pub(crate) fn from_fn<'a>(lane: impl Fn(usize) -> &'a Cuts<L::Real>) -> Self {
        macro_rules! plane {
            ($side:ident[$index:literal]) => {
                HalfPlane {
                    normal: [
                        L::from_fn(|at| lane(at).$side[$index].normal[0]),
                        L::from_fn(|at| lane(at).$side[$index].normal[1]),
                    ],
                    offset: L::from_fn(|at| lane(at).$side[$index].offset),
                }
            };
        }
        Self {
            outer: [plane!(outer[0]), plane!(outer[1])],
            inner: [plane!(inner[0]), plane!(inner[1])],
        }
    }

    /// `yes` in the lanes where `mask` holds, and `no` in the others.
    #[inline(always)]
    pub(crate) fn select(mask: L::Mask, mut yes: Self, no: Self) -> Self {
        for index in 0..2 {
            yes.outer[index] = HalfPlane::select(mask, yes.outer[index], no.outer[index]);
            yes.inner[index] = HalfPlane::select(mask, yes.inner[index], no.inner[index]);
        }
        yes
    }

    /// Cuts in `rect`, which holds every value of `point`, as cuts in the square of `point`.
    #[inline(always)]
    pub(crate) fn pulled_back(self, rect: Rect<L>, point: [Linear<L>; 2]) -> Self {
        let mut cuts = self;
        if !L::any(self.outer[0].has_edge() | self.inner[0].has_edge()) {
            return cuts;
        }
        let mut place = point;
        for (axis, value) in place.iter_mut().enumerate() {
            let scale = L::of(1.0) / rect.radius[axis];
            value.centre = (value.centre - rect.centre[axis]) * scale;
            value.slopes = [value.slopes[0] * scale, value.slopes[1] * scale];
            value.error = value.error * scale;
        }
        let (everything, nothing) = (HalfPlane::everything(), HalfPlane::nothing());
        for index in 0..2 {
            cuts.outer[index] = cuts.outer[index].pulled_back(place, -1.0, everything);
            cuts.inner[index] = cuts.inner[index].pulled_back(place, 1.0, nothing);
        }
        let cuts = Self {
            outer: cuts.outer[0].ordered(cuts.outer[1]),
            inner: cuts.inner[0].ordered(cuts.inner[1]),
        };
        let cuts = Self::select(cuts.is_inside(), Self::settled(true), cuts);
        Self::select(cuts.is_outside(), Self::settled(false), cuts)
    }

    /// Of the condition that a value is at most zero, from its plane alone.
    #[inline(always)]
    pub(crate) fn along(value: Linear<L>) -> Self {
        let (everything, nothing) = (HalfPlane::everything(), HalfPlane::nothing());
        let [a, b] = value.slopes;
        let scale = L::of(1.0) / (a.abs() + b.abs() + L::splat(L::Real::TINY));
        let (normal, slack) = ([a * scale, b * scale], HalfPlane::<L>::slack());
        // Any positive scale will do. The normal rounds once, and an offset that matters three times.
        let outer = HalfPlane::new(normal, (value.centre - value.error) * scale - slack);
        let inner = HalfPlane::new(normal, (value.centre + value.error) * scale + slack);
        let cuts = Self { outer: [outer, everything], inner: [inner, everything] };
        if L::any(!value.is_finite()) {
            let blind = Self { outer: [everything; 2], inner: [nothing, everything] };
            return Self::select(value.is_finite(), cuts, blind);
        }
        cuts
    }

    /// The same, with what the value's range proves.
    #[inline(always)]
    pub(crate) fn at_most_zero(value: Linear<L>) -> Self {
        let (everything, nothing) = (HalfPlane::everything(), HalfPlane::nothing());
        let Self { outer: [outer, _], inner: [inner, _] } = Self::along(value);
        let outer = HalfPlane::select(L::of(0.0).below(value.range.lo()), nothing, outer);
        let inner = HalfPlane::select(value.range.hi().at_most(L::of(0.0)), everything, inner);
        // What one side has proven of the whole square, the other need not doubt.
        Self {
            outer: [HalfPlane::select(inner.is_everything(), everything, outer), everything],
            inner: [HalfPlane::select(outer.is_nothing(), nothing, inner), everything],
        }
    }

    #[inline(always)]
    pub(crate) fn both(self, other: Self) -> Self {
        let [first, second, ..] = deepest(self.outer, other.outer);
        let [a, b, c, d] = deepest(self.inner, other.inner);
        Self { outer: [first, second], inner: a.ordered(b.within(c).within(d)) }
    }

    #[inline(always)]
    pub(crate) fn either(self, other: Self) -> Self {
        let (ours, theirs) = (self.outer, other.outer);
        let [first, second, ..] = deepest(
            ours[0].around(theirs).ordered(ours[1].around(theirs)),
            theirs[0].around(ours).ordered(theirs[1].around(ours)),
        );
        let larger = other.inner[0].offset.below(self.inner[0].offset);
        Self {
            outer: [first, second],
            inner: [
                HalfPlane::select(larger, other.inner[0], self.inner[0]),
                HalfPlane::select(larger, other.inner[1], self.inner[1]),
            ],
        }
    }
}

/// The four half-planes of two ordered pairs, starting with the two that cut most away.
#[inline(always)]
fn deepest<L: Lanes>(ours: [HalfPlane<L>; 2], theirs: [HalfPlane<L>; 2]) -> [HalfPlane<L>; 4] {
    let [first, runner_up] = ours[0].ordered(theirs[0]);
    let [challenger, last] = ours[1].ordered(theirs[1]);
    let [second, third] = runner_up.ordered(challenger);
    [first, second, third, last]
}
