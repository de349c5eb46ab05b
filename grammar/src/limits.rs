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
/// Edges of one shape's polygons and paths. An outline that is used twice counts once.
pub const EDGES: usize = 1_000_000;
/// How many edges an arc counts as, since it is kept in parts.
pub const ARC_EDGES: usize = 4;
/// Bytes of plain corners and path data in one shape, which do not count towards [`LENGTH`].
pub const OUTLINE_LENGTH: usize = 64 << 20;
/// The size of a coordinate of a polygon or path.
pub const COORDINATE: f64 = 1e100;
