//! Moves all items at once, down the sum of the squares of their contacts' depths.

use super::descent::{Patience, descend};
use super::form::Place;
use super::scene::Scene;
use crate::index::Index;
use crate::model::Contact;
use crate::point::Bounds;

/// How far an item may go before its neighbours are listed again, as a share of its thickness.
const SKIN: f64 = 0.2;

/// The pairs that may be in contact, for as long as each item stays in its pen.
#[derive(Default)]
struct Neighbours {
    pens: Vec<Bounds>,
    pairs: Vec<[usize; 2]>,
}

impl Scene<'_> {
    /// Returns the energy that is left, which is zero if no overlap is.
    pub(super) fn relax(&self, places: &mut [Place], patience: Patience) -> f64 {
        let start = places.to_vec();
        let put = |steps: &[f64], places: &mut [Place]| {
            for ((place, start), &step) in places.iter_mut().zip(&start).zip(steps.as_chunks().0) {
                *place = self.stock.stepped(start, step);
            }
        };
        let (mut steps, mut neighbours) = (vec![0.0; 3 * places.len()], Neighbours::default());
        let energy = descend(&mut steps, 0.3 * self.stock.radius, patience, |steps, gradient| {
            put(steps, places);
            let is_penned = |(place, pen): (&Place, &Bounds)| pen.holds(place.bounds());
            if neighbours.pens.is_empty() || !places.iter().zip(&neighbours.pens).all(is_penned) {
                neighbours = self.neighbours(places);
            }
            gradient.fill(0.0);
            self.energy(places, &neighbours.pairs, gradient.as_chunks_mut().0).unwrap_or_else(
                || {
                    // With no slope to follow, the descent ends.
                    gradient.fill(0.0);
                    f64::INFINITY
                },
            )
        });
        put(&steps, places);
        energy
    }

    /// Adds each item's slopes to the gradient. `None` means that the interrupt came.
    fn energy(
        &self,
        places: &[Place],
        pairs: &[[usize; 2]],
        gradient: &mut [[f64; 3]],
    ) -> Option<f64> {
        let (mut energy, mut overlaps) = (0.0, false);
        let mut press = |item: usize, contact: Contact, force: f64| {
            let (place, form) = (&places[item], self.stock.form(&places[item]));
            gradient[item][0] -= force * contact.normal.x;
            gradient[item][1] -= force * contact.normal.y;
            gradient[item][2] -=
                force * (contact.point - place.at).cross(contact.normal) * self.leverage(form);
        };
        let walls = (0..places.len()).map(|item| (item, None));
        for (count, (item, other)) in
            walls.chain(pairs.iter().map(|&[item, other]| (item, Some(other)))).enumerate()
        {
            if count % 1024 == 0 && self.interrupt.is_due() {
                return None;
            }
            let (ours, theirs) = (&places[item], other.map(|other| &places[other]));
            let form = self.stock.form(ours);
            if theirs.is_some_and(|theirs| {
                !ours.bounds().padded(self.range(form)).meets(theirs.bounds())
            }) {
                continue;
            }
            let terms = self.terms(form, theirs.map(|theirs| self.stock.form(theirs)));
            let found = |contact: Contact| {
                energy += contact.depth * contact.depth;
                overlaps |= contact.depth > terms.give;
                press(item, contact, 2.0 * contact.depth);
                if let Some(other) = other {
                    press(other, contact, -2.0 * contact.depth);
                }
            };
            match theirs {
                Some(theirs) => self.between::<false>([ours, theirs], terms, 0.0, found),
                None => self.on_wall::<false>(ours, terms, 0.0, found),
            }
        }
        self.spend(4 * places.len() as u64);
        Some(if overlaps { energy } else { 0.0 })
    }

    fn neighbours(&self, places: &[Place]) -> Neighbours {
        let pen = |place: &Place| place.bounds().padded(SKIN * self.stock.form(place).thickness);
        let (pens, mut pairs) = (Vec::from_iter(places.iter().map(pen)), Vec::new());
        let index = Index::new(self.room.bounds(), pens.clone());
        for (item, place) in places.iter().enumerate() {
            if item % 1024 == 1023 && self.interrupt.is_due() {
                break;
            }
            index.meeting(pens[item].padded(self.range(self.stock.form(place))), |other| {
                pairs.extend((other < item).then_some([item, other]));
                other < item
            });
        }
        Neighbours { pens, pairs }
    }
}
