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
fn verify_marks_a_proven_overlap_and_warns_of_unknown_keys() {
    let folder = folder();
    let item = |[x, y]: [f64; 2]| format!(r#"{{"shape": "x^2+y^2<=1", "pose": [{x}, {y}, 0]}}"#);
    let file = |more: &str, centres: &[[f64; 2]]| {
        let items = Vec::from_iter(centres.iter().copied().map(item)).join(",");
        format!(r#"{{"format": 1, "container": "x^2+y^2<=25", {more} "items": [{items}]}}"#)
    };
    folder.write("p.json", file("", &[[0.0, 0.0], [2.0, 0.0], [0.0, 3.0], [0.5, 3.0]]));
    let output = folder.command("verify p.json --svg p.svg").output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8(output.stderr).unwrap().contains("items 2 and 3 overlap"));
    let picture = folder.read("p.svg");
    assert_eq!(picture.matches("fill-opacity").count(), 2);
    assert!(picture.contains("items 2 and 3 overlap") && picture.contains("<circle"));

    folder.write("p.json", file(r#""kerf": 1,"#, &[[0.0, 0.0]]));
    assert!(folder.run_warned("verify p.json")[1].contains("\"kerf\" is ignored"));
}

#[test]
fn threads_that_cannot_start_change_no_packing() {
    let folder = folder();
    let line = "pack --shapes a.shapes --container strip(9) --item disc(1):3 --json";
    folder.run(&format!("{line} p.json"), 0);
    let lines = [0, 1, 100_000].map(|threads| format!("{line} q.json --threads {threads}"));
    for line in lines.iter().map(String::as_str).chain(["verify p.json"]) {
        let output =
            folder.command(line).env("RUST_MIN_STACK", "900000000000000").output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
        assert!(folder.read("p.json") == folder.read("q.json"));
    }
}

#[test]
fn a_timeout_ends_the_work_on_costly_items() {
    let sides = (0..500).map(|side| (f64::from(side) * std::f64::consts::TAU / 500.0).sin_cos());
    let sides = Vec::from_iter(sides.map(|(sin, cos)| format!("{cos:.9}*x + {sin:.9}*y <= 1")));
    let folder = Folder::new();
    folder.write("a.shapes", format!("gon: {}", sides.join(" && ")));
    let line = "pack --shapes a.shapes --container x^2+y^2<=3.9 --item gon:2 --timeout 0.3";
    let said = folder.run(line, 3);
    assert!(said.starts_with("not found") || said.contains("--timeout ran out"), "{said}");
}

#[test]
fn a_folder_of_drawings_becomes_sheets_to_cut() {
    let folder = folder();
    std::fs::create_dir(folder.0.path().join("my@parts")).unwrap();
    folder.write("my@parts/tab.svg", r#"<svg><path d="M0 0 H30 A10 10 0 0 1 30 20 H0 Z"/></svg>"#);
    folder.write(
        "my@parts/two.svg",
        r#"<svg><rect id="lid" width="45" height="20"/><circle id="pin" cx="60" r="4"/></svg>"#,
    );
    folder.write("my@parts/notes.txt", "not a drawing");
    let job = r#"pack --container "polygon((0,0),(50,0),(50,50),(0,50))" --sheets --gap 1 --margin 2 --iterations 20"#;
    let summary = folder.run(
        &format!("{job} --item my@parts:2@0,180deg --dxf s.dxf --cut-svg s.svg --json p.json"),
        0,
    );
    for says in ["6 of 6 items lie inside 2 sheets", "× tab", "× lid", "× pin", "outlines   exact"]
    {
        assert!(summary.contains(says), "{summary}");
    }
    assert!(folder.run("verify p.json", 0).contains("2 sheets"));
    for file in ["s.dxf", "s.svg"] {
        let parts =
            String::from_utf8(folder.command(&format!("import {file}")).output().unwrap().stdout)
                .unwrap();
        let count = |name| parts.lines().filter(|line| line.starts_with(name)).count();
        assert_eq!(["tab", "lid", "pin"].map(count), [2; 3], "{parts}");
    }
    folder.assert_refused(&format!("{job} --item my@parts --svg my@parts/tab.svg"), "input");
    std::fs::create_dir(folder.0.path().join("none")).unwrap();
    folder.assert_refused(&format!("{job} --item none"), "no .dxf or .svg file");
}

#[test]
fn an_instance_gets_its_solution() {
    let folder = folder();
    let item = r#"{"id": 0, "demand": 2, "shape": {"type": "simple_polygon", "data": [[0,0],[2,0],[0,2]]}}"#;
    folder.write("i.json", format!(r#"{{"name": "a", "strip_height": 2.1, "items": [{item}]}}"#));
    let summary = folder.run("pack --instance i.json --solution s.json --iterations 50", 0);
    assert!(
        summary.contains("2 × #0") && folder.read("s.json").contains("placed_items"),
        "{summary}"
    );
    folder.assert_refused("pack --instance i.json --solution i.json", "input");
    folder.assert_refused("pack --instance i.json --rotate", "--rotate");
    folder.assert_refused("pack --instance a.shapes", "not valid JSON");
}

#[test]
fn an_item_that_fits_nowhere_is_named_with_no_vain_advice() {
    let line =
        "pack --shapes a.shapes --container strip(l) --minimize l --item disc(1.1):3 --rotate";
    let said = folder().run(line, 3);
    assert!(said.contains("`disc(1.1)` fits nowhere") && !said.contains("--"), "{said}");
}

#[test]
fn bad_requests_are_refused() {
    let folder = folder();
    for (flags, cause) in [
        ("--container strip(9) --item disc(1):two", "whole number"),
        ("--container strip(9) --item disc(1):0", "0 items"),
        ("--container strip(9) --item disc(1)@left", "must follow the @"),
        ("--container strip(9) --item disc(1)@any,0", "not both"),
        ("--container strip(9) --item disc(1) --margin -1", "margin is -1"),
        ("--container strip(9) --item disc(1) --solution s.json", "--solution"),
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
    #[cfg(unix)]
    folder.assert_refused("verify /dev/zero", "not valid JSON");
}
