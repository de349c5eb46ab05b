//! The rooms that a search may choose from.

use nonoverlap_runtime::ParsedShape;
use nonoverlap_runtime::internal::Interrupt;

use super::room::{Layout, Room, Sheet};
use super::stock::Stock;
use crate::PackError;

/// The share of the first room that the items fill.
const FIRST_DENSITY: f64 = 0.5;

/// The parameter stays between 2 to the power of this and its reciprocal.
const OCTAVES: i32 = 64;

/// What the items go into.
pub(crate) enum Container<'a> {
    Given(Result<ParsedShape, PackError>),
    /// Gives the container at a value of its parameter.
    Family(Box<dyn Fn(f64) -> Result<ParsedShape, PackError> + 'a>),
    Sheets(Result<ParsedShape, PackError>),
}

#[derive(Clone, Copy)]
pub(super) struct Rooms<'a> {
    pub(super) container: &'a Container<'a>,
    pub(super) stock: &'a Stock,
    pub(super) interrupt: Interrupt<'a>,
}

impl Rooms<'_> {
    /// Whether a smaller room is better.
    pub(super) fn are_minimised(self) -> bool {
        !matches!(self.container, Container::Given(_))
    }

    pub(super) fn have_a_parameter(self) -> bool {
        matches!(self.container, Container::Family(_))
    }

    pub(super) fn are_sheets(self) -> bool {
        matches!(self.container, Container::Sheets(_))
    }

    /// One whole container. If it has a parameter, it has space to spare or is the largest there is.
    pub(super) fn first(self) -> Result<Room, PackError> {
        let mut room = self.at(1.0);
        if !self.have_a_parameter() {
            return room;
        }
        let mut octaves = (1..=OCTAVES).flat_map(|octave| [octave, -octave]);
        while room.is_err()
            && !self.interrupt.is_due()
            && let Some(octave) = octaves.next()
        {
            room = self.at(2.0_f64.powi(octave)).or(room);
        }
        let (mut room, wanted, mut factor) = (room?, self.stock.area / FIRST_DENSITY, 2.0);
        while room.sheet.area < wanted && factor <= 2.0_f64.powi(OCTAVES) {
            match self
                .scaled(&room, factor)
                .filter(|larger| larger.sheet.area > 1.001 * room.sheet.area)
            {
                Some(larger) => (room, factor) = (larger, 2.0),
                None => factor *= 2.0,
            }
        }
        while let Some(smaller) = self.scaled(&room, 0.5).filter(|room| room.sheet.area >= wanted) {
            room = smaller;
        }
        Ok(room)
    }

    /// The room whose size is `factor` times this one's, if there is one.
    pub(super) fn scaled(self, room: &Room, factor: f64) -> Option<Room> {
        let size = room.size * factor;
        match self.container {
            Container::Given(_) => None,
            Container::Sheets(_) => Some(room.cut_to(size)),
            Container::Family(_)
                if size.log2().abs() > f64::from(OCTAVES) || self.interrupt.is_due() =>
            {
                None
            }
            Container::Family(_) => self.at(size).ok().filter(|scaled| scaled.size != room.size),
        }
    }

    /// A layout that fits, without the sheets or the end of one that it leaves empty.
    pub(super) fn trimmed(self, layout: Layout) -> Layout {
        if self.are_sheets() { layout.trimmed() } else { layout }
    }

    /// The parameter is cut to 20 bits, whose exact decimal form is short enough to read.
    fn at(self, parameter: f64) -> Result<Room, PackError> {
        let size = f64::from_bits(parameter.to_bits() >> 33 << 33);
        let whole = |shape| Ok(Room::new(Sheet::new(shape, self.stock, self.interrupt)?, 1));
        match self.container {
            Container::Given(shape) | Container::Sheets(shape) => whole(shape.clone()?),
            Container::Family(at) => whole(at(size)?).map(|room| Room { size, ..room }),
        }
    }
}
