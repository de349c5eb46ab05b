//! A program on a few registers that are reused.

use crate::{Program, Step};

/// A forward pass on two banks of registers. The inputs start in the first values.
#[derive(Clone, Debug)]
pub struct Allocation {
    /// The steps after the inputs, reading registers, each with the register that it writes.
    pub steps: Vec<(Step, usize)>,
    /// How many registers hold values.
    pub values: usize,
    /// How many registers hold truths.
    pub truths: usize,
}

#[derive(Default)]
struct Bank {
    count: usize,
    free: Vec<usize>,
}

impl Bank {
    fn take(&mut self) -> usize {
        self.free.pop().unwrap_or_else(|| {
            self.count += 1;
            self.count - 1
        })
    }
}

impl Allocation {
    /// Frees each register at the last step that reads it.
    pub fn new(program: &Program) -> Self {
        let mut last_use = vec![0; program.steps.len()];
        for (index, step) in program.steps.iter().enumerate() {
            step.operands().for_each(|operand| last_use[operand] = index);
        }
        let mut banks = [Bank::default(), Bank::default()];
        let bank = |index: usize| usize::from(program.steps[index].is_truth());
        let (mut homes, mut steps) = (Vec::new(), Vec::new());
        for (index, step) in program.steps.iter().enumerate() {
            for operand in step.operands().filter(|operand| last_use[*operand] == index) {
                banks[bank(operand)].free.push(homes[operand]);
            }
            let has_result = !matches!(step, Step::Skip(..));
            homes.push(if has_result { banks[bank(index)].take() } else { 0 });
            let step = match *step {
                Step::Input(_) => continue,
                Step::Parameter(_) | Step::Constant(..) => *step,
                Step::Unary(operator, x) => Step::Unary(operator, homes[x]),
                Step::Binary(operator, x, y) => Step::Binary(operator, homes[x], homes[y]),
                Step::AtMostZero(x) => Step::AtMostZero(homes[x]),
                Step::Both(x, y) => Step::Both(homes[x], homes[y]),
                Step::Either(x, y) => Step::Either(homes[x], homes[y]),
                Step::Within(outline, side, point) => {
                    Step::Within(outline, side, point.map(|x| homes[x]))
                }
                Step::Skip(fence, point, count) => {
                    Step::Skip(fence, point.map(|x| homes[x]), count)
                }
                Step::Fenced(fence, point, x) => {
                    Step::Fenced(fence, point.map(|x| homes[x]), homes[x])
                }
            };
            steps.push((step, homes[index]));
        }
        Self { steps, values: banks[0].count, truths: banks[1].count }
    }
}
