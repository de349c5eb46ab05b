//! The names that the language knows.

use std::ops::RangeInclusive;

use crate::{BinaryOperator, UnaryOperator};

/// The coordinates and constants.
pub(crate) const VALUES: [&str; 7] = ["x", "y", "p1", "p2", "pi", "e", "deg"];

/// The axis that a name stands for.
pub(crate) fn axis(name: &str) -> Option<usize> {
    VALUES[..4].iter().position(|coordinate| *coordinate == name).map(|index| index % 2)
}

/// A built-in name as self-contained text spells it.
pub(crate) fn plain(name: &str) -> String {
    let name = name.to_lowercase();
    let name = name.replace('π', "pi").replace('₀', "0").replace('₁', "1").replace('₂', "2");
    match name.strip_prefix("arc") {
        Some(wave @ ("sin" | "cos" | "tan" | "tan2")) => format!("a{wave}"),
        _ => name,
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Function {
    Unary(UnaryOperator),
    /// `min` or `max`.
    Extreme(BinaryOperator),
    /// The logarithm to this base.
    Log(i32),
    Atan2,
    Hypot,
    Mod,
}

pub(crate) const FUNCTIONS: [(&str, Function); 24] = [
    ("sqrt", Function::Unary(UnaryOperator::Sqrt)),
    ("cbrt", Function::Unary(UnaryOperator::Cbrt)),
    ("abs", Function::Unary(UnaryOperator::Abs)),
    ("min", Function::Extreme(BinaryOperator::Min)),
    ("max", Function::Extreme(BinaryOperator::Max)),
    ("hypot", Function::Hypot),
    ("exp", Function::Unary(UnaryOperator::Exp)),
    ("ln", Function::Unary(UnaryOperator::Ln)),
    ("log", Function::Unary(UnaryOperator::Ln)),
    ("log10", Function::Log(10)),
    ("log2", Function::Log(2)),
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
    ("floor", Function::Unary(UnaryOperator::Floor)),
    ("sign", Function::Unary(UnaryOperator::Sign)),
    ("mod", Function::Mod),
];

impl Function {
    pub fn named(name: &str) -> Option<Self> {
        FUNCTIONS.iter().find(|(known, _)| *known == name).map(|(_, function)| *function)
    }

    /// How many arguments it takes, and an example of them.
    pub fn arguments(self) -> (RangeInclusive<usize>, &'static str) {
        match self {
            Self::Unary(_) | Self::Log(_) => (1..=1, "x"),
            Self::Extreme(_) => (2..=usize::MAX, "x, y"),
            Self::Atan2 => (2..=2, "y, x"),
            Self::Hypot => (2..=2, "x, y"),
            Self::Mod => (2..=2, "x, period"),
        }
    }
}

/// A built-in shape, or a way to place one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stock {
    Polygon,
    Path,
    Disc,
    Ellipse,
    Rect,
    Translate,
    Rotate,
    Scale,
    Around,
}

pub(crate) const STOCK: [(&str, Stock); 9] = [
    ("polygon", Stock::Polygon),
    ("path", Stock::Path),
    ("disc", Stock::Disc),
    ("ellipse", Stock::Ellipse),
    ("rect", Stock::Rect),
    ("translate", Stock::Translate),
    ("rotate", Stock::Rotate),
    ("scale", Stock::Scale),
    ("around", Stock::Around),
];

impl Stock {
    pub fn named(name: &str) -> Option<Self> {
        STOCK.iter().find(|(known, _)| *known == name).map(|(_, stock)| *stock)
    }

    /// Whether its first argument is a shape. All others are numbers.
    pub fn places_a_shape(self) -> bool {
        matches!(self, Self::Translate | Self::Rotate | Self::Scale | Self::Around)
    }

    /// How many arguments it takes, and an example of them.
    pub fn arguments(self) -> (RangeInclusive<usize>, &'static str) {
        match self {
            Self::Polygon => (3..=usize::MAX, "(0, 0), (4, 0), (0, 3)"),
            Self::Path => (1..=1, "\"M0 0 H4 V3 Z\""),
            Self::Disc => (1..=1, "radius"),
            Self::Ellipse => (2..=2, "a, b"),
            Self::Rect => (2..=2, "width, height"),
            Self::Translate => (3..=3, "shape, dx, dy"),
            Self::Rotate => (2..=2, "shape, angle"),
            Self::Scale => (2..=3, "shape, factor"),
            Self::Around => (2..=2, "shape, count"),
        }
    }
}
