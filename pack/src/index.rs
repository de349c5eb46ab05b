//! Finds the boxes that meet a box, among some that keep moving.

use crate::point::{Bounds, Point};

/// The steps into which each axis is cut.
const STEPS: usize = 128;

/// For each side of a box and each step, the set of the items that are not wholly beyond it. A box
/// can only meet the items that are in all four of its sets.
#[derive(Clone)]
pub(crate) struct Index {
    low: Point,
    scale: Point,
    /// The words in a set.
    words: usize,
    sets: Vec<u64>,
    boxes: Vec<Bounds>,
}

impl Index {
    /// It is quickest for items within `bounds`.
    pub(crate) fn new(bounds: Bounds, boxes: Vec<Bounds>) -> Self {
        let (size, words) = (bounds.size(), boxes.len().div_ceil(64));
        let scale = Point::new(STEPS as f64 / size.x, STEPS as f64 / size.y);
        let mut index =
            Self { low: bounds.low, scale, words, sets: vec![0; 4 * STEPS * words], boxes };
        for item in 0..index.boxes.len() {
            for row in index.first_rows(index.boxes[item]) {
                index.sets[row * words + item / 64] |= 1 << (item % 64);
            }
        }
        for row in (0..4 * STEPS).filter(|row| row % STEPS != 0) {
            for word in row * words..(row + 1) * words {
                index.sets[word] |= index.sets[word - words];
            }
        }
        index
    }

    pub(crate) fn set(&mut self, item: usize, bounds: Bounds) {
        for (old, new) in self.first_rows(self.boxes[item]).into_iter().zip(self.first_rows(bounds))
        {
            for row in old.min(new)..old.max(new) {
                self.sets[row * self.words + item / 64] ^= 1 << (item % 64);
            }
        }
        self.boxes[item] = bounds;
    }

    /// Shows `go_on` the items whose boxes meet this one, in order, for as long as it says so.
    #[inline(always)]
    pub(crate) fn meeting(&self, bounds: Bounds, mut go_on: impl FnMut(usize) -> bool) {
        let rows = self.first_rows(Bounds { low: bounds.high, high: bounds.low });
        let set = |side: usize| &self.sets[rows[side] * self.words..][..self.words];
        let [a, b, c, d] = [set(0), set(1), set(2), set(3)];
        for word in 0..self.words {
            let mut items = a[word] & b[word] & c[word] & d[word];
            while items != 0 {
                let item = 64 * word + items.trailing_zeros() as usize;
                items &= items - 1;
                if self.boxes[item].meets(bounds) && !go_on(item) {
                    return;
                }
            }
        }
    }

    /// For each side, the first set that holds an item with this box. All later ones do too.
    #[inline(always)]
    fn first_rows(&self, Bounds { low, high }: Bounds) -> [usize; 4] {
        let step =
            |offset: f64, scale: f64| ((offset * scale) as i32).clamp(0, STEPS as i32 - 1) as usize;
        let (low, high) = (low - self.low, high - self.low);
        [
            step(low.x, self.scale.x),
            STEPS + step(low.y, self.scale.y),
            3 * STEPS - 1 - step(high.x, self.scale.x),
            4 * STEPS - 1 - step(high.y, self.scale.y),
        ]
    }
}
