//! Basin hopping: change an item or two, let all items settle, and keep the result or not.
//!
//! It finds what single moves cannot, where every item must shift for two to change places.

use super::descent::Patience;
use super::form::Place;
use super::scene::Scene;
use crate::point::Point;
use crate::random::Random;

/// About the share by which the energy may rise in a hop that is kept.
const HEAT: f64 = 0.4;

/// An item changes places with the likest of so many.
const PARTNERS: usize = 4;

const STEADY: Patience =
    Patience { steps: 300, least_gain: 0.003, bar: f64::INFINITY, foresight: 0.0 };

/// A chain of layouts that have settled, and the best of them. Each comes with its energy.
#[derive(Clone)]
pub(super) struct Hopper {
    latest: (f64, Vec<Place>),
    pub(super) best: (f64, Vec<Place>),
}

impl Hopper {
    pub(super) fn new(scene: &Scene, mut places: Vec<Place>) -> Self {
        let latest = (scene.relax(&mut places, STEADY), places);
        Self { best: latest.clone(), latest }
    }

    /// The one that goes on from the better layout, with the best of both.
    pub(super) fn or(self, other: Self) -> Self {
        let better = |a: (f64, Vec<Place>), b: (f64, Vec<Place>)| if a.0 <= b.0 { a } else { b };
        Self { latest: better(self.latest, other.latest), best: better(self.best, other.best) }
    }

    pub(super) fn hop(&mut self, scene: &Scene, random: &mut Random) {
        let mut places = self.latest.1.clone();
        disturb(scene, &mut places, random);
        let bar = self.latest.0 * (1.0 - HEAT * libm::log(1.0 - random.share()));
        let energy = scene.relax(&mut places, Patience { bar, foresight: 2.0, ..STEADY });

        if energy < self.best.0 {
            self.best = (energy, places.clone());
        }
        if energy < bar {
            self.latest = (energy, places);
        }
    }
}

/// Exchanges two items of like size, or moves one elsewhere, or shakes those around one.
fn disturb(scene: &Scene, places: &mut [Place], random: &mut Random) {
    let (stock, item) = (scene.stock, random.below(places.len()));
    let (form, home) = (stock.form(&places[item]), places[item].at);
    let stance = |item: usize, random: &mut Random| {
        let stances = scene.stances(stock.kind(item));
        stances[random.below(stances.len())]
    };
    let unlikeness = |other: &usize| (stock.form(&places[*other]).area / form.area - 1.0).abs();
    let others = (0..PARTNERS)
        .map(|_| random.below(places.len()))
        .filter(|&other| stock.kind_of[other] != stock.kind_of[item]);
    match (others.min_by(|a, b| unlikeness(a).total_cmp(&unlikeness(b))), random.below(8)) {
        (Some(other), 0..6) => {
            places[item] = stance(item, random).moved_to(places[other].at);
            places[other] = stance(other, random).moved_to(home);
        }
        (_, 0 | 1 | 6) => {
            places[item] = scene.room.sample(&stance(item, random), stock.margin(), random)
        }
        _ => {
            let (reach, strength) = (form.radius * (1.5 + 3.0 * random.share()), random.share());
            for place in places.iter_mut().filter(|place| Point::length(place.at - home) < reach) {
                let form = stock.form(place);
                let [x, y, arc] =
                    [(); 3].map(|()| (2.0 * random.share() - 1.0) * strength * form.arm());
                *place = stock
                    .stepped(place, [x, y, if scene.leverage(form) > 0.0 { arc } else { 0.0 }]);
            }
        }
    }
}
