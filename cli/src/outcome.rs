//! How a command ends.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

pub type Outcome = Result<Answer, Failure>;

pub enum Answer {
    Whole,
    /// Valid, but a limit or an interrupt came first.
    Partial,
}

pub enum Failure {
    /// Something that the user typed or named.
    BadInput(String),
    /// Anything else, such as a full disk.
    Other(String),
}

impl Failure {
    pub fn bad_input(message: impl Display) -> Self {
        Self::BadInput(message.to_string())
    }
}

impl From<nonoverlap::Error> for Failure {
    fn from(error: nonoverlap::Error) -> Self {
        Self::bad_input(error)
    }
}

impl From<nonoverlap::ParseError> for Failure {
    fn from(error: nonoverlap::ParseError) -> Self {
        Self::bad_input(error)
    }
}

/// Prints the failure, if there is one.
pub fn exit_code(outcome: Outcome) -> ExitCode {
    let (code, message) = match outcome {
        Ok(Answer::Whole) => return ExitCode::SUCCESS,
        Ok(Answer::Partial) => return ExitCode::from(3),
        Err(Failure::BadInput(message)) => (2, message),
        Err(Failure::Other(message)) => (1, message),
    };
    // If this cannot be written, there is nowhere left to say so.
    let _ = writeln!(io::stderr(), "error: {message}");
    ExitCode::from(code)
}
