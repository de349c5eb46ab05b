//! Takes corners out of rings, and only ever gives up what is to their left.
//!
//! A move puts a shorter path in place of a few edges. Between the two lie triangles that are all to
//! the left of the old edges, which is tested exactly. So no winding number rises. No other edge
//! may meet those triangles, so the rings stay simple and apart.

use super::grid::{
    Bounds, Edge, Point, bounds, crossing, joined, meet, share_a_point, side, square,
};
use crate::paver::Interrupt;
use crate::paving::planes::polygon::edges;

/// The shares of the leeway that the passes allow. Cheap moves go first, so a straight side is
/// whole before a true corner is cut.
const PASSES: [f64; 7] = [0.001, 0.01, 0.04, 0.12, 0.25, 0.5, 1.0];

/// A speck is beside an edge if it is within this many times the leeway of it.
const BESIDE: f64 = 4.0;

/// Rings with fewer corners. All that is given up is within `leeway` steps of the old rings, or
/// twice that in a speck.
pub(super) fn simplified(rings: &[Vec<Point>], leeway: f64, stop: Interrupt) -> Vec<Vec<Point>> {
    let mut rings = Rings::new(rings);
    for share in PASSES {
        // The first pass is always made, as it takes out the corners that turn nowhere.
        while rings.sweep(share * leeway) && !stop.is_due() {}
        if stop.is_due() {
            break;
        }
    }
    rings.drop_specks(leeway);
    rings.into_lists()
}

/// A corner, and the edge that starts at it.
#[derive(Clone, Copy)]
struct Corner {
    point: Point,
    /// None once it has been taken out.
    next: Option<usize>,
    previous: usize,
    /// How far the edge may be from those that it stands for.
    drift: f64,
    /// The least leeway with which a move from here is worth another try.
    need: f64,
}

struct Rings {
    corners: Vec<Corner>,
    /// Node n is around nodes 2n and 2n + 1. The second half is around each corner's edge.
    tree: Vec<Bounds>,
}

impl Rings {
    fn new(lists: &[Vec<Point>]) -> Self {
        let mut corners = Vec::new();
        for list in lists {
            let start = corners.len();
            let number = |index: usize| start + index % list.len();
            corners.extend(list.iter().enumerate().map(|(index, &point)| {
                let (next, previous) = (number(index + 1), number(index + list.len() - 1));
                Corner { point, next: Some(next), previous, drift: 0.0, need: 0.0 }
            }));
        }
        let tree = vec![bounds([]); 2 * corners.len().next_power_of_two()];
        let mut rings = Self { corners, tree };
        (0..rings.corners.len()).for_each(|corner| rings.refit(corner));
        rings
    }

    fn edge(&self, corner: usize) -> Option<Edge> {
        let Corner { point, next, .. } = self.corners[corner];
        Some([point, self.corners[next?].point])
    }

    fn refit(&mut self, corner: usize) {
        let mut node = self.tree.len() / 2 + corner;
        self.tree[node] = bounds(self.edge(corner).into_iter().flatten());
        while node > 1 {
            node /= 2;
            self.tree[node] = joined(self.tree[2 * node], self.tree[2 * node + 1]);
        }
    }

    /// Tries both moves at every corner, and says whether any was made.
    fn sweep(&mut self, leeway: f64) -> bool {
        let (mut has_moved, mut rests) = (false, None);
        for a in 0..self.corners.len() {
            if self.corners[a].need > leeway {
                continue;
            }
            let next = |corner: usize| self.corners[corner].next;
            let Some((b, c)) = next(a).and_then(|b| Some((b, next(b)?))) else { continue };
            // A corner that a move has just led to waits, so that edges grow evenly.
            let Some(d) = next(c).filter(|&d| d != a && rests != Some(a)) else { continue };
            let moved = self.shorten(&[a, b, c], None, leeway).or_else(|need| {
                let tip = self.tip([a, b, c, d]).ok_or(need)?;
                self.shorten(&[a, b, c, d], Some(tip), leeway).map_err(|other| other.min(need))
            });
            match moved {
                Ok(()) => (has_moved, rests) = (true, self.corners[a].next),
                Err(need) => self.corners[a].need = need,
            }
        }
        has_moved
    }

