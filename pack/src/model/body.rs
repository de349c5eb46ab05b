//! How far two shapes run into each other, and which way to push them.

use super::edges::Edges;
use super::field::{Field, Reading};
use super::outline::Outline;
use super::probes::Prober;
use crate::point::{Bounds, Disc, Point};
use crate::tree::Tree;

/// How closely a body follows its shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Detail {
    /// For the search: few probes, and distances from the table.
    Rough,
    /// For the last adjustments before a proof.
    Fine,
}

impl Detail {
    /// The error, as a share of a shape's thickness.
    pub(crate) fn tolerance(self) -> f64 {
        match self {
            Self::Rough => 4e-3,
            Self::Fine => 3e-5,
        }
    }
}

/// Where a body's origin is, and how it is turned.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    pub(crate) at: Point,
    pub(crate) angle: f64,
    /// The unit vector at that angle.
    pub(crate) heading: Point,
}

impl Place {
    pub(crate) const ORIGIN: Self =
        Self { at: Point::new(0.0, 0.0), angle: 0.0, heading: Point::new(1.0, 0.0) };

    pub(crate) fn new(at: Point, angle: f64) -> Self {
        Self { at, angle, heading: Point::heading(angle) }
    }
}

/// The overlap of two bodies.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Push {
    /// The sum of the squares of the probes' depths.
    pub(crate) energy: f64,
    pub(crate) deepest: f64,
    /// The energy's slopes along the first body's position. The second's are the opposite.
    pub(crate) by_position: Point,
    /// The energy's slopes along each body's angle.
    pub(crate) by_angle: [f64; 2],
}

/// An item, or the wall: all that lies outside a container.
#[derive(Debug)]
pub(crate) struct Body {
    field: Field,
    /// At most the distance of any point that the field's table does not cover.
    beyond_table: f64,
    /// For each [`Detail`].
    probes: [Tree; 2],
    /// The size of the detail that matters.
    pub(crate) thickness: f64,
    /// Nothing of the body is further from its origin.
    pub(crate) radius: f64,
}

impl Body {
    /// An item, from a fine outline around the origin.
    pub(crate) fn item(outline: &Outline) -> Self {
        let (edges, thickness) = (Edges::new(outline), outline.thickness());
        let strays = [Detail::Rough, Detail::Fine].map(|detail| detail.tolerance() * thickness);
        let prober = Prober { outline, edges: &edges, thickness, tolerance: strays[1] };
        let probes = prober.all_round(strays).map(Tree::new);
        let radius = outline.points().map(Point::length).fold(0.0, f64::max);
        let field = Field::new(edges, Bounds::around(outline.points()).padded(radius));
        Self { field, beyond_table: radius, probes, thickness, radius }
    }

    /// The wall of a container, for items at least `thickness` thick.
    pub(crate) fn wall(container: Outline, thickness: f64, tolerance: f64) -> Self {
        let outline = &container.complement();
        let edges = Edges::new(outline);
        let probes = Prober { outline, edges: &edges, thickness, tolerance }.at_corners();
        let field = Field::new(edges, Bounds::around(outline.points()).padded(thickness));
        let probes = [Tree::new(probes.clone()), Tree::new(probes)];
        Self { field, beyond_table: f64::NEG_INFINITY, probes, thickness, radius: f64::INFINITY }
    }

    /// About how far a point is from the body; negative within it.
    pub(crate) fn distance(&self, point: Point) -> f64 {
        self.field.estimate(point).unwrap_or_else(|| self.field.measure(point)).distance
    }

    /// The overlap with another body, counting all that is nearer than `margin`.
    #[inline]
    pub(crate) fn push(
        &self,
        place: &Place,
        (other, other_place): (&Self, &Place),
        margin: f64,
        detail: Detail,
    ) -> Push {
        let ours = self.press(place, (other, other_place), margin, detail);
        let theirs = other.press(other_place, (self, place), margin, detail);
        Push {
            energy: ours.energy + theirs.energy,
            deepest: ours.deepest.max(theirs.deepest),
            by_position: ours.by_position - theirs.by_position,
            by_angle: [
                ours.by_angle[0] + theirs.by_angle[1],
                ours.by_angle[1] + theirs.by_angle[0],
            ],
        }
    }

    /// The half of [`Self::push`] that comes from this body's probes. It works in the other's frame.
    fn press(
        &self,
        place: &Place,
        (other, other_place): (&Self, &Place),
        margin: f64,
        detail: Detail,
    ) -> Push {
        let heading = place.heading.turned_back(other_place.heading);
        let origin = (place.at - other_place.at).turned_back(other_place.heading);
        let (field, is_fine) = (&other.field, detail == Detail::Fine);
        // A table's errors are estimates, so they are trusted less where nothing may be missed.
        let (distrust, least_error) =
            if is_fine { (2.0, field.step() / 200.0) } else { (1.0, 0.0) };
        let carried = |disc: Disc| (origin + disc.centre.turned(heading), disc.radius + margin);
        let may_reach = |disc: Disc| {
            let (point, reach) = carried(disc);
            match field.estimate(point) {
                Some(reading) => reading.distance - distrust * reading.error < reach + least_error,
                None => (point.length() - other.radius).max(other.beyond_table) < reach,
            }
        };
        let tolerance = detail.tolerance() * other.thickness;
        let (mut energy, mut deepest, mut slopes, mut moment) = (0.0, 0.0, Point::default(), 0.0);
        self.probes[detail as usize].sift(may_reach, |probe, _| {
            let (point, reach) = carried(probe);
            let will_do = |reading: &Reading| {
                !is_fine && reading.error <= tolerance.max(0.2 * (reach - reading.distance))
            };
            let reading =
                field.estimate(point).filter(will_do).unwrap_or_else(|| field.measure(point));
            let depth = (reach - reading.distance).max(0.0);
            let slope = reading.gradient * (-2.0 * depth);
            energy += depth * depth;
            deepest = depth.max(deepest);
            slopes += slope;
            moment += point.cross(slope);
        });
        let by_angle = [moment - origin.cross(slopes), -moment];
        Push { energy, deepest, by_position: slopes.turned(other_place.heading), by_angle }
    }
}
