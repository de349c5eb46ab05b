//! What the still picture and the page of a paving share: the window, the shapes and the legend.

use nonoverlap_arithmetic::Interval;

use super::outline::hull;
use super::svg::figure;
use super::{INK, Outline, Plot, Svg, Window, colour, padded};
use crate::paving::KINDS;
use crate::{Kind, ParsedShape, Paving, Pose, PoseBox, parse};

/// The window takes in the shapes only if that makes it at most this many times the domain's size.
const ROOMIEST: f64 = 3.0;

/// The narrowest page that has room for the legend.
const NARROWEST: f64 = 560.0;

/// Of the reference and of the moving shape.
const STROKES: [&str; 2] = ["", r#" stroke-dasharray="5 2.5""#];

pub(super) struct Scene<'a> {
    paving: &'a Paving,
    pub(super) window: Window,
    /// The reference and the moving shape, as far as they can be seen.
    pub(super) outlines: [Option<Outline>; 2],
    /// All of each shape, if it is bounded.
    wholes: [Option<Outline>; 2],
}

impl<'a> Scene<'a> {
    /// A scene with room for the moving shape at each of these poses.
    ///
    /// A shape whose text cannot be read, as may happen in a file from elsewhere, is left out.
    pub(super) fn new(paving: &'a Paving, poses: &[Pose]) -> Self {
        let shapes = [paving.reference(), paving.moving()].map(|text| parse(text).ok());
        let wholes = shapes.each_ref().map(|shape| shape.as_ref().and_then(Outline::of));
        let domain = [paving.domain().x(), paving.domain().y()];
        let placed = poses.iter().map(|&pose| (1, pose)).chain([(0, Pose::default())]);
        let bounds = placed.filter_map(|(role, pose)| wholes[role].as_ref()?.bounds(pose));
        let window = bounds.map(|bounds| padded(bounds, 0.03)).fold(domain, |window, bounds| {
            let wider = hull(window, bounds);
            if size(wider) <= ROOMIEST * size(domain) { wider } else { window }
        });
        // From any pose in the window, nothing that is further off than this can be seen.
        let reach = Interval::between(-1.5 * size(window), 1.5 * size(window));
        let sights = [padded(window, 0.02), [reach; 2]];
        let outlines = [0, 1].map(|role| {
            shapes[role].as_ref().map(|shape| visible(shape, wholes[role].as_ref(), sights[role]))
        });
        Self { paving, window, outlines, wholes }
    }

    /// Adds the reference, and the moving shape at a pose with a dot at its origin.
    pub(super) fn shapes(&self, svg: &mut Svg, plot: &Plot, pose: Pose) {
        for (role, (name, pose)) in
            [("reference", Pose::default()), ("moving", pose)].iter().enumerate()
        {
            let path = self.outlines[role].as_ref().map(|outline| outline.path(plot, *pose));
            svg.path(&path.unwrap_or_default(), &format!(r#"class="{name}" {}"#, style(role)));
        }
        let [x, y] = plot.pixel([pose.x(), pose.y()]);
        svg.add(format_args!(r#"<circle cx="{x:.2}" cy="{y:.2}" r="3" stroke="white"/>"#));
    }

    /// Adds the legend under the plots from `first` to `last`, and returns the page's size.
    pub(super) fn legend(&self, svg: &mut Svg, first: &Plot, last: &Plot) -> [f64; 2] {
        let (paving, left, mut y) = (self.paving, first.corner[0], first.below());
        let width = last.right().max(left + NARROWEST);
        let mut x = left;
        for (kind, name) in KINDS {
            let share = figure(100.0 * paving.volume(kind) / paving.domain().volume(), 3);
            x = svg.key([x, y], colour(kind), &format!("{name} {share}%"));
        }
        if !paving.is_complete() {
            svg.text([x, y], "start", &format!("(short of {}%)", figure(100.0 * paving.eps(), 3)));
        }
        let captions = [("reference", paving.reference()), ("moving", paving.moving())];
        for (role, (name, text)) in captions.into_iter().enumerate() {
            y += 26.0;
            self.icon(svg, role, [left - 3.0, y - 15.0]);
            svg.caption([left + 24.0, y], width - left - 30.0, &format!("{name}: {text}"));
        }
        [width, y + 16.0]
    }

    /// Adds a shape in miniature, or a sample of its line if it is unbounded.
    fn icon(&self, svg: &mut Svg, role: usize, corner: [f64; 2]) {
        let miniature = self.wholes[role].as_ref().and_then(|whole| {
            let bounds = whole.bounds(Pose::default())?;
            let half = Interval::between(-0.5 * size(bounds), 0.5 * size(bounds));
            let window = padded(bounds.map(|side| Interval::point(side.mid()) + half), 0.0);
            Some(whole.path(&Plot { window, corner, size: [20.0; 2] }, Pose::default()))
        });
        let line = || format!("M{} {}h20", corner[0], corner[1] + 10.0);
        svg.path(&miniature.unwrap_or_else(line), &style(role));
    }

    pub(super) fn title(&self) -> String {
        format!("Where {} overlaps {}", self.paving.moving(), self.paving.reference())
    }
}

/// A pose at which the shapes about touch: the undecided one nearest to the top right corner.
pub(super) fn touching(section: &Paving) -> Pose {
    let domain = section.domain();
    let gap = |pose: &Pose| {
        let across = (domain.x().hi() - pose.x()) / domain.x().width();
        across.powi(2) + ((domain.y().hi() - pose.y()) / domain.y().width()).powi(2)
    };
    let middle = |poses: PoseBox| Pose::new(poses.x().mid(), poses.y().mid(), domain.angle().lo());
    let nearest =
        section.boxes(Kind::Undecided).map(middle).min_by(|a, b| gap(a).total_cmp(&gap(b)));
    nearest.unwrap_or(middle(domain))
}

/// The outline within sight, traced anew if the shape is so large that its whole would be coarse.
fn visible(shape: &ParsedShape, whole: Option<&Outline>, sight: Window) -> Outline {
    let is_small = |whole: &&Outline| {
        whole.bounds(Pose::default()).is_none_or(|bounds| size(bounds) <= size(sight))
    };
    whole.filter(is_small).cloned().unwrap_or_else(|| Outline::within(shape, sight))
}

fn size([x, y]: [Interval; 2]) -> f64 {
    x.width().max(y.width())
}

fn style(role: usize) -> String {
    format!(
        r#"fill="white" fill-opacity="0.35" fill-rule="evenodd" stroke="{INK}" stroke-width="1.4"{}"#,
        STROKES[role]
    )
}