    /// A point just to the left of where the first and the last of three edges would meet.
    fn tip(&self, path: [usize; 4]) -> Option<Point> {
        let [a, b, c, d] = path.map(|corner| self.corners[corner].point);
        let tip = crossing([a, b], [c, d])?;
        let mut guesses = [0, 1, 2, 8].into_iter().flat_map(|steps| square(tip, steps));
        guesses.find(|&tip| [[a, b], [b, c], [c, d]].iter().all(|&edge| side(edge, tip) >= 0))
    }

    /// Goes from the first corner of a path to its last by way of `tip`, or else straight. If it
    /// cannot, the error is the leeway that it might with.
    fn shorten(&mut self, path: &[usize], tip: Option<Point>, leeway: f64) -> Result<(), f64> {
        let (first, last) = (path[0], path[path.len() - 1]);
        let old = &[0, 1, 2, path.len() - 1].map(|at| self.corners[path[at]].point)[..path.len()];
        let (start, end) = (old[0], old[old.len() - 1]);
        let apex = tip.unwrap_or(end);
        let triangles = || old.windows(2).map(|edge| [edge[0], edge[1], apex]);
        if tip == Some(start)
            || tip == Some(end)
            || triangles().any(|[a, b, c]| side([a, b], c) < 0)
        {
            return Err(f64::INFINITY);
        }
        let new = &[start, apex, end][..path.len() - 1];
        let most = |a: f64, b: f64| a.max(b);
        let before = path[..path.len() - 1].iter().map(|&corner| self.corners[corner].drift);
        let drift = before.fold(0.0, most)
            + old[1..old.len() - 1].iter().map(|&point| distance(point, new)).fold(0.0, most)
            + tip.map_or(0.0, |tip| distance(tip, old));
        if drift > leeway || tip.is_some_and(|tip| folds([start, tip], end)) {
            return Err(drift.max(leeway.next_up()));
        }

        // A ring of four corners could turn inside out with no edge in the way.
        if let (&[a, b, c, d], true) = (old, self.corners[last].next == Some(first)) {
            let area = side([a, b], c) + side([a, c], d);
            (side([a, apex], d).signum() == area.signum()).then_some(()).ok_or(f64::INFINITY)?;
        }
        // The edges before and after the path may touch the triangles at its ends only.
        let is_in_the_way = |corner: usize| {
            let Some(edge @ [from, to]) = self.edge(corner) else { return false };
            let (is_before, is_after) = (corner == self.corners[first].previous, corner == last);
            let is_within = |point: Point| triangles().any(|triangle| holds(triangle, point));
            let crosses = |(index, pair): (usize, &[Point])| match index {
                0 if is_before => folds(edge, pair[1]),
                _ if is_after && pair[1] == end => folds([pair[0], end], to),
                _ => meet(edge, [pair[0], pair[1]]),
            };
            (is_after || !path.contains(&corner))
                && ((!is_after && is_within(from))
                    || (!is_before && is_within(to))
                    || new.windows(2).enumerate().any(crosses))
        };
        if self.any_near(1, bounds(old.iter().copied().chain(tip)), &is_in_the_way) {
            return Err(leeway.next_up());
        }

        path[1..path.len() - 1].iter().for_each(|&corner| self.corners[corner].next = None);
        let mut link = |from: usize, to: usize| {
            (self.corners[from].next, self.corners[from].drift) = (Some(to), drift);
            self.corners[to].previous = from;
        };
        if let Some(tip) = tip {
            link(first, path[1]);
            link(path[1], last);
            self.corners[path[1]].point = tip;
        } else {
            link(first, last);
        }
        path[..path.len() - 1].iter().for_each(|&corner| self.refit(corner));
        // The paths that take in a new edge start at it, or up to two corners before.
        let previous = self.corners[first].previous;
        for corner in [self.corners[previous].previous, previous, first, path[1]] {
            self.corners[corner].need = 0.0;
        }
        Ok(())
    }

