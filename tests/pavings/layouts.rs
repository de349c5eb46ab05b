//! What a picture of a paving shows, and where: read back as a person would, from its axes.

use std::f64::consts::TAU;

use nonoverlap::{Kind, Pair, Paving, Pose, parse};
use roxmltree::{Document, Node};

use crate::discs::{TURNING, assert_right, pair};
use crate::pictures::{polygons, texts, written};

const COLOURS: [(Kind, &str); 2] = [(Kind::Overlap, "#E69F00"), (Kind::Free, "#DDEDF9")];

fn number(node: Node, attribute: &str) -> f64 {
    node.attribute(attribute).unwrap().parse().unwrap()
}

fn svg(paving: &Paving) -> String {
    written(|out| paving.write_svg(out))
}

/// The left, top, right and bottom of each box of a colour in the first chart, in pixels.
fn rectangles(svg: &str, colour: &str) -> Vec<[f64; 4]> {
    let document = Document::parse(svg).unwrap();
    let path = document.descendants().find(|node| node.attribute("fill") == Some(colour)).unwrap();
    let numbers = |line: &str| {
        let mut numbers = line.split(['M', ' ', 'H', 'V']).filter_map(|word| word.parse().ok());
        [(); 4].map(|()| numbers.next().unwrap())
    };
    path.attribute("d").unwrap().split_terminator('z').map(numbers).collect()
}

/// The labels with an anchor that are numbers: each one's value, and its x and y on the page.
fn ticks(svg: &str, anchor: &str) -> Vec<[f64; 3]> {
    let document = Document::parse(svg).unwrap();
    let labels =
        document.descendants().filter(|node| node.attribute("text-anchor") == Some(anchor));
    let tick = |node: Node| {
        let value = node.text()?.replace('−', "-").parse().ok()?;
        Some([value, number(node, "x"), number(node, "y") - 4.55])
    };
    labels.filter_map(tick).collect()
}

#[test]
fn a_fixed_position_is_drawn_against_the_angle_in_degrees() {
    let pair = pair();
    for fixed in 0..2 {
        let paver = pair.paver().angle(0.0..=TAU).eps(0.02);
        let paving =
            if fixed == 0 { paver.x(0.5..=0.5) } else { paver.y(0.5..=0.5) }.run().unwrap();
        let svg = svg(&paving);
        let read = |anchor: &str, axis: usize, pixel: f64| {
            let [a, b, ..] = ticks(&svg, anchor)[..] else { panic!("{anchor}") };
            a[0] + (b[0] - a[0]) * (pixel - a[axis]) / (b[axis] - a[axis])
        };
        for (kind, colour) in COLOURS {
            let mut boxes = rectangles(&svg, colour);
            assert_eq!(boxes.len(), paving.count(kind));
            boxes.retain(|[left, top, right, bottom]| (right - left).min(bottom - top) > 8.0);
            assert!(boxes.len() > 10);
            for [left, top, right, bottom] in boxes {
                let angle = read("middle", 1, 0.5 * (left + right)).to_radians();
                let mut position = [read("end", 2, 0.5 * (top + bottom)); 2];
                position[fixed] = 0.5;
                assert_right(kind, Pose::new(position[0], position[1], angle));
            }
        }
    }
}

#[test]
fn a_paving_much_smaller_than_the_shapes_fills_its_chart_and_nothing_covers_it() {
    let pair = pair();
    // A speck, a flat strip and an upright one, each across the frontier.
    for (x, y) in
        [(1.749..=1.751, -0.501..=-0.499), (1.0..=2.5, -0.51..=-0.49), (0.2..=0.3, 0.0..=3.0)]
    {
        let svg = svg(&pair.paver().x(x).y(y).run().unwrap());
        let boxes = COLOURS.map(|(_, colour)| rectangles(&svg, colour)).concat();
        let span = |from: usize| {
            let ends = boxes.iter().flat_map(|sides| [sides[from], sides[from + 2]]);
            [ends.clone().fold(f64::MAX, f64::min), ends.fold(0.0, f64::max)]
        };
        let ([left, right], [top, bottom]) = (span(0), span(1));
        assert!((right - left).min(bottom - top) > 80.0);
        for shape in ["reference", "moving"] {
            let corners = polygons(&svg, "class", shape).concat();
            assert!(corners.len() > 10 && corners.iter().all(|corner| corner[0] > right));
        }
    }
}

