//! Huge shapes are refused, and large ones work, on a test thread's small stack.

use std::f64::consts::TAU;

use nonoverlap::{Shape, Shapes, parse};

use crate::{between, holds_at};

#[track_caller]
fn assert_refused(text: &str, words: &str) {
    let error = parse(text).unwrap_err();
    assert!(error.message().contains(words), "{error}");
    assert!(error.to_string().len() < 600, "{error}");
}

fn nested(open: &str, core: &str, close: &str, depth: usize) -> String {
    format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
}

fn joined(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(separator)
}

#[test]
fn deep_nesting_is_refused() {
    assert_refused(&nested("(", "x <= 1", ")", 100_000), "nested");
    for (open, close) in [
        ("(", ")"),
        ("(", ""),
        ("sin(", ")"),
        ("|", "|"),
        ("|1-", "|"),
        ("|(2", ")|"),
        ("-", ""),
        ("√", ""),
        ("x^", ""),
        ("!", ""),
        ("not|", ""),
    ] {
        let words = if open == "not|" { "expected" } else { "nested" };
        assert_refused(&format!("{} <= 1", nested(open, "x", close, 20_000)), words);
    }
}

/// If a failed bracket were tried a second way, this would take 2¹⁰⁰ steps.
#[test]
fn a_mistake_deep_inside_is_found_at_once() {
    for (open, close) in [
        ("(", ")"),
        ("sin(", ")"),
        ("max(", ", 1)"),
        ("max(1, ", ")"),
        ("2(", ")"),
        ("|", "|"),
        ("2x(", ")"),
    ] {
        assert_refused(&format!("{} <= 1", nested(open, "x +", close, 100)), "");
    }
}

#[test]
fn nesting_up_to_the_limit_works() {
    for (open, close) in
        [("(", ")"), ("sin(", ")"), ("|", "|"), ("max(y, 1 - ", ")"), ("1+x*(", ")")]
    {
        assert!(holds_at(&format!("{} <= 9", nested(open, "x", close, 128)), 0.5, 0.5));
    }
    assert!(holds_at(&nested("scale(", "x <= 1", ", 2)", 127), 0.5, 0.5));
    assert!(holds_at(&nested("y >= 1 || x >= 0 && (", "x <= 1", ")", 128), 0.5, 0.5));
}

#[test]
fn huge_numbers_are_refused() {
    assert_refused("x^1e9 <= 1", "exponent is too large");
    assert_refused("x <= 9^9^9^9", "exponent is too large");
    assert_refused("x <= 1e999999999", "out of range");
    assert_refused("x <= 1e-99999999999999999999", "out of range");
    assert_refused(&format!("x <= {}", "7".repeat(100_000)), "out of range");
    assert_refused("x <= 1e309", "overflows");
    assert_refused("x <= ((9^99)^999)^999", "overflows");
    assert!(holds_at("x <= ((1.0000000001^999)^999)^999", 1.1, 0.0));
}

#[test]
fn long_shapes_are_refused() {
    assert_refused(&format!("{}x <= 1", "x + ".repeat(300_000)), "longer than");
}

#[test]
fn shapes_that_double_forty_times_are_refused() {
    for (first, next) in [("s0: x <= 1", "s#: s@ && !s@"), ("s0(a): x <= a", "s#(a): s@(a*a)")] {
        let line = |i: usize| next.replace('#', &(i + 1).to_string()).replace('@', &i.to_string());
        let error = Shapes::parse(&format!("{first}\n{}", joined(40, "\n", line))).unwrap_err();
        assert!(error.message().contains("longer than"), "{error}");
    }
}

#[test]
fn copies_of_copies_are_refused() {
    assert_refused(&nested("around(", &("x*".repeat(500) + "0 <= 1"), ", 2)", 40), "terms");
    assert_refused(
        &nested("y <= 0 xor (", "x <= 1", ")", 40).replace("y <= 0", "y <= 0 && x <= 2 || x <= y"),
        "terms",
    );
}

#[test]
fn a_polygon_of_200_sides_is_ordinary() {
    let side = |i: usize| {
        let (sin, cos) = (TAU * i as f64 / 200.0).sin_cos();
        format!("{cos}*x + {sin}*y")
    };
    for text in [
        joined(200, " && ", |i| side(i) + " <= 1"),
        format!("max({}) <= 1", joined(200, ", ", side)),
    ] {
        assert!(holds_at(&text, 0.7, 0.7) && !holds_at(&text, 0.71, 0.71));
        let [x, _] = parse(&text).unwrap().contract([between(-9.0, 9.0); 2]).unwrap();
        assert!(x.encloses(between(-1.0, 1.0)) && x.width() < 2.001);
    }
}

#[test]
fn a_polynomial_of_degree_12_is_ordinary() {
    let row = |i: usize| joined(13 - i, " + ", |j| format!("0.5*x^{i}*y^{j}"));
    let text = joined(13, " + ", row);
    // It has 91 terms.
    assert!(holds_at(&format!("45.49 <= {text} <= 45.51"), 1.0, 1.0));
}

#[test]
fn long_runs_do_not_overflow_the_stack() {
    for (separator, term) in [(" + ", "abs(x - #)"), (" + ", "sqrt(x + #)"), ("*", "2*(x + 1/#)")] {
        let text = joined(3_000, separator, |i| term.replace('#', &(i + 1).to_string()));
        assert!(holds_at(&format!("{text} >= -1"), 1.0, 0.0));
    }
}
