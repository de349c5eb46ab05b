//! From curves in any order to parts with holes.

mod chain;
mod contact;
mod cycles;
mod gaps;
mod nest;
mod strip;
mod tree;

use std::cell::OnceCell;

use self::chain::Graph;
use self::contact::{Effort, Side};
use self::tree::Tree;
use super::notes::{At, Notes, rough};
use super::sketch::{Source, Stroke};
use super::{Fault, limits};
use crate::plane::{Bounds, Edge, Point, area, reverse};

/// Points are one if they differ by this share of the drawing's diagonal,
const SAME_SHARE: f64 = 1e-10;

/// or by this share of their distance from the origin.
const ROUNDING: f64 = 1e-13;

/// The default distance at which loose ends are joined,
const JOIN: f64 = 0.1;

/// unless this share of the drawing's diagonal is less.
const JOIN_SHARE: f64 = 1e-3;

/// The distances that count as none in one drawing.
#[derive(Clone, Copy)]
struct Slack {
    /// Between any two points.
    same: f64,
    /// Between loose ends.
    join: f64,
}

/// A part: its outline, counter-clockwise, and then its holes, clockwise.
pub(super) struct Piece {
    pub(super) loops: Vec<Vec<Edge>>,
    pub(super) bounds: Bounds,
    pub(super) source: Source,
    /// Whether one of its loops crosses a loop.
    pub(super) is_crossed: bool,
}

/// Closed edges, counter-clockwise.
struct Loop {
    edges: Vec<Edge>,
    /// The index of its first stroke.
    stroke: usize,
    /// The furthest that one of its corners was moved.
    gap: f64,
    bounds: Bounds,
    area: f64,
    tree: OnceCell<Tree>,
}

impl Loop {
    fn new(mut edges: Vec<Edge>, stroke: usize, gap: f64) -> Self {
        let area = area(&edges);
        if area < 0.0 {
            reverse(&mut edges);
        }
        let bounds = edges.iter().map(Edge::bounds).collect();
        Self { edges, stroke, gap, bounds, area: area.abs(), tree: OnceCell::new() }
    }

    /// The start and the middle of each edge.
    fn samples(&self) -> impl Iterator<Item = Point> {
        self.edges.iter().flat_map(|edge| [edge.from, edge.at(0.5)])
    }

    fn side(&self, point: Point, tolerance: f64, effort: &Effort) -> Side {
        let tree = self.tree.get_or_init(|| Tree::new(self.edges.iter().map(Edge::bounds)));
        let mut ray = Bounds::at(point).grown(tolerance);
        ray.high.x = f64::INFINITY;
        let mut side = Side::Outside;
        tree.any(ray, effort, &mut |index| {
            side = contact::beyond(&self.edges[index], point, tolerance, side);
            side == Side::On
        });
        side
    }
}

/// The parts, and the furthest that an end was moved.
pub(super) fn pieces(
    strokes: Vec<Stroke>,
    join: Option<f64>,
    notes: &mut Notes,
) -> Result<(Vec<Piece>, f64), Fault> {
    let bounds: Bounds =
        strokes.iter().flat_map(|stroke| &stroke.edges).map(Edge::bounds).collect();
    let same = (SAME_SHARE * bounds.size()).max(ROUNDING * bounds.magnitude());
    let same = same.max(1.0 / limits::COORDINATE);
    let slack =
        Slack { same, join: join.unwrap_or(JOIN.min(JOIN_SHARE * bounds.size())).max(same) };

    let (mut loops, mut loose, mut sources) = (Vec::new(), Vec::new(), Vec::new());
    for (index, Stroke { mut edges, source }) in strokes.into_iter().enumerate() {
        drop_specks(&mut edges, same);
        if edges.is_empty() {
            notes.skip("curves of no length", source.place);
        } else if is_loop(&edges, same) {
            edges.last_mut().expect("there are edges").to = edges[0].from;
            loops.push(Loop::new(edges, index, 0.0));
        } else {
            loose.extend(edges.into_iter().map(|edge| (edge, index)));
        }
        sources.push(source);
    }
    let mut graph = Graph::new(loose, slack);
    loops.extend(cycles::take(&mut graph));
    loops.sort_by_key(|closed| closed.stroke);
    let gap = loops.iter().map(|closed| closed.gap).filter(|&gap| gap > same).fold(0.0, f64::max);

    let nest = nest::Nest::new(loops, &sources, slack);
    graph.links.retain(|link| !nest.runs_along(&link.edge));
    for chain in graph.chains() {
        let ([from, to], place) = (chain.ends.map(At), sources[chain.stroke].place);
        let what = match chain.is_open {
            true => {
                format!(
                    "left out open chains, whose ends are not within {:?}",
                    rough(slack.join, 3)
                )
            }
            false => "left out lines that branch off an outline".to_owned(),
        };
        notes.add(&what, format_args!("from {from} to {to}, {place}"));
    }
    Ok((nest.pieces(notes)?, gap))
}

/// Drops the edges that are all but points. The next edge starts where they did.
fn drop_specks(edges: &mut Vec<Edge>, same: f64) {
    let mut start = None;
    edges.retain_mut(|edge| {
        edge.from = start.take().unwrap_or(edge.from);
        start = (edge.bounds().size() <= same).then_some(edge.from);
        start.is_none()
    });
}

/// Whether the edges end where they start, and do not just go back the way that they came.
fn is_loop(edges: &[Edge], same: f64) -> bool {
    let start = edges[0].from;
    let is_wide = |edge: &Edge| edge.fan(start).abs() > same * (edge.at(0.5) - start).length();
    (edges[edges.len() - 1].to - start).length() <= same && edges.iter().any(is_wide)
}

/// Sets of indices that are merged.
struct Sets(Vec<usize>);

impl Sets {
    fn new(count: usize) -> Self {
        Self((0..count).collect())
    }

    /// The member that stands for the set.
    fn root(&mut self, mut index: usize) -> usize {
        while self.0[index] != index {
            self.0[index] = self.0[self.0[index]];
            index = self.0[index];
        }
        index
    }

    /// The lower root stands for both.
    fn merge(&mut self, [a, b]: [usize; 2]) {
        let (a, b) = (self.root(a), self.root(b));
        self.0[a.max(b)] = a.min(b);
    }
}
