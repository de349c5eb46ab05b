//! What every kernel promises, on random conditions.

use std::cell::{Cell, OnceCell};
use std::sync::{LazyLock, OnceLock};

use nonoverlap::{Interval, ParseError, ParsedShape, Real, Shape, Shapes, Turn, parse};
use nonoverlap_arithmetic::{Far, Formula, HalfPlane, Rect};

use crate::oracle::{Number, exact};
use crate::random::{Condition, Random};

/// How many shapes each property is tried on. `SHAPES=100000` gives a longer run.
fn shapes() -> u64 {
    std::env::var("SHAPES").map_or(300, |count| count.parse().expect("SHAPES is a count"))
}

struct Case {
    condition: Condition,
    parameter: f64,
    shape: ParsedShape,
    /// The shape, read back from its text.
    again: OnceCell<ParsedShape>,
    /// How many claims the oracle has confirmed.
    confirmed: Cell<u64>,
}

impl Case {
    /// Checks a claim about the point `[x, y]` turned by an angle.
    #[track_caller]
    fn assert_turned(&self, [x, y, angle]: [f64; 3], inside: bool) {
        let (sin, cos) = angle.sin_cos();
        let near = |value| Number::Near(value, 1e-14);
        let point = match angle {
            0.0 => [exact(x), exact(y), exact(self.parameter)],
            _ => [near(x * cos - y * sin), near(x * sin + y * cos), exact(self.parameter)],
        };
        if let Some(truth) = self.condition.at(&point) {
            let (text, r) = (&self.condition, self.parameter);
            assert_eq!(inside, truth, "{text} with r = {r}, at ({x:?}, {y:?}) turned by {angle}");
            self.confirmed.set(self.confirmed.get() + 1);
        }
    }

    #[track_caller]
    fn assert(&self, [x, y]: [f64; 2], inside: bool) {
        self.assert_turned([x, y, 0.0], inside);
    }
}

/// Runs a property on several regions of every shape. It must make `claims` a shape on average.
fn check(claims: u64, property: impl Fn(&Case, [Interval; 2], &mut Random)) {
    // Compiling takes most of the time, so the properties share it.
    static COMPILED: LazyLock<Vec<OnceLock<Result<ParsedShape, ParseError>>>> =
        LazyLock::new(|| (0..shapes()).map(|_| OnceLock::new()).collect());
    let mut confirmed = 0;
    for (seed, compiled) in (0..).zip(&*COMPILED) {
        let random = &mut Random::new(seed);
        let (condition, parameter) = (random.condition(2), random.pick(&[2.0, 0.1, -1.0, 0.0]));
        let text = format!("({condition}) && r <= r");
        let shape =
            match compiled.get_or_init(|| Shapes::default().shape_with(&text, "r", parameter)) {
                Ok(shape) => shape.clone(),
                Err(error) if is_about_a_constant(error.message()) => continue,
                Err(error) => panic!("{error}"),
            };
        let case =
            Case { condition, parameter, shape, again: OnceCell::new(), confirmed: Cell::new(0) };
        for _ in 0..6 {
            property(&case, [random.interval(), random.interval()], random);
        }
        confirmed += case.confirmed.get();
    }
    assert!(confirmed >= claims * shapes(), "only {confirmed} claims were confirmed");
}

fn is_about_a_constant(message: &str) -> bool {
    ["this is undefined", "this constant overflows"].contains(&message)
}

fn samples<const N: usize>(region: [Interval; N], random: &mut Random) -> [[f64; N]; 4] {
    [(); 4].map(|()| region.map(|side| random.within(side)))
}

fn verdict<T: Real>(level: Interval<T>) -> Option<bool> {
    (level.hi() <= T::ZERO || level.lo() > T::ZERO).then_some(level.hi() <= T::ZERO)
}

fn dot(point: [f64; 2]) -> [Interval; 2] {
    point.map(|value| Interval::new(value, value).unwrap())
}

/// Points of the region that a contraction removed: the nearest to what it kept, and others.
fn removed<const N: usize>(
    region: [Interval; N],
    kept: Option<[Interval; N]>,
    random: &mut Random,
) -> Vec<[f64; N]> {
    let mut points = samples(region, random).to_vec();
    for (axis, side) in kept.into_iter().flatten().enumerate() {
        for edge in [side.lo().next_down(), side.hi().next_up()] {
            for mut point in samples(region, random).into_iter().take(2) {
                // The oracle is slow on the numbers next to zero.
                point[axis] = if edge.abs() < 1e-30 { 1e-30_f64.copysign(edge) } else { edge };
                points.push(point);
            }
        }
    }
    let holds =
        |sides: [Interval; N], point: &[f64; N]| (0..N).all(|i| sides[i].contains(point[i]));
    points.retain(|point| holds(region, point) && !kept.is_some_and(|kept| holds(kept, point)));
    points
}

