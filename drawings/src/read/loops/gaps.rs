//! Finds the end that a loose one was meant to meet.

use super::Sets;
use super::chain::Graph;
use super::contact::Effort;
use super::tree::{Node, Tree};
use crate::plane::{Bounds, Course, Edge, Point};

/// Twins are the two sides of a thin wall, if they are this much further apart than their ends miss.
const TWIN_REACH: f64 = 20.0;

impl Graph {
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
    pub(super) fn nearest_loose_ends(&self) -> Option<Sets> {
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
        for step in loose_ends.indices().map(|index| loose[index]) {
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

    /// Where two lines run past each other's loose ends, makes one end where the other does.
    pub(super) fn trim_overlaps(&mut self) {
        let mut loose = self.loose_ends();
        loose.retain(|&step| self.edge(step).course == Course::Line);
        let tree = Tree::new(loose.iter().map(|&step| Bounds::at(self.edge(step).from)));
        let (mut is_met, effort) = (vec![false; loose.len()], Effort::for_edges(self.links.len()));
        for (index, &step) in loose.iter().enumerate() {
            let (edge, join, mut found) = (self.edge(step), self.slack.join, None);
            let (window, normal) =
                (edge.bounds().grown(join), Point::towards((edge.to - edge.from).angle()).left());
            let is_near = |&Node { outer, .. }: &Node| {
                let Point { x, y } = (outer.high - outer.low) / 2.0;
                let height = normal.dot(outer.low + Point::new(x, y) - edge.from);
                outer.meets(window)
                    && height.abs() <= join + (normal.x * x).abs() + (normal.y * y).abs()
            };
            tree.any_among(is_near, &effort, &mut |other| {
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
}
