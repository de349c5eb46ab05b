//! Text that is valid, but may not mean what its writer meant.

use nonoverlap::{Shapes, parse};

#[test]
fn an_empty_shape_is_pointed_out() {
    for text in ["2 <= x <= 1 && abs(y) <= 1", "x^2 + y^2 <= -1", "hypot(x, y) <= 1 && x >= 2"] {
        let warnings = parse(text).unwrap().warnings();
        assert!(warnings.iter().map(|w| w.message()).eq(["this shape is empty"]), "{text}");
    }
    for text in ["1 <= x <= 1 && abs(y) <= 1", "x^2 + y^2 <= 1e-30", "y <= 0"] {
        assert_eq!(parse(text).unwrap().warnings(), [], "{text}");
    }
}

#[test]
fn a_likely_misreading_is_pointed_out() {
    for (text, place, words) in [
        ("x^(2/3) + abs(y)^(2/3) <= 1", (1, 1), "`abs(x)^(2/3)`"),
        ("y <= (x^2 - 1)^(1/3)", (1, 6), "`cbrt(x)`"),
        ("around(y >= (x/2)^2.5, 9)", (1, 13), "`abs`"),
        ("x^2+y^2 <= 9 // 4 and y >= 0", (1, 14), "`/`"),
        ("y <= x//(1 + y)", (1, 7), "`/`"),
        ("x <= 2\n-x <= 1", (2, 1), "`&&`"),
        ("x <= 2 - y # Right\r\n  + y >= 1", (2, 3), "`&&`"),
        ("x <= 1·5", (1, 7), "`1.5`"),
        ("x <= 1e -3", (1, 6), "`1e-3`"),
        ("rotate(x <= 1, 45)", (1, 16), "`45deg`"),
        ("y <= x*tan(30)", (1, 8), "`30deg`"),
    ] {
        let [warning] = &parse(text).unwrap().warnings()[..] else { panic!("{text}") };
        assert_eq!((warning.line(), warning.column()), place, "{warning}");
        assert!(warning.help().contains(words), "{warning}");
    }
    for text in [
        "(x^2 + y^2)^(1/3) <= 1",
        "y <= (1 - x^2)^1.5",
        "x >= 0 && y <= x^(2/3)",
        "x <= 9 // 4 teeth",
        "x <= 9 // x <= 8",
        "// 4\nx <= 9",
        "x^2\n + y^2 <= 1",
        "x <= 2e - 1",
        "rotate(x <= 1, 45deg)",
    ] {
        assert_eq!(parse(text).unwrap().warnings(), [], "{text}");
    }
}

#[test]
fn a_file_gives_each_warning_once() {
    let shapes = Shapes::parse("a(n): x^n <= 1\nb: a(2) && y <= 9 // 2\nc: b").unwrap();
    assert!(shapes.warnings().iter().map(|w| (w.line(), w.column())).eq([(1, 7), (2, 19)]));
    assert_eq!(shapes.shape("c").unwrap().warnings(), []);
}
