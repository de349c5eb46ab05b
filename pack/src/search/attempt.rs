//! The effort to free a layout of overlap in one room.

use super::descent::Patience;
use super::form::Place;
use super::hopper::Hopper;
use super::room::{Layout, Room};
use super::scene::Scene;
use super::separator::Separator;
use crate::random::Random;

/// A loss is much better than another if it is less than this share of it.
const PROGRESS: f64 = 0.98;

/// After so many sweeps with no progress, all items are relaxed if the loss has fallen to this share.
const LULL: u32 = 5;
const RELAXING: f64 = 0.9;

/// After so many, it goes back to its best layout. It is stuck once that has been in vain so often.
const STALE: u32 = 100;
const STRIKES: u32 = 2;

/// The most by which a layout may be worse than the last that was shaken, to be shaken in its place.
const HEAT: f64 = 0.5;

/// The work of hopping against that of sweeping: for most jobs, and for discs, which settle quickly.
const HOPPING: [f64; 2] = [0.15, 4.0];

/// How an attempt stands after some work.
#[derive(Clone)]
pub(super) enum Outcome {
    Open,
    /// Nothing overlaps at these places.
    Fits(Vec<Place>),
    /// It has stopped getting better. If it goes on, it is from a shaken layout.
    Stuck,
}

/// A layout with its loss.
#[derive(Clone)]
struct Scored {
    loss: f64,
    places: Vec<Place>,
}

#[derive(Clone)]
pub(super) struct Attempt {
    pub(super) room: Room,
    /// `None` until the places in `least` are taken up.
    separator: Option<Separator>,
    /// The best since the last shake, and the one that is shaken.
    least: Scored,
    base: Option<Scored>,
    hopper: Option<Hopper>,
    /// The work that the sweeps have done and the hopper has yet to match.
    owed: f64,
    /// The sweeps since `least` was last much bettered, and how often that count has run out.
    stale: u32,
    strikes: u32,
    /// The loss when the strikes were last counted, and when all items were last relaxed.
    struck_at: f64,
    relaxed_at: f64,
}

impl Attempt {
    pub(super) fn new(Layout { room, places }: Layout) -> Self {
        let least = Scored { loss: f64::INFINITY, places };
        Self {
            room,
            separator: None,
            least,
            base: None,
            hopper: None,
            owed: 0.0,
            stale: 0,
            strikes: 0,
            struck_at: f64::INFINITY,
            relaxed_at: f64::INFINITY,
        }
    }

    /// The layout that is nearest to fitting.
    pub(super) fn best(&self) -> Layout {
        let places = self.hopper.as_ref().map_or(&self.least.places, |hopper| &hopper.best.1);
        Layout { room: self.room.clone(), places: places.clone() }
    }

    pub(super) fn has_been_stuck(&self) -> bool {
        self.hopper.is_some()
    }

    /// Goes on until it fits or is stuck, or so much work is done in all.
    pub(super) fn work(&mut self, scene: &Scene, until: u64, random: &mut Random) -> Outcome {
        while scene.work.get() < until && !scene.interrupt.is_due() {
            let before = scene.work.get();
            if let (None, Some(hopper), true) = (&self.separator, &mut self.hopper, self.owed > 0.0)
            {
                hopper.hop(scene, random);
                self.owed -= (scene.work.get() - before) as f64;
                if hopper.best.0 == 0.0 {
                    return Outcome::Fits(hopper.best.1.clone());
                }
                continue;
            }
            let Some(separator) = &mut self.separator else {
                let mut places = self.least.places.clone();
                if self.base.is_none() && relaxes(scene, &mut places) {
                    return Outcome::Fits(places);
                }
                self.separator = Some(Separator::new(scene, self.least.places.clone()));
                continue;
            };
            let has_swept = separator.sweep(scene, until, random);
            self.owed +=
                HOPPING[usize::from(scene.stock.is_round)] * (scene.work.get() - before) as f64;
            if !has_swept {
                break;
            }
            let loss = separator.loss();
            if loss == 0.0 && !scene.interrupt.is_due() {
                return Outcome::Fits(separator.places.clone());
            }
            self.stale = if loss < PROGRESS * self.least.loss { 0 } else { self.stale + 1 };
            if loss < self.least.loss {
                self.least.loss = loss;
                self.least.places.copy_from_slice(&separator.places);
            }
            // Single moves are slow to pass a slight overlap along a chain of items.
            if self.stale >= LULL && self.least.loss < RELAXING * self.relaxed_at {
                let mut places = self.least.places.clone();
                self.relaxed_at = self.least.loss;
                if relaxes(scene, &mut places) {
                    return Outcome::Fits(places);
                }
            }
            if self.stale >= STALE {
                self.strikes =
                    if self.least.loss < PROGRESS * self.struck_at { 0 } else { self.strikes + 1 };
                (self.stale, self.struck_at) = (0, self.least.loss);
                if self.strikes >= STRIKES {
                    self.shake(scene, random);
                    return Outcome::Stuck;
                }
                separator.go_back(scene, &self.least.places);
            }
        }
        Outcome::Open
    }

    /// Starts again from one of the better layouts, with two large items exchanged.
    fn shake(&mut self, scene: &Scene, random: &mut Random) {
        let tolerated = 1.0 + HEAT * random.share();
        let base = self
            .base
            .take()
            .filter(|base| tolerated * base.loss < self.least.loss)
            .unwrap_or_else(|| self.least.clone());
        let (mut places, stock) = (base.places.clone(), scene.stock);
        let areas = Vec::from_iter(places.iter().map(|place| stock.form(place).area));
        let first = random.weighted(&areas);
        let is_unlike = |&other: &usize| stock.kind_of[other] != stock.kind_of[first];
        match (0..20).map(|_| random.weighted(&areas)).find(is_unlike) {
            Some(second) => {
                (places[first].at, places[second].at) = (places[second].at, places[first].at)
            }
            None => {
                let stances = scene.stances(stock.kind(first));
                places[first] = scene.room.sample(
                    &stances[random.below(stances.len())],
                    stock.margin(),
                    random,
                );
            }
        }
        let hopper = self
            .hopper
            .take()
            .into_iter()
            .fold(Hopper::new(scene, self.least.places.clone()), Hopper::or);
        *self = Self {
            base: Some(base),
            hopper: Some(hopper),
            owed: self.owed,
            ..Self::new(Layout { room: self.room.clone(), places })
        };
    }
}

/// Whether moving all items at once leaves no overlap. It gives up as soon as that looks unlikely.
pub(super) fn relaxes(scene: &Scene, places: &mut [Place]) -> bool {
    scene.relax(places, Patience { steps: 300, least_gain: 0.0, bar: 0.0, foresight: 6.0 }) == 0.0
}
