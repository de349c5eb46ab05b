//! The names that the language knows.

use std::ops::RangeInclusive;

use crate::{BinaryOperator, UnaryOperator};

/// The coordinates and constants.
pub(crate) const VALUES: [&str; 6] = ["x", "y", "p1", "p2", "pi", "e"];

/// The axis that a name stands for.
pub(crate) fn axis(name: &str) -> Option<usize> {
    VALUES[..4].iter().position(|coordinate| *coordinate == name).map(|index| index % 2)
}

/// A built-in name as self-contained text spells it.
pub(crate) fn plain(name: &str) -> String {
    name.to_lowercase().replace('π', "pi").replace('₁', "1").replace('₂', "2")
}

#[derive(Clone, Copy)]
pub(crate) enum Function {
    Unary(UnaryOperator),
    /// `min` or `max`.
    Extreme(BinaryOperator),
    Atan2,
    Hypot,
}

pub(crate) const FUNCTIONS: [(&str, Function); 19] = [
    ("sqrt", Function::Unary(UnaryOperator::Sqrt)),
    ("cbrt", Function::Unary(UnaryOperator::Cbrt)),
    ("abs", Function::Unary(UnaryOperator::Abs)),
    ("min", Function::Extreme(BinaryOperator::Min)),
    ("max", Function::Extreme(BinaryOperator::Max)),
    ("hypot", Function::Hypot),
    ("exp", Function::Unary(UnaryOperator::Exp)),
    ("ln", Function::Unary(UnaryOperator::Ln)),
    ("log", Function::Unary(UnaryOperator::Ln)),
    ("sin", Function::Unary(UnaryOperator::Sin)),
    ("cos", Function::Unary(UnaryOperator::Cos)),
    ("tan", Function::Unary(UnaryOperator::Tan)),
    ("asin", Function::Unary(UnaryOperator::Asin)),
    ("acos", Function::Unary(UnaryOperator::Acos)),
    ("atan", Function::Unary(UnaryOperator::Atan)),
    ("atan2", Function::Atan2),
    ("sinh", Function::Unary(UnaryOperator::Sinh)),
    ("cosh", Function::Unary(UnaryOperator::Cosh)),
    ("tanh", Function::Unary(UnaryOperator::Tanh)),
];

impl Function {
    pub fn named(name: &str) -> Option<Self> {
        FUNCTIONS.iter().find(|(known, _)| *known == name).map(|(_, function)| *function)
    }

    /// How many arguments it takes, and an example of them.
    pub fn arguments(self) -> (RangeInclusive<usize>, &'static str) {
        match self {
            Self::Unary(_) => (1..=1, "x"),
            Self::Extreme(_) => (2..=usize::MAX, "x, y"),
            Self::Atan2 => (2..=2, "y, x"),
            Self::Hypot => (2..=2, "x, y"),
        }
    }
}
