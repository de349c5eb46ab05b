//! A mistake in text that is read at run time.

use std::fmt;

use nonoverlap_grammar::{Error, Location};

/// A mistake in a shape's text.
///
/// It displays over several lines: what is wrong, the line with a caret under it, and a fix.
#[derive(Clone, PartialEq, Eq)]
pub struct ParseError(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    error: Error,
    location: Location,
    file: Option<String>,
}

impl ParseError {
    pub(super) fn new(error: Error, text: &str) -> Self {
        Self(Box::new(Details { location: error.locate(text), error, file: None }))
    }

    /// What is wrong, in one line.
    pub fn message(&self) -> &str {
        &self.0.error.message
    }

    /// What to change, in one line.
    pub fn help(&self) -> &str {
        &self.0.error.help
    }

    /// The mistake's line, counted from 1.
    pub fn line(&self) -> usize {
        self.0.location.line
    }

    /// The mistake's column, counted in characters from 1.
    pub fn column(&self) -> usize {
        self.0.location.column
    }

    /// Names the file that the text came from, for display.
    #[must_use]
    pub fn in_file(mut self, file: impl fmt::Display) -> Self {
        self.0.file = Some(file.to_string());
        self
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Location { line, column, excerpt, carets } = &self.0.location;
        let margin = " ".repeat(line.to_string().len());
        writeln!(out, "{}", self.message())?;
        match &self.0.file {
            Some(file) => writeln!(out, "{margin}--> {file}:{line}:{column}")?,
            None => writeln!(out, "{margin}--> line {line}, column {column}")?,
        }
        writeln!(out, "{line} | {excerpt}")?;
        writeln!(out, "{margin} | {carets}")?;
        write!(out, "{margin} = help: {}", self.help())
    }
}

/// The same as `Display`, since `?` in `main` and `unwrap` show this form.
impl fmt::Debug for ParseError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl std::error::Error for ParseError {}

/// Text that is valid, but may not mean what its writer meant.
///
/// It displays as a [`ParseError`] does.
#[derive(Clone, PartialEq, Eq)]
pub struct Warning(ParseError);

impl Warning {
    pub(super) fn new(doubt: Error, text: &str) -> Self {
        Self(ParseError::new(doubt, text))
    }

    /// How the text is read, in one line.
    pub fn message(&self) -> &str {
        self.0.message()
    }

    /// What to write if something else was meant, in one line.
    pub fn help(&self) -> &str {
        self.0.help()
    }

    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.0.line()
    }

    /// The column, counted in characters from 1.
    pub fn column(&self) -> usize {
        self.0.column()
    }

    /// Names the file that the text came from, for display.
    #[must_use]
    pub fn in_file(self, file: impl fmt::Display) -> Self {
        Self(self.0.in_file(file))
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, out)
    }
}

impl fmt::Debug for Warning {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
