//! The boundaries of a `HATCH`, as edges.

use std::f64::consts::TAU;

use super::space::Space;
use super::tags::Record;
use super::{curves, spline};
use crate::plane::{Affine, Edge, Ellipse, Point};
use crate::read::Fault;
use crate::read::sketch::{Sketch, Source};

/// The flag of a boundary that is a polyline.
const POLYLINE: i32 = 2;

/// The flag of a boundary that only keeps the pattern off some text.
const TEXT_BOX: i32 = 8;

pub(super) fn add(
    hatch: &Record,
    space: Space,
    source: &Source,
    sketch: &mut Sketch,
) -> Result<(), Fault> {
    let plane = space.of_entity(hatch)?.level(hatch.number(30, 0.0)?);
    // The pattern follows the boundaries, and has some of the same codes.
    let tags = hatch.tags.split(|tag| tag.code == 75).next().unwrap_or_default();
    for boundary in (Record { tags, ..*hatch }).each(92) {
        let flags = boundary.flags(92)?;
        if flags & TEXT_BOX != 0 {
            continue;
        } else if flags & POLYLINE != 0 {
            sketch.add(curves::bulged(&curves::vertices(&boundary)?, true, plane), source)?;
            continue;
        }
        for curve in boundary.each(72) {
            let edges = edges(&curve, plane, sketch)?;
            if edges.is_empty() {
                sketch.notes.skip(super::ILL_FORMED, source.place);
            }
            sketch.add(edges, source)?;
        }
    }
    Ok(())
}

fn edges(curve: &Record, plane: Affine, sketch: &mut Sketch) -> Result<Vec<Edge>, Fault> {
    let space = Space { plane, z: Point::default() };
    let (major, ratio) = match curve.flags(72)? {
        1 => return curves::line(curve, space),
        2 => (Point::new(curve.number(40, 0.0)?, 0.0), 1.0),
        3 => (Point::new(curve.number(11, 0.0)?, curve.number(21, 0.0)?), curve.number(40, 1.0)?),
        4 => return spline::edges(curve, spline::IN_HATCH, space, sketch),
        _ => return Ok(Vec::new()),
    };
    // The angles are those of the points, not parameters, and are counted the way that the arc runs.
    let parameter = |degrees: f64| {
        let Point { x, y } = Point::towards((degrees % 360.0).to_radians());
        Point::new(x * ratio, y).angle()
    };
    let (start, end) = (parameter(curve.number(50, 0.0)?), parameter(curve.number(51, 360.0)?));
    let sweep = Some((end - start).rem_euclid(TAU)).filter(|sweep| *sweep > 1e-11).unwrap_or(TAU);
    let minor = major.left() * if curve.number(73, 1.0)? == 0.0 { -ratio } else { ratio };
    let radii = [plane.step(major), plane.step(minor)];
    Ok(Ellipse { centre: space.point(curve.point(10)?), radii }.edges(start, sweep))
}
