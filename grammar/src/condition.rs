//! Conditions, with negation pushed down to the comparisons.

use std::collections::HashSet;

use num_traits::Signed;

use crate::UnaryOperator::Neg;
use crate::graph::{Graph, Id, Node};

/// Holds where the value is below zero, and fails where it is above.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Atom {
    pub value: Id,
    pub boundary: Boundary,
}

/// Whether an atom holds where its value is zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Boundary {
    Included,
    Excluded,
    /// It may hold at some of those points and not at others, so nothing may be proven of them.
    Unknown,
    /// As `Unknown`, but it does hold at those where this other value is negative.
    IncludedIfNegative(Id),
}

impl Atom {
    /// `value <= 0`.
    pub fn closed(value: Id) -> Self {
        Self { value, boundary: Boundary::Included }
    }

    /// The figure that it asks about, the point, and whether it asks for the outside.
    pub fn outline(self, graph: &Graph) -> Option<(usize, [Id; 2], bool)> {
        let (level, is_outside) = match graph.node(self.value) {
            Node::Unary(Neg, level) => (level, true),
            _ => (self.value, false),
        };
        let Node::Outline(figure, x, y) = graph.node(level) else { return None };
        Some((figure, [x, y], is_outside))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Condition {
    Atom(Atom),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

impl Condition {
    pub const ALWAYS: Self = Self::All(Vec::new());
    pub const NEVER: Self = Self::Any(Vec::new());

    /// The atom, or its answer if that is the same wherever its value is defined.
    pub fn atom(graph: &Graph, atom: Atom) -> Self {
        let range = graph.range(atom.value);
        let (lo, hi) = match graph.exact(atom.value) {
            Some(value) if value.is_positive() => (1.0, 1.0),
            Some(value) if value.is_negative() => (-1.0, -1.0),
            _ => (range.lo(), range.hi()),
        };
        if hi < 0.0 || hi == 0.0 && atom.boundary == Boundary::Included {
            Self::ALWAYS
        } else if lo > 0.0 || lo == 0.0 && atom.boundary == Boundary::Excluded {
            Self::NEVER
        } else {
            Self::Atom(atom)
        }
    }

    pub fn all(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::join(true, parts)
    }

    pub fn any(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::join(false, parts)
    }

    /// A conjunction or a disjunction: flat, and with no part twice.
    pub fn join(all: bool, parts: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match (part, all) {
                (Self::All(inner), true) | (Self::Any(inner), false) => flat.extend(inner),
                (part, _) if part == Self::ALWAYS || part == Self::NEVER => return part,
                (part, _) => flat.push(part),
            }
        }
        let mut seen = HashSet::new();
        let mut first = flat.iter().map(|part| seen.insert(part)).collect::<Vec<_>>().into_iter();
        flat.retain(|_| first.next() == Some(true));
        match flat.len() {
            1 => flat.remove(0),
            _ if all => Self::All(flat),
            _ => Self::Any(flat),
        }
    }

    pub fn negated(self, graph: &mut Graph) -> Self {
        match self {
            Self::Atom(Atom { value, boundary }) => {
                let boundary = match boundary {
                    Boundary::Included => Boundary::Excluded,
                    Boundary::Excluded => Boundary::Included,
                    Boundary::Unknown | Boundary::IncludedIfNegative(_) => Boundary::Unknown,
                };
                Self::Atom(Atom { value: graph.unary(Neg, value), boundary })
            }
            Self::All(parts) => Self::Any(parts.into_iter().map(|p| p.negated(graph)).collect()),
            Self::Any(parts) => Self::All(parts.into_iter().map(|p| p.negated(graph)).collect()),
        }
    }

    pub fn for_each(&self, visit: &mut impl FnMut(Atom)) {
        match self {
            Self::Atom(atom) => visit(*atom),
            Self::All(parts) | Self::Any(parts) => parts.iter().for_each(|p| p.for_each(visit)),
        }
    }

    /// Replaces every atom.
    pub fn map(&self, replace: &mut impl FnMut(Atom) -> Self) -> Self {
        match self {
            Self::Atom(atom) => replace(*atom),
            Self::All(parts) => Self::all(parts.iter().map(|part| part.map(replace))),
            Self::Any(parts) => Self::any(parts.iter().map(|part| part.map(replace))),
        }
    }
}