    /// Gives up each thin triangle that lies beside another ring, as the corner of a box may.
    fn drop_specks(&mut self, leeway: f64) {
        for a in 0..self.corners.len() {
            let (Some(b), c) = (self.corners[a].next, self.corners[a].previous) else { continue };
            let corners @ [p, q, r] = [a, b, c].map(|corner| self.corners[corner].point);
            let drift = [a, b, c].map(|it| self.corners[it].drift).into_iter().fold(0.0, f64::max);
            if self.corners[b].next != Some(c)
                || side([p, q], r) <= 0
                || drift + inradius(corners) > 2.0 * leeway
            {
                continue;
            }
            let near =
                bounds(corners.into_iter().flat_map(|it| square(it, (BESIDE * leeway) as i64)));
            let other = |corner: usize| self.edge(corner).filter(|_| ![a, b, c].contains(&corner));
            let is_beside =
                |edge: Edge| corners.iter().any(|&it| distance(it, &edge) <= BESIDE * leeway);
            if self.any_near(1, near, &|corner| other(corner).is_some_and(is_beside))
                && !self.any_near(1, near, &|corner| {
                    other(corner)
                        .is_some_and(|[it, _]| !corners.contains(&it) && holds(corners, it))
                })
            {
                for corner in [a, b, c] {
                    self.corners[corner].next = None;
                    self.refit(corner);
                }
            }
        }
    }

    /// Whether `test` holds of some corner, under a node of the tree, whose edge may reach `near`.
    fn any_near(&self, node: usize, near: Bounds, test: &impl Fn(usize) -> bool) -> bool {
        share_a_point(self.tree[node], near)
            && match node.checked_sub(self.tree.len() / 2) {
                Some(corner) => test(corner),
                None => (2 * node..2 * node + 2).any(|child| self.any_near(child, near, test)),
            }
    }

    fn into_lists(mut self) -> Vec<Vec<Point>> {
        let lists = (0..self.corners.len()).map(|mut at| {
            let mut list = Vec::new();
            while let Some(next) = self.corners[at].next.take() {
                list.push(self.corners[at].point);
                at = next;
            }
            list
        });
        lists.filter(|list| !list.is_empty()).collect()
    }
}

/// Whether a path that goes on from an edge to `next` runs back along it.
fn folds(edge @ [from, to]: Edge, next: Point) -> bool {
    side(edge, next) == 0 && (from < to) != (to < next)
}

/// Whether a triangle that is counter-clockwise, or flat, holds a point.
fn holds(triangle: [Point; 3], point: Point) -> bool {
    share_a_point(bounds(triangle), [point; 2])
        && edges(&triangle).all(|(from, to)| side([from, to], point) >= 0)
}

/// The furthest that a point of a counter-clockwise triangle is from its edges, to within rounding.
fn inradius(triangle @ [a, b, c]: [Point; 3]) -> f64 {
    let length = |(from, to): (Point, Point)| {
        let [x, y] = [0, 1].map(|axis| (to[axis] - from[axis]) as f64);
        (x * x + y * y).sqrt()
    };
    side([a, b], c) as f64 / edges(&triangle).map(length).sum::<f64>()
}

/// From a point to a path, to within rounding.
fn distance(point: Point, path: &[Point]) -> f64 {
    let square = |edge: &[Point]| {
        let [side, aim] =
            [edge[1], point].map(|end| [0, 1].map(|axis| (end[axis] - edge[0][axis]) as f64));
        let along = (side[0] * aim[0] + side[1] * aim[1]) / (side[0] * side[0] + side[1] * side[1]);
        let [x, y] = [0, 1].map(|axis| aim[axis] - side[axis] * along.clamp(0.0, 1.0));
        x * x + y * y
    };
    path.windows(2).map(square).fold(f64::INFINITY, f64::min).sqrt()
}
