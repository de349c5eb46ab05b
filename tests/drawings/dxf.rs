//! DXF, against its reference.

use std::f64::consts::{FRAC_1_SQRT_2, PI};

use nonoverlap::Importer;

use super::*;

const TRIANGLE: &str = "0 LWPOLYLINE 70 1 10 0 20 0 10 4 20 0 10 0 20 2";

#[track_caller]
fn assert_draws(sections: &str, entities: &str, expected: &str) {
    let import = read(dxf(sections, entities));
    assert_eq!((warnings(&import).as_str(), import.approximation()), ("", 0.0), "{entities}");
    assert_alike(&import.text(), expected, [1.0, 1.0], 7.0);
}

fn blocks(content: &str) -> String {
    format!("0 SECTION 2 BLOCKS {content} 0 ENDSEC")
}

fn spline(degree: usize, knots: &[f64], controls: &[[f64; 3]]) -> String {
    let knots: String = knots.iter().map(|knot| format!(" 40 {knot}")).collect();
    let controls: String =
        controls.iter().map(|[x, y, w]| format!(" 10 {x} 20 {y} 41 {w}")).collect();
    format!("0 SPLINE 71 {degree} {knots} {controls}")
}

#[test]
fn each_kind_of_curve_stays_what_it_is() {
    let half = "(x-1)^2 + y^2 <= 9 && x >= 1";
    assert_draws("", "0 CIRCLE 10 1 20 2 40 3", "(x-1)^2 + (y-2)^2 <= 9");
    assert_draws("", "0 ARC 10 1 40 3 50 270 51 90 0 LINE 10 1 20 3 11 1 21 -3", half);
    assert_draws("", "0 LWPOLYLINE 70 1 10 1 20 -3 42 1 10 1 20 3", half);
    assert_draws(
        "",
        "0 POLYLINE 70 1 0 VERTEX 10 1 20 3 42 -1 0 VERTEX 70 16 10 9 0 VERTEX 10 1 20 -3 0 SEQEND",
        half,
    );
    assert_draws(
        "",
        "0 LWPOLYLINE 70 1 10 -2 20 3 42 3 10 4 20 3",
        "(x-1)^2 + (y+1)^2 <= 25 && y <= 3",
    );
    assert_draws(
        "",
        "0 ELLIPSE 11 3 21 4 40 0.5 41 0 42 6.2832",
        "(3x + 4y)^2 + 4(4x - 3y)^2 <= 625",
    );
    assert_draws(
        "",
        &format!("0 ELLIPSE 21 4 40 0.5 41 {PI} 42 0 0 LINE 20 4 21 -4"),
        "(x/2)^2 + (y/4)^2 <= 1 && x >= 0",
    );
}

#[test]
fn an_extrusion_mirrors_or_tilts_all_but_world_coordinates() {
    let down = "210 0 220 0 230 -1";
    let half = "(x+1)^2 + y^2 <= 9 && x <= -1";
    assert_draws(
        "",
        &format!("0 ARC 10 1 40 3 50 270 51 90 {down} 0 LINE 10 -1 20 3 11 -1 21 -3 {down}"),
        half,
    );
    assert_draws("", &format!("0 LWPOLYLINE 70 1 10 1 20 -3 42 1 10 1 20 3 {down}"), half);
    assert_draws(
        "",
        &format!("0 ELLIPSE 10 1 11 4 40 0.5 41 0 42 {PI} {down} 0 LINE 10 5 11 -3"),
        "((x-1)/4)^2 + (y/2)^2 <= 1 && y <= 0",
    );
    // The plane's x is the world's y, and its y is (−0.8, 0, 0.6).
    assert_draws("", "0 CIRCLE 10 1 30 5 40 3 210 0.6 230 0.8", "((x-3)/0.8)^2 + (y-1)^2 <= 9");
}

