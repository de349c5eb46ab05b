//! Lines, arcs and Bézier curves.

use super::{Affine, Arc, Bounds, Point};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Edge {
    pub(crate) from: Point,
    pub(crate) to: Point,
    pub(crate) course: Course,
}

/// How an edge runs between its ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Course {
    Line,
    Quadratic(Point),
    Cubic([Point; 2]),
    Arc(Arc),
}

impl Edge {
    pub(crate) fn line([from, to]: [Point; 2]) -> Self {
        Self { from, to, course: Course::Line }
    }

    pub(crate) fn ends(&self) -> [Point; 2] {
        [self.from, self.to]
    }

    pub(crate) fn reversed(&self) -> Self {
        let course = match self.course {
            Course::Cubic([first, second]) => Course::Cubic([second, first]),
            Course::Arc(arc) => Course::Arc(Arc { sweep: -arc.sweep, ..arc }),
            course => course,
        };
        Self { from: self.to, to: self.from, course }
    }

    pub(crate) fn mapped(&self, map: Affine) -> Self {
        let course = match self.course {
            Course::Line => Course::Line,
            Course::Quadratic(control) => Course::Quadratic(map.point(control)),
            Course::Cubic(controls) => Course::Cubic(controls.map(|point| map.point(point))),
            Course::Arc(arc) => arc.mapped(map),
        };
        Self { from: map.point(self.from), to: map.point(self.to), course }
    }

    /// The inner control points of a Bézier curve, as a cubic one. An arc has its apex twice.
    pub(crate) fn controls(&self) -> [Point; 2] {
        match self.course {
            Course::Line => self.ends(),
            Course::Quadratic(control) => self.ends().map(|end| end.mix(control, 2.0 / 3.0)),
            Course::Cubic(controls) => controls,
            Course::Arc(arc) => [arc.apex(self.ends()); 2],
        }
    }

    /// The parts before and after `t`, which is between 0 and 1.
    pub(crate) fn split(&self, t: f64) -> [Self; 2] {
        let (middle, early, late) = match self.course {
            Course::Line => (self.from.mix(self.to, t), Course::Line, Course::Line),
            Course::Arc(arc) => {
                let part = |share| Course::Arc(Arc { sweep: arc.sweep * share, ..arc });
                (arc.at(self.ends(), t), part(t), part(1.0 - t))
            }
            _ => {
                let [first, second] = self.controls();
                let [a, b, c] =
                    [self.from.mix(first, t), first.mix(second, t), second.mix(self.to, t)];
                let [d, e] = [a.mix(b, t), b.mix(c, t)];
                (d.mix(e, t), Course::Cubic([a, d]), Course::Cubic([e, c]))
            }
        };
        [Self { to: middle, course: early, ..*self }, Self { from: middle, course: late, ..*self }]
    }

    pub(crate) fn at(&self, t: f64) -> Point {
        self.split(t)[0].to
    }

    /// No point is further than this from the chord. The controls have at most ¾ of the weight.
    pub(crate) fn stray(&self) -> f64 {
        if self.course == Course::Line {
            return 0.0;
        }
        let [first, second] = self.controls().map(|point| point.distance_to(self.ends()));
        0.75 * first.max(second)
    }

    pub(crate) fn bounds(&self) -> Bounds {
        let ends = Bounds::at(self.from).hull(Bounds::at(self.to));
        let turns = match self.course {
            Course::Line => return ends,
            Course::Arc(arc) => [arc.turns(self.ends()), [0.0; 2]],
            _ => {
                let [first, second] = self.controls();
                let [a, b, c] = [first - self.from, second - first, self.to - second];
                [roots(a.x, b.x, c.x), roots(a.y, b.y, c.y)]
            }
        };
        let inner = turns.into_iter().flatten().filter(|&t| 0.0 < t && t < 1.0);
        inner.fold(ends, |bounds, t| bounds.hull(Bounds::at(self.at(t))))
    }

    /// The signed area that a line from `hub` sweeps as it follows the edge.
    pub(crate) fn fan(&self, hub: Point) -> f64 {
        let lens = match self.course {
            Course::Line => 0.0,
            Course::Arc(arc) => arc.lens(self.ends()),
            _ => {
                let [first, second] = self.controls().map(|point| point - self.from);
                0.15 * (first.cross(second) + (first + second * 2.0).cross(self.to - self.from))
            }
        };
        (self.from - hub).cross(self.to - hub) / 2.0 + lens
    }
}

/// The zeros of a·(1 − t)² + 2b·t·(1 − t) + c·t². One that does not exist is NaN or infinite.
fn roots(a: f64, b: f64, c: f64) -> [f64; 2] {
    let far = a - b + (b * b - a * c).sqrt().copysign(a - b);
    [far / (a - 2.0 * b + c), a / far]
}

/// The area of a loop, which is positive if it runs counter-clockwise.
pub(crate) fn area(edges: &[Edge]) -> f64 {
    edges.iter().map(|edge| edge.fan(edges[0].from)).sum()
}

/// Makes a loop run the other way.
pub(crate) fn reverse(edges: &mut [Edge]) {
    edges.reverse();
    edges.iter_mut().for_each(|edge| *edge = edge.reversed());
}
