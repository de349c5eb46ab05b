//! The fixed workspace of a depth-first search.

/// Things left to do, each with a rank. Of those pushed since a mark, the lowest comes off first.
pub(super) struct Stack<'a, Item, Rank> {
    slots: &'a mut [(Item, Rank)],
    count: usize,
    mark: usize,
}

impl<Item: Copy, Rank: Copy + PartialOrd> Stack<'_, Item, Rank> {
    /// Runs `work` on a stack that holds `first`.
    ///
    /// It has `SINGLE` slots if a rank is an `f32`. An `f64` can be halved more often, and has
    /// `DOUBLE`.
    #[inline(always)]
    pub(super) fn with<const SINGLE: usize, const DOUBLE: usize, Out>(
        first: (Item, Rank),
        work: impl FnOnce(Stack<'_, Item, Rank>) -> Out,
    ) -> Out {
        if size_of::<Rank>() == size_of::<f32>() {
            work(Stack { slots: &mut [first; SINGLE], count: 1, mark: 1 })
        } else {
            work(Stack { slots: &mut [first; DOUBLE], count: 1, mark: 1 })
        }
    }

    /// Takes the top item off, and sets the mark.
    #[inline]
    pub(super) fn pop(&mut self) -> Option<(Item, Rank)> {
        self.count = self.count.checked_sub(1)?;
        self.mark = self.count;
        self.slots.get(self.count).copied()
    }

    /// Ranks the items that are pushed before the next pop among all the others.
    #[inline]
    pub(super) fn rank_with_all(&mut self) {
        self.mark = 0;
    }

    /// Whether a search had better go depth-first, so as not to run out of room.
    #[inline]
    pub(super) fn is_crowded(&self) -> bool {
        self.count * 3 > self.slots.len()
    }

    /// Makes room, by dropping the item that would come off last. Returns its rank.
    #[inline(never)]
    pub(super) fn drop_last(&mut self) -> Option<Rank> {
        let (mut hole, rest) = self.slots.get_mut(..self.count)?.split_first_mut()?;
        let rank = hole.1;
        for above in rest {
            *hole = *above;
            hole = above;
        }
        (self.count, self.mark) = (self.count - 1, self.mark.saturating_sub(1));
        Some(rank)
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        (self.count, self.mark) = (0, 0);
    }

    /// What is left to do.
    #[inline]
    pub(super) fn items(&self) -> &[(Item, Rank)] {
        self.slots.get(..self.count).unwrap_or_default()
    }

    /// Returns whether there was room.
    #[inline]
    #[must_use]
    pub(super) fn push(&mut self, item: Item, rank: Rank) -> bool {
        let Some([siblings @ .., top]) = self.slots.get_mut(self.mark..self.count + 1) else {
            return false;
        };
        let mut hole = top;
        for below in siblings.iter_mut().rev().take_while(|below| below.1 < rank) {
            *hole = *below;
            hole = below;
        }
        *hole = (item, rank);
        self.count += 1;
        true
    }
}
