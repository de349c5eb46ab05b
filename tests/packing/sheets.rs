//! Sheets, margins, mirrored copies, names, and the files that hold them.

use std::f64::consts::{FRAC_PI_2, PI};

use nonoverlap::{Cutting, Item, Packer, Packing, Rotation};

use crate::{disc, json, plate, shape};

const FIXTURE: &str = include_str!("format-2.json");

#[test]
fn format_2_is_read_and_written_back() {
    let packing = Packing::read_json(FIXTURE.as_bytes()).unwrap();
    assert_eq!((packing.gap(), packing.margin(), packing.sheets()), (0.25, 0.5, 2));
    let items = packing.placements().map(|item| (item.name(), item.is_mirrored(), item.sheet()));
    let wedge = Some("wedge <\"A\">");
    assert_eq!(Vec::from_iter(items), [(wedge, false, 0), (wedge, true, 0), (None, false, 1)]);
    assert!(packing.verify().is_ok() && packing.warnings().is_empty());
    assert!((packing.density().unwrap() - (12.0 + PI) / 100.0).abs() < 1e-5);
    assert!((packing.reach().unwrap() - 3.0).abs() < 1e-4);
    assert_eq!(json(&packing), FIXTURE);

    let mut svg = Vec::new();
    packing.write_svg(&mut svg).unwrap();
    let svg = String::from_utf8(svg).unwrap();
    let picture = roxmltree::Document::parse(&svg).unwrap();
    let texts = Vec::from_iter(picture.descendants().filter_map(|node| node.text()));
    assert!(texts.contains(&"2 of: wedge <\"A\">") && texts.contains(&"sheet 1"), "{texts:?}");
}

#[test]
fn each_claim_of_format_2_is_proven() {
    for (from, to, items) in [
        ("\"margin\": 0.5", "\"margin\": 0.76", (1, None)),
        ("\"gap\": 0.25", "\"gap\": 2", (0, Some(1))),
        ("\"mirrored\": true", "\"mirrored\": false", (1, None)),
        ("\"sheet\": 1", "\"sheet\": 0", (0, Some(2))),
    ] {
        let packing = Packing::read_json(FIXTURE.replace(from, to).as_bytes()).unwrap();
        let flaw = packing.verify().unwrap_err();
        assert_eq!((flaw.items(), flaw.doubt()), (items, None), "{to}");
    }
    let error = Packing::read_json(FIXTURE.replace("\"sheet\": 1", "\"sheet\": 2").as_bytes());
    assert!(error.unwrap_err().to_string().contains("items[2].sheet"));
}

#[test]
fn as_few_sheets_are_used_as_will_do_and_the_last_is_packed_to_one_end() {
    // Four wedges fill a sheet, where only two of their boxes would go.
    let wedge = Item::new(shape("polygon((0,0), (2,0), (0,2))"), 10)
        .rotation(Rotation::Angles(vec![0.0, PI]));
    let packing = Packer::sheets(plate(4.05, 2.05)).item(wedge).iterations(200).run().unwrap();
    let counts =
        [0, 1, 2].map(|sheet| packing.placements().filter(|item| item.sheet() == sheet).count());
    assert_eq!((packing.sheets(), counts), (3, [4, 4, 2]));
    assert!(packing.reach().unwrap() < 2.01, "{:?}", packing.reach());
    assert_eq!(Packing::read_json(json(&packing).as_bytes()).unwrap().verify(), Ok(()));
}

#[test]
fn a_sheet_may_have_any_shape() {
    // Its box would hold four.
    let packing = Packer::sheets(disc(2.2)).items(disc(1.0), 7).iterations(100).run().unwrap();
    assert_eq!(packing.sheets(), 3);
    assert!(packing.items().all(|(_, pose)| pose.x().hypot(pose.y()) < 1.2));
    assert!(packing.reach().unwrap() < -0.1, "{:?}", packing.reach());
}

