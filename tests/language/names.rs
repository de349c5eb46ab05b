//! Named numbers, included files, and users' names that are also built in.

use nonoverlap::{Shape, Shapes, overlap};

use crate::between;

#[track_caller]
fn assert_shown(file: &str, shape: &str, text: &str) {
    assert_eq!(Shapes::parse(file).unwrap().shape(shape).unwrap().to_string(), text);
}

#[test]
fn a_named_number_is_one_operand() {
    assert_shown(
        "let w = 1 + 2\nlet f(t) = t - w",
        "2f(-x)^2 <= w",
        "2*((-x) - (1 + 2))^2 <= (1 + 2)",
    );
    assert_shown(
        "let w = 3, a: polygon((0, 0), (w, 0), (0, w))",
        "a",
        "polygon((0, 0), (3, 0), (0, 3))",
    );
    assert_shown("let r = 1 a(r): x <= r", "a(2)", "x <= 2");
    // Only a shape's parameter keeps an exponent from being an integer.
    let powers = "let f(t, n) = t^n\nlet g(n) = f(x, n)\na(n): g(n) <= g(2)";
    assert_shown(powers, "a(3)", "(x^(3 + 0*x)) <= (x^2)");
    assert!(Shapes::parse("let w = 1\na: x <= w").unwrap().names().eq(["a"]));
}

#[test]
fn a_users_name_wins() {
    assert_shown("disc(d): x <= d", "translate(disc(1), 0, 0)", "translate(x <= 1, 0, 0)");
    assert_shown("a(deg): x <= 2deg^2", "a(3)", "x <= 2*3^2");
    assert_shown("a(xor): x <= 2xor - 1", "a(3)", "x <= 2*3 - 1");
    assert_shown("xor: x <= 1\nlet: xor xor y <= 0\nb: let", "b", "(x <= 1) xor y <= 0");
    assert_shown(
        "floor: y <= 0\na(mod): floor && floor(x) <= mod",
        "a(1)",
        "(y <= 0) && floor(x) <= 1",
    );
    assert_shown("a(scale): scale(disc(1), scale)", "a(2)", "scale(disc(1), 2)");
    assert_shown(
        "let a = sign(x)\nlet sign(t) = 2\nlet e = 3",
        "a <= sign(e) + e",
        "sign(x) <= 2 + 3",
    );
}

#[test]
fn the_macro_reads_files_and_named_numbers_as_the_interpreter_does() {
    overlap!(
        let k = 3
        include "tests/language/included.shapes"
        let wave(t) = mod(t, k) + sign(t)*floor(log2(k))
        own: ring(1) && r >= wave(y - 30deg)
    );
    let shapes = Shapes::parse(include_str!("included.shapes")).unwrap();
    let own_text = "ring(1) && r >= (mod((y - 30deg), 3) + sign((y - 30deg))*floor(log2(3)))";
    let [read_box, read_own] = ["box", own_text].map(|text| shapes.shape(text).unwrap());
    assert_eq!([r#box.to_string(), own.to_string()], [read_box.to_string(), read_own.to_string()]);
    let region = [between(0.6, 0.7), between(0.2, 0.4)];
    assert_eq!(r#box.forward(region), read_box.forward(region));
    assert_eq!(own.forward(region), read_own.forward(region));
}

#[test]
fn a_long_file_is_read_as_far_as_it_is_used() {
    let mut file = "# A comment\n".repeat(100_000);
    file += "s0: x <= 1\nbad: x <= 1/0\nworse: bad || s0\nearly: late\nlate: y <= 0\n";
    file.extend((0..5_000).map(|index| format!("s{}: s{index}\n", index + 1)));
    let shapes = Shapes::parse(&file).unwrap();
    assert_eq!(shapes.shape("s5000").unwrap().to_string(), "x <= 1");
    let message = |text| shapes.shape(text).unwrap_err().message().to_owned();
    assert_eq!(message("worse"), "in `bad`, at line 100002, column 11: this is undefined");
    assert!(message("early").ends_with("unknown shape `late`"));
}
