//! Straight-line programs.

use std::collections::HashMap;

use crate::condition::{Atom, Condition};
use crate::graph::{Graph, Id, Node};
use crate::{BinaryOperator, UnaryOperator};

/// One operation. Its operands are earlier steps, by index, and no step is both of them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Step {
    /// x, y, cos or sin.
    Input(usize),
    /// A number that is given at run time.
    Parameter(usize),
    /// A number between these two.
    Constant(f64, f64),
    /// An operator on one value.
    Unary(UnaryOperator, usize),
    /// An operator on two values.
    Binary(BinaryOperator, usize, usize),
    /// The truth of `value <= 0`.
    AtMostZero(usize),
    /// The conjunction of two truths.
    Both(usize, usize),
    /// The disjunction of two truths.
    Either(usize, usize),
}

impl Step {
    /// Whether the result is a truth, and not a value.
    pub fn is_truth(self) -> bool {
        matches!(self, Self::AtMostZero(_) | Self::Both(..) | Self::Either(..))
    }

    /// The steps that this one reads.
    pub fn operands(self) -> impl Iterator<Item = usize> {
        let operands = match self {
            Self::Input(_) | Self::Parameter(_) | Self::Constant(..) => [None, None],
            Self::Unary(_, x) | Self::AtMostZero(x) => [Some(x), None],
            Self::Binary(_, x, y) | Self::Both(x, y) | Self::Either(x, y) => [Some(x), Some(y)],
        };
        operands.into_iter().flatten()
    }

    /// The operator that narrows this step's operands in a backward pass, as a step.
    pub fn narrowed_as(self) -> Self {
        match self {
            Self::AtMostZero(x) => Self::Unary(UnaryOperator::Identity, x),
            Self::Both(x, y) => Self::Binary(BinaryOperator::Max, x, y),
            Self::Either(x, y) => Self::Binary(BinaryOperator::Min, x, y),
            step => step,
        }
    }
}

/// A condition as a list of steps. The inputs come first, in order, and the answer last.
#[derive(Clone, Debug, PartialEq)]
pub struct Program {
    /// The steps, in the order that they run.
    pub steps: Vec<Step>,
}

impl Program {
    pub(crate) fn new(graph: &Graph, condition: &Condition, inputs: usize) -> Self {
        let steps = (0..inputs).map(Step::Input).collect();
        let mut builder = Builder { graph, steps, values: HashMap::new(), truths: HashMap::new() };
        builder.condition(condition);
        Self { steps: builder.steps }
    }

    /// The rough price of one run, where a sum or a product costs 1.
    pub fn cost(&self) -> u32 {
        let cost = |step: &Step| match step {
            Step::Input(_) | Step::Parameter(_) | Step::Constant(..) => 0,
            Step::Unary(operator, _) => operator.cost(),
            Step::Binary(operator, ..) => operator.cost(),
            Step::AtMostZero(_) => 1,
            Step::Both(..) | Step::Either(..) => 2,
        };
        self.steps.iter().map(cost).sum()
    }
}

struct Builder<'a> {
    graph: &'a Graph,
    steps: Vec<Step>,
    values: HashMap<Id, usize>,
    truths: HashMap<&'a Condition, usize>,
}

impl<'a> Builder<'a> {
    fn push(&mut self, step: Step) -> usize {
        self.steps.push(step);
        self.steps.len() - 1
    }

    fn condition(&mut self, condition: &'a Condition) -> usize {
        if let Some(&truth) = self.truths.get(condition) {
            return truth;
        }
        let truth = match condition {
            Condition::Atom(atom) => self.atom(*atom),
            Condition::All(parts) => self.join(parts, Step::Both, -1.0),
            Condition::Any(parts) => self.join(parts, Step::Either, 1.0),
        };
        self.truths.insert(condition, truth);
        truth
    }

    /// Joins the parts in a balanced tree. With no parts, the level is `empty`.
    fn join(
        &mut self,
        parts: &'a [Condition],
        step: fn(usize, usize) -> Step,
        empty: f64,
    ) -> usize {
        match parts {
            [] => {
                let level = self.push(Step::Constant(empty, empty));
                self.push(Step::AtMostZero(level))
            }
            [part] => self.condition(part),
            _ => {
                let (left, right) = parts.split_at(parts.len() / 2);
                let (left, right) = (self.join(left, step, empty), self.join(right, step, empty));
                self.push(step(left, right))
            }
        }
    }

    fn atom(&mut self, atom: Atom) -> usize {
        let mut value = self.value(atom.value);
        if atom.open {
            // Whatever is proven inside holds with the nudge, and so strictly without it.
            let nudge = self.push(Step::Constant(0.0, f64::MIN_POSITIVE));
            value = self.push(Step::Binary(BinaryOperator::Add, value, nudge));
        }
        self.push(Step::AtMostZero(value))
    }

    /// Emits a value after its operands. A long sum is deep, so this keeps its own stack.
    fn value(&mut self, root: Id) -> usize {
        let mut pending = vec![root];
        while let Some(&id) = pending.last() {
            if self.values.contains_key(&id) {
                pending.pop();
                continue;
            }
            match self.emit(id) {
                Ok(step) => drop(self.values.insert(id, step)),
                Err(operand) => pending.push(operand),
            }
        }
        self.values[&root]
    }

    /// Emits one node, or names an operand that must come first.
    fn emit(&mut self, id: Id) -> Result<usize, Id> {
        let graph = self.graph;
        let operand = |id: Id| self.values.get(&id).copied().ok_or(id);
        let step = match (graph.node(id), graph.scaled(id)) {
            (Node::Input(input), _) => return Ok(input),
            (Node::Parameter(slot), _) => Step::Parameter(slot),
            (_, Some((factor, rest))) => {
                let factor = graph.range(factor);
                Step::Unary(UnaryOperator::Scale(factor.lo(), factor.hi()), operand(rest)?)
            }
            (Node::Unary(operator, x), _) if !graph.is_constant(id) => {
                Step::Unary(operator, operand(x)?)
            }
            (Node::Binary(operator, x, y), _) if !graph.is_constant(id) => {
                // The older operand is usually the deeper, and constants are best made last.
                let rank = |id| (graph.is_constant(id), id);
                operand(if rank(x) < rank(y) { x } else { y })?;
                let (x, mut y) = (operand(x)?, operand(y)?);
                if x == y {
                    y = self.push(Step::Unary(UnaryOperator::Identity, x));
                }
                Step::Binary(operator, x, y)
            }
            _ => Step::Constant(graph.range(id).lo(), graph.range(id).hi()),
        };
        Ok(self.push(step))
    }
}
