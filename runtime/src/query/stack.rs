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

    /// As [`Self::pop`], but while there is much room the next items are ranked among all the others.
    ///
    /// So the search is best-first for as long as it can afford that, and then depth-first.
    #[inline]
    pub(super) fn pop_best(&mut self) -> Option<(Item, Rank)> {
        let top = self.pop();
        if !self.is_crowded() {
            self.mark = 0;
        }
        top
    }

    /// Whether the search has to go depth-first, so as not to run out of room.
    #[inline]
    pub(super) fn is_crowded(&self) -> bool {
        self.count * 3 > self.slots.len()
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
        for below in siblings.iter_mut().rev().take_while(|below| below.1 <= rank) {
            *hole = *below;
            hole = below;
        }
        *hole = (item, rank);
        self.count += 1;
        true
    }
}
