//! Input that is valid, but may not say what was meant.

use crate::{DISCS, Folder};

#[test]
fn angles_that_look_like_degrees_stay_radians_and_get_one_warning() {
    let folder = Folder::new();
    for (flags, advice) in [("0..360", "`360deg`"), ("-45..45", "`-45deg`"), ("22.5", "`22.5deg`")]
    {
        let line = format!("pave {DISCS} --eps 1 --angle {flags} --json p.json");
        let [_, warnings] = folder.run_warned(&line);
        assert!(warnings.contains(advice) && warnings.lines().count() == 1, "{warnings}");
    }
    assert_eq!(folder.paving("p.json").domain().angle().lo(), 22.5);
    assert!(folder.run_warned(&format!("check {DISCS} --at 9,9,90"))[1].contains("`90deg`"));
    for flags in ["0..6.3", "0..7", "0..12.57", "0..720deg", "0..90rad", "0..20pi"] {
        folder.run(&format!("pave {DISCS} --eps 1 --angle {flags}"), 0);
    }
}

#[test]
fn a_kind_that_may_hide_in_the_undecided_part_is_named() {
    let folder = Folder::new();
    // A peg has 0.001 of play in its hole, and a speck overlaps another only close by.
    let peg = "--reference x^2+y^2>=1.001^2 --moving x^2+y^2<=1 --x -1..2 --y -1..2";
    let specks = "--reference x^2+y^2<=1e-8 --moving x^2+y^2<=1e-8 --x -1e-4..2e-4 --y -1..2";
    for (shapes, kind) in [(peg, "proven free"), (specks, "proven overlapping")] {
        let [_, warnings] = folder.run_warned(&format!("pave {shapes} --json p.json"));
        assert!(warnings.contains(kind) && warnings.contains("lower --eps"), "{warnings}");
        assert_eq!(folder.run_warned("show p.json")[1], warnings);
    }
    folder.run(&format!("pave {peg} --eps 1e-8"), 0);
    // Here nothing is undecided, so there is no free pose.
    folder.run(&format!("pave {DISCS} --x 0..0.1 --y 0..0.1"), 0);
}

#[test]
fn every_command_shows_the_warnings_about_its_shapes() {
    let folder = Folder::new();
    let (empty, disc) = ("2<=x<=1&&abs(y)<=1", "x^2+y^2<=1");
    let cases = [
        (format!("pave --reference {empty} --moving {disc} --x 0..1 --y 0..1"), "--reference:1:1"),
        (format!("check --reference {disc} --moving {empty} --at 0,0"), "--moving:1:1"),
        (format!("contains --container {empty} --moving {disc} --at 0,0"), "--container:1:1"),
        (format!("draw {empty}"), "SHAPE:1:1"),
        (format!("expand {empty}"), "SHAPE:1:1"),
    ];
    for (line, place) in cases {
        let [_, warnings] = folder.run_warned(&line);
        assert!(warnings.contains("is empty") && warnings.contains(place), "{line}\n{warnings}");
    }
}
