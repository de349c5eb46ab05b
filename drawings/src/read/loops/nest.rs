//! Finds which loops are doubled, which cross, and which lie in which.

use std::collections::BTreeMap;

use super::contact::{self, Contact, Effort, Side};
use super::strip::{Reach, Strip};
use super::tree::{Node, Tree};
use super::{Loop, Piece, Slack};
use crate::plane::{Bounds, Edge, Point, reverse};
use crate::read::Fault;
use crate::read::notes::{At, Notes};
use crate::read::sketch::Source;

/// Loops touch if they are within this share of the smaller one's diagonal.
const TOUCH_SHARE: f64 = 1e-5;

/// For each pair of loops that meet, the lower index first, how they do. A loop may cross itself.
type Contacts = BTreeMap<[usize; 2], Contact>;

pub(super) struct Nest<'a> {
    loops: Vec<Loop>,
    /// Of each stroke.
    sources: &'a [Source],
    slack: Slack,
    /// The index of a loop and of an edge in it, for each box of `tree`.
    edges: Vec<[usize; 2]>,
    tree: Tree,
    effort: Effort,
}

impl<'a> Nest<'a> {
    pub(super) fn new(loops: Vec<Loop>, sources: &'a [Source], slack: Slack) -> Self {
        let effort = Effort::for_edges(loops.iter().map(|closed| closed.edges.len()).sum());
        let loops = single(loops, slack, &effort);
        let indices = |index: usize| (0..loops[index].edges.len()).map(move |edge| [index, edge]);
        let edges: Vec<_> = (0..loops.len()).flat_map(indices).collect();
        let tree = Tree::new(edges.iter().map(|&[index, edge]| loops[index].edges[edge].bounds()));
        Self { loops, sources, slack, edges, tree, effort }
    }

    fn edge(&self, index: usize) -> &Edge {
        let [closed, edge] = self.edges[index];
        &self.loops[closed].edges[edge]
    }

    /// Whether an edge only doubles some of the loops.
    pub(super) fn runs_along(&self, edge: &Edge) -> bool {
        let join = self.slack.join;
        [0.5, 0.0, 1.0, 0.2, 0.8].into_iter().map(|t| edge.at(t)).all(|point| {
            self.tree.any(Bounds::at(point).grown(join), &self.effort, &mut |index| {
                contact::beyond(self.edge(index), point, join, Side::Outside) == Side::On
            })
        })
    }

    pub(super) fn pieces(self, notes: &mut Notes) -> Result<Vec<Piece>, Fault> {
        let crossings = self.crossings(notes);
        let mut is_crossed = vec![false; self.loops.len()];
        for (&[a, b], &point) in &crossings {
            let [first, second] = [a, b].map(|index| self.source(index).place);
            let point = At(point);
            if a == b {
                notes.add(
                    "loops cross themselves, and are filled even-odd",
                    format_args!("at {point}, {first}"),
                );
            } else {
                let place = format_args!("at {point}, {first} and {second}");
                notes.add("loops cross, so neither is a hole in the other", place);
            }
            (is_crossed[a], is_crossed[b]) = (true, true);
        }
        let outlines = self.outlines(&crossings);
        if self.effort.is_spent() {
            return Err("its loops are too tangled to tell holes from parts; choose a layer".into());
        }
        let piece = |index: usize| {
            let (bounds, source) = (self.loops[index].bounds, self.source(index).clone());
            Piece { loops: vec![Vec::new()], bounds, source, is_crossed: false }
        };
        let mut pieces: Vec<_> = (0..outlines.len())
            .map(|index| (outlines[index] == index).then(|| piece(index)))
            .collect();
        for (index, Loop { mut edges, .. }) in self.loops.into_iter().enumerate() {
            let piece = pieces[outlines[index]].as_mut().expect("each outline has a piece");
            piece.is_crossed |= is_crossed[index];
            if outlines[index] == index {
                piece.loops[0] = edges;
            } else {
                reverse(&mut edges);
                piece.loops.push(edges);
            }
        }
        Ok(pieces.into_iter().flatten().collect())
    }

    fn source(&self, index: usize) -> &Source {
        &self.sources[self.loops[index].stroke]
    }

    fn tolerance(&self, [a, b]: [usize; 2]) -> f64 {
        touching([&self.loops[a], &self.loops[b]], self.slack)
    }

    /// A point at which each pair of loops crosses.
    fn crossings(&self, notes: &mut Notes) -> BTreeMap<[usize; 2], Point> {
        let crossing = |(pair @ [a, b], contact): ([usize; 2], Contact)| match contact {
            Contact::Cross(point) => Some((pair, point)),
            // Loops may also cross at their corners, or along sides that they share.
            Contact::Touch(point) => {
                let (a, b) = (&self.loops[a], &self.loops[b]);
                let (small, large) = if a.area < b.area { (a, b) } else { (b, a) };
                let sides = small
                    .samples()
                    .map(|sample| large.side(sample, self.tolerance(pair), &self.effort));
                let mut sides = sides.filter(|&side| side != Side::On);
                let first = sides.next()?;
                sides.any(|side| side != first).then_some((pair, point))
            }
            Contact::Apart => None,
        };
        self.contacts(notes).into_iter().filter_map(crossing).collect()
    }

