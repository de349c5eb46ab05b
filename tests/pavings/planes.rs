//! Pavings with planes, against closed forms.

use std::f64::consts::TAU;
use std::sync::LazyLock;

use nonoverlap::{Error, Kind, Method, Pair, Paving, Pose, parse};

use crate::discs::{AREA, KINDS, assert_right, assert_valid, depth, json, pair, poses};
use crate::frontiers::{PAVED, audit, cases, last, shards};
use crate::pictures::{polygons, written};

pub static PLANAR: LazyLock<Paving> =
    LazyLock::new(|| pair().paver().angle(0.0..=TAU).planes(true).eps(0.02).run().unwrap());

fn count(paving: &Paving) -> usize {
    KINDS.map(|kind| paving.count(kind)).iter().sum()
}

#[test]
fn verdicts_agree_with_closed_forms_up_to_where_they_end() {
    for (case, pavings) in &*PAVED {
        for paving in pavings {
            assert!(paving.is_complete() && paving.has_planes());
            let gap = audit(case, paving.domain(), |pose| paving.kind_at(pose));
            assert!(gap < 4.0 * paving.eps(), "{gap}: {:?}", case.pair);
        }
    }
}

#[test]
fn a_small_domain_decides_poses_a_billionth_from_the_frontier() {
    for case in cases() {
        let whole = case.paver(-1.0..=2.0).eps(1.0).run().unwrap().domain();
        for way in case.crossings(whole, 2) {
            let on = last(way, |pose| case.gap(pose) < 0.0);
            let around = |middle: f64, scale: f64| middle - 1e-6 * scale..=middle + 1e-6 * scale;
            let paver = case.paver(around(on.angle(), 1.0)).x(around(on.x(), case.scale));
            let paving = paver.y(around(on.y(), case.scale)).eps(1e-4).run().unwrap();
            assert!(audit(&case, paving.domain(), |pose| paving.kind_at(pose)) < 1e-9);
        }
    }
}

/// Each undecided box is tried by itself, along moves between its corners.
#[test]
fn planes_are_right_at_their_edges_where_many_sharp_contacts_meet() {
    for seed in 0..4 {
        let (case, mut tried) = (shards(seed), 0);
        for angles in [0.0..=0.0, -0.25..=0.25] {
            let paving = case.paver(angles).eps(1e-4).max_boxes(800).run().unwrap();
            assert_eq!(Paving::read_json(json(&paving).as_bytes()).unwrap(), paving);
            let mut random = fastrand::Rng::with_seed(seed);
            for poses in paving.boxes(Kind::Undecided).step_by(2) {
                let sides = [poses.x(), poses.y(), poses.angle()];
                let way = [(); 2].map(|()| {
                    let [x, y, angle] = sides.map(|it| [it.lo(), it.hi()][random.usize(..2)]);
                    Pose::new(x, y, angle)
                });
                let kind = paving.kind_at(way[0]);
                case.assert_right(kind, last(way, |pose| paving.kind_at(pose) == kind));
                tried += usize::from(kind != Some(Kind::Undecided));
            }
        }
        assert!(tried > 50, "{tried}: {:?}", case.pair);
    }
}

#[test]
fn nothing_is_left_undecided_far_past_the_tip_of_a_needle() {
    let case = cases().swap_remove(3);
    let paving = case.paver(0.6..=0.9).eps(0.008).run().unwrap();
    let undecided = paving.boxes(Kind::Undecided).flat_map(|all| poses(all, 1));
    assert!(undecided.map(|pose| case.gap(pose)).fold(0.0, f64::max) < 0.5);
}

#[test]
fn the_planes_of_the_largest_domain_read_back() {
    let [slope, disc] = ["y <= x - 1.9e100", "disc(1)"].map(|text| parse(text).unwrap());
    let pair = Pair::new(slope, disc);
    let paver = pair.paver().x(-1e100..=1e100).y(-1e100..=1e100);
    let paving = paver.planes(true).eps(1e-6).run().unwrap();
    assert!(paving.overlap_volume().contains(5e197));
    assert_eq!(Paving::read_json(json(&paving).as_bytes()).unwrap(), paving);
}

