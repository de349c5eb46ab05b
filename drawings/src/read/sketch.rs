//! The curves of a drawing, as a reader finds them.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::notes::{Notes, Place};
use super::text::quoted;
use super::{Fault, Importer, limits};
use crate::plane::Edge;

/// The names that a message lists, when the one asked for is not there.
const MOST_OFFERED: usize = 20;

/// Where a curve comes from.
#[derive(Clone, Debug)]
pub(super) struct Source {
    pub(super) place: Place,
    /// What the file would call a part that it outlines.
    pub(super) name: Option<Rc<str>>,
}

/// Edges that follow one another. There is one at least.
pub(super) struct Stroke {
    pub(super) edges: Vec<Edge>,
    pub(super) source: Source,
}

pub(super) struct Sketch {
    pub(super) strokes: Vec<Stroke>,
    pub(super) notes: Notes,
    /// The millimetres in one unit of the file: as the user says, or else as the file does.
    pub(super) unit: Option<f64>,
    /// How far any curve may be from the one in the file.
    pub(super) approximation: f64,
    pub(super) layers: Choice,
    pub(super) ids: Choice,
    edge_count: usize,
}

impl Sketch {
    pub(super) fn new(settings: &Importer) -> Self {
        Self {
            strokes: Vec::new(),
            notes: Notes::default(),
            unit: settings.unit,
            approximation: 0.0,
            layers: Choice::new("layer", &settings.layers),
            ids: Choice::new("id", &settings.ids),
            edge_count: 0,
        }
    }

    /// How many more edges may be added.
    pub(super) fn room(&self) -> usize {
        limits::EDGES - self.edge_count
    }

    pub(super) fn add(&mut self, edges: Vec<Edge>, source: &Source) -> Result<(), Fault> {
        if edges.len() > self.room() {
            return Err(too_many_edges());
        }
        self.edge_count += edges.len();
        let mut points = edges.iter().flat_map(|edge| [edge.ends(), edge.controls()]).flatten();
        if !points.all(|point| point.length() <= limits::COORDINATE) {
            let (place, limit) = (source.place, limits::COORDINATE);
            return Err(format!("at {place}, a curve is further than {limit:e} from the origin"));
        }
        if !edges.is_empty() {
            self.strokes.push(Stroke { edges, source: source.clone() });
        }
        Ok(())
    }
}

pub(super) fn too_many_edges() -> Fault {
    format!("it has more than {} edges; choose a layer, or split the file", limits::EDGES)
}

/// The layers, or the ids, that the user has asked for.
pub(super) struct Choice {
    kind: &'static str,
    /// Each name, and whether it has been found.
    wanted: Vec<(String, bool)>,
    others: BTreeSet<String>,
}

impl Choice {
    fn new(kind: &'static str, names: &[String]) -> Self {
        let wanted = names.iter().map(|name| (name.clone(), false)).collect();
        Self { kind, wanted, others: BTreeSet::new() }
    }

    pub(super) fn takes_all(&self) -> bool {
        self.wanted.is_empty()
    }

    /// Whether this name was asked for. DXF's names are the same in either case.
    pub(super) fn names(&mut self, name: &str, ignores_case: bool) -> bool {
        let mut is_wanted = false;
        for (wanted, is_found) in &mut self.wanted {
            if wanted == name || ignores_case && wanted.to_lowercase() == name.to_lowercase() {
                (*is_found, is_wanted) = (true, true);
            }
        }
        if !self.takes_all() && self.others.len() <= MOST_OFFERED {
            self.others.insert(quoted(name));
        }
        is_wanted
    }

    pub(super) fn check(&self) -> Result<(), Fault> {
        let Some((missing, _)) = self.wanted.iter().find(|(_, is_found)| !is_found) else {
            return Ok(());
        };
        let others: Vec<&str> = self.others.iter().map(String::as_str).collect();
        let offer = match others.len() {
            0 => "it has none".to_owned(),
            1..=MOST_OFFERED => format!("it has {}", others.join(", ")),
            _ => format!("it has {} and more", others.join(", ")),
        };
        Err(format!("nothing is drawn with the {} {}; {offer}", self.kind, quoted(missing)))
    }
}
