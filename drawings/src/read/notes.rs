//! Warnings, gathered by kind.

use std::fmt::{self, Display};

use crate::plane::Point;

/// The places that a warning lists. The rest are counted.
const MOST_PLACES: usize = 5;

/// Past so many kinds of warning, skipped elements share one.
const MOST_KINDS: usize = 100;

/// A place in a file.
#[derive(Clone, Copy, Debug)]
pub(super) enum Place {
    Line(u32),
    /// In a binary file.
    Byte(u32),
}

impl Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(line) => write!(out, "line {line}"),
            Self::Byte(byte) => write!(out, "byte {byte}"),
        }
    }
}

/// A number to so many digits.
pub(super) fn rough(number: f64, digits: usize) -> f64 {
    format!("{number:.*e}", digits - 1).parse().unwrap_or(number) + 0.0
}

/// A point, for a message.
pub(super) struct At(pub(super) Point);

impl Display for At {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Point { x, y } = self.0;
        // Beside the other coordinate, rounding noise is zero.
        let [x, y] = [(x, y), (y, x)].map(|(a, b)| if a.abs() < 1e-12 * b.abs() { 0.0 } else { a });
        write!(out, "({:?}, {:?})", rough(x, 9), rough(y, 9))
    }
}

struct Note {
    what: String,
    places: Vec<String>,
    more: usize,
}

#[derive(Default)]
pub(super) struct Notes(Vec<Note>);

impl Notes {
    pub(super) fn add(&mut self, what: &str, place: impl Display) {
        let index = self.find(what).unwrap_or_else(|| {
            self.0.push(Note { what: what.to_owned(), places: Vec::new(), more: 0 });
            self.0.len() - 1
        });
        let note = &mut self.0[index];
        match (note.places.len() < MOST_PLACES).then(|| place.to_string()) {
            Some(place) if !note.places.contains(&place) => note.places.push(place),
            _ => note.more += 1,
        }
    }

    /// Notes that something is skipped. `what` may hold the file's own words.
    pub(super) fn skip(&mut self, what: &str, place: Place) {
        let what = format!("skipped {what}");
        let has_room = self.0.len() < MOST_KINDS || self.find(&what).is_some();
        self.add(if has_room { &what } else { "skipped other elements" }, place);
    }

    fn find(&self, what: &str) -> Option<usize> {
        self.0.iter().position(|note| note.what == what)
    }

    pub(super) fn messages(self) -> Vec<String> {
        let message = |Note { what, places, more }| match more {
            0 => format!("{what}: {}", places.join("; ")),
            _ => format!("{what}: {}; and {more} more", places.join("; ")),
        };
        self.0.into_iter().map(message).collect()
    }
}
