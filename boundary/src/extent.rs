//! Proven bounds on a shape.

use nonoverlap_arithmetic::{Contracting, Far, Formula, Goal, Interval, Real, Rect};

use crate::kernel::Kernel;
use crate::regions::{occupied, quarters};

/// The powers of t by which x and y grow along the rays that are tried. Where the top degrees in x
/// and y differ, curved rays make the terms of both grow alike. No verdict rests on the list.
const POWERS: [[u8; 2]; 11] =
    [[1, 1], [1, 2], [2, 1], [1, 3], [3, 1], [2, 3], [3, 2], [1, 4], [4, 1], [3, 4], [4, 3]];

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
    /// Whether the shape misses the point, for every `t >= 1`.
    fn misses_rays(&self, point: [Far<T>; 2]) -> bool;
    fn contract(&self, region: [Interval<T>; 2]) -> Option<[Interval<T>; 2]>;
}

impl<T: Real, F: Formula> Probe<T> for F {
    fn misses_rays(&self, point: [Far<T>; 2]) -> bool {
        self.evaluate(point).lo() > T::ZERO
    }

    fn contract(&self, region: [Interval<T>; 2]) -> Option<[Interval<T>; 2]> {
        Some(
            self.narrow(region.map(Contracting::new), &mut Goal::new(true))?
                .map(Contracting::range),
        )
    }
}

impl<T: Real> Extent<T> {
    /// The bounds that can be proven of a shape.
    pub fn of(shape: &impl Formula) -> Self {
        let region = match shape.outline() {
            Some(outline) if outline.is_outside => Some([Interval::entire(); 2]),
            Some(outline) => outline
                .runs
                .first()
                .map(|root| root.bounds.map(|[lo, hi]| Interval::between(lo, hi).cast())),
            None => search(shape),
        };
        match region {
            Some(region) if !is_finite(region) => Self::Unknown,
            _ => {
                region.and_then(|region| tightened(shape, region)).map_or(Self::Empty, Self::Within)
            }
        }
    }

    /// The box's diagonal, roughly: zero if the shape is empty, and infinite if it has no bounds.
    pub fn size(self) -> T {
        match self {
            Self::Empty => T::ZERO,
            Self::Within([x, y]) => x.width() + y.width(),
            Self::Unknown => T::INFINITY,
        }
    }
}

fn is_finite<T: Real>([x, y]: [Interval<T>; 2]) -> bool {
    x.magnitude().max(y.magnitude()) < T::MAX.sqrt()
}

/// A box around the shape, which need not be finite. `None` if the shape is empty.
fn search<T: Real>(shape: &dyn Probe<T>) -> Option<[Interval<T>; 2]> {
    // Half-sides 2, 4, 16, 256 and so on, up to 2^64.
    let reaches =
        core::iter::successors(Some(T::of(2.0)), |&reach| Some((reach * reach).min(T::MAX)))
            .take(7);
    let mut region = contracted(shape, [Interval::entire(); 2])?;
    for powers in POWERS {
        for reach in reaches.clone() {
            let side = Interval::between(-reach, reach);
            if !is_finite(region) && ends_within(shape, reach, powers) {
                region = [region[0].intersect(side)?, region[1].intersect(side)?];
            }
        }
        // Once, after the straight rays: one coordinate may end whatever the other is.
        for axis in (0..2).filter(|_| powers == POWERS[0]) {
            if !is_finite(region)
                && let Some(reach) = reaches.clone().find(|&reach| ends_along(shape, axis, reach))
            {
                region[axis] = region[axis].intersect(Interval::between(-reach, reach))?;
                region = contracted(shape, region)?;
            }
        }
    }
    Some(region)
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

/// The whole line in three parts, so that a union's pieces can each fail for their own reason.
fn thirds<T: Real>(reach: T) -> [Interval<T>; 3] {
    let near = reach.sqrt().sqrt();
    [Interval::up_to(-near), Interval::between(-near, near), Interval::at_least(near)]
}

/// Whether the shape is proven to lie within `reach` of the origin along one axis.
fn ends_along<T: Real>(shape: &dyn Probe<T>, axis: usize, reach: T) -> bool {
    [reach, -reach].into_iter().all(|edge| {
        thirds(reach).into_iter().all(|third| {
            let (ray, other) = (Far::growing(Interval::point(edge), 1), Far::plain(third));
            shape.misses_rays(if axis == 0 { [ray, other] } else { [other, ray] })
        })
    })
}

/// Whether the shape is proven to lie within `reach` of the origin along both axes.
///
/// Each point outside that square is `[t^p · x, t^q · y]` for some `t >= 1` and a point of its edge.
fn ends_within<T: Real>(shape: &dyn Probe<T>, reach: T, [p, q]: [u8; 2]) -> bool {
    [(false, reach), (true, reach), (false, -reach), (true, -reach)].into_iter().all(
        |(swap, edge)| {
            let region = |across, along| if swap { [along, across] } else { [across, along] };
            let beyond =
                if edge > T::ZERO { Interval::at_least(edge) } else { Interval::up_to(edge) };
            let (side, edge) = (Interval::between(-reach, reach), Interval::point(edge));
            covers(side, |along| {
                // The rays stay in this box, where HC4 may succeed though their growth says nothing.
                let fan = Far::coordinate(along).range;
                let mut parts = thirds(reach).into_iter().filter_map(|third| fan.intersect(third));
                let [x, y] = region(edge, along);
                shape.misses_rays([Far::growing(x, p), Far::growing(y, q)])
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
    shape: &dyn Kernel<T>,
    mut region: [Interval<T>; 2],
) -> Option<[Interval<T>; 2]> {
    for _ in 0..200 {
        let mut hull: Option<[Interval<T>; 2]> = None;
        for quarter in quarters(region) {
            for part in quarters(quarter) {
                let rect = Rect::around(part);
                if let Some([x, y]) = occupied(part, rect, &shape.cuts(rect)) {
                    hull = Some(hull.map_or([x, y], |hull| [hull[0].hull(x), hull[1].hull(y)]));
                }
            }
        }
        let hull = hull?;
        let shrank = |axis: usize| hull[axis].width() < region[axis].width() * T::of(0.8);
        if !shrank(0) && !shrank(1) {
            return Some(hull);
        }
        region = hull;
    }
    Some(region)
}
