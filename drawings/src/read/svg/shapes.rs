//! SVG's basic shapes, as edges.

use std::f64::consts::{FRAC_PI_2, TAU};

use svgtypes::NumberListParser;

use super::lengths::{Axis, Scales};
use super::path;
use super::style::Style;
use crate::plane::{Edge, Ellipse, Point, sides};
use crate::read::sketch::too_many_edges;
use crate::read::{Fault, limits};

/// The strokes of an element, or `None` if it is no shape.
pub(super) fn strokes(
    tag: &str,
    style: &Style,
    scales: Scales,
    warn: &mut dyn FnMut(&str),
) -> Result<Option<Vec<Vec<Edge>>>, Fault> {
    let mut length = |name: &str, axis| {
        let length = scales.length(style.get(name).filter(|text| *text != "auto")?, axis);
        if length.is_none() {
            warn(&format!("ignored each `{name}` that is not a length"));
        }
        length
    };
    let mut pair = |x, y| [length(x, Axis::X), length(y, Axis::Y)];
    let point = |pair: [Option<f64>; 2]| Point::from(pair.map(|length| length.unwrap_or(0.0)));
    // A radius that is missing or negative is the same as the other.
    let radii = |pair: [Option<f64>; 2]| {
        let [x, y] = pair.map(|radius| radius.filter(|radius| *radius >= 0.0));
        point([x.or(y), y.or(x)])
    };
    let edges = match tag {
        "path" => return path::strokes(style.get("d").unwrap_or_default(), warn).map(Some),
        "line" => vec![Edge::line([point(pair("x1", "y1")), point(pair("x2", "y2"))])],
        "rect" => {
            rect(point(pair("x", "y")), point(pair("width", "height")), radii(pair("rx", "ry")))
        }
        "ellipse" => ellipse(point(pair("cx", "cy")), radii(pair("rx", "ry"))),
        "circle" => ellipse(point(pair("cx", "cy")), point([length("r", Axis::Diagonal); 2])),
        "polygon" | "polyline" => {
            let corners = corners(style.get("points").unwrap_or_default(), warn)?;
            let count = corners.len().saturating_sub(usize::from(tag == "polyline"));
            sides(&corners).take(count).map(Edge::line).collect()
        }
        _ => return Ok(None),
    };
    Ok(Some(vec![edges]))
}

fn upright(centre: Point, radii: Point) -> Ellipse {
    Ellipse { centre, radii: [Point::new(radii.x, 0.0), Point::new(0.0, radii.y)] }
}

fn ellipse(centre: Point, radii: Point) -> Vec<Edge> {
    if radii.x > 0.0 && radii.y > 0.0 { upright(centre, radii).edges(0.0, TAU) } else { Vec::new() }
}

fn rect(low: Point, size: Point, radii: Point) -> Vec<Edge> {
    if size.x <= 0.0 || size.y <= 0.0 {
        return Vec::new();
    }
    let corners =
        |low: Point, high: Point| [low, Point::new(high.x, low.y), high, Point::new(low.x, high.y)];
    if radii.x == 0.0 || radii.y == 0.0 {
        return sides(&corners(low, low + size)).map(Edge::line).collect();
    }
    let radii = Point::new(radii.x.min(size.x / 2.0), radii.y.min(size.y / 2.0));
    let centres = corners(low + radii, low + size - radii);
    let arcs = [0, 1, 2, 3].map(|index| {
        upright(centres[index], radii).edges((index + 2) as f64 * FRAC_PI_2, FRAC_PI_2)[0]
    });
    (0..4)
        .flat_map(|index| [arcs[index], Edge::line([arcs[index].to, arcs[(index + 1) % 4].from])])
        .collect()
}

fn corners(text: &str, warn: &mut dyn FnMut(&str)) -> Result<Vec<Point>, Fault> {
    let (mut numbers, mut is_whole) = (Vec::new(), true);
    for number in NumberListParser::from(text) {
        match number {
            Ok(_) if numbers.len() > 2 * limits::EDGES => return Err(too_many_edges()),
            Ok(number) => numbers.push(number),
            Err(_) => is_whole = false,
        }
    }
    let (pairs, odd) = numbers.as_chunks();
    if !is_whole || !odd.is_empty() {
        warn("`points` are read only up to their first mistake");
    }
    Ok(pairs.iter().copied().map(Point::from).collect())
}
