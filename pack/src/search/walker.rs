//! Basin hopping: move an item or two elsewhere, let their neighbours settle, and keep it or not.

use super::descent::Patience;
use super::energy::Scene;
use super::random::Random;
use crate::model::Place;
use crate::point::{Disc, Point};
use crate::tree::Tree;

/// The most items that settle after a hop, so that its cost does not grow with the layout.
const NEIGHBOURHOOD: usize = 12;

/// One layout on its way down.
#[derive(Clone)]
pub(super) struct Walker {
    pub(super) places: Vec<Place>,
    pub(super) energy: f64,
    pub(super) random: Random,
}

/// Where to look for an item's new place.
#[derive(Clone, Copy)]
enum Area {
    Anywhere,
    Near(Point),
}

/// For one item at a sampled place, and for a layout.
const QUICK: Patience = Patience { steps: 8, least_gain: 0.05, bar: f64::INFINITY, foresight: 0.0 };
const STEADY: Patience = Patience { steps: 200, least_gain: 0.004, ..QUICK };

impl Walker {
    /// Puts the items in one by one, from the largest, each where it overlaps least.
    pub(super) fn new(scene: &Scene, random: Random) -> Self {
        let (stock, count) = (scene.stock, scene.stock.len());
        let mut walker = Self {
            places: vec![Place { at: scene.room.corner(), ..Place::ORIGIN }; count],
            energy: 0.0,
            random,
        };
        let mut order: Vec<usize> = (0..count).collect();
        order.sort_by(|&a, &b| stock.body(b).radius.total_cmp(&stock.body(a).radius));
        let mut index = Tree::default();
        for (placed, &item) in order.iter().enumerate() {
            if scene.interrupt.is_due() {
                break;
            }
            walker.insert(scene, item, Area::Anywhere, &index);
            // In a large layout the latest few items go unseen, which the relaxation mends.
            if placed % (1 + count / 200) == 0 {
                index = Tree::numbered(
                    order[..=placed]
                        .iter()
                        .map(|&item| (item, stock.disc(item, &walker.places[item]))),
                );
            }
        }
        walker
    }

    /// Makes `hops` hops, or fewer if no energy is left. `heat` is how readily it goes uphill.
    pub(super) fn walk(&mut self, scene: &Scene, hops: u64, heat: f64) {
        self.energy = scene.relax_all(&mut self.places, STEADY);
        let mut index = scene.index(&self.places);
        let strain = |item: usize, places: &[Place], index: &Tree| {
            scene.strain((item, &places[item]), places, index, f64::INFINITY)
        };
        let mut strains: Vec<f64> =
            (0..self.places.len()).map(|item| strain(item, &self.places, &index)).collect();
        for _ in 0..hops {
            if self.energy <= 0.0 || scene.interrupt.is_due() {
                break;
            }
            let mut before = self.places.clone();
            let moved = self.disturb(scene, &strains, &index);
            let moving = neighbourhood(&moved, [&before, &self.places]);
            let old = scene.relax(&mut before, &moving, &index, Patience { steps: 0, ..QUICK });
            let temperature = heat * self.energy / self.places.len() as f64;
            let bar = old - temperature * libm::log(1.0 - self.random.share());
            let patience = Patience { bar, foresight: 3.0, least_gain: 0.01, ..STEADY };
            let new = scene.relax(&mut self.places, &moving, &index, patience);
            if new > bar {
                self.places = before;
                continue;
            }
            self.energy += new - old;
            index = scene.index(&self.places);
            for item in moving {
                strains[item] = strain(item, &self.places, &index);
            }
        }
    }

