//! The boundary within one box.

use nonoverlap_arithmetic::{Cuts, HalfPlane, Interval, Real, Rect};

use crate::kernel::{Kernel, Region};
use crate::vector::{Point, dot, left, step, taxicab, unit};
use crate::{Capsule, Remainder};

// These choose how to split, and no verdict rests on them.

/// A capsule whose radius is this share of its length is tried along other directions.
const FAT: f64 = 0.25;
/// A region this many times longer than wide may be halved across.
const LONG: f64 = 8.0;
/// A half that keeps this share of its parent's radius has stalled, if that is tiny.
const STALLED: f64 = 0.9;
/// It also has to be under this share of the half's length, which it is not at a corner.
const FLAT: f64 = 1.0 / 256.0;

/// One capsule, or two at a corner, that hold the boundary within a region.
///
/// Where the cuts tell, the shape is on the left of each axis.
#[derive(Clone, Copy)]
pub struct Patch<T> {
    pub region: Region<T>,
    pub first: Capsule<T>,
    pub second: Option<Capsule<T>>,
    /// Whether to halve the shorter side. Where the cuts say nothing, either side may be why.
    is_halved_across: bool,
    /// Whether halving has stopped making it thinner, as the shape's own rounding is all that is left.
    pub is_stalled: bool,
}

impl<T: Real> Patch<T> {
    #[inline(always)]
    pub fn single(region: Region<T>, first: Capsule<T>) -> Self {
        Self { region, first, second: None, is_halved_across: false, is_stalled: false }
    }

    /// Sets `patch` to that of a region. `None` proves that it holds no point of the boundary.
    ///
    /// The cuts are taken in a larger rectangle. So a point of the region that is strictly within
    /// both inner half-planes has the shape all around it, and the boundary lies in the outer ones
    /// and beyond one inner one.
    #[inline(never)]
    pub fn find(patch: &mut Option<Self>, shape: &dyn Kernel<T>, region: Region<T>, padding: T) {
        let (mut centre, mut radius) = ([T::ZERO; 2], [T::ZERO; 2]);
        for (axis, side) in region.into_iter().enumerate() {
            // The middle and half the width are each off by ε/2 of the ends at most.
            let rounding = taxicab([side.lo(), side.hi()]) * T::epsilons(2.0) + T::TINY;
            centre[axis] = (side.lo() + side.hi()) * T::of(0.5);
            radius[axis] = side.width() * T::of(0.5) + (padding + rounding);
        }
        let rect = Rect { centre, radius };
        // Past this, a sum may overflow, and the NaN that follows would pass for no boundary.
        let is_finite = taxicab(centre) + taxicab(radius) <= T::MAX * T::of(0.125);
        if !is_finite {
            *patch = Some(Self::single(region, Capsule::disc([T::ZERO; 2], T::INFINITY)));
            return;
        }
        let cuts @ Cuts { outer, inner } = &shape.cuts(rect);
        let is_ordinary =
            radius[0].min(radius[1]) > T::TINY.sqrt() && taxicab(radius) < T::MAX.sqrt();
        let is_smooth = outer[1].is_everything() && inner[1].is_everything();
        *patch = None;
        if is_ordinary
            && is_smooth
            && outer[0].normal == inner[0].normal
            && taxicab(outer[0].normal) > T::of(0.5)
        {
            *patch =
                Self::of_strip(region, rect, outer[0].normal, [-inner[0].offset, -outer[0].offset]);
        } else if !(cuts.is_inside() || cuts.is_outside()) {
            Self::of_any(patch, region, rect, cuts);
        }
    }

