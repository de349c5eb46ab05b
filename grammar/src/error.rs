//! A mistake in a shape's text.

use std::ops::Range;

/// Byte offsets into a text.
pub type Span = Range<usize>;

/// What is wrong, where, and what to change.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// The offending part of the text.
    pub span: Span,
    /// What is wrong.
    pub message: String,
    /// What to change.
    pub help: String,
}

/// Where an [`Error`] lies, as people count.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    /// Counts from 1.
    pub line: usize,
    /// Counts characters from 1.
    pub column: usize,
    /// The line, cut short if it is long.
    pub excerpt: String,
    /// Carets, to print under the excerpt.
    pub carets: String,
}

impl Error {
    /// From its parts.
    pub fn new(span: &Span, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { span: span.clone(), message: message.into(), help: help.into() }
    }

    /// The same error, in a text that has `offset` more bytes before it.
    #[must_use]
    pub fn shifted(self, offset: usize) -> Self {
        Self { span: self.span.start + offset..self.span.end + offset, ..self }
    }

    /// Finds the error in the text that it came from.
    pub fn locate(&self, text: &str) -> Location {
        const CONTEXT: usize = 60;
        let (before, after) = text.split_at(self.span.start);
        let head = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        let tail = after.split(['\n', '\r']).next().unwrap_or_default();
        let breaks = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let column = head.chars().count();
        let skipped = column.saturating_sub(CONTEXT);
        let opening = if skipped > 0 { "..." } else { "" };
        let closing = if tail.chars().count() > CONTEXT { "..." } else { "" };
        let shown = head.chars().skip(skipped).chain(tail.chars().take(CONTEXT));
        let shown: String = shown.map(|c| if c.is_control() { ' ' } else { c }).collect();
        let width = tail[..self.span.len().min(tail.len())].chars().count().clamp(1, CONTEXT);
        Location {
            line: breaks + 1,
            column: column + 1,
            excerpt: format!("{opening}{shown}{closing}"),
            carets: " ".repeat(opening.len() + column - skipped) + &"^".repeat(width),
        }
    }
}

/// The user's words in backticks, cut short if they are long.
pub(crate) fn quoted(words: &str) -> String {
    let visible = |c: char| if c.is_control() { c.escape_debug().to_string() } else { c.into() };
    let shown: String = words.chars().take(40).map(visible).collect();
    format!("`{shown}{}`", if words.chars().nth(40).is_some() { "..." } else { "" })
}
