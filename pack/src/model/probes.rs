//! Discs inside a shape that touch its edge.
//!
//! Two polygons first meet at a corner of one, so a probe at each convex corner finds a slight
//! overlap exactly. Those along the edges find edges that cross, and a shape that lies on another.

use super::edges::Edges;
use super::outline::{Corner, Outline, corners};
use crate::point::{Disc, Point};

/// A probe's share of the radius of the largest disc that would fit. Below 1, so that a probe meets
/// one wall of a hollow at a time, where the distance is smooth.
const FILL: f64 = 0.6;

/// The most places that are tried along the edges, however thin the shape.
const MOST_ALONG_EDGES: f64 = 20_000.0;

/// Makes probes for an outline that is within `tolerance` of a shape about `thickness` thick.
pub(super) struct Prober<'a> {
    pub(super) outline: &'a Outline,
    pub(super) edges: &'a Edges,
    pub(super) thickness: f64,
    pub(super) tolerance: f64,
}

impl Prober<'_> {
    /// Probes at the convex corners alone. Another shape's probes find the rest of the edge.
    pub(super) fn at_corners(&self) -> Vec<Disc> {
        let corners = self.outline.loops.iter().flat_map(|points| corners(points));
        corners.filter_map(|corner| self.at_corner(corner)).collect()
    }

    /// Probes at the convex corners, and as many between them as leave no wide opening.
    pub(super) fn all_round(&self) -> Vec<Disc> {
        let perimeter = 2.0 * self.outline.area() / self.thickness;
        let spacing = (0.1 * self.thickness).max(perimeter / MOST_ALONG_EDGES);
        self.outline
            .loops
            .iter()
            .flat_map(|points| self.thinned(&self.dense(points, spacing)))
            .collect()
    }

    /// Probes all along a loop, each with whether it is at a corner.
    fn dense(&self, points: &[Point], spacing: f64) -> Vec<(Disc, bool)> {
        let mut probes = Vec::new();
        for corner @ Corner { at, next, edge_normal, .. } in corners(points) {
            probes.extend(self.at_corner(corner).map(|probe| (probe, true)));
            let parts = ((next - at).length() / spacing).ceil();
            let between =
                (0..parts as u32).map(|part| at + (next - at) * ((f64::from(part) + 0.5) / parts));
            probes.extend(
                between.map(|point| (self.probe(point, edge_normal, f64::INFINITY), false)),
            );
        }
        probes
    }

    /// Drops each probe along an edge whose neighbours stand in for it.
    fn thinned(&self, dense: &[(Disc, bool)]) -> Vec<Disc> {
        let mut kept = Vec::<Disc>::new();
        for (index, &(probe, is_at_corner)) in dense.iter().enumerate() {
            let next = dense[(index + 1) % dense.len()].0;
            // In a spike the probes are small, and another spike could slip between them.
            let leaves_an_opening = |last: &Disc| {
                let (apart, radii) =
                    ((next.centre - last.centre).length(), last.radius + next.radius);
                apart > radii + (0.3 * self.thickness).min(2.0 * radii + 0.1 * self.thickness)
            };
            if is_at_corner || kept.last().is_none_or(leaves_an_opening) {
                kept.push(probe);
            }
        }
        kept
    }

    /// A disc of radius r stands out of the corner's edges by about r times an eighth of the bend's square.
    fn at_corner(&self, Corner { at, normal, bend, .. }: Corner) -> Option<Disc> {
        (bend > 0.0).then(|| self.probe(at, normal, 8.0 * self.tolerance / (bend * bend)))
    }

    /// Shrinks a disc that touches the edge at `point` until no other part of the edge cuts it.
    fn probe(&self, point: Point, normal: Point, largest: f64) -> Disc {
        let (mut radius, slack) =
            (largest.min(2.0 * self.thickness), self.tolerance + 1e-9 * self.thickness);
        for _ in 0..64 {
            let centre = point - normal * radius;
            let (distance, gradient) = self.edges.distance(centre);
            if -distance >= radius - 1.5 * slack {
                return Disc { centre: point - normal * (FILL * radius), radius: FILL * radius };
            }
            let chord = point - (centre - gradient * distance);
            let through = (chord.dot(chord) - slack * slack) / (2.0 * (chord.dot(normal) - slack));
            radius = through.max(0.3 * radius).min(0.95 * radius);
        }
        Disc { centre: point, radius: 0.0 }
    }
}

/// The `count` probes that best stand for all, after a first one.
pub(super) fn foremost(first: Disc, probes: &[Disc], count: usize) -> Vec<Disc> {
    let (mut chosen, mut last) = (vec![first], first);
    let mut uncovered = vec![f64::INFINITY; probes.len()];
    while chosen.len() < count {
        for (reach, probe) in uncovered.iter_mut().zip(probes) {
            *reach = reach.min((probe.centre - last.centre).length() + probe.radius - last.radius);
        }
        match uncovered.iter().zip(probes).max_by(|a, b| a.0.total_cmp(b.0)) {
            Some((&reach, &probe)) if reach > 0.0 => last = probe,
            _ => break,
        }
        chosen.push(last);
    }
    chosen
}
