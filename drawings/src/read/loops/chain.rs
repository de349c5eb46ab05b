//! Joins the ends of loose edges, and drops the edges that are then doubled.

use std::collections::HashMap;

use super::contact::Effort;
use super::tree::{Node, Tree};
use super::{Sets, Slack};
use crate::plane::{Bounds, Course, Edge, Point};

/// Ends are joined this often, as one may be loose again once a tiny edge is dropped.
const ROUNDS: usize = 3;

/// Edges are twins if they are within the join distance, and this share of their chord.
const TWIN_SHARE: f64 = 0.05;

/// Twins are the two sides of a thin wall, if they are this much further apart than their ends miss.
const TWIN_REACH: f64 = 20.0;

/// An edge between two nodes.
pub(super) struct Link {
    pub(super) edge: Edge,
    pub(super) nodes: [usize; 2],
    /// The index of its stroke.
    pub(super) stroke: usize,
    /// How many times it was drawn.
    pub(super) copies: usize,
    /// The furthest that one of its ends was moved.
    pub(super) gap: f64,
}

pub(super) struct Graph {
    /// In the order of the file.
    pub(super) links: Vec<Link>,
    /// Where each node is.
    pub(super) points: Vec<Point>,
    /// Whether each node is on a loop that has been taken out.
    pub(super) on_loop: Vec<bool>,
    slack: Slack,
}

/// Links that are joined to one another, and belong to no loop.
pub(super) struct Chain {
    pub(super) ends: [Point; 2],
    pub(super) stroke: usize,
    /// Whether an end of it meets nothing.
    pub(super) is_open: bool,
}

impl Graph {
    /// Takes each edge with the index of its stroke.
    pub(super) fn new(edges: Vec<(Edge, usize)>, slack: Slack) -> Self {
        let (mut points, mut indices) = (Vec::new(), HashMap::new());
        let link = |(edge, stroke)| Link { edge, nodes: [0; 2], stroke, copies: 1, gap: 0.0 };
        let mut links: Vec<Link> = edges.into_iter().map(link).collect();
        // The lowest of some nodes stands for them all, so a line's end moves rather than a curve's.
        for is_line in [false, true] {
            for link in
                links.iter_mut().filter(|link| (link.edge.course == Course::Line) == is_line)
            {
                link.nodes = link.edge.ends().map(|point| {
                    *indices.entry([point.x.to_bits(), point.y.to_bits()]).or_insert_with(|| {
                        points.push(point);
                        points.len() - 1
                    })
                });
            }
        }
        drop(indices);
        let mut graph = Self { links, on_loop: vec![false; points.len()], points, slack };
        graph.merge(graph.same_points());
        for _ in 0..ROUNDS {
            let Some(sets) = graph.nearest_loose_ends() else { break };
            graph.merge(sets);
        }
        graph.trim_overlaps();
        graph
    }

    /// Where two lines run past each other's loose ends, makes one end where the other does.
    fn trim_overlaps(&mut self) {
        let mut loose = self.loose_ends();
        loose.retain(|&step| self.edge(step).course == Course::Line);
        let tree = Tree::new(loose.iter().map(|&step| Bounds::at(self.edge(step).from)));
        let (mut is_met, effort) = (vec![false; loose.len()], Effort::for_edges(self.links.len()));
        for (index, &step) in loose.iter().enumerate() {
            let (edge, join, mut found) = (self.edge(step), self.slack.join, None);
            tree.any(edge.bounds().grown(join), &effort, &mut |other| {
                let line = self.edge(loose[other]);
                let overlaps = !(is_met[index] || is_met[other])
                    && (edge.to - edge.from).dot(line.to - line.from) < 0.0
                    && (line.from - edge.to).length() > join
                    && line.from.distance_to(edge.ends()) <= join
                    && edge.from.distance_to(line.ends()) <= join;
                found = overlaps.then_some(other);
                overlaps
            });
            if let Some(other) = found {
                (is_met[index], is_met[other]) = (true, true);
                let node = self.node(loose[other]);
                let link = &mut self.links[step / 2];
                link.gap += self.points[node].distance_to(edge.ends());
                link.nodes[step % 2] = node;
                link.edge = Edge::line(link.nodes.map(|node| self.points[node]));
            }
        }
    }

    fn same_points(&self) -> Sets {
        let tree = Tree::new(self.points.iter().copied().map(Bounds::at));
        let (mut sets, effort) =
            (Sets::new(self.points.len()), Effort::for_edges(self.links.len()));
        for (node, &point) in self.points.iter().enumerate() {
            if sets.root(node) == node {
                tree.any(Bounds::at(point).grown(self.slack.same), &effort, &mut |other| {
                    sets.merge([node, other]);
                    false
                });
            }
        }
        sets
    }

    /// Link n is walked forwards as step 2n, and backwards as step 2n + 1.
    pub(super) fn edge(&self, step: usize) -> Edge {
        let edge = self.links[step / 2].edge;
        if step.is_multiple_of(2) { edge } else { edge.reversed() }
    }

    /// Where a step starts.
    pub(super) fn node(&self, step: usize) -> usize {
        self.links[step / 2].nodes[step % 2]
    }

    /// A step from each node that has one link, or only twins.
    fn loose_ends(&self) -> Vec<usize> {
        let (mut lasts, mut is_loose) =
            (vec![None; self.points.len()], vec![true; self.points.len()]);
        for step in 0..2 * self.links.len() {
            if let Some(last) = lasts[self.node(step)].replace(step) {
                is_loose[self.node(step)] &= self.are_twins(&self.edge(last), &self.edge(step));
            }
        }
        lasts
            .into_iter()
            .zip(is_loose)
            .filter_map(|(step, is_loose)| step.filter(|_| is_loose))
            .collect()
    }

