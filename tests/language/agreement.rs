//! Generated and interpreted shapes agree bit for bit.

use nonoverlap::{Interval, ParsedShape, Real, Shape, Shapes, Turn, overlap};
use nonoverlap_arithmetic::{Far, Quadratic, Rect};
use nonoverlap_boundary::Known;

use crate::random::Random;

/// Every kernel's result. `Debug` tells any two floats apart.
fn results(shape: &impl Shape, random: &mut Random) -> String {
    let [x, y, angle] = [(); 3].map(|()| random.interval());
    let (region, turn) = ([x, y], Turn::new(angle));
    let seed = [x, y, angle].map(|side| random.within(side));
    let plain = (
        shape.forward(region),
        shape.forward(region.map(Interval::cast::<f32>)),
        shape.gradient(region),
        shape.contract(region),
        shape.contract_outside(region),
        shape.inflate(region, [seed[0], seed[1]]),
        shape.evaluate(Rect::around(region).coordinates()),
        shape.evaluate(Quadratic::<f64, false>::coordinates(Rect::around(region))),
        shape.evaluate(region.map(Far::coordinate)),
    );
    let turned = (
        shape.forward_turned(region, turn),
        shape.gradient_turned(region, turn),
        shape.contract_turned(region, turn),
        shape.contract_outside_turned(region, turn),
        shape.inflate_turned(region, turn, seed),
    );
    format!("{plain:?} {turned:?} {}", shape.cost())
}

fn assert_agree(generated: impl Shape, parsed: &ParsedShape) {
    assert_eq!(generated.to_string().replace(' ', ""), parsed.to_string().replace(' ', ""));
    assert_constants::<f32>(&generated, parsed);
    assert_constants::<f64>(&generated, parsed);
    for seed in 0..60 {
        let ours = results(&generated, &mut Random::new(seed));
        assert_eq!(ours, results(parsed, &mut Random::new(seed)), "{parsed}");
    }
}

fn constants<T: Real>(shape: &impl Shape) -> Option<&Known<T>> {
    shape.memo::<T>()?.downcast_ref()
}

/// What the macro has worked out is what the run time would.
fn assert_constants<T: Real>(generated: &impl Shape, parsed: &ParsedShape) {
    let text = |Known { extent, sketch }: &Known<T>| {
        let grid = sketch.grid.parts().map(|(numbers, nodes, lines, anchors)| {
            (numbers, Vec::from_iter(nodes), Vec::from_iter(lines), anchors)
        });
        format!("{:?}", (extent, sketch.hull, sketch.core, sketch.arm, grid))
    };
    if let Some(known) = constants::<T>(generated) {
        assert_eq!(text(known), text(&Known::of(parsed)), "{parsed}");
    }
}

#[test]
fn a_shape_with_no_parameters_has_its_bounds_as_constants() {
    assert!(constants::<f32>(&peanut).is_some() && constants::<f64>(&flower).is_some());
    assert!(constants::<f32>(&nothing).is_some() && constants::<f32>(&disc(1.0)).is_none());
}

macro_rules! agree {
    ($($name:ident $(($parameter:ident))?: [$($condition:tt)*],)*) => {
        overlap!($($name $(($parameter))?: $($condition)*),*);

        #[test]
        fn generated_and_interpreted_shapes_agree() {
            let shapes = Shapes::parse(stringify!($($name $(($parameter))?: $($condition)*),*));
            let shapes = shapes.unwrap();
            $(agree!(@ shapes $name $($parameter)?);)*
        }
    };
    (@ $shapes:ident $name:ident) => {
        assert_agree($name, &$shapes.shape(stringify!($name)).unwrap())
    };
    (@ $shapes:ident $name:ident $parameter:ident) => {
        for value in [0.1, 2.0, -1.5, 0.0] {
            let parsed = $shapes.shape_with(concat!(stringify!($name), "(s)"), "s", value);
            assert_agree($name(value), &parsed.unwrap());
        }
    };
}

agree! {
    placed(r): [rotate(rect(r, 1) || translate(rect(1, 1), 0, 1), 30deg) xor scale(disc(1), r, -2)],
    stepped: [abs(mod(x, 2) - 1) + floor(y) <= sign(x)*(sqrt(y) - atan(sqrt(y)))],
    ellipse: [(p1/2)^2 + p2^2 <= 1],
    tilted: [1.5*p1^2 + 1.5*p2^2 - p1*p2 - 0.2 <= 0],
    peanut: [(p1^2 + p2^2)^2 - 2*p1*p2 - 0.02 <= 0],
    heart: [(x^2 + y^2 - 1)^3 - x^2*y^3 <= 0],
    pierced: [peanut && !(x^2 + y^2 <= 0.01)],
    triangle: [x >= 0 and y >= 0 and not x + y > 1],
    horseshoe: [0.36 <= x^2 + y^2 <= 1 && (x <= 0 || abs(y) >= 0.5x)],
    diamond: [abs(x) + 2*abs(y - 1) <= 1 || max(abs(x), abs(y), x*y) <= 0.5],
    rounded: [hypot(max(abs(x) - 1, 0), min(y, 0)) <= 0.3],
    flower: [hypot(x, y) <= 1 + 0.3*cos(5*atan2(y, x))],
    sector: [0 <= atan2(y, x) <= pi/3],
    roots: [sqrt(x) + cbrt(y) <= 1 || !(ln(x + y) >= -1)],
    poles: [1/x <= 1 && y^-2 >= x/y || tan(x) <= y],
    powers: [abs(x)^2.5 + 2^y + e^x <= x^y + 3],
    angles: [asin(x) + acos(y/2) <= atan(x*y) + sin(x) + 2],
    hyperbolic: [sinh(x) + cosh(y) <= tanh(x - y) + exp(1/3)],
    twice: [x/x + y^y + atan2(x, x) + x*x + y + y <= 5],
    extreme: [1e-320*x + 1.7e308*y <= 1e-400],
    everything: [x^2 >= 0],
    nothing: [x^2 < -1],
    pasted: ["2|x| + ||y| − 1|² ≤ √2π"],
    disc(r): [x^2 + y^2 <= r^2],
    oval(a): [(x/a)^2 + (a*y)^2 <= sqrt(a) || hypot(x - 1, y) <= a],
    blob(n): [abs(x)^n + y^n <= 1],
    hole(a): [abs(x - a) + abs(y - a^2) >= 0.1 && hypot(x + a, y - a^3) >= sqrt(a)/9],
    // Too large to be inlined.
    sieve(r): [disc(r) && hole(r) && hole(r/2) && hole(0.2) && hole(0.7) && hole(1.1) || flower],
    washer(r): [disc(2r) && !disc(r) && oval(1/3)],
}
