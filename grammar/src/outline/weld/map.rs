//! Carries an outline into the frame of another, exactly.

use num_traits::{One, Signed, Zero};

use super::Stroke;
use crate::graph::Graph;
use crate::number::{self, Rational};
use crate::outline::{Arc, Coordinate, Course, Edge, Loop, Point, edges};

/// For x and then y, the a, b and c of its image a·x + b·y + c.
#[derive(PartialEq)]
pub(crate) struct Map(pub [[Rational; 3]; 2]);

impl Map {
    pub fn identity() -> Self {
        Self([[1, 0, 0], [0, 1, 0]].map(|row| row.map(number::integer)))
    }

    /// `None` if there is none.
    pub fn inverse(&self) -> Option<Self> {
        let [[a, b, c], [d, e, f]] = &self.0;
        let determinant = Some(a * e - b * d).filter(|value| !value.is_zero())?;
        let rows = [[e.clone(), -b, b * f - c * e], [-d, a.clone(), c * d - a * f]];
        Some(Self(rows.map(|row| row.map(|number| number / &determinant))))
    }

    /// The images of some loops' edges, in which equal rationals are equal coordinates.
    /// `None` if the image of an arc cannot be written exactly.
    pub fn strokes(
        &self,
        loops: &[Loop],
        is_closed: bool,
        graph: &mut Graph,
    ) -> Option<Vec<Stroke>> {
        let mut strokes = Vec::new();
        for each in loops {
            let mut from = self.point(&each.last()?.to, graph);
            for (_, Edge { course, to }) in edges(each) {
                let course = match course {
                    Course::Line => Course::Line,
                    Course::Quadratic(control) => {
                        Course::Quadratic(self.point(control, graph).into())
                    }
                    Course::Cubic(controls) => {
                        Course::Cubic(controls.map(|control| self.point(&control, graph)).into())
                    }
                    Course::Arc(arc) => Course::Arc(self.arc(arc, graph)?.into()),
                };
                let to = self.point(to, graph);
                strokes.push(Stroke::new(from, Edge { course, to }, is_closed));
                from = to;
            }
        }
        Some(strokes)
    }

    fn point(&self, point: &Point, graph: &mut Graph) -> Point {
        self.0.each_ref().map(|[a, b, c]| sum(&[(a, point[0]), (b, point[1])], c, graph))
    }

    fn arc(&self, arc: &Arc, graph: &mut Graph) -> Option<Arc> {
        let [[a, b, _], [d, e, _]] = &self.0;
        let is_mirrored = (a * e - b * d).is_negative();
        let is_similar = if is_mirrored { *a == -e && b == d } else { a == e && *b == -d };
        let scale = number::square_root(&(a * a + d * d)).filter(|_| is_similar)?;
        let (zero, sign) = (Rational::zero(), number::integer(if is_mirrored { -1 } else { 1 }));
        let degrees = match arc.is_round() {
            true => Coordinate::ZERO,
            false => d.is_zero().then(|| sum(&[(&sign, arc.degrees)], &zero, graph))?,
        };
        Some(Arc {
            radii: arc.radii.map(|radius| sum(&[(&scale, radius)], &zero, graph)),
            degrees,
            is_large: arc.is_large,
            is_counter_clockwise: arc.is_counter_clockwise != is_mirrored,
        })
    }
}

/// A sum of multiples of coordinates, and a constant.
fn sum(terms: &[(&Rational, Coordinate)], constant: &Rational, graph: &mut Graph) -> Coordinate {
    let terms = Vec::from_iter(terms.iter().filter(|(factor, _)| !factor.is_zero()));
    // Machine integers are far quicker, and are usually enough.
    let quick = Coordinate::of_decimal(constant).and_then(|constant| {
        terms.iter().try_fold(constant, |sum, (factor, number)| {
            Some(sum.plus(Coordinate::of_decimal(factor)?.times(*number)?))
        })
    });
    if let Some(sum) = quick.and_then(Coordinate::reduced) {
        return sum;
    }
    let exact = terms.iter().try_fold(constant.clone(), |sum, (factor, number)| {
        Some(sum + *factor * number.exact(graph)?)
    });
    match (exact, &terms[..]) {
        (Some(exact), _) => Coordinate::of(exact, graph),
        (None, [(factor, number)]) if factor.is_one() && constant.is_zero() => *number,
        (None, _) => {
            Coordinate::About(terms.iter().fold(number::enclose(constant), |sum, term| {
                sum + number::enclose(term.0) * term.1.range()
            }))
        }
    }
}
