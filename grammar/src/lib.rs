//! The shape language of `nonoverlap`. Depend on that crate: this one has no stable API.
//!
//! | Stage | Makes |
//! |---|---|
//! | `entries`, `library` | Named shapes and numbers, from a file |
//! | `literals`, `syntax` | A tree, from the user's text |
//! | `resolve` | Self-contained text: checked, in ASCII, with named shapes written out |
//! | `lower` | A `condition` over a `graph` of expressions and each `outline`, from that text |
//! | `passes` | Equivalent conditions that evaluate more tightly, and the turned one |
//! | `normal` | Exact normal forms, which tell the passes that two spellings are one curve |
//! | `locality` | For a long condition, an order in which far parts are skipped |
//! | `program` | A straight-line [`Program`] for each |
//!
//! `compile` runs these in turn. The macro prints the programs as Rust, and the interpreter steps through them.

mod allocation;
mod compile;
mod condition;
mod entries;
mod error;
mod foreign;
mod function;
mod graph;
mod library;
pub mod limits;
mod literals;
mod locality;
mod lower;
mod machine;
mod mistakes;
mod misuse;
mod normal;
mod number;
mod operator;
mod outline;
mod passes;
mod program;
mod resolve;
mod syntax;
mod warnings;

pub use allocation::Allocation;
pub use compile::Compiled;
pub use entries::{Entry, entries};
pub use error::{Error, Location, Span};
pub use library::Library;
pub use machine::Machine;
pub use mistakes::comma_advice;
pub use operator::{BinaryOperator, UnaryOperator};
pub use outline::Tree;
pub use program::{Program, Roundings, Step};
pub use syntax::Name;
