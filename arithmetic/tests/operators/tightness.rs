//! The rules say as much as the paver needs: a sound rule that said nothing would fail here.

use nonoverlap_arithmetic::operators::*;
use nonoverlap_arithmetic::{Arithmetic, Far, Interval, Linear, Operand, Rect};

use crate::subjects::Subject;

/// A point at which every operator is smooth.
const POINT: [f64; 2] = [0.6, 1.3];

fn around(point: [f64; 2], radius: f64) -> [Interval; 2] {
    point.map(|centre| Interval::between(centre - radius, centre + radius))
}

/// The operators that are neither constant nor vastly steep at [`POINT`].
fn ordinary() -> impl Iterator<Item = Subject<f64>> {
    let odd = ["Powi(0)", "Powi(i32::MAX)", "Powi(i32::MIN)", "0.7", "1e-9", "Floor", "Sign"];
    Subject::all()
        .into_iter()
        .filter(move |subject| !odd.iter().any(|name| subject.name.contains(name)))
}

#[test]
fn a_point_gives_a_narrow_value_and_is_found_again() {
    for subject in ordinary() {
        let z = (subject.forward)(around(POINT, 0.0));
        assert!(z.width() <= 1e-14 * z.magnitude(), "{} is {z}", subject.name);
        let [part, _] = (subject.backward)(z, [around(POINT, 0.5)[0], Interval::point(POINT[1])]);
        // The zigzag has the same value at 0.4.
        assert!(
            ["Max", "Zigzag"].contains(&subject.name) || part.unwrap().width() < 1e-13,
            "{}: {part:?}",
            subject.name
        );
    }
}

#[test]
fn inflation_takes_a_fair_share_of_the_room() {
    for subject in ordinary() {
        let z = (subject.forward)(around(POINT, 0.01));
        let operands = [0, 1].map(|axis| Operand {
            seed: around(POINT, 0.0)[axis],
            range: around(POINT, 0.5)[axis],
        });
        let [x, y] = (subject.inner)(z, operands);
        assert!(x.width() * y.width() > 0.7 * 0.02 * 0.02, "{}: {x} by {y}", subject.name);
    }
}

#[test]
fn models_are_second_order() {
    for subject in ordinary() {
        let [coarse, fine] = [1e-2, 1e-3]
            .map(|radius| (subject.linear)(Rect::around(around(POINT, radius)).coordinates()));
        let allowed = coarse.error / 90.0 + 1e-14 * fine.centre.abs();
        assert!(fine.error <= allowed, "{}: {coarse:?}, then {fine:?}", subject.name);
    }
}

#[test]
fn models_keep_their_slope_at_a_corner_or_an_edge() {
    let over = |lo, hi| Rect::<f64>::around([Interval::between(lo, hi); 2]).coordinates()[0];
    let power = |exponent| over(0.0, 1.0).binary(Pow, Linear::constant(exponent, exponent));
    // The best possible errors are 0.75, 0.125, 0.163 and 0.209.
    assert!(over(-1.0, 3.0).unary(Abs).error < 0.751);
    assert!(over(0.0, 1.0).unary(Sqrt).error < 0.126);
    assert!(power(2.5).error < 0.22 && power(0.3).error < 0.28);
}

#[test]
fn a_step_is_exact_between_its_jumps() {
    let (x, two) = (Interval::between(-9.0, 9.0), Interval::point(2.0));
    let seed = Operand { seed: Interval::point(2.5), range: x };
    assert_eq!(Interval::between(2.0, 2.9).unary(Floor), two);
    assert_eq!(Floor.inner(two, seed), Interval::between(2.0, 3.0_f64.next_down()));
    assert!(Floor.backward(two, x).unwrap().width() < 1.0 + 1e-14);
    assert_eq!(Sign.backward(Interval::between(0.5, 3.0), x), Interval::new(0.0, 9.0));
    assert!(Sign.inner(Interval::between(0.5, 3.0), seed).encloses(Interval::between(1e-300, 9.0)));
    let [across, _] = Rect::<f64>::around([Interval::between(2.49, 2.51); 2]).coordinates();
    assert_eq!(across.unary(Floor).error, 0.0);
    assert!(across.unary(Zigzag).error < 0.0051);
}

#[test]
fn rounding_keeps_a_sign() {
    let x: Interval = Interval::between(0.0, 1.0);
    assert_eq!(x.unary(Scale(0.3, 0.31)).lo(), 0.0);
    assert_eq!(x.unary(Scale(-0.31, -0.3)).hi(), 0.0);
    assert_eq!((x * x).lo(), 0.0);
    assert_eq!(x.unary(Powi(3)).lo(), 0.0);
    assert_eq!((x / Interval::at_least(1.0)).lo(), 0.0);
}

#[test]
fn the_leading_power_decides_far_away() {
    let [x, y] = [[10.0, 11.0], [-10.0, 10.0]]
        .map(|[lo, hi]| Far::<f64>::coordinate(Interval::between(lo, hi)));
    let square = x.unary(Square).binary(Add, y.unary(Square));
    let power =
        |base: Far<f64>, exponent| base.unary(Abs).binary(Pow, Far::constant(exponent, exponent));
    let quartic = x.unary(Powi(4)).binary(Add, y.unary(Powi(4)));
    let outgrows = [
        (quartic, x.binary(Mul, y).unary(Scale(3.0, 3.0))),
        (square.unary(Sqrt), x.unary(Scale(0.5, 0.5))),
        (square, x.unary(Powi(5)).unary(Cbrt)),
        (quartic.binary(Div, square), x),
        (power(x, 2.3).binary(Add, power(y, 2.3)), x),
        (square, power(x, 1.3)),
        (square, square.unary(Ln)),
    ];
    for (index, (larger, smaller)) in outgrows.into_iter().enumerate() {
        assert!(larger.binary(Sub, smaller).range.lo() > 0.0, "{index}: {larger:?}, {smaller:?}");
    }
}
