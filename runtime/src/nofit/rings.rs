//! Joins the edges of pieces into simple rings, and rings into polygons. Every step is exact.

use std::collections::HashMap;

use super::Polygon;
use super::grid::{Edge, Grid, Point, bounds, share_a_point, side};
use crate::paving::planes::polygon::edges;

/// The rings around a union of pieces that share no area. Its inside is to the left of each edge.
///
/// The pieces meet along sides that are level or upright, or else at corners only.
pub(super) fn join(all: &[Edge]) -> Vec<Vec<Point>> {
    let mut all = cancelled(all);
    all.sort_unstable();
    let mut is_used = vec![false; all.len()];
    let (mut rings, mut walk, mut places) = (Vec::new(), Vec::new(), HashMap::new());
    for start in 0..all.len() {
        let mut at = start;
        while !std::mem::replace(&mut is_used[at], true) {
            let [from, to] = all[at];
            places.insert(from, walk.len());
            walk.push(from);
            // A walk that comes back to a corner has closed a ring.
            if let Some(&place) = places.get(&to) {
                let ring = walk.split_off(place);
                ring.iter().for_each(|corner| _ = places.remove(corner));
                rings.push(ring);
            }
            at = leftmost(&all, all[at]).unwrap_or(start);
        }
        debug_assert!(walk.is_empty());
    }
    rings
}

/// Of the sorted edges that start where one ends, the one that turns furthest to the left. Taking
/// it keeps parts that only touch apart.
fn leftmost(all: &[Edge], [from, to]: Edge) -> Option<usize> {
    let first = all.partition_point(|edge| edge[0] < to);
    let choices = (first..all.len()).take_while(|&index| all[index][0] == to);
    choices.max_by(|&a, &b| {
        let [turn_a, turn_b] = [a, b].map(|index| side([from, to], all[index][1]).signum());
        turn_a.cmp(&turn_b).then(side(all[b], all[a][1]).cmp(&0))
    })
}

/// What is left once opposite edges along the axes cancel. No corner lies within an edge of these.
fn cancelled(all: &[Edge]) -> Vec<Edge> {
    let is_slanted = |[from, to]: &Edge| from[0] != to[0] && from[1] != to[1];
    let mut kept: Vec<_> = all.iter().copied().filter(is_slanted).collect();
    for (along, across) in [(0, 1), (1, 0)] {
        // Each is a line, a place on it, and a change in the number of edges that run forwards.
        let mut changes = Vec::new();
        for &[from, to] in all {
            if from[across] == to[across] {
                changes.extend([(from[across], from[along], 1), (to[across], to[along], -1)]);
            } else {
                // The tip of a piece may rest on this line, whichever way its edges run.
                changes.push((from[across], from[along], 0));
            }
        }
        changes.sort_unstable();
        let mut forwards = 0_i32;
        for pair in changes.windows(2) {
            let ((line, lo, change), (_, hi, _)) = (pair[0], pair[1]);
            forwards += change;
            if forwards != 0 && lo < hi {
                let ends = if forwards > 0 { [lo, hi] } else { [hi, lo] };
                kept.push(ends.map(|end| if along == 0 { [end, line] } else { [line, end] }));
            }
        }
    }
    kept
}

/// Gives each clockwise ring to the smallest ring around it. Larger polygons come first.
pub(super) fn nest(grid: Grid, rings: Vec<Vec<Point>>) -> Vec<Polygon> {
    let area = |ring: &[Point]| edges(ring).map(|(a, b)| side([a, b], ring[0])).sum::<i128>();
    let (mut shells, holes): (Vec<_>, Vec<_>) = rings.into_iter().partition(|ring| area(ring) > 0);
    shells.sort_by_cached_key(|ring| -area(ring));
    let boxes: Vec<_> = shells.iter().map(|ring| bounds(ring.iter().copied())).collect();
    let placed = |ring: &[Point]| ring.iter().map(|&corner| grid.position(corner)).collect();
    let mut polygons: Vec<_> =
        shells.iter().map(|ring| Polygon { exterior: placed(ring), holes: Vec::new() }).collect();
    for hole in holes {
        let edge = [hole[0], hole[1]];
        let is_around = |&index: &usize| {
            share_a_point(boxes[index], [edge[0]; 2]) && surrounds(&shells[index], edge)
        };
        // Every hole lies in some shell, so in the largest if in no other.
        let index = (1..shells.len()).rev().find(is_around).unwrap_or(0);
        polygons[index].holes.push(placed(&hole));
    }
    polygons
}

/// Whether a ring goes round the middle of another ring's edge, which is never on it.
fn surrounds(ring: &[Point], [from, to]: Edge) -> bool {
    let middle = [from[0] + to[0], from[1] + to[1]];
    let doubled = edges(ring).map(|(a, b)| [a, b].map(|corner| corner.map(|steps| 2 * steps)));
    let is_crossed = |&[a, b]: &Edge| {
        (a[1] > middle[1]) != (b[1] > middle[1]) && (side([a, b], middle) > 0) == (b[1] > a[1])
    };
    doubled.filter(is_crossed).count() % 2 == 1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tip_that_rests_on_an_edge_makes_a_corner_of_it() {
        let square = [[0, -4], [4, -4], [4, 0], [0, 0]];
        for triangle in [[[2, 0], [2, 3], [0, 3]], [[2, 0], [4, 3], [2, 3]]] {
            let all = Vec::from_iter(edges(&square).chain(edges(&triangle)).map(Edge::from));
            let rings = join(&all);
            assert!(rings.len() == 2 && rings.iter().all(|ring| ring.contains(&[2, 0])));
        }
    }
}
