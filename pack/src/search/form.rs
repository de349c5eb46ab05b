//! One shape as the search holds it, and its place.

use std::f64::consts::{FRAC_PI_2, TAU};

use crate::Rotation;
use crate::figure::FINE;
use crate::model::{Body, Frame, Outline};
use crate::packing::Pattern;
use crate::point::{Bounds, Disc, Point};

/// How closely a rough body follows its shape, as a share of the shape's thickness.
pub(super) const ROUGH: f64 = 4e-3;

/// How many evenly spaced angles are sampled for an item that turns freely.
const EVEN_ANGLES: u32 = 72;

/// The power of its area that an item's overlaps count by.
const HEFT: f64 = 0.25;

/// How closely a body follows its shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Detail {
    /// For the search.
    Rough,
    /// For the last adjustments before a proof.
    Fine,
}

/// Where an item is, how it is turned, and whether it is mirrored.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    /// Of its centroid, so that turning it hardly moves it.
    pub(super) at: Point,
    pub(super) angle: f64,
    pub(super) heading: Point,
    /// The box around it, from `at`.
    pub(super) extent: Bounds,
    pub(super) form: usize,
    /// Its angle in the [`Atlas`](super::atlas::Atlas), if it has one there.
    pub(super) tick: Option<u16>,
}

impl Place {
    #[inline]
    pub(super) fn frame(&self) -> Frame {
        Frame { at: self.at, heading: self.heading }
    }

    #[inline]
    pub(super) fn bounds(&self) -> Bounds {
        Bounds { low: self.at + self.extent.low, high: self.at + self.extent.high }
    }

    #[inline]
    pub(super) fn moved_to(&self, at: Point) -> Self {
        Self { at, ..*self }
    }
}

/// A shape or its mirror image.
pub(super) struct Form {
    pub(super) pattern: Pattern,
    pub(super) centroid: Point,
    /// For each [`Detail`].
    bodies: [Body; 2],
    pub(super) area: f64,
    /// The size of the detail that matters.
    pub(super) thickness: f64,
    /// Nothing of it is further from its centroid.
    pub(super) radius: f64,
    /// How much its overlaps count. Large items are the hard ones to place, so theirs count more.
    pub(super) heft: f64,
    /// Whether it takes any angle.
    pub(super) turns: bool,
    /// The angle that its ticks count from.
    pub(super) zero: f64,
}

fn sides(hull: &[Point]) -> impl Iterator<Item = Point> + Clone {
    hull.iter().zip(hull.iter().cycle().skip(1)).map(|(&from, &to)| to - from)
}

/// The angle at which a convex polygon has its least box. Of equals, it is zero.
fn upright(hull: &[Point]) -> f64 {
    let area = |along: Point| {
        let size = Bounds::around(hull.iter().map(|corner| corner.turned_back(along))).size();
        size.x * size.y
    };
    let boxes = sides(hull).map(|side| (area(side.unit()), side));
    let best = boxes
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .filter(|best| best.0 < (1.0 - 1e-6) * area(Point::new(1.0, 0.0)));
    best.map_or(0.0, |(_, side)| -libm::atan2(side.y, side.x))
}

impl Form {
    pub(super) fn new(
        pattern: Pattern,
        outline: Outline,
        rotation: &Rotation,
        [thinnest, gap]: [f64; 2],
        tiles: f64,
    ) -> Self {
        let (area, centroid, thickness) = (outline.area(), outline.centroid(), outline.thickness());
        let fine = outline.shifted(-centroid);
        let disc =
            fine.as_disc(FINE * thickness).map(|disc| Disc { centre: Point::default(), ..disc });
        // Small items must be able to tell where the edge of a large one is.
        let tolerance = ROUGH * thickness.min(10.0 * thinnest);
        let rough = fine.simplified(tolerance);
        let is_exact = rough.points().count() == fine.simplified(tolerance / 50.0).points().count();
        let bodies = [
            Body::item(&rough, if is_exact { 0.0 } else { tolerance }, gap, tiles).round(disc),
            Body::item(&fine, if is_exact { 0.0 } else { FINE * thickness }, gap, tiles)
                .round(disc),
        ];
        let hull = Outline { loops: vec![bodies[0].hull.clone()] };
        let zero = match rotation {
            Rotation::Free if disc.is_none() => upright(&hull.loops[0]),
            Rotation::Angles(angles) => angles[0],
            _ => 0.0,
        };
        Self {
            radius: fine.points().map(Point::length).fold(0.0, f64::max),
            heft: libm::pow(hull.area() / (thinnest * thinnest), HEFT),
            zero,
            turns: *rotation == Rotation::Free && disc.is_none(),
            pattern,
            centroid,
            bodies,
            area,
            thickness,
        }
    }

    #[inline]
    pub(super) fn body(&self, detail: Detail) -> &Body {
        &self.bodies[detail as usize]
    }

    /// An angle counts as the arc that a typical point of the item moves along, at this radius.
    #[inline]
    pub(super) fn arm(&self) -> f64 {
        0.7 * self.radius
    }

    /// The angles to try.
    pub(super) fn angles(&self, rotation: &Rotation) -> Vec<f64> {
        match rotation {
            Rotation::Angles(angles) => angles.clone(),
            Rotation::Free if self.turns => self.likely_angles(),
            Rotation::Fixed | Rotation::Free => vec![0.0],
        }
    }

    /// Evenly spaced angles, and about as many that lay a long side along an axis.
    fn likely_angles(&self) -> Vec<f64> {
        let sides = sides(&self.body(Detail::Rough).hull);
        let perimeter: f64 = sides.clone().map(Point::length).sum();
        let mut angles = Vec::from_iter(
            (0..EVEN_ANGLES).map(|step| TAU * f64::from(step) / f64::from(EVEN_ANGLES)),
        );
        for side in sides {
            let times = (side.length() / perimeter * f64::from(EVEN_ANGLES) / 4.0) as u32;
            let level = -libm::atan2(side.y, side.x);
            angles.extend((0..4 * times).map(|quarter| level + f64::from(quarter % 4) * FRAC_PI_2));
        }
        angles
    }

    /// A place at the origin, whose form and tick are yet to be set.
    pub(super) fn stance(&self, angle: f64, detail: Detail) -> Place {
        let (heading, body) = (Point::heading(angle), self.body(detail));
        let extent = Bounds::around(body.hull.iter().map(|corner| corner.turned(heading)));
        Place {
            at: Point::default(),
            angle,
            heading,
            extent: extent.padded(body.error),
            form: 0,
            tick: None,
        }
    }
}
