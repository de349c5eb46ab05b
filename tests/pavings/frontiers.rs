//! Lopsided pairs whose frontier has a closed form, and poses ever nearer to it.

use std::ops::RangeInclusive;
use std::sync::LazyLock;

use nonoverlap::{Kind, Pair, ParsedShape, Paver, Paving, Pose, PoseBox, parse};

use crate::discs::poses;

pub struct Case {
    pub pair: Pair<ParsedShape, ParsedShape>,
    /// The middle of the domain's positions, and half of its side.
    middle: [f64; 2],
    pub scale: f64,
    /// About the distance between the shapes, or less the depth, for a middle of 0 and a scale of 1.
    gap: Box<dyn Fn(f64, f64, f64) -> f64 + Send + Sync>,
}

fn turned([u, v]: [f64; 2], angle: f64) -> [f64; 2] {
    let (sin, cos) = angle.sin_cos();
    [u * cos - v * sin, u * sin + v * cos]
}

/// From the reference's point (0.25, −0.125) to the moving shape's point (0.5, 0.25).
fn between_centres(x: f64, y: f64, angle: f64) -> f64 {
    let [u, v] = turned([0.5, 0.25], angle);
    (x + u - 0.25).hypot(y + v + 0.125)
}

/// Counter-clockwise.
type Triangle = [[f64; 2]; 3];

fn between_triangles([reference, moving]: [Triangle; 2], x: f64, y: f64, angle: f64) -> f64 {
    let moving = moving.map(|corner| turned(corner, angle)).map(|[u, v]| [x + u, y + v]);
    let beyond = |ours: Triangle, theirs: Triangle, side: usize| {
        let ([a, b], [c, d]) = (ours[side], ours[(side + 1) % 3]);
        let distance =
            |[x, y]: [f64; 2]| ((x - a) * (d - b) - (y - b) * (c - a)) / (c - a).hypot(d - b);
        theirs.map(distance).into_iter().fold(f64::MAX, f64::min)
    };
    let sides =
        (0..3).flat_map(|side| [beyond(reference, moving, side), beyond(moving, reference, side)]);
    sides.fold(f64::MIN, f64::max)
}

/// Smooth, hollow, thin, sharp and unbounded shapes; then tiny, huge and far-off ones.
pub fn cases() -> Vec<Case> {
    // Its terms cancel, so that its plain cuts are loose.
    let disc = "((X - 0.25)^2 + (Y + 0.125)^2 - 0.5625) * (1.1 + sin(3X + Y)) <= 0";
    let ball = "(X - 0.5)^2 + (Y - 0.25)^2 <= 0.0625";
    let discs: fn(_, _, _) -> _ = |x, y, angle| between_centres(x, y, angle) - 1.0;
    let case =
        |reference: &str, moving: &str, gap: fn(_, _, _) -> _, scale: f64, middle: [f64; 2]| {
            let shape = |text: &str, [x, y]: [f64; 2]| {
                let text = text.replace('X', &format!("((x - ({x}))/{scale})"));
                parse(&text.replace('Y', &format!("((y - ({y}))/{scale})"))).unwrap()
            };
            Case {
                pair: Pair::new(shape(reference, middle), shape(moving, [0.0; 2])),
                middle,
                scale,
                gap: Box::new(gap),
            }
        };
    let plain = |reference, moving, gap| case(reference, moving, gap, 1.0, [0.0; 2]);
    vec![
        plain(disc, ball, discs),
        plain("0.998001 <= (x - 0.25)^2 + (y + 0.125)^2 <= 1", ball, |x, y, angle| {
            (between_centres(x, y, angle) - 0.9995).abs() - 0.2505
        }),
        plain("y <= 0.5x", "(x - 0.5)^2 + (5y)^2 <= 1", |x, y, angle| {
            let [a, b] = turned([-0.5, 1.0], -angle);
            (y - 0.5 * x + 0.5 * a - a.hypot(0.2 * b)) / 1.25_f64.sqrt()
        }),
        plain(
            "polygon((0,0), (1,0), (0.25,0.75))",
            "y >= 0 && x <= 1 && 32y <= x",
            |x, y, angle| {
                let needle = [[0.0, 0.0], [1.0, 0.0], [1.0, 0.03125]];
                between_triangles([[[0.0, 0.0], [1.0, 0.0], [0.25, 0.75]], needle], x, y, angle)
            },
        ),
        case(disc, ball, discs, 0.5_f64.powi(20), [0.0; 2]),
        case(disc, ball, discs, 2_f64.powi(40), [0.0; 2]),
        case(disc, ball, discs, 1.0, [4096.0, -1024.0]),
    ]
}

