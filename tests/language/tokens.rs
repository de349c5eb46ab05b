//! The compiler's own tokens read as text does. `codegen/tests` tries random ones.

use nonoverlap::{overlap, parse};

#[track_caller]
fn assert_reads_as(shape: impl ToString, text: &str) {
    let marks = |shape: String| shape.replace(' ', "");
    assert_eq!(marks(shape.to_string()), marks(parse(text).unwrap().to_string()));
}

#[test]
fn an_expression_from_another_macro_stays_one_operand() {
    macro_rules! squared {
        ($($radius:expr => $text:literal),*) => {$({
            overlap!(round: x^2 + y^2 <= $radius^2);
            assert_reads_as(round, concat!("x^2 + y^2 <= ", $text, "^2"));
        })*};
    }
    macro_rules! passed_on {
        ($($radius:literal => $text:literal),*) => { squared!($($radius => $text),*) };
    }
    squared!(2pi => "(2*pi)", 2π => "(2*pi)", πx => "(pi*x)", x·y => "(x*y)", 1 + x => "(1 + x)");
    squared!(2 => "2", 1e-3 => "1e-3", 1.e-3 => "(1.e-3)", 1.e - 3 => "(1.*e - 3)", pi => "pi");
    passed_on!(2pi => "(2*pi)", 1.5e2x => "(1.5e2*x)", -2 => "(-2)", -2y => "(-2*y)", 3 => "3");
}

#[test]
fn a_space_ends_a_number() {
    macro_rules! by_tokens {
        ($([$($token:tt)*] => $text:literal),*) => {$({
            overlap!(side: x <= $($token)*);
            assert_reads_as(side, concat!("x <= ", $text));
        })*};
    }
    overlap!(spaced: x <= 2.e - 1, tight: x <= 2.e-1);
    assert_reads_as(spaced, "x <= 2.*e - 1");
    assert_reads_as(tight, "x <= 2.e-1");
    by_tokens!([2.e - 1] => "2.*e - 1", [2.e -1] => "2.*e - 1", [2.E+ 1] => "2.*e + 1");
    by_tokens!([2.e-1] => "2.e-1", [2.E+1y] => "2.E+1*y", [.5e-1] => ".5e-1", [2. e-1] => "2.*e - 1");
}
