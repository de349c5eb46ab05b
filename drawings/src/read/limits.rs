//! The most that the readers accept. Each limit is far above real use.

/// Bytes of a file, also once each `use`, block and XML entity is written out wherever it is used.
pub(super) const BYTES: usize = 256 << 20;
/// The bytes that an element counts as, at least.
pub(super) const ELEMENT_BYTES: usize = 64;
/// Groups, `use` elements and blocks within one another.
pub(super) const NESTING: usize = 128;
/// Lines and pieces of curves.
pub(super) const EDGES: usize = 1_000_000;
/// The size of a coordinate, and the reciprocal of the least length that counts.
pub(super) const COORDINATE: f64 = 1e99;
/// The degree of a spline.
pub(super) const DEGREE: usize = 25;
/// Steps in matching style rules to elements.
pub(super) const STYLE_STEPS: u64 = 100_000_000;
/// Bytes of one selector in a style sheet.
pub(super) const SELECTOR: usize = 400;
