//! The patches of one search. They are kept while there is room, as each is paired with several of
//! the other shape's.

use nonoverlap_arithmetic::Real;
use nonoverlap_boundary::Patch;

use crate::contact::Role;

/// A node's number, or [`PATCH`] plus a slot's.
pub(super) type Id = u32;

const PATCH: Id = 1 << 28;

/// What a slot's patch was split from, and which half of that it is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Key(u32);

impl Key {
    pub(super) const VACANT: Self = Self(0);
    /// A patch that is in use, but is not to be looked up.
    pub(super) const ORPHAN: Self = Self(1);

    #[inline(always)]
    pub(super) fn new(role: Role, parent: Id, half: u8) -> Self {
        Self((parent + 1) << 2 | (role as u32) << 1 | u32::from(half))
    }

    fn parent(self) -> Option<Id> {
        (self.0 >> 2).checked_sub(1)
    }
}

/// At most 256 slots. One that is not vacant holds a patch, or the fact that there is none.
pub(super) struct Slots<'a, T> {
    patches: &'a mut [Option<Patch<T>>],
    keys: &'a mut [Key],
    /// Slots from this one on have never been taken.
    used: usize,
    /// No earlier slot is vacant.
    next: usize,
}

impl<T: Real> Slots<'_, T> {
    /// Runs `work` on vacant slots. An `f64` can be halved more often, and has more of them.
    #[inline(always)]
    pub(super) fn with<Out>(work: impl FnOnce(Slots<'_, T>) -> Out) -> Out {
        let (mut single, mut double);
        let (patches, keys): (&mut [_], &mut [_]) = if size_of::<T>() == size_of::<f32>() {
            single = ([None; 22], [Key::VACANT; 22]);
            (&mut single.0, &mut single.1)
        } else {
            double = ([None; 160], [Key::VACANT; 160]);
            (&mut double.0, &mut double.1)
        };
        work(Slots { patches, keys, used: 0, next: 0 })
    }

    pub(super) fn len(&self) -> usize {
        self.keys.len()
    }

    /// `None` for a node, or where there is no boundary.
    #[inline(always)]
    pub(super) fn patch(&self, id: Id) -> Option<&Patch<T>> {
        self.patches.get(id.wrapping_sub(PATCH) as usize)?.as_ref()
    }

    /// Halves are looked up soon after they are made, so the latest slots go first.
    #[inline(always)]
    pub(super) fn find(&self, key: Key) -> Option<Id> {
        let slot = self.keys.get(..self.used)?.iter().rposition(|&other| other == key)?;
        Some(PATCH + slot as Id)
    }

    /// Takes a vacant slot, if there is one.
    #[inline(always)]
    pub(super) fn take(&mut self, key: Key) -> Option<(Id, &mut Option<Patch<T>>)> {
        let slot =
            self.next + self.keys.get(self.next..)?.iter().position(|&key| key == Key::VACANT)?;
        (self.next, self.used, *self.keys.get_mut(slot)?) =
            (slot + 1, self.used.max(slot + 1), key);
        Some((PATCH + slot as Id, self.patches.get_mut(slot)?))
    }

    /// Vacates every slot.
    #[inline(always)]
    pub(super) fn reset(&mut self) {
        self.keys.iter_mut().take(self.used).for_each(|key| *key = Key::VACANT);
        (self.used, self.next) = (0, 0);
    }

    /// Vacates the slots that are not `needed`. Returns whether there were any.
    #[inline(always)]
    pub(super) fn clear(&mut self, needed: impl Iterator<Item = Id>) -> bool {
        let mut marks = [0_u32; 8];
        let mark = |id: Id| ((id / 32 % 8) as usize, 1 << (id % 32));
        needed.filter(|&id| id >= PATCH).for_each(|id| marks[mark(id).0] |= mark(id).1);
        let is_spare = |id: Id| id >= PATCH && marks[mark(id).0] & mark(id).1 == 0;
        let mut is_roomy = false;
        for (id, key) in (PATCH..).zip(self.keys.iter_mut()) {
            if is_spare(id) {
                (*key, is_roomy) = (Key::VACANT, true);
            } else if key.parent().is_some_and(is_spare) {
                // Its parent's slot may come to hold another patch.
                *key = Key::ORPHAN;
            }
        }
        self.next = 0;
        is_roomy
    }
}
