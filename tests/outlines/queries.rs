//! Queries and pavings of polygons and paths, down to poses next to a tangency.

use fastrand::Rng;
use nonoverlap::{Containment, Kind, Method, Outside, Pair, Pose, PoseBox};

use crate::exact::{self, Number, Point};
use crate::random::{Polygon, signed};
use crate::{effort, shape};

/// The corners at a pose. They are exact at no angle, and good to 1e-15 at any other.
fn placed(corners: &[Point], pose: Pose) -> Vec<Point> {
    let [x, y, cos, sin] =
        [pose.x(), pose.y(), pose.angle().cos(), pose.angle().sin()].map(Number::of);
    let place =
        |[u, v]: &Point| [&(&x + &(&cos * u)) - &(&sin * v), &(&y + &(&sin * u)) + &(&cos * v)];
    corners.iter().map(place).map(|point| point.map(|part| Number(part.0.reduced()))).collect()
}

/// The shortest vector from an edge of the second polygon to one of the first, if they do not cross.
fn gap(first: &[Point], second: &[Point]) -> [f64; 2] {
    let floats = |corners: &[Point]| {
        Vec::from_iter(corners.iter().map(|at| at.each_ref().map(Number::near)))
    };
    let (first, second, mut gaps) = (floats(first), floats(second), Vec::new());
    for (corners, others, sign) in [(&first, &second, 1.0), (&second, &first, -1.0)] {
        for (p, (a, b)) in
            corners.iter().flat_map(|p| exact::edges(others).map(move |edge| (p, edge)))
        {
            let ([x, y], [u, v]) = ([p[0] - a[0], p[1] - a[1]], [b[0] - a[0], b[1] - a[1]]);
            let t = ((x * u + y * v) / (u * u + v * v)).clamp(0.0, 1.0);
            gaps.push([sign * (x - t * u), sign * (y - t * v)]);
        }
    }
    gaps.into_iter().min_by(|a, b| a[0].hypot(a[1]).total_cmp(&b[0].hypot(b[1]))).unwrap()
}

/// The pose moved along `gap` until `left` of it remains.
fn closer(pose: Pose, [x, y]: [f64; 2], left: f64) -> Pose {
    let share = 1.0 - left / x.hypot(y);
    Pose::new(pose.x() + share * x, pose.y() + share * y, pose.angle())
}

#[test]
fn check_and_clearance_agree_with_exact_geometry_next_to_a_tangency() {
    for seed in 0..12 * effort() as u64 {
        let rng = &mut Rng::with_seed(seed);
        let mut polygons = [Polygon::star(rng), Polygon::star(rng)];
        if seed % 3 == 0 {
            rng.shuffle(&mut polygons[0].digits);
        }
        let ([fixed, moving], [a, b]) = (
            polygons.each_ref().map(Polygon::corners),
            polygons.map(|polygon| shape(&polygon.text())),
        );
        let (pair, heading) = (Pair::new(a, b), 4.0 * signed(rng));
        let start = Pose::new(
            2.1 * heading.cos(),
            2.1 * heading.sin(),
            if seed % 2 == 0 { 0.0 } else { 4.0 * signed(rng) },
        );
        let gap = gap(&fixed, &placed(&moving, start));
        for left in [0.1, 1e-4, 1e-9] {
            let (apart, into) = (closer(start, gap, left), closer(start, gap, -left));
            assert!(!exact::overlap(&fixed, &placed(&moving, apart)));
            assert!(pair.check(apart).is_free(), "seed {seed}, {left}");
            let bracket = pair.clearance(apart, 1e-10);
            assert!(
                bracket.at_least() <= left + 1e-14 && left - 1e-14 <= bracket.at_most(),
                "seed {seed}: {bracket:?}"
            );
            assert_eq!(bracket.doubt(), None, "seed {seed}, {left}");
            let truth = if exact::overlap(&fixed, &placed(&moving, into)) {
                Kind::Overlap
            } else {
                Kind::Free
            };
            assert_eq!(pair.check(into).kind(), truth, "seed {seed}, {left}");
        }
    }
}

