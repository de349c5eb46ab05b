//! Picks the widest lanes that the processor has, at run time.

#[cfg(all(feature = "std", target_arch = "aarch64", target_feature = "neon"))]
#[allow(unsafe_code)]
mod neon;
#[cfg(all(
    feature = "std",
    any(target_arch = "x86_64", all(target_arch = "aarch64", target_feature = "neon"))
))]
mod vector;
#[cfg(all(feature = "std", target_arch = "x86_64"))]
#[allow(unsafe_code)]
mod x86;

use crate::Lanes;

/// The most lanes that any instruction set has. Every [`Lanes::COUNT`] divides it.
pub const WIDEST: usize = 8;

/// Work that can run on any lanes.
pub trait Job {
    /// What the work returns.
    type Output;

    /// Does the work. Mark it `#[inline(always)]`, or it is compiled without the instruction set.
    fn run<L: Lanes<Real = f64>>(self) -> Self::Output;
}

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InstructionSet(Kind);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    X86(x86::Detected),
    #[cfg(all(feature = "std", target_arch = "aarch64", target_feature = "neon"))]
    Neon,
    Scalar,
}

impl InstructionSet {
    /// Every set that this processor has, widest first. The last is plain scalar code.
    #[inline]
    pub fn available() -> impl Iterator<Item = Self> {
        let scalar = core::iter::once(Kind::Scalar);
        #[cfg(all(feature = "std", target_arch = "x86_64"))]
        let scalar = x86::Detected::all().map(Kind::X86).chain(scalar);
        #[cfg(all(feature = "std", target_arch = "aarch64", target_feature = "neon"))]
        let scalar = core::iter::once(Kind::Neon).chain(scalar);
        scalar.map(Self)
    }

    /// The set with the most lanes.
    #[inline]
    pub fn widest() -> Self {
        Self::available().next().unwrap_or(Self(Kind::Scalar))
    }

    /// The number of lanes.
    #[inline]
    pub fn lanes(self) -> usize {
        struct Count;
        impl Job for Count {
            type Output = usize;

            #[inline(always)]
            fn run<L: Lanes<Real = f64>>(self) -> usize {
                L::COUNT
            }
        }
        self.run(Count)
    }

    /// Runs `job` on this set's lanes.
    #[inline]
    pub fn run<J: Job>(self, job: J) -> J::Output {
        match self.0 {
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            Kind::X86(detected) => detected.run(job),
            #[cfg(all(feature = "std", target_arch = "aarch64", target_feature = "neon"))]
            Kind::Neon => job.run::<neon::Neon>(),
            Kind::Scalar => job.run::<f64>(),
        }
    }
}
