//! Every query on shapes and poses that are huge, tiny or far off, in both precisions. An answer
//! may be in doubt there, but may not be wrong.

use nonoverlap::{Contact, Kind, Pair, ParsedShape, Pose, PoseBox, Real, parse};

use crate::geometry::*;

type Parsed<T, const SKETCHES: usize> = Pair<ParsedShape, ParsedShape, T, SKETCHES>;

/// A rectangle as comparisons or as a polygon, with all the digits of its sides.
fn rectangle(sides: [f64; 4], is_polygon: bool) -> ParsedShape {
    let [l, r, b, t] = sides.map(|side| format!("{side:.70e}"));
    let text = match is_polygon {
        true => format!("polygon(({l}, {b}), ({r}, {b}), ({r}, {t}), ({l}, {t}))"),
        false => format!("{l} <= x <= {r} && {b} <= y <= {t}"),
    };
    parse(&text).unwrap()
}

/// The distance of two rectangles, or minus the depth of their overlap.
fn signed_distance([a, b]: [[f64; 4]; 2], pose: Pose) -> f64 {
    let (ours, theirs) = (corners(Pose::default(), a), corners(pose, b));
    let back =
        |[x, y]: [f64; 2]| place(Pose::new(0.0, 0.0, -pose.angle()), [x - pose.x(), y - pose.y()]);
    let from = |[x, y]: [f64; 2], [left, right, low, high]: [f64; 4]| {
        apart([x, y], [x.clamp(left, right), y.clamp(low, high)])
    };
    let distances = [ours.map(|p| from(back(p), b)), theirs.map(|p| from(p, a))].concat();
    let gap = separation(ours, theirs);
    if gap > 0.0 { distances.into_iter().fold(f64::INFINITY, f64::min) } else { gap }
}

/// Holds each query against the closed form, which is off by `slack` at most. Returns whether the
/// first pose was decided.
fn agrees<T: Real, const SKETCHES: usize>(
    pair: &Parsed<T, SKETCHES>,
    sides: [[f64; 4]; 2],
    ends: [Pose; 2],
    [width, slack]: [f64; 2],
) -> bool {
    let [from, to] = ends.map(|at| [at.x(), at.y(), at.angle()].map(T::nearest));
    let exact = |time: f64| {
        let mix = |axis: usize| from[axis].to_f64() * (1.0 - time) + to[axis].to_f64() * time;
        signed_distance(sides, Pose::new(mix(0), mix(1), mix(2)))
    };
    let [from, to] = [from, to].map(|[x, y, angle]| Pose::new(x, y, angle));
    let (start, about) = (exact(0.0), format!("{sides:?} from {from:?} to {to:?}"));
    let holds =
        |lo: T, hi: T, exact: f64| lo.to_f64() - slack <= exact && exact <= hi.to_f64() + slack;

    let kind = pair.check(from).kind();
    assert!(kind != Kind::Free || start > -slack, "{about}");
    assert!(kind != Kind::Overlap || start < slack, "{about}");
    let gap = pair.clearance(from, T::nearest(width));
    assert!(holds(gap.at_least(), gap.at_most(), start.max(0.0)), "{gap:?}: {about}");
    let depth = pair.penetration(from, T::nearest(width));
    assert!(holds(depth.at_least(), depth.at_most(), (-start).max(0.0)), "{depth:?}: {about}");

    let contact = pair.first_contact(from, to, T::nearest(1e-6));
    if let Contact::Hit { time, .. } = contact {
        assert!(exact(time.hi().to_f64()) < slack, "{contact:?}: {about}");
    }
    for time in (1..=64).map(|step| contact.free_until().to_f64() * f64::from(step) / 64.0) {
        assert!(time == 0.0 || exact(time) > -slack, "{contact:?}: {about}");
    }
    kind != Kind::Undecided
}

#[test]
fn rectangles_of_any_size_and_place_get_no_wrong_answer() {
    let (mut random, mut asked, mut decided) = (Random::new(1), 0, 0);
    for (index, power) in [0, -70, -45, -20, 20, 55, 62].repeat(4).into_iter().enumerate() {
        let scale = 2.0_f64.powi(power);
        let [far, thin] = [[0.0, 1.0], [0.0, 1e-4], [300.0, 1.0], [1e6, 0.1]][index % 4];
        let mut side = |low: f64, high: f64| f64::from(random.between(low, high) as f32) * scale;
        let sides = [
            [side(far - 2.0, far - 1.0), side(far, far + 1.0), 0.0, side(thin, 2.0 * thin)],
            [side(-1.0, -0.1), side(0.1, 1.0), side(-0.3, 0.0), side(0.1, 0.3)],
        ];
        let [a, b] = [0, 1].map(|role| rectangle(sides[role], (index / 4) >> role & 1 == 1));
        let double = Pair::new(a.clone(), b.clone()).with_budget(300);
        let single = Pair::new_f32(a.clone(), b.clone()).with_budget(300);
        let compact = Pair::compact_f32(a, b).with_budget(300);
        for _ in 0..3 {
            let ends = [random.pose(2.0), random.pose(1.0)]
                .map(|at| Pose::new((at.x() + far) * scale, at.y() * scale, at.angle()));
            let errors = [1e-6 * scale, 1e-14 * (far + 4.0) * scale];
            decided += u32::from(agrees(&double, sides, ends, errors))
                + u32::from(agrees(&single, sides, ends, errors))
                + u32::from(agrees(&compact, sides, ends, errors));
            asked += 3;
        }
    }
    assert!(decided * 3 > asked * 2, "{decided} of {asked}");
}