#[test]
fn a_margin_is_kept_apart_from_the_gap() {
    for (gap, margin, format) in [(0.5, 0.0, 2), (0.0, 0.25, 2), (0.25, 0.25, 1)] {
        let packer = Packer::minimizing(disc).items(disc(1.0), 2).gap(gap).margin(margin);
        let packing = packer.iterations(50).run().unwrap();
        let excess = packing.parameter().unwrap() - (2.0 + gap / 2.0 + margin);
        assert!(0.0 < excess && excess < 2e-3, "{excess}");
        assert!(json(&packing).starts_with(&format!("{{\"format\": {format},")));
    }
}

#[test]
fn an_item_is_mirrored_only_if_it_may_be() {
    let hook = || Item::new(shape("polygon((0,0), (4,0), (0,2))"), 1).name("hook");
    let pocket =
        || Packer::new(shape("polygon((-0.02,0.02), (4.1,0.02), (-0.02,-2.05))")).iterations(20);
    for packer in [pocket().item(hook()), pocket().mirror(true).item(hook().mirror(false))] {
        let error = packer.rotation(Rotation::Free).run().unwrap_err();
        assert!(error.to_string().contains("`hook` fits nowhere"), "{error}");
    }
    for packer in [pocket().mirror(true).item(hook()), pocket().item(hook().mirror(true))] {
        let read = Packing::read_json(json(&packer.run().unwrap()).as_bytes()).unwrap();
        assert!(read.verify().is_ok() && read.placements().all(|item| item.is_mirrored()));
    }
}

#[test]
fn an_item_that_is_its_own_mirror_image_is_not_turned_over_in_vain() {
    let roof = shape("polygon((0,0), (2,0), (1,1))");
    let mirrored = |angles: Vec<f64>| {
        let packer = Packer::minimizing(|length| plate(length, 1.01)).items(&roof, 6).mirror(true);
        let packing = packer.rotation(Rotation::Angles(angles)).iterations(200).run().unwrap();
        assert!(packing.parameter().unwrap() < 7.01);
        packing.placements().filter(|item| item.is_mirrored()).count()
    };
    assert_eq!([mirrored(vec![0.0, PI]), mirrored(vec![0.0])], [0, 3]);
}

#[test]
fn each_item_keeps_to_its_own_angles() {
    let bar = |count| Item::new(plate(3.0, 1.0), count);
    let packer =
        Packer::minimizing(|length| plate(length, 3.1)).rotation(Rotation::Angles(vec![FRAC_PI_2]));
    let packing =
        packer.item(bar(3).rotation(Rotation::Fixed)).item(bar(2)).iterations(100).run().unwrap();
    let angles = Vec::from_iter(packing.items().map(|(_, pose)| pose.angle()));
    assert_eq!(angles, [0.0, 0.0, 0.0, FRAC_PI_2, FRAC_PI_2]);
    assert!(packing.parameter().unwrap() < 5.01);
}

#[test]
fn a_cutting_has_each_item_at_its_corners() {
    let (packing, mut cutting) = (Packing::read_json(FIXTURE.as_bytes()).unwrap(), Cutting::new());
    packing.add_to(&mut cutting).unwrap();
    let mut dxf = Vec::new();
    cutting.write_dxf(&mut dxf).unwrap();
    let dxf = String::from_utf8(dxf).unwrap();
    let lines = Vec::from_iter(dxf.lines().map(str::trim));
    let points = lines.windows(4).step_by(2).filter(|tags| tags[0] == "10" && tags[2] == "20");
    let points = Vec::from_iter(
        points.map(|tags| [tags[1], tags[3]].map(|number| number.parse::<f64>().unwrap())),
    );
    // A corner of the wedge, of its mirror image, and of the second sheet.
    for [x, y] in [[1.0, 4.0], [5.375, 1.0], [21.0, 5.0]] {
        assert!(points.iter().any(|point| (point[0] - x).hypot(point[1] - y) < 1e-3), "{x} {y}");
    }
}
