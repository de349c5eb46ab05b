//! The other shape's cuts over the images of cells or of witnesses.

use nonoverlap_arithmetic::simd::{InstructionSet, Job};
use nonoverlap_arithmetic::{Cuts, Lanes, Rect};

use super::Search;
use crate::contact::{Profile, Role, Transfer};
use crate::paver::atlas::{Atlas, Memo};
use crate::paver::rows::{Row, Rows};

#[derive(Default)]
pub(super) struct Cutter {
    transfers: Rows<Transfer<Row>>,
    images: Rows<Rect<Row>>,
    cuts: Rows<Cuts<Row>>,
    profiles: Rows<Profile<Row>>,
    /// Of the reference and of the moving shape.
    memos: [Memo; 2],
    plain: Plain,
}

/// The images that have no profile.
#[derive(Default)]
struct Plain {
    slots: Vec<usize>,
    images: Rows<Rect<Row>>,
    cuts: Rows<Cuts<Row>>,
}

impl Cutter {
    /// Makes room for so many slots.
    #[inline]
    pub(super) fn reserve(&mut self, count: usize) {
        self.transfers.first(count);
        self.images.first(count);
    }

    /// Puts transfers in the slots from `slot` on.
    #[inline(always)]
    pub(super) fn load<L: Lanes<Real = f64>>(&mut self, slot: usize, transfer: &Transfer<L>) {
        self.transfers.set(slot, transfer);
        self.images.set(slot, &transfer.image);
    }

    /// Finds the cuts of the shape `other` for the first so many slots.
    ///
    /// Spare lanes of the last row hold stale items, whose results are never read.
    pub(super) fn cut(&mut self, search: &Search, other: Role, count: usize) {
        self.cuts.first(count);
        match search.atlases {
            Some(atlases) => self.cut_by_atlas(&atlases[other as usize], other, count),
            None => {
                search.problem.shape(other).cuts(
                    count,
                    self.images.first(count),
                    self.cuts.first(count),
                );
            }
        }
    }

    /// What was loaded from a slot on, and the cuts that were found there.
    #[inline(always)]
    pub(super) fn get<L: Lanes<Real = f64>>(&self, slot: usize) -> (Transfer<L>, Cuts<L>) {
        (self.transfers.get(slot), self.cuts.get(slot))
    }

    /// Takes each image's cuts from a profile, or from the shape itself where there is none.
    fn cut_by_atlas(&mut self, atlas: &Atlas, other: Role, count: usize) {
        let Self { transfers, images, cuts, profiles, memos, plain } = self;
        let memo = &mut memos[other as usize];
        profiles.first(count);
        plain.images.first(count);
        plain.slots.clear();
        for slot in 0..count {
            let image: Rect<f64> = images.get(slot);
            if let Some(profile) = memo.profile(atlas, image) {
                profiles.set(slot, profile);
            } else {
                plain.images.set(plain.slots.len(), &image);
                plain.slots.push(slot);
            }
        }
        if plain.slots.len() < count {
            InstructionSet::widest().run(Follow { count, transfers, profiles, cuts });
        }
        let count = plain.slots.len();
        atlas.shape.cuts(count, plain.images.first(count), plain.cuts.first(count));
        for (index, &slot) in plain.slots.iter().enumerate() {
            cuts.set(slot, &plain.cuts.get::<Cuts<f64>>(index));
        }
    }
}

/// Cuts along profiles.
struct Follow<'a> {
    count: usize,
    transfers: &'a Rows<Transfer<Row>>,
    profiles: &'a Rows<Profile<Row>>,
    cuts: &'a mut Rows<Cuts<Row>>,
}

impl Job for Follow<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes<Real = f64>>(self) {
        for slot in (0..self.count).step_by(L::COUNT) {
            let profile: Profile<L> = self.profiles.get(slot);
            self.cuts.set(slot, &profile.cuts(&self.transfers.get(slot)));
        }
    }
}
