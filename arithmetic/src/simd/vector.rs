//! What the lanes of every instruction set have in common.

/// 2⁵². A small integer added to it becomes its lowest bits.
pub(super) const INTEGERS: f64 = 1.0 / f64::EPSILON;

/// Methods that are one expression of intrinsics each.
macro_rules! intrinsics {
    ($(fn $name:ident($($parameters:tt)*) -> $output:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name($($parameters)*) -> $output {
            // SAFETY: the processor has the instructions, as the top of each file that uses this explains.
            unsafe { $body }
        }
    )*};
}

macro_rules! operators {
    ($type:ident: $($operator:ident $method:ident $intrinsic:ident),*) => {$(
        impl $operator for $type {
            type Output = Self;
            intrinsics! { fn $method(self, other: Self) -> Self = Self($intrinsic(self.0, other.0)); }
        }
    )*};
}

/// The part of [`Lanes`](crate::Lanes) that differs only in the vector type and the feature.
macro_rules! vector {
    ($vector:ty, $count:literal, $feature:literal) => {
        type Real = f64;
        const COUNT: usize = $count;

        #[inline(always)]
        fn from_fn(mut lane: impl FnMut(usize) -> f64) -> Self {
            let mut numbers = [0.0; $count];
            for (index, number) in numbers.iter_mut().enumerate() {
                *number = lane(index);
            }
            // SAFETY: both types are the same numbers in the same order, and any bits are valid.
            Self(unsafe { core::mem::transmute::<[f64; $count], $vector>(numbers) })
        }

        #[inline(always)]
        fn read(numbers: &[f64], at: usize) -> Self {
            let numbers = &numbers[at..at + $count];
            // SAFETY: the slice has the vector's size, and any bits are valid.
            Self(unsafe { numbers.as_ptr().cast::<$vector>().read_unaligned() })
        }

        #[inline(always)]
        fn write(self, numbers: &mut [f64], at: usize) {
            let numbers = &mut numbers[at..at + $count];
            // SAFETY: as in `read`.
            unsafe { numbers.as_mut_ptr().cast::<$vector>().write_unaligned(self.0) }
        }

        #[inline(always)]
        fn lane(self, index: usize) -> f64 {
            // SAFETY: as in `from_fn`.
            unsafe { core::mem::transmute::<$vector, [f64; $count]>(self.0)[index] }
        }

        #[inline(always)]
        fn enter<R>(work: impl FnOnce() -> R) -> R {
            #[inline]
            #[target_feature(enable = $feature)]
            fn enabled<R>(work: impl FnOnce() -> R) -> R {
                work()
            }
            // SAFETY: the processor has the instructions, as the top of each file that uses this explains.
            unsafe { enabled(work) }
        }
    };
}

pub(super) use {intrinsics, operators, vector};
