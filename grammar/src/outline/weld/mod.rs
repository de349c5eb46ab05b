//! Welds outlines: makes one of several, without the edges that they share.
//!
//! A ray crosses two edges that coincide twice or not at all. So taking both away changes no count
//! of crossings from odd to even, except at their own points. Those may now be proven inside, so
//! a pair goes only if one of the two is *closed*: known to be a part of the shape.

mod cancel;
mod map;
mod suspects;

use std::collections::HashMap;

pub(crate) use self::map::Map;
pub(crate) use self::suspects::suspects;
use super::{Arc, Course, Edge, Figure, Loop, Point};
use crate::graph::Graph;

/// An edge that stands alone.
#[derive(Clone, Debug)]
pub(crate) struct Stroke {
    pub from: Point,
    pub edge: Edge,
    pub is_closed: bool,
    /// Whether it may run along another stroke.
    pub is_suspect: bool,
}

impl Stroke {
    pub fn new(from: Point, edge: Edge, is_closed: bool) -> Self {
        Self { from, edge, is_closed, is_suspect: false }
    }

    fn reversed(self) -> Self {
        let course = match self.edge.course {
            Course::Cubic(controls) => Course::Cubic([controls[1], controls[0]].into()),
            Course::Arc(arc) => {
                Course::Arc(Arc { is_counter_clockwise: !arc.is_counter_clockwise, ..*arc }.into())
            }
            course => course,
        };
        Self { from: self.edge.to, edge: Edge { course, to: self.from }, ..self }
    }
}

/// What is left of some strokes, which make up closed loops and have their numbers in the form of
/// [`Map::strokes`]. `None` if nothing cancels, and `Some(None)` if everything does.
pub(crate) fn weld(strokes: Vec<Stroke>, graph: &Graph) -> Option<Option<Figure>> {
    let (suspects, mut kept): (Vec<_>, Vec<_>) =
        strokes.into_iter().partition(|stroke| stroke.is_suspect);
    kept.extend(cancel::cancel(suspects, graph)?);
    if kept.is_empty() { Some(None) } else { Figure::new(loops(kept)?).map(Some) }
}

/// Joins strokes end to end. An even number of them meet at each point, so every walk comes back.
///
/// Two points that are only known about, and alike, pass for one. That is as if a stroke joined
/// them within their range, where nothing is ever proven.
fn loops(strokes: Vec<Stroke>) -> Option<Vec<Loop>> {
    let mut meeting: HashMap<Point, Vec<usize>> = HashMap::new();
    for (index, stroke) in strokes.iter().enumerate().rev() {
        for end in [stroke.from, stroke.edge.to] {
            meeting.entry(end).or_default().push(index);
        }
    }
    let (mut strokes, mut loops) = (Vec::from_iter(strokes.into_iter().map(Some)), Vec::new());
    for index in 0..strokes.len() {
        let Some(Stroke { from: start, edge, .. }) = strokes[index].take() else { continue };
        let (mut at, mut edges) = (edge.to, vec![edge]);
        while at != start {
            let waiting = meeting.get_mut(&at)?;
            let next =
                std::iter::from_fn(|| waiting.pop()).find_map(|next| strokes[next].take())?;
            let next = if next.from == at { next } else { next.reversed() };
            at = next.edge.to;
            edges.push(next.edge);
        }
        loops.push(edges);
    }
    Some(loops)
}
