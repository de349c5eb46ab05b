//! Text that is valid, but may not mean what its writer meant.

use nonoverlap::parse;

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
