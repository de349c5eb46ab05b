//! No-fit polygons against closed forms. `.ci/nofit.py` holds them against Shapely too.

use std::f64::consts::PI;
use std::time::Duration;

use nonoverlap::{Error, NoFit, Pair, ParsedShape, Polygon, Pose, parse};
use num_rational::BigRational;
use serde_json::Value;

use crate::frontiers::{cases, shards};
use crate::pictures::{texts, written};

type Edge = [[f64; 2]; 2];

const SQUARE: &str = "polygon((0,0), (2,0), (2,2), (0,2))";

fn pair(reference: &str, moving: &str) -> Pair<ParsedShape, ParsedShape> {
    Pair::new(parse(reference).unwrap(), parse(moving).unwrap())
}

fn edges(ring: &[[f64; 2]]) -> impl Iterator<Item = Edge> {
    (0..ring.len()).map(|index| [ring[index], ring[(index + 1) % ring.len()]])
}

fn all_edges(polygons: &[Polygon]) -> impl Iterator<Item = Edge> {
    polygons.iter().flat_map(Polygon::rings).flat_map(edges)
}

fn area(polygons: &[Polygon]) -> f64 {
    polygons.iter().map(Polygon::area).sum()
}

fn winding(edges: impl Iterator<Item = Edge>, [x, y]: [f64; 2]) -> i32 {
    let crossed =
        edges.filter(|&[[a, b], [c, d]]| (b > y) != (d > y) && x < a + (y - b) / (d - b) * (c - a));
    crossed.map(|[from, to]| if to[1] > from[1] { 1 } else { -1 }).sum()
}

/// No two edges share a point but a common end, in exact rationals, and each hole is in its polygon.
#[track_caller]
fn assert_valid(polygons: &[Polygon]) {
    let side = |[from, to]: Edge, point: [f64; 2]| {
        let [[a, b], [c, d], [x, y]] =
            [from, to, point].map(|it| it.map(|at| BigRational::from_float(at).unwrap()));
        ((c - &a) * (y - &b)).cmp(&((d - b) * (x - a))) as i32
    };
    let all: Vec<_> = all_edges(polygons).collect();
    for (index, &a) in all.iter().enumerate() {
        for &b in &all[..index] {
            let is_before = |a: Edge, b: Edge, axis: usize| {
                a[0][axis].max(a[1][axis]) < b[0][axis].min(b[1][axis])
            };
            let is_apart = (0..2).any(|axis| is_before(a, b, axis) || is_before(b, a, axis));
            let straddles = |a, b: Edge| side(a, b[0]) * side(a, b[1]) <= 0;
            let common = a.iter().filter(|end| b.contains(end)).count();
            assert!(
                is_apart || common == 1 || !(straddles(a, b) && straddles(b, a)),
                "{a:?} {b:?}"
            );
        }
    }
    for polygon in polygons {
        assert!(polygon.area() > 0.0 && polygon.rings().all(|ring| ring.len() > 2));
        for [[a, b], [c, d]] in polygon.holes().iter().filter_map(|hole| edges(hole).next()) {
            assert_eq!(winding(edges(polygon.exterior()), [0.5 * (a + c), 0.5 * (b + d)]), 1);
        }
    }
}

/// `gap` is the distance to the set that the polygons are about, or less the depth in it.
#[track_caller]
fn assert_sound_and_tight(no_fit: &NoFit, gap: impl Fn([f64; 2]) -> f64) {
    let tolerance = no_fit.tolerance();
    assert!(no_fit.is_complete() && !no_fit.inner().is_empty());
    for (polygons, sign) in [(no_fit.inner(), -1.0), (no_fit.outer(), 1.0)] {
        assert_valid(polygons);
        for [[a, b], [c, d]] in all_edges(polygons) {
            for share in [0.0, 0.2, 0.5, 0.8] {
                let gap = sign * gap([a + share * (c - a), b + share * (d - b)]);
                assert!(-1e-9 * tolerance <= gap && gap <= tolerance, "{gap} near {a}, {b}");
            }
        }
        let ends = |axis: usize| {
            let all = all_edges(no_fit.outer()).map(|edge| edge[0][axis]);
            all.fold([f64::MAX, f64::MIN], |[lo, hi], at| [lo.min(at), hi.max(at)])
        };
        let (sides, mut random) = ([ends(0), ends(1)], fastrand::Rng::with_seed(3));
        let points =
            (0..300).map(|_| sides.map(|[lo, hi]| lo + (hi - lo) * (1.4 * random.f64() - 0.2)));
        for point in points.filter(|&point| gap(point).abs() > tolerance) {
            assert_eq!(winding(all_edges(polygons), point), i32::from(gap(point) < 0.0));
        }
    }
}