    /// Puts each loose end with the nearest other and with its twins', if any is near enough. Ends
    /// that already meet stay as they are, so a run of tiny edges does not shrink to a point.
    fn nearest_loose_ends(&self) -> Option<Sets> {
        let loose = Some(self.loose_ends()).filter(|loose| !loose.is_empty())?;
        let start = |step: usize| self.points[self.node(step)];
        let loose_ends = Tree::new(loose.iter().map(|&step| Bounds::at(start(step))));
        let all_ends = Tree::new((0..2 * self.links.len()).map(|step| Bounds::at(start(step))));
        let (mut sets, effort) = (None, Effort::for_edges(self.links.len()));
        let mut merge = |steps: [usize; 2]| {
            let nodes = steps.map(|step| self.node(step));
            sets.get_or_insert_with(|| Sets::new(self.points.len())).merge(nodes);
        };
        let join = self.slack.join + self.slack.same;
        for &step in &loose {
            let edge = self.edge(step);
            let distance = |index: usize| (start(loose[index]) - edge.from).length();
            let floor = |within: &Node| within.outer.distance(edge.from);
            let nearest = loose_ends.least(join, &effort, floor, &mut |index| {
                let other = self.edge(loose[index]);
                let is_own = other.from == edge.to && self.is_tiny(&edge);
                if is_own || self.are_twins(&edge, &other) {
                    f64::INFINITY
                } else {
                    distance(index)
                }
            });
            nearest.into_iter().for_each(|index| merge([step, loose[index]]));
            let reach = nearest.map_or(join, |index| join.min(TWIN_REACH * distance(index)));
            all_ends.any(Bounds::at(edge.from).grown(reach), &effort, &mut |other| {
                if start(other) != edge.from && self.are_twins(&edge, &self.edge(other)) {
                    merge([step, other]);
                }
                false
            });
        }
        sets
    }

    /// Whether two edges run alike, from start to end.
    fn are_twins(&self, a: &Edge, b: &Edge) -> bool {
        let share = TWIN_SHARE * (a.to - a.from).length();
        let is_near = |step: Point| step.length() <= share.min(self.slack.join) + self.slack.same;
        is_near(a.to - b.to) && [0.0, 0.3, 0.7].into_iter().all(|t| is_near(a.at(t) - b.at(t)))
    }

    /// Whether an edge would be nothing if its ends were joined.
    fn is_tiny(&self, edge: &Edge) -> bool {
        matches!(edge.course, Course::Arc(_)) || edge.stray() <= self.slack.join
    }

    fn merge(&mut self, mut sets: Sets) {
        let mut links = std::mem::take(&mut self.links);
        links.retain_mut(|link| {
            let (ends, is_tiny) = (link.edge.ends(), self.is_tiny(&link.edge));
            link.nodes = link.nodes.map(|node| sets.root(node));
            [link.edge.from, link.edge.to] = link.nodes.map(|node| self.points[node]);
            link.gap += (link.edge.from - ends[0]).length().max((link.edge.to - ends[1]).length());
            link.nodes[0] != link.nodes[1] || !is_tiny
        });
        // Doubles come together in this order, whichever way they run.
        let key = |(index, link): (usize, &Link)| {
            let ([a, b], middle) = (link.nodes, link.edge.at(0.5));
            ([a.min(b), a.max(b)], middle.x + middle.y * std::f64::consts::FRAC_1_PI, index)
        };
        let mut order: Vec<_> = links.iter().enumerate().map(key).collect();
        order.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)).then(a.2.cmp(&b.2)));
        order.dedup_by(|(nodes, _, index), (kept_nodes, _, kept)| {
            let (a, b) = (&links[*index], &links[*kept]);
            let is_double = nodes == kept_nodes
                && [b.edge, b.edge.reversed()].iter().any(|b| self.are_twins(&a.edge, b));
            if is_double {
                let double = *index.max(kept);
                *kept = *index.min(kept);
                links[*kept].copies += std::mem::take(&mut links[double].copies);
            }
            is_double
        });
        links.retain(|link| link.copies > 0);
        self.links = links;
    }

    fn degrees(&self) -> Vec<usize> {
        let mut degrees = vec![0; self.points.len()];
        self.links.iter().flat_map(|link| link.nodes).for_each(|node| degrees[node] += 1);
        degrees
    }

    pub(super) fn chains(&self) -> Vec<Chain> {
        let (mut sets, degrees) = (Sets::new(self.points.len()), self.degrees());
        self.links.iter().for_each(|link| sets.merge(link.nodes));
        let (mut chains, mut indices) = (Vec::new(), HashMap::new());
        for link in &self.links {
            let index = *indices.entry(sets.root(link.nodes[0])).or_insert_with(|| {
                chains.push((
                    Chain { ends: link.edge.ends(), stroke: link.stroke, is_open: false },
                    0,
                ));
                chains.len() - 1
            });
            let (chain, found) = &mut chains[index];
            for node in link.nodes.into_iter().filter(|&node| degrees[node] == 1) {
                chain.ends[usize::from(*found > 0)] = self.points[node];
                chain.is_open |= !self.on_loop[node];
                *found += 1;
            }
        }
        chains.into_iter().map(|(chain, _)| chain).collect()
    }
}
