//! Why there is no packing.

use std::fmt;

use nonoverlap_runtime::{Error, ParseError, ParsedShape};

/// The part that a shape plays in a packing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Container,
    Item,
}

/// Why [`Packer::run`](crate::Packer::run) has no packing. The message says what to change.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum PackError {
    /// The search has no proven layout. That is no proof that there is none.
    #[non_exhaustive]
    NotFound {
        /// What leaves no hope, if that is known: an item that fits nowhere, or too little area.
        obstacle: Option<String>,
    },
    /// A shape or a setting makes no sense.
    #[non_exhaustive]
    Input {
        /// The cause.
        message: String,
    },
}

impl PackError {
    pub(crate) const NOT_FOUND: Self = Self::NotFound { obstacle: None };

    pub(crate) fn setting(name: &str, value: f64, expected: &str) -> Self {
        Self::input(format!("{name} is {value:?}; it must be {expected}"))
    }

    pub(crate) fn input(message: impl fmt::Display) -> Self {
        Self::Input { message: message.to_string() }
    }

    pub(crate) fn no_area(shape: &ParsedShape, part: Part) -> Self {
        Self::about(shape, part, "is empty, or too thin to have an area; check its inequalities")
    }

    pub(crate) fn unbounded(shape: &ParsedShape, part: Part) -> Self {
        let fault =
            "is not proven to be bounded; add limits, such as `&& abs(x) <= 10 && abs(y) <= 10`";
        Self::about(shape, part, fault)
    }

    fn about(shape: &ParsedShape, part: Part, fault: &str) -> Self {
        let part = if part == Part::Item { "item" } else { "container" };
        Self::input(format!("the {part} `{}` {fault}", shortened(shape)))
    }
}

/// As much of a shape's text as a message has room for.
pub(crate) fn shortened(shape: &ParsedShape) -> String {
    let mut text = shape.to_string();
    if let Some((end, _)) = text.char_indices().nth(120) {
        text.replace_range(end.., "…");
    }
    text
}

impl From<Error> for PackError {
    fn from(error: Error) -> Self {
        Self::input(error)
    }
}

impl From<ParseError> for PackError {
    fn from(error: ParseError) -> Self {
        Self::input(error)
    }
}

impl fmt::Display for PackError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotFound { obstacle: None } => out.write_str(
                "a layout was not found; try a longer search, another seed or a larger container",
            ),
            Self::NotFound { obstacle: Some(obstacle) } => {
                write!(out, "a layout was not found: {obstacle}")
            }
            Self::Input { message } => out.write_str(message),
        }
    }
}

impl std::error::Error for PackError {}
