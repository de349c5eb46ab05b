//! What a large shape's code calls, in place of inlining every operator.

use crate::arithmetic::operators::{Binary, Unary};
use crate::arithmetic::{Arithmetic, Fence, Goal, Narrowing, Outline};

/// `V` values and `T` truths. Each method's first argument is the register of its result.
pub struct Registers<A: Arithmetic, const V: usize, const T: usize> {
    values: [A; V],
    truths: [A::Truth; T],
}

#[allow(missing_docs)]
impl<A: Arithmetic, const V: usize, const T: usize> Registers<A, V, T> {
    #[inline(always)]
    pub fn new<const N: usize>(inputs: [A; N]) -> Self {
        let mut values = [inputs[0]; V];
        values[..N].copy_from_slice(&inputs);
        Self { values, truths: [inputs[0].at_most_zero(); T] }
    }

    #[inline(always)]
    pub fn inputs<const N: usize>(&self) -> [A; N] {
        core::array::from_fn(|input| self.values[input])
    }

    #[inline(always)]
    pub fn truth(&self, register: usize) -> A::Truth {
        self.truths[register]
    }

    #[inline(never)]
    pub fn constant(&mut self, z: usize, lo: f64, hi: f64) {
        self.values[z] = A::constant(lo, hi);
    }

    #[inline(never)]
    pub fn unary(&mut self, z: usize, operator: impl Unary, x: usize) {
        self.values[z] = self.values[x].unary(operator);
    }

    #[inline(never)]
    pub fn binary(&mut self, z: usize, operator: impl Binary, x: usize, y: usize) {
        self.values[z] = self.values[x].binary(operator, self.values[y]);
    }

    #[inline(never)]
    pub fn at_most_zero(&mut self, z: usize, x: usize) {
        self.truths[z] = self.values[x].at_most_zero();
    }

    #[inline(never)]
    pub fn both(&mut self, z: usize, x: usize, y: usize) {
        self.truths[z] = A::both(self.truths[x], self.truths[y]);
    }

    #[inline(never)]
    pub fn either(&mut self, z: usize, x: usize, y: usize) {
        self.truths[z] = A::either(self.truths[x], self.truths[y]);
    }

    #[inline(never)]
    pub fn within(&mut self, z: usize, outline: Outline<'_>, x: usize, y: usize) {
        self.truths[z] = A::within(outline, [self.values[x], self.values[y]]);
    }

    /// Whether the truth is yet to be worked out, as the fence does not give it.
    #[inline(never)]
    pub fn is_near(&mut self, z: usize, fence: &Fence, x: usize, y: usize) -> bool {
        let truth = A::beyond(fence, [self.values[x], self.values[y]]);
        truth.map(|truth| self.truths[z] = truth).is_none()
    }

    #[inline(never)]
    pub fn fenced(&mut self, z: usize, fence: &Fence, x: usize, y: usize, truth: usize) {
        self.truths[z] = A::fenced(fence, [self.values[x], self.values[y]], self.truths[truth]);
    }
}

/// A backward pass keeps every step's result, truths included, among the values.
#[allow(missing_docs)]
impl<A: Narrowing, const V: usize> Registers<A, V, 0> {
    #[inline]
    pub fn aim(&mut self, z: usize, goal: &mut Goal) -> Option<()> {
        self.values[z].aim(goal)
    }

    #[inline(never)]
    pub fn narrow_unary(&mut self, z: usize, operator: impl Unary, x: usize) -> Option<()> {
        self.values[z].narrow_unary(operator, &mut self.values[x])
    }

    #[inline(never)]
    pub fn narrow_binary(
        &mut self,
        z: usize,
        operator: impl Binary,
        x: usize,
        y: usize,
    ) -> Option<()> {
        let (mut left, mut right) = (self.values[x], self.values[y]);
        self.values[z].narrow_binary(operator, &mut left, &mut right)?;
        (self.values[x], self.values[y]) = (left, right);
        Some(())
    }
}
