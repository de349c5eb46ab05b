//! Random jigsaws of straight and round pieces, against exact rationals.
//!
//! The pieces lie on one lattice, so their edges coincide, touch and cross at corners in every way.
//! That brings in the seams, welds and fences together.

use std::rc::Rc;

use fastrand::Rng;
use nonoverlap::{Interval, ParsedShape, Real, Shape, Shapes};
use nonoverlap_arithmetic::Rect;

use crate::exact::{self, Number, Point};
use crate::kernels::{claims, evaluate, rect_near};
use crate::{between, effort, holds};

/// A shape's text, in which `k` is a parameter of zero, and its exact points.
#[derive(Clone)]
struct Piece {
    text: String,
    holds: Rc<dyn Fn(&Point) -> bool>,
}

fn piece(text: String, holds: impl Fn(&Point) -> bool + 'static) -> Piece {
    Piece { text, holds: Rc::new(holds) }
}

/// The lattice: the points of whole numbers on the circle of radius 5, and its centre.
const SPOTS: [[i64; 2]; 9] =
    [[5, 0], [3, 4], [0, 5], [-4, 3], [-5, 0], [-3, -4], [0, -5], [4, -3], [0, 0]];

fn spot(index: usize) -> Point {
    SPOTS[index].map(|part| Number::ratio(part, 1))
}

fn is_in_disc([x, y]: &Point) -> bool {
    (&(&(x * x) + &(y * y)) - &Number::of(25.0)).sign() <= 0
}

/// What lies to the right of the line from one spot to another.
fn half_plane(rng: &mut Rng, from: usize, to: usize) -> Piece {
    let ([a, b], [c, d]) = (SPOTS[from], SPOTS[to]);
    let (across, along) = (format!("({})*(y - ({b}))", c - a), format!("({})*(x - ({a}))", d - b));
    let text = match rng.u8(..4) {
        0 => format!("{across} <= {along}"),
        1 => format!("({along} - {across})/3 >= 0"),
        2 => format!("pi*{across} <= pi*{along}"),
        _ => format!("({})*y + ({})*x <= {}", c - a, b - d, (c - a) * b + (b - d) * a),
    };
    piece(text, move |point| exact::side(&spot(from), &spot(to), point) <= 0)
}

fn basic(rng: &mut Rng) -> Piece {
    let mut order = Vec::from_iter(0..8);
    rng.shuffle(&mut order);
    let (from, to, third) = (order[0], order[1], if rng.bool() { 8 } else { order[2] });
    let ([a, b], [c, d]) = (SPOTS[from], SPOTS[to]);
    match rng.u8(..8) {
        0 => half_plane(rng, from, third),
        1 => {
            let spellings =
                ["disc(5)", "hypot(x, y) <= 5", "path('M3 4 A5 5 0 1 1 5 0 A5 5 0 0 1 3 4')"];
            piece(spellings[rng.usize(..3)].to_owned(), is_in_disc)
        }
        // The part of the disc that is cut off by a chord.
        2 | 3 => {
            let (side, is_large) = (half_plane(rng, from, to), u8::from(a * d < b * c));
            let text = match rng.u8(..3) {
                0 => format!("path('M{a} {b} A5 5 0 {is_large} 1 {c} {d}')"),
                1 => format!("path('M{c} {d} a5 5.0 30 {is_large} 0 {} {}')", a - c, b - d),
                _ => format!("(x^2 + y^2 <= 25 && {})", side.text),
            };
            piece(text, move |point| is_in_disc(point) && (side.holds)(point))
        }
        4 if exact::side(&spot(from), &spot(to), &spot(third)) < 0 => {
            let sides = [[from, to], [to, third], [third, from]];
            joined(sides.map(|[from, to]| half_plane(rng, from, to)).into(), "&&")
        }
        // It may cross itself, or have no area.
        _ => {
            let corners = [&[third], &order[..rng.usize(2..5)]].concat();
            let text = corners.iter().map(|at| format!("({}, {})", SPOTS[*at][0], SPOTS[*at][1]));
            let text = format!("polygon({})", Vec::from_iter(text).join(", "));
            let corners = Vec::from_iter(corners.into_iter().map(spot));
            piece(text, move |point| exact::holds(&corners, point))
        }
    }
}

fn joined(parts: Vec<Piece>, operator: &'static str) -> Piece {
    let texts = Vec::from_iter(parts.iter().map(|part| part.text.as_str()));
    piece(format!("({})", texts.join(&format!(" {operator} "))), move |point| {
        let mut truths = parts.iter().map(|part| (part.holds)(point));
        match operator {
            "&&" => truths.all(|truth| truth),
            "||" => truths.any(|truth| truth),
            _ => truths.filter(|truth| *truth).count() % 2 == 1,
        }
    })
}