/// No closed form is known, but a query proves its verdict without any profile or plane.
#[test]
fn no_query_contradicts_the_planes_of_two_peanuts() {
    let peanut = parse("(x^2 + y^2)^2 - 2*x*y + 0.1x <= 0.02").unwrap();
    let peanuts = Pair::new(&peanut, &peanut);
    let paving = peanuts.paver().angle(0.5..=0.9).planes(true).eps(0.03).run().unwrap();
    let of = |kind| {
        poses(paving.domain(), 1000)
            .filter(|&pose| paving.kind_at(pose) == Some(kind))
            .collect::<Vec<_>>()
    };
    let mut confirmed = 0;
    for (overlap, free) in of(Kind::Overlap).into_iter().zip(of(Kind::Free)).take(150) {
        for (kind, way) in [(Kind::Overlap, [overlap, free]), (Kind::Free, [free, overlap])] {
            let found = peanuts.check(last(way, |pose| paving.kind_at(pose) == Some(kind))).kind();
            assert!(found == kind || found == Kind::Undecided, "{way:?}");
            confirmed += usize::from(found == kind);
        }
    }
    assert!(confirmed > 290, "{confirmed}");
}

#[test]
fn boxes_grow_about_as_the_reciprocal_of_eps() {
    let pair = pair();
    let boxes =
        |planes, eps| count(&pair.paver().angle(0.0..=1.0).planes(planes).eps(eps).run().unwrap());
    let coarse = boxes(true, 0.02);
    assert!(boxes(true, 0.005) < 5 * coarse && 5 * coarse < boxes(false, 0.02));
}

#[test]
fn volumes_count_what_planes_prove() {
    assert_valid(&PLANAR);
    let (bracket, whole) = (PLANAR.overlap_volume(), PLANAR.domain().volume());
    assert!(bracket.contains(AREA * TAU) && bracket.width() <= 0.02 * whole);
    assert!((bracket.lo() - PLANAR.volume(Kind::Overlap)).abs() < 1e-9);
    assert!((bracket.width() / whole - PLANAR.undecided_share()).abs() < 1e-9);
    for kind in KINDS {
        let hits =
            poses(PLANAR.domain(), 20_000).filter(|&pose| PLANAR.kind_at(pose) == Some(kind));
        let (found, share) = (hits.count() as f64 / 20_000.0, PLANAR.volume(kind) / whole);
        assert!((found - share).abs() < 4.0 * (share / 20_000.0).sqrt(), "{kind:?}");
    }
    let whole_boxes: f64 = PLANAR.boxes(Kind::Undecided).map(|poses| poses.volume()).sum();
    assert!(whole_boxes > 3.0 * PLANAR.volume(Kind::Undecided));
}

#[test]
fn a_section_keeps_the_planes() {
    for angle in [0.0, 1.0, TAU, -2.5] {
        let section = PLANAR.section(angle).unwrap();
        assert_valid(&section);
        assert!(section.overlap_volume().contains(AREA) && section.undecided_share() < 0.04);
        for pose in poses(section.domain(), 500) {
            assert_eq!(section.kind_at(pose), PLANAR.kind_at(pose));
            assert_right(section.kind_at(pose).unwrap(), pose);
        }
    }
}

#[test]
fn slides_are_bracketed_by_the_planes() {
    let mut widths = Vec::new();
    for pose in poses(PLANAR.domain(), 600) {
        let bracket = PLANAR.distance_to_free(pose).unwrap();
        assert!(bracket.contains(depth(pose).max(0.0)), "{bracket} at {pose:?}");
        let free = PLANAR.nearest_free(pose).unwrap();
        assert_eq!(PLANAR.kind_at(free), Some(Kind::Free));
        widths.extend((depth(pose) > 0.0).then(|| bracket.width()));
    }
    assert!(widths.iter().sum::<f64>() < 0.06 * widths.len() as f64);
}

