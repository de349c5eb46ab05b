//! Seeded polygons, awkward ones among them.

use std::f64::consts::TAU;

use fastrand::Rng;

use crate::exact::{Number, Point};

/// Corners as whole numbers, and the power of ten of each axis.
pub struct Polygon {
    pub digits: Vec<[i64; 2]>,
    pub powers: [i32; 2],
}

impl Polygon {
    /// About 2 across, and with an area. It does not cross itself.
    pub fn star(rng: &mut Rng) -> Self {
        let count = rng.usize(4..10);
        let corner = |index: usize| {
            let (angle, radius) =
                ((index as f64 + 0.8 * rng.f64()) * TAU / count as f64, 3e5 + 7e5 * rng.f64());
            [angle.cos(), angle.sin()].map(|part| (part * radius) as i64)
        };
        Self { digits: (0..count).map(corner).collect(), powers: [-6; 2] }
    }

    /// It may cross itself, repeat corners, run back over an edge, and be thin, huge, tiny or far off.
    pub fn awkward(rng: &mut Rng) -> Self {
        let mut polygon = Self::star(rng);
        let digits = &mut polygon.digits;
        match rng.u8(..5) {
            0 => rng.shuffle(digits),
            1 => digits.fill_with(|| [rng.i64(-2..=2) * 500_000, rng.i64(-2..=2) * 500_000]),
            2 => {
                let wiggle = |index: i64| [index * 30_000 - 900_000, rng.i64(-3..=3).pow(9)];
                digits.splice(1..1, (0..60).map(wiggle));
            }
            3 => digits.insert(1, digits[0].map(|part| part + rng.i64(-1..=1))),
            _ => {}
        }
        match rng.u8(..8) {
            0 => polygon.powers[rng.usize(..2)] -= rng.i32(1..12),
            1 => polygon.powers = [rng.i32(-40..25); 2],
            2 => digits.iter_mut().for_each(|corner| corner[0] += 300_000_000_000),
            // A sliver along the diagonal.
            3 => digits.iter_mut().for_each(|[x, y]| (*x, *y) = (*x * 100_000, *x * 100_000 + *y)),
            _ => {}
        }
        polygon
    }

    pub fn text(&self) -> String {
        let [p, q] = self.powers;
        let corners: Vec<_> =
            self.digits.iter().map(|[x, y]| format!("({x}e{p}, {y}e{q})")).collect();
        format!("polygon({})", corners.join(", "))
    }

    pub fn corners(&self) -> Vec<Point> {
        let corner =
            |digits: &[i64; 2]| [0, 1].map(|axis| Number::decimal(digits[axis], self.powers[axis]));
        self.digits.iter().map(corner).collect()
    }

    pub fn floats(&self) -> Vec<[f64; 2]> {
        self.corners().iter().map(|corner| corner.each_ref().map(Number::near)).collect()
    }
}

/// From −1 to 1.
pub fn signed(rng: &mut Rng) -> f64 {
    2.0 * rng.f64() - 1.0
}
