//! Numbers and loops as text.

use super::{Bounds, Course, Edge, Point};

/// A number is written short if that moves it by no more than this share of the magnitude.
const NOISE: f64 = 2e-15;

/// Writes the numbers of one figure, without the noise that turning and scaling leave in them.
#[derive(Clone, Copy)]
pub(crate) struct Digits {
    /// About the size of the numbers that they were worked out from.
    pub(crate) magnitude: f64,
}

impl Digits {
    pub(crate) fn of(edges: &[Edge]) -> Self {
        let corners: Bounds = edges.iter().map(|edge| Bounds::at(edge.from)).collect();
        Self { magnitude: corners.magnitude() }
    }

    pub(crate) fn number(self, number: f64) -> String {
        let scale = 10_f64.powi((11.0 - libm::log10(self.magnitude)).clamp(0.0, 22.0) as i32);
        let short = (number * scale).round() / scale;
        let number = if (short - number).abs() <= NOISE * self.magnitude { short } else { number };
        match number.abs() {
            0.0 => "0".to_owned(),
            1e-6..1e16 => format!("{number}"),
            _ => format!("{number:e}"),
        }
    }

    fn point(self, point: Point) -> String {
        format!("{} {}", self.number(point.x), self.number(point.y))
    }
}

/// Closed loops as SVG path data.
pub(crate) fn path_data<'a>(loops: impl IntoIterator<Item = &'a [Edge]>) -> String {
    let mut commands = Vec::new();
    for edges in loops {
        let Some((last, rest)) = edges.split_last() else { continue };
        let digits = Digits::of(edges);
        commands.push(format!("M{}", digits.point(last.to)));
        let drawn = if last.course == Course::Line { rest } else { edges };
        commands.extend(drawn.iter().map(|edge| command(edge, digits)));
        commands.push("Z".to_owned());
    }
    commands.join(" ")
}

fn command(edge: &Edge, digits: Digits) -> String {
    let to = digits.point(edge.to);
    match edge.course {
        Course::Line => format!("L{to}"),
        Course::Quadratic(control) => format!("Q{} {to}", digits.point(control)),
        Course::Cubic([first, second]) => {
            format!("C{} {} {to}", digits.point(first), digits.point(second))
        }
        Course::Arc(arc) => {
            // The radius comes from the chord, so it is the noisier as the arc is shorter.
            let radius = arc.radius(edge.ends());
            let magnitude = (digits.magnitude / arc.sweep.abs()).max(radius).min(1e4 * radius);
            let long = Digits { magnitude }.number(radius);
            let ratio = arc.oval.ratio;
            let short = Digits { magnitude: magnitude * ratio }.number(radius * ratio);
            let degrees = Digits { magnitude: 360.0 }.number(arc.oval.axis.angle().to_degrees());
            format!("A{long} {short} {degrees} 0 {} {to}", u8::from(arc.sweep > 0.0))
        }
    }
}