/// Two seeded heaps of triangles, which may be slivers, at any scale and far from the origin.
///
/// Corners are eighths, so sides are often level, parallel or shared, and contacts often tie.
pub fn shards(seed: u64) -> Case {
    let mut random = fastrand::Rng::with_seed(seed);
    let scale = 2_f64.powi([0, -200, 50, 0][seed as usize % 4]);
    let middle = if seed % 4 == 3 { [1_048_576.0, -65_536.0] } else { [0.0; 2] };
    let mut triangle = || loop {
        let mut corners = [[0; 2]; 3].map(|at| at.map(|_| f64::from(random.i8(-8..=8)) / 8.0));
        if random.bool() {
            corners[2] = corners[1].map(|at| at + f64::from(random.i8(-2..=2)) / 128.0);
        }
        let [[a, b], [c, d], [e, f]] = corners;
        if (c - a) * (f - b) > (d - b) * (e - a) && (c - a).hypot(d - b) > 1.0 {
            break corners;
        }
    };
    let heaps = [3, 2].map(|count| Vec::from_iter((0..count).map(|_| triangle())));
    let shape = |heap: &[Triangle], [x, y]: [f64; 2]| {
        let corner = |[u, v]: [f64; 2]| format!("({:e}, {:e})", x + u * scale, y + v * scale);
        let texts = heap.iter().map(|it| format!("polygon({})", it.map(corner).join(", ")));
        parse(&Vec::from_iter(texts).join(" || ")).unwrap()
    };
    let pair = Pair::new(shape(&heaps[0], middle), shape(&heaps[1], [0.0; 2]));
    let gap = move |x, y, angle| {
        let pairs = heaps[0].iter().flat_map(|&a| heaps[1].iter().map(move |&b| [a, b]));
        pairs.map(|pair| between_triangles(pair, x, y, angle)).fold(f64::MAX, f64::min)
    };
    Case { pair, middle, scale, gap: Box::new(gap) }
}

/// Each case, paved with planes over a range of angles and at one.
pub static PAVED: LazyLock<Vec<(Case, [Paving; 2])>> = LazyLock::new(|| {
    let paved = |case: Case| {
        let settings = [(0.6..=0.9, 0.008), (0.75..=0.75, 5e-4)];
        let pavings = settings.map(|(angles, eps)| case.paver(angles).eps(eps).run().unwrap());
        (case, pavings)
    };
    cases().into_iter().map(paved).collect()
});

impl Case {
    pub fn paver(&self, angles: RangeInclusive<f64>) -> Paver<'_> {
        let [x, y] =
            self.middle.map(|middle| middle - 2.0 * self.scale..=middle + 2.0 * self.scale);
        self.pair.paver().x(x).y(y).angle(angles).planes(true)
    }

    /// As a share of the scale.
    pub fn gap(&self, pose: Pose) -> f64 {
        let [x, y] = [pose.x() - self.middle[0], pose.y() - self.middle[1]];
        (self.gap)(x / self.scale, y / self.scale, pose.angle())
    }

    #[track_caller]
    pub fn assert_right(&self, kind: Option<Kind>, pose: Pose) {
        match kind.unwrap() {
            Kind::Overlap => assert!(self.gap(pose) < 1e-14, "{pose:?} is free: {:?}", self.pair),
            Kind::Free => assert!(self.gap(pose) > -1e-14, "{pose:?} overlaps: {:?}", self.pair),
            Kind::Undecided => {}
        }
    }

    /// Seeded straight moves within a domain, each from a pose that overlaps to one that is free.
    pub fn crossings(&self, domain: PoseBox, count: usize) -> Vec<[Pose; 2]> {
        let (overlap, free): (Vec<_>, Vec<_>) =
            poses(domain, 40 * count).partition(|&pose| self.gap(pose) < 0.0);
        let crossings: Vec<_> = overlap.into_iter().zip(free).map(Into::into).take(count).collect();
        assert_eq!(crossings.len(), count);
        crossings
    }
}

/// The furthest pose that halving finds on a move, of which `holds` is still true.
pub fn last([mut from, mut to]: [Pose; 2], holds: impl Fn(Pose) -> bool) -> Pose {
    for _ in 0..55 {
        let [x, y, angle] = [Pose::x, Pose::y, Pose::angle].map(|of| 0.5 * (of(from) + of(to)));
        let middle = Pose::new(x, y, angle);
        *(if holds(middle) { &mut from } else { &mut to }) = middle;
    }
    from
}

/// Holds a look-up against the closed form: where its verdicts end, and from 1e-2 to 1e-9 either
/// side of the frontier. Returns the mean gap, as a share of the scale, at which they end.
pub fn audit(case: &Case, domain: PoseBox, kind_at: impl Fn(Pose) -> Option<Kind>) -> f64 {
    let (count, mut sum) = (50, 0.0);
    for [overlap, free] in case.crossings(domain, count) {
        for (kind, sign, way) in
            [(Kind::Overlap, -1.0, [overlap, free]), (Kind::Free, 1.0, [free, overlap])]
        {
            let end = last(way, |pose| kind_at(pose) == Some(kind));
            case.assert_right(kind_at(end), end);
            sum += case.gap(end).abs();
            for distance in (2..=9).map(|digits| 0.1_f64.powi(digits)) {
                let pose = last(way, |pose| sign * case.gap(pose) > distance);
                case.assert_right(kind_at(pose), pose);
            }
        }
    }
    sum / (2 * count) as f64
}
