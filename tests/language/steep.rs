//! Shapes with an infinite slope at the edge of a function's domain, and the example files.

use nonoverlap::{Pair, Pose, Shape, Shapes, parse};
use nonoverlap_arithmetic::{Formula, Rect};

use crate::random::Random;

type Curve = fn(f64) -> f64;

fn involute(x: f64) -> f64 {
    let t = (x.max(1.0).powi(2) - 1.0).sqrt();
    t - t.atan()
}

/// Each curve is flat at x = 1, where its terms are vertical.
const CURVES: [(&str, Curve); 8] = [
    ("sqrt(max(x^2, 1) - 1) - atan(sqrt(max(x^2, 1) - 1))", involute),
    ("tan(acos(min(1/x, 1))) - acos(min(1/x, 1))", involute),
    ("sqrt(max(x^2 - 1, 0)) - acos(2/max(2abs(x), 2))", involute),
    ("sqrt(max(9x^2 - 9, 0))/3 - acos(min(1/x, 1))", involute),
    ("sqrt(max(x, 1)^2 - 1) + asin(1/max(x, 1)) - pi/2", involute),
    ("sqrt(max(x^2, 1) - 1) - acos(min(1/hypot(x, 0), 1))", involute),
    ("acos(min(2 - x, 1)) - sqrt(max((x - 1)*(3 - x), 0))", |x| {
        let angle = (2.0 - x).min(1.0).acos();
        angle - angle.sin()
    }),
    ("cbrt((x - 1)^2) - sin(cbrt((x - 1)^2))", |x| {
        (x - 1.0).powi(2).cbrt() - (x - 1.0).powi(2).cbrt().sin()
    }),
];

#[test]
fn slopes_that_cancel_leave_a_thin_doubt_that_holds_the_curve() {
    for (text, curve) in CURVES {
        let shape = parse(&format!("y <= {text}")).unwrap();
        let random = &mut Random::new(1);
        for _ in 0..200 {
            let radius = random.pick(&[1e-4, 1e-5, 1e-6]);
            let x =
                1.0 + radius * (random.below(41) as f64 - 20.0) * random.pick(&[0.04, 1.0, 99.0]);
            let rect = Rect { centre: [x, curve(x)], radius: [radius; 2] };
            let cuts = shape.evaluate(rect.coordinates());
            let [outer, inner] = [cuts.outer[0], cuts.inner[0]];
            assert!(inner.offset - outer.offset < 0.9, "{text} in {rect:?}: {cuts:?}");
            for u in [-1.0, -0.6, -0.1, 0.0, 0.3, 1.0] {
                let v = (curve(x + u * radius) - curve(x)) / radius;
                let [low, high] =
                    [outer, inner].map(|p| p.normal[0] * u + p.normal[1] * v + p.offset);
                assert!(low <= 1e-8 && high >= -1e-8, "{text} in {rect:?}, at {u}");
            }
        }
    }
}

#[test]
fn a_clamp_keeps_a_function_defined() {
    for (text, [k, x], verdict) in [
        ("acos(k/max(x, k)) <= 1", [0.7, 0.3], true),
        ("acos(k/max(x, k)) <= 9", [-0.7, 0.3], false),
        ("!(sqrt((max(x, k)/k)^2 - 1) <= 1)", [0.7, 0.3], false),
        ("sqrt((max(x, k)/k)^2 - 1) <= 9", [-0.7, 0.3], false),
        ("asin(min(x, k)/k) >= 1", [0.7, 0.9], true),
        ("sqrt(k^2 - min(x, k)^2) <= 9", [0.7, -0.9], false),
    ] {
        let given = Shapes::default().shape_with(text, "k", k).unwrap();
        for shape in [parse(&text.replace('k', &format!("({k}*cos(0.1))"))).unwrap(), given] {
            let level = shape.forward([crate::between(x, x + 0.01); 2]);
            assert!(if verdict { level.hi() <= 0.0 } else { level.lo() > 0.0 }, "{shape}");
        }
    }
}

/// Involute flanks are parallel, so the gap is the thinning of both along the line of action.
#[test]
fn gears_in_mesh_have_their_backlash() {
    let shapes = Shapes::parse(include_str!("../../examples/shapes/gears.shapes")).unwrap();
    let gear = shapes.shape("gear(20, 0.02)").unwrap();
    let gap = Pair::new(&gear, &gear).clearance(Pose::new(20.0, 0.0, 9_f64.to_radians()), 1e-4);
    let exact = 0.04 * 20_f64.to_radians().cos();
    assert!(gap.at_least() <= exact && exact <= gap.at_most() && gap.doubt().is_none(), "{gap:?}");
}

#[test]
fn the_examples_mean_what_they_say() {
    for (file, reference, moving, [x, y], is_free) in [
        ("gears", "pinion", "wheel", [27.0, 0.0], true),
        ("gears", "pinion", "wheel", [26.85, 0.0], false),
        ("cam", "cam", "roller", [34.01, 0.0], true),
        ("cam", "cam", "roller", [33.99, 0.0], false),
        ("room", "obstacles", "robot", [5.0, 1.2], true),
        ("room", "obstacles", "robot", [5.0, 2.4], false),
        ("key", "plate", "key", [0.0, 0.0], true),
        ("key", "plate", "blank", [0.0, 0.0], false),
    ] {
        let path = format!("{}/examples/shapes/{file}.shapes", env!("CARGO_MANIFEST_DIR"));
        let shapes = Shapes::parse(&std::fs::read_to_string(path).unwrap()).unwrap();
        assert_eq!(shapes.warnings(), []);
        let [reference, moving] = [reference, moving].map(|name| shapes.shape(name).unwrap());
        let verdict = Pair::new(reference, moving).check(Pose::new(x, y, 0.0));
        assert!(
            if is_free { verdict.is_free() } else { verdict.is_overlap() },
            "{file}: {verdict:?}"
        );
    }
}