#[test]
fn polygons_are_valid_sound_and_tight_on_lopsided_shapes() {
    let (unbounded, bounded): (Vec<_>, Vec<_>) =
        cases().into_iter().partition(|case| case.pair.no_fit(1e30).run().is_err());
    assert_eq!(unbounded.len(), 1);
    for case in bounded {
        for (angle, tolerance) in [(0.0, 0.03), (2.0, 3e-3)] {
            let no_fit = case.pair.no_fit(tolerance * case.scale).angle(angle).run().unwrap();
            assert_sound_and_tight(&no_fit, |[x, y]| case.gap(Pose::new(x, y, angle)) * case.scale);
        }
    }
}

#[test]
fn polygons_are_valid_and_sound_where_many_sharp_contacts_meet() {
    for seed in 0..4 {
        let case = shards(seed);
        let no_fit = case.pair.no_fit(0.1 * case.scale).max_boxes(1000).run().unwrap();
        for (polygons, sign) in [(no_fit.inner(), -1.0), (no_fit.outer(), 1.0)] {
            assert!(!polygons.is_empty());
            assert_valid(polygons);
            for [x, y] in polygons.iter().flat_map(Polygon::rings).flatten() {
                assert!(sign * case.gap(Pose::new(*x, *y, 0.0)) > -1e-14, "{:?}", case.pair);
            }
        }
    }
}

#[test]
fn holes_and_islands_are_kept_and_nested() {
    let shapes = pair("9 <= x^2 + y^2 <= 16 || 1 <= x^2 + y^2 <= 2.25", "(x - 1)^2 + y^2 <= 0.25");
    let no_fit = shapes.no_fit(0.01).run().unwrap();
    assert_sound_and_tight(&no_fit, |[x, y]| {
        let radius = (x + 1.0).hypot(y);
        ((radius - 3.5).abs() - 1.0).min((radius - 1.25).abs() - 0.75)
    });
    for polygons in [no_fit.inner(), no_fit.outer()] {
        assert_eq!(Vec::from_iter(polygons.iter().map(|it| it.holes().len())), [1, 1]);
    }
}

#[test]
fn no_speck_near_a_smooth_frontier_becomes_a_hole() {
    let shapes = pair("(x - 0.3)^2 + 2*y^2 <= 4", "(x - 1)^2 + y^2 <= 0.25");
    for step in 0..8 {
        let no_fit = shapes.no_fit(0.03 * 0.8_f64.powi(step)).angle(step.into()).run().unwrap();
        assert!(matches!(no_fit.inner(), [polygon] if polygon.holes().is_empty()), "{step}");
    }
}

/// From a large cell, a spot seems far deeper in the wall at its corner than it is.
#[test]
fn a_disc_rolls_round_a_corner_of_a_hole() {
    let plate = "path(\"M4.75 -4 V3.75 H-3.5 V-4 Z M1.961 0.79 L1.749 1.201 L-0.01 1.191 L-1.143 2.046 \
                 L-0.898 0.056 L-0.628 -1.387 L-0.131 -1.2 L1.098 -1.552 L1.968 -0.989 Z\")";
    let shapes = pair(plate, "(x - 0.66)^2 + (y + 0.4)^2 <= 0.36");
    assert!(shapes.no_fit(0.01).run().unwrap().is_complete());
}

#[test]
fn inside_gives_the_positions_that_fit() {
    let shapes = pair("1 <= (x - 1)^2 + y^2 <= 9", "x^2 + (y - 1)^2 <= 0.25");
    let no_fit = shapes.no_fit(1e-3).angle(PI / 2.0).inside(true).run().unwrap();
    assert_sound_and_tight(&no_fit, |[x, y]| ((x - 2.0).hypot(y) - 2.0).abs() - 0.5);
    let too_large = pair("x^2 + y^2 <= 1", SQUARE).no_fit(1e-3).inside(true).run().unwrap();
    assert!(
        too_large.is_complete() && too_large.inner().is_empty() && too_large.outer().is_empty()
    );
}

#[test]
fn straight_sides_take_few_corners() {
    for (angle, least, exact) in
        [(0.0, 4, 16.0), (0.3, 8, 8.0 * (1.0 + 0.3_f64.cos() + 0.3_f64.sin()))]
    {
        let no_fit = pair(SQUARE, SQUARE).no_fit(1e-6).angle(angle).run().unwrap();
        let (inner, outer) = (no_fit.inner(), no_fit.outer());
        assert!(area(inner) < exact && exact < area(outer) && area(outer) - area(inner) < 2e-5);
        // One witness cannot prove all of a corner, so the inner polygon may have a notch there.
        for (polygons, most) in [(inner, 5 * least), (outer, 2 * least)] {
            assert!((least..=most).contains(&all_edges(polygons).count()), "{polygons:?}");
        }
    }
}

