//! Random polynomials of degree up to 12, with cancelling, huge and tiny coefficients, against
//! exact rationals.

use fastrand::Rng;
use nonoverlap::{Interval, Real, Shape, Turn, parse};
use nonoverlap_arithmetic::{Cuts, Formula, HalfPlane, Quadratic, Rect, Rough};
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use crate::between;

fn exact(value: impl Real) -> BigRational {
    BigRational::from_float(value.to_f64()).unwrap()
}

enum Term {
    Coordinate(usize),
    Constant(i32, i32),
    Power(Box<Term>, i32),
    Binary(char, Box<[Term; 2]>),
}

impl Term {
    fn random(rng: &mut Rng, degree: i32, depth: u32) -> Self {
        let share = rng.i32(0..=degree);
        let mut pair = |sign, [a, b]: [i32; 2]| {
            Self::Binary(sign, [a, b].map(|degree| Self::random(rng, degree, depth - 1)).into())
        };
        match (degree, depth, share + depth as i32) {
            (0, ..) => {
                let power = [0, 0, -1, -3, 5, -30, 20, -200][rng.usize(..8).min(rng.usize(..8))];
                Self::Constant(rng.i32(1..999), power - 2)
            }
            (_, 0, _) => Self::Power(Self::Coordinate(rng.usize(..2)).into(), degree),
            (.., choice) if choice % 4 == 0 => pair('+', [degree, share]),
            (.., choice) if choice % 4 == 1 => pair('-', [degree, share]),
            (2.., _, choice) if choice % 4 == 2 => {
                let power = rng.i32(2..=degree.min(5));
                Self::Power(Self::random(rng, degree / power, depth - 1).into(), power)
            }
            _ => pair('*', [share, degree - share]),
        }
    }

    fn text(&self) -> String {
        match self {
            Self::Coordinate(axis) => ["x", "y"][*axis].to_owned(),
            Self::Constant(digits, power) => format!("{digits}e{power}"),
            Self::Power(base, power) => format!("({})^{power}", base.text()),
            Self::Binary(sign, parts) => {
                format!("({} {sign} {})", parts[0].text(), parts[1].text())
            }
        }
    }

    fn at(&self, point: &[BigRational; 2]) -> BigRational {
        match self {
            Self::Coordinate(axis) => point[*axis].clone(),
            Self::Constant(digits, power) => exact(f64::from(*digits)) * exact(10.0).pow(*power),
            Self::Power(base, power) => base.at(point).pow(*power),
            Self::Binary('+', parts) => parts[0].at(point) + parts[1].at(point),
            Self::Binary('-', parts) => parts[0].at(point) - parts[1].at(point),
            Self::Binary(_, parts) => parts[0].at(point) * parts[1].at(point),
        }
    }
}

/// Only the sign of a level is specified, so each polynomial is compared with its own value at a
/// point, moved by a few roundings or by many. Returns whether the shape has one bound for its rounding.
fn try_polynomial<T: Real>(seed: u64) -> Option<bool> {
    let rng = &mut Rng::with_seed(seed);
    let degree = rng.i32(1..=12);
    let (term, size) =
        (Term::random(rng, degree, 3), [1.0, 1.0, 30.0, 1e-4, 1e9, 1e-25][rng.usize(..6)]);
    let point = [(); 2].map(|()| T::nearest(size * (2.0 * rng.f64() - 1.0)));
    let value = term.at(&point.map(exact));
    let near = value.to_f64().filter(|near| near.abs() < 1e300)?;
    let limit =
        near * (1.0 + [0.0, 3e-16, 1e-14, 1e-5, 0.5][rng.usize(..5)] * (2.0 * rng.f64() - 1.0));
    let text = format!("{} <= {limit:.800e}", term.text());
    let (shape, limit) = (parse(&text).ok()?, exact(limit));
    let is_inside = value <= limit;
    let context = format!("{text} at {point:?}");
    let check = |level: Interval<T>| {
        assert!(if is_inside { level.lo() <= T::ZERO } else { level.hi() > T::ZERO }, "{context}");
    };

    let region = point.map(|at| Interval::new(at, at).unwrap());
    let level = shape.forward(region);
    check(level);
    check(shape.forward_turned(region, Turn::new(Interval::new(T::ZERO, T::ZERO).unwrap())));
    if let Some([rounding, _]) = shape.rounding() {
        // The bound holds even where the kernel would not use it.
        let region = point.map(|at| between(at.to_f64(), at.to_f64()));
        let level = rounding.around(shape.evaluate(region.map(Rough)), region).0;
        assert!(if is_inside { level.lo() <= 0.0 } else { level.hi() > 0.0 }, "{context}");
    }

    let room = point.map(|at| Interval::new(at - at.abs(), at + at.abs()).unwrap());
    if let Some([x, y]) = shape.inflate(room, point) {
        for corner in [[x.lo(), y.lo()], [x.lo(), y.hi()], [x.hi(), y.lo()], [x.hi(), y.hi()]] {
            assert!(!(term.at(&corner.map(exact)) - &limit).is_positive(), "{context}");
        }
    }
    Some(shape.rounding().is_some())
}

