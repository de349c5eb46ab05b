//! The room and the layout that a search starts from, or the reason why there can be none.

use std::cell::Cell;

use super::form::{Place, ROUGH};
use super::mover::{Mover, Scratch};
use super::room::{Layout, Room};
use super::rooms::Rooms;
use super::scene::{Rules, Scene};
use super::stack::stack;
use super::stock::Kind;
use crate::PackError;
use crate::index::Index;
use crate::random::Random;

/// The moves in which an item must find a place in the empty container.
const LONE_MOVES: usize = 400;

/// How often a container with a parameter is doubled, for an item that gets no nearer to fitting.
const VAIN_DOUBLINGS: usize = 4;

/// How often it is doubled, and that step then halved, to find the least that the boxes stack in.
const DOUBLINGS: usize = 8;
const HALVINGS: usize = 7;

/// A layout, and whether it should be free of overlap.
pub(super) fn start(rooms: Rooms, random: &mut Random) -> Result<(Layout, bool), PackError> {
    let (stock, mut room) = (rooms.stock, rooms.first()?);
    let not_found = |obstacle| PackError::NotFound { obstacle: Some(obstacle) };
    let work = Cell::new(0);
    let mut alone = Vec::new();
    for kind in &stock.kinds {
        let (mut least, mut vain) = (f64::INFINITY, 0);
        alone.push(loop {
            let (depth, place) = lone_place(&scene(rooms, &room, 0.0, &work), kind, random);
            if rooms.interrupt.is_due() {
                return Err(PackError::NOT_FOUND);
            } else if depth == 0.0 {
                break place;
            }
            (least, vain) = if depth < 0.99 * least { (depth, 0) } else { (least, vain + 1) };
            let may_grow = rooms.have_a_parameter() && vain < VAIN_DOUBLINGS;
            room = may_grow.then(|| rooms.scaled(&room, 2.0)).flatten().ok_or_else(|| {
                let name = stock.name(kind);
                not_found(format!("the item `{name}` fits nowhere in the container, even alone"))
            })?;
        });
    }
    // The areas are those of polygons, which are this close to the shapes'.
    if !rooms.are_sheets() && stock.area > (1.0 + ROUGH) * room.sheet.area {
        let share = 100.0 * stock.area / room.sheet.area;
        return Err(not_found(format!("the items have {share:.1}% of the container's area")));
    }

    let mut stacked =
        |room: &Room| stack(&scene(rooms, room, ROUGH, &work), &alone, rooms.are_sheets(), random);
    let first = stacked(&room);
    if !rooms.have_a_parameter() {
        return Ok(first);
    }
    let larger = std::iter::successors(Some(room), |room| rooms.scaled(room, 2.0)).skip(1);
    let whole = [first.clone()]
        .into_iter()
        .chain(larger.take(DOUBLINGS).map(|room| stacked(&room)))
        .find(|found| found.1);
    let Some((mut best, _)) = whole else { return Ok(first) };
    let mut factor = 0.5_f64;
    for _ in 0..HALVINGS {
        if let Some((smaller, true)) = rooms.scaled(&best.room, factor).map(|room| stacked(&room)) {
            best = smaller;
        }
        factor = factor.sqrt();
    }
    Ok((best, true))
}

fn scene<'a>(rooms: Rooms<'a>, room: &'a Room, swell: f64, work: &'a Cell<u64>) -> Scene<'a> {
    Scene {
        stock: rooms.stock,
        room,
        rules: Rules::rough(swell, true),
        interrupt: rooms.interrupt,
        work,
    }
}

/// The best place for an item in the empty room, and how deep it is in the wall there.
fn lone_place(scene: &Scene, kind: &Kind, random: &mut Random) -> (f64, Place) {
    let (mut scratch, mut best) = (Scratch::default(), (f64::INFINITY, kind.stances[0]));
    let nobody = Index::new(scene.room.bounds(), Vec::new());
    for count in (0..LONE_MOVES).take_while(|_| !scene.interrupt.is_due()) {
        let places = [scene.room.sample(
            &kind.stances[count % kind.stances.len()],
            scene.stock.margin(),
            random,
        )];
        let mover =
            Mover { scene, item: 0, kind, places: &places, index: &nobody, weights: &[1.0; 2] };
        let place = mover.best_place(f64::INFINITY, true, &mut scratch, random);
        if scratch.best.groups.iter().all(|group| group.loss == 0.0) {
            return (0.0, place);
        } else if scratch.best.deepest < best.0 {
            best = (scratch.best.deepest, place);
        }
    }
    best
}
