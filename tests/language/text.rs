//! What text means, and how shapes display.

use nonoverlap::{Shapes, overlap, parse};

use crate::holds_at;

#[test]
fn expressions_have_the_values_of_mathematics() {
    for (text, value) in [
        ("2^-2*(2^2)", 1.0),
        ("2^-2*4", 1.0),
        ("-3^2", -9.0),
        ("-x^2", -9.0),
        ("2^3^2", 512.0),
        ("2**3**2", 512.0),
        ("2x^2", 18.0),
        ("3(x+1)", 12.0),
        ("-2x^2y", 36.0),
        ("x²y³", -72.0),
        ("x²^3", 729.0),
        ("y⁻²", 0.25),
        ("x - y - 1", 4.0),
        ("12/x/2", 2.0),
        ("+x - -y", 1.0),
        (".5 + 1. + 1e-3 + 1_000 + 007 + 1E+1", 1018.501),
        ("2e", 2.0 * std::f64::consts::E),
        ("2exp(0) + log(e) + cos(2π)", 4.0),
        ("2pi", std::f64::consts::TAU),
        ("X + P2 + SQRT(4)", 3.0),
        ("p₁ × p₂ − 2·x\u{a0}+ 2√9", -6.0),
        ("|y| + ||y| - x| + 2|y| + |1 - |y||", 8.0),
        ("min(x, y, -1) + max(x, y, 1, 7)", 5.0),
        ("y^3 + y^(4/2) + y^2.0", 0.0),
        ("hypot(x, 2y) + cbrt(4y)", 3.0),
        ("mod(x, y) + 10mod(y, x) + floor(y/x) + sign(y)", 7.0),
        ("log10(1000x/3) + log2(y^2) + floor(log10(1000)) + log₁₀(0.1)", 7.0),
        ("arcsin(1) + arccos(0) + arctan(0) - 2arctan2(x, 0)", 0.0),
        ("cos(x*60deg) + sin(-y*45°) + tan(x°)/tan(3deg) + x/180deg*pi", 4.0),
        ("atan2(x, -x)", 0.75 * std::f64::consts::PI),
    ] {
        let close = format!("{value} - 1e-9 <= {text} <= {value} + 1e-9");
        assert!(holds_at(&close, 3.0, -2.0), "{text}");
        assert!(holds_at(&parse(&close).unwrap().to_string(), 3.0, -2.0), "{text}");
    }
}

#[test]
fn conditions_have_the_truths_of_logic() {
    for (text, truth) in [
        ("x <= 0 && y <= 0 || x >= 0", true),
        ("x >= 0 || y <= 0 && x <= 0", true),
        ("!x <= 0 && y >= 0", false),
        ("not x <= 0 and not not y <= 0", true),
        ("x <= 0 OR y <= 0", true),
        ("0 <= x <= 2", false),
        ("x >= 0 xor y <= 0 XOR x >= 1", true),
        ("x >= 0 xor y <= 0 && x <= 0", true),
        ("x >= 0 || y <= 0 xor x >= 0", true),
        ("x >= 0 xor -y >= 0", false),
        ("y <= 0 >= -x", true),
        ("y<-1", true),
        ("|x| <= 1 || |y| <= 2.5||x<0", true),
        ("1 < 1", true),
        ("!(1 <= 1)", false),
        ("0.1 + 0.2 <= 0.3", true),
        ("y^(1/3) <= 9", false),
        ("y^(x - 1) <= 9", false),
    ] {
        assert_eq!(holds_at(text, 3.0, -2.0), truth, "{text}");
    }
}

#[test]
fn plain_text_is_kept_and_other_text_is_made_plain() {
    for (text, shown) in [
        (" (p1/2)^2+p2^2<=1 ", "(p1/2)^2+p2^2<=1"),
        ("0<=x<=2 && !(y>=1)", "0<=x<=2 && !(y>=1)"),
        ("2X**2 < 01_0 // note", "2*x^2 <= 10"),
        ("|x| ≤ √2π and\nnot y > +1", "abs(x) <= sqrt(2)*pi && !y >= 1"),
    ] {
        assert_eq!(parse(text).unwrap().to_string(), shown);
    }
}

