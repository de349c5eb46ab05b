//! Kernels over many regions, on SIMD lanes.

use nonoverlap_arithmetic::simd::{InstructionSet, Job, WIDEST};
use nonoverlap_arithmetic::{Arithmetic, Formula, Interval, Lanes};

use crate::Turn;
use crate::forward::{gradient, gradient_turned, level, level_turned};

/// A kernel that gives `N` intervals for a region.
pub(crate) trait Kernel<const N: usize> {
    fn at<L: Lanes>(
        &self,
        shape: &(impl Formula + ?Sized),
        region: [Interval<L>; 2],
    ) -> [Interval<L>; N];
}

/// The level. `T` is `()`, or a [`Turn`].
pub(crate) struct Level<T>(pub(crate) T);

/// The level's slopes. `T` is `()`, or a [`Turn`].
pub(crate) struct Slopes<T>(pub(crate) T);

impl Kernel<1> for Level<()> {
    #[inline(always)]
    fn at<L: Lanes>(
        &self,
        shape: &(impl Formula + ?Sized),
        region: [Interval<L>; 2],
    ) -> [Interval<L>; 1] {
        [level(shape, region)]
    }
}

impl Kernel<1> for Level<Turn> {
    #[inline(always)]
    fn at<L: Lanes>(
        &self,
        shape: &(impl Formula + ?Sized),
        region: [Interval<L>; 2],
    ) -> [Interval<L>; 1] {
        [level_turned(shape, region, splat(self.0.cos), splat(self.0.sin))]
    }
}

impl Kernel<2> for Slopes<()> {
    #[inline(always)]
    fn at<L: Lanes>(
        &self,
        shape: &(impl Formula + ?Sized),
        region: [Interval<L>; 2],
    ) -> [Interval<L>; 2] {
        gradient(shape, region)
    }
}

impl Kernel<3> for Slopes<Turn> {
    #[inline(always)]
    fn at<L: Lanes>(
        &self,
        shape: &(impl Formula + ?Sized),
        region: [Interval<L>; 2],
    ) -> [Interval<L>; 3] {
        gradient_turned(shape, region, splat(self.0.cos), splat(self.0.sin))
    }
}

#[inline(always)]
fn splat<L: Lanes>(value: Interval) -> Interval<L> {
    Interval::constant(value.lo(), value.hi())
}

/// Runs a kernel on each region, up to the end of the shorter slice.
#[inline]
pub(crate) fn each<const N: usize>(
    shape: &impl Formula,
    kernel: &impl Kernel<N>,
    regions: &[[Interval; 2]],
    results: &mut [[Interval; N]],
) {
    let count = regions.len().min(results.len());
    let (regions, last_regions) = regions[..count].as_chunks();
    let (results, last_results) = results[..count].as_chunks_mut();
    let lanes = InstructionSet::widest();
    lanes.run(Each { shape, kernel, regions, results });
    if let [first, ..] = *last_regions {
        // Spare lanes repeat a region.
        let (mut regions, mut results) = ([[first; WIDEST]], [[[first[0]; N]; WIDEST]]);
        regions[0][..last_regions.len()].copy_from_slice(last_regions);
        lanes.run(Each { shape, kernel, regions: &regions, results: &mut results });
        last_results.copy_from_slice(&results[0][..last_regions.len()]);
    }
}

/// Whole groups only, so that loads and stores compile to a fixed pattern of shuffles.
struct Each<'a, F, K, const N: usize> {
    shape: &'a F,
    kernel: &'a K,
    regions: &'a [[[Interval; 2]; WIDEST]],
    results: &'a mut [[[Interval; N]; WIDEST]],
}

impl<F: Formula, K: Kernel<N>, const N: usize> Job for Each<'_, F, K, N> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes<Real = f64>>(self) {
        let regions = self.regions.as_flattened().chunks_exact(L::COUNT);
        for (regions, results) in
            regions.zip(self.results.as_flattened_mut().chunks_exact_mut(L::COUNT))
        {
            let x = Interval::<L>::from_fn(|lane| regions[lane][0]);
            let y = Interval::<L>::from_fn(|lane| regions[lane][1]);
            let values = self.kernel.at(self.shape, [x, y]);
            for (lane, result) in results.iter_mut().enumerate() {
                for (slot, value) in result.iter_mut().zip(&values) {
                    *slot = value.lane(lane);
                }
            }
        }
    }
}
