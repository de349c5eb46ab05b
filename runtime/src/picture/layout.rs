//! Where the shapes go in a picture of a paving, and its legend.
//!
//! They lie over the chart if that leaves the boxes large enough to see. Otherwise the chart has
//! its axes to itself, and the shapes get a *view* beside it.

use super::chart::{Chart, axes, sides};
use super::figures::{Figures, Look, paint};
use super::plot::{Axis, is_stretched};
use super::svg::figure;
use super::{Outline, PALETTE, Plot, Svg, Window, colour, hull, padded};
use crate::paving::KINDS;
use crate::{Paving, Pose};

/// The chart takes in a shape only if that leaves the domain this share of each side.
const LEAST_SHARE: f64 = 1.0 / 3.0;

/// The narrowest page that has room for the legend.
const NARROWEST: f64 = 560.0;

/// The most pixels of the shapes' view.
const VIEW: [f64; 2] = [380.0, 380.0];

pub(super) struct Layout<'a> {
    paving: &'a Paving,
    pub(super) figures: Figures<'a>,
    /// What the chart shows.
    window: Window,
    /// What the shapes' view shows, if they have one.
    view: Option<Window>,
    looks: [Look; 2],
    /// The reference's outline is the same in every chart, so it is traced once.
    reference: Option<Outline>,
}

impl<'a> Layout<'a> {
    /// A layout with room for the moving shape at `charted` poses in the charts, or else at
    /// `viewed` poses in the view.
    pub(super) fn new(
        paving: &'a Paving,
        figures: Figures<'a>,
        charted: &[Pose],
        viewed: &[Pose],
    ) -> Self {
        let (axes, origin) = (axes(paving.domain()), Pose::default());
        let domain = sides(paving.domain(), axes);
        let widened = |window: Window, bounds: Option<Window>| {
            let wider = bounds.map_or(window, |bounds| hull(window, padded(bounds, 0.03)));
            let is_seen = |axis: usize| domain[axis].width() >= LEAST_SHARE * wider[axis].width();
            (is_seen(0) && is_seen(1) && !is_stretched(wider)).then_some(wider)
        };
        let shared = widened(domain, figures.bounds(1, charted))
            .filter(|_| axes == [Axis::X, Axis::Y] && !figures.is_unbounded(1));
        let (window, view, looks) = match shared {
            None => (domain, Some(figures.window([&[origin], viewed], &[])), [Look::Solid; 2]),
            Some(window) => match widened(window, figures.bounds(0, &[origin])) {
                Some(wider) if !figures.is_unbounded(0) => (wider, None, [Look::Veiled; 2]),
                _ => (window, None, [Look::Hatched, Look::Veiled]),
            },
        };
        let reference = figures.seen(0, view.unwrap_or(window), origin);
        let reference = reference.map(|outline| outline.into_owned());
        Self { paving, figures, window, view, looks, reference }
    }

    /// The plot of a chart, within `room`.
    pub(super) fn plot(&self, room: [f64; 2]) -> Plot {
        match axes(self.paving.domain()) {
            [Axis::X, Axis::Y] if self.view.is_none() => Plot::new(self.window, room),
            [Axis::X, Axis::Y] => Plot::new(self.window, room.map(|side| side.min(520.0))),
            axes @ [_, Axis::Blank] => Plot::stretched(self.window, axes, [520.0, 48.0]),
            axes => Plot::stretched(self.window, axes, [560.0, VIEW[1]]),
        }
    }

    /// Whether the shapes have a view of their own.
    pub(super) fn has_view(&self) -> bool {
        self.view.is_some()
    }

    /// Adds a dot at a pose of a chart, over the shapes at that pose if they have no view.
    pub(super) fn mark(&self, svg: &mut Svg, plot: &Plot, chart: Chart, pose: Pose) {
        if self.view.is_none() {
            self.shapes(svg, plot, pose);
        }
        dot(svg, plot.pixel(chart.point(pose)), "pose");
    }

    /// Adds the view, if there is one, with its axes starting at `corner`.
    ///
    /// It shows the shapes at a pose, and the domain's positions.
    pub(super) fn view(&self, svg: &mut Svg, corner: [f64; 2], pose: Pose) -> Option<Plot> {
        let mut plot = Plot::new(self.view?, VIEW);
        plot.corner = [(corner[0] + plot.corner[0]).round(), corner[1]];
        plot.clipped(svg, |svg| {
            self.shapes(svg, &plot, pose);
            let positions = plot.rectangle([self.paving.domain().x(), self.paving.domain().y()]);
            let style = format!(r#"fill="none" stroke="{}" stroke-width="2""#, PALETTE[5]);
            svg.path(&positions, &style);
            dot(svg, plot.pixel([pose.x(), pose.y()]), "origin");
        });
        plot.axes(svg);
        plot.title(svg, "the shapes at the dot");
        Some(plot)
    }

    fn shapes(&self, svg: &mut Svg, plot: &Plot, pose: Pose) {
        let reference = self.reference.as_ref().map(|outline| outline.path(plot, Pose::default()));
        paint(svg, &reference.unwrap_or_default(), 0, self.looks[0]);
        self.figures.draw(svg, plot, 1, pose, self.looks[1]);
    }

    /// Adds the legend under all the plots, and returns the page's size.
    pub(super) fn legend(&self, svg: &mut Svg, plots: &[Plot]) -> [f64; 2] {
        let (paving, left) = (self.paving, plots[0].corner[0]);
        let width = plots.iter().map(Plot::right).fold(left + NARROWEST, f64::max);
        let (mut x, y) = (left, plots.iter().map(Plot::below).fold(0.0, f64::max));
        let whole: f64 = KINDS.iter().map(|&(kind, _)| paving.volume(kind)).sum();
        for (kind, name) in KINDS {
            let share = figure(100.0 * paving.volume(kind) / whole, 3);
            x = svg.key([x, y], colour(kind), &format!("{name} {share}%"));
        }
        [width, self.figures.legend(svg, [left, y], width, self.looks) + 16.0]
    }

    pub(super) fn title(&self) -> String {
        let [reference, moving] = self.figures.names();
        format!("Where {moving} overlaps {reference}")
    }
}

fn dot(svg: &mut Svg, [x, y]: [f64; 2], class: &str) {
    svg.add(format_args!(
        r#"<circle class="{class}" cx="{x:.2}" cy="{y:.2}" r="3" stroke="white"/>"#
    ));
}
