//! Bézier curves and arcs, against their exact points and against inequalities.

use fastrand::Rng;
use nonoverlap::{Drawing, Real, Shape};

use crate::exact::{self, Number, Point};
use crate::kernels::{claims, evaluate, rect_near, samples};
use crate::random::{Polygon, signed};
use crate::{effort, holds, shape};

/// De Casteljau's point of a Bézier curve.
fn bezier(controls: &[Point], t: &Number) -> Point {
    match controls {
        [point] => point.clone(),
        _ => bezier(
            &Vec::from_iter(controls.windows(2).map(|two| exact::between(&two[0], &two[1], t))),
            t,
        ),
    }
}

/// No cut near a curve may claim a point of it. Returns whether the cuts were sharp.
fn check_curve<T: Real>(
    rng: &mut Rng,
    shape: &impl Shape,
    size: f64,
    finest: f64,
    point: impl Fn(f64) -> Point,
    truth: Option<&dyn Fn(&Point) -> bool>,
) -> bool {
    let (share, t) =
        (finest.powf(rng.f64()), [0.0, 0.5, 1.0, rng.f64(), rng.f64()][rng.usize(..5)]);
    let rect = rect_near::<T>(rng, &point(t), [size * share; 2]);
    let cuts = evaluate(shape, rect);
    for step in [-0.5, -0.1, 0.0, 0.1, 0.5] {
        let claims = claims(rect, &cuts, &point((t + step * share).clamp(0.0, 1.0)));
        assert!(claims.is_none_or(|claims| claims == [true, false]), "{shape} at {rect:?}");
    }
    for (point, truth) in samples(rng, rect).iter().zip(truth.iter().cycle()) {
        let [outer, inner] = claims(rect, &cuts, point).unwrap();
        assert!(if truth(point) { outer } else { !inner }, "{shape} at {rect:?}");
    }
    cuts.inner[0].offset - cuts.outer[0].offset < T::of(0.1)
}

#[test]
fn no_cut_claims_a_point_of_a_bezier_curve() {
    let mut sharp = 0;
    for seed in 0..100 * effort() as u64 {
        let rng = &mut Rng::with_seed(seed);
        let mut polygon = Polygon::awkward(rng);
        polygon.digits.truncate(rng.usize(3..=4));
        let numbers = polygon.text().replace(['(', ')'], " ").replace("polygon", "");
        let (start, rest) = numbers.split_once(" , ").unwrap();
        let shape = shape(&format!(
            "path('M{start} {}{rest}')",
            if polygon.digits.len() == 3 { 'Q' } else { 'C' }
        ));
        let (controls, floats) = (polygon.corners(), polygon.floats());
        let size = floats
            .iter()
            .map(|at| (at[0] - floats[0][0]).hypot(at[1] - floats[0][1]))
            .fold(1e-20, f64::max);
        let point = |t: f64| bezier(&controls, &Number::of(t));
        sharp += usize::from(check_curve::<f64>(rng, &shape, size, 1e-15, point, None));
        if size > 1e-25 {
            check_curve::<f32>(rng, &shape, size, 1e-6, point, None);
        }
    }
    assert!(sharp > 30 * effort(), "{sharp}");
}

#[test]
fn a_bezier_graph_is_its_polynomial() {
    // x is 3t, so the top edge is the graph of a cubic.
    let graph = shape("path('M0 0 V1 C1 1.25 2 0.5 3 0.75 V0')");
    let controls = [[0.0, 1.0], [1.0, 1.25], [2.0, 0.5], [3.0, 0.75]].map(|at| at.map(Number::of));
    let truth = |[x, y]: &Point| {
        let t = x * &Number::ratio(1, 3);
        let below = (y - &bezier(&controls, &t)[1]).sign() <= 0;
        below && y.sign() >= 0 && x.sign() >= 0 && (&t - &Number::of(1.0)).sign() <= 0
    };
    let rng = &mut Rng::with_seed(2);
    for _ in 0..40 * effort() {
        let point = |t: f64| bezier(&controls, &Number::of(t));
        check_curve::<f64>(rng, &graph, 1.0, 1e-15, point, Some(&truth));
        check_curve::<f32>(rng, &graph, 1.0, 1e-6, point, Some(&truth));
    }
}