#[test]
fn parameters_display_exactly() {
    overlap!(slab(a, b): a <= x <= b^2, root(n): x^n <= 1);
    let tenth = "0.1000000000000000055511151231257827021181583404541015625";
    assert_eq!(slab(0.1, -2.0).to_string(), format!("{tenth} <= x <= (-2)^2"));
    assert_eq!(format!("{:?}", slab(0.1, -2.0)), "slab(0.1, -2.0)");
    assert_eq!(root(2.0).to_string(), "x^(2 + 0*x) <= 1");
    // With a constant exponent, 0^0 would be defined.
    overlap!(power(n): abs(x)^n <= 2);
    assert_eq!(power(0.0).to_string(), "abs(x)^(0 + 0*x) <= 2");
    for value in [5e-324, f64::MIN_POSITIVE, 1e-7, 1e23, f64::MAX] {
        let text = slab(value, 0.0).to_string();
        assert_eq!(text.split(' ').next().unwrap().parse(), Ok(value));
        assert!(parse(&text).is_ok());
    }
}

#[test]
fn a_parameter_that_makes_a_bad_constant_still_reads_back() {
    overlap!(split(r): x^2 + y^2 <= 1 || x/r <= 1);
    assert_eq!(split(2.0).to_string(), "x^2 + y^2 <= 1 || x/2 <= 1");
    assert_eq!(split(0.0).to_string(), "x^2 + y^2 <= 1 || x/(0 + 0*x) <= 1");
    for (text, value, inside) in [
        ("x/(r - 1) <= 9", 1.0, false),
        ("!(ln(r) <= x)", -1.0, true),
        ("x <= exp(r)", 1000.0, true),
        ("x <= 1/r^2", 1e200, false),
        ("x <= r^-1 + asin(r + 2) + atan2(r, r)", 0.0, false),
        ("x <= (-2)^r", 2.0, false),
        ("disc(r) || scale(rect(9, 9), r + 1)", -1.0, false),
    ] {
        let shown = Shapes::default().shape_with(text, "r", value).unwrap().to_string();
        assert_eq!(holds_at(&shown, 0.5, 0.0), inside, "{shown}");
    }
}

#[test]
fn rust_tokens_read_as_text_does() {
    overlap!(numbers: .5x + 1.e-3 + 2.E3*y + 1. + 1_0 + 3(x) + 2x**2<-1e2);
    assert_eq!(numbers.to_string(), ".5*x + 1.e-3 + 2.E3*y + 1. + 10 + 3*(x) + 2*x^2 <= -1e2");
}

#[test]
fn files_read_as_people_write_them() {
    let shapes = Shapes::parse(
        "\u{feff}# Discs (of any size\r\n\r\n/// A disc.\r\npub disc(R): X^2 + Y^2 <= R^2\r\n\
         pub(crate) ring(a, b,): disc(b) // outside\r\n  && !disc(a),\r\n\
         e: \"|x| ≤ e\", half: y <= 2\rpub: e &&\n half,\n",
    )
    .unwrap();
    assert!(shapes.names().eq(["disc", "ring", "e", "half", "pub"]));
    assert!(shapes.parameters("ring").unwrap().eq(["a", "b"]));
    let shown = |text| shapes.shape(text).unwrap().to_string();
    assert_eq!(shown("ring(1/2, 2)"), "(x^2 + y^2 <= 2^2) && !(x^2 + y^2 <= (1/2)^2)");
    assert_eq!(shown("pub"), "(abs(x) <= e) && (y <= 2)");
    let sized = shapes.shape_with("disc(2s)", "s", 0.25).unwrap();
    assert_eq!(sized.to_string(), "x^2 + y^2 <= (2*0.25)^2");
    assert_eq!(Shapes::parse("// nothing yet").unwrap().names().count(), 0);
}

#[test]
fn a_parameter_must_be_a_finite_part_of_the_shape() {
    let message = |text, name, value| {
        Shapes::default().shape_with(text, name, value).unwrap_err().message().to_owned()
    };
    assert_eq!(message("x <= s", "s", f64::NAN), "`s` is NaN");
    assert_eq!(message("x <= 1", "s", 1.0), "this shape does not depend on `s`");
    assert_eq!(message("x <= 1", "x", 1.0), "`x` is a coordinate, so it cannot be a parameter");
}
