//! The energy of a layout, and its relaxation.

use super::descent::{Patience, descend};
use super::room::Room;
use super::stock::Stock;
use crate::model::{Detail, Place, Push};
use crate::point::{Disc, Point};
use crate::tree::Tree;
use nonoverlap_runtime::internal::Interrupt;

/// Items in a room.
#[derive(Clone, Copy)]
pub(super) struct Scene<'a> {
    pub(super) stock: &'a Stock,
    pub(super) room: &'a Room,
    pub(super) rules: Rules,
    pub(super) interrupt: Interrupt<'a>,
}

/// What counts as overlap. Lengths are shares of the thickness of the items concerned.
#[derive(Clone, Copy)]
pub(super) struct Rules {
    pub(super) detail: Detail,
    /// Items push each other, and the wall, until they are this much further apart than the gap.
    pub(super) swell: f64,
    /// A layout in which no push is deeper than this has no energy.
    pub(super) give: f64,
}

/// The items that a relaxation moves, and what they may run into.
struct Contacts {
    /// Two slots of moving items.
    among: Vec<[usize; 2]>,
    /// The slot of a moving item, and an item that stays.
    against: Vec<[usize; 2]>,
    /// Where the moving items were. The lists hold until one has moved further than its skin.
    anchors: Vec<Point>,
}

/// As a share of an item's radius.
const SKIN: f64 = 0.3;

