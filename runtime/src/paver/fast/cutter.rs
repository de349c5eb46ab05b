//! The other shape's cuts over the images of cells or of witnesses.

use nonoverlap_arithmetic::simd::{InstructionSet, Job};
use nonoverlap_arithmetic::{Cuts, Lanes, Rect};

use super::Search;
use crate::contact::{Profile, Role, Transfer};
use crate::paver::atlas::{Atlas, Memo};
use crate::paver::rows::{Row, Rows};

/// Rectangles of one shape, each with a frame of poses, in numbered slots.
pub(super) trait Load: Copy {
    /// The shape whose rectangles they are.
    fn shape(self) -> Role;
    fn len(self) -> usize;
    /// Carries those from `slot` on, which is a multiple of the number of lanes.
    fn transfer<L: Lanes<Real = f64>>(self, slot: usize) -> Transfer<L>;
}

#[derive(Default)]
pub(super) struct Cutter {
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
    /// Spare lanes of the last row hold stale items, whose results are never read.
    pub(super) fn cut(&mut self, search: &Search, load: impl Load) {
        let (other, count) = (load.shape().other(), load.len());
        self.images.first(count);
        self.cuts.first(count);
        InstructionSet::widest().run(Carry { load, images: &mut self.images });
        match search.atlases {
            Some(atlases) => self.cut_by_atlas(&atlases[other as usize], load),
            None => {
                search.problem.shape(other).cuts(self.images.first(count), self.cuts.first(count));
            }
        }
    }

    /// Of the last load, slot by slot.
    pub(super) fn cuts(&self) -> &Rows<Cuts<Row>> {
        &self.cuts
    }

    /// Takes each image's cuts from a profile, or from the shape itself where there is none.
    fn cut_by_atlas(&mut self, atlas: &Atlas, load: impl Load) {
        let Self { images, cuts, profiles, memos, plain } = self;
        let (memo, count) = (&mut memos[load.shape().other() as usize], load.len());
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
            InstructionSet::widest().run(Follow { load, profiles, cuts });
        }
        let count = plain.slots.len();
        atlas.shape.cuts(plain.images.first(count), plain.cuts.first(count));
        for (index, &slot) in plain.slots.iter().enumerate() {
            cuts.set(slot, &plain.cuts.get::<Cuts<f64>>(index));
        }
    }
}

struct Carry<'a, Items> {
    load: Items,
    images: &'a mut Rows<Rect<Row>>,
}

impl<Items: Load> Job for Carry<'_, Items> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes<Real = f64>>(self) {
        for slot in (0..self.load.len()).step_by(L::COUNT) {
            self.images.set(slot, &self.load.transfer::<L>(slot).image);
        }
    }
}

/// Cuts along profiles.
struct Follow<'a, Items> {
    load: Items,
    profiles: &'a Rows<Profile<Row>>,
    cuts: &'a mut Rows<Cuts<Row>>,
}

impl<Items: Load> Job for Follow<'_, Items> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes<Real = f64>>(self) {
        for slot in (0..self.load.len()).step_by(L::COUNT) {
            let profile: Profile<L> = self.profiles.get(slot);
            self.cuts.set(slot, &profile.cuts(&self.load.transfer(slot)));
        }
    }
}
