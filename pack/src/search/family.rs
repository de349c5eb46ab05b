//! A container whose parameter is to be minimised.

use super::room::Room;
use super::stock::Stock;
use crate::PackError;
use nonoverlap_runtime::ParsedShape;
use nonoverlap_runtime::internal::Interrupt;

/// The share of the first room that the items fill.
const FIRST_DENSITY: f64 = 0.35;

/// The parameter stays between 2 to the power of this and its reciprocal.
const OCTAVES: i32 = 64;

/// Gives the container at a value of its parameter.
pub(crate) type Containers<'a> = dyn Fn(f64) -> Result<ParsedShape, PackError> + 'a;

#[derive(Clone, Copy)]
pub(super) struct Family<'a> {
    pub(super) containers: &'a Containers<'a>,
    pub(super) stock: &'a Stock,
    pub(super) interrupt: Interrupt<'a>,
}

impl Family<'_> {
    /// The parameter is cut to 20 bits, whose exact decimal form is short enough to read.
    fn at(self, parameter: f64) -> Result<Room, PackError> {
        let parameter = f64::from_bits(parameter.to_bits() >> 33 << 33);
        Room::new((self.containers)(parameter)?, Some(parameter), self.stock, self.interrupt)
    }

    /// The room whose parameter is `factor` times this one's, unless that is no container.
    pub(super) fn scaled(self, room: &Room, factor: f64) -> Option<Room> {
        let parameter = room.parameter? * factor;
        let within = parameter.log2().abs() <= f64::from(OCTAVES);
        within.then(|| self.at(parameter).ok())?.filter(|scaled| scaled.parameter != room.parameter)
    }

    /// A room with space to spare, or the largest that there is.
    pub(super) fn first(self) -> Result<Room, PackError> {
        let mut octaves = (1..=OCTAVES).flat_map(|octave| [octave, -octave]);
        let mut room = self.at(1.0).or_else(|error| {
            octaves.find_map(|octave| self.at(2.0_f64.powi(octave)).ok()).ok_or(error)
        })?;
        let wanted = self.stock.area / FIRST_DENSITY;
        let mut factor = 2.0;
        while room.area < wanted && factor <= 2.0_f64.powi(OCTAVES) {
            match self.scaled(&room, factor).filter(|larger| larger.area > 1.001 * room.area) {
                Some(larger) => (room, factor) = (larger, 2.0),
                None => factor *= 2.0,
            }
        }
        for factor in [0.5, 0.75, 0.9] {
            while let Some(smaller) = self.scaled(&room, factor).filter(|room| room.area >= wanted)
            {
                room = smaller;
            }
        }
        Ok(room)
    }
}
