//! A guard that stops a turning tool before it touches a fixture.

#![cfg_attr(target_os = "none", no_std)]

#[cfg_attr(target_os = "none", path = "board/cortex_m.rs")]
#[cfg_attr(not(target_os = "none"), path = "board/host.rs")]
pub mod board;
pub mod shapes;

use nonoverlap::{Kind, Pair, Pose, Table};
use shapes::{envelope, fixture};

static TABLE: Table = match Table::new(include_bytes!(concat!(env!("OUT_DIR"), "/guard.table"))) {
    Ok(table) => table,
    Err(error) => panic!("{}", error.message()),
};

/// Says where the tool may go next.
pub struct Guard {
    /// Compact, as the table leaves it few poses and sketches would cost flash and stack.
    pair: Pair<fixture, envelope, f32, 0>,
    /// How many poses the table has left to `check`.
    pub checks: u32,
}

impl Default for Guard {
    fn default() -> Self {
        // The budget bounds the time of one answer. Within 0.05 mm of touching, the tool may stop.
        let pair = Pair::compact_f32(fixture, envelope).with_budget(200).with_tolerance(0.05);
        Self { pair, checks: 0 }
    }
}

impl Guard {
    /// Whether the blade is proven to be more than 1 mm from the fixture.
    ///
    /// If so, a step to this pose is safe, provided that it moves no point of the blade further.
    pub fn allows(&mut self, pose: Pose<f32>) -> bool {
        match TABLE.kind_at(pose) {
            Some(Kind::Free) => true,
            Some(Kind::Overlap) => false,
            Some(Kind::Undecided) | None => {
                self.checks += 1;
                self.pair.check(pose).is_free()
            }
        }
    }
}

/// The number of moves in the tool's programme.
pub const MOVES: u16 = 24;

/// The number of steps in one move.
pub const STEPS: u16 = 400;

/// The tool comes in from the right as it turns. A step moves no point of the blade over 0.9 mm.
pub fn programme(number: u16, step: u16) -> Pose<f32> {
    let (number, step) = (f32::from(number), f32::from(step));
    let turn = (number - 11.5) / 800.0;
    Pose::new(115.0 - 0.5 * step, 8.0 * number - 92.0, 0.7 * number + turn * step)
}
