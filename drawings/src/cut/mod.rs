//! Placed shapes as files for a cutter, at true size.

mod dxf;
mod exact;
mod fit;
mod svg;

use std::collections::HashMap;
use std::sync::Arc;

use nonoverlap_arithmetic::{Interval, Outline};

use crate::names::{Names, word};
use crate::plane::{Affine, Bounds, Edge, Point, area, sides};
use crate::trace::{Cutter, Tracer};

/// The layer of the sheets, which is marked so that it is not taken for a part.
pub(crate) const SHEET_LAYER: &str = "SHEET";

/// The mark in SVG. In DXF, the layer is not plotted.
pub(crate) const SHEET_CLASS: &str = "nonoverlap-sheet";

/// The share of a tolerance that goes to tracing. The rest goes to fitting arcs.
const TRACING_SHARE: f64 = 0.25;

/// The tracer splits no cells once it has this many of one size.
const MOST_CELLS: usize = 200_000;

/// A shape's edge, as closed loops.
#[derive(Clone, Debug)]
pub struct Contour {
    loops: Arc<[Vec<Edge>]>,
    /// How far they may be from the edge.
    pub error: f64,
}

impl Contour {
    /// The edges of a polygon or path, as they were written.
    pub fn exact(outline: Outline<'_>) -> Self {
        Self { loops: exact::loops(outline).into(), error: 0.0 }
    }

    /// Lines and circular arcs that follow a shape's edge within a window.
    pub fn traced(shape: Cutter, window: [Interval; 2], tolerance: f64) -> Self {
        let (fine, slack) = (tolerance * TRACING_SHARE, tolerance * (1.0 - TRACING_SHARE));
        let tracer = Tracer { tolerance: fine, most_cells: MOST_CELLS, stop: &|| false };
        let trace = tracer.trace(shape, window);
        let error = if trace.error <= fine { tolerance } else { trace.error + slack };
        Self { loops: fit::loops(&trace.loops, slack).into(), error }
    }

    /// Polygons, whose first corners may be repeated at their ends.
    pub fn polygons(loops: impl IntoIterator<Item = Vec<[f64; 2]>>) -> Self {
        let edges = |corners: Vec<[f64; 2]>| {
            let corners: Vec<Point> = corners.into_iter().map(Point::from).collect();
            sides(&corners).filter(|[from, to]| from != to).map(Edge::line).collect::<Vec<_>>()
        };
        let loops = loops.into_iter().map(edges).filter(|edges| !edges.is_empty());
        Self { loops: loops.collect(), error: 0.0 }
    }
}

/// Where a contour goes: y is negated if it is mirrored, then it is turned, and then moved.
#[derive(Clone, Copy, Debug, Default)]
pub struct Place {
    /// Where its origin goes.
    pub position: [f64; 2],
    /// In radians, counter-clockwise.
    pub angle: f64,
    /// Whether it is turned over.
    pub is_mirrored: bool,
}

#[derive(Clone, Debug)]
struct Placed {
    contour: Contour,
    place: Place,
}

impl Placed {
    fn loops(&self) -> impl DoubleEndedIterator<Item = Vec<Edge>> {
        let Place { position, angle, is_mirrored } = self.place;
        let flip = Affine::scale(1.0, if is_mirrored { -1.0 } else { 1.0 });
        let map = Affine::shift(position.into()) * Affine::turn(angle) * flip;
        let mapped = move |edges: &Vec<Edge>| edges.iter().map(|edge| edge.mapped(map)).collect();
        self.contour.loops.iter().map(mapped)
    }
}

/// The parts that have one name.
#[derive(Clone, Debug)]
struct Layer {
    /// The name as it was given.
    title: String,
    /// The name as a word that DXF and XML allow, which no other layer has.
    word: String,
    parts: Vec<Placed>,
}

/// Sheets and named parts, each at its place.
#[derive(Clone, Debug)]
pub struct Plan {
    sheets: Vec<Placed>,
    layers: Vec<Layer>,
    indices: HashMap<String, usize>,
    words: Names,
}

impl Default for Plan {
    fn default() -> Self {
        let mut words = Names::default();
        // CAD programs do not plot the layer `Defpoints`.
        for taken in [SHEET_LAYER, "Defpoints"] {
            words.fresh(taken);
        }
        Self { sheets: Vec::new(), layers: Vec::new(), indices: HashMap::new(), words }
    }
}

impl Plan {
    /// Adds a sheet.
    pub fn add_sheet(&mut self, contour: &Contour, place: Place) {
        self.sheets.push(Placed { contour: contour.clone(), place });
    }

    /// Adds a part, to the layer of its name.
    pub fn add_part(&mut self, name: &str, contour: &Contour, place: Place) {
        let index = *self.indices.entry(name.to_owned()).or_insert_with(|| {
            let word =
                word(name, |c| c.is_alphanumeric() && c.len_utf16() == 1 || "_-".contains(c));
            let word = self.words.fresh(&word);
            self.layers.push(Layer { title: name.to_owned(), word, parts: Vec::new() });
            self.layers.len() - 1
        });
        self.layers[index].parts.push(Placed { contour: contour.clone(), place });
    }

    /// The box around everything, or a unit square if there is nothing.
    fn bounds(&self) -> Bounds {
        let all = self.sheets.iter().chain(self.layers.iter().flat_map(|layer| &layer.parts));
        let bounds: Bounds =
            all.flat_map(Placed::loops).flatten().map(|edge| edge.bounds()).collect();
        if bounds == Bounds::EMPTY { Bounds::at(Point::new(0.5, 0.5)).grown(0.5) } else { bounds }
    }
}

/// Puts each loop before those within it.
fn largest_first(loops: Vec<Vec<Edge>>) -> Vec<Vec<Edge>> {
    let mut sized: Vec<_> = loops.into_iter().map(|edges| (area(&edges).abs(), edges)).collect();
    sized.sort_by(|a, b| b.0.total_cmp(&a.0));
    sized.into_iter().map(|(_, edges)| edges).collect()
}