impl Scene<'_> {
    pub(super) fn index(&self, places: &[Place]) -> Tree {
        Tree::new(places.iter().enumerate().map(|(item, place)| self.stock.disc(item, place)))
    }

    /// The disc in which the item can feel another.
    fn reach(&self, item: usize, place: &Place, skin: f64) -> Disc {
        let body = self.stock.body(item);
        let margin = self.stock.gap + self.rules.swell * body.thickness;
        Disc { centre: place.at, radius: body.radius * (1.0 + skin) + margin }
    }

    /// Its depth is a share of the items' thickness.
    #[inline]
    fn between(
        &self,
        (item, place): (usize, &Place),
        (other, other_place): (usize, &Place),
    ) -> Push {
        let (ours, theirs) = (self.stock.body(item), self.stock.body(other));
        let unit = match self.rules.detail {
            Detail::Rough => ours.thickness.min(theirs.thickness),
            Detail::Fine => ours.thickness.max(theirs.thickness),
        };
        let margin = self.stock.gap + self.rules.swell * unit;
        if !(Disc { centre: place.at, radius: ours.radius + margin })
            .meets(self.stock.disc(other, other_place))
        {
            return Push::default();
        }
        let push = ours.push(place, (theirs, other_place), margin, self.rules.detail);
        Push { deepest: push.deepest / unit, ..push }
    }

    fn on_wall(&self, item: usize, place: &Place) -> Push {
        let (body, wall) = (self.stock.body(item), self.room.wall(self.rules.detail));
        let margin = self.stock.gap + self.rules.swell * body.thickness;
        let push = body.push(place, (wall, &Place::ORIGIN), margin, self.rules.detail);
        Push { deepest: push.deepest / body.thickness, ..push }
    }

    /// The energy that an item would have at `place`. The sum stops once it is past `enough`.
    pub(super) fn strain(
        &self,
        (item, place): (usize, &Place),
        places: &[Place],
        index: &Tree,
        enough: f64,
    ) -> f64 {
        let mut energy = self.on_wall(item, place).energy;
        index.meeting(self.reach(item, place, 0.0), |other| {
            if other != item && energy <= enough {
                energy += self.between((item, place), (other, &places[other])).energy;
            }
        });
        energy
    }

    /// The places after relaxing, if that leaves no energy.
    pub(super) fn fit(&self, mut places: Vec<Place>) -> Option<Vec<Place>> {
        let patience = Patience { steps: 1000, least_gain: 0.0, bar: 0.0, foresight: 40.0 };
        (self.relax_all(&mut places, patience) == 0.0).then_some(places)
    }

    /// Moves every item downhill, and returns the energy that is left.
    pub(super) fn relax_all(&self, places: &mut [Place], patience: Patience) -> f64 {
        let all: Vec<usize> = (0..places.len()).collect();
        self.relax(places, &all, &Tree::default(), patience)
    }

    /// Moves the items in the sorted list `moving` downhill, and returns the energy that they have a
    /// part in. `index` need only be right about the others.
    pub(super) fn relax(
        &self,
        places: &mut [Place],
        moving: &[usize],
        index: &Tree,
        patience: Patience,
    ) -> f64 {
        // An angle counts as the arc that a typical point of the item moves along.
        let arm = |item: usize| 0.7 * self.stock.body(item).radius;
        let turns = self.stock.turns_freely();
        let put = |point: &[f64], places: &mut [Place]| {
            for (&item, &[x, y, arc]) in moving.iter().zip(point.as_chunks().0) {
                let at = Point::new(x, y);
                places[item] = if turns {
                    Place::new(at, arc / arm(item))
                } else {
                    Place { at, ..places[item] }
                };
            }
        };
        let variables =
            |&item: &usize| [places[item].at.x, places[item].at.y, places[item].angle * arm(item)];
        let mut point: Vec<f64> = moving.iter().flat_map(variables).collect();
        let stride = moving.iter().map(|&item| arm(item)).fold(0.0, f64::max) / 2.0;
        let mut contacts = self.contacts(places, moving, index);
        let energy = descend(&mut point, stride, patience, |point, gradient| {
            put(point, places);
            let strayed = |(&item, &anchor): (&usize, &Point)| {
                !Disc { centre: anchor, radius: SKIN * self.stock.body(item).radius }
                    .meets(Disc { centre: places[item].at, radius: 0.0 })
            };
            if moving.iter().zip(&contacts.anchors).any(strayed) {
                contacts = self.contacts(places, moving, index);
            }
            gradient.fill(0.0);
            let gradient = gradient.as_chunks_mut::<3>().0;
            let energy = self.energy(places, moving, &contacts, |slot, by_position, by_angle| {
                gradient[slot][0] += by_position.x;
                gradient[slot][1] += by_position.y;
                gradient[slot][2] += if turns { by_angle / arm(moving[slot]) } else { 0.0 };
            });
            // With no slope to follow, the descent ends.
            if moving.len() > 1 && self.interrupt.is_due() {
                gradient.fill([0.0; 3]);
            }
            energy
        });
        put(&point, places);
        energy
    }

    /// Gives `slope` each push's part in the gradient of the item in a slot.
    fn energy(
        &self,
        places: &[Place],
        moving: &[usize],
        contacts: &Contacts,
        mut slope: impl FnMut(usize, Point, f64),
    ) -> f64 {
        let placed = |item: usize| (item, &places[item]);
        let (mut energy, mut deepest) = (0.0, 0.0);
        let mut count = |push: Push, slot: usize, other: Option<usize>| {
            if push.energy > 0.0 {
                (energy, deepest) = (energy + push.energy, push.deepest.max(deepest));
                slope(slot, push.by_position, push.by_angle[0]);
                if let Some(other) = other {
                    slope(other, -push.by_position, push.by_angle[1]);
                }
            }
        };
        for (slot, &item) in moving.iter().enumerate() {
            count(self.on_wall(item, &places[item]), slot, None);
        }
        for &[slot, other] in &contacts.among {
            count(self.between(placed(moving[slot]), placed(moving[other])), slot, Some(other));
        }
        for &[slot, other] in &contacts.against {
            count(self.between(placed(moving[slot]), placed(other)), slot, None);
        }
        if deepest > self.rules.give { energy } else { 0.0 }
    }

    fn contacts(&self, places: &[Place], moving: &[usize], index: &Tree) -> Contacts {
        let reach = |&item: &usize| self.reach(item, &places[item], SKIN);
        let (mut among, mut against) = (Vec::new(), Vec::new());
        let fellows = Tree::new(moving.iter().map(reach));
        for (slot, disc) in moving.iter().map(reach).enumerate() {
            fellows.meeting(disc, |other| among.extend((slot < other).then_some([slot, other])));
            index.meeting(disc, |other| {
                against.extend(moving.binary_search(&other).is_err().then_some([slot, other]))
            });
        }
        Contacts { among, against, anchors: moving.iter().map(|&item| places[item].at).collect() }
    }
}
