//! The Rust that the macro generates, so that a change to it is reviewed as a diff.

use nonoverlap::Shapes;

#[test]
fn the_expansion_is_as_reviewed() {
    let shapes = Shapes::parse("dome(r): sqrt(y) + x^2 <= r/10").unwrap();
    crate::assert_snapshot("expansion.txt", &shapes.expand("dome").unwrap());
}

#[test]
fn a_large_shape_calls_its_operators() {
    let sides: Vec<String> = (2..202).map(|n| format!("{n}*x + y <= {}", n * n)).collect();
    let rust = Shapes::default().expand(&sides.join(" && ")).unwrap();
    assert!(rust.contains("Registers") && !rust.contains("let v"));
}

#[test]
fn any_name_or_condition_expands() {
    let shapes = Shapes::parse("box(r₁, type): r₁ <= x <= type").unwrap();
    assert!(shapes.expand("box").unwrap().contains("fn new(name1: f64, type_: f64)"));
    assert!(shapes.expand("box(1, 2) || y <= 0").unwrap().contains("Shape as shape"));
    assert!(shapes.expand("boxes").is_err());
}