    /// Makes one random change, and returns the items that it moved.
    fn disturb(&mut self, scene: &Scene, strains: &[f64], index: &Tree) -> Vec<usize> {
        let (stock, count, random) = (scene.stock, self.places.len(), &mut self.random);
        let item =
            if random.below(2) == 0 { random.weighted(strains) } else { random.below(count) };
        let (here, mut near) = (self.places[item].at, Vec::new());
        let reach = Disc { centre: here, radius: stock.body(item).radius + stock.gap };
        index.meeting(reach, |other| near.push(other));
        let is_unlike = |&other: &usize| stock.kind_of[other] != stock.kind_of[item];
        let neighbour = (0..4).map(|_| near[random.below(near.len())]).find(is_unlike);
        let stranger = (0..8).map(|_| random.below(count)).find(is_unlike);
        match (random.below(9), neighbour, stranger) {
            (0 | 1, Some(other), _) | (2 | 3, _, Some(other)) => {
                return self.exchange(scene, item, other);
            }
            (4 | 5, ..) => return self.shake(scene, near),
            (0 | 6, ..) => self.insert(scene, item, Area::Near(here), index),
            _ => self.insert(scene, item, Area::Anywhere, index),
        }
        vec![item]
    }

    /// Moves and turns each item a little.
    fn shake(&mut self, scene: &Scene, items: Vec<usize>) -> Vec<usize> {
        let swing = if scene.stock.turns_freely() { 2.0 } else { 0.0 };
        for &item in &items {
            let Place { at, angle, .. } = self.places[item];
            let shift = self.random.in_disc(0.8 * scene.stock.body(item).radius);
            self.places[item] = Place::new(at + shift, angle + swing * (self.random.share() - 0.5));
        }
        items
    }

    /// Puts each of two items near where the other was.
    fn exchange(&mut self, scene: &Scene, first: usize, second: usize) -> Vec<usize> {
        let [here, there] = [first, second].map(|item| self.places[item].at);
        let others = (0..self.places.len()).filter(|&item| item != second);
        let index =
            Tree::numbered(others.map(|item| (item, scene.stock.disc(item, &self.places[item]))));
        self.insert(scene, first, Area::Near(there), &index);
        self.insert(scene, second, Area::Near(here), &scene.index(&self.places));
        vec![first, second]
    }

    /// Moves an item to the best of some sampled places, other than the one that it has.
    fn insert(&mut self, scene: &Scene, item: usize, area: Area, index: &Tree) {
        let (old, radius) = (self.places[item], scene.stock.body(item).radius);
        let is_old = |place: &Place| {
            (place.at - old.at).length() < 0.3 * radius
                && (matches!(area, Area::Anywhere) || place.heading.dot(old.heading) > 0.9)
        };
        let mut best = [(f64::INFINITY, old); 3];
        let samples = if matches!(area, Area::Anywhere) { 100 } else { 30 };
        for _ in 0..samples {
            let at = match area {
                Area::Anywhere => scene.room.sample(&mut self.random),
                Area::Near(centre) => centre + self.random.in_disc(0.7 * radius),
            };
            let place = Place::new(at, scene.stock.angle(&mut self.random));
            let energy = scene.strain((item, &place), &self.places, index, best[2].0);
            if energy < best[2].0 && !is_old(&place) {
                best[2] = (energy, place);
                best.sort_by(|a, b| a.0.total_cmp(&b.0));
            }
        }
        let mut chosen = (f64::INFINITY, best[0].1);
        for (_, place) in best {
            self.places[item] = place;
            let energy = scene.relax(&mut self.places, &[item], index, QUICK);
            if energy < chosen.0 && !is_old(&self.places[item]) {
                chosen = (energy, self.places[item]);
            }
        }
        self.places[item] = chosen.1;
    }
}

/// The moved items, and those nearest to where they were and are, in order.
fn neighbourhood(moved: &[usize], [before, after]: [&[Place]; 2]) -> Vec<usize> {
    let mut items: Vec<usize> = (0..after.len()).collect();
    if items.len() > NEIGHBOURHOOD {
        let spots: Vec<Point> =
            moved.iter().take(2).flat_map(|&item| [before[item].at, after[item].at]).collect();
        let distance = |place: &Place| {
            spots.iter().map(|&spot| (place.at - spot).length()).fold(f64::INFINITY, f64::min)
        };
        let distances: Vec<f64> = after.iter().map(distance).collect();
        items.select_nth_unstable_by(NEIGHBOURHOOD, |&a, &b| distances[a].total_cmp(&distances[b]));
        items.truncate(NEIGHBOURHOOD);
        items.extend(moved);
        items.sort_unstable();
        items.dedup();
    }
    items
}
