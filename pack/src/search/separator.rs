//! Guided local search: each item that overlaps moves to its best place, sweep after sweep, and a
//! pair weighs more for as long as it overlaps. So a knot that no single move undoes is given up.

use super::form::Place;
use super::mover::{Mover, Scratch};
use super::scene::Scene;
use crate::index::Index;
use crate::random::Random;

/// The factors by which a weight changes in a sweep: for the slightest overlap, the worst, and none.
const GROWTH: [f64; 2] = [1.05, 1.3];
const DECAY: f64 = 0.95;

/// The share of the moves that look for a new place, besides nudging the item where it is.
const ROAMING: f64 = 0.5;

/// The most that a pair weighs.
const HEAVIEST: f64 = 1e30;

/// What one item has to do with another, or with the wall. Both keep a copy.
#[derive(Clone, Copy)]
struct Link {
    other: usize,
    loss: f64,
    weight: f64,
}

#[derive(Clone)]
pub(super) struct Separator {
    pub(super) places: Vec<Place>,
    index: Index,
    /// For each item, the pairs that overlap or weigh more than 1.
    links: Vec<Vec<Link>>,
    /// About the deepest contact of each item.
    depths: Vec<f64>,
    /// The items that have yet to move in this sweep.
    queue: Vec<usize>,
    /// All 1, but for those of the item that is moving.
    weights: Vec<f64>,
    scratch: Scratch,
}

impl Separator {
    /// If the interrupt comes, some overlaps are missed.
    pub(super) fn new(scene: &Scene, places: Vec<Place>) -> Self {
        let count = places.len();
        let mut this = Self {
            index: Index::new(scene.room.bounds(), places.iter().map(Place::bounds).collect()),
            places,
            links: vec![Vec::new(); count],
            depths: vec![0.0; count],
            queue: Vec::new(),
            weights: vec![1.0; count + 1],
            scratch: Scratch::default(),
        };
        this.survey(scene);
        this
    }

    /// Takes other places, and keeps the weights.
    pub(super) fn go_back(&mut self, scene: &Scene, places: &[Place]) {
        self.places.copy_from_slice(places);
        for (item, place) in places.iter().enumerate() {
            self.index.set(item, place.bounds());
        }
        self.survey(scene);
    }

    fn survey(&mut self, scene: &Scene) {
        self.queue.clear();
        for item in
            (0..self.places.len()).take_while(|item| item % 256 != 255 || !scene.interrupt.is_due())
        {
            let mover = Mover {
                scene,
                item,
                kind: scene.stock.kind(item),
                places: &self.places,
                index: &self.index,
                weights: &self.weights,
            };
            mover.gather::<false>(&self.places[item], 0.0, f64::INFINITY, &mut self.scratch.best);
            self.relink(item);
        }
    }

    /// The loss of all pairs, without their weights.
    pub(super) fn loss(&self) -> f64 {
        let own = |(item, links): (usize, &Vec<Link>)| {
            links.iter().filter(|link| link.other > item).map(|link| link.loss).sum::<f64>()
        };
        self.links.iter().enumerate().map(own).sum()
    }

    /// Goes on with a sweep until so much work is done in all. Returns whether the sweep has ended.
    pub(super) fn sweep(&mut self, scene: &Scene, until: u64, random: &mut Random) -> bool {
        if self.queue.is_empty() {
            self.queue = (0..self.places.len()).filter(|&item| self.overlaps(item)).collect();
            random.shuffle(&mut self.queue);
        }
        while let Some(item) = self.queue.pop() {
            if self.overlaps(item) {
                self.shift(scene, item, random);
            }
            if !self.queue.is_empty() && (scene.work.get() >= until || scene.interrupt.is_due()) {
                return false;
            }
        }
        self.reweigh();
        scene.spend(1 + self.places.len() as u64 / 4);
        true
    }

    fn overlaps(&self, item: usize) -> bool {
        self.links[item].iter().any(|link| link.loss > 0.0)
    }

    fn shift(&mut self, scene: &Scene, item: usize, random: &mut Random) {
        self.links[item].iter().for_each(|link| self.weights[link.other] = link.weight);
        let mover = Mover {
            scene,
            item,
            kind: scene.stock.kind(item),
            places: &self.places,
            index: &self.index,
            weights: &self.weights,
        };

        let roams = random.share() < ROAMING;
        self.places[item] = mover.best_place(self.depths[item], roams, &mut self.scratch, random);
        self.links[item].iter().for_each(|link| self.weights[link.other] = 1.0);
        self.index.set(item, self.places[item].bounds());
        self.relink(item);
    }

    /// Notes the overlaps that an item's move has left in the scratch.
    fn relink(&mut self, item: usize) {
        for slot in 0..self.links[item].len() {
            let Link { other, loss, .. } = self.links[item][slot];
            if loss > 0.0 {
                note(&mut self.links, [item, other], 0.0);
            }
        }
        let contacts = &self.scratch.best;
        self.depths[item] = contacts.deepest;
        for group in contacts.groups.iter().filter(|group| group.loss > 0.0) {
            note(&mut self.links, [item, group.other], group.loss);
            if let Some(depth) = self.depths.get_mut(group.other) {
                *depth = depth.max(contacts.deepest);
            }
        }
    }

    fn reweigh(&mut self) {
        let worst = self.links.iter().flatten().map(|link| link.loss).fold(0.0, f64::max);
        let [least, most] = GROWTH;
        for links in &mut self.links {
            links.retain_mut(|link| {
                let growth = if link.loss > 0.0 {
                    least + (most - least) * link.loss / worst
                } else {
                    DECAY
                };
                link.weight = (link.weight * growth).min(HEAVIEST);
                link.weight > 1.0
            });
        }
    }
}

/// Sets the loss of a pair, in both its copies. The wall keeps none.
fn note(links: &mut [Vec<Link>], [a, b]: [usize; 2], loss: f64) {
    for (item, other) in [(a, b), (b, a)] {
        let Some(links) = links.get_mut(item) else { continue };
        match links.iter_mut().find(|link| link.other == other) {
            Some(link) => link.loss = loss,
            None => links.push(Link { other, loss, weight: 1.0 }),
        }
    }
}
