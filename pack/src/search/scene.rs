//! What counts as overlap, between items and with the wall.

use std::cell::Cell;

use nonoverlap_runtime::internal::Interrupt;

use super::form::{Detail, Form, Place};
use super::room::Room;
use super::stock::{Kind, Stock};
use crate::model::{Contact, Frame, Reach};
use crate::point::Point;

/// The depth that rough polygons may overlap by, as a share of their thickness. It lets items into
/// places that fit them exactly.
pub(super) const GIVE: f64 = 4e-4;

/// The work of finding a pair's contacts at each [`Detail`], and at a glance. A chart takes 1.
const WORK: [u64; 2] = [24, 60];
const GLANCE_WORK: u64 = 4;

#[derive(Clone, Copy)]
pub(super) struct Rules {
    pub(super) detail: Detail,
    /// Items keep this share of their thickness apart, beyond the gap.
    pub(super) swell: f64,
    /// Whether items that turn freely may leave their ticks.
    pub(super) turns: bool,
}

impl Rules {
    pub(super) fn rough(swell: f64, turns: bool) -> Self {
        Self { detail: Detail::Rough, swell, turns }
    }
}

/// Items in a room.
#[derive(Clone, Copy)]
pub(super) struct Scene<'a> {
    pub(super) stock: &'a Stock,
    pub(super) room: &'a Room,
    pub(super) rules: Rules,
    pub(super) interrupt: Interrupt<'a>,
    /// Counts the work done, which is the search's own clock.
    pub(super) work: &'a Cell<u64>,
}

/// The rules for one pair.
#[derive(Clone, Copy)]
pub(super) struct Terms {
    /// The thickness that its lengths are shares of.
    pub(super) unit: f64,
    /// They push each other until they are this far apart.
    distance: f64,
    /// A depth up to this is no overlap.
    pub(super) give: f64,
}

