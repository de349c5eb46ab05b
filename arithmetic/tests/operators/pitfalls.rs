//! Small inputs that other interval tools have got wrong.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_3};

use nonoverlap_arithmetic::operators::*;
use nonoverlap_arithmetic::{Arithmetic, Interval, Operand};

const INFINITY: f64 = f64::INFINITY;

fn span(lo: f64, hi: f64) -> Interval {
    Interval::new(lo, hi).unwrap()
}

/// Inflates `seed` within `range`, keeping the operator's value in `allowed`.
fn inflate(operator: impl Unary, allowed: Interval, range: Interval, seed: f64) -> Interval {
    let operand = Operand { seed: Interval::point(seed), range };
    operand.within(operator.inner(allowed, operand))
}

/// The first lies within the second, and all but fills it.
#[track_caller]
fn assert_fills(inner: Interval, outer: Interval) {
    assert!(outer.encloses(inner) && outer.width() - inner.width() < 1e-12, "{inner} in {outer}");
}

#[test]
fn inflation_rounds_inward() {
    let inflated =
        inflate(Scale(0.99, 0.99_f64.next_up()), span(0.0, INFINITY), span(-10.0, 10.0), 2.0);
    assert_fills(inflated, span(0.0, 10.0));
}

#[test]
fn inflation_of_one_value_used_twice() {
    let (x, allowed) =
        (Operand { seed: span(0.25, 0.25), range: span(-3.0, 3.0) }, span(-INFINITY, 1.0));
    let both = |[left, right]: [Interval; 2]| x.within(left.intersect(right).unwrap());
    let product = both(Mul.inner(allowed, x, x));
    assert!(span(-1.0, 1.0).encloses(product) && product.width() > 0.5, "{product}");
    assert_fills(both(Add.inner(allowed, x, x)), span(-3.0, 0.5));
}

#[test]
fn inflation_keeps_its_seed() {
    assert_fills(inflate(Abs, span(1.0, INFINITY), span(-3.0, 3.0), 2.0), span(1.0, 3.0));
}

#[test]
fn inflation_of_a_negative_power() {
    assert_fills(inflate(Powi(-1), span(1.0, 2.0), span(-3.0, 3.0), 0.7), span(0.5, 1.0));
}

#[test]
fn inflation_across_an_extremum() {
    let inflated = inflate(Cos, span(0.5, INFINITY), span(-10.0, 10.0), 0.2);
    assert_fills(inflated, span(-FRAC_PI_3, FRAC_PI_3));
}

#[test]
fn backward_square_root_of_a_negative_number() {
    assert_eq!(Sqrt.backward(span(-4.0, -2.0), Interval::entire()), None);
}

#[test]
fn backward_at_the_edge_of_a_domain() {
    let sum = Sqrt.backward(span(-INFINITY, 0.0), span(-10.0, 0.0)).unwrap();
    assert_fills(span(0.0, 0.0), Add.backward_left(sum, span(-5.0, 0.0), span(-5.0, 0.0)).unwrap());
}

#[test]
fn backward_powers() {
    assert_fills(span(-3.0, 3.0), Powi(3).backward(span(-27.0, 27.0), span(-5.0, 5.0)).unwrap());
    let x = span(-4.0, 4.0);
    assert_eq!(Square.backward(span(-16.0, 16.0), x), Some(x));
    assert_eq!(Powi(2).backward(span(-16.0, 16.0), x), Some(x));
    assert_eq!(Powi(0).backward(span(1.0, 1.0), x), Some(x));
}

#[test]
fn backward_rules_that_must_change_nothing() {
    assert_eq!(Abs.backward(span(-1.9, 0.2), span(-0.2, 0.2)), Some(span(-0.2, 0.2)));
    assert_eq!(Sin.backward(span(0.0, 0.0), span(0.0, 0.0)), Some(span(0.0, 0.0)));
    assert_eq!(Asin.backward(span(0.0, 1.0), span(0.0, 0.5)), Some(span(0.0, 0.5)));
}

#[test]
fn a_huge_angle() {
    let x = span(6_746_518_849.12, 6_746_518_851.29);
    let allowed = span(x.mid().cos() - 0.1, x.mid().cos() + 0.1);
    let (outer, inner) = (Cos.backward(allowed, x).unwrap(), inflate(Cos, allowed, x, x.mid()));
    assert!(inner.width() > 0.1 && outer.width() < 1.0, "{inner} and {outer}");
    for step in 0..=1000 {
        let angle = x.lo() + x.width() * f64::from(step) / 1000.0;
        let holds = allowed.contains(angle.cos());
        assert!(if holds { outer.contains(angle) } else { !inner.contains(angle) }, "{angle}");
    }
}

#[test]
fn atan2_on_an_axis() {
    assert_fills(
        span(FRAC_PI_2, FRAC_PI_2.next_up()),
        span(1.0, 1.0).binary(Atan2, span(0.0, 0.0)),
    );
}

#[test]
fn a_fractional_exponent() {
    let third = span(1.0 / 3.0, (1.0_f64 / 3.0).next_up());
    let value = span(1.0, 2.0).unary(Scale(4.0, 4.0)).unary(Abs).binary(Pow, third);
    assert_fills(span(4.0_f64.cbrt(), 2.0), value);
}
