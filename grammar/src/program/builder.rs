//! A plan, written out as steps.

use std::collections::HashMap;
use std::sync::Arc;

use nonoverlap_arithmetic::Fence;

use super::Step;
use crate::condition::{Atom, Boundary, Condition};
use crate::graph::{Graph, Id, Node};
use crate::locality::Plan;
use crate::{BinaryOperator, Tree, UnaryOperator};

/// Parts behind fences work out again what they share. They may take this many steps for each node
/// and each comparison.
const MOST_GROWTH: usize = 16;

/// What the programs of one shape share.
#[derive(Default)]
pub(super) struct Tables {
    pub outlines: Vec<Arc<Tree>>,
    /// By the number that the graph has for each.
    outline_numbers: HashMap<usize, usize>,
    pub fences: Vec<Fence>,
}

pub(super) struct Builder<'a> {
    graph: &'a Graph,
    tables: &'a mut Tables,
    /// The step that stands for each of the graph's inputs.
    inputs: [usize; 4],
    steps: Vec<Step>,
    values: HashMap<Id, usize>,
    truths: HashMap<&'a Condition, usize>,
    /// The keys of those two, in order, so that what a fence hides can be forgotten.
    made_values: Vec<Id>,
    made_truths: Vec<&'a Condition>,
    /// How many comparisons have been emitted.
    comparisons: usize,
    is_too_long: bool,
}

impl<'a> Builder<'a> {
    pub fn new(graph: &'a Graph, tables: &'a mut Tables, inputs: usize) -> Self {
        tables.fences.clear();
        Self {
            graph,
            tables,
            inputs: [0, 1, 2, 3],
            steps: (0..inputs).map(Step::Input).collect(),
            values: HashMap::new(),
            truths: HashMap::new(),
            made_values: Vec::new(),
            made_truths: Vec::new(),
            comparisons: 0,
            is_too_long: false,
        }
    }

    /// Lets the turned point stand for x and y.
    pub fn turned(mut self) -> Self {
        use BinaryOperator::{Add, Mul, Sub};
        for (axis, (operator, waves)) in [(Sub, [2, 3]), (Add, [3, 2])].into_iter().enumerate() {
            let [x, y] = [0, 1].map(|input| self.push(Step::Binary(Mul, input, waves[input])));
            self.inputs[axis] = self.push(Step::Binary(operator, x, y));
        }
        self
    }

    /// `None` if the plan's fences would make it too long.
    pub fn run(mut self, plan: &'a Plan) -> Option<Vec<Step>> {
        self.plan(plan);
        (!self.is_too_long).then_some(self.steps)
    }

    fn plan(&mut self, plan: &'a Plan) -> usize {
        match plan {
            _ if self.is_too_long => 0,
            Plan::Plain(condition) => self.condition(condition),
            Plan::Join(all, parts) => self.join(parts, *all, Self::plan),
            Plan::Fenced(fence, inside) => {
                let (number, point) = (self.tables.fences.len(), [self.inputs[0], self.inputs[1]]);
                self.tables.fences.push(*fence);
                let (values, truths) = (self.made_values.len(), self.made_truths.len());
                let start = self.push(Step::Skip(number, point, 0));
                let truth = self.plan(inside);
                let end = self.push(Step::Fenced(number, point, truth));
                self.steps[start] = Step::Skip(number, point, end - start);
                self.made_values.drain(values..).for_each(|id| _ = self.values.remove(&id));
                self.made_truths.drain(truths..).for_each(|part| _ = self.truths.remove(part));
                self.is_too_long |=
                    self.steps.len() > MOST_GROWTH * (self.graph.len() + self.comparisons);
                end
            }
        }
    }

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
            Condition::All(parts) => self.join(parts, true, Self::condition),
            Condition::Any(parts) => self.join(parts, false, Self::condition),
        };
        self.truths.insert(condition, truth);
        self.made_truths.push(condition);
        truth
    }

    /// Joins the parts in a balanced tree: all of them, or any.
    fn join<Part>(
        &mut self,
        parts: &'a [Part],
        all: bool,
        emit: fn(&mut Self, &'a Part) -> usize,
    ) -> usize {
        match parts {
            [] => {
                let level = if all { -1.0 } else { 1.0 };
                let level = self.push(Step::Constant(level, level));
                self.push(Step::AtMostZero(level))
            }
            [part] => emit(self, part),
            _ => {
                let (left, right) = parts.split_at(parts.len() / 2);
                let (left, right) = (self.join(left, all, emit), self.join(right, all, emit));
                self.push(if all { Step::Both(left, right) } else { Step::Either(left, right) })
            }
        }
    }

    /// The step of an atom that compares an outline's level, or its negative.
    fn outline(&mut self, atom: Atom) -> Option<Step> {
        let graph = self.graph;
        let (figure, [x, y], is_outside) = atom.outline(graph)?;
        let Tables { outlines, outline_numbers, .. } = &mut *self.tables;
        let number = *outline_numbers.entry(figure).or_insert_with(|| {
            outlines.push(graph.figure(figure).tree.clone());
            outlines.len() - 1
        });
        let (x, y) = (self.value(x), self.value(y));
        Some(Step::Within(number, is_outside, [x, self.other_than(x, y)]))
    }

    /// `y`, as a step that is not `x`.
    fn other_than(&mut self, x: usize, y: usize) -> usize {
        if x == y { self.push(Step::Unary(UnaryOperator::Identity, x)) } else { y }
    }

    fn atom(&mut self, atom: Atom) -> usize {
        self.comparisons += 1;
        if let Some(step) = self.outline(atom) {
            return self.push(step);
        }
        let mut value = self.value(atom.value);
        if atom.boundary != Boundary::Included {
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
                Ok(step) => {
                    self.values.insert(id, step);
                    self.made_values.push(id);
                }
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
            (Node::Input(input), _) => return Ok(self.inputs[input]),
            (Node::Outline(..), _) => unreachable!("an outline is only compared with zero"),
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
                let (x, y) = (operand(x)?, operand(y)?);
                Step::Binary(operator, x, self.other_than(x, y))
            }
            _ => Step::Constant(graph.range(id).lo(), graph.range(id).hi()),
        };
        Ok(self.push(step))
    }
}
