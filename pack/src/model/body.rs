//! Where two shapes run into each other, how far, and which way to push them.

use super::edges::Edges;
use super::field::{Field, Reading};
use super::outline::Outline;
use super::probes::{Prober, foremost};
use crate::point::{Bounds, Disc, Point};
use crate::tree::Tree;

/// About how many tiles the table of a wall has.
const WALL_TILES: f64 = 4096.0;

/// The most probes of a sketch.
const SKETCH: usize = 12;

/// Where a body's origin is, and the unit vector at its angle.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    pub(crate) at: Point,
    pub(crate) heading: Point,
}

/// One place where two bodies overlap, or nearly do.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Contact {
    /// It is negative where there is room left.
    pub(crate) depth: f64,
    /// The way for the first body to go, as a unit vector.
    pub(crate) normal: Point,
    pub(crate) point: Point,
}

/// Which contacts are wanted.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reach {
    /// Depths are measured as if the bodies had to stay this far apart.
    pub(crate) distance: f64,
    /// Contacts count until they have this much room left.
    pub(crate) skin: f64,
    /// The error that is allowed in a slight depth. At zero, no table is trusted.
    pub(crate) tolerance: f64,
}

impl Reach {
    /// Whether a reading is close enough, for a point that needs to be so far away.
    #[inline(always)]
    pub(super) fn is_met_by(self, reading: Reading, needed: f64) -> bool {
        let depth = needed - reading.distance;
        (reading.error <= self.tolerance)
            | (reading.error <= 0.3 * depth.abs())
            | (depth + reading.error <= -self.skin)
    }
}

/// An item, or the wall: all that lies outside a container.
#[derive(Debug)]
pub(crate) struct Body {
    /// That of an item. A wall does not keep its own.
    pub(crate) outline: Outline,
    field: Field,
    /// The box around an item. A wall has none.
    bounds: Option<Bounds>,
    probes: Tree,
    /// A few probes, for a first look.
    sketch: Vec<Disc>,
    /// The body, if it is a disc. A wall around a disc has a negative radius.
    pub(crate) disc: Option<Disc>,
    /// The corners of an item's convex hull.
    pub(crate) hull: Vec<Point>,
    /// About how far the body may be from its shape.
    pub(crate) error: f64,
}

impl Body {
    /// An item whose table has so many tiles, and reaches past it by more than the gap.
    pub(crate) fn item(outline: &Outline, error: f64, gap: f64, tiles: f64) -> Self {
        let (edges, thickness) = (Edges::new(outline), outline.thickness());
        let probes = Prober { outline, edges: &edges, thickness, tolerance: error }.all_round();
        let bounds = Bounds::around(outline.points());
        let rim = (0.2 * bounds.size().length()).max(thickness) + gap;
        Self {
            outline: outline.clone(),
            field: Field::new(edges, bounds.padded(rim), tiles),
            bounds: Some(bounds),
            sketch: foremost(outline.heart(), &probes, SKETCH),
            probes: Tree::new(probes),
            disc: None,
            hull: outline.hull(),
            error,
        }
    }

    /// The wall of a container, for items at least `thickness` thick.
    pub(crate) fn wall(container: Outline, thickness: f64, error: f64) -> Self {
        let disc = container.as_disc(error).map(|disc| Disc { radius: -disc.radius, ..disc });
        let outline = &container.complement();
        let edges = Edges::new(outline);
        let probes =
            Tree::new(Prober { outline, edges: &edges, thickness, tolerance: error }.at_corners());
        let field =
            Field::new(edges, Bounds::around(outline.points()).padded(thickness), WALL_TILES);
        Self {
            outline: Outline { loops: Vec::new() },
            field,
            bounds: None,
            probes,
            sketch: Vec::new(),
            disc,
            hull: Vec::new(),
            error,
        }
    }

    /// The same item, known to be this disc.
    pub(crate) fn round(self, disc: Option<Disc>) -> Self {
        Self { disc, ..self }
    }

    /// About how far a point is from the body; negative within it.
    pub(crate) fn distance(&self, point: Point) -> f64 {
        self.field.estimate(point).unwrap_or_else(|| self.field.measure(point)).distance
    }

