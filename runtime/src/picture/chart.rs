//! A paving's boxes on two axes.

use nonoverlap_arithmetic::Interval;

use super::plot::Axis;
use super::raster::Raster;
use super::{Plot, Svg, Window, colour};
use crate::paving::Planes;
use crate::paving::planes::polygon::{self, Polygon};
use crate::{Kind, Paving, Pose, PoseBox};

/// The kinds in the order in which they are painted, with the colours of their boxes' edges.
pub(super) const LAYERS: [(Kind, &str); 3] =
    [(Kind::Free, "#9CC3DE"), (Kind::Overlap, "#FBE9C2"), (Kind::Undecided, "none")];

/// A paving in which at most two of x, y and the angle range.
#[derive(Clone, Copy)]
pub(super) struct Chart<'a> {
    pub(super) paving: &'a Paving,
    pub(super) axes: [Axis; 2],
}

/// What runs across and what runs up in the charts of a domain.
pub(super) fn axes(domain: PoseBox) -> [Axis; 2] {
    match domain.sides.map(|side| side.width() > 0.0) {
        [true, true, _] => [Axis::X, Axis::Y],
        [true, false, true] => [Axis::Angle, Axis::X],
        [false, true, true] => [Axis::Angle, Axis::Y],
        [true, false, false] => [Axis::X, Axis::Blank],
        [false, true, false] => [Axis::Y, Axis::Blank],
        [false, false, true] => [Axis::Angle, Axis::Blank],
        [false, false, false] => [Axis::Blank; 2],
    }
}

/// A box's sides along two axes.
pub(super) fn sides(poses: PoseBox, axes: [Axis; 2]) -> Window {
    axes.map(|axis| axis.index().map_or(Interval::between(0.0, 1.0), |index| poses.sides[index]))
}

impl<'a> Chart<'a> {
    pub(super) fn new(paving: &'a Paving) -> Self {
        Self { paving, axes: axes(paving.domain()) }
    }

    pub(super) fn domain(self) -> Window {
        sides(self.paving.domain(), self.axes)
    }

    pub(super) fn boxes(self, kind: Kind) -> impl Iterator<Item = Window> + 'a {
        self.paving.boxes(kind).map(move |poses| sides(poses, self.axes))
    }

    /// Convex polygons that tile the part of one kind of an undecided box.
    fn polygons(self, poses: PoseBox, planes: &Planes, kind: Kind) -> Vec<Polygon> {
        // A blank axis borrows a side that is one number, along which no plane slopes.
        let fixed = (0..3).find(|&axis| poses.sides[axis].width() == 0.0).unwrap_or(0);
        let mut drawn = poses;
        let axes = self.axes.map(|axis| {
            axis.index().unwrap_or_else(|| {
                drawn = drawn.with(fixed, 0.0, 1.0);
                fixed
            })
        });
        planes.polygons(drawn, axes, kind)
    }

    /// The poses of a box at which the chart shows `window`, if there are any.
    pub(super) fn poses_in(self, mut poses: PoseBox, window: Window) -> Option<PoseBox> {
        for (axis, side) in self.axes.into_iter().zip(window) {
            if let Some(index) = axis.index() {
                poses.sides[index] = poses.sides[index].intersect(side)?;
            }
        }
        Some(poses)
    }

    /// Where a pose is on the chart.
    pub(super) fn point(self, pose: Pose) -> [f64; 2] {
        sides(pose.into(), self.axes).map(Interval::mid)
    }

    /// A pose at which the shapes about touch: an undecided one, towards the top right.
    pub(super) fn touching(self) -> Pose {
        let domain = self.domain();
        // The ends of a range of angles are often one and the same placing, and tell least.
        let aim = [if self.axes[0] == Axis::Angle { 0.6 } else { 1.0 }, 1.0];
        let miss = |pose: &Pose| -> f64 {
            let point = self.point(*pose);
            let share = |axis: usize| (point[axis] - domain[axis].lo()) / domain[axis].width();
            (0..2).map(|axis| (share(axis) - aim[axis]).powi(2)).sum()
        };
        let undecided = self.paving.frontier().map(|(poses, planes)| {
            let band =
                self.paving.has_planes().then(|| self.polygons(poses, planes, Kind::Undecided));
            let point =
                band.and_then(|band| Some(polygon::middle(band.first()?).map(Interval::point)));
            middle(point.and_then(|point| self.poses_in(poses, point)).unwrap_or(poses))
        });
        undecided.min_by(|a, b| miss(a).total_cmp(&miss(b))).unwrap_or(middle(self.paving.domain()))
    }

    /// Adds the boxes, or pixels if the boxes are more than `most`.
    pub(super) fn paint(self, svg: &mut Svg, plot: &Plot, most: usize) {
        let boxes: usize = LAYERS.iter().map(|&(kind, _)| self.paving.count(kind)).sum();
        let parts =
            if self.paving.has_planes() { 4 * self.paving.count(Kind::Undecided) } else { 0 };
        if boxes + parts > most {
            return self.paint_pixels(svg, plot, most);
        }
        for (kind, edge) in LAYERS.into_iter().take(if parts > 0 { 2 } else { 3 }) {
            let boxes: Vec<_> = self.boxes(kind).map(|sides| plot.rectangle(sides)).collect();
            let style = format!(r#"fill="{}" stroke="{edge}" stroke-width="0.4""#, colour(kind));
            svg.path(&boxes.join("\n"), &style);
        }
        if self.paving.has_planes() {
            self.paint_planes(svg, plot);
        }
    }

    /// Adds the parts of the undecided boxes. Those between planes get an edge, to be seen at all.
    fn paint_planes(self, svg: &mut Svg, plot: &Plot) {
        for (kind, edge) in LAYERS {
            let frontier = self.paving.frontier();
            let parts = frontier.flat_map(|(poses, planes)| self.polygons(poses, planes, kind));
            let edge = if kind == Kind::Undecided { colour(kind) } else { edge };
            let style = format!(r#"fill="{}" stroke="{edge}" stroke-width="0.4""#, colour(kind));
            svg.path(&parts.map(|part| plot.polygon(&part)).collect::<Vec<_>>().join("\n"), &style);
        }
    }

    fn paint_pixels(self, svg: &mut Svg, plot: &Plot, most: usize) {
        let [x, y] = self.domain();
        let ([left, bottom], [right, top]) =
            (plot.pixel([x.lo(), y.lo()]), plot.pixel([x.hi(), y.hi()]));
        let raster = Raster::new(self, self.pixels(plot), most);
        let [across, up] =
            [(right - left) / raster.size[0] as f64, (top - bottom) / raster.size[1] as f64];
        svg.add(format_args!(r#"<g transform="matrix({across} 0 0 {up} {left} {bottom})">"#));
        for (kind, _) in LAYERS {
            svg.path(&raster.path(kind), &format!(r#"fill="{}""#, colour(kind)));
        }
        svg.add("</g>");
    }

    /// The size of a raster that is twice as fine as a plot's pixels.
    pub(super) fn pixels(self, plot: &Plot) -> [f64; 2] {
        let domain = self.domain();
        [0, 1].map(|axis| match self.axes[axis] {
            Axis::Blank => 1.0,
            _ => 2.0 * plot.size[axis] * domain[axis].width() / plot.window[axis].width(),
        })
    }
}

fn middle(poses: PoseBox) -> Pose {
    Pose::new(poses.x().mid(), poses.y().mid(), poses.angle().mid())
}
