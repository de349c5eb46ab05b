//! Long chains of pieces, holes and half-planes keep their meaning, and far parts are skipped.

use std::cell::Cell;
use std::f64::consts::TAU;

use fastrand::Rng;
use nonoverlap::{Interval, Outside, Shape, Turn};
use nonoverlap_arithmetic::operators::{Binary, Unary};
use nonoverlap_arithmetic::{Arithmetic, Fence, Outline, Rect};

use crate::exact::{Number, Point};
use crate::kernels::{claims, evaluate, rect_near, samples};
use crate::random::signed;
use crate::{between, effort, holds, shape};

thread_local!(static STEPS: Cell<usize> = const { Cell::new(0) });

/// Plain intervals that count what is done with them.
#[derive(Clone, Copy)]
struct Counted(Interval);

fn counted<T>(value: T) -> T {
    STEPS.set(STEPS.get() + 1);
    value
}

impl Arithmetic for Counted {
    type Truth = Interval;

    fn constant(lo: f64, hi: f64) -> Self {
        Self(counted(Interval::constant(lo, hi)))
    }
    fn unary(self, operator: impl Unary) -> Self {
        Self(counted(self.0.unary(operator)))
    }
    fn binary(self, operator: impl Binary, other: Self) -> Self {
        Self(counted(self.0.binary(operator, other.0)))
    }
    fn at_most_zero(self) -> Interval {
        counted(self.0)
    }
    fn both(first: Interval, second: Interval) -> Interval {
        counted(Interval::both(first, second))
    }
    fn either(first: Interval, second: Interval) -> Interval {
        counted(Interval::either(first, second))
    }
    fn within(outline: Outline<'_>, [x, y]: [Self; 2]) -> Interval {
        counted(Interval::within(outline, [x.0, y.0]))
    }
    fn beyond(fence: &Fence, [x, y]: [Self; 2]) -> Option<Interval> {
        counted(Interval::beyond(fence, [x.0, y.0]))
    }
}

fn steps(shape: &impl Shape, [x, y]: [f64; 2]) -> usize {
    STEPS.set(0);
    shape.evaluate([x, y].map(|at| Counted(between(at, at))));
    STEPS.get()
}

/// Pieces about 1 across around (#x, #y). In each, `u` and `v` stand for the point turned about that.
const PIECES: [&str; 8] = [
    "(x - #x)^2 + (y - #y)^2 <= 0.3",
    "x^2 - 2*#x*x + y^2 - 2*#y*y + #x^2 + #y^2 <= 0.3",
    "#u^2 + 9*#v^2 <= 0.5",
    "abs(#u) <= 0.6 && abs(#v) <= 0.2",
    "#u >= 0 && #v >= 0 && #u + #v <= 0.7",
    "sqrt(#u) <= 0.8 - abs(#v) && abs(#v) <= 0.5",
    "(#u^2 + #v^2)^2 - 0.5*#u*#v <= 0.002",
    "polygon((#x, #y), (#x + 0.6, #y), (#x, #y - 0.7))",
];

fn scattered(rng: &mut Rng, kinds: &[&str], count: usize, spread: f64) -> Vec<(String, [f64; 2])> {
    let piece = |index: usize| {
        let ([x, y], angle) =
            ([(); 2].map(|()| (100.0 * spread * signed(rng)).round() / 100.0), rng.u8(..));
        let text = kinds[index % kinds.len()]
            .replace("#u", &format!("(cos({angle})*(x - #x) + sin({angle})*(y - #y))"))
            .replace("#v", &format!("(cos({angle})*(y - #y) - sin({angle})*(x - #x))"));
        (
            format!("({})", text.replace("#x", &format!("({x})")).replace("#y", &format!("({y})"))),
            [x, y],
        )
    };
    (0..count).map(piece).collect()
}

fn joined(pieces: &[(String, [f64; 2])], separator: &str) -> String {
    Vec::from_iter(pieces.iter().map(|(text, _)| text.as_str())).join(separator)
}