    fn contacts(&self, notes: &mut Notes) -> Contacts {
        let (mut contacts, effort) = (Contacts::new(), Effort::for_edges(self.edges.len()));
        let reach = |index: usize| Reach::of(self.edge(index), self.slack.same);
        let reaches: Vec<Reach> = (0..self.edges.len()).map(reach).collect();
        let strips =
            self.tree.summaries(|run| Strip::around(run.iter().map(|&(_, index)| reaches[index])));
        for (index, &[closed, _]) in self.edges.iter().enumerate() {
            let (edge, own) = (self.edge(index), self.tolerance([closed; 2]));
            let window = edge.bounds().grown(self.slack.same);
            let is_near = |node: &Node| {
                node.outer.meets(window)
                    && strips.get(node.index).is_none_or(|strip| strip.meets(reaches[index]))
            };
            let is_cut_short = self.tree.any_among(is_near, &effort, &mut |other| {
                let pair = [closed, self.edges[other][0]];
                if other <= index || matches!(contacts.get(&pair), Some(Contact::Cross(_))) {
                    return false;
                }
                let tolerance = if pair[1] == closed { own } else { self.tolerance(pair) };
                match contact::between(edge, self.edge(other), tolerance, &effort) {
                    Contact::Apart => {}
                    Contact::Touch(_) if pair[1] == closed => {}
                    contact => drop(contacts.insert(pair, contact)),
                }
                // Each pair costs memory, and a search of its own.
                contacts.len() > 8 * self.edges.len()
            });
            if is_cut_short {
                let what = "so many edges lie close that crossings were sought only up to";
                notes.add(what, self.source(closed).place);
                break;
            }
        }
        contacts
    }

    /// For each loop, the outline in which it is a hole, or else itself.
    fn outlines(&self, crossings: &BTreeMap<[usize; 2], Point>) -> Vec<usize> {
        let tree = Tree::new(self.loops.iter().map(|closed| closed.bounds));
        let mut outlines: Vec<usize> = (0..self.loops.len()).collect();
        let mut order = outlines.clone();
        order.sort_by(|&a, &b| self.loops[b].area.total_cmp(&self.loops[a].area));
        for index in order {
            let (inner, tolerance) = (&self.loops[index], self.tolerance([index; 2]));
            let girth = |Bounds { low, high }| high.x - low.x + high.y - low.y;
            let floor = |node: &Node| match node.outer.grown(tolerance).holds(inner.bounds) {
                true => girth(node.inner.hull(inner.bounds)) - 4.0 * tolerance,
                false => f64::INFINITY,
            };
            // The innermost loop around this one has the least box, or else the least area in it.
            let parent = tree.least(f64::INFINITY, &self.effort, floor, &mut |other| {
                let outer = &self.loops[other];
                let mut sides =
                    inner.samples().map(|sample| outer.side(sample, tolerance, &self.effort));
                let holds = outer.area > inner.area
                    && !crossings.contains_key(&[index.min(other), index.max(other)])
                    && sides.find(|&side| side != Side::On) == Some(Side::Inside);
                if holds {
                    girth(outer.bounds) + TOUCH_SHARE * outer.area.sqrt()
                } else {
                    f64::INFINITY
                }
            });
            if let Some(parent) = parent.filter(|&parent| outlines[parent] == parent) {
                outlines[index] = parent;
            }
        }
        outlines
    }
}

fn touching([a, b]: [&Loop; 2], slack: Slack) -> f64 {
    (TOUCH_SHARE * a.bounds.size().min(b.bounds.size())).min(slack.join).max(slack.same)
}

/// The loops without those that double an earlier one.
fn single(mut loops: Vec<Loop>, slack: Slack, effort: &Effort) -> Vec<Loop> {
    let tree = Tree::new(loops.iter().map(|closed| closed.bounds));
    let widest = loops.iter().map(|closed| closed.gap).fold(0.0, f64::max);
    let mut is_double = vec![false; loops.len()];
    for (index, kept) in loops.iter().enumerate() {
        if is_double[index] {
            continue;
        }
        let reach = touching([kept; 2], slack) + kept.gap + widest;
        let may_match = |node: &Node| {
            node.outer.grown(reach).holds(kept.bounds) && kept.bounds.grown(reach).holds(node.inner)
        };
        tree.any_among(may_match, effort, &mut |other| {
            let double = &loops[other];
            let tolerance = touching([kept, double], slack) + kept.gap + double.gap;
            let lies_on = |a: &Loop, b: &Loop| {
                a.samples().all(|sample| b.side(sample, tolerance, effort) == Side::On)
            };
            is_double[other] =
                is_double[other] || other > index && lies_on(double, kept) && lies_on(kept, double);
            false
        });
    }
    let mut is_double = is_double.into_iter();
    loops.retain(|_| is_double.next() == Some(false));
    loops
}
