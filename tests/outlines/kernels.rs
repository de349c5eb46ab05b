//! Every kernel of a polygon, against exact rationals.

use fastrand::Rng;
use nonoverlap::{Interval, Outside, Real, Shape, Turn};
use nonoverlap_arithmetic::{Cuts, HalfPlane, Rect};

use crate::exact::{self, Number, Point};
use crate::random::{Polygon, signed};
use crate::{between, effort, holds, shape};

/// A rectangle around a point, or near it, whose sides are about `size` or much thinner.
pub fn rect_near<T: Real>(rng: &mut Rng, point: &Point, size: [f64; 2]) -> Rect<T> {
    let radius = size.map(|size| size * if rng.u8(..6) == 0 { 1e-3 } else { 0.3 + rng.f64() });
    let centre = [0, 1].map(|axis| point[axis].near() + 1.2 * signed(rng) * radius[axis]);
    Rect { centre: centre.map(T::nearest), radius: radius.map(T::nearest) }
}

/// Whether the outer cuts hold a point, and whether the inner ones do, if the rectangle does.
pub fn claims<T: Real>(rect: Rect<T>, cuts: &Cuts<T>, point: &Point) -> Option<[bool; 2]> {
    let of = |number: T| Number::of(number.to_f64());
    let ([x, y], [width, height]) =
        ([0, 1].map(|axis| &point[axis] - &of(rect.centre[axis])), rect.radius.map(of));
    let is_within =
        |offset: &Number, radius| (offset - radius).sign() <= 0 && (offset + radius).sign() >= 0;
    let holds = |HalfPlane { normal: [a, b], offset }: HalfPlane<T>| {
        let across = &(&(&of(a) * &x) * &height) + &(&(&of(b) * &y) * &width);
        (&across + &(&(&of(offset) * &width) * &height)).sign() <= 0
    };
    (is_within(&x, &width) && is_within(&y, &height))
        .then(|| [cuts.outer, cuts.inner].map(|both| both.into_iter().all(holds)))
}

/// The corners of a rectangle, and a few points within it.
pub fn samples<T: Real>(rng: &mut Rng, rect: Rect<T>) -> Vec<Point> {
    let corners = [[-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0], [1.0, 1.0]];
    let within = [(); 3].map(|()| [(); 2].map(|()| f64::from(rng.i8(..)) / 128.0));
    let place = |spot: [f64; 2]| {
        let of = |number: T| Number::of(number.to_f64());
        [0, 1].map(|axis| {
            &of(rect.centre[axis]) + &(&of(rect.radius[axis]) * &Number::of(spot[axis]))
        })
    };
    corners.into_iter().chain(within).map(place).collect()
}

/// Returns how many cuts were sharp.
fn check_cuts<T: Real>(seed: u64, finest: f64) -> usize {
    let rng = &mut Rng::with_seed(seed);
    let polygon = Polygon::awkward(rng);
    let (shape, corners, floats) = (shape(&polygon.text()), polygon.corners(), polygon.floats());
    let extent = [0, 1].map(|axis| {
        floats.iter().map(|at| (at[axis] - floats[0][axis]).abs()).fold(1e-30, f64::max)
    });
    let mut sharp = 0;
    for _ in 0..6 {
        let (from, to) = exact::edges(&corners).nth(rng.usize(..corners.len())).unwrap();
        let (share, t) = (finest.powf(rng.f64()), if rng.bool() { 0.0 } else { rng.f64() });
        let on_edge = |t: f64| exact::between(from, to, &Number::of(t.clamp(0.0, 1.0)));
        let size = if rng.bool() { extent } else { [extent[0].max(extent[1]); 2] };
        let rect = rect_near::<T>(rng, &on_edge(t), size.map(|size| size * share));
        if rect.radius.contains(&T::ZERO) {
            continue;
        }
        let (inside, outside) = (evaluate(&shape, rect), evaluate(&Outside(&shape), rect));
        let context = format!("seed {seed}, {rect:?}");
        for point in [-1.0, -0.3, 0.0, 0.3, 1.0]
            .map(|step| on_edge(t + step * share))
            .iter()
            .chain(&corners[..3])
        {
            for cuts in [&inside, &outside] {
                assert!(
                    claims(rect, cuts, point).is_none_or(|claims| claims == [true, false]),
                    "{context}"
                );
            }
        }
        for point in samples(rng, rect) {
            let truth = exact::holds(&corners, &point);
            for (cuts, truth) in [(&inside, truth), (&outside, !truth)] {
                let [outer, inner] = claims(rect, cuts, &point).unwrap();
                assert!(if truth { outer } else { !inner }, "{context}");
            }
        }
        sharp += usize::from(inside.inner[0].offset - inside.outer[0].offset < T::of(0.01));
    }
    sharp
}

