//! Runs a program in any arithmetic.

use nonoverlap_arithmetic::{Arithmetic, Goal, Narrowing, Outline};

use crate::{Allocation, Program, Step};

/// Binds `$name` to `$count` or more copies of `$fill`: on the stack, for all but huge shapes.
macro_rules! scratch {
    ($name:ident = [$fill:expr; $count:expr], $small:literal, $medium:literal or $large:literal) => {
        let (mut small, mut medium, mut large, mut heap);
        let $name: &mut [_] = if $count <= $small {
            small = [$fill; $small];
            &mut small
        } else if $count <= $medium {
            medium = [$fill; $medium];
            &mut medium
        } else if $count <= $large {
            large = [$fill; $large];
            &mut large
        } else {
            heap = vec![$fill; $count];
            &mut heap
        };
    };
}

/// A program that is ready to run.
pub struct Machine {
    /// With the parameters filled in. A backward pass needs every step's result.
    program: Program,
    forward: Allocation,
}

impl Machine {
    /// Fills in the parameters.
    pub fn new(mut program: Program, parameters: &[f64]) -> Self {
        for step in &mut program.steps {
            if let Step::Parameter(slot) = *step {
                *step = Step::Constant(parameters[slot], parameters[slot]);
            }
        }
        Self { forward: Allocation::new(&program), program }
    }

    /// The edges, if the condition is one outline.
    #[inline]
    pub fn outline(&self) -> Option<Outline<'_>> {
        self.program.outline().map(|(number, is_outside)| self.edges(number, is_outside))
    }

    #[inline(always)]
    fn edges(&self, number: usize, is_outside: bool) -> Outline<'_> {
        self.program.outlines[number].outline(is_outside)
    }

    /// The condition at the inputs.
    #[inline(always)]
    pub fn evaluate<A: Arithmetic, const N: usize>(&self, inputs: [A; N]) -> A::Truth {
        scratch!(values = [inputs[0]; self.forward.values], 4, 8 or 24);
        scratch!(truths = [None; self.forward.truths], 2, 4 or 16);
        values[..N].copy_from_slice(&inputs);
        let (mut steps, mut last) = (self.forward.steps.iter(), 0);
        while let Some(&(step, mut to)) = steps.next() {
            match step {
                Step::Input(_) | Step::Parameter(_) => {}
                Step::Constant(lo, hi) => values[to] = A::constant(lo, hi),
                Step::Unary(operator, x) => operator.apply_in(values, to, x),
                Step::Binary(operator, x, y) => operator.apply_in(values, to, [x, y]),
                Step::AtMostZero(x) => truths[to] = Some(values[x].at_most_zero()),
                Step::Both(x, y) => {
                    truths[to] = Some(A::both(*known(&truths[x]), *known(&truths[y])))
                }
                Step::Either(x, y) => {
                    truths[to] = Some(A::either(*known(&truths[x]), *known(&truths[y])));
                }
                Step::Within(number, is_outside, [x, y]) => {
                    truths[to] =
                        Some(A::within(self.edges(number, is_outside), [values[x], values[y]]));
                }
                Step::Skip(fence, [x, y], count) => {
                    if let Some(truth) =
                        A::beyond(&self.program.fences[fence], [values[x], values[y]])
                    {
                        to = steps.nth(count - 1).expect("a skip ends at a step").1;
                        truths[to] = Some(truth);
                    }
                }
                Step::Fenced(fence, [x, y], truth) => {
                    let (fence, point) = (&self.program.fences[fence], [values[x], values[y]]);
                    truths[to] = Some(A::fenced(fence, point, *known(&truths[truth])));
                }
            }
            last = to;
        }
        *known(&truths[last])
    }

    /// One forward and one backward pass. Returns the narrowed inputs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn narrow<A: Narrowing, const N: usize>(
        &self,
        inputs: [A; N],
        goal: &mut Goal,
    ) -> Option<[A; N]> {
        let (steps, count) = (&self.program.steps, self.program.steps.len());
        scratch!(values = [A::constant(0.0, 0.0); count], 12, 24 or 96);
        values[..N].copy_from_slice(&inputs);
        for (index, step) in steps.iter().enumerate().skip(N) {
            match *step {
                Step::Input(_) | Step::Parameter(_) | Step::Skip(..) => {}
                Step::Constant(lo, hi) => values[index] = A::constant(lo, hi),
                Step::Unary(operator, x) => operator.apply_in(values, index, x),
                Step::Binary(operator, x, y) => operator.apply_in(values, index, [x, y]),
                Step::AtMostZero(x) => values[index] = values[x].at_most_zero(),
                Step::Both(x, y) => values[index] = A::both(values[x], values[y]),
                Step::Either(x, y) => values[index] = A::either(values[x], values[y]),
                Step::Within(number, is_outside, [x, y]) => {
                    values[index] =
                        A::within(self.edges(number, is_outside), [values[x], values[y]]);
                }
                Step::Fenced(.., truth) => values[index] = values[truth],
            }
        }
        values[count - 1].aim(goal)?;
        for (index, step) in steps.iter().enumerate().skip(N).rev() {
            if values[index].is_idle() {
                continue;
            }
            let z = values[index];
            match step.narrowed_as() {
                Step::Unary(operator, x) => operator.narrow(z, &mut values[x])?,
                Step::Binary(operator, x, y) => {
                    let [x, y] = values.get_disjoint_mut([x, y]).expect("operands are distinct");
                    operator.narrow(z, x, y)?;
                }
                Step::Within(number, is_outside, point) => {
                    let [x, y] = values.get_disjoint_mut(point).expect("operands are distinct");
                    z.narrow_binary(self.edges(number, is_outside), x, y)?;
                }
                _ => {}
            }
        }
        values.first_chunk().copied()
    }
}

#[inline(always)]
fn known<Truth>(truth: &Option<Truth>) -> &Truth {
    truth.as_ref().expect("a truth is written before it is read")
}
