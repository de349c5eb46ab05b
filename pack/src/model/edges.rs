//! The distance to an outline.

use super::outline::{Corner, Outline, corners};
use crate::point::{Bounds, Disc, Point};
use crate::tree::Tree;

/// An outline's edges: a tree of its loops, and for each loop a binary tree of runs.
#[derive(Debug)]
pub(super) struct Edges {
    /// Each edge, with the normal at its far end.
    edges: Vec<(Corner, Point)>,
    runs: Vec<Run>,
    /// Numbered by the run that is the whole loop.
    loops: Tree,
}

/// Consecutive edges, which lie within `width` of the segment between their ends.
#[derive(Clone, Copy, Debug)]
struct Run {
    from: Point,
    to: Point,
    width: f64,
    parts: Parts,
}

#[derive(Clone, Copy, Debug)]
enum Parts {
    Edge(usize),
    Halves([usize; 2]),
}

/// The nearest edge so far.
struct Nearest {
    distance: f64,
    edge: usize,
}

impl Run {
    /// At most the distance to any of its edges.
    fn least(&self, point: Point) -> f64 {
        point.away_from(self.from, self.to).length() - self.width
    }
}

impl Edges {
    /// The outline must have a loop.
    pub(super) fn new(outline: &Outline) -> Self {
        let mut this = Self { edges: Vec::new(), runs: Vec::new(), loops: Tree::default() };
        let mut loops = Vec::new();
        for points in &outline.loops {
            let (first, normals) =
                (this.edges.len(), || corners(points).map(|corner| corner.normal));
            this.edges.extend(corners(points).zip(normals().skip(1).chain(normals())));
            let bounds = Bounds::around(points.iter().copied());
            let disc = Disc { centre: bounds.middle(), radius: bounds.size().length() / 2.0 };
            loops.push((this.add_run(first, this.edges.len()), disc));
        }
        Self { loops: Tree::numbered(loops.into_iter()), ..this }
    }

    fn add_run(&mut self, first: usize, end: usize) -> usize {
        let (from, to) = (self.edges[first].0.at, self.edges[end - 1].0.next);
        let strays =
            self.edges[first..end].iter().map(|edge| edge.0.at.away_from(from, to).length());
        let (width, middle) = (strays.fold(0.0, f64::max), first.midpoint(end));
        let parts = match end - first {
            1 => Parts::Edge(first),
            _ => Parts::Halves([self.add_run(first, middle), self.add_run(middle, end)]),
        };
        self.runs.push(Run { from, to, width, parts });
        self.runs.len() - 1
    }

    /// The distance to the outline, which is negative in the shape, and its gradient.
    pub(super) fn distance(&self, point: Point) -> (f64, Point) {
        self.distance_by(self.nearest(point), point)
    }

    /// The number of the nearest edge.
    pub(super) fn nearest(&self, point: Point) -> usize {
        let mut nearest = Nearest { distance: f64::INFINITY, edge: 0 };
        self.loops.nearest(point, |run| {
            self.approach(point, (self.runs[run].least(point), run), &mut nearest);
            nearest.distance
        });
        nearest.edge
    }

    /// The nearest of a few edges.
    #[inline]
    pub(super) fn nearest_of(&self, edges: [u16; 4], point: Point) -> usize {
        let mut nearest = Nearest { distance: f64::INFINITY, edge: 0 };
        for edge in edges {
            let (Corner { at, next, .. }, edge) =
                (self.edges[usize::from(edge)].0, usize::from(edge));
            let away = point.away_from(at, next);
            if away.dot(away) < nearest.distance {
                nearest = Nearest { distance: away.dot(away), edge };
            }
        }
        nearest.edge
    }

    /// [`Self::distance`], given the nearest edge.
    #[inline]
    pub(super) fn distance_by(&self, edge: usize, point: Point) -> (f64, Point) {
        let (corner, far_normal) = self.edges[edge];
        let (share, away) =
            (point.share_along(corner.at, corner.next), point.away_from(corner.at, corner.next));
        if 0.0 < share && share < 1.0 {
            return (away.dot(corner.edge_normal), corner.edge_normal);
        }
        let sign = away.dot(if share > 0.0 { far_normal } else { corner.normal }).signum();
        (away.length() * sign, away.unit() * sign)
    }

    fn approach(&self, point: Point, (least, run): (f64, usize), nearest: &mut Nearest) {
        match self.runs[run].parts {
            _ if least >= nearest.distance => {}
            Parts::Edge(edge) => *nearest = Nearest { distance: least, edge },
            Parts::Halves(halves) => {
                let [first, second] = halves.map(|half| (self.runs[half].least(point), half));
                for half in if first.0 < second.0 { [first, second] } else { [second, first] } {
                    self.approach(point, half, nearest);
                }
            }
        }
    }
}