#[test]
fn blocks_are_scaled_turned_nested_and_arrayed() {
    let defined = blocks(&format!(
        "0 BLOCK 2 Fin 10 1 20 0 {TRIANGLE} 0 ENDBLK 0 BLOCK 2 *U1 0 INSERT 2 FIN 41 -1 0 ENDBLK"
    ));
    assert_draws(
        &defined,
        "0 INSERT 2 fin 10 2 20 1 41 1.5 42 2 50 90",
        "polygon((2,-0.5), (2,5.5), (-2,-0.5))",
    );
    assert_draws(&defined, "0 INSERT 2 *U1 10 1 42 2 230 -1", "polygon((-2,0), (2,0), (-2,4))");
    let array = "0 INSERT 2 Fin 41 0.5 50 90 70 2 71 2 44 3 45 -4";
    let fins = [(0, 0), (0, 3), (4, 0), (4, 3)]
        .map(|(x, y)| format!("translate(polygon((0,-0.5), (0,1.5), (-2,-0.5)), {x}, {y})"));
    assert_draws(&defined, array, &fins.join(" || "));
    assert_eq!(names(&read(dxf(&defined, array))), ["Fin", "Fin_2", "Fin_3", "Fin_4"]);
}

#[test]
fn splines_are_exact_where_a_path_can_hold_them() {
    let corners = [
        [3.0, 0.0],
        [3.0, 2.0],
        [0.0, 2.0],
        [-3.0, 2.0],
        [-3.0, 0.0],
        [-3.0, -2.0],
        [0.0, -2.0],
        [3.0, -2.0],
        [3.0, 0.0],
    ];
    let controls: Vec<_> =
        corners.iter().zip([1.0, FRAC_1_SQRT_2].repeat(5)).map(|(&[x, y], w)| [x, y, w]).collect();
    let knots = [0., 0., 0., 1., 1., 2., 2., 3., 3., 4., 4., 4.];
    assert_draws("", &spline(2, &knots, &controls), "(x/3)^2 + (y/2)^2 <= 1");

    // A periodic cubic, whose Bézier points are at thirds of its control polygon's sides.
    let square = [[0.0, 0.0, 1.0], [6.0, 0.0, 1.0], [6.0, 6.0, 1.0], [0.0, 6.0, 1.0]].repeat(2);
    let knots: Vec<f64> = (0..11).map(f64::from).collect();
    let import = read(dxf("", &spline(3, &knots, &square[..7])));
    assert_eq!(
        import.text(),
        r#"path("M5 1 C6 2 6 4 5 5 C4 6 2 6 1 5 C0 4 0 2 1 1 C2 0 4 0 5 1 Z")"#
    );
}

#[test]
fn other_splines_are_within_the_stated_tolerance() {
    // The half disc as a rational cubic, and y = x⁴ from −1 to 1.
    let third = 1.0 / 3.0;
    let circle =
        spline(3, &[], &[[1.0, 0.0, 1.0], [1.0, 2.0, third], [-1.0, 2.0, third], [-1.0, 0.0, 1.0]]);
    let quartic = spline(
        4,
        &[],
        &[-1.0, -0.5, 0.0, 0.5, 1.0]
            .map(|x: f64| [x, if x.abs() == 0.5 { -1.0 } else { 1.0 }, 1.0]),
    );
    let edge: [fn(f64) -> [f64; 2]; 2] = [|x| [x, (1.0 - x * x).sqrt()], |x| [x, x.powi(4)]];
    for ((curve, y, area), edge) in [(circle, 0, PI / 2.0), (quartic, 1, 1.6)].into_iter().zip(edge)
    {
        let import = read(dxf("", &format!("{curve} 0 LINE 10 -1 20 {y} 11 1 21 {y}")));
        let (error, shape) = (import.approximation(), parse(&import.text()).unwrap());
        assert!(0.0 < error && error < 3e-6, "{error}");
        assert_areas(&import, &[area], 3e-6);
        for point in (-49..50).map(|step| edge(f64::from(step) / 50.0)) {
            let level =
                shape.forward(point.map(|at| Interval::new(at - error, at + error).unwrap()));
            assert!(level.contains(0.0), "{point:?}");
        }
    }
}

