//! NEON lanes. This file is compiled only for targets that always have the instructions.

use core::arch::aarch64::*;
use core::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

use super::vector::{INTEGERS, intrinsics, operators, vector};
use crate::Lanes;

#[derive(Clone, Copy)]
pub(super) struct Neon(float64x2_t);

#[derive(Clone, Copy)]
pub(super) struct NeonMask(uint64x2_t);

operators!(Neon: Add add vaddq_f64, Sub sub vsubq_f64, Mul mul vmulq_f64, Div div vdivq_f64);
operators!(NeonMask: BitAnd bitand vandq_u64, BitOr bitor vorrq_u64);

impl Neg for Neon {
    type Output = Self;
    intrinsics! { fn neg(self) -> Self = Self(vnegq_f64(self.0)); }
}

impl Not for NeonMask {
    type Output = Self;
    intrinsics! { fn not(self) -> Self = Self(veorq_u64(self.0, vdupq_n_u64(u64::MAX))); }
}

impl Lanes for Neon {
    type Mask = NeonMask;
    vector!(float64x2_t, 2, "neon");
    intrinsics! {
        fn splat(value: f64) -> Self = Self(vdupq_n_f64(value));
        fn abs(self) -> Self = Self(vabsq_f64(self.0));
        fn sqrt(self) -> Self = Self(vsqrtq_f64(self.0));
        fn power_of_two(self) -> Self = {
            let biased = vreinterpretq_u64_f64((self + Self::of(INTEGERS + 1023.0)).0);
            Self(vreinterpretq_f64_u64(vshlq_n_u64::<52>(biased)))
        };
        fn exponent(self) -> Self = {
            let biased = vshrq_n_u64::<52>(vreinterpretq_u64_f64(self.0));
            Self(vcvtq_f64_u64(biased)) - Self::of(1023.0)
        };
        fn below(self, other: Self) -> NeonMask = NeonMask(vcltq_f64(self.0, other.0));
        fn at_most(self, other: Self) -> NeonMask = NeonMask(vcleq_f64(self.0, other.0));
        fn select(mask: NeonMask, yes: Self, no: Self) -> Self =
            Self(vbslq_f64(mask.0, yes.0, no.0));
        fn any(mask: NeonMask) -> bool = vmaxvq_u32(vreinterpretq_u32_u64(mask.0)) != 0;
    }

    // NEON's own minimum and maximum treat NaN and the two zeros as scalar code does not.

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self::select(self.below(other), self, other)
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        Self::select(other.below(self), self, other)
    }
}
