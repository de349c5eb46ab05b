//! A window of the plane on a page, and its axes.

use nonoverlap_arithmetic::Interval;

use super::svg::{FONT, LETTER, figure};
use super::{INK, Svg, Window};

/// A window that is more than this many times as long as it is wide is stretched.
const LONGEST: f64 = 6.0;

/// The steps between an angle's ticks, in degrees, once they are at least ten.
const DEGREES: [i128; 8] = [10, 15, 30, 45, 90, 180, 360, 720];

/// What runs along one side of a plot.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Axis {
    X,
    Y,
    /// In radians, and labelled in degrees.
    Angle,
    /// Nothing, in a plot that is a strip.
    Blank,
}

impl Axis {
    /// Which of a pose's numbers it is.
    pub(super) fn index(self) -> Option<usize> {
        (self != Self::Blank).then_some(self as usize)
    }

    fn name(self) -> &'static str {
        ["x", "y", "angle, in degrees", ""][self as usize]
    }
}

/// Where a window lies on the page, in pixels.
#[derive(Clone, Copy)]
pub struct Plot {
    pub(crate) window: Window,
    /// The top left corner.
    pub corner: [f64; 2],
    pub(crate) size: [f64; 2],
    pub(super) axes: [Axis; 2],
}

impl Plot {
    /// The largest plot within `room`, with space for axes to its left.
    pub fn new(window: Window, room: [f64; 2]) -> Self {
        let ratio = (window[0].width() / window[1].width()).clamp(1.0 / LONGEST, LONGEST);
        let height = room[1].min(room[0] / ratio);
        Self::stretched(window, [Axis::X, Axis::Y], [height * ratio, height].map(f64::round))
    }

    /// A plot of this very size, with space for axes to its left.
    pub(super) fn stretched(window: Window, axes: [Axis; 2], size: [f64; 2]) -> Self {
        let plot = Self { window, corner: [0.0; 2], size, axes };
        let left = 36.0 + LETTER * longest(&plot.ticks(1));
        Self { corner: [left.round(), 16.0], ..plot }
    }

    /// The x at which the page may end.
    pub fn right(&self) -> f64 {
        self.corner[0] + self.size[0] + 12.0 + 0.5 * LETTER * longest(&self.ticks(0))
    }

    /// How far to the right a like plot must start for their labels to stay apart.
    pub(super) fn pitch(&self) -> f64 {
        self.size[0] + 12.0 + LETTER * longest(&self.ticks(0))
    }

    /// Adds a line of text over the plot, which needs 14 pixels more than a plot has at first.
    pub(super) fn title(&self, svg: &mut Svg, title: &str) {
        if !title.is_empty() {
            svg.text([self.corner[0] + 0.5 * self.size[0], self.corner[1] - 9.0], "middle", title);
        }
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

    /// The path around a polygon.
    pub(super) fn polygon(&self, corners: &[[f64; 2]]) -> String {
        let pixels = corners.iter().map(|&corner| self.pixel(corner));
        format!("M{}z", pixels.map(|[x, y]| format!("{x:.2} {y:.2}")).collect::<Vec<_>>().join(" "))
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
        name(svg, [x, self.corner[1] + 0.5 * self.size[1] + 0.3 * FONT], self.axes[1].name());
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
        name(svg, [left + 0.5 * self.size[0], bottom + 36.0], self.axes[0].name());
    }

    /// Round numbers along an axis, as close together as their labels allow.
    fn ticks(&self, axis: usize) -> Vec<(f64, String)> {
        let (side, pixels) = (self.window[axis], self.size[axis]);
        let unit = match self.axes[axis] {
            Axis::X | Axis::Y => 1.0,
            Axis::Angle => 1_f64.to_degrees(),
            Axis::Blank => return Vec::new(),
        };
        let side = if unit == 1.0 { side } else { side * Interval::point(unit) };
        let power = (side.width() / 20.0).log10().floor() as i32;
        let steps = (power..power + 4).flat_map(|power| [1, 2, 5].map(|digit| (digit, power)));
        let mut steps: Vec<_> = steps.collect();
        if unit != 1.0 && (60.0..3600.0).contains(&side.width()) {
            steps = DEGREES.map(|step| (step, 0)).into();
        }
        let mut all = steps.into_iter().map(|(digit, power)| multiples(side, digit, power));
        let roomy = all.find(|(step, ticks)| {
            let needed = if axis == 0 { LETTER * longest(ticks) + 16.0 } else { 0.0 };
            step / side.width() * pixels >= needed.max(28.0).max(pixels / 11.0)
        });
        let ticks = roomy.into_iter().flat_map(|(_, ticks)| ticks);
        ticks.map(|(value, label)| (value / unit, label)).collect()
    }
}

/// Whether a plot of the window gives its axes different scales.
pub(super) fn is_stretched([x, y]: Window) -> bool {
    !(1.0 / LONGEST..=LONGEST).contains(&(x.width() / y.width()))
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
