//! A `SPLINE` as edges, one knot span at a time.
//!
//! A span is a rational Bézier curve. With equal weights and a degree up to 3 it is an edge as it
//! is, and so is one of degree 2 that lies on an ellipse. Cubics stand in for any other.

use super::fit_points;
use super::space::Space;
use super::tags::{Record, Tag};
use crate::plane::{Arc, Bounds, Course, Edge, Ellipse, Oval, Point};
use crate::read::sketch::{Sketch, too_many_edges};
use crate::read::{Fault, limits};

/// How far a stand-in may stray, as a share of the diagonal of the spline's control points.
const TOLERANCE: f64 = 1e-6;

/// A span is halved no more often than this.
const DEEPEST: usize = 16;

/// Weights that differ by this share are equal.
const NOISE: f64 = 1e-14;

/// The group codes of a spline's degree and weights.
pub(super) struct Codes {
    degree: i16,
    weight: i16,
}

pub(super) const ALONE: Codes = Codes { degree: 71, weight: 41 };
pub(super) const IN_HATCH: Codes = Codes { degree: 94, weight: 42 };

/// A control point.
#[derive(Clone, Copy)]
struct Control {
    point: Point,
    weight: f64,
}

impl Control {
    fn mix(self, other: Self, share: f64) -> Self {
        let weight = self.weight * (1.0 - share) + other.weight * share;
        let pull = other.weight * share / weight;
        Self { point: self.point * (1.0 - pull) + other.point * pull, weight }
    }
}

/// None, if the spline is ill-formed.
pub(super) fn edges(
    spline: &Record,
    codes: Codes,
    space: Space,
    sketch: &mut Sketch,
) -> Result<Vec<Edge>, Fault> {
    // What a `HELIX` adds to its spline has some of the same codes.
    let own = spline.tags.split(|tag| tag.bytes() == b"AcDbHelix").next().unwrap_or_default();
    let spline = &Record { tags: own, ..*spline };
    let numbers = |code| spline.all(code).map(Tag::number).collect::<Result<Vec<_>, _>>();
    let points = spline.each(10).map(|control| control.point(10)).collect::<Result<Vec<_>, _>>()?;
    if points.is_empty() {
        let what = "splines with only fit points are rebuilt, and may differ between those points";
        sketch.notes.add(what, spline.place);
        return fit_points::edges(spline, space);
    }
    let degree = spline.number(codes.degree, 3.0)? as usize;
    if degree > limits::DEGREE {
        let (place, most) = (spline.place, limits::DEGREE);
        return Err(format!("at {place}, a spline's degree is above {most}"));
    }
    let (mut knots, mut weights) = (numbers(40)?, numbers(codes.weight)?);
    if weights.is_empty() {
        weights = vec![1.0; points.len()];
    }
    if knots.is_empty() {
        knots.extend(
            (0..=points.len() + degree).map(|index| index.max(degree).min(points.len()) as f64),
        );
    }
    let is_sound = (1..points.len()).contains(&degree)
        && (knots.len(), weights.len()) == (points.len() + degree + 1, points.len())
        && knots.is_sorted()
        && weights.iter().all(|weight| *weight > 0.0);
    if !is_sound {
        return Ok(Vec::new());
    }
    let control = |(point, weight)| Control { point: space.point(point), weight };
    let controls: Vec<Control> = points.into_iter().zip(weights).map(control).collect();
    let bounds: Bounds = controls.iter().map(|control| Bounds::at(control.point)).collect();
    let tolerance = (TOLERANCE * bounds.size()).max(NOISE * bounds.magnitude());

    let mut edges = Vec::new();
    for (controls, knots) in controls.windows(degree + 1).zip(knots[1..].windows(2 * degree)) {
        if knots[degree - 1] < knots[degree] {
            let span = bezier(controls, knots);
            match exact(&span) {
                Some(exact) => edges.extend(exact),
                None => {
                    let error = approximate(&span, tolerance, DEEPEST, &mut edges);
                    sketch.approximation = sketch.approximation.max(error);
                }
            }
        }
        if edges.len() > sketch.room() {
            return Err(too_many_edges());
        }
    }
    // Spans meet but for rounding, unless a knot stands so often that the spline jumps.
    for index in 1..edges.len() {
        if (edges[index].from - edges[index - 1].to).length() > tolerance {
            return Ok(Vec::new());
        }
        edges[index].from = edges[index - 1].to;
    }
    Ok(edges)
}