#[test]
fn every_kernel_encloses_a_polynomial() {
    let count = std::env::var("SHAPES").map_or(200, |count| count.parse().unwrap());
    let bounded = (0..count).filter(|seed| try_polynomial::<f64>(*seed) == Some(true)).count();
    let single = (0..count / 2).filter_map(|seed| try_polynomial::<f32>(!seed)).count();
    assert!(bounded as u64 > count / 2 && single as u64 > count / 4, "{bounded} and {single}");
}

/// Cuts a polynomial in a rectangle through which its edge runs, and tries points all over that, and
/// just either side of each cut. Returns how many points were proven inside or outside.
fn try_cuts<T: Real>(seed: u64) -> Option<usize> {
    let rng = &mut Rng::with_seed(seed);
    let degree = rng.i32(2..=12);
    let (term, size) =
        (Term::random(rng, degree, 3), [1.0, 1.0, 30.0, 1e-4, 1e9, 1e-25][rng.usize(..6)]);
    let centre = [(); 2].map(|()| T::nearest(size * (2.0 * rng.f64() - 1.0)));
    let share = [2.0, 0.2, 0.03, 1e-3, 1e-6, 1e-13][rng.usize(..6)];
    let radius = [(); 2].map(|()| T::nearest(size * share * rng.f64().powi(3)));
    let at = |spot: [f64; 2]| {
        term.at(&[0, 1].map(|axis| exact(centre[axis]) + exact(radius[axis]) * exact(spot[axis])))
    };
    let mut coordinate = || f64::from(rng.i32(-10..=10).clamp(-8, 8)) / 8.0;
    let limit = at([coordinate(), coordinate()]).to_f64().filter(|near| near.abs() < 1e300)?;
    let text = format!("{} <= {limit:.800e}", term.text());
    let shape = parse(&text).ok()?;
    let Cuts { outer, inner } =
        shape.evaluate(Quadratic::<T, true>::coordinates(Rect { centre, radius }));

    let mut spots = vec![[coordinate(), coordinate()]];
    for (HalfPlane { normal, offset }, step) in [(outer[0], 3e-16), (inner[0], -3e-16)] {
        let (normal, value) = (normal.map(T::to_f64), step - offset.to_f64());
        let steep = usize::from(normal[1].abs() > normal[0].abs());
        for along in [-1.0, 1.0, coordinate()] {
            let mut spot = [along; 2];
            spot[steep] = (value - normal[1 - steep] * along) / normal[steep];
            spots.extend((spot[steep].abs() <= 1.0).then_some(spot));
        }
    }
    let is_proven = |spot: &&[f64; 2]| {
        let holds = |HalfPlane { normal: [a, b], offset }: &HalfPlane<T>| {
            !(exact(*a) * exact(spot[0]) + exact(*b) * exact(spot[1]) + exact(*offset))
                .is_positive()
        };
        let (may, must) = (outer.iter().all(holds), inner.iter().all(holds));
        let is_inside = at(**spot) <= exact(limit);
        assert!(
            if is_inside { may } else { !must },
            "{text} at {centre:?} + {radius:?} * {spot:?}"
        );
        must || !may
    };
    Some(spots.iter().filter(is_proven).count())
}

#[test]
fn second_order_cuts_enclose_a_polynomial() {
    let count = std::env::var("SHAPES").map_or(100, |count| count.parse().unwrap());
    let double: usize = (0..count).filter_map(try_cuts::<f64>).sum();
    let single: usize = (0..count / 2).filter_map(|seed| try_cuts::<f32>(!seed)).sum();
    assert!(double as u64 > count && single as u64 > count / 4, "{double} and {single}");
}

#[test]
fn second_order_cuts_lose_only_the_curvature_of_the_edge() {
    // Over a square of half-side r, the unit circle strays r²/2 from its tangent: r/2 of a half-side.
    let (disc, radius) = (parse("(x^2 + y^2)^3 + (x^2 + y^2)^2 <= 2").unwrap(), 1e-3);
    let rect = Rect { centre: [1.0, 0.0], radius: [radius; 2] };
    let Cuts { outer, inner } = disc.evaluate(Quadratic::<f64, false>::coordinates(rect));
    assert!((0.5 * radius..0.55 * radius).contains(&(inner[0].offset - outer[0].offset)));
}

#[test]
fn a_polynomial_keeps_its_digits_far_from_the_origin_and_on_its_boundary() {
    let level = |text: &str, x: [f64; 2]| {
        parse(text).unwrap().forward([between(x[0], x[1]), between(0.0, 0.0)])
    };
    assert!(level("(x - 1e9)^2 + y^2 <= 1", [1e9 + 0.9999; 2]).hi() < 0.0);
    assert!(level("x <= 1", [0.0, 1.0]).hi() <= 0.0);
    assert!(level("x^4 - y <= 1", [1e200, f64::INFINITY]).lo() > 0.0);
}

#[test]
fn a_round_shape_inflates_over_every_angle() {
    let (ring, angles) = (parse("1 <= x^2 + y^2 <= 4").unwrap(), between(-1.0, 9.0));
    let [x, _, angle] =
        ring.inflate_turned([between(0.0, 3.0); 2], Turn::new(angles), [1.5, 0.0, 0.0]).unwrap();
    assert!(ring.is_round() && angle == angles && x.width() > 0.5);
    assert!(!parse("(x - 1e-30)^2 + y^2 <= 4").unwrap().is_round());
}
