//! Takes away, in pairs and in exact numbers, the parts of strokes that coincide.

use std::collections::{BTreeMap, HashMap};

use num_traits::{One, Signed, Zero};

use super::Stroke;
use crate::graph::Graph;
use crate::number::{self, Rational};
use crate::outline::{Arc, Coordinate, Course, Edge, Point};

/// A line or a circle, by numbers that it alone has.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Track {
    /// Its x.
    Upright(Rational),
    /// Its slope, and its y at x = 0.
    Sloping([Rational; 2]),
    /// Its centre and radius.
    Circle([Rational; 3]),
}

/// A stroke that runs forward along its track, and the places of its ends there.
struct Span {
    stroke: Stroke,
    places: [Rational; 2],
}

/// How many strokes cover a stretch, and how many of those are closed.
#[derive(Clone, Copy, Default)]
struct Cover {
    all: isize,
    closed: isize,
}

impl Cover {
    fn add(&mut self, stroke: &Stroke, sign: isize) {
        self.all += sign;
        self.closed += sign * isize::from(stroke.is_closed);
    }

    /// How many of them have to stay.
    fn kept(self) -> usize {
        match (self.all % 2, self.closed) {
            (1, _) => 1,
            (_, 0) => self.all.min(2) as usize,
            _ => 0,
        }
    }
}

/// Strokes with the same crossings. `None` if no stretch is rid of all that covered it.
pub(super) fn cancel(strokes: Vec<Stroke>, graph: &Graph) -> Option<Vec<Stroke>> {
    let mut tracks: BTreeMap<Track, Vec<Span>> = BTreeMap::new();
    let mut others = Vec::new();
    for stroke in strokes {
        match track(&stroke, graph) {
            Some((track, places, true)) => {
                tracks.entry(track).or_default().push(Span { stroke, places });
            }
            Some((track, [from, to], false)) => {
                let span = Span { stroke: stroke.reversed(), places: [to, from] };
                tracks.entry(track).or_default().push(span);
            }
            None => others.push(stroke),
        }
    }
    let mut stretches = alike(others);
    stretches.extend(tracks.into_values().flat_map(|spans| along(&spans)));
    let is_any_gone = stretches.iter().any(|(_, cover)| cover.all > 0 && cover.kept() == 0);
    let kept = |(stroke, cover): (Stroke, Cover)| std::iter::repeat_n(stroke, cover.kept());
    is_any_gone.then(|| stretches.into_iter().flat_map(kept).collect())
}

/// Each stroke once, with the cover of all that are written like it, forward or backward.
fn alike(strokes: Vec<Stroke>) -> Vec<(Stroke, Cover)> {
    let (mut known, mut stretches) = (HashMap::new(), Vec::new());
    for stroke in strokes {
        let key = |Stroke { from, edge, .. }| (from, edge);
        let (forward, backward) = (key(stroke.clone()), key(stroke.clone().reversed()));
        let is_exact = forward.1.numbers().chain(&forward.0).all(Coordinate::is_exact);
        let found = known.get(&forward).or(known.get(&backward)).filter(|_| is_exact).copied();
        let index = found.unwrap_or_else(|| {
            known.insert(forward, stretches.len());
            stretches.push((stroke.clone(), Cover::default()));
            stretches.len() - 1
        });
        stretches[index].1.add(&stroke, 1);
    }
    stretches
}

/// The stretches of one track between the spans' ends, of which there are two at least.
fn along(spans: &[Span]) -> Vec<(Stroke, Cover)> {
    let (mut ends, mut cover) = (Vec::new(), Cover::default());
    for Span { stroke, places: [from, to] } in spans {
        ends.extend([(from, stroke.from, stroke, 1), (to, stroke.edge.to, stroke, -1)]);
        // An arc may pass the place where its circle starts.
        cover.add(stroke, isize::from(to < from));
    }
    ends.sort_by(|a, b| a.0.cmp(b.0));
    let stops = Vec::from_iter(ends.chunk_by(|a, b| a.0 == b.0));
    let mut stretches = Vec::new();
    for (stop, next) in stops.iter().zip(stops.iter().cycle().skip(1)) {
        stop.iter().for_each(|&(_, _, stroke, sign)| cover.add(stroke, sign));
        let ((start, from, stroke, _), (end, to, ..)) = (stop[0], next[0]);
        let course = match &stroke.edge.course {
            Course::Arc(arc) => {
                let turn = end - start + number::integer(if end < start { 4 } else { 0 });
                Course::Arc(Arc { is_large: turn > number::integer(2), ..**arc }.into())
            }
            _ => Course::Line,
        };
        stretches.push((Stroke::new(from, Edge { course, to }, false), cover));
    }
    stretches
}

/// The track of a stroke, the places of its ends, and whether it runs forward.
fn track(stroke: &Stroke, graph: &Graph) -> Option<(Track, [Rational; 2], bool)> {
    let exact = |[x, y]: Point| Some([x.exact(graph)?, y.exact(graph)?]);
    let ([x, y], [to_x, to_y]) = (exact(stroke.from)?, exact(stroke.edge.to)?);
    let (dx, dy) = (&to_x - &x, &to_y - &y);
    match &stroke.edge.course {
        _ if dx.is_zero() && dy.is_zero() => None,
        Course::Line if dx.is_zero() => Some((Track::Upright(x), [y, to_y], dy.is_positive())),
        Course::Line => {
            let slope = dy / &dx;
            let height = y - &slope * &x;
            Some((Track::Sloping([slope, height]), [x, to_x], dx.is_positive()))
        }
        // A circle whose centre is not rational has no third rational point, so no other arc's end.
        Course::Arc(arc) if arc.is_round() => {
            let (radius, two) = (arc.radii[0].exact(graph)?, number::integer(2));
            let (a, b) = (dx / &two, dy / &two);
            let rise =
                number::square_root(&(radius.pow(2) / (&a * &a + &b * &b) - Rational::one()))?;
            let rise = if arc.is_large == arc.is_counter_clockwise { -rise } else { rise };
            let (centre_x, centre_y) = (&x + &a - &b * &rise, &y + b + a * rise);
            let places = [(x, y), (to_x, to_y)].map(|(x, y)| bearing(x - &centre_x, y - &centre_y));
            Some((Track::Circle([centre_x, centre_y, radius]), places, arc.is_counter_clockwise))
        }
        _ => None,
    }
}

/// Grows from 0 towards 4 with the angle of a vector, and by 2 in each half turn.
fn bearing(x: Rational, y: Rational) -> Rational {
    let cos = &x / (x.abs() + y.abs());
    if y.is_negative() { number::integer(3) + cos } else { number::integer(1) - cos }
}
