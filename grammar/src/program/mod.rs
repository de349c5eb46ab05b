//! Straight-line programs.

mod builder;
mod rounding;

use std::sync::Arc;

use nonoverlap_arithmetic::Fence;

use self::builder::{Builder, Tables};
pub use self::rounding::Roundings;
use crate::condition::Condition;
use crate::graph::Graph;
use crate::locality::{self, Plan};
use crate::{BinaryOperator, Tree, UnaryOperator};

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
    /// Whether an outline holds a point: its number, whether its outside is meant, and the point.
    Within(usize, bool, [usize; 2]),
    /// If the point is beyond the fence of this number, that gives the result of the step so many
    /// further on, which is [`Self::Fenced`]. No later step reads one between the two.
    Skip(usize, [usize; 2], usize),
    /// The fence and the point of a [`Self::Skip`], and the truth that it may stand in for.
    Fenced(usize, [usize; 2], usize),
}

impl Step {
    /// Whether the result is a truth, and not a value.
    pub fn is_truth(self) -> bool {
        matches!(
            self,
            Self::AtMostZero(_)
                | Self::Both(..)
                | Self::Either(..)
                | Self::Within(..)
                | Self::Fenced(..)
        )
    }

    /// The steps that this one reads.
    pub fn operands(self) -> impl Iterator<Item = usize> {
        let operands = match self {
            Self::Input(_) | Self::Parameter(_) | Self::Constant(..) => [None; 3],
            Self::Unary(_, x) | Self::AtMostZero(x) => [Some(x), None, None],
            Self::Binary(_, x, y)
            | Self::Both(x, y)
            | Self::Either(x, y)
            | Self::Within(_, _, [x, y])
            | Self::Skip(_, [x, y], _) => [Some(x), Some(y), None],
            Self::Fenced(_, [x, y], truth) => [Some(x), Some(y), Some(truth)],
        };
        operands.into_iter().flatten()
    }

    /// The operator that narrows this step's operands in a backward pass, which heeds no fence.
    pub fn narrowed_as(self) -> Self {
        match self {
            Self::AtMostZero(x) | Self::Fenced(.., x) => Self::Unary(UnaryOperator::Identity, x),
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
    /// What the steps' numbers of outlines count in. A shape's two programs have the same.
    pub outlines: Vec<Arc<Tree>>,
    /// Likewise for fences.
    pub fences: Vec<Fence>,
}

/// What a look at an outline costs, about, whatever its size.
const OUTLINE_COST: u32 = 40;

impl Program {
    /// The programs of a condition's plain form and of its turned one.
    pub(crate) fn both([plain, turned]: [Condition; 2], graph: &mut Graph) -> [Self; 2] {
        let plan = locality::arrange(&plain, graph);
        let (plain, turned) = (Plan::Plain(plain), Plan::Plain(turned));
        let mut tables = Tables::default();
        // Fences are in the shape's own frame, so there the point is turned first.
        let arranged = plan.as_ref().and_then(|plan| {
            let plain = Builder::new(graph, &mut tables, 2).run(plan)?;
            Some([plain, Builder::new(graph, &mut tables, 4).turned().run(plan)?])
        });
        let steps = arranged.unwrap_or_else(|| {
            tables = Tables::default();
            let steps = |(plan, inputs)| Builder::new(graph, &mut tables, inputs).run(plan);
            [(&plain, 2), (&turned, 4)].map(steps).map(|steps| steps.expect("there is no fence"))
        });
        steps.map(|steps| Self {
            steps,
            outlines: tables.outlines.clone(),
            fences: tables.fences.clone(),
        })
    }

    /// The steps of a condition, with no fence. It can be run if it has no outline.
    pub(crate) fn as_written(condition: Condition, graph: &Graph) -> Self {
        let plan = Plan::Plain(condition);
        let steps = Builder::new(graph, &mut Tables::default(), 2).run(&plan);
        Self { steps: steps.expect("there is no fence"), outlines: Vec::new(), fences: Vec::new() }
    }

    /// The outline and whether its outside is meant, if that is all of the condition.
    pub fn outline(&self) -> Option<(usize, bool)> {
        match self.steps[..] {
            [_, _, Step::Within(outline, is_outside, [0, 1])] => Some((outline, is_outside)),
            _ => None,
        }
    }

    /// The bounds on all its rounding, if it is a polynomial's.
    pub fn rounding(&self) -> Option<Roundings> {
        Roundings::of(&self.steps)
    }

    /// Whether a turned program never reads the cosine or the sine.
    pub fn ignores_the_angle(&self) -> bool {
        self.steps.iter().flat_map(|step| step.operands()).all(|operand| !(2..4).contains(&operand))
    }

    /// The rough price of one run, where a sum or a product costs 1.
    pub fn cost(&self) -> u32 {
        // About half of the cells that reach a fence are beyond it.
        let (mut total, mut share) = (0.0, 1.0);
        for step in &self.steps {
            let cost = match step {
                Step::Input(_) | Step::Parameter(_) | Step::Constant(..) | Step::Fenced(..) => 0,
                Step::Unary(operator, _) => operator.cost(),
                Step::Binary(operator, ..) => operator.cost(),
                Step::AtMostZero(_) | Step::Skip(..) => 1,
                Step::Both(..) | Step::Either(..) => 2,
                Step::Within(..) => OUTLINE_COST,
            };
            total += share * f64::from(cost);
            share *= match step {
                Step::Skip(..) => 0.5,
                Step::Fenced(..) => 2.0,
                _ => 1.0,
            };
        }
        total as u32
    }
}
