//! A drawing that gives no part.

use std::fmt;
use std::path::{Path, PathBuf};

/// Why a drawing cannot be read. The message names the cause, and the place if there is one.
#[derive(Clone, Debug)]
pub struct ImportError {
    file: Option<PathBuf>,
    cause: String,
}

impl ImportError {
    pub(super) fn new(cause: String) -> Self {
        Self { file: None, cause }
    }

    pub(super) fn in_file(self, path: &Path) -> Self {
        Self { file: Some(path.to_owned()), ..self }
    }
}

impl fmt::Display for ImportError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.file {
            Some(file) => write!(out, "cannot read {}: {}", file.display(), self.cause),
            None => write!(out, "cannot read the drawing: {}", self.cause),
        }
    }
}

impl std::error::Error for ImportError {}