    /// The usual case: the boundary lies where `normal · σ` is from `lo` to `hi`.
    #[inline(always)]
    fn of_strip(
        mut region: Region<T>,
        Rect { centre, radius }: Rect<T>,
        normal: Point<T>,
        [lo, hi]: [T; 2],
    ) -> Option<Self> {
        let (middle, half) = ((lo + hi) * T::of(0.5), (hi - lo).abs() * T::of(0.5));
        let (mut shift, mut reach) = ([T::ZERO; 2], radius);
        for axis in 0..2 {
            // The other coordinate adds no more than its slope. All these numbers are 2 at most.
            let (slope, spread) = (normal[axis], half + normal[1 - axis].abs() + T::epsilons(8.0));
            if slope.abs() + middle.abs() > spread && slope.abs() > T::epsilons(1.0) {
                let (place, room) = (middle / slope, spread / slope.abs());
                let (first, last) =
                    ((place - room).max(T::of(-1.0)), (place + room).min(T::of(1.0)));
                let unit = radius[axis] * T::of(0.5);
                shift[axis] = (first + last) * unit;
                reach[axis] =
                    (last - first) * unit + (radius[axis] + centre[axis].abs()) * T::epsilons(4.0);
                let at = centre[axis] + shift[axis];
                region[axis] = region[axis]
                    .intersect(Interval::between(at - reach[axis], at + reach[axis]))?;
            }
        }
        // In the plane, the height along `across` is `normal · σ` times this scale.
        let across = unit([normal[0] * radius[1], normal[1] * radius[0]]);
        let scale = dot(across.map(T::abs), radius) / taxicab(normal);
        let (place, room) = (dot(left(across), shift), dot(left(across).map(T::abs), reach));
        let (height, length) = ([middle * scale, half * scale], [place - room, place + room]);
        Some(Self::single(region, capsule(Rect { centre, radius }, across, height, length)))
    }

    #[inline(never)]
    fn of_any(patch: &mut Option<Self>, region: Region<T>, rect: Rect<T>, cuts: &Cuts<T>) {
        let Some(outer) = Remainder::within(&cuts.outer) else { return };
        let is_blind = cuts.inner[0].is_nothing() || cuts.inner[1].is_nothing();
        for inner in cuts.inner.iter().take(if is_blind { 1 } else { 2 }) {
            let (mut strip, HalfPlane { normal: [x, y], offset }) = (outer, *inner);
            if !is_blind
                && (inner.is_everything()
                    || strip.cut(HalfPlane { normal: [-x, -y], offset: -offset }).is_none())
            {
                continue;
            }
            let mut capsule =
                around(&strip, rect, if is_blind { cuts.outer[0].normal } else { inner.normal });
            let (zero, one) = (T::ZERO, T::of(1.0));
            let level = if rect.radius[0] > rect.radius[1] { [zero, one] } else { [one, zero] };
            for normal in [cuts.outer[1].normal, level] {
                if capsule.radius > taxicab(capsule.along()) * T::of(FAT) {
                    let other = around(&strip, rect, normal);
                    capsule = if other.radius < capsule.radius { other } else { capsule };
                }
            }
            let [wide, tall] = strip.bounds(rect);
            let (Some(x), Some(y)) = (wide.intersect(region[0]), tall.intersect(region[1])) else {
                continue;
            };
            if let Some(Self { region, second, .. }) = patch {
                (*region, *second) = ([region[0].hull(x), region[1].hull(y)], Some(capsule));
            } else {
                let patch = patch.insert(Self::single([x, y], capsule));
                patch.is_halved_across =
                    is_blind && cuts.outer[0].is_everything() && patch.is_long();
            }
        }
    }

    /// What a half has to know of its parent.
    #[inline(always)]
    pub fn heritage(&self) -> (T, bool) {
        (self.thickness(), self.is_halved_across)
    }

    /// The radius of its thicker capsule.
    #[inline(always)]
    pub fn thickness(&self) -> T {
        self.second.map_or(self.first.radius, |second| second.radius.max(self.first.radius))
    }

    /// Notes that this is a half of a patch, in a shape of about this size.
    #[inline(always)]
    pub fn inherit(&mut self, (radius, was_across): (T, bool), size: T) {
        // Halving across takes turns with halving along.
        self.is_halved_across &= !was_across;
        let most = (size * T::EPSILON.sqrt()).min(self.size() * T::of(FLAT));
        self.is_stalled = radius * T::of(STALLED) < self.thickness() && self.thickness() < most;
    }

