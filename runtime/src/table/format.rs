//! What both formats share, and the tree of format 1. `docs/tables.md` gives the layout.

use nonoverlap_arithmetic::{Interval, Real};

use crate::Kind;

pub(super) const MAGIC: u32 = u32::from_le_bytes(*b"NOVT");

/// The format with no planes, and the one with them.
pub(super) const BOXES: u32 = 1;
pub(super) const PLANES: u32 = 2;

/// The bytes before the tree, and the bytes of two nodes.
pub(super) const HEADER: usize = 44;
pub(super) const TWO_NODES: usize = 12;

/// The most nodes on the way to a kind.
pub(super) const DEEPEST: u8 = 16;

/// The codes of a part. Zero is undecided.
pub(super) const FREE: u32 = 1;
pub(super) const OVERLAP: u32 = 2;
pub(super) const CHILD: u32 = 3;

/// How often a node halves x, y and the angle. A part's number has those bits in that order.
#[rustfmt::skip]
pub(super) const SPLITS: [[u8; 3]; 15] = [
    [4, 0, 0], [3, 1, 0], [2, 2, 0], [1, 3, 0], [0, 4, 0],
    [3, 0, 1], [2, 1, 1], [1, 2, 1], [0, 3, 1],
    [2, 0, 2], [1, 1, 2], [0, 2, 2],
    [1, 0, 3], [0, 1, 3],
    [0, 0, 4],
];

/// Word number `index`, or zero if the bytes end before it does.
pub(super) const fn word(bytes: &[u8], index: usize) -> u32 {
    match bytes.split_at_checked(index * 4) {
        Some((_, [a, b, c, d, ..])) => u32::from_le_bytes([*a, *b, *c, *d]),
        _ => 0,
    }
}

/// Each step can be undone, so a change to any one word changes the sum.
pub(super) const fn checksum(bytes: &[u8]) -> u32 {
    let Some((_, mut rest)) = bytes.split_at_checked(12) else { return 0 };
    let mut sum = word(bytes, 1);
    while let [a, b, c, d, later @ ..] = rest {
        sum = (sum ^ u32::from_le_bytes([*a, *b, *c, *d])).wrapping_mul(0x9e37_79b1);
        (sum, rest) = (sum ^ sum >> 15, later);
    }
    sum
}

/// One side of the domain, with 2³² places along it.
#[derive(Clone, Copy)]
pub(super) struct Axis {
    pub(super) lo: f32,
    pub(super) hi: f32,
    pub(super) scale: f32,
}

impl Axis {
    pub(super) const fn new(lo: f32, hi: f32) -> Self {
        Self { lo, hi, scale: 4_294_967_296.0 / (hi - lo) }
    }

    pub(super) const fn read(header: &[u8], index: usize) -> Self {
        Self::new(f32::from_bits(word(header, index)), f32::from_bits(word(header, index + 1)))
    }

    pub(super) const fn is_sensible(self) -> bool {
        f32::MIN <= self.lo && self.lo <= self.hi && self.hi <= f32::MAX
    }

    #[inline]
    pub(super) fn range<T: Real>(self) -> Interval<T> {
        Interval::between(T::of(self.lo.into()), T::of(self.hi.into()))
    }

    /// Never falls as the value rises, however it is rounded. Format 1 rests on that alone.
    #[inline]
    pub(super) fn place(self, value: f32) -> u32 {
        ((value - self.lo) * self.scale) as u32
    }
}

/// A box cut into 16 parts.
pub(super) struct Node {
    pub(super) bits: [u8; 3],
    codes: u32,
    first_child: u32,
}

impl Node {
    #[inline]
    pub(super) fn read(nodes: &[u8], index: u32) -> Option<Self> {
        let pair = nodes.get(index as usize / 2 * TWO_NODES..)?.first_chunk::<TWO_NODES>()?;
        let (first, second, shared) = (word(pair, 0), word(pair, 1), word(pair, 2));
        let (codes, split, skipped) = match index % 2 {
            0 => (first, shared >> 24 & 15, 0),
            _ => (second, shared >> 28, children(first)),
        };
        let bits = *SPLITS.get(split as usize)?;
        Some(Self { bits, codes, first_child: (shared & 0xff_ffff) + skipped })
    }

    /// Takes the leading bits off the places. Returns the kind of their part, or its node's index.
    #[inline]
    pub(super) fn descend(&self, places: &mut [u32; 3]) -> Result<Kind, u32> {
        let part = take_part(places, self.bits);
        match self.codes >> (2 * part) & 3 {
            FREE => Ok(Kind::Free),
            OVERLAP => Ok(Kind::Overlap),
            CHILD => Err(self.first_child + children(self.codes & ((1 << (2 * part)) - 1))),
            _ => Ok(Kind::Undecided),
        }
    }
}

/// Takes so many leading bits off the places, and returns the number of the part that they make.
#[inline]
pub(super) fn take_part(places: &mut [u32; 3], bits: [u8; 3]) -> u32 {
    let mut part = 0;
    for (place, bits) in places.iter_mut().zip(bits) {
        part = part << bits | *place >> 28 >> (4 - bits);
        *place <<= bits;
    }
    part
}

/// The number of codes that are [`CHILD`].
#[inline]
pub(super) fn children(codes: u32) -> u32 {
    (codes & codes >> 1 & 0x5555_5555).count_ones()
}
