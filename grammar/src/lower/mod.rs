//! Self-contained text to a condition over a graph.
//!
//! Operators say nothing of the points where they are undefined. So each comparison is joined,
//! before any negation, with a guard for every partial operator that was written in it.

mod functions;
mod numbers;
mod stock;

use std::collections::{HashMap, HashSet};

use crate::BinaryOperator::Sub;
use crate::UnaryOperator::Neg;
use crate::condition::{Atom, Boundary, Condition};
use crate::graph::{Dependence, Graph, Id, Node};
use crate::syntax::{Expression, Kind, Level, Link, Rule};
use crate::{Error, Span, limits};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Run,
    /// Only mistakes are sought, and the parameters may yet become constants.
    CheckShape,
    CheckNumber,
}

/// See [`Compiled`](crate::Compiled).
pub(crate) struct Lowered {
    pub condition: Condition,
    pub fillable: Condition,
    pub counts: Vec<usize>,
    pub warnings: Vec<Error>,
}

pub(crate) fn lower(
    tree: &Expression,
    purpose: Purpose,
    graph: &mut Graph,
) -> Result<Lowered, Error> {
    let mut lowering = Lowering {
        point: [0, 1].map(|axis| graph.insert(Node::Input(axis))),
        graph,
        purpose,
        guards: Vec::new(),
        met: Met::default(),
        size: 0,
        figures: HashMap::new(),
        fillable: Vec::new(),
        counts: Vec::new(),
        compared: HashSet::new(),
        warnings: Vec::new(),
    };
    let condition = match purpose {
        Purpose::CheckNumber => lowering.number(tree).map(|_| Condition::ALWAYS)?,
        _ => lowering.condition(tree)?,
    };
    let Lowering { fillable, counts, compared, mut warnings, .. } = lowering;
    let mut places = HashSet::new();
    warnings.retain(|(warning, unless)| {
        !unless.is_some_and(|value| compared.contains(&value))
            && places.insert(warning.span.clone())
    });
    let warnings = warnings.into_iter().map(|(warning, _)| warning).collect();
    Ok(Lowered { condition, fillable: Condition::all(fillable), counts, warnings })
}

/// How many coordinates and parameters have been met. A constant is written without any.
#[derive(Clone, Copy, Default)]
struct Met {
    coordinates: usize,
    parameters: usize,
}

struct Lowering<'a> {
    graph: &'a mut Graph,
    purpose: Purpose,
    /// What `x` and `y` stand for, in the shape that is being placed.
    point: [Id; 2],
    /// The domain of the comparison that is being lowered.
    guards: Vec<Condition>,
    met: Met,
    /// How many terms there are so far, with every copy counted.
    size: usize,
    /// The number of each outline that has been read and its guards, by its place in the text.
    figures: HashMap<usize, (usize, Vec<Condition>)>,
    fillable: Vec<Condition>,
    counts: Vec<usize>,
    /// The values that the text itself says are at most zero.
    compared: HashSet<Id>,
    /// One with a value is dropped if that is among those compared.
    warnings: Vec<(Error, Option<Id>)>,
}

impl Lowering<'_> {
    fn condition(&mut self, expression: &Expression) -> Result<Condition, Error> {
        self.size += 1;
        match &expression.kind {
            Kind::Group(inner) => self.condition(inner),
            Kind::Not(inner) => Ok(self.condition(inner)?.negated(self.graph)),
            Kind::Chain(Level::Comparison, first, links) => self.comparisons(first, links),
            Kind::Chain(level, first, links) => {
                let mut parts = vec![self.condition(first)?];
                for link in links {
                    parts.push(self.condition(&link.operand)?);
                }
                match level {
                    Level::Xor => self.odd(&parts, &expression.span),
                    _ => Ok(Condition::join(*level == Level::And, parts)),
                }
            }
            Kind::Call(name, Some(arguments)) => self.stock(name, arguments, &expression.span),
            _ => unreachable!("self-contained text has no other conditions"),
        }
    }

    /// That an odd number of the parts hold.
    fn odd(&mut self, parts: &[Condition], span: &Span) -> Result<Condition, Error> {
        if let [part] = parts {
            return Ok(part.clone());
        }
        let (left, right) = parts.split_at(parts.len() / 2);
        let [a, b] = [self.odd(left, span)?, self.odd(right, span)?];
        [&a, &b].into_iter().for_each(|part| part.for_each(&mut |_| self.size += 1));
        self.check_size(span)?;
        let [not_a, not_b] = [&a, &b].map(|part| part.clone().negated(self.graph));
        Ok(Condition::any([Condition::all([a, not_b]), Condition::all([not_a, b])]))
    }

    fn check_size(&self, span: &Span) -> Result<(), Error> {
        if self.size <= limits::TERMS {
            return Ok(());
        }
        let message = format!("with its copies, this shape has more than {} terms", limits::TERMS);
        Err(Error::new(span, message, "use fewer copies in `around`, or a shorter run of `xor`"))
    }

    fn comparisons(&mut self, first: &Expression, links: &[Link]) -> Result<Condition, Error> {
        let (mut left, mut parts) = (self.number(first)?, Vec::new());
        for link in links {
            let right = self.number(&link.operand)?;
            let (low, high) =
                if link.operator == Rule::at_most { (left, right) } else { (right, left) };
            self.compared.insert(self.graph.binary(Sub, low, high));
            parts.push(self.at_most(low, high));
            left = right;
        }
        parts.append(&mut self.guards);
        Ok(Condition::all(parts))
    }

    fn at_most(&mut self, low: Id, high: Id) -> Condition {
        let value = self.graph.binary(Sub, low, high);
        Condition::atom(self.graph, Atom::closed(value))
    }

    fn negative(&self, value: Id) -> Condition {
        Condition::atom(self.graph, Atom { value, boundary: Boundary::Excluded })
    }

    fn positive(&mut self, value: Id) -> Condition {
        let value = self.graph.unary(Neg, value);
        self.negative(value)
    }

    fn not_negative(&mut self, value: Id) -> Condition {
        let value = self.graph.unary(Neg, value);
        Condition::atom(self.graph, Atom::closed(value))
    }

    fn not_zero(&mut self, value: Id) -> Condition {
        Condition::any([self.negative(value), self.positive(value)])
    }

    /// What the text since `start` is written with.
    fn since(&self, start: Met) -> Dependence {
        match self.met {
            met if met.coordinates > start.coordinates => Dependence::Inputs,
            met if met.parameters > start.parameters => Dependence::Parameters,
            _ => Dependence::Nothing,
        }
    }

    /// Adds a guard on the text since `start`. If that is constant, one that fails is a mistake.
    fn require(
        &mut self,
        guard: Condition,
        start: Met,
        span: &Span,
        help: &str,
    ) -> Result<(), Error> {
        match self.since(start) {
            Dependence::Nothing if guard == Condition::NEVER => {
                return Err(Error::new(span, "this is undefined", help));
            }
            Dependence::Parameters => self.fillable.push(guard.clone()),
            _ => {}
        }
        self.guards.push(guard);
        Ok(())
    }
}