/// The corners of a box, where rounding matters, and its middle.
fn extremes<const N: usize>(region: [Interval; N]) -> impl Iterator<Item = [f64; N]> {
    let corner = move |bits: usize| {
        std::array::from_fn(|i| if bits >> i & 1 == 0 { region[i].lo() } else { region[i].hi() })
    };
    (0..1 << N).map(corner).chain([region.map(Interval::mid)])
}

#[test]
fn forward_verdicts_hold_on_the_whole_region() {
    check(20, |case, region, random| {
        let single = verdict(case.shape.forward(region.map(Interval::cast::<f32>)));
        for inside in [verdict(case.shape.forward(region)), single].into_iter().flatten() {
            samples(region, random).into_iter().for_each(|point| case.assert(point, inside));
        }
    });
}

/// Nearly every point is decided, so this shows that lowering keeps the set, undefined points and all.
#[test]
fn points_are_decided_rightly() {
    check(18, |case, region, random| {
        for point in samples(region, random) {
            if let Some(inside) = verdict(case.shape.forward(dot(point))) {
                case.assert(point, inside);
            }
        }
    });
}

#[test]
fn contraction_loses_no_point_of_the_shape_or_its_complement() {
    check(20, |case, region, random| {
        let single = case.shape.contract(region.map(Interval::cast::<f32>));
        for (kept, inside) in [
            (case.shape.contract(region), false),
            (single.map(|kept| kept.map(Interval::cast)), false),
            (case.shape.contract_outside(region), true),
        ] {
            removed(region, kept, random).into_iter().for_each(|point| case.assert(point, inside));
        }
    });
}

#[test]
fn an_inflated_box_holds_its_seed_and_lies_inside() {
    check(8, |case, region, random| {
        let seed = region.map(|side| random.within(side));
        let inflated = case.shape.inflate(region, seed);
        let Some(inflated) = inflated else { return };
        assert!((0..2).all(|i| inflated[i].contains(seed[i]) && region[i].encloses(inflated[i])));
        extremes(inflated).chain([seed]).for_each(|point| case.assert(point, true));
    });
}

#[test]
fn half_planes_lie_around_and_inside_the_shape() {
    check(12, |case, region, random| {
        let rect =
            Rect { centre: region.map(Interval::mid), radius: region.map(|s| s.width() / 2.0) };
        let cuts = case.shape.evaluate(rect.coordinates());
        for point in samples(region, random) {
            let [u, v] = [0, 1].map(|i| (point[i] - rect.centre[i]) / rect.radius[i]);
            let height =
                |plane: &HalfPlane<f64>| plane.normal[0] * u + plane.normal[1] * v + plane.offset;
            if cuts.outer.iter().any(|plane| height(plane) > 1e-15) {
                case.assert(point, false);
            }
            if cuts.inner.iter().all(|plane| height(plane) < -1e-15) {
                case.assert(point, true);
            }
        }
    });
}

#[test]
fn verdicts_on_rays_hold_far_out() {
    check(5, |case, region, random| {
        if let Some(inside) = verdict(case.shape.evaluate(region.map(Far::coordinate))) {
            for (point, reach) in samples(region, random).into_iter().zip([1.0, 2.0, 16.0, 1024.0])
            {
                case.assert(point.map(|value| value * reach), inside);
            }
        }
    });
}

#[test]
fn turned_kernels_hold_at_the_turned_points() {
    check(40, |case, [x, y], random| {
        let (shape, angle) = (&case.shape, random.interval());
        let (region, turn) = ([x, y, angle], Turn::new(angle));
        let seed @ [u, v, a] = region.map(|side| random.within(side));
        let at_seed = shape.forward_turned(dot([u, v]), Turn::new(dot([a, a])[0]));
        if let Some(inside) = verdict(at_seed) {
            case.assert_turned(seed, inside);
        }
        if let Some(inside) = verdict(shape.forward_turned([x, y], turn)) {
            extremes(region).for_each(|point| case.assert_turned(point, inside));
        }
        for (kept, inside) in [
            (shape.contract_turned([x, y], turn), false),
            (shape.contract_outside_turned([x, y], turn), true),
        ] {
            removed(region, kept, random).into_iter().for_each(|p| case.assert_turned(p, inside));
        }
        if let Some(inflated) = shape.inflate_turned([x, y], turn, seed) {
            assert!(
                (0..3).all(|i| inflated[i].contains(seed[i]) && region[i].encloses(inflated[i]))
            );
            extremes(inflated).for_each(|point| case.assert_turned(point, true));
        }
    });
}

#[test]
fn displayed_text_reads_back_as_the_same_set() {
    check(4, |case, region, random| {
        let text = case.shape.to_string();
        let again = case.again.get_or_init(|| parse(&text).unwrap());
        assert_eq!(again.to_string(), text);
        let point = region.map(|side| random.within(side));
        if let Some(inside) = verdict(again.forward(dot(point))) {
            case.assert(point, inside);
        }
    });
}