#[test]
fn a_guide_has_planes_too() {
    let lift = pair().paver().x(1.0..=1.0).angle(0.0..=TAU).planes(true).eps(1e-3).run().unwrap();
    assert_valid(&lift);
    assert!(lift.is_complete() && count(&lift) < 2000);
    poses(lift.domain(), 5000).for_each(|pose| assert_right(lift.kind_at(pose).unwrap(), pose));
}

#[test]
fn any_number_of_threads_and_any_stop_give_a_valid_paving() {
    let pair = pair();
    let paver = || pair.paver().angle(0.0..=TAU).planes(true).eps(0.02);
    assert!([1, 2].into_iter().all(|threads| paver().threads(threads).run().unwrap() == *PLANAR));
    for limit in [1, 60, 300, 2000] {
        let partial = paver().max_boxes(limit).run().unwrap();
        assert!(!partial.is_complete() && count(&partial) <= limit);
        assert_valid(&partial);
        assert!(partial.overlap_volume().contains(AREA * TAU));
    }
    assert_eq!(paver().method(Method::Sweep).run().unwrap_err(), Error::NoPlanes);
}

#[test]
fn refining_keeps_planes_adds_them_or_drops_them() {
    let (pair, pose) = (pair(), Pose::new(1.75 + 1e-5, -0.5, 0.0));
    let near = || pair.paver().x(1.74..=1.76).y(-0.51..=-0.49).angle(0.0..=0.01).eps(1e-4);
    for fine in [near().refine(&PLANAR), near().planes(true).refine(&crate::discs::TURNING)] {
        let fine = fine.unwrap();
        assert_valid(&fine);
        assert!(fine.is_complete() && fine.overlap_volume().contains(AREA * TAU));
        assert_eq!(fine.kind_at(pose), Some(Kind::Free));
    }
    assert!(near().refine(&PLANAR).unwrap().undecided_share() <= PLANAR.undecided_share());
    let boxes = pair.paver().planes(false).eps(0.1).refine(&PLANAR).unwrap();
    assert!(boxes.is_complete() && json(&boxes).starts_with("{\"format\": 1,"));
}

#[test]
fn a_picture_paints_only_what_is_between_the_planes_as_undecided() {
    let paving = pair().paver().planes(true).eps(0.03).run().unwrap();
    let parts =
        polygons(&written(|out| paving.write_svg(out)).replace('\n', ""), "stroke", "#0072B2");
    let area: f64 = parts.iter().map(|part| crate::pictures::area(part)).sum();
    // The domain takes from a ninth of the plot to all of it.
    let share = area / (640.0 * 520.0) / paving.undecided_share();
    assert!((0.1..1.0).contains(&share), "{share}");
}

#[test]
fn every_proven_pixel_of_the_page_is_right() {
    let html = written(|out| PLANAR.section(1.0).unwrap().write_html(out));
    let data = &html[html.find("paving = ").unwrap() + 9..];
    let data = serde_json::Deserializer::from_str(data).into_iter::<serde_json::Value>().next();
    let section = &data.unwrap().unwrap()["sections"][0];
    let [columns, rows] = [0, 1].map(|axis| section["size"][axis].as_u64().unwrap());
    let (domain, mut start, mut undecided) = (PLANAR.domain(), 0, 0);
    for run in section["runs"].as_array().unwrap().iter().map(|run| run.as_u64().unwrap()) {
        let (kind, length, [column, row]) =
            (KINDS[run as usize % 3], run / 3, [start % columns, start / columns]);
        for [right, up] in [[0, 0], [0, 1], [length, 0], [length, 1]] {
            let x = domain.x().lo() + domain.x().width() * (column + right) as f64 / columns as f64;
            let y = domain.y().lo() + domain.y().width() * (row + up) as f64 / rows as f64;
            assert_right(kind, Pose::new(x, y, 1.0));
        }
        undecided += if kind == Kind::Undecided { length } else { 0 };
        start += length;
    }
    assert!(start == columns * rows && undecided < start / 20, "{undecided} of {start}");
}
