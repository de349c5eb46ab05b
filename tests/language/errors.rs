//! Mistakes in text that is read at run time.

use std::fmt::Write;

use nonoverlap::{Shapes, parse};

const SHAPES: [&str; 64] = [
    "",
    "x^2 + y^2",
    "x <= 1 && y",
    "x^2 + z^2 <= 1",
    "xy <= 1",
    "p3 <= 1",
    "sqr(x) <= 1",
    "sec(x) <= 1",
    "erf(x) <= 1",
    "sqrt <= 1",
    "sin x <= 1",
    "x(y + 1) <= 1",
    "(x + 1)(y + 1) <= 1",
    "2 3 <= x",
    "1/2x <= 1",
    "sqrt(x, y) <= 1",
    "max(x) <= 1",
    "atan2() <= 1",
    "x == 1",
    "x = 1",
    "x =< 1",
    "x != 1",
    "x + <= 1",
    "x * * y <= 1",
    "x <=",
    "x <= 1 &&",
    "x <= 1 and",
    "x <= 1 & y <= 1",
    "x <= 1 | y <= 1",
    "x <= 1, y <= 1",
    "x <= 1;",
    "(x + 1 <= 1",
    "x + 1) <= 1",
    "[x + 1]^2 <= 1",
    "|x <= 1",
    "x % 2 <= 1",
    "x <= $0",
    "(x <= 1) + 1 <= 2",
    "x <= 0,5",
    "sqrt(0,5) <= x",
    "x <= 1/0",
    "x <= sqrt(-1) + ln(0)",
    "x <= 2 + (-8)^(1/3)",
    "x <= exp(1000)",
    "x <= tan(pi/2)",
    "x^(e/e) <= 1",
    "x² ≤ ünknown",
    "disk(1)",
    "disc",
    "disc(1) <= 2",
    "oval(0)",
    "a: x <= 1",
    "rect(-1, 1)",
    "ellipse(1, 0)",
    "scale(disc(1), 0)",
    "scale(disc(1))",
    "translate(1, 2, disc(1))",
    "rotate(disc(1), y)",
    "around(disc(1), 2.5)",
    "circle(1)",
    "rect(2, 2) - disc(1)",
    "polygon([0, 0], [1, 0], [0, 1])",
    "path(“M0 0 H1 V1”)",
    "mod(x, 0) <= 1",
];

const FILES: [&str; 15] = [
    "a: x <= 1\r\n\r\na: y <= 1",
    "a(r, r): x <= r",
    "a(x): x <= 1",
    "x^2 + y^2 <= 1",
    "a: x <= 1\nx^2 <= 1",
    "a: x <= 1\nb = y <= 1",
    "a: x <=\nb: y <= 1",
    "a: (x <= 1\nb: y <= 1",
    "a: b\nb: y <= 1",
    "a: x <= 1, y <= 1",
    "let x = 1",
    "let w = x <= 1",
    "let w = 1\na: w",
    "include \"parts.shapes\"",
    "# Fine\n\ta: x <= 0,5",
];

#[test]
fn each_mistake_has_a_place_and_a_fix() {
    let shapes = Shapes::parse("disc(r): x^2 + y^2 <= r^2, oval(a): (x/a)^2 + y^2 <= 1").unwrap();
    let of_shapes = SHAPES.map(|text| shapes.shape(text).expect_err(text));
    let of_files = FILES.map(|text| Shapes::parse(text).expect_err(text).in_file("my.shapes"));
    let mut all = String::new();
    for error in of_shapes.iter().chain(&of_files) {
        writeln!(all, "{error}\n").unwrap();
    }
    crate::assert_snapshot("errors.txt", &all);
}

#[test]
fn columns_count_characters() {
    let error = parse("x² ≤ 1 &&\r\n  π·z ≤ 1").unwrap_err();
    assert_eq!((error.line(), error.column(), error.message()), (2, 5, "unknown name `z`"));
}
