//! Generated code builds with no warning, whatever surrounds it.

#![no_implicit_prelude]
#![forbid(unsafe_code)]
#![deny(
    warnings,
    missing_docs,
    missing_debug_implementations,
    unreachable_pub,
    unused_qualifications
)]
#![deny(clippy::pedantic, clippy::nursery)]

extern crate nonoverlap as renamed;

use ::std::string::ToString;
use ::std::{assert_eq, format};

/// Shapes among names that hide the prelude's and the generated code's own.
#[allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]
pub mod shadowed {
    struct Option;
    struct Some;
    struct None;
    struct Clone;
    struct f64;
    struct u32;
    struct A;
    struct Add;
    struct Shape;
    const inputs: u8 = 0;
    mod core {}
    mod nonoverlap {}
    macro_rules! write {
        () => {};
    }

    crate::renamed::overlap!(
        /// Named like the locals of generated code.
        pub x: x <= 1,
        pub v2: x && y <= 1,
        pub goal: v2 || sqrt(x) <= y,
        pub r: x <= 2,
        pub new(r, out, values): r <= x <= out + values && goal,
    );
}

renamed::overlap!(
    /// Documented, with a link to [`shadowed`].
    pub public: 3.141592653589793*x <= 1000000.123456789,
    only_named_later: y <= 1,
    pub(crate) within_crate(Radius, a, b, c, d, f, g, unused):
        only_named_later && x <= Radius + a + b + c + d + f + g,
    r#type: x >= 0,
    #[cfg(any())]
    left_out: x <= 0,
);

/// A shape with parameters can be a constant, and its name is its type.
const TOOL: within_crate = within_crate(1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0);

const fn assert_value<S>(_: S)
where
    S: renamed::Shape + ::std::marker::Copy + ::std::marker::Send + ::std::marker::Sync,
    S: ::std::fmt::Debug + 'static,
{
}

#[test]
fn shapes_are_plain_values() {
    assert_value(public);
    assert_value(TOOL);
    assert_value(shadowed::new(0.0, 1.0, 2.0));
    assert_eq!(format!("{:?} {:?}", r#type, shadowed::v2), "type v2");
    assert_eq!(shadowed::v2.to_string(), "(x <= 1) && y <= 1");
}

#[test]
fn shapes_can_be_defined_in_a_function() {
    renamed::overlap!();
    renamed::overlap! {
        public: y <= 2
        /// Commas between shapes are optional, as they are in files.
        pub(crate) second(a): public && x <= a
        third: second(3)
    }
    assert_eq!(third.to_string(), "(y <= 2) && x <= 3");
}

macro_rules! disc {
    ($(#[$attribute:meta])* $visibility:vis $name:ident, $radius:expr, $shift:literal, $f:path) => {
        renamed::overlap!(
            $(#[$attribute])*
            $visibility $name: $f(x - $shift)^2 + y^2 <= $radius^2 + $shift^2
        );
    };
    ($name:ident($parameter:ident) = $condition:expr) => {
        renamed::overlap!($name($parameter): $condition);
    };
}

#[test]
fn fragments_from_macro_rules_keep_their_grouping() {
    disc!(
        #[doc = "Offset."]
        offset,
        1 + 2,
        -1.5,
        abs
    );
    assert_eq!(offset.to_string(), "abs(x - (-1.5))^2 + y^2 <= (1 + 2)^2 + (-1.5)^2");
    disc!(quoted(r) = "x² ≤ r");
    assert_eq!(quoted(2.0).to_string(), "x^2 <= 2");
    disc!(bare(r) = x * x <= r && y >= 0);
    assert_eq!(bare(2.0).to_string(), "(x*x <= 2 && y >= 0)");
}