    #[inline(always)]
    fn is_long(&self) -> bool {
        self.region[0].width().min(self.region[1].width()) * T::of(LONG) < self.size()
    }

    #[inline(always)]
    pub fn capsules(&self) -> impl Iterator<Item = &Capsule<T>> {
        core::iter::once(&self.first).chain(&self.second)
    }

    /// The longer side of the region.
    #[inline(always)]
    pub fn size(&self) -> T {
        self.region[0].width().max(self.region[1].width())
    }

    /// One of `count` regions in a row that hold its boundary. `None` proves that this one holds none.
    #[inline(never)]
    pub fn slice(&self, index: u8, count: u8) -> Option<Region<T>> {
        let [x, y] = self.region;
        let is_tall = (y.width() > x.width()) != self.is_halved_across;
        let (long, mut short) = if is_tall { (y, x) } else { (x, y) };
        let end = |index: u8| match index {
            _ if index == count => long.hi(),
            _ => (long.lo() + long.width() * (T::of(index.into()) / T::of(count.into())))
                .min(long.hi()),
        };
        let long =
            Interval::between(if index == 0 { long.lo() } else { end(index) }, end(index + 1));
        if self.second.is_none() {
            short = short.intersect(self.beside(long, is_tall))?;
        }
        Some(if is_tall { [short, long] } else { [long, short] })
    }

    /// Holds the first capsule's other coordinate, where x, or else y, is in `long`.
    #[inline]
    fn beside(&self, long: Interval<T>, is_tall: bool) -> Interval<T> {
        let [from, to] = self.first.ends.map(|[x, y]| if is_tall { [y, x] } else { [x, y] });
        let slope = (to[1] - from[1]) / (to[0] - from[0]);
        if slope.abs() <= T::of(4.0) {
            // A point within r of the line is within (1 + |slope|)·r of it along the short side. Each
            // height has passed through six roundings, and the ends through two, times a slope of 4 at most.
            let run = [long.lo() - from[0], long.hi() - from[0]];
            let [a, b] = run.map(|run| from[1] + slope * run);
            let thickness = (T::of(1.0) + slope.abs()) * self.first.radius;
            let size = (taxicab(from) + taxicab(to) + taxicab(run)) * T::of(4.0) + thickness;
            let margin = thickness + size * T::epsilons(4.0) + T::TINY;
            Interval::new(a.min(b) - margin, a.max(b) + margin).unwrap_or(Interval::entire())
        } else {
            Interval::entire()
        }
    }
}

/// A capsule around a part of a rectangle, along the edge of a half-plane with this normal.
#[inline(never)]
fn around<T: Real>(strip: &Remainder<T, 8>, rect: Rect<T>, normal: Point<T>) -> Capsule<T> {
    let across = unit([normal[0] * rect.radius[1], normal[1] * rect.radius[0]]);
    let span = |[x, y]: Point<T>| strip.span([x * rect.radius[0], y * rect.radius[1]]);
    let (height, length, half) = (span(across), span(left(across)), T::of(0.5));
    let height = [(height.lo() + height.hi()) * half, height.width() * half];
    capsule(rect, across, height, [length.lo(), length.hi()])
}

/// A capsule around the points of a rectangle whose height along `across`, from its centre, is within
/// `half` of `middle`, and whose place along the line lies between two numbers.
///
/// The two directions are square, and of length 1 to within 2ε. So a point differs from the sum of
/// its parts along them by 4ε of the rectangle's size. The given numbers may be off by 8ε of it, and
/// the ends add 3ε of it and 1ε of the centre.
#[inline(always)]
fn capsule<T: Real>(
    Rect { centre, radius }: Rect<T>,
    across: Point<T>,
    [middle, half]: [T; 2],
    [first, last]: [T; 2],
) -> Capsule<T> {
    let (middle, along) = (step(centre, across, middle), left(across));
    let rounding = taxicab(radius) * T::epsilons(16.0) + taxicab(centre) * T::epsilons(2.0);
    Capsule {
        ends: [step(middle, along, first), step(middle, along, last)],
        radius: (half + rounding).min_skipping_nan(T::INFINITY),
    }
}