#[test]
fn fit_points_give_a_smooth_curve_and_a_warning() {
    let import = read(dxf("", "0 SPLINE 70 1 11 2 21 0 11 0 21 2 11 -2 21 0 11 0 21 -2"));
    assert_eq!(
        import.text(),
        r#"path("M2 0 C2 1 1 2 0 2 C-1 2 -2 1 -2 0 C-2 -1 -1 -2 0 -2 C1 -2 2 -1 2 0 Z")"#
    );
    assert!(warnings(&import).contains("fit points"));
    let arch = read(dxf("", "0 SPLINE 22 5 23 -1 11 3 21 0 11 0 21 0 0 LINE 11 3"));
    assert_eq!(arch.text(), r#"path("M0 0 L3 0 C3 1 0 1 0 0 Z")"#);
}

#[test]
fn layers_name_hide_and_choose_parts() {
    let sections = format!(
        "0 SECTION 2 TABLES 0 LAYER 2 OFF 62 -7 0 LAYER 2 Ice 70 1 0 ENDSEC {}",
        blocks(
            "0 BLOCK 2 *U1 0 CIRCLE 40 1 0 CIRCLE 8 Pin 20 3 40 1 0 ENDBLK 0 BLOCK 2 Far 70 4 1 far.dxf 0 ENDBLK"
        )
    );
    let drawing = dxf(
        &sections,
        "0 CIRCLE 5 2A 8 Cut 40 1 0 INSERT 8 off 2 *U1 10 3 0 INSERT 8 Ice 2 *U1 10 6 0 CIRCLE 67 1 40 50
         0 CIRCLE 60 1 40 50 0 TEXT 1 note 0 HATCH 0 INSERT 2 Far 0 INSERT 2 Lost 0 POLYLINE 70 64 0 SEQEND",
    );
    let import = read(&drawing);
    assert_eq!(names(&import), ["Cut", "Pin"]);
    for what in [
        "layer `off`",
        "layer `Ice`",
        "paper space",
        "hidden entities",
        "`TEXT`",
        "`HATCH`",
        "other files",
        "not defined",
        "meshes",
    ] {
        assert!(warnings(&import).contains(what), "{what}: {}", warnings(&import));
    }
    assert_eq!(names(&read_with(Importer::new().layer("ICE"), &drawing)), ["Ice", "Pin"]);
    assert_eq!(names(&read_with(Importer::new().id("2a"), &drawing)), ["Cut"]);
}

#[test]
fn units_and_code_pages_come_from_the_header() {
    let with = |header: &str, layer: &[u8]| {
        let text =
            dxf(&format!("0 SECTION 2 HEADER {header} 0 ENDSEC"), &format!("{TRIANGLE} 8 @"));
        let (before, after) = text.split_once('@').unwrap();
        read([before.as_bytes(), layer, after.as_bytes()].concat())
    };
    for (code, unit) in [(0, None), (1, Some(25.4)), (4, Some(1.0)), (6, Some(1e3)), (99, None)] {
        let import = with(&format!("9 $INSUNITS 70 {code}"), b"0");
        assert_eq!((import.unit(), import.parts()[0].size()[0]), (unit, 4.0 * unit.unwrap_or(1.0)));
    }
    for (header, bytes, name) in [
        ("", &b"T\xFCr"[..], "Tür"),
        ("9 $DWGCODEPAGE 3 ANSI_1251", b"\xEE\xF1\xFC", "ось"),
        ("9 $DWGCODEPAGE 3 dos932", b"\x94\xC2", "板"),
        ("9 $ACADVER 1 AC1021 9 $DWGCODEPAGE 3 ANSI_936", "板板".as_bytes(), "板板"),
        ("", br"T\U+00FCr\M+194C2", "Tür板"),
    ] {
        assert_eq!(names(&with(header, bytes)), [name]);
    }
}

#[test]
fn binary_and_resaved_files_mean_the_same() {
    let text = dxf(
        "",
        &format!("999 note {TRIANGLE} 8 Fin 90 3 290 1 1071 7 0 CIRCLE 10 0.5 20 0.5 40 0.25"),
    );
    let binary = |is_old: bool| {
        let (mut bytes, words) =
            (b"AutoCAD Binary DXF\r\n\x1A\0".to_vec(), Vec::from_iter(text.lines()));
        for [code, value] in words.as_chunks().0 {
            let code: u16 = code.parse().unwrap();
            match (is_old, u8::try_from(code)) {
                (true, Ok(code)) => bytes.push(code),
                _ => bytes.extend(is_old.then_some(255).into_iter().chain(code.to_le_bytes())),
            }
            match code {
                10..=59 => bytes.extend(value.parse::<f64>().unwrap().to_le_bytes()),
                70 => bytes.extend(value.parse::<i16>().unwrap().to_le_bytes()),
                90 | 1071 => bytes.extend(value.parse::<i32>().unwrap().to_le_bytes()),
                290 => bytes.push(1),
                _ => bytes.extend(value.bytes().chain([0])),
            }
        }
        bytes
    };
    for bytes in [
        binary(true),
        binary(false),
        format!("\u{FEFF}\r\n{}", text.replace('\n', "  \r\n")).into_bytes(),
        text.replace('\n', "\r").replace('.', ",").into_bytes(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ] {
        assert_eq!(read(bytes).to_string(), read(&text).to_string());
    }
    assert_refused(&binary(false)[..100], "cut short");
    assert_refused(&text[..60], "cut short");
    assert_refused(text.replace("0.25", "wide"), "at line 38, group 40 needs a finite number");
    assert_refused(text.replace("Fin\n", "Fin\nmore\n"), "at line 25, expected a group code");
}

#[test]
fn hatches_are_read_where_there_is_nothing_else() {
    let hatch = |boundaries: &str| {
        format!("0 HATCH 10 0 20 0 30 0 {boundaries} 97 0 75 1 98 1 10 50 20 50")
    };
    let half = "(x-1)^2 + y^2 <= 9 && x >= 1";
    assert_draws("", &hatch("92 3 72 1 73 1 93 2 10 1 20 -3 42 1 10 1 20 3 42 0"), half);
    assert_draws(
        "",
        &hatch("92 1 72 2 10 1 40 3 50 270 51 450 73 1 72 1 10 1 20 3 11 1 21 -3"),
        half,
    );
    assert_draws(
        "",
        &hatch("92 1 72 2 10 1 40 3 50 0 51 180 73 0 72 1 10 -2 11 4"),
        "(x-1)^2 + y^2 <= 9 && y <= 0",
    );
    let slanted = "92 1 72 3 11 5 21 0 40 0.75 50 45 51 225 73 1 72 1 10 3 20 3 11 -3 21 -3";
    assert_draws("", &hatch(slanted), "(x/5)^2 + (y/3.75)^2 <= 1 && y >= x");
    let arch =
        "92 1 72 4 94 2 10 -2 20 4 42 1 10 0 20 -4 42 1 10 2 20 4 42 1 72 1 10 2 20 4 11 -2 21 4";
    assert_draws("", &hatch(arch), "x^2 <= y <= 4");
}

#[test]
fn the_examples_of_the_manual_have_three_parts() {
    let read = |kind| Importer::new().read_file(format!("examples/drawings/parts.{kind}")).unwrap();
    assert_eq!(names(&read("svg")), ["bracket", "côté", "wedge"]);
    assert_eq!(names(&read("dxf")), ["link", "côté", "wedge"]);
    assert!((read("dxf").parts()[0].area() - (800.0 + 63.25 * PI)).abs() < 1e-10);
}
