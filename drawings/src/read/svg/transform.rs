//! The `transform` of an element, as an attribute or in CSS.

use svgtypes::{Length, LengthUnit, Transform, TransformOrigin};

use super::lengths::{Axis, Scales, quantity};
use super::style::Style;
use crate::plane::{Affine, Point};

/// The map from an element to its parent, or `None` if the element cannot be drawn.
pub(super) fn of(style: &Style, scales: Scales, warn: &mut dyn FnMut(&str)) -> Option<Affine> {
    let Some(text) = style.get("transform").filter(|text| *text != "none") else {
        return Some(Affine::IDENTITY);
    };
    let map =
        if style.declared("transform").is_some() { css(text, scales) } else { attribute(text) };
    let Some(map) = map else {
        warn("ignored transforms that cannot be read");
        return Some(Affine::IDENTITY);
    };
    if map.x.cross(map.y) == 0.0 {
        warn("skipped elements that a transform flattens");
        return None;
    }
    if style.get("transform-box").is_some_and(|name| name != "view-box") {
        warn("ignored `transform-box`, so these elements may be out of place");
    }
    let origin =
        style.get("transform-origin").map_or(Some(Point::default()), |text| origin(text, scales));
    let origin = origin.unwrap_or_else(|| {
        warn("ignored transform origins that cannot be read");
        Point::default()
    });
    Some(Affine::shift(origin) * map * Affine::shift(-origin))
}

fn matrix([a, b, c, d, e, f]: [f64; 6]) -> Affine {
    Affine { x: Point::new(a, b), y: Point::new(c, d), origin: Point::new(e, f) }
}

fn attribute(text: &str) -> Option<Affine> {
    let Transform { a, b, c, d, e, f } = text.parse().ok()?;
    Some(matrix([a, b, c, d, e, f]))
}

/// The plane functions of CSS, whose lengths and angles have units.
fn css(text: &str, scales: Scales) -> Option<Affine> {
    let number =
        |text: &str| quantity(text).filter(|(_, unit)| unit.is_empty()).map(|(number, _)| number);
    let angle = |text: &str| {
        let (number, unit) = quantity(text)?;
        let units =
            [("", 1.0), ("deg", 1.0), ("grad", 0.9), ("turn", 360.0), ("rad", 1_f64.to_degrees())];
        Some((number * units.iter().find(|(name, _)| *name == unit)?.1).to_radians())
    };
    let shift = |x, y| {
        Some(Affine::shift(Point::new(scales.length(x, Axis::X)?, scales.length(y, Axis::Y)?)))
    };
    let scale = |x, y| Some(Affine::scale(number(x)?, number(y)?));
    let skew =
        |x, y| Some(matrix([1.0, libm::tan(angle(y)?), libm::tan(angle(x)?), 1.0, 0.0, 0.0]));
    text.split_terminator(')').try_fold(Affine::IDENTITY, |map, call| {
        let (name, arguments) = call.split_once('(')?;
        let arguments: Vec<&str> = arguments.split(',').collect();
        let next = match (name.trim().to_ascii_lowercase().as_str(), &arguments[..]) {
            ("matrix", _) => attribute(&format!("matrix({})", arguments.join(","))),
            ("translate", &[x, y]) => shift(x, y),
            ("translate" | "translatex", &[x]) => shift(x, "0"),
            ("translatey", &[y]) => shift("0", y),
            ("scale", &[x, y] | &[x @ y]) => scale(x, y),
            ("scalex", &[x]) => scale(x, "1"),
            ("scaley", &[y]) => scale("1", y),
            ("rotate", &[turn]) => angle(turn).map(Affine::turn),
            ("skew", &[x, y]) => skew(x, y),
            ("skew" | "skewx", &[x]) => skew(x, "0"),
            ("skewy", &[y]) => skew("0", y),
            _ => None,
        };
        Some(map * next?)
    })
}

fn origin(text: &str, scales: Scales) -> Option<Point> {
    let TransformOrigin { x_offset, y_offset, .. } = text.parse().ok()?;
    let length = |Length { number, unit }, axis| match unit {
        LengthUnit::None => Some(number),
        LengthUnit::Percent => scales.length(&format!("{number}%"), axis),
        _ => scales.length(&format!("{number}{unit:?}"), axis),
    };
    Some(Point::new(length(x_offset, Axis::X)?, length(y_offset, Axis::Y)?))
}
