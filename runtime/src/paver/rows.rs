//! Batches stored a field at a time, so that SIMD lanes load straight from them.

use nonoverlap_arithmetic::simd::WIDEST;
use nonoverlap_arithmetic::{Cuts, HalfPlane, Lanes, Rect};
use nonoverlap_boundary::Limits;

use crate::contact::{Cell, Frame, HalfSpace, Hold, Profile, Touch, Transfer, Zoom};

/// One field of [`WIDEST`] items.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub(crate) struct Row([f64; WIDEST]);

const USUAL_ROWS: usize = 24;

/// Items in numbered slots, [`WIDEST`] to a row.
#[derive(Default)]
pub(crate) struct Rows<R>(Vec<R>);

impl<R: Clone + Default> Rows<R> {
    /// The rows of the first so many slots, which are made if need be.
    #[inline]
    pub(crate) fn first(&mut self, slots: usize) -> &mut [R] {
        let count = slots.div_ceil(WIDEST);
        if self.0.len() < count {
            self.grow(count);
        }
        &mut self.0[..count]
    }

    /// The first room is enough for most groups of looks, as rows are large to move.
    #[cold]
    fn grow(&mut self, count: usize) {
        self.0.reserve(count.max(USUAL_ROWS) - self.0.len());
        self.0.resize(count, R::default());
    }

    /// The item in a slot; or on lanes, those from that slot on.
    #[inline(always)]
    pub(crate) fn get<Item: Lanewise<R>>(&self, slot: usize) -> Item {
        Item::load(&self.0[slot / WIDEST], slot % WIDEST)
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, slot: usize, item: &impl Lanewise<R>) {
        item.store(&mut self.0[slot / WIDEST], slot % WIDEST);
    }
}

/// Moves the items from number `at` on between lanes and rows. On `f64` it moves one item.
pub(crate) trait Lanewise<Rows>: Sized {
    /// What one lane holds.
    type One: 'static;

    /// The same item in every lane.
    #[inline(always)]
    fn splat_one(one: &Self::One) -> Self {
        Self::gather(|_| one)
    }
    /// Fills each lane from its index.
    fn gather<'a>(lane: impl Fn(usize) -> &'a Self::One + Copy) -> Self;
    fn lane_of(&self, lane: usize) -> Self::One;
    fn load(rows: &Rows, at: usize) -> Self;
    fn store(&self, rows: &mut Rows, at: usize);
}

impl<L: Lanes<Real = f64>> Lanewise<Row> for L {
    type One = f64;

    #[inline(always)]
    fn gather<'a>(lane: impl Fn(usize) -> &'a f64 + Copy) -> Self {
        L::from_fn(|at| *lane(at))
    }

    #[inline(always)]
    fn lane_of(&self, lane: usize) -> f64 {
        self.lane(lane)
    }

    #[inline(always)]
    fn load(row: &Row, at: usize) -> Self {
        L::read(&row.0, at)
    }

    #[inline(always)]
    fn store(&self, row: &mut Row, at: usize) {
        self.write(&mut row.0, at);
    }
}

/// Arrays are written out in full, as loops are many times slower in a debug build.
macro_rules! arrays {
    ($($length:literal: $($index:literal)*;)*) => {$(
        impl<Item: Lanewise<Rows>, Rows> Lanewise<[Rows; $length]> for [Item; $length] {
            type One = [Item::One; $length];

            #[inline(always)]
            fn gather<'a>(lane: impl Fn(usize) -> &'a Self::One + Copy) -> Self {
                [$(Item::gather(move |at| &lane(at)[$index])),*]
            }

            #[inline(always)]
            fn lane_of(&self, lane: usize) -> Self::One {
                [$(self[$index].lane_of(lane)),*]
            }

            #[inline(always)]
            fn load(rows: &[Rows; $length], at: usize) -> Self {
                [$(Item::load(&rows[$index], at)),*]
            }

            #[inline(always)]
            fn store(&self, rows: &mut [Rows; $length], at: usize) {
                $(self[$index].store(&mut rows[$index], at);)*
            }
        }
    )*};
}

arrays! { 2: 0 1; 3: 0 1 2; 4: 0 1 2 3; 5: 0 1 2 3 4; }

macro_rules! lanewise {
    ($($type:ident { $($field:ident),* })*) => {$(
        impl<L: Lanes<Real = f64>> Lanewise<$type<Row>> for $type<L> {
            type One = $type<f64>;

            #[inline(always)]
            fn gather<'a>(lane: impl Fn(usize) -> &'a Self::One + Copy) -> Self {
                Self { $($field: Lanewise::gather(move |at| &lane(at).$field)),* }
            }

            #[inline(always)]
            fn lane_of(&self, lane: usize) -> $type<f64> {
                $type { $($field: self.$field.lane_of(lane)),* }
            }

            #[inline(always)]
            fn load(rows: &$type<Row>, at: usize) -> Self {
                Self { $($field: Lanewise::load(&rows.$field, at)),* }
            }

            #[inline(always)]
            fn store(&self, rows: &mut $type<Row>, at: usize) {
                $(self.$field.store(&mut rows.$field, at);)*
            }
        }
    )*};
}

lanewise! {
    Rect { centre, radius }
    HalfPlane { normal, offset }
    Cuts { outer, inner }
    Cell { rect, outer, spots }
    Frame { centre, radius, turn, doubt }
    Limits { lo, hi }
    HalfSpace { normal, offset }
    Hold { miss, sure, depth, bluntness }
    Profile { centre, scale, normal, curve, band }
    Zoom { shift, scale }
    Touch { limits, face, side, depth, spot, spot_depth, corner, corner_depth, blur, size, unit }
    Transfer { image, by_point, by_pose, error }
}
