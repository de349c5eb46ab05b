//! Lines, arcs, ellipses and polylines, as edges.

use std::f64::consts::TAU;

use super::space::{Space, cross, normal};
use super::tags::Record;
use crate::plane::{Affine, Arc, Edge, Ellipse, Oval, Point};
use crate::read::Fault;

/// An ellipse that sweeps this much more than a turn has a rounded 2π, and is whole.
const ROUNDED_TURN: f64 = 1e-4;

// The flags of a polyline.
const CLOSED: i32 = 1;
const SPATIAL: i32 = 8;

/// The flag of a vertex that guides a smoothed polyline, and is not on it.
const FRAME: i32 = 16;

type Edges = Result<Vec<Edge>, Fault>;

pub(super) fn line(line: &Record, space: Space) -> Edges {
    Ok(vec![Edge::line([space.point(line.point(10)?), space.point(line.point(11)?)])])
}

/// An `ARC`, or a `CIRCLE`.
pub(super) fn arc(arc: &Record, space: Space) -> Edges {
    let (space, radius) = (space.of_entity(arc)?, arc.number(40, 0.0)?.abs());
    let [start, end] = match arc.is("ARC") {
        true => [arc.number(50, 0.0)?, arc.number(51, 360.0)?],
        false => [0.0, 360.0],
    };
    if radius == 0.0 || start == end {
        return Ok(Vec::new());
    }
    let sweep =
        Some((end - start).rem_euclid(360.0)).filter(|sweep| *sweep > 1e-9).unwrap_or(360.0);
    let radii = [space.plane.x * radius, space.plane.y * radius];
    let circle = Ellipse { centre: space.point(arc.point(10)?), radii };
    Ok(circle.edges((start % 360.0).to_radians(), sweep.to_radians()))
}

pub(super) fn ellipse(ellipse: &Record, space: Space) -> Edges {
    let (major, ratio) = (ellipse.point(11)?, ellipse.number(40, 1.0)?);
    let radii = [space.step(major), space.step(cross(normal(ellipse)?, major)) * ratio];
    let (start, end) = (ellipse.number(41, 0.0)?, ellipse.number(42, TAU)?);
    let is_whole = start == end || (TAU..TAU + ROUNDED_TURN).contains(&(end - start));
    let sweep = Some((end - start).rem_euclid(TAU)).filter(|sweep| *sweep > 0.0 && !is_whole);
    Ok(Ellipse { centre: space.point(ellipse.point(10)?), radii }
        .edges(start, sweep.unwrap_or(TAU)))
}

/// An `LWPOLYLINE`.
pub(super) fn light_polyline(line: &Record, space: Space) -> Edges {
    let plane = space.of_entity(line)?.level(line.number(38, 0.0)?);
    Ok(bulged(&vertices(line)?, line.flags(70)? & CLOSED != 0, plane))
}

/// The vertices that a record lists.
pub(super) fn vertices(line: &Record) -> Result<Vec<(Point, f64)>, Fault> {
    line.each(10).map(|vertex| flat(&vertex)).collect()
}

pub(super) fn polyline(line: &Record, records: &[Record], space: Space) -> Edges {
    let (flags, mut vertices) = (line.flags(70)?, Vec::new());
    let is_spatial = flags & SPATIAL != 0;
    for vertex in records {
        if vertex.flags(70)? & FRAME == 0 {
            vertices.push(if is_spatial {
                (space.point(vertex.point(10)?), 0.0)
            } else {
                flat(vertex)?
            });
        }
    }
    let height = line.number(30, line.number(38, 0.0)?)?;
    let plane = if is_spatial { Affine::IDENTITY } else { space.of_entity(line)?.level(height) };
    Ok(bulged(&vertices, flags & CLOSED != 0, plane))
}

/// A vertex, and the bulge of the edge that leaves it: the tangent of a quarter of its sweep.
fn flat(vertex: &Record) -> Result<(Point, f64), Fault> {
    Ok((Point::new(vertex.number(10, 0.0)?, vertex.number(20, 0.0)?), vertex.number(42, 0.0)?))
}

pub(super) fn bulged(vertices: &[(Point, f64)], is_closed: bool, plane: Affine) -> Vec<Edge> {
    let count = vertices.len().saturating_sub(usize::from(!is_closed));
    let mut edges = Vec::with_capacity(count);
    for (&(from, bulge), &(to, _)) in
        vertices.iter().zip(vertices.iter().cycle().skip(1)).take(count)
    {
        if bulge == 0.0 || from == to {
            edges.push(Edge::line([from, to]));
        } else {
            let arc = Arc { oval: Oval::ROUND, sweep: 4.0 * libm::atan(bulge) };
            edges.extend(Ellipse::between([from, to], arc, (1.0 / bulge - bulge) / 2.0));
        }
    }
    edges.iter().map(|edge| edge.mapped(plane)).collect()
}
