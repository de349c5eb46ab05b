//! Discs inside a shape that touch its edge.
//!
//! A disc is a better sample of an edge than a point is: fewer follow a curve as closely, and they
//! still feel a shape that lies right on top of their own.

use super::edges::Edges;
use super::outline::{Corner, Outline, corners};
use crate::point::{Disc, Point};

/// A probe's share of the radius of the largest disc that would fit. Below 1, so that a probe meets
/// one wall of a hollow at a time, where the distance is smooth.
const FILL: f64 = 0.6;

/// The most probes that the straight parts of an outline get, however thin the shape.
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
        corners.filter(|corner| corner.bend > 0.0).map(|c| self.probe(c.at, c.normal)).collect()
    }

    /// Probes all round, such that a convex edge strays at most about `stray` from them.
    pub(super) fn all_round<const N: usize>(&self, strays: [f64; N]) -> [Vec<Disc>; N] {
        let perimeter = 2.0 * self.outline.area() / self.thickness;
        let spacing = (0.1 * self.thickness).max(perimeter / MOST_ALONG_EDGES);
        let loops: Vec<_> =
            self.outline.loops.iter().map(|points| self.dense(points, spacing)).collect();
        strays.map(|stray| loops.iter().flat_map(|dense| self.thinned(dense, stray)).collect())
    }

    /// A probe at every corner and along every edge, with how far the loop bends outward there.
    fn dense(&self, points: &[Point], spacing: f64) -> Vec<(Disc, f64)> {
        let mut probes = Vec::new();
        for Corner { at, next, normal, edge_normal, bend } in corners(points) {
            probes.push((self.probe(at, normal), bend.max(0.0)));
            let parts = ((next - at).length() / spacing).ceil();
            let between =
                (1..parts as u32).map(|part| at + (next - at) * (f64::from(part) / parts));
            probes.extend(between.map(|point| (self.probe(point, edge_normal), 0.0)));
        }
        probes
    }

    /// Drops each probe whose neighbours stand in for it.
    fn thinned(&self, dense: &[(Disc, f64)], stray: f64) -> Vec<Disc> {
        let (mut last, mut bent) = (dense[0].0, 0.0);
        let mut kept = vec![last];
        for (index, &(probe, bend)) in dense.iter().enumerate().skip(1) {
            let next = dense[(index + 1) % dense.len()].0;
            let chord =
                (next.centre - probe.centre).length() + (probe.centre - last.centre).length();
            bent += bend;
            // An arc strays from its chord by an eighth of the chord times the angle.
            if chord * bent / 8.0 > stray
                || chord > last.radius + next.radius + 0.2 * self.thickness
            {
                kept.push(probe);
                (last, bent) = (probe, 0.0);
            }
        }
        kept
    }

    /// Shrinks a disc that touches the edge at `point` until no other part of the edge cuts it.
    fn probe(&self, point: Point, normal: Point) -> Disc {
        let (mut radius, slack) = (2.0 * self.thickness, 2.0 * self.tolerance);
        for _ in 0..16 {
            let centre = point - normal * radius;
            let (distance, gradient) = self.edges.distance(centre);
            if distance.abs() >= radius - 1.5 * slack {
                break;
            }
            let chord = point - (centre - gradient * distance);
            let through = (chord.dot(chord) - slack * slack) / (2.0 * (chord.dot(normal) - slack));
            radius = through.max(0.0).min(radius * 0.98);
        }
        Disc { centre: point - normal * (FILL * radius), radius: FILL * radius }
    }
}
