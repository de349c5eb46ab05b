//! Checks that a paving from a file is whole and as it was written.

use std::hash::{BuildHasher, RandomState};

use nonoverlap_arithmetic::Interval;

use super::{KINDS, Paving};
use crate::error::LARGEST;
use crate::{Kind, PoseBox};

/// Sums of volumes may differ by this share through rounding alone.
const ROUNDING: f64 = 1e-8;

impl Paving {
    /// The first fault, in words.
    pub(super) fn audit(&self, format: u64, checksum: Option<&str>) -> Result<(), String> {
        let sides = self.domain.sides;
        if sides.iter().any(|side| side.magnitude() > LARGEST)
            || self.domain.ranging().any(|axis| sides[axis].width() < 1.0 / LARGEST)
            || format < self.format()
        {
            return Err(format!("the domain is flat, or reaches beyond ±{LARGEST:e}"));
        }
        if !(self.eps >= 0.0 && self.eps <= 1.0) {
            return Err(format!("eps is {:?}, which is not a share of the domain", self.eps));
        }
        for (kind, name) in KINDS {
            let inside =
                |poses: PoseBox| (0..3).all(|axis| sides[axis].encloses(poses.sides[axis]));
            if let Some(index) = self.boxes(kind).position(|poses| !inside(poses)) {
                return Err(format!("{name} box {} is not within the domain", index + 1));
            }
        }
        for (number, (poses, planes)) in (1..).zip(self.frontier()) {
            if let Some(fault) = planes.fault(poses) {
                return Err(format!("the planes of undecided box {number} {fault}"));
            }
        }
        let share = |kind| self.volume(kind) / self.measure(self.domain);
        if !self.is_tiled() {
            let excess = KINDS.iter().map(|&(kind, _)| share(kind)).sum::<f64>() - 1.0;
            let how = match excess {
                ..=-1e-12 => "they leave a gap",
                1e-12.. => "some cover the same poses",
                _ => "a face has moved",
            };
            return Err(format!("the boxes do not tile the domain: {how}"));
        }
        if checksum.is_some_and(|checksum| checksum != self.checksum()) {
            return Err("its contents do not match its checksum".into());
        }
        if self.complete && share(Kind::Undecided) > self.eps * (1.0 + ROUNDING) {
            return Err("it is marked complete, but more than eps is undecided".into());
        }
        Ok(())
    }

    /// Whether every pose off the boxes' faces lies in exactly one box.
    ///
    /// That is so just when the volumes add up to the domain's however the numbers on each axis are
    /// relabelled. One random relabelling, in exact arithmetic modulo 2¹²⁸, misses a fault with a
    /// chance below 2⁻⁶⁰.
    fn is_tiled(&self) -> bool {
        let seed = RandomState::new().hash_one(0);
        let label = |axis: usize, end: f64| u128::from(mix(mix(bits(end) ^ seed) ^ axis as u64));
        let volume = |poses: PoseBox| {
            let sides = self.domain.ranging().map(|axis| (axis, poses.sides[axis]));
            sides
                .map(|(axis, side)| label(axis, side.hi()).wrapping_sub(label(axis, side.lo())))
                .fold(1, u128::wrapping_mul)
        };
        let boxes = KINDS.iter().flat_map(|&(kind, _)| self.boxes(kind));
        boxes.map(volume).fold(0, u128::wrapping_add) == volume(self.domain)
    }

    /// A hash of the values, not of their spelling, so that a file may be laid out anew.
    pub(super) fn checksum(&self) -> String {
        let ends = |poses: PoseBox| {
            poses.sides.into_iter().flat_map(|side: Interval| [side.lo(), side.hi()]).map(bits)
        };
        let texts = [&self.reference, &self.moving]
            .into_iter()
            .flat_map(|text| [text.len() as u64].into_iter().chain(text.bytes().map(u64::from)));
        let lists = KINDS.into_iter().flat_map(|(kind, _)| {
            [self.count(kind) as u64].into_iter().chain(self.boxes(kind).flat_map(ends))
        });
        let settings = [bits(self.eps), u64::from(self.complete)];
        let with_planes = self.frontier().filter(|_| self.has_planes);
        let planes = with_planes.flat_map(|(_, planes)| planes.summed()).map(bits);
        let words = texts.chain(settings).chain(ends(self.domain)).chain(lists).chain(planes);
        format!("{:016x}", words.fold(0, |hash, word| mix(hash ^ word)))
    }
}

/// The same for both zeros.
fn bits(number: f64) -> u64 {
    (number + 0.0).to_bits()
}

/// One step of SplitMix64: a permutation in which every bit affects every other.
fn mix(word: u64) -> u64 {
    let word = word.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let word = (word ^ (word >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let word = (word ^ (word >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    word ^ (word >> 31)
}
