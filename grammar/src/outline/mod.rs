//! Polygons and paths, from their text to the tree of edges that the kernels walk.

mod coordinate;
mod curves;
mod path;
mod tree;
pub(crate) mod weld;

use nonoverlap_arithmetic::Outline;
use nonoverlap_arithmetic::outline::{Curve, Run};

pub(crate) use self::coordinate::{Coordinate, Point};
pub(crate) use self::path::{corners, path};

/// How an edge runs from the end of the last one to its own.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Course {
    Line,
    Quadratic(Box<Point>),
    Cubic(Box<[Point; 2]>),
    Arc(Box<Arc>),
}

/// An elliptical arc, as SVG gives it. Its radii are above zero, and its ends differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Arc {
    pub radii: [Coordinate; 2],
    pub degrees: Coordinate,
    pub is_large: bool,
    pub is_counter_clockwise: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Edge {
    pub course: Course,
    pub to: Point,
}

impl Arc {
    /// Whether it is known to be an arc of a circle.
    pub fn is_round(&self) -> bool {
        let [a, b] = self.radii;
        a.is_exact() && a == b || a.minus(b).is_zero() == Some(true)
    }
}

impl Edge {
    /// All that it is written with.
    pub fn numbers(&self) -> impl Iterator<Item = &Coordinate> {
        let (points, degrees) = match &self.course {
            Course::Line => (&[][..], None),
            Course::Quadratic(control) => (&control[..], None),
            Course::Cubic(controls) => (controls.as_flattened(), None),
            Course::Arc(arc) => (&arc.radii[..], Some(&arc.degrees)),
        };
        points.iter().chain(degrees).chain(&self.to)
    }
}

/// One edge at least. The first starts where the last ends.
pub(crate) type Loop = Vec<Edge>;

/// What an [`Outline`] borrows.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tree {
    /// See [`Outline::runs`].
    pub runs: Vec<Run>,
    /// See [`Outline::curves`].
    pub curves: Vec<Curve>,
    /// See [`Outline::is_odd_in_doubt`].
    pub is_odd_in_doubt: Option<bool>,
}

impl Tree {
    /// The inside, or the outside.
    #[inline]
    pub fn outline(&self, is_outside: bool) -> Outline<'_> {
        let Self { ref runs, ref curves, is_odd_in_doubt } = *self;
        Outline { runs, curves, is_outside, is_odd_in_doubt }
    }
}

/// An outline as it was written, and its tree.
pub(crate) struct Figure {
    pub loops: Vec<Loop>,
    pub tree: std::sync::Arc<Tree>,
}

impl Figure {
    /// `None` if there is no loop, or if some point of one is too far out.
    pub fn new(loops: Vec<Loop>) -> Option<Self> {
        Some(Self { tree: tree::build(&loops)?.into(), loops })
    }

    /// The figure as a patch. See [`Outline::is_odd_in_doubt`].
    pub fn into_patch(mut self, is_odd_in_doubt: bool) -> Self {
        std::sync::Arc::make_mut(&mut self.tree).is_odd_in_doubt = Some(is_odd_in_doubt);
        self
    }

    /// About its largest coordinate.
    pub fn size(&self) -> f64 {
        self.tree.runs[0].bounds.as_flattened().iter().fold(0.0, |size, end| end.abs().max(size))
    }
}

/// Each edge of a loop, after the point where it starts.
pub(crate) fn edges(edges: &Loop) -> impl Iterator<Item = (&Point, &Edge)> {
    edges.last().into_iter().chain(edges).map(|edge| &edge.to).zip(edges)
}
