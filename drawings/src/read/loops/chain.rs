//! Loose edges as a graph, in which ends that meet are one node and doubled edges one link.

use std::collections::HashMap;

use super::contact::Effort;
use super::tree::Tree;
use super::{Sets, Slack};
use crate::plane::{Bounds, Course, Edge, Point};

/// Ends are joined this often, as one may be loose again once a tiny edge is dropped.
const ROUNDS: usize = 3;

/// Edges are twins if they are within the join distance, and this share of their chord.
const TWIN_SHARE: f64 = 0.05;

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
    pub(super) slack: Slack,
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

    fn same_points(&self) -> Sets {
        let tree = Tree::new(self.points.iter().copied().map(Bounds::at));
        let (mut sets, effort) =
            (Sets::new(self.points.len()), Effort::for_edges(self.links.len()));
        for node in tree.indices() {
            if sets.root(node) == node {
                tree.any(
                    Bounds::at(self.points[node]).grown(self.slack.same),
                    &effort,
                    &mut |other| {
                        sets.merge([node, other]);
                        false
                    },
                );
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

    /// Whether two edges run alike, from start to end.
    pub(super) fn are_twins(&self, a: &Edge, b: &Edge) -> bool {
        let share = TWIN_SHARE * (a.to - a.from).length();
        let is_near = |step: Point| step.length() <= share.min(self.slack.join) + self.slack.same;
        is_near(a.to - b.to) && [0.0, 0.3, 0.7].into_iter().all(|t| is_near(a.at(t) - b.at(t)))
    }

    /// Whether an edge would be nothing if its ends were joined.
    pub(super) fn is_tiny(&self, edge: &Edge) -> bool {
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
