//! The macro and the interpreter agree bit for bit, on every instruction set.

use fastrand::Rng;
use nonoverlap::{Pair, Pose, Shape, Turn, overlap};
use nonoverlap_arithmetic::simd::{InstructionSet, Job};
use nonoverlap_arithmetic::{Cuts, Lanes, Rect};

use crate::kernels::evaluate;
use crate::random::signed;
use crate::{between, shape};

overlap!(
    arrow: polygon((-1, -0.2), (0.3, -0.2), (0.3, -0.6), (1, 0), (0.3, 0.6), (sqrt(0.09), 1/5), (-1, 0.2)),
    hook: path("M-1 -1 H1 A0.5 0.7 20 0 1 1 0 C0 0 1 1 0 1 Q-1 1 -1 0 Z m0.5 0.5 h0.3 v0.3"),
    mixed: hook && !arrow || x^2 + y^2 <= 0.25,
    dot(a, b): (x - a)^2 + (y - b)^2 <= 0.04,
    dots: dot(-1, -1) || dot(0, -1) || dot(1, -0.9) || dot(-1, 0.1) || dot(0.2, 0) || dot(1, 0.3) || arrow,
    tile(a, b): abs(x - a) + abs(y - b) <= 0.3,
    sieve: hook && !dots && !tile(-1, 1) && !tile(0, 0.9) && !tile(0.5, 0.5) && !tile(-0.6, -0.6)
        && !tile(0.5, -0.5) && !tile(1.3, -0.4),
);

struct InLanes<'a, S>(&'a S, [Rect<f64>; 8]);

impl<S: Shape> Job for InLanes<'_, S> {
    type Output = ();

    fn run<L: Lanes<Real = f64>>(self) {
        let Self(shape, rects) = self;
        let each = |part: fn(&Rect<f64>) -> [f64; 2]| {
            [0, 1].map(|axis| L::from_fn(|lane| part(&rects[lane])[axis]))
        };
        let cuts: Cuts<L> = shape.evaluate(
            Rect { centre: each(|rect| rect.centre), radius: each(|rect| rect.radius) }
                .coordinates(),
        );
        for (lane, rect) in rects.into_iter().enumerate().take(L::COUNT) {
            let alone = evaluate(shape, rect);
            for (all, one) in
                cuts.outer.iter().chain(&cuts.inner).zip(alone.outer.iter().chain(&alone.inner))
            {
                assert_eq!(
                    (all.normal.map(|part| part.lane(lane)), all.offset.lane(lane)),
                    (one.normal, one.offset)
                );
            }
        }
    }
}

fn agree(generated: impl Shape + Copy) {
    let (parsed, rng) = (shape(&generated.to_string()), &mut Rng::with_seed(0));
    assert_eq!(generated.outline(), nonoverlap_arithmetic::Formula::outline(&parsed));
    for _ in 0..40 {
        let rects = [(); 8].map(|()| Rect {
            centre: [1.3 * signed(rng), 1.3 * signed(rng)],
            radius: [0.3 * rng.f64(); 2],
        });
        InstructionSet::available().for_each(|lanes| lanes.run(InLanes(&parsed, rects)));
        let (rect, angle) = (rects[0], signed(rng));
        let (region, turn) =
            ([rect.side(0), rect.side(1)], Turn::new(between(angle, angle + 0.01)));
        macro_rules! same {
            ($($kernel:ident($($argument:expr),*)),*) => {
                $(assert_eq!(generated.$kernel($($argument),*), parsed.$kernel($($argument),*));)*
            };
        }
        same!(
            forward(region),
            gradient(region),
            contract(region),
            contract_outside(region),
            inflate(region, rect.centre)
        );
        same!(forward_turned(region, turn), contract_turned(region, turn));
        assert_eq!(evaluate(&generated, rect), evaluate(&parsed, rect));
    }
    let pose = Pose::new(2.0, 1.5, 1.0);
    assert_eq!(
        Pair::new(generated, arrow).clearance(pose, 1e-6),
        Pair::new(&parsed, arrow).clearance(pose, 1e-6)
    );
}

#[test]
fn outlines_agree() {
    agree(arrow);
    agree(hook);
    agree(mixed);
}

#[test]
fn fenced_chains_agree() {
    agree(dots);
    agree(sieve);
}