    /// Shows `found` each contact with another body.
    #[inline]
    pub(crate) fn contacts(
        &self,
        frame: Frame,
        other: (&Self, Frame),
        reach: Reach,
        mut found: impl FnMut(Contact),
    ) {
        if !self.round_contact(frame, other, reach, &mut found) {
            self.press(frame, other, reach, &mut found);
            let turned = |contact: Contact| found(Contact { normal: -contact.normal, ..contact });
            other.0.press(other.1, (self, frame), reach, turned);
        }
    }

    /// Some of the contacts with a larger body, roughly, at a fraction of the cost.
    #[inline(always)]
    pub(crate) fn glance(
        &self,
        frame: Frame,
        other: (&Self, Frame),
        reach: Reach,
        mut found: impl FnMut(Contact),
    ) {
        if self.round_contact(frame, other, reach, &mut found) {
            return;
        }
        let (Frame { at: origin, heading }, (other, theirs)) = (frame.seen_from(other.1), other);
        for probe in &self.sketch {
            let point = origin + probe.centre.turned(heading);
            let beyond = || other.bounds.is_none().then(|| other.field.measure(point));
            if let Some(reading) = other.field.estimate(point).or_else(beyond) {
                let depth = probe.radius + reach.distance - reading.distance;
                if depth > -reach.skin {
                    found(theirs.carry(Contact { depth, normal: reading.gradient, point }));
                }
            }
        }
    }

    /// Whether both are discs, whose one contact is then shown.
    #[inline(always)]
    fn round_contact(
        &self,
        frame: Frame,
        other: (&Self, Frame),
        reach: Reach,
        found: &mut impl FnMut(Contact),
    ) -> bool {
        let (Some(ours), Some(theirs)) = (self.disc, other.0.disc) else { return false };
        // A round item has its origin at its centre, and a wall does not turn.
        let (away, side) = (frame.at - other.1.at - theirs.centre, theirs.radius.signum());
        let depth = reach.distance + ours.radius + theirs.radius - side * away.length();
        if depth > -reach.skin {
            let normal = if away == Point::default() { Point::new(1.0, 0.0) } else { away.unit() };
            found(Contact { depth, normal: normal * side, point: frame.at });
        }
        true
    }

    /// The contacts of this body's probes. It works in the other's frame.
    #[inline]
    fn press(
        &self,
        frame: Frame,
        (other, theirs): (&Self, Frame),
        reach: Reach,
        mut found: impl FnMut(Contact),
    ) {
        let (Frame { at: origin, heading }, field) = (frame.seen_from(theirs), &other.field);
        let furthest = reach.distance + reach.skin;
        let may_reach = |disc: Disc| {
            let point = origin + disc.centre.turned(heading);
            let least = match field.estimate(point) {
                Some(reading) => reading.distance - reading.error,
                None => other.bounds.map_or(f64::NEG_INFINITY, |bounds| bounds.beyond(point)),
            };
            least < disc.radius + furthest
        };
        self.probes.sift(may_reach, |probe, _| {
            let (point, needed) =
                (origin + probe.centre.turned(heading), probe.radius + reach.distance);
            let read = || field.read(point, |reading| reach.is_met_by(reading, needed));
            let reading = (reach.tolerance > 0.0)
                .then(read)
                .flatten()
                .unwrap_or_else(|| field.measure(point));
            let depth = needed - reading.distance;
            if depth > -reach.skin {
                found(theirs.carry(Contact { depth, normal: reading.gradient, point }));
            }
        });
    }
}

impl Frame {
    #[inline(always)]
    fn seen_from(self, other: Self) -> Self {
        Self {
            at: (self.at - other.at).turned_back(other.heading),
            heading: self.heading.turned_back(other.heading),
        }
    }

    /// A contact in this frame, as seen from outside it.
    #[inline(always)]
    fn carry(self, Contact { depth, normal, point }: Contact) -> Contact {
        Contact {
            depth,
            normal: normal.turned(self.heading),
            point: self.at + point.turned(self.heading),
        }
    }
}