fn placed(rng: &mut Rng, Piece { text, holds }: Piece) -> Piece {
    type Back = Box<dyn Fn(&Point) -> Point>;
    let of = Number::of;
    let (form, back): (&str, Back) = match rng.u8(..7) {
        0 => ("rotate(#, 90deg)", Box::new(move |[x, y]| [y.clone(), x * &of(-1.0)])),
        1 => ("scale(#, -1, 1)", Box::new(move |[x, y]| [x * &of(-1.0), y.clone()])),
        2 => ("translate(#, 5, -5)", Box::new(move |[x, y]| [x - &of(5.0), y + &of(5.0)])),
        3 => ("scale(#, 1, 0.5)", Box::new(move |[x, y]| [x.clone(), y + y])),
        4 => ("scale(#, 1/(k + 2))", Box::new(|[x, y]| [x + x, y + y])),
        5 => ("rotate(rotate(#, 1), -1)", Box::new(Point::clone)),
        // It has no point, as its shift is undefined.
        _ => return piece(format!("translate({text}, k/k - 1, 0)"), |_| false),
    };
    piece(form.replace('#', &text), move |point| holds(&back(point)))
}

fn jigsaw(rng: &mut Rng, depth: u32) -> Piece {
    let mut whole = if depth == 0 || rng.u8(..4) == 0 {
        basic(rng)
    } else {
        let operator = ["||", "||", "||", "&&", "&&", "xor"][rng.usize(..6)];
        let count = if operator != "xor" && depth == 1 && rng.u8(..4) == 0 { 7 } else { 3 };
        let part = |_| {
            let part = jigsaw(rng, depth - 1);
            if rng.u8(..4) < if operator == "&&" { 2 } else { 1 } { negated(part) } else { part }
        };
        joined((0..count).map(part).collect(), operator)
    };
    if rng.u8(..5) == 0 {
        whole = placed(rng, whole);
    }
    whole
}

fn negated(Piece { text, holds }: Piece) -> Piece {
    piece(format!("!({text})"), move |point| !holds(point))
}

fn check_cuts<T: Real>(shape: &ParsedShape, rect: Rect<T>, truths: &[(Point, bool)]) {
    let cuts = evaluate(shape, rect);
    for (point, truth) in truths {
        let is_right = |[outer, inner]: [bool; 2]| if *truth { outer } else { !inner };
        assert!(claims(rect, &cuts, point).is_none_or(is_right), "{shape} in {rect:?}");
    }
}

/// Returns whether the box was decided.
fn check_box(shape: &ParsedShape, region: [Interval; 2], at: [f64; 2], truth: bool) -> bool {
    let level = shape.forward(region);
    assert!(if truth { level.lo() <= 0.0 } else { level.hi() > 0.0 }, "{shape} at {at:?}");
    assert_ne!(holds(shape, at), Some(!truth), "{shape} at {at:?}");
    let has_it = |[x, y]: [Interval; 2]| x.contains(at[0]) && y.contains(at[1]);
    let kept = if truth { shape.contract(region) } else { shape.contract_outside(region) };
    assert!(kept.is_some_and(has_it), "{shape} at {at:?}");
    let grown = shape.inflate(region, region.map(Interval::mid));
    assert!(truth || !grown.is_some_and(has_it), "{shape} at {at:?}");
    level.lo() > 0.0 || level.hi() <= 0.0
}

#[test]
fn jigsaws_keep_their_points_even_when_thin_huge_tiny_or_far_off() {
    let (mut boxes, mut decided) = (0, 0);
    for seed in 0..24 * effort() as u64 {
        let rng = &mut Rng::with_seed(seed);
        let Piece { text, holds } = jigsaw(rng, 1 + seed as u32 % 2);
        // Powers of two, so that the lattice is still made of doubles.
        let [wide, tall, far] =
            [[0, 0, 0], [0, 0, 0], [-30, 0, 0], [70, 70, 70], [-90, -90, -90], [0, 0, 40]]
                [rng.usize(..6)];
        let text = format!("translate(scale({text}, 2^{wide}, 2^{tall}), 0, 2^{far}) && k >= 0");
        let shape = Shapes::default().shape_with(&text, "k", 0.0).unwrap();
        let [wide, tall, far] = [wide, tall, far].map(|power| 2_f64.powi(power));
        for _ in 0..24 {
            // A corner, the middle of a chord, or a point of the circle that is no corner.
            let [from, to] = [(); 2].map(|()| SPOTS[rng.usize(..9)].map(|part| part as f64));
            let middle = [0, 1].map(|axis| 0.5 * (from[axis] + to[axis]));
            let [x, y] = [from, middle, middle, [from[1], from[0]]][rng.usize(..4)];
            let step = [0.5, 1.0 / 1024.0][rng.usize(..2)];
            let near = [[0.0; 2], [1.0, 0.0], [0.0, -1.0], [-1.0, 1.0], [-1.0, -0.5]]
                .map(|[dx, dy]| [x + step * dx, y + step * dy]);
            let moved = near.map(|[x, y]| [x * wide, y * tall + far]);
            let truths = near.map(|at| holds(&at.map(Number::of)));
            let size = [step * wide, step * tall];
            let region = [0, 1].map(|i| between(moved[0][i] - size[i], moved[0][i] + size[i]));
            for (at, truth) in moved.into_iter().zip(truths) {
                decided += usize::from(check_box(&shape, region, at, truth));
                boxes += 1;
            }
            let truths = Vec::from_iter(moved.iter().map(|at| at.map(Number::of)).zip(truths));
            let size = size.map(|size| 2.0 * size);
            check_cuts(&shape, rect_near::<f64>(rng, &truths[0].0, size), &truths);
            check_cuts(&shape, rect_near::<f32>(rng, &truths[0].0, size), &truths);
        }
    }
    assert!(2 * decided > boxes, "only {decided} of {boxes} boxes were decided");
}
