//! A picture of a packing.

use std::fmt::Write as _;
use std::io::{self, Write};

use nonoverlap_runtime::Interval;
use nonoverlap_runtime::internal::{INK, PALETTE, Plot, Svg, figure, padded};

use crate::model::Outline;
use crate::packing::{Pattern, Placed};
use crate::point::{Bounds, Disc, Point};
use crate::{Flaw, Packing, UNHURRIED};

/// The most sheets that are drawn, and the most lines of the legend.
const MOST_SHEETS: usize = 100;
const MOST_KEYS: usize = 21;

/// How far a polygon may stray from its outline, in pixels.
const STRAY: f64 = 0.05;

/// The width of a letter of a name that is written on an item, in pixels.
const LETTER: f64 = 5.0;

/// The colour of a flaw.
const ALARM: &str = "#C00000";

/// A line of the legend, and its colour.
type Key = (Option<&'static str>, String);

/// How the items of one pattern are drawn.
struct Look {
    outline: Outline,
    /// Where its name goes, if it has one.
    heart: Option<Disc>,
    colour: &'static str,
}

impl Packing {
    /// Writes each sheet and its items on axes, in one colour a shape, with names and the density.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_svg(&self, out: impl Write) -> io::Result<()> {
        self.picture(None, out)
    }

    /// [`Self::write_svg`], with the items of a flaw from [`Self::verify`] marked.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_marked_svg(&self, flaw: Flaw, out: impl Write) -> io::Result<()> {
        self.picture(Some(flaw), out)
    }

    fn picture(&self, flaw: Option<Flaw>, out: impl Write) -> io::Result<()> {
        let (window, columns) = (self.window(), self.sheets.min(2));
        let plot = Plot::new(window, if columns == 1 { [720.0, 540.0] } else { [460.0, 400.0] });
        let pixel = window[0].width() / (plot.right() - plot.corner[0]);
        let (looks, keys) = self.looks(STRAY * pixel);
        let container = self.container.outline().cloned().unwrap_or_else(|| {
            let [x, y] = padded(window, 0.1);
            let bounds =
                Bounds { low: Point::new(x.lo(), y.lo()), high: Point::new(x.hi(), y.hi()) };
            Outline::of(self.container(), bounds, STRAY * pixel, UNHURRIED)
        });
        let container = path(&container.simplified(STRAY * pixel), &plot, |point| point);
        let flawed = flaw.and_then(|flaw| Some(self.items.get(flaw.items().0)?.sheet));
        let is_shown = |&sheet: &usize| sheet < MOST_SHEETS || Some(sheet) == flawed;
        let shown = Vec::from_iter((0..self.sheets).filter(is_shown));

        let (mut svg, cell) = (Svg::default(), [plot.right(), plot.below() + 4.0]);
        for (slot, &sheet) in shown.iter().enumerate() {
            let [x, y] = [(slot % columns) as f64 * cell[0], (slot / columns) as f64 * cell[1]];
            svg.add(format_args!(r#"<g transform="translate({x:.0} {y:.0})">"#));
            plot.clipped(&mut svg, |svg| {
                let items =
                    self.items.iter().filter(|item| item.sheet == sheet && item.is_finite());
                let items = items.filter_map(|item| Some((item, looks[item.pattern].as_ref()?)));
                svg.add(format_args!(
                    r#"<g fill-rule="evenodd" stroke="{INK}" stroke-width="0.6">"#
                ));
                svg.path(&container, r##"fill="#F2F2F2" stroke-width="1.5""##);
                for (item, look) in items.clone() {
                    let fill = format!(r#"fill="{}""#, look.colour);
                    svg.path(&path(&look.outline, &plot, item.placing()), &fill);
                }
                svg.add(r#"</g><g font-size="9">"#);
                items.for_each(|(item, look)| self.label(svg, &plot, item, look, pixel));
                svg.add("</g>");
                if let Some(flaw) = flaw.filter(|_| flawed == Some(sheet)) {
                    self.mark(svg, &plot, flaw, &looks);
                }
            });
            plot.axes(&mut svg);
            if self.sheets > 1 {
                svg.text([plot.corner[0], plot.below() - 22.0], "start", &format!("sheet {sheet}"));
            }
            svg.add("</g>");
        }

        let (left, width) = (plot.corner[0], (cell[0] * columns as f64).max(520.0));
        let (title, mut baseline) =
            (self.title(), shown.len().div_ceil(columns) as f64 * cell[1] - 4.0);
        svg.caption([left, baseline], width - left - 8.0, &title);
        let unshown = self.sheets - shown.len();
        let notes = [
            flaw.map(|flaw| (Some(ALARM), flaw.to_string())),
            (unshown > 0).then(|| (None, format!("{unshown} more sheets are not drawn"))),
        ];
        for (colour, text) in notes.into_iter().flatten().chain(keys) {
            baseline += 20.0;
            if let Some(colour) = colour {
                svg.key([left, baseline], colour, "");
            }
            svg.caption([left + 20.0, baseline], width - left - 28.0, &text);
        }
        svg.write([width, baseline + 14.0], &title, out)
    }

    /// A box around the container and the items, as far as they are bounded.
    fn window(&self) -> [Interval; 2] {
        let items = self.items.iter().filter(|item| item.is_finite());
        let corners =
            items.filter_map(|item| self.bounds_of(item)).flat_map(|item| [item.low, item.high]);
        let container = self.container.outline().into_iter().flat_map(Outline::points);
        let Bounds { low, high } = Bounds::around(corners.chain(container));
        let sides = [[low.x, high.x], [low.y, high.y]];
        padded(
            sides.map(|[lo, hi]| {
                if lo < hi { Interval::between(lo, hi) } else { Interval::between(-1.0, 1.0) }
            }),
            0.03,
        )
    }

    /// Each pattern's look, and the lines of the legend.
    fn looks(&self, stray: f64) -> (Vec<Option<Look>>, Vec<Key>) {
        let tallies = self.tallies();
        let mut colours = vec![PALETTE[0]; self.patterns.len()];
        let mut keys = Vec::new();
        for (tally, &colour) in tallies.iter().zip(PALETTE.iter().cycle()) {
            tally.patterns.iter().for_each(|&pattern| colours[pattern] = colour);
            let Pattern { name, given, .. } = &self.patterns[tally.patterns[0]];
            if keys.len() < MOST_KEYS {
                let name = name.clone().unwrap_or_else(|| given.to_string());
                keys.push((Some(colour), format!("{} of: {name}", tally.count)));
            }
        }
        if tallies.len() > MOST_KEYS {
            keys.push((
                None,
                format!("and {} more, in the same colours", tallies.len() - MOST_KEYS),
            ));
        }
        let look = |(pattern, colour): (&Pattern, _)| {
            let outline = pattern.figure.outline()?.simplified(stray);
            Some(Look { heart: pattern.name.as_ref().map(|_| outline.heart()), outline, colour })
        };
        (self.patterns.iter().zip(colours).map(look).collect(), keys)
    }

    /// Writes an item's name on it, if it has about the room.
    fn label(&self, svg: &mut Svg, plot: &Plot, item: &Placed, look: &Look, pixel: f64) {
        if let (Some(name), Some(heart)) = (&self.patterns[item.pattern].name, look.heart)
            && name.chars().count().max(3) as f64 * LETTER * pixel <= 3.0 * heart.radius
        {
            let [x, y] = plot.pixel(item.placing()(heart.centre).into());
            svg.text([x, y + 3.0], "middle", name);
        }
    }

    /// Outlines the items at fault, and rings the place.
    fn mark(&self, svg: &mut Svg, plot: &Plot, flaw: Flaw, looks: &[Option<Look>]) {
        let (item, other) = flaw.items();
        let items = [Some(item), other].into_iter().filter_map(|item| self.items.get(item?));
        let style = format!(
            r#"fill="{ALARM}" fill-opacity="0.35" fill-rule="evenodd" stroke="{ALARM}" stroke-width="2""#
        );
        for item in items.filter(|item| item.is_finite()) {
            if let Some(look) = &looks[item.pattern] {
                svg.path(&path(&look.outline, plot, item.placing()), &style);
            }
        }
        if let Ok(place) = flaw.finding {
            let [x, y] = plot.pixel(place.into());
            svg.add(format_args!(
                r#"<circle cx="{x:.2}" cy="{y:.2}" r="9" fill="none" stroke="{INK}" stroke-width="2"/>"#
            ));
        }
    }

    fn title(&self) -> String {
        let count = self.items.len();
        let parts = [
            Some(format!("{count} item{}", if count == 1 { "" } else { "s" })),
            (self.sheets > 1).then(|| format!("{} sheets", self.sheets)),
            self.parameter.map(|parameter| format!("parameter {}", figure(parameter, 6))),
            (self.gap > 0.0).then(|| format!("gap {}", figure(self.gap, 6))),
            (self.margin() != self.gap).then(|| format!("margin {}", figure(self.margin(), 6))),
            self.density().map(|density| format!("density {}%", figure(100.0 * density, 3))),
        ];
        Vec::from_iter(parts.into_iter().flatten()).join(", ")
    }
}

/// The SVG path of an outline, whose points `place` takes to the sheet.
fn path(outline: &Outline, plot: &Plot, place: impl Fn(Point) -> Point) -> String {
    let mut path = String::new();
    for points in &outline.loops {
        for (index, &point) in points.iter().enumerate() {
            let [x, y] = plot.pixel(place(point).into()).map(|pixel| pixel.clamp(-1e7, 1e7));
            // Writing to a string cannot fail.
            let _ = write!(path, "{}{x:.2} {y:.2}", if index == 0 { 'M' } else { ' ' });
        }
        path.push('z');
    }
    path
}
