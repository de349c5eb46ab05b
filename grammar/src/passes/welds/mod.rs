//! Covers the seams of a union that run along the edges of outlines.
//!
//! A point that lies in an odd number of pieces is in the union. So the pieces' outlines, [welded]
//! into one with no edge where they abut, are added as one more piece. What else a piece asks for
//! is asked of the weld too. The seams of an intersection are those of its complement.
//!
//! [welded]: crate::outline::weld

mod frames;
mod tiles;

use std::collections::{BTreeMap, BTreeSet, HashMap};

use self::tiles::{Tile, Tiler};
use crate::UnaryOperator::Neg;
use crate::condition::{Atom, Condition};
use crate::graph::{Graph, Id, Node};
use crate::limits;
use crate::outline::edges;
use crate::outline::weld::{Map, Stroke, suspects, weld};

/// The edges that may be copied for one shape. Past that, seams stay. No verdict rests on the number.
const ROOM: usize = 2 * limits::EDGES;

pub(super) fn cover(condition: &Condition, graph: &mut Graph) -> Condition {
    let mut written = BTreeSet::new();
    condition.for_each(&mut |atom| written.extend(atom.outline(graph).map(|(id, ..)| id)));
    if written.is_empty() {
        return condition.clone();
    }
    let mut tiler = Tiler::new(graph, ROOM);
    let condition = between_pieces(condition, &mut tiler);
    // Only in what was written is every edge closed.
    let welds: HashMap<usize, usize> =
        written.into_iter().filter_map(|id| Some((id, within_outline(id, graph)?))).collect();
    condition.map(&mut |atom| {
        let same = Condition::Atom(atom);
        let Some((figure, point, is_outside)) = atom.outline(graph) else { return same };
        let Some(welded) = welds.get(&figure) else { return same };
        Condition::join(is_outside, [same, holds(*welded, point, is_outside, graph)])
    })
}

fn holds(figure: usize, [x, y]: [Id; 2], is_outside: bool, graph: &mut Graph) -> Condition {
    let level = graph.insert(Node::Outline(figure, x, y));
    Condition::Atom(Atom::closed(if is_outside { graph.unary(Neg, level) } else { level }))
}

/// A figure without the edges that it has twice, if it has any.
fn within_outline(id: usize, graph: &mut Graph) -> Option<usize> {
    let figure = graph.figure(id);
    let pairs = suspects(figure.loops.iter().flat_map(edges), figure.size());
    let loops = (!pairs.is_empty()).then(|| figure.loops.clone())?;
    let mut strokes = Map::identity().strokes(&loops, true, graph)?;
    pairs.into_iter().flatten().for_each(|edge| strokes[edge].is_suspect = true);
    let welded = weld(strokes, graph)??;
    Some(graph.add_own_figure(welded))
}

fn between_pieces(condition: &Condition, tiler: &mut Tiler) -> Condition {
    let (all, parts) = match condition {
        Condition::All(parts) => (true, parts),
        Condition::Any(parts) => (false, parts),
        Condition::Atom(_) => return condition.clone(),
    };
    let mut has_outline = false;
    condition.for_each(&mut |atom| has_outline |= atom.outline(tiler.graph).is_some());
    if !has_outline {
        return condition.clone();
    }
    let flip = |part: Condition, graph: &mut Graph| if all { part.negated(graph) } else { part };
    let pieces = Vec::from_iter(parts.iter().map(|part| flip(part.clone(), tiler.graph)));
    let mut parts = Vec::from_iter(parts.iter().map(|part| between_pieces(part, tiler)));
    for (point, mut tiles) in tiler.tiles(&pieces) {
        for group in groups(&mut tiles) {
            let group = Vec::from_iter(group.into_iter().map(|index| &tiles[index]));
            parts.extend(patch(&group, point, tiler).map(|patch| flip(patch, tiler.graph)));
        }
    }
    Condition::join(all, parts)
}

/// The sets of tiles to weld. Marks the strokes that may coincide.
///
/// Tiles that are whole pieces go with all that they abut, and so leave no seam at a corner. Any
/// other goes with one neighbour at a time, since the weld asks for the rest of each of its pieces.
fn groups(tiles: &mut [Tile]) -> Vec<Vec<usize>> {
    let places = tiles.iter().enumerate().flat_map(|(tile, Tile { strokes, .. })| {
        (0..strokes.len()).map(move |stroke| (tile, stroke))
    });
    let places = Vec::from_iter(places);
    let strokes = || tiles.iter().flat_map(|tile| &tile.strokes);
    let size = strokes().flat_map(|stroke| stroke.from).map(|at| at.range().magnitude());
    let pairs = suspects(strokes().map(|each| (&each.from, &each.edge)), size.fold(0.0, f64::max));

    let (mut leaders, mut links) = (Vec::from_iter(0..tiles.len()), Vec::new());
    for pair in pairs {
        let [a, b] = pair.map(|place| places[place]).map(|(tile, stroke)| {
            tiles[tile].strokes[stroke].is_suspect = true;
            tile
        });
        if tiles[a].rest.is_empty() && tiles[b].rest.is_empty() {
            let [a, b] = [a, b].map(|tile| leader(&mut leaders, tile));
            leaders[a] = b;
        } else if tiles[a].piece != tiles[b].piece {
            links.push([a, b]);
        }
    }
    let mut members = BTreeMap::<usize, Vec<usize>>::new();
    (0..tiles.len())
        .for_each(|tile| members.entry(leader(&mut leaders, tile)).or_default().push(tile));
    let links = BTreeSet::from_iter(
        links.into_iter().map(|link| BTreeSet::from(link.map(|tile| leader(&mut leaders, tile)))),
    );
    let linked =
        links.iter().map(|link| link.iter().flat_map(|leader| &members[leader]).copied().collect());
    let is_worth_it =
        |group: &Vec<usize>| group.len() > 1 && group.iter().any(|tile| tiles[*tile].is_outline);
    members.values().cloned().chain(linked).filter(is_worth_it).collect()
}

/// The tile that stands for all that are joined to this one.
fn leader(leaders: &mut [usize], mut tile: usize) -> usize {
    while leaders[tile] != tile {
        leaders[tile] = leaders[leaders[tile]];
        tile = leaders[tile];
    }
    tile
}

fn patch(tiles: &[&Tile], point: [Id; 2], tiler: &mut Tiler) -> Option<Condition> {
    tiler.spend(tiles.iter().map(|tile| tile.strokes.len() + tile.rest.len()).sum())?;
    let strokes: Vec<Stroke> = tiles.iter().flat_map(|tile| tile.strokes.clone()).collect();
    let is_outside = tiles.iter().filter(|tile| tile.is_outside).count() % 2 == 1;
    let odd = match weld(strokes, tiler.graph)? {
        Some(figure) => {
            // In doubt it is false, as its edges may run along a seam within one of its pieces.
            let figure = tiler.graph.add_own_figure(figure.into_patch(is_outside));
            holds(figure, point, is_outside, tiler.graph)
        }
        None if is_outside => Condition::ALWAYS,
        None => Condition::NEVER,
    };
    Some(Condition::all(tiles.iter().flat_map(|tile| tile.rest.clone()).chain([odd])))
}
