//! The commands that answer one question, against closed forms for two discs.

use std::f64::consts::FRAC_PI_2;

use serde_json::{Value, json};

use crate::{DISCS, Folder, bracket};

/// The centres of the two discs at their poses. Their radii are 1 and 0.5.
fn centres(reference: [f64; 3], moving: [f64; 3]) -> [[f64; 2]; 2] {
    [(reference, 1.0), (moving, 0.75)]
        .map(|([x, y, angle], arm)| [x + arm * angle.cos(), y + arm * angle.sin()])
}

fn distance(point: &Value, [x, y]: [f64; 2]) -> f64 {
    (point[0].as_f64().unwrap() - x).hypot(point[1].as_f64().unwrap() - y)
}

impl Folder {
    /// What a query prints, and its answer file. Its picture must have both shapes.
    #[track_caller]
    fn ask(&self, line: &str) -> (String, Value) {
        let said = self.run(&format!("{line} --json a.json --svg a.svg"), 0);
        let picture = self.read("a.svg");
        assert!(["reference", "moving"].iter().all(|role| picture.contains(&format!("{role}: "))));
        assert!(!picture.contains("NaN") && !picture.contains("d=\"\""), "{line}");
        let file: Value = serde_json::from_str(&self.read("a.json")).unwrap();
        assert_eq!(picture.contains("<circle"), picture_has_marks(&file), "{line}");
        (said, file)
    }
}

fn picture_has_marks(file: &Value) -> bool {
    file["witness"].is_array() || file["answer"] == "hit" || file["query"] == "clearance"
}

#[test]
fn check_takes_a_gap_ranges_and_a_placed_reference() {
    let folder = Folder::new();
    let cases = [
        ("--at -1.35,0 --gap 0.0999", "free"),
        ("--at -1.35,0 --gap 0.1001", "overlap"),
        ("--at -1.2..1.7,0", "overlap"),
        ("--at -5..5,1.51", "free"),
        ("--at -5..5,1.49", "unknown"),
        ("--at -5..5,1.61 --gap 0.1", "free"),
        ("--at -5..5,1.59 --gap 0.1", "unknown"),
        ("--at -1.3..1.8,0 --gap 0.1", "overlap"),
        ("--at 3.3,0,0..360deg", "free"),
        ("--at 4.25,9.51 --reference-at 5,7,90deg", "free"),
        ("--at 4.25,9.49 --reference-at 5,7,90deg", "overlap"),
        ("--at 4.25,9.6 --reference-at 5,7,0..360deg --gap 0.09", "free"),
        ("--at 4.25,9.6 --reference-at 5,7,0..360deg --gap 0.11", "unknown"),
    ];
    for (flags, answer) in cases {
        let (said, file) = folder.ask(&format!("check {DISCS} {flags}"));
        assert!(said.starts_with(answer) && file["answer"] == answer, "{flags}: {said}");
        assert_eq!(file["doubt"] == "mixed", answer == "unknown", "{flags}");
    }
    for (flags, cause) in [("0,0 --gap -1", "negative"), ("1..0,0", "reversed"), ("0", "X,Y")] {
        folder.assert_refused(&format!("check {DISCS} --at {flags}"), cause);
    }
}

#[test]
fn a_witness_is_in_the_frame_of_the_poses() {
    let folder = Folder::new();
    for (at, y, gap) in [("9.49", 9.49, 0.0), ("9.48..9.49", 9.485, 0.0), ("9.6", 9.6, 0.11)] {
        let flags = format!("--at 4.25,{at} --reference-at 5,7,90deg --gap {gap}");
        let (_, file) = folder.ask(&format!("check {DISCS} {flags}"));
        let [reference, moving] = centres([5.0, 7.0, FRAC_PI_2], [4.25, y, 0.0]);
        assert!(distance(&file["witness"], reference) <= 1.0 + 1e-12, "{file}");
        assert!(distance(&file["witness"], moving) <= 0.5 + gap + 1e-12, "{file}");
    }
}

#[test]
fn clearance_gives_the_gap_and_its_points_or_else_the_depth_and_its_slide() {
    let folder = Folder::new();
    for (y, width) in [(3.0, 1e-6), (0.76, 1e-10), (0.74, 1e-6), (-0.5, 1e-3)] {
        let flags = format!("--at 1.1,{y},90deg --width {width}");
        let (said, file) = folder.ask(&format!("clearance {DISCS} {flags}"));
        let [reference, moving] = centres([0.0; 3], [1.1, y, FRAC_PI_2]);
        let gap = distance(&json!(moving), reference) - 1.5;
        let (found, answer) = (bracket(&said), if gap > 0.0 { "gap" } else { "depth" });
        assert!(said.starts_with(answer) && file["answer"] == answer, "{said}");
        assert!(found.contains(&gap.abs()) && found.end() - found.start() <= width, "{said}");
        if gap > 0.0 {
            assert!((distance(&file["points"][0], reference) - 1.0).abs() <= width, "{file}");
            assert!((distance(&file["points"][1], moving) - 0.5).abs() <= width, "{file}");
        } else {
            let freed = distance(&file["slide"], [0, 1].map(|axis| reference[axis] - moving[axis]));
            assert!(1.5 < freed && freed <= 1.5 + width, "{file}");
        }
    }
}