#[test]
fn many_pieces_or_holes_are_the_sum_of_their_parts() {
    for seed in 0..effort() as u64 {
        let rng = &mut Rng::with_seed(seed);
        let pieces = scattered(rng, &PIECES, 21, 2.0);
        let alone: Vec<_> = pieces.iter().map(|(text, _)| shape(text)).collect();
        let union = shape(&format!("x^2 + y^2 <= 5 && ({})", joined(&pieces, " || ")));
        let plate = shape(&format!("x^2 + y^2 <= 5 && !{}", joined(&pieces, " && !")));
        for _ in 0..300 {
            let at = [2.6 * signed(rng), 2.6 * signed(rng)];
            let (is_in_disc, is_in_piece) = (
                at[0].hypot(at[1]) < 5_f64.sqrt(),
                alone.iter().any(|piece| holds(piece, at).unwrap()),
            );
            let point = at.map(Number::of);
            let rect = rect_near::<f64>(rng, &point, [0.2; 2]);
            for (shape, truth) in
                [(&union, is_in_disc && is_in_piece), (&plate, is_in_disc && !is_in_piece)]
            {
                assert_eq!(
                    [holds(shape, at), holds(&Outside(shape), at)],
                    [Some(truth), Some(!truth)],
                    "{at:?}"
                );
                let quarter = Turn::new(between(TAU / 4.0, TAU / 4.0));
                assert_eq!(
                    shape.forward_turned([at[1], -at[0]].map(|at| between(at, at)), quarter).hi()
                        <= 0.0,
                    truth
                );
                assert!(
                    claims(rect, &evaluate(shape, rect), &point)
                        .is_none_or(|[outer, inner]| if truth { outer } else { !inner })
                );
                assert!(
                    !truth || shape.contract(at.map(|at| between(at - 0.1, at + 0.1))).is_some()
                );
            }
        }
    }
}

#[test]
fn a_point_pays_for_the_pieces_near_it() {
    for kind in PIECES {
        let rng = &mut Rng::with_seed(1);
        let pieces = scattered(rng, &[kind], 64, 30.0);
        let alone = steps(&shape(&pieces[0].0), pieces[0].1);
        for text in [joined(&pieces, " || "), format!("!{}", joined(&pieces, " && !"))] {
            let shape = shape(&text);
            let mean =
                pieces.iter().map(|(_, at)| steps(&shape, *at)).sum::<usize>() / pieces.len();
            assert!(mean < 2 * alone + 30, "{kind}: {mean} steps, against {alone} for one piece");
        }
    }
}

#[test]
fn many_half_planes_are_one_outline_with_the_same_points() {
    for seed in 0..10 * effort() as u64 {
        let rng = &mut Rng::with_seed(seed);
        let (count, shift) = (rng.usize(24..60), [0, 0, 1_000_000][rng.usize(..3)]);
        // Some repeat, and some miss the polygon.
        let mut sides: Vec<[i64; 3]> = Vec::new();
        for index in 0..count {
            let (sin, cos) = (TAU * (index as f64 + rng.f64()) / count as f64).sin_cos();
            let [a, b] = [cos, sin].map(|part| (part * 1e4) as i64);
            sides.extend(vec![[a, b, rng.i64(10_000..10_100) + a * shift]; rng.usize(1..3)]);
        }
        rng.shuffle(&mut sides);
        let each = |sign: &str| {
            Vec::from_iter(sides.iter().map(|[a, b, c]| format!("{a}*x + {b}*y {sign} {c}")))
        };
        let (inside, outside) = (shape(&each("<=").join(" && ")), shape(&each(">=").join(" || ")));
        assert!(steps(&inside, [0.0; 2]) == 1 && steps(&outside, [0.0; 2]) == 1, "seed {seed}");
        let truth = |[x, y]: &Point| {
            let of = |number: &i64| Number::ratio(*number, 1);
            sides.iter().all(|[a, b, c]| (&(&(&of(a) * x) + &(&of(b) * y)) - &of(c)).sign() <= 0)
        };
        for size in [0.3, 1e-6, 1e-13] {
            let (sin, cos) = (4.0 * signed(rng)).sin_cos();
            let reach =
                |&[a, b, c]: &[i64; 3]| (a as f64 * cos + b as f64 * sin) / (c - a * shift) as f64;
            let radius = 1.0 / sides.iter().map(reach).fold(0.0, f64::max);
            let rect: Rect<f64> = rect_near(
                rng,
                &[shift as f64 + radius * cos, radius * sin].map(Number::of),
                [size; 2],
            );
            for point in samples(rng, rect) {
                for (shape, truth) in [(&inside, truth(&point)), (&outside, !truth(&point))] {
                    let [outer, inner] = claims(rect, &evaluate(shape, rect), &point).unwrap();
                    assert!(if truth { outer } else { !inner }, "seed {seed}");
                }
            }
        }
    }
}

#[test]
fn half_planes_that_bound_nothing_or_no_area_stay_as_they_are() {
    let tangents = Vec::from_iter((-10..=10).map(|at| format!("y >= {}*x - {}", 2 * at, at * at)))
        .join(" && ");
    assert_eq!(holds(&shape(&tangents), [0.0, 1e40]), Some(true));
    assert_eq!(holds(&shape(&format!("{tangents} && x^2 + y^2 <= 4")), [0.0, 1.9]), Some(true));
    assert_ne!(holds(&shape(&format!("{tangents} && y <= 0")), [0.2, 0.0]), Some(false));
    assert_eq!(holds(&shape(&format!("{tangents} && y <= -1")), [0.0, -0.5]), Some(false));
}
