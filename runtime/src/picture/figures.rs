//! The two shapes of a picture: their outlines, their looks and their lines of the legend.

use std::borrow::Cow;

use nonoverlap_arithmetic::Interval;

use super::plot::unstretched;
use super::svg::shortened;
use super::{INK, Outline, Plot, Stop, Svg, Window, around, hull, padded, placing, size};
use crate::{Pose, Shape};

/// A shape that is more than this many times the other's size is shown only near the other.
const LARGER: f64 = 30.0;

/// The most characters of a name or a text that any picture has room for.
const LONGEST_NAME: usize = 190;

const ROLES: [&str; 2] = ["reference", "moving"];

/// A shape of any type.
pub(super) trait Traced {
    fn whole(&self, stop: Stop) -> Option<Outline>;
    fn within(&self, window: Window, stop: Stop) -> Outline;
}

impl<S: Shape> Traced for S {
    fn whole(&self, stop: Stop) -> Option<Outline> {
        Outline::of(self, stop)
    }

    fn within(&self, window: Window, stop: Stop) -> Outline {
        Outline::within(self, window, stop)
    }
}

/// How a shape is painted.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Look {
    /// Over boxes, if all of it is in view.
    Veiled,
    /// Over boxes, whose colours a veil with no edge in view would only change.
    Hatched,
    /// With nothing behind it.
    Solid,
    /// Its edge alone, for another pose.
    Ghost,
}

impl Look {
    fn style(self, role: usize) -> String {
        let fill = match self {
            Self::Veiled => r#"fill="white" fill-opacity="0.35""#,
            Self::Hatched => r#"fill="url(#hatching)""#,
            Self::Solid if role == 0 => r##"fill="#CFCFCF""##,
            Self::Solid => r##"fill="#009E73" fill-opacity="0.45""##,
            Self::Ghost => r#"fill="none""#,
        };
        let line = match self {
            Self::Solid => r#"stroke-width="1""#,
            Self::Ghost => r#"stroke-width="0.8" stroke-dasharray="5 2.5""#,
            _ if role == 0 => r#"stroke-width="1.4""#,
            _ => r#"stroke-width="1.4" stroke-dasharray="5 2.5""#,
        };
        format!(r#"{fill} fill-rule="evenodd" stroke="{INK}" {line}"#)
    }
}

/// The reference, whose role is 0, and the moving shape, whose role is 1.
pub(super) struct Figures<'a> {
    /// A shape that cannot be read, as may happen in a file from elsewhere, is left out.
    shapes: [Option<&'a dyn Traced>; 2],
    /// All of each shape, if it is bounded.
    wholes: [Option<Outline>; 2],
    names: [String; 2],
    stop: Stop<'a>,
}

impl<'a> Figures<'a> {
    pub(super) fn new(
        shapes: [Option<&'a dyn Traced>; 2],
        names: [&str; 2],
        stop: Stop<'a>,
    ) -> Self {
        let wholes = shapes.map(|shape| shape?.whole(stop));
        Self { shapes, wholes, names: names.map(|name| shortened(name, LONGEST_NAME)), stop }
    }

    pub(super) fn names(&self) -> [&str; 2] {
        self.names.each_ref().map(String::as_str)
    }

    /// Whether a shape was read, and has no bounds.
    pub(super) fn is_unbounded(&self, role: usize) -> bool {
        self.shapes[role].is_some() && self.wholes[role].is_none()
    }

    /// The box around a shape at all of these poses, unless it is unbounded or empty.
    pub(super) fn bounds(&self, role: usize, poses: &[Pose]) -> Option<Window> {
        let whole = self.wholes[role].as_ref()?;
        poses.iter().filter_map(|&pose| whole.bounds(pose)).reduce(hull)
    }

    /// A window for the shapes at their poses and for some points, with the same scale both ways.
    pub(super) fn window(&self, poses: [&[Pose]; 2], points: &[[f64; 2]]) -> Window {
        let [reference, moving] = [0, 1].map(|role| self.bounds(role, poses[role]));
        let all = [reference, moving].into_iter().flatten();
        let least = all.clone().map(size).fold(f64::INFINITY, f64::min);
        let shown: Vec<_> = all.filter(|&bounds| size(bounds) <= LARGER * least).collect();
        let margin = if shown.len() == 2 { 0.05 } else { 0.4 };
        let window = shown.into_iter().chain(around(points.iter().copied())).reduce(hull);
        let window = window.unwrap_or([Interval::between(-1.0, 1.0); 2]);
        let margin = Interval::between(-margin * size(window), margin * size(window));
        unstretched(padded(window.map(|side| side + margin), 0.0))
    }

    /// A shape's outline within a window of its own frame. It is traced anew if the shape is so
    /// large that its whole would be coarse there.
    pub(super) fn outline(&self, role: usize, sight: Window) -> Option<Cow<'_, Outline>> {
        let is_small = |whole: &&Outline| {
            whole.bounds(Pose::default()).is_none_or(|bounds| size(bounds) <= 1.5 * size(sight))
        };
        match self.wholes[role].as_ref().filter(is_small) {
            Some(whole) => Some(Cow::Borrowed(whole)),
            None => Some(Cow::Owned(self.shapes[role]?.within(sight, self.stop))),
        }
    }

