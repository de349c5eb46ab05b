//! Seeded random numbers, the same on every platform and in every release of the dependencies.

use std::f64::consts::TAU;

use crate::point::Point;

/// The SplitMix64 generator.
#[derive(Clone, Debug)]
pub(super) struct Random(pub(super) u64);

impl Random {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    /// An independent generator.
    pub(super) fn fork(&mut self) -> Self {
        Self(self.next())
    }

    /// From 0 up to 1, which it never is.
    pub(super) fn share(&mut self) -> f64 {
        (self.next() >> 11) as f64 / (1_u64 << 53) as f64
    }

    pub(super) fn below(&mut self, count: usize) -> usize {
        (self.share() * count as f64) as usize
    }

    pub(super) fn angle(&mut self) -> f64 {
        self.share() * TAU
    }

    pub(super) fn in_disc(&mut self, radius: f64) -> Point {
        Point::heading(self.angle()) * (radius * self.share().sqrt())
    }

    /// An index, as likely as its weight is large.
    pub(super) fn weighted(&mut self, weights: &[f64]) -> usize {
        let mut left = self.share() * weights.iter().sum::<f64>();
        let chosen = weights.iter().position(|weight| {
            left -= weight;
            left < 0.0
        });
        chosen.unwrap_or_else(|| self.below(weights.len()))
    }
}
