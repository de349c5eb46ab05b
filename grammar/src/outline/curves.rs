//! Bézier curves and arcs, as offsets from their chords. All is worked out in intervals.

use std::f64::consts::PI;

use nonoverlap_arithmetic::Interval;
use nonoverlap_arithmetic::operators::cos_sin;
use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::{Arc, Course, Point};
use crate::number::{self, Rational};

pub(super) type Vector = [Interval; 2];

/// An arc is halved until the cosine of half its angle is above this: an eighth of a turn, or so.
const SHORT_ARC: f64 = 0.92;

/// Where the squared cosine of half an arc's angle is within this of zero, its root would magnify
/// rounding, so the square is worked out again in rationals.
const NEAR_HALF_TURN: f64 = 0.01;

/// Encloses the numbers of a [`Curve`](nonoverlap_arithmetic::outline::Curve).
#[derive(Clone, Copy)]
pub(super) struct Bow {
    pub lift: Vector,
    pub lean: Vector,
    pub weight: Interval,
}

fn of(value: f64) -> Interval {
    Interval::point(value)
}

fn each(part: impl FnMut(usize) -> Interval) -> Vector {
    [0, 1].map(part)
}

/// Gives `add` the end of each part of an edge, and how the part leaves its chord.
pub(super) fn parts(
    from: &Point,
    course: &Course,
    to: &Point,
    add: &mut impl FnMut(Vector, Option<Bow>),
) {
    let towards = |point: &Point| each(|axis| point[axis].minus(from[axis]).range());
    let (end, zero) = (to.map(|number| number.range()), of(0.0));
    match course {
        Course::Line => add(end, None),
        // The offset from the chord is t·(1 − t) times 2·P₁ − P₀ − P₂.
        Course::Quadratic(control) => {
            let (control, chord) = (towards(control), towards(to));
            let lift = each(|axis| control[axis] + control[axis] - chord[axis]);
            add(end, Some(Bow { lift, lean: [zero; 2], weight: zero }));
        }
        // It is t·(1 − t) times (1 − t)·(3·P₁ − P₃) + t·(3·P₂ − 2·P₃), with P₀ as the origin.
        Course::Cubic(controls) => {
            let ([first, second], chord) = (controls.each_ref().map(towards), towards(to));
            let early = each(|axis| of(3.0) * first[axis] - chord[axis]);
            let late = each(|axis| of(3.0) * second[axis] - of(2.0) * chord[axis]);
            let lift = each(|axis| (early[axis] + late[axis]) * of(0.5));
            add(end, Some(Bow { lift, lean: each(|axis| late[axis] - early[axis]), weight: zero }));
        }
        Course::Arc(arc) => {
            let (ellipse, half) = (Ellipse::new(arc), towards(to).map(|part| part * of(0.5)));
            let [x, y] = ellipse.to_circle(half);
            // The sine of half the arc's angle. Radii that are too small grow until it is 1.
            let square = x.square() + y.square();
            let mut rest = of(1.0) - square;
            if rest.abs().lo() < NEAR_HALF_TURN {
                rest = exact_rest(arc, from, to).unwrap_or(rest);
            }
            let sin = Interval::between(square.sqrt().lo().min(1.0), square.sqrt().hi().min(1.0));
            let cos = if arc.is_large { -rest.sqrt() } else { rest.sqrt() };
            ellipse.halve([from.map(|number| number.range()), end], half, [cos, sin], 0, add);
        }
    }
}

struct Ellipse {
    radii: Vector,
    /// The cosine and sine of its tilt, unless it is a circle or has none.
    tilt: Option<Vector>,
    is_circle: bool,
    is_counter_clockwise: bool,
}

impl Ellipse {
    fn new(arc: &Arc) -> Self {
        let is_circle = arc.is_round();
        let is_level = is_circle || arc.degrees.is_zero() == Some(true);
        let radians = arc.degrees.range() * Interval::between(PI, PI.next_up()) / of(180.0);
        let (radii, is_counter_clockwise) =
            (arc.radii.map(|radius| radius.range()), arc.is_counter_clockwise);
        Self { radii, tilt: (!is_level).then(|| cos_sin(radians)), is_circle, is_counter_clockwise }
    }

    /// A vector, where the ellipse is the unit circle.
    fn to_circle(&self, [x, y]: Vector) -> Vector {
        let [x, y] = self.tilt.map_or([x, y], |[cos, sin]| [cos * x + sin * y, cos * y - sin * x]);
        [x / self.radii[0], y / self.radii[1]]
    }