#[test]
fn containment_agrees_with_exact_geometry_next_to_the_wall() {
    let mut tried = 0;
    for seed in 0..12 * effort() as u64 {
        let rng = &mut Rng::with_seed(seed);
        let (room, part) = (Polygon { powers: [-5; 2], ..Polygon::star(rng) }, Polygon::star(rng));
        let (pair, walls) = (Pair::new(shape(&room.text()), shape(&part.text())), room.corners());
        let start = Pose::new(signed(rng), signed(rng), 4.0 * signed(rng));
        let corners = placed(&part.corners(), start);
        if exact::edges_meet(&walls, &corners) || !exact::holds(&walls, &corners[0]) {
            continue;
        }
        let gap = gap(&walls, &corners);
        assert!(pair.contains(closer(start, gap, 1e-9)).is_inside(), "seed {seed}");
        assert!(
            matches!(pair.contains(closer(start, gap, -1e-9)), Containment::Outside { .. }),
            "seed {seed}"
        );
        tried += 1;
    }
    assert!(tried > 6);
}

#[test]
fn a_disc_drawn_as_a_path_fits_a_round_hole_by_a_hair() {
    let ring = shape("path('M3 0A3 3 0 0 0 -3 0A3 3 0 0 0 3 0 M2 0A2 2 0 0 0 -2 0A2 2 0 0 0 2 0')");
    let pair = Pair::new(&ring, shape("path('M1 0a1 1 0 0 1-2 0 1 1 0 0 1 2 0')"));
    for heading in [0.0, 0.3, 1.0, 2.5_f64] {
        let at =
            |radius: f64| Pose::new(radius * heading.cos(), radius * heading.sin(), 2.0 * heading);
        for (touching, outward) in [(1.0, -1.0), (4.0, 1.0)] {
            assert!(pair.check(at(touching + outward * 1e-9)).is_free());
            assert!(pair.check(at(touching - outward * 1e-9)).is_overlap());
            let bracket = pair.clearance(at(touching + outward * 0.25), 1e-9);
            assert!(
                (bracket.at_least() - 0.25).abs() < 1.1e-9 && bracket.doubt().is_none(),
                "{bracket:?}"
            );
        }
    }
}

/// A corner of the box, or a pose within it.
fn pose_of(rng: &mut Rng, poses: PoseBox) -> Pose {
    let is_corner = rng.bool();
    let [x, y, angle] = [poses.x(), poses.y(), poses.angle()].map(|side| match is_corner {
        true => [side.lo(), side.hi()][rng.usize(..2)],
        false => (side.lo() + rng.f64() * side.width()).min(side.hi()),
    });
    Pose::new(x, y, angle)
}

#[test]
fn pavings_agree_with_exact_geometry() {
    for seed in 0..4 * effort() as u64 {
        let rng = &mut Rng::with_seed(seed);
        let mut polygons = [Polygon::star(rng), Polygon::star(rng)];
        if seed % 4 == 0 {
            rng.shuffle(&mut polygons[1].digits);
        }
        let ([fixed, moving], [a, b]) = (
            polygons.each_ref().map(Polygon::corners),
            polygons.map(|polygon| shape(&polygon.text())),
        );
        let pair = Pair::new(a, b);
        let paving = match seed % 4 {
            0 | 1 => pair.paver().eps(0.02),
            2 => pair.paver().angle(1.0..=1.3).eps(0.1),
            _ => pair.paver().method(Method::Sweep).eps(0.15),
        };
        let paving = paving.max_boxes(100_000).run().unwrap();
        assert!(paving.is_complete(), "seed {seed}");
        for (kind, overlaps) in [(Kind::Overlap, true), (Kind::Free, false)] {
            let boxes: Vec<PoseBox> = paving.boxes(kind).collect();
            for _ in 0..20 {
                let poses = boxes[rng.usize(..boxes.len())];
                assert_eq!(
                    exact::overlap(&fixed, &placed(&moving, pose_of(rng, poses))),
                    overlaps,
                    "seed {seed}: {poses:?}"
                );
            }
        }
    }
}

#[test]
fn the_room_in_a_polygon_is_paved() {
    let (room, part) = (
        shape("polygon((0,0), (4,0), (4,2), (2,2), (2,4), (0,4))"),
        shape("path('M0 0 h1 v1 h-1')"),
    );
    let paving = Pair::new(Outside(room), part)
        .paver()
        .x(-1.0..=4.0)
        .y(-1.0..=4.0)
        .eps(0.005)
        .run()
        .unwrap();
    // The square fits at two strips of 3 by 1 that share a unit square.
    assert!(paving.is_complete() && paving.overlap_volume().contains(25.0 - 5.0));
}
