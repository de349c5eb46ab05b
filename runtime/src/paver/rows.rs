//! Batches stored a field at a time, so that SIMD lanes load straight from them.

use nonoverlap_arithmetic::simd::WIDEST;
use nonoverlap_arithmetic::{Cuts, HalfPlane, Lanes, Rect};

use crate::contact::{Cell, Frame, HalfSpace, Hold, Limits, Profile, Touch};

/// One field of [`WIDEST`] items.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub(crate) struct Row([f64; WIDEST]);

/// Moves the items from number `at` on between lanes and rows. On `f64` it moves one item.
pub(crate) trait Lanewise<Rows> {
    fn load(rows: &Rows, at: usize) -> Self;
    fn store(&self, rows: &mut Rows, at: usize);
}

impl<L: Lanes<Real = f64>> Lanewise<Row> for L {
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
    Touch { limits, face, depth, spot, spot_depth, corner, corner_depth, blur, unit }
}
