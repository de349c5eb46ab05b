use std::collections::HashSet;
use std::f64::consts::PI;

use nonoverlap::{Drawing, Error, Paving, parse};
use roxmltree::Document;
use serde_json::json;

use crate::discs::{FLAT, TURNING};

pub fn written(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

pub fn texts(svg: &str) -> Vec<String> {
    let document = Document::parse(svg).unwrap();
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    texts.filter_map(|node| node.text().map(str::to_owned)).collect()
}

/// The polygons of the first path that has this attribute, in pixels.
pub fn polygons(svg: &str, attribute: &str, value: &str) -> Vec<Vec<[f64; 2]>> {
    let document = Document::parse(svg).unwrap();
    let node = document.descendants().find(|node| node.attribute(attribute) == Some(value));
    let polygon = |part: &str| {
        let numbers: Vec<f64> = part[1..].split(' ').map(|text| text.parse().unwrap()).collect();
        numbers.chunks(2).map(|pair| [pair[0], pair[1]]).collect()
    };
    node.unwrap().attribute("d").unwrap().split_terminator('z').map(polygon).collect()
}

pub fn area(polygon: &[[f64; 2]]) -> f64 {
    let edges = polygon.iter().zip(polygon.iter().cycle().skip(1));
    edges.map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum::<f64>().abs() / 2.0
}

#[test]
fn areas_are_bracketed_closely() {
    let cases = [
        ("(x/2)^2 + (y - 5)^2 <= 1", 2.0 * PI),
        ("x >= 0 && y >= 0 && x + y <= 1", 0.5),
        ("0.999^2 <= x^2 + y^2 <= 1", PI * 0.001999),
        ("0 <= x <= pi && 0 <= y <= sin(x)", 2.0),
        ("sqrt(x) + y^2 <= 1", 16.0 / 15.0),
        ("x^2 + y^2 <= 1e-12 || (x - 1)^2 + (y - 1)^2 <= 1e-12", 2e-12 * PI),
        ("(x - 1e6)^2 + y^2 <= 1e12", 1e12 * PI),
    ];
    for (text, exact) in cases {
        let area = Drawing::new(&parse(text).unwrap()).unwrap().area();
        assert!(area.contains(exact) && area.width() < 2e-3 * exact, "{text}: {area}");
    }
}

#[test]
fn unbounded_shapes_need_ranges_and_empty_ones_do_not() {
    let floor = parse("y <= x").unwrap();
    assert!(matches!(Drawing::new(&floor), Err(Error::NoDomain { .. })));
    assert!(matches!(Drawing::within(&floor, 1.0..=0.0, 0.0..=1.0), Err(Error::Range { .. })));
    let area = Drawing::within(&floor, 0.0..=2.0, 0.0..=1.0).unwrap().area();
    assert!(area.contains(1.5) && area.width() < 1e-9);
    for text in ["x^2 + y^2 <= -1", "x^2 + y^2 <= 0", "abs(x) <= 1 && 0 <= y <= 0"] {
        let drawing = Drawing::new(&parse(text).unwrap()).unwrap();
        assert!(drawing.area().contains(0.0) && drawing.area().hi() < 1e-9, "{text}");
        let svg = written(|out| drawing.write_svg(out));
        assert!(texts(&svg).len() > 4 && !svg.contains("NaN") && !svg.contains("inf"), "{text}");
    }
}

#[test]
fn an_outline_has_the_shapes_holes_and_lies_the_right_way_up() {
    let shape = parse("x^2 + y^2 <= 4 && (x - 1)^2 + (y - 0.5)^2 >= 0.25").unwrap();
    let svg = written(|out| Drawing::new(&shape).unwrap().write_svg(out));
    let mut polygons = polygons(&svg, "fill-rule", "evenodd");
    polygons.sort_by(|a, b| area(b).total_cmp(&area(a)));
    assert!((area(&polygons[0]) / area(&polygons[1]) - 16.0).abs() < 0.05);
    assert!(polygons[2..].iter().all(|speck| area(speck) < 1.0));
    let least = |polygon: usize, axis: usize| {
        polygons[polygon].iter().map(|point| point[axis]).fold(f64::MAX, f64::min)
    };
    let unit = (area(&polygons[0]) / (4.0 * PI)).sqrt();
    let [from_left, from_top] = [0, 1].map(|axis| (least(1, axis) - least(0, axis)) / unit);
    assert!((from_left - 2.5).abs() < 0.01 && (from_top - 1.0).abs() < 0.01);
}

#[test]
fn a_shape_thinner_than_the_grid_is_still_seen_all_round() {
    let ring = parse("0.9999 <= x^2 + y^2 <= 1").unwrap();
    let svg = written(|out| Drawing::new(&ring).unwrap().write_svg(out));
    let points = polygons(&svg, "fill-rule", "evenodd").concat();
    let ends = |axis: usize| {
        let along = points.iter().map(|point| point[axis]);
        along.clone().fold(f64::MAX, f64::min) + along.fold(f64::MIN, f64::max)
    };
    let [x, y] = [0, 1].map(|axis| ends(axis) / 2.0);
    let degrees = points.iter().map(|point| (point[1] - y).atan2(point[0] - x).to_degrees());
    let seen: HashSet<_> = degrees.map(|degrees| (degrees / 2.0).floor() as i32).collect();
    assert!((-90..90).all(|sector| seen.contains(&sector)), "{}", seen.len());
}

#[test]
fn a_paving_has_axes_a_legend_both_shapes_and_a_row_of_sections() {
    for (paving, sections) in [(&*FLAT, 0), (&*TURNING, 5)] {
        let svg = written(|out| paving.write_svg(out));
        let starting = |start| texts(&svg).iter().filter(|text| text.starts_with(start)).count();
        assert_eq!(
            ["overlap", "undecided", "free", "y", "angle"].map(starting),
            [1, 1, 1, 1, sections]
        );
        assert!(texts(&svg).contains(&format!("moving: {}", paving.moving())));
        assert!(texts(&svg).contains(&"0".to_owned()));
        let [reference, moving] = ["reference", "moving"].map(|class| {
            polygons(&svg, "class", class).iter().map(|polygon| area(polygon)).sum::<f64>()
        });
        assert!((reference / moving - 4.0).abs() < 0.02);
    }
}

#[test]
fn the_worst_pavings_stay_small_and_their_text_stays_text() {
    let board = |parity| -> Vec<_> {
        let squares = (0..300).flat_map(|i| (0..300).map(move |j| (i, j)));
        let squares = squares.filter(|(i, j)| (i + j) % 2 == parity);
        squares.map(|(i, j)| [[i, i + 1], [j, j + 1]]).collect()
    };
    let text = "</title></svg><script>\u{0}&\"";
    let file = json!({
        "format": 1, "reference": text, "moving": "sin(x) * sin(y) >= 0", "eps": 1, "complete": true,
        "domain": [[0, 300], [0, 300]], "overlap": board(0), "undecided": [], "free": board(1),
    });
    let paving = Paving::read_json(file.to_string().as_bytes()).unwrap();
    let [svg, page] = [written(|out| paving.write_svg(out)), written(|out| paving.write_html(out))];
    assert!(svg.len() < 2_000_000 && page.len() < 2_000_000);
    assert!(texts(&svg).contains(&format!("reference: {}", text.replace('\0', " "))));
    assert_eq!(page.matches("<script").count(), 1);
}
