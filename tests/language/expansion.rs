//! The Rust that the macro generates, so that a change to it is reviewed as a diff.

use nonoverlap::Shapes;

#[test]
fn the_expansion_is_as_reviewed() {
    let shapes = Shapes::parse("dome(r): sqrt(y) + x^2 <= r/10").unwrap();
    crate::assert_snapshot("expansion.txt", &shapes.expand("dome").unwrap());
}

#[test]
fn a_polynomial_with_no_parameters_expands_with_its_constants() {
    let rust = Shapes::default().expand("x >= 0 && y >= 0 && x + y <= 1").unwrap();
    crate::assert_snapshot("constants.txt", &rust[rust.find("fn cost").unwrap()..]);
}

#[test]
fn bounds_that_take_too_long_are_left_to_the_run_time() {
    let holes: Vec<String> =
        (0..150).map(|n| format!("(x - {n})^2 + (y - {n})^2 >= 0.1")).collect();
    let rust = Shapes::default()
        .expand(&format!("abs(x - y) <= 1 && abs(x) <= 150 && {}", holes.join(" && ")))
        .unwrap();
    assert!(rust.contains("static MEMO") && !rust.contains("static SINGLE"));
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