#[test]
fn clearance_settles_exact_contact_and_says_why_a_bracket_is_wide() {
    let folder = Folder::new();
    let (said, file) = folder.ask(&format!("clearance {DISCS} --at 1.75,0"));
    assert!(said.starts_with("touching"), "{said}");
    assert!(["gap", "depth"].iter().all(|key| file[key][1].as_f64().unwrap() <= 1e-6), "{file}");
    let (said, file) = folder.ask(&format!("clearance {DISCS} --at 3..3.01,0"));
    assert!([1.25, 1.26].iter().all(|gap| bracket(&said).contains(gap)), "{said}");
    assert!(said.contains("wider") && file["doubt"] == "mixed", "{said}");
    let line = "clearance --reference 2<=x<=1 --moving x^2+y^2<=1 --at 0,0";
    assert!(folder.run_warned(line)[0].contains("infinite"));
    folder.assert_refused("clearance --reference y<=0 --moving x<=0 --at 0,0", "bounded");
}

#[test]
fn contact_brackets_the_time_and_the_pose_as_printed() {
    let folder = Folder::new();
    for width in [1e-2, 1e-6, 1e-10] {
        let flags = format!("--from 4,0 --to -3,0 --width {width}");
        let (said, file) = folder.ask(&format!("contact {DISCS} {flags}"));
        let (time, x) = (bracket(&said), bracket(said.lines().nth(1).unwrap()));
        assert!(time.contains(&(2.25 / 7.0)) && time.end() - time.start() <= width, "{said}");
        assert!(x.contains(&1.75) && file["answer"] == "hit", "{said}");
    }
    // The centres are 1.5 apart when 4 + 0.75² + 3 cos(angle) is 2.25.
    let (said, _) = folder.ask(&format!("contact {DISCS} --from 3,0 --to 3,0,-360deg"));
    let angle = -(-2.3125_f64 / 3.0).acos();
    assert!(bracket(said.split_once("angle").unwrap().1).contains(&angle), "{said}");
    assert!(bracket(said.split_once("degrees").unwrap().1).contains(&angle.to_degrees()), "{said}");
    for (flags, words) in [("-4,1.51 --to 4,1.51", "all the way"), ("0,0 --to 9,0", "the start")] {
        assert!(folder.ask(&format!("contact {DISCS} --from {flags}")).0.contains(words));
    }
}

#[test]
fn contains_gives_a_point_that_sticks_out() {
    let folder = Folder::new();
    let shapes = DISCS.replace("--reference", "--container");
    for (at, answer) in [("0.74,0", "inside"), ("0.75,0", "unknown"), ("0.25,-0.4..0.4", "inside")]
    {
        assert!(folder.ask(&format!("contains {shapes} --at {at}")).0.starts_with(answer), "{at}");
    }
    let (said, file) = folder.ask(&format!("contains {shapes} --at 1,-0.2,90deg"));
    let [container, moving] = centres([0.0; 3], [1.0, -0.2, FRAC_PI_2]);
    assert!(said.starts_with("outside") && distance(&file["witness"], container) > 1.0);
    assert!(distance(&file["witness"], moving) <= 0.5);
    folder.assert_refused("contains --container x^2+y^2<=1 --moving y<=0 --at 0,0", "moving shape");
    folder.assert_refused("contains --container x+ --moving y<=0 --at 0,0", "--container:1");
}

#[test]
fn a_timeout_leaves_an_answer_file() {
    let folder = Folder::new();
    // A peg that is this close to its hole all round takes many cells.
    let line = "check --reference x^2+y^2>=1.0000001 --moving x^2+y^2<=1 --at 0,0 --json a.json";
    assert!(folder.run(&format!("{line} --timeout 0"), 3).starts_with("unknown as --timeout"));
    assert!(folder.read("a.json").contains("\"doubt\": \"timeout\""));
    assert!(folder.run(&format!("{line} --timeout 1e6"), 0).starts_with("free"));
}

/// Numbers that a search finds may change between versions. Keys, words and nesting may not.
fn form(value: &Value) -> Value {
    match value {
        Value::Number(_) => json!(0),
        Value::Array(items) => items.iter().map(form).collect(),
        Value::Object(fields) => fields.iter().map(|(key, value)| (key, form(value))).collect(),
        other => other.clone(),
    }
}

#[test]
fn answer_files_keep_to_format_1() {
    let folder = Folder::new();
    let stored: Value = serde_json::from_str(include_str!("answers-format-1.json")).unwrap();
    for (line, stored) in stored.as_object().unwrap() {
        let (_, file) = folder.ask(line);
        assert_eq!((form(&file), &file["format"]), (form(stored), &json!(1)), "{line}");
    }
}
