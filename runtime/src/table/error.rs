//! What can be wrong with a table's bytes.

use core::fmt;

/// Why some bytes cannot be read as a [`Table`](crate::Table).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TableError {
    /// They do not start as a table does.
    NotATable,
    /// They are in a format that this version does not know.
    Version,
    /// There are fewer or more of them than were baked.
    Length,
    /// They are not those that were baked.
    Damaged,
}

impl TableError {
    /// The cause and what to do, for a `panic!` in a constant. The error displays as the same text.
    pub const fn message(self) -> &'static str {
        match self {
            Self::NotATable => "these bytes are not a baked table",
            Self::Version => "the table is in a newer format; update nonoverlap, or bake it again",
            Self::Length => "the table is cut short, or has bytes after its end; bake it again",
            Self::Damaged => "the table has been changed since it was baked; bake it again",
        }
    }
}

impl fmt::Display for TableError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.message())
    }
}

impl core::error::Error for TableError {}