pub fn evaluate<T: Real>(shape: &impl Shape, rect: Rect<T>) -> Cuts<T> {
    shape.evaluate(rect.coordinates())
}

#[test]
fn cuts_hold_the_exact_polygon_between_them() {
    let seeds = 0..60 * effort() as u64;
    let sharp: usize = seeds
        .clone()
        .map(|seed| check_cuts::<f64>(seed, 1e-15) + check_cuts::<f32>(seed, 1e-6))
        .sum();
    assert!(sharp > 4 * seeds.count(), "only {sharp} of twelve cuts a seed were sharp");
}

#[test]
fn boxes_are_judged_contracted_and_inflated_rightly() {
    let (mut inflated, mut contracted) = (0, 0);
    for seed in 0..60 * effort() as u64 {
        let rng = &mut Rng::with_seed(seed);
        let polygon = Polygon::awkward(rng);
        let (shape, corners, floats) =
            (shape(&polygon.text()), polygon.corners(), polygon.floats());
        let size =
            [0, 1].map(|axis| (floats[0][axis] - floats[2][axis]).abs() * 0.01_f64.powf(rng.f64()));
        let rect = rect_near::<f64>(rng, &corners[1], size);
        let region = [rect.side(0), rect.side(1)];
        let (level, kept) =
            (shape.forward(region), [shape.contract_outside(region), shape.contract(region)]);
        contracted += usize::from(kept[1] != Some(region));
        for point in samples(rng, rect) {
            let at = point.each_ref().map(Number::near);
            let truth = exact::holds(&corners, &at.map(Number::of));
            assert!(if truth { level.lo() <= 0.0 } else { level.hi() > 0.0 }, "seed {seed}");
            assert!(
                kept[usize::from(truth)]
                    .is_some_and(|[x, y]| x.contains(at[0]) && y.contains(at[1])),
                "seed {seed}"
            );
            if let Some([x, y]) = shape.inflate(region, at) {
                let ends = [[x.lo(), y.lo()], [x.hi(), y.lo()], [x.hi(), y.hi()], [x.lo(), y.hi()]];
                let ends = ends.map(|end| end.map(Number::of));
                assert!(truth && !exact::edges_meet(&ends, &corners), "seed {seed}");
                inflated += usize::from(
                    x.width() * y.width() > 0.01 * region[0].width() * region[1].width(),
                );
            }
        }
    }
    assert!(inflated > 30 && contracted > 20, "{inflated} inflated, {contracted} contracted");
}

#[test]
fn unbounded_regions_are_contracted_to_the_outline() {
    let triangle = shape("polygon((0, 0), (4, 0), (0, 3))");
    let plane = [between(f64::NEG_INFINITY, f64::INFINITY); 2];
    let [x, y] = triangle.contract(plane).unwrap();
    assert!(between(-1e-12, 4.0 + 1e-12).encloses(x) && x.encloses(between(0.0, 4.0)));
    assert!(between(-1e-12, 3.0 + 1e-12).encloses(y) && y.encloses(between(0.0, 3.0)));
    assert_eq!(triangle.contract_outside(plane), Some(plane));
    assert!(triangle.forward([between(5.0, f64::INFINITY), plane[1]]).lo() > 0.0);
    assert_eq!(holds(&triangle, [f64::MAX, f64::MIN]), Some(false));
}

#[test]
fn an_outline_too_large_for_single_precision_is_undecided_there() {
    let huge = shape("polygon((-1e60, -1e60), (1e60, -1e60), (0, 1e60))");
    assert!(huge.forward([Interval::new(0.0_f32, 1.0).unwrap(); 2]).contains(0.0));
    assert_eq!(holds(&huge, [0.0, 1.0]), Some(true));
}

#[test]
fn turned_kernels_test_the_turned_point() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..40 {
        let polygon = Polygon::star(rng);
        let (shape, corners) = (shape(&polygon.text()), polygon.corners());
        let ([x, y], angle) = ([signed(rng), signed(rng)], 4.0 * signed(rng));
        let turned = [x * angle.cos() - y * angle.sin(), x * angle.sin() + y * angle.cos()];
        let level =
            shape.forward_turned([between(x, x), between(y, y)], Turn::new(between(angle, angle)));
        let truth = exact::holds(&corners, &turned.map(Number::of));
        assert!(if truth { level.hi() <= 0.0 } else { level.lo() > 0.0 });
    }
}

#[test]
fn the_gradient_is_unbounded_only_across_an_edge() {
    let square = shape("polygon((0, 0), (1, 0), (1, 1), (0, 1))");
    assert!(
        square
            .gradient([between(0.2, 0.8); 2])
            .iter()
            .all(|slope| slope.contains(0.0) && slope.width() < 1e-300)
    );
    assert_eq!(square.gradient([between(0.2, 1.2); 2])[0].width(), f64::INFINITY);
}