    /// A chord's direction, given a quarter turn on that circle towards the arc.
    fn outward(&self, chord: Vector) -> Vector {
        let [x, y] = if self.is_circle { chord } else { self.to_circle(chord) };
        let [x, y] = if self.is_counter_clockwise { [y, -x] } else { [-y, x] };
        if self.is_circle {
            return [x, y];
        }
        let [x, y] = [x * self.radii[0], y * self.radii[1]];
        self.tilt.map_or([x, y], |[cos, sin]| [cos * x - sin * y, sin * x + cos * y])
    }

    /// Adds the arc over twice the vector `half`, given the cosine and sine of half its angle.
    fn halve(
        &self,
        [from, to]: [Vector; 2],
        half: Vector,
        [cos, sin]: Vector,
        depth: usize,
        add: &mut impl FnMut(Vector, Option<Bow>),
    ) {
        let (outward, one, two) = (self.outward(half), of(1.0), of(2.0));
        // Three halvings bring any arc to an eighth of a turn.
        if cos.lo() > SHORT_ARC || depth == 3 {
            // A conic whose middle control point has the weight `cos`, and is outward by sin/cos.
            let weight = two * sin.square() / (one + cos);
            let (lift, lean) =
                (outward.map(|part| two * sin * part), half.map(|part| two * weight * part));
            return add(to, Some(Bow { lift, lean, weight }));
        }
        // The half-angle formulas, each in the form that does not cancel.
        let (tan, waves) = if cos.lo() > -0.5 {
            let next = ((one + cos) / two).sqrt();
            (sin / (one + cos), [next, sin / (two * next)])
        } else {
            let next = ((one - cos) / two).sqrt();
            ((one - cos) / sin, [sin / (two * next), next])
        };
        let rise = outward.map(|part| part * tan);
        let middle = each(|axis| from[axis] + (half[axis] + rise[axis]));
        self.halve(
            [from, middle],
            each(|axis| (half[axis] + rise[axis]) * of(0.5)),
            waves,
            depth + 1,
            add,
        );
        self.halve(
            [middle, to],
            each(|axis| (half[axis] - rise[axis]) * of(0.5)),
            waves,
            depth + 1,
            add,
        );
    }
}

/// One less the square of half the chord, on the unit circle, if all the numbers are exact.
///
/// With a and b the squares of the radii's reciprocals, that square is
/// (a + b)/2·(x² + y²) + (a − b)/2·((x² − y²)·cos 2φ + 2xy·sin 2φ).
fn exact_rest(arc: &Arc, from: &Point, to: &Point) -> Option<Interval> {
    let two = number::integer(2);
    let half = |axis: usize| Some((to[axis].rational()? - from[axis].rational()?) / &two);
    let reciprocal = |axis: usize| Some(arc.radii[axis].rational()?.pow(-2));
    let (x, y, a, b) = (half(0)?, half(1)?, reciprocal(0)?, reciprocal(1)?);
    let (length, skew) = (&x * &x + &y * &y, (&a - &b) / &two);
    let mut rest = Rational::one() - (a + b) / &two * &length;
    if !skew.is_positive() && !skew.is_negative() {
        return Some(number::enclose(&rest));
    }
    let [cos, sin] = fine_cos_sin(arc.degrees.rational()? * &two);
    rest -= &skew * ((&x * &x - &y * &y) * cos + two * x * y * sin);
    let doubt = (number::enclose(&(skew * length)) * of(2.0 * FINE)).magnitude();
    Some(number::enclose(&rest) + Interval::between(-doubt, doubt))
}

/// The error of [`fine_cos_sin`].
const FINE: f64 = 1e-45;

/// The cosine and sine of an angle in degrees, by their series, in units of 10⁻⁵⁰.
///
/// The angle is under 2π and off by 4 units, which moves the results no further. Each term is cut
/// by under 1 unit, which the later ones magnify by under e^2π = 536; the last is under 10⁻⁵⁴.
fn fine_cos_sin(degrees: Rational) -> [Rational; 2] {
    let unit = BigInt::from(10).pow(50);
    let pi: BigInt = "314159265358979323846264338327950288419716939937511".parse().expect("digits");
    let half_turns = (degrees / number::integer(360)).fract() * number::integer(2);
    let angle = (half_turns * pi).to_integer();
    let (mut sums, mut term) = ([BigInt::ZERO, BigInt::ZERO], unit.clone());
    for power in 0..82_usize {
        sums[power % 2] += if power % 4 < 2 { term.clone() } else { -&term };
        term = term * &angle / (&unit * (power + 1));
    }
    sums.map(|sum| Rational::new(sum, unit.clone()))
}
