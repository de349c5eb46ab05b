//! A first layout, at once: the items' boxes, stacked in columns from the widest down.

use super::form::{Detail, Place};
use super::room::{Layout, Room};
use super::scene::Scene;
use super::stock::Kind;
use crate::point::{Bounds, Point};
use crate::random::Random;

/// The room that is left between boxes, and at the edge, as shares of an item's thickness.
const BETWEEN: f64 = 1e-3;
const AT_EDGE: f64 = 1e-6;

/// The most places that are tried in vain in one container.
const MOST_MISSES: usize = 1_000_000;

/// The items of one kind that have no place yet.
struct Pile {
    items: std::ops::Range<usize>,
    stance: Place,
}

/// A layout, and whether every item has a place of its own in it. The others are put anywhere.
///
/// `alone` has a place for each kind in the empty container. With `adds_sheets`, there are as many
/// sheets as it takes.
pub(super) fn stack(
    scene: &Scene,
    alone: &[Place],
    adds_sheets: bool,
    random: &mut Random,
) -> (Layout, bool) {
    let Scene { stock, room, .. } = *scene;
    let bounds = room.sheet.bounds.padded(-stock.margin());
    let pile = |(kind, alone): (&Kind, &Place)| Pile {
        items: kind.items.clone(),
        stance: snuggest(kind, bounds).unwrap_or(*alone),
    };
    let mut piles = Vec::from_iter(stock.kinds.iter().zip(alone).map(pile));
    piles.sort_by(|a, b| b.stance.extent.size().x.total_cmp(&a.stance.extent.size().x));
    let (mut places, mut sheets) =
        (Vec::from_iter(stock.kind_of.iter().map(|&kind| alone[kind])), 0);
    while !piles.is_empty() && (sheets == 0 || adds_sheets) && !scene.interrupt.is_due() {
        let mut placed = fill(scene, bounds, &mut piles);
        // An item that fits only askew gets a sheet to itself.
        if placed.is_empty() && adds_sheets {
            placed.extend(piles[0].items.next().map(|item| (item, places[item])));
            piles.retain(|pile| !pile.items.is_empty());
        }
        for (item, place) in placed {
            places[item] = place.moved_to(place.at + room.origin(sheets));
        }
        sheets += 1;
    }
    for item in piles.iter().flat_map(|pile| pile.items.clone()) {
        places[item] = room.sample(&places[item], stock.margin(), random);
    }
    let room =
        if adds_sheets { Room::new(room.sheet.clone(), sheets.max(1)) } else { room.clone() };
    (Layout { room, places }, piles.is_empty())
}

/// The stance with the least box, of those that fit. Of equals, it is the narrowest.
fn snuggest(kind: &Kind, bounds: Bounds) -> Option<Place> {
    let size = |stance: &Place| stance.extent.size();
    let fitting = kind
        .ticked
        .iter()
        .filter(|stance| size(stance).x < bounds.size().x && size(stance).y < bounds.size().y);
    let cost = |stance: &Place| size(stance).x * (size(stance).y + 1e-3 * size(stance).x);
    fitting.min_by(|a, b| cost(a).total_cmp(&cost(b))).copied()
}

/// Takes from the piles what goes into one container.
fn fill(scene: &Scene, bounds: Bounds, piles: &mut Vec<Pile>) -> Vec<(usize, Place)> {
    let (mut placed, mut x, mut misses) = (Vec::new(), bounds.low.x, 0);
    while !piles.is_empty()
        && x < bounds.high.x
        && misses < MOST_MISSES
        && !scene.interrupt.is_due()
    {
        let (mut y, mut width, mut skip) = (bounds.low.y, 0.0_f64, f64::INFINITY);
        for pile in piles.iter_mut() {
            let form = scene.stock.form(&pile.stance);
            let (extent, mut bottom) = (pile.stance.extent.padded(AT_EDGE * form.thickness), y);
            let (size, spacing) = (extent.size(), scene.stock.gap + BETWEEN * form.thickness);
            while !pile.items.is_empty()
                && x + size.x <= bounds.high.x
                && bottom + size.y <= bounds.high.y
                && misses < MOST_MISSES
            {
                let place = pile.stance.moved_to(Point::new(x, bottom) - extent.low);
                if let Some(depth) = depth_in_wall(scene, &place) {
                    skip = skip.min(depth.max(size.x / 8.0));
                    (bottom, misses) = (bottom + depth.max(size.y / 8.0), misses + 1);
                } else {
                    placed.extend(pile.items.next().map(|item| (item, place)));
                    bottom += size.y + spacing;
                    (y, width) = (bottom, width.max(size.x + spacing));
                }
            }
        }
        piles.retain(|pile| !pile.items.is_empty());
        (x, misses) = (x + if width > 0.0 { width } else { skip }, misses + 1);
    }
    placed
}

/// How far an item that is within the container's box runs into its wall, if it does.
fn depth_in_wall(scene: &Scene, place: &Place) -> Option<f64> {
    scene.room.sheet.wall(Detail::Rough, scene.interrupt)?;
    let (terms, mut deepest) = (scene.terms(scene.stock.form(place), None), None);
    scene.on_wall::<false>(place, terms, 0.0, |contact| {
        deepest = Some(contact.depth.max(deepest.unwrap_or(0.0)))
    });
    deepest
}
