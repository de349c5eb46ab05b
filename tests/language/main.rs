//! The shape language, in the macro and in the interpreter.

use nonoverlap::{overlap, parse};

overlap!(
    ellipse: (p1/2)^2 + p2^2 <= 1,
    /// Doc comments and visibility carry over.
    pub peanut: (p1^2 + p2^2)^2 - 2*p1*p2 - 0.02 <= 0,
    disc(r): x^2 + y^2 <= r^2,
    pierced: peanut && !(x^2 + y^2 <= 0.01),
    flower: hypot(p1, p2) <= 1 + .3cos(5atan2(p2, p1)) or disc(1/3),
    pasted: "2|x| + ||y| − 1|² ≤ √2π",
);

#[test]
fn shapes_display_as_text_that_parses() {
    let shapes: [&dyn std::fmt::Display; 6] =
        [&ellipse, &peanut, &disc(-0.1), &pierced, &flower, &pasted];
    for text in shapes.map(ToString::to_string) {
        println!("{text}");
        assert_eq!(parse(&text).unwrap().to_string(), text);
    }
}