#[test]
fn an_unbounded_reference_is_hatched_on_its_own_side() {
    let [floor, disc] = ["y <= 0", "x^2 + y^2 <= 0.25"].map(|text| parse(text).unwrap());
    let svg = svg(&Pair::new(floor, disc).paver().x(-3.0..=3.0).y(-2.0..=2.0).run().unwrap());
    let zero = ticks(&svg, "end").into_iter().find(|tick| tick[0] == 0.0).unwrap()[2];
    let corners = polygons(&svg, "fill", "url(#hatching)").concat();
    assert!(svg.contains(r#"<pattern id="hatching""#));
    assert!(corners.iter().all(|corner| corner[1] > zero - 1.0));
    assert!(corners.iter().any(|corner| corner[1] > zero + 100.0));
}

#[test]
fn the_labels_of_neighbouring_sections_stay_apart() {
    let pair = pair();
    for (x, y) in
        [(-1000.0..=-999.0, 0.0..=1.0), (0.0..=0.001, 0.0..=0.001), (0.0..=1.0, -3.0..=3.0)]
    {
        let svg = svg(&pair.paver().x(x).y(y).angle(1.0..=1.001).eps(0.5).run().unwrap());
        let document = Document::parse(&svg).unwrap();
        let centred =
            document.descendants().filter(|n| n.attribute("text-anchor") == Some("middle"));
        // Half the width of a digit is 3.6 pixels.
        let half = |node: Node| 3.6 * node.text().unwrap().chars().count() as f64;
        let labels: Vec<_> = centred.map(|n| (number(n, "x"), number(n, "y"), half(n))).collect();
        for (index, a) in labels.iter().enumerate() {
            let collides = |b: &(f64, f64, f64)| a.1 == b.1 && (a.0 - b.0).abs() < a.2 + b.2 + 4.0;
            assert!(a.0 >= a.2 && !labels[..index].iter().any(collides), "{a:?}");
        }
        let mut titles: Vec<_> = texts(&svg).into_iter().filter(|t| t.contains('°')).collect();
        titles.dedup();
        assert_eq!(titles.len(), 5);
    }
}

#[test]
fn no_section_is_called_short_and_even_one_pose_is_drawn() {
    let sections = (0..20).map(|step| TURNING.section(0.3 * f64::from(step)).unwrap());
    let coarsest = sections.max_by(|a, b| a.undecided_share().total_cmp(&b.undecided_share()));
    assert!(!svg(&coarsest.unwrap()).contains("short"));
    let strip = pair().paver().x(2.0..=2.0).y(0.0..=0.0).angle(0.0..=TAU).run().unwrap();
    for paving in [strip.section(1.0).unwrap(), strip] {
        let [svg, page] = [svg(&paving), written(|out| paving.write_html(out))];
        assert!(texts(&svg).iter().any(|text| text.starts_with("x = 2, y = 0")));
        assert!(!svg.contains("NaN") && !page.contains("NaN"));
    }
}

#[test]
fn long_names_are_cut_short_and_a_stopped_page_is_whole() {
    let name = "<long>".repeat(500_000);
    let picture = TURNING.picture().names(&name, "robot").stop_when(&|| true);
    let [svg, page] =
        [written(|out| picture.write_svg(out)), written(|out| picture.write_html(out))];
    assert!(svg.len() < 1_000_000 && page.len() < 1_000_000);
    assert!(texts(&svg).contains(&"moving: robot".to_owned()));
    assert!(svg.contains("<title>Where robot overlaps &lt;long&gt;"));
    assert!(page.matches("\"runs\"").count() == 1 && page.ends_with("</html>\n"));
}

#[test]
fn a_picture_of_a_pair_refuses_a_pose_that_is_no_number() {
    let pair = pair();
    assert!(pair.picture(Pose::new(f64::NAN, 0.0, 0.0)).write_svg(Vec::new()).is_err());
    assert!(pair.picture(Pose::default()).mark([1e300, 0.0]).write_svg(Vec::new()).is_err());
}
