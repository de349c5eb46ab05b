//! Parts of growing size. Each is a shape for nonoverlap, and a polygon for parry.

use std::f64::consts::TAU;

pub struct Part {
    pub name: String,
    pub text: String,
    /// Counter-clockwise.
    pub corners: Vec<[f64; 2]>,
    /// The most by which the polygon strays from the shape.
    pub error: f64,
}

impl Part {
    /// How far it reaches from its origin along either axis.
    pub fn reach(&self) -> f64 {
        self.corners.iter().flatten().fold(0.0, |most, number| number.abs().max(most))
    }
}

pub fn all() -> Vec<Part> {
    let formula = |name: &str, text: &str, corners, error| Part {
        name: name.to_owned(),
        text: text.to_owned(),
        corners,
        error,
    };
    let rectangle = vec![[1.0, 0.4], [-1.0, 0.4], [-1.0, -0.4], [1.0, -0.4]];
    let ellipse = turn(64).map(|angle| [2.0 * angle.cos(), angle.sin()]).collect();
    // In polar form the peanut is r⁴ − r²·sin 2θ = 0.02, a quadratic in r².
    let peanut = turn(128).map(|angle| {
        let half = (2.0 * angle).sin() / 2.0;
        polar((half + (half * half + 0.02).sqrt()).sqrt(), angle)
    });
    vec![
        formula("rectangle", "abs(x) <= 1 && abs(y) <= 0.4", rectangle, 0.0),
        formula("ellipse", "(x/2)^2 + y^2 <= 1", ellipse, 0.003),
        formula("peanut", "(x^2 + y^2)^2 - 2*x*y <= 0.02", peanut.collect(), 0.004),
        regular(20),
        regular(200),
        gear(10),
        gear(100),
    ]
}

fn regular(sides: u32) -> Part {
    polygon(format!("convex, {sides} sides"), turn(sides).map(|angle| polar(1.0, angle)).collect())
}

/// Each tooth is a trapezium.
fn gear(teeth: u32) -> Part {
    let (pitch, root) = (TAU / f64::from(teeth), 1.0 - (4.0 / f64::from(teeth)).min(0.3));
    let tooth = |middle: f64| {
        [(root, -0.3), (1.0, -0.12), (1.0, 0.12), (root, 0.3)]
            .map(|(radius, share)| polar(radius, middle + share * pitch))
    };
    polygon(format!("gear, {teeth} teeth"), turn(teeth).flat_map(tooth).collect())
}

fn polygon(name: String, corners: Vec<[f64; 2]>) -> Part {
    let listed: Vec<_> = corners.iter().map(|[x, y]| format!("({x:.12}, {y:.12})")).collect();
    Part { name, text: format!("polygon({})", listed.join(", ")), corners, error: 1e-9 }
}

fn turn(steps: u32) -> impl Iterator<Item = f64> {
    (0..steps).map(move |step| TAU * f64::from(step) / f64::from(steps))
}

fn polar(radius: f64, angle: f64) -> [f64; 2] {
    [radius * angle.cos(), radius * angle.sin()]
}
