//! SVG path data, as edges.

use std::f64::consts::PI;

use svgtypes::{PathParser, PathSegment};

use crate::plane::{Arc, Course, Edge, Ellipse, Oval, Point};
use crate::read::sketch::too_many_edges;
use crate::read::{Fault, limits};

/// A chord within this share of the diameter is the diameter. Its root would move the centre.
const DIAMETER_NOISE: f64 = 1e-13;

/// The edges of each subpath. As in a viewer, all that comes before a mistake is drawn.
pub(super) fn strokes(data: &str, warn: &mut dyn FnMut(&str)) -> Result<Vec<Vec<Edge>>, Fault> {
    let mut pen = Pen::default();
    for (count, segment) in PathParser::from(data).enumerate() {
        match segment {
            Ok(_) if count > 2 * limits::EDGES => return Err(too_many_edges()),
            Ok(segment) => pen.draw(segment),
            Err(_) if data == "none" => {}
            Err(_) => warn("path data is read only up to its first mistake"),
        }
    }
    pen.lift();
    Ok(pen.strokes)
}

#[derive(Default)]
struct Pen {
    strokes: Vec<Vec<Edge>>,
    /// Of the subpath that is being drawn, which starts at `first`.
    edges: Vec<Edge>,
    first: Point,
    at: Point,
    /// The last command's curve, which a smooth one goes on from.
    last: Option<Course>,
}

impl Pen {
    fn draw(&mut self, segment: PathSegment) {
        let (from, last) = (self.at, self.last.take());
        let origin = if segment.is_abs() { Point::default() } else { from };
        let point = |x, y| origin + Point::new(x, y);
        let reflected = |control: Point| from + (from - control);
        let (course, to) = match segment {
            PathSegment::MoveTo { x, y, .. } => {
                self.lift();
                (self.first, self.at) = (point(x, y), point(x, y));
                return;
            }
            PathSegment::ClosePath { .. } => {
                self.edges.push(Edge::line([from, self.first]));
                self.at = self.first;
                return self.lift();
            }
            PathSegment::LineTo { x, y, .. } => (Course::Line, point(x, y)),
            PathSegment::HorizontalLineTo { x, .. } => {
                (Course::Line, Point::new(origin.x + x, from.y))
            }
            PathSegment::VerticalLineTo { y, .. } => {
                (Course::Line, Point::new(from.x, origin.y + y))
            }
            PathSegment::CurveTo { x1, y1, x2, y2, x, y, .. } => {
                (Course::Cubic([point(x1, y1), point(x2, y2)]), point(x, y))
            }
            PathSegment::SmoothCurveTo { x2, y2, x, y, .. } => {
                let first = if let Some(Course::Cubic([_, control])) = last {
                    reflected(control)
                } else {
                    from
                };
                (Course::Cubic([first, point(x2, y2)]), point(x, y))
            }
            PathSegment::Quadratic { x1, y1, x, y, .. } => {
                (Course::Quadratic(point(x1, y1)), point(x, y))
            }
            PathSegment::SmoothQuadratic { x, y, .. } => {
                let control = if let Some(Course::Quadratic(control)) = last {
                    reflected(control)
                } else {
                    from
                };
                (Course::Quadratic(control), point(x, y))
            }
            PathSegment::EllipticalArc {
                rx, ry, x_axis_rotation, large_arc, sweep, x, y, ..
            } => {
                self.at = point(x, y);
                let radii = [rx.abs(), ry.abs()];
                return self.edges.extend(arc(
                    [from, self.at],
                    radii,
                    x_axis_rotation,
                    large_arc,
                    sweep,
                ));
            }
        };
        self.edges.push(Edge { from, to, course });
        (self.at, self.last) = (to, Some(course));
    }

    fn lift(&mut self) {
        self.strokes
            .extend(Some(std::mem::take(&mut self.edges)).filter(|edges| !edges.is_empty()));
    }
}

fn arc(
    ends: [Point; 2],
    [rx, ry]: [f64; 2],
    degrees: f64,
    is_large: bool,
    is_positive: bool,
) -> Vec<Edge> {
    if ends[0] == ends[1] || rx == 0.0 || ry == 0.0 {
        return vec![Edge::line(ends)];
    }
    let axis = Point::towards((degrees % 360.0).to_radians());
    let oval = Oval::of([axis * rx, axis.left() * ry]);
    // The sine of half the sweep. Radii that are too small grow until it is 1.
    let sin = oval.rounded(ends[1] - ends[0]).length() / (2.0 * rx.max(ry));
    let sin = if sin < 1.0 - DIAMETER_NOISE { sin } else { 1.0 };
    let (half, cos) = (libm::asin(sin), ((1.0 - sin) * (1.0 + sin)).sqrt());
    let (half, cos) = if is_large { (PI - half, -cos) } else { (half, cos) };
    let sign = if is_positive { 1.0 } else { -1.0 };
    Ellipse::between(ends, Arc { oval, sweep: 2.0 * half * sign }, sign * cos / sin)
}
