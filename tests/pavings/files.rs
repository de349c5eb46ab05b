use std::io::{self, ErrorKind};

use nonoverlap::{Kind, Paving, Pose, PoseBox};
use serde_json::{Value, json};

use crate::discs::{self, FLAT, KINDS, TURNING};

/// As this crate writes format 1.
const FIXTURE: &str = include_str!("format-1.json");

/// As another program may write it: in any order, with no checksum.
fn plain() -> Value {
    json!({
        "format": 1, "reference": "x <= 1", "moving": "-1 <= x <= 0 && abs(y) <= 1",
        "eps": 0.25, "complete": true, "domain": [[0, 4], [0, 1]],
        "overlap": [[[0, 1], [0, 1]], [[1, 1.5], [0, 1]]],
        "undecided": [[[1.5, 2.5], [0, 1]]],
        "free": [[[2.5, 4], [0, 1]]],
    })
}

fn read(text: impl ToString) -> io::Result<Paving> {
    Paving::read_json(text.to_string().as_bytes())
}

#[track_caller]
fn assert_refused(text: impl ToString, kind: ErrorKind, cause: &str) {
    let error = read(text).unwrap_err();
    assert!(error.kind() == kind && error.to_string().contains(cause), "{error:?}");
}

fn bits(paving: &Paving) -> Vec<u64> {
    let ends = |poses: PoseBox| [poses.x(), poses.y(), poses.angle()].map(|s| [s.lo(), s.hi()]);
    let boxes = KINDS.into_iter().flat_map(|kind| paving.boxes(kind));
    boxes.flat_map(ends).flatten().map(f64::to_bits).collect()
}

#[test]
fn pavings_read_back_to_the_same_bits() {
    let pair = discs::pair();
    let turned = pair.paver().angle(-0.3..=-0.3).eps(0.2).run().unwrap();
    let partial = pair.paver().eps(1e-9).max_boxes(200).run().unwrap();
    assert!(!partial.is_complete());
    for paving in [&*FLAT, &*TURNING, &turned, &partial] {
        let copy = read(discs::json(paving)).unwrap();
        assert_eq!((&copy, bits(&copy)), (paving, bits(paving)));
    }
}

#[test]
fn any_float_reads_back_to_the_same_bits() {
    let mut random = fastrand::Rng::with_seed(2);
    let floats = std::iter::repeat_with(|| f64::from_bits(random.u64(..)));
    let mut cuts: Vec<f64> = floats.filter(|cut| cut.abs() < 1e100).take(5000).collect();
    cuts.extend([-1e100, -0.0, 5e-324, f64::MIN_POSITIVE, 1e100]);
    cuts.sort_by(f64::total_cmp);
    let mut file = plain();
    file["domain"][0] = json!([-1e100, 1e100]);
    file["free"] = cuts.windows(2).map(|side| json!([side, [0, 1]])).collect();
    (file["overlap"], file["undecided"]) = (json!([]), json!([]));
    let paving = read(discs::json(&read(file).unwrap())).unwrap();
    let ends = paving.boxes(Kind::Free).map(|poses| poses.x().hi().to_bits());
    assert!(ends.eq(cuts[1..].iter().map(|cut| cut.to_bits())));
}

#[test]
fn the_fixture_is_read_and_written_again_unchanged() {
    let paving = read(FIXTURE).unwrap();
    assert_eq!(discs::json(&paving), FIXTURE.replace("\r\n", "\n"));
    assert_eq!(paving.kind_at(Pose::new(0.5, 0.5, 0.25)), Some(Kind::Overlap));
    assert_eq!(KINDS.map(|kind| paving.volume(kind)), [1.5, 1.0, 1.5]);
}

#[test]
fn layout_unknown_fields_and_a_missing_checksum_are_no_fault() {
    let mut file: Value = serde_json::from_str(&discs::json(&FLAT)).unwrap();
    file["note"] = json!({"nested": [1, 2]});
    assert_eq!(read(format!("\u{FEFF}{file:#}").replace('\n', "\r\n")).unwrap(), *FLAT);
    assert_eq!(read(plain()).unwrap().count(Kind::Overlap), 2);
}

#[test]
fn a_file_cut_anywhere_is_called_truncated() {
    assert_refused("", ErrorKind::UnexpectedEof, "empty");
    for length in 1..FIXTURE.trim_end().len() {
        assert_refused(&FIXTURE[..length], ErrorKind::UnexpectedEof, "truncated");
    }
}

#[test]
fn a_newer_file_is_called_newer_whatever_else_it_holds() {
    assert_refused(r#"{"format": 3, "domain": "?"}"#, ErrorKind::Unsupported, "format 3");
    let mut file = plain();
    file["format"] = json!(7);
    assert_refused(file, ErrorKind::Unsupported, "newer");
}

#[test]
fn each_edit_names_its_cause() {
    let edits = [
        ("/overlap", json!([[[0, 1], [0, 1]]]), "leave a gap"),
        ("/overlap/0/0/1", json!(1.25), "cover the same poses"),
        ("/overlap/0/0/1", json!(1.0_f64.next_up()), "do not tile"),
        // The volumes still add up.
        ("/overlap/0/0", json!([0.25, 1.25]), "do not tile"),
        ("/free/0/0/1", json!(5), "free box 1 is not within"),
        ("/free/0/0", json!([4, 2.5]), "reversed"),
        ("/free/0", json!([[2.5, 4]]), "two or three sides"),
        ("/free/0", json!([[2.5, 4], [0, 1], [0, 1]]), "free box 1 and the domain differ"),
        ("/free/0/0/0", json!(null), "null"),
        ("/domain/1", json!([0, 0]), "flat"),
        ("/domain/1", json!([0, 1e300]), "beyond"),
        ("/eps", json!(0.1), "marked complete"),
        ("/eps", json!(-1), "eps is -1"),
        ("/format", json!(0), "format 0"),
        ("", json!([]), "expected an object"),
    ];
    for (pointer, value, cause) in edits {
        let mut file = plain();
        *file.pointer_mut(pointer).unwrap() = value;
        assert_refused(file, ErrorKind::InvalidData, cause);
    }
    for field in plain().as_object().unwrap().keys() {
        let mut file = plain();
        file.as_object_mut().unwrap().remove(field);
        assert_refused(file, ErrorKind::InvalidData, &format!("no `{field}`"));
    }
    assert_refused(FIXTURE.replace("\"free\"", "\"overlap\""), ErrorKind::InvalidData, "twice");
    assert_refused(FIXTURE.repeat(2), ErrorKind::InvalidData, "not valid JSON");
    let deep = format!("{{\"note\": {}", "[".repeat(1_000_000));
    assert_refused(deep, ErrorKind::UnexpectedEof, "truncated");
}

#[test]
fn an_edit_that_still_tiles_fails_the_checksum() {
    let original: Value = serde_json::from_str(&discs::json(&FLAT)).unwrap();
    let edits: [fn(&mut Value); 5] = [
        |file| {
            let moved = file["undecided"].as_array_mut().unwrap().pop().unwrap();
            file["free"].as_array_mut().unwrap().insert(0, moved);
        },
        |file| file["moving"] = json!("x^2 + y^2 <= 9"),
        |file| file["angle"] = json!(1),
        |file| file["eps"] = json!(0.5),
        |file| file["complete"] = json!(false),
    ];
    for edit in edits {
        let mut file = original.clone();
        edit(&mut file);
        assert_refused(file, ErrorKind::InvalidData, "checksum");
    }
}

#[test]
fn a_full_disk_is_reported() {
    let error = read(FIXTURE).unwrap().write_json(&mut [0; 100][..]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::WriteZero);
}
