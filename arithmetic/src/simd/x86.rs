//! AVX2 and AVX-512 lanes.
//!
//! The lane types are private to this file, and other code meets them only as the type parameter of
//! a job that [`Detected::run`] starts. So their methods run only where the instructions exist.

use core::arch::x86_64::*;
use core::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};
use std::is_x86_feature_detected;

use super::Job;
use super::vector::{INTEGERS, intrinsics, operators, vector};
use crate::Lanes;

/// Proof that the processor has AVX2, and AVX-512 too if the field says so.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Detected {
    avx512: bool,
}

impl Detected {
    #[inline]
    pub(super) fn all() -> impl Iterator<Item = Self> {
        let avx512 = is_x86_feature_detected!("avx512dq").then_some(Self { avx512: true });
        let avx = is_x86_feature_detected!("avx2").then_some(Self { avx512: false });
        avx512.into_iter().chain(avx)
    }

    #[inline]
    pub(super) fn run<J: Job>(self, job: J) -> J::Output {
        if self.avx512 {
            enter!(Avx512, job.run::<Avx512>())
        } else {
            enter!(Avx, job.run::<Avx>())
        }
    }
}

#[derive(Clone, Copy)]
struct Avx512(__m512d);

operators!(Avx512: Add add _mm512_add_pd, Sub sub _mm512_sub_pd);
operators!(Avx512: Mul mul _mm512_mul_pd, Div div _mm512_div_pd);

impl Neg for Avx512 {
    type Output = Self;
    intrinsics! { fn neg(self) -> Self = Self(_mm512_xor_pd(self.0, _mm512_set1_pd(-0.0))); }
}

impl Lanes for Avx512 {
    type Mask = __mmask8;
    vector!(__m512d, 8, "avx512dq");
    intrinsics! {
        fn splat(value: f64) -> Self = Self(_mm512_set1_pd(value));
        fn abs(self) -> Self = Self(_mm512_abs_pd(self.0));
        fn sqrt(self) -> Self = Self(_mm512_sqrt_pd(self.0));
        fn power_of_two(self) -> Self = Self(_mm512_scalef_pd(_mm512_set1_pd(1.0), self.0));
        fn exponent(self) -> Self = Self(_mm512_getexp_pd(self.0));
        fn min(self, other: Self) -> Self = Self(_mm512_min_pd(self.0, other.0));
        fn max(self, other: Self) -> Self = Self(_mm512_max_pd(self.0, other.0));
        fn below(self, other: Self) -> u8 = _mm512_cmp_pd_mask::<_CMP_LT_OQ>(self.0, other.0);
        fn at_most(self, other: Self) -> u8 = _mm512_cmp_pd_mask::<_CMP_LE_OQ>(self.0, other.0);
        fn select(mask: u8, yes: Self, no: Self) -> Self =
            Self(_mm512_mask_blend_pd(mask, no.0, yes.0));
    }

    #[inline(always)]
    fn any(mask: u8) -> bool {
        mask != 0
    }
}

#[derive(Clone, Copy)]
struct Avx(__m256d);

#[derive(Clone, Copy)]
struct AvxMask(__m256d);

operators!(Avx: Add add _mm256_add_pd, Sub sub _mm256_sub_pd);
operators!(Avx: Mul mul _mm256_mul_pd, Div div _mm256_div_pd);
operators!(AvxMask: BitAnd bitand _mm256_and_pd, BitOr bitor _mm256_or_pd);

impl Neg for Avx {
    type Output = Self;
    intrinsics! { fn neg(self) -> Self = Self(_mm256_xor_pd(self.0, _mm256_set1_pd(-0.0))); }
}

impl Not for AvxMask {
    type Output = Self;
    intrinsics! {
        fn not(self) -> Self = Self(_mm256_xor_pd(self.0, _mm256_set1_pd(f64::from_bits(u64::MAX))));
    }
}

impl Lanes for Avx {
    type Mask = AvxMask;
    vector!(__m256d, 4, "avx2");
    intrinsics! {
        fn splat(value: f64) -> Self = Self(_mm256_set1_pd(value));
        fn abs(self) -> Self = Self(_mm256_andnot_pd(_mm256_set1_pd(-0.0), self.0));
        fn sqrt(self) -> Self = Self(_mm256_sqrt_pd(self.0));
        fn power_of_two(self) -> Self = {
            let biased = _mm256_castpd_si256((self + Self::of(INTEGERS + 1023.0)).0);
            Self(_mm256_castsi256_pd(_mm256_slli_epi64::<52>(biased)))
        };
        fn exponent(self) -> Self = {
            let biased = _mm256_castsi256_pd(_mm256_srli_epi64::<52>(_mm256_castpd_si256(self.0)));
            Self(_mm256_or_pd(biased, Self::of(INTEGERS).0)) - Self::of(INTEGERS + 1023.0)
        };
        fn min(self, other: Self) -> Self = Self(_mm256_min_pd(self.0, other.0));
        fn max(self, other: Self) -> Self = Self(_mm256_max_pd(self.0, other.0));
        fn below(self, other: Self) -> AvxMask = AvxMask(_mm256_cmp_pd::<_CMP_LT_OQ>(self.0, other.0));
        fn at_most(self, other: Self) -> AvxMask =
            AvxMask(_mm256_cmp_pd::<_CMP_LE_OQ>(self.0, other.0));
        fn select(mask: AvxMask, yes: Self, no: Self) -> Self =
            Self(_mm256_blendv_pd(no.0, yes.0, mask.0));
        fn any(mask: AvxMask) -> bool = _mm256_movemask_pd(mask.0) != 0;
    }
}