    /// A shape's outline, as far as a window shows it at a pose.
    pub(super) fn seen(&self, role: usize, window: Window, pose: Pose) -> Option<Cow<'_, Outline>> {
        let [x, y] = padded(window, 0.02).map(|side| [side.lo(), side.hi()]);
        let corners = x.into_iter().flat_map(|x| y.map(|y| [x - pose.x(), y - pose.y()]));
        let sight = around(corners.map(placing(Pose::new(0.0, 0.0, -pose.angle()))))?;
        self.outline(role, padded(sight, 0.0))
    }

    /// Adds a shape at a pose.
    pub(super) fn draw(&self, svg: &mut Svg, plot: &Plot, role: usize, pose: Pose, look: Look) {
        let outline = self.seen(role, plot.window, pose);
        let path = outline.map(|outline| outline.path(plot, pose)).unwrap_or_default();
        // A page's script looks for the shape's path, even if it starts out of sight.
        if look != Look::Ghost || !path.is_empty() {
            paint(svg, &path, role, look);
        }
    }

    /// Adds a line for each shape under the baseline `at`, and returns the last one's baseline.
    pub(super) fn legend(&self, svg: &mut Svg, at: [f64; 2], width: f64, looks: [Look; 2]) -> f64 {
        let [left, mut y] = at;
        if looks.contains(&Look::Hatched) {
            svg.add(format_args!(
                r#"<defs><pattern id="hatching" width="7" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><path d="M3.5 0v7" stroke="{INK}" stroke-width="0.7"/></pattern></defs>"#
            ));
        }
        for (role, look) in looks.into_iter().enumerate() {
            y += 26.0;
            svg.path(&self.icon(role, [left - 3.0, y - 15.0]), &look.style(role));
            let caption = format!("{}: {}", ROLES[role], self.names[role]);
            svg.caption([left + 24.0, y], width - left - 30.0, &caption);
        }
        y
    }

    /// The path of a shape in miniature, or of a swatch if it is unbounded.
    fn icon(&self, role: usize, corner: [f64; 2]) -> String {
        let miniature = self.wholes[role].as_ref().and_then(|whole| {
            let bounds = whole.bounds(Pose::default())?;
            let half = Interval::between(-0.5 * size(bounds), 0.5 * size(bounds));
            let window = padded(bounds.map(|side| Interval::point(side.mid()) + half), 0.0);
            let plot = Plot { corner, ..Plot::new(window, [20.0; 2]) };
            Some(whole.path(&plot, Pose::default()))
        });
        miniature.unwrap_or_else(|| format!("M{} {}h20v14h-20z", corner[0], corner[1] + 3.0))
    }
}

/// Adds a shape's path.
pub(super) fn paint(svg: &mut Svg, path: &str, role: usize, look: Look) {
    let class = if look == Look::Ghost { "ghost" } else { ROLES[role] };
    svg.path(path, &format!(r#"class="{class}" {}"#, look.style(role)));
}
