//! Finds a better place for one item, while the others stay.

use super::contacts::{Contacts, Group, Plane, dot, loss};
use super::form::{Form, Place};
use super::scene::{Scene, Terms};
use super::stock::Kind;
use crate::index::Index;
use crate::model::Contact;
use crate::point::Point;
use crate::random::Random;

/// How many places are sampled near the item and anywhere, and how many are followed downhill.
const NEAR: usize = 15;
const FAR: usize = 40;
const FOLLOWED: usize = 3;

/// The most steps downhill from one place, and the rounds of reweighting in each.
const STEPS: usize = 4;
const ROUNDS: usize = 8;
const GLANCING_ROUNDS: usize = 3;

/// A step must foretell less than this share of the loss, and than so many times the best loss.
const WORTHWHILE: f64 = 0.97;
const HOPELESS: f64 = 30.0;

/// The least and the most room within which contacts are foreseen, as shares of the thickness.
const SKINS: [f64; 2] = [0.02, 0.3];

/// An overlap with the wall costs this much more than one with a like item.
const WALL: f64 = 2.0;

/// Sets of contacts that are kept between moves, so that none allocates.
#[derive(Clone, Default)]
pub(super) struct Scratch {
    /// At the best place so far.
    pub(super) best: Contacts,
    here: Contacts,
    trial: Contacts,
}

pub(super) struct Mover<'a> {
    pub(super) scene: &'a Scene<'a>,
    pub(super) item: usize,
    pub(super) kind: &'a Kind,
    pub(super) places: &'a [Place],
    pub(super) index: &'a Index,
    /// The weight of an overlap with each item, and last with the wall.
    pub(super) weights: &'a [f64],
}

