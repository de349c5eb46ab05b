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
/// Copies in one `around`.
pub const COPIES: i32 = 10_000;
/// Copies in an `around` whose count is given at run time. It costs this many, whatever the count.
pub const RUN_TIME_COPIES: i32 = 64;
/// Numbers, operations and comparisons in one shape, with the copies of `around` and `xor` counted.
pub const TERMS: usize = 500_000;
/// Bytes at the start of a file whose entries are checked whether or not they are used.
pub const CHECKED: usize = 1 << 20;