/// The Bézier points of the span between the middle two knots, by de Boor's method. Each has some
/// steps at the span's start and the rest at its end.
fn bezier(controls: &[Control], knots: &[f64]) -> Vec<Control> {
    let degree = controls.len() - 1;
    let point = |at_end: usize| {
        let mut row = controls.to_vec();
        for level in 0..degree {
            let t = knots[if level < at_end { degree } else { degree - 1 }];
            for index in 0..degree - level {
                let (low, high) = (knots[index + level], knots[index + degree]);
                row[index] = row[index].mix(row[index + 1], (t - low) / (high - low));
            }
        }
        row[0]
    };
    (0..=degree).map(point).collect()
}

fn exact(span: &[Control]) -> Option<Vec<Edge>> {
    let (from, to) = (span[0].point, span[span.len() - 1].point);
    let is_even = span.iter().all(|control| (control.weight / span[0].weight - 1.0).abs() <= NOISE);
    let course = match *span {
        [_, _] => Course::Line,
        [_, control, _] if is_even => Course::Quadratic(control.point),
        [_, first, second, _] if is_even => Course::Cubic([first.point, second.point]),
        [start, apex, end] => {
            // On an ellipse, this is the cosine of half the sweep.
            let cos = apex.weight / (start.weight * end.weight).sqrt();
            let (sin, half) = (((1.0 - cos) * (1.0 + cos)).sqrt(), (to - from) / 2.0);
            let outward = (apex.point - from - half) * (cos / sin);
            let oval = Oval::of([outward, half]);
            let sign = outward.cross(half).signum();
            let arc = Arc { oval, sweep: 2.0 * libm::atan2(sin, cos) * sign };
            return (oval.ratio > TOLERANCE)
                .then(|| Ellipse::between([from, to], arc, sign * cos / sin));
        }
        _ => return None,
    };
    Some(vec![Edge { from, to, course }])
}

/// Adds cubics with the span's own ends and tangents, and returns how far from it they may be.
fn approximate(span: &[Control], tolerance: f64, depth: usize, edges: &mut Vec<Edge>) -> f64 {
    let degree = span.len() - 1;
    let handle = |end: Control, next: Control| {
        end.point.mix(next.point, degree as f64 * next.weight / (3.0 * end.weight))
    };
    let (from, to) = (span[0].point, span[degree].point);
    let handles = [handle(span[0], span[1]), handle(span[degree], span[degree - 1])];
    let error = distance(span, [from, handles[0], handles[1], to]);
    if error > tolerance && depth > 0 {
        let (mut row, mut early) = (span.to_vec(), vec![span[0]]);
        for level in 0..degree {
            (0..degree - level).for_each(|index| row[index] = row[index].mix(row[index + 1], 0.5));
            early.push(row[0]);
        }
        let first = approximate(&early, tolerance, depth - 1, edges);
        return first.max(approximate(&row, tolerance, depth - 1, edges));
    }
    edges.push(Edge { from, to, course: Course::Cubic(handles) });
    error
}

/// Bounds the distance between a span and a cubic at any one parameter.
///
/// Their difference is a rational Bézier curve of three degrees more, with positive weights. So it
/// is no longer than its longest control point.
fn distance(span: &[Control], cubic: [Point; 4]) -> f64 {
    let (mut sums, mut binomial) = (vec![(Point::default(), 0.0); span.len() + 3], 1.0);
    for (i, control) in span.iter().enumerate() {
        for (j, factor) in [1.0, 3.0, 3.0, 1.0].into_iter().enumerate() {
            let (weight, (offset, total)) = (binomial * factor * control.weight, sums[i + j]);
            sums[i + j] = (offset + (control.point - cubic[j]) * weight, total + weight);
        }
        binomial *= (span.len() - 1 - i) as f64 / (i + 1) as f64;
    }
    sums.into_iter().map(|(offset, total)| offset.length() / total).fold(0.0, f64::max)
}