#[test]
fn an_island_is_not_missed_where_no_boundaries_cross() {
    let islands = [[0.0, 0.0], [9.0, 1.0], [-7.0, 5.0], [3.0, -8.0]];
    let discs = islands.map(|[x, y]| format!("(x - {x})^2 + (y - {y})^2 <= 0.01^2"));
    let loops = islands.map(|[x, y]| format!("M{x} {y} h0.01 v0.01 Z"));
    let frame = "path('M-2 -2 H2 V2 H-2 Z M-1 -1 H1 V1 H-1 Z')";
    for text in [discs.join(" || "), format!("path('{}')", loops.join(" "))] {
        let pair = Pair::new(parse(&text).unwrap(), parse(frame).unwrap());
        for [x, y] in islands {
            assert!(pair.check(Pose::new(x, y, 0.1)).is_free(), "{text} at {x}");
            assert!(pair.check(Pose::new(x + 1.5, y, 0.1)).is_overlap(), "{text} at {x}");
        }
    }
}

/// A unit disc and a half-plane that are 2 apart at the pose `(0, 3, 0)`, with each as the reference.
fn disc_and_half_plane() -> [Parsed<f64, 2>; 2] {
    [["y <= 0", "x^2 + y^2 <= 1"], ["x^2 + y^2 <= 1", "y >= 0"]]
        .map(|texts| texts.map(|text| parse(text).unwrap()))
        .map(|[reference, moving]| Pair::new(reference, moving).with_budget(500))
}

const HUGE: [f64; 6] = [1e100, 1e160, 1e300, 6e307, 1e308, f64::MAX];

#[test]
fn a_huge_setting_gives_no_wrong_answer() {
    let (above, within) = (Pose::new(0.0, 3.0, 0.0), Pose::new(0.0, 0.5, 0.0));
    for (pair, huge) in disc_and_half_plane().iter().flat_map(|pair| HUGE.map(|huge| (pair, huge)))
    {
        assert!(!pair.check_gap(above, huge).is_free(), "{huge}");
        for (pair, width) in [(pair.clone(), huge), (pair.clone().with_tolerance(huge), 1e-3)] {
            let (gap, depth) = (pair.clearance(above, width), pair.penetration(within, width));
            assert!((gap.at_least()..=gap.at_most()).contains(&2.0), "{gap:?} at {huge}");
            assert!((depth.at_least()..=depth.at_most()).contains(&0.5), "{depth:?} at {huge}");
            assert!(pair.first_contact(above, within, width).free_until() <= 0.8, "{huge}");
        }
    }
}

#[test]
fn a_huge_move_or_box_gives_no_wrong_answer() {
    for (pair, huge) in disc_and_half_plane().iter().flat_map(|pair| HUGE.map(|huge| (pair, huge)))
    {
        for (x, y) in [(0.0, 3.0), (0.0, huge), (huge * 0.45, huge * 0.5), (huge, huge)] {
            let from = Pose::new(x, y, 0.0);
            for to in [-huge, 0.0, huge].map(|x| Pose::new(x, -huge, 0.0)) {
                let found = pair.first_contact(from, to, 1e-3);
                assert!(found.free_until() <= 0.5, "{found:?} from {from:?} to {to:?}");
            }
            let gap = pair.clearance(from, 1e-3);
            assert!(gap.at_least() <= y && y - 1.0 <= gap.at_most(), "{gap:?} at {from:?}");
            let depth = pair.penetration(Pose::new(x, 0.5, 0.0), 1e-3);
            assert!(depth.at_least() <= 0.5 && 0.5 <= depth.at_most(), "{depth:?} at {x}");
        }
        // Each box holds a pose that is 0.5 deep.
        let (zero, wide, half) = (range(0.0, 0.0), range(-huge, huge), range(0.5, 0.5));
        for poses in [[wide, half, zero], [zero, wide, zero], [zero, half, wide], [wide; 3]] {
            let poses = PoseBox::new(poses[0], poses[1], poses[2]);
            let (gap, depth) = (pair.clearance(poses, 1e-3), pair.penetration(poses, 1e-3));
            assert!(gap.at_least() == 0.0 && gap.at_most() >= 0.0, "{gap:?} in {poses:?}");
            assert!(depth.at_least() <= 0.5 && 0.5 <= depth.at_most(), "{depth:?} in {poses:?}");
        }
    }
}
