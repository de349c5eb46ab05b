//! The stock shapes, and shapes that are moved, turned, scaled and copied.

use nonoverlap::{Doubt, Pair, Pose, Shape, Shapes, Verdict, overlap, parse};

use crate::{between, holds_at, region_verdict};

/// One lopsided triangle, three ways.
const TRIANGLES: [&str; 3] = [
    "x >= 1 && y >= 0 && x + 2y <= 3",
    "polygon((1, 0), (3, 0), (1, 1))",
    "path(\"M1 0 h2 L1 1 z\")",
];

/// A placement, and where it takes a point.
type Placement = (&'static str, fn([f64; 2]) -> [f64; 2]);

fn turned([x, y]: [f64; 2], angle: f64) -> [f64; 2] {
    [x * angle.cos() - y * angle.sin(), x * angle.sin() + y * angle.cos()]
}

#[test]
fn a_placed_shape_holds_the_images_of_its_points() {
    let placements: [Placement; 9] = [
        ("translate(@, 2, -1/3)", |[x, y]| [x + 2.0, y - 1.0 / 3.0]),
        ("rotate(@, 0.7)", |point| turned(point, 0.7)),
        ("rotate(@, -130°)", |point| turned(point, -130_f64.to_radians())),
        ("scale(@, 1e-9)", |point| point.map(|part| part * 1e-9)),
        ("scale(@, -2, 1e6)", |[x, y]| [-2.0 * x, 1e6 * y]),
        ("translate(rotate(@, 90deg), 1e9, 0)", |[x, y]| [1e9 - y, x]),
        ("rotate(translate(@, 5, 0), 90deg)", |[x, y]| [-y, x + 5.0]),
        ("!scale(!rotate(@, 1), 3, -1)", |point| {
            let [x, y] = turned(point, 1.0);
            [3.0 * x, -y]
        }),
        ("around(@, 7)", |point| turned(point, std::f64::consts::TAU * 3.0 / 7.0)),
    ];
    for (placement, image) in placements {
        for text in TRIANGLES.map(|triangle| placement.replace('@', &format!("({triangle})"))) {
            for (point, inside) in [
                ([1.01, 0.98], true),
                ([2.97, 0.01], true),
                ([2.0, 0.51], false),
                ([2.0, -0.01], false),
                ([0.99, 0.5], false),
            ] {
                let [x, y] = image(point);
                assert_eq!(holds_at(&text, x, y), inside, "{text} at the image of {point:?}");
            }
        }
    }
}

#[test]
fn stock_shapes_are_centred() {
    for (text, [x, y]) in
        [("disc(5)", [3.0, 4.0]), ("ellipse(10, 0.5)", [6.0, 0.4]), ("rect(4, 1)", [2.0, 0.1])]
    {
        for sign in [1.0, -1.0] {
            assert!(holds_at(text, sign * (x - 1e-9), sign * y), "{text}");
            assert!(!holds_at(text, sign * (x + 1e-9), sign * y), "{text}");
        }
    }
}

#[test]
fn degrees_are_exact() {
    for text in ["rotate(y <= 0, 90deg)", "rotate(y <= 0, -270°)", "rotate(x <= 0, pi)"] {
        assert_eq!(region_verdict(text, [1e-300, 1.0], [-1e300, 1e300]), Some(true), "{text}");
    }
    for text in ["sin(30deg)", "cos(60°)", "tan(225deg)/2", "15deg/30°", "pi/360deg"] {
        assert!(holds_at(&format!("0.5 <= {text} <= 0.5"), 0.0, 0.0), "{text}");
    }
    assert!(holds_at("1.74e-22 <= sin(1e-20deg) <= 1.75e-22", 0.0, 0.0));
}

#[test]
fn placements_take_parameters() {
    overlap!(
        tab(a, dx, k): scale(translate(rotate(polygon((1, 0), (3, 0), (1, 1)), a), dx, 0), k),
        beads(n): around(translate(disc(0.1), 1, 0), n),
    );
    let at = |[x, y]: [f64; 2]| [between(x, x), between(y, y)];
    assert!(tab(3.0, 1.0, -2.0).forward(at([1.0, 0.5])).hi() <= 0.0);
    assert!(tab(3.0, 1.0, 2.0).forward(at([1.0, 0.5])).lo() > 0.0);
    for count in [1.0, 5.0, 64.0, 100.0] {
        let read =
            Shapes::default().shape_with("around(translate(disc(0.01), 1, 0), n)", "n", count);
        let (read, step) = (read.unwrap(), std::f64::consts::TAU / count);
        assert!(read.forward(at(turned([1.0, 0.0], -step))).hi() <= 0.0);
        assert!(read.forward(at(turned([1.0, 0.0], step / 2.0))).lo() > 0.0);
    }
    let dot = parse("disc(0.01)").unwrap();
    let answer = |count| Pair::new(beads(count), &dot).check(Pose::new(0.0, -1.0, 0.0));
    assert!(answer(4.0).is_overlap() && answer(6.0).is_free());
    for count in [0.0, 2.5, 65.0] {
        assert!(matches!(answer(count), Verdict::Unknown { doubt: Doubt::Parameter, .. }));
    }
}