#[test]
fn an_exact_fit_lies_between_the_polygons() {
    let slot = "polygon((0,0), (6,0), (6,4), (4,4), (4,1), (2,1), (2,4), (0,4))";
    let cases = [
        (slot, SQUARE, false, [2.0, 2.0]),
        ("polygon((0,0), (6,0), (6,2), (0,2))", SQUARE, true, [1.0, 0.0]),
        (SQUARE, SQUARE, true, [0.0, 0.0]),
        ("1 <= x^2 + y^2 <= 4", "x^2 + y^2 <= 1", false, [0.0, 0.0]),
    ];
    for (reference, moving, is_inside, position) in cases {
        let no_fit = pair(reference, moving).no_fit(1e-3).inside(is_inside).run().unwrap();
        let both = [no_fit.inner(), no_fit.outer()];
        both.into_iter().for_each(assert_valid);
        assert_eq!(
            both.map(|polygons| winding(all_edges(polygons), position)),
            [0, 1],
            "{reference}"
        );
        assert!(no_fit.is_complete() && area(both[1]) - area(both[0]) < 0.03, "{reference}");
    }
}

#[test]
fn a_run_cut_short_is_valid_and_threads_change_nothing() {
    let pair = crate::discs::pair();
    let limited = [1, 50, 120, 400].map(|boxes| pair.no_fit(1e-6).max_boxes(boxes));
    for search in limited.into_iter().chain([pair.no_fit(1e-6).timeout(Duration::ZERO)]) {
        let no_fit = search.run().unwrap();
        assert!(!no_fit.is_complete() && area(no_fit.outer()) > crate::discs::AREA);
        for (polygons, sign) in [(no_fit.inner(), 1.0), (no_fit.outer(), -1.0)] {
            assert_valid(polygons);
            let mut depths =
                all_edges(polygons).map(|[[x, y], _]| crate::discs::depth(Pose::new(x, y, 0.0)));
            assert!(depths.all(|depth| sign * depth > 0.0));
        }
    }
    assert_eq!(pair.no_fit(1e-5).threads(1).run(), pair.no_fit(1e-5).threads(2).run());
}

#[test]
fn each_refusal_names_its_cause() {
    let (discs, nothing) = (crate::discs::pair(), "x^2 + y^2 <= -1");
    for tolerance in [0.0, -1.0, f64::NAN, f64::INFINITY, 1e-12] {
        assert!(
            discs.no_fit(tolerance).run().unwrap_err().to_string().starts_with("the tolerance is")
        );
    }
    assert!(matches!(discs.no_fit(0.1).angle(f64::NAN).run(), Err(Error::Range { .. })));
    assert!(discs.no_fit(0.1).angle(1e20).run().unwrap_err().to_string().contains("±1e8"));
    let floor = pair("y <= 0", SQUARE).no_fit(0.1).run();
    assert!(matches!(floor, Err(Error::NoBounds { shape: "reference", .. })));
    assert_eq!(pair(SQUARE, nothing).no_fit(0.1).inside(true).run(), Err(Error::NothingToFit));
    assert_eq!(pair(nothing, SQUARE).no_fit(0.1).run().unwrap().outer(), []);
    let wire = pair("1 <= x <= 1 && abs(y) <= 1", SQUARE).no_fit(1e-3).run().unwrap();
    assert!(!wire.is_complete() && wire.shape_with_no_inside() == Some("reference"));
}

#[test]
fn the_files_hold_both_polygons() {
    let no_fit = pair("4 <= x^2 + y^2 <= 9", SQUARE).no_fit(0.05).run().unwrap();
    let file: Value = serde_json::from_str(&written(|out| no_fit.write_geojson(out))).unwrap();
    for (feature, polygons) in [(0, no_fit.inner()), (1, no_fit.outer())] {
        let coordinates = file["features"][feature]["geometry"]["coordinates"].clone();
        let found: Vec<Vec<Vec<[f64; 2]>>> = serde_json::from_value(coordinates).unwrap();
        let closed = |polygon: &Polygon| {
            Vec::from_iter(polygon.rings().map(|ring| [ring, &ring[..1]].concat()))
        };
        assert_eq!(found, Vec::from_iter(polygons.iter().map(closed)));
    }
    // All else is as in the fixture.
    let [mut file, mut fixture] =
        [file, serde_json::from_str(include_str!("nofit-1.geojson")).unwrap()];
    for feature in
        [&mut file, &mut fixture].into_iter().flat_map(|it| it["features"].as_array_mut().unwrap())
    {
        feature["geometry"]["coordinates"].take();
    }
    assert_eq!(file, fixture);

    assert!(
        texts(&written(|out| no_fit.write_svg(out)))
            .contains(&"outer: within 0.05 of touching".into())
    );
    let dxf = written(|out| no_fit.write_dxf(out));
    assert!(dxf.contains("\r\ninner\r\n") && dxf.contains("\r\nouter\r\n"));
    assert_eq!(dxf.matches("LWPOLYLINE").count(), 4);
}
