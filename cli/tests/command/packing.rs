//! `pack` and `verify`.

use nonoverlap::Packing;

use crate::Folder;

const SHAPES: &str = "disc(r): x^2 + y^2 <= r^2\nstrip(l): 0 <= x <= l && 0 <= y <= 2.1";

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("a.shapes", SHAPES);
    folder
}

#[test]
fn a_minimised_packing_is_written_drawn_and_verified() {
    let folder = folder();
    let summary = folder.run(
        "pack --shapes a.shapes --container strip(l) --minimize l --item 0<=x<=2&&0<=y<=1:2 \
         --item -1<=x<=0&&0<=y<=2 --angles -90deg --iterations 40 --json p.json --svg p.svg",
        0,
    );
    let packing = Packing::read_json(folder.read("p.json").as_bytes()).unwrap();
    // Two upright bars side by side, and one that lies flat.
    assert!((4.0..4.01).contains(&packing.parameter().unwrap()), "{summary}");
    assert!(summary.contains("3 of 3") && summary.contains("density    71."), "{summary}");
    assert!(folder.read("p.svg").starts_with("<svg"));
    assert!(folder.run("verify p.json", 0).starts_with("proven"));
}

#[test]
fn nothing_found_is_status_3_and_no_file() {
    let folder = folder();
    let line = "pack --shapes a.shapes --container strip(3.9) --item disc(1):2 --timeout 0.1";
    assert!(folder.run(&format!("{line} --json p.json"), 3).starts_with("not found"));
    assert!(!folder.0.path().join("p.json").exists());
}

#[test]
fn verify_names_the_offending_pair() {
    let folder = folder();
    for (x, status, says) in [
        (2.5, 0, "proven"),
        (2.0, 3, "items 0 and 1 are not proven free"),
        (1.5, 1, "items 0 and 1 overlap"),
        (4.5, 1, "item 1 sticks out"),
    ] {
        let item = |x: f64| format!(r#"{{"shape": "x^2+y^2<=1", "pose": [{x}, 0, 0]}}"#);
        let items = [item(0.0), item(x)].join(",");
        let file = format!(r#"{{"format": 1, "container": "x^2+y^2<=25", "items": [{items}]}}"#);
        folder.write("p.json", file);
        let said = folder.run("verify p.json", status);
        assert!(said.contains(says), "{said}");
    }
}

#[test]
fn bad_requests_are_refused() {
    let folder = folder();
    for (flags, cause) in [
        ("--container strip(9) --item disc(1):two", "whole number"),
        ("--container strip(9) --item disc(1):0", "0 items"),
        ("--container strip(9) --item disk(1)", "disk"),
        ("--container strip(9) --item y<=0", "bounded"),
        ("--container strip(9) --item disc(1) --minimize l", "does not depend on `l`"),
        ("--container strip(9) --item disc(1) --gap -1", "gap is -1"),
        ("--container strip(9) --item disc(1) --rotate --angles 0", "--angles"),
        ("--container strip(9) --item disc(1) --json no/p.json", "folder does not exist"),
    ] {
        folder.assert_refused(&format!("pack --shapes a.shapes {flags}"), cause);
    }
    folder.assert_refused("verify a.shapes", "not valid JSON");
}
