use std::f64::consts::PI;

use nonoverlap::{Kind, Pose, Table};

use crate::{DISCS, Folder, bracket};

#[test]
fn every_help_has_examples_that_run() {
    let folder = Folder::new();
    for name in
        ["", "pave", "check", "clearance", "contact", "contains", "draw", "expand", "show", "bake"]
    {
        let help = folder.run(&format!("{name} --help"), 0);
        let examples: Vec<_> =
            help.lines().filter_map(|l| l.strip_prefix("  nonoverlap ")).collect();
        assert!(examples.iter().any(|example| example.starts_with(name)), "{help}");
        for example in examples {
            folder.run(example, 0);
        }
    }
}

#[test]
fn pave_sums_up_and_show_agrees() {
    let folder = Folder::new();
    for method in ["fast", "sweep"] {
        let files = "--json p.json --svg p.svg --html p.html";
        let summary = folder.run(&format!("pave {DISCS} --eps 10% --method {method} {files}"), 0);
        assert!(bracket(&summary).contains(&(PI * 2.25)), "{summary}");
        assert!(summary.contains("time") && summary.matches("wrote").count() == 3, "{summary}");
        let shown = folder.run("show p.json --json q.json --svg q.svg --html q.html", 0);
        assert!(summary.lines().take(5).all(|line| shown.contains(line)), "{shown}");
        for kind in ["json", "svg", "html"] {
            assert!(folder.read(&format!("p.{kind}")) == folder.read(&format!("q.{kind}")));
        }
    }
}

#[test]
fn show_answers_poses_and_takes_sections() {
    let folder = Folder::new();
    folder.run(&format!("pave {DISCS} --angle -pi..pi --eps 10% --json p.json"), 0);
    let at = |pose| folder.run(&format!("show p.json --at {pose}"), 0);
    assert!(at("1,-1.5,90deg").starts_with("overlap "));
    assert!(at("1,-1.5,270deg").starts_with("free "));
    assert!(at("1.75,0").starts_with("undecided "));
    assert!(at("-9,0").starts_with("outside "));
    assert!(bracket(&at("1,-1.5,90deg")).contains(&0.75));
    folder.run("show p.json --angle 90deg --json section.json", 0);
    assert!(folder.run("show section.json --at 1,-1.5", 0).starts_with("overlap "));
    folder.assert_refused("show section.json --angle 1", "outside");
}

#[test]
fn a_fixed_position_gives_a_lift_curve_with_the_users_names() {
    let folder = Folder::new();
    folder.write("a.shapes", "roller: x^2 + y^2 <= 0.25\ncam: (x - 0.5)^2 + y^2 <= 1");
    let flags = "--x 0 --y 0..3 --angle 0..2pi --eps 1% --json p.json --svg p.svg --html p.html";
    let summary =
        folder.run(&format!("pave --shapes a.shapes --reference roller --moving cam {flags}"), 0);
    // They overlap up to y = sqrt(1.5² − cos²/4) − sin/2, whose last term averages to nothing.
    let heights = (0..100).map(|step| 2.25 - (0.02 * PI * f64::from(step)).cos().powi(2) / 4.0);
    let area = heights.map(f64::sqrt).sum::<f64>() * 0.02 * PI;
    assert!(bracket(&summary).contains(&area) && summary.contains("x 0, y 0..3"), "{summary}");
    assert!(summary.contains("area") && !summary.contains("volume"), "{summary}");
    folder.run("show p.json --names roller cam --svg q.svg", 0);
    assert!(folder.read("p.svg") == folder.read("q.svg"));
    for file in ["p.svg", "p.html"] {
        assert!(folder.read(file).contains(">moving: cam<"));
    }
    assert!(folder.run("show p.json --at 0,1.5,90deg", 0).starts_with("free"));
    assert!(folder.run("show p.json --angle 90deg --svg q.svg", 0).contains("length"));
}

#[test]
fn check_starts_with_its_verdict() {
    let folder = Folder::new();
    let cases = [
        ("-1.2,0", "overlap"),
        ("-1.3,0", "free"),
        ("-1.25,0", "unknown"),
        ("1,-2,90deg", "overlap"),
        ("1,-2,-pi/2", "free"),
    ];
    for (pose, verdict) in cases {
        let said = folder.run(&format!("check {DISCS} --at {pose}"), 0);
        assert_eq!(said.split_whitespace().next(), Some(verdict), "{pose}");
    }
    folder.assert_refused("check --reference y<=0 --moving -x<=0 --at 0,0", "bounded");
}

#[test]
fn draw_brackets_the_area_as_printed() {
    let folder = Folder::new();
    for (shape, area) in
        [("x^2+y^2<=1", PI), ("-1<=x<=9&&0<=y<=1", 10.0), ("x^2+y^2<=1e-12", PI * 1e-12)]
    {
        let bracket = bracket(&folder.run(&format!("draw {shape} --svg shape.svg"), 0));
        assert!(bracket.contains(&area) && bracket.end() / bracket.start() < 1.0001, "{bracket:?}");
        assert!(folder.read("shape.svg").starts_with("<svg"));
    }
    folder.assert_refused("draw y<=0", "x range");
}

#[test]
fn expand_prints_one_shape_or_a_whole_file() {
    let folder = Folder::new();
    folder.write("a.shapes", "disc(r): x^2 + y^2 <= r^2\nhalf: disc(1) && y >= 0");
    let [disc, half] =
        ["disc", "half"].map(|name| folder.run(&format!("expand {name} --shapes a.shapes"), 0));
    assert!(disc.contains("as disc") && !disc.contains("half"));
    assert_eq!(folder.run("expand --shapes a.shapes", 0), format!("{disc}\n{half}"));
}

#[test]
fn bake_keeps_to_its_budget() {
    let folder = Folder::new();
    folder.run(&format!("pave {DISCS} --json p.json"), 0);
    for (budget, most) in [("200", 200), ("1KiB", 1024), ("1kB", 1000)] {
        folder.run(&format!("bake p.json --bytes {budget} --table t.bin"), 0);
        let bytes = std::fs::read(folder.0.path().join("t.bin")).unwrap();
        assert!(most / 2 < bytes.len() && bytes.len() <= most, "{}", bytes.len());
        let table = Table::new(&bytes).unwrap();
        assert_eq!(table.kind_at(Pose::new(0.25, 0.1, 0.0)), Some(Kind::Overlap));
    }
    folder.assert_refused("bake p.json --bytes 1 --table t.bin", "at least");
    folder.assert_refused("bake p.json --bytes 1KB", "KiB");
}