impl Mover<'_> {
    /// The best place that is found, whose contacts are then `scratch.best`.
    pub(super) fn best_place(
        &self,
        depth: f64,
        roams: bool,
        scratch: &mut Scratch,
        random: &mut Random,
    ) -> Place {
        let mut best = self.settle::<false>(self.places[self.item], depth, f64::INFINITY, scratch);
        std::mem::swap(&mut scratch.best, &mut scratch.here);
        if best.0 == 0.0 || !roams {
            return best.1;
        }
        let (thickness, home) = (self.form().thickness, best.1);
        for (guess, sample) in self.samples(&home, random) {
            if guess == f64::INFINITY {
                break;
            }
            let (least, place) = self.settle::<true>(sample, thickness, best.0 * HOPELESS, scratch);
            let is_home =
                (place.at - home.at).length() < 0.2 * thickness && is_turned_alike(&place, &home);
            if least < best.0 && !is_home {
                let found =
                    self.settle::<false>(place, 0.1 * thickness, best.0 * HOPELESS, scratch);
                if found.0 < best.0 {
                    best = found;
                    std::mem::swap(&mut scratch.best, &mut scratch.here);
                }
            }
        }
        best.1
    }

    fn form(&self) -> &Form {
        self.scene.stock.form(&self.places[self.item])
    }

    /// The best few of many places, near this one and anywhere, with their losses at a glance.
    fn samples(&self, home: &Place, random: &mut Random) -> [(f64, Place); FOLLOWED] {
        let Scene { stock, room, .. } = *self.scene;
        let (stances, mut best) =
            (self.scene.stances(self.kind), [(f64::INFINITY, *home); FOLLOWED]);
        let (bounds, thickness) =
            (room.bounds_of(room.sheet_at(home.at)).padded(-stock.margin()), self.form().thickness);
        for count in 0..NEAR + FAR {
            let stance = &stances[random.below(stances.len())];
            let place = if count < NEAR {
                let at = home.bounds().at(Point::new(random.share(), random.share()));
                stance.moved_to(bounds.room_for(stance.extent).nearest(at))
            } else {
                room.sample(stance, stock.margin(), random)
            };
            let is_like = |other: &Place| {
                (place.at - other.at).dot(place.at - other.at) < 0.25 * thickness * thickness
                    && is_turned_alike(&place, other)
            };
            if is_like(home) {
                continue;
            }
            let guess = self.guess(&place, best[FOLLOWED - 1].0);
            if guess < best[FOLLOWED - 1].0 {
                let rival =
                    best.iter().position(|(_, other)| is_like(other)).unwrap_or(FOLLOWED - 1);
                if guess < best[rival].0 {
                    best[rival] = (guess, place);
                    best.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
                }
            }
        }
        best
    }

    /// The loss at a glance. The sum stops once it is past `enough`.
    fn guess(&self, place: &Place, enough: f64) -> f64 {
        let mut total = 0.0;
        self.each_obstacle(place, 0.0, |other, terms, price| {
            let mut energy = 0.0;
            self.touch::<true>(place, other, terms, 0.0, |contact| {
                energy += contact.depth * contact.depth
            });
            total += price * self.weights[other] * loss(energy, terms);
            total < enough
        });
        total
    }

    /// Follows the loss downhill from a place whose contacts are about `depth` deep. It gives up if a
    /// step foretells more than `hopeless`. The contacts at the end are `scratch.here`.
    fn settle<const GLANCE: bool>(
        &self,
        mut place: Place,
        depth: f64,
        hopeless: f64,
        scratch: &mut Scratch,
    ) -> (f64, Place) {
        let thickness = self.form().thickness;
        let skin_for = |depth: f64| (1.5 * depth).clamp(SKINS[0] * thickness, SKINS[1] * thickness);
        let mut skin = skin_for(depth);
        let mut least = self.gather::<GLANCE>(&place, skin, f64::INFINITY, &mut scratch.here);
        let mut trust = (2.0 * skin).max(scratch.here.deepest);
        for _ in 0..STEPS {
            if least == 0.0 {
                break;
            }
            let rounds = if GLANCE { GLANCING_ROUNDS } else { ROUNDS };
            self.scene.spend(rounds as u64 * (6 + scratch.here.planes.len() as u64) / 4);
            let (step, foretold) = scratch.here.step(trust, rounds);
            if foretold > hopeless || foretold > WORTHWHILE * least {
                break;
            }
            let (trial, length) = (self.scene.stock.stepped(&place, step), dot(step, step).sqrt());
            skin = skin_for(scratch.here.deepest.min(length));
            let reached = self.gather::<GLANCE>(&trial, skin, least, &mut scratch.trial);
            if reached < least {
                (least, place) = (reached, trial);
                std::mem::swap(&mut scratch.here, &mut scratch.trial);
            } else {
                trust = 0.4 * length;
            }
        }
        (least, place)
    }

    /// Lists the contacts at a place, and returns their loss. It stops once that is past `enough`.
    pub(super) fn gather<const GLANCE: bool>(
        &self,
        place: &Place,
        skin: f64,
        enough: f64,
        contacts: &mut Contacts,
    ) -> f64 {
        let (form, mut total) = (self.scene.stock.form(place), 0.0);
        let leverage = self.scene.leverage(form);
        contacts.clear();
        self.each_obstacle(place, skin, |other, terms, price| {
            let (first, mut energy, mut deepest) = (contacts.planes.len(), 0.0, 0.0);
            self.touch::<GLANCE>(place, other, terms, skin, |Contact { depth, normal, point }| {
                let slopes = [normal.x, normal.y, (point - place.at).cross(normal) * leverage];
                contacts.planes.push(Plane { depth, slopes });
                energy += depth.max(0.0) * depth;
                deepest = depth.max(deepest);
            });
            if contacts.planes.len() > first {
                let loss = if deepest > terms.give { price * loss(energy, terms) } else { 0.0 };
                let (end, weight) = (contacts.planes.len(), self.weights[other]);
                contacts.groups.push(Group { other, end, terms, price: price * weight, loss });
                contacts.deepest = contacts.deepest.max(deepest);
                total += weight * loss;
            }
            total < enough
        });
        total
    }

    /// Shows `go_on` the items near a place and then the wall, each with its terms and its price.
    #[inline(always)]
    fn each_obstacle(
        &self,
        place: &Place,
        skin: f64,
        mut go_on: impl FnMut(usize, Terms, f64) -> bool,
    ) {
        let (scene, form, mut goes_on) = (self.scene, self.scene.stock.form(place), true);
        scene.spend(3);
        self.index.meeting(place.bounds().padded(scene.range(form) + skin), |other| {
            let theirs = scene.stock.form(&self.places[other]);
            goes_on = other == self.item
                || go_on(other, scene.terms(form, Some(theirs)), form.heft * theirs.heft);
            goes_on
        });
        if goes_on {
            go_on(self.places.len(), scene.terms(form, None), WALL * form.heft * form.heft);
        }
    }

    #[inline(always)]
    fn touch<const GLANCE: bool>(
        &self,
        place: &Place,
        other: usize,
        terms: Terms,
        skin: f64,
        found: impl FnMut(Contact),
    ) {
        match self.places.get(other) {
            Some(theirs) => self.scene.between::<GLANCE>([place, theirs], terms, skin, found),
            None => self.scene.on_wall::<GLANCE>(place, terms, skin, found),
        }
    }
}

fn is_turned_alike(a: &Place, b: &Place) -> bool {
    a.form == b.form && a.frame().heading.dot(b.frame().heading) > 0.98
}
