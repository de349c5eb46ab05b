//! The most that the language accepts. Each limit is far above real use.

/// Bytes in one shape, with the shapes that it names written out.
pub const LENGTH: usize = 200_000;
/// Brackets, signs and powers within one another.
pub const NESTING: usize = 128;
/// Parameters of one shape.
pub const PARAMETERS: usize = 1_000;
/// The size of a constant exponent.
pub const EXPONENT: i32 = 1_000;
/// Digits in a number, and the size of its power of ten. Any `f64` can be written exactly.
pub const DIGITS: usize = 2_000;
