//! The [profiles](Profile) of one shape, proven on demand and kept.
//!
//! Boxes at many angles bring much the same points against a shape, so each profile serves many
//! looks. It depends on its tile alone, so any thread may be the first to ask.

mod survey;

use std::collections::HashMap;
use std::f64::consts::SQRT_2;
use std::sync::{PoisonError, RwLock};

use nonoverlap_arithmetic::Rect;

use super::Kernels;
use crate::contact::Profile;

/// A tile is at least this many times as wide as what it is asked to hold. Tiles of one size are a
/// quarter of their width apart, so some tile has room for anything 4/3 times narrower.
const ROOM: f64 = 1.335;

/// A rectangle gets no tile if its radius is under this share of its coordinates. So rounding a
/// tile's centre, or a part of it, moves that by under a millionth of the tile.
const FINEST: f64 = 1e-9;

/// The tiles that a [`Memo`] holds.
const REMEMBERED: usize = 512;

pub(crate) struct Atlas<'a> {
    pub(super) shape: &'a dyn Kernels,
    /// The largest radius of a rectangle that is worth a tile.
    largest: f64,
    profiles: RwLock<HashMap<Tile, Option<Profile<f64>>>>,
}

/// The bits of half its side, and its place in quarters of a side.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Tile(u64, [i64; 2]);

impl<'a> Atlas<'a> {
    pub(super) fn new(shape: &'a dyn Kernels, largest: f64) -> Self {
        Self { shape, largest, profiles: RwLock::default() }
    }

    /// The profile of a tile that holds the rectangle, if the shape has one there.
    pub(super) fn profile(&self, rect: Rect<f64>) -> Option<Profile<f64>> {
        self.profile_of(self.tile(rect)?)
    }

    /// How many tiles have been surveyed.
    pub(super) fn len(&self) -> usize {
        self.profiles.read().unwrap_or_else(PoisonError::into_inner).len()
    }

    #[inline]
    fn tile(&self, Rect { centre, radius }: Rect<f64>) -> Option<Tile> {
        let fits = |axis: usize| radius[axis] <= self.largest && centre[axis].is_finite();
        let (radius, size) = (radius[0].max(radius[1]), centre[0].abs().max(centre[1].abs()));
        if !(fits(0) && fits(1) && radius > FINEST * size + 1e-150) {
            return None;
        }
        // The next power of √2.
        let power = f64::from_bits((radius * ROOM).to_bits() & f64::INFINITY.to_bits());
        let half = power * if radius * ROOM <= power * SQRT_2 { SQRT_2 } else { 2.0 };
        let scale = 2.0 / half;
        Some(Tile(half.to_bits(), centre.map(|at| (at * scale + 0.5_f64.copysign(at)) as i64)))
    }

    fn profile_of(&self, tile @ Tile(half, place): Tile) -> Option<Profile<f64>> {
        let known =
            self.profiles.read().unwrap_or_else(PoisonError::into_inner).get(&tile).copied();
        known.unwrap_or_else(|| {
            let half = f64::from_bits(half);
            let profile = survey::profile(self.shape, place.map(|at| at as f64 * 0.5 * half), half);
            self.profiles.write().unwrap_or_else(PoisonError::into_inner).insert(tile, profile);
            profile
        })
    }
}

/// What one thread has lately had from one atlas.
#[derive(Default)]
pub(super) struct Memo(Vec<(Tile, Option<Profile<f64>>)>);

impl Memo {
    /// As [`Atlas::profile`].
    #[inline]
    pub(super) fn profile(&mut self, atlas: &Atlas, rect: Rect<f64>) -> Option<&Profile<f64>> {
        let tile @ Tile(half, [x, y]) = atlas.tile(rect)?;
        if self.0.is_empty() {
            self.0.resize(REMEMBERED, (Tile(0, [0; 2]), None));
        }
        let slot = (half >> 50).wrapping_mul(97).wrapping_add_signed(x + 23 * y) as usize;
        let (known, profile) = &mut self.0[slot % REMEMBERED];
        if *known != tile {
            (*known, *profile) = (tile, atlas.profile_of(tile));
        }
        profile.as_ref()
    }
}
