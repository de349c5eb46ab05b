//! Ends a query when the time is up, however costly its shapes are.

use std::fmt;

use nonoverlap_arithmetic::{Arithmetic, Formula, Goal, Narrowing, Outline};
use nonoverlap_runtime::ParsedShape;
use nonoverlap_runtime::internal::Interrupt;

/// A shape of which nothing is known once the interrupt is due, which takes no time to say.
///
/// No verdict rests on that answer: the verifier drops each that ends after the interrupt.
#[derive(Clone, Copy)]
pub(super) struct Heeding<'a> {
    pub(super) shape: &'a ParsedShape,
    pub(super) interrupt: Interrupt<'a>,
}

/// A condition that is proven neither to hold nor to fail, at any point.
fn unknown<A: Arithmetic>() -> A::Truth {
    A::constant(-1.0, 1.0).at_most_zero()
}

impl fmt::Display for Heeding<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.shape.fmt(out)
    }
}

impl Formula for Heeding<'_> {
    #[inline(always)]
    fn evaluate<A: Arithmetic>(&self, inputs: [A; 2]) -> A::Truth {
        if self.interrupt.is_due() { unknown::<A>() } else { self.shape.evaluate(inputs) }
    }

    #[inline(always)]
    fn evaluate_turned<A: Arithmetic>(&self, inputs: [A; 4]) -> A::Truth {
        if self.interrupt.is_due() { unknown::<A>() } else { self.shape.evaluate_turned(inputs) }
    }

    fn narrow<A: Narrowing>(&self, inputs: [A; 2], goal: &mut Goal) -> Option<[A; 2]> {
        self.shape.narrow(inputs, goal)
    }

    fn narrow_turned<A: Narrowing>(&self, inputs: [A; 4], goal: &mut Goal) -> Option<[A; 4]> {
        self.shape.narrow_turned(inputs, goal)
    }

    fn cost(&self) -> u32 {
        self.shape.cost()
    }

    fn outline(&self) -> Option<Outline<'_>> {
        self.shape.outline()
    }
}
