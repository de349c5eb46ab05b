//! How outlines are written, and what is said of a mistake in one.

use nonoverlap::{Shapes, parse};

use crate::{holds, shape};

#[test]
fn corners_may_be_spaced_commented_and_computed() {
    for text in [
        "polygon((0,0),(4,0),(0,3))",
        "POLYGON ( ( 0 , 3. ) , # the top (\n (4e0, - 0), // and back\n (.0, 0), )",
        "polygon((0, 0), (2^2, 0), (0, √9), (0, 1_0/10), (−0, 0))",
        "polygon((0, 0), (4, 0), (4, 0), (2, 1.5), (0, 3), (0, 0))",
        "path(\"M0 0\n H4\tL0 3\")",
        "x <= 9 && (path('M0 0 H4 L0 3 z'))",
    ] {
        for triangle in [shape(text), shape(&shape(text).to_string())] {
            let answers = [[1.0, 1.0], [2.0, 1.5 - 1e-12], [2.0, 1.5 + 1e-12], [2.0, 1.5]]
                .map(|at| holds(&triangle, at));
            assert_eq!(answers, [Some(true), Some(true), Some(false), None], "{text}");
        }
    }
}

#[test]
fn outlines_are_named_and_mixed_with_inequalities() {
    let file = "plate: path(\"M0 0 H4 V4 H0 Z\") # a (plate\nwedge: \"polygon((0,0), (4,0), (0,4))\",\n\
                part(r): plate && !wedge || x^2 + y^2 <= r^2";
    let part = Shapes::parse(file).unwrap().shape("part(1)").unwrap();
    assert_eq!(
        [[3.0, 3.0], [1.0, 1.0], [0.5, 0.5]].map(|at| holds(&part, at)),
        [true, false, true].map(Some)
    );
}

#[test]
fn a_shape_of_the_users_own_may_be_called_polygon_or_path() {
    let shapes = Shapes::parse("polygon(a, b): a <= x <= b\npath: y <= 1").unwrap();
    assert_eq!(holds(&shapes.shape("polygon((0), 2) && path").unwrap(), [1.0, 0.0]), Some(true));
}

#[test]
fn a_mistake_is_pointed_at() {
    // The mistake starts after the `§`.
    for (text, words) in [
        ("path(\"§L0 0\")", "expected `M`"),
        ("path(\"§\")", "expected `M`"),
        ("path(\"§M0 0\")", "no edge"),
        ("x <= 1 && path(\"M0 0 H4 §X3\")", "expected a command"),
        ("path(\"M0 0 H4 V3 Z §5\")", "expected a command"),
        ("path(\"M0 0 L4 §Z\")", "expected a number"),
        ("path(\"M0 0 L4 §\")", "the end of the path"),
        ("path(\"M0 0 L§−4 1\")", "expected a number"),
        ("path(\"M0 0 L4e§ 1\")", "exponent"),
        ("path(\"M0 0 A1 1 0 §2 0 1 1\")", "0 or 1"),
        ("path(\"M0 0 L§1e999 1\")", "further than"),
        ("path(\"M0 0 §# (((\")", "expected a command"),
        ("path(§\"M0 0 H4 V3)", "never closed"),
        ("§path(M)", "quotation marks"),
        ("§path(\"M0 0 A1e100 1e100 0 1 1 1e-9 0 A1e-100 1e100 0 1 1 1 0\")", "further than"),
        ("§polygon((0, 0), (1, 1))", "three corners"),
        ("§polygon()", "three corners"),
        ("polygon((0, 0), (1, 1) §(2, 0))", "comma"),
        ("polygon((0, 0), (1, 1), §2, (2, 0))", "expected a corner"),
        ("polygon((0, 0), (1, 1), (2, §x), (3, 3))", "constant"),
        ("polygon((0, 0), (1, 1), (2, §oops))", "unknown name"),
        ("polygon((0, 0), (1, 1), (2, §1/0))", "undefined"),
        ("polygon((0, 0), (1, 1), (2, 0§, 3))", "unexpected"),
        ("polygon((0,0§,0), (1,0,0), (0,1,0))", "unexpected"),
        ("POLYGON((0 §0, 1 0, 0 1))", "unexpected"),
        ("polygon((0, 0), (1, 0), (0, §1e200), (0, 1))", "further than"),
        ("polygon((0, 0), (§-10^200, 0), (0, 1))", "further than"),
        ("path(\"M0 0 A§1e-400 1e-400 0 0 1 2 0\")", "too small"),
        ("polygon((0, 0), (1, 1), (2, 0)) && §z <= 1", "unknown name"),
        ("§polygon((0, 0), (1, 1), (2, 0)) <= 1", "not a number"),
        ("x <= §(1, 2)", "not a number"),
        ("x <= (1§,2)", "decimal comma"),
        ("x <= §\u{1}0\u{1}", "unexpected"),
    ] {
        let error = parse(&text.replace('§', "")).unwrap_err();
        assert!(error.message().contains(words), "{text}: {error}");
        assert_eq!(
            error.column() - 1,
            text.chars().position(|c| c == '§').unwrap(),
            "{text}: {error}"
        );
    }
}

#[test]
fn a_mistake_in_a_file_has_its_own_line() {
    let error = Shapes::parse("a: polygon((0, 0),\n(1, 1), (2, 0))\nb: a || path('M0 0\n  H4 V')")
        .unwrap_err();
    assert_eq!((error.line(), error.column()), (4, 7), "{error}");
}

#[test]
fn a_hundred_thousand_edges_are_read() {
    let comb = shape(&format!("path('M0 0 {} v-1 H0')", "v1 h.1 v-1 h.1 ".repeat(25_000)));
    let answers =
        [[4999.85, 0.5], [4999.95, 0.5], [4999.9 - 1e-10, 0.5]].map(|at| holds(&comb, at));
    assert_eq!(answers, [true, false, true].map(Some));
}

#[test]
fn too_many_edges_are_refused() {
    let error = parse(&format!("path('M0 0 {}')", "h1".repeat(1_000_001))).unwrap_err();
    assert!(
        error.message().contains("more than 1000000 edges") && error.to_string().len() < 600,
        "{error}"
    );
}
