//! The tree of format 2, whose leaves have planes. `docs/tables.md` gives the layout.

use super::format::{CHILD, DEEPEST, FREE, OVERLAP, SPLITS, children, take_part, word};
use crate::Kind;

/// The bytes of a node, and of a slab.
pub(super) const NODE: usize = 8;
pub(super) const SLAB: usize = 6;

/// The bits of a node's second word that say where its records start. The rest are its split.
pub(super) const START_BITS: u32 = 28;

/// A slab's level n stands for the value `(n − MIDDLE) · STEP`.
pub(super) const MIDDLE: i32 = 2048;
pub(super) const STEP: i32 = 8192;

/// Two parallel planes through a part, with all that is undecided between them.
///
/// The value of a pose is the sum, over the axes, of the normal times the next 16 bits of its place
/// less 2¹⁵. That is under 2²⁴ in size, so the arithmetic is exact.
#[derive(Clone, Copy)]
pub(super) struct Slab {
    pub(super) normal: [i8; 3],
    /// Of 12 bits each. A value below the first overlaps, and one above the second is free.
    pub(super) levels: [i32; 2],
}

impl Slab {
    #[inline]
    fn read(&[x, y, angle, a, b, c]: &[u8; SLAB]) -> Self {
        let both = i32::from_le_bytes([a, b, c, 0]);
        Self { normal: [x as i8, y as i8, angle as i8], levels: [both & 0xfff, both >> 12] }
    }

    #[cfg(feature = "std")]
    pub(super) fn bytes(self) -> [u8; SLAB] {
        let [a, b, c, _] = (self.levels[0] | self.levels[1] << 12).to_le_bytes();
        let [x, y, angle] = self.normal.map(|slope| slope as u8);
        [x, y, angle, a, b, c]
    }

    /// The value is monotone in the angle, so what holds at both of its ends holds between them.
    #[inline]
    fn kind_at(self, [x, y, first]: [u32; 3], last: u32) -> Kind {
        let term = |axis: usize, place: u32| {
            i32::from(self.normal[axis]) * ((place >> 16) as i32 - (1 << 15))
        };
        let (position, ends) = (term(0, x) + term(1, y), [term(2, first), term(2, last)]);
        if position + ends[0].max(ends[1]) < (self.levels[0] - MIDDLE) * STEP {
            Kind::Overlap
        } else if position + ends[0].min(ends[1]) > (self.levels[1] - MIDDLE) * STEP {
            Kind::Free
        } else {
            Kind::Undecided
        }
    }
}

/// What is proven of the poses at these places, whose angle may be at any place up to `last`.
#[inline]
pub(super) fn look_up(tree: &[u8], mut places: [u32; 3], mut last: u32) -> Option<Kind> {
    let mut at = 0;
    for _ in 0..DEEPEST {
        let node = tree.get(at..)?.first_chunk::<NODE>()?;
        let (codes, second) = (word(node, 0), word(node, 1));
        let bits = *SPLITS.get((second >> START_BITS) as usize)?;
        if (places[2] ^ last).leading_zeros() < u32::from(bits[2]) {
            return None;
        }
        let part = take_part(&mut places, bits);
        last <<= bits[2];
        let (start, before) = ((second % (1 << START_BITS)) as usize, (1 << (2 * part)) - 1);
        match codes >> (2 * part) & 3 {
            FREE => return Some(Kind::Free),
            OVERLAP => return Some(Kind::Overlap),
            CHILD => at = start + NODE * children(codes & before) as usize,
            _ if start == 0 => return None,
            _ => {
                let slabs = start + NODE * children(codes) as usize;
                let slab = tree.get(slabs + SLAB * children(!codes & before) as usize..)?;
                return Some(Slab::read(slab.first_chunk()?).kind_at(places, last));
            }
        }
    }
    None
}
