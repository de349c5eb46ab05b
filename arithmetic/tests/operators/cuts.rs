//! Half-planes around and inside random conjunctions and disjunctions.

use nonoverlap_arithmetic::{Arithmetic, Cuts, HalfPlane, Interval, Linear, Real, Rect};

use crate::samples::{Samples, height};

/// A random condition's cuts, and whether it holds at `delta`.
fn condition<T: Real>(samples: &mut Samples, delta: [f64; 2], depth: u32) -> (Cuts<T>, bool) {
    if depth == 0 {
        let (model, value) = std::iter::repeat_with(|| {
            let model = samples.model::<T>();
            // Only the rounding slack decides a point that is on an edge, or an ulp from it.
            let edge =
                Linear { range: Interval::entire(), centre: T::ZERO, error: T::ZERO, ..model };
            let centre = T::nearest(-height(edge, delta));
            let edge = Linear { centre: samples.pick(&[centre, centre.next_up()]), ..edge };
            let model = samples.pick(&[model, model, edge]);
            Some((model, samples.value(model, delta)?))
        })
        .flatten()
        .next()
        .unwrap();
        return (model.at_most_zero(), value <= 0.0);
    }
    let (first, first_holds) = condition(samples, delta, depth - 1);
    let (second, second_holds) = condition(samples, delta, depth / 2);
    samples.pick(&[
        (Linear::both(first, second), first_holds && second_holds),
        (Linear::either(first, second), first_holds || second_holds),
    ])
}

fn within<T: Real>(planes: [HalfPlane<T>; 2], [x, y]: [f64; 2]) -> bool {
    planes.iter().all(|HalfPlane { normal: [a, b], offset }| {
        a.to_f64() * x + b.to_f64() * y + offset.to_f64() <= 0.0
    })
}

fn sandwich<T: Real>() {
    let (mut samples, mut cut) = (Samples::new(), [0; 2]);
    for trial in 0..20_000 {
        let delta = samples.delta();
        let (cuts, holds) = condition::<T>(&mut samples, delta, trial % 4);
        let (outer, inner) = (within(cuts.outer, delta), within(cuts.inner, delta));
        assert!(if holds { outer } else { !inner }, "{cuts:?} at {delta:?}");
        assert!(if holds { !cuts.is_outside() } else { !cuts.is_inside() }, "{cuts:?}");
        for [first, second] in [cuts.outer, cuts.inner] {
            assert!(first.offset >= second.offset, "{cuts:?}");
        }
        cut[0] += usize::from(!outer && !cuts.is_outside());
        cut[1] += usize::from(inner && !cuts.is_inside());
    }
    assert!(cut[0] > 500 && cut[1] > 500, "only {cut:?} points were decided by an edge");
}

#[test]
fn cuts_sandwich_the_condition() {
    sandwich::<f64>();
    sandwich::<f32>();
}

#[test]
fn a_corner_stays_sharp() {
    let [x, y] = Rect::around([Interval::constant(-1.0, 1.0); 2]).coordinates();
    let cuts: Cuts<f64> = Linear::both(x.at_most_zero(), y.at_most_zero());
    assert!(within(cuts.inner, [-1e-12, -1e-12]));
    assert!(!within(cuts.outer, [1e-12, -1.0]) && !within(cuts.outer, [-1.0, 1e-12]));
}