#[test]
fn arcs_are_their_exact_ellipses() {
    let mut sharp = 0;
    // Points of the unit circle: a half turn apart, a quarter, and close together.
    let ends = [[-1e8, 0.0], [0.0, 1e8], [6e7, -8e7], [99_712e3, 7_584e3]];
    for seed in 0..60 * effort() as u64 {
        let rng = &mut Rng::with_seed(seed);
        let (a, power) = (rng.i64(1..100), rng.i32(-12..12));
        let b = if rng.bool() { a } else { rng.i64(1..100) * [1, 1000][rng.usize(..2)] };
        let centre = [rng.i64(-9..9) * [1, 100_000][rng.usize(..2)], rng.i64(-9..9)];
        let [u, v] = ends[rng.usize(..4)].map(|part| part as i64);
        let is_upright = rng.bool();
        let radii = if is_upright {
            format!("{b}e{power} {a}e{power} 90")
        } else {
            format!("{a}e{power} {b}e{power} 0")
        };
        let at = |[u, v]: [i64; 2]| {
            let [x, y] = [centre[0] * 100_000_000 + a * u, centre[1] * 100_000_000 + b * v];
            format!("{x}e{0} {y}e{0}", power - 8)
        };
        let (start, end, is_short) = (at([100_000_000, 0]), at([u, v]), v > 0);
        let [first, second] = [!is_short, is_short].map(u8::from);
        let ellipse = shape(&match rng.bool() {
            true => {
                format!("path('M{start} A{radii} {first} 1 {end} A{radii} {second} 1 {start}')")
            }
            false => {
                format!("path('M{start} A{radii} {second} 0 {end} A{radii} {first} 0 {start}')")
            }
        });
        let ([x, y], [a, b]) = (
            centre.map(|part| Number::decimal(part, power)),
            [a, b].map(|part| Number::decimal(part, power)),
        );
        let point = |t: f64| {
            // The tangent of half the angle gives rational points.
            let (one, slope) = (Number::of(1.0), Number::of((t * 3.0).tan()));
            let scale = Number((&one + &(&slope * &slope)).0.recip());
            let (cos, sin) = (&(&one - &(&slope * &slope)) * &scale, &(&slope + &slope) * &scale);
            [&x + &(&a * &cos), &y + &(&b * &sin)]
        };
        let truth = |point: &Point| {
            let [u, v, w] =
                [&(&point[0] - &x) * &b, &(&point[1] - &y) * &a, &a * &b].map(|part| &part * &part);
            (&(&u + &v) - &w).sign() <= 0
        };
        sharp +=
            usize::from(check_curve::<f64>(rng, &ellipse, a.near(), 1e-15, point, Some(&truth)));
        check_curve::<f32>(rng, &ellipse, a.near(), 1e-6, point, Some(&truth));
    }
    assert!(sharp > 20 * effort(), "{sharp}");
}

#[test]
fn tilted_half_turns_are_followed_as_closely_as_other_arcs() {
    let rng = &mut Rng::with_seed(3);
    for _ in 0..20 * effort() {
        // Radii that are too small grow until the chord is a diameter.
        let (degrees, [x, y]) = (rng.i32(-400..400), [rng.i32(1..9), rng.i32(-9..9)]);
        let ellipse = shape(&format!(
            "path('M{x} {y} A.2 .1 {degrees} 0 1 {} {} A.2 .1 {degrees} 1 1 {x} {y}')",
            -x, -y
        ));
        let (sin, cos) = f64::from(degrees).to_radians().sin_cos();
        let [x, y] = [x, y].map(f64::from);
        let (b, angle) = (((cos * x + sin * y) / 2.0).hypot(cos * y - sin * x), 4.0 * signed(rng));
        for (stretch, inside) in [(1.0 - 1e-11, true), (1.0 + 1e-11, false)] {
            let (u, v) = (2.0 * b * stretch * angle.cos(), b * stretch * angle.sin());
            assert_eq!(
                holds(&ellipse, [cos * u - sin * v, sin * u + cos * v]),
                Some(inside),
                "{ellipse}"
            );
        }
    }
    // Here the radii are just right, which rounding cannot tell.
    let upright = shape("path('M0 -2 A2 1 90 0 1 0 2 Z')");
    assert_eq!(
        [1.0 - 1e-12, 1.0 + 1e-12].map(|x| holds(&upright, [x, 0.0])),
        [Some(true), Some(false)]
    );
}

#[test]
fn a_nearly_straight_arc_keeps_its_rise() {
    // The rise is 1/(2·10⁹), to nine digits.
    let lens = shape("path('M-1 0 A1e9 1e9 0 0 0 1 0 Z')");
    assert_eq!(
        [-1e-13, 4.999e-10, 5.001e-10].map(|y| holds(&lens, [0.0, y])),
        [Some(false), Some(true), Some(false)]
    );
}

#[test]
fn every_command_gives_its_area() {
    use std::f64::consts::PI;
    for (data, area) in [
        ("M0 0 4 0 0 3", 6.0),
        ("m1 1h4v3l-4 0z m1 1 h1 v1 h-1", 11.0),
        ("M0,0L4,0,4,4Z L0 4 -4 4", 16.0),
        ("M0 0 H4 A2 2 0 0 1 4 4 H0 Z", 16.0 + 2.0 * PI),
        ("M0 0h4a2 2 0 004 0v4h-8z", 32.0 - 2.0 * PI),
        ("M1 0 A1 1 0 1 1 0 -1 L0 0", 0.75 * PI),
        ("M0 0 A0 5 0 0 0 4 0 A1 1 0 0 0 4 0 V3", 6.0),
        ("M0 0 A-2 -2 0 0 0 4 0", 2.0 * PI),
        ("M0 0 Q1 2 2 0 T4 0", 8.0 / 3.0),
        ("M0 0 q1 2 2 0 t2 0 2 0", 4.0),
        ("M0 0 T3 0 V2", 3.0),
        ("M0 0 C0 1 1 1 1 0 S2 -1 2 0", 1.2),
        ("M0 0 Q1 2 2 0 s1 -1 1 0", 4.0 / 3.0 + 0.3),
        ("M.5.5 1.5.5 1.5+15e-1", 0.5),
    ] {
        let bracket = Drawing::new(&shape(&format!("path('{data}')"))).unwrap().area();
        assert!(
            bracket.contains(area) && bracket.width() < 0.01 * area,
            "{data}: {bracket}, not {area}"
        );
    }
}
