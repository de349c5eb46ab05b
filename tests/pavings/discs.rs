//! Two off-centre discs, whose overlap set has a closed form at every angle.

use std::f64::consts::{PI, TAU};
use std::sync::LazyLock;

use nonoverlap::{Kind, Pair, ParsedShape, Paving, Pose, PoseBox, parse};

pub const KINDS: [Kind; 3] = [Kind::Overlap, Kind::Undecided, Kind::Free];

/// The area of the overlap set at any one angle.
pub const AREA: f64 = PI * 1.5 * 1.5;

pub static FLAT: LazyLock<Paving> = LazyLock::new(|| pair().paver().eps(0.01).run().unwrap());

pub static TURNING: LazyLock<Paving> =
    LazyLock::new(|| pair().paver().angle(0.0..=TAU).eps(0.1).run().unwrap());

pub fn pair() -> Pair<ParsedShape, ParsedShape> {
    let [reference, moving] = ["(x-1)^2 + (y+0.5)^2 <= 1", "(x-0.75)^2 + y^2 <= 0.25"];
    Pair::new(parse(reference).unwrap(), parse(moving).unwrap())
}

/// How far the moving disc must slide to be free. It is negative if the discs are apart.
pub fn depth(pose: Pose) -> f64 {
    let (sin, cos) = pose.angle().sin_cos();
    1.5 - (pose.x() + 0.75 * cos - 1.0).hypot(pose.y() + 0.75 * sin + 0.5)
}

pub fn assert_right(kind: Kind, pose: Pose) {
    match kind {
        Kind::Overlap => assert!(depth(pose) > -1e-12, "{pose:?} is free"),
        Kind::Free => assert!(depth(pose) < 1e-12, "{pose:?} overlaps"),
        Kind::Undecided => {}
    }
}

/// Seeded poses in a box.
pub fn poses(within: PoseBox, count: usize) -> impl Iterator<Item = Pose> {
    let mut random = fastrand::Rng::with_seed(1);
    (0..count).map(move |_| {
        let [x, y, angle] = [within.x(), within.y(), within.angle()]
            .map(|side| side.lo() + side.width() * random.f64());
        Pose::new(x, y, angle)
    })
}

pub fn json(paving: &Paving) -> String {
    let mut bytes = Vec::new();
    paving.write_json(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// Checks the tiling by reading the paving back and by sampling, and the verdicts by sampling.
pub fn assert_valid(paving: &Paving) {
    assert_eq!(&Paving::read_json(json(paving).as_bytes()).unwrap(), paving);
    for pose in poses(paving.domain(), 200) {
        let holding = |kind| paving.boxes(kind).filter(|poses| poses.contains(pose)).count();
        assert_eq!(KINDS.map(holding).iter().sum::<usize>(), 1, "{pose:?}");
    }
    for kind in KINDS {
        paving.boxes(kind).flat_map(|all| poses(all, 2)).for_each(|pose| assert_right(kind, pose));
    }
}
