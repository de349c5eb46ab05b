//! Random polynomials of degree up to 12, with cancelling, huge and tiny coefficients, against
//! exact rationals.

use fastrand::Rng;
use nonoverlap::{Interval, Real, Shape, Turn, parse};
use nonoverlap_arithmetic::{Cuts, Formula, HalfPlane, Loss, Quadratic, Rect};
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

    /// One of the usual terms, or a product of the coordinates alone, or two joined at a corner.
    fn varied(rng: &mut Rng, degree: i32) -> Self {
        let product = || Self::Binary('*', [0, 1].map(Self::Coordinate).into());
        match rng.usize(..8) {
            0 => product(),
            1 => Self::Binary('v', [product(), Self::random(rng, degree.min(3), 2)].into()),
            2 => Self::Binary('^', [(); 2].map(|()| Self::random(rng, degree, 2)).into()),
            _ => Self::random(rng, degree, 3),
        }
    }

    fn text(&self) -> String {
        match self {
            Self::Coordinate(axis) => ["x", "y"][*axis].to_owned(),
            Self::Constant(digits, power) => format!("{digits}e{power}"),
            Self::Power(base, power) => format!("({})^{power}", base.text()),
            Self::Binary('v', parts) => format!("min({}, {})", parts[0].text(), parts[1].text()),
            Self::Binary('^', parts) => {
                format!("max(abs({}), {})", parts[0].text(), parts[1].text())
            }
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
            Self::Binary('v', parts) => parts[0].at(point).min(parts[1].at(point)),
            Self::Binary('^', parts) => parts[0].at(point).abs().max(parts[1].at(point)),
            Self::Binary(_, parts) => parts[0].at(point) * parts[1].at(point),
        }
    }

    /// How fast a term with no corner changes as the point moves along `way`.
    fn slope(&self, point: &[BigRational; 2], way: &[BigRational; 2]) -> BigRational {
        match self {
            Self::Coordinate(axis) => way[*axis].clone(),
            Self::Constant(..) => exact(0.0),
            Self::Power(base, power) => {
                exact(f64::from(*power)) * base.at(point).pow(power - 1) * base.slope(point, way)
            }
            Self::Binary(sign, parts) => {
                let [a, b] = parts.each_ref().map(|part| part.slope(point, way));
                match sign {
                    '+' => a + b,
                    '-' => a - b,
                    _ => a * parts[1].at(point) + b * parts[0].at(point),
                }
            }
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
        let level =
            Loss::new(rounding.level, region).around(shape.evaluate(region.map(Interval::rough)));
        assert!(if is_inside { level.lo() <= 0.0 } else { level.hi() > 0.0 }, "{context}");
    }

    let room = point.map(|at| Interval::new(at - at.abs(), at + at.abs()).unwrap());
    if let Some([x, y]) = shape.inflate(room, point) {
        for corner in [[x.lo(), y.lo()], [x.lo(), y.hi()], [x.hi(), y.lo()], [x.hi(), y.hi()]] {
            assert!(!(term.at(&corner.map(exact)) - &limit).is_positive(), "{context}");
        }
    }
    let (turn, _) = turned(point);
    if let Some([x, y, angles]) =
        shape.inflate_turned(room, turn, [point[0], point[1], T::nearest(4.0_f64.atan2(3.0))])
        && angles.encloses(between(4.0_f64.atan2(3.0) - 5e-16, 4.0_f64.atan2(3.0) + 5e-16).cast())
    {
        for corner in [[x.lo(), y.lo()], [x.lo(), y.hi()], [x.hi(), y.lo()], [x.hi(), y.hi()]] {
            assert!(term.at(&turned(corner).1) <= limit, "{context}");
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

/// Angles around the one whose cosine is ⅗ and whose sine is ⅘, and the point turned by that.
fn turned<T: Real>(point: [T; 2]) -> (Turn<T>, [BigRational; 2]) {
    let ([x, y], angle) = (point.map(exact), 4.0_f64.atan2(3.0));
    let mix = |a: f64, b: f64| (exact(a) * &x + exact(b) * &y) / exact(5.0);
    (Turn::new(between(angle - 1e-15, angle + 1e-15).cast()), [mix(3.0, -4.0), mix(4.0, 3.0)])
}

/// A region that holds the point, often on a side or at a corner, where a lost rounding would show.
fn region_around<T: Real>(point: [T; 2], rng: &mut Rng) -> [Interval<T>; 2] {
    let share = [1.0, 0.1, 1e-3, 1e-7][rng.usize(..4)];
    point.map(|at| {
        let mut reach = || at.abs() * T::nearest(share * [0.0, 0.0, 0.3, 2.0][rng.usize(..4)]);
        Interval::new(at - reach(), at + reach()).unwrap()
    })
}

/// Contracts around a point that lies within a rounding of the edge. Returns how many times that cut
/// something off.
fn try_contraction<T: Real>(seed: u64) -> Option<usize> {
    let rng = &mut Rng::with_seed(seed);
    let degree = rng.i32(1..=12);
    let (term, size) =
        (Term::varied(rng, degree), [1.0, 1.0, 30.0, 1e-4, 1e9, 1e-25][rng.usize(..6)]);
    let point = [(); 2].map(|()| T::nearest(size * (2.0 * rng.f64() - 1.0)));
    let (is_turned, (turn, image)) = (rng.bool(), turned(point));
    let value = term.at(&if is_turned { image } else { point.map(exact) });
    let limit = value.to_f64().filter(|near| near.abs() < 1e300)?;
    let text = format!("{} <= {limit:.800e}", term.text());
    let (shape, is_inside) = (parse(&text).ok()?, value <= exact(limit));
    let cuts = |_: &_| {
        let region = region_around(point, rng);
        let kept = match (is_turned, is_inside) {
            (false, true) => shape.contract(region),
            (false, false) => shape.contract_outside(region),
            (true, true) => shape.contract_turned(region, turn).map(|[x, y, _]| [x, y]),
            (true, false) => shape.contract_outside_turned(region, turn).map(|[x, y, _]| [x, y]),
        };
        let holds = kept.is_some_and(|[x, y]| x.contains(point[0]) && y.contains(point[1]));
        assert!(holds, "{text} lost {point:?} of {region:?}, turned: {is_turned}");
        kept != Some(region)
    };
    Some((0..40).filter(cuts).count())
}

#[test]
fn contraction_loses_no_point_of_a_polynomial() {
    let count = std::env::var("SHAPES").map_or(200, |count| count.parse().unwrap());
    let double: usize = (0..count).filter_map(try_contraction::<f64>).sum();
    let single: usize = (0..count / 2).filter_map(|seed| try_contraction::<f32>(!seed)).sum();
    assert!(double as u64 > 4 * count && single as u64 > count, "{double} and {single}");
}

/// Returns whether the slopes have one bound for their rounding.
fn try_slopes<T: Real>(seed: u64) -> Option<bool> {
    let rng = &mut Rng::with_seed(seed);
    let degree = rng.i32(1..=12);
    let (term, size) =
        (Term::random(rng, degree, 3), [1.0, 1.0, 30.0, 1e-4, 1e9, 1e-25][rng.usize(..6)]);
    let point = [(); 2].map(|()| T::nearest(size * (2.0 * rng.f64() - 1.0)));
    // The compiler would take a root of both sides of a lone power, which changes the level's slopes.
    let term =
        Term::Binary('+', [term, Term::Binary('*', [0, 1].map(Term::Coordinate).into())].into());
    let (text, (turn, image)) = (format!("{} <= 0.3", term.text()), turned(point));
    let shape = parse(&text).ok()?;
    let check = |slopes: &[Interval<T>], at: &[BigRational; 2], ways: &[[BigRational; 2]]| {
        for (slope, way) in slopes.iter().zip(ways) {
            let (truth, end) =
                (term.slope(at, way), |end: T| BigRational::from_float(end.to_f64()));
            let holds = end(slope.lo()).is_none_or(|lo| lo <= truth)
                && end(slope.hi()).is_none_or(|hi| truth <= hi);
            assert!(holds, "{text} at {point:?} has no slope in {slope:?}");
        }
    };
    let fifths = |way: [f64; 2]| way.map(|part| exact(part) / exact(5.0));
    for region in [point.map(|at| Interval::new(at, at).unwrap()), region_around(point, rng)] {
        check(&shape.gradient(region), &point.map(exact), &[[5.0, 0.0], [0.0, 5.0]].map(fifths));
        let ways = [fifths([3.0, 4.0]), fifths([-4.0, 3.0]), [-&image[1], image[0].clone()]];
        check(&shape.gradient_turned(region, turn), &image, &ways);
    }
    Some(shape.rounding().is_some_and(|[plain, _]| plain.slope.is_some()))
}

#[test]
fn the_gradient_encloses_the_slopes_of_a_polynomial() {
    let count = std::env::var("SHAPES").map_or(100, |count| count.parse().unwrap());
    let bounded = (0..count).filter(|seed| try_slopes::<f64>(*seed) == Some(true)).count();
    let single = (0..count / 2).filter_map(|seed| try_slopes::<f32>(!seed)).count();
    assert!(bounded as u64 > count / 2 && single as u64 > count / 4, "{bounded} and {single}");
}

#[test]
fn a_saddle_is_neither_inside_nor_outside() {
    let square = Rect { centre: [0.0; 2], radius: [1.0; 2] };
    for text in ["x*y <= 0.1", "x*y >= 0.1", "-x*y <= 0.1", "abs(x*y) <= 0.1"] {
        let cuts = parse(text).unwrap().evaluate(Quadratic::<f64, false>::coordinates(square));
        assert!(!cuts.is_inside() && !cuts.is_outside(), "{text}");
    }
}

/// Cuts a polynomial in a rectangle through which its edge runs, and tries points all over that, and
/// just either side of each cut. Returns how many points were proven inside or outside.
fn try_cuts<T: Real>(seed: u64) -> Option<usize> {
    let rng = &mut Rng::with_seed(seed);
    let degree = rng.i32(1..=12);
    let (term, size) =
        (Term::varied(rng, degree), [1.0, 1.0, 30.0, 1e-4, 1e9, 1e-25][rng.usize(..6)]);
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
    let sparse = shape.evaluate(Quadratic::<T, true>::coordinates(Rect { centre, radius }));
    let dense = shape.evaluate(Quadratic::<T, false>::coordinates(Rect { centre, radius }));
    assert_eq!(format!("{sparse:?}"), format!("{dense:?}"), "{text}");
    let Cuts { outer, inner } = sparse;

    let mut spots = vec![[coordinate(), coordinate()], [1.0, 1.0], [1.0, -1.0]];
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
