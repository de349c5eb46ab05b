//! The macro.

/// Compiles shapes to straight-line Rust.
///
/// Each entry is a name and a condition on the coordinates `x` and `y` (or `p1` and `p2`). It gives
/// a `Copy` value of that name, or a `const fn` if it has parameters. The name is also its type.
///
/// ```
/// nonoverlap::overlap!(
///     ellipse: (x/2)^2 + y^2 <= 1,
///     /// Doc comments and visibility carry over.
///     pub disc(r): x^2 + y^2 <= r^2,
///     pierced: ellipse && !disc(0.1),
///     diamond: "|x| + |y| ≤ √2",
/// );
///
/// assert_eq!(disc(0.5).to_string(), "x^2 + y^2 <= 0.5^2");
/// assert_eq!(pierced.to_string(), "((x/2)^2 + y^2 <= 1) && !(x^2 + y^2 <= 0.1^2)");
/// ```
///
/// | Part | Forms |
/// |---|---|
/// | Numbers | `2`, `0.02`, `1e-3`, `pi`, `e`. A decimal means its exact value |
/// | Arithmetic | `+ - * /`, and `^` or `**`. `2x` and `3(x + 1)` are products |
/// | Functions | `sqrt cbrt abs min max hypot exp ln log sin cos tan asin acos atan atan2 sinh cosh tanh` |
/// | Comparisons | `<=` and `>=`, chained as in `0 <= x <= 2`. `<` reads as `<=` |
/// | Logic | `&&`, `\|\|`, `!`, or `and`, `or`, `not`; and the names of earlier shapes |
/// | In a string | Also `≤ ≥ − × · ² ³ π √ ₁ ₂` and `\|x\|` |
///
/// A comparison is false where a side is undefined, and its negation is true there. An exponent that
/// is an integer constant takes any base; any other needs a base that is not negative.
#[macro_export]
macro_rules! overlap {
    ($($shapes:tt)*) => {
        $crate::__private::shapes! { $crate $($shapes)* }
    };
}
