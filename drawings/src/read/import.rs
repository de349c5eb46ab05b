//! The parts of a drawing.

use std::fmt;

use super::ImportError;
use super::loops::{self, Piece};
use super::sketch::Sketch;
use crate::names::{Names, word};
use crate::plane::{Point, area, path_data};

/// Words that cannot name a shape, in a `.shapes` file or in Rust. An entry named `path` would
/// change the meaning of those after it.
const RESERVED: &str = "x y p1 p2 pi e path and or not xor include \
    abstract as async await become box break const continue crate do dyn else enum extern false \
    final fn for gen if impl in let loop macro match mod move mut override priv pub ref return \
    self static struct super trait true try type typeof unsafe unsized use virtual where while yield";

/// The parts of a drawing. It displays as a `.shapes` file, with a line `name: shape` for each.
#[derive(Clone, Debug)]
pub struct Import {
    parts: Vec<Part>,
    warnings: Vec<String>,
    unit: Option<f64>,
    approximation: f64,
    widest_gap: f64,
}

/// An outline and its holes.
#[derive(Clone, Debug)]
pub struct Part {
    name: String,
    data: String,
    holes: usize,
    area: f64,
    size: Point,
    is_crossed: bool,
}

impl Import {
    pub(super) fn new(sketch: Sketch, join: Option<f64>, name: &str) -> Result<Self, ImportError> {
        let Sketch { strokes, mut notes, unit, approximation, .. } = sketch;
        let cause = if strokes.is_empty() { "it has no curves" } else { "it has no closed loop" };
        let (pieces, widest_gap) =
            loops::pieces(strokes, join, &mut notes).map_err(ImportError::new)?;
        let warnings = notes.messages();
        if pieces.is_empty() {
            let lines = [vec![format!("{cause}, and so no part")], warnings].concat();
            return Err(ImportError::new(lines.join("\n  ")));
        }
        let mut names = Names::default();
        let parts = pieces.iter().map(|piece| {
            let name = identifier(piece.source.name.as_deref().unwrap_or(name));
            Part::new(names.fresh(&name), piece)
        });
        Ok(Self { parts: parts.collect(), warnings, unit, approximation, widest_gap })
    }

    /// The parts, in the order of the file. There is one at least.
    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    /// All the parts as one shape, in text that `parse` reads.
    pub fn text(&self) -> String {
        // In one path, the common area of two parts that cross would be a hole.
        let (crossed, apart): (Vec<&Part>, _) = self.parts.iter().partition(|part| part.is_crossed);
        let data = apart.iter().map(|part| part.data.as_str()).collect::<Vec<_>>().join(" ");
        let apart = Some(data).filter(|data| !data.is_empty()).map(|data| path(&data));
        apart
            .into_iter()
            .chain(crossed.into_iter().map(Part::text))
            .collect::<Vec<_>>()
            .join(" || ")
    }

    /// What was left out or looks wrong, and where. Show these to the user.
    pub fn warnings(&self) -> impl Iterator<Item = &str> {
        self.warnings.iter().map(String::as_str)
    }

    /// The millimetres in one unit of the file. With `None`, lengths are as they were written.
    pub fn unit(&self) -> Option<f64> {
        self.unit
    }

    /// How far a spline that no `path` can hold may be from its stand-in, or 0 if there is none.
    pub fn approximation(&self) -> f64 {
        self.approximation
    }

    /// The furthest that an end was moved to meet another, or 0 if all met but for rounding.
    pub fn widest_gap(&self) -> f64 {
        self.widest_gap
    }
}

impl fmt::Display for Import {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.parts.iter().try_for_each(|part| writeln!(out, "{}: {}", part.name, part.text()))
    }
}

impl Part {
    fn new(name: String, piece: &Piece) -> Self {
        Self {
            name,
            data: path_data(piece.loops.iter().map(Vec::as_slice)),
            holes: piece.loops.len() - 1,
            area: piece.loops.iter().map(|edges| area(edges)).sum(),
            size: piece.bounds.high - piece.bounds.low,
            is_crossed: piece.is_crossed,
        }
    }

    /// A name from the file, which no other part has and which a shape may have.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The shape, where it was drawn, in text that `parse` reads.
    pub fn text(&self) -> String {
        path(&self.data)
    }

    /// How many holes it has.
    pub fn holes(&self) -> usize {
        self.holes
    }

    /// Its area, unless its loops cross. It is worked out in plain floats, and is no proof.
    pub fn area(&self) -> f64 {
        self.area
    }

    /// Its width and height, likewise.
    pub fn size(&self) -> [f64; 2] {
        self.size.into()
    }
}

fn path(data: &str) -> String {
    format!("path(\"{data}\")")
}

fn identifier(name: &str) -> String {
    let is_letter = |c: char| c.is_alphanumeric() && unicode_ident::is_xid_continue(c) && c != 'π';
    let word = word(name, is_letter);
    let is_reserved = RESERVED.split(' ').any(|reserved| reserved.eq_ignore_ascii_case(&word));
    match word.starts_with(unicode_ident::is_xid_start) {
        true if is_reserved => format!("{word}_part"),
        true => word,
        false => format!("part_{word}"),
    }
}