impl Scene<'_> {
    /// The terms between two items, or an item and the wall.
    #[inline(always)]
    pub(super) fn terms(&self, ours: &Form, theirs: Option<&Form>) -> Terms {
        let Rules { detail, swell, .. } = self.rules;
        let (gap, other) =
            theirs.map_or((self.stock.margin(), ours), |theirs| (self.stock.gap, theirs));
        if detail == Detail::Fine {
            let unit = ours.thickness.max(other.thickness);
            return Terms { unit, distance: gap + 2.0 * swell * unit, give: swell * unit };
        }
        // Discs are exact among themselves, and along a straight wall.
        let (unit, bodies) =
            (ours.thickness.min(other.thickness), [ours.body(detail), other.body(detail)]);
        let are_round = bodies[0].disc.is_some()
            && bodies[1].disc.is_some()
            && (theirs.is_some() || self.has_plain_wall());
        let error = if are_round { 0.0 } else { bodies[0].error.max(bodies[1].error) };
        Terms { unit, distance: gap + error + swell * unit, give: error + GIVE * unit }
    }

    fn has_plain_wall(&self) -> bool {
        self.room.sheet.wall(Detail::Rough, self.interrupt).is_none_or(|wall| wall.disc.is_some())
    }

    /// No item is pushed by one whose box is further than this from its own.
    #[inline]
    pub(super) fn range(&self, form: &Form) -> f64 {
        self.stock.gap + 2.0 * self.rules.swell * self.stock.radius + form.body(Detail::Rough).error
    }

    /// Shows `found` the contacts between two items that have less room left than `skin`.
    #[inline(always)]
    pub(super) fn between<const GLANCE: bool>(
        &self,
        [ours, theirs]: [&Place; 2],
        terms: Terms,
        skin: f64,
        mut found: impl FnMut(Contact),
    ) {
        let [moving, fixed] =
            if ours.form >= theirs.form { [ours, theirs] } else { [theirs, ours] };
        // A chart's contact has no place, so it turns nothing.
        let may_turn =
            self.rules.turns && (self.stock.form(ours).turns || self.stock.form(theirs).turns);
        let chart = if self.rules.detail == Detail::Fine || may_turn {
            None
        } else {
            self.stock.atlas.chart(&self.stock.forms, [moving, fixed])
        };
        let Some(chart) = chart else {
            return self.probe::<GLANCE>([ours, theirs], terms, skin, found);
        };
        self.spend(1);
        let reach = Reach { distance: terms.distance, skin, tolerance: terms.give / 2.0 };
        if let Some(contact) = chart.contact::<GLANCE>(moving.at, fixed.frame(), reach) {
            found(Contact {
                normal: contact.normal * if ours.form >= theirs.form { 1.0 } else { -1.0 },
                ..contact
            });
        }
    }

    /// How much a contact's moment turns an item.
    #[inline(always)]
    pub(super) fn leverage(&self, form: &Form) -> f64 {
        if self.rules.turns && form.turns { 1.0 / form.arm() } else { 0.0 }
    }

    /// The places at the origin that an item may jump to.
    pub(super) fn stances<'k>(&self, kind: &'k Kind) -> &'k [Place] {
        if self.rules.turns { &kind.stances } else { &kind.ticked }
    }

    /// [`Self::between`], where there is no chart.
    #[inline(never)]
    fn probe<const GLANCE: bool>(
        &self,
        [ours, theirs]: [&Place; 2],
        terms: Terms,
        skin: f64,
        mut found: impl FnMut(Contact),
    ) {
        let forms = [self.stock.form(ours), self.stock.form(theirs)];
        let reach = self.reach::<GLANCE>(
            terms,
            skin,
            forms.iter().all(|form| form.body(Detail::Rough).disc.is_some()),
        );
        let (a, b) = (forms[0].body(self.rules.detail), forms[1].body(self.rules.detail));
        if !GLANCE {
            a.contacts(ours.frame(), (b, theirs.frame()), reach, found);
        } else if forms[0].area <= forms[1].area {
            a.glance(ours.frame(), (b, theirs.frame()), reach, found);
        } else {
            b.glance(theirs.frame(), (a, ours.frame()), reach, |contact| {
                found(Contact { normal: -contact.normal, ..contact })
            });
        }
    }

    /// The same between an item and the wall.
    #[inline(always)]
    pub(super) fn on_wall<const GLANCE: bool>(
        &self,
        place: &Place,
        terms: Terms,
        skin: f64,
        mut found: impl FnMut(Contact),
    ) {
        let (body, sheet) =
            (self.stock.form(place).body(self.rules.detail), self.room.sheet_at(place.at));
        let wall = self.room.sheet.wall(self.rules.detail, self.interrupt);
        if let Some(wall) = wall {
            let (wall, reach) = (
                (wall, Frame { at: self.room.origin(sheet), heading: Point::new(1.0, 0.0) }),
                self.reach::<GLANCE>(terms, skin, wall.disc.and(body.disc).is_some()),
            );
            if GLANCE {
                body.glance(place.frame(), wall, reach, &mut found)
            } else {
                body.contacts(place.frame(), wall, reach, &mut found)
            }
        }
        let (bounds, ours) = (self.room.bounds_of(sheet), place.bounds());
        let mut side = |normal: Point, edge: f64, nearest: f64| {
            if edge - nearest <= -skin {
                return;
            }
            let (corners, radius) = body.disc.as_ref().map_or((&body.hull[..], 0.0), |disc| {
                (std::slice::from_ref(&disc.centre), disc.radius)
            });
            let Frame { at, heading } = place.frame();
            let (inward, depth_at_origin) =
                (normal.turned_back(heading), edge + radius - normal.dot(at));
            for corner in corners {
                let depth = depth_at_origin - inward.dot(*corner);
                if depth > -skin {
                    found(Contact { depth, normal, point: at + corner.turned(heading) });
                }
            }
        };
        if wall.is_none() {
            side(Point::new(1.0, 0.0), bounds.low.x + terms.distance, ours.low.x);
            side(Point::new(0.0, 1.0), bounds.low.y + terms.distance, ours.low.y);
            side(Point::new(0.0, -1.0), terms.distance - bounds.high.y, -ours.high.y);
            side(
                Point::new(-1.0, 0.0),
                terms.distance - self.room.origin(sheet).x - self.room.sheet.bounds.high.x,
                -ours.high.x,
            );
        }
        // No proof is about the cut, so it has no margin and binds only the search.
        if self.room.cut.is_some()
            && sheet + 1 == self.room.sheets
            && self.rules.detail == Detail::Rough
        {
            side(Point::new(-1.0, 0.0), body.error - bounds.high.x, -ours.high.x);
        }
    }

    #[inline(always)]
    fn reach<const GLANCE: bool>(&self, terms: Terms, skin: f64, are_round: bool) -> Reach {
        self.spend(if are_round {
            1
        } else if GLANCE {
            GLANCE_WORK
        } else {
            WORK[self.rules.detail as usize]
        });
        let tolerance = if self.rules.detail == Detail::Rough { terms.give / 2.0 } else { 0.0 };
        Reach { distance: terms.distance, skin, tolerance }
    }

    #[inline(always)]
    pub(super) fn spend(&self, work: u64) {
        self.work.set(self.work.get() + work);
    }
}
