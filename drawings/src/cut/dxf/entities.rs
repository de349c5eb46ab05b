//! A loop as the fewest entities that hold its curves exactly.

use std::f64::consts::{PI, TAU};

use super::Tags;
use super::frame::MODEL_SPACE;
use crate::cut::exact::{joined, merged};
use crate::plane::{Arc, Course, Digits, Edge};

/// Pieces of an arc are put together up to a half turn, and a little more for rounding.
const HALF_TURN: f64 = PI + 1e-9;

/// For angles, ratios and bulges.
const PLAIN: Digits = Digits { magnitude: 1.0 };

/// The flag of a spline that lies in a plane.
const PLANAR: u8 = 8;

#[derive(PartialEq)]
enum Kind {
    Polyline,
    Ellipse,
    Spline,
}

fn kind(edge: &Edge) -> Kind {
    match edge.course {
        Course::Arc(arc) if !arc.oval.is_round() => Kind::Ellipse,
        Course::Line | Course::Arc(_) => Kind::Polyline,
        Course::Quadratic(_) | Course::Cubic(_) => Kind::Spline,
    }
}

impl Tags {
    pub(super) fn closed_loop(&mut self, layer: &str, edges: &[Edge]) {
        let digits = Digits::of(edges);
        let is_one_arc = edges.windows(2).all(|pair| joined(&pair[0], &pair[1], TAU).is_some());
        if let (Course::Arc(arc), true) = (edges[0].course, is_one_arc) {
            return self.ellipse(layer, &edges[0], arc, Some([0.0, TAU]), digits);
        }
        let edges = merged(edges, HALF_TURN);
        for run in edges.chunk_by(|a, b| kind(a) == kind(b) && kind(a) != Kind::Ellipse) {
            match (kind(&run[0]), run[0].course) {
                (Kind::Ellipse, Course::Arc(arc)) => {
                    self.ellipse(layer, &run[0], arc, None, digits)
                }
                (Kind::Spline, _) => self.spline(layer, run, digits),
                _ => self.polyline(layer, run, run.len() == edges.len(), digits),
            }
        }
    }

    fn polyline(&mut self, layer: &str, run: &[Edge], is_closed: bool, digits: Digits) {
        self.entity("LWPOLYLINE", MODEL_SPACE, layer, "AcDbPolyline");
        self.tag(90, run.len() + usize::from(!is_closed)).tag(70, u8::from(is_closed));
        for edge in run {
            self.flat(10, edge.from, digits);
            if let Course::Arc(arc) = edge.course {
                self.tag(42, PLAIN.number(libm::tan(arc.sweep / 4.0)));
            }
        }
        if !is_closed {
            self.flat(10, run[run.len() - 1].to, digits);
        }
    }

    /// The edge's circle, or its ellipse between two parameters, which by default are the edge's.
    fn ellipse(
        &mut self,
        layer: &str,
        edge: &Edge,
        arc: Arc,
        span: Option<[f64; 2]>,
        digits: Digits,
    ) {
        let (centre, radius) = (arc.centre(edge.ends()), arc.radius(edge.ends()));
        if arc.oval.is_round() {
            self.entity("CIRCLE", MODEL_SPACE, layer, "AcDbCircle");
            self.point(10, centre, digits).tag(40, digits.number(radius));
            return;
        }
        let first = if arc.sweep > 0.0 { edge.from } else { edge.to };
        let start = arc.oval.rounded(first - centre).angle();
        let [start, end] =
            span.unwrap_or([start, start + arc.sweep.abs()].map(|t| t.rem_euclid(TAU)));
        self.entity("ELLIPSE", MODEL_SPACE, layer, "AcDbEllipse").point(10, centre, digits);
        self.point(11, arc.oval.axis * radius, digits).tag(40, PLAIN.number(arc.oval.ratio));
        self.tag(41, PLAIN.number(start)).tag(42, PLAIN.number(end));
    }

    /// Bézier curves as one cubic spline, in which each knot stands three times.
    fn spline(&mut self, layer: &str, run: &[Edge], digits: Digits) {
        let count = 3 * run.len() + 1;
        self.entity("SPLINE", MODEL_SPACE, layer, "AcDbSpline").tag(210, 0).tag(220, 0).tag(230, 1);
        self.tag(70, PLANAR).tag(71, 3).tag(72, count + 4).tag(73, count).tag(74, 0);
        for index in 0..count + 4 {
            self.tag(40, (index.saturating_sub(1) / 3).min(run.len()));
        }
        self.point(10, run[0].from, digits);
        for edge in run {
            for point in edge.controls().into_iter().chain([edge.to]) {
                self.point(10, point, digits);
            }
        }
    }
}
