//! Lengths with units, and viewports.

use roxmltree::Node;
use svgtypes::{Align, AspectRatio, ViewBox};

use crate::plane::{Affine, Point};

/// The millimetres in a CSS pixel.
const PIXEL: f64 = 25.4 / 96.0;

/// The millimetres in each physical unit.
const PHYSICAL: [(&str, f64); 6] =
    [("mm", 1.0), ("cm", 10.0), ("q", 0.25), ("in", 25.4), ("pt", 25.4 / 72.0), ("pc", 25.4 / 6.0)];

/// The size that a browser gives to a page that states none.
const PAGE: [f64; 2] = [300.0, 150.0];

/// The size that a browser gives to a font.
const FONT: f64 = 16.0;

/// What a percentage is of.
#[derive(Clone, Copy)]
pub(super) enum Axis {
    X,
    Y,
    Diagonal,
}

/// What lengths are relative to, in user units.
#[derive(Clone, Copy)]
pub(super) struct Scales {
    viewport: [f64; 2],
    page: [f64; 2],
    pub(super) font: f64,
    pub(super) root_font: f64,
}

/// A number, and its unit in lower case.
pub(super) fn quantity(text: &str) -> Option<(f64, String)> {
    let text = text.trim();
    let number = text.trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == '%');
    let value = number.trim_end().parse().ok().filter(|value: &f64| value.is_finite())?;
    Some((value, text[number.len()..].to_ascii_lowercase()))
}

fn millimetres(unit: &str) -> Option<f64> {
    PHYSICAL.iter().find(|(name, _)| *name == unit).map(|(_, length)| *length)
}

impl Scales {
    /// A length in user units. With no font at hand, `ex` and `ch` are half an `em`, as CSS says.
    pub(super) fn length(self, text: &str, axis: Axis) -> Option<f64> {
        let ((number, unit), [width, height]) = (quantity(text)?, self.page);
        let percent = |whole: f64| Some(number * whole / 100.0);
        let scale = match (unit.as_str(), axis) {
            ("" | "px", _) => 1.0,
            ("em" | "ic", _) => self.font,
            ("ex" | "ch", _) => self.font / 2.0,
            ("rem", _) => self.root_font,
            ("%", Axis::X) => return percent(self.viewport[0]),
            ("%", Axis::Y) => return percent(self.viewport[1]),
            ("%", _) => return percent(Point::from(self.viewport).length() / 2_f64.sqrt()),
            ("vw" | "vi", _) => return percent(width),
            ("vh" | "vb", _) => return percent(height),
            ("vmin", _) => return percent(width.min(height)),
            ("vmax", _) => return percent(width.max(height)),
            _ => millimetres(&unit)? / PIXEL,
        };
        Some(number * scale)
    }

    pub(super) fn font_size(self, text: &str) -> Option<f64> {
        Self { viewport: [self.font; 2], ..self }.length(text, Axis::X)
    }
}

/// An element's `x`, `y`, `width` and `height`.
pub(super) fn frame(node: Node, scales: Scales) -> [Option<f64>; 4] {
    [("x", Axis::X), ("y", Axis::Y), ("width", Axis::X), ("height", Axis::Y)]
        .map(|(name, axis)| scales.length(node.attribute(name)?, axis))
}

fn view_box(node: Node) -> Option<ViewBox> {
    node.attribute("viewBox")?.parse().ok()
}

fn aspect(node: Node) -> AspectRatio {
    node.attribute("preserveAspectRatio").and_then(|text| text.parse().ok()).unwrap_or_default()
}

/// How a `viewBox` is stretched, given the scales that would make it fill its viewport.
fn fitted(node: Node, [x, y]: [f64; 2]) -> [f64; 2] {
    match aspect(node) {
        AspectRatio { align: Align::None, .. } => [x, y],
        AspectRatio { slice: true, .. } => [x.max(y); 2],
        _ => [x.min(y); 2],
    }
}

/// The root's scales, and the millimetres in a user unit along each axis, if its size is physical.
pub(super) fn page(root: Node) -> (Scales, Option<[f64; 2]>) {
    let sides = ["width", "height"].map(|name| {
        let (number, unit) = quantity(root.attribute(name)?).filter(|(number, _)| *number > 0.0)?;
        let physical = millimetres(&unit);
        let length = physical.or(matches!(unit.as_str(), "" | "px").then_some(PIXEL))?;
        Some((number * length, physical.is_some()))
    });
    let is_physical = sides.iter().flatten().any(|(_, is_physical)| *is_physical);
    let sides = sides.map(|side| side.map(|(length, _)| length));
    let (viewport, unit) = match view_box(root) {
        None => (
            [0, 1].map(|axis| sides[axis].map_or(PAGE[axis], |side| side / PIXEL)),
            Some([PIXEL; 2]),
        ),
        Some(ViewBox { w, h, .. }) => {
            let (x, y) = (sides[0].map(|side| side / w), sides[1].map(|side| side / h));
            ([w, h], x.or(y).zip(y.or(x)).map(|(x, y)| fitted(root, [x, y])))
        }
    };
    let scales = Scales { viewport, page: viewport, font: FONT, root_font: FONT };
    (scales, unit.filter(|_| is_physical))
}

/// The map and the scales within a `symbol` or an inner `svg`, or `None` if it has no area.
pub(super) fn viewport(
    node: Node,
    outer: Scales,
    size: [Option<f64>; 2],
) -> Option<(Affine, Scales)> {
    let [x, y, width, height] = frame(node, outer);
    let width = size[0].or(width).unwrap_or(outer.viewport[0]);
    let height = size[1].or(height).unwrap_or(outer.viewport[1]);
    if width <= 0.0 || height <= 0.0 {
        return None;
    }
    let corner = Point::new(x.unwrap_or(0.0), y.unwrap_or(0.0));
    let Some(view) = view_box(node) else {
        return Some((Affine::shift(corner), Scales { viewport: [width, height], ..outer }));
    };
    let [across, down] = fitted(node, [width / view.w, height / view.h]);
    let share = match aspect(node).align {
        Align::None | Align::XMinYMin => [0.0, 0.0],
        Align::XMidYMin => [0.5, 0.0],
        Align::XMaxYMin => [1.0, 0.0],
        Align::XMinYMid => [0.0, 0.5],
        Align::XMidYMid => [0.5, 0.5],
        Align::XMaxYMid => [1.0, 0.5],
        Align::XMinYMax => [0.0, 1.0],
        Align::XMidYMax => [0.5, 1.0],
        Align::XMaxYMax => [1.0, 1.0],
    };
    let margin =
        Point::new((width - view.w * across) * share[0], (height - view.h * down) * share[1]);
    let map = Affine::shift(corner + margin)
        * Affine::scale(across, down)
        * Affine::shift(-Point::new(view.x, view.y));
    Some((map, Scales { viewport: [view.w, view.h], ..outer }))
}
