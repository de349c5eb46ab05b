//! A window of the plane on a page, and its axes.

use nonoverlap_arithmetic::Interval;

use super::svg::{FONT, LETTER, figure};
use super::{INK, Svg, Window};

/// A window that is more than this many times as long as it is wide is stretched.
const LONGEST: f64 = 6.0;

/// Where a window lies on the page, in pixels.
#[derive(Clone, Copy)]
pub struct Plot {
    pub(crate) window: Window,
    /// The top left corner.
    pub corner: [f64; 2],
    pub(crate) size: [f64; 2],
}

impl Plot {
    /// The largest plot within `room`, with space for axes to its left.
    pub fn new(window: Window, room: [f64; 2]) -> Self {
        let ratio = (window[0].width() / window[1].width()).clamp(1.0 / LONGEST, LONGEST);
        let height = room[1].min(room[0] / ratio);
        let size = [height * ratio, height].map(f64::round);
        let plot = Self { window, corner: [0.0; 2], size };
        let left = 36.0 + LETTER * longest(&plot.ticks(1));
        Self { corner: [left.round(), 16.0], ..plot }
    }

    /// The x at which the page may end.
    pub fn right(&self) -> f64 {
        self.corner[0] + self.size[0] + 12.0 + 0.5 * LETTER * longest(&self.ticks(0))
    }

    /// The baseline of the first line of text under the axes.
    pub fn below(&self) -> f64 {
        self.corner[1] + self.size[1] + 62.0
    }

    /// Where a point of the plane is on the page.
    pub fn pixel(&self, point: [f64; 2]) -> [f64; 2] {
        let [x, y] = self.window;
        [
            self.corner[0] + (point[0] - x.lo()) / x.width() * self.size[0],
            self.corner[1] + (y.hi() - point[1]) / y.width() * self.size[1],
        ]
    }

    /// The path around a box.
    pub fn rectangle(&self, [x, y]: [Interval; 2]) -> String {
        let ([left, top], [right, bottom]) =
            (self.pixel([x.lo(), y.hi()]), self.pixel([x.hi(), y.lo()]));
        format!("M{left:.2} {top:.2}H{right:.2}V{bottom:.2}H{left:.2}z")
    }

    /// Adds what `draw` adds, cut off at the plot's edges.
    pub fn clipped(&self, svg: &mut Svg, draw: impl FnOnce(&mut Svg)) {
        let ([x, y], [width, height]) = (self.corner, self.size);
        svg.add(format_args!(
            r#"<svg x="{x}" y="{y}" width="{width}" height="{height}" viewBox="{x} {y} {width} {height}">"#
        ));
        draw(svg);
        svg.add("</svg>");
    }

    /// Adds the frame, with ticks and labels on both axes.
    pub fn axes(&self, svg: &mut Svg) {
        self.frame(svg);
        for (value, label) in self.ticks(1) {
            let y = self.pixel([0.0, value])[1];
            svg.text([self.corner[0] - 8.0, y + 0.35 * FONT], "end", &label);
        }
        let x = self.corner[0] - 20.0 - LETTER * longest(&self.ticks(1));
        name(svg, [x, self.corner[1] + 0.5 * self.size[1] + 0.3 * FONT], "y");
    }

    /// Adds the axes with no labels on y, for a plot that shares them with its neighbour.
    pub(super) fn frame(&self, svg: &mut Svg) {
        let (left, bottom) = (self.corner[0], self.corner[1] + self.size[1]);
        let mut path = self.rectangle(self.window);
        for (value, label) in self.ticks(0) {
            let x = self.pixel([value, 0.0])[0];
            path += &format!("M{x:.2} {bottom}v5");
            svg.text([x, bottom + 19.0], "middle", &label);
        }
        for (value, _) in self.ticks(1) {
            path += &format!("M{left} {:.2}h-5", self.pixel([0.0, value])[1]);
        }
        svg.path(&path, &format!(r#"fill="none" stroke="{INK}""#));
        name(svg, [left + 0.5 * self.size[0], bottom + 36.0], "x");
    }

    /// Round numbers along an axis, as close together as their labels allow.
    fn ticks(&self, axis: usize) -> Vec<(f64, String)> {
        let (side, pixels) = (self.window[axis], self.size[axis]);
        let power = (side.width() / 20.0).log10().floor() as i32;
        let steps = (power..power + 4).flat_map(|power| [1, 2, 5].map(|digit| (digit, power)));
        let roomy =
            steps.map(|(digit, power)| multiples(side, digit, power)).find(|(step, ticks)| {
                let needed = if axis == 0 { LETTER * longest(ticks) + 16.0 } else { 0.0 };
                step / side.width() * pixels >= needed.max(28.0).max(pixels / 11.0)
            });
        roomy.map(|(_, ticks)| ticks).unwrap_or_default()
    }
}

/// The window, widened if need be so that a plot gives both axes the same scale.
pub(crate) fn unstretched(window: Window) -> Window {
    let least = window[0].width().max(window[1].width()) / LONGEST;
    window.map(|side| {
        let margin = (0.5 * (least - side.width())).max(0.0);
        Interval::between(side.lo() - margin, side.hi() + margin)
    })
}

/// The step `digit · 10^power`, and its multiples within `side`.
fn multiples(side: Interval, digit: i128, power: i32) -> (f64, Vec<(f64, String)>) {
    // By way of text, so that each is the float nearest to its decimal.
    let multiple = |count: i128| format!("{}e{power}", count * digit).parse().unwrap_or(f64::NAN);
    let step = multiple(1);
    let first = (side.lo() / step).floor() as i128;
    let values = (first..=first + 1 + (side.width() / step) as i128).map(multiple);
    let ticks = values.filter(|&value| side.contains(value));
    (step, ticks.map(|value| (value, figure(value, 17))).collect())
}

/// The characters in the longest label.
fn longest(ticks: &[(f64, String)]) -> f64 {
    ticks.iter().map(|(_, label)| label.chars().count()).max().unwrap_or(0) as f64
}

fn name(svg: &mut Svg, at: [f64; 2], name: &str) {
    svg.add(r#"<g font-style="italic">"#);
    svg.text(at, "middle", name);
    svg.add("</g>");
}
