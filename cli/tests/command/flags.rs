use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI, TAU};

use crate::{DISCS, Folder};

#[test]
fn numbers_are_read_as_people_type_them() {
    let folder = Folder::new();
    let pave = |flags: &str| {
        folder.run(&format!("pave {DISCS} --json p.json {flags}"), 0);
        folder.paving("p.json")
    };
    for flags in
        ["--x -3..0.5", "--x=-3..0.5", "--x -3.0..=.5", "--x −3..5e-1", "--x \"-3 .. 0.5\""]
    {
        let x = pave(&format!("--eps 1 {flags}")).domain().x();
        assert_eq!([x.lo(), x.hi()], [-3.0, 0.5], "{flags}");
    }
    let angles = [
        ("-0.5", [-0.5, -0.5]),
        ("45deg", [FRAC_PI_4; 2]),
        ("0..2pi", [0.0, TAU]),
        ("-pi..π", [-PI, PI]),
        ("-90°..360deg", [-FRAC_PI_2, TAU]),
        ("pi/4..2*PI/4", [FRAC_PI_4, FRAC_PI_2]),
    ];
    for (text, ends) in angles {
        let angle = pave(&format!("--eps 1 --angle {text}")).domain().angle();
        assert_eq!([angle.lo(), angle.hi()], ends, "{text}");
    }
    assert_eq!(pave("--eps 3.25% --threads 1 --timeout 1e300"), pave("--eps 0.0325"));
    assert_eq!(pave("--eps 33.3%").eps(), 0.333);
}

#[test]
fn a_bad_value_is_named() {
    let folder = Folder::new();
    let cases = [
        ("--x 3..-3", "x range 3.0..-3.0 is reversed"),
        ("--y 0..1e-200", "y range"),
        ("--x 0..inf", "`inf` is not a finite number"),
        ("--x 0...5", "two dots"),
        ("--x 3:4", "two dots"),
        ("--x 0..1,5", "decimal comma"),
        ("--angle nan", "--angle"),
        ("--angle pi/0", "not finite"),
        ("--angle 45degrees", "45deg"),
        ("--eps 0", "--eps"),
        ("--eps -1%", "--eps"),
        ("--eps 3.25", "3.25%"),
        ("--eps 3,25%", "decimal comma"),
        ("--timeout -1", "negative"),
        ("--threads -1", "--threads"),
        ("--max-boxes 0", "at least 1"),
        ("--method slow", "sweep"),
    ];
    for (flags, cause) in cases {
        folder.assert_refused(&format!("pave {DISCS} {flags}"), cause);
    }
    folder.assert_refused(&format!("check {DISCS} --at 1,5,2,5"), "decimal points");
    folder.assert_refused("pave --reference x^2+y^2<=1 --moving x+<=1", "--moving:1:3");
}
