//! Files for a cutter, read back.

use std::f64::consts::PI;

use nonoverlap::{Cutting, Importer, Pose};

use super::*;

/// The DXF, and the SVG.
fn files(cutting: &Cutting) -> [String; 2] {
    let (mut dxf, mut svg) = (Vec::new(), Vec::new());
    cutting.write_dxf(&mut dxf).unwrap();
    cutting.write_svg(&mut svg).unwrap();
    [dxf, svg].map(|bytes| String::from_utf8(bytes).unwrap())
}

fn of(mut cutting: Cutting, text: &str, pose: Pose, is_mirrored: bool) -> Cutting {
    cutting.add_parts("part", &parse(text).unwrap(), [(pose, is_mirrored)]).unwrap();
    cutting
}

fn count(dxf: &str, kind: &str) -> usize {
    dxf.matches(&format!("  0\r\n{kind}\r\n")).count()
}

#[test]
fn a_path_keeps_its_curves_at_any_pose() {
    let data = "M-3 -2 H2 A2 2 0 0 1 2 2 Q1 4 0 2 C-1 1 -1 3 -2 2 A3 1 70 0 1 -3 -2 Z \
                M2 0 a.5 .5 0 0 0 1 0 a.5 .5 0 0 0 -1 0 M-1 0 a1 .5 0 0 0 2 0 a1 .5 0 0 0 -2 0";
    let text = format!("path(\"{data}\")");
    let area = read(svg(&format!("<path d='{data}'/>"))).parts()[0].area();
    for (x, angle, flip) in [(0.0, 0.0, 1), (1.5, 2.0, 1), (-1.0, 0.7, -1), (1e6, 4.0, -1)] {
        let cutting = of(Cutting::new(), &text, Pose::new(x, 1.0, angle), flip < 0);
        let [dxf, svg] = files(&cutting);
        assert_eq!(cutting.error(), 0.0);
        assert!(
            count(&dxf, "CIRCLE") == 1 && count(&dxf, "SPLINE") == 1 && count(&dxf, "ELLIPSE") >= 2
        );
        for import in [read(dxf), read(svg)] {
            assert_areas(&import, &[area], 1e-14 * (10.0 + x));
            assert_eq!((warnings(&import).as_str(), import.widest_gap()), ("", 0.0));
            assert!((import.unit().unwrap() - 1.0).abs() < 1e-9);
            let placed = format!("translate(rotate(scale({text}, 1, {flip}), {angle}), {x}, 1)");
            assert_alike(&import.text(), &placed, [x, 1.0], 6.0);
        }
    }
}

#[test]
fn an_inequality_is_traced_with_arcs_to_its_tolerance() {
    let cutting = of(
        Cutting::with_tolerance(1e-3).unwrap(),
        "(x/20)^2 + (y/10)^2 <= 1 && x^2 + y^2 >= 25",
        Pose::default(),
        false,
    );
    let [dxf, svg] = files(&cutting);
    assert_eq!((cutting.error(), count(&dxf, "CIRCLE"), count(&dxf, "LWPOLYLINE")), (1e-3, 1, 1));
    assert!(svg.matches('A').count() < 80, "{svg}");
    let shape = parse(&read(dxf).text()).unwrap();
    for (sin, cos) in (0..500).map(|step| f64::from(step).sin_cos()) {
        for point in [[20.0 * cos, 10.0 * sin], [5.0 * cos, 5.0 * sin]] {
            let near = point.map(|at| Interval::new(at - 1e-3, at + 1e-3).unwrap());
            assert!(shape.forward(near).contains(0.0), "{point:?}");
        }
    }
    assert_areas(&read(svg), &[175.0 * PI], 2e-4);
    let pin = of(Cutting::new(), "(x - 1.25)^2 + y^2 <= 2.5^2", Pose::default(), false);
    assert!(files(&pin)[0].contains(" 10\r\n1.25\r\n 20\r\n0\r\n 30\r\n0\r\n 40\r\n2.5\r\n"));
    let slot = of(Cutting::new(), "max(abs(x) - 10, 0)^2 + y^2 <= 4", Pose::default(), false);
    assert_areas(&read(&files(&slot)[0]), &[80.0 + 4.0 * PI], 1e-4);
}

#[test]
fn names_stay_text_and_the_sheet_is_no_part() {
    let (mut cutting, disc) = (Cutting::new(), parse("x^2 + y^2 <= 1").unwrap());
    cutting
        .add_sheets(&parse("polygon((0,0), (20,0), (20,4), (0,4))").unwrap(), [Pose::default()])
        .unwrap();
    let poses = |xs: &[f64]| Vec::from_iter(xs.iter().map(|&x| (Pose::new(x, 2.0, 0.0), false)));
    cutting.add_parts("Tür", &disc, poses(&[2.0, 5.0])).unwrap();
    cutting.add_parts("a</title>\n0\nEOF&\"", &disc, poses(&[8.0])).unwrap();
    cutting.add_parts("sheet", &disc, poses(&[11.0])).unwrap();
    cutting.add_polygons("inner", [[[14.0, 1.0], [16.0, 1.0], [16.0, 3.0], [14.0, 1.0]]]).unwrap();
    for file in files(&cutting) {
        let import = read(&file);
        assert_eq!(names(&import), ["Tür", "Tür_2", "a_title_0_EOF", "sheet_2", "inner"]);
        assert_areas(&import, &[PI, PI, PI, PI, 2.0], 1e-4);
        assert!(warnings(&import).starts_with("skipped the sheet of a layout"));
        assert_areas(&read_with(Importer::new().layer("SHEET"), &file), &[80.0], 1e-14);
    }
}

#[test]
fn what_cannot_be_cut_is_refused() {
    let (mut cutting, disc) = (Cutting::new(), parse("x^2 + y^2 <= 1").unwrap());
    assert!(Cutting::with_tolerance(0.0).is_err());
    assert!(cutting.add_sheets(&parse("y <= 0").unwrap(), [Pose::default()]).is_err());
    assert!(cutting.add_sheets(&disc, [Pose::new(f64::NAN, 0.0, 0.0)]).is_err());
    assert!(cutting.add_polygons("a", [[[f64::INFINITY; 2]]]).is_err());
    files(&cutting).iter().for_each(|file| assert_refused(file, "no curves"));
}
