//! Proven bounds on a shape.

use nonoverlap_arithmetic::{Contracting, Cuts, Far, Formula, Goal, Interval, Real, Rect};

use crate::contact::{occupied, quarters};

/// Where a shape can be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Extent<T> {
    /// It has no point.
    Empty,
    /// It lies in this finite box.
    Within([Interval<T>; 2]),
    /// No bound could be proven.
    Unknown,
}

/// The kernels that bounds are proven with, behind one pointer so that the search is compiled once.
trait Probe<T: Real> {
    /// Whether the shape misses `t·start` for every `t >= 1`.
    fn misses_rays(&self, start: [Interval<T>; 2]) -> bool;
    fn contract(&self, region: [Interval<T>; 2]) -> Option<[Interval<T>; 2]>;
    fn cuts(&self, rect: Rect<T>) -> Cuts<T>;
}

impl<T: Real, F: Formula> Probe<T> for F {
    fn misses_rays(&self, start: [Interval<T>; 2]) -> bool {
        self.evaluate(start.map(Far::coordinate)).lo() > T::ZERO
    }

    fn contract(&self, region: [Interval<T>; 2]) -> Option<[Interval<T>; 2]> {
        Some(self.narrow(region.map(Contracting::new), Goal::Inside)?.map(Contracting::range))
    }

    fn cuts(&self, rect: Rect<T>) -> Cuts<T> {
        cuts(self, rect)
    }
}

/// The half-planes around and inside a shape within one rectangle.
#[inline(never)]
pub fn cuts<T: Real>(shape: &impl Formula, rect: Rect<T>) -> Cuts<T> {
    shape.evaluate(rect.coordinates())
}

impl<T: Real> Extent<T> {
    /// The bounds that can be proven of a shape.
    pub fn of(shape: &impl Formula) -> Self {
        search(shape).unwrap_or(Self::Empty)
    }

    /// The box's diagonal, roughly: zero if the shape is empty, and infinite if it has no bounds.
    pub(crate) fn size(self) -> T {
        match self {
            Self::Empty => T::ZERO,
            Self::Within([x, y]) => x.width() + y.width(),
            Self::Unknown => T::INFINITY,
        }
    }
}

/// `None` if the shape is empty.
fn search<T: Real>(shape: &dyn Probe<T>) -> Option<Extent<T>> {
    let finite = |[x, y]: [Interval<T>; 2]| x.magnitude().max(y.magnitude()) < T::MAX.sqrt();
    let mut region = contracted(shape, [Interval::entire(); 2])?;
    // Half-sides 2, 4, 16, 256 and so on, up to 2^64.
    let mut reach = T::of(2.0);
    for _ in 0..7 {
        if !finite(region) && ends_within(shape, reach) {
            let square = Interval::between(-reach, reach);
            region = [region[0].intersect(square)?, region[1].intersect(square)?];
        }
        reach = (reach * reach).min(T::MAX);
    }
    Some(if finite(region) { Extent::Within(tightened(shape, region)?) } else { Extent::Unknown })
}

/// HC4, repeated so that a bound found by one comparison reaches the others.
fn contracted<T: Real>(
    shape: &dyn Probe<T>,
    mut region: [Interval<T>; 2],
) -> Option<[Interval<T>; 2]> {
    for _ in 0..4 {
        let before = region;
        region = shape.contract(region)?;
        if region == before {
            break;
        }
    }
    Some(region)
}

/// Whether the shape is proven to lie within `reach` of the origin along both axes.
fn ends_within<T: Real>(shape: &dyn Probe<T>, reach: T) -> bool {
    let near = reach.sqrt().sqrt();
    let thirds = [Interval::up_to(-near), Interval::between(-near, near), Interval::at_least(near)];
    [(false, reach), (true, reach), (false, -reach), (true, -reach)].into_iter().all(
        |(swap, edge)| {
            let region = |across, along| if swap { [along, across] } else { [across, along] };
            let beyond =
                if edge > T::ZERO { Interval::at_least(edge) } else { Interval::up_to(edge) };
            let (side, edge) = (Interval::between(-reach, reach), Interval::point(edge));
            covers(side, |along| {
                // The rays stay in this box, where HC4 may succeed though their growth says nothing.
                // It is cut in three, so that a union's parts can each fail for their own reason.
                let fan = Far::coordinate(along).range;
                let mut parts = thirds.into_iter().filter_map(|third| fan.intersect(third));
                shape.misses_rays(region(edge, along))
                    || parts.all(|part| contracted(shape, region(beyond, part)).is_none())
            })
        },
    )
}

/// Whether `holds` is true on each of a few thousand pieces, at most, that cover `side`.
fn covers<T: Real>(side: Interval<T>, holds: impl Fn(Interval<T>) -> bool) -> bool {
    let (mut start, mut step) = (side.lo(), side.width() * T::of(0.5));
    for _ in 0..4096 {
        let piece = Interval::between(start, (start + step).min(side.hi()));
        if holds(piece) {
            if piece.hi() == side.hi() {
                return true;
            }
            (start, step) = (piece.hi(), step * T::of(1.5));
        } else if step > side.width() * T::epsilons(4.0) && holds(Interval::point(piece.mid())) {
            step = step * T::of(0.5);
        } else {
            return false;
        }
    }
    false
}

/// Shrinks a box to the parts of a 4 × 4 grid that the shape may occupy, for as long as that pays.
fn tightened<T: Real>(
    shape: &dyn Probe<T>,
    mut region: [Interval<T>; 2],
) -> Option<[Interval<T>; 2]> {
    for _ in 0..200 {
        let parts = quarters(region).into_iter().flat_map(quarters).filter_map(|part| {
            let rect = Rect::around(part);
            occupied(part, rect, &shape.cuts(rect))
        });
        let hull = parts.reduce(|a, b| [a[0].hull(b[0]), a[1].hull(b[1])])?;
        let shrank = |axis: usize| hull[axis].width() < region[axis].width() * T::of(0.8);
        if !shrank(0) && !shrank(1) {
            return Some(hull);
        }
        region = hull;
    }
    Some(region)
}
