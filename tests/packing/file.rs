use std::f64::consts::{FRAC_PI_2, PI};
use std::io::ErrorKind;

use nonoverlap::{Packing, Pose};

use crate::{disc, json, shape, square};

const FIXTURE: &str = include_str!("format-1.json");

#[test]
fn format_1_is_read_and_written_back() {
    let packing = Packing::read_json(FIXTURE.as_bytes()).unwrap();
    assert_eq!((packing.parameter(), packing.gap()), (Some(4.5), 0.0625));
    assert_eq!(packing.items().nth(1).unwrap().1, Pose::new(2.0, -1e-7, FRAC_PI_2));
    assert_eq!(packing.verify(), Ok(()));
    assert!((packing.density().unwrap() - (2.0 * PI + 2.0) / 20.25).abs() < 1e-4);
    assert_eq!(json(&packing), FIXTURE);
}

#[test]
fn poses_read_back_to_the_same_bits() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut number = || (random.f64() - 0.5) * 10.0_f64.powi(random.i32(-300..300));
    let poses: Vec<Pose> = (0..500).map(|_| Pose::new(number(), number(), number())).collect();
    let packing = Packing::new(square(0.1)).unwrap().with_items(disc(0.3), poses.clone()).unwrap();
    let read = Packing::read_json(json(&packing).as_bytes()).unwrap();
    assert_eq!(Vec::from_iter(read.items().map(|item| item.1)), poses);
    assert_eq!(read.container().to_string(), square(0.1).to_string());
}

#[test]
fn a_minimal_file_from_elsewhere_is_read() {
    let text = "\u{FEFF}{\"items\": [{\"pose\": [1, 2, 0], \"shape\": \"x^2+y^2<=1\", \"id\": 7}],
        \"container\": \"y >= 0\", \"format\": 1}";
    let packing = Packing::read_json(text.as_bytes()).unwrap();
    assert_eq!((packing.verify(), packing.parameter(), packing.density()), (Ok(()), None, None));
}

#[test]
fn keys_are_read_in_any_case_and_unknown_ones_are_named() {
    let read = |top: &str, item: &str| {
        let text = format!(
            r#"{{"FORMAT": 1, "Container": "y >= -9", {top} "Items": [
                {{"Shape": "x^2+y^2<=1", "POSE": [0, 0, 0]}}, {{{item} "shape": "x^2+y^2<=1", "pose": [2.1, 0, 0]}}]}}"#
        );
        Packing::read_json(text.as_bytes())
    };
    let plain = read("", "").unwrap();
    assert!(plain.verify().is_ok() && plain.warnings().is_empty());
    let flaw = read(r#""Gap": 2,"#, "").unwrap().verify().unwrap_err();
    assert_eq!((flaw.items(), flaw.doubt()), ((0, Some(1)), None));
    for (top, item, warning) in [
        (r#""spacing": 2,"#, "", r#""spacing" is ignored"#),
        (r#""margin": 20,"#, "", "it needs format 2"),
        ("", r#""angle": 1,"#, r#""angle" of `items[1]` is ignored"#),
    ] {
        let packing = read(top, item).unwrap();
        assert!(matches!(packing.warnings(), [only] if only.contains(warning)), "{packing:?}");
    }
    for (top, item) in [(r#""gap": 0, "Gap": 2,"#, ""), ("", r#""pose": [0, 0, 0],"#)] {
        assert!(read(top, item).unwrap_err().to_string().contains("stands twice"));
    }
}

#[test]
fn an_endless_stream_of_junk_is_refused() {
    for byte in [0, b'[', b'y', 0xFF] {
        let error = Packing::read_json(std::io::repeat(byte)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidData);
    }
}

#[test]
fn a_bad_file_gets_an_error_that_names_the_cause() {
    for (from, to, kind, cause) in [
        ("]}]}", "]}", ErrorKind::UnexpectedEof, "truncated"),
        ("\"format\": 1", "\"format\": 3", ErrorKind::Unsupported, "newer format 3"),
        ("\"format\": 1,", "", ErrorKind::InvalidData, "`format`"),
        ("\"container\"", "\"reference\"", ErrorKind::InvalidData, "`container`"),
        ("0.0625", "-1", ErrorKind::InvalidData, "`gap`"),
        ("-1e-7, ", "", ErrorKind::InvalidData, "items[1].pose"),
        ("-1e-7", "NaN", ErrorKind::InvalidData, "line 7"),
        ("0 <= x <= 2", "0 <= z <= 2", ErrorKind::InvalidData, "items[1].shape"),
    ] {
        let error = Packing::read_json(FIXTURE.replace(from, to).as_bytes()).unwrap_err();
        assert_eq!(error.kind(), kind, "{error}");
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn a_pose_that_json_cannot_hold_is_refused_before_any_byte() {
    let poses = [Pose::new(f64::NAN, 0.0, 0.0)];
    let packing = Packing::new(square(4.0)).unwrap().with_items(disc(1.0), poses).unwrap();
    let mut bytes = Vec::new();
    assert!(packing.write_json(&mut bytes).is_err() && bytes.is_empty());
}

#[test]
fn the_picture_has_every_item_and_keeps_text_as_text() {
    let unbounded = Packing::new(shape("y >= 0")).unwrap();
    let unbounded = unbounded.with_items(disc(1.0), [Pose::new(0.0, 2.0, 0.0)]).unwrap();
    for (packing, discs, caption) in [
        (Packing::read_json(FIXTURE.as_bytes()).unwrap(), 2, "density 40.9%"),
        (unbounded, 1, "1 item<"),
    ] {
        let mut svg = Vec::new();
        packing.write_svg(&mut svg).unwrap();
        let svg = String::from_utf8(svg).unwrap();
        assert_eq!(svg.matches("<path fill=\"#E69F00\" d=").count(), discs);
        assert!(
            svg.contains(caption) && svg.contains("y^2 &lt;= 1") && !svg.contains("<="),
            "{svg}"
        );
    }
}
